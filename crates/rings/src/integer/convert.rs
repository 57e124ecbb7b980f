//! Conversions to and from text, machine integers, num-bigint and rug.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Integer, Large, Small, big};
use crate::vectors::IntoVec;
use crate::{Error, Result, Ring, ZZ, budget, limits};

/// Up to this many digits, reading them one by one is as quick as any other way.
const BLOCK_DIGITS: usize = 1000;

macro_rules! from_machine_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(n: $type) -> Self {
                i64::try_from(n).map_or_else(|_| Self::large(n.into()), |n| Self(Small(n)))
            }
        }
    )*};
}

from_machine_integers!(i32, u32, i64, u64, i128, u128, usize);

impl TryFrom<&BigInt> for Integer {
    type Error = Error;

    fn try_from(n: &BigInt) -> Result<Self> {
        budget::guard(|| Ok(Self::from_limbs(n.sign() == Sign::Minus, &n.magnitude().to_u64_digits())))
    }
}

impl From<&Integer> for BigInt {
    fn from(n: &Integer) -> Self {
        let bytes: Vec<u8> = n.limbs().into_iter().flat_map(u64::to_le_bytes).into_vec();
        let sign = if n.is_negative() { Sign::Minus } else { Sign::Plus };
        Self::from_biguint(sign, BigUint::from_bytes_le(&bytes))
    }
}

#[cfg(feature = "gmp")]
impl TryFrom<&rug::Integer> for Integer {
    type Error = Error;

    fn try_from(n: &rug::Integer) -> Result<Self> {
        budget::guard(|| Ok(Self::from_big(n.clone())))
    }
}

#[cfg(feature = "gmp")]
impl From<&Integer> for rug::Integer {
    fn from(n: &Integer) -> Self {
        n.to_big().into_owned()
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits, after an optional minus sign.
    fn from_str(text: &str) -> Result<Self> {
        let not_an_integer = || Error::invalid(format!("`{text:.40}` is not an integer"));
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_an_integer());
        }
        if let Ok(small) = text.parse() {
            return Ok(Self(Small(small)));
        }
        // Each digit after the first adds over 3.321928 bits: refuse a huge number before reading it.
        let significant = digits.trim_start_matches('0');
        limits::integer_bits((significant.len() as u64 - 1).saturating_mul(3_321_928) / 1_000_000 + 1)?;
        let magnitude = budget::guard(|| from_digits(significant).ok_or_else(not_an_integer))?;
        if digits.len() < text.len() { budget::guard(|| Ok(-magnitude)) } else { Ok(magnitude) }
    }
}

/// Reads short blocks and joins neighbours again and again, which costs as much as a few products.
fn from_digits(digits: &str) -> Option<Integer> {
    let read = |block| big::parse(str::from_utf8(block).ok()?).map(Integer::from_big);
    let mut blocks = digits.as_bytes().rchunks(BLOCK_DIGITS).map(read).try_into_vec()?;
    let mut base = None;
    while blocks.len() > 1 {
        let next = base.map_or_else(|| ZZ.pow(&10.into(), BLOCK_DIGITS as u64), |base| &base * &base);
        let join =
            |pair: &[Integer]| pair.iter().rev().fold(Integer::ZERO, |high, low| &(&high * &next) + low);
        blocks = blocks.chunks(2).map(join).into_vec();
        base = Some(next);
    }
    blocks.pop()
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => fmt::Display::fmt(n, f),
            Large(n) => fmt::Display::fmt(n, f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
