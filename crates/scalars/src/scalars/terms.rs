//! Scalars as quotients of integer polynomials in named variables, whichever ring holds them.

use std::borrow::Cow;

use itertools::Itertools;
use polytower_bases::AbstractPolynomialRing;
use polytower_bases::internal::Nested;
use polytower_rings::internal::{Builder, IntoVec, OrderedMap};
use polytower_rings::{
    Error, ErrorKind, Exponents, Integer, IntegralDomain, Laurent, Parametric, QQ, Rational, Result, Ring,
    Tower, ZZ,
};

use super::holders::{Holder, scattered};
use super::{Extension, Scalar, Scalars};

type Terms<'a> = Cow<'a, Laurent<Integer>>;

impl Scalars {
    /// The least scalar whose products with these are integer polynomials, negative exponents allowed,
    /// and its inverse.
    pub fn common_denominator<'a>(&self, scalars: impl Iterator<Item = &'a Scalar>) -> [Scalar; 2] {
        self.common_denominator_of(&scalars.filter(|c| c.as_integer().is_none()).into_vec())
    }

    fn common_denominator_of(&self, scalars: &[&Scalar]) -> [Scalar; 2] {
        match self.extension().filter(|_| scalars.iter().any(|c| c.is_algebraic())) {
            None => {
                let lifted = scalars.iter().map(|c| self.field.lift(self, c)).into_vec();
                self.field
                    .common_denominator(lifted.iter().map(AsRef::as_ref))
                    .map(|f| self.field.lower(self, f))
            }
            Some(Extension::Field(ring)) => {
                let lifted = scalars.iter().map(|c| ring.lift(self, c)).into_vec();
                let [common, inverse] = ring.common_denominator(lifted.iter().map(AsRef::as_ref));
                let cleared = lifted.iter().map(|f| ring.mul(f, &common)).chain([common.clone()]);
                let terms =
                    cleared.map(|f| scattered(ring.domain().base(), f.numerator(), self.nb_generators));
                let terms = terms.into_vec();
                let number = QQ.least_denominator(&terms.iter().flat_map(Laurent::coefficients).into_vec());
                let numbers = [number.clone(), QQ.inverse(&number).unwrap_or(number)].map(Scalar::Number);
                [(common, 0), (inverse, 1)].map(|(f, i)| self.mul(&ring.lower(self, f), &numbers[i]))
            }
            Some(Extension::Algebra(ring)) => {
                let lifted = scalars.iter().map(|c| ring.lift(self, c)).into_vec();
                let below = lifted.iter().flat_map(|residue| residue.coefficients()).into_vec();
                ring.base().common_denominator_of(&below).map(|c| ring.lower(self, ring.residue(vec![c])))
            }
        }
    }

    /// The terms of a scalar that has been multiplied by its denominator.
    pub fn integer_terms<'a>(&self, a: &'a Scalar) -> Terms<'a> {
        match (a, self.extension()) {
            (Scalar::Function(f), _) => Cow::Borrowed(f.numerator()),
            (Scalar::Algebraic(_), Some(Extension::Field(ring))) => {
                let terms =
                    scattered(ring.domain().base(), ring.lift(self, a).numerator(), self.nb_generators);
                Cow::Owned(terms.map(&ZZ, |r| r.numerator().clone()))
            }
            (Scalar::Algebraic(_), Some(Extension::Algebra(ring))) => {
                let (residue, domain) = (ring.lift(self, a), self.domain());
                let root = domain.generator(ring.name()).unwrap_or_default();
                let terms = residue.coefficients().iter().zip(0..);
                let terms = terms
                    .map(|(c, power)| domain.mul(&ring.base().integer_terms(c), &domain.pow(&root, power)));
                Cow::Owned(domain.sum(terms.into_vec()))
            }
            _ => Cow::Owned(self.field.lift(self, a).numerator().clone()),
        }
    }

    /// The numerator, and the denominator unless it is 1.
    pub fn quotient<'a>(&self, a: &'a Scalar) -> (Terms<'a>, Option<Terms<'a>>) {
        if let Scalar::Function(f) = a {
            return (Cow::Borrowed(f.numerator()), f.denominator().map(Cow::Borrowed));
        }
        if let Some(f) = a.as_function() {
            return (Cow::Owned(f.numerator().clone()), f.denominator().cloned().map(Cow::Owned));
        }
        let [common, _] = self.common_denominator([a].into_iter());
        let owned = |c: &Scalar| Cow::Owned(self.integer_terms(c).into_owned());
        (owned(&self.mul(a, &common)), (!self.is_one(&common)).then(|| owned(&common)))
    }

    /// The scalar with these terms, whose coefficients are reduced modulo p.
    pub fn polynomial(&self, f: Laurent<Integer>) -> Result<Scalar> {
        let count = self.nb_generators;
        if count == 0 {
            return Ok(self.field.lower(self, f.into()));
        }
        let mut groups = OrderedMap::<Exponents, Builder<_>>::default();
        for (mut v, c) in f.terms() {
            let powers = v.iter_mut().take(count).map(std::mem::take).collect();
            groups.at(powers).push(&v, c.clone());
        }
        let functions =
            groups.entries().map(|(v, c)| (v, self.field.lower(self, c.finish(&self.residues).into())));
        let roots =
            self.domain().parameters()[..count].iter().map_while(|name| self.generator(name)).into_vec();
        Laurent::from_terms(self, functions)
            .evaluate(self, &roots, &Clone::clone)
            .ok_or_else(Error::division_by_zero)
    }

    /// As [`polynomial`](Self::polynomial), with fractions for coefficients.
    pub fn rational_polynomial(&self, f: &Laurent<Rational>) -> Result<Scalar> {
        let common = QQ.least_denominator(&f.coefficients().into_vec());
        let cleared = self.polynomial(f.map(&ZZ, |c| QQ.mul(c, &common).numerator().clone()))?;
        self.divide(&cleared, &Scalar::Number(common)).ok_or_else(Error::division_by_zero)
    }

    /// The number of the last letter in the numerator, and in the denominator: of one alphabet, or of any.
    pub fn letters(&self, a: &Scalar, alphabet: Option<&str>) -> [usize; 2] {
        if a.as_number().is_some() {
            return [0, 0];
        }
        let (domain, (numerator, denominator)) = (self.domain(), self.quotient(a));
        let last = |f: &Laurent<Integer>| {
            let number = |variable: usize| {
                let (own, i) = domain.letter_at(variable)?;
                alphabet.is_none_or(|name| domain.alphabets()[own] == name).then_some(i + 1)
            };
            if alphabet.is_none() || domain.alphabets().len() == 1 {
                return f.nb_variables().checked_sub(1).and_then(number);
            }
            f.exponent_ranges().iter().positions(|&range| range != (0, 0)).rev().find_map(number)
        };
        [last(&numerator), denominator.and_then(|f| last(&f))].map(|number| number.unwrap_or(0))
    }

    /// Whether it has integer coefficients, and no negative power of a parameter.
    pub fn is_integral(&self, a: &Scalar) -> bool {
        if let Some(r) = a.as_number() {
            return r.as_integer().is_some();
        }
        let (numerator, denominator) = self.quotient(a);
        let nb_parameters = self.domain().parameters().len();
        denominator.is_none()
            && numerator.exponent_ranges().iter().take(nb_parameters).all(|&(low, _)| low >= 0)
    }
}

