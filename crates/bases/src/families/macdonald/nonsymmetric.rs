//! The non-symmetric families, indexed by compositions.

use std::sync::Arc;

use polytower_rings::{Fraction, Integers, LaurentRing, Result, Ring, budget};

use super::Parameters;
use super::recursion::{Factors, NoDenominator, Quotient, Recursion, Variant};
use crate::basis::{Description, Indices};
use crate::cache::Cache;
use crate::family::Family;
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::{AbstractPolynomialRing, Basis, Terms};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// The non-symmetric, non-homogeneous (interpolation) Macdonald polynomials `M`.
    pub fn macdonald_basis(&self, q: &R::Element, t1: &R::Element, t2: &R::Element) -> Basis<R> {
        self.knop_sahi_basis("M", Variant::Interpolation, &["q", "t1", "t2"], &[q, t1, t2])
    }

    /// `M2011`, which reproduces the outputs printed in the article. It lacks the vanishing property of `M`.
    pub fn macdonald_2011_basis(&self, q: &R::Element, t1: &R::Element, t2: &R::Element) -> Basis<R> {
        self.knop_sahi_basis("M2011", Variant::Article, &["q", "t1", "t2"], &[q, t1, t2])
    }

    /// The homogeneous non-symmetric Macdonald polynomials `E` of Haglund, Haiman and Loehr.
    pub fn macdonald_e_basis(&self, q: &R::Element, t: &R::Element) -> Basis<R> {
        self.knop_sahi_basis("E", Variant::Homogeneous, &["q", "t"], &[q, t])
    }

    fn knop_sahi_basis(
        &self,
        symbol: &str,
        variant: Variant,
        names: &[&str],
        values: &[&R::Element],
    ) -> Basis<R> {
        let (numeric, symbolic, specialized) = Default::default();
        let family = Nonsymmetric {
            variant,
            parameters: Parameters::new(names, values),
            numeric,
            symbolic,
            specialized,
        };
        self.basis(Description::new(symbol, Indices::Naturals).for_each_length(), values, family)
    }
}

struct Nonsymmetric<R: Ring> {
    variant: Variant,
    parameters: Parameters<R::Element>,
    numeric: Cache<Quotient<R, NoDenominator>>,
    symbolic: Cache<Quotient<LaurentRing<Integers>, Factors>>,
    specialized: Cache<Terms<R>>,
}

impl<R: Ring> Nonsymmetric<R> {
    fn recursion<'a, D: Ring>(&self, ring: &'a D, values: &[D::Element]) -> Recursion<'a, D> {
        let (t1, minus_t2) = match self.variant {
            Variant::Homogeneous => (ring.one(), values[1].clone()),
            _ => (values[1].clone(), ring.neg(&values[2])),
        };
        Recursion { ring, variant: self.variant, q: values[0].clone(), t1, minus_t2 }
    }

    fn by_specializing(&self, ring: &R, index: &[i32]) -> Result<Terms<R>> {
        let Parameters { values, symbolic: field } = &self.parameters;
        let symbolic = self.recursion(field.domain(), &self.parameters.symbols()).run(&self.symbolic, index);
        let symbolic = symbolic.ok_or_else(polytower_rings::Error::division_by_zero)?;
        let Quotient { numerator, denominator: Factors(factors) } = &*symbolic;
        let common = factors.iter().try_fold(ring.one(), |product, factor| {
            Some(ring.mul(&product, &ring.inverse(&ring.evaluate(factor, values)?)?))
        });
        if let Some(common) = common {
            let value = |c: &_| ring.mul(&budget::or_refuse(self.parameters.evaluate(ring, c)), &common);
            return Ok(numerator.parallel_map(ring, 8 * numerator.weight(field.domain()), value));
        }
        // A factor vanishes: each coefficient must be reduced to see whether that is a pole.
        let common = factors.iter().try_fold(field.one(), |product, factor| {
            Ok(field.mul(&product, &field.fraction(field.domain().one(), factor.clone())?))
        })?;
        numerator.try_map(ring, |c| {
            self.parameters.specialize(ring, &field.mul(&Fraction::from(c.clone()), &common))
        })
    }
}

impl<R: Ring> Family<R> for Nonsymmetric<R> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        if let Some(known) = self.specialized.get(index) {
            return Ok(known);
        }
        let direct = || self.recursion(ring, &self.parameters.values).run(&self.numeric, index);
        // Raising divides by q, which brings back terms that vanished at q = 0.
        let is_direct =
            self.parameters.are_numbers(ring) && ring.inverse(&self.parameters.values[0]).is_some();
        let element = match is_direct.then(direct).flatten() {
            Some(quotient) => quotient.numerator.clone(),
            None => self.by_specializing(ring, index)?,
        };
        let weight = element.weight(ring);
        Ok(self.specialized.keep(index, element, weight))
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        let order = if self.variant == Variant::Homogeneous { Order::ANTIDOMINANT } else { Order::DOMINANT };
        let element = &|index: &[i32]| self.element(ring, index);
        Peeling { ring, n, order, subtraction: Subtraction::Deferred, element }.run(monomials)
    }
}
