//! Products that stay in the basis: the transitions of one factor act on the other by Monk's rule.

use polytower_rings::Ring;
use polytower_rings::internal::IntoVec;

use super::Cells;
use super::evaluation::{Join, Module, Share};
use super::monk::{Monk, coordinates};
use super::plan::{Leaves, Plan, Planner, Transition};
use super::sum::{Combination, Sum};
use super::word::Word;
use crate::Terms;
use crate::permutation::prefixes_dominated;

/// The multiples of one factor.
struct Multiples<'a, W, R: Ring> {
    monk: Monk<'a, R>,
    /// Those of the factor that acts, whose second alphabet may be another; without one, so may β.
    acting: &'a Cells<R::Element>,
    factor: Combination<W, R::Element>,
    /// Monk's rule only climbs the Bruhat order, so terms that are not below this never matter to it.
    ceiling: Option<W>,
}

impl<W: Word, R: Ring> Module for Multiples<'_, W, R> {
    type Value = Combination<W, R::Element>;

    const JOIN: Option<Join<Self::Value>> = Some(|terms, mut more| terms.append(&mut more));

    fn dominant(&self, _identity: &[i32]) -> Self::Value {
        self.factor.clone()
    }

    fn step(
        &self,
        transition: &Transition,
        v: &Self::Value,
        others: &[(&Self::Value, u32)],
        share: Share,
    ) -> Self::Value {
        let (ring, k, cells) = (self.monk.ring, self.monk.k, self.acting);
        let size = others.iter().map(|(u, _)| u.len()).sum::<usize>() + v.len();
        let add_others = |sum: &mut Sum<W, R>, extra: u64| {
            others.iter().for_each(|(u, power)| {
                sum.add_multiple(u, &ring.pow(&cells.beta, u64::from(*power) + extra))
            });
        };
        let mut sum = Sum::of_share(ring, size + v.len(), share);
        add_others(&mut sum, 0);
        let deformed = (!others.is_empty() && !ring.is_zero(&cells.beta)).then(|| {
            let mut deformed = Sum::with_capacity(ring, size);
            deformed.add_multiple(v, &ring.one());
            add_others(&mut deformed, 1);
            deformed.finish()
        });
        self.monk.add_cell_times(
            &mut sum,
            deformed.as_ref().unwrap_or(v),
            transition.r,
            &self.acting.letter(ring, transition.j),
        );
        let mut terms = sum.finish();
        if let Some(ceiling) = &self.ceiling {
            terms.retain(|(u, _)| prefixes_dominated(k, |i| u.at(i), |i| ceiling.at(i)));
        }
        terms
    }

    fn weight(&self, value: &Self::Value) -> usize {
        value.iter().map(|(_, c)| 4 * self.monk.ring.weight(c)).sum()
    }
}

#[inline(never)]
pub(super) fn product<W: Word, R: Ring>(
    monk: Monk<R>,
    right: Option<&Cells<R::Element>>,
    factors: [&Terms<R>; 2],
    ceiling: Option<&[i32]>,
) -> Terms<R> {
    let Monk { ring, cells, k, .. } = monk;
    let k_theory = !ring.is_zero(&right.unwrap_or(cells).beta);
    let planners = factors.map(|f| Planner::<W>::new(f, k, k_theory, Leaves::Identity));
    let (acting, plan) = acting_factor(planners, right.is_some());
    let module = Multiples {
        monk,
        acting: right.unwrap_or(cells),
        factor: combination::<W, R>(factors[1 - acting], k),
        ceiling: ceiling.map(|code| W::from_code(code, k)),
    };
    coordinates(ring, action(ring, factors[acting], &plan, &module), k)
}

/// The factor with the fewer transitions acts, unless the right one is in another basis.
pub(super) fn acting_factor<W: Word>(planners: [Planner<W>; 2], is_triple: bool) -> (usize, Plan) {
    match planners {
        [_, right] if is_triple => (1, right.finish()),
        planners => Planner::shorter(planners),
    }
}

pub(super) fn combination<W: Word, R: Ring>(f: &Terms<R>, k: usize) -> Combination<W, R::Element> {
    f.terms().map(|(code, c)| (W::from_code(&code, k), c.clone())).into_vec()
}

/// The value of `f` in a module of combinations, from the plan of its codes.
pub(super) fn action<W: Word, R: Ring>(
    ring: &R,
    f: &Terms<R>,
    plan: &Plan,
    module: &impl Module<Value = Combination<W, R::Element>>,
) -> Combination<W, R::Element> {
    let (mut sum, mut only) = (Sum::with_capacity(ring, 0), None);
    plan.evaluate(module, |position, multiple| match f.coefficient_at(position) {
        c if f.len() == 1 && ring.is_one(c) => only = Some(std::sync::Arc::unwrap_or_clone(multiple)),
        c => sum.add_multiple(&multiple, c),
    });
    only.unwrap_or_else(|| sum.finish())
}
