//! `save` and `load`.

use std::path::PathBuf;

use itertools::Itertools;
use polytower_rings::{Error, Result};

use super::{Arguments, At, Located, Outcome, Session};
use crate::syntax::parse_name;
use crate::{Alphabet, Context, Diagnostic, Element, Value, saved};

impl Session {
    /// The same session with `save` and `load` refused, for programs that are not trusted.
    #[must_use]
    pub fn without_files(self) -> Self {
        Self { allows_files: false, ..self }
    }

    fn path(&self, arguments: &mut Arguments) -> Outcome<PathBuf> {
        let path = arguments.next(Located::text)?;
        // A call that will be refused must not touch the file first.
        arguments.finish()?;
        match self.allows_files {
            true => Ok(path.into()),
            false => Err(Diagnostic::new("files cannot be used in this session", arguments.span)),
        }
    }

    pub(super) fn save(&mut self, arguments: &mut Arguments) -> Outcome<Value> {
        let f = arguments.element()?;
        f.save(&self.path(arguments)?).map(|()| Value::Nothing).at(arguments.span)
    }

    pub(super) fn load(&mut self, arguments: &mut Arguments) -> Outcome<Value> {
        let path = self.path(arguments)?;
        let f = Element::load(&path).at(arguments.span)?;
        self.adopt(&f).map(Value::Element).map_err(|error| saved::in_file(&path, error)).at(arguments.span)
    }

    /// Brings a value into the ring of the session, which gains its parameters.
    fn adopt(&mut self, f: &Element) -> Result<Element> {
        let names: Vec<_> = f.context().parameters().iter().map(|name| self.spelling(name)).try_collect()?;
        let all = self.context.parameters().iter().chain(&names).unique();
        let context = Context::new(self.context.ground().clone(), all)?;
        let adopted = f.moved_to(&context, names)?;
        self.context = context;
        Ok(adopted)
    }

    /// How a parameter of a file is typed here: `a_1` is `a1`.
    fn spelling(&self, name: &str) -> Result<String> {
        match parse_name(name).filter(|plain| Alphabet::of_letter(plain).is_none()) {
            None => Err(Error::invalid(format!("the language cannot spell its parameter `{name}`"))),
            Some(plain) if self.assigned.contains_key(&*plain) => Err(Error::invalid(format!(
                "its parameter `{plain}` has a value here; var('{plain}') gives up that value"
            ))),
            Some(plain) => Ok(plain.into_owned()),
        }
    }
}
