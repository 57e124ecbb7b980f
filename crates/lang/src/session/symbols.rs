//! The names that a session knows: parameters, alphabets, bases, and what has been assigned.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, limits};
use polytower_values::operations::{Scope, functions, methods};
use polytower_values::{
    Alphabet, Context, Element, NamedBasis, NamedSymmetricBasis, Role, SymmetricFamily, Value, families,
};

use super::names::named;
use crate::syntax::{Syntax, Vocabulary, parse_name};

pub(super) struct Symbols {
    /// It has only the alphabets that it started with, so that declaring one slows no other work.
    pub(super) context: Context,
    alphabets: Vec<Alphabet>,
    /// Those of `alpha`, `q1`, `q2`, … that have been used without `var`. They can still be assigned.
    undeclared: BTreeSet<String>,
    pub(super) assigned: BTreeMap<String, Value>,
    /// The bases that have been named, which keep their caches.
    bases: BTreeMap<String, (NamedBasis, Option<Alphabet>)>,
    pub(super) symmetric_bases: Vec<NamedSymmetricBasis>,
    pub(super) allows_files: bool,
    pub(super) syntax: Syntax,
}

/// For a parameter that needs no `var` and is made at its first use, its rank among those.
fn rank_of_ready(name: &str) -> Option<usize> {
    let number = || name.strip_prefix('q').filter(|digits| !digits.starts_with('0'))?.parse().ok();
    if name == "alpha" { Some(0) } else { number().filter(|&number| number < limits::MAX_VARIABLES) }
}

impl Symbols {
    pub(super) fn new(context: Context) -> Self {
        let (undeclared, assigned, bases) = Default::default();
        Self {
            alphabets: context.alphabets().to_vec(),
            context,
            undeclared,
            assigned,
            bases,
            symmetric_bases: Vec::new(),
            allows_files: true,
            syntax: Syntax::default(),
        }
    }

    fn alphabet_of(&self, name: &str) -> Option<Alphabet> {
        self.alphabets.iter().copied().find(|alphabet| alphabet.digits_in(name).is_some())
    }

    /// Whether it is a variable or a declared parameter, and so cannot be assigned.
    pub(super) fn is_fixed(&self, name: &str) -> bool {
        let is_parameter = || self.context.parameters().iter().any(|own| own == name);
        self.alphabet_of(name).is_some() || (is_parameter() && !self.undeclared.contains(name))
    }

    /// Whether it stands for a variable, a parameter or a generator of the ground.
    pub(super) fn is_symbol(&self, name: &str) -> bool {
        !self.assigned.contains_key(name)
            && (self.alphabet_of(name).is_some()
                || self.context.has_name(name)
                || rank_of_ready(name).is_some())
    }

    pub(super) fn basis(&mut self, name: &str) -> Option<(NamedBasis, Option<Alphabet>)> {
        if let Some(Value::Basis(basis, alphabet)) = self.assigned.get(name) {
            return Some((basis.clone(), *alphabet));
        }
        self.built_in_basis(name)
    }

    /// The basis of this name, whatever has been assigned to it.
    pub(super) fn built_in_basis(&mut self, name: &str) -> Option<(NamedBasis, Option<Alphabet>)> {
        if !self.bases.contains_key(name) {
            self.bases.insert(name.into(), NamedBasis::readings(name, &self.alphabets).pop()?);
        }
        self.bases.get(name).cloned()
    }

    fn set_parameters(&mut self, parameters: Vec<String>) -> Result<()> {
        self.context = self.context.with(self.context.ground().clone(), parameters)?;
        Ok(())
    }

    /// An error if a new alphabet would change what a name means.
    fn check_alphabet(&self, new: Alphabet) -> Result<()> {
        let all = [&self.alphabets[..], &[new]].concat();
        self.context
            .with_alphabets(all.iter().copied())
            .map_err(|error| Error::new(error.kind(), format!("`{new}` cannot be an alphabet: {error}")))?;
        for (family, other) in families().cartesian_product(&self.alphabets) {
            let names = match family.role {
                Role::Double => {
                    [(new, *other), (*other, new)].map(|(a, b)| family.name_in(a.name(), Some(b.name())))
                }
                _ => [family.name_in(new.name(), None), format!("m{new}")],
            };
            if let Some(name) = names.iter().find(|name| NamedBasis::readings(name, &all).len() > 1) {
                return Err(Error::invalid(format!(
                    "`{new}` cannot be an alphabet: `{name}` would name two bases"
                )));
            }
        }
        Ok(())
    }

