//! Fixed limits on size. Past them a computation is refused with [`ErrorKind::TooLarge`].

use crate::{Error, ErrorKind, Result};

/// The largest absolute value of an exponent, or of an entry of an index.
pub const MAX_EXPONENT: i32 = i32::MAX;

/// The most variables in one alphabet.
pub const MAX_VARIABLES: usize = 4096;

/// The most bits in an integer: about 1.26 million decimal digits.
pub const MAX_INTEGER_BITS: u64 = 1 << 22;

/// The highest degree of the modulus of a quotient ring, and of a field over its prime field.
pub const MAX_MODULUS_DEGREE: usize = 4096;

/// The value as an exponent, if it is within [`MAX_EXPONENT`].
#[inline]
pub fn exponent(value: i64) -> Result<i32> {
    if value.unsigned_abs() <= MAX_EXPONENT as u64 { Ok(value as i32) } else { Err(large_exponent()) }
}

#[cold]
fn large_exponent() -> Error {
    Error::new(ErrorKind::TooLarge, format!("an exponent is too large: the limit is ±{MAX_EXPONENT}"))
}

/// The value as a number of variables, if it is within [`MAX_VARIABLES`].
pub fn variables(count: usize) -> Result<usize> {
    if count <= MAX_VARIABLES {
        return Ok(count);
    }
    Err(Error::new(ErrorKind::TooLarge, format!("too many variables: the limit is {MAX_VARIABLES}")))
}

/// The value as the degree of a modulus, if it is within [`MAX_MODULUS_DEGREE`].
pub fn modulus_degree(degree: usize) -> Result<usize> {
    if degree <= MAX_MODULUS_DEGREE {
        return Ok(degree);
    }
    let message = format!("the degree of the modulus is too large: the limit is {MAX_MODULUS_DEGREE}");
    Err(Error::new(ErrorKind::TooLarge, message))
}

pub(crate) fn integer_bits(bits: u64) -> Result<()> {
    if bits <= MAX_INTEGER_BITS {
        return Ok(());
    }
    let message = format!("an integer is too large: the limit is {MAX_INTEGER_BITS} bits");
    Err(Error::new(ErrorKind::TooLarge, message))
}
