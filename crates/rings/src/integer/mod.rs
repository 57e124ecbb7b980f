//! Integers of any size, inline while they fit a machine word.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
mod big;
mod convert;
mod digits;
mod ops;
mod primality;
mod ring;

use std::borrow::Cow;
use std::sync::Arc;

use big::Big;
pub(crate) use digits::Digits;
pub use ring::{Integers, ZZ};

use crate::vectors::IntoVec;
use crate::{budget, limits};

/// An integer of up to [`MAX_INTEGER_BITS`](limits::MAX_INTEGER_BITS) bits. Past that, its operators
/// behave as the methods of [`Ring`](crate::Ring) do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Never a value that fits `Small`. Sharing keeps copies cheap, in time and in code.
    Large(Arc<Big>),
}
use Repr::{Large, Small};

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(Small(0));
    /// 1.
    pub const ONE: Self = Self(Small(1));

    #[inline(never)]
    fn from_big(n: Big) -> Self {
        if let Some(small) = big::to_i64(&n) {
            return Self(Small(small));
        }
        let bits = big::bits(&n);
        budget::or_refuse(limits::integer_bits(bits));
        budget::spend(bits as usize / 16);
        Self::large(n)
    }

    #[inline(never)]
    fn large(n: Big) -> Self {
        Self(Large(Arc::new(n)))
    }

    fn to_big(&self) -> Cow<'_, Big> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Large(n) => Cow::Borrowed(n),
        }
    }

    /// The value as a machine integer, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Large(_) => None,
        }
    }

    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(n) => Some((*n).into()),
            Large(n) => big::to_i128(n),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Large(n) => big::is_negative(n),
        }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits of the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(u64::BITS - n.unsigned_abs().leading_zeros()),
            Large(n) => big::bits(n),
        }
    }

    /// The quotient rounded towards zero, and the remainder; `None` for a zero divisor.
    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (_, Small(0)) => None,
            (_, Small(1)) => Some((self.clone(), Self::ZERO)),
            (_, Small(-1)) => Some((-self, Self::ZERO)),
            (Small(a), Small(b)) => Some((Self(Small(a / b)), Self(Small(a % b)))),
            _ => {
                budget::spend(2 * product_steps(self.bits().saturating_sub(divisor.bits()), divisor.bits()));
                let (quotient, remainder) = big::div_rem(&self.to_big(), &divisor.to_big());
                Some((Self::from_big(quotient), Self::from_big(remainder)))
            }
        }
    }

    /// The residue in `0..modulus`, for a positive modulus.
    #[inline(never)]
    pub(crate) fn modulo(&self, modulus: &Self) -> Self {
        let remainder = self.div_rem(modulus).map_or(Self::ZERO, |(_, remainder)| remainder);
        if remainder.is_negative() { &remainder + modulus } else { remainder }
    }

    /// The inverse in `0..modulus` of a residue, if it has one.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let (mut remainders, mut multipliers) = ((modulus.clone(), self.clone()), (Self::ZERO, Self::ONE));
        while let Some((quotient, remainder)) = remainders.0.div_rem(&remainders.1) {
            remainders = (remainders.1, remainder);
            multipliers = (multipliers.1.clone(), multipliers.0 - quotient * multipliers.1);
        }
        remainders.0.is_one().then(|| multipliers.0.modulo(modulus))
    }

    /// The greatest common divisor, never negative.
    #[must_use]
    #[inline(never)]
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(1), _) | (_, Small(1)) => Self::ONE,
            (Small(a), Small(b)) => num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => Self::from_big(big::gcd(&self.to_big(), &other.to_big())),
        }
    }

    /// The absolute value in base 2^64, least significant first.
    pub(crate) fn limbs(&self) -> Vec<u64> {
        big::limbs(&self.to_big()).into_vec()
    }

    /// Folds the same, most significant first.
    #[inline]
    pub(crate) fn fold_limbs<T>(&self, start: T, step: impl Fn(T, u64) -> T) -> T {
        big::limbs(&self.to_big()).rev().fold(start, step)
    }

    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        Self::from_big(big::from_limbs(negative, limbs))
    }
}

/// The work in a product of numbers with this many bits: each word of the longer meets the shorter.
fn product_steps(a_bits: u64, b_bits: u64) -> usize {
    let (short, long) = (a_bits.min(b_bits) as usize / 64, a_bits.max(b_bits) as usize / 64);
    long * (short / 4).min(2 * short.isqrt())
}
