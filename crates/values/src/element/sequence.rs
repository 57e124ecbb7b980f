//! The parameters `q1`, `q2`, … of the quantum families, which join a ring as they are needed.
//!
//! A value always has those that its expansion needs. Work that needs more is refused before it begins,
//! and is then done in a ring that has them.

use polytower_bases::internal::lacking_parameters;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, limits};

use super::{Element, NamedBasis};
use crate::Context;

/// The number in a name such as `q12`.
pub(super) fn number_in(letter: &str, name: &str) -> Option<usize> {
    name.strip_prefix(letter).filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
}

impl NamedBasis {
    /// The letter of its sequence of parameters, if it has one.
    pub(crate) fn sequence(&self) -> Option<&'static str> {
        self.entry()?.sequence
    }

    /// The context with the first `count` parameters of its sequence, in their order.
    pub(crate) fn with_sequence(&self, context: &Context, count: usize) -> Result<Context> {
        let Some(letter) = self.sequence() else { return Ok(context.clone()) };
        context.extended((letter, count), &|| self.with_first(context, letter, count))
    }

    fn with_first(&self, context: &Context, letter: &str, count: usize) -> Result<Context> {
        let named = (1..=limits::variables(count)?).map(|i| (i, format!("{letter}{i}")));
        let missing =
            named.filter(|(_, name)| !context.has_name(name) && context.letter(name).is_none()).into_vec();
        if missing.is_empty() {
            return Ok(context.clone());
        }
        let mut parameters = context.parameters().to_vec();
        for (i, name) in missing {
            if context.has_name(&format!("{letter}_{i}")) {
                let message =
                    format!("the basis {} calls its parameter {name}, and not {letter}_{i}", self.name());
                return Err(Error::invalid(message));
            }
            let later = parameters.iter().position(|own| number_in(letter, own) > Some(i));
            parameters.insert(later.unwrap_or(parameters.len()), name);
        }
        context.with(context.ground().clone(), parameters)
    }

    /// The value of `work` in `context`, or in a larger one if that lacks parameters of the sequence.
    pub(crate) fn with_room<T>(&self, context: &Context, work: &dyn Fn(&Context) -> Result<T>) -> Result<T> {
        let mut context = context.clone();
        loop {
            let outcome = work(&context);
            let Some(count) = outcome.as_ref().err().and_then(lacking_parameters) else { return outcome };
            match self.with_sequence(&context, count)? {
                same if same == context => return outcome,
                larger => context = larger,
            }
        }
    }
}

impl Element {
    /// The same value, in a ring where it can be expanded.
    pub(super) fn with_its_parameters(self) -> Result<Self> {
        match self.polynomial.nb_parameters_in_sequence() {
            0 => Ok(self),
            count => self.in_context(&self.basis.with_sequence(&self.context, count)?),
        }
    }

    /// The value of `work` on these operands, with whatever parameters their bases come to need.
    pub(super) fn with_room<T>(operands: Vec<Self>, work: &dyn Fn(Vec<Self>) -> Result<T>) -> Result<T> {
        let Some(first) = operands.iter().position(|f| f.basis.sequence().is_some()) else {
            return work(operands);
        };
        let mut operands = operands;
        Self::share_context(&mut operands)?;
        operands[first].basis.with_room(&operands[first].context, &|context| {
            work(operands.iter().map(|f| f.in_context(context)).try_into_vec()?)
        })
    }
}
