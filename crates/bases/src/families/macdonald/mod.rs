//! Macdonald polynomials: M, M2011, E and P; and their limit, the non-symmetric Jack polynomials.
//!
//! When the parameters are numbers, a family is computed with them directly. Otherwise, or when
//! that meets a zero denominator, it is computed over Q(q, t) or Q(q, t1, t2) and then specialised.

mod cherednik;
mod dense;
mod nonsymmetric;
mod numerator;
mod pieri;
mod recursion;
mod specialization;
mod symbolic;
mod symmetric;
#[cfg(test)]
mod tests;
mod walk;

use polytower_rings::internal::IntoVec;
use polytower_rings::{
    Error, ErrorKind, Expression, Fraction, FractionField, Integer, Integers, Laurent, LaurentRing, Result,
    Ring, ZZ, budget,
};

use crate::Substitution;

type Integral = Laurent<Integer>;

/// The values of the parameters, and the field in which they are symbols.
struct Parameters<E> {
    values: Vec<E>,
    symbolic: FractionField<LaurentRing<Integers>>,
}

impl<E: Clone + PartialEq> Parameters<E> {
    fn new(names: &[&str], values: &[&E]) -> Self {
        let symbolic = budget::or_refuse(FractionField::in_parameters(ZZ, names.iter().copied()));
        Self { values: values.iter().copied().cloned().into_vec(), symbolic }
    }

    /// Their images, if a substitution changes them.
    fn under<R: Ring<Element = E>>(&self, at: &Substitution<'_, R>) -> Result<Option<Self>> {
        let values = self.values.iter().map(|value| at.image(value)).try_into_vec()?;
        Ok((values != self.values).then(|| Self { values, symbolic: self.symbolic.clone() }))
    }

    fn symbols(&self) -> Vec<Integral> {
        (0..self.values.len()).map(|variable| Laurent::variable(&ZZ, variable)).into_vec()
    }

    fn are_numbers<R: Ring<Element = E>>(&self, ring: &R) -> bool {
        self.values.iter().all(|value| ring.as_number(value).is_some())
    }

    /// One over the value of a factor of a denominator. A pole is an error that names it.
    fn inverse<R: Ring<Element = E>>(&self, ring: &R, factor: &Integral) -> Result<E> {
        let image = self.evaluate(ring, factor)?;
        ring.inverse(&image).ok_or_else(|| self.pole(ring, &image, self.symbolic.domain().expression(factor)))
    }

    /// The value of a reduced fraction.
    fn specialize<R: Ring<Element = E>>(&self, ring: &R, fraction: &Fraction<Integral>) -> Result<E> {
        let denominator = self.symbolic.denominator_factors(fraction);
        let mut factors = vec![self.evaluate(ring, fraction.numerator())?];
        for (factor, power) in denominator.factors.iter().chain([&(denominator.unit, 1)]) {
            factors.extend(std::iter::repeat_n(self.inverse(ring, factor)?, *power as usize));
        }
        Ok(ring.product(&factors.iter().rev().into_vec()))
    }

    fn evaluate<R: Ring<Element = E>>(&self, ring: &R, f: &Integral) -> Result<E> {
        ring.evaluate(f, &self.values).ok_or_else(|| {
            let ranges = f.exponent_ranges();
            let lacks_inverse = |&i: &usize| ranges[i].0 < 0 && ring.inverse(&self.values[i]).is_none();
            let culprit = (0..ranges.len()).find(lacks_inverse).unwrap_or(0);
            self.pole(ring, &self.values[culprit], Expression::symbol(self.symbolic.domain().name(culprit)))
        })
    }

    fn pole<R: Ring<Element = E>>(&self, ring: &R, image: &E, factor: Expression) -> Error {
        let factor = if factor.starts_with_minus() { -factor } else { factor };
        let family = if self.values.len() == 1 { "Jack" } else { "Macdonald" };
        if ring.is_zero(image) {
            let message = format!("pole: the denominator {factor} of this {family} polynomial becomes zero");
            return Error::new(ErrorKind::DivisionByZero, message);
        }
        let message = format!(
            "this {family} polynomial has the denominator {factor}, which is not invertible in {ring}"
        );
        Error::new(ErrorKind::NotDivisible, message)
    }
}

/// Refuses at once an index that is far out of reach: the recursion holds a step for each unit of
/// its sum, and the degree in q grows as the square of the spread of its entries.
fn reserve_for(index: &[i32]) {
    let spread =
        index.iter().max().zip(index.iter().min()).map_or(0.0, |(high, low)| f64::from(high.abs_diff(*low)));
    budget::reserve(crate::terms::degree(index) as f64 + spread * spread / 64.0, 64);
}

/// `a` to any integer power, if that exists.
fn power<R: Ring>(ring: &R, a: &R::Element, exponent: i64) -> Option<R::Element> {
    let base = if exponent < 0 { ring.inverse(a)? } else { a.clone() };
    Some(ring.pow(&base, exponent.unsigned_abs()))
}
