//! Sums: merges of sorted terms.

use std::cmp::Ordering;

use super::{Key, Laurent, with_capacity};
use crate::{Ring, with_key};

/// The sum of two increasing sequences of nonzero terms.
pub(super) fn merge<K: Ord, R: Ring>(
    ring: &R,
    mut a: impl Iterator<Item = (K, R::Element)>,
    mut b: impl Iterator<Item = (K, R::Element)>,
) -> Vec<(K, R::Element)> {
    let mut sum = with_capacity(a.size_hint().1.unwrap_or(0) + b.size_hint().1.unwrap_or(0));
    let (mut left, mut right) = (a.next(), b.next());
    loop {
        match (left, right) {
            (Some(mut x), Some(y)) => match x.0.cmp(&y.0) {
                Ordering::Less => {
                    sum.push(x);
                    (left, right) = (a.next(), Some(y));
                }
                Ordering::Greater => {
                    sum.push(y);
                    (left, right) = (Some(x), b.next());
                }
                Ordering::Equal => {
                    ring.add_assign(&mut x.1, &y.1);
                    if !ring.is_zero(&x.1) {
                        sum.push(x);
                    }
                    (left, right) = (a.next(), b.next());
                }
            },
            (left, right) => {
                sum.extend(left.into_iter().chain(right));
                sum.extend(a);
                sum.extend(b);
                return sum;
            }
        }
    }
}

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    #[must_use]
    pub fn add<R: Ring<Element = C>>(&self, ring: &R, other: &Self) -> Self {
        self.add_images(ring, other, C::clone)
    }

    #[must_use]
    pub fn sub<R: Ring<Element = C>>(&self, ring: &R, other: &Self) -> Self {
        self.add_images(ring, other, |c| ring.neg(c))
    }

    #[must_use]
    pub fn neg<R: Ring<Element = C>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    fn add_images<R: Ring<Element = C>>(&self, ring: &R, other: &Self, image: impl Fn(&C) -> C) -> Self {
        let shape = self.shape.union(other.shape);
        let (a, b) = (self.in_layout_of(shape), other.in_layout_of(shape));
        with_key!(shape.layout(), K => {
            let images = K::terms(&b).iter().map(|(key, c)| (Clone::clone(key), image(c)));
            K::polynomial(shape, merge(ring, K::terms(&a).iter().cloned(), images))
        })
    }

    /// The sum, moving the coefficients instead of copying them.
    #[must_use]
    pub fn plus<R: Ring<Element = C>>(self, ring: &R, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let shape = self.shape.union(other.shape);
        let (a, b) = (self.into_shape(shape), other.into_shape(shape));
        with_key!(shape.layout(), K => {
            K::polynomial(shape, merge(ring, K::into_terms(a).into_iter(), K::into_terms(b).into_iter()))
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
    pub fn add<R: Ring<Element = C>>(&mut self, ring: &R, mut summand: Laurent<C>) {
        while let Some(part) = self.0.pop_if(|part| part.len() < 2 * summand.len()) {
            summand = part.plus(ring, summand);
        }
        if !summand.is_empty() {
            self.0.push(summand);
        }
    }

    /// The sum.
    pub fn finish<R: Ring<Element = C>>(self, ring: &R) -> Laurent<C> {
        self.0.into_iter().rev().fold(Laurent::zero(), |sum, part| part.plus(ring, sum))
    }
}
