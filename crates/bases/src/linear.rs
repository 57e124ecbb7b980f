//! Polynomials as vectors.

use std::collections::BTreeMap;

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Field, Result, Ring, budget, matrix};

use crate::{Basis, Polynomial};

/// Coefficients `c` with `f = Σ c[i] · spanning[i]`. Where there is a choice, later ones are 0.
pub fn express<R: Field>(f: &Polynomial<R>, spanning: &[Polynomial<R>]) -> Result<Vec<R::Element>> {
    let (basis, field) = (f.basis(), f.ring().base_ring());
    spanning.iter().try_for_each(|g| basis.require_ring_of(g))?;
    budget::guard(|| {
        let same_length =
            |g: &Polynomial<R>| g.nb_variables() == f.nb_variables() || !basis.depends_on_nb_variables();
        let in_basis = spanning.iter().all(|g| g.basis() == basis && same_length(g)) && basis.check().is_ok();
        // One equation for each index, with the coefficient of `f` last.
        let mut equations = BTreeMap::new();
        for (column, g) in spanning.iter().chain([f]).enumerate() {
            let g = if in_basis { g.clone() } else { g.expand()? };
            for (index, c) in g.coordinates().terms() {
                budget::spend(spanning.len());
                equations.entry(index).or_insert_with(|| vec![field.zero(); spanning.len() + 1])[column] =
                    c.clone();
            }
        }
        let mut rows =
            equations.into_values().pad_using(1, |_| vec![field.zero(); spanning.len() + 1]).into_vec();
        let right = rows.iter_mut().filter_map(Vec::pop).into_vec();
        matrix::solve(field, &rows, &right).map_err(|error| match error.kind() {
            ErrorKind::NotInSpan => {
                let message =
                    format!("{} is not in the span of these polynomials", f.expression().abridged());
                Error::new(ErrorKind::NotInSpan, message)
            }
            _ => error,
        })
    })
}

/// Row `i` holds the coefficients of the elements of `to` at `indices` in the element of `from` at `indices[i]`.
pub fn transition_matrix<R: Ring>(
    from: &Basis<R>,
    to: &Basis<R>,
    indices: &[impl AsRef<[i32]>],
) -> Result<Vec<Vec<R::Element>>> {
    budget::guard(|| {
        budget::reserve((indices.len() as f64).powi(2), size_of::<R::Element>());
        let row = |index| {
            budget::spend(indices.len());
            let converted = to.convert(&from.at(index)?)?;
            indices.iter().map(|other| converted.coefficient(other)).try_into_vec()
        };
        indices.iter().map(row).try_into_vec()
    })
}
