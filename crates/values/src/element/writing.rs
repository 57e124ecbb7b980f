//! Values as expressions.

use polytower_rings::{ErrorKind, Exponents, Expression, Result, Ring, budget};

use super::Element;
use crate::Alphabet;
use polytower_scalars::Scalar;

impl Element {
    /// A coefficient in the first basis chosen for it whose span it lies in.
    pub(super) fn shown_coefficient(&self, c: &Scalar) -> Option<Self> {
        let mut chosen = self.inner.iter().filter(|level| !level.basis.is_plain_monomials());
        chosen.find_map(|level| match self.coefficient_at(level, c) {
            Err(error) if matches!(error.kind(), ErrorKind::NotInSpan | ErrorKind::NotDivisible) => None,
            shown => Some(budget::or_refuse(shown)),
        })
    }

    fn written_coefficient(&self, c: &Scalar) -> Expression {
        if let Some(differences) = self.in_mixed_differences(c) {
            return differences.expression;
        }
        self.shown_coefficient(c).map_or_else(|| self.scalars().expression(c), |inner| inner.written())
    }

    fn written(&self) -> Expression {
        self.polynomial.expression_with(|c| self.written_coefficient(c))
    }

    /// How it is written.
    pub fn expression(&self) -> Result<Expression> {
        budget::guard(|| Ok(self.written()))
    }

    /// Whether x is in a denominator, which takes another main alphabet.
    pub fn divides_by_x(&self) -> bool {
        let has_x_below = |c| self.scalars().letters(c, Some(Alphabet::X.name()))[1] > 0;
        self.swapped && self.polynomial.coefficients().any(has_x_below)
    }

    /// How it is written over a common denominator.
    pub fn sides(&self) -> Result<[Expression; 2]> {
        budget::guard(|| {
            let [common, _] = self.scalars().common_denominator(self.polynomial.coefficients());
            Ok([self.with(self.polynomial.scale(&common)?)?.written(), self.scalars().expression(&common)])
        })
    }

    /// How it is written with every alphabet in monomials.
    pub fn expanded_expression(&self) -> Result<Expression> {
        budget::guard(|| Ok(self.polynomial.expand()?.expression()))
    }

    /// Gives `visit` each index with its written coefficient, in order.
    pub fn visit_written_terms(&self, mut visit: impl FnMut(Exponents, Expression)) -> Result<()> {
        budget::guard(|| {
            self.polynomial.terms().for_each(|(index, c)| visit(index, self.written_coefficient(c)));
            Ok(())
        })
    }
}
