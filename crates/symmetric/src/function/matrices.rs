//! Transition matrices and determinants.

use polytower_rings::internal::{IntoVec, parallel};
use polytower_rings::{Result, Ring, budget, determinant};

use super::SymmetricFunction;
use crate::{Partition, SymmetricBasis};

impl<R: Ring> SymmetricBasis<R> {
    /// Row i holds the coefficients of the elements of `target` at `shapes`, in the element of this basis at
    /// the i-th shape. From H̃ to the Schur functions, it is a table of q,t-Kostka polynomials.
    pub fn transition_matrix(&self, target: &Self, shapes: &[Partition]) -> Result<Vec<Vec<R::Element>>> {
        let row = |shape: &Partition| {
            let f = target.convert(&self.at(shape.index())?)?;
            budget::spend(shapes.len());
            shapes.iter().map(|column| f.coefficient(column.index())).try_into_vec()
        };
        budget::guard(|| {
            budget::reserve((shapes.len() as f64).powi(2), size_of::<R::Element>());
            // The first row makes the tables that the others share.
            let first = shapes.first().map(row).transpose()?;
            let steps = shapes.iter().map(|shape| 16 << shape.size().min(24)).sum();
            first
                .map(Ok)
                .into_iter()
                .chain(parallel::map(shapes.iter().skip(1).into_vec(), steps, row))
                .try_into_vec()
        })
    }

    /// The determinant of a square matrix, in the common basis of its entries; in this one if there are none.
    pub fn determinant(&self, rows: &[Vec<SymmetricFunction<R>>]) -> Result<SymmetricFunction<R>> {
        let basis = self.common(&rows.iter().flatten().into_vec())?;
        let matrix: Result<Vec<_>> = rows
            .iter()
            .map(|row| row.iter().map(SymmetricFunction::to_element).try_into_vec())
            .try_into_vec();
        basis.convert(&self.ring().function(&determinant(self.ring(), &matrix?)?))
    }
}
