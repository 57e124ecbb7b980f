//! A basis that is not tied to a ring: it can be made in any context and either alphabet.

use std::fmt;
use std::sync::{Arc, Mutex};

use polytower_bases::{Basis, CallBack, RootType};
use polytower_rings::internal::parallel::lock;
use polytower_rings::{Error, Result, Ring};

use crate::catalogue::{DIFFERENCES, FAMILIES, FamilyEntry};
use crate::scalars::{Scalar, Scalars};
use crate::{Alphabet, Context, Element, Ground};

/// How many rings a basis remembers its expansions for.
const REMEMBERED_RINGS: usize = 4;

/// What the rule of a user's basis calls for the expansion of another element.
pub type ElementCallBack = Arc<dyn Fn(&[i32]) -> Result<Element> + Send + Sync>;

type Rule = dyn Fn(&[i32], ElementCallBack) -> Result<Element> + Send + Sync;

#[derive(Clone)]
enum Source {
    /// With values for its parameters, or none to use their names.
    Catalogue(&'static FamilyEntry, Vec<Element>),
    Rule(String, RootType, Arc<Rule>),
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
    source: Arc<Source>,
    made: Arc<Mutex<Vec<Basis<Scalars>>>>,
    by_permutation: bool,
}

impl NamedBasis {
    fn new(source: Source) -> Self {
        Self { source: Arc::new(source), made: Arc::default(), by_permutation: false }
    }

    /// The monomial basis.
    pub fn monomials() -> Self {
        Self::new(Source::Catalogue(&FAMILIES[0], Vec::new()))
    }

    /// The family of this name in [`FAMILIES`], or the `Delta` of [`Element::in_differences`].
    pub fn builtin(name: &str) -> Option<Self> {
        let entry = FAMILIES.iter().chain([&DIFFERENCES]).find(|entry| entry.name == name)?;
        Some(Self::new(Source::Catalogue(entry, Vec::new())))
    }

    /// The family of a name in the language, and the alphabet that its suffix picks, if it has one.
    pub(crate) fn split_name(name: &str) -> Option<(&'static str, Option<Alphabet>)> {
        let find = |name: &str| FAMILIES.iter().find(|entry| entry.name == name).map(|entry| entry.name);
        let unless_monomial = |stem: &str| find(stem).filter(|stem| !stem.starts_with('x'));
        match name {
            "m" | "mx" => Some(("x", None)),
            "my" => Some(("x", Some(Alphabet::Y))),
            _ => {
                (find(name).or_else(|| unless_monomial(name.strip_suffix('x')?)).map(|family| (family, None)))
                    .or_else(|| {
                        let family = match name.strip_prefix('y') {
                            Some(root_type) => find(&format!("x{root_type}")),
                            None => unless_monomial(name.strip_suffix('y')?),
                        };
                        Some((family?, Some(Alphabet::Y)))
                    })
            }
        }
    }

    /// A basis defined by a rule, as in [`linear_basis`](polytower_bases::AbstractPolynomialRing::linear_basis).
    pub fn from_rule(
        name: &str,
        root_type: RootType,
        rule: impl Fn(&[i32], ElementCallBack) -> Result<Element> + Send + Sync + 'static,
    ) -> Result<Self> {
        polytower_rings::internal::check_name(name)?;
        Ok(Self::new(Source::Rule(name.into(), root_type, Arc::new(rule))))
    }

    /// The same family with values for its parameters, in the order of [`FamilyEntry::parameters`].
    pub fn with_parameters(&self, values: Vec<Element>) -> Result<Self> {
        let entry = self.entry().filter(|entry| entry.parameters.len() == values.len());
        let entry = entry.ok_or_else(|| {
            Error::invalid(format!("wrong number of parameters for the basis {}", self.name()))
        })?;
        let is_symbol = |(value, name): (&Element, &&str)| {
            Element::generator(value.context(), name).is_ok_and(|symbol| value.equals(&symbol) == Ok(true))
        };
        let values = if values.iter().zip(entry.parameters).all(is_symbol) { Vec::new() } else { values };
        Ok(Self { by_permutation: self.by_permutation, ..Self::new(Source::Catalogue(entry, values)) })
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

    /// Its name in the alphabet x.
    pub fn name(&self) -> &str {
        match &*self.source {
            Source::Catalogue(entry, _) => entry.name,
            Source::Rule(name, ..) => name,
        }
    }

    /// Its entry in the catalogue; `None` if a rule defines it.
    pub fn entry(&self) -> Option<&'static FamilyEntry> {
        if let Source::Catalogue(entry, _) = &*self.source { Some(entry) } else { None }
    }

    /// The values given to its parameters; empty if they are the symbols of the same names.
    pub fn parameter_values(&self) -> &[Element] {
        if let Source::Catalogue(_, values) = &*self.source { values } else { &[] }
    }

