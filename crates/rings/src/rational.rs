//! The field Q.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use crate::fraction::clearing::{self, FractionsOf};
use crate::matrix::echelon::Echelon;
use crate::ring::{exact_quotient, field_division, field_gcd};
use crate::{
    Cofactors, Error, Expression, Factorization, Field, GcdDomain, Integer, Integers, IntegralDomain,
    Laurent, Result, Ring, Tower, ZZ, budget, map, matrix,
};

/// A rational number in lowest terms. An integer takes no more room than an [`Integer`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Whole(Integer),
    /// Coprime, with a denominator above 1.
    Ratio(Arc<(Integer, Integer)>),
}
use Repr::{Ratio, Whole};

static ONE: Integer = Integer::ONE;

impl Rational {
    /// `numerator / denominator`.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        if denominator.is_zero() {
            return Err(Error::division_by_zero());
        }
        let Cofactors { left, right, .. } = budget::guard(|| Ok(ZZ.cofactors(&numerator, &denominator)))?;
        Ok(Self::from_coprime(left, right))
    }

    #[inline(never)]
    fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        if denominator.is_negative() {
            Self::from_coprime(-numerator, -denominator)
        } else if denominator.is_one() || numerator.is_zero() {
            Self(Whole(numerator))
        } else {
            Self(Ratio(Arc::new((numerator, denominator))))
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        match &self.0 {
            Whole(n) => n,
            Ratio(pair) => &pair.0,
        }
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        match &self.0 {
            Whole(_) => &ONE,
            Ratio(pair) => &pair.1,
        }
    }

    /// The value as an integer, if it is one.
    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        match &self.0 {
            Whole(n) => Some(n),
            Ratio(_) => None,
        }
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(n: T) -> Self {
        Self(Whole(n.into()))
    }
}

impl TryFrom<&BigRational> for Rational {
    type Error = Error;

    fn try_from(r: &BigRational) -> Result<Self> {
        Self::new(Integer::try_from(r.numer())?, Integer::try_from(r.denom())?)
    }
}

impl From<&Rational> for BigRational {
    fn from(r: &Rational) -> Self {
        Self::new_raw(r.numerator().into(), r.denominator().into())
    }
}

#[cfg(feature = "gmp")]
impl TryFrom<&rug::Rational> for Rational {
    type Error = Error;

    fn try_from(r: &rug::Rational) -> Result<Self> {
        Self::new(Integer::try_from(r.numer())?, Integer::try_from(r.denom())?)
    }
}

#[cfg(feature = "gmp")]
impl From<&Rational> for rug::Rational {
    fn from(r: &Rational) -> Self {
        (rug::Integer::from(r.numerator()), rug::Integer::from(r.denominator())).into()
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        QQ.expression(self).fmt(f)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The field of rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// The field of rational numbers, under Sage's name.
pub const QQ: Rationals = Rationals;

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("QQ")
    }
}

/// Henrici's sum: only the gcd of the denominators can cancel.
#[inline(never)]
fn sum_of_ratios(a: &Rational, b: &Rational) -> Rational {
    let denominators = ZZ.cofactors(a.denominator(), b.denominator());
    let numerator = a.numerator() * &denominators.right + b.numerator() * &denominators.left;
    let common = numerator.gcd(&denominators.gcd);
    let denominator = denominators.left * exact_quotient(&ZZ, b.denominator(), &common);
    Rational::from_coprime(exact_quotient(&ZZ, &numerator, &common), denominator)
}

#[inline(never)]
fn product_of_ratios(a: &Rational, b: &Rational) -> Rational {
    let first = ZZ.cofactors(a.numerator(), b.denominator());
    let second = ZZ.cofactors(b.numerator(), a.denominator());
    Rational::from_coprime(first.left * second.left, first.right * second.right)
}

impl Ring for Rationals {
    type Element = Rational;

    #[inline]
    fn integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match (&a.0, &b.0) {
            (Whole(a), Whole(b)) => (a + b).into(),
            _ => sum_of_ratios(a, b),
        }
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        match &a.0 {
            Whole(a) => (-a).into(),
            Ratio(pair) => Rational::from_coprime(-&pair.0, pair.1.clone()),
        }
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        match (&a.0, &b.0) {
            (Whole(a), Whole(b)) => (a * b).into(),
            _ => product_of_ratios(a, b),
        }
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!self.is_zero(a)).then(|| Rational::from_coprime(a.denominator().clone(), a.numerator().clone()))
    }

    fn expression(&self, a: &Rational) -> Expression {
        Expression::integer(a.numerator()) / Expression::integer(a.denominator())
    }

    fn as_number(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.as_integer().is_some_and(Integer::is_zero)
    }

    fn pow(&self, a: &Rational, n: u64) -> Rational {
        Rational::from_coprime(ZZ.pow(a.numerator(), n), ZZ.pow(a.denominator(), n))
    }

    fn polynomial_product(&self, a: &Laurent<Rational>, b: &Laurent<Rational>) -> Laurent<Rational> {
        clearing::product(self, a, b)
    }

    fn row_reduce(&self, rows: Vec<Vec<Rational>>) -> Result<Echelon<Rational>> {
        matrix::fractions::row_reduce(self, rows)
    }
}

impl IntegralDomain for Rationals {
    field_division!();
}

impl GcdDomain for Rationals {
    field_gcd!();

    fn keeps_cyclotomics_irreducible(&self) -> bool {
        true
    }

    fn polynomial_cofactors(
        &self,
        a: &Laurent<Rational>,
        b: &Laurent<Rational>,
    ) -> Cofactors<Laurent<Rational>> {
        clearing::cofactors(self, a, b)
    }

    fn polynomial_factors(&self, a: &Laurent<Rational>) -> Option<Factorization<Laurent<Rational>>> {
        clearing::factors(self, a)
    }
}

impl Field for Rationals {
    fn as_numbers(&self) -> Option<crate::quotient::Numbers> {
        Some(crate::quotient::Numbers::rationals())
    }
}

impl FractionsOf for Rationals {
    type Domain = Integers;

    fn integral_domain(&self) -> &Integers {
        &ZZ
    }

    fn split<'a>(&self, a: &'a Rational) -> (&'a Integer, Option<&'a Integer>) {
        (a.numerator(), a.as_integer().is_none().then(|| a.denominator()))
    }

    fn embed(&self, a: Integer) -> Rational {
        a.into()
    }

    fn denominator_inverse(&self, a: &Rational) -> Rational {
        Rational::from_coprime(Integer::ONE, a.denominator().clone())
    }
}

impl Tower for Rationals {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Rational,
        target: &S,
        _: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        let numerator = target.integer(a.numerator());
        if a.as_integer().is_some() {
            return Ok(numerator);
        }
        let denominator = target.integer(a.denominator());
        map::quotient(target, &numerator, &denominator, || Expression::integer(a.denominator()))
    }
}
