//! Polynomials in the bases of algebraic combinatorics, over any ring of the tower.
//!
//! Programs should depend on the `polytower` crate, which re-exports the stable part of this one.

mod applications;
mod basis;
mod cache;
mod families;
mod family;
mod horner;
mod operator;
mod peeling;
mod permutation;
mod polynomial;
mod ring;
mod transition;

pub use applications::{projective_degree, schur_determinant, schur_matrix};
pub use basis::Basis;
pub use families::CallBack;
pub use operator::{Operator, RootType};
pub use permutation::Permutation;
pub use polynomial::{Polynomial, SignPattern};
pub use ring::{AbstractPolynomialRing, DoubleAbstractPolynomialRing};

/// The terms of a polynomial over `R`: monomials or indices, with their coefficients.
type Terms<R> = polytower_rings::Laurent<<R as polytower_rings::Ring>::Element>;

/// The same cases in every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(2011), failure_persistence: None, ..Config::default() }
}
