//! Division of a sparse polynomial with huge exponents, which cannot be tried term by term.
//!
//! `1 − x + x^1000000 − x^1000001` has a gap after `x`. The terms below it are a multiple of `1 − x`,
//! so the two sides are divided apart, and the quotient is `1 + x^1000000`. In `1 − x^1000000` they
//! are not. Then a quotient has to cross the gap, in strides no longer than the divisor is wide, and
//! has a million terms. Before so long a division starts, it is doubted and its memory is asked for.

use itertools::Itertools;

use super::period::Period;
use super::refutation::Refutation;
use super::{Laurent, entry};
use crate::vectors::IntoVec;
use crate::{IntegralDomain, Ring, budget};

/// A quotient with fewer terms than this is found, or ruled out, soon enough.
pub(super) const LONG_CROSSING: u32 = 1 << 14;

/// A long stretch of exponents of one variable that no term of a dividend has.
struct Gap {
    variable: usize,
    /// The last exponent below it.
    edge: i32,
    /// Its length, in widths of the divisor.
    strides: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Below,
    Above,
}

impl Gap {
    /// The middle one of the gaps in the first variable of the divisor, so that the recursion is shallow.
    #[inline(never)]
    fn find<C>(dividend: &Laurent<C>, divisor: &Laurent<C>) -> Option<Self> {
        let widths = divisor.exponent_ranges().into_iter().map(|(low, high)| high.abs_diff(low));
        let (variable, width) = widths.enumerate().find(|&(_, width)| width > 0)?;
        let exponents = dividend.terms().map(|(v, _)| entry(&v, variable)).sorted_unstable();
        let between =
            |(edge, next): (i32, i32)| Self { variable, edge, strides: next.abs_diff(edge) / width };
        let mut gaps =
            exponents.tuple_windows().map(between).filter(|gap| gap.strides >= LONG_CROSSING).into_vec();
        (!gaps.is_empty()).then(|| gaps.swap_remove(gaps.len() / 2))
    }

    /// The terms of `f` on one side.
    fn part<R: Ring>(&self, ring: &R, f: &Laurent<R::Element>, side: Side) -> Laurent<R::Element> {
        let terms =
            f.terms().filter(|(v, _)| (entry(v, self.variable) <= self.edge) == (side == Side::Below));
        Laurent::from_terms(ring, terms.map(|(v, c)| (v, c.clone())))
    }
}

impl<C: Clone> Laurent<C> {
    /// The outcome of a division, if a gap settles it. A quotient that would not fit is refused.
    pub(super) fn try_division_at_a_gap<R: IntegralDomain<Element = C>>(
        &self,
        ring: &R,
        divisor: &Self,
    ) -> Option<Option<Self>> {
        if self.shape.bound < LONG_CROSSING / 2 {
            return None;
        }
        let gap = Gap::find(self, divisor)?;
        let folded = Period::of(ring, divisor).and_then(|period| period.fold(ring, self, gap.variable));
        if folded.is_some_and(|folded| folded.divide(ring, divisor).is_none()) {
            return Some(None);
        }
        let quotient = |side| gap.part(ring, self, side).divide(ring, divisor);
        if let Some(below) = quotient(Side::Below) {
            return Some(quotient(Side::Above).map(|above| below.plus(ring, above)));
        }
        let crossing = f64::from(gap.strides);
        if Refutation::new(ring, self, divisor).is_some_and(|r| r.cost() < crossing && r.succeeds()) {
            return Some(None);
        }
        budget::reserve(crossing, size_of::<(i128, C)>());
        None
    }
}
