//! Polynomials from terms in any order.

use super::{Exponents, Key, Laurent, Shape};
use crate::sorting::sort_terms;
use crate::{Ring, budget, limits, with_key};

/// Collects terms, widening its layout as they come.
pub struct Builder<C>(Laurent<C>);

impl<C> Default for Builder<C> {
    fn default() -> Self {
        Self(Laurent::zero())
    }
}

impl<C> Builder<C> {
    /// Adds a term.
    #[inline(never)]
    pub fn push(&mut self, exponents: &[i32], coefficient: C) {
        budget::spend(1 + exponents.len() / 4);
        let shape = self.0.shape.union(Shape::of(exponents));
        if self.0.is_empty() {
            self.0 = Laurent::term(exponents, coefficient);
            return;
        }
        if shape != self.0.shape {
            budget::or_refuse(limits::exponent(shape.bound.into()));
            self.0 = std::mem::take(&mut self.0).into_shape(shape);
        }
        self.0.push_term(exponents, coefficient);
    }

    /// The sum of the terms.
    #[inline(never)]
    pub fn finish<R: Ring<Element = C>>(self, ring: &R) -> Laurent<C> {
        if R::DELEGATES {
            return ring.delegate().finish(self);
        }
        let shape = self.0.shape;
        with_key!(shape.layout(), K => K::polynomial(shape, sort_and_combine(ring, K::into_terms(self.0))))
    }
}

/// Sorts terms by key, adds those with equal keys, and drops zeros.
#[inline(never)]
pub fn sort_and_combine<K: Ord, R: Ring>(ring: &R, mut terms: Vec<(K, R::Element)>) -> Vec<(K, R::Element)> {
    sort_terms(&mut terms);
    if terms.is_sorted_by(|a, b| a.0 < b.0) {
        terms.retain(|(_, c)| !ring.is_zero(c));
        return terms;
    }
    let mut combined = Vec::new();
    let mut terms = terms.into_iter();
    while let Some((key, mut c)) = terms.next() {
        match terms.as_slice().iter().take_while(|(next, _)| *next == key).count() {
            0 => {}
            1 => terms.next().into_iter().for_each(|(_, second)| ring.add_assign(&mut c, &second)),
            repeats => {
                let mut run = Vec::with_capacity(1 + repeats);
                run.push(c);
                run.extend(terms.by_ref().take(repeats).map(|(_, c)| c));
                c = ring.sum(run);
            }
        }
        budget::spend(1);
        if !ring.is_zero(&c) {
            combined.push((key, c));
        }
    }
    combined
}

impl<C> Laurent<C> {
    /// The sum of these terms: exponent vectors with their coefficients in `ring`.
    ///
    /// # Panics
    /// As the methods of [`Ring`] do.
    pub fn from_terms<R: Ring<Element = C>, V: AsRef<[i32]>>(
        ring: &R,
        terms: impl IntoIterator<Item = (V, C)>,
    ) -> Self {
        let mut builder = Builder::default();
        for (exponents, c) in terms {
            builder.push(exponents.as_ref(), c);
        }
        builder.finish(ring)
    }

    /// Replaces each exponent vector by its image under `f`.
    pub(crate) fn map_exponents<R: Ring<Element = C>>(
        &self,
        ring: &R,
        mut f: impl FnMut(Exponents) -> Exponents,
    ) -> Self
    where
        C: Clone,
    {
        Self::from_terms(ring, self.terms().map(|(exponents, c)| (f(exponents), c.clone())))
    }
}
