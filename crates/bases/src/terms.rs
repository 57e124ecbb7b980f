//! Helpers on plain terms, which the families share.

use std::sync::Arc;

use polytower_rings::internal::{IntoVec, Total};
use polytower_rings::{Exponents, Integer, Laurent, Result, Ring, ZZ};

use crate::Terms;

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
    ring.sum(f.coefficients().cloned().into_vec())
}

/// The vector with zeros added up to length `n`.
pub(crate) fn padded(mut vector: Exponents, n: usize) -> Exponents {
    vector.resize(vector.len().max(n), 0);
    vector
}

pub(crate) fn degree(vector: &[i32]) -> i64 {
    vector.iter().map(|&e| i64::from(e)).sum()
}

/// The least `n` for which `S_n` has the permutation of this code.
pub(crate) fn size_of_code(code: &[i32]) -> usize {
    let moved = code.iter().zip(1..).filter(|&(&entry, _)| entry != 0);
    moved.map(|(entry, i)| entry.unsigned_abs() as usize + i).max().unwrap_or(1)
}

/// The least `n` for which `S_n` has the permutations of all these codes.
pub(crate) fn size_of_codes<C>(codes: &Laurent<C>) -> usize {
    size_of_code(&codes.exponent_ranges().into_iter().map(|(_, high)| high).collect::<Exponents>())
}

pub(crate) fn as_integer<R: Ring>(ring: &R, a: &R::Element) -> Option<Integer> {
    ring.as_number(a)?.as_integer().cloned()
}

/// `f` over Z, if its coefficients are integers: kernels are fastest there.
pub(crate) fn over_integers<R: Ring>(ring: &R, f: &Terms<R>) -> Option<Laurent<Integer>> {
    f.try_map(&ZZ, |c| as_integer(ring, c).ok_or(())).ok()
}

pub(crate) fn from_integers<R: Ring>(ring: &R, f: Laurent<Integer>) -> Terms<R> {
    ring.integer_polynomial(f)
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

/// The terms whose vectors pass a test.
pub(crate) fn selected<R: Ring>(ring: &R, f: &Terms<R>, keeps: impl Fn(&[i32]) -> bool) -> Terms<R> {
    Laurent::from_terms(ring, f.terms().filter(|(v, _)| keeps(v)).map(|(v, c)| (v, c.clone())))
}
