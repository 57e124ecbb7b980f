//! Signs of coefficients, each taken in the basis that it is shown in.

use polytower_bases::SignPattern;
use polytower_rings::{Error, ErrorKind, Laurent, QQ, Result, Ring, Sign, Signed, ZZ, budget};

use super::Element;
use crate::Ground;
use polytower_scalars::Scalar;

impl Element {
    /// The pattern of the signs of the coefficients.
    pub fn sign_pattern(&self) -> Result<SignPattern> {
        let this = self.with_signs()?;
        budget::guard(|| Ok(this.polynomial.sign_pattern_by(|c| this.sign_of(c))))
    }

    /// The first term whose coefficient is no polynomial with nonnegative integers; zero if there is none.
    pub fn first_nonpositive_term(&self) -> Result<Self> {
        let this = self.with_signs()?;
        budget::guard(|| this.with(this.polynomial.first_term_failing(|c| this.is_natural(c))))
    }

    /// Whether all of it is a polynomial with nonnegative integers.
    pub(crate) fn is_natural_polynomial(&self) -> Result<bool> {
        let this = self.with_signs()?;
        budget::guard(|| Ok(this.polynomial.is_natural_by(|c| this.is_natural(c))))
    }

    fn with_signs(&self) -> Result<Self> {
        match self.context.ground().foot() {
            Ground::Prime(_) => Err(unsigned(format!("the elements of {} have", self.context.ground()))),
            _ => self.as_polynomial(),
        }
    }

    fn sign_of(&self, c: &Scalar) -> Sign {
        if let Some(sign) = self.sign_in_mixed_differences(c) {
            return sign;
        }
        let common = |f: &Laurent<_>| Sign::common(f.coefficients().map(|n| ZZ.sign(n)));
        match (self.shown_coefficient(c), c) {
            (Some(inner), _) => Sign::common(inner.polynomial.coefficients().map(|c| inner.sign_of(c))),
            (_, Scalar::Number(r)) => QQ.sign(r),
            (_, Scalar::Algebraic(_)) => {
                budget::refuse(unsigned(format!("{} has", self.scalars().expression(c).abridged())))
            }
            _ => match self.scalars().quotient(c) {
                // A denominator always has a positive term.
                (_, Some(denominator)) if common(&denominator) == Sign::Mixed => Sign::Mixed,
                (numerator, _) => common(&numerator),
            },
        }
    }

    fn is_natural(&self, c: &Scalar) -> bool {
        match (self.shown_coefficient(c), c) {
            (Some(inner), _) => inner.polynomial.is_natural_by(|c| inner.is_natural(c)),
            (_, Scalar::Number(r)) => QQ.is_natural(r),
            (_, Scalar::Algebraic(_)) => false,
            _ => {
                let (numerator, denominator) = self.scalars().quotient(c);
                denominator.is_none()
                    && numerator.coefficients().all(|n| !n.is_negative())
                    && numerator.exponent_ranges().iter().all(|&(low, _)| low >= 0)
            }
        }
    }
}

fn unsigned(subject: String) -> Error {
    Error::new(ErrorKind::Unsupported, format!("{subject} no sign"))
}
