//! LLT polynomials. The letters are written one after another, each as a horizontal strip in every shape, and
//! fillings that cover the same cells are merged.

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Error, Integer, Laurent, Result, ZZ, budget};

use crate::classical::pairings;
use crate::classical::strips::compositions;
use crate::partition::check_degree;
use crate::terms::Terms;
use crate::{Integral, Partition};

/// A row of one of the shapes. Its cells are in the columns from `start` to before `end`.
struct Row {
    shape: usize,
    number: i64,
    start: u32,
    end: u32,
}

/// For the column that each row is filled up to, the number of fillings with each number of inversions.
type Fillings = HashMap<Vec<u32>, Vec<Integer>>;

/// The coefficients of the monomial symmetric functions, for pairs of an outer and an inner shape, and a bound on
/// their parts. No Schur function in it has more parts than the shapes have rows, so longer monomials are left out.
pub(crate) fn in_monomials(shapes: &[(Partition, Partition)]) -> Result<(Terms<Integral>, usize)> {
    let mut rows = Vec::new();
    for (shape, (outer, inner)) in shapes.iter().enumerate() {
        if !outer.contains_shape(inner) {
            return Err(Error::invalid(format!(
                "{outer} / {inner} is no skew shape: the inner partition sticks out"
            )));
        }
        let row = |i: usize| Row { shape, number: i as i64, start: inner.part(i), end: outer[i] };
        rows.extend((0..outer.len()).map(row).filter(|row| row.start < row.end));
    }
    let size = rows.iter().map(|row| (row.end - row.start) as usize).sum();
    check_degree(size)?;
    let empty = Fillings::from_iter([(rows.iter().map(|row| row.start).into_vec(), vec![Integer::ONE])]);
    let step = |fillings: &Fillings, count| {
        Some(with_letter(&rows, fillings, count)).filter(|next| !next.is_empty())
    };
    let polynomial =
        |full: Fillings| Laurent::from_terms(&ZZ, (0..).map(|e| [e]).zip(full.into_values().flatten()));
    Ok((pairings(empty, size, rows.len(), &step, &polynomial), rows.len()))
}

/// Writes a letter that is larger than all before it, `count` times.
fn with_letter(rows: &[Row], fillings: &Fillings, count: u32) -> Fillings {
    let (mut next, mut key) = (Fillings::default(), Vec::new());
    for (filled, counts) in fillings {
        let cap = |(i, row): (usize, &Row)| {
            let is_under =
                |above: &usize| (rows[*above].shape, rows[*above].number + 1) == (row.shape, row.number);
            let limit = i.checked_sub(1).filter(is_under).map_or(row.end, |above| filled[above].min(row.end));
            (limit - filled[i]).min(count)
        };
        let caps = rows.iter().enumerate().map(cap).into_vec();
        let of_row = |i: usize| -> Vec<_> {
            (filled[i]..filled[i] + caps[i])
                .map(|column| inversions(rows, filled, &rows[i], column))
                .into_vec()
        };
        let gains = (0..rows.len()).map(of_row).into_vec();
        compositions(&caps, count, |steps| {
            budget::spend(4 + rows.len() + counts.len());
            let gain: usize = gains.iter().zip(steps).flat_map(|(row, &cells)| &row[..cells as usize]).sum();
            key.clear();
            key.extend(filled.iter().zip(steps).map(|(column, cells)| column + cells));
            let total = next.entry(key.clone()).or_default();
            total.resize(total.len().max(gain + counts.len()), Integer::ZERO);
            total[gain..].iter_mut().zip(counts).for_each(|(total, c)| *total += c);
        });
    }
    next
}

/// How many of the filled cells make an inversion with a larger letter in this one.
fn inversions(rows: &[Row], filled: &[u32], own: &Row, column: u32) -> usize {
    budget::spend(rows.len());
    let is_attacked = |(row, end): &(&Row, &u32)| {
        let content = i64::from(column) - own.number + i64::from(row.shape < own.shape);
        row.shape != own.shape && (i64::from(row.start)..i64::from(**end)).contains(&(content + row.number))
    };
    rows.iter().zip(filled).filter(is_attacked).count()
}
