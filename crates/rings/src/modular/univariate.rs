//! Polynomials in one variable over a finite field: coefficients from the constant term up, the last
//! not zero.

use itertools::Itertools;

use super::{Dense, ImageField, PolynomialModulus, Residue, zeros};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// A quotient with at most this many terms is removed one term at a time.
const SHORT_QUOTIENT: usize = 3;
/// Halving the degree at once pays for polynomials this many times as long as those of a long product.
const LONG_GCD: usize = 24;

pub(crate) fn trimmed<V: Residue>(f: &[V]) -> &[V] {
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1)]
}

pub(crate) fn trim<V: Residue>(mut f: Vec<V>) -> Vec<V> {
    f.truncate(trimmed(&f).len());
    f
}

pub(crate) fn coefficient<V: Residue>(f: &[V], power: usize) -> V {
    f.get(power).cloned().unwrap_or(V::ZERO)
}

pub(crate) fn leading<V: Residue>(f: &[V]) -> V {
    f.last().cloned().unwrap_or(V::ZERO)
}

/// The residues of some integers.
pub(crate) fn image<F: ImageField>(field: &F, f: &[Integer]) -> Vec<F::Value> {
    budget::spend(f.len());
    f.iter().map(|c| field.residue(c)).into_vec()
}

/// `factor · f`, for a nonzero factor.
pub(crate) fn scale<F: ImageField>(field: &F, mut f: Dense<F>, factor: &F::Value) -> Dense<F> {
    if *factor != Residue::ONE {
        budget::spend(f.len());
        f.iter_mut().filter(|c| !c.is_zero()).for_each(|c| *c = field.mul(c, factor));
    }
    f
}

pub(crate) fn monic<F: ImageField>(field: &F, f: Dense<F>) -> Dense<F> {
    match &f[..] {
        [] => f,
        [_] => vec![Residue::ONE],
        [.., last] => {
            let inverse = field.inverse(last);
            scale(field, f, &inverse)
        }
    }
}

/// `total += factor · f`.
pub(crate) fn add_multiple<F: ImageField>(
    field: &F,
    total: &mut Dense<F>,
    factor: &F::Value,
    f: &[F::Value],
) {
    total.resize(total.len().max(f.len()), Residue::ZERO);
    field.add_row(total, factor, f);
    total.truncate(trimmed(total).len());
}

pub(crate) fn sum<F: ImageField>(field: &F, a: Dense<F>, b: &[F::Value]) -> Dense<F> {
    termwise(a, b, |a, b| field.add(a, b))
}

pub(crate) fn difference<F: ImageField>(field: &F, a: Dense<F>, b: &[F::Value]) -> Dense<F> {
    termwise(a, b, |a, b| field.sub(a, b))
}

fn termwise<V: Residue>(mut a: Vec<V>, b: &[V], operation: impl Fn(&V, &V) -> V) -> Vec<V> {
    budget::spend(1 + b.len() / 2);
    a.resize(a.len().max(b.len()), V::ZERO);
    a.iter_mut().zip(b).for_each(|(a, b)| *a = operation(a, b));
    trim(a)
}

/// The first `length` coefficients of a product, zeros included.
pub(crate) fn low_product<F: ImageField>(
    field: &F,
    a: &[F::Value],
    b: &[F::Value],
    length: usize,
) -> Dense<F> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let mut product = match a.len().min(b.len()) {
        0 => Vec::new(),
        shorter if shorter >= field.long_length() => field.long_product(a, b),
        _ => {
            let coefficient = |k: usize| {
                let first = (k + 1).saturating_sub(b.len());
                field.dot(&a[first..], b[..=k - first].iter().rev())
            };
            (0..length.min(a.len() + b.len() - 1)).map(coefficient).into_vec()
        }
    };
    product.resize(length, Residue::ZERO);
    product
}

pub(crate) fn product<F: ImageField>(field: &F, a: &[F::Value], b: &[F::Value]) -> Dense<F> {
    trim(low_product(field, a, b, (a.len() + b.len()).saturating_sub(1)))
}

