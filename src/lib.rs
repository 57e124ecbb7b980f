#![doc = include_str!("../README.md")]

pub use polytower_bases::{
    AbstractPolynomialRing, Basis, CallBack, DoubleAbstractPolynomialRing, Operator, Permutation, Polynomial,
    RootType, SignPattern, projective_degree, schur_determinant, schur_matrix,
};
pub use polytower_rings::{
    Budget, Canceller, Cofactors, Error, ErrorKind, Exponents, Expression, Factorization, Field, Fraction,
    FractionField, GcdDomain, Integer, Integers, IntegralDomain, Laurent, LaurentRing, Notation, PrimeField,
    QQ, Rational, Rationals, Result, Ring, RingMap, Sign, Signed, Tower, ZZ, determinant, laws,
};

/// Fixed limits on size. Past them a computation is refused with [`ErrorKind::TooLarge`].
pub mod limits {
    pub use polytower_rings::limits::{MAX_EXPONENT, MAX_INTEGER_BITS, MAX_VARIABLES};
}

/// What the arithmetic of a user's own ring calls to obey the [`Budget`].
pub mod budget {
    pub use polytower_rings::budget::{refuse, reserve, spend};
}

/// The Rust blocks of the manual run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/bases.md")]
    struct Bases;
    #[doc = include_str!("../docs/conventions.md")]
    struct Conventions;
    #[doc = include_str!("../docs/rings.md")]
    struct Rings;
}
