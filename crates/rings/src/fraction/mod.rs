//! Fields of fractions.

pub(crate) mod clearing;
mod reduction;
mod writing;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use clearing::FractionsOf;
use reduction::Draft;
use smallvec::SmallVec;

use crate::lift::Lift;
use crate::matrix::echelon::Echelon;
use crate::modular::Probe;
use crate::packed::Packed;
use crate::ring::{field_division, field_gcd, value_of_packed};
use crate::vectors::IntoVec;
use crate::{
    Cofactors, Error, Expression, Factorization, Field, GcdDomain, Integer, IntegralDomain, Laurent,
    LaurentRing, QQ, Rational, Result, Ring, Tower, budget, map, matrix,
};

/// How many operands of a sum are searched for a denominator that is expanded already.
const FEW_SEEN: usize = 4;

/// A fraction in lowest terms, whose denominator has unit part 1.
#[derive(Clone, Debug)]
pub struct Fraction<E> {
    numerator: E,
    /// `None` stands for 1.
    denominator: Option<Arc<Denominator<E>>>,
}

/// `value = rest · Π prime^exponent`. Which factors are known depends on how the fraction arose,
/// so only `value` counts for equality.
#[derive(Debug)]
struct Denominator<E> {
    value: E,
    primes: Vec<(Arc<E>, u32)>,
    rest: Option<E>,
    /// Kept from the first search for the factors of `rest`, since many fractions may share it.
    written: OnceLock<Box<Factorization<E>>>,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    /// The denominator, unless it is 1.
    pub fn denominator(&self) -> Option<&E> {
        self.denominator.as_ref().map(|denominator| &denominator.value)
    }

    /// Another numerator over the same denominator, to which it must be coprime.
    #[doc(hidden)]
    #[must_use]
    pub fn with_numerator(&self, numerator: E) -> Self {
        Self { numerator, denominator: self.denominator.clone() }
    }
}

impl<E> From<E> for Fraction<E> {
    fn from(numerator: E) -> Self {
        Self { numerator, denominator: None }
    }
}

impl<E: PartialEq> PartialEq for Fraction<E> {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator() == other.denominator()
    }
}

impl<E: Eq> Eq for Fraction<E> {}

impl<E: Hash> Hash for Fraction<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, self.denominator()).hash(state);
    }
}

/// The field of fractions of a domain with greatest common divisors.
#[derive(Clone, Debug, PartialEq)]
pub struct FractionField<R> {
    domain: R,
}

impl<R: GcdDomain> FractionField<LaurentRing<R>> {
    /// Rational functions in named parameters: `FractionField::in_parameters(ZZ, ["q", "t"])` is Q(q, t).
    pub fn in_parameters(base: R, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        LaurentRing::new(base, names).map(Self::new)
    }
}

impl<R: GcdDomain> FractionField<R> {
    /// The field of fractions of `domain`.
    pub fn new(domain: R) -> Self {
        Self { domain }
    }

    /// The domain of numerators and denominators.
    pub fn domain(&self) -> &R {
        &self.domain
    }

    /// `numerator / denominator`, in lowest terms.
    pub fn fraction(&self, numerator: R::Element, denominator: R::Element) -> Result<Fraction<R::Element>> {
        budget::guard(|| {
            self.divide(&numerator.into(), &denominator.into()).ok_or_else(Error::division_by_zero)
        })
    }

    /// As [`fraction`](Self::fraction), for a nonzero denominator that is known to be coprime to the numerator.
    #[doc(hidden)]
    #[inline(never)]
    pub fn coprime(&self, numerator: R::Element, denominator: &R::Element) -> Fraction<R::Element> {
        Draft::coprime(&self.domain, numerator, denominator).finish(&[])
    }

