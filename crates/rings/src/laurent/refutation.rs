//! Ruling a quotient out by an image in one variable. Long division learns that it has failed only
//! at its last term, and on the way the coefficients can swell without bound.

use itertools::Itertools;

use super::{Laurent, entry};
use crate::IntegralDomain;
use crate::modular::univariate::sparse_remainder;
use crate::modular::zeros;
use crate::vectors::IntoVec;

/// A division, with the variable in which the divisor is narrowest.
pub(super) struct Refutation<'a, R: IntegralDomain> {
    ring: &'a R,
    dividend: &'a Laurent<R::Element>,
    divisor: &'a Laurent<R::Element>,
    variable: usize,
    width: u32,
}

impl<'a, R: IntegralDomain> Refutation<'a, R> {
    pub(super) fn new(
        ring: &'a R,
        dividend: &'a Laurent<R::Element>,
        divisor: &'a Laurent<R::Element>,
    ) -> Option<Self> {
        let widths = divisor.exponent_ranges().into_iter().map(|(low, high)| high.abs_diff(low));
        let (width, variable) = widths.zip(0..).filter(|&(width, _)| width > 0).min()?;
        Some(Self { ring, dividend, divisor, variable, width })
    }

    /// The weight of a quotient that would take about as long to find.
    #[inline(never)]
    pub(super) fn cost(&self) -> f64 {
        let powers = self.dividend.terms().map(|(v, _)| entry(&v, self.variable)).unique().count();
        4.0 * self.dividend.weight(self.ring) as f64 + powers as f64 * f64::from(self.width).powi(2)
    }

    /// Whether the image proves that there is no quotient.
    pub(super) fn succeeds(&self) -> bool {
        self.remainder().is_some_and(|remainder| !remainder.is_empty())
    }

    /// The variable is kept as a multiple of its value at the probe's point.
    #[inline(never)]
    fn remainder(&self) -> Option<Vec<u64>> {
        let probe = self.ring.probe()?;
        let field = &probe.field;
        let terms = |f: &Laurent<R::Element>| {
            let images = probe.terms(f, |c, probe| self.ring.probe_image(c, probe))?;
            let exponents = f.terms().map(|(v, _)| entry(&v, self.variable)).into_vec();
            let low = *exponents.iter().min()?;
            Some(exponents.into_iter().map(|e| e.abs_diff(low)).zip(images).into_vec())
        };
        // A quotient has an image as long as the coefficient that long division divides by has one, not 0.
        let divisor = terms(self.divisor).filter(|terms| terms[0].1 != 0)?;
        let mut modulus = zeros(self.width as usize + 1);
        for (e, c) in divisor {
            let sum = &mut modulus[e as usize];
            *sum = field.add(*sum, c);
        }
        // The variable is a unit, so it must stay one.
        if modulus[0] == 0 || modulus[self.width as usize] == 0 {
            return None;
        }
        Some(sparse_remainder(field, terms(self.dividend)?.into_iter(), &modulus))
    }
}
