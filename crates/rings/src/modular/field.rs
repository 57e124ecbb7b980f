//! Finite fields whose elements are words.

use super::extension::{Extension, MAX_CHARACTERISTIC};
use super::modulus::{Modulus, is_prime};
use super::{Random, zeros};
use crate::{Integer, budget};

/// The primes have 62 bits, and are far from each other and from round numbers: a large integer must
/// not look small modulo several of them.
const FIRST_PRIME: Modulus = Modulus::new(0x3d7c_1a95_e3b2_6f1f);
/// Twice an odd number, so that it leads through all odd numbers of 62 bits before any comes again.
const PRIME_STRIDE: u64 = 0x13c6_ef37_2fe9_4f82;
/// A smaller field is too likely to give a misleading image.
const MIN_FIELD_BITS: u32 = 10;

/// GF(p) for `p < 2^63`, or an extension of it. The words below `p` stand for themselves.
#[derive(Clone, Copy)]
pub(crate) struct FiniteField {
    prime: Modulus,
    extension: Option<Extension>,
}

impl FiniteField {
    pub(crate) fn prime(p: u64) -> Self {
        Self { prime: Modulus::new(p), extension: None }
    }

    /// The first prime field above a size that has roots of unity of this order.
    pub(crate) fn with_roots_of_unity(order: u64, size: u64) -> Self {
        let mut p = size.next_multiple_of(order) + 1;
        while !is_prime(p) {
            p += order;
        }
        Self::prime(p)
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.prime.value
    }

    pub(crate) fn size(&self) -> u64 {
        self.prime.value.pow(self.extension.map_or(1, |extension| extension.degree as u32))
    }

    /// The elements, numbered from 0 below the size.
    pub(crate) fn element(&self, index: u64) -> u64 {
        self.extension.map_or(index, |extension| extension.element(index))
    }

    pub(crate) fn random_unit(&self, random: &mut Random) -> u64 {
        self.element(1 + random.below(self.size() - 1))
    }

    pub(crate) fn random_point(&self, variables: usize, random: &mut Random) -> Vec<u64> {
        (0..variables).map(|_| self.random_unit(random)).collect()
    }

    #[inline]
    pub(crate) fn residue(&self, n: &Integer) -> u64 {
        self.prime.residue(n)
    }

    /// The integer nearest to 0 with this residue.
    pub(crate) fn balanced(&self, a: u64) -> i64 {
        if a > self.prime.value / 2 { a as i64 - self.prime.value as i64 } else { a as i64 }
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.prime.add(a, b),
            Some(extension) => extension.add(a, b),
        }
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.prime.sub(a, b),
            Some(extension) => extension.sub(a, b),
        }
    }

    #[inline(always)]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.prime.mul(a, b),
            Some(extension) => extension.dot(std::iter::once((a, b))),
        }
    }

    /// `a · b + c · d`.
    #[inline(always)]
    pub(crate) fn two_products(&self, a: u64, b: u64, c: u64, d: u64) -> u64 {
        match &self.extension {
            None => self.prime.reduce(u128::from(a) * u128::from(b) + u128::from(c) * u128::from(d)),
            Some(extension) => extension.dot([(a, b), (c, d)].into_iter()),
        }
    }

    /// The sum of the products of corresponding items.
    #[inline(always)]
    pub(crate) fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a u64>,
        b: impl IntoIterator<Item = &'a u64>,
    ) -> u64 {
        let pairs = a.into_iter().zip(b).map(|(&a, &b)| (a, b));
        budget::spend(1 + pairs.size_hint().0 / 4);
        match &self.extension {
            None => self.prime.dot(pairs),
            Some(extension) => extension.dot(pairs),
        }
    }

    pub(crate) fn pow(&self, a: u64, n: u64) -> u64 {
        let Some(top) = n.checked_ilog2() else { return 1 };
        budget::spend(top as usize);
        (0..top).rev().fold(a, |power, bit| {
            let square = self.mul(power, power);
            if n >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The first `count` powers of `a`, from the zeroth.
    pub(crate) fn powers(&self, a: u64, count: usize) -> Vec<u64> {
        let (mut powers, mut next) = (zeros(count), 1);
        for power in &mut powers {
            budget::spend(1);
            (*power, next) = (next, self.mul(next, a));
        }
        powers
    }

    /// The inverse of a nonzero element.
    pub(crate) fn inverse(&self, a: u64) -> u64 {
        budget::spend(32);
        if a < self.prime.value { self.prime.inverse(a) } else { self.pow(a, self.size() - 2) }
    }

    pub(crate) fn div(&self, a: u64, b: u64) -> u64 {
        self.mul(a, self.inverse(b))
    }
}

/// The fields in which to take images of a ring: for Z, one large prime after another; for GF(p),
/// ever larger extensions.
pub(crate) struct Fields {
    characteristic: u64,
    last: Option<FiniteField>,
}

impl Fields {
    pub(crate) fn new(characteristic: u64) -> Self {
        Self { characteristic, last: None }
    }

    /// Whether the ring is Z, so that a coefficient may need several fields.
    pub(crate) fn are_quotients(&self) -> bool {
        self.characteristic == 0
    }

    pub(crate) fn fresh(&mut self) -> FiniteField {
        let field = match (self.characteristic, self.last) {
            (0, None) => FiniteField { prime: FIRST_PRIME, extension: None },
            (0, Some(last)) => {
                let next = |n: u64| (1 << 61) + (n + PRIME_STRIDE) % (1 << 61);
                let mut p = next(last.characteristic());
                while !is_prime(p) {
                    p = next(p);
                }
                FiniteField::prime(p)
            }
            (p, last) if p >= MAX_CHARACTERISTIC || (last.is_none() && p >> MIN_FIELD_BITS > 0) => {
                FiniteField::prime(p)
            }
            (p, last) => {
                let bits = last.map_or(MIN_FIELD_BITS, |last| last.size().ilog2() + MIN_FIELD_BITS);
                let prime = Modulus::new(p);
                FiniteField { prime, extension: Some(Extension::with_bits(prime, bits)) }
            }
        };
        *self.last.insert(field)
    }
}
