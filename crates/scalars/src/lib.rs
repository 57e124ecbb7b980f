//! One ring for every tower that is chosen at run time.
//!
//! The generic code of the families is compiled over it here, once. Programs should depend on the `polytower` crate.

mod alphabet;
mod ground;
mod scalars;

pub use alphabet::Alphabet;
pub use ground::{Ground, Quotient};
use polytower_bases::internal::FamilyEntry;
use polytower_bases::{AbstractPolynomialRing, Basis};
use polytower_rings::Result;
pub use scalars::{Residues, Scalar, Scalars, gathered, scattered};

/// [`FamilyEntry::basis`], over the scalars.
#[inline(never)]
pub fn basis(
    entry: &FamilyEntry,
    ring: &AbstractPolynomialRing<Scalars>,
    values: &[Scalar],
    second: &str,
) -> Result<Basis<Scalars>> {
    entry.basis(ring, values, second)
}
