//! The way to the kernels from any ring, for polynomials whose coefficients are rational numbers.

use std::borrow::Cow;

use super::quotient::{Operand, try_division};
use crate::gcd::content;
use crate::laurent::Laurent;
use crate::laurent::grid::Monomials;
use crate::ring::exact_quotient;
use crate::vectors::IntoVec;
use crate::{Integer, IntegralDomain, PrimeField, Rational, Ring, ZZ, budget};

/// With fewer terms than these, a heap is as fast.
const FEW_IN_DIVISOR: usize = 8;
const FEW_IN_DIVIDEND: usize = 40;
/// Unrelated denominators make integers far longer than the fractions were. This many times is too much.
const SWELL: u64 = 32;

/// Coefficients as integers over one denominator.
struct Cleared<'a> {
    numerators: Vec<Cow<'a, Integer>>,
    denominator: Integer,
}

impl<'a> Cleared<'a> {
    fn new<R: Ring>(ring: &R, f: &'a Laurent<R::Element>) -> Option<Self> {
        budget::spend(f.len());
        match f.coefficients().map(|c| ring.as_integer(c)).try_into_vec() {
            Some(numerators) => Some(Self { numerators, denominator: Integer::ONE }),
            None => Self::of_fractions(&f.coefficients().map(|c| ring.as_number(c)).try_into_vec()?),
        }
    }

    fn of_fractions(fractions: &[Rational]) -> Option<Self> {
        let bits: u64 = fractions.iter().map(|c| 32 + c.numerator().bits() + c.denominator().bits()).sum();
        let mut common = Integer::ONE;
        for denominator in fractions.iter().map(Rational::denominator) {
            common = &common * &exact_quotient(&ZZ, denominator, &common.gcd(denominator));
            if common.bits() > SWELL * bits / fractions.len() as u64 {
                return None;
            }
        }
        let numerator =
            |c: &Rational| Cow::Owned(c.numerator() * &exact_quotient(&ZZ, &common, c.denominator()));
        Some(Self { numerators: fractions.iter().map(numerator).into_vec(), denominator: common })
    }
}

/// An integer polynomial over a denominator.
type Fraction = (Laurent<Integer>, Integer);

/// By Gauss's lemma, a quotient by a primitive polynomial is integral if there is one at all.
fn quotient(
    monomials: [&dyn Monomials; 2],
    [a, mut b]: [Cleared; 2],
    p: &Integer,
) -> Option<Option<Fraction>> {
    let common =
        if p.is_zero() { content(&ZZ, b.numerators.iter().map(AsRef::as_ref)).abs() } else { Integer::ONE };
    if !common.is_one() {
        b.numerators.iter_mut().for_each(|c| *c = Cow::Owned(exact_quotient(&ZZ, c, &common)));
    }
    let values = [&a, &b].map(|f| f.numerators.iter().map(AsRef::as_ref).into_vec());
    let outcome = try_division([0, 1].map(|i| Operand { monomials: monomials[i], values: &values[i] }), p)?;
    let scaled = |f: Laurent<Integer>| if b.denominator.is_one() { f } else { f.scale(&ZZ, &b.denominator) };
    Some(outcome.map(|f| (scaled(f), &a.denominator * &common)))
}

fn power(f: &Laurent<Integer>, n: u64, p: Integer) -> Laurent<Integer> {
    if p.is_zero() {
        return super::power::power(&ZZ, f, n);
    }
    let field = PrimeField::known(p);
    super::power::power(&field, &f.map(&field, |c| field.integer(c)), n)
}

impl<C: Clone> Laurent<C> {
    /// The outcome of a division, unless a coefficient is no number or a heap would be faster.
    pub(in crate::laurent) fn try_division_of_numbers<R: IntegralDomain<Element = C>>(
        &self,
        ring: &R,
        divisor: &Self,
    ) -> Option<Option<Self>> {
        if divisor.len() < FEW_IN_DIVISOR || self.len() < FEW_IN_DIVIDEND {
            return None;
        }
        let (p, b) = (&ring.characteristic(), Cleared::new(ring, divisor)?);
        Some(quotient([self, divisor], [Cleared::new(ring, self)?, b], p)?.and_then(|(f, denominator)| {
            let f = f.into_mapped(|c| ring.integer(&c));
            if denominator.is_one() {
                return Some(f);
            }
            let denominator = ring.integer(&denominator);
            f.try_map(ring, |c| ring.divide(c, &denominator).ok_or(())).ok()
        }))
    }

    /// The power, unless a coefficient is no number.
    pub(in crate::laurent) fn try_power_of_numbers<R: Ring<Element = C>>(
        &self,
        ring: &R,
        n: u64,
    ) -> Option<Self> {
        let Cleared { numerators, denominator } = Cleared::new(ring, self)?;
        let scalar = ring.pow(&ring.inverse(&ring.integer(&denominator))?, n);
        let f = self.with_coefficients(&ZZ, numerators.into_iter().map(Cow::into_owned));
        let power = power(&f, n, ring.characteristic()).into_mapped(|c| ring.integer(&c));
        Some(if denominator.is_one() { power.without_zeros(ring) } else { power.scale(ring, &scalar) })
    }
}
