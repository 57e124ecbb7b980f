//! The cohomology or K-theory of a flag variety, as a ring.

use std::fmt;

use polytower_rings::internal::IntoVec;
use polytower_rings::{
    Error, Exponents, Expression, Integer, Laurent, Rational, Result, Ring, budget, determinant,
};

use super::FlagVariety;
use crate::terms::{coefficient, selected};
use crate::{Basis, Polynomial, Terms};

/// Up to this exponent a power takes one factor at a time, since a short factor is cheap to multiply by.
const SHORT_POWER: u64 = 256;

/// The span of the Schubert classes of a flag variety in one basis, with the
/// [`flag_product`](Polynomial::flag_product).
///
/// Its [`FlagClass`](crate::FlagClass)es have operators. As a [`Ring`] its elements are their coordinates, so it
/// can hold the entries of a matrix, or the coefficients of other polynomials.
///
/// ```
/// # use polytower_bases::{AbstractPolynomialRing, FlagRing, FlagVariety};
/// let schubert = AbstractPolynomialRing::new(polytower_rings::ZZ)?.schubert_basis();
/// let lines = FlagRing::new(&schubert, FlagVariety::new([2, 2])?)?;
/// assert_eq!(lines.at([0, 1])?.pow(4)?.to_string(), "2*Y[2, 2]");
/// # Ok::<(), polytower_rings::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FlagRing<R: Ring> {
    basis: Basis<R>,
    variety: FlagVariety,
}

impl<R: Ring> FlagRing<R> {
    /// The ring of `variety` in a basis that is indexed by codes.
    pub fn new(basis: &Basis<R>, variety: FlagVariety) -> Result<Self> {
        variety.check_classes(&basis.zero())?;
        Ok(Self { basis: basis.clone(), variety })
    }

    /// The basis of its classes.
    pub fn basis(&self) -> &Basis<R> {
        &self.basis
    }

    /// The variety.
    pub fn variety(&self) -> &FlagVariety {
        &self.variety
    }

    fn base(&self) -> &R {
        self.basis.base()
    }

    /// Indices are as long as the last descent can be.
    pub(super) fn polynomial(&self, a: &Terms<R>) -> Polynomial<R> {
        self.basis.wrap(a.clone(), self.variety.spans().last().map_or(1, |last| last.start.max(1)))
    }

    /// The coordinates of the image of a polynomial.
    pub(super) fn reduced(&self, f: &Polynomial<R>) -> Result<Terms<R>> {
        self.basis.require_ring_of(f)?;
        let image = if *f.basis() == self.basis || !self.basis.has_sequence("q") {
            self.within_the_group(&self.basis.convert(f)?)
        } else {
            self.quantized(&f.to_element()?)?
        };
        self.variety.check_classes(&self.polynomial(&image)).map(|()| image)
    }

    fn within_the_group(&self, f: &Polynomial<R>) -> Terms<R> {
        selected(self.base(), f.coordinates(), |code| self.variety.holds(code))
    }

    /// Monomials are multiplied out on the full flag variety, where `q_i` is 0 from `i = n` on.
    fn quantized(&self, monomials: &Terms<R>) -> Result<Terms<R>> {
        if !self.variety.is_full() && monomials.nb_variables() > 0 {
            return Err(Error::invalid(format!(
                "a polynomial has no quantum class on {}: write it in the basis {} first",
                self.variety,
                self.basis.name()
            )));
        }
        let variable = |i| Ok(self.within_the_group(&self.basis.convert(&self.basis.ring().var(i)?)?));
        let point = (1..=monomials.nb_variables()).map(variable).try_into_vec()?;
        crate::peeling::require_exponents_of_sign(monomials, 1)?;
        Ok(monomials
            .evaluate(self, &point, &|c| Laurent::constant(self.base(), c.clone()))
            .unwrap_or_default())
    }

    /// A geometric series, for a ring in which every class but 1 is nilpotent.
    fn inverse_by_series(&self, a: &Terms<R>) -> Option<Terms<R>> {
        let scale = self.base().inverse(a.coefficient(&[])?)?;
        let nilpotent = self.sub(&self.one(), &a.scale(self.base(), &scale));
        let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &nilpotent)));
        Some(
            Laurent::sum(self.base(), powers.take_while(|power| !power.is_empty()))
                .scale(self.base(), &scale),
        )
    }

    /// Cramer's rule, on the span of the classes that products with `a` reach from 1.
    fn inverse_by_determinants(&self, a: &Terms<R>) -> Option<Terms<R>> {
        let (base, mut codes, mut images) = (self.base(), vec![Exponents::new()], Vec::new());
        while let Some(code) = codes.get(images.len()) {
            let image = self.mul(&Laurent::term(code, base.one()), a);
            budget::spend(image.len() * codes.len());
            codes.extend(image.terms().map(|(code, _)| code).filter(|code| !codes.contains(code)).into_vec());
            images.push(image);
        }
        budget::reserve(2.0 * (codes.len() as f64).powi(2), size_of::<R::Element>());
        let row = |f: &Terms<R>| codes.iter().map(|code| coefficient(base, f, code)).into_vec();
        let mut rows = images.iter().map(row).into_vec();
        let scale = base.inverse(&budget::or_refuse(determinant(base, &rows)))?;
        let term = |(i, code)| {
            let own = std::mem::replace(&mut rows[i], row(&self.one()));
            let minor = budget::or_refuse(determinant(base, &rows));
            rows[i] = own;
            (code, base.mul(&minor, &scale))
        };
        Some(Laurent::from_terms(base, codes.iter().enumerate().map(term)))
    }
}

impl<R: Ring> Ring for FlagRing<R> {
    type Element = Terms<R>;

    fn integer(&self, n: &Integer) -> Terms<R> {
        Laurent::constant(self.base(), self.base().integer(n))
    }

    fn add(&self, a: &Terms<R>, b: &Terms<R>) -> Terms<R> {
        a.add(self.base(), b)
    }

    fn neg(&self, a: &Terms<R>) -> Terms<R> {
        a.neg(self.base())
    }

    fn mul(&self, a: &Terms<R>, b: &Terms<R>) -> Terms<R> {
        let product = self.polynomial(a).flag_product(&self.polynomial(b), &self.variety);
        budget::or_refuse(product).coordinates().clone()
    }

    fn inverse(&self, a: &Terms<R>) -> Option<Terms<R>> {
        let is_local = self.basis.second_alphabet().is_none()
            && self.basis.entry().is_some_and(|entry| entry.sequence.is_none());
        if is_local { self.inverse_by_series(a) } else { self.inverse_by_determinants(a) }
    }

    fn pow(&self, a: &Terms<R>, n: u64) -> Terms<R> {
        if n <= SHORT_POWER {
            return (0..n).fold(self.one(), |power, _| self.mul(&power, a));
        }
        let root = self.pow(a, n / 2);
        self.mul(&self.mul(&root, &root), &self.pow(a, n % 2))
    }

    fn expression(&self, a: &Terms<R>) -> Expression {
        self.polynomial(a).expression()
    }

    fn generator(&self, name: &str) -> Option<Terms<R>> {
        self.base().generator(name).map(|c| Laurent::constant(self.base(), c))
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn as_number(&self, a: &Terms<R>) -> Option<Rational> {
        self.basis.ring().as_number(a)
    }

    fn weight(&self, a: &Terms<R>) -> usize {
        a.weight(self.base())
    }
}

impl<R: Ring> fmt::Display for FlagRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the ring of {} in the basis {} over {}", self.variety, self.basis.name(), self.base())
    }
}
