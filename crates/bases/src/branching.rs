//! Families that obey a branching rule: each element is a sum of simpler ones, times variables.
//!
//! Running the rule in the ring of a point gives a value without the expansion. The coefficient of each
//! state is pushed down to the simpler ones, stage by stage, so only a cut through the recursion is ever held.

use std::hash::Hash;

use polytower_rings::internal::{Builder, HashMap, IntoVec, OrderedMap};
use polytower_rings::{Exponents, Integer, Laurent, Ring, ZZ, budget};

use crate::Terms;
use crate::terms::{as_integer, degree};

/// What a branch is multiplied by: a power of β, and perhaps the cell `x_i ⊕ y_j`.
#[derive(Clone, Copy)]
pub(crate) struct Weight {
    pub(crate) beta: u32,
    pub(crate) cell: Option<Cell>,
}

pub(crate) type Cell = (usize, usize);

/// Every branch leads to a lower stage.
pub(crate) type Stage = (usize, u32);

pub(crate) trait Branching {
    type State: Clone + Eq + Hash;

    fn start(&self, index: &[i32]) -> Self::State;

    /// `None` for a state whose value is 1.
    fn stage(&self, state: &Self::State) -> Option<Stage>;

    fn branches(&self, state: &Self::State, stage: Stage, visit: impl FnMut(Self::State, Weight));
}

/// Values for `x`, `y` and `β` in the cells `x ⊕ y = x + y + β x y`. Missing `y` are 0.
pub(crate) struct Point<E> {
    pub(crate) x: Vec<E>,
    pub(crate) y: Vec<E>,
    pub(crate) beta: E,
}

impl<E: Clone> Point<E> {
    pub(crate) fn cell<R: Ring<Element = E>>(&self, ring: &R, i: usize, j: usize) -> E {
        let x = &self.x[i];
        let Some(y) = self.y.get(j) else { return x.clone() };
        ring.add(&ring.add(x, y), &ring.mul(&ring.mul(&self.beta, x), y))
    }

    /// The same point over Z, where work is fastest. Residues would swell there.
    pub(crate) fn over_z<R: Ring<Element = E>>(&self, ring: &R) -> Option<Point<Integer>> {
        let integers = |values: &[E]| values.iter().map(|a| as_integer(ring, a)).try_into_vec();
        let beta = as_integer(ring, &self.beta).filter(|_| ring.characteristic().is_zero())?;
        Some(Point { x: integers(&self.x)?, y: integers(&self.y)?, beta })
    }
}

/// The states that are still to be branched, with their coefficients.
struct Cut<'a, B: Branching, R: Ring> {
    rule: &'a B,
    ring: &'a R,
    stages: OrderedMap<Stage, HashMap<B::State, R::Element>>,
    finished: Vec<R::Element>,
}

impl<B: Branching, R: Ring> Cut<'_, B, R> {
    #[inline]
    fn total(&mut self, state: B::State) -> &mut R::Element {
        let Some(stage) = self.rule.stage(&state) else {
            if self.finished.len() >= 64 {
                self.finished = vec![self.ring.sum(std::mem::take(&mut self.finished))];
            }
            let last = self.finished.len();
            self.finished.push(self.ring.zero());
            return &mut self.finished[last];
        };
        let states = self.stages.at(stage);
        if states.len() == states.capacity() {
            budget::reserve(2.5 * states.len() as f64, size_of::<(B::State, R::Element)>());
        }
        states.entry(state).or_insert_with(|| self.ring.zero())
    }
}

