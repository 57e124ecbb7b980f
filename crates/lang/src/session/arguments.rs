//! Values with their places, read as what a function needs.

use std::collections::VecDeque;

use polytower_bases::{Permutation, RootType};
use polytower_rings::{Integer, limits};

use super::{At, Outcome};
use crate::{Alphabet, Context, Diagnostic, Element, Ground, NamedBasis, Span, Value};

pub(super) struct Located {
    pub(super) value: Value,
    pub(super) span: Span,
}

impl Located {
    pub(super) fn mismatch<T>(&self, expected: &str) -> Outcome<T> {
        let fault =
            Diagnostic::new(format!("expected {expected}, found {}", self.value.description()), self.span);
        Err(match &self.value {
            Value::Basis(basis, _) => {
                fault.with_help(format!("an element of it is written {}[1, 2]", basis.name()))
            }
            _ => fault,
        })
    }

    /// The value, to be assigned or put in a list.
    pub(super) fn kept(self) -> Outcome<Value> {
        if let Value::Nothing = self.value { self.mismatch("a value") } else { Ok(self.value) }
    }

    pub(super) fn element(self, context: &Context) -> Outcome<Element> {
        match self.value {
            Value::Literal(n) | Value::Count(n) => Element::integer(context, &n).at(self.span),
            Value::Element(element) => Ok(element),
            Value::Factored(factored) => Ok(factored.product().clone()),
            _ => self.mismatch("a polynomial or a number"),
        }
    }

    pub(super) fn integer(self) -> Outcome<Integer> {
        match self.value {
            Value::Literal(n) | Value::Count(n) => Ok(n),
            // A residue modulo p is no integer.
            Value::Element(ref element) if !matches!(element.context().ground(), Ground::Prime(_)) => {
                let integer = element.as_number().and_then(|number| number.as_integer().cloned());
                integer.map_or_else(|| self.mismatch("an integer"), Ok)
            }
            _ => self.mismatch("an integer"),
        }
    }

    /// An integer, where any that is too large may stand for the largest: the callee has a limit.
    fn saturated(self) -> Outcome<i64> {
        let n = self.integer()?;
        Ok(n.to_i64().unwrap_or(if n.is_negative() { i64::MIN } else { i64::MAX }))
    }

    pub(super) fn entry(self) -> Outcome<i32> {
        let span = self.span;
        limits::exponent(self.saturated()?).at(span)
    }

    pub(super) fn natural(self) -> Outcome<usize> {
        let span = self.span;
        usize::try_from(self.saturated()?)
            .map_err(|_| Diagnostic::new("this index or count cannot be negative", span))
    }

    pub(super) fn list<T>(self, read: impl Fn(Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let Value::List(items) = self.value else { return self.mismatch("a list in square brackets") };
        items.into_iter().map(|value| read(Self { value, span: self.span })).collect()
    }

    /// An index: a list of integers, or a permutation for its code.
    pub(super) fn index(self) -> Outcome<Vec<i32>> {
        if let Value::Permutation(w) = &self.value { Ok(w.code()) } else { self.list(Self::entry) }
    }

    pub(super) fn permutation(self) -> Outcome<Permutation> {
        let span = self.span;
        match self.value {
            Value::Permutation(w) => Ok(w),
            Value::List(_) => permutation_of(self.list(Ok)?, span),
            _ => self.mismatch("a permutation, such as perm(2, 1, 3)"),
        }
    }

    pub(super) fn text(self) -> Outcome<String> {
        if let Value::Text(text) = self.value { Ok(text) } else { self.mismatch("a string in quotes") }
    }

    pub(super) fn root_type(self) -> Outcome<RootType> {
        let span = self.span;
        let Value::Text(name) = self.value else { return self.mismatch("a type in quotes, such as \"B\"") };
        name.parse().at(span)
    }

    pub(super) fn basis(self) -> Outcome<(NamedBasis, Option<Alphabet>)> {
        if let Value::Basis(basis, alphabet) = self.value {
            Ok((basis, alphabet))
        } else {
            self.mismatch("a basis, such as Ky")
        }
    }
}

pub(super) fn permutation_of(values: Vec<Located>, span: Span) -> Outcome<Permutation> {
    let value = |entry: Located| {
        let (span, n) = (entry.span, entry.integer()?);
        let value = n.to_i64().and_then(|n| usize::try_from(n).ok());
        value.ok_or_else(|| Diagnostic::new(format!("not a permutation: {n} is out of range"), span))
    };
    let values = values.into_iter().map(value).collect::<Outcome<Vec<_>>>()?;
    let lacks_commas = matches!(values[..], [joined] if joined > 9);
    let advised = |fault: Diagnostic| fault.with_help("separate the values, as in perm(2, 1, 4, 3)");
    Permutation::new(values).at(span).map_err(|fault| if lacks_commas { advised(fault) } else { fault })
}

/// The arguments of one call, taken from the left.
pub(super) struct Arguments {
    name: String,
    pub(super) span: Span,
    context: Context,
    positional: VecDeque<Located>,
    keywords: Vec<(String, Span, Located)>,
    /// Whether an error came from the form of the call, so that an example would help.
    misused: bool,
}

impl Arguments {
    pub(super) fn new(name: &str, span: Span, context: &Context) -> Self {
        let (positional, keywords) = Default::default();
        Self { name: name.into(), span, context: context.clone(), positional, keywords, misused: false }
    }

    pub(super) fn push(&mut self, keyword: Option<(String, Span)>, argument: Located) {
        match keyword {
            Some((name, span)) => self.keywords.push((name, span, argument)),
            None => self.positional.push_back(argument),
        }
    }

    pub(super) fn push_receiver(&mut self, receiver: Located) {
        self.positional.push_front(receiver);
    }

    pub(super) fn was_misused(&self) -> bool {
        self.misused
    }

    pub(super) fn next<T>(&mut self, read: impl FnOnce(Located) -> Outcome<T>) -> Outcome<T> {
        let missing = || Diagnostic::new(format!("`{}` needs another argument", self.name), self.span);
        let value = self.positional.pop_front().ok_or_else(missing).and_then(read);
        self.misused |= value.is_err();
        value
    }

    pub(super) fn optional<T>(&mut self, read: impl FnOnce(Located) -> Outcome<T>) -> Outcome<Option<T>> {
        (!self.positional.is_empty()).then(|| self.next(read)).transpose()
    }

    pub(super) fn element(&mut self) -> Outcome<Element> {
        let context = self.context.clone();
        self.next(|argument| argument.element(&context))
    }

    pub(super) fn rest(&mut self) -> Vec<Located> {
        self.positional.drain(..).collect()
    }

    pub(super) fn keywords(&mut self) -> Vec<(String, Span, Located)> {
        std::mem::take(&mut self.keywords)
    }

    /// Refuses the arguments that nothing has taken.
    pub(super) fn finish(&mut self) -> Outcome<()> {
        let fault = match (self.positional.front(), self.keywords.first()) {
            (Some(extra), _) => {
                Diagnostic::new(format!("too many arguments for `{}`", self.name), extra.span)
            }
            (_, Some((keyword, span, _))) => {
                Diagnostic::new(format!("`{}` takes no argument named `{keyword}`", self.name), *span)
            }
            _ => return Ok(()),
        };
        self.misused = true;
        Err(fault)
    }
}
