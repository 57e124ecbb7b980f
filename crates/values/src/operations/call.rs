//! One call of an operation: its arguments, and the names that it can reach.

use std::collections::VecDeque;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result};

use super::fault::{Fault, Outcome, Place};
use crate::{Alphabet, Context, Element, Value};

/// Where an operation runs. A [`Context`] is a scope that never changes.
pub trait Scope {
    /// The ring that integers enter.
    fn context(&self) -> &Context;

    /// The parameter or variable of this name.
    fn symbol(&mut self, name: &str) -> Result<Element> {
        Element::generator(self.context(), name)
    }

    /// Whether programs can name this alphabet.
    fn has_alphabet(&self, _alphabet: Alphabet) -> bool {
        true
    }

    /// Makes parameters of these names.
    fn declare(&mut self, _names: &[&str]) -> Result<()> {
        Err(Error::invalid("nothing can be declared here"))
    }

    /// Makes an alphabet of this name.
    fn declare_alphabet(&mut self, _name: &str) -> Result<()> {
        self.declare(&[])
    }

    /// Whether `save` and `load` may run.
    fn allows_files(&self) -> bool {
        true
    }

    /// Brings in a value from a file.
    fn adopt(&mut self, f: &Element) -> Result<Element> {
        Ok(f.clone())
    }
}

impl Scope for Context {
    fn context(&self) -> &Context {
        self
    }
}

/// The arguments of one call, taken from the left. For a method, the receiver is the first.
pub struct Call<'a> {
    name: &'a str,
    pub(super) scope: &'a mut dyn Scope,
    positional: VecDeque<(usize, Value)>,
    keywords: Vec<(usize, String, Value)>,
    /// Whether an error came from the form of the call, so that an example would help.
    pub(super) is_misused: bool,
}

impl<'a> Call<'a> {
    /// A call by this name. Each argument may have a keyword.
    pub fn new(name: &'a str, scope: &'a mut dyn Scope, arguments: Vec<(Option<String>, Value)>) -> Self {
        let (mut positional, mut keywords) = (VecDeque::new(), Vec::new());
        for (number, (keyword, value)) in arguments.into_iter().enumerate() {
            match keyword {
                Some(keyword) => keywords.push((number, keyword, value)),
                None => positional.push_back((number, value)),
            }
        }
        Self { name, scope, positional, keywords, is_misused: false }
    }

    pub(super) fn context(&self) -> Context {
        self.scope.context().clone()
    }

    /// The arguments that are left.
    pub fn remaining(&self) -> impl ExactSizeIterator<Item = &Value> {
        self.positional.iter().map(|(_, value)| value)
    }

    /// Reads the next argument.
    pub fn take<T>(&mut self, read: impl FnOnce(Value) -> Outcome<T>) -> Outcome<T> {
        let value = match self.positional.pop_front() {
            Some((number, value)) => read(value).map_err(|fault| fault.at(Place::Argument(number))),
            None => Err(Fault::mismatch(format!("`{}` needs another argument", self.name))),
        };
        self.is_misused |= value.is_err();
        value
    }

    pub(super) fn optional<T>(&mut self, read: impl FnOnce(Value) -> Outcome<T>) -> Outcome<Option<T>> {
        (!self.positional.is_empty()).then(|| self.take(read)).transpose()
    }

    /// Reads all the arguments that are left.
    pub fn rest<T>(&mut self, read: impl Fn(Value) -> Outcome<T>) -> Outcome<Vec<T>> {
        let placed = |(number, value)| read(value).map_err(|fault| fault.at(Place::Argument(number)));
        self.positional.drain(..).map(placed).try_into_vec()
    }

    /// The next argument, as a polynomial or a number.
    pub fn element(&mut self) -> Outcome<Element> {
        let context = self.context();
        self.take(|value| value.element(&context))
    }

    /// The argument with this keyword, if there is one, as a polynomial or a number.
    pub(super) fn keyword(&mut self, keyword: &str) -> Outcome<Option<Element>> {
        let Some(place) = self.keywords.iter().position(|(_, own, _)| own == keyword) else {
            return Ok(None);
        };
        let (number, _, value) = self.keywords.remove(place);
        value.element(self.scope.context()).map(Some).map_err(|fault| fault.at(Place::Argument(number)))
    }

    pub(super) fn vector(&mut self) -> Outcome<Vec<Element>> {
        let context = self.context();
        self.take(|entries| entries.list(|entry| entry.element(&context)))
    }

    pub(super) fn matrix(&mut self) -> Outcome<Vec<Vec<Element>>> {
        let context = self.context();
        self.take(|rows| rows.list(|row| row.list(|entry| entry.element(&context))))
    }

    /// An optional argument that names an alphabet.
    pub(super) fn alphabet(&mut self) -> Outcome<Option<Alphabet>> {
        match self.optional(Value::alphabet)? {
            Some(alphabet) if !self.scope.has_alphabet(alphabet) => {
                Err(Fault::invalid(format!("unknown alphabet `{alphabet}`"))
                    .with_help(format!("declare it by alphabet('{alphabet}')")))
            }
            alphabet => Ok(alphabet),
        }
    }

    /// `f` in a ring that has the parameter or variable of this name.
    pub(super) fn beside(&mut self, f: &Element, name: &str) -> Result<Element> {
        // A parameter of its own is known even where the scope lacks it.
        if f.context().has_name(name) || f.context().letter(name).is_some() {
            return Element::generator(f.context(), name).map(|_| f.clone());
        }
        f.in_context(&f.context().join(self.scope.symbol(name)?.context())?)
    }

    /// The arguments with keywords, which name parameters or variables; and `f` in a ring that has them.
    pub(super) fn assignments<T>(
        &mut self,
        mut f: Element,
        read: impl Fn(Value) -> Outcome<T>,
    ) -> Outcome<(Element, Vec<(String, T)>)> {
        if let Some(&(number, _)) = self.positional.front() {
            let fault = Fault::mismatch(format!("each argument of `{}` names what it replaces", self.name));
            let help = format!("write f.{}(x1=2, q=t), with a single `=`", self.name);
            return Err(fault.at(Place::Argument(number)).with_help(help));
        }
        let mut assignments = Vec::new();
        for (number, name, value) in std::mem::take(&mut self.keywords) {
            let help = "only parameters and variables, such as q, x1 and y2, can be replaced";
            f = self.beside(&f, &name).map_err(|error| match error.is_limit() {
                true => Fault::from(error),
                false => Fault::from(error).at(Place::Keyword(number)).with_help(help),
            })?;
            assignments.push((name, read(value).map_err(|fault| fault.at(Place::Argument(number)))?));
        }
        Ok((f, assignments))
    }

    /// Refuses the arguments that nothing has taken.
    pub fn finish(&mut self) -> Outcome<()> {
        let fault = match (self.positional.front(), self.keywords.first()) {
            (Some(&(number, _)), _) => {
                Fault::mismatch(format!("too many arguments for `{}`", self.name)).at(Place::Argument(number))
            }
            (_, Some((number, keyword, _))) => {
                Fault::mismatch(format!("`{}` takes no argument named `{keyword}`", self.name))
                    .at(Place::Keyword(*number))
            }
            _ => return Ok(()),
        };
        self.is_misused = true;
        Err(fault)
    }
}
