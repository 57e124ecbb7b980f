//! Polynomials in one variable over a finite field: coefficients from the constant term up, the last
//! not zero.

use itertools::Itertools;

use super::{FiniteField, zeros};
use crate::budget;

pub(crate) fn trimmed(f: &[u64]) -> &[u64] {
    &f[..f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1)]
}

pub(crate) fn trim(mut f: Vec<u64>) -> Vec<u64> {
    f.truncate(trimmed(&f).len());
    f
}

pub(crate) fn leading(f: &[u64]) -> u64 {
    f.last().copied().unwrap_or(0)
}

/// `factor · f`, for a nonzero factor.
pub(crate) fn scale(field: &FiniteField, mut f: Vec<u64>, factor: u64) -> Vec<u64> {
    if factor != 1 {
        budget::spend(f.len());
        f.iter_mut().filter(|c| **c != 0).for_each(|c| *c = field.mul(*c, factor));
    }
    f
}

pub(crate) fn monic(field: &FiniteField, f: Vec<u64>) -> Vec<u64> {
    match f[..] {
        [] | [.., 1] => f,
        [_] => vec![1],
        [.., last] => scale(field, f, field.inverse(last)),
    }
}

/// `total += factor · f`.
pub(crate) fn add_multiple(field: &FiniteField, total: &mut Vec<u64>, factor: u64, f: &[u64]) {
    budget::spend(1 + f.len());
    total.resize(total.len().max(f.len()), 0);
    total.iter_mut().zip(f).for_each(|(sum, &c)| *sum = field.add(*sum, field.mul(factor, c)));
    total.truncate(trimmed(total).len());
}

/// `total += a · b`.
pub(crate) fn add_product(field: &FiniteField, total: &mut Vec<u64>, a: &[u64], b: &[u64]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    let length = a.len() + b.len() - 1;
    total.resize(total.len().max(length), 0);
    for (k, sum) in total[..length].iter_mut().enumerate() {
        let first = (k + 1).saturating_sub(b.len());
        *sum = field.add(*sum, field.dot(&a[first..], b[..=k - first].iter().rev()));
    }
    total.truncate(trimmed(total).len());
}

pub(crate) fn product(field: &FiniteField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut total = Vec::new();
    add_product(field, &mut total, a, b);
    total
}

/// The monic polynomial with these roots.
pub(crate) fn with_roots(field: &FiniteField, roots: impl IntoIterator<Item = u64>) -> Vec<u64> {
    roots.into_iter().fold(vec![1], |f, root| product(field, &f, &[field.neg(root), 1]))
}

/// The quotient by a nonzero polynomial, without the remainder.
pub(crate) fn quotient(field: &FiniteField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let degree = b.len() - 1;
    let inverse = if b[degree] == 1 { 1 } else { field.inverse(b[degree]) };
    let mut quotient = zeros(a.len().saturating_sub(degree));
    for k in (0..quotient.len()).rev() {
        let c = field.sub(a[k + degree], field.dot(&quotient[k + 1..], b[..degree].iter().rev()));
        quotient[k] = if inverse == 1 { c } else { field.mul(c, inverse) };
    }
    quotient
}

/// The remainder by a nonzero polynomial.
pub(crate) fn remainder(field: &FiniteField, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    if a.len() < b.len() {
        return a;
    }
    let quotient = quotient(field, &a, b);
    a.truncate(b.len() - 1);
    for (k, c) in a.iter_mut().enumerate() {
        *c = field.sub(*c, field.dot(&quotient, b[..=k].iter().rev()));
    }
    trim(a)
}

pub(crate) fn product_modulo(field: &FiniteField, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    remainder(field, product(field, a, b), modulus)
}

pub(crate) fn power_modulo(field: &FiniteField, a: &[u64], n: u64, modulus: &[u64]) -> Vec<u64> {
    (0..u64::BITS - n.leading_zeros()).rev().fold(vec![1], |power, bit| {
        let square = product_modulo(field, &power, &power, modulus);
        if n >> bit & 1 == 1 { product_modulo(field, &square, a, modulus) } else { square }
    })
}

/// The remainder of a sum of (exponent, coefficient) terms by a polynomial of positive degree.
pub(crate) fn sparse_remainder(
    field: &FiniteField,
    terms: impl Iterator<Item = (u32, u64)>,
    modulus: &[u64],
) -> Vec<u64> {
    let mut remainder = Vec::new();
    let falling = terms.sorted_unstable().rev().chain([(0, 0)]);
    for ((e, c), (next, _)) in falling.tuple_windows() {
        add_multiple(field, &mut remainder, c, &[1]);
        if e > next {
            let shift = power_modulo(field, &[0, 1], (e - next).into(), modulus);
            remainder = product_modulo(field, &remainder, &shift, modulus);
        }
    }
    remainder
}

/// A gcd, not made monic. A short quotient is removed by cross-multiplying, which saves an inverse.
pub(crate) fn scaled_gcd(field: &FiniteField, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
    while b.len() > 1 {
        if a.len() > b.len() + 8 || (a.len() > 64 && a.len() >= b.len()) {
            a = remainder(field, a, &b);
        }
        while a.len() >= b.len() {
            budget::spend(a.len());
            let (keep, remove, shift) = (leading(&b), field.neg(leading(&a)), a.len() - b.len());
            a.pop();
            let (low, high) = a.split_at_mut(shift);
            low.iter_mut().for_each(|c| *c = field.mul(*c, keep));
            high.iter_mut().zip(&b).for_each(|(c, &d)| *c = field.two_products(*c, keep, d, remove));
            a = trim(a);
        }
        (a, b) = (b, a);
    }
    if b.is_empty() { a } else { b }
}

/// The monic gcd.
pub(crate) fn gcd(field: &FiniteField, a: &[u64], b: &[u64]) -> Vec<u64> {
    monic(field, scaled_gcd(field, a.to_vec(), b.to_vec()))
}

pub(crate) fn derivative(field: &FiniteField, f: &[u64]) -> Vec<u64> {
    trim(f.iter().zip(0..).skip(1).map(|(&c, k)| field.mul(c, k % field.characteristic())).collect())
}

pub(crate) fn evaluate(field: &FiniteField, f: &[u64], x: u64) -> u64 {
    budget::spend(f.len());
    f.iter().rev().fold(0, |value, &c| field.add(field.mul(value, x), c))
}

pub(crate) fn is_squarefree(field: &FiniteField, f: &[u64]) -> bool {
    scaled_gcd(field, f.to_vec(), derivative(field, f)).len() == 1
}

/// The inverse of `a` modulo a polynomial of positive degree, if they are coprime.
pub(crate) fn inverse_modulo(field: &FiniteField, a: Vec<u64>, modulus: &[u64]) -> Option<Vec<u64>> {
    let mut remainders = (modulus.to_vec(), remainder(field, a, modulus));
    let mut multipliers = (Vec::new(), vec![1]);
    while remainders.1.len() > 1 {
        let negated = scale(field, quotient(field, &remainders.0, &remainders.1), field.neg(1));
        for pair in [&mut remainders, &mut multipliers] {
            add_product(field, &mut pair.0, &negated, &pair.1);
            std::mem::swap(&mut pair.0, &mut pair.1);
        }
    }
    Some(scale(field, multipliers.1, field.inverse(*remainders.1.first()?)))
}
