//! Elimination in a finite field whose elements are words.

use itertools::Itertools;

use super::echelon::Echelon;
use super::gauss;
use crate::modular::{FiniteField, ImageField};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Integer, PrimeField, Result, Ring, budget};

/// The span of the rows taken in so far. Each row of its basis has a leading 1, at its pivot, and 0
/// at the pivots before it. In Crout's order of elimination, every entry is one sum of products.
pub(super) struct RowSpace {
    field: FiniteField,
    /// The basis, column by column. A column of a pivot ends above its 1.
    columns: Vec<Vec<u64>>,
    /// In the order of the basis.
    pivots: Vec<usize>,
    /// In increasing order.
    free: Vec<usize>,
    multipliers: Vec<u64>,
    determinant: u64,
}

impl RowSpace {
    pub(super) fn new(field: FiniteField, width: usize) -> Self {
        let (columns, free) = (vec![Vec::new(); width], (0..width).into_vec());
        Self { field, columns, pivots: Vec::new(), free, multipliers: Vec::new(), determinant: 1 }
    }

    /// Forgets the rows, and keeps their room.
    pub(super) fn clear(&mut self) {
        self.columns.iter_mut().for_each(Vec::clear);
        self.pivots.clear();
        self.free.clear();
        self.free.extend(0..self.columns.len());
        self.determinant = 1;
    }

    /// In increasing order.
    pub(super) fn pivots(&self) -> Vec<usize> {
        self.pivots.iter().copied().sorted_unstable().into_vec()
    }

    /// Whether the rows span everything.
    pub(super) fn is_full(&self) -> bool {
        self.free.is_empty()
    }

    /// The determinant of the first `n` columns, after `n` rows have been offered.
    pub(super) fn determinant(&self, n: usize) -> u64 {
        if self.pivots.len() == n && self.pivots.iter().all(|&j| j < n) { self.determinant } else { 0 }
    }

    /// Takes in a row, and tells whether it was outside the span.
    pub(super) fn insert(&mut self, row: &mut [u64]) -> bool {
        self.reduce(row).map(|leading| self.extend(row, self.field.inverse(leading))).is_some()
    }

    /// Leaves the remainder of a row in its free columns, and gives the first entry there that is not 0.
    pub(super) fn reduce(&mut self, row: &mut [u64]) -> Option<u64> {
        let field = self.field;
        self.multipliers.clear();
        for &j in &self.pivots {
            self.multipliers.push(field.sub(row[j], field.dot(&self.multipliers, &self.columns[j])));
        }
        for &j in &self.free {
            row[j] = field.sub(row[j], field.dot(&self.multipliers, &self.columns[j]));
        }
        self.free.iter().map(|&j| row[j]).find(|&entry| entry != 0)
    }

    /// Adds a remainder to the basis, given the inverse of its leading entry.
    pub(super) fn extend(&mut self, remainder: &[u64], inverse: u64) {
        let field = self.field;
        let Some(position) = self.free.iter().position(|&j| remainder[j] != 0) else { return };
        let pivot = self.free.remove(position);
        self.free.iter().for_each(|&j| self.columns[j].push(field.mul(remainder[j], inverse)));
        self.pivots.push(pivot);
        // Each free column that is passed over will make one inversion with this pivot.
        let signed = if position % 2 == 0 { remainder[pivot] } else { field.neg(&remainder[pivot]) };
        self.determinant = field.mul(self.determinant, signed);
    }

    /// The free columns of the reduced echelon form.
    pub(super) fn solution(&self) -> Vec<Vec<u64>> {
        let (field, rank) = (self.field, self.pivots.len());
        let mut rows = vec![Vec::new(); rank];
        // The entries of each free column, from the last row of the basis up.
        let mut solved = vec![Vec::with_capacity(rank); self.free.len()];
        for (i, row) in rows.iter_mut().enumerate().rev() {
            let multipliers = self.pivots[i + 1..].iter().rev().map(|&j| self.columns[j][i]).into_vec();
            for (known, &j) in solved.iter_mut().zip(&self.free) {
                let entry = field.sub(self.columns[j][i], field.dot(&multipliers, &*known));
                known.push(entry);
                row.push(entry);
            }
        }
        self.pivots
            .iter()
            .zip(rows)
            .arranged_by_key(|(pivot, _)| **pivot)
            .into_iter()
            .map(|(_, row)| row)
            .into_vec()
    }
}

/// [`Ring::row_reduce`] for GF(p).
pub(crate) fn row_reduce(ring: &PrimeField, rows: Vec<Vec<Integer>>) -> Result<Echelon<Integer>> {
    let Some(p) = ring.characteristic().to_i64() else { return gauss::row_reduce(ring, rows) };
    let field = FiniteField::prime(p.unsigned_abs());
    let mut space = RowSpace::new(field, rows.first().map_or(0, Vec::len));
    for row in rows {
        budget::spend(row.len());
        space.insert(&mut row.iter().map(|entry| field.residue(entry)).into_vec());
    }
    let free = space.solution().into_iter().map(|row| row.into_iter().map(Integer::from).into_vec());
    Ok(Echelon::new(ring, space.pivots(), free.into_vec()))
}
