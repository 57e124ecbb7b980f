//! The ring that values live in: a ground, some parameters, and alphabets.

use std::sync::{Arc, Mutex};

use itertools::Itertools;
use polytower_bases::{AbstractPolynomialRing, Basis};
use polytower_rings::internal::parallel::lock;
use polytower_rings::internal::{IntoVec, arrange_by_key};
use polytower_rings::{Error, ErrorKind, Result, budget, limits};

use crate::{Alphabet, Ground};
use polytower_scalars::Scalars;

/// Each alphabet can be a level of recursion when a value is written.
const MAX_ALPHABETS: usize = 64;

/// Contexts with a longer sequence of parameters are large, and rare enough to make anew.
const LONGEST_REMEMBERED: usize = 32;

/// Rational functions in named parameters over a [`Ground`], with polynomials in x, y and any other
/// alphabets above them. Values of different contexts can be mixed: the result has all that they have.
#[derive(Clone, Debug)]
pub struct Context(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    ground: Ground,
    parameters: Vec<String>,
    /// In their order, so x and y come first.
    alphabets: Vec<Alphabet>,
    /// The monomials with each alphabet as the main one, and last with none.
    levels: Vec<Basis<Scalars>>,
    /// Larger contexts that were made from it, each with the letter and the length of the sequence that it adds.
    extensions: Mutex<Vec<((&'static str, usize), Context)>>,
}

impl Context {
    /// The context with these parameters, in x and y. Names such as `x1` and `y2` are taken by the
    /// alphabets, and a name that the ground has stays its generator.
    pub fn new(ground: Ground, parameters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        Self::of(ground, parameters.into_iter().map(Into::into).into_vec(), vec![Alphabet::X, Alphabet::Y])
    }

    fn of(ground: Ground, mut parameters: Vec<String>, alphabets: Vec<Alphabet>) -> Result<Self> {
        limits::variables(parameters.len())?;
        if alphabets.len() > MAX_ALPHABETS {
            return Err(Error::new(
                ErrorKind::TooLarge,
                format!("too many alphabets: the limit is {MAX_ALPHABETS}"),
            ));
        }
        let generators = ground.generators();
        parameters.retain(|name| !generators.contains(&&**name));
        let names = parameters.iter().map(String::as_str).chain(generators);
        let is_letter = |name: &&str| alphabets.iter().any(|alphabet| alphabet.digits_in(name).is_some());
        if let Some(name) = names.clone().find(is_letter) {
            return Err(Error::invalid(format!("`{name}` cannot be a parameter: such names are variables")));
        }
        let level = |main: &Alphabet| {
            budget::spend(alphabets.len() * parameters.len());
            let inner = alphabets.iter().copied().filter(|alphabet| alphabet != main).into_vec();
            let scalars = Scalars::new(&ground, &parameters, &inner)?;
            Ok(AbstractPolynomialRing::in_alphabet(scalars, main.name())?.monomial_basis())
        };
        let levels = budget::guard(|| alphabets.iter().chain([&Alphabet::Absent]).map(level).try_into_vec())?;
        Ok(Self(Arc::new(Parts { ground, parameters, alphabets, levels, extensions: Mutex::default() })))
    }

    /// The foot of the tower.
    pub fn ground(&self) -> &Ground {
        &self.0.ground
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    /// The alphabets, in their order.
    pub fn alphabets(&self) -> &[Alphabet] {
        &self.0.alphabets
    }

    /// The same context with these alphabets too.
    pub fn with_alphabets(&self, more: impl IntoIterator<Item = Alphabet>) -> Result<Self> {
        let is_new =
            |alphabet: &Alphabet| *alphabet != Alphabet::Absent && !self.alphabets().contains(alphabet);
        let mut all = more.into_iter().filter(is_new).into_vec();
        if all.is_empty() {
            return Ok(self.clone());
        }
        all.extend(self.alphabets());
        arrange_by_key(&mut all, |&alphabet| alphabet);
        all.dedup();
        Self::of(self.ground().clone(), self.parameters().to_vec(), all)
    }

    /// The same alphabets over another ground, with other parameters.
    pub fn with(
        &self,
        ground: Ground,
        parameters: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::of(ground, parameters.into_iter().map(Into::into).into_vec(), self.alphabets().to_vec())
    }

    /// What `extend` gives for a sequence of parameters, which every element of a quantum basis asks for again.
    pub(crate) fn extended(
        &self,
        sequence: (&'static str, usize),
        extend: &dyn Fn() -> Result<Self>,
    ) -> Result<Self> {
        if let Some((_, known)) = lock(&self.0.extensions).iter().find(|(own, _)| *own == sequence) {
            return Ok(known.clone());
        }
        let larger = extend()?;
        if sequence.1 <= LONGEST_REMEMBERED && larger != *self {
            lock(&self.0.extensions).push((sequence, larger.clone()));
        }
        Ok(larger)
    }

    /// The same context with QQ in place of ZZ.
    pub fn over_rationals(&self) -> Result<Self> {
        match self.ground().is_over_integers() {
            true => self.with(self.ground().over_rationals(), self.parameters()),
            false => Ok(self.clone()),
        }
    }

    /// The least context that holds both, with ZZ inside QQ, both mapping to GF(p), and a ground inside
    /// its quotients.
    pub fn join(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        let ground = self.ground().join(other.ground())?;
        let lacks = |from: &Self, name: &str| !from.has_name(name);
        let holds_both = |a: &Self, b: &Self| {
            *a.ground() == ground
                && !b.parameters().iter().any(|name| lacks(a, name))
                && b.alphabets().iter().all(|alphabet| a.alphabets().contains(alphabet))
        };
        match [(self, other), (other, self)].into_iter().find(|(a, b)| holds_both(a, b)) {
            Some((larger, _)) => Ok(larger.clone()),
            None => {
                let added = other.parameters().iter().filter(|name| lacks(self, name));
                let alphabets = self.alphabets().iter().merge(other.alphabets()).dedup().copied();
                Self::of(
                    ground,
                    self.parameters().iter().chain(added).cloned().into_vec(),
                    alphabets.into_vec(),
                )
            }
        }
    }

    /// Whether this is a parameter, or a generator of the ground.
    pub fn has_name(&self, name: &str) -> bool {
        self.scalars(Alphabet::X).domain().parameters().iter().any(|own| own == name)
    }

    /// The alphabet and the digits of a name such as `y12`.
    pub fn letter<'a>(&self, name: &'a str) -> Option<(Alphabet, &'a str)> {
        self.alphabets().iter().find_map(|alphabet| Some((*alphabet, alphabet.digits_in(name)?)))
    }

    /// The monomials of one of its alphabets.
    pub(crate) fn monomials(&self, main: Alphabet) -> &Basis<Scalars> {
        &self.0.levels[self.alphabets().partition_point(|&alphabet| alphabet < main)]
    }

    pub(crate) fn ring(&self, main: Alphabet) -> &AbstractPolynomialRing<Scalars> {
        self.monomials(main).ring()
    }

    pub(crate) fn scalars(&self, main: Alphabet) -> &Scalars {
        self.ring(main).base_ring()
    }
}

impl PartialEq for Context {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.ground(), self.parameters(), self.alphabets())
                == (other.ground(), other.parameters(), other.alphabets())
    }
}

impl Eq for Context {}
