//! What a family of polynomials must say to be a basis. Everything else has a default.

use std::sync::Arc;

use polytower_rings::internal::Total;
use polytower_rings::{Exponents, Integer, Laurent, Result, Ring, ZZ};

use crate::operator::Root;
use crate::{Operator, Terms};

/// A basis of polynomials in `n` variables over `R`. Indices have been checked by the caller.
pub(crate) trait Family<R: Ring>: Send + Sync {
    /// The monomials of the element with this index, which has length `n`.
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>>;

    /// The coordinates of a sum of monomials.
    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>>;

    /// The monomials of a combination of elements.
    fn expand(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        combination(ring, f, n, |index| self.element(ring, index))
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        product_through_monomials(self, ring, f, g, n)
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        self.convert(ring, &self.expand(ring, f, n)?.pow(ring, exponent), n)
    }

    /// One coefficient of a product.
    fn product_coefficient(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, index: &[i32]) -> Result<R::Element> {
        Ok(coefficient(ring, &self.multiply(ring, f, g, index.len())?, index))
    }

    /// The image under an operator, if the family has a rule for it that needs no expansion.
    fn apply(&self, _ring: &R, _operator: Operator, _root: Root, _f: &Terms<R>) -> Option<Terms<R>> {
        None
    }

    /// The value at `x_i = 1`.
    fn principal_specialization(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<R::Element> {
        Ok(sum_of_coefficients(ring, &self.expand(ring, f, n)?))
    }
}

pub(crate) fn product_through_monomials<R: Ring>(
    family: &(impl Family<R> + ?Sized),
    ring: &R,
    f: &Terms<R>,
    g: &Terms<R>,
    n: usize,
) -> Result<Terms<R>> {
    family.convert(ring, &family.expand(ring, f, n)?.mul(ring, &family.expand(ring, g, n)?), n)
}

/// The sum of `c · element(index)` over the terms of `f`.
pub(crate) fn combination<R: Ring>(
    ring: &R,
    f: &Terms<R>,
    n: usize,
    element: impl Fn(&[i32]) -> Result<Arc<Terms<R>>>,
) -> Result<Terms<R>> {
    let mut total = Total::default();
    for (index, c) in f.terms() {
        let element = element(&padded(index, n))?;
        total.add(ring, if ring.is_one(c) { Arc::unwrap_or_clone(element) } else { element.scale(ring, c) });
    }
    Ok(total.finish(ring))
}

pub(crate) fn coefficient<R: Ring>(ring: &R, f: &Terms<R>, index: &[i32]) -> R::Element {
    f.coefficient(index).cloned().unwrap_or_else(|| ring.zero())
}

pub(crate) fn sum_of_coefficients<R: Ring>(ring: &R, f: &Terms<R>) -> R::Element {
    ring.sum(f.coefficients().cloned().collect())
}

/// The vector with zeros added up to length `n`.
pub(crate) fn padded(mut vector: Exponents, n: usize) -> Exponents {
    vector.resize(vector.len().max(n), 0);
    vector
}

pub(crate) fn degree(vector: &[i32]) -> i64 {
    vector.iter().map(|&e| i64::from(e)).sum()
}

pub(crate) fn as_integer<R: Ring>(ring: &R, a: &R::Element) -> Option<Integer> {
    ring.as_number(a)?.as_integer().cloned()
}

/// `f` over Z, if its coefficients are integers: kernels are fastest there.
pub(crate) fn over_integers<R: Ring>(ring: &R, f: &Terms<R>) -> Option<Laurent<Integer>> {
    f.try_map(&ZZ, |c| as_integer(ring, c).ok_or(())).ok()
}

pub(crate) fn from_integers<R: Ring>(ring: &R, f: Laurent<Integer>) -> Terms<R> {
    let mut has_zeros = false;
    let image = f.into_mapped(|c| {
        let c = ring.integer(&c);
        has_zeros |= ring.is_zero(&c);
        c
    });
    if has_zeros { image.without_zeros(ring) } else { image }
}

/// Restores β in a result that was computed at β = 1: a term of degree `lowest + d` gets `β^d`.
pub(crate) fn with_beta<R: Ring>(ring: &R, f: &Laurent<Integer>, lowest: i64, beta: &R::Element) -> Terms<R> {
    let mut powers = polytower_rings::internal::HashMap::default();
    let mut excesses = f.terms().map(|(vector, _)| degree(&vector).abs_diff(lowest));
    f.map(ring, |c| {
        let excess = excesses.next().unwrap_or(0);
        ring.mul(&ring.integer(c), powers.entry(excess).or_insert_with(|| ring.pow(beta, excess)))
    })
}
