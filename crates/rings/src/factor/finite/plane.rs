//! Factoring over GF(p) in exactly two variables.

use super::{bivariate, from_rows};
use crate::PrimeField;
use crate::factor::continuation::Origin;
use crate::factor::dense::Grid;
use crate::factor::series::{self, Series, shift};
use crate::modular::{ImageField, Polynomial, Random, Table};
use crate::vectors::IntoVec;

/// The factors, from those of an image in `main`.
pub(super) fn factors<F: ImageField>(
    ring: &PrimeField,
    field: &F,
    table: &Table,
    [other, main]: [usize; 2],
    origin: &Origin<F>,
    random: &mut Random,
) -> Option<Vec<Polynomial>> {
    let rows = Grid::new(table, main).around(field, &origin.point);
    let mut pending = bivariate::factors(field, &rows, &origin.factors, random)?;
    for g in &mut pending {
        let sides = [g.len()];
        shift(field, g, &sides, [field.neg(&origin.point[other])]);
    }
    // A factor over the prime field is the product of a whole orbit of conjugates.
    let conjugate =
        |g: &Series<F>| g.iter().map(|row| row.iter().map(|c| field.conjugate(c)).into_vec()).into_vec();
    let mut factors = Vec::new();
    while let Some(first) = pending.pop() {
        let (mut next, mut orbit): (Series<F>, _) = (conjugate(&first), vec![first]);
        while let Some(place) = pending.iter().position(|g| *g == next) {
            next = conjugate(&next);
            orbit.push(pending.swap_remove(place));
        }
        let norm = if orbit.len() == 1 {
            orbit.pop()?
        } else {
            series::product(field, &orbit.iter().into_vec(), rows.len())
        };
        factors.push(from_rows(ring, norm, [other, main]));
    }
    Some(factors)
}
