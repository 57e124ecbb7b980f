//! Coefficient rings, and sparse Laurent polynomials over any of them.
//!
//! A ring is a value and its elements are plain data: see [`Ring`]. Programs should depend on the
//! `polytower` crate, which re-exports the stable part of this one.

pub mod budget;
mod error;
mod expression;
mod factor;
mod fraction;
mod gcd;
mod integer;
mod laurent;
pub mod laws;
mod lift;
pub mod limits;
mod map;
pub mod matrix;
mod modular;
mod ordered;
mod packed;
#[doc(hidden)]
pub mod parametric;
mod prime_field;
mod quotient;
mod rational;
mod ring;
mod sign;
mod sorting;
mod vectors;

pub use budget::{Budget, Canceller};
pub use error::{Error, ErrorKind, Result};
pub use expression::{Expression, Notation};
pub use fraction::{Fraction, FractionField};
pub use integer::{Integer, Integers, ZZ};
pub use laurent::{Exponents, Laurent, LaurentRing};
pub use map::{RingMap, Tower};
pub use matrix::determinant;
pub use parametric::Parametric;
pub use prime_field::PrimeField;
pub use quotient::{ExtensionField, QuotientRing, Residue};
pub use rational::{QQ, Rational, Rationals};
pub use ring::{Cofactors, Factorization, Field, GcdDomain, IntegralDomain, Ring};
pub use sign::{Sign, Signed};

/// What the other crates of polytower build their kernels on. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::budget::parallel;
    pub use crate::expression::{Label, Literature, Style, Subscript};
    pub use crate::laurent::{
        Builder, Delegate, Key, Layout, Shape, Total, Wide, check_name, integer_delegate, sort_and_combine,
    };
    pub use crate::lift::Lift;
    pub use crate::matrix::echelon::Echelon;
    pub use crate::modular::Probe;
    pub use crate::ordered::OrderedMap;
    pub use crate::packed::Packed;
    pub use crate::quotient::{Number, Numbers, cyclotomic_coefficients, irreducible_modulus};

    pub use crate::sorting::{Arrange, arrange_by_key, sort_by};
    pub use crate::vectors::{IntoVec, push_reserved, vectorized};

    /// A fast hash map whose iteration order is the same in every run.
    pub type HashMap<K, V> = std::collections::HashMap<K, V, foldhash::fast::FixedState>;
}
