//! Rings of Laurent polynomials in named variables.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::names::check_name;
use super::{Exponents, Laurent, cyclotomic};
use crate::lift::Lift;
use crate::modular::Probe;
use crate::vectors::IntoVec;
use crate::{
    Cofactors, Error, Expression, Factorization, GcdDomain, Integer, IntegralDomain, Rational, Result, Ring,
    Tower, limits,
};

/// Laurent polynomials over `R` in named parameters, and optionally in an alphabet `y1, y2, …`.
///
/// Monomials are units, so a fraction over this ring never has one in its stored denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct LaurentRing<R> {
    base: R,
    pub(super) parameters: Arc<[String]>,
    /// Their letters take turns after the parameters: `y1, z1, y2, z2, …`.
    pub(super) alphabets: Arc<[String]>,
}

impl<R: Ring> LaurentRing<R> {
    /// The ring in these parameters. Their names must be new to the tower.
    pub fn new(base: R, parameters: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let parameters: Arc<[String]> = parameters.into_iter().map(Into::into).collect();
        limits::variables(parameters.len())?;
        parameters.iter().try_for_each(|name| check_name(name))?;
        let taken = parameters.iter().find(|name| base.generator(name).is_some());
        if let Some(name) = taken.or_else(|| parameters.iter().duplicates().next()) {
            return Err(Error::invalid(format!("the name `{name}` is used twice")));
        }
        Ok(Self { base, parameters, alphabets: Arc::default() })
    }

    /// This ring with the variables `alphabet1`, `alphabet2`, … after its parameters.
    pub fn with_alphabet(self, alphabet: &str) -> Result<Self> {
        self.with_alphabets(&[alphabet])
    }

    /// A ring for arithmetic alone, whose variables are never written.
    pub(crate) fn anonymous(base: &R) -> Self {
        Self { base: base.clone(), parameters: Arc::default(), alphabets: Arc::default() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the parameters, which are the first variables.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The name of the alphabet, if there is one.
    pub fn alphabet(&self) -> Option<&str> {
        self.alphabets.first().map(String::as_str)
    }

    /// A constant polynomial.
    pub fn constant(&self, c: R::Element) -> Laurent<R::Element> {
        Laurent::constant(&self.base, c)
    }

    /// The sum of the given terms: exponent vectors with their coefficients.
    pub fn from_terms<V: AsRef<[i32]>>(
        &self,
        terms: impl IntoIterator<Item = (V, R::Element)>,
    ) -> Result<Laurent<R::Element>> {
        let f = crate::budget::guard(|| Ok(Laurent::from_terms(&self.base, terms)))?;
        match (f.shape.variables as usize).saturating_sub(self.parameters.len()) {
            1.. if self.alphabets.is_empty() => Err(Error::invalid(format!("too many exponents for {self}"))),
            letters => limits::variables(letters).map(|_| f),
        }
    }

    /// The number of outer variables to leave room for when both go on one level.
    fn outer_variables(a: &Laurent<Laurent<R::Element>>, b: &Laurent<Laurent<R::Element>>) -> usize {
        a.shape.union(b.shape).variables as usize
    }
}

impl<R: Ring> fmt::Display for LaurentRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.base, self.parameters.iter().chain(&*self.alphabets).join(", "))
    }
}

impl<R: Ring> Ring for LaurentRing<R> {
    type Element = Laurent<R::Element>;

    #[inline(never)]
    fn integer(&self, n: &Integer) -> Self::Element {
        self.constant(self.base.integer(n))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.add(&self.base, b)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.neg(&self.base)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.mul(&self.base, b)
    }

