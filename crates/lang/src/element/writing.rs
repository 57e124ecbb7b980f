//! Values as expressions.

use polytower_rings::{ErrorKind, Exponents, Expression, Result, Ring, budget};

use super::Element;
use crate::scalars::Scalar;

impl Element {
    /// A coefficient in the basis chosen for it, if there is one and it lies in its span.
    pub(super) fn shown_coefficient(&self, c: &Scalar) -> Option<Self> {
        self.inner.as_ref().filter(|(basis, _)| !basis.is_plain_monomials())?;
        match self.inner_polynomial(c) {
            Err(error) if !matches!(error.kind(), ErrorKind::NotInSpan | ErrorKind::NotDivisible) => {
                budget::refuse(error)
            }
            shown => shown.ok(),
        }
    }

    fn written_coefficient(&self, c: &Scalar) -> Expression {
        self.shown_coefficient(c)
            .map_or_else(|| self.scalars().expression(c), |inner| inner.polynomial.expression())
    }

    /// How it is written.
    pub fn expression(&self) -> Result<Expression> {
        budget::guard(|| Ok(self.polynomial.expression_with(|c| self.written_coefficient(c))))
    }

    /// Text that reads back as this value.
    pub(crate) fn text(&self) -> Result<String> {
        if !self.divides_by_x() {
            return Ok(self.expression()?.to_string());
        }
        let [common, _] = self.scalars().common_denominator(self.polynomial.coordinates());
        let numerator = self.with(self.polynomial.scale(&common)?)?.expression()?;
        Ok(swapped_quotient(&numerator, &self.scalars().expression(&common)))
    }

    pub(super) fn divides_by_x(&self) -> bool {
        self.swapped && self.polynomial.coordinates().coefficients().any(|c| self.scalars().letters(c)[1] > 0)
    }

    /// How it is written with both alphabets in monomials.
    pub(crate) fn expanded_expression(&self) -> Result<Expression> {
        budget::guard(|| Ok(self.polynomial.expand()?.expression()))
    }

    /// The name that its basis is written with, such as `Yy`.
    pub(crate) fn basis_name(&self) -> String {
        self.polynomial.basis().name()
    }

    /// Gives `visit` each index with its written coefficient, in order.
    pub(crate) fn visit_written_terms(&self, mut visit: impl FnMut(Exponents, Expression)) -> Result<()> {
        budget::guard(|| {
            self.polynomial.terms().for_each(|(index, c)| visit(index, self.written_coefficient(c)));
            Ok(())
        })
    }
}

/// Only a swapped value can be divided by a polynomial in x, so the text has to do the swap.
pub(super) fn swapped_quotient(numerator: &Expression, denominator: &Expression) -> String {
    format!("({numerator}).swap_coeffs_elements()/({denominator})")
}
