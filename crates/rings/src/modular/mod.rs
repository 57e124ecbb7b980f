//! What gcds and factoring share: finite fields that fit a word, images of polynomials in them, and
//! the way back.

mod extension;
mod field;
mod grading;
mod interpolation;
mod modulus;
mod probe;
mod random;
mod recurrence;
mod remaindering;
pub(crate) mod splitting;
mod strides;
mod table;
pub(crate) mod univariate;

pub(crate) use field::{Fields, FiniteField};
pub(crate) use grading::Grading;
pub(crate) use interpolation::{BlackBox, Images, interpolate};
pub use probe::Probe;
pub(crate) use random::Random;
pub(crate) use remaindering::Remainders;
pub(crate) use strides::Strides;
pub(crate) use table::Table;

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
