//! A basis that is not tied to a ring: it can be made in any context and any alphabet.

use std::fmt;
use std::sync::{Arc, Mutex};

use polytower_bases::internal::{CATALOGUE, FamilyEntry, Role};
use polytower_bases::{Basis, CallBack, RootType};
use polytower_rings::internal::{IntoVec, parallel::lock};
use polytower_rings::{Error, Result, Ring};

use super::Element;
use crate::{Alphabet, Context, Ground};
use polytower_scalars::{Scalar, Scalars};

/// How many rings a basis remembers its expansions for.
const REMEMBERED_RINGS: usize = 4;

/// What the rule of a user's basis calls for the expansion of another element.
pub type ElementCallBack = Arc<dyn Fn(&[i32]) -> Result<Element> + Send + Sync>;

type Rule = dyn Fn(&[i32], ElementCallBack) -> Result<Element> + Send + Sync;

/// Every family that has a name in the language.
pub fn families() -> impl Iterator<Item = &'static FamilyEntry> + Clone {
    CATALOGUE.iter().copied().filter(|entry| entry.role != Role::Coefficients)
}

#[derive(Clone)]
enum Source {
    /// With values for its parameters, or none to use their names.
    Catalogue(&'static FamilyEntry, Vec<Element>),
    Rule(String, RootType, Arc<Rule>),
}

struct Definition {
    source: Source,
    /// It counts in a double family only.
    second: Alphabet,
    made: Mutex<Vec<Basis<Scalars>>>,
}

/// What a family is like, whatever its ring and its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Traits {
    /// The type of its last simple operator.
    pub root_type: RootType,
    /// Whether its indices are the codes of permutations.
    pub takes_permutations: bool,
    /// Whether a trailing zero changes an element.
    pub depends_on_nb_variables: bool,
}

/// A family with its parameters. Clones share their caches.
#[derive(Clone)]
pub struct NamedBasis {
    /// `None` stands for the plain monomials, which every context has at hand.
    definition: Option<Arc<Definition>>,
    by_permutation: bool,
}

impl NamedBasis {
    fn new(source: Source, second: Alphabet) -> Self {
        let is_plain = matches!(source, Source::Catalogue(entry, _) if entry == CATALOGUE[0]);
        let definition = (!is_plain).then(|| Arc::new(Definition { source, second, made: Mutex::default() }));
        Self { definition, by_permutation: false }
    }

    pub(crate) fn of(entry: &'static FamilyEntry) -> Self {
        Self::new(Source::Catalogue(entry, Vec::new()), Alphabet::Y)
    }

    /// The monomial basis.
    pub const fn monomials() -> Self {
        Self { definition: None, by_permutation: false }
    }

    /// The family of this name in the catalogue.
    pub fn builtin(name: &str) -> Option<Self> {
        CATALOGUE.iter().find(|entry| entry.name == name).map(|entry| Self::of(entry))
    }

    /// Every basis that a name such as `Ky`, `zB` or `YYxz` can mean among these alphabets, with the
    /// alphabet that it picks, if it picks one other than x.
    pub fn readings(name: &str, alphabets: &[Alphabet]) -> Vec<(Self, Option<Alphabet>)> {
        let named = |name: &str| alphabets.iter().copied().find(|alphabet| alphabet.name() == name);
        let suffix = |rest: &str| if rest.is_empty() { Some(Alphabet::X) } else { named(rest) };
        // The article writes monomials as `m`.
        let mut found = name
            .strip_prefix('m')
            .and_then(suffix)
            .map(|main| (Self::monomials(), main))
            .into_iter()
            .into_vec();
        for entry in families() {
            let rest = name.strip_prefix(entry.name);
            let main = match entry.role {
                Role::Monomials => name.strip_suffix(&entry.name_in("", None)).and_then(named),
                Role::Double => rest.and_then(suffix).filter(|&main| main <= Alphabet::Y),
                _ => rest.and_then(suffix),
            };
            found.extend(main.map(|main| (Self::of(entry), main)));
            let Some(rest) = rest.filter(|_| entry.role == Role::Double) else { continue };
            for &main in alphabets {
                let second = rest.strip_prefix(main.name()).and_then(named).filter(|&second| second != main);
                found.extend(
                    second.map(|second| (Self::new(Source::Catalogue(entry, Vec::new()), second), main)),
                );
            }
        }
        found.into_iter().map(|(basis, main)| (basis, (main != Alphabet::X).then_some(main))).into_vec()
    }

    /// A basis defined by a rule, as in [`linear_basis`](polytower_bases::AbstractPolynomialRing::linear_basis).
    pub fn from_rule(
        name: &str,
        root_type: RootType,
        rule: impl Fn(&[i32], ElementCallBack) -> Result<Element> + Send + Sync + 'static,
    ) -> Result<Self> {
        polytower_rings::internal::check_name(name)?;
        Ok(Self::new(Source::Rule(name.into(), root_type, Arc::new(rule)), Alphabet::Y))
    }

