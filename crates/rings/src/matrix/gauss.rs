//! Gaussian elimination with unit pivots, and back substitution, over any ring.

use super::cost::{fraction_operation, size};
use super::echelon::Echelon;
use super::others;
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Error, ErrorKind, Result, Ring, budget};

pub(crate) fn row_reduce<R: Ring>(ring: &R, rows: Vec<Vec<R::Element>>) -> Result<Echelon<R::Element>> {
    Elimination { ring, allowance: f64::INFINITY }.run(rows).map_err(|stop| match stop {
        Stop::NoUnit(entry) => {
            let entry = ring.expression(&entry);
            let message = format!("the elimination must divide by {entry}, a zero divisor in {ring}");
            Error::new(ErrorKind::NotDivisible, message)
        }
        Stop::TooCostly => Error::new(ErrorKind::TooLarge, "the matrix is too large"),
    })
}

/// The reduced echelon form, unless its [cost](super::cost) passes `allowance`.
pub(super) fn within<R: Ring>(
    ring: &R,
    rows: Vec<Vec<R::Element>>,
    allowance: f64,
) -> Option<Echelon<R::Element>> {
    Elimination { ring, allowance }.run(rows).ok()
}

enum Stop<E> {
    /// A column has this entry, and no unit.
    NoUnit(E),
    TooCostly,
}

type Outcome<T, R> = Result<T, Stop<<R as Ring>::Element>>;

struct Elimination<'a, R> {
    ring: &'a R,
    allowance: f64,
}

impl<R: Ring> Elimination<'_, R> {
    fn run(mut self, mut rows: Vec<Vec<R::Element>>) -> Outcome<Echelon<R::Element>, R> {
        let (mut pivots, width) = (Vec::new(), rows.first().map_or(0, Vec::len));
        for column in 0..width {
            if self.clear_column(&mut rows[pivots.len()..], column)? {
                pivots.push(column);
            }
        }
        rows.truncate(pivots.len());
        self.substitute_back(&mut rows, &pivots, &others(&pivots, width))?;
        Ok(Echelon { pivots, rows })
    }

    /// Pays for one operation on these elements, before it is done.
    fn charge<'e>(&mut self, operands: impl IntoIterator<Item = &'e R::Element>) -> Outcome<(), R> {
        budget::spend(1);
        if self.allowance.is_finite() {
            self.allowance -= fraction_operation(operands.into_iter().map(|a| size(self.ring, a)).sum());
        }
        if self.allowance < 0.0 { Err(Stop::TooCostly) } else { Ok(()) }
    }

    /// Leaves 1 in the first row of a column and 0 in the others, unless the column is zero.
    fn clear_column(&mut self, rows: &mut [Vec<R::Element>], column: usize) -> Outcome<bool, R> {
        let ring = self.ring;
        // The sparsest row fills the others least.
        let burden = |&i: &usize| {
            budget::spend(rows[i].len());
            (rows[i][column..].iter().filter(|a| !ring.is_zero(a)).count(), ring.weight(&rows[i][column]))
        };
        budget::spend(rows.len());
        let nonzero = (0..rows.len()).filter(|&i| !ring.is_zero(&rows[i][column]));
        let candidates = nonzero.arranged_by_key(burden);
        let Some(&best) = candidates.first() else { return Ok(false) };
        let unit = candidates.iter().find_map(|&i| Some((i, ring.inverse(&rows[i][column])?)));
        let (chosen, inverse) = unit.ok_or_else(|| Stop::NoUnit(rows[best][column].clone()))?;
        rows.swap(0, chosen);
        let (first, below) = rows.split_at_mut(1);
        let row = &mut first[0];
        let support = (column + 1..row.len()).filter(|&j| !ring.is_zero(&row[j])).into_vec();
        row[column] = ring.one();
        for &j in &support {
            self.charge([&row[j], &inverse])?;
            row[j] = ring.mul(&row[j], &inverse);
        }
        for other in below.iter_mut().filter(|other| !ring.is_zero(&other[column])) {
            let multiplier = ring.neg(&std::mem::replace(&mut other[column], ring.zero()));
            for &j in &support {
                self.charge([&other[j], &multiplier, &row[j]])?;
                ring.add_product(&mut other[j], &multiplier, &row[j]);
            }
        }
        Ok(true)
    }

    /// Clears the entries above the pivots, from the last row up.
    fn substitute_back(
        &mut self,
        rows: &mut [Vec<R::Element>],
        pivots: &[usize],
        free: &[usize],
    ) -> Outcome<(), R> {
        let (ring, one) = (self.ring, self.ring.one());
        for i in (0..rows.len()).rev() {
            budget::spend(rows[i].len());
            let (upper, below) = rows.split_at_mut(i + 1);
            let row = &mut upper[i];
            let taken =
                pivots[i + 1..].iter().map(|&j| ring.neg(&std::mem::replace(&mut row[j], ring.zero())));
            let multiples = taken.zip(&*below).filter(|(c, _)| !ring.is_zero(c)).into_vec();
            for &j in free {
                budget::spend(multiples.len());
                let pairs = multiples.iter().map(|(c, other)| (c, &other[j]));
                let mut pairs = pairs.filter(|(_, entry)| !ring.is_zero(entry)).into_vec();
                pairs.iter().try_for_each(|&(c, entry)| self.charge([c, entry]))?;
                if !pairs.is_empty() {
                    pairs.push((&one, &row[j]));
                    row[j] = ring.dot(&pairs);
                }
            }
        }
        Ok(())
    }
}
