//! Reduced echelon forms.

use crate::vectors::IntoVec;
use crate::{Ring, budget};

/// The reduced echelon form of a matrix, without its zero rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon<E> {
    /// The column of the leading 1 of each row, in increasing order.
    pub pivots: Vec<usize>,
    /// One row for each pivot, as long as those of the matrix.
    pub rows: Vec<Vec<E>>,
}

impl<E> Echelon<E> {
    /// The form with these pivots, and with the rows of `free` in the other columns.
    pub(super) fn new<R: Ring<Element = E>>(ring: &R, pivots: Vec<usize>, free: Vec<Vec<E>>) -> Self {
        let row = |(own, mut entries): (&usize, Vec<E>)| {
            let width = pivots.len() + entries.len();
            budget::spend(width);
            let mut entries = entries.drain(..);
            let entry = |j| match pivots.binary_search(&j) {
                Ok(_) => Some(ring.int((j == *own).into())),
                Err(_) => entries.next(),
            };
            (0..width).filter_map(entry).into_vec()
        };
        let rows = pivots.iter().zip(free).map(row).into_vec();
        Self { pivots, rows }
    }

    /// Applies `f` to every entry.
    pub fn map<F>(self, mut f: impl FnMut(E) -> F) -> Echelon<F> {
        let rows = self.rows.into_iter().map(|row| row.into_iter().map(&mut f).into_vec()).into_vec();
        Echelon { pivots: self.pivots, rows }
    }
}
