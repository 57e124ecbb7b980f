//! Multiplication inside the basis P. One factor is written in the elementary symmetric polynomials, which
//! act on the other by Pieri's rule (Macdonald 1995, VI.6.24).

use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Exponents, Integer, Laurent, Result, Ring, ZZ, budget};

use super::binomials::Binomials;
use super::orbits;
use crate::Terms;
use crate::cache::Cache;
use crate::horner::Action;
use crate::peeling::{Order, Peeling, Subtraction};
use crate::terms::padded;

/// The dominant terms of the product of one `e_r` for each column of a shape, of height `r`.
fn columns(cache: &Cache<Laurent<Integer>>, shape: &[i32]) -> Result<Arc<Laurent<Integer>>> {
    let first_column = |v: &mut [i32]| {
        let height = v.iter_mut().filter(|part| **part > 0).map(|part| *part -= 1).count();
        (height > 0).then(|| Laurent::term(&vec![1; height], Integer::ONE))
    };
    let ascend = |f: &Laurent<Integer>, column| Ok(orbits::product(&ZZ, f, &column, shape.len()));
    cache.follow_chain(shape, first_column, |_| Laurent::constant(&ZZ, Integer::ONE), ascend, Laurent::len)
}

/// A symmetric polynomial, given by its dominant terms, as a polynomial in `e_1, …, e_n`.
pub(super) fn in_elementary<R: Ring>(
    ring: &R,
    cache: &Cache<Laurent<Integer>>,
    dominant: &Terms<R>,
    n: usize,
) -> Result<Terms<R>> {
    let element = &|shape: &[i32]| Ok(Arc::new(columns(cache, shape)?.map(ring, |c| ring.integer(c))));
    let shapes = Peeling { ring, n, order: Order::DOMINANT, subtraction: Subtraction::Deferred, element }
        .run(dominant)?;
    let heights =
        |v: Exponents| v.iter().chain(&[0]).tuple_windows().map(|(a, b)| a - b).collect::<Exponents>();
    Ok(Laurent::from_terms(ring, shapes.terms().map(|(v, c)| (heights(v), c.clone()))))
}

/// ψ′ of the vertical strip `outer / inner`.
fn strip_weight(outer: &[i32], inner: &[i32]) -> Binomials {
    let mut weight = Binomials::default();
    budget::spend(outer.len() * outer.len());
    for (i, j) in (0..outer.len()).tuple_combinations() {
        if outer[i] == inner[i] && outer[j] > inner[j] {
            let ([before, after], leg) =
                ([inner, outer].map(|v| u64::from(v[i].abs_diff(v[j]))), (j - i) as u64);
            weight.multiply(before, leg - 1, 1);
            weight.multiply(before, leg, -1);
            weight.multiply(after, leg + 1, 1);
            weight.multiply(after, leg, -1);
        }
    }
    weight
}

/// The multiples of `factor`, a combination of elements in `n` variables. None of them may have a pole.
pub(super) struct Multiples<'a, R: Ring> {
    pub(super) ring: &'a R,
    pub(super) parameters: &'a [R::Element],
    pub(super) factor: &'a Terms<R>,
    pub(super) n: usize,
    /// The products of `e_r` with one element, by `r` and its index.
    pub(super) known: RefCell<HashMap<(usize, Exponents), Terms<R>>>,
}

impl<R: Ring> Action<R> for Multiples<'_, R> {
    type Value = Terms<R>;

    fn multiple(&self, c: &R::Element) -> Terms<R> {
        self.factor.scale(self.ring, c)
    }

    fn add(&self, a: Terms<R>, b: Terms<R>) -> Terms<R> {
        a.plus(self.ring, b)
    }

    fn times_variable(&self, f: &Terms<R>, variable: usize) -> Option<Terms<R>> {
        let (ring, column) = (self.ring, vec![1; variable + 1]);
        let (mut known, mut summands) = (self.known.borrow_mut(), Vec::new());
        for (inner, c) in f.terms() {
            let key = (variable, inner.clone());
            if !known.contains_key(&key) {
                let weighted = |(outer, _): (Exponents, _)| {
                    let weight = strip_weight(&outer, &padded(inner.clone(), outer.len()));
                    Some((outer, weight.value(ring, self.parameters)?))
                };
                let strips = orbits::orbit_product(&inner, &column, self.n);
                let terms = strips.terms().map(weighted).try_into_vec()?;
                known.insert(key.clone(), Laurent::from_terms(ring, terms));
            }
            summands.extend(known[&key].terms().map(|(outer, weight)| (outer, weight.clone(), c)));
        }
        Some(orbits::sums_of_products(ring, summands))
    }
}
