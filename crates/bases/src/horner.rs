//! Horner's scheme: a polynomial acts on anything that its variables act on.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Exponents, Laurent, Ring};

use crate::Terms;
use crate::terms::padded;

/// Combinations of basis elements, on which the variables act.
pub(crate) trait Action<R: Ring> {
    type Value;

    /// `c` times the value that is acted on.
    fn multiple(&self, c: &R::Element) -> Self::Value;

    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// The product with the variable of this number; `None` if the ring lacks a denominator.
    fn times_variable(&self, value: &Self::Value, variable: usize) -> Option<Self::Value>;

    /// The action of a nonzero `f` in `n` variables. Exponents count by their absolute values.
    fn of(&self, ring: &R, f: &Terms<R>, n: usize) -> Option<Self::Value> {
        // The last variable is outermost: by the branching rule, a Schubert-positive `f` then stays so throughout.
        let reversed = |v: Exponents| padded(v, n).iter().rev().map(|e| e.abs()).collect::<Exponents>();
        let reversed = Laurent::from_terms(ring, f.terms().map(|(v, c)| (reversed(v), c.clone())));
        let mut terms = reversed.terms().rev().map(|(v, c)| (padded(v, n), c)).peekable();
        // `partial[level]` awaits the power of its variable in the current term.
        let mut partial: Vec<Option<Self::Value>> = (0..=n).map(|_| None).into_vec();
        while let Some((v, c)) = terms.next() {
            let next = terms.peek().map(|(next, _)| next);
            let fork = next.and_then(|next| (0..n).find(|&level| next[level] != v[level]));
            let mut value = self.multiple(c);
            for level in (fork.unwrap_or(0)..n).rev() {
                if let Some(higher) = partial[level].take() {
                    value = self.add(higher, value);
                }
                let stop = next.filter(|_| fork == Some(level)).map_or(0, |next| next[level]);
                for _ in stop..v[level] {
                    value = self.times_variable(&value, n - 1 - level)?;
                }
            }
            partial[fork.unwrap_or(n)] = Some(value);
        }
        partial.pop().flatten()
    }
}
