//! Linear algebra over any field of the tower. A matrix is a list of rows.

mod bareiss;
mod blocks;
mod bounds;
mod cleared;
mod cost;
mod cramer;
mod determinant;
pub(crate) mod echelon;
pub(crate) mod fractions;
pub(crate) mod gauss;
mod interpolation;
mod minors;
mod nodes;
#[cfg(test)]
mod tests;
pub(crate) mod words;

pub use determinant::determinant;

use crate::vectors::IntoVec;
use crate::{Error, ErrorKind, Field, Result, budget};

/// The rank of a matrix.
pub fn rank<R: Field>(field: &R, rows: &[Vec<R::Element>]) -> Result<usize> {
    let width = width(rows)?;
    budget::guard(|| {
        // The echelon form of a tall matrix has fewer entries to compute: at full rank, none.
        let tall = if width > rows.len() { transposed(rows) } else { rows.to_vec() };
        Ok(field.row_reduce(tall)?.pivots.len())
    })
}

/// The inverse of a square matrix. A singular one gives an error of kind [`ErrorKind::NotDivisible`].
pub fn inverse<R: Field>(field: &R, rows: &[Vec<R::Element>]) -> Result<Vec<Vec<R::Element>>> {
    let n = order(rows)?;
    budget::guard(|| {
        budget::reserve(2.0 * (n * n) as f64, size_of::<R::Element>());
        let beside_identity = rows.iter().enumerate().map(|(i, row)| {
            budget::spend(n);
            row.iter().cloned().chain((0..n).map(|j| field.int((i == j).into()))).into_vec()
        });
        let echelon = field.row_reduce(beside_identity.into_vec())?;
        match echelon.pivots.partition_point(|&column| column < n) {
            rank if rank == n => Ok(echelon.rows.into_iter().map(|mut row| row.split_off(n)).into_vec()),
            rank => {
                let message = format!("the matrix is singular: it is {n} by {n}, of rank {rank}");
                Err(Error::new(ErrorKind::NotDivisible, message))
            }
        }
    })
}

/// The solution `x` of `rows · x = b` whose free unknowns are 0. An inconsistent system gives an
/// error of kind [`ErrorKind::NotInSpan`].
pub fn solve<R: Field>(field: &R, rows: &[Vec<R::Element>], b: &[R::Element]) -> Result<Vec<R::Element>> {
    let (height, unknowns, length) = (rows.len(), width(rows)?, b.len());
    if length != height {
        let message = format!("the right side has length {length}, but the number of rows is {height}");
        return Err(Error::invalid(message));
    }
    budget::guard(|| {
        let augmented = rows.iter().zip(b).map(|(row, entry)| row.iter().chain([entry]).cloned().into_vec());
        let echelon = field.row_reduce(augmented.into_vec())?;
        if echelon.pivots.last() == Some(&unknowns) {
            return Err(Error::new(ErrorKind::NotInSpan, "the system is inconsistent: it has no solution"));
        }
        let mut solution = vec![field.zero(); unknowns];
        for (pivot, mut row) in echelon.pivots.into_iter().zip(echelon.rows) {
            solution[pivot] = row.swap_remove(unknowns);
        }
        Ok(solution)
    })
}

/// A basis of the vectors `x` with `rows · x = 0`: one for each free column of the reduced echelon
/// form, with 1 there and 0 in the other free columns.
pub fn nullspace<R: Field>(field: &R, rows: &[Vec<R::Element>]) -> Result<Vec<Vec<R::Element>>> {
    let width = width(rows)?;
    budget::guard(|| {
        let echelon = field.row_reduce(rows.to_vec())?;
        budget::reserve((width - echelon.pivots.len()) as f64 * width as f64, size_of::<R::Element>());
        let vector = |free: usize| {
            budget::spend(width);
            let mut vector = vec![field.zero(); width];
            vector[free] = field.one();
            for (&pivot, row) in echelon.pivots.iter().zip(&echelon.rows) {
                vector[pivot] = field.neg(&row[free]);
            }
            vector
        };
        Ok(others(&echelon.pivots, width).into_iter().map(vector).into_vec())
    })
}

/// The common length of the rows.
fn width<E>(rows: &[Vec<E>]) -> Result<usize> {
    let width = rows.first().map_or(0, Vec::len);
    let Some(i) = rows.iter().position(|row| row.len() != width) else { return Ok(width) };
    let (number, length) = (i + 1, rows[i].len());
    let message = format!("the matrix is ragged: row {number} has length {length}, and row 1 has {width}");
    Err(Error::invalid(message))
}

/// The number of rows of a square matrix.
fn order<E>(rows: &[Vec<E>]) -> Result<usize> {
    let n = rows.len();
    let Some(i) = rows.iter().position(|row| row.len() != n) else { return Ok(n) };
    let (number, length) = (i + 1, rows[i].len());
    let message = format!("the matrix is not square: it has {n} rows, and row {number} has length {length}");
    Err(Error::invalid(message))
}

fn transposed<E: Clone>(rows: &[Vec<E>]) -> Vec<Vec<E>> {
    let column = |j: usize| {
        budget::spend(rows.len());
        rows.iter().map(|row| row[j].clone()).into_vec()
    };
    (0..rows.first().map_or(0, Vec::len)).map(column).into_vec()
}

/// The numbers below `count` that an increasing list lacks.
fn others(chosen: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|i| chosen.binary_search(i).is_err()).into_vec()
}
