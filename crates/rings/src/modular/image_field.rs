//! What the modular algorithms need of a finite field, whether or not its elements fit a word.

use std::hash::Hash;

use super::{Random, zeros};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// An element of a finite field. Those of the prime field convert to their least residues.
pub(crate) trait Residue: Clone + Eq + Hash + From<u32> + Into<Integer> {
    const ZERO: Self;
    const ONE: Self;

    fn is_zero(&self) -> bool;
}

impl Residue for u64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }
}

impl Residue for Integer {
    const ZERO: Self = Integer::ZERO;
    const ONE: Self = Integer::ONE;

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

/// A polynomial in one variable: its coefficients from the constant term up, the last not zero.
pub(crate) type Dense<F> = Vec<<F as ImageField>::Value>;

/// A finite field in which polynomials over Z or GF(p) have images.
pub(crate) trait ImageField {
    type Value: Residue;

    /// The number of elements.
    fn order(&self) -> Integer;

    /// The order, or `2^63 - 1` if that is less.
    fn size(&self) -> u64;

    /// The elements, numbered from 0 below the size. The first are 0 and 1.
    fn element(&self, index: u64) -> Self::Value;

    fn residue(&self, n: &Integer) -> Self::Value;

    /// The image of a coefficient of a polynomial. That is an integer, unless the field reads it as the
    /// code of any of its elements.
    #[inline]
    fn coefficient(&self, c: &Integer) -> Self::Value {
        self.residue(c)
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// The inverse of a nonzero element.
    fn inverse(&self, a: &Self::Value) -> Self::Value;

    /// The `p`-th power, which fixes the prime field and nothing else.
    fn conjugate(&self, a: &Self::Value) -> Self::Value;

    /// The sum of the products of corresponding items.
    fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a Self::Value>,
        b: impl IntoIterator<Item = &'a Self::Value>,
    ) -> Self::Value
    where
        Self::Value: 'a;

    /// `a · b + c · d`.
    fn two_products(&self, [a, b]: [&Self::Value; 2], [c, d]: [&Self::Value; 2]) -> Self::Value {
        self.dot([a, c], [b, d])
    }

    /// `total += factor · row`, as far as both go.
    fn add_row(&self, total: &mut [Self::Value], factor: &Self::Value, row: &[Self::Value]);

    /// The length of two polynomials from which [`long_product`](Self::long_product) is the faster way.
    fn long_length(&self) -> usize;

    /// The product of two nonempty sequences, by number-theoretic transforms.
    fn long_product(&self, a: &[Self::Value], b: &[Self::Value]) -> Dense<Self>;

    #[inline(always)]
    fn neg(&self, a: &Self::Value) -> Self::Value {
        self.sub(&Self::Value::ZERO, a)
    }

    fn minus_one(&self) -> Self::Value {
        self.neg(&Self::Value::ONE)
    }

    fn div(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.mul(a, &self.inverse(b))
    }

    fn pow(&self, a: &Self::Value, n: u64) -> Self::Value {
        let Some(top) = n.checked_ilog2() else { return Self::Value::ONE };
        budget::spend(top as usize);
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if n >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The first `count` powers of `a`, from the zeroth.
    fn powers(&self, a: &Self::Value, count: usize) -> Vec<Self::Value> {
        let (mut powers, mut next) = (zeros(count), Self::Value::ONE);
        for power in &mut powers {
            budget::spend(1);
            *power = next;
            next = self.mul(power, a);
        }
        powers
    }

    fn random_element(&self, random: &mut Random) -> Self::Value {
        self.element(random.below(self.size()))
    }

    fn random_unit(&self, random: &mut Random) -> Self::Value {
        self.element(1 + random.below(self.size() - 1))
    }

    /// A point with no zero coordinate.
    fn random_point(&self, variables: usize, random: &mut Random) -> Vec<Self::Value> {
        (0..variables).map(|_| self.random_unit(random)).into_vec()
    }
}