    /// The least common denominator of some fractions, and its inverse with the factors that are known.
    #[doc(hidden)]
    pub fn common_denominator<'a>(
        &self,
        fractions: impl Iterator<Item = &'a Fraction<R::Element>>,
    ) -> [Fraction<R::Element>; 2] {
        clearing::common_denominator(self, fractions)
    }

    fn draft(&self, a: &Fraction<R::Element>) -> Draft<'_, R> {
        Draft::of(&self.domain, a)
    }

    /// Adds neighbours again and again, and cancels once, at the end.
    #[inline(never)]
    fn sum_of_drafts(
        &self,
        mut drafts: Vec<Draft<'_, R>>,
        seen: &[&Fraction<R::Element>],
    ) -> Fraction<R::Element> {
        if drafts.len() == 1 {
            return drafts.swap_remove(0).finish(seen);
        }
        while drafts.len() > 1 {
            let mut rest = drafts.into_iter();
            let pairs =
                std::iter::from_fn(|| rest.next().map(|a| rest.next().into_iter().fold(a, Draft::plus)));
            drafts = pairs.into_vec();
        }
        drafts.pop().map_or_else(|| self.zero(), |sum| sum.reduced().finish(seen))
    }
}

impl<R: GcdDomain> fmt::Display for FractionField<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frac({})", self.domain)
    }
}

fn are_integral<E>(a: &Fraction<E>, b: &Fraction<E>) -> bool {
    a.denominator.is_none() && b.denominator.is_none()
}

impl<R: GcdDomain> Ring for FractionField<R> {
    type Element = Fraction<R::Element>;

    fn integer(&self, n: &Integer) -> Self::Element {
        self.domain.integer(n).into()
    }

