//! Polynomial arithmetic behind a pointer, for a ring that is one of several others, chosen at run time.
//!
//! Such a ring then chooses once for each polynomial, and the loops are not compiled again for it.

use super::{Builder, Laurent};
use crate::{Integer, IntegralDomain, PrimeField, ZZ};

/// The methods of [`Laurent`] that loop over terms, with their ring.
#[allow(missing_docs)]
pub trait Delegate<C> {
    fn merged(&self, a: &Laurent<C>, b: &Laurent<C>, subtracts: bool) -> Laurent<C>;
    fn negated(&self, a: &Laurent<C>) -> Laurent<C>;
    fn scaled(&self, a: &Laurent<C>, factor: &C) -> Laurent<C>;
    fn plus(&self, a: Laurent<C>, b: Laurent<C>) -> Laurent<C>;
    fn plus_copy(&self, a: Laurent<C>, b: &Laurent<C>) -> Laurent<C>;
    fn plus_product(&self, total: Laurent<C>, a: &Laurent<C>, b: &Laurent<C>) -> Laurent<C>;
    fn power(&self, a: &Laurent<C>, n: u64) -> Laurent<C>;
    fn quotient(&self, a: &Laurent<C>, b: &Laurent<C>) -> Option<Laurent<C>>;
    fn finish(&self, terms: Builder<C>) -> Laurent<C>;
    fn weight_of(&self, a: &Laurent<C>) -> usize;
}

impl<C: Clone, R: IntegralDomain<Element = C>> Delegate<C> for R {
    fn merged(&self, a: &Laurent<C>, b: &Laurent<C>, subtracts: bool) -> Laurent<C> {
        a.merged(self, b, subtracts)
    }

    fn negated(&self, a: &Laurent<C>) -> Laurent<C> {
        a.neg(self)
    }

    fn scaled(&self, a: &Laurent<C>, factor: &C) -> Laurent<C> {
        a.scale(self, factor)
    }

    fn plus(&self, a: Laurent<C>, b: Laurent<C>) -> Laurent<C> {
        a.plus(self, b)
    }

    fn plus_copy(&self, a: Laurent<C>, b: &Laurent<C>) -> Laurent<C> {
        a.plus_copy(self, b)
    }

    fn plus_product(&self, total: Laurent<C>, a: &Laurent<C>, b: &Laurent<C>) -> Laurent<C> {
        total.plus_product(self, a, b)
    }

    fn power(&self, a: &Laurent<C>, n: u64) -> Laurent<C> {
        a.pow(self, n)
    }

    fn quotient(&self, a: &Laurent<C>, b: &Laurent<C>) -> Option<Laurent<C>> {
        a.divide(self, b)
    }

    fn finish(&self, terms: Builder<C>) -> Laurent<C> {
        terms.finish(self)
    }

    fn weight_of(&self, a: &Laurent<C>) -> usize {
        a.weight(self)
    }
}

/// That of a prime field, or else of Z.
#[inline(never)]
pub fn integer_delegate(field: Option<&PrimeField>) -> &dyn Delegate<Integer> {
    field.map_or(&ZZ, |field| field)
}
