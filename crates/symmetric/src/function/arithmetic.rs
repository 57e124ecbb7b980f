//! Sums, products, quotients and equality.

use std::ops::{Add, Div, Mul, Neg, Sub};

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Integer, IntegralDomain, Result, Ring, budget};

use super::SymmetricFunction;
use crate::classical::{Classical, monomials};
use crate::conversion::Expansion;
use crate::families::{Generic, Kind};
use crate::partition::check_degree;
use crate::terms::{bilinear_image, degree, longest, scaled, sum};
use crate::{ANY_LENGTH, Partition, SymmetricBasis};

impl<R: Ring> SymmetricBasis<R> {
    /// The basis of a sum or a product of these functions; this one if there are none.
    pub(super) fn common<'a>(&'a self, operands: &[&'a SymmetricFunction<R>]) -> Result<Self> {
        operands.iter().try_for_each(|f| self.require_ring_of(f))?;
        let mut bases = operands.iter().filter(|f| degree(&f.terms) > 0).map(|f| f.basis());
        let first = bases.next().or(operands.first().map(|f| f.basis())).unwrap_or(self);
        Ok(if bases.all(|basis| basis == first) { first.clone() } else { self.ring().schur() })
    }

    /// The sum of many functions, in their common basis. The empty sum is the zero of this one.
    pub fn sum(&self, summands: &[SymmetricFunction<R>]) -> Result<SymmetricFunction<R>> {
        budget::guard(|| {
            let (basis, mut terms) = (self.common(&summands.iter().into_vec())?, Vec::new());
            for f in summands {
                terms.extend_from_slice(&basis.convert(f)?.terms);
            }
            Ok(basis.wrap(sum(self.base(), terms)))
        })
    }
}

impl<R: Ring> SymmetricFunction<R> {
    /// The product with a coefficient.
    pub fn scale(&self, c: &R::Element) -> Result<Self> {
        budget::guard(|| Ok(self.basis.wrap(scaled(self.base(), self.terms.to_vec(), c))))
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.basis.sum(&[self.clone(), other.clone()])
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&other.scale(&other.base().int(-1))?)
    }

    /// `self * other`.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let (ring, basis) = (self.base(), self.basis.common(&[self, other])?);
        let total = degree(&self.terms) + degree(&other.terms);
        check_degree(total)?;
        if let Some((f, c)) =
            [(self, other), (other, self)].iter().find_map(|(f, g)| Some((f, g.as_constant()?)))
        {
            return f.relabelled(&basis).scale(&c);
        }
        budget::guard(|| {
            let same = self.basis == other.basis;
            match self.classical().filter(|_| same) {
                None | Some(Classical::Schur) => {}
                Some(classical) => {
                    let rule = |a: &Partition, b: &Partition| match classical {
                        Classical::Monomial => monomials::product(a, b),
                        _ => vec![(a.union(b).0, Integer::ONE)],
                    };
                    return Ok(basis.wrap(bilinear_image(ring, &self.terms, &other.terms, &rule)));
                }
            }
            // No term has more parts than its two factors together, so that many variables are enough.
            let is_short = same && basis.family().vanishes_when_long() && basis.is_regular(total)?;
            let rows = if is_short { longest(&self.terms) + longest(&other.terms) } else { ANY_LENGTH };
            let (a, b) = (self.rewritten(Classical::Schur, rows)?, other.rewritten(Classical::Schur, rows)?);
            let terms = self.ring().schur_product(&a.terms, &b.terms, rows);
            basis.collect(Expansion { terms, scale: ring.mul(&a.scale, &b.scale), ..a }, rows)
        })
    }

    /// This to the power `exponent`. Only a unit has negative powers.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let (ring, n) = (self.ring(), exponent.unsigned_abs());
        budget::guard(|| {
            let mut base = self.clone();
            if exponent < 0 {
                let inverse = ring.inverse(&self.to_element()?).ok_or_else(|| match self.is_empty() {
                    true => Error::division_by_zero(),
                    false => Error::new(
                        ErrorKind::NotDivisible,
                        format!("{} has no inverse", self.expression().abridged()),
                    ),
                })?;
                base = self.like(inverse.0, self.base().one())?;
            }
            if let Some(c) = base.as_constant() {
                return Ok(self.basis.constant(self.base().pow(&c, n)));
            }
            let Some((_, leading)) = base.terms.last() else { return Ok(base) };
            if !self.base().have_annihilator(&mut [leading].into_iter()) {
                check_degree(degree(&base.terms).saturating_mul(n.try_into().unwrap_or(usize::MAX)))?;
            }
            // Short factors make Littlewood–Richardson products cheap, and squares would be long.
            let by_squares = n > crate::MAX_DEGREE as u64
                || (base.len() == 1
                    && !base.basis.family().vanishes_when_long()
                    && base.classical().is_some());
            let one = self.basis.constant(self.base().one());
            if !by_squares {
                return (0..n).try_fold(one, |power, _| power.try_mul(&base));
            }
            (0..u64::BITS - n.leading_zeros()).rev().try_fold(one, |power, bit| {
                let square = power.try_mul(&power)?;
                if n >> bit & 1 == 1 { square.try_mul(&base) } else { Ok(square) }
            })
        })
    }

    /// Whether the two have the same value.
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        if self.ring() != other.ring() {
            return Ok(false);
        }
        budget::guard(|| {
            let difference = self.try_sub(other)?;
            // The elements of the other families are dependent at some parameters, or in some characteristic.
            let is_free = match difference.basis.family().kind() {
                Kind::Classical(basis) => {
                    basis != Classical::PowerSum || self.base().characteristic().is_zero()
                }
                Kind::Generic(Generic::Modified) => false,
                Kind::Generic(generic) => difference.terms.last().map_or(Ok(true), |(shape, _)| {
                    let [above, _] = difference.basis.family().normalization(shape);
                    let leading = above.into_iter().chain(generic.leading(shape));
                    difference.basis.with_point("", shape, |point| point.are_regular(leading))
                })?,
            };
            Ok(difference.is_empty() || (!is_free && difference.to_element()?.0.is_empty()))
        })
    }
}

