//! Long division that never writes a remainder down (Johnson, 1974; with a heap as small as the
//! divisor, Monagan and Pearce, 2011).
//!
//! The quotient is found from its lowest term up. Each later term of the divisor has a stream of
//! products with the quotient, and a heap merges the streams. For `(1 + 3x + 3x² + x³) / (1 + 2x + x²)`:
//!
//! ```text
//! monomial   dividend   stream of 2x   stream of x²   left   quotient
//!    1          1                                      1        1
//!    x          3         2x · 1                       1        x
//!    x²         3         2x · x         x² · 1        0
//!    x³         1                        x² · x        0
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use smallvec::SmallVec;

use super::quotient::QuotientBox;
use super::{Key, Layout};
use crate::vectors::IntoVec;
use crate::{IntegralDomain, Ring, budget};

/// The terms of the quotient. A term outside `bounds` proves that there is none, as does
/// `is_hopeless`, which is shown each coefficient.
pub(super) fn by_heap<K: Key, R: IntegralDomain>(
    ring: &R,
    dividend: &[(K, R::Element)],
    divisor: &[(K, R::Element)],
    layout: Layout,
    bounds: &QuotientBox,
    is_hopeless: &mut impl FnMut(&R::Element) -> bool,
) -> Option<Vec<(K, R::Element)>> {
    let (lowest, lowest_coefficient) = &divisor[0];
    let offsets = lowest.unpack(layout, bounds.ranges.len());
    let inverse = ring.inverse(lowest_coefficient);
    let over_lowest = |c| match &inverse {
        Some(inverse) => Some(ring.mul(&c, inverse)),
        None => ring.divide(&c, lowest_coefficient),
    };
    let (mut dividend, mut streams) = (dividend.iter().peekable(), Streams::new(ring, divisor));
    loop {
        let candidates = [dividend.peek().map(|term| &term.0), streams.least_key()];
        let Some(key) = candidates.into_iter().flatten().min().cloned() else {
            return Some(streams.quotient);
        };
        let mut c = dividend.next_if(|term| term.0 == key).map_or_else(|| ring.zero(), |term| term.1.clone());
        streams.subtract_at(&key, &mut c);
        if ring.is_zero(&c) {
            continue;
        }
        if !bounds.holds_difference(layout, &key, &offsets) {
            return None;
        }
        let c = over_lowest(c).filter(|c| !is_hopeless(c))?;
        budget::spend(offsets.len());
        streams.extend_quotient(key.minus(lowest), c);
    }
}

/// The head of a stream: a term of the divisor times a term of the quotient, each by its position.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Product<K> {
    key: K,
    in_divisor: usize,
    in_quotient: usize,
}

/// The quotient so far, and its products with the divisor that are yet to be subtracted.
struct Streams<'a, K, R: Ring> {
    ring: &'a R,
    divisor: &'a [(K, R::Element)],
    negated: Vec<R::Element>,
    quotient: Vec<(K, R::Element)>,
    heads: BinaryHeap<Reverse<Product<K>>>,
    /// The terms of the divisor whose streams have caught up with the quotient.
    waiting: Vec<usize>,
}

impl<'a, K: Key, R: Ring> Streams<'a, K, R> {
    fn new(ring: &'a R, divisor: &'a [(K, R::Element)]) -> Self {
        let negated = divisor.iter().map(|(_, c)| ring.neg(c)).into_vec();
        let waiting = (1..divisor.len()).into_vec();
        Self { ring, divisor, negated, quotient: Vec::new(), heads: BinaryHeap::new(), waiting }
    }

    #[inline]
    fn least_key(&self) -> Option<&K> {
        self.heads.peek().map(|head| &head.0.key)
    }

    /// Takes from `total` the products at `key`. No product has a lower key.
    #[inline]
    fn subtract_at(&mut self, key: &K, total: &mut R::Element) {
        let mut pairs = SmallVec::<[_; 8]>::new();
        while let Some(mut head) = self.heads.peek_mut().filter(|head| head.0.key == *key) {
            budget::spend(4);
            let Product { in_divisor, in_quotient, .. } = head.0;
            pairs.push((&self.negated[in_divisor], &self.quotient[in_quotient].1));
            if let Some((next, _)) = self.quotient.get(in_quotient + 1) {
                let key = next.plus(&self.divisor[in_divisor].0);
                head.0 = Product { key, in_divisor, in_quotient: in_quotient + 1 };
            } else {
                PeekMut::pop(head);
                self.waiting.push(in_divisor);
            }
        }
        // Residues and fractions are reduced once for a whole sum.
        match pairs[..] {
            [] => {}
            [(a, b)] => self.ring.add_product(total, a, b),
            _ => self.ring.add_assign(total, &self.ring.dot(&pairs)),
        }
    }

    /// Adds a term to the quotient, which starts the waiting streams again.
    #[inline]
    fn extend_quotient(&mut self, key: K, c: R::Element) {
        let (divisor, in_quotient) = (self.divisor, self.quotient.len());
        let head =
            |in_divisor: usize| Product { key: key.plus(&divisor[in_divisor].0), in_divisor, in_quotient };
        self.heads.extend(self.waiting.drain(..).map(head).map(Reverse));
        self.quotient.push((key, c));
    }
}
