//! Powers, with a quick refusal of those that cannot fit.

use itertools::Itertools;

use super::{Exponents, Laurent, Total, shape_of_ranges};
use crate::ring::{exact_quotient, pow_by_squaring};
use crate::{Integer, LaurentRing, Ring, ZZ, budget, limits};

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    #[must_use]
    #[inline(never)]
    pub fn pow<R: Ring<Element = C>>(&self, ring: &R, n: u64) -> Self {
        if R::DELEGATES {
            return ring.delegate().power(self, n);
        }
        match (n, self.len()) {
            (0, _) => return Self::constant(ring, ring.one()),
            (1, _) | (_, 0) => return self.clone(),
            (_, 1) => return self.powers_of_terms(ring, n),
            (2, _) => return self.mul(ring, self),
            // Terms may die out, so neither the degree nor the length of the power can be foreseen.
            _ if self.has_zero_divisor(ring) => {
                return pow_by_squaring(&LaurentRing::anonymous(ring), self, n);
            }
            _ => {}
        }
        let times_n = |e: i32| i64::from(e).saturating_mul(n.min(1 << 32) as i64).max(-i64::MAX);
        shape_of_ranges(self.exponent_ranges().into_iter().map(|(low, high)| (times_n(low), times_n(high))));
        match ring.characteristic().to_i64().map(i64::unsigned_abs) {
            Some(p) if p != 0 && n >= p => {
                self.powers_of_terms(ring, p).pow(ring, n / p).mul(ring, &self.pow(ring, n % p))
            }
            _ => {
                self.reserve_power(ring, n);
                self.try_power_of_numbers(ring, n).unwrap_or_else(|| self.binomial_expansion(ring, n))
            }
        }
    }

    /// The sum of the `n`-th powers of the terms.
    #[inline(never)]
    fn powers_of_terms<R: Ring<Element = C>>(&self, ring: &R, n: u64) -> Self {
        let times_n =
            |e: i32| budget::or_refuse(limits::exponent(i64::from(e).saturating_mul(n.min(1 << 32) as i64)));
        let stretched = |v: Exponents| v.into_iter().map(times_n).collect::<Exponents>();
        let powers = self.terms().map(|(v, c)| (v, ring.pow(c, n))).filter(|(_, c)| !ring.is_zero(c));
        Self::from_terms(ring, powers.map(|(v, c)| (stretched(v), c)))
    }

    fn reserve_power<R: Ring<Element = C>>(&self, ring: &R, n: u64) {
        let dimension = self.dimension_at_least();
        let terms: f64 = (1..=dimension).map(|i| (n as f64 + i as f64) / i as f64).product();
        let digits = if ring.characteristic().is_zero() { n as usize / 16 } else { 0 };
        budget::reserve(terms, size_of::<(i128, C)>() + digits);
    }

    /// `(head + tail)^n`. Multiplying by the short tail again and again beats squaring a sparse power.
    pub(super) fn binomial_expansion<R: Ring<Element = C>>(&self, ring: &R, n: u64) -> Self {
        let head = Self::term(&self.exponents_at(0), self.coefficient_at(0).clone());
        let tail = self.sub(ring, &head);
        let (mut total, mut binomial) = (Total::default(), Integer::ONE);
        let mut tail_power = Self::constant(ring, ring.one());
        for k in 0..=n {
            let multiplier = head.pow(ring, n - k).scale(ring, &ring.integer(&binomial));
            total.add(ring, tail_power.mul(ring, &multiplier));
            if k < n {
                tail_power = tail_power.mul(ring, &tail);
                binomial = exact_quotient(&ZZ, &(binomial * (n - k).into()), &(k + 1).into());
            }
        }
        total.finish(ring)
    }

    /// A lower bound on the dimension of the Newton polytope: edges from the first term that
    /// start in different variables are independent.
    #[inline(never)]
    fn dimension_at_least(&self) -> usize {
        let first = self.exponents_at(0);
        let start = |v: Exponents| {
            v.iter().zip_longest(&first).position(|pair| {
                let (a, b) = pair.or(&0, &0);
                a != b
            })
        };
        self.terms().filter_map(|(v, _)| start(v)).unique().count()
    }
}
