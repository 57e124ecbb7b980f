//! The order in which to solve a sparse system.

use crate::budget;
use crate::vectors::IntoVec;

/// As many equations as unknowns.
pub(super) struct Block {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
}

/// The diagonal blocks of a triangular form of a square matrix, given by the columns in which
/// each row is not zero. The equations of a block have no unknown of a later one. At most one block
/// is larger than 1 by 1, and a nonsingular triangular matrix has none, however it is permuted.
pub(super) fn triangular_blocks(columns_of: &[Vec<usize>]) -> Vec<Block> {
    let n = columns_of.len();
    let mut rows_of = vec![Vec::new(); n];
    for (i, columns) in columns_of.iter().enumerate() {
        budget::spend(columns.len());
        columns.iter().for_each(|&j| rows_of[j].push(i));
    }
    let (mut open_rows, mut open_columns) = (vec![true; n], vec![true; n]);
    let first = peel(columns_of, &rows_of, &mut open_rows, &mut open_columns);
    let last = peel(&rows_of, columns_of, &mut open_columns, &mut open_rows);
    let [rows, columns] = [open_rows, open_columns].map(|open| (0..n).filter(|&i| open[i]).into_vec());
    let core = (!rows.is_empty()).then_some(Block { rows, columns });
    let single = |i, j| Block { rows: vec![i], columns: vec![j] };
    let last = last.into_iter().rev().map(|(j, i)| single(i, j));
    first.into_iter().map(|(i, j)| single(i, j)).chain(core).chain(last).into_vec()
}

/// Closes, again and again, a line that meets just one open crossing line, and that one with it.
fn peel(
    lines: &[Vec<usize>],
    crossing: &[Vec<usize>],
    open: &mut [bool],
    open_crossing: &mut [bool],
) -> Vec<(usize, usize)> {
    let mut counts = lines.iter().map(|line| line.iter().filter(|&&j| open_crossing[j]).count()).into_vec();
    let mut ready = (0..lines.len()).filter(|&i| open[i] && counts[i] == 1).into_vec();
    let mut closed = Vec::new();
    while let Some(i) = ready.pop() {
        let Some(&j) = lines[i].iter().find(|&&j| open_crossing[j]) else { continue };
        (open[i], open_crossing[j]) = (false, false);
        closed.push((i, j));
        budget::spend(lines[i].len() + crossing[j].len());
        for &other in &crossing[j] {
            counts[other] -= 1;
            ready.extend((open[other] && counts[other] == 1).then_some(other));
        }
    }
    closed
}
