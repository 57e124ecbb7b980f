//! The factors of a binomial, which need no search.

use super::{Exponents, Laurent};
use crate::vectors::IntoVec;
use crate::{Factorization, GcdDomain, Integer, Ring, ZZ};

/// Polynomials of higher degree in their monomial are left to the general algorithms.
pub(super) const MAX_DEGREE: i32 = 256;

/// The irreducible factors of `f`, with unit part 1, if it is a scalar times one of: a monomial,
/// `m ± m'`, a cyclotomic polynomial in a monomial, or a polynomial in a monomial that the ring knows.
pub(super) fn cyclotomic_factors<R: GcdDomain>(
    ring: &R,
    f: &Laurent<R::Element>,
    normalize: impl Fn(Laurent<R::Element>) -> Laurent<R::Element>,
) -> Option<Factorization<Laurent<R::Element>>> {
    let (low, high) = (f.coefficients().next()?, f.coefficients().next_back()?);
    if ring.as_number(low).is_none() && ring.inverse(low).is_none() {
        return None;
    }
    if f.len() == 1 {
        return Some(Factorization { unit: f.clone(), factors: Vec::new() });
    }
    let direction = f.direction()?;
    let variable = direction.iter().position(|&step| step != 0)?;
    let exponent = |i: usize| f.exponents_at(i).get(variable).copied().unwrap_or(0);
    let n = exponent(f.len() - 1).checked_sub(exponent(0))? / direction[variable];
    if n > MAX_DEGREE || direction.iter().any(|step| step.checked_mul(n).is_none()) {
        return None;
    }
    let in_monomial = |factor: &Laurent<R::Element>| {
        let power = |v: Exponents| direction.iter().map(|step| step * v.first().unwrap_or(&0)).collect();
        (normalize(factor.map_exponents(ring, power)), 1)
    };
    let confirmed = |factors: Vec<Laurent<R::Element>>| {
        let factors = factors.iter().map(in_monomial).into_vec();
        let unit = factors.iter().try_fold(f.clone(), |rest, (factor, _)| rest.divide(ring, factor))?;
        Some(Factorization { unit, factors })
    };
    // 1 - m and 1 + m are irreducible over every ring, and distinct unless 2 = 0.
    let linear = n == 1 || (n == 2 && low != high);
    let candidates: Vec<Vec<i32>> = match f.len() {
        _ if !linear && !ring.keeps_cyclotomics_irreducible() => Vec::new(),
        2 if *low == ring.neg(high) => vec![(1..=n).filter(|d| n % d == 0).into_vec()],
        2 if low == high => vec![(1..=2 * n).filter(|d| 2 * n % d == 0 && n % d != 0).into_vec()],
        3.. if low == high => orders_of_degree(n).map(|d| vec![d]).into_vec(),
        _ => Vec::new(),
    };
    let phi = |d| polynomial(d).map(ring, |c| ring.integer(c));
    candidates.into_iter().find_map(|orders| confirmed(orders.into_iter().map(phi).into_vec())).or_else(
        || {
            let terms = (0..f.len())
                .map(|i| ([(exponent(i) - exponent(0)) / direction[variable]], f.coefficient_at(i).clone()));
            confirmed(ring.evident_polynomial_factors(&Laurent::from_terms(ring, terms))?)
        },
    )
}

fn least_prime_factor(n: i32) -> Option<i32> {
    (n > 1).then(|| (2..=n.isqrt()).find(|p| n % p == 0).unwrap_or(n))
}

/// The `d` for which Φ_d has this degree. Up to the degree 10^7, `d` is less than `6 φ(d)`.
pub(crate) fn orders_of_degree(degree: i32) -> impl Iterator<Item = i32> {
    (degree..6 * degree).filter(move |&d| totient(d) == degree)
}

pub(crate) fn totient(n: i32) -> i32 {
    least_prime_factor(n).map_or(1, |p| totient(n / p) * if n / p % p == 0 { p } else { p - 1 })
}

/// Φ_n, from Φ_{mp}(x) = Φ_m(x^p), divided by Φ_m(x) if the prime p does not divide m.
#[inline(never)]
pub(crate) fn polynomial(n: i32) -> Laurent<Integer> {
    let Some(p) = least_prime_factor(n) else {
        return Laurent::from_terms(&ZZ, [([0], ZZ.int(-1)), ([1], ZZ.one())]);
    };
    let smaller = polynomial(n / p);
    let inflated = smaller.map_exponents(&ZZ, |v| v.iter().map(|e| e * p).collect());
    if n / p % p == 0 { inflated } else { inflated.divide(&ZZ, &smaller).unwrap_or_default() }
}
