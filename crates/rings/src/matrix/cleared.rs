//! Elimination over a field of fractions, in its domain.
//!
//! Clearing the denominators leaves one gcd for each entry of the result. But a structured matrix,
//! such as Cauchy's, has minors far smaller than the cleared ones, and only elimination in the field
//! finds that out. So that goes first, for a share of the time that the other way would take.

use super::cost::{self, size};
use super::cramer::{Cramer, Plan};
use super::echelon::Echelon;
use super::{bareiss, gauss, others};
use crate::fraction::clearing::{FractionsOf, common_denominator};
use crate::ring::broken_contract;
use crate::vectors::IntoVec;
use crate::{Ring, budget};

/// The share of elimination in the field.
const HEAD_START: f64 = 0.125;

type Integral<F> = <<F as FractionsOf>::Domain as Ring>::Element;

pub(super) fn row_reduce<F: FractionsOf>(field: &F, rows: Vec<Vec<F::Element>>) -> Echelon<F::Element> {
    let (domain, height, width) = (field.integral_domain(), rows.len(), rows.first().map_or(0, Vec::len));
    if height.min(width) <= 1 {
        return gauss::within(field, rows, f64::INFINITY).unwrap_or_else(|| broken_contract(field));
    }
    let (integral, scales) = cleared(field, &rows);
    let plan = (height <= width).then(|| Plan::new(domain, &integral)).flatten();
    let cost = plan.as_ref().map_or_else(|| cost::of_bareiss(domain, &integral), Plan::cost_in_lowest_terms);
    gauss::within(field, rows, HEAD_START * cost).unwrap_or_else(|| {
        let planned = plan.and_then(|plan| plan.cramer()).filter(|found| !domain.is_zero(&found.determinant));
        let (pivots, found) = match planned {
            Some(found) => ((0..height).into_vec(), found),
            None => bareiss::row_reduce(domain, integral),
        };
        restored(field, pivots, found, &scales)
    })
}

/// A factor, and its inverse.
type Scale<F> = [<F as Ring>::Element; 2];

/// The matrix with its rows and columns scaled into the domain, and the scale of each column.
fn cleared<F: FractionsOf>(field: &F, rows: &[Vec<F::Element>]) -> (Vec<Vec<Integral<F>>>, Vec<Scale<F>>) {
    let (width, order) = (rows[0].len(), rows.len().min(rows[0].len()));
    let of_column = |rows: &[Vec<_>], j: usize| common_denominator(field, rows.iter().map(|row| &row[j]));
    let times = |a: &F::Element, [factor, _]: &Scale<F>| {
        budget::spend(1);
        if field.is_one(factor) { a.clone() } else { field.mul(a, factor) }
    };
    // A right side is left out of the scale of its row, since each minor has only one of them.
    let by_rows = rows.iter().map(|row| common_denominator(field, row[..order].iter())).into_vec();
    let mut by_columns = (0..width).map(|j| of_column(rows, j)).into_vec();
    let mean =
        |scales: &[Scale<F>]| scales.iter().map(|[c, _]| size(field, c)).sum::<f64>() / scales.len() as f64;
    let scaled: Vec<Vec<_>>;
    let mut rows = rows;
    if mean(&by_rows) < mean(&by_columns[..order]) {
        scaled =
            rows.iter().zip(&by_rows).map(|(row, c)| row.iter().map(|a| times(a, c)).into_vec()).into_vec();
        rows = &scaled;
        by_columns = (0..width).map(|j| of_column(rows, j)).into_vec();
    }
    let integral = |(a, scale)| field.split(&times(a, scale)).0.clone();
    (rows.iter().map(|row| row.iter().zip(&by_columns).map(integral).into_vec()).into_vec(), by_columns)
}

/// The echelon form of a matrix, from that of the matrix with its columns scaled.
fn restored<F: FractionsOf>(
    field: &F,
    pivots: Vec<usize>,
    Cramer { determinant, numerators }: Cramer<Integral<F>>,
    scales: &[Scale<F>],
) -> Echelon<F::Element> {
    let inverse = field.inverse(&field.embed(determinant)).unwrap_or_else(|| broken_contract(field));
    let free = others(&pivots, scales.len());
    let steps = numerators.iter().flatten().map(|a| 64 * field.integral_domain().weight(a)).sum();
    let rows = budget::parallel::map(pivots.iter().zip(numerators).into_vec(), steps, |(&pivot, row)| {
        let factor = field.mul(&scales[pivot][0], &inverse);
        let entry = |(a, &j): (_, &usize)| field.product(&[&field.embed(a), &factor, &scales[j][1]]);
        row.into_iter().zip(&free).map(entry).into_vec()
    });
    Echelon::new(field, pivots, rows)
}
