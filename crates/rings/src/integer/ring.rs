//! The ring Z.

use std::borrow::Cow;
use std::fmt;

use super::Integer;
use crate::{
    Cofactors, Expression, Factorization, GcdDomain, IntegralDomain, Laurent, Rational, Result, Ring, Tower,
    budget, factor, gcd, laurent, limits,
};

/// The ring of integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

/// The ring of integers, under Sage's name.
pub const ZZ: Integers = Integers;

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ")
    }
}

impl Ring for Integers {
    type Element = Integer;

    #[inline]
    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        matches!(a.to_i64(), Some(1 | -1)).then(|| a.clone())
    }

    fn expression(&self, a: &Integer) -> Expression {
        Expression::integer(a)
    }

    fn as_number(&self, a: &Integer) -> Option<Rational> {
        Some(a.clone().into())
    }

    #[inline]
    fn as_integer<'a>(&self, a: &'a Integer) -> Option<Cow<'a, Integer>> {
        Some(Cow::Borrowed(a))
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Integer) -> bool {
        a.is_one()
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    #[inline]
    fn add_assign(&self, total: &mut Integer, a: &Integer) {
        *total += a;
    }

    #[inline]
    fn add_product(&self, total: &mut Integer, a: &Integer, b: &Integer) {
        *total += &(a * b);
    }

    fn pow(&self, a: &Integer, n: u64) -> Integer {
        budget::or_refuse(limits::integer_bits(a.bits().saturating_sub(1).saturating_mul(n)));
        crate::ring::pow_by_squaring(self, a, n)
    }

    fn integer_polynomial(&self, f: Laurent<Integer>) -> Laurent<Integer> {
        f
    }

    fn polynomial_product(&self, a: &Laurent<Integer>, b: &Laurent<Integer>) -> Laurent<Integer> {
        laurent::integer_product(a, b, &Integer::ZERO)
    }
}

impl IntegralDomain for Integers {
    #[inline]
    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.div_rem(b).and_then(|(quotient, remainder)| remainder.is_zero().then_some(quotient))
    }
}

impl GcdDomain for Integers {
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd(b)
    }

    fn unit_part(&self, a: &Integer) -> Integer {
        if a.is_negative() { (-1).into() } else { Integer::ONE }
    }

    fn keeps_cyclotomics_irreducible(&self) -> bool {
        true
    }

    fn polynomial_cofactors(
        &self,
        a: &Laurent<Integer>,
        b: &Laurent<Integer>,
    ) -> Cofactors<Laurent<Integer>> {
        gcd::by_images(self, a, b)
    }

    fn polynomial_factors(&self, a: &Laurent<Integer>) -> Option<Factorization<Laurent<Integer>>> {
        Some(factor::over_integers(a))
    }
}

impl Tower for Integers {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Integer,
        target: &S,
        _: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        Ok(target.integer(a))
    }
}
