//! Families over Z whose element at `v` is `x^v` and lexicographically greater monomials, and which have a
//! rule for the product of two elements. They may be homogeneous in a parameter β.

use std::sync::Arc;

use polytower_rings::internal::{IntoVec, Total};
use polytower_rings::{Integer, Laurent, Result, Ring, ZZ, budget};

use super::labelling::{self, Vertex};
use crate::cache::Cache;
use crate::family::{Family, Substitution, product_through_monomials};
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::terms::{degree, from_integers, over_integers, with_beta};
use crate::{Terms, branching};

/// A shuffle takes one letter at a time, so past this entry the monomials are fewer than its steps.
const LONGEST_RUN: u32 = 64;

/// The family at β = 1.
pub(super) trait Rules: Send + Sync {
    fn monomials(&self, index: &[i32]) -> Laurent<Integer>;

    /// The flagged forest whose labellings are the monomials.
    fn forest(&self, index: &[i32]) -> Vec<Vertex>;

    /// The coordinates of the product of two elements.
    fn shuffle(&self, u: &[i32], v: &[i32]) -> Laurent<Integer>;
}

pub(super) struct Unitriangular<E> {
    rules: Box<dyn Rules>,
    beta: Option<E>,
    cache: Cache<Laurent<Integer>>,
}

impl<E> Unitriangular<E> {
    pub(super) fn new(rules: impl Rules + 'static, beta: Option<E>) -> Self {
        Self { rules: Box::new(rules), beta, cache: Cache::default() }
    }

    fn over_z(&self, index: &[i32]) -> Arc<Laurent<Integer>> {
        self.cache.get(index).unwrap_or_else(|| {
            let element = self.rules.monomials(index);
            let weight = element.len();
            self.cache.keep(index, element, weight)
        })
    }

    /// The image of a result whose terms of degree `lowest` are free of β.
    fn in_ring<R: Ring<Element = E>>(&self, ring: &R, f: Laurent<Integer>, lowest: i64) -> Terms<R> {
        match &self.beta {
            Some(beta) => with_beta(ring, &f, lowest, beta),
            None => from_integers(ring, f),
        }
    }
}

impl<R: Ring> Family<R> for Unitriangular<R::Element> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        Ok(Arc::new(self.in_ring(ring, Arc::unwrap_or_clone(self.over_z(index)), degree(index))))
    }

    fn is_homogeneous(&self, ring: &R) -> bool {
        self.beta.as_ref().is_none_or(|beta| ring.is_zero(beta))
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        let (order, subtraction) = (Order::LEXICOGRAPHIC, Subtraction::AtOnce);
        if let Some(f) = self.beta.is_none().then(|| over_integers(ring, monomials)).flatten() {
            let element = &|index: &[i32]| Ok(self.over_z(index));
            return Ok(from_integers(ring, Peeling { ring: &ZZ, n, order, subtraction, element }.run(&f)?));
        }
        Peeling { ring, n, order, subtraction, element: &|index| self.element(ring, index) }.run(monomials)
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        if !branching::is_worthwhile(f) {
            return Ok(None);
        }
        let beta = self.beta.as_ref().map_or_else(|| Ok(ring.zero()), |beta| at.image(beta))?;
        let value = |index: &[i32]| {
            budget::reserve(degree(index) as f64, 2 * size_of::<Vertex>());
            labelling::value(ring, &self.rules.forest(index), at.point(), &beta)
        };
        Ok(Some(ring.sum(f.terms().map(|(index, c)| ring.mul(c, &value(&index))).into_vec())))
    }

    /// Each pair of terms is shuffled by itself, so two long sums share more through their monomials.
    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if f.len().min(g.len()) > n.max(1) || f.shape().union(g.shape()).bound > LONGEST_RUN {
            return product_through_monomials(self, ring, f, g, n);
        }
        let mut total = Total::default();
        for ((u, a), (v, b)) in itertools::iproduct!(f.terms(), g.terms()) {
            let product = self.in_ring(ring, self.rules.shuffle(&u, &v), degree(&u) + degree(&v));
            total.add(ring, product.scale(ring, &ring.mul(a, b)));
        }
        Ok(total.finish(ring))
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        if exponent > u64::from(LONGEST_RUN) {
            return self.convert(ring, &self.expand(ring, f, n)?.pow(ring, exponent), n);
        }
        (0..exponent)
            .try_fold(Laurent::constant(ring, ring.one()), |power, _| self.multiply(ring, &power, f, n))
    }
}

/// The states of a recursion that builds vectors one step at a time, each with the sum of those that reach it.
pub(super) struct Layer<S>(polytower_rings::internal::HashMap<S, Total<Integer>>);

impl<S: Eq + std::hash::Hash> Layer<S> {
    /// Runs `step` from `start` until no state is left, and gives the sum of what it puts in its last argument.
    pub(super) fn run(
        start: S,
        mut step: impl FnMut(S, Laurent<Integer>, &mut Self, &mut Total<Integer>),
    ) -> Laurent<Integer> {
        let (mut layer, mut done) = (Self(Default::default()), Total::default());
        layer.add(start, &Laurent::term(&[], Integer::ONE), 1, 0);
        while !layer.0.is_empty() {
            for (state, sum) in std::mem::take(&mut layer.0) {
                step(state, sum.finish(&ZZ), &mut layer, &mut done);
            }
        }
        done.finish(&ZZ)
    }

    /// Brings the vectors of `f` to a state, with `amount` more at a position that is counted from 1.
    pub(super) fn add(&mut self, state: S, f: &Laurent<Integer>, position: usize, amount: i32) {
        polytower_rings::budget::spend(16 + position);
        let mut shift = polytower_rings::Exponents::from_elem(0, position);
        shift[position - 1] = amount;
        self.0.entry(state).or_default().add(&ZZ, f.clone().shifted(&shift));
    }
}
