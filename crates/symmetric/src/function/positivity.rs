//! The signs in an expansion.

use polytower_bases::SignPattern;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Result, Signed, budget};

use super::SymmetricFunction;

impl<R: Signed> SymmetricFunction<R> {
    /// The pattern of the signs of its coefficients.
    pub fn sign_pattern(&self) -> Result<SignPattern> {
        let signs = self.terms().map(|(shape, c)| (self.base().sign(c), shape.size() % 2 == 0));
        budget::guard(|| Ok(SignPattern::of(signs)))
    }

    /// Whether every coefficient is a polynomial whose own coefficients are nonnegative integers.
    pub fn is_positive(&self) -> Result<bool> {
        Ok(self.first_nonpositive_term()?.is_empty())
    }

    /// The first term that keeps it from being [positive](Self::is_positive); zero if there is none.
    pub fn first_nonpositive_term(&self) -> Result<Self> {
        budget::guard(|| {
            let found = self.terms.iter().find(|(_, c)| !self.base().is_natural(c));
            Ok(self.basis.wrap(found.into_iter().cloned().into_vec()))
        })
    }
}
