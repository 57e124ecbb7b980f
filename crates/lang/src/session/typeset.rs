//! Elements that are written as in a paper. Their letters mean the built-in families, whatever is assigned.

use itertools::Itertools;
use polytower_bases::Permutation;
use polytower_rings::internal::IntoVec;
use polytower_values::{Alphabet, Element, Symmetric, SymmetricFamily, Value};

use super::Session;
use super::located::{At, Outcome};
use crate::syntax::{Indexing, Typeset};
use crate::{Diagnostic, Span};

impl Session {
    pub(super) fn typeset(
        &mut self,
        Typeset { name, entries, indexing, .. }: &Typeset,
        span: Span,
    ) -> Outcome<Value> {
        if let Some(basis) = SymmetricFamily::named(name).and_then(|family| self.basis_of_family(family)) {
            return Symmetric::basis_element(self.context(), &basis, entries).map(Value::Symmetric).at(span);
        }
        let (basis, alphabet) = self
            .symbols
            .built_in_basis(name)
            .ok_or_else(|| Diagnostic::new(format!("unknown basis `{name}`"), span))?;
        let (context, alphabet) = (self.context(), alphabet.unwrap_or(Alphabet::X));
        let by_index = || Element::basis_element(context, &basis, alphabet, entries).at(span);
        let by_permutation = || {
            let w = Permutation::new(
                entries.iter().map(|&entry| usize::try_from(entry).unwrap_or(0)).into_vec(),
            )?;
            Element::permutation_element(context, &basis, alphabet, &w)
        };
        let listed = || format!("{:.80}", entries.iter().join(", "));
        match indexing {
            Indexing::Index => by_index(),
            Indexing::Permutation => by_permutation().at(span).map_err(|fault| {
                fault.with_help(format!("this letter takes a permutation; for a Lehmer code, write {name}[{}]", listed()))
            }),
            Indexing::LikelyPermutation => by_permutation().or_else(|_| by_index()),
            Indexing::Either if entries.is_empty() || by_permutation().is_err() => by_index(),
            Indexing::Either => {
                let cause = format!(
                    "this subscript is ambiguous: write {name}[perm({0})] for a permutation, or {name}[{0}] for a code",
                    listed()
                );
                Err(Diagnostic::new(cause, span))
            }
        }
        .map(Value::Element)
    }
}
