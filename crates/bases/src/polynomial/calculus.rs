//! A polynomial as a function of one named variable or parameter, at any level of the tower.
//!
//! A result stays in the basis if only coefficients change and the basis does not involve the name.
//! Otherwise it is in monomials.

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Parametric, Result, Ring, Tower, budget, parametric};

use super::Polynomial;
use super::grading::zero_has_no;
use crate::Terms;
use crate::terms::selected;

fn exponent(v: &[i32], variable: usize) -> i64 {
    v.get(variable).map_or(0, |&e| e.into())
}

impl<R: Parametric> Polynomial<R> {
    /// The same value in a basis that is free of `name`, unless that is a main variable; and then its number.
    fn separated(&self, name: &str) -> Result<(Self, Option<usize>)> {
        self.ring().generators([name])?;
        let (basis, variable) = (&self.basis, self.ring().laurent().position(name));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut is_involved =
            variable.is_some() || basis.entry().is_none() || basis.second_alphabet() == Some(stem);
        is_involved |= stem != name && basis.has_sequence(stem);
        for value in basis.parameters() {
            is_involved |= !self.base().ratio_in(value, name)?.is_constant();
        }
        Ok((if is_involved { self.expand()? } else { self.clone() }, variable))
    }

    fn along(
        &self,
        name: &str,
        on_monomials: impl FnOnce(&Terms<R>, usize) -> Result<Terms<R>>,
        on_coefficient: impl Fn(&R::Element) -> Result<R::Element>,
    ) -> Result<Self> {
        budget::guard(|| {
            let (f, variable) = self.separated(name)?;
            Ok(f.with_coordinates(match variable {
                Some(variable) => on_monomials(&f.coordinates, variable)?,
                None => f.coordinates.try_map(self.base(), on_coefficient)?,
            }))
        })
    }

    /// The greatest degree in one variable or parameter. That of a fraction is the degree of its numerator
    /// less that of its denominator. Zero has none.
    pub fn degree_in(&self, name: &str) -> Result<i64> {
        budget::guard(|| {
            let (f, variable) = self.separated(name)?;
            let of_term = |(v, c): (polytower_rings::Exponents, _)| match variable {
                Some(variable) => Ok(Some(exponent(&v, variable))),
                None => self.base().ratio_in(c, name).map(|ratio| ratio.degree()),
            };
            let greatest = f.coordinates.terms().map(of_term).process_results(|all| all.flatten().max())?;
            greatest.ok_or_else(|| zero_has_no("degree"))
        })
    }

    /// The partial derivative.
    pub fn derivative(&self, name: &str) -> Result<Self> {
        let ring = self.base();
        self.along(
            name,
            |f, variable| Ok(parametric::partial_derivative(ring, f, variable)),
            |c| parametric::derivative(ring, c, name),
        )
    }

    /// The terms of the Laurent series at `name = 0` whose exponent is below `order`.
    pub fn series(&self, name: &str, order: i64) -> Result<Self> {
        let ring = self.base();
        self.along(
            name,
            |f, variable| Ok(selected(ring, f, |v| exponent(v, variable) < order)),
            |c| parametric::series(ring, c, name, order),
        )
    }

    /// The limit as `name` grows. A pole is an error.
    pub fn limit_at_infinity(&self, name: &str) -> Result<Self> {
        let ring = self.base();
        let constant_part = |f: &Terms<R>, variable: usize| match f.exponent_ranges().get(variable) {
            Some((_, 1..)) => Err(parametric::pole_at_infinity(name)),
            _ => Ok(selected(ring, f, |v| exponent(v, variable) == 0)),
        };
        self.along(name, constant_part, |c| parametric::at_infinity(ring, c, name))
    }

    /// The least common denominator of the coefficients. In monomials, it clears negative exponents too.
    pub fn denominator(&self) -> Result<Self> {
        budget::guard(|| {
            if !self.basis.is_monomial() {
                return Ok(self
                    .ring()
                    .constant(self.base().least_denominator(&self.coefficients().into_vec())));
            }
            Ok(self.ring().monomial_basis().wrap(self.ring().least_denominator(&[&self.coordinates]), 0))
        })
    }

    /// The product with [`denominator`](Self::denominator), in the same basis.
    pub fn numerator(&self) -> Result<Self> {
        let denominator = self.denominator()?;
        budget::guard(|| {
            Ok(self.with_coordinates(self.coordinates.mul(self.base(), &denominator.coordinates)))
        })
    }
}

impl<R: Parametric + Tower> Polynomial<R> {
    /// The limit as `name` tends to `point`, in monomials. A pole is an error.
    pub fn limit(&self, name: &str, point: &Self) -> Result<Self> {
        // Fractions are in lowest terms, so no singularity is left to remove.
        self.subs(&[(name, point)])
    }
}
