//! The names of the variables of a [`LaurentRing`], and their numbers.

use super::{Exponents, Laurent, LaurentRing};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Error, Result, Ring, limits};

/// Names are words, so that they stay text in every notation.
pub fn check_name(name: &str) -> Result<()> {
    let mut characters = name.chars();
    let is_word = characters.next().is_some_and(|c| c.is_alphabetic() || c == '_')
        && characters.all(|c| c.is_alphanumeric() || c == '_');
    if is_word {
        Ok(())
    } else {
        Err(Error::invalid(format!("{name:?} is not a name: use letters, digits and _")))
    }
}

/// The number of the variable `name` in `alphabet`, from 1.
fn letter_number(alphabet: &str, name: &str) -> Option<usize> {
    let digits = name.strip_prefix(alphabet).filter(|digits| !digits.starts_with(['0', '+']))?;
    digits.parse().ok().filter(|&number| number <= limits::MAX_VARIABLES)
}

#[doc(hidden)]
impl<R: Ring> LaurentRing<R> {
    /// This ring with the letters of these alphabets after its parameters.
    pub fn with_alphabets(mut self, alphabets: &[&str]) -> Result<Self> {
        for (i, alphabet) in alphabets.iter().enumerate() {
            check_name(alphabet)?;
            if alphabet.ends_with(|c: char| c.is_ascii_digit()) {
                return Err(Error::invalid(format!(
                    "the name of an alphabet cannot end in a digit, as `{alphabet}` does"
                )));
            }
            let is_used = self.parameters.iter().any(|name| letter_number(alphabet, name).is_some())
                || self.base().generator(&format!("{alphabet}1")).is_some();
            if is_used || alphabets[..i].contains(alphabet) {
                return Err(Error::invalid(format!("the alphabet `{alphabet}` is already used in {self}")));
            }
        }
        self.alphabets = alphabets.iter().map(ToString::to_string).collect();
        Ok(self)
    }

    /// The ring in these variables, whose names are known to be distinct, and may be many.
    pub fn in_any_names(base: R, names: Vec<String>) -> Self {
        let mut ring = Self::anonymous(&base);
        ring.parameters = names.into();
        ring
    }

    /// The names of the alphabets.
    pub fn alphabets(&self) -> &[String] {
        &self.alphabets
    }

    /// The number of the variable that is letter `i` of the alphabet of this number, all from 0.
    pub fn letter_position(&self, alphabet: usize, i: usize) -> usize {
        self.parameters.len() + i * self.alphabets.len() + alphabet
    }

    /// The inverse of [`letter_position`](Self::letter_position); `None` for a parameter.
    pub fn letter_at(&self, variable: usize) -> Option<(usize, usize)> {
        let (place, count) = (variable.checked_sub(self.parameters.len())?, self.alphabets.len().max(1));
        Some((place % count, place / count))
    }

    /// The number of a parameter or a letter of this level.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter == name).or_else(|| {
            let mut alphabets = self.alphabets.iter().enumerate();
            alphabets.find_map(|(k, own)| Some(self.letter_position(k, letter_number(own, name)? - 1)))
        })
    }

    /// The name of the variable of this number.
    pub fn name(&self, variable: usize) -> String {
        match self.letter_at(variable) {
            Some((k, i)) => format!("{}{}", self.alphabets.get(k).map_or("_", String::as_str), i + 1),
            None => self.parameters[variable].clone(),
        }
    }

    /// With several alphabets, `f` in a ring that has each after the other, as they are written.
    pub(super) fn by_alphabet(&self, f: &Laurent<R::Element>) -> Option<(Self, Laurent<R::Element>)> {
        let ranges = (self.alphabets.len() > 1).then(|| f.exponent_ranges())?;
        let occurring = (0..ranges.len()).filter(|&variable| ranges[variable] != (0, 0));
        let order = occurring.arranged_by_key(|&variable| self.letter_at(variable));
        let ring = Self::in_any_names(self.base().clone(), order.iter().map(|&i| self.name(i)).into_vec());
        let reordered = |v: Exponents| order.iter().map(|&i| v.get(i).map_or(0, |&e| e)).into_vec();
        Some((ring, Laurent::from_terms(self.base(), f.terms().map(|(v, c)| (reordered(v), c.clone())))))
    }
}