    #[inline(never)]
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        // In a unit, the product of two coefficients is nilpotent.
        let is_annihilated = |c| self.base.have_annihilator(&mut std::iter::once(c));
        if a.len() > 1 && a.coefficients().take(2).any(is_annihilated) {
            return self.base.polynomial_inverse(a);
        }
        let c = (a.len() == 1).then(|| self.base.inverse(a.coefficient_at(0)))??;
        Some(Laurent::term(&a.exponents_at(0).iter().map(|e| -e).collect::<Exponents>(), c))
    }

    #[inline(never)]
    fn expression(&self, a: &Self::Element) -> Expression {
        match self.by_alphabet(a) {
            Some((ring, a)) => ring.write(&a),
            None => self.write(a),
        }
    }

    #[inline(never)]
    fn generator(&self, name: &str) -> Option<Self::Element> {
        match self.position(name) {
            Some(variable) => Some(Laurent::variable(&self.base, variable)),
            None => self.base.generator(name).map(|c| self.constant(c)),
        }
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn as_number(&self, a: &Self::Element) -> Option<Rational> {
        if a.is_empty() { Some(0.into()) } else { self.base.as_number(a.as_constant()?) }
    }

    fn zero(&self) -> Self::Element {
        Laurent::zero()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        a.as_constant().is_some_and(|c| self.base.is_one(c))
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.sub(&self.base, b)
    }

    fn add_assign(&self, total: &mut Self::Element, a: &Self::Element) {
        *total = std::mem::take(total).plus_copy(&self.base, a);
    }

    fn add_product(&self, total: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *total = std::mem::take(total).plus_product(&self.base, a, b);
    }

    #[inline(never)]
    fn sum(&self, summands: Vec<Self::Element>) -> Self::Element {
        Laurent::sum(&self.base, summands)
    }

    #[inline(never)]
    fn dot(&self, pairs: &[(&Self::Element, &Self::Element)]) -> Self::Element {
        Laurent::sum(&self.base, pairs.iter().map(|(a, b)| self.mul(a, b)))
    }

    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        a.pow(&self.base, n)
    }

    fn weight(&self, a: &Self::Element) -> usize {
        a.weight(&self.base)
    }

    #[inline(never)]
    fn polynomial_product(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Laurent<Self::Element> {
        let (base, outer) = (&self.base, Self::outer_variables(a, b));
        a.flattened(base, outer).mul(base, &b.flattened(base, outer)).nested(base, outer)
    }

    #[inline(never)]
    fn evaluate(&self, f: &Laurent<Integer>, point: &[Self::Element]) -> Option<Self::Element> {
        if point.iter().all(|coordinate| coordinate.len() == 1) {
            f.evaluate_at_terms(&self.base, point)
        } else {
            f.evaluate(self, point, &|n| self.integer(n))
        }
    }

    fn are_independent(&self, point: &[Self::Element]) -> bool {
        let is_variable = |f: &Self::Element| {
            f.nb_variables().checked_sub(1).is_some_and(|last| *f == Laurent::variable(&self.base, last))
        };
        self.characteristic().is_zero()
            && point.iter().all(is_variable)
            && point.iter().map(Laurent::nb_variables).all_unique()
    }

    fn polynomial_in_variables(&self, f: Laurent<Integer>) -> Option<Self::Element> {
        Some(self.base.integer_polynomial(f))
    }

    #[inline(never)]
    fn as_polynomials(&self, elements: &[&Self::Element]) -> Option<Lift<Self::Element>> {
        Lift::of_polynomials(&self.base, elements)
    }

    #[inline]
    fn have_annihilator(&self, elements: &mut dyn Iterator<Item = &Self::Element>) -> bool {
        self.base.have_annihilator(&mut elements.flat_map(Laurent::coefficients))
    }

    #[inline(never)]
    fn polynomial_inverse(&self, a: &Laurent<Self::Element>) -> Option<Laurent<Self::Element>> {
        let (base, outer) = (&self.base, Self::outer_variables(a, a));
        Some(self.inverse(&a.flattened(base, outer))?.nested(base, outer))
    }
}

impl<R: IntegralDomain> IntegralDomain for LaurentRing<R> {
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        a.divide(&self.base, b)
    }

    fn probe(&self) -> Option<Probe> {
        self.base.probe()
    }

    #[inline(never)]
    fn probe_image(&self, a: &Self::Element, probe: &Probe) -> Option<u64> {
        let terms = probe.terms(a, |c, probe| self.base.probe_image(c, probe))?;
        Some(terms.into_iter().fold(0, |sum, term| probe.field.add(sum, term)))
    }

    #[inline(never)]
    fn polynomial_quotient(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Option<Laurent<Self::Element>> {
        let (base, outer) = (&self.base, Self::outer_variables(a, b));
        Some(a.flattened(base, outer).divide(base, &b.flattened(base, outer))?.nested(base, outer))
    }
}

impl<R: GcdDomain> LaurentRing<R> {
    /// The chosen associate of `f`.
    fn normalized(&self, f: Laurent<R::Element>) -> Laurent<R::Element> {
        crate::ring::exact_quotient(self, &f, &self.unit_part(&f))
    }

    /// The gcd when one side is a single term: only coefficients can have a common factor.
    fn common_content(
        &self,
        a: &Laurent<R::Element>,
        b: &Laurent<R::Element>,
    ) -> Cofactors<Laurent<R::Element>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let gcd =
            self.constant(crate::gcd::content(&self.base, short.coefficients().chain(long.coefficients())));
        let over_gcd = |f| crate::ring::exact_quotient(self, f, &gcd);
        Cofactors { left: over_gcd(a), right: over_gcd(b), gcd }
    }
}

