//! The signs in an expansion.

use std::fmt;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Exponents, Laurent, Result, Sign, Signed, budget};

use super::Polynomial;
use crate::terms::degree;

/// The signs of the coefficients of a polynomial in its basis. A coefficient that is itself a
/// polynomial is positive when all of its own coefficients are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SignPattern {
    /// There are no terms.
    Zero,
    /// Every coefficient is positive.
    Positive,
    /// Every coefficient is negative.
    Negative,
    /// Both signs occur, and the parity of the sum of the index decides which.
    Alternating,
    /// None of the above.
    Mixed,
}

impl SignPattern {
    /// From the sign of each term, and whether its degree is even.
    #[doc(hidden)]
    pub fn of(terms: impl Iterator<Item = (Sign, bool)>) -> Self {
        let signs = terms.into_vec();
        let twisted = signs.iter().map(|&(sign, even)| if even { sign } else { -sign });
        match Sign::common(signs.iter().map(|&(sign, _)| sign)) {
            Sign::Zero => Self::Zero,
            Sign::Positive => Self::Positive,
            Sign::Negative => Self::Negative,
            Sign::Mixed if Sign::common(twisted) != Sign::Mixed => Self::Alternating,
            Sign::Mixed => Self::Mixed,
        }
    }
}

impl fmt::Display for SignPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl<R: Signed> Polynomial<R> {
    /// The pattern of the signs of its coefficients.
    pub fn sign_pattern(&self) -> Result<SignPattern> {
        budget::guard(|| Ok(self.sign_pattern_by(|c| self.base().sign(c))))
    }

    /// Whether every coefficient is a polynomial whose own coefficients are nonnegative integers.
    pub fn is_positive(&self) -> Result<bool> {
        Ok(self.first_nonpositive_term()?.is_empty())
    }

    /// The first term, in the order of [`terms`](Self::terms), that keeps it from being
    /// [positive](Self::is_positive); zero if there is none.
    pub fn first_nonpositive_term(&self) -> Result<Self> {
        budget::guard(|| Ok(self.first_term_failing(|c| self.base().is_natural(c))))
    }
}

impl<R: polytower_rings::Ring> Polynomial<R> {
    /// The first term whose coefficient fails a test, or zero.
    #[doc(hidden)]
    #[must_use]
    pub fn first_term_failing(&self, test: impl Fn(&R::Element) -> bool) -> Self {
        let found = self.coordinates.terms().find(|(_, c)| !test(c));
        self.with_coordinates(found.map_or_else(Laurent::zero, |(index, c)| Laurent::term(&index, c.clone())))
    }

    /// [`Signed::is_natural`] for a coefficient that is shown as this polynomial.
    #[doc(hidden)]
    pub fn is_natural_by(&self, is_natural: impl Fn(&R::Element) -> bool) -> bool {
        let divides = |v: &Exponents| self.basis.is_monomial() && v.iter().any(|&e| e < 0);
        self.coordinates.terms().all(|(v, c)| !divides(&v) && is_natural(c))
    }

    /// As [`sign_pattern`](Self::sign_pattern), with another sign for coefficients.
    #[doc(hidden)]
    pub fn sign_pattern_by(&self, sign: impl Fn(&R::Element) -> Sign) -> SignPattern {
        SignPattern::of(self.terms().map(|(index, c)| (sign(c), degree(&index) % 2 == 0)))
    }
}
