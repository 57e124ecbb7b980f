//! The non-symmetric families, indexed by compositions.

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Laurent, Result, Ring, budget};

use super::pieri::{Memory, Multiples};
use super::recursion::{NoDenominator, Quotient, Recursion, Variant};
use super::symbolic::{Caches, Generic};
use super::walk::Walk;
use super::{Parameters, reserve_for, specialization};
use crate::Indices;
use crate::cache::Cache;
use crate::catalogue::{FamilyEntry, JACK_E, MACDONALD_2011, MACDONALD_E, MACDONALD_M};
use crate::family::Family;
use crate::horner::Action;
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::terms::{degree, padded};
use crate::{AbstractPolynomialRing, Basis, Permutation, Polynomial, Substitution, Terms};

/// Multiplying in the basis costs a pass over the result for each monomial; peeling, an expansion
/// for each term of the result. A long sum of monomials often has a short result.
const FEW_MONOMIALS: usize = 100;

impl<R: Ring> AbstractPolynomialRing<R> {
    /// The non-symmetric, non-homogeneous (interpolation) Macdonald polynomials `M`. At `t2 = 0` they are no
    /// basis: see [`Basis::check`].
    pub fn macdonald_basis(&self, q: &R::Element, t1: &R::Element, t2: &R::Element) -> Basis<R> {
        self.knop_sahi_basis(&MACDONALD_M, Variant::Interpolation, &[q, t1, t2])
    }

    /// `M2011`, which reproduces the outputs printed in the article. It lacks the vanishing property of `M`.
    pub fn macdonald_2011_basis(&self, q: &R::Element, t1: &R::Element, t2: &R::Element) -> Basis<R> {
        self.knop_sahi_basis(&MACDONALD_2011, Variant::Article, &[q, t1, t2])
    }

    /// The homogeneous non-symmetric Macdonald polynomials `E` of Haglund, Haiman and Loehr.
    pub fn macdonald_e_basis(&self, q: &R::Element, t: &R::Element) -> Basis<R> {
        self.knop_sahi_basis(&MACDONALD_E, Variant::Homogeneous, &[q, t])
    }

    /// The non-symmetric Jack polynomials `EJack`: the limit of `E` at `q = t^α` as t tends to 1.
    pub fn jack_e_basis(&self, alpha: &R::Element) -> Basis<R> {
        self.knop_sahi_basis(&JACK_E, Variant::Jack, &[alpha])
    }

    /// The Macdonald polynomial `E[index]` with a permuted basement σ, in monomials: the multiple of `T_σ E` in which
    /// `x^u` has coefficient 1, where `u[σ(j)] = index[j]`.
    pub fn permuted_basement(
        &self,
        index: impl AsRef<[i32]>,
        basement: &Permutation,
        q: &R::Element,
        t: &R::Element,
    ) -> Result<Polynomial<R>> {
        let (index, n) = (index.as_ref(), index.as_ref().len());
        budget::guard(|| {
            self.macdonald_e_basis(q, t).check_index(index)?;
            if basement.trimmed().size() > n.max(1) {
                let size = basement.trimmed().size();
                return Err(Error::invalid(format!(
                    "the basement permutes {size} variables, and the index has only {n}"
                )));
            }
            let word = basement.reduced_word().into_iter().rev().into_vec();
            let family =
                Nonsymmetric::new(Variant::Homogeneous, Parameters::new(MACDONALD_E.parameters, &[q, t]));
            Ok(self.monomial_basis().wrap(family.expansion(self.base_ring(), index, &word)?, n))
        })
    }

    fn knop_sahi_basis(
        &self,
        entry: &'static FamilyEntry,
        variant: Variant,
        values: &[&R::Element],
    ) -> Basis<R> {
        self.basis(entry, values, Nonsymmetric::new(variant, Parameters::new(entry.parameters, values)))
    }
}

struct Nonsymmetric<R: Ring> {
    variant: Variant,
    parameters: Parameters<R::Element>,
    numeric: Cache<Quotient<R, NoDenominator>>,
    generic: Caches,
    specialized: Cache<Terms<R>>,
    pieri: Memory<R::Element>,
}

impl<R: Ring> Nonsymmetric<R> {
    fn new(variant: Variant, parameters: Parameters<R::Element>) -> Self {
        let (numeric, generic, specialized, pieri) = Default::default();
        Self { variant, parameters, numeric, generic, specialized, pieri }
    }

