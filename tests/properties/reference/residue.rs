//! Numbers modulo a prime so large that no two values agree by accident.

use std::ops::{Add, Div, Mul, Neg, Sub};

pub const PRIME: u64 = (1 << 61) - 1;
pub const ZERO: Residue = Residue(0);
pub const ONE: Residue = Residue(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue(pub u64);

impl Residue {
    pub fn pow(self, exponent: i64) -> Self {
        assert!(exponent >= 0 || self != ZERO, "the reference met a pole");
        let exponent = exponent.rem_euclid(PRIME as i64 - 1);
        let bits = (0..i64::BITS - exponent.leading_zeros()).rev();
        bits.fold(ONE, |power, bit| power * power * if exponent >> bit & 1 == 1 { self } else { ONE })
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }
}

impl Neg for Residue {
    type Output = Self;

    fn neg(self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }
}

impl Sub for Residue {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Residue {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self((u128::from(self.0) * u128::from(other.0) % u128::from(PRIME)) as u64)
    }
}

impl Div for Residue {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Mul::mul(self, other.pow(-1))
    }
}
