//! What all quotients share: elements that are lists of coefficients, and polynomials over them.

use itertools::Itertools;

use super::QuotientRing;
use crate::internal::{Builder, Lift};
use crate::vectors::IntoVec;
use crate::{Exponents, Laurent, Ring};

pub(super) type Coefficient<Q> = <<Q as Residues>::Base as Ring>::Element;

/// A ring whose elements are the residues of a [`QuotientRing`], in a form of its own.
pub(super) trait Residues: Ring {
    type Base: Ring;

    fn quotient_ring(&self) -> &QuotientRing<Self::Base>;

    fn coefficients<'a>(&self, a: &'a Self::Element) -> &'a [Coefficient<Self>];

    /// The element with these coefficients, which are reduced and do not end in zero.
    fn element(&self, coefficients: Vec<Coefficient<Self>>) -> Self::Element;

    /// The polynomials over the base that multiply the powers of the generator in `f`.
    fn components(&self, f: &Laurent<Self::Element>) -> Vec<Laurent<Coefficient<Self>>> {
        let base = self.quotient_ring().base();
        let count = f.coefficients().map(|c| self.coefficients(c).len()).max().unwrap_or(0);
        let coefficient = |c, i| self.coefficients(c).get(i).cloned().unwrap_or_else(|| base.zero());
        (0..count).map(|i| f.with_coefficients(base, f.coefficients().map(|c| coefficient(c, i)))).into_vec()
    }

    /// The inverse of [`components`](Self::components).
    fn recomposed(&self, components: Vec<Laurent<Coefficient<Self>>>) -> Laurent<Self::Element> {
        let zero = self.quotient_ring().base().zero();
        let times_power = |i, c| self.element(std::iter::repeat_n(zero.clone(), i).chain([c]).into_vec());
        Laurent::sum(
            self,
            components.into_iter().enumerate().map(|(i, f)| f.into_mapped(|c| times_power(i, c))),
        )
    }

    /// [`Ring::as_polynomials`], with the generator as one more variable.
    fn lifted(&self, elements: &[&Self::Element]) -> Option<Lift<Self::Element>> {
        Lift::of_numbers(self, elements).or_else(|| {
            let ring = self.quotient_ring();
            let polynomial = |a: &&Self::Element| super::dense::to_sparse(ring.base(), self.coefficients(a));
            let polynomials = elements.iter().map(polynomial).into_vec();
            let lift = Lift::of_polynomials(ring.base(), &polynomials.iter().into_vec())?;
            Some(lift.map(|f| self.element(ring.residue(super::dense::from_sparse(ring.base(), &f)).0)))
        })
    }

    /// The norm of `f` over the base, up to sign.
    fn norm(&self, f: &Laurent<Self::Element>) -> Laurent<Coefficient<Self>> {
        let (polynomials, modulus) = self.quotient_ring().over_polynomials();
        modulus.norm(&polynomials, &self.components(f))
    }

    /// [`Ring::polynomial_product`] as one product over the base, with the generator as a last variable.
    fn product_over_base(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Laurent<Self::Element> {
        let ring = self.quotient_ring();
        let (base, last) = (ring.base(), a.shape().union(b.shape()).variables as usize);
        let flattened = |f: &Laurent<Self::Element>| {
            let mut builder = Builder::default();
            for (mut exponents, c) in f.terms() {
                exponents.resize(last + 1, 0);
                for (e, c) in super::dense::terms(base, self.coefficients(c)) {
                    exponents[last] = e as i32;
                    builder.push(&exponents, c.clone());
                }
            }
            builder.finish(base)
        };
        let product = flattened(a).mul(base, &flattened(b));
        let split = |(mut exponents, c): (Exponents, _)| {
            exponents.resize(last + 1, 0);
            let e = exponents.pop().unwrap_or(0) as usize;
            (exponents, e, c)
        };
        let mut builder = Builder::default();
        for (exponents, group) in &product.terms().map(split).chunk_by(|term| term.0.clone()) {
            let mut coefficients = Vec::new();
            for (_, e, c) in group {
                coefficients.resize(e, base.zero());
                coefficients.push(Clone::clone(c));
            }
            builder.push(&exponents, self.element(ring.0.modulus.reduce(base, coefficients)));
        }
        builder.finish(self)
    }
}
