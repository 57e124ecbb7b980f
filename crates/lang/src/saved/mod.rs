//! The saved format, which `docs/saved-format.md` specifies.

mod coefficient;
mod document;
mod file;
mod generic;

pub(crate) use coefficient::{Coefficient, Named};
pub(crate) use document::{CoefficientLevel, Document, FORMAT, Family, SavedRing, Term, VERSION};
pub(crate) use file::{in_file, read, write};
pub use generic::{from_json, load, save, to_json};
use polytower_rings::{Error, ErrorKind};

/// The error for a file that is ours but breaks the format. Limits and budgets keep their kinds.
pub(crate) fn damaged(cause: Error) -> Error {
    match cause.kind() {
        ErrorKind::Invalid | ErrorKind::DivisionByZero | ErrorKind::NotDivisible => {
            Error::new(ErrorKind::BadData, format!("the saved polynomial is damaged: {cause}"))
        }
        _ => cause,
    }
}
