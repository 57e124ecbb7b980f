//! Quotients that are fields.

use std::fmt;

use super::irreducibility::has_irreducible_modulus;
use super::residues::Residues;
use super::{Number, Numbers, QuotientRing, Residue, cyclotomic_coefficients, irreducible_modulus, trager};
use crate::lift::Lift;
use crate::matrix::echelon::Echelon;
use crate::modular::Probe;
use crate::ring::{field_division, field_gcd};
use crate::vectors::IntoVec;
use crate::{
    Cofactors, Error, Expression, Factorization, Field, GcdDomain, Integer, IntegralDomain, Laurent,
    PrimeField, QQ, Rational, Rationals, Result, Ring, Tower, budget, gcd, matrix,
};

/// `F[r]/(m)` for a monic irreducible polynomial `m`: a number field, GF(p^k), or a field of algebraic functions.
#[derive(Clone, Debug, PartialEq)]
pub struct ExtensionField<F: Field> {
    pub(super) ring: QuotientRing<F>,
    /// The same field, if it has finite degree over its prime field. The fast algorithms work there.
    numbers: Option<Numbers>,
}

impl ExtensionField<Rationals> {
    /// Q with a primitive `n`-th root of unity, named `zeta`.
    pub fn cyclotomic(n: usize) -> Result<Self> {
        Self::new(QQ, "zeta", cyclotomic_coefficients(n)?.into_iter().map(Rational::from).into_vec())
    }
}

impl ExtensionField<PrimeField> {
    /// GF(p^k). The modulus depends only on `p` and `k`; it is not Conway's polynomial in general.
    pub fn finite(p: impl Into<Integer>, k: usize, name: &str) -> Result<Self> {
        let base = PrimeField::new(p)?;
        let modulus = irreducible_modulus(&base, k)?;
        Self::of(QuotientRing::new(base, name, modulus)?)
    }
}

impl<F: Field> ExtensionField<F> {
    /// The field with a root `name` of the polynomial with these coefficients, from the constant up. It is
    /// an error if that is not irreducible.
    pub fn new(base: F, name: &str, modulus: Vec<F::Element>) -> Result<Self> {
        let ring = QuotientRing::new(base, name, modulus)?;
        if !budget::guard(|| has_irreducible_modulus(&ring))? {
            let (modulus, base) = (ring.written_modulus().abridged(), ring.base());
            return Err(Error::invalid(format!("the modulus {modulus} is not irreducible over {base}")));
        }
        Self::of(ring)
    }

    fn of(ring: QuotientRing<F>) -> Result<Self> {
        let base = ring.base();
        let extend = |below| {
            let modulus = ring.modulus().iter().map(|c| base.to_number(c)).into_vec();
            Numbers::of(QuotientRing::new(below, ring.name(), modulus)?)
        };
        Ok(Self { numbers: base.as_numbers().map(extend).transpose()?, ring })
    }

    /// The field of the coefficients.
    pub fn base(&self) -> &F {
        self.ring.base()
    }

    /// The name of the generator.
    pub fn name(&self) -> &str {
        self.ring.name()
    }

    /// The coefficients of the modulus, from the constant up.
    pub fn modulus(&self) -> &[F::Element] {
        self.ring.modulus()
    }

    /// The degree over the base.
    pub fn degree(&self) -> usize {
        self.ring.degree()
    }

    /// The residue of the polynomial with these coefficients, from the constant up.
    pub fn residue(&self, coefficients: Vec<F::Element>) -> Residue<F::Element> {
        self.ring.residue(coefficients)
    }

    fn over_numbers(&self, numbers: &Numbers, f: &Laurent<Residue<F::Element>>) -> Laurent<Number> {
        f.map(numbers, |c| self.to_number(c))
    }

    fn restored(&self, f: Laurent<Number>) -> Laurent<Residue<F::Element>> {
        f.into_mapped(|c| self.of_number(&c))
    }
}

impl<F: Field> fmt::Display for ExtensionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.numbers {
            Some(numbers) => numbers.fmt(f),
            None => self.ring.fmt(f),
        }
    }
}

impl<F: Field> Residues for ExtensionField<F> {
    type Base = F;

    fn quotient_ring(&self) -> &QuotientRing<F> {
        &self.ring
    }

