//! Z or GF(p), chosen at run time.

use std::fmt;

use polytower_rings::internal::{Delegate, integer_delegate};
use polytower_rings::{
    Cofactors, Expression, Factorization, GcdDomain, Integer, IntegralDomain, Laurent, Parametric,
    PrimeField, Rational, Result, Ring, Tower, ZZ,
};

use crate::Ground;

/// The coefficients of numerators and denominators: Z, or GF(p) if there is a field.
#[derive(Clone, Debug, PartialEq)]
pub struct Residues(pub(crate) Option<PrimeField>);

impl fmt::Display for Residues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.clone().map_or(Ground::Integers, Ground::Prime).fmt(f)
    }
}

macro_rules! in_either_ring {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            match &self.0 {
                None => ZZ.$name($($argument),*),
                Some(field) => field.$name($($argument),*),
            }
        }
    )*};
}

impl Ring for Residues {
    type Element = Integer;

    const DELEGATES: bool = true;

    fn delegate(&self) -> &dyn Delegate<Integer> {
        integer_delegate(self.0.as_ref())
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Integer) -> bool {
        a.is_one()
    }

    in_either_ring! {
        fn integer(n: &Integer) -> Integer;
        fn add(a: &Integer, b: &Integer) -> Integer;
        fn neg(a: &Integer) -> Integer;
        fn mul(a: &Integer, b: &Integer) -> Integer;
        fn inverse(a: &Integer) -> Option<Integer>;
        fn expression(a: &Integer) -> Expression;
        fn characteristic() -> Integer;
        fn as_number(a: &Integer) -> Option<Rational>;
        fn sub(a: &Integer, b: &Integer) -> Integer;
        fn add_product(total: &mut Integer, a: &Integer, b: &Integer);
        fn add_assign(total: &mut Integer, a: &Integer);
        fn pow(a: &Integer, n: u64) -> Integer;
        fn integer_polynomial(f: Laurent<Integer>) -> Laurent<Integer>;
        fn polynomial_product(a: &Laurent<Integer>, b: &Laurent<Integer>) -> Laurent<Integer>;
    }
}

impl IntegralDomain for Residues {
    in_either_ring! {
        fn divide(a: &Integer, b: &Integer) -> Option<Integer>;
    }
}

impl GcdDomain for Residues {
    in_either_ring! {
        fn gcd(a: &Integer, b: &Integer) -> Integer;
        fn unit_part(a: &Integer) -> Integer;
        fn keeps_cyclotomics_irreducible() -> bool;
        fn polynomial_cofactors(a: &Laurent<Integer>, b: &Laurent<Integer>) -> Cofactors<Laurent<Integer>>;
        fn polynomial_factors(a: &Laurent<Integer>) -> Option<Factorization<Laurent<Integer>>>;
    }
}

impl Parametric for Residues {}

impl Tower for Residues {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Integer,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        self.0.as_ref().map_or_else(|| ZZ.map_to(a, target, image), |field| field.map_to(a, target, image))
    }
}
