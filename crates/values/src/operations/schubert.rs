//! The operations of Schubert calculus.

use polytower_bases::{Diagram, FlagVariety, Permutation};
use polytower_rings::budget;
use polytower_rings::internal::IntoVec;

use super::fault::Outcome;
use crate::Value;

/// A flag variety: a list of block sizes, or the `n` of the full one.
pub(super) fn variety(blocks: Value) -> Outcome<FlagVariety> {
    Ok(match blocks {
        Value::List(_) => FlagVariety::new(blocks.list(Value::natural)?)?,
        _ => FlagVariety::full(blocks.natural()?)?,
    })
}

pub(super) fn diagrams<I: Iterator<Item = Diagram>>(
    w: Permutation,
    all: fn(&Permutation) -> I,
) -> Outcome<Value> {
    let steps = 16 + 4 * w.size().pow(2);
    Ok(Value::List(all(&w).inspect(|_| budget::spend(steps)).map(Value::Diagram).into_vec()))
}
