//! Rings and values that are chosen at run time, the operations on them, and the saved format.
//!
//! The language and the Python package both stand on this crate. Programs should depend on the `polytower`
//! crate, which re-exports the stable part of this one.

mod context;
mod element;
pub mod encoding;
pub mod operations;
mod picture;
pub mod saved;
mod symmetric;
mod value;

pub use context::Context;
pub use element::{Element, ElementCallBack, Factored, Level, NamedBasis, Traits, families};
pub use picture::Picture;
pub use polytower_bases::internal::{FamilyEntry, Role};
pub use polytower_scalars::{Alphabet, Ground, Quotient};
pub use polytower_symmetric::SymmetricFamily;
pub use symmetric::{NamedSymmetricBasis, Symmetric};
pub use value::Value;
