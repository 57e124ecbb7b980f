//! The sessions of V. Pons, *Multivariate Polynomials in Sage*, Séminaire Lotharingien de
//! Combinatoire 66 (2011), B66z. Each test is one section, and what it shows is in `snapshots/`.
//!
//! Bases keep the names that they have in the article.
#![allow(non_snake_case)]

/// Adds an expression and its value to a session.
macro_rules! show {
    ($session:ident, $value:expr) => {
        $session.record(stringify!($value), &$value)
    };
}

mod applications;
mod bases;
mod polynomials;
mod two_alphabets;

use std::fmt::Display;

use itertools::Itertools;

#[derive(Default)]
struct Session(String);

impl Session {
    fn record(&mut self, input: &str, output: &dyn Display) {
        self.0 += &format!("> {}\n{output}\n\n", input.split_whitespace().join(" "));
    }

    fn check(self, name: &str) -> polytower::Result<()> {
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path("../../snapshots");
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(format!("article_{name}"), self.0));
        Ok(())
    }
}
