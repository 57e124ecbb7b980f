//! Products that stay in the basis: the transitions of one factor act on the other by Monk's rule.

use polytower_rings::Ring;

use super::Cells;
use super::evaluation::{Join, Module, Share};
use super::monk::{Combination, Monk, Sum, coordinates};
use super::plan::{Leaves, Planner, Transition};
use super::word::Word;
use crate::Terms;
use crate::permutation::prefixes_dominated;

/// The multiples of one factor.
struct Multiples<'a, W, R: Ring> {
    monk: Monk<'a, R>,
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
        let Monk { ring, cells, k, .. } = self.monk;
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
            &cells.letter(ring, transition.j),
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

pub(super) fn product<W: Word, R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    factors: [&Terms<R>; 2],
    ceiling: Option<&[i32]>,
    k: usize,
) -> Terms<R> {
    // The factor with the fewer transitions acts.
    let mut planners = factors.map(|f| Planner::<W>::new(f, k, !ring.is_zero(&cells.beta), Leaves::Identity));
    let acting = (0..2).cycle().find(|&i| !planners[i].advance()).unwrap_or(0);
    let [first, second] = planners;
    let plan = if acting == 0 { first } else { second }.finish();

    let factor = factors[1 - acting].terms().map(|(code, c)| (W::from_code(&code, k), c.clone())).collect();
    let module = Multiples {
        monk: Monk::new(ring, cells, k),
        factor,
        ceiling: ceiling.map(|code| W::from_code(code, k)),
    };
    let (mut sum, mut only) = (Sum::with_capacity(ring, 0), None);
    plan.evaluate(&module, |position, multiple| match factors[acting].coefficient_at(position) {
        c if factors[acting].len() == 1 && ring.is_one(c) => {
            only = Some(std::sync::Arc::unwrap_or_clone(multiple))
        }
        c => sum.add_multiple(&multiple, c),
    });
    coordinates(ring, only.unwrap_or_else(|| sum.finish()), k)
}
