//! Arithmetic modulo a number below 2^128: that of [one word](super::modulus), with words twice as long.

use crate::{Integer, Ring, ZZ, budget};

/// A modulus, prepared for the division of Möller and Granlund (2011, algorithm 4).
#[derive(Clone, Copy)]
pub(super) struct DoubleModulus {
    value: u128,
    shift: u32,
    reciprocal: u128,
}

/// The lowest 128 bits of the absolute value.
pub(super) fn low_bits(n: &Integer) -> u128 {
    n.fold_limbs(0, |high: u128, limb| high << 64 | u128::from(limb))
}

/// The lower and the upper half of a product.
#[inline(always)]
fn wide_product(a: u128, b: u128) -> [u128; 2] {
    let halves = |n: u128| (n & u128::from(u64::MAX), n >> 64);
    let ((a0, a1), (b0, b1)) = (halves(a), halves(b));
    let (lowest, carry) = halves(a0 * b0);
    let (partial, first) = halves(a1 * b0 + carry);
    let (middle, second) = halves(a0 * b1 + partial);
    [middle << 64 | lowest, a1 * b1 + first + second]
}

impl DoubleModulus {
    pub(super) fn new(modulus: &Integer) -> Option<Self> {
        let value = (modulus.bits() <= 128).then(|| low_bits(modulus))?;
        let shift = value.leading_zeros();
        let (reciprocal, _) = (ZZ.pow(&2.into(), (256 - shift).into()) - Integer::ONE).div_rem(modulus)?;
        Some(Self { value, shift, reciprocal: low_bits(&reciprocal) })
    }

    /// The residue of a number whose upper half is below the modulus.
    #[inline]
    fn reduce(&self, [low, high]: [u128; 2]) -> u128 {
        let divisor = self.value << self.shift;
        let (low, high) = (low << self.shift, high << self.shift | low >> 1 >> (127 - self.shift));
        let [fraction, estimate] = wide_product(self.reciprocal, high);
        let (fraction, carry) = fraction.overflowing_add(low);
        let quotient = estimate.wrapping_add(high).wrapping_add(1 + u128::from(carry));
        let rest = low.wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > fraction, rest.wrapping_add(divisor), rest);
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    #[inline]
    pub(super) fn add(&self, a: u128, b: u128) -> u128 {
        self.sub(a, self.value - b)
    }

    #[inline]
    pub(super) fn sub(&self, a: u128, b: u128) -> u128 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.value, 0))
    }

    #[inline]
    pub(super) fn mul(&self, a: u128, b: u128) -> u128 {
        self.reduce(wide_product(a, b))
    }

    /// The sum of the products, reduced once.
    pub(super) fn dot(&self, pairs: impl Iterator<Item = (u128, u128)>) -> u128 {
        let (mut low, mut high) = (0_u128, 0);
        for (a, b) in pairs {
            let carry;
            let [lower, upper] = wide_product(a, b);
            (low, carry) = low.overflowing_add(lower);
            high = self.add(high, upper + u128::from(carry));
        }
        self.reduce([low, high])
    }

    /// The inverse of a unit. The multipliers alternate in sign, and only their sizes are kept.
    pub(super) fn inverse(&self, a: u128) -> u128 {
        budget::spend(128);
        let (mut remainders, mut multipliers, mut is_negative) = ((self.value, a), (0, 1), false);
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 - quotient * remainders.1);
            multipliers = (multipliers.1, multipliers.0 + quotient * multipliers.1);
            is_negative = !is_negative;
        }
        if is_negative { self.value - multipliers.1 } else { multipliers.1 }
    }
}
