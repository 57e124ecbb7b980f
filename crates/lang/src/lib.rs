//! The language of the `polytower` command.

pub mod decode;
pub mod diagnostic;
pub mod syntax;