/// The product of many polynomials, taken in pairs so that the lengths stay balanced.
pub(crate) fn product_of<F: ImageField>(field: &F, factors: &[Dense<F>]) -> Dense<F> {
    match factors {
        [] => vec![Residue::ONE],
        [only] => only.clone(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            product(field, &product_of(field, left), &product_of(field, right))
        }
    }
}

/// The monic polynomial with these roots.
pub(crate) fn with_roots<F: ImageField>(field: &F, roots: &[F::Value]) -> Dense<F> {
    product_of(field, &roots.iter().map(|root| vec![field.neg(root), Residue::ONE]).into_vec())
}

/// The quotient by a nonzero polynomial, without the remainder.
pub(crate) fn quotient<F: ImageField>(field: &F, a: &[F::Value], b: &[F::Value]) -> Dense<F> {
    let (degree, length) = (b.len() - 1, (a.len() + 1).saturating_sub(b.len()));
    if length.min(degree) / 6 >= field.long_length() {
        return PolynomialModulus::for_quotients(field, b, length).quotient(a);
    }
    let inverse = (b[degree] != Residue::ONE).then(|| field.inverse(&b[degree]));
    let mut quotient: Dense<F> = zeros(length);
    for k in (0..length).rev() {
        let c = field.sub(&a[k + degree], &field.dot(&quotient[k + 1..], b[..degree].iter().rev()));
        quotient[k] = match &inverse {
            Some(inverse) => field.mul(&c, inverse),
            None => c,
        };
    }
    quotient
}

/// The remainder of `a` by `b`, given the quotient.
pub(super) fn remainder_after<F: ImageField>(
    field: &F,
    mut a: Dense<F>,
    b: &[F::Value],
    quotient: &[F::Value],
) -> Dense<F> {
    a.truncate(b.len() - 1);
    if quotient.len() > SHORT_QUOTIENT {
        return difference(field, a, &low_product(field, quotient, b, b.len() - 1));
    }
    for (power, c) in quotient.iter().enumerate().take(a.len()) {
        field.add_row(&mut a[power..], &field.neg(c), b);
    }
    trim(a)
}

/// The remainder by a nonzero polynomial.
pub(crate) fn remainder<F: ImageField>(field: &F, a: Dense<F>, b: &[F::Value]) -> Dense<F> {
    if a.len() < b.len() {
        return a;
    }
    let quotient = quotient(field, &a, b);
    remainder_after(field, a, b, &quotient)
}

/// The remainder of a sum of (exponent, coefficient) terms by a polynomial of positive degree.
pub(crate) fn sparse_remainder<F: ImageField>(
    field: &F,
    terms: impl Iterator<Item = (u32, F::Value)>,
    modulus: &[F::Value],
) -> Dense<F> {
    let (modulus, mut remainder) = (PolynomialModulus::new(field, modulus), Vec::new());
    let falling = terms.arranged_by_key(|term| term.0).into_iter().rev().chain([(0, Residue::ZERO)]);
    for ((e, c), (next, _)) in falling.tuple_windows() {
        remainder = sum(field, remainder, &[c]);
        if e > next {
            remainder = modulus.mul(&remainder, &modulus.pow(&variable(), &(e - next).into()));
        }
    }
    remainder
}

/// The polynomial `x`.
pub(crate) fn variable<V: Residue>() -> [V; 2] {
    [V::ZERO, V::ONE]
}

/// A gcd, not made monic. Between short polynomials, cross-multiplying is cheaper than an inverse.
pub(crate) fn scaled_gcd<F: ImageField>(field: &F, mut a: Dense<F>, mut b: Dense<F>) -> Dense<F> {
    while b.len() > 1 {
        if a.len() > b.len() && b.len() / LONG_GCD >= field.long_length() {
            [a, b] = super::half_gcd::halved(field, &a, &b);
            if b.len() <= 1 {
                break;
            }
        }
        if a.len() > b.len() + 8 || a.len() > 32 {
            a = remainder(field, a, &b);
        }
        while a.len() >= b.len() {
            budget::spend(a.len());
            let (keep, remove, shift) = (leading(&b), field.neg(&leading(&a)), a.len() - b.len());
            a.pop();
            let (low, high) = a.split_at_mut(shift);
            low.iter_mut().for_each(|c| *c = field.mul(c, &keep));
            high.iter_mut().zip(&b).for_each(|(c, d)| *c = field.two_products([c, &keep], [d, &remove]));
            a = trim(a);
        }
        (a, b) = (b, a);
    }
    if b.is_empty() { a } else { b }
}

