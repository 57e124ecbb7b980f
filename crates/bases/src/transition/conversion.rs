//! Change of basis by Horner's scheme, with Monk's rule for each multiplication by a variable.
//! No element is expanded, so the cost follows the sizes of the input and of the result.

use polytower_rings::{Exponents, Ring};

use super::Cells;
use super::monk::{Combination, Monk, Sum, coordinates};
use super::word::Word;
use crate::Terms;
use crate::family::padded;

pub(super) fn conversion<W: Word, R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    f: &Terms<R>,
    k: usize,
) -> Terms<R> {
    // The last variable is outermost: by the branching rule, a positive input then stays positive throughout.
    let sign = if cells.reciprocal { -1 } else { 1 };
    let reversed = f.map_exponents(ring, |v| padded(v, k).iter().rev().map(|e| sign * e).collect());
    let horner = Horner { monk: Monk::new(ring, cells, k) };
    let identity = W::from_code(&[], k);

    // `partial[level]` awaits the power of its variable in the current term.
    let mut partial: Vec<Combination<W, R::Element>> = vec![Vec::new(); k + 1];
    let mut terms = reversed.terms().rev().map(|(v, c)| (padded(v, k), c)).peekable();
    while let Some((v, c)) = terms.next() {
        let next: Option<&Exponents> = terms.peek().map(|(next, _)| next);
        let fork = next.and_then(|next| (0..k).find(|&level| next[level] != v[level]));
        let mut value = vec![(identity.clone(), c.clone())];
        for level in (fork.unwrap_or(0)..k).rev() {
            let stop = next.filter(|_| fork == Some(level)).map_or(0, |next| next[level]);
            value = horner.add(std::mem::take(&mut partial[level]), value);
            for _ in stop..v[level] {
                value = horner.times_variable(&value, k - 1 - level);
            }
        }
        partial[fork.unwrap_or(k)] = value;
    }
    coordinates(ring, partial.swap_remove(k), k)
}

struct Horner<'a, R: Ring> {
    monk: Monk<'a, R>,
}

impl<R: Ring> Horner<'_, R> {
    fn add<W: Word>(
        &self,
        a: Combination<W, R::Element>,
        b: Combination<W, R::Element>,
    ) -> Combination<W, R::Element> {
        if a.is_empty() {
            return b;
        }
        let mut sum = Sum::with_capacity(self.monk.ring, a.len() + b.len());
        a.into_iter().chain(b).for_each(|(w, c)| sum.add(w, &c));
        sum.finish()
    }

    /// The product with `x_r`; in a reciprocal family, with `1/x_r`, which is one minus its cell.
    fn times_variable<W: Word>(&self, terms: &[(W, R::Element)], r: usize) -> Combination<W, R::Element> {
        let ring = self.monk.ring;
        let mut sum = Sum::with_capacity(ring, 2 * terms.len());
        self.monk.add_cell_times(&mut sum, terms, r, &ring.zero());
        if !self.monk.cells.reciprocal {
            return sum.finish();
        }
        sum.add_multiple(terms, &ring.int(-1));
        sum.finish().into_iter().map(|(w, c)| (w, ring.neg(&c))).collect()
    }
}
