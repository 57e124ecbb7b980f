//! Products over any ring: merges for a short factor, a dense array or a hash table otherwise.

use std::collections::hash_map::Entry;

use itertools::Itertools;

use super::dense::Grid;
use super::{Key, Laurent, Shape, merge, shape_of_ranges, sort_and_combine, with_capacity};
use crate::internal::HashMap;
use crate::{Ring, budget, limits, with_key};

/// A factor of up to this many terms is multiplied in by one merge for each.
const SHORT: usize = 4;

/// The shape of `a · b`, which also holds `a` and `b`.
pub(super) fn product_shape<C, D>(a: &Laurent<C>, b: &Laurent<D>) -> Shape {
    let both = a.shape.union(b.shape);
    let estimate = Shape { bound: a.shape.bound + b.shape.bound, ..both };
    if estimate.layout() == both.layout() && estimate.bound <= limits::MAX_EXPONENT as u32 {
        return estimate;
    }
    // The estimate only ever grows: look at the exponents before widening, or refusing.
    let ranges = a.exponent_ranges().into_iter().zip_longest(b.exponent_ranges());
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
    pub fn plus_product<R: Ring<Element = C>>(self, ring: &R, a: &Self, b: &Self) -> Self {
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
    pub fn scale<R: Ring<Element = C>>(&self, ring: &R, factor: &C) -> Self {
        if ring.is_one(factor) { self.clone() } else { self.map(ring, |c| ring.mul(c, factor)) }
    }

    /// The product with a monomial.
    #[must_use]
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
    pub(crate) fn without_monomial_factor(&self) -> (Vec<i32>, Self) {
        let lowest: Vec<i32> = self.exponent_ranges().into_iter().map(|(low, _)| low).collect();
        let rest = self.clone().shifted(&lowest.iter().map(|e| -e).collect_vec());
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
        let (total, row) = (total.into_iter(), long.iter().map(|(key, c)| (key.plus(shift), c)));
        if ring.is_one(factor) {
            merge(ring, total, row, Clone::clone, |total, c| ring.add_assign(total, c))
        } else {
            merge(ring, total, row, |c| ring.mul(c, factor), |total, c| ring.add_product(total, c, factor))
        }
    })
}

/// The default for [`Ring::polynomial_product`].
pub(crate) fn product<R: Ring>(
    ring: &R,
    a: &Laurent<R::Element>,
    b: &Laurent<R::Element>,
) -> Laurent<R::Element> {
    if let Some(grid) = Grid::for_product(a, b) {
        let (left, right) = (grid.place_left(a), grid.place_right(b));
        let fuse = |total: &mut R::Element, x: &&R::Element, y: &&R::Element| ring.add_product(total, x, y);
        return grid
            .polynomial(super::dense::convolve(&left, &right, &ring.zero(), fuse, |c| ring.is_zero(c)));
    }
    let shape = product_shape(a, b);
    let (a, b) = (a.in_layout_of(shape), b.in_layout_of(shape));
    with_key!(shape.layout(), K => K::polynomial(shape, by_hashing(ring, K::terms(&a), K::terms(&b))))
}

fn by_hashing<K: Key, R: Ring>(
    ring: &R,
    a: &[(K, R::Element)],
    b: &[(K, R::Element)],
) -> Vec<(K, R::Element)> {
    let mut sums: HashMap<K, R::Element> = HashMap::default();
    for (left, x) in a {
        budget::spend(4 * b.len());
        if sums.len() + b.len() > sums.capacity() {
            budget::reserve(2.0 * (sums.len() + b.len()) as f64, size_of::<(K, R::Element)>());
        }
        for (right, y) in b {
            match sums.entry(left.plus(right)) {
                Entry::Occupied(mut total) => ring.add_product(total.get_mut(), x, y),
                Entry::Vacant(slot) => drop(slot.insert(ring.mul(x, y))),
            }
        }
    }
    let mut terms = with_capacity(sums.len());
    terms.extend(sums);
    sort_and_combine(ring, terms)
}
