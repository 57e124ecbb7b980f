//! The ring of residues modulo a monic polynomial.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::dense;
use super::division::Annihilated;
use super::modulus::Modulus;
use super::residues::Residues;
use crate::laurent::check_name;
use crate::lift::Lift;
use crate::vectors::IntoVec;
use crate::{
    Error, ErrorKind, Expression, Integer, IntegralDomain, Laurent, LaurentRing, Rational, Result, Ring,
    Tower, budget, limits,
};

/// An element of a [`QuotientRing`] or an [`ExtensionField`](crate::ExtensionField): a polynomial in the
/// generator, of lower degree than the modulus.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residue<E>(pub(super) Vec<E>);

impl<E> Residue<E> {
    /// The coefficients from the constant up. The last is not zero.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }
}

/// `R[r]/(m)` for a monic polynomial `m`, irreducible or not.
///
/// It offers the exact division of an [`IntegralDomain`] even if it has zero divisors. A division by one
/// of those is refused with [`ErrorKind::NotDivisible`], in the way of a limit: see [`Ring`].
#[derive(Clone, Debug)]
pub struct QuotientRing<R: Ring>(pub(super) Arc<Presentation<R>>);

#[derive(Debug, PartialEq)]
pub(super) struct Presentation<R: Ring> {
    base: R,
    name: Arc<str>,
    pub(super) modulus: Modulus<R::Element>,
}

impl<R: Ring> QuotientRing<R> {
    /// The quotient by the polynomial in `name` with these coefficients, from the constant up.
    pub fn new(base: R, name: &str, modulus: Vec<R::Element>) -> Result<Self> {
        check_name(name)?;
        if base.generator(name).is_some() {
            return Err(Error::invalid(format!("the name `{name}` is used twice")));
        }
        Self::named(base, name, modulus)
    }

    /// A ring for arithmetic alone, whose generator is never written.
    pub(super) fn anonymous(base: R, modulus: Vec<R::Element>) -> Result<Self> {
        Self::named(base, "x", modulus)
    }

    fn named(base: R, name: &str, modulus: Vec<R::Element>) -> Result<Self> {
        budget::guard(|| {
            let modulus = dense::trim(&base, modulus);
            let degree = limits::modulus_degree(modulus.len().saturating_sub(1))?;
            if degree == 0 || !base.is_one(&modulus[degree]) {
                let written = Expression::sum(terms(&base, name, &modulus).rev()).abridged();
                let fault = if degree == 0 { "is constant" } else { "is not monic" };
                return Err(Error::invalid(format!("the modulus {written} {fault}")));
            }
            let modulus = Modulus::new(&base, modulus);
            Ok(Self(Arc::new(Presentation { base, name: name.into(), modulus })))
        })
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.0.base
    }

    /// The name of the generator.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The coefficients of the modulus, from the constant up.
    pub fn modulus(&self) -> &[R::Element] {
        &self.0.modulus.coefficients
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    /// The residue of the polynomial with these coefficients, from the constant up.
    pub fn residue(&self, coefficients: Vec<R::Element>) -> Residue<R::Element> {
        Residue(self.0.modulus.reduce(self.base(), coefficients))
    }

    pub(super) fn root(&self) -> Residue<R::Element> {
        self.residue(vec![self.base().zero(), self.base().one()])
    }

    pub(super) fn written_modulus(&self) -> Expression {
        Expression::sum(terms(self.base(), self.name(), self.modulus()).rev())
    }

    pub(super) fn write(&self, a: &[R::Element]) -> Expression {
        Expression::sum(terms(self.base(), self.name(), a))
    }

    /// Polynomials over this ring are residues over the polynomials over the base.
    pub(super) fn over_polynomials(&self) -> (LaurentRing<R>, Modulus<Laurent<R::Element>>) {
        (LaurentRing::anonymous(self.base()), self.0.modulus.over_polynomials(self.base()))
    }

    fn refuse_zero_divisor(&self, culprit: &str) -> ! {
        budget::refuse(Error::new(ErrorKind::NotDivisible, format!("cannot divide by {culprit} in {self}")))
    }
}

impl<R: Tower> QuotientRing<R> {
    /// [`Tower::map_to`]. An element of the base needs no image of the generator.
    pub(super) fn map_coefficients<S: IntegralDomain>(
        &self,
        a: &[R::Element],
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        let value = |f: &[R::Element], root: &S::Element| {
            let mut terms = dense::terms(self.base(), f).rev().peekable();
            let mut value = target.zero();
            while let Some((e, c)) = terms.next() {
                target.add_assign(&mut value, &self.base().map_to(c, target, image)?);
                value = match e - terms.peek().map_or(0, |next| next.0) {
                    0 => value,
                    1 => target.mul(&value, root),
                    gap => target.mul(&value, &target.pow(root, gap as u64)),
                };
            }
            Ok(value)
        };
        let root = match a.len() {
            2.. => Some(image(self.name())?),
            // The generator itself is in the base.
            _ if self.degree() == 1 => image(self.name()).ok(),
            _ => None,
        };
        let Some(root) = root else { return value(a, &target.zero()) };
        if !target.is_zero(&value(self.modulus(), &root)?) {
            let (root, modulus) = (target.expression(&root).abridged(), self.written_modulus().abridged());
            let message = format!(
                "`{}` cannot become {root}, which is not a root of {modulus} in {target}",
                self.name()
            );
            return Err(Error::invalid(message));
        }
        value(a, &root)
    }
}

fn terms<R: Ring>(ring: &R, name: &str, f: &[R::Element]) -> impl DoubleEndedIterator<Item = Expression> {
    dense::terms(ring, f).map(move |(e, c)| ring.expression(c) * Expression::symbol(name).pow(e as i64))
}

impl<R: Ring> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl<R: Ring> fmt::Display for QuotientRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]/({})", self.base(), self.name(), self.written_modulus())
    }
}

