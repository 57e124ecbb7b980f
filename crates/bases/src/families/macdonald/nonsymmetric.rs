//! The non-symmetric families, indexed by compositions.

use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::{HashMap, parallel};
use polytower_rings::{Laurent, Result, Ring, ZZ, budget, limits};

use super::pieri::Multiples;
use super::recursion::{NoDenominator, Quotient, Recursion, Variant};
use super::symbolic::{Reduced, Symbolic};
use super::{Integral, Parameters, reserve_for};
use crate::basis::{Description, Indices};
use crate::cache::Cache;
use crate::family::{Family, degree, padded};
use crate::horner::Action;
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::{AbstractPolynomialRing, Basis, Terms};

/// Multiplying in the basis costs a pass over the result for each monomial; peeling, an expansion
/// for each term of the result. A long sum of monomials often has a short result.
const FEW_MONOMIALS: usize = 100;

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
    symbolic: Symbolic,
    specialized: Cache<Terms<R>>,
}

impl<R: Ring> Nonsymmetric<R> {
    /// The recursion with the values of the parameters. It divides by each of them, which at 0 would
    /// have to bring back terms that have vanished.
    fn recursion<'a>(&self, ring: &'a R) -> Option<Recursion<'a, R>> {
        let values = &self.parameters.values;
        let (t1, minus_t2) = match self.variant {
            Variant::Homogeneous => (ring.one(), values[1].clone()),
            _ => (values[1].clone(), ring.neg(&values[2])),
        };
        let are_units = values.iter().all(|value| ring.inverse(value).is_some());
        are_units.then(|| Recursion { ring, variant: self.variant, q: values[0].clone(), t1, minus_t2 })
    }

    fn with_numbers(&self, ring: &R, index: &[i32]) -> Option<Terms<R>> {
        let recursion = self.recursion(ring).filter(|_| self.parameters.are_numbers(ring))?;
        Some(recursion.run(&self.numeric, index)?.numerator.clone())
    }

    /// The coordinates of `monomials · factor`, one variable at a time, where that is the shorter way.
    fn by_pieri(&self, ring: &R, monomials: &Terms<R>, factor: &Terms<R>, n: usize) -> Option<Terms<R>> {
        let suits = self.variant != Variant::Article && monomials.len() <= FEW_MONOMIALS;
        Multiples::new(self.recursion(ring).filter(|_| suits)?, factor, n).of(ring, monomials, n)
    }

    fn by_peeling(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let order = if self.variant == Variant::Homogeneous { Order::ANTIDOMINANT } else { Order::DOMINANT };
        let element = &|index: &[i32]| self.element(ring, index);
        Peeling { ring, n, order, subtraction: Subtraction::Deferred, element }.run(monomials)
    }

    fn by_specializing(&self, ring: &R, index: &[i32]) -> Result<Terms<R>> {
        let Reduced { factors, coefficients, reflections } = self.symbolic.element(self.variant, index)?;
        let degrees = factors
            .iter()
            .map(|factor| factor.exponent_ranges().get(1).map_or(0, |range| i64::from(range.1)))
            .collect_vec();
        let in_own_parameters = |f: &Integral, degree: i64| match self.variant {
            Variant::Homogeneous => f.clone(),
            _ => homogenized(f, degree),
        };
        let inverses = factors
            .iter()
            .zip(&degrees)
            .map(|(f, &degree)| self.parameters.inverse(ring, &in_own_parameters(f, degree)))
            .collect_vec();

        // Many coefficients have the same denominator.
        let steps: usize = coefficients.coefficients().map(|(numerator, _)| 4 * numerator.len()).sum();
        let distinct = coefficients.coefficients().map(|(_, positions)| positions).unique().collect_vec();
        let denominators = parallel::map(distinct, steps, |positions| {
            let factors: Result<Vec<_>> =
                positions.iter().map(|&i| inverses[i].as_ref().map_err(Clone::clone)).collect();
            factors.map(|factors| (positions, ring.product(&factors)))
        });
        let denominators: HashMap<_, _> = denominators.into_iter().try_collect()?;

        let values = coefficients.parallel_images(steps, |term, (numerator, positions)| {
            // M is homogeneous if t1 and t2 have degree 1, and the variables degree n − 1.
            let missing = degree(index) - degree(&coefficients.exponents_at(term));
            let degree = (index.len() as i64 - 1) * missing
                + reflections
                + positions.iter().map(|&i| degrees[i]).sum::<i64>();
            let numerator = match self.variant {
                Variant::Homogeneous => self.parameters.evaluate(ring, numerator),
                _ => self.parameters.evaluate(ring, &homogenized(numerator, degree)),
            };
            numerator.map(|numerator| ring.mul(&numerator, &denominators[positions]))
        });
        // The first pole in the order of the terms, whichever thread met it.
        if let Some(error) = values.coefficients().find_map(|value| value.as_ref().err()) {
            return Err(error.clone());
        }
        Ok(values.into_mapped(budget::or_refuse).without_zeros(ring))
    }
}

/// `t1^degree · f(q, −t2/t1)`.
fn homogenized(f: &Integral, degree: i64) -> Integral {
    let terms = f.terms().map(|(v, c)| {
        let [q, t] = [0, 1].map(|i| v.get(i).copied().unwrap_or(0));
        let t1 = budget::or_refuse(limits::exponent(degree - i64::from(t)));
        ([q, t1, t], if t % 2 == 0 { c.clone() } else { -c })
    });
    Laurent::from_terms(&ZZ, terms)
}

impl<R: Ring> Family<R> for Nonsymmetric<R> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        if let Some(known) = self.specialized.get(index) {
            return Ok(known);
        }
        reserve_for(index);
        let element = self.with_numbers(ring, index).map_or_else(|| self.by_specializing(ring, index), Ok)?;
        let weight = element.weight(ring);
        Ok(self.specialized.keep(index, element, weight))
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        monomials.terms().for_each(|(v, _)| reserve_for(&padded(v, n)));
        let one = Laurent::constant(ring, ring.one());
        self.by_pieri(ring, monomials, &one, n).map_or_else(|| self.by_peeling(ring, monomials, n), Ok)
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let (a, b) = (self.expand(ring, f, n)?, self.expand(ring, g, n)?);
        let direct =
            if a.len() <= b.len() { self.by_pieri(ring, &a, g, n) } else { self.by_pieri(ring, &b, f, n) };
        direct.map_or_else(|| self.by_peeling(ring, &a.mul(ring, &b), n), Ok)
    }
}
