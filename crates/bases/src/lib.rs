//! Polynomials in the bases of algebraic combinatorics, over any ring of the tower.
//!
//! Programs should depend on the `polytower` crate, which re-exports the stable part of this one.

mod applications;
mod basis;
mod branching;
mod cache;
mod catalogue;
mod diagram;
mod direct;
mod families;
mod family;
mod flag;
mod flagged_schur;
mod hook_content;
mod horner;
mod linear;
#[doc(hidden)]
pub mod littlewood_richardson;
mod mixed_differences;
mod operator;
mod patterns;
mod peeling;
mod permutation;
mod polynomial;
mod ring;
mod stanley;
mod terms;
mod transition;
mod triangular;

pub use applications::{projective_degree, schur_determinant, schur_matrix};
pub use basis::Basis;
pub use diagram::{Diagram, Tile};
pub use families::CallBack;
pub use family::{Family, Indices, Substitution};
pub use flag::{FlagClass, FlagRing, FlagVariety};
pub use linear::{express, transition_matrix};
pub use operator::{Operator, RootType};
pub use permutation::Permutation;
pub use polynomial::{Polynomial, SignPattern};
pub use ring::{AbstractPolynomialRing, DoubleAbstractPolynomialRing};

/// What the other crates of polytower build on. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cache::Cache;
    pub use crate::catalogue::{CATALOGUE, FamilyEntry, Role};
    pub use crate::families::lacking_parameters;
    pub use crate::mixed_differences::MixedDifferences;
    pub use crate::permutation::next_arrangement;
    pub use crate::polynomial::Nested;
    pub use crate::stanley::stanley;
}

/// The terms of a polynomial over `R`: monomials or indices, with their coefficients.
type Terms<R> = polytower_rings::Laurent<<R as polytower_rings::Ring>::Element>;

/// The same cases in every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(2011), failure_persistence: None, ..Config::default() }
}