    #[inline(never)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if are_integral(a, b) {
            return self.domain.add(&a.numerator, &b.numerator).into();
        }
        self.draft(a).plus(self.draft(b)).reduced().finish(&[a, b])
    }

    #[inline(never)]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if are_integral(a, b) {
            self.domain.sub(&a.numerator, &b.numerator).into()
        } else {
            self.add(a, &self.neg(b))
        }
    }

    #[inline(never)]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        Fraction { numerator: self.domain.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    #[inline(never)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if are_integral(a, b) || self.is_zero(a) || self.is_zero(b) {
            return self.domain.mul(&a.numerator, &b.numerator).into();
        }
        // A unit of the domain cancels nothing.
        let is_unit = |a: &Self::Element| {
            a.denominator.is_none()
                && self.domain.weight(&a.numerator) == 1
                && self.domain.inverse(&a.numerator).is_some()
        };
        match [(a, b), (b, a)].into_iter().find(|(unit, _)| is_unit(unit)) {
            Some((unit, other)) => other.with_numerator(self.domain.mul(&other.numerator, &unit.numerator)),
            None => self.draft(a).times(self.draft(b)).finish(&[a, b]),
        }
    }

    #[inline(never)]
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        let numerator = a.denominator().cloned().unwrap_or_else(|| self.domain.one());
        (!self.is_zero(a)).then(|| self.coprime(numerator, &a.numerator))
    }

    #[inline(never)]
    fn expression(&self, a: &Self::Element) -> Expression {
        let numerator = self.domain.expression(&a.numerator);
        if a.denominator.is_none() {
            return numerator;
        }
        let Factorization { unit, factors } = self.denominator_factors(a);
        let powers =
            factors.iter().map(|(factor, power)| (self.domain.expression(factor), i64::from(*power)));
        numerator / (self.domain.expression(&unit) * Expression::sorted_product(powers))
    }

    fn generator(&self, name: &str) -> Option<Self::Element> {
        self.domain.generator(name).map(Fraction::from)
    }

    fn characteristic(&self) -> Integer {
        self.domain.characteristic()
    }

    #[inline(never)]
    fn as_number(&self, a: &Self::Element) -> Option<Rational> {
        let numerator = self.domain.as_number(&a.numerator)?;
        a.denominator().map_or(Some(numerator.clone()), |d| QQ.divide(&numerator, &self.domain.as_number(d)?))
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.domain.is_zero(&a.numerator)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        a.denominator.is_none() && self.domain.is_one(&a.numerator)
    }

    #[inline(never)]
    fn add_assign(&self, total: &mut Self::Element, a: &Self::Element) {
        if are_integral(total, a) {
            self.domain.add_assign(&mut total.numerator, &a.numerator);
        } else {
            *total = self.add(total, a);
        }
    }

    #[inline(never)]
    fn add_product(&self, total: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if are_integral(a, b) && total.denominator.is_none() {
            self.domain.add_product(&mut total.numerator, &a.numerator, &b.numerator);
        } else {
            *total = self.dot(&[(total, &self.one()), (a, b)]);
        }
    }

    #[inline(never)]
    fn sum(&self, summands: Vec<Self::Element>) -> Self::Element {
        if summands.iter().all(|a| a.denominator.is_none()) {
            return self.domain.sum(summands.into_iter().map(|a| a.numerator).into_vec()).into();
        }
        let seen: SmallVec<[_; FEW_SEEN]> = summands.iter().take(FEW_SEEN).collect();
        self.sum_of_drafts(summands.iter().map(|a| self.draft(a)).into_vec(), &seen)
    }

    #[inline(never)]
    fn product(&self, factors: &[&Self::Element]) -> Self::Element {
        if factors.iter().any(|a| self.is_zero(a)) {
            return self.zero();
        }
        factors
            .iter()
            .map(|a| self.draft(a))
            .reduce(Draft::times)
            .map_or_else(|| self.one(), |product| product.finish(factors))
    }

    #[inline(never)]
    fn dot(&self, pairs: &[(&Self::Element, &Self::Element)]) -> Self::Element {
        if pairs.iter().all(|(a, b)| are_integral(a, b)) {
            return self
                .domain
                .dot(&pairs.iter().map(|(a, b)| (&a.numerator, &b.numerator)).into_vec())
                .into();
        }
        let (mut drafts, mut operands) = (Vec::with_capacity(pairs.len()), SmallVec::<[_; FEW_SEEN]>::new());
        for &(a, b) in pairs.iter().filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
            drafts.push(match (self.is_one(a), self.is_one(b)) {
                (true, _) => self.draft(b),
                (_, true) => self.draft(a),
                _ => self.draft(a).times(self.draft(b)),
            });
            operands.extend([a, b].into_iter().take(FEW_SEEN - operands.len()));
        }
        self.sum_of_drafts(drafts, &operands)
    }

    #[inline(never)]
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        self.draft(a).pow(n).finish(&[])
    }

    fn weight(&self, a: &Self::Element) -> usize {
        self.domain.weight(&a.numerator) + a.denominator().map_or(0, |d| self.domain.weight(d))
    }

    #[inline(never)]
    fn polynomial_product(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Laurent<Self::Element> {
        clearing::product(self, a, b)
    }

    #[inline(never)]
    fn evaluate(&self, f: &Laurent<Integer>, point: &[Self::Element]) -> Option<Self::Element> {
        let integral =
            point.iter().map(|a| a.denominator.is_none().then(|| a.numerator.clone())).try_into_vec();
        let in_domain = integral.and_then(|point| self.domain.evaluate(f, &point));
        in_domain.map(Fraction::from).or_else(|| f.evaluate(self, point, &|n| self.integer(n)))
    }

    fn are_independent(&self, point: &[Self::Element]) -> bool {
        point.iter().all(|a| a.denominator.is_none())
            && self.domain.are_independent(&point.iter().map(|a| a.numerator.clone()).into_vec())
    }

    fn reduced_fraction(
        &self,
        numerator: Box<dyn Packed>,
        point: &[Self::Element],
        reciprocal: &Self::Element,
    ) -> Self::Element {
        let (value, unit) = (value_of_packed(self, &*numerator, point).numerator, &reciprocal.numerator);
        reciprocal.with_numerator(if self.domain.is_one(unit) {
            value
        } else {
            self.domain.mul(&value, unit)
        })
    }

    fn polynomial_in_variables(&self, f: Laurent<Integer>) -> Option<Self::Element> {
        self.domain.polynomial_in_variables(f).map(Fraction::from)
    }

    fn as_polynomials(&self, elements: &[&Self::Element]) -> Option<Lift<Self::Element>> {
        Lift::of_fractions(self, elements)
    }

    fn row_reduce(&self, rows: Vec<Vec<Self::Element>>) -> Result<Echelon<Self::Element>> {
        matrix::fractions::row_reduce(self, rows)
    }
}

