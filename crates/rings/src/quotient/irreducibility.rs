//! Irreducible moduli: the proof that one is, and where to find one.

use super::{Numbers, QuotientRing, dense};
use crate::laurent::cyclotomic;
use crate::vectors::IntoVec;
use crate::{Error, ErrorKind, Field, Integer, PrimeField, Result, Ring, ZZ, budget, limits};

/// The coefficients of the cyclotomic polynomial Φ_n, from the constant up.
pub fn cyclotomic_coefficients(n: usize) -> Result<Vec<Integer>> {
    if n == 0 {
        return Err(Error::invalid("the order of a root of unity must be positive"));
    }
    let n = i32::try_from(n).unwrap_or(i32::MAX);
    limits::modulus_degree(cyclotomic::totient(n) as usize)?;
    budget::guard(|| Ok(dense::from_sparse(&ZZ, &cyclotomic::polynomial(n))))
}

/// The first monic irreducible polynomial of a degree over GF(p), in the order of the numbers that have
/// its coefficients as digits. Those with all coefficients below 16 come first, then below 32, and so on.
pub fn irreducible_modulus(field: &PrimeField, degree: usize) -> Result<Vec<Integer>> {
    if limits::modulus_degree(degree)? == 0 {
        return Err(Error::invalid("the degree of a finite field must be positive"));
    }
    let (numbers, p) = (Numbers::prime(field.clone()), field.characteristic().to_i64().unwrap_or(i64::MAX));
    budget::guard(|| {
        let (mut digits, mut radix) = (vec![0; degree], p.min(16));
        loop {
            let coefficients = || digits.iter().copied().chain([1]);
            let ring =
                QuotientRing::new(numbers.clone(), "x", coefficients().map(|c| numbers.int(c)).into_vec())?;
            if has_irreducible_modulus(&ring)? {
                return Ok(coefficients().map(Integer::from).into_vec());
            }
            let carries = digits.iter().take_while(|&&digit| digit == radix - 1).count();
            digits[..carries].fill(0);
            match digits.get_mut(carries) {
                Some(digit) => *digit += 1,
                None => radix = p.min(2 * radix),
            }
        }
    })
}

pub(super) fn has_irreducible_modulus<F: Field>(ring: &QuotientRing<F>) -> Result<bool> {
    let base = ring.base();
    if ring.degree() == 1 || (ring.0.modulus.order.is_some() && base.keeps_cyclotomics_irreducible()) {
        return Ok(true);
    }
    if base.is_zero(&ring.modulus()[0]) {
        return Ok(false);
    }
    if let Some(finite) = base.as_numbers().filter(|numbers| !numbers.characteristic().is_zero()) {
        return Ok(by_ben_or(ring, finite.degree()));
    }
    match base.polynomial_factors(&dense::to_sparse(base, ring.modulus())) {
        Some(found) => Ok(matches!(found.factors[..], [(_, 1)])),
        None => {
            let modulus = ring.written_modulus().abridged();
            let message =
                format!("cannot decide whether {modulus} is irreducible: there is no factoring over {base}");
            Err(Error::new(ErrorKind::Unsupported, message))
        }
    }
}

/// Over GF(q) with `q = p^k`, a factor of degree `i` divides `x^(q^i) − x` (Ben-Or, 1981).
fn by_ben_or<F: Field>(ring: &QuotientRing<F>, k: usize) -> bool {
    let (root, last) = (ring.root(), ring.degree() / 2);
    let (mut conjugate, mut differences) = (root.clone(), ring.one());
    (1..=last).all(|i| {
        conjugate = frobenius(ring, &conjugate, k);
        differences = ring.mul(&differences, &ring.sub(&conjugate, &root));
        !(i.is_power_of_two() || i == last) || ring.inverse(&differences).is_some()
    })
}

/// `a^(p^k)` in characteristic `p`.
pub(super) fn frobenius<R: Ring>(ring: &R, a: &R::Element, k: usize) -> R::Element {
    let p = ring.characteristic();
    (0..k).fold(a.clone(), |a, _| power(ring, &a, &p))
}

pub(super) fn power<R: Ring>(ring: &R, a: &R::Element, n: &Integer) -> R::Element {
    n.binary_digits().fold(ring.one(), |power, digit| {
        let square = ring.mul(&power, &power);
        if digit { ring.mul(&square, a) } else { square }
    })
}