/// The value of a combination at a point.
pub(crate) fn value<B: Branching, R: Ring>(
    rule: &B,
    ring: &R,
    f: &Terms<R>,
    point: &Point<R::Element>,
) -> R::Element {
    let mut cut = Cut { rule, ring, stages: OrderedMap::default(), finished: Vec::new() };
    f.terms().for_each(|(index, c)| ring.add_assign(cut.total(rule.start(&index)), c));
    while let Some((stage, states)) = cut.stages.pop_last() {
        // One stage meets few weights.
        let mut weights: Vec<(_, _, R::Element)> = Vec::new();
        for (state, c) in states.into_iter().filter(|(_, c)| !ring.is_zero(c)) {
            rule.branches(&state, stage, |branch, Weight { beta, cell }| {
                budget::spend(8 + point.x.len());
                if beta == 0 && cell.is_none() {
                    return ring.add_assign(cut.total(branch), &c);
                }
                let cell = cell.map(|(i, j)| (i, j.min(point.y.len())));
                let known = weights.iter().position(|weight| (weight.0, weight.1) == (beta, cell));
                let place = known.unwrap_or_else(|| {
                    let factor = cell.map_or_else(|| ring.one(), |(i, j)| point.cell(ring, i, j));
                    weights.push((beta, cell, ring.mul(&factor, &ring.pow(&point.beta, beta.into()))));
                    weights.len() - 1
                });
                match &weights[place].2 {
                    weight if ring.is_zero(weight) => {}
                    weight if ring.is_one(weight) => ring.add_assign(cut.total(branch), &c),
                    weight => ring.add_product(cut.total(branch), &c, weight),
                }
            });
        }
    }
    ring.sum(cut.finished)
}

/// Whether an element has so many variables for its degree that its monomials are best listed one by one.
/// Each is then met at most `degree!` times, while partial sums would copy it once for each variable.
pub(crate) fn is_sparse(index: &[i32]) -> bool {
    let nb_variables = index.iter().rposition(|&entry| entry != 0).map_or(0, |last| last + 1);
    nb_variables > 16 && degree(index) < 8 && (1..=degree(index)).product::<i64>() <= nb_variables as i64 / 4
}

/// Gives `visit` the cells of each path through the rule, which has no β.
pub(crate) fn for_each_path<B: Branching>(rule: &B, index: &[i32], visit: &mut dyn FnMut(&[Cell])) {
    let mut paths = vec![(rule.start(index), Vec::new())];
    while let Some((state, cells)) = paths.pop() {
        budget::spend(index.len());
        let Some(stage) = rule.stage(&state) else {
            visit(&cells);
            continue;
        };
        rule.branches(&state, stage, |branch, weight| {
            paths.push((branch, cells.iter().copied().chain(weight.cell).into_vec()));
        });
    }
}

/// The monomials of an element without `y` and `β`, one for each path through the rule.
pub(crate) fn monomials<B: Branching>(rule: &B, index: &[i32]) -> Laurent<Integer> {
    let mut terms = Builder::default();
    for_each_path(rule, index, &mut |cells| {
        let mut exponents = Exponents::from_elem(0, cells.iter().map(|(i, _)| i + 1).max().unwrap_or(0));
        cells.iter().for_each(|&(i, _)| exponents[i] += 1);
        terms.push(&exponents, Integer::ONE);
    });
    terms.finish(&ZZ)
}

/// Whether a recursion that takes one cell at a time is worth running on these indices. An index that is
/// long but almost dominant has few monomials, and those are evaluated by powers.
pub(crate) fn is_worthwhile<C>(f: &Laurent<C>) -> bool {
    /// Past this, even one addition for each cell takes too long.
    const LONGEST: u32 = 1 << 22;
    let climb = |index: &[i32]| {
        let lowest = index.iter().scan(i32::MAX, |lowest, &entry| {
            *lowest = entry.min(*lowest);
            Some(*lowest)
        });
        lowest.zip(index).map(|(lowest, entry)| entry.abs_diff(lowest)).max().unwrap_or(0)
    };
    let is_full = |index: &[i32]| {
        index.iter().all(|&e| e.unsigned_abs() <= LONGEST.min(4096 + 64 * climb(index).min(LONGEST)))
    };
    f.shape().bound <= 4096 || f.terms().all(|(index, _)| is_full(&index))
}
