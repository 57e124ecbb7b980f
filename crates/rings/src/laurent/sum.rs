//! Sums: merges of sorted terms.

use super::{Key, Laurent, with_capacity};
use crate::vectors::push_reserved;
use crate::{Ring, with_key};

/// The sum of two increasing sequences of terms. What `b` holds in place of a coefficient becomes one
/// through `alone`, or is put into that of `a` by `add`.
fn merge<K: Ord, R: Ring, B>(
    ring: &R,
    mut a: impl ExactSizeIterator<Item = (K, R::Element)>,
    b: impl ExactSizeIterator<Item = (K, B)>,
    alone: impl Fn(B) -> R::Element,
    add: impl Fn(&mut R::Element, B),
) -> Vec<(K, R::Element)> {
    let mut sum = with_capacity(a.len() + b.len());
    let mut next = a.next();
    for (key, other) in b {
        let c = loop {
            match next {
                Some(term) if term.0 < key => {
                    push_reserved(&mut sum, term);
                    next = a.next();
                }
                Some((same, mut c)) if same == key => {
                    add(&mut c, other);
                    next = a.next();
                    break c;
                }
                _ => break alone(other),
            }
        };
        if !ring.is_zero(&c) {
            push_reserved(&mut sum, (key, c));
        }
    }
    sum.extend(next);
    sum.extend(a);
    sum
}

/// `total + factor · x^shift · terms`, where no factor stands for 1.
#[inline(never)]
pub(super) fn plus_multiple<K: Key, R: Ring>(
    ring: &R,
    total: Vec<(K, R::Element)>,
    (shift, factor): (&K, Option<&R::Element>),
    terms: &[(K, R::Element)],
) -> Vec<(K, R::Element)> {
    let row = terms.iter().map(|(key, c)| (key.plus(shift), c));
    let alone = |c| factor.map_or_else(|| Clone::clone(c), |factor| ring.mul(c, factor));
    merge(ring, total.into_iter(), row, alone, |total, c| match factor {
        Some(factor) => ring.add_product(total, c, factor),
        None => ring.add_assign(total, c),
    })
}

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    #[must_use]
    pub fn add<R: Ring<Element = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merged(ring, other, false)
    }

    #[must_use]
    pub fn sub<R: Ring<Element = C>>(&self, ring: &R, other: &Self) -> Self {
        self.merged(ring, other, true)
    }

    #[must_use]
    #[inline(never)]
    pub fn neg<R: Ring<Element = C>>(&self, ring: &R) -> Self {
        if R::DELEGATES {
            return ring.delegate().negated(self);
        }
        self.map(ring, |c| ring.neg(c))
    }

    #[inline(never)]
    pub(super) fn merged<R: Ring<Element = C>>(&self, ring: &R, other: &Self, subtracts: bool) -> Self {
        if R::DELEGATES {
            return ring.delegate().merged(self, other, subtracts);
        }
        let shape = self.shape.union(other.shape);
        if !shape.layout().is_packed() {
            return self.clone().plus(ring, if subtracts { other.neg(ring) } else { other.clone() });
        }
        let (a, b) = (self.in_layout_of(shape), other.in_layout_of(shape));
        let (a, b) = (i128::terms(&a).iter().cloned(), i128::terms(&b).iter().map(|(key, c)| (*key, c)));
        let alone = |c| if subtracts { ring.neg(c) } else { C::clone(c) };
        let add = |total: &mut C, c| {
            if subtracts { *total = ring.sub(total, c) } else { ring.add_assign(total, c) }
        };
        i128::polynomial(shape, merge(ring, a, b, alone, add))
    }

    /// The sum, moving the coefficients of `self` instead of copying them.
    #[inline(never)]
    pub(super) fn plus_copy<R: Ring<Element = C>>(self, ring: &R, other: &Self) -> Self {
        if R::DELEGATES {
            return ring.delegate().plus_copy(self, other);
        }
        let shape = self.shape.union(other.shape);
        let (a, b) = (self.into_shape(shape), other.in_layout_of(shape));
        with_key!(shape.layout(), K => {
            let one = (&K::pack(shape.layout(), &[]), None);
            K::polynomial(shape, plus_multiple(ring, K::into_terms(a), one, K::terms(&b)))
        })
    }

    /// The sum, moving the coefficients instead of copying them.
    #[must_use]
    #[inline(never)]
    pub fn plus<R: Ring<Element = C>>(self, ring: &R, other: Self) -> Self {
        if R::DELEGATES {
            return ring.delegate().plus(self, other);
        }
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let shape = self.shape.union(other.shape);
        let (a, b) = (self.into_shape(shape), other.into_shape(shape));
        with_key!(shape.layout(), K => {
            let (a, b) = (K::into_terms(a).into_iter(), K::into_terms(b).into_iter());
            K::polynomial(shape, merge(ring, a, b, |c| c, |total, c| ring.add_assign(total, &c)))
        })
    }

    pub fn sum<R: Ring<Element = C>>(ring: &R, summands: impl IntoIterator<Item = Self>) -> Self {
        let mut total = Total::default();
        summands.into_iter().for_each(|summand| total.add(ring, summand));
        total.finish(ring)
    }
}

/// A running sum that merges only parts of like size, so that many summands cost n log n.
pub struct Total<C>(Vec<Laurent<C>>);

impl<C> Default for Total<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: Clone> Total<C> {
    /// Adds a summand.
    #[inline(never)]
    pub fn add<R: Ring<Element = C>>(&mut self, ring: &R, mut summand: Laurent<C>) {
        while let Some(part) = self.0.pop_if(|part| part.len() < 2 * summand.len()) {
            summand = part.plus(ring, summand);
        }
        if !summand.is_empty() {
            self.0.push(summand);
        }
    }

    /// The sum.
    #[inline(never)]
    pub fn finish<R: Ring<Element = C>>(self, ring: &R) -> Laurent<C> {
        self.0.into_iter().rev().fold(Laurent::zero(), |sum, part| part.plus(ring, sum))
    }
}
