//! The operations that take the Macdonald parameters q and t.

use polytower_bases::Permutation;
use polytower_rings::Result;
use polytower_rings::internal::IntoVec;

use super::{Element, NamedBasis};
use crate::{Alphabet, Context};

const NAMES: [&str; 2] = ["q", "t"];

/// The values of q and t, which are those symbols unless they are given, and a context that holds them.
fn completed(context: &Context, given: [Option<Element>; 2]) -> Result<(Context, [Element; 2])> {
    let [q, t] = [0, 1].map(|i| match &given[i] {
        Some(value) => Ok(value.clone()),
        None => {
            let symbol = Context::new(context.ground().clone(), [NAMES[i]])?;
            Element::generator(&context.join(&symbol)?, NAMES[i])
        }
    });
    let (q, t) = (q?, t?);
    Ok((context.join(&q.context)?.join(&t.context)?, [q, t]))
}

impl Element {
    /// Cherednik's operator. Where q or t is not given, it is that of the basis, or else the symbol.
    pub fn cherednik(&self, i: usize, mut parameters: [Option<Self>; 2]) -> Result<Self> {
        let this = self.as_operand()?;
        if this.basis.entry().is_some_and(|entry| entry.parameters == NAMES) {
            for (given, own) in parameters.iter_mut().zip(this.basis.parameter_values()) {
                given.get_or_insert_with(|| own.clone());
            }
        }
        let (context, values) = completed(&this.context, parameters)?;
        let this = this.in_context(&context)?;
        let values = values.iter().map(|value| value.to_scalar(&context, this.main)).try_into_vec()?;
        this.map(|f| f.cherednik(i, &values[0], &values[1]))
    }

    /// `E[index]` with a permuted basement, in monomials. Where q or t is not given, it is the symbol.
    pub fn permuted_basement(
        context: &Context,
        index: &[i32],
        basement: &Permutation,
        parameters: [Option<Self>; 2],
    ) -> Result<Self> {
        let (context, values) = completed(context, parameters)?;
        let [q, t] = values.map(|value| value.to_scalar(&context, Alphabet::X));
        let f = context.ring(Alphabet::X).permuted_basement(index, basement, &q?, &t?)?;
        Self::from_polynomial(&context, Alphabet::X, &NamedBasis::monomials(), f)
    }
}
