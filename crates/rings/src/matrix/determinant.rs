//! Determinants over any ring.

use itertools::Itertools;

use super::blocks::{Block, triangular_blocks};
use super::cost::Method;
use super::cramer::Plan;
use super::minors;
use crate::vectors::IntoVec;
use crate::{Result, Ring, budget};

/// Up to this size, expansion by minors takes less time than choosing a method.
const LARGEST_UNPLANNED: usize = 3;

/// The determinant of a square matrix, given by its rows.
pub fn determinant<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> Result<R::Element> {
    let n = super::order(rows)?;
    budget::guard(|| Ok(if n <= LARGEST_UNPLANNED { of_block(ring, rows) } else { by_blocks(ring, rows) }))
}

fn by_blocks<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    let support = |row: &Vec<_>| row.iter().positions(|a| !ring.is_zero(a)).into_vec();
    let blocks = triangular_blocks(&rows.iter().map(support).into_vec());
    let factor = |block: &Block| {
        let row = |&i: &usize| block.columns.iter().map(|&j| rows[i][j].clone()).into_vec();
        of_block(ring, &block.rows.iter().map(row).into_vec())
    };
    let factors = blocks.iter().map(factor).into_vec();
    if factors.iter().any(|a| ring.is_zero(a)) {
        return ring.zero();
    }
    let product = ring.product(&factors.iter().into_vec());
    let diagonal = blocks.iter().flat_map(|block| block.rows.iter().zip(&block.columns)).into_vec();
    let inversions = diagonal.iter().tuple_combinations().filter(|(a, b)| (a.0 < b.0) != (a.1 < b.1));
    if inversions.count().is_multiple_of(2) { product } else { ring.neg(&product) }
}

fn of_block<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    let n = rows.len();
    let plan = (n > LARGEST_UNPLANNED).then(|| Plan::new(ring, rows)).flatten();
    let planned = plan.filter(|plan| plan.method() != Method::Minors).and_then(|plan| plan.determinant());
    planned.unwrap_or_else(|| {
        if n <= minors::MAX_ORDER { minors::cramer(ring, rows).determinant } else { by_bird(ring, rows) }
    })
}

/// Bird, *A simple division-free algorithm for computing determinants* (2011): n^4 products.
fn by_bird<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    let n = rows.len();
    let mut x = rows.to_vec();
    for _ in 1..n {
        let mut trace = ring.zero();
        for i in (0..n).rev() {
            budget::spend(n * n);
            let diagonal = std::mem::replace(&mut x[i][i], ring.neg(&trace));
            ring.add_assign(&mut trace, &diagonal);
            let entry = |j: usize| ring.dot(&(i..n).map(|k| (&x[i][k], &rows[k][j])).into_vec());
            let upper = (i..n).map(entry).into_vec();
            x[i].splice(i.., upper);
        }
    }
    if n % 2 == 1 { x[0][0].clone() } else { ring.neg(&x[0][0]) }
}
