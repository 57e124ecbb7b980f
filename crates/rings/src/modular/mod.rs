//! What gcds and factoring share: finite fields, images of polynomials in them, and
//! the way back.

mod double;
mod extension;
mod field;
mod grading;
mod half_gcd;
mod image_field;
mod interpolation;
mod large;
mod large_field;
mod log_tables;
mod modulus;
mod polynomial_modulus;
mod probe;
mod random;
mod recurrence;
mod remaindering;
pub(crate) mod splitting;
mod strides;
mod table;
#[cfg(test)]
mod tests;
mod transform;
pub(crate) mod univariate;

pub(crate) use field::{Fields, FiniteField};
pub(crate) use grading::Grading;
pub(crate) use image_field::{Dense, ImageField, Residue};
pub(crate) use interpolation::{BlackBox, Candidates, Images, Walk, interpolate, interpolate_integers};
pub(crate) use large::LargeModulus;
pub(crate) use large_field::LargeField;
pub(crate) use polynomial_modulus::PolynomialModulus;
pub use probe::Probe;
pub(crate) use random::Random;
pub(crate) use remaindering::Remainders;
pub(crate) use strides::Strides;
pub(crate) use table::Table;
pub(crate) use transform::{Plan, Sequence, own_primes};

use crate::{Integer, Laurent, budget};

/// A polynomial over Z or GF(p).
pub(crate) type Polynomial = Laurent<Integer>;

/// A univariate polynomial of higher degree is never spelled out as an array.
pub(crate) const MAX_DENSE_DEGREE: usize = 1 << 22;

/// An array of zeros, within the budget.
pub(crate) fn zeros<T: Clone + From<u32>>(count: usize) -> Vec<T> {
    budget::spend(count / 8);
    budget::reserve(count as f64, size_of::<T>());
    vec![0.into(); count]
}