    fn redefined(&self, entry: &'static FamilyEntry, values: Vec<Element>, second: Alphabet) -> Self {
        Self { by_permutation: self.by_permutation, ..Self::new(Source::Catalogue(entry, values), second) }
    }

    /// The same family with values for its parameters, in the order of [`FamilyEntry::parameters`].
    pub fn with_parameters(&self, values: Vec<Element>) -> Result<Self> {
        let entry = self.entry().filter(|entry| entry.parameters.len() == values.len());
        let entry = entry.ok_or_else(|| {
            Error::invalid(format!("wrong number of parameters for the basis {}", self.name()))
        })?;
        let mut are_symbols = true;
        for (value, name) in values.iter().zip(entry.parameters) {
            let context = value.context();
            are_symbols &= context.has_name(name) && value.equals(&Element::generator(context, name)?)?;
        }
        let second = self.second_alphabet().unwrap_or(Alphabet::Y);
        Ok(self.redefined(entry, if are_symbols { Vec::new() } else { values }, second))
    }

    /// The same double family, with another second alphabet.
    pub fn with_second_alphabet(&self, second: Alphabet) -> Result<Self> {
        match (self.entry(), self.second_alphabet()) {
            (_, Some(own)) if own == second => Ok(self.clone()),
            (Some(entry), Some(_)) => Ok(self.redefined(entry, self.parameter_values().to_vec(), second)),
            _ => Err(Error::invalid(format!("the basis {} has no second alphabet", self.name()))),
        }
    }

    /// The same basis, written by permutations or by their codes.
    #[must_use]
    pub fn written_by_permutation(&self, by_permutation: bool) -> Self {
        Self { by_permutation, ..self.clone() }
    }

    /// Whether elements are written by their permutations.
    pub fn is_by_permutation(&self) -> bool {
        self.by_permutation
    }

    fn source(&self) -> Option<&Source> {
        self.definition.as_deref().map(|definition| &definition.source)
    }

    /// The name of its family.
    pub fn name(&self) -> &str {
        match self.source() {
            Some(Source::Rule(name, ..)) => name,
            _ => self.entry().map_or("", |entry| entry.name),
        }
    }

    /// Its name in an alphabet, such as `Ky`.
    pub fn name_in(&self, alphabet: Alphabet) -> String {
        let second = self.second_alphabet().filter(|&second| second != alphabet);
        match self.entry() {
            Some(entry) => entry.name_in(alphabet.name(), second.as_ref().map(Alphabet::name)),
            None => self.name().into(),
        }
    }

