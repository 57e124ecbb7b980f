//! Laplace expansion, row by row, with one minor for each set of columns (Gentleman and Johnson,
//! 1976). It needs no division, and no product in it is larger than the result.

use super::cramer::Cramer;
use crate::ordered::OrderedMap;
use crate::vectors::IntoVec;
use crate::{Ring, budget};

/// A larger matrix has too many sets of columns.
pub(super) const MAX_ORDER: usize = 12;

/// Columns of `[A | B]`: a bit for each of `A`, and at most one of `B`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Columns {
    left: u32,
    right: Option<usize>,
}

impl Columns {
    /// These and column `j`, if it may join them, with the number of those that come after it.
    fn with(self, j: usize, order: usize) -> Option<(Self, usize)> {
        if j >= order {
            return self.right.is_none().then_some((Self { right: Some(j), ..self }, 0));
        }
        let later = (self.left >> j).count_ones() as usize + usize::from(self.right.is_some());
        (self.left >> j & 1 == 0).then_some((Self { left: self.left | 1 << j, ..self }, later))
    }
}

/// Cramer's rule for at most [`MAX_ORDER`] rows.
pub(super) fn cramer<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> Cramer<R::Element> {
    let (n, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let mut minors = vec![(Columns::default(), ring.one())];
    for row in rows {
        let nonzero = row.iter().enumerate().filter(|(_, entry)| !ring.is_zero(entry));
        let signed = nonzero.map(|(j, entry)| (j, [entry.clone(), ring.neg(entry)])).into_vec();
        let mut products: OrderedMap<Columns, Vec<_>> = OrderedMap::default();
        for (columns, minor) in &minors {
            budget::spend(signed.len());
            for (j, entry) in &signed {
                if let Some((columns, later)) = columns.with(*j, n) {
                    products.at(columns).push((&entry[later % 2], minor));
                }
            }
        }
        minors = products.entries().map(|(columns, pairs)| (columns, ring.dot(&pairs))).into_vec();
    }
    let all = (1 << n) - 1;
    let mut take = |left, right| match minors.binary_search_by_key(&Columns { left, right }, |minor| minor.0)
    {
        Ok(place) => std::mem::replace(&mut minors[place].1, ring.zero()),
        Err(_) => ring.zero(),
    };
    let determinant = take(all, None);
    let mut numerator = |i: usize, j| {
        // The column of `B` stands last, and belongs in place `i`.
        let minor = take(all ^ 1 << i, Some(j));
        if (n - 1 - i).is_multiple_of(2) { minor } else { ring.neg(&minor) }
    };
    Cramer {
        determinant,
        numerators: (0..n).map(|i| (n..width).map(|j| numerator(i, j)).into_vec()).into_vec(),
    }
}
