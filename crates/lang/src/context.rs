//! The ring that values live in: a ground, some parameters, and the alphabets x and y.

use std::sync::Arc;

use polytower_bases::AbstractPolynomialRing;
use polytower_rings::{Error, Result};

use crate::NamedBasis;
use crate::scalars::{Ground, Scalars};

/// One of the two alphabets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// `x1, x2, …`
    X,
    /// `y1, y2, …`
    Y,
}

impl Alphabet {
    /// `"x"` or `"y"`.
    pub fn name(self) -> &'static str {
        if self == Self::X { "x" } else { "y" }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::X, Self::Y].into_iter().find(|alphabet| alphabet.name() == name)
    }

    /// The other alphabet.
    #[must_use]
    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }

    /// The alphabet and the digits of a name such as `y12`.
    pub(crate) fn of_letter(name: &str) -> Option<(Self, &str)> {
        let split = |alphabet: Self| Some((alphabet, name.strip_prefix(alphabet.name())?));
        let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        split(Self::X).or_else(|| split(Self::Y)).filter(|(_, digits)| is_number(digits))
    }
}

/// Rational functions in named parameters over a [`Ground`], with polynomials in x and y above them.
/// Values of different contexts can be mixed: the result has the parameters of both.
#[derive(Clone, Debug)]
pub struct Context(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    ground: Ground,
    parameters: Vec<String>,
    /// Polynomials in x over functions of y, and the other way round.
    levels: [AbstractPolynomialRing<Scalars>; 2],
    monomials: NamedBasis,
}

impl Context {
    /// The context with these parameters. Names such as `x1` and `y2` are taken by the alphabets.
    pub fn new(ground: Ground, parameters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let parameters: Vec<String> = parameters.into_iter().map(Into::into).collect();
        if let Some(name) = parameters.iter().find(|name| Alphabet::of_letter(name).is_some()) {
            return Err(Error::invalid(format!("`{name}` cannot be a parameter: such names are variables")));
        }
        let level = |main: Alphabet| {
            AbstractPolynomialRing::in_alphabet(
                Scalars::new(&ground, &parameters, main.other().name())?,
                main.name(),
            )
        };
        let levels = [level(Alphabet::X)?, level(Alphabet::Y)?];
        Ok(Self(Arc::new(Parts { ground, parameters, levels, monomials: NamedBasis::monomials() })))
    }

    /// The foot of the tower.
    pub fn ground(&self) -> &Ground {
        &self.0.ground
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    /// The least context that holds both, with ZZ inside QQ and both mapping to GF(p).
    pub fn join(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        let ground = match (self.ground(), other.ground()) {
            (a @ Ground::Prime(_), b @ Ground::Prime(_)) if a != b => {
                return Err(Error::invalid(format!(
                    "the operands belong to different rings, over {a} and over {b}"
                )));
            }
            (ground @ Ground::Prime(_), _) | (ground, Ground::Integers) | (_, ground) => ground,
        };
        let missing = |from: &Self, name: &String| !from.parameters().contains(name);
        let holds_both =
            |a: &Self, b: &Self| a.ground() == ground && !b.parameters().iter().any(|name| missing(a, name));
        match [(self, other), (other, self)].into_iter().find(|(a, b)| holds_both(a, b)) {
            Some((larger, _)) => Ok(larger.clone()),
            None => {
                let added = other.parameters().iter().filter(|name| missing(self, name));
                Self::new(ground.clone(), self.parameters().iter().chain(added))
            }
        }
    }

    pub(crate) fn ring(&self, main: Alphabet) -> &AbstractPolynomialRing<Scalars> {
        &self.0.levels[main as usize]
    }

    pub(crate) fn scalars(&self, main: Alphabet) -> &Scalars {
        self.ring(main).base_ring()
    }

    pub(crate) fn monomials(&self) -> &NamedBasis {
        &self.0.monomials
    }
}

impl PartialEq for Context {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.ground() == other.ground() && self.parameters() == other.parameters())
    }
}

impl Eq for Context {}
