//! How each ring of the tower separates one variable, and clears denominators.

use super::{Parametric, Ratio};
use crate::internal::Builder;
use crate::ordered::OrderedMap;
use crate::ring::exact_quotient;
use crate::vectors::IntoVec;
use crate::{
    Exponents, Fraction, FractionField, GcdDomain, Integer, Integers, Laurent, LaurentRing, PrimeField,
    Rational, Rationals, Result, Ring, ZZ,
};

impl Parametric for Integers {}

impl Parametric for PrimeField {}

impl Parametric for Rationals {
    fn least_denominator(&self, elements: &[&Rational]) -> Rational {
        let lcm = |m: Integer, n: &Integer| &exact_quotient(&ZZ, n, &m.gcd(n)) * &m;
        elements.iter().map(|r| r.denominator()).fold(Integer::ONE, lcm).into()
    }
}

impl<R: Parametric> Parametric for LaurentRing<R> {
    fn ratio_in(&self, a: &Self::Element, name: &str) -> Result<Ratio<Self::Element>> {
        let base = self.base();
        if let Some(variable) = self.position(name) {
            let mut slices = OrderedMap::<_, Builder<_>>::default();
            for (mut v, c) in a.terms() {
                let power = v.get_mut(variable).map_or(0, std::mem::take);
                slices.at([power]).push(&v, c.clone());
            }
            let slices = slices.entries().map(|(power, slice)| (power, slice.finish(base)));
            let denominator = Laurent::constant(self, self.one());
            return Ok(Ratio { numerator: Laurent::from_terms(self, slices), denominator });
        }
        let of_term = |(v, c): (Exponents, &R::Element)| {
            let Ratio { numerator, denominator } = base.ratio_in(c, name)?;
            Ok(Ratio {
                numerator: numerator.into_mapped(|c| Laurent::term(&v, c)),
                denominator: denominator.into_mapped(|c| self.constant(c)),
            })
        };
        Ok(Ratio::sum(self, a.terms().map(of_term).try_into_vec()?))
    }

    fn least_denominator(&self, elements: &[&Self::Element]) -> Self::Element {
        let mut monomial = Exponents::new();
        for ranges in elements.iter().map(|f| f.exponent_ranges()) {
            monomial.resize(monomial.len().max(ranges.len()), 0);
            monomial.iter_mut().zip(ranges).for_each(|(e, (low, _))| *e = (*e).max(-low));
        }
        let coefficients = elements.iter().flat_map(|f| f.coefficients()).into_vec();
        Laurent::term(&monomial, self.base().least_denominator(&coefficients))
    }
}

impl<R: GcdDomain + Parametric> Parametric for FractionField<R> {
    fn ratio_in(&self, a: &Self::Element, name: &str) -> Result<Ratio<Self::Element>> {
        let domain = self.domain();
        let mut ratio = domain.ratio_in(a.numerator(), name)?;
        if let Some(below) = a.denominator().map(|d| domain.ratio_in(d, name)).transpose()? {
            ratio.numerator = ratio.numerator.mul(domain, &below.denominator);
            ratio.denominator = ratio.denominator.mul(domain, &below.numerator);
        }
        Ok(ratio.map(Fraction::from))
    }

    fn least_denominator(&self, elements: &[&Self::Element]) -> Self::Element {
        let [common, _] = self.common_denominator(elements.iter().copied());
        // The domain may have denominators of its own, such as numbers and monomials.
        let cleared = elements.iter().map(|a| self.mul(a, &common)).chain([common.clone()]).into_vec();
        let inner = self.domain().least_denominator(&cleared.iter().map(Fraction::numerator).into_vec());
        self.mul(&common, &inner.into())
    }
}