impl<R: IntegralDomain> SymmetricFunction<R> {
    /// `self / other`, where the division is exact.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        let (ring, basis) = (self.base(), self.basis.common(&[self, other])?);
        let inexact = || {
            let [a, b] = [self, other].map(|f| f.expression().abridged());
            Error::new(ErrorKind::NotDivisible, format!("the division is not exact: {b} does not divide {a}"))
        };
        budget::guard(|| {
            let divisor = other.to_element()?;
            if divisor.0.is_empty() {
                return Err(Error::division_by_zero());
            }
            match other.as_constant() {
                Some(c) => self.map_coefficients(&basis, |a| ring.divide(a, &c).ok_or_else(inexact)),
                None => {
                    let quotient = self.ring().divide(&self.to_element()?, &divisor).ok_or_else(inexact)?;
                    basis.zero().like(quotient.0, ring.one())
                }
            }
        })
    }
}

impl<R: Ring> PartialEq for SymmetricFunction<R> {
    fn eq(&self, other: &Self) -> bool {
        budget::or_refuse(self.try_eq(other))
    }
}

impl<R: Ring> Neg for &SymmetricFunction<R> {
    type Output = SymmetricFunction<R>;

    fn neg(self) -> SymmetricFunction<R> {
        self * -1
    }
}

impl<R: Ring> Neg for SymmetricFunction<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $checked:ident $bound:ident;)*) => {$(
        operators!(@left $trait $method $checked $bound, SymmetricFunction<R>);
        operators!(@left $trait $method $checked $bound, &SymmetricFunction<R>);
    )*};
    (@left $trait:ident $method:ident $checked:ident $bound:ident, $left:ty) => {
        impl<R: $bound, F: std::borrow::Borrow<SymmetricFunction<R>> + Operand> $trait<F> for $left {
            type Output = SymmetricFunction<R>;

            fn $method(self, other: F) -> SymmetricFunction<R> {
                budget::or_refuse(self.$checked(other.borrow()))
            }
        }

        impl<R: $bound> $trait<$left> for i64 {
            type Output = SymmetricFunction<R>;

            fn $method(self, f: $left) -> SymmetricFunction<R> {
                budget::or_refuse(f.basis.constant(f.base().int(self)).$checked(&f))
            }
        }

        impl<R: $bound> $trait<i64> for $left {
            type Output = SymmetricFunction<R>;

            fn $method(self, n: i64) -> SymmetricFunction<R> {
                budget::or_refuse(self.$checked(&self.basis.constant(self.base().int(n))))
            }
        }
    };
}

/// A function, or a reference to one.
pub trait Operand {}
impl<R: Ring> Operand for SymmetricFunction<R> {}
impl<R: Ring> Operand for &SymmetricFunction<R> {}

operators! {
    Add add try_add Ring;
    Sub sub try_sub Ring;
    Mul mul try_mul Ring;
    Div div try_div IntegralDomain;
}
