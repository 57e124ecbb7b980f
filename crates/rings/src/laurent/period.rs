//! Divisors of `1 − m` for a monomial `m`, as cyclotomic factors are.
//!
//! `1 + x + x²` divides `1 − x³`, so exponents count only modulo 3 for it. `1 + x^1000000` folds to
//! `1 + x`, which is plainly no multiple.

use itertools::Itertools;

use super::cyclotomic::MAX_DEGREE;
use super::gaps::LONG_CROSSING;
use super::{Exponents, Laurent, entry};
use crate::vectors::IntoVec;
use crate::{IntegralDomain, Ring, limits};

/// The exponents of the monomial `m`.
pub(super) struct Period(Exponents);

impl Period {
    /// The least period of a polynomial, if it has a short one.
    #[inline(never)]
    pub(super) fn of<R: IntegralDomain>(ring: &R, f: &Laurent<R::Element>) -> Option<Self> {
        // Other coefficients would swell in the search, and next to no cyclotomic polynomial has them.
        let has_signs = f.coefficients().all(|c| ring.is_one(c) || ring.is_one(&ring.neg(c)));
        let direction = f.direction().filter(|_| has_signs)?;
        let (variable, step) = direction.iter().find_position(|&&step| step != 0)?;
        let [low, high] = [0, f.len() - 1].map(|i| entry(&f.exponents_at(i), variable));
        let degree = Some(high.checked_sub(low)? / step).filter(|&degree| degree <= MAX_DEGREE)?;
        let multiple = |n| direction.iter().map(|step| step.checked_mul(n)).collect::<Option<Exponents>>();
        let one = Laurent::constant(ring, ring.one());
        // Up to this degree, the order of a cyclotomic polynomial is at most five times its degree.
        (degree..=5 * degree)
            .map_while(multiple)
            .take_while(|m| m.iter().all(|e| e.unsigned_abs() < LONG_CROSSING / 2))
            .find(|m| one.sub(ring, &Laurent::term(m, ring.one())).divide(ring, f).is_some())
            .map(Self)
    }

    /// The remainder of `f` by `1 − m`, unless making `variable` small makes another too large.
    pub(super) fn fold<R: Ring>(
        &self,
        ring: &R,
        f: &Laurent<R::Element>,
        variable: usize,
    ) -> Option<Laurent<R::Element>> {
        let terms = f.terms().map(|(v, c)| Some((self.reduce(&v, variable)?, c.clone())));
        Some(Laurent::from_terms(ring, terms.try_into_vec()?))
    }

    /// `v`, less as many periods as its exponent of `variable` holds.
    #[inline(never)]
    fn reduce(&self, v: &[i32], variable: usize) -> Option<Exponents> {
        let times = i64::from(entry(v, variable).div_euclid(self.0[variable]));
        let exponent =
            |i| limits::exponent(i64::from(entry(v, i)) - times * i64::from(entry(&self.0, i))).ok();
        (0..v.len().max(self.0.len())).map(exponent).collect()
    }
}