    /// The recursion with the values of the parameters.
    fn recursion<'a>(&self, ring: &'a R) -> Recursion<'a, R> {
        Recursion::new(ring, self.variant, &self.parameters.values)
    }

    /// The monomials of an element, after the Hecke generators of a word.
    fn expansion(&self, ring: &R, index: &[i32], basement: &[usize]) -> Result<Terms<R>> {
        reserve_for(index);
        self.directly(ring, index, basement).map_or_else(|| self.by_specializing(ring, index, basement), Ok)
    }

    fn directly(&self, ring: &R, index: &[i32], basement: &[usize]) -> Option<Terms<R>> {
        let recursion = self.recursion(ring);
        let suits =
            recursion.needs_no_raising() || (recursion.has_units() && self.parameters.are_numbers(ring));
        let element = suits.then(|| recursion.run(&self.numeric, index))??;
        recursion.permute_basement(&element.numerator, index, basement)
    }

    /// The value of one element, by walks unless they cost more than its expansion would.
    fn value(&self, ring: &R, index: &[i32], point: &[R::Element]) -> Result<R::Element> {
        reserve_for(index);
        let (recursion, n, degree) = (self.recursion(ring), index.len() as f64, degree(index) as f64);
        let largest = index.iter().max().map_or(0.0, |&entry| f64::from(entry));
        let monomials =
            (1..index.len()).map(|k| 1.0 + degree / k as f64).product::<f64>().min((largest + 1.0).powf(n));
        // The terms of a coefficient, less what dense arithmetic gains on fractions.
        let size =
            if self.parameters.are_numbers(ring) { n } else { 1.0 + degree * degree * largest * n / 1000.0 };
        if self.variant != Variant::Article
            && recursion.has_units()
            && let Some(value) = Walk::new(recursion, point).value(index, (monomials * size) as usize)
        {
            return Ok(value);
        }
        if !self.parameters.are_numbers(ring)
            && self.recursion(ring).has_units()
            && let generic = Generic::new(&self.generic, self.variant, index, &[])?
            && let Some(value) = specialization::value(ring, &self.parameters, &generic, point)
        {
            return Ok(value);
        }
        self.element(ring, index)?.evaluate(ring, point, &Clone::clone).ok_or_else(Error::division_by_zero)
    }

    /// The coordinates of `monomials · factor`, one variable at a time, where that is the shorter way.
    fn by_pieri(&self, ring: &R, monomials: &Terms<R>, factor: &Terms<R>, n: usize) -> Option<Terms<R>> {
        let suits = self.variant != Variant::Article && monomials.len() <= FEW_MONOMIALS;
        let recursion = Some(self.recursion(ring)).filter(|recursion| suits && recursion.has_units())?;
        let largest =
            |f: &Terms<R>| f.exponent_ranges().iter().map(|range| i64::from(range.1)).max().unwrap_or(0);
        Multiples::new(recursion, &self.pieri, factor, n, largest(monomials) + largest(factor))?
            .of(ring, monomials, n)
    }

    fn by_peeling(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let order = if self.variant.is_homogeneous() { Order::ANTIDOMINANT } else { Order::DOMINANT };
        let element = &|index: &[i32]| self.element(ring, index);
        Peeling { ring, n, order, subtraction: Subtraction::Deferred, element }.run(monomials).or_else(
            |error| match error.kind() {
                ErrorKind::BadRule => self.check_basis(ring).and(Err(error)),
                _ => Err(error),
            },
        )
    }

    fn by_specializing(&self, ring: &R, index: &[i32], basement: &[usize]) -> Result<Terms<R>> {
        let generic = Generic::new(&self.generic, self.variant, index, basement)?;
        specialization::monomials(ring, &self.parameters, generic)
    }
}

impl<R: Ring> Family<R> for Nonsymmetric<R> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        if let Some(known) = self.specialized.get(index) {
            return Ok(known);
        }
        let element = self.expansion(ring, index, &[])?;
        let weight = element.weight(ring);
        Ok(self.specialized.keep(index, element, weight))
    }

    fn indices(&self) -> Indices {
        Indices::CompositionsOfEachLength
    }

    fn is_homogeneous(&self, _: &R) -> bool {
        self.variant.is_homogeneous()
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        let substituted = self.parameters.under(at)?.map(|parameters| Self::new(self.variant, parameters));
        let (family, point) = (substituted.as_ref().unwrap_or(self), at.point());
        let values = f.terms().map(|(index, _)| family.value(ring, &padded(index, point.len()), point));
        Ok(Some(ring.dot(&f.coefficients().zip(&values.try_into_vec()?).into_vec())))
    }

    /// Each reflection multiplies the leading coefficient of M by `−t2`.
    fn check_basis(&self, ring: &R) -> Result<()> {
        match self.parameters.values.get(2).filter(|t2| ring.inverse(t2).is_none()) {
            Some(t2) => Err(Error::new(
                ErrorKind::BadRule,
                format!(
                    "these Macdonald polynomials are no basis at t2 = {}, which is not invertible: their leading \
                     coefficients are multiples of t2",
                    ring.expression(t2).abridged()
                ),
            )),
            None => Ok(()),
        }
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
