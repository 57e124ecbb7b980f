//! The language of the `polytower` command.
