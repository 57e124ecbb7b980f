//! Exact division by a binomial: the trial division that keeps Macdonald fractions reduced.

use super::gaps::LONG_CROSSING;
use super::{Key, Laurent, Shape, with_capacity};
use crate::{Ring, budget};

/// Dividing by `1 − ratio · x^step`: each term of the quotient is carried one step further.
struct Carry<'a, R: Ring> {
    ring: &'a R,
    dividend: &'a [(i128, R::Element)],
    shape: Shape,
    step: i128,
    ratio: R::Element,
}

impl<C: Clone> Laurent<C> {
    /// The outcome of dividing by two terms; `None` unless keys have room to spare and the lowest
    /// coefficient is a unit.
    pub(super) fn try_binomial_division<R: Ring<Element = C>>(
        &self,
        ring: &R,
        divisor: &Self,
    ) -> Option<Option<Self>> {
        let [(low, low_coefficient), (high, high_coefficient)] = i128::terms(divisor) else { return None };
        // A stray carry is followed as far as the bound.
        let bound = Some(self.shape.bound).filter(|&bound| bound < LONG_CROSSING)?;
        let shape = Shape { bound, ..self.shape.union(divisor.shape) };
        let layout =
            Shape { bound: shape.bound.checked_add(divisor.shape.bound.checked_mul(2)?)?, ..shape }.layout();
        if layout != self.layout() || layout != divisor.layout() {
            return None;
        }
        let inverse = ring.inverse(low_coefficient)?;
        let ratio = ring.neg(&ring.mul(high_coefficient, &inverse));
        let carry = Carry { ring, dividend: i128::terms(self), shape, step: high.minus(low), ratio };
        let Some(mut terms) = carry.survives_first_line().then(|| carry.quotient()).flatten() else {
            return Some(None);
        };
        if *low != 0 || !ring.is_one(&inverse) {
            terms.iter_mut().for_each(|(key, c)| (*key, *c) = (key.minus(low), ring.mul(c, &inverse)));
        }
        // A divisor whose box holds the origin cannot move the quotient out of the dividend's box.
        let straddles = |i| low.exponent(layout, i).signum() * high.exponent(layout, i).signum() <= 0;
        let growth =
            if (0..divisor.shape.variables as usize).all(straddles) { 0 } else { divisor.shape.bound };
        Some(Some(i128::polynomial(Shape { bound: shape.bound + growth, ..shape }, terms)))
    }
}

impl<R: Ring> Carry<'_, R> {
    /// Whether a carry that has reached `key` can never meet a term of the dividend again.
    fn has_escaped(&self, key: i128) -> bool {
        let layout = self.shape.layout();
        self.dividend.last().is_none_or(|(last, _)| key > *last)
            || (0..self.shape.variables as usize)
                .any(|i| key.exponent(layout, i).unsigned_abs() > self.shape.bound)
    }

    /// Follows the carry of the first term alone, which rejects nearly every non-multiple.
    fn survives_first_line(&self) -> bool {
        let (ring, mut rest) = (self.ring, self.dividend);
        let (mut key, mut carry) = rest[0].clone();
        for _ in 0..self.dividend.len() {
            (key, carry) = (key.plus(&self.step), ring.mul(&carry, &self.ratio));
            rest = &rest[rest.partition_point(|(other, _)| *other < key)..];
            match rest.first() {
                Some((other, c)) if *other == key => ring.add_assign(&mut carry, c),
                _ if self.has_escaped(key) => return false,
                _ => {}
            }
            if ring.is_zero(&carry) {
                break;
            }
        }
        true
    }

    fn quotient(&self) -> Option<Vec<(i128, R::Element)>> {
        let ring = self.ring;
        let mut quotient: Vec<(i128, R::Element)> = with_capacity(self.dividend.len());
        let (mut rest, mut carried) = (self.dividend, 0);
        loop {
            let carry = quotient.get(carried).map(|(key, c)| (key.plus(&self.step), c));
            let term = match (rest.first(), carry) {
                (None, None) => return Some(quotient),
                (Some((key, c)), Some((target, carry))) if *key == target => {
                    let mut c = c.clone();
                    ring.add_product(&mut c, carry, &self.ratio);
                    (rest, carried) = (&rest[1..], carried + 1);
                    (target, c)
                }
                (next, Some((target, carry))) if next.is_none_or(|(key, _)| target < *key) => {
                    if self.has_escaped(target) {
                        return None;
                    }
                    budget::spend(4);
                    carried += 1;
                    (target, ring.mul(carry, &self.ratio))
                }
                _ => rest.split_off_first()?.clone(),
            };
            if !ring.is_zero(&term.1) {
                quotient.push(term);
            }
        }
    }
}
