//! Exact division: the choice of a method, and what bounds a quotient.
//!
//! Most divisions are trials that fail, so the quick ways to say no come first: at a
//! [gap](super::gaps), by a [binomial](super::binomial), on one [line](super::line). Long division, in
//! [integers](super::integral) or with a [heap](super::heap), settles the rest.

use itertools::Itertools;

use super::heap::by_heap;
use super::refutation::Refutation;
use super::{Exponents, Key, Laurent, Layout, shape_of_ranges};
use crate::vectors::IntoVec;
use crate::{IntegralDomain, with_key};

/// A quotient of less weight is found, or ruled out, without a second thought.
const LIGHT_QUOTIENT: f64 = 1024.0;

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    /// The exact quotient, if there is one.
    #[inline(never)]
    pub fn divide<R: IntegralDomain<Element = C>>(&self, ring: &R, divisor: &Self) -> Option<Self> {
        if R::DELEGATES {
            return ring.delegate().quotient(self, divisor);
        }
        match (self.len(), divisor.len()) {
            (_, 0) => None,
            _ if divisor.has_zero_divisor(ring) => ring.polynomial_quotient(self, divisor),
            (0, _) => Some(Self::zero()),
            (_, 1) => {
                let c = divisor.coefficient_at(0);
                let quotient = match ring.inverse(c) {
                    Some(inverse) => self.scale(ring, &inverse),
                    None => self.try_map(ring, |a| ring.divide(a, c).ok_or(())).ok()?,
                };
                Some(quotient.shifted(&divisor.exponents_at(0).iter().map(|e| -e).collect::<Exponents>()))
            }
            (1, _) => None,
            _ => (self.try_division_at_a_gap(ring, divisor))
                .or_else(|| self.try_binomial_division(ring, divisor))
                .or_else(|| self.fails_on_a_line(ring, divisor).then_some(None))
                .unwrap_or_else(|| self.long_division(ring, divisor)),
        }
    }

    #[inline(never)]
    pub(super) fn long_division<R: IntegralDomain<Element = C>>(
        &self,
        ring: &R,
        divisor: &Self,
    ) -> Option<Self> {
        if let Some(outcome) = self.try_division_of_numbers(ring, divisor) {
            return outcome;
        }
        let bounds = QuotientBox::new(&self.exponent_ranges(), &divisor.exponent_ranges())?;
        let own = shape_of_ranges(bounds.ranges.iter().copied());
        let shape = own.union(self.shape).union(divisor.shape);
        let (a, b) = (self.in_layout_of(shape), divisor.in_layout_of(shape));
        let mut doubt = Doubt { ring, dividend: self, divisor, weight: 0.0, patience: LIGHT_QUOTIENT };
        let mut is_hopeless = |c: &C| doubt.is_confirmed_after(c);
        with_key!(shape.layout(), K => {
            let terms = by_heap(ring, K::terms(&a), K::terms(&b), shape.layout(), &bounds, &mut is_hopeless)?;
            Some(K::polynomial(shape, terms).into_shape(own))
        })
    }
}

/// The least and the greatest exponent of each variable in a quotient, if there is one.
///
/// Newton polytopes add in a product (Ostrowski, 1921). If the dividend runs from `x^-1` to `x^5` and
/// the divisor from `x` to `x^3`, the quotient runs from `x^-2` to `x^2`. Long division of Laurent
/// polynomials could go on for ever, but a term outside the box ends it.
pub(super) struct QuotientBox {
    pub(super) ranges: Vec<(i64, i64)>,
}

impl QuotientBox {
    /// `None` if the divisor is wider than the dividend in some variable.
    #[inline(never)]
    fn new(dividend: &[(i32, i32)], divisor: &[(i32, i32)]) -> Option<Self> {
        let ranges = dividend.iter().copied().zip_longest(divisor.iter().copied()).map(|pair| {
            let ((a_low, a_high), (b_low, b_high)) = pair.or_default();
            let (low, high) = (i64::from(a_low) - i64::from(b_low), i64::from(a_high) - i64::from(b_high));
            (low <= high).then_some((low, high))
        });
        Some(Self { ranges: ranges.try_into_vec()? })
    }

    /// Whether the box holds `key − offsets`. That difference might not fit the layout.
    #[inline]
    pub(super) fn holds_difference<K: Key>(&self, layout: Layout, key: &K, offsets: &[i32]) -> bool {
        self.ranges.iter().zip(offsets).enumerate().all(|(variable, (&(low, high), &offset))| {
            (low..=high).contains(&(i64::from(key.exponent(layout, variable)) - i64::from(offset)))
        })
    }
}

/// Watches a quotient grow. A refutation is tried once, when the quotient has cost as much as it will.
struct Doubt<'a, R: IntegralDomain> {
    ring: &'a R,
    dividend: &'a Laurent<R::Element>,
    divisor: &'a Laurent<R::Element>,
    /// That of the quotient so far.
    weight: f64,
    /// The weight at which to think again.
    patience: f64,
}

impl<R: IntegralDomain> Doubt<'_, R> {
    /// Takes in one more coefficient, and tells whether the division is now known to fail.
    #[inline]
    fn is_confirmed_after(&mut self, c: &R::Element) -> bool {
        self.weight += self.ring.weight(c) as f64;
        self.weight > self.patience && self.is_refuted()
    }

    fn is_refuted(&mut self) -> bool {
        let Some(refutation) = Refutation::new(self.ring, self.dividend, self.divisor) else { return false };
        let cost = refutation.cost();
        self.patience = if self.weight > cost { f64::INFINITY } else { cost };
        self.weight > cost && refutation.succeeds()
    }
}