    /// How a parameter of a file is typed here: `a_1` is `a1`.
    fn spelling(&self, name: &str) -> Result<String> {
        match parse_name(name).filter(|plain| self.alphabet_of(plain).is_none()) {
            None => Err(Error::invalid(format!("the language cannot spell its parameter `{name}`"))),
            Some(plain) if self.assigned.contains_key(&*plain) => Err(Error::invalid(format!(
                "its parameter `{plain}` has a value here; var('{plain}') gives up that value"
            ))),
            Some(plain) => Ok(plain.into_owned()),
        }
    }
}

impl Vocabulary for Symbols {
    fn knows(&self, name: &str) -> bool {
        self.is_symbol(name)
            || self.assigned.contains_key(name)
            || self.bases.contains_key(name)
            || families().any(|family| family.name == name)
            || SymmetricFamily::named(name).is_some()
            || matches!(name, "True" | "true" | "False" | "false" | "oo")
            || named(functions().chain(methods()), name).is_some()
            || !NamedBasis::readings(name, &self.alphabets).is_empty()
    }

    fn is_symbol(&self, name: &str) -> bool {
        self.is_symbol(name)
    }

    fn is_unused(&self, name: &str) -> bool {
        rank_of_ready(name).is_some() && !self.context.has_name(name) && !self.assigned.contains_key(name)
    }

    fn is_alphabet(&self, name: &str) -> bool {
        self.alphabets.iter().any(|alphabet| alphabet.name() == name)
    }

    fn syntax(&self) -> Syntax {
        self.syntax
    }
}

impl Scope for Symbols {
    fn context(&self) -> &Context {
        &self.context
    }

    fn symbol(&mut self, name: &str) -> Result<Element> {
        if let Some(alphabet) = self.alphabet_of(name) {
            return Element::generator(&self.context.with_alphabets([alphabet])?, name);
        }
        if let Some(rank) = rank_of_ready(name).filter(|_| !self.context.has_name(name)) {
            // They stand in their own order, whichever is used first.
            let mut parameters = self.context.parameters().to_vec();
            let later = parameters
                .iter()
                .position(|own| self.undeclared.contains(own) && rank_of_ready(own) > Some(rank));
            parameters.insert(later.unwrap_or(parameters.len()), name.into());
            self.set_parameters(parameters)?;
            self.undeclared.insert(name.into());
        }
        Element::generator(&self.context, name)
    }

    fn has_alphabet(&self, alphabet: Alphabet) -> bool {
        self.alphabets.contains(&alphabet)
    }

    /// Names that are already variables stay what they are.
    fn declare(&mut self, words: &[&str]) -> Result<()> {
        let mut names = Vec::new();
        for word in words {
            let name = parse_name(word).filter(|name| !["True", "False"].contains(&&**name));
            let name =
                name.ok_or_else(|| Error::invalid(format!("`{word}` cannot be the name of a parameter")))?;
            if self.context.ground().generators().contains(&&*name) {
                let ground = self.context.ground();
                return Err(Error::invalid(format!(
                    "`{name}` is a number of {ground}, and cannot be a parameter too"
                )));
            }
            names.extend(self.alphabet_of(&name).is_none().then(|| name.into_owned()));
        }
        self.set_parameters(self.context.parameters().iter().chain(&names).unique().cloned().into_vec())?;
        for name in &names {
            self.assigned.remove(name);
            self.undeclared.remove(name);
        }
        Ok(())
    }

    /// Its name and those of its variables give up their values, as they would for `var`.
    fn declare_alphabet(&mut self, name: &str) -> Result<()> {
        let alphabet = Alphabet::named(&parse_name(name).unwrap_or(name.into()))?;
        if !self.has_alphabet(alphabet) {
            self.check_alphabet(alphabet)?;
            self.alphabets.push(alphabet);
            self.assigned.retain(|name, _| name != alphabet.name() && alphabet.digits_in(name).is_none());
        }
        Ok(())
    }

    fn allows_files(&self) -> bool {
        self.allows_files
    }

    /// Brings a value into the ring of the session, which gains its parameters and its alphabets.
    fn adopt(&mut self, f: &Element) -> Result<Element> {
        let new = f
            .context()
            .alphabets()
            .iter()
            .copied()
            .filter(|&alphabet| !self.has_alphabet(alphabet))
            .into_vec();
        for &alphabet in &new {
            self.check_alphabet(alphabet)?;
            if let Some(name) = self.assigned.keys().find(|name| alphabet.digits_in(name).is_some()) {
                let message = format!(
                    "its variable `{name}` has a value here; alphabet('{alphabet}') gives up that value"
                );
                return Err(Error::invalid(message));
            }
        }
        let names = f.context().parameters().iter().map(|name| self.spelling(name)).try_into_vec()?;
        let context = self
            .context
            .with(self.context.ground().clone(), self.context.parameters().iter().chain(&names).unique())?;
        let adopted = f.moved_to(&context, names)?;
        self.context = context;
        self.alphabets.extend(new);
        Ok(adopted)
    }
}
