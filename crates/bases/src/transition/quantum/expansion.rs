//! Expansion into monomials, and values at a point: the quantum transitions act on 1.

use polytower_rings::internal::{IntoVec, Total};
use polytower_rings::{Laurent, Ring};

use crate::Terms;
use crate::transition::evaluation::{Module, Share};
use crate::transition::plan::{Planner, Transition};

/// The factor of the cell in a row and a column: `x_r − y_j`, or its value.
pub(crate) type Cell<'a, R> = &'a (dyn Fn(usize, usize) -> Terms<R> + Sync);

struct Monomials<'a, R: Ring> {
    ring: &'a R,
    cell: Cell<'a, R>,
    q: &'a [R::Element],
}

impl<R: Ring> Module for Monomials<'_, R> {
    type Value = Terms<R>;

    fn dominant(&self, _identity: &[i32]) -> Terms<R> {
        Laurent::constant(self.ring, self.ring.one())
    }

    fn step(
        &self,
        &Transition { r, j, .. }: &Transition,
        v: &Terms<R>,
        others: &[(&Terms<R>, u32)],
        _: Share,
    ) -> Terms<R> {
        let ring = self.ring;
        let add = |sum: Terms<R>, &(u, mark): &(&Terms<R>, u32)| {
            let weight = match (mark as usize).checked_sub(1) {
                None => ring.one(),
                Some(a) if a < r => ring.product(&self.q[a..r].iter().into_vec()),
                // After its last descent `v` increases, so the only drop to the right is `(r r+1)`.
                Some(_) => ring.neg(&self.q[r]),
            };
            sum.plus_product(ring, u, &Laurent::constant(ring, weight))
        };
        others.iter().fold(Laurent::zero(), add).plus_product(ring, v, &(self.cell)(r, j))
    }

    fn weight(&self, value: &Terms<R>) -> usize {
        value.weight(self.ring)
    }
}

/// The monomials of a combination whose permutations lie in `S_n`, from `q_1` to `q_(n−1)`.
pub(crate) fn expansion<R: Ring>(ring: &R, cell: Cell<R>, q: &[R::Element], f: &Terms<R>) -> Terms<R> {
    let plan = Planner::<Box<[u32]>>::quantum(f, q.len() + 1).finish();
    let mut total = Total::default();
    plan.evaluate(&Monomials { ring, cell, q }, |i, element| {
        total.add(ring, element.scale(ring, f.coefficient_at(i)))
    });
    total.finish(ring)
}
