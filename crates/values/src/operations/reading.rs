//! Values read as what an operation needs.

use polytower_bases::{Permutation, RootType};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, limits};

use super::fault::{Fault, Outcome};
use crate::{Alphabet, Context, Element, NamedBasis, Value};

impl Value {
    pub(super) fn mismatch<T>(&self, expected: &str) -> Outcome<T> {
        let fault = Fault::mismatch(format!("expected {expected}, found {}", self.description()));
        Err(match self {
            Self::Basis(basis, _) => {
                fault.with_help(format!("an element of it is written {}[1, 2]", basis.name()))
            }
            Self::SymmetricBasis(basis) => {
                fault.with_help(format!("an element of it is written {}[2, 1]", basis.name()))
            }
            Self::Symmetric(_) => fault.with_help("f.expand(n) is its polynomial in n variables"),
            _ => fault,
        })
    }

    /// The value, to be assigned or put in a list.
    pub fn kept(self) -> Outcome<Self> {
        if let Self::Nothing = self { self.mismatch("a value") } else { Ok(self) }
    }

    /// A polynomial or a number. An integer enters the ring of `context`.
    pub fn element(self, context: &Context) -> Outcome<Element> {
        match self {
            Self::Literal(n) | Self::Count(n) => Ok(Element::integer(context, &n)?),
            Self::Element(element) => Ok(element),
            Self::Factored(factored) => Ok(factored.product().clone()),
            _ => self.mismatch("a polynomial or a number"),
        }
    }

    /// An integer, which a residue modulo p is not.
    pub fn integer(self) -> Outcome<Integer> {
        match self {
            Self::Literal(n) | Self::Count(n) => Ok(n),
            Self::Element(ref element) if element.context().ground().characteristic().is_zero() => {
                let integer = element.as_number()?.and_then(|number| number.as_integer().cloned());
                integer.map_or_else(|| self.mismatch("an integer"), Ok)
            }
            _ => self.mismatch("an integer"),
        }
    }

    /// An integer, where any that is too large may stand for the largest: the callee has a limit.
    pub(super) fn saturated(self) -> Outcome<i64> {
        let n = self.integer()?;
        Ok(n.to_i64().unwrap_or(if n.is_negative() { i64::MIN } else { i64::MAX }))
    }

    /// An entry of an index.
    pub fn entry(self) -> Outcome<i32> {
        Ok(limits::exponent(self.saturated()?)?)
    }

    /// A count, or a position.
    pub fn natural(self) -> Outcome<usize> {
        usize::try_from(self.saturated()?)
            .map_err(|_| Fault::invalid("this index or count cannot be negative"))
    }

    pub(super) fn list<T>(self, read: impl Fn(Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let Self::List(items) = self else { return self.mismatch("a list in square brackets") };
        items.into_iter().map(read).try_into_vec()
    }

    /// An index: a list of integers, or a permutation for its code.
    pub fn index(self) -> Outcome<Vec<i32>> {
        if let Self::Permutation(w) = &self { Ok(w.code()) } else { self.list(Self::entry) }
    }

    pub(super) fn value_of_permutation(self) -> Outcome<usize> {
        let n = self.integer()?;
        let value = n.to_i64().and_then(|n| usize::try_from(n).ok());
        value.ok_or_else(|| Fault::invalid(format!("not a permutation: {n} is out of range")))
    }

    pub(super) fn permutation(self) -> Outcome<Permutation> {
        match self {
            Self::Permutation(w) => Ok(w),
            Self::List(_) => permutation_of(self.list(Self::value_of_permutation)?),
            _ => self.mismatch("a permutation, such as perm(2, 1, 3)"),
        }
    }

    pub(super) fn text(self) -> Outcome<String> {
        if let Self::Text(text) = self { Ok(text) } else { self.mismatch("a string in quotes") }
    }

    pub(super) fn root_type(self) -> Outcome<RootType> {
        let Self::Text(name) = self else { return self.mismatch("a type in quotes, such as \"B\"") };
        Ok(name.parse()?)
    }

    pub(super) fn basis(self) -> Outcome<(NamedBasis, Option<Alphabet>)> {
        if let Self::Basis(basis, alphabet) = self {
            Ok((basis, alphabet))
        } else {
            self.mismatch("a basis, such as Ky")
        }
    }

    /// An alphabet, by its monomials or by its name in quotes.
    pub(super) fn alphabet(self) -> Outcome<Alphabet> {
        match &self {
            Self::Basis(basis, alphabet) if basis.is_plain_monomials() => Ok(alphabet.unwrap_or(Alphabet::X)),
            Self::Text(name) => Ok(Alphabet::named(name)?),
            _ => self.mismatch("an alphabet, such as y"),
        }
    }

    /// The name of a variable or a parameter, by itself or in quotes.
    pub(super) fn name(self) -> Outcome<String> {
        let name = match &self {
            Self::Text(name) => Some(name.clone()),
            Self::Element(element) => element.as_name()?,
            _ => None,
        };
        name.map_or_else(|| self.mismatch("a variable or a parameter, such as x1 or q"), Ok)
    }
}

/// One number of several digits is a value for each digit, as in `perm(1432)`.
pub(super) fn permutation_of(values: Vec<usize>) -> Outcome<Permutation> {
    let [joined @ (10..)] = values[..] else { return Ok(Permutation::new(values)?) };
    let digits = joined.to_string().bytes().map(|digit| usize::from(digit - b'0')).into_vec();
    Permutation::new(digits)
        .map_err(|error| Fault::from(error).with_help("past 9, separate the values with commas"))
}