impl<R: GcdDomain> IntegralDomain for FractionField<R> {
    field_division!();

    fn probe(&self) -> Option<Probe> {
        self.domain.probe()
    }

    fn probe_image(&self, a: &Self::Element, probe: &Probe) -> Option<u64> {
        let image = |part| self.domain.probe_image(part, probe);
        probe.ratio(image(&a.numerator)?, a.denominator().map_or(Some(1), image)?)
    }
}

impl<R: GcdDomain> GcdDomain for FractionField<R> {
    field_gcd!();

    fn keeps_cyclotomics_irreducible(&self) -> bool {
        self.domain.keeps_cyclotomics_irreducible()
    }

    fn polynomial_cofactors(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Cofactors<Laurent<Self::Element>> {
        clearing::cofactors(self, a, b)
    }

    fn polynomial_factors(
        &self,
        a: &Laurent<Self::Element>,
    ) -> Option<Factorization<Laurent<Self::Element>>> {
        clearing::factors(self, a)
    }
}

impl<R: GcdDomain> Field for FractionField<R> {}

impl<R: GcdDomain> FractionsOf for FractionField<R> {
    type Domain = R;

    fn integral_domain(&self) -> &R {
        &self.domain
    }

    fn split<'a>(&self, a: &'a Self::Element) -> (&'a R::Element, Option<&'a R::Element>) {
        (&a.numerator, a.denominator())
    }

    fn embed(&self, a: R::Element) -> Self::Element {
        a.into()
    }

    fn denominator_inverse(&self, a: &Self::Element) -> Self::Element {
        Fraction { numerator: self.domain.one(), denominator: a.denominator.clone() }
    }
}

impl<R: GcdDomain + Tower> Tower for FractionField<R> {
    fn relations(&self) -> Vec<(String, Expression)> {
        self.domain.relations()
    }

    fn map_to<S: IntegralDomain>(
        &self,
        a: &Self::Element,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        let apply = |a: &R::Element| self.domain.map_to(a, target, image);
        let mut value = apply(&a.numerator)?;
        let Some(Denominator { primes, rest, .. }) = a.denominator.as_deref() else { return Ok(value) };
        // One factor at a time, so that the image keeps a factored denominator.
        for (factor, exponent) in
            primes.iter().map(|(p, e)| (&**p, *e)).chain(rest.iter().map(|rest| (rest, 1)))
        {
            let (divisor, vanishes) =
                (apply(factor)?, |f: &R::Element| apply(f).is_ok_and(|f| target.is_zero(&f)));
            if let Some(inverse) = target.inverse(&divisor) {
                value = target.mul(&value, &target.pow(&inverse, exponent.into()));
                continue;
            }
            value = map::quotient(target, &value, &target.pow(&divisor, exponent.into()), || {
                let mut irreducibles = self.easy_factors(factor).into_iter().flat_map(|found| found.factors);
                let culprit =
                    irreducibles.find(|(f, _)| vanishes(f)).map_or_else(|| factor.clone(), |(f, _)| f);
                let written = self.domain.expression(&culprit);
                if written.starts_with_minus() { -written } else { written }
            })?;
        }
        Ok(value)
    }
}
