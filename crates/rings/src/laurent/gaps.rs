//! Division of a sparse polynomial with huge exponents, which cannot be tried term by term.

use itertools::Itertools;

use super::cyclotomic::MAX_DEGREE;
use super::refutation::Refutation;
use super::{Exponents, Laurent};
use crate::{IntegralDomain, budget, limits};

/// A quotient with fewer terms than this is found, or ruled out, soon enough.
pub(super) const LONG_CROSSING: u32 = 1 << 14;

pub(super) fn entry(v: &[i32], variable: usize) -> i32 {
    v.get(variable).copied().unwrap_or(0)
}

impl<C: Clone> Laurent<C> {
    /// The outcome of a division, if a wide gap in the exponents settles it. Unless the terms below
    /// the gap divide by themselves, a quotient has to cross it in strides of the divisor's width,
    /// and one that would not fit is refused.
    pub(super) fn try_division_at_a_gap<R: IntegralDomain<Element = C>>(
        &self,
        ring: &R,
        divisor: &Self,
    ) -> Option<Option<Self>> {
        if self.shape.bound < LONG_CROSSING / 2 {
            return None;
        }
        let widths = divisor.exponent_ranges().into_iter().map(|(low, high)| high.abs_diff(low));
        let (variable, width) = widths.enumerate().find(|&(_, width)| width > 0)?;
        let exponents = self.terms().map(|(v, _)| entry(&v, variable)).sorted_unstable();
        let gaps = exponents.tuple_windows().map(|(low, high)| (high.abs_diff(low) / width, low));
        let gaps = gaps.filter(|&(strides, _)| strides >= LONG_CROSSING).collect_vec();
        // The middle one, so that the recursion is shallow.
        let &(strides, edge) = gaps.get(gaps.len() / 2)?;
        let quotient_of_side = |is_below: bool| {
            let side = self.terms().filter(|(v, _)| (entry(v, variable) <= edge) == is_below);
            Self::from_terms(ring, side.map(|(v, c)| (v, c.clone()))).divide(ring, divisor)
        };
        let folded = || self.folded(ring, &divisor.period(ring)?, variable);
        if folded().is_some_and(|folded| folded.divide(ring, divisor).is_none()) {
            return Some(None);
        }
        if let Some(below) = quotient_of_side(true) {
            return Some(quotient_of_side(false).map(|above| below.plus(ring, above)));
        }
        if Refutation::new(ring, self, divisor).is_some_and(|r| r.cost() < f64::from(strides) && r.succeeds())
        {
            return Some(None);
        }
        budget::reserve(strides.into(), size_of::<(i128, C)>());
        None
    }

    /// The exponents of a monomial `m` for which this divides `1 − m`, as cyclotomic factors do.
    fn period<R: IntegralDomain<Element = C>>(&self, ring: &R) -> Option<Exponents> {
        // Other coefficients would swell in the search, and next to no cyclotomic polynomial has them.
        let has_signs = self.coefficients().all(|c| ring.is_one(c) || ring.is_one(&ring.neg(c)));
        let direction = self.direction().filter(|_| has_signs)?;
        let (variable, step) = direction.iter().find_position(|&&step| step != 0)?;
        let [low, high] = [0, self.len() - 1].map(|i| entry(&self.exponents_at(i), variable));
        let degree = Some(high.checked_sub(low)? / step).filter(|&degree| degree <= MAX_DEGREE)?;
        let multiple = |n| direction.iter().map(|step| step.checked_mul(n)).collect::<Option<Exponents>>();
        let one = Self::constant(ring, ring.one());
        (degree..=5 * degree)
            .map_while(multiple)
            .take_while(|m| m.iter().all(|e| e.unsigned_abs() < LONG_CROSSING / 2))
            .find(|m| one.sub(ring, &Self::term(m, ring.one())).divide(ring, self).is_some())
    }

    /// The remainder by `1 − x^period`, unless making `variable` small makes another too large.
    fn folded<R: IntegralDomain<Element = C>>(
        &self,
        ring: &R,
        period: &[i32],
        variable: usize,
    ) -> Option<Self> {
        let fold = |(v, c): (Exponents, &C)| {
            let times = i64::from(entry(&v, variable).div_euclid(period[variable]));
            let exponent =
                |i| limits::exponent(i64::from(entry(&v, i)) - times * i64::from(entry(period, i))).ok();
            Some(((0..v.len().max(period.len())).map(exponent).collect::<Option<Exponents>>()?, c.clone()))
        };
        Some(Self::from_terms(ring, self.terms().map(fold).collect::<Option<Vec<_>>>()?))
    }
}
