//! The factors of a binomial, which need no search.

use super::{Exponents, Laurent};
use crate::{Factorization, GcdDomain, Integer, Ring, ZZ};

/// Binomials of higher degree in their monomial are left to the general algorithms.
const MAX_ORDER: i32 = 256;

/// The irreducible factors of `f`, with unit part 1, if it is one term or `c · (m ± m')`.
pub(super) fn binomial_factors<R: GcdDomain>(
    ring: &R,
    f: &Laurent<R::Element>,
    normalize: impl Fn(Laurent<R::Element>) -> Laurent<R::Element>,
) -> Option<Factorization<Laurent<R::Element>>> {
    let is_scalar = |c| ring.as_number(c).is_some() || ring.inverse(c).is_some();
    if f.len() > 2 || !f.coefficients().all(is_scalar) {
        return None;
    }
    if f.len() < 2 {
        return Some(Factorization { unit: f.clone(), factors: Vec::new() });
    }
    let direction = f.direction()?;
    let variable = direction.iter().position(|&step| step != 0)?;
    let exponent = |i: usize| f.exponents_at(i).get(variable).copied().unwrap_or(0);
    let n = (exponent(1) - exponent(0)) / direction[variable];
    let (low, high) = (f.coefficient_at(0), f.coefficient_at(1));
    let orders: Vec<i32> = if n > MAX_ORDER {
        return None;
    } else if *low == ring.neg(high) {
        (1..=n).filter(|d| n % d == 0).collect()
    } else if low == high {
        (1..=2 * n).filter(|d| 2 * n % d == 0 && n % d != 0).collect()
    } else {
        return None;
    };
    // 1 - m and 1 + m are irreducible over every ring, and distinct unless 2 = 0.
    let linear = n == 1 || (orders == [1, 2] && low != high);
    if !linear && !ring.keeps_cyclotomics_irreducible() {
        return None;
    }
    let in_monomial = |d: i32| {
        let phi = cyclotomic(d);
        let terms = phi.terms().map(|(power, c)| {
            let k = power.first().copied().unwrap_or(0);
            (direction.iter().map(|step| step * k).collect::<Exponents>(), ring.integer(c))
        });
        (normalize(Laurent::from_terms(ring, terms)), 1)
    };
    let factors: Vec<_> = orders.into_iter().map(in_monomial).collect();
    let unit = factors.iter().try_fold(f.clone(), |rest, (factor, _)| rest.divide(ring, factor))?;
    Some(Factorization { unit, factors })
}

/// Φ_n, from Φ_{mp}(x) = Φ_m(x^p), divided by Φ_m(x) if the prime p does not divide m.
fn cyclotomic(n: i32) -> Laurent<Integer> {
    let Some(p) = (2..=n).find(|p| n % p == 0) else {
        return Laurent::from_terms(&ZZ, [([0], ZZ.int(-1)), ([1], ZZ.one())]);
    };
    let smaller = cyclotomic(n / p);
    let inflated = smaller.map_exponents(&ZZ, |v| v.iter().map(|e| e * p).collect());
    if n / p % p == 0 { inflated } else { inflated.divide(&ZZ, &smaller).unwrap_or_default() }
}
