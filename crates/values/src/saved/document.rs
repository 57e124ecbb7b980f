//! The layout of a saved polynomial, and its JSON.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Result};
use serde::{Deserialize, Serialize};

use super::coefficient::{Coefficient, Named};
use crate::{Alphabet, Context, Element, encoding};

pub(crate) const FORMAT: &str = "polytower";
const NEWEST_VERSION: u64 = 2;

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
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) symmetric: bool,
    pub(crate) ring: SavedRing,
    pub(crate) basis: Family,
    pub(crate) nb_variables: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) coefficients: Option<CoefficientLevel>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) levels: Vec<SavedLevel>,
    pub(crate) terms: Vec<Term>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a ring")]
pub(crate) struct SavedRing {
    pub(crate) ground: String,
    pub(crate) parameters: Vec<String>,
    /// Those beyond x and y.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) alphabets: Vec<String>,
    /// Empty for a fraction that has no main alphabet.
    pub(crate) alphabet: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) swapped: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) anchored: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a basis")]
pub(crate) struct Family {
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) second_alphabet: Option<String>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub(crate) parameters: Named<Coefficient>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) by_permutation: bool,
}

/// How one alphabet of the coefficients is shown. They are always stored as monomials.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an alphabet with a basis and a number of variables")]
pub(crate) struct SavedLevel {
    pub(crate) alphabet: String,
    pub(crate) basis: Family,
    pub(crate) nb_variables: usize,
}

/// The one level of version 1, whose alphabet goes without saying.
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

impl SavedRing {
    pub(super) fn context(&self) -> Result<Context> {
        let alphabets: Result<Vec<_>> =
            self.alphabets.iter().map(|name| Alphabet::named(name)).try_into_vec();
        let context = Context::new(self.ground.parse()?, &self.parameters)?.with_alphabets(alphabets?)?;
        match self.parameters.iter().find(|name| !context.parameters().contains(name)) {
            Some(name) => {
                Err(Error::invalid(format!("`{name}` is both a parameter and a generator of the ground")))
            }
            None => Ok(context),
        }
    }
}

impl Family {
    pub(super) fn unknown(&self) -> Error {
        Error::invalid(format!(
            "there is no basis `{:.40}`, unless a newer polytower has added it",
            self.name
        ))
    }

    /// The values of its parameters, which must be those that are `wanted`.
    pub(super) fn values(
        &self,
        wanted: &[&str],
        read: &dyn Fn(&Coefficient) -> Result<Element>,
    ) -> Result<Vec<Element>> {
        let Named(given) = &self.parameters;
        let mismatch =
            || Error::invalid(format!("the parameters of the basis {} must be {wanted:?}", self.name));
        if given.len() != wanted.len() {
            return Err(mismatch());
        }
        wanted
            .iter()
            .map(|name| read(&given.iter().find(|(own, _)| own == name).ok_or_else(mismatch)?.1))
            .try_into_vec()
    }
}

impl Document {
    /// Whether it needs no more of alphabets than version 1 has.
    pub(crate) fn is_in_x_and_y(&self) -> bool {
        let inner = self
            .levels
            .iter()
            .map(|level| &level.basis)
            .chain(self.coefficients.iter().map(|level| &level.basis));
        self.ring.alphabets.is_empty()
            && !self.ring.alphabet.is_empty()
            && !self.ring.anchored
            && inner.chain([&self.basis]).all(|basis| basis.second_alphabet.is_none())
    }

    pub(crate) fn to_json(&self) -> Result<String> {
        serde_json::to_string(self).map_err(|error| Error::invalid(error.to_string()))
    }

    pub(crate) fn from_json(bytes: &[u8]) -> Result<Self> {
        let text = encoding::lossy(bytes);
        check_header(&text).map_err(|message| Error::new(ErrorKind::BadData, message))?;
        serde_json::from_str(&text).map_err(|error| damaged(Error::invalid(abridged(&error))))
    }
}

/// The error for a file that is ours but breaks the format. Limits and budgets keep their kinds.
pub(crate) fn damaged(cause: Error) -> Error {
    match cause.kind() {
        ErrorKind::Invalid | ErrorKind::DivisionByZero | ErrorKind::NotDivisible => {
            Error::new(ErrorKind::BadData, format!("the saved polynomial is damaged: {cause}"))
        }
        _ => cause,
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
        Some(1..=NEWEST_VERSION) => Ok(()),
        Some(newer @ 1..) => Err(format!(
            "the polynomial was saved in version {newer} of the format, and this polytower reads up to \
             version {NEWEST_VERSION}: install a newer polytower"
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
