//! Arithmetic modulo a number below 2^63, with a reciprocal in place of division.

use crate::vectors::vectorized;
use crate::{Integer, budget};

/// A modulus, prepared for the two-word division of Möller and Granlund.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) value: u64,
    shift: u32,
    reciprocal: u64,
}

impl Modulus {
    pub(super) const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        Self { value, shift, reciprocal: (u128::MAX / (value << shift) as u128) as u64 }
    }

    /// The residue of a number whose upper word is below the modulus.
    #[inline(always)]
    pub(super) fn reduce(self, n: u128) -> u64 {
        self.reduce_shifted(n << (self.shift & 63))
    }

    #[inline(always)]
    fn reduce_shifted(self, n: u128) -> u64 {
        let divisor = self.value << self.shift;
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of `high · 2^64 + low`, where `high` is a residue.
    #[inline(always)]
    fn append(self, high: u64, low: u64) -> u64 {
        self.reduce(u128::from(high) << 64 | u128::from(low))
    }

    #[inline(always)]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.value))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.value))
    }

    #[inline(always)]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) * u128::from(b))
    }

    /// The sum of the products, reduced once.
    #[inline(always)]
    pub(super) fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0);
        for (a, b) in pairs {
            let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        self.reduce_words([sum as u64, (sum >> 64) as u64, carries])
    }

    /// The residue of three words from the lowest, of which the last is a residue.
    #[inline(always)]
    pub(super) fn reduce_words(self, [low, middle, high]: [u64; 3]) -> u64 {
        self.append(if high == 0 && middle < self.value { middle } else { self.append(high, middle) }, low)
    }

    /// `total += factor · row`. By Shoup's method, one division serves all the products.
    #[inline]
    pub(super) fn add_row(self, total: &mut [u64], factor: u64, row: &[u64]) {
        if self.value >> 31 == 0 && row.len() >= 8 {
            return self.add_row_of_half_words(total, factor as u32, row);
        }
        let share = (u128::from(factor) << 64) / u128::from(self.value);
        for (sum, &c) in total.iter_mut().zip(row) {
            let quotient = ((u128::from(share as u64) * u128::from(c)) >> 64) as u64;
            let product = factor.wrapping_mul(c).wrapping_sub(quotient.wrapping_mul(self.value));
            *sum = self.add(*sum, product.min(product.wrapping_sub(self.value)));
        }
    }

    /// The same for a modulus below 2^31. Vector instructions multiply half words.
    fn add_row_of_half_words(self, total: &mut [u64], factor: u32, row: &[u64]) {
        let (p, share) = (self.value as u32, ((u64::from(factor) << 32) / self.value) as u32);
        vectorized(
            #[inline(always)]
            move || {
                let reduced = |a: u32| a.min(a.wrapping_sub(p));
                for (sum, &c) in total.iter_mut().zip(row) {
                    let quotient = ((u64::from(share) * u64::from(c as u32)) >> 32) as u32;
                    let product = factor.wrapping_mul(c as u32).wrapping_sub(quotient.wrapping_mul(p));
                    *sum = reduced((*sum as u32).wrapping_add(reduced(product))).into();
                }
            },
        );
    }

    /// The inverse of a unit.
    pub(super) fn inverse(self, a: u64) -> u64 {
        let (mut remainders, mut multipliers) = ((self.value, a), (0_i64, 1_i64));
        while remainders.1 > 1 {
            let quotient = (remainders.0 / remainders.1) as i64;
            remainders = (remainders.1, remainders.0 % remainders.1);
            multipliers = (multipliers.1, multipliers.0 - quotient * multipliers.1);
        }
        multipliers.1.rem_euclid(self.value as i64) as u64
    }

    #[inline]
    pub(super) fn residue(self, n: &Integer) -> u64 {
        let magnitude = match n.to_i64().map(i64::unsigned_abs) {
            Some(small) if small < self.value => small,
            Some(small) => self.append(0, small),
            None => {
                budget::spend(n.bits() as usize / 64);
                self.residue_of_limbs(n)
            }
        };
        if n.is_negative() { self.sub(0, magnitude) } else { magnitude }
    }

    fn residue_of_limbs(self, n: &Integer) -> u64 {
        if n.bits() <= 256 {
            return n.fold_limbs(0, |high, limb| self.append(high, limb));
        }
        // Horner's scheme on two words that are never reduced.
        let base = self.append(1, 0);
        let [base, square] = [base, self.append(base, 0)].map(u128::from);
        let sum = n.fold_limbs(0, |sum: u128, limb| {
            u128::from(limb) + u128::from(sum as u64) * base + (sum >> 64) * square
        });
        self.reduce_words([sum as u64, (sum >> 64) as u64, 0])
    }

    pub(super) fn pow(self, a: u64, n: u64) -> u64 {
        (0..u64::BITS - n.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if n >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }
}

/// The Miller–Rabin test, with bases that decide every number of one word.
pub(super) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        budget::spend(64);
        let power = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(power), |&x| Some(modulus.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}
