//! The layout of a saved polynomial, and its JSON.

use polytower_rings::{Error, ErrorKind, Result};
use serde::{Deserialize, Serialize};

use super::coefficient::{Coefficient, Named};
use super::damaged;
use crate::decode_lossy;

pub(crate) const FORMAT: &str = "polytower";
pub(crate) const VERSION: u64 = 1;

/// What every version has, and all that is read of a file until it is known to be of ours.
#[derive(Deserialize)]
struct Header {
    format: Option<serde_json::Value>,
    version: Option<serde_json::Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Document {
    pub(crate) format: String,
    pub(crate) version: u64,
    pub(crate) ring: SavedRing,
    pub(crate) basis: Family,
    pub(crate) nb_variables: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) coefficients: Option<CoefficientLevel>,
    pub(crate) terms: Vec<Term>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a ring")]
pub(crate) struct SavedRing {
    pub(crate) ground: String,
    pub(crate) parameters: Vec<String>,
    pub(crate) alphabet: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) swapped: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a basis")]
pub(crate) struct Family {
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub(crate) parameters: Named<Coefficient>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) by_permutation: bool,
}

/// How coefficients are shown. They are always stored as monomials.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a basis with a number of variables")]
pub(crate) struct CoefficientLevel {
    pub(crate) basis: Family,
    pub(crate) nb_variables: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a term")]
pub(crate) struct Term {
    pub(crate) index: Vec<i32>,
    pub(crate) coefficient: Coefficient,
}

impl Document {
    pub(crate) fn to_json(&self) -> Result<String> {
        serde_json::to_string(self).map_err(|error| Error::invalid(error.to_string()))
    }

    pub(crate) fn from_json(bytes: &[u8]) -> Result<Self> {
        let text = decode_lossy(bytes);
        check_header(&text).map_err(|message| Error::new(ErrorKind::BadData, message))?;
        serde_json::from_str(&text).map_err(|error| damaged(Error::invalid(abridged(&error))))
    }
}

fn check_header(text: &str) -> Result<(), String> {
    const FOREIGN: &str = "this is not a polynomial saved by polytower";
    match text.trim_start().chars().next() {
        None => return Err("there is no saved polynomial: the data is empty".into()),
        Some('{') => {}
        Some(_) => return Err(format!("{FOREIGN}: it is no JSON object")),
    }
    let Header { format, version } = serde_json::from_str(text).map_err(|error| match error.is_eof() {
        true => "the saved polynomial is truncated: its JSON stops before the end".to_owned(),
        false => format!("{FOREIGN}, or it is damaged: {}", abridged(&error)),
    })?;
    if format.is_none_or(|format| format != FORMAT) {
        return Err(format!("{FOREIGN}: it lacks \"format\": \"{FORMAT}\""));
    }
    match version.and_then(|version| version.as_u64()) {
        Some(VERSION) => Ok(()),
        Some(newer @ VERSION..) => Err(format!(
            "the polynomial was saved in version {newer} of the format, and this polytower reads up to \
             version {VERSION}: install a newer polytower"
        )),
        _ => Err("the saved polynomial is damaged: \"version\" must be a whole number from 1".into()),
    }
}

/// A message without Rust's types. It may quote a string of any length from the file.
fn abridged(error: &serde_json::Error) -> String {
    let message = error
        .to_string()
        .replace("expected usize", "expected a count")
        .replace("expected i32", "expected an exponent");
    match message.chars().nth(240) {
        Some(_) => format!("{message:.160}... at line {} column {}", error.line(), error.column()),
        None => message,
    }
}