    fn coefficients<'a>(&self, a: &'a Self::Element) -> &'a [F::Element] {
        &a.0
    }

    fn element(&self, coefficients: Vec<F::Element>) -> Self::Element {
        Residue(coefficients)
    }
}

macro_rules! as_in_ring {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            self.ring.$name($($argument),*)
        }
    )*};
}

impl<F: Field> Ring for ExtensionField<F> {
    type Element = Residue<F::Element>;

    as_in_ring! {
        fn zero() -> Self::Element;
        fn is_zero(a: &Self::Element) -> bool;
        fn is_one(a: &Self::Element) -> bool;
        fn integer(n: &Integer) -> Self::Element;
        fn generator(name: &str) -> Option<Self::Element>;
        fn characteristic() -> Integer;
        fn as_number(a: &Self::Element) -> Option<Rational>;
        fn expression(a: &Self::Element) -> Expression;
        fn weight(a: &Self::Element) -> usize;
        fn neg(a: &Self::Element) -> Self::Element;
        fn add(a: &Self::Element, b: &Self::Element) -> Self::Element;
        fn add_assign(total: &mut Self::Element, a: &Self::Element);
        fn mul(a: &Self::Element, b: &Self::Element) -> Self::Element;
        fn add_product(total: &mut Self::Element, a: &Self::Element, b: &Self::Element);
        fn inverse(a: &Self::Element) -> Option<Self::Element>;
        fn polynomial_product(a: &Laurent<Self::Element>, b: &Laurent<Self::Element>) -> Laurent<Self::Element>;
        fn as_polynomials(elements: &[&Self::Element]) -> Option<Lift<Self::Element>>;
    }

    fn row_reduce(&self, rows: Vec<Vec<Self::Element>>) -> Result<Echelon<Self::Element>> {
        matrix::fractions::row_reduce_in_field(self, rows)
    }
}

impl<F: Field> IntegralDomain for ExtensionField<F> {
    field_division!();

    fn probe(&self) -> Option<Probe> {
        self.numbers.as_ref().map_or_else(|| self.ring.probe(), Numbers::probe)
    }

    fn probe_image(&self, a: &Self::Element, probe: &Probe) -> Option<u64> {
        match &self.numbers {
            Some(numbers) => numbers.probe_image(&self.to_number(a), probe),
            None => self.ring.probe_image(a, probe),
        }
    }
}

impl<F: Field> GcdDomain for ExtensionField<F> {
    field_gcd!();

    fn evident_polynomial_factors(&self, f: &Laurent<Self::Element>) -> Option<Vec<Laurent<Self::Element>>> {
        let numbers = self.numbers.as_ref()?;
        let factors = numbers.evident_polynomial_factors(&self.over_numbers(numbers, f))?;
        Some(factors.into_iter().map(|f| self.restored(f)).into_vec())
    }

    fn polynomial_cofactors(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Cofactors<Laurent<Self::Element>> {
        let Some(numbers) = &self.numbers else { return gcd::by_subresultants(self, a, b) };
        let [a, b] = [a, b].map(|f| self.over_numbers(numbers, f));
        numbers.polynomial_cofactors(&a, &b).map(|f| self.restored(f))
    }

    fn polynomial_factors(
        &self,
        a: &Laurent<Self::Element>,
    ) -> Option<Factorization<Laurent<Self::Element>>> {
        let Some(numbers) = &self.numbers else { return trager::factors(self, a, Vec::new(), &|_| None) };
        Some(numbers.polynomial_factors(&self.over_numbers(numbers, a))?.map(|f| self.restored(f)))
    }
}

impl<F: Field> Field for ExtensionField<F> {
    fn as_numbers(&self) -> Option<Numbers> {
        self.numbers.clone()
    }

    fn to_number(&self, a: &Self::Element) -> Number {
        Number::with_coefficients(a.0.iter().map(|c| self.base().to_number(c)).into_vec())
    }

    fn of_number(&self, a: &Number) -> Self::Element {
        Residue(a.coefficients().iter().map(|c| self.base().of_number(c)).into_vec())
    }
}

impl<F: Field + Tower> Tower for ExtensionField<F> {
    fn relations(&self) -> Vec<(String, Expression)> {
        self.ring.relations()
    }

    fn map_to<S: IntegralDomain>(
        &self,
        a: &Self::Element,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        self.ring.map_to(a, target, image)
    }
}
