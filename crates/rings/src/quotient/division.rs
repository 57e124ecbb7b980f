//! Inverses and exact quotients modulo a monic polynomial, over rings that may have zero divisors.

use super::dense;
use super::lifting::{Lifting, residue};
use super::modulus::Modulus;
use crate::modular::{Fields, univariate};
use crate::vectors::IntoVec;
use crate::{Integer, IntegralDomain, QQ, Rational, Ring};

/// Up to this degree, an inverse is found without primes.
const SMALL_DEGREE: usize = 3;

impl<E: Clone + PartialEq> Modulus<E> {
    pub(super) fn inverse<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> Option<Vec<E>> {
        if self.truncates {
            let inverse = ring.inverse(a.first()?)?;
            return dense::series_quotient(ring, &[ring.one()], a, self.degree(), &|c| {
                Some(ring.mul(c, &inverse))
            });
        }
        let (cofactor, scalar) = self.rationalized(ring, a);
        Some(dense::scaled(ring, &cofactor, &ring.inverse(&scalar)?))
    }

    /// Whether `a` is 0 or a zero divisor.
    pub(super) fn is_annihilated<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> bool {
        match a {
            [constant, ..] if self.truncates => ring.have_annihilator(&mut std::iter::once(constant)),
            _ => ring.have_annihilator(&mut std::iter::once(&self.rationalized(ring, a).1)),
        }
    }

    /// `a / b`, if there is such a residue. It fails if `b` is 0 or a zero divisor.
    pub(super) fn quotient<R: IntegralDomain<Element = E>>(
        &self,
        ring: &R,
        a: &[E],
        b: &[E],
    ) -> Result<Option<Vec<E>>, Annihilated> {
        if self.truncates {
            if self.is_annihilated(ring, b) {
                return Err(Annihilated);
            }
            return Ok(dense::series_quotient(ring, a, b, self.degree(), &|c| ring.divide(c, &b[0])));
        }
        let (cofactor, scalar) = self.rationalized(ring, b);
        if ring.have_annihilator(&mut std::iter::once(&scalar)) {
            return Err(Annihilated);
        }
        Ok(self.product(ring, a, &cofactor).iter().map(|c| ring.divide(c, &scalar)).try_into_vec())
    }

    /// A residue whose product with `a` is a scalar, and that scalar. It is a unit exactly if `a` is, and
    /// 0 or a zero divisor exactly if `a` is.
    fn rationalized<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> (Vec<E>, E) {
        match a {
            [] => (Vec::new(), ring.zero()),
            [scalar] => (vec![ring.one()], scalar.clone()),
            _ => (self.by_primes(ring, a))
                .or_else(|| self.by_euclid(ring, a))
                .unwrap_or_else(|| self.adjugate(ring, a)),
        }
    }

    /// For a long residue with rational coefficients, which would swell in Euclid's algorithm.
    fn by_primes<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> Option<(Vec<E>, E)> {
        if self.degree() <= SMALL_DEGREE || !ring.characteristic().is_zero() {
            return None;
        }
        let numbers = |f: &[E]| f.iter().map(|c| ring.as_number(c)).try_into_vec();
        let modulus =
            Modulus { coefficients: numbers(&self.coefficients)?, order: self.order, truncates: false };
        let (numerators, denominator) = rational_inverse(&modulus, &numbers(a)?)?;
        Some((
            dense::trim(ring, numerators.iter().map(|n| ring.integer(n)).into_vec()),
            ring.integer(&denominator),
        ))
    }

    /// `None` if a remainder has a leading coefficient that is not a unit.
    fn by_euclid<R: Ring<Element = E>>(&self, ring: &R, a: &[E]) -> Option<(Vec<E>, E)> {
        let mut remainders = (self.coefficients.clone(), a.to_vec());
        let mut multipliers = (Vec::new(), vec![ring.one()]);
        while let Some(leading) = remainders.1.last() {
            let inverse = ring.inverse(leading)?;
            let [divisor, multiplier] =
                [&remainders.1, &multipliers.1].map(|f| dense::scaled(ring, f, &inverse));
            if divisor.len() == 1 {
                return Some((multiplier, ring.one()));
            }
            let negated = dense::negated(ring, &dense::divide_by_monic(ring, &mut remainders.0, &divisor));
            let next = dense::plus_product(ring, multipliers.0, &negated, &multiplier);
            (remainders, multipliers) = ((divisor, remainders.0), (multiplier, next));
        }
        Some((Vec::new(), ring.zero()))
    }
}

/// The numerators of `1 / a` and their least common denominator; `None` if some image has no inverse.
fn rational_inverse(modulus: &Modulus<Rational>, a: &[Rational]) -> Option<(Vec<Integer>, Integer)> {
    let (mut fields, mut lifting) = (Fields::new(0), Lifting::new());
    loop {
        let field = fields.fresh();
        let image = |f: &[Rational]| f.iter().map(|c| residue(&field, c)).try_into_vec();
        let inverse =
            univariate::inverse_modulo(&field, univariate::trim(image(a)?), &image(&modulus.coefficients)?)?;
        let Some((numerators, denominator)) = lifting.include(&field, &inverse) else { continue };
        let cofactor = numerators.iter().map(|n| QQ.integer(n)).into_vec();
        if modulus.product(&QQ, a, &cofactor) == [QQ.integer(&denominator)] {
            return Some((numerators, denominator));
        }
    }
}

/// The divisor is 0 or a zero divisor.
pub(super) struct Annihilated;
