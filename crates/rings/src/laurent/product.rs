//! Products over any ring: merges for a short factor, [hashed chunks](super::chunks) otherwise.

use itertools::Itertools;

use super::chunks::Chunks;
use super::sum::plus_multiple;
use super::{Key, Laurent, Shape, push, shape_of_ranges};
use crate::vectors::IntoVec;
use crate::{Ring, budget, with_key};

/// A factor of up to this many terms is multiplied in by one merge for each.
const SHORT: usize = 4;

/// The shape of `a · b`, which also holds `a` and `b`.
pub(super) fn product_shape<C, D>(a: &Laurent<C>, b: &Laurent<D>) -> Shape {
    let both = a.shape.union(b.shape);
    let estimate = Shape { bound: a.shape.bound + b.shape.bound, ..both };
    let layout = estimate.layout();
    if layout.is_packed() && layout == both.layout() {
        return estimate;
    }
    // The estimate only ever grows: look at the exponents before widening, staying wide, or refusing.
    shape_of_product([a.exponent_ranges(), b.exponent_ranges()])
}

#[inline(never)]
fn shape_of_product([a, b]: [Vec<(i32, i32)>; 2]) -> Shape {
    let ranges = a.into_iter().zip_longest(b);
    shape_of_ranges(ranges.map(|pair| {
        let ((a_low, a_high), (b_low, b_high)) = pair.or_default();
        let (low, high) = (i64::from(a_low) + i64::from(b_low), i64::from(a_high) + i64::from(b_high));
        (low.min(a_low.min(b_low).into()), high.max(a_high.max(b_high).into()))
    }))
}

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    #[must_use]
    pub fn mul<R: Ring<Element = C>>(&self, ring: &R, other: &Self) -> Self {
        Self::zero().plus_product(ring, self, other)
    }

    /// `self + a · b`.
    #[must_use]
    #[inline(never)]
    pub fn plus_product<R: Ring<Element = C>>(self, ring: &R, a: &Self, b: &Self) -> Self {
        if R::DELEGATES {
            return ring.delegate().plus_product(self, a, b);
        }
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() > SHORT {
            return self.plus(ring, ring.polynomial_product(a, b));
        }
        if short.is_empty() {
            return self;
        }
        let shape = product_shape(a, b).union(self.shape);
        let (short, long) = (short.in_layout_of(shape), long.in_layout_of(shape));
        with_key!(shape.layout(), K => {
            let total = K::into_terms(self.into_shape(shape));
            K::polynomial(shape, by_merges(ring, total, K::terms(&short), K::terms(&long)))
        })
    }

    #[must_use]
    #[inline(never)]
    pub fn scale<R: Ring<Element = C>>(&self, ring: &R, factor: &C) -> Self {
        if R::DELEGATES {
            return ring.delegate().scaled(self, factor);
        }
        if ring.is_one(factor) { self.clone() } else { self.map(ring, |c| ring.mul(c, factor)) }
    }

    /// The product with a monomial.
    #[must_use]
    #[inline(never)]
    pub fn shifted(self, exponents: &[i32]) -> Self {
        let monomial = Laurent::term(exponents, ());
        if self.is_empty() || monomial.shape.variables == 0 {
            return self;
        }
        let shape = product_shape(&self, &monomial);
        budget::spend(self.len());
        with_key!(shape.layout(), K => {
            let (mut terms, shift) = (K::into_terms(self.into_shape(shape)), K::pack(shape.layout(), exponents));
            terms.iter_mut().for_each(|(key, _)| *key = key.plus(&shift));
            K::polynomial(shape, terms)
        })
    }

    /// The exponents of the greatest monomial factor, and the polynomial without it.
    #[inline(never)]
    pub(crate) fn without_monomial_factor(&self) -> (Vec<i32>, Self) {
        let lowest: Vec<i32> = self.exponent_ranges().into_iter().map(|(low, _)| low).into_vec();
        let rest = self.clone().shifted(&lowest.iter().map(|e| -e).into_vec());
        (lowest, rest)
    }
}

fn by_merges<K: Key, R: Ring>(
    ring: &R,
    total: Vec<(K, R::Element)>,
    short: &[(K, R::Element)],
    long: &[(K, R::Element)],
) -> Vec<(K, R::Element)> {
    short.iter().fold(total, |total, (shift, factor)| {
        plus_multiple(ring, total, (shift, Some(factor).filter(|c| !ring.is_one(c))), long)
    })
}

/// The default for [`Ring::polynomial_product`].
#[inline(never)]
pub(crate) fn product<R: Ring>(
    ring: &R,
    a: &Laurent<R::Element>,
    b: &Laurent<R::Element>,
) -> Laurent<R::Element> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Laurent::zero();
    }
    let shape = product_shape(a, b);
    let (a, b) = (a.in_layout_of(shape), b.in_layout_of(shape));
    with_key!(shape.layout(), K => K::polynomial(shape, in_chunks(ring, K::terms(&a), K::terms(&b), shape)))
}

fn in_chunks<K: Key, R: Ring>(
    ring: &R,
    a: &[(K, R::Element)],
    b: &[(K, R::Element)],
    shape: Shape,
) -> Vec<(K, R::Element)> {
    let (chunks, mut terms) = (Chunks::new(a, b, shape), Vec::new());
    chunks.each(0..chunks.len(), &mut |chunk, monomials| {
        // Slots are given out in the order of the products.
        let mut sums = Vec::with_capacity(monomials.len());
        chunk.products(|slot, i, j| match sums.get_mut(slot) {
            Some(Some(total)) => ring.add_product(total, &a[i].1, &b[j].1),
            _ => sums.push(Some(ring.mul(&a[i].1, &b[j].1))),
        });
        for (key, slot) in monomials.drain(..) {
            if let Some(c) = sums[slot as usize].take().filter(|c| !ring.is_zero(c)) {
                push(&mut terms, (key, c));
            }
        }
    });
    terms
}
