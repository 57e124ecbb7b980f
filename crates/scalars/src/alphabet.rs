//! Alphabets: the names of sequences of variables.

use std::fmt;

use polytower_rings::{Error, Result};

/// Names are held in place, so that an alphabet is copied like a number.
const LONGEST_NAME: usize = 23;

/// An alphabet. In their order, the letters of a later one are coefficients to an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Alphabet {
    /// `x1, x2, …`
    X,
    /// `y1, y2, …`
    Y,
    /// One that a user declared, by its name padded with zeros.
    Declared([u8; LONGEST_NAME]),
    /// The main alphabet of a fraction that has none, because any variable may be in its denominator.
    Absent,
}

impl Alphabet {
    /// The alphabet of this name, which must be a short word of letters.
    pub fn named(name: &str) -> Result<Self> {
        if name.is_empty() || name.len() > LONGEST_NAME || !name.chars().all(char::is_alphabetic) {
            let message = format!("`{name:.40}` cannot name an alphabet: use a few letters, and no digits");
            return Err(Error::invalid(message));
        }
        let mut bytes = [0; LONGEST_NAME];
        bytes[..name.len()].copy_from_slice(name.as_bytes());
        Ok([Self::X, Self::Y].into_iter().find(|own| own.name() == name).unwrap_or(Self::Declared(bytes)))
    }

    /// Its name.
    pub fn name(&self) -> &str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Declared(bytes) => str::from_utf8(bytes).unwrap_or_default().trim_end_matches('\0'),
            Self::Absent => "_none_",
        }
    }

    /// The digits of a name such as `y12`, if it is one of its letters, or looks like one.
    pub fn digits_in<'a>(&self, name: &'a str) -> Option<&'a str> {
        let is_number =
            |digits: &&str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        name.strip_prefix(self.name()).filter(is_number)
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
