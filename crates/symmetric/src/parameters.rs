//! From polynomials and products in the parameters of a family to their values in a ring.

use itertools::Itertools;
use polytower_rings::internal::{IntoVec, parallel};
use polytower_rings::{Error, ErrorKind, LaurentRing, Result, Ring, ZZ};

use crate::families::{Factor, Product};
use crate::terms::Terms;
use crate::{Integral, Partition};

/// The values of q and t, or that of alpha.
pub(crate) struct Point<'a, R: Ring> {
    pub(crate) ring: &'a R,
    pub(crate) values: &'a [R::Element],
    /// What a denominator belongs to, for a message.
    pub(crate) subject: &'a (dyn Fn() -> String + Sync),
}

impl<R: Ring> Point<'_, R> {
    fn names(&self) -> &'static [&'static str] {
        if self.values.len() == 1 { &["alpha"] } else { &["q", "t"] }
    }

    pub(crate) fn value(&self, f: &Integral) -> Result<R::Element> {
        self.ring.evaluate(f, self.values).ok_or_else(|| {
            let ranges = f.exponent_ranges();
            let lacks_inverse = |&i: &usize| ranges[i].0 < 0 && self.ring.inverse(&self.values[i]).is_none();
            let culprit = (0..ranges.len()).find(lacks_inverse).unwrap_or(0);
            self.pole(&self.values[culprit], self.names()[culprit])
        })
    }

    pub(crate) fn values(&self, terms: Terms<Integral>) -> Result<Terms<R::Element>> {
        self.each(terms, 1, &|c| self.value(&c))
    }

    fn each(
        &self,
        terms: Terms<Integral>,
        effort: usize,
        image: &(dyn Fn(Integral) -> Result<R::Element> + Sync),
    ) -> Result<Terms<R::Element>> {
        let steps = effort * terms.iter().map(|(_, c)| c.len()).sum::<usize>();
        let images = parallel::map(terms, steps, |(shape, c)| Ok((shape, image(c)?)));
        images.into_iter().filter_ok(|(_, c): &(Partition, _)| !self.ring.is_zero(c)).try_into_vec()
    }

    fn pole(&self, image: &R::Element, factor: &str) -> Error {
        let (ring, subject) = (self.ring, (self.subject)());
        if ring.is_zero(image) {
            let message = format!("pole: the denominator {factor} of {subject} becomes zero");
            return Error::new(ErrorKind::DivisionByZero, message);
        }
        let message = format!("{subject} has the denominator {factor}, which is not invertible in {ring}");
        Error::new(ErrorKind::NotDivisible, message)
    }

    fn inverse(&self, factor: &Integral) -> Result<R::Element> {
        let image = self.value(factor)?;
        if let Some(inverse) = self.ring.inverse(&image) {
            return Ok(inverse);
        }
        let written = LaurentRing::new(ZZ, self.names().iter().copied())?.expression(factor);
        Err(self.pole(&image, &if written.starts_with_minus() { -written } else { written }.abridged()))
    }

    /// Whether none of these becomes zero, or a zero divisor.
    pub(crate) fn are_regular(&self, factors: impl IntoIterator<Item = Factor>) -> Result<bool> {
        for factor in factors {
            if self.ring.have_annihilator(&mut [self.value(&factor.polynomial())?].iter()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The value of a product, if each of its denominators has an inverse.
    pub(crate) fn product(&self, product: &Product) -> Result<Option<R::Element>> {
        let mut factors = Vec::new();
        for &(factor, power) in product {
            let value = self.value(&factor.polynomial())?;
            let Some(value) = (if power < 0 { self.ring.inverse(&value) } else { Some(value) }) else {
                return Ok(None);
            };
            factors.push(self.ring.pow(&value, power.unsigned_abs().into()));
        }
        Ok(Some(self.ring.product(&factors.iter().into_vec())))
    }

    /// The values of some polynomials times a product. Each is put in lowest terms over Z first, so that only
    /// a true pole is an error.
    pub(crate) fn fractions(&self, terms: Terms<Integral>, product: &Product) -> Result<Terms<R::Element>> {
        let ring = self.ring;
        if let Some(scale) = self.product(product)? {
            return match product.is_empty() {
                true => self.values(terms),
                false => self.each(terms, 8 * product.len(), &|c| Ok(ring.mul(&self.value(&c)?, &scale))),
            };
        }
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for &(factor, power) in product {
            let (side, irreducibles) =
                (if power < 0 { &mut below } else { &mut above }, factor.irreducibles()?);
            (0..power.unsigned_abs()).for_each(|_| side.extend_from_slice(&irreducibles));
        }
        let inverses = below.iter().map(|factor| self.inverse(factor)).into_vec();
        self.each(terms, 8 * below.len(), &|c| {
            let mut numerator = above.iter().fold(c, |c, factor| c.mul(&ZZ, factor));
            let mut factors = Vec::new();
            for (factor, inverse) in below.iter().zip(&inverses) {
                match numerator.divide(&ZZ, factor) {
                    Some(quotient) => numerator = quotient,
                    None => factors.push(inverse.as_ref().map_err(Clone::clone)?),
                }
            }
            Ok(ring.mul(&self.value(&numerator)?, &ring.product(&factors)))
        })
    }

    /// The value of a product in lowest terms.
    pub(crate) fn fraction(&self, product: &Product) -> Result<R::Element> {
        let one = vec![(Partition::default(), Integral::constant(&ZZ, 1.into()))];
        Ok(self.fractions(one, product)?.pop().map_or_else(|| self.ring.zero(), |(_, c)| c))
    }
}