impl<R: Ring> Residues for QuotientRing<R> {
    type Base = R;

    fn quotient_ring(&self) -> &Self {
        self
    }

    fn coefficients<'a>(&self, a: &'a Self::Element) -> &'a [R::Element] {
        &a.0
    }

    fn element(&self, coefficients: Vec<R::Element>) -> Self::Element {
        Residue(coefficients)
    }
}

impl<R: Ring> Ring for QuotientRing<R> {
    type Element = Residue<R::Element>;

    fn integer(&self, n: &Integer) -> Self::Element {
        self.residue(vec![self.base().integer(n)])
    }

    #[inline(never)]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Residue(dense::sum(self.base(), a.0.clone(), &b.0))
    }

    #[inline(never)]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        Residue(dense::negated(self.base(), &a.0))
    }

    #[inline(never)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Residue(self.0.modulus.product(self.base(), &a.0, &b.0))
    }

    #[inline(never)]
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.0.modulus.inverse(self.base(), &a.0).map(Residue)
    }

    fn expression(&self, a: &Self::Element) -> Expression {
        self.write(&a.0)
    }

    fn generator(&self, name: &str) -> Option<Self::Element> {
        if name == self.name() {
            Some(self.root())
        } else {
            Some(self.residue(vec![self.base().generator(name)?]))
        }
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn as_number(&self, a: &Self::Element) -> Option<Rational> {
        match &a.0[..] {
            [] => Some(0.into()),
            [constant] => self.base().as_number(constant),
            _ => None,
        }
    }

    fn zero(&self) -> Self::Element {
        Residue(Vec::new())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.0.is_empty()
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        matches!(&a.0[..], [constant] if self.base().is_one(constant))
    }

    fn add_assign(&self, total: &mut Self::Element, a: &Self::Element) {
        total.0 = dense::sum(self.base(), std::mem::take(&mut total.0), &a.0);
    }

    fn add_product(&self, total: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        total.0 = self.0.modulus.plus_product(self.base(), std::mem::take(&mut total.0), &a.0, &b.0);
    }

    fn weight(&self, a: &Self::Element) -> usize {
        a.0.iter().map(|c| self.base().weight(c)).sum()
    }

    fn polynomial_product(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Laurent<Self::Element> {
        self.product_over_base(a, b)
    }

    fn as_polynomials(&self, elements: &[&Self::Element]) -> Option<Lift<Self::Element>> {
        self.lifted(elements)
    }

    /// Elements have one exactly if the polynomial with them as coefficients has (McCoy, 1942).
    fn have_annihilator(&self, elements: &mut dyn Iterator<Item = &Self::Element>) -> bool {
        let mut annihilated = Vec::new();
        for a in elements {
            if !self.0.modulus.is_annihilated(self.base(), &a.0) {
                return false;
            }
            annihilated.push(a);
        }
        let distinct = annihilated.into_iter().unique().cloned().into_vec();
        let (polynomials, modulus) = self.over_polynomials();
        distinct.len() <= 1
            || modulus.is_annihilated(&polynomials, &self.components(&dense::to_sparse(self, &distinct)))
    }

    fn polynomial_inverse(&self, a: &Laurent<Self::Element>) -> Option<Laurent<Self::Element>> {
        let (polynomials, modulus) = self.over_polynomials();
        Some(self.recomposed(modulus.inverse(&polynomials, &self.components(a))?))
    }
}

impl<R: IntegralDomain> IntegralDomain for QuotientRing<R> {
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        match self.0.modulus.quotient(self.base(), &a.0, &b.0) {
            Ok(quotient) => quotient.map(Residue),
            Err(Annihilated) if self.is_zero(b) => None,
            Err(Annihilated) => {
                self.refuse_zero_divisor(&format!("{}, a zero divisor", self.write(&b.0).abridged()))
            }
        }
    }

    fn polynomial_quotient(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Option<Laurent<Self::Element>> {
        let (polynomials, modulus) = self.over_polynomials();
        match modulus.quotient(&polynomials, &self.components(a), &self.components(b)) {
            Ok(quotient) => Some(self.recomposed(quotient?)),
            Err(Annihilated) => {
                let lowest = self.expression(b.coefficient_at(0)).abridged();
                self.refuse_zero_divisor(&match b.as_constant() {
                    Some(_) => format!("{lowest}, a zero divisor"),
                    None => format!("a zero divisor, a polynomial with the coefficient {lowest}"),
                })
            }
        }
    }
}

impl<R: Tower> Tower for QuotientRing<R> {
    fn relations(&self) -> Vec<(String, Expression)> {
        self.base().relations().into_iter().chain([(self.name().into(), self.written_modulus())]).into_vec()
    }

    fn map_to<S: IntegralDomain>(
        &self,
        a: &Self::Element,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        self.map_coefficients(&a.0, target, image)
    }
}
