//! Products of binomials `1 − q^a t^b`, which the rules for P are made of.

use std::collections::BTreeMap;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Ring, budget};

use crate::families::macdonald::power;

/// The exponent of each binomial, by `(a, b)`.
#[derive(Default)]
pub(super) struct Binomials(BTreeMap<(u64, u64), i64>);

fn binomial<R: Ring>(ring: &R, parameters: &[R::Element], a: u64, b: u64) -> R::Element {
    budget::spend(16);
    ring.sub(&ring.one(), &ring.mul(&ring.pow(&parameters[0], a), &ring.pow(&parameters[1], b)))
}

impl Binomials {
    pub(super) fn multiply(&mut self, a: u64, b: u64, exponent: i64) {
        *self.0.entry((a, b)).or_default() += exponent;
    }

    /// `None` if a denominator has no inverse.
    pub(super) fn value<R: Ring>(&self, ring: &R, parameters: &[R::Element]) -> Option<R::Element> {
        let powers = self.0.iter().filter(|&(_, &exponent)| exponent != 0);
        let powers =
            powers.map(|(&(a, b), &exponent)| power(ring, &binomial(ring, parameters, a, b), exponent));
        Some(ring.product(&powers.try_into_vec()?.iter().into_vec()))
    }
}

/// Whether no P of at most these rows, whose parts differ by at most `spread`, can have a pole.
pub(super) fn are_regular<R: Ring>(ring: &R, parameters: &[R::Element], rows: usize, spread: u64) -> bool {
    let is_unit = |a, b| ring.inverse(&binomial(ring, parameters, a, b)).is_some();
    spread == 0 || (1..=rows as u64).all(|b| (0..=spread).all(|a| is_unit(a, b)))
}
