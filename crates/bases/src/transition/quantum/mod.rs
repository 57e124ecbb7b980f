//! The quantum Monk rule of Fomin, Gelfand and Postnikov (1997, Theorem 1.3), and the transition that it gives.
//!
//! Beside the covers of `w`, the product `x_r · QY_w` has the drops `w·(a b)`, which are shorter by
//! `2(b − a) − 1`. They count `q_a ⋯ q_(b−1)`, with the sign of a cover: plus if `a = r`, minus if `b = r`.

mod bounds;
mod expansion;
mod graded;

use bounds::{Bounds, Room};
pub(crate) use expansion::expansion;
use graded::{Graded, Term};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget};

use super::Cells;
use super::evaluation::{Join, Module, Share};
use super::monk::Monk;
use super::plan::{Planner, Transition};
use super::product::{acting_factor, action, combination};
use super::sum::{Combination, Sum};
use super::word::{Packed, Short, Word, left_drops, right_drops};
use crate::Terms;
use crate::family::Request;
use crate::horner::Action;

/// What takes the terms of a result, one at a time: a code, the exponents of the `q_i`, and a coefficient.
pub(crate) type Receiver<'a, E> = &'a mut dyn FnMut(&[i32], &[i32], E);

/// The multiples of one combination.
struct Multiples<'a, W, R: Ring> {
    monk: Monk<'a, R>,
    /// Those of the factor that acts, whose second alphabet may be another.
    acting: &'a Cells<R::Element>,
    factor: Combination<Graded<W>, R::Element>,
    bounds: Bounds<'a>,
}

impl<W: Word, R: Ring> Multiples<'_, W, R> {
    /// Adds `(x_r ⊕ y) · terms` to `sum`.
    #[inline(never)]
    fn add_cell_times(&self, sum: &mut Sum<Graded<W>, R>, terms: &[Term<W, R>], r: usize, y: &R::Element) {
        self.monk.add_linear_cell_times(sum, terms, r, y);
        for (w, c) in terms {
            budget::spend(self.monk.k);
            left_drops(w, r, |a| sum.subtract(w.swapped(a, r).times_q(a..r), c));
            right_drops(w, r, self.monk.k, |b| sum.add(w.swapped(r, b).times_q(r..b), c));
        }
    }

    fn deliver(&self, terms: Vec<Term<W, R>>, receive: Receiver<R::Element>) {
        for (term, c) in terms {
            if let Some([code, degrees]) = self.bounds.reading(&term) {
                receive(&code, &degrees, c);
            }
        }
    }
}

impl<W: Word, R: Ring> Module for Multiples<'_, W, R> {
    type Value = Vec<Term<W, R>>;

    const JOIN: Option<Join<Self::Value>> = Some(|terms, mut more| terms.append(&mut more));

    fn dominant(&self, _identity: &[i32]) -> Self::Value {
        self.factor.clone()
    }

    fn step(
        &self,
        &Transition { r, j, .. }: &Transition,
        v: &Self::Value,
        others: &[(&Self::Value, u32)],
        share: Share,
    ) -> Self::Value {
        let size = others.iter().map(|(u, _)| u.len()).sum::<usize>() + 3 * v.len();
        let mut sum = Sum::of_share(self.monk.ring, size, share);
        for &(terms, mark) in others {
            budget::spend(2 * terms.len());
            match (mark as usize).checked_sub(1) {
                None => terms.iter().for_each(|(w, c)| sum.add(w.clone(), c)),
                Some(a) if a < r => terms.iter().for_each(|(w, c)| sum.add(w.times_q(a..r), c)),
                Some(b) => terms.iter().for_each(|(w, c)| sum.subtract(w.times_q(r..b), c)),
            }
        }
        self.add_cell_times(&mut sum, v, r, &self.acting.letter(self.monk.ring, j));
        let mut terms = sum.finish();
        if self.bounds.prunes() {
            terms.retain(|(term, _)| self.bounds.admits(term));
        }
        terms
    }

    fn weight(&self, value: &Self::Value) -> usize {
        value.iter().map(|(_, c)| 4 * self.monk.ring.weight(c)).sum()
    }
}

impl<W: Word, R: Ring> Action<R> for Multiples<'_, W, R> {
    type Value = Vec<Term<W, R>>;

    fn multiple(&self, c: &R::Element) -> Self::Value {
        self.factor.iter().map(|(w, own)| (w.clone(), self.monk.ring.mul(own, c))).into_vec()
    }

    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        Sum::of_both(self.monk.ring, a, b)
    }

    fn times_variable(&self, terms: &Self::Value, r: usize) -> Option<Self::Value> {
        let mut sum = Sum::with_capacity(self.monk.ring, 2 * terms.len());
        self.add_cell_times(&mut sum, terms, r, &self.monk.ring.zero());
        Some(sum.finish())
    }
}

/// `QY` over Z.
pub(crate) static SIMPLE: Cells<Integer> = Cells { beta: Integer::ZERO, reciprocal: false, y: None };

fn product_in<W: Word, R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    factors: [&Terms<R>; 2],
    bounds: Bounds,
    receive: Receiver<R::Element>,
) {
    let (Room { k, size, .. }, right) =
        (bounds.room, bounds.request.second.map(|name| cells.with_second(name)));
    let (acting, plan) = acting_factor(factors.map(|f| Planner::<W>::quantum(f, k)), right.is_some());
    let (monk, factor) =
        (Monk::new(ring, cells, k).within(Some(size)), combination::<Graded<W>, R>(factors[1 - acting], k));
    let module = Multiples { monk, acting: right.as_ref().unwrap_or(cells), factor, bounds };
    module.deliver(action(ring, factors[acting], &plan, &module), receive);
}

/// The product, whose permutations lie in `S_size`.
pub(crate) fn product<R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    factors: [&Terms<R>; 2],
    (request, size): (Request, usize),
    receive: Receiver<R::Element>,
) {
    let room = Room::of_product(factors, size);
    let run = if room.fits_packed() { product_in::<Packed, R> } else { product_in::<Box<[u32]>, R> };
    run(ring, cells, factors, Bounds::new(room, request), receive);
}

/// As [`product`], for `QY` over Z. There the keys take most of the time, so short ones pay.
pub(crate) fn integer_product(
    factors: [&Laurent<Integer>; 2],
    (request, size): (Request, usize),
    receive: Receiver<Integer>,
) {
    match Room::of_product(factors, size) {
        room if room.fits_short() => {
            product_in::<Short, _>(&ZZ, &SIMPLE, factors, Bounds::new(room, request), receive)
        }
        _ => product(&ZZ, &SIMPLE, factors, (request, size), receive),
    }
}

/// The coordinates of a sum of monomials, by Horner's scheme.
pub(crate) fn conversion<R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    monomials: &Terms<R>,
    receive: Receiver<R::Element>,
) {
    fn run<W: Word, R: Ring>(monk: Monk<R>, f: &Terms<R>, bounds: Bounds, receive: Receiver<R::Element>) {
        let Monk { ring, cells, k, .. } = monk;
        let factor = vec![(Graded::<W>::from_code(&[], k), ring.one())];
        let module = Multiples { monk, acting: cells, factor, bounds };
        module.deliver(module.of(ring, f, f.nb_variables()).unwrap_or_default(), receive);
    }
    let room = Room::of_monomials(monomials);
    let run = if room.fits_packed() { run::<Packed, R> } else { run::<Box<[u32]>, R> };
    run(
        Monk::new(ring, cells, room.k).within(Some(room.size)),
        monomials,
        Bounds::new(room, Request::default()),
        receive,
    );
}
