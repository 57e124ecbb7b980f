//! The values that operations take and give.

use polytower_bases::{Diagram, Permutation};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, budget};

use crate::{Alphabet, Element, Factored, Ground, NamedBasis, NamedSymmetricBasis, Symmetric};

/// What an expression evaluates to.
#[derive(Clone, Debug)]
pub enum Value {
    /// An integer made of literals. It stays exact until it meets the ring, so it can be an
    /// exponent or an index even over GF(p).
    Literal(Integer),
    /// An integer that counts something, and is never reduced modulo p when printed.
    Count(Integer),
    /// A polynomial or a coefficient.
    Element(Element),
    /// The result of `factor`.
    Factored(Box<Factored>),
    /// The result of a comparison.
    Boolean(bool),
    /// A string.
    Text(String),
    /// A permutation.
    Permutation(Permutation),
    /// A pipe dream, or a bumpless one.
    Diagram(Diagram),
    /// A list.
    List(Vec<Value>),
    /// A basis, and the alphabet that its suffix picks, if it has one.
    Basis(NamedBasis, Option<Alphabet>),
    /// A symmetric function.
    Symmetric(Symmetric),
    /// A basis of symmetric functions.
    SymmetricBasis(NamedSymmetricBasis),
    /// `oo`, as the point of a limit.
    Infinity,
    /// The result of a statement that prints nothing.
    Nothing,
}

impl Value {
    /// What it is, for a message.
    pub(crate) fn description(&self) -> &'static str {
        match self {
            Self::Literal(_) | Self::Count(_) => "an integer",
            Self::Element(element) => match (element.as_number(), element.context().ground().foot()) {
                (Ok(Some(_)), Ground::Prime(_)) => "a residue modulo p",
                (Ok(Some(number)), _) if number.as_integer().is_some() => "an integer",
                (Ok(Some(_)), _) => "a fraction",
                _ => "a polynomial",
            },
            Self::Factored(_) => "a polynomial",
            Self::Boolean(_) => "a truth value",
            Self::Text(_) => "a string",
            Self::Permutation(_) => "a permutation",
            Self::Diagram(_) => "a diagram",
            Self::List(_) => "a list",
            Self::Basis(..) => "a basis",
            Self::Symmetric(_) => "a symmetric function",
            Self::SymmetricBasis(_) => "a basis of symmetric functions",
            Self::Infinity => "infinity",
            Self::Nothing => "a statement with no value",
        }
    }

    /// How many lists lie inside one another.
    pub fn depth(&self) -> usize {
        if let Self::List(items) = self { 1 + items.iter().map(Self::depth).max().unwrap_or(0) } else { 0 }
    }

    /// A clone within the budget: `f = [f, f]` doubles a list.
    #[must_use]
    pub fn copied(&self) -> Self {
        budget::spend(match self {
            Self::Literal(n) | Self::Count(n) => 8 + n.bits() as usize / 64,
            Self::Text(text) => 8 + text.len() / 8,
            Self::Diagram(diagram) => 8 + diagram.permutation().size().pow(2) / 8,
            _ => 8,
        });
        match self {
            Self::List(items) => Self::List(items.iter().map(Self::copied).into_vec()),
            _ => self.clone(),
        }
    }

    pub(crate) fn vector(entries: Vec<Element>) -> Self {
        Self::List(entries.into_iter().map(Self::Element).into_vec())
    }

    pub(crate) fn matrix(rows: Vec<Vec<Element>>) -> Self {
        Self::List(rows.into_iter().map(Self::vector).into_vec())
    }

    pub(crate) fn counts<T: Into<Integer>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(|n| Self::Count(n.into())).into_vec())
    }
}
