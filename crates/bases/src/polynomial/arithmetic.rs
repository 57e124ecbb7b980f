//! Sums, products, quotients and powers.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Exponents, IntegralDomain, Laurent, Result, Ring, budget};

use super::Polynomial;
use crate::Basis;
use crate::basis::Group;
use crate::family::Request;
use crate::terms::{coefficient, padded};

impl<R: Ring> Polynomial<R> {
    /// Whether this came from the ring of coefficients, and so has no basis of its own.
    pub(crate) fn is_coefficient(&self) -> bool {
        self.nb_variables == 0 && self.basis.is_monomial() && self.basis.0.description.group == Group::Any
    }

    /// The basis and the number of variables of a result.
    pub(super) fn common_basis<'a>(
        mut operands: impl Iterator<Item = &'a Self> + Clone,
    ) -> Result<Option<(Basis<R>, usize)>> {
        let Some(first) = operands.clone().find(|f| !f.is_coefficient()).or_else(|| operands.clone().next())
        else {
            return Ok(None);
        };
        operands.clone().try_for_each(|f| first.basis.require_ring_of(f))?;
        let joins_first = |f: &&Self| f.is_coefficient() || f.basis == first.basis;
        // From left to right, these are combined in their own basis whatever follows.
        operands
            .clone()
            .take_while(joins_first)
            .try_fold(0, |n, f| first.basis.common_length(n, f.nb_variables))?;
        let shared = operands.clone().all(|f| joins_first(&f));
        let basis = if shared { first.basis.clone() } else { first.ring().monomial_basis() };
        let n = operands.try_fold(0, |n, f| basis.common_length(n, f.nb_variables))?;
        Ok(Some((basis, n)))
    }

    pub(super) fn common_basis_with(&self, other: &Self) -> Result<(Basis<R>, usize)> {
        Ok(Self::common_basis([self, other].into_iter())?
            .unwrap_or_else(|| (self.basis.clone(), self.nb_variables)))
    }

    pub(super) fn rewritten(self, basis: &Basis<R>, n: usize) -> Result<Self> {
        if self.basis == *basis {
            return Ok(self);
        }
        basis.convert(&if self.is_coefficient() { Self { nb_variables: n, ..self } } else { self })
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.basis.sum([self.clone(), other.clone()])
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        budget::guard(|| self.basis.sum([self.clone(), -other]))
    }

    /// `self * other`. Double forms of one family with two second alphabets give the basis of `self`.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.has_third_alphabet_in(other) {
            return self.requested_product(other, Request::default());
        }
        let (basis, n) = self.common_basis_with(other)?;
        for (f, g) in [(self, other), (other, self)] {
            if g.is_coefficient() {
                return f.scale(&coefficient(self.base(), &g.coordinates, &[]));
            }
        }
        let (f, g) = (self.clone().rewritten(&basis, n)?, other.clone().rewritten(&basis, n)?);
        budget::guard(|| {
            Ok(basis.wrap(basis.family().multiply(self.base(), &f.coordinates, &g.coordinates, n)?, n))
        })
    }

    /// The product with a coefficient.
    pub fn scale(&self, c: &R::Element) -> Result<Self> {
        budget::guard(|| Ok(self.with_coordinates(self.coordinates.scale(self.base(), c))))
    }

    /// This to the power `exponent`, which may be negative for a unit.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        budget::guard(|| {
            let (ring, n) = (self.base(), self.nb_variables);
            if exponent >= 0 {
                let power = self.basis.family().power(ring, &self.coordinates, exponent.unsigned_abs(), n)?;
                return Ok(self.with_coordinates(power));
            }
            let monomials = self.expand()?;
            let inverse = self.ring().inverse(&monomials.coordinates).ok_or_else(|| match self.len() {
                0 => Error::division_by_zero(),
                _ => Error::new(
                    ErrorKind::NotDivisible,
                    format!("{} is not invertible", self.expression().abridged()),
                ),
            })?;
            self.basis.convert(&monomials.with_coordinates(inverse.pow(ring, exponent.unsigned_abs())))
        })
    }

    /// The coefficient at `index` of `self * other`. In a Schubert or Grothendieck basis, only the
    /// terms below it in the Bruhat order are ever computed.
    #[doc(alias = "structure_constant")]
    pub fn product_coefficient(&self, other: &Self, index: impl AsRef<[i32]>) -> Result<R::Element> {
        if self.has_third_alphabet_in(other) {
            self.basis.check_index(index.as_ref())?;
            let request = Request { target: Some(index.as_ref()), ..Request::default() };
            return self.requested_product(other, request)?.coefficient(index);
        }
        let (basis, n) = self.common_basis_with(other)?;
        basis.check_index(index.as_ref())?;
        let n = basis.common_length(n, index.as_ref().len())?;
        let (f, g) = (self.clone().rewritten(&basis, n)?, other.clone().rewritten(&basis, n)?);
        let index = padded(Exponents::from_slice(index.as_ref()), n);
        budget::guard(|| {
            basis.family().product_coefficient(self.base(), &f.coordinates, &g.coordinates, &index)
        })
    }
}

