//! Multiplication by a variable inside the basis M, E or EJack, with nothing expanded.
//!
//! A Hecke generator takes an element to two, and the raising step `Φ` to one. With `z` the
//! spectral vector of `u`, and `H = T − t1 − t2`:
//!
//! - `x_i M_u = z_i (1 + T_i ⋯ T_{n−1} Φ T_1 ⋯ T_{i−1} / (−t1 t2)^(n−1)) M_u` (Knop),
//! - `x_i E_u = z_i H_{i−1} ⋯ H_1 Φ H_{n−1} ⋯ H_i E_u` (Cherednik).

use std::collections::hash_map::Entry;
use std::sync::Arc;

use itertools::iproduct;
use polytower_rings::internal::{Builder, HashMap, parallel};
use polytower_rings::{Exponents, Laurent, Ring, budget, limits};

use super::power;
use super::recursion::Recursion;
use crate::Terms;
use crate::cache::Cache;
use crate::horner::Action;
use crate::terms::padded;

/// What stays on an element under a Hecke generator, and what it receives from its reflection.
type Weights<E> = [E; 2];

/// What one product or conversion leaves for the next, in the same basis.
pub(super) struct Memory<E> {
    /// By the exponents of the spectral ratio.
    weights: Cache<Weights<E>>,
    /// The products of powers of the parameters, by their exponents.
    monomials: Cache<E>,
    /// The numbers of variables and largest entries that are free of poles.
    regular: Cache<()>,
}

impl<E> Default for Memory<E> {
    fn default() -> Self {
        Self { weights: Cache::default(), monomials: Cache::default(), regular: Cache::default() }
    }
}

/// The multiples of `factor`, a combination of elements in `n` variables.
pub(super) struct Multiples<'a, R: Ring> {
    recursion: Recursion<'a, R>,
    factor: &'a Terms<R>,
    n: usize,
    memory: &'a Memory<R::Element>,
}

impl<'a, R: Ring> Multiples<'a, R> {
    /// For products whose indices have no entry above `largest`; `None` if one of those elements may have a pole.
    ///
    /// The rule is an identity for generic parameters. At special ones a weight can vanish just where its
    /// element has a pole, and dropping that term loses the finite rest. So it is not enough that the
    /// rule itself never divides by zero.
    pub(super) fn new(
        recursion: Recursion<'a, R>,
        memory: &'a Memory<R::Element>,
        factor: &'a Terms<R>,
        n: usize,
        largest: i64,
    ) -> Option<Self> {
        let ring = recursion.ring;
        let sign = if recursion.variant.is_homogeneous() { -1 } else { 1 };
        let key = [i32::try_from(n).ok()?, i32::try_from(largest).ok()?];
        if memory.regular.get(&key).is_none() {
            for (leg, arm) in iproduct!(1..n as i64, 1..=largest) {
                budget::spend(16);
                let [_, denominator] = recursion.correction(arm, sign * leg)?;
                ring.inverse(&denominator)?;
            }
            memory.regular.keep(&key, (), 0);
        }
        Some(Self { recursion, factor, n, memory })
    }

    fn weights(&self, [arm, leg]: [i64; 2]) -> Option<Arc<Weights<R::Element>>> {
        let (known, key) = (&self.memory.weights, [i32::try_from(arm).ok()?, i32::try_from(leg).ok()?]);
        known.get(&key).or_else(|| {
            let weights = self.compute_weights([arm, leg])?;
            let size = weights.iter().map(|c| self.recursion.ring.weight(c)).sum();
            Some(known.keep(&key, weights, size))
        })
    }

    fn is_homogeneous(&self) -> bool {
        self.recursion.variant.is_homogeneous()
    }

    fn compute_weights(&self, [arm, leg]: [i64; 2]) -> Option<Weights<R::Element>> {
        let Recursion { ring, t1, minus_t2, .. } = &self.recursion;
        if arm == 0 {
            return Some([if self.is_homogeneous() { minus_t2 } else { t1 }.clone(), ring.zero()]);
        }
        let (sum, [above, below]) = (ring.sub(t1, minus_t2), self.recursion.correction(arm, leg)?);
        let stays_under_h = ring.neg(&ring.mul(&above, &ring.inverse(&below)?));
        // The recursion reaches this element from its reflection, or else the other way round.
        let receives = if (arm < 0) == self.is_homogeneous() {
            ring.one()
        } else {
            let [first, second] = [ring.add(&stays_under_h, t1), ring.sub(&stays_under_h, minus_t2)];
            ring.neg(&ring.mul(&first, &second))
        };
        Some([if self.is_homogeneous() { stays_under_h } else { ring.add(&stays_under_h, &sum) }, receives])
    }

