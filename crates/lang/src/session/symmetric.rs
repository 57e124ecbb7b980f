//! The names of the bases of symmetric functions. Each gives way to whatever else has its name.

use polytower_rings::Error;
use polytower_rings::internal::IntoVec;
use polytower_values::operations::{self, Call};
use polytower_values::{Context, NamedSymmetricBasis, Symmetric, SymmetricFamily, Value};

use super::Session;
use super::located::{Arguments, Located, Outcome};
use crate::Span;
use crate::syntax::{Argument, Expr};

pub(super) fn is_symmetric(operand: &Located) -> bool {
    matches!(operand.value, Value::Symmetric(_))
}

impl Session {
    pub(super) fn symmetric(&self, operand: Located) -> Outcome<Symmetric> {
        operand.read(|value| value.symmetric_operand(self.context()))
    }

    /// The bases of a session share their caches.
    pub(super) fn symmetric_basis(&mut self, name: &str) -> Option<NamedSymmetricBasis> {
        if let Some(Value::SymmetricBasis(basis)) = self.symbols.assigned.get(name) {
            return Some(basis.clone());
        }
        let family = SymmetricFamily::named(name).filter(|_| self.symbols.basis(name).is_none())?;
        self.basis_of_family(family)
    }

    pub(super) fn basis_of_family(&mut self, family: SymmetricFamily) -> Option<NamedSymmetricBasis> {
        let known = &mut self.symbols.symmetric_bases;
        if known.iter().all(|basis| basis.family() != family) {
            known.push(known.first().cloned().unwrap_or_else(NamedSymmetricBasis::schur).sibling(family));
        }
        known.iter().find(|basis| basis.family() == family).cloned()
    }

    /// `s[n, 1]`.
    pub(super) fn symmetric_element(
        &mut self,
        source: &str,
        basis: &NamedSymmetricBasis,
        entries: Vec<Expr>,
        span: Span,
    ) -> Outcome<Value> {
        let given = entries.into_iter().map(|entry| Ok((None, self.located(source, entry)?)));
        let (arguments, context) = (Arguments { span, given: given.try_into_vec()? }, self.context().clone());
        arguments.run(basis.name(), &mut self.symbols, |mut call| element(&context, basis, &mut call))
    }

    /// `s(f)` or `s(2, 1)`.
    pub(super) fn symmetric_call(
        &mut self,
        source: &str,
        name: &str,
        basis: &NamedSymmetricBasis,
        written: Vec<Argument>,
        is_lone_integer: bool,
        span: Span,
    ) -> Outcome<Value> {
        let (arguments, context) = (self.arguments(source, written, span)?, self.context().clone());
        arguments.run(name, &mut self.symbols, |mut call| {
            if is_lone_integer {
                let n = call.take(Value::integer)?;
                let message =
                    format!("`{name}({n})` is ambiguous: write {name}[{n}] for the element, or {n}*{name}[] for the constant");
                return Err(Error::invalid(message).into());
            }
            if call.remaining().len() != 1 || call.remaining().any(|value| matches!(value, Value::List(_))) {
                return element(&context, basis, &mut call);
            }
            let f = call.take(Ok)?;
            call.finish()?;
            f.in_symmetric_basis(&context, basis).map(Value::Symmetric)
        })
    }
}

fn element(context: &Context, basis: &NamedSymmetricBasis, call: &mut Call) -> operations::Outcome<Value> {
    let is_list = call.remaining().next().is_some_and(|value| matches!(value, Value::List(_)));
    let index = if is_list { call.take(Value::index)? } else { call.rest(Value::entry)? };
    call.finish()?;
    Ok(Value::Symmetric(Symmetric::basis_element(context, basis, &index)?))
}
