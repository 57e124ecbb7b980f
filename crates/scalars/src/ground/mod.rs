//! The foot of the tower, chosen at run time.

mod reading;

use std::fmt;
use std::sync::Arc;

use polytower_rings::internal::{IntoVec, Numbers, check_name, cyclotomic_coefficients, irreducible_modulus};
use polytower_rings::{
    Error, ErrorKind, Expression, Integer, Laurent, LaurentRing, PrimeField, QQ, Rational, Result, Ring,
    budget, limits,
};

/// Each quotient is a level of recursion, even one of degree 1.
const MAX_QUOTIENTS: usize = 32;

/// The numbers that everything is built on.
///
/// It reads and prints as `ZZ`, `QQ`, `GF(7)`, `CyclotomicField(5)` or `QQ[r]/(r^2 - 2)`. Quotients nest, and
/// `GF(2^3, a)` is read as one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ground {
    /// Z: every division must be exact.
    Integers,
    /// Q.
    #[default]
    Rationals,
    /// GF(p).
    Prime(PrimeField),
    /// Another ground with a root of a monic polynomial.
    Quotient(Arc<Quotient>),
}

/// What [`Ground::Quotient`] holds.
#[derive(Debug)]
pub struct Quotient {
    pub(crate) base: Ground,
    pub(crate) name: String,
    /// From the constant up, as polynomials in the generators of the base.
    pub(crate) modulus: Vec<Laurent<Rational>>,
    /// The same numbers, with Q in place of Z, if they are a field.
    pub(crate) field: Option<Numbers>,
    written: String,
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Self) -> bool {
        (&self.base, &self.name, &self.modulus) == (&other.base, &other.name, &other.modulus)
    }
}

impl Eq for Quotient {}

impl Ground {
    fn cyclotomic(n: usize) -> Result<Self> {
        let modulus = constants(cyclotomic_coefficients(n)?);
        let (field, written) = (Some(Numbers::cyclotomic(n)?), format!("CyclotomicField({n})"));
        Ok(Self::Quotient(
            Quotient { base: Self::Rationals, name: "zeta".into(), modulus, field, written }.into(),
        ))
    }

    fn finite(field: PrimeField, degree: usize, name: &str) -> Result<Self> {
        let modulus = constants(irreducible_modulus(&field, degree)?);
        Self::Prime(field).quotient(name, modulus)
    }

    /// The quotient by the polynomial in `name` with these coefficients, the last of which is not zero.
    fn quotient(&self, name: &str, modulus: Vec<Laurent<Rational>>) -> Result<Self> {
        check_name(name)?;
        let ring = LaurentRing::new(QQ, self.generators())?;
        let terms = modulus.iter().enumerate().rev();
        let terms = terms.map(|(e, c)| ring.expression(c) * Expression::symbol(name).pow(e as i64));
        let polynomial = Expression::sum(terms);
        let is_integral = || modulus.iter().flat_map(Laurent::coefficients).all(|c| c.as_integer().is_some());
        let fault = match &modulus[..] {
            [] | [_] => Some("is constant"),
            [.., leading] if !ring.is_one(leading) => Some("is not monic"),
            _ => (self.is_over_integers() && !is_integral()).then_some("has a fraction, and is over ZZ"),
        };
        if let Some(fault) = fault {
            return Err(Error::invalid(format!("the modulus {} {fault}", polynomial.abridged())));
        }
        limits::modulus_degree(self.quotients().fold(modulus.len() - 1, |d, q| d * (q.modulus.len() - 1)))?;
        if self.quotients().count() == MAX_QUOTIENTS {
            return Err(Error::new(
                ErrorKind::TooLarge,
                format!("too many quotients: the limit is {MAX_QUOTIENTS}"),
            ));
        }
        let field = match self.field() {
            Some(below) => {
                below.extended(name, modulus.iter().map(|c| below.from_coordinates(c)).into_vec())?
            }
            None => None,
        };
        let written = format!("{self}[{name}]/({polynomial})");
        Ok(Self::Quotient(Quotient { base: self.clone(), name: name.into(), modulus, field, written }.into()))
    }

