//! Fraction-free elimination over an integral domain (Bareiss, 1968). Every entry that it holds is a
//! minor of the matrix, so every division is exact.

use super::cramer::Cramer;
use super::others;
use crate::ring::exact_quotient;
use crate::vectors::IntoVec;
use crate::{IntegralDomain, budget};

/// The pivot columns, and the free columns of the reduced echelon form over one denominator. That
/// is the determinant of the pivot columns, if the rows are independent.
pub(super) fn row_reduce<R: IntegralDomain>(
    ring: &R,
    mut rows: Vec<Vec<R::Element>>,
) -> (Vec<usize>, Cramer<R::Element>) {
    let width = rows.first().map_or(0, Vec::len);
    let (mut pivots, mut minor) = (Vec::new(), ring.one());
    for column in 0..width {
        let active = &mut rows[pivots.len()..];
        budget::spend(active.len());
        let nonzero = (0..active.len()).filter(|&i| !ring.is_zero(&active[i][column]));
        let Some(lightest) = nonzero.min_by_key(|&i| ring.weight(&active[i][column])) else { continue };
        if lightest != 0 {
            // An exchange with a change of sign keeps the determinant.
            active.swap(0, lightest);
            active[0].iter_mut().for_each(|entry| *entry = ring.neg(entry));
        }
        let (first, below) = active.split_at_mut(1);
        let row = &first[0];
        for other in below {
            let multiplier = ring.neg(&std::mem::replace(&mut other[column], ring.zero()));
            for (entry, above) in other.iter_mut().zip(row).skip(column + 1) {
                budget::spend(4);
                *entry =
                    exact_quotient(ring, &ring.dot(&[(entry, &row[column]), (&multiplier, above)]), &minor);
            }
        }
        minor = row[column].clone();
        pivots.push(column);
    }
    let (free, mut numerators) = (others(&pivots, width), vec![Vec::new(); pivots.len()]);
    for (i, row) in rows[..pivots.len()].iter().enumerate().rev() {
        let multipliers = pivots[i + 1..].iter().map(|&j| ring.neg(&row[j])).into_vec();
        let numerator = |(position, &j): (usize, &usize)| {
            budget::spend(4 * pivots.len());
            if multipliers.is_empty() {
                return row[j].clone();
            }
            let known = numerators[i + 1..].iter().map(|below: &Vec<_>| &below[position]);
            let pairs = multipliers.iter().zip(known).chain([(&minor, &row[j])]).into_vec();
            exact_quotient(ring, &ring.dot(&pairs), &row[pivots[i]])
        };
        numerators[i] = free.iter().enumerate().map(numerator).into_vec();
    }
    (pivots, Cramer { determinant: minor, numerators })
}