impl<R: GcdDomain> GcdDomain for LaurentRing<R> {
    /// Includes the common monomial factor, so it is also the gcd among ordinary polynomials.
    #[inline(never)]
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a.is_empty(), b.is_empty()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.cofactors(a, b).gcd,
        }
    }

    /// The greatest monomial factor, times the unit part of the lexicographically lowest coefficient.
    #[inline(never)]
    fn unit_part(&self, a: &Self::Element) -> Self::Element {
        let Some(lowest) = a.coefficients().next() else { return self.one() };
        let exponents: Exponents = a.exponent_ranges().into_iter().map(|(low, _)| low).collect();
        Laurent::term(&exponents, self.base.unit_part(lowest))
    }

    #[inline(never)]
    fn cofactors(&self, a: &Self::Element, b: &Self::Element) -> Cofactors<Self::Element> {
        let near_the_limit = a.shape.bound.max(b.shape.bound) > limits::MAX_EXPONENT.unsigned_abs() / 2;
        let ranges = near_the_limit.then(|| [a, b].map(Laurent::exponent_ranges));
        let ((a_low, a), (b_low, b)) = (a.without_monomial_factor(), b.without_monomial_factor());
        let found = if a.len() <= 1 || b.len() <= 1 {
            self.common_content(&a, &b)
        } else if a == b {
            Cofactors { gcd: a, left: self.one(), right: self.one() }
        } else {
            self.base.polynomial_cofactors(&a, &b)
        };
        let lows = a_low.iter().zip_longest(&b_low).map(|pair| pair.or(&0, &0));
        let mut common = lows.map(|(a, b)| *a.min(b)).into_vec();
        // A negative power stays out of the gcd if a cofactor could not hold its inverse.
        for ranges in ranges.iter().flatten() {
            let powers = common.iter_mut().zip(ranges);
            powers.filter(|(e, (_, high))| high.checked_sub(**e).is_none()).for_each(|(e, _)| *e = 0);
        }
        let (inverse, gcd) = (common.iter().map(|e| -e).into_vec(), found.gcd.shifted(&common));
        let restore = |f: Self::Element, low: &[i32]| f.shifted(low).shifted(&inverse);
        Cofactors { gcd, left: restore(found.left, &a_low), right: restore(found.right, &b_low) }
    }

    /// Monomials are units here, so the greatest monomial factor is part of the unit.
    #[inline(never)]
    fn factor(&self, a: &Self::Element) -> Option<Factorization<Self::Element>> {
        if a.is_empty() {
            return None;
        }
        self.evident_factors(a).or_else(|| {
            let (monomial, rest) = a.without_monomial_factor();
            let Factorization { unit, factors } = self.base.polynomial_factors(&rest)?;
            Some(Factorization { unit: unit.shifted(&monomial), factors })
        })
    }

    #[inline(never)]
    fn evident_factors(&self, a: &Self::Element) -> Option<Factorization<Self::Element>> {
        cyclotomic::cyclotomic_factors(&self.base, a, |f| self.normalized(f))
    }

    fn is_easy_to_factor(&self, a: &Self::Element) -> bool {
        // Over other fields, `1 - q^3` is more familiar than its factors.
        self.base.keeps_cyclotomics_irreducible()
            && a.weight(&self.base) <= 4000
            && a.exponent_ranges().iter().all(|&(low, high)| high.abs_diff(low) <= 200)
    }

    fn keeps_cyclotomics_irreducible(&self) -> bool {
        self.base.keeps_cyclotomics_irreducible()
    }

    #[inline(never)]
    fn polynomial_cofactors(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Cofactors<Laurent<Self::Element>> {
        let (base, outer) = (&self.base, Self::outer_variables(a, b));
        self.cofactors(&a.flattened(base, outer), &b.flattened(base, outer)).map(|f| f.nested(base, outer))
    }

    #[inline(never)]
    fn polynomial_factors(
        &self,
        a: &Laurent<Self::Element>,
    ) -> Option<Factorization<Laurent<Self::Element>>> {
        let (base, outer) = (&self.base, Self::outer_variables(a, a));
        Some(self.factor(&a.flattened(base, outer))?.map(|f| f.nested(base, outer)))
    }
}

impl<R: Tower> Tower for LaurentRing<R> {
    fn relations(&self) -> Vec<(String, Expression)> {
        self.base.relations()
    }

    fn map_to<S: IntegralDomain>(
        &self,
        a: &Self::Element,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        let coefficients = a.try_map(target, |c| self.base.map_to(c, target, image))?;
        coefficients
            .substitute(target, &|variable| image(&self.name(variable)), &|variable| self.name(variable))
    }
}