    /// From the last to the first.
    fn quotients(&self) -> impl Iterator<Item = &Quotient> {
        fn top(ground: &Ground) -> Option<&Quotient> {
            if let Ground::Quotient(quotient) = ground { Some(quotient) } else { None }
        }
        std::iter::successors(top(self), |quotient| top(&quotient.base))
    }

    /// `ZZ`, `QQ` or `GF(p)`.
    #[doc(hidden)]
    pub fn foot(&self) -> &Self {
        self.quotients().last().map_or(self, |first| &first.base)
    }

    /// The same numbers as a field, with Q in place of Z; `None` if they have zero divisors.
    #[doc(hidden)]
    pub fn field(&self) -> Option<Numbers> {
        match self {
            Self::Integers | Self::Rationals => Some(Numbers::rationals()),
            Self::Prime(field) => Some(Numbers::prime(field.clone())),
            Self::Quotient(quotient) => quotient.field.clone(),
        }
    }

    /// The names of the roots that it adjoins, in order.
    #[doc(hidden)]
    pub fn generators(&self) -> Vec<&str> {
        self.quotients().map(|quotient| &*quotient.name).into_vec().into_iter().rev().into_vec()
    }

    /// 0, or the prime.
    #[doc(hidden)]
    pub fn characteristic(&self) -> Integer {
        if let Self::Prime(field) = self.foot() { field.characteristic() } else { Integer::ZERO }
    }

    /// Whether it stands on Z, so that every division must be exact.
    #[doc(hidden)]
    pub fn is_over_integers(&self) -> bool {
        *self.foot() == Self::Integers
    }

    /// Whether it has no zero divisors.
    #[doc(hidden)]
    pub fn is_domain(&self) -> bool {
        self.field().is_some()
    }

    /// The same ground with Q in place of Z.
    #[doc(hidden)]
    #[must_use]
    pub fn over_rationals(&self) -> Self {
        match self {
            Self::Integers => Self::Rationals,
            Self::Quotient(quotient) if self.is_over_integers() => {
                let Quotient { base, name, modulus, field, written } = &**quotient;
                let (name, modulus, field) = (name.clone(), modulus.clone(), field.clone());
                let written = written.replacen("ZZ", "QQ", 1);
                Self::Quotient(Quotient { base: base.over_rationals(), name, modulus, field, written }.into())
            }
            _ => self.clone(),
        }
    }

    /// Whether its numbers are numbers of `other`, with ZZ inside QQ and both mapping to GF(p).
    fn maps_into(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integers, _) => true,
            (Self::Rationals, _) => !other.is_over_integers(),
            _ => self == other || other.quotients().any(|quotient| quotient.base == *self),
        }
    }

    /// The least ground that holds both.
    #[doc(hidden)]
    pub fn join(&self, other: &Self) -> Result<Self> {
        let larger = |a: Self, b: Self| if b.maps_into(&a) { Some(a) } else { a.maps_into(&b).then_some(b) };
        let found = larger(self.clone(), other.clone())
            .or_else(|| larger(self.over_rationals(), other.over_rationals()));
        found.ok_or_else(|| {
            Error::invalid(format!("the operands belong to different rings, over {self} and over {other}"))
        })
    }

    /// Residues modulo p mean nothing in a ring of another characteristic.
    #[doc(hidden)]
    pub fn require_map_to(&self, ring: &impl Ring) -> Result<()> {
        let (own, theirs) = (self.characteristic(), ring.characteristic());
        if own.is_zero() || own == theirs {
            return Ok(());
        }
        Err(Error::invalid(format!("a polynomial over {self} has no image in characteristic {theirs}")))
    }
}

fn constants(coefficients: Vec<Integer>) -> Vec<Laurent<Rational>> {
    budget::spend(coefficients.len());
    coefficients.into_iter().map(|c| Laurent::constant(&QQ, c.into())).into_vec()
}

impl fmt::Display for Ground {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => f.write_str("ZZ"),
            Self::Rationals => f.write_str("QQ"),
            Self::Prime(field) => field.fmt(f),
            Self::Quotient(quotient) => f.write_str(&quotient.written),
        }
    }
}