    /// What its family is like.
    pub fn traits(&self) -> Result<Traits> {
        // A basis apart from this one, whose caches it leaves alone.
        let family = Self::new(match &*self.source {
            Source::Catalogue(entry, _) => Source::Catalogue(entry, Vec::new()),
            rule => rule.clone(),
        });
        let basis =
            family.in_ring(&family.extend(&Context::new(Ground::Rationals, [""; 0])?)?, Alphabet::X)?;
        Ok(Traits {
            root_type: basis.root_type(),
            takes_permutations: basis.takes_permutations(),
            depends_on_nb_variables: basis.depends_on_nb_variables(),
        })
    }

    pub(crate) fn is_plain_monomials(&self) -> bool {
        self.entry().is_some_and(|entry| entry.name == "x")
    }

    /// A rule is code, which no file holds; and the differences are only for coefficients.
    pub(crate) fn can_be_saved_as_main(&self) -> bool {
        self.entry().is_some_and(|entry| entry.name != DIFFERENCES.name)
    }

    /// Whether its elements may change when `name` is replaced.
    pub(crate) fn may_involve(&self, name: &str) -> bool {
        let in_entry = |entry: &FamilyEntry| {
            entry.parameters.contains(&name) || (entry.is_double && Alphabet::of_letter(name).is_some())
        };
        !self.parameter_values().is_empty() || self.entry().is_none_or(in_entry)
    }

    /// Whether its elements are known to involve the other alphabet.
    pub(crate) fn is_double(&self) -> bool {
        let has_letters = |value: &Element| value.involves(Alphabet::X) || value.involves(Alphabet::Y);
        self.entry().is_some_and(|entry| entry.is_double) || self.parameter_values().iter().any(has_letters)
    }

    /// The context with whatever parameters this basis needs added.
    pub(crate) fn extend(&self, context: &Context) -> Result<Context> {
        let names = self
            .entry()
            .filter(|_| self.parameter_values().is_empty())
            .map_or(&[][..], |entry| entry.parameters);
        if names.iter().any(|name| !context.parameters().iter().any(|own| own == name)) {
            return context.join(&Context::new(context.ground().clone(), names.iter().copied())?);
        }
        self.parameter_values()
            .iter()
            .try_fold(context.clone(), |context, value| context.join(value.context()))
    }

    /// The basis in a context that has its parameters.
    pub(crate) fn in_ring(&self, context: &Context, main: Alphabet) -> Result<Basis<Scalars>> {
        let known = lock(&self.made).iter().find(|basis| basis.ring() == context.ring(main)).cloned();
        let basis = known.map_or_else(|| self.make(context, main), Ok)?;
        if self.by_permutation { basis.indexed_by_permutations() } else { Ok(basis) }
    }

    /// Its parameters as coefficients of polynomials in `main`.
    pub(crate) fn values_in(&self, context: &Context, main: Alphabet) -> Result<Vec<Scalar>> {
        let symbol = |name: &&str| Ok(context.scalars(main).generators([*name])?[0].clone());
        match self.parameter_values() {
            [] => self.entry().iter().flat_map(|entry| entry.parameters).map(symbol).collect(),
            values => values.iter().map(|value| value.to_scalar(context, main)).collect(),
        }
    }

    fn make(&self, context: &Context, main: Alphabet) -> Result<Basis<Scalars>> {
        let ring = context.ring(main);
        let basis = match &*self.source {
            Source::Catalogue(entry, _) if entry.is_double && main == Alphabet::Y => {
                return Err(Error::invalid(format!(
                    "{} involves both alphabets, and needs x as the main one",
                    entry.name
                )));
            }
            Source::Catalogue(entry, _) => (entry.make)(ring, &self.values_in(context, main)?)?,
            Source::Rule(name, root_type, rule) => {
                let (rule, context) = (rule.clone(), context.clone());
                let symbol = if *root_type == RootType::A { "x".to_owned() } else { format!("x{root_type}") };
                let monomials = Self::builtin(&symbol).unwrap_or_else(Self::monomials);
                ring.linear_basis(name, *root_type, move |index, _, call_back: &CallBack<Scalars>| {
                    let (call_back, inner, monomials) =
                        (call_back.clone(), context.clone(), monomials.clone());
                    let wrapped = move |index: &[i32]| {
                        Element::from_polynomial(&inner, main, &monomials, call_back(index)?)
                    };
                    rule(index, Arc::new(wrapped))?.to_monomials(&context, main)
                })?
            }
        };
        let mut made = lock(&self.made);
        made.truncate(REMEMBERED_RINGS - 1);
        made.insert(0, basis.clone());
        Ok(basis)
    }
}

impl PartialEq for NamedBasis {
    fn eq(&self, other: &Self) -> bool {
        let same_values = || {
            let (a, b) = (self.parameter_values(), other.parameter_values());
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b) == Ok(true))
        };
        let same_entry = self.entry().zip(other.entry()).is_some_and(|(a, b)| a.name == b.name);
        Arc::ptr_eq(&self.source, &other.source) || (same_entry && same_values())
    }
}

impl fmt::Debug for NamedBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
