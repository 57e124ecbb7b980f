//! The fields GF(p).

use std::fmt;

use crate::matrix::echelon::Echelon;
use crate::ring::{field_division, field_gcd};
use crate::{
    Cofactors, Error, ErrorKind, Expression, Factorization, Field, GcdDomain, Integer, IntegralDomain,
    Laurent, Rational, Result, Ring, Tower, ZZ, budget, factor, gcd, laurent, matrix,
};

/// Past this, even the primality test would take minutes.
const MAX_PRIME_BITS: u64 = 4096;

/// The integers modulo a prime. Its elements are the integers from 0 to `p - 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: Integer,
}

impl PrimeField {
    /// GF(p), for a prime of up to 4096 bits.
    pub fn new(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        if p.bits() > MAX_PRIME_BITS {
            let message = format!("the prime is too large: the limit is {MAX_PRIME_BITS} bits");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        if !budget::guard(|| Ok(p.is_prime()))? {
            return Err(Error::invalid(format!("GF(p) needs a prime, and {p} is not prime")));
        }
        Ok(Self { p })
    }

    /// GF(p), for the characteristic of a ring.
    pub(crate) fn known(p: Integer) -> Self {
        Self { p }
    }
}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.p)
    }
}

impl Ring for PrimeField {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        n.modulo(&self.p)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let excess = &(a - &self.p) + b;
        if excess.is_negative() { &excess + &self.p } else { excess }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { &self.p - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        match (a.to_i64(), b.to_i64(), self.p.to_i64()) {
            (Some(a), Some(b), Some(p)) => (i128::from(a) * i128::from(b)).rem_euclid(p.into()).into(),
            _ => (a * b).modulo(&self.p),
        }
    }

    fn dot(&self, pairs: &[(&Integer, &Integer)]) -> Integer {
        ZZ.dot(pairs).modulo(&self.p)
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        a.inverse_modulo(&self.p)
    }

    fn expression(&self, a: &Integer) -> Expression {
        Expression::integer(a)
    }

    fn characteristic(&self) -> Integer {
        self.p.clone()
    }

    fn as_number(&self, a: &Integer) -> Option<Rational> {
        Some(a.clone().into())
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Integer) -> bool {
        a.is_one()
    }

    fn polynomial_product(&self, a: &Laurent<Integer>, b: &Laurent<Integer>) -> Laurent<Integer> {
        laurent::integer_product(a, b, &self.p)
    }

    fn row_reduce(&self, rows: Vec<Vec<Integer>>) -> Result<Echelon<Integer>> {
        matrix::words::row_reduce(self, rows)
    }
}

impl IntegralDomain for PrimeField {
    field_division!();
}

impl GcdDomain for PrimeField {
    field_gcd!();

    fn polynomial_cofactors(
        &self,
        a: &Laurent<Integer>,
        b: &Laurent<Integer>,
    ) -> Cofactors<Laurent<Integer>> {
        gcd::by_images(self, a, b)
    }

    fn polynomial_factors(&self, a: &Laurent<Integer>) -> Option<Factorization<Laurent<Integer>>> {
        Some(factor::over_prime_field(self, a))
    }
}

impl Field for PrimeField {
    fn as_numbers(&self) -> Option<crate::quotient::Numbers> {
        Some(crate::quotient::Numbers::prime(self.clone()))
    }
}

impl Tower for PrimeField {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Integer,
        target: &S,
        _: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        if target.characteristic() != self.p {
            return Err(Error::invalid(format!("there is no map from {self} to {target}")));
        }
        Ok(target.integer(a))
    }
}