/// The monic gcd.
pub(crate) fn gcd<F: ImageField>(field: &F, a: &[F::Value], b: &[F::Value]) -> Dense<F> {
    monic(field, scaled_gcd(field, a.to_vec(), b.to_vec()))
}

/// Divides polynomials, not all zero, by their monic gcd, and returns it.
pub(crate) fn remove_content<F: ImageField>(field: &F, rows: &mut [Dense<F>]) -> Dense<F> {
    let nonzero = rows.iter().filter(|row| !row.is_empty());
    let mut content = nonzero.clone().min_by_key(|row| row.len()).cloned().unwrap_or_default();
    for row in nonzero {
        if content.len() == 1 {
            break;
        }
        content = scaled_gcd(field, row.clone(), content);
    }
    let content = monic(field, content);
    if content.len() > 1 {
        rows.iter_mut().for_each(|row| *row = quotient(field, row, &content));
    }
    content
}

pub(crate) fn derivative<F: ImageField>(field: &F, f: &[F::Value]) -> Dense<F> {
    budget::spend(f.len());
    trim(f.iter().enumerate().skip(1).map(|(k, c)| field.mul(c, &field.residue(&k.into()))).into_vec())
}

pub(crate) fn evaluate<F: ImageField>(field: &F, f: &[F::Value], x: &F::Value) -> F::Value {
    budget::spend(f.len());
    f.iter().rev().fold(Residue::ZERO, |value, c| field.add(&field.mul(&value, x), c))
}

pub(crate) fn is_squarefree<F: ImageField>(field: &F, f: &[F::Value]) -> bool {
    scaled_gcd(field, f.to_vec(), derivative(field, f)).len() == 1
}

/// The inverse of `a` modulo a polynomial of positive degree, if they are coprime.
pub(crate) fn inverse_modulo<F: ImageField>(
    field: &F,
    a: Dense<F>,
    modulus: &[F::Value],
) -> Option<Dense<F>> {
    let mut remainders = (modulus.to_vec(), remainder(field, a, modulus));
    let mut multipliers: (Dense<F>, _) = (Vec::new(), vec![Residue::ONE]);
    while remainders.1.len() > 1 {
        let negated = scale(field, quotient(field, &remainders.0, &remainders.1), &field.minus_one());
        for (older, newer) in [&mut remainders, &mut multipliers] {
            older.resize(older.len().max(negated.len() + newer.len() - 1), Residue::ZERO);
            negated.iter().enumerate().for_each(|(power, c)| field.add_row(&mut older[power..], c, newer));
            older.truncate(trimmed(older).len());
            std::mem::swap(older, newer);
        }
    }
    Some(scale(field, multipliers.1, &field.inverse(remainders.1.first()?)))
}

/// Rows become columns, as when a polynomial in two variables is read in the other one first.
pub(crate) fn transposed<V: Residue>(rows: &[Vec<V>]) -> Vec<Vec<V>> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    budget::reserve(width as f64 * rows.len() as f64, size_of::<V>());
    let column = |k| {
        budget::spend(1 + rows.len() / 2);
        trim(rows.iter().map(|row| coefficient(row, k)).into_vec())
    };
    (0..width).map(column).into_vec()
}

/// The product of a matrix and a vector. Missing entries are zeros.
pub(crate) fn matrix_times<F: ImageField>(field: &F, rows: &[Dense<F>], vector: &[F::Value]) -> Dense<F> {
    let entry = |row: &Dense<F>| if row.is_empty() { Residue::ZERO } else { field.dot(row, vector) };
    trim(rows.iter().map(entry).into_vec())
}
