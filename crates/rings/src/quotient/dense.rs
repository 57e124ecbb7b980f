//! Polynomials in one variable over any ring: coefficients from the constant up, the last not zero.

use crate::vectors::IntoVec;
use crate::{Laurent, Ring, budget};

/// With more terms than this in both factors, a product goes to the kernels of the ring.
const SHORT: usize = 12;

pub(super) fn trim<R: Ring>(ring: &R, mut f: Vec<R::Element>) -> Vec<R::Element> {
    while f.pop_if(|c| ring.is_zero(c)).is_some() {}
    f
}

/// The nonzero coefficients, with their exponents.
pub(super) fn terms<'a, R: Ring>(
    ring: &R,
    f: &'a [R::Element],
) -> impl DoubleEndedIterator<Item = (usize, &'a R::Element)> + Clone {
    f.iter().enumerate().filter(|(_, c)| !ring.is_zero(c))
}

pub(super) fn to_sparse<R: Ring>(ring: &R, f: &[R::Element]) -> Laurent<R::Element> {
    Laurent::from_terms(ring, terms(ring, f).map(|(e, c)| ([e as i32], c.clone())))
}

/// For a polynomial in the first variable alone, with no negative exponent.
pub(super) fn from_sparse<R: Ring>(ring: &R, f: &Laurent<R::Element>) -> Vec<R::Element> {
    let mut coefficients = Vec::new();
    for (exponents, c) in f.terms() {
        let exponent = exponents.first().map_or(0, |&e| e as usize);
        budget::reserve(exponent as f64 - coefficients.len() as f64, size_of::<R::Element>());
        coefficients.resize(exponent, ring.zero());
        coefficients.push(c.clone());
    }
    coefficients
}

pub(super) fn sum<R: Ring>(ring: &R, mut total: Vec<R::Element>, f: &[R::Element]) -> Vec<R::Element> {
    budget::spend(f.len());
    total.iter_mut().zip(f).for_each(|(total, c)| ring.add_assign(total, c));
    total.extend(f.iter().skip(total.len()).cloned());
    trim(ring, total)
}

pub(super) fn negated<R: Ring>(ring: &R, f: &[R::Element]) -> Vec<R::Element> {
    f.iter().map(|c| ring.neg(c)).into_vec()
}

pub(super) fn scaled<R: Ring>(ring: &R, f: &[R::Element], factor: &R::Element) -> Vec<R::Element> {
    budget::spend(f.len());
    trim(ring, f.iter().map(|c| ring.mul(c, factor)).into_vec())
}

/// `total + a · b`.
pub(super) fn plus_product<R: Ring>(
    ring: &R,
    mut total: Vec<R::Element>,
    a: &[R::Element],
    b: &[R::Element],
) -> Vec<R::Element> {
    let lengths = [a, b].map(|f| terms(ring, f).count());
    if lengths.contains(&0) {
        return total;
    }
    if lengths.iter().all(|&length| length > SHORT) {
        let product = ring.polynomial_product(&to_sparse(ring, a), &to_sparse(ring, b));
        return sum(ring, from_sparse(ring, &product), &total);
    }
    let (short, long) = if lengths[0] <= lengths[1] { (a, b) } else { (b, a) };
    total.resize(total.len().max(a.len() + b.len() - 1), ring.zero());
    for (i, x) in terms(ring, short) {
        budget::spend(long.len());
        terms(ring, long).for_each(|(j, y)| ring.add_product(&mut total[i + j], x, y));
    }
    trim(ring, total)
}

/// Replaces `f` by its remainder by a monic polynomial, and returns the quotient.
pub(super) fn divide_by_monic<R: Ring>(
    ring: &R,
    f: &mut Vec<R::Element>,
    divisor: &[R::Element],
) -> Vec<R::Element> {
    let degree = divisor.len() - 1;
    if f.len() <= degree {
        return Vec::new();
    }
    let lower = terms(ring, &divisor[..degree]).into_vec();
    for top in (degree..f.len()).rev() {
        if !ring.is_zero(&f[top]) {
            budget::spend(1 + lower.len());
            let factor = ring.neg(&f[top]);
            lower.iter().for_each(|&(i, c)| ring.add_product(&mut f[top - degree + i], &factor, c));
        }
    }
    let quotient = f.split_off(degree);
    *f = trim(ring, std::mem::take(f));
    quotient
}

/// The first `length` terms of the power series `a / b`. `over_constant` divides by the constant of `b`.
pub(super) fn series_quotient<R: Ring>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    length: usize,
    over_constant: &dyn Fn(&R::Element) -> Option<R::Element>,
) -> Option<Vec<R::Element>> {
    let mut quotient = Vec::new();
    for k in 0..length {
        budget::spend(b.len());
        let known = ring.dot(&b[1..].iter().zip(quotient.iter().rev()).into_vec());
        quotient.push(over_constant(&ring.sub(a.get(k).unwrap_or(&ring.zero()), &known))?);
    }
    Some(trim(ring, quotient))
}
