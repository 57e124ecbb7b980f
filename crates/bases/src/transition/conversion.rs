//! Change of basis by Horner's scheme, with Monk's rule for each multiplication by a variable.
//! No element is expanded, so the cost follows the sizes of the input and of the result.

use polytower_rings::{Integer, Integers, Laurent, Ring, ZZ};

use super::Cells;
use super::monk::{Monk, coordinates};
use super::product::combination;
use super::sum::{Combination, Sum};
use super::word::Word;
use crate::Terms;
use crate::horner::Action;

pub(super) fn conversion<W: Word, R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    f: &Terms<R>,
    k: usize,
) -> Terms<R> {
    let on_one = OnOne { monk: Monk::new(ring, cells, k), identity: W::from_code(&[], k) };
    coordinates(ring, on_one.of(ring, f, k).unwrap_or_default(), k)
}

pub(super) fn times_variable<W: Word>(
    cells: &Cells<Integer>,
    f: &Laurent<Integer>,
    variable: usize,
    k: usize,
) -> Laurent<Integer> {
    let on_one = OnOne { monk: Monk::new(&ZZ, cells, k), identity: W::from_code(&[], k) };
    let product = on_one.times_variable(&combination::<W, Integers>(f, k), variable);
    coordinates(&ZZ, product.unwrap_or_default(), k)
}

struct OnOne<'a, W, R: Ring> {
    monk: Monk<'a, R>,
    identity: W,
}

impl<W: Word, R: Ring> Action<R> for OnOne<'_, W, R> {
    type Value = Combination<W, R::Element>;

    fn multiple(&self, c: &R::Element) -> Self::Value {
        vec![(self.identity.clone(), c.clone())]
    }

    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        Sum::of_both(self.monk.ring, a, b)
    }

    /// In a reciprocal family the variable is `1/x_r`, which is one minus its cell.
    fn times_variable(&self, terms: &Self::Value, r: usize) -> Option<Self::Value> {
        let ring = self.monk.ring;
        let mut sum = Sum::with_capacity(ring, 2 * terms.len());
        self.monk.add_cell_times(&mut sum, terms, r, &ring.zero());
        if !self.monk.cells.reciprocal {
            return Some(sum.finish());
        }
        sum.add_multiple(terms, &ring.int(-1));
        Some(sum.finish().into_iter().map(|(w, c)| (w, ring.neg(&c))).collect())
    }
}