    /// Its entry in the catalogue; `None` if a rule defines it.
    pub fn entry(&self) -> Option<&'static FamilyEntry> {
        match self.source() {
            None => Some(CATALOGUE[0]),
            Some(Source::Catalogue(entry, _)) => Some(entry),
            Some(Source::Rule(..)) => None,
        }
    }

    pub(crate) fn has_role(&self, role: Role) -> bool {
        self.entry().is_some_and(|entry| entry.role == role)
    }

    /// The second alphabet of a double family.
    pub fn second_alphabet(&self) -> Option<Alphabet> {
        self.definition.as_ref().filter(|_| self.has_role(Role::Double)).map(|definition| definition.second)
    }

    /// The values given to its parameters; empty if they are the symbols of the same names.
    pub fn parameter_values(&self) -> &[Element] {
        if let Some(Source::Catalogue(_, values)) = self.source() { values } else { &[] }
    }

    /// Whether the two have the same elements.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        if let (Some(a), Some(b)) = (&self.definition, &other.definition)
            && Arc::ptr_eq(a, b)
        {
            return Ok(true);
        }
        let (a, b) = (self.parameter_values(), other.parameter_values());
        let is_alike = self.entry().is_some()
            && (self.entry(), self.second_alphabet(), a.len())
                == (other.entry(), other.second_alphabet(), b.len());
        a.iter().zip(b).try_fold(is_alike, |equal, (a, b)| match equal.then(|| a.equals(b)) {
            // Values over grounds that have nothing in common differ.
            Some(Err(error)) if !error.is_limit() => Ok(false),
            outcome => outcome.unwrap_or(Ok(false)),
        })
    }

    /// What its family is like.
    pub fn traits(&self) -> Result<Traits> {
        // A basis apart from this one, whose caches it leaves alone.
        let family = match self.source() {
            Some(rule @ Source::Rule(..)) => Self::new(rule.clone(), Alphabet::Y),
            _ => Self::of(self.entry().unwrap_or(CATALOGUE[0])),
        };
        let basis =
            family.in_ring(&family.extend(&Context::new(Ground::Rationals, [""; 0])?)?, Alphabet::X)?;
        Ok(Traits {
            root_type: basis.root_type(),
            takes_permutations: basis.takes_permutations(),
            depends_on_nb_variables: basis.depends_on_nb_variables(),
        })
    }

    /// An error if it cannot be made in this context, or if the values of its parameters make it no basis there.
    pub fn check(&self, context: &Context, main: Alphabet) -> Result<()> {
        self.in_ring(&self.extend(context)?.with_alphabets([main])?, main)?.check()
    }

    pub(crate) fn is_plain_monomials(&self) -> bool {
        self.definition.is_none()
    }

    /// A rule is code, which no file holds; and the differences are only for coefficients.
    pub(crate) fn can_be_saved_as_main(&self) -> bool {
        self.entry().is_some() && !self.has_role(Role::Coefficients)
    }

    /// Whether its elements may change when `name` is replaced.
    pub(crate) fn may_involve(&self, name: &str) -> bool {
        !self.parameter_values().is_empty()
            || self.entry().is_none_or(|entry| entry.parameters.contains(&name))
            || self.sequence().is_some_and(|letter| super::sequence::number_in(letter, name).is_some())
            || self.second_alphabet().is_some_and(|second| second.digits_in(name).is_some())
    }

    /// Whether its elements are known to involve another alphabet.
    pub(crate) fn is_double(&self) -> bool {
        self.has_role(Role::Double)
            || self.parameter_values().iter().any(|value| value.alphabets().next().is_some())
    }

    /// The context with whatever parameters and alphabets this basis needs added.
    pub(crate) fn extend(&self, context: &Context) -> Result<Context> {
        let context = context.with_alphabets(self.second_alphabet())?;
        let names = self
            .entry()
            .filter(|_| self.parameter_values().is_empty())
            .map_or(&[][..], |entry| entry.parameters);
        if names.iter().any(|name| !context.has_name(name)) {
            return context.join(&Context::new(context.ground().clone(), names.iter().copied())?);
        }
        self.parameter_values().iter().try_fold(context, |context, value| context.join(value.context()))
    }

    /// The basis in a context that has its parameters and alphabets.
    pub(crate) fn in_ring(&self, context: &Context, main: Alphabet) -> Result<Basis<Scalars>> {
        let basis = match &self.definition {
            None => context.monomials(main).clone(),
            Some(definition) => {
                let known =
                    lock(&definition.made).iter().find(|basis| basis.ring() == context.ring(main)).cloned();
                known.map_or_else(|| self.make(definition, context, main), Ok)?
            }
        };
        if self.by_permutation { basis.indexed_by_permutations() } else { Ok(basis) }
    }

    /// Its parameters as coefficients of polynomials in `main`.
    pub(crate) fn values_in(&self, context: &Context, main: Alphabet) -> Result<Vec<Scalar>> {
        let symbol = |name: &&str| Ok(context.scalars(main).generators([*name])?[0].clone());
        match self.parameter_values() {
            [] => self.entry().iter().flat_map(|entry| entry.parameters).map(symbol).try_into_vec(),
            values => values.iter().map(|value| value.to_scalar(context, main)).try_into_vec(),
        }
    }

    fn make(&self, definition: &Definition, context: &Context, main: Alphabet) -> Result<Basis<Scalars>> {
        let ring = context.ring(main);
        let basis = match &definition.source {
            Source::Catalogue(entry, _) if self.second_alphabet() == Some(main) => {
                let message = format!("{} involves both alphabets, and needs x as the main one", entry.name);
                return Err(Error::invalid(message));
            }
            Source::Catalogue(entry, _) => polytower_scalars::basis(
                entry,
                ring,
                &self.values_in(context, main)?,
                definition.second.name(),
            )?,
            Source::Rule(name, root_type, rule) => {
                let (rule, context) = (rule.clone(), context.clone());
                ring.linear_basis(
                    name,
                    *root_type,
                    move |index, monomials, call_back: &CallBack<Scalars>| {
                        let (call_back, inner) = (call_back.clone(), context.clone());
                        let monomials = monomials.entry().map_or(Self::monomials(), Self::of);
                        let wrapped = move |index: &[i32]| {
                            Element::from_polynomial(&inner, main, &monomials, call_back(index)?)
                        };
                        rule(index, Arc::new(wrapped))?.to_monomials(&context, main)
                    },
                )?
            }
        };
        let mut made = lock(&definition.made);
        made.truncate(REMEMBERED_RINGS - 1);
        made.insert(0, basis.clone());
        Ok(basis)
    }
}

impl fmt::Debug for NamedBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
