//! Echelon forms over a field of fractions.
//!
//! An image in a finite field shows a square submatrix that is nonsingular, and nearly always as
//! large as the rank. Its system is solved exactly, and the solution is then checked against the
//! other rows. So the image decides only the time taken.

use itertools::Itertools;

use super::blocks::{Block, triangular_blocks};
use super::echelon::Echelon;
use super::words::RowSpace;
use super::{cleared, others};
use crate::fraction::clearing::{FractionsOf, common_denominator};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Field, Fraction, FractionField, IntegralDomain, Result, budget};

pub(crate) fn row_reduce<F: FractionsOf>(
    field: &F,
    rows: Vec<Vec<F::Element>>,
) -> Result<Echelon<F::Element>> {
    Ok(by_submatrix(field, &rows).unwrap_or_else(|| cleared::row_reduce(field, rows)))
}

/// For a field in which numbers swell, such as a number field: it is its own field of fractions.
pub(crate) fn row_reduce_in_field<F: Field>(
    field: &F,
    rows: Vec<Vec<F::Element>>,
) -> Result<Echelon<F::Element>> {
    let rows = rows.into_iter().map(|row| row.into_iter().map(Fraction::from).into_vec()).into_vec();
    Ok(row_reduce(&FractionField::new(field.clone()), rows)?.map(|a| a.numerator().clone()))
}

/// `None` if there is no image, or a misleading one.
fn by_submatrix<F: FractionsOf>(field: &F, rows: &[Vec<F::Element>]) -> Option<Echelon<F::Element>> {
    let Block { rows: chosen, columns: pivots } = nonsingular_submatrix(field, rows)?;
    let free = others(&pivots, rows.first()?.len());
    let solution = solve(field, &chosen.iter().map(|&i| &rows[i][..]).into_vec(), &pivots, &free);
    let unused = others(&chosen, rows.len());
    for (position, &j) in free.iter().enumerate() {
        let column = pivots.iter().zip(&solution).map(|(&pivot, row)| (pivot, &row[position]));
        let column = column.filter(|(_, c)| !field.is_zero(c)).into_vec();
        let is_echelon = column.iter().all(|&(pivot, _)| pivot < j);
        if !is_echelon || !is_combination(field, unused.iter().map(|&i| &rows[i][..]), j, &column) {
            return None;
        }
    }
    Some(Echelon::new(field, pivots, solution))
}

/// The lightest independent rows of an image, and its pivots, both in increasing order.
fn nonsingular_submatrix<R: IntegralDomain>(ring: &R, rows: &[Vec<R::Element>]) -> Option<Block> {
    let probe = ring.probe()?;
    let mut space = RowSpace::new(probe.field, rows.first()?.len());
    let weight = |&i: &usize| {
        budget::spend(rows[i].len());
        rows[i].iter().filter(|a| !ring.is_zero(a)).map(|a| ring.weight(a)).sum::<usize>()
    };
    let image = |a| if ring.is_zero(a) { Some(0) } else { ring.probe_image(a, &probe) };
    let mut chosen = Vec::new();
    for i in (0..rows.len()).arranged_by_key(weight) {
        if !space.is_full() && space.insert(&mut rows[i].iter().map(image).try_into_vec()?) {
            chosen.push(i);
        }
    }
    chosen.sort_unstable();
    Some(Block { rows: chosen, columns: space.pivots() })
}

/// `A⁻¹ B`, where `A` and `B` are the columns `pivots` and `free` of the rows.
fn solve<F: FractionsOf>(
    field: &F,
    rows: &[&[F::Element]],
    pivots: &[usize],
    free: &[usize],
) -> Vec<Vec<F::Element>> {
    let mut solution = vec![Vec::new(); pivots.len()];
    if free.is_empty() {
        return solution;
    }
    let support = |row: &&[F::Element]| pivots.iter().positions(|&j| !field.is_zero(&row[j])).into_vec();
    let (supports, one) = (rows.iter().map(support).into_vec(), field.one());
    for block in triangular_blocks(&supports) {
        let equation = |&i: &usize| {
            let known = supports[i].iter().filter(|&&unknown| !solution[unknown].is_empty());
            let known = known.map(|&unknown| (field.neg(&rows[i][pivots[unknown]]), &solution[unknown]));
            let known: Vec<(_, &Vec<_>)> = known.into_vec();
            let right_side = free.iter().enumerate().map(|(position, &j)| {
                budget::spend(1 + known.len());
                let pairs =
                    known.iter().map(|(c, values)| (c, &values[position])).chain([(&one, &rows[i][j])]);
                field.dot(&pairs.filter(|(_, value)| !field.is_zero(value)).into_vec())
            });
            block.columns.iter().map(|&unknown| rows[i][pivots[unknown]].clone()).chain(right_side).into_vec()
        };
        let reduced = cleared::row_reduce(field, block.rows.iter().map(equation).into_vec());
        for (&unknown, mut row) in block.columns.iter().zip(reduced.rows) {
            solution[unknown] = row.split_off(block.columns.len());
        }
    }
    solution
}

/// Whether column `j` of the rows is this combination of other columns.
fn is_combination<'a, F: FractionsOf>(
    field: &F,
    mut rows: impl ExactSizeIterator<Item = &'a [F::Element]>,
    j: usize,
    combination: &[(usize, &F::Element)],
) -> bool {
    if rows.len() == 0 {
        return true;
    }
    // Once its denominator is cleared, the combination brings no gcd into the sums.
    let [common, _] = common_denominator(field, combination.iter().map(|(_, c)| *c));
    let relation = combination.iter().map(|&(column, c)| (column, field.mul(c, &common)));
    let relation = relation.chain([(j, field.neg(&common))]).into_vec();
    rows.all(|row| {
        budget::spend(relation.len());
        field.is_zero(&field.dot(&relation.iter().map(|(column, c)| (&row[*column], c)).into_vec()))
    })
}
