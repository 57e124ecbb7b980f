//! A polynomial in a basis.

mod arithmetic;
mod calculus;
mod factors;
mod grading;
mod levels;
mod operators;
mod positivity;
mod schubert_products;
mod substitution;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use levels::Nested;
use polytower_rings::{Error, Exponents, Expression, Notation, Result, Ring, budget, limits};
pub use positivity::SignPattern;

use crate::terms::sum_of_coefficients;
use crate::terms::{coefficient, padded};
use crate::{AbstractPolynomialRing, Basis, Terms};

/// A Laurent polynomial over `R`, held as a combination of the elements of a [`Basis`].
///
/// Operands in one basis give a result in that basis, and so does a constant with a polynomial;
/// other mixtures give monomials. `==` and `Hash` look at values, across bases. Clones are cheap.
///
/// # Panics
/// The operators `+ - * / ==` and `Hash` have no way to return an error. Where their `try_` twins
/// would (a limit passed, an inexact division, rings that differ), they make the enclosing
/// `checked` or [`Budget::run`](polytower_rings::Budget::run) return it, and panic if there is none.
#[derive(Clone)]
pub struct Polynomial<R: Ring> {
    basis: Basis<R>,
    coordinates: Arc<Terms<R>>,
    nb_variables: usize,
}

impl<R: Ring> Polynomial<R> {
    pub(crate) fn from_parts(basis: Basis<R>, coordinates: Arc<Terms<R>>, nb_variables: usize) -> Self {
        Self { basis, coordinates, nb_variables }
    }

    pub(crate) fn in_basis_unchecked(&self, basis: &Basis<R>) -> Self {
        Self { basis: basis.clone(), ..self.clone() }
    }

    /// The indices and their coefficients, as plain data.
    #[doc(hidden)]
    pub fn coordinates(&self) -> &Terms<R> {
        &self.coordinates
    }

    /// The polynomial in the same basis with other coordinates, which must be valid indices of it.
    #[doc(hidden)]
    #[must_use]
    pub fn with_coordinates(&self, coordinates: Terms<R>) -> Self {
        self.basis.wrap(coordinates, self.nb_variables)
    }

    /// The basis that it is written in.
    pub fn basis(&self) -> &Basis<R> {
        &self.basis
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &AbstractPolynomialRing<R> {
        self.basis.ring()
    }

    fn base(&self) -> &R {
        self.basis.base()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coordinates.len()
    }

    /// Whether it has no terms, and so is zero.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// The number of variables, which is the length of every index.
    pub fn nb_variables(&self) -> usize {
        self.nb_variables
    }

    /// The indices with their coefficients, in increasing lexicographic order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Exponents, &R::Element)> + ExactSizeIterator {
        self.coordinates.terms().map(|(index, c)| (padded(index, self.nb_variables), c))
    }

    /// The coefficient of the element with this index.
    pub fn coefficient(&self, index: impl AsRef<[i32]>) -> Result<R::Element> {
        self.basis.common_length(self.nb_variables, index.as_ref().len())?;
        Ok(coefficient(self.base(), &self.coordinates, index.as_ref()))
    }

    /// The same polynomial in the monomial basis. One in an ambient space basis stays there.
    pub fn expand(&self) -> Result<Self> {
        if self.basis.is_monomial() {
            return Ok(self.clone());
        }
        let n = self.nb_variables;
        let monomials = budget::guard(|| self.basis.family().expand(self.base(), &self.coordinates, n))?;
        Ok(self.ring().monomial_basis().wrap(monomials, n))
    }

    /// The polynomial as an element of its ring, for use as a coefficient or in a matrix.
    pub fn to_element(&self) -> Result<Terms<R>> {
        Ok(Arc::unwrap_or_clone(self.expand()?.coordinates))
    }

    /// The same value in `n` variables. In a quantum basis it keeps those that its expansion may have.
    pub fn change_nb_variables(&self, n: usize) -> Result<Self> {
        if limits::variables(n)? != self.nb_variables && self.basis.depends_on_nb_variables() {
            return self.basis.convert(&self.expand()?.change_nb_variables(n)?);
        }
        match self.coordinates.nb_variables() {
            used if used > n => {
                let last = self.ring().laurent().name(used - 1);
                Err(Error::invalid(format!(
                    "cannot go down to {n} variables: the polynomial involves {last}"
                )))
            }
            _ => Ok(Self {
                nb_variables: n.max(self.basis.family().least_nb_variables(&self.coordinates)),
                ..self.clone()
            }),
        }
    }

    /// The value at `x_i = 1`. Schubert polynomials are not expanded for it.
    pub fn principal_specialization(&self) -> Result<R::Element> {
        let ones = vec![self.base().one(); self.nb_variables];
        let by_expansion =
            || budget::guard(|| Ok(sum_of_coefficients(self.base(), &self.expand()?.coordinates)));
        self.value_in_basis(&ones, None)?.map_or_else(by_expansion, Ok)
    }

    /// How the polynomial is written.
    pub fn expression(&self) -> Expression {
        self.expression_with(|c| self.base().expression(c))
    }

    /// As [`expression`](Self::expression), with another way to write coefficients.
    #[doc(hidden)]
    pub fn expression_with(&self, write: impl Fn(&R::Element) -> Expression) -> Expression {
        let label = self.basis.label();
        Expression::sum(self.terms().map(|(index, c)| match self.nb_variables {
            0 if self.basis.is_monomial() => write(c),
            _ => write(c) * self.basis.written(&label, &index),
        }))
    }

    /// The polynomial as LaTeX, for math mode.
    pub fn latex(&self) -> Result<String> {
        budget::guard(|| Ok(self.expression().to_notation(Notation::Latex)))
    }

    /// Whether the two have the same value.
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        let same_length = self.nb_variables == other.nb_variables || !self.basis.depends_on_nb_variables();
        if self.basis == other.basis && same_length && self.basis.check().is_ok() {
            return Ok(self.coordinates == other.coordinates);
        }
        if self.ring() != other.ring() {
            return Ok(false);
        }
        // A Schubert polynomial has fewer keys than monomials, so it goes first.
        let [f, g] = if self.basis.takes_permutations() { [self, other] } else { [other, self] };
        for [f, g] in [[f, g], [g, f]] {
            if let Some(converted) = g.basis.rewrite_directly(f, false)? {
                return Ok(converted.coordinates == g.coordinates);
            }
        }
        Ok(self.expand()?.coordinates == other.expand()?.coordinates)
    }
}

impl<R: Ring> PartialEq for Polynomial<R> {
    fn eq(&self, other: &Self) -> bool {
        budget::or_refuse(self.try_eq(other))
    }
}

impl<R: Ring> Eq for Polynomial<R> {}

impl<R: Ring> Hash for Polynomial<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        budget::or_refuse(self.expand()).coordinates.hash(state);
    }
}

impl<R: Ring> fmt::Display for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expression().fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