impl<R: Ring> Basis<R> {
    /// The sum of many polynomials, in n log n time. It is in their common basis, by the rule of `+`;
    /// the empty sum is the zero of this basis.
    pub fn sum(&self, summands: impl IntoIterator<Item = Polynomial<R>>) -> Result<Polynomial<R>> {
        budget::guard(|| {
            let summands = summands.into_iter().into_vec();
            let (basis, n) = Polynomial::common_basis(summands.iter())?.unwrap_or_else(|| (self.clone(), 0));
            let terms =
                summands.into_iter().map(|f| Ok(Arc::unwrap_or_clone(f.rewritten(&basis, n)?.coordinates)));
            let total = itertools::process_results::<_, _, _, Error, _>(terms, |terms| {
                Laurent::sum(basis.base(), terms)
            })?;
            Ok(basis.wrap(total, n))
        })
    }
}

impl<R: IntegralDomain> Polynomial<R> {
    /// `self / other`, where the division is exact.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        let (basis, n) = self.common_basis_with(other)?;
        if other.is_empty() {
            return Err(Error::division_by_zero());
        }
        budget::guard(|| {
            let inexact = || {
                let [a, b] = [self, other].map(|f| f.expression().abridged());
                Error::new(
                    ErrorKind::NotDivisible,
                    format!("the division is not exact: {b} does not divide {a}"),
                )
            };
            let divisor = other.expand()?.coordinates;
            if let Some(c) = divisor.as_constant() {
                let quotient = match self.base().inverse(c) {
                    Some(inverse) => self.scale(&inverse)?,
                    None => self.with_coordinates(
                        self.coordinates.divide(self.base(), &divisor).ok_or_else(inexact)?,
                    ),
                };
                return Ok(Self { nb_variables: n, ..quotient.rewritten(&basis, n)? });
            }
            let quotient = self.expand()?.coordinates.divide(self.base(), &divisor).ok_or_else(inexact)?;
            basis.convert(&self.ring().monomial_basis().wrap(quotient, n))
        })
    }
}

impl<R: Ring> Neg for &Polynomial<R> {
    type Output = Polynomial<R>;

    fn neg(self) -> Polynomial<R> {
        self.with_coordinates(self.coordinates.as_ref().neg(self.base()))
    }
}

impl<R: Ring> Neg for Polynomial<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// An operator for every mixture of owned polynomials, references and machine integers.
macro_rules! operator {
    ($trait:ident, $method:ident, $fallible:ident, $bound:ident) => {
        operator!(@both $trait, $method, $fallible, $bound, Polynomial<R>);
        operator!(@both $trait, $method, $fallible, $bound, &Polynomial<R>);
    };
    (@both $trait:ident, $method:ident, $fallible:ident, $bound:ident, $type:ty) => {
        operator!(@one $trait, $method, $bound, $type, Polynomial<R>, |f, g| f.$fallible(&g));
        operator!(@one $trait, $method, $bound, $type, &Polynomial<R>, |f, g| f.$fallible(g));
        operator!(@one $trait, $method, $bound, $type, i64, |f, n| f.$fallible(&f.ring().constant(f.base().int(n))));
        operator!(@one $trait, $method, $bound, i64, $type, |n, f| f.ring().constant(f.base().int(n)).$fallible(&f));
    };
    (@one $trait:ident, $method:ident, $bound:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<R: $bound> $trait<$right> for $left {
            type Output = Polynomial<R>;

            fn $method(self, $b: $right) -> Polynomial<R> {
                let $a = self;
                budget::or_refuse($body)
            }
        }
    };
}

operator!(Add, add, try_add, Ring);
operator!(Sub, sub, try_sub, Ring);
operator!(Mul, mul, try_mul, Ring);
operator!(Div, div, try_div, IntegralDomain);