impl Nested for Scalars {
    fn transposed(
        from: &AbstractPolynomialRing<Self>,
        to: &AbstractPolynomialRing<Self>,
        monomials: &Laurent<Scalar>,
    ) -> Result<Laurent<Scalar>> {
        let (own, other, main) = (from.base_ring(), to.base_ring(), to.alphabet());
        let (source, target) = (own.domain(), other.domain());
        // The number of each alphabet among the new coefficients; the new main one has none.
        let place = |name: &str| target.alphabets().iter().position(|inner| inner == name);
        let places = source.alphabets().iter().map(|name| place(name)).into_vec();
        let set = |v: &mut Exponents, i: usize, e: i32| {
            v.resize(v.len().max(i + 1), 0);
            v[i] = e;
        };
        let mut builder = Builder::default();
        for (v, c) in monomials.terms() {
            if own.letters(c, Some(main))[1] > 0 {
                let c = own.expression(c).abridged();
                let message = format!("{c} is not a polynomial in {main}: its denominator involves {main}");
                return Err(Error::new(ErrorKind::NotDivisible, message));
            }
            // Both rings number their parameters alike, so a denominator without letters carries over.
            let [_, mut inverse] = own.common_denominator([c].into_iter());
            if own.letters(&inverse, None) != [0, 0] {
                inverse = own.map_to(&inverse, other, &|name| Ok(other.generators([name])?[0].clone()))?;
            }
            let mut outer = Exponents::new();
            if let Some(k) = place(from.alphabet()) {
                v.iter().enumerate().for_each(|(i, &e)| set(&mut outer, target.letter_position(k, i), e));
            }
            let mut parts = OrderedMap::<Exponents, Builder<_>>::default();
            for (exponents, n) in own.quotient(c).0.terms() {
                let (mut index, mut inner) = (Exponents::new(), outer.clone());
                for (variable, &e) in exponents.iter().enumerate().filter(|&(_, &e)| e != 0) {
                    match source.letter_at(variable).map(|(k, i)| (places[k], i)) {
                        None => set(&mut inner, variable, e),
                        Some((Some(k), i)) => set(&mut inner, target.letter_position(k, i), e),
                        Some((None, i)) => set(&mut index, i, e),
                    }
                }
                parts.at(index).push(&inner, n.clone());
            }
            for (index, part) in parts.entries() {
                builder.push(&index, other.mul(&other.polynomial(part.finish(own.residues()))?, &inverse));
            }
        }
        Ok(builder.finish(other))
    }
}