    /// `T_i` on M, or `H_i` on E.
    fn hecke(&self, f: &Terms<R>, i: usize) -> Option<Terms<R>> {
        let (ring, variant, n) = (self.recursion.ring, self.recursion.variant, self.n);
        let (mut weights, mut images) = (HashMap::default(), Vec::with_capacity(2 * f.len()));
        for (u, c) in f.terms() {
            let u = padded(u, n);
            let (mut reflected, [arm, leg]) = (u.clone(), variant.ratio_exponents(&u, i));
            reflected.swap(i, i + 1);
            let other = (arm != 0).then(|| f.coefficient(&reflected)).flatten();
            images.push((u, [arm, leg], [Some(c), other]));
            if arm != 0 && other.is_none() {
                images.push((reflected, [-arm, -leg], [None, Some(c)]));
            }
        }
        for &(_, exponents, _) in &images {
            if let Entry::Vacant(slot) = weights.entry(exponents) {
                slot.insert(self.weights(exponents)?);
            }
        }
        let images = parallel::map(images, 32 * f.weight(ring), |(u, exponents, coefficients)| {
            let [stays, receives] = &*weights[&exponents];
            let c = match coefficients {
                [Some(own), Some(other)] => ring.dot(&[(own, stays), (other, receives)]),
                [Some(own), None] => ring.mul(own, stays),
                [None, Some(other)] if ring.is_one(receives) => other.clone(),
                [None, other] => other.map_or_else(|| ring.zero(), |other| ring.mul(other, receives)),
            };
            (u, c)
        });
        Some(Laurent::from_terms(ring, images))
    }

    /// `q^a t1^b (−t2)^d`.
    fn monomial(&self, exponents: [i64; 3]) -> Option<Arc<R::Element>> {
        let (Recursion { ring, q, t1, minus_t2, .. }, [a, b, d]) = (&self.recursion, exponents);
        let (known, key) =
            (&self.memory.monomials, [a.try_into().ok()?, b.try_into().ok()?, d.try_into().ok()?]);
        known.get(&key).or_else(|| {
            let monomial =
                ring.mul(&ring.mul(&power(*ring, q, a)?, &power(*ring, t1, b)?), &power(*ring, minus_t2, d)?);
            let size = ring.weight(&monomial);
            Some(known.keep(&key, monomial, size))
        })
    }

    /// Changes each index by `change`, which gives the exponents of q, t1 and −t2 to multiply by.
    fn map_terms(&self, f: &Terms<R>, change: impl Fn(&mut Exponents) -> [i64; 3]) -> Option<Terms<R>> {
        let (ring, mut images) = (self.recursion.ring, Builder::default());
        for (u, c) in f.terms() {
            let mut u = padded(u, self.n);
            let monomial = self.monomial(change(&mut u))?;
            images.push(&u, ring.mul(c, &monomial));
        }
        Some(images.finish(ring))
    }
}

fn increment(entry: &mut i32) {
    *entry = budget::or_refuse(limits::exponent(i64::from(*entry) + 1));
}

impl<R: Ring> Action<R> for Multiples<'_, R> {
    type Value = Terms<R>;

    fn multiple(&self, c: &R::Element) -> Terms<R> {
        self.factor.scale(self.recursion.ring, c)
    }

    fn add(&self, a: Terms<R>, b: Terms<R>) -> Terms<R> {
        a.plus(self.recursion.ring, b)
    }

    fn times_variable(&self, f: &Terms<R>, i: usize) -> Option<Terms<R>> {
        let (variant, last) = (self.recursion.variant, self.n - 1);
        let scaled = self.map_terms(f, |u| {
            let (rank, above) = (variant.rank(u, i), last as i64 - variant.rank(u, i));
            if self.is_homogeneous() { [u[i].into(), 0, -above] } else { [u[i].into(), rank, above] }
        })?;
        if self.is_homogeneous() {
            let raised = self.map_terms(&(i..last).try_fold(scaled, |f, j| self.hecke(&f, j))?, |u| {
                u.rotate_right(1);
                increment(&mut u[0]);
                [1 - i64::from(u[0]), 0, 0]
            })?;
            return (0..i).try_fold(raised, |f, j| self.hecke(&f, j));
        }
        let raised =
            self.map_terms(&(0..i).rev().try_fold(scaled.clone(), |f, j| self.hecke(&f, j))?, |u| {
                u.rotate_left(1);
                increment(&mut u[last]);
                [0, -(last as i64), -(last as i64)]
            })?;
        Some(self.add(scaled, (i..last).rev().try_fold(raised, |f, j| self.hecke(&f, j))?))
    }
}
