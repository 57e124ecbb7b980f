//! Alphabets inside alphabets: a basis at each level, and the exchange of levels.
//!
//! Coefficients always hold their alphabets as monomials, and the basis of an inner level only says how
//! to read them. [`Polynomial::exchanged`] does that reading, for nested rings and for flat ones alike.

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Laurent, Result, Ring, budget};

use super::Polynomial;
use crate::family::Family;
use crate::terms::coefficient;
use crate::{AbstractPolynomialRing, Basis, DoubleAbstractPolynomialRing, Terms};

type Inner<R> = AbstractPolynomialRing<R>;

/// Coefficients that hold alphabets of their own.
pub trait Nested: Ring {
    /// Sums of monomials of the ring `from` as sums of monomials of `to`, which has the same alphabets
    /// and another main one.
    fn transposed(from: &Inner<Self>, to: &Inner<Self>, monomials: &Terms<Self>) -> Result<Terms<Self>>;
}

impl<R: Ring> Nested for Inner<R> {
    fn transposed(from: &Inner<Self>, _: &Inner<Self>, monomials: &Terms<Self>) -> Result<Terms<Self>> {
        Ok(monomials.transposed(from.base_ring().base_ring()))
    }
}

impl<R: Nested> Polynomial<R> {
    /// The same value with the alphabet of `basis` as the main one, in at least `n` variables: in that
    /// basis if it lies in its span, and in monomials otherwise.
    #[doc(hidden)]
    pub fn exchanged(&self, basis: &Basis<R>, n: usize) -> Result<Self> {
        let transposed =
            budget::guard(|| R::transposed(self.ring(), basis.ring(), &self.expand()?.coordinates))?;
        if basis.is_monomial() {
            return Ok(basis.wrap(transposed, n));
        }
        basis.convert_if_in_span(basis.ring().monomial_basis().wrap(transposed, n))
    }
}

impl<R: Ring> Polynomial<Inner<R>> {
    /// The product with a polynomial of the inner alphabet. Coefficients are then shown in its basis.
    pub fn times_coefficient(&self, c: &Polynomial<R>) -> Result<Self> {
        self.base().monomial_basis().require_ring_of(c)?;
        let product = self.scale(&c.to_element()?)?;
        product.over(c.ring().showing(Some((c.basis.clone(), c.nb_variables))))
    }

    /// The indices with their coefficients as polynomials, in the basis of the inner level.
    pub fn polynomial_terms(&self) -> impl Iterator<Item = (polytower_rings::Exponents, Polynomial<R>)> {
        self.terms().map(|(index, c)| (index, self.base().polynomial(c)))
    }

    /// The same value with its coefficients in another basis. Deeper levels keep theirs.
    pub fn change_coeffs_bases(&self, basis: &Basis<R>) -> Result<Self> {
        let (n, monomials) = (self.inner_nb_variables(), self.base().monomial_basis());
        basis.require_ring_of(&monomials.wrap(Laurent::zero(), n))?;
        for c in self.coordinates.coefficients() {
            basis.convert(&monomials.wrap(c.clone(), n))?;
        }
        let basis = basis.altered(|parts| parts.ring = self.base().showing(None));
        self.over(self.base().showing(Some((basis, n))))
    }

    /// Applies a linear map to every coefficient. With `change_coeffs_bases` or
    /// `swap_coeffs_elements` as the map, it reaches the deeper levels of a tower.
    /// The outer level is expanded if the map changes the ring and its basis has parameters.
    pub fn map_coeffs(&self, map: impl Fn(&Polynomial<R>) -> Result<Polynomial<R>>) -> Result<Self> {
        let zero = map(&self.base().polynomial(&Laurent::zero()))?;
        let depends_on_ring = !self.basis.parameters().is_empty()
            || self.basis.second_alphabet().is_some()
            || self.basis.entry().is_none_or(|entry| entry.sequence.is_some());
        let source =
            if depends_on_ring && zero.ring() != self.base() { self.expand()? } else { self.clone() };
        let mut n = zero.nb_variables;
        let coordinates = budget::guard(|| {
            source.coordinates.try_map(zero.ring(), |c| {
                let image = map(&self.base().polynomial(c))?;
                zero.basis.require_ring_of(&image)?;
                n = n.max(image.nb_variables);
                image.to_element()
            })
        })?;
        source.with_coordinates(coordinates).over(zero.ring().showing(Some((zero.basis.clone(), n))))
    }

    /// The same value with the two alphabets exchanged, each in the basis that it had. An outer
    /// basis that involves the inner alphabet, such as `YY`, becomes monomials.
    pub fn swap_coeffs_elements(&self) -> Result<Self> {
        let (old_inner, foot) = (self.base(), self.base().base_ring());
        let inner = AbstractPolynomialRing::in_alphabet(foot.clone(), self.ring().alphabet())?;
        let shown_in = lowered(&self.basis, &inner).map(|basis| (basis, self.nb_variables));
        let outer = AbstractPolynomialRing::in_alphabet(inner.showing(shown_in), old_inner.alphabet())?;
        let basis = match old_inner.shown_in() {
            Some((basis, _)) => lifted(basis, &outer),
            None => outer.monomial_basis(),
        };
        self.exchanged(&basis, self.inner_nb_variables())
    }

    fn inner_nb_variables(&self) -> usize {
        let least = self.base().shown_in().map_or(0, |&(_, n)| n);
        self.coordinates.coefficients().map(Laurent::nb_variables).fold(least, usize::max)
    }

    /// The same coordinates and family, over another ring with the same kind of elements.
    fn over(&self, base: Inner<R>) -> Result<Self> {
        let ring = AbstractPolynomialRing::in_alphabet(base, self.ring().alphabet())?;
        Ok(self.in_basis_unchecked(&self.basis.altered(|parts| parts.ring = ring)))
    }
}

/// A basis over `R`, as a basis over `R[y]`.
fn lifted<R: Ring>(basis: &Basis<R>, ring: &DoubleAbstractPolynomialRing<R>) -> Basis<Inner<R>> {
    let parameters =
        basis.0.parameters.iter().map(|c| ring.base_ring().laurent().constant(c.clone())).into_vec();
    rebuilt(basis, ring, &parameters, Lifted(basis.clone()))
}

/// A basis over `R[y]` that is free of `y`, as a basis over `R`.
fn lowered<R: Ring>(basis: &Basis<Inner<R>>, ring: &Inner<R>) -> Option<Basis<R>> {
    let inner = basis.base().alphabet();
    if basis.second_alphabet() == Some(inner) || basis.has_sequence(inner) {
        return None;
    }
    let parameters = basis.0.parameters.iter().map(|c| constant(ring.base_ring(), c).ok()).try_into_vec()?;
    Some(rebuilt(basis, ring, &parameters, Lowered(basis.clone())))
}

fn rebuilt<R: Ring, S: Ring>(
    basis: &Basis<R>,
    ring: &AbstractPolynomialRing<S>,
    parameters: &[S::Element],
    family: impl Family<S> + 'static,
) -> Basis<S> {
    let (description, parameters) = (basis.0.description.clone(), parameters.iter().into_vec());
    let rebuilt = match basis.is_monomial() {
        true => ring.monomial_basis(),
        false => ring.basis_from(description.origin.clone(), &parameters, Arc::new(family)),
    };
    rebuilt.altered(|parts| (parts.description, parts.writing) = (description, basis.0.writing))
}

fn constant<R: Ring>(ring: &R, c: &Terms<R>) -> Result<R::Element> {
    if c.nb_variables() > 0 {
        return Err(Error::new(ErrorKind::NotInSpan, "the basis involves the other alphabet"));
    }
    Ok(coefficient(ring, c, &[]))
}

struct Lifted<R: Ring>(Basis<R>);

impl<R: Ring> Family<Inner<R>> for Lifted<R> {
    fn element(&self, ring: &Inner<R>, index: &[i32]) -> Result<Arc<Terms<Inner<R>>>> {
        let element = self.0.family().element(self.0.base(), index)?;
        Ok(Arc::new(element.map(ring, |c| ring.laurent().constant(c.clone()))))
    }

    /// Each monomial of the coefficients has a polynomial over `R` beside it, to convert by itself.
    fn convert(&self, ring: &Inner<R>, monomials: &Terms<Inner<R>>, n: usize) -> Result<Terms<Inner<R>>> {
        let foot = self.0.base();
        Ok(monomials
            .transposed(foot)
            .try_map(ring, |f| self.0.family().convert(foot, f, n))?
            .transposed(foot))
    }
}

struct Lowered<R: Ring>(Basis<Inner<R>>);

impl<R: Ring> Family<R> for Lowered<R> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        self.0.family().element(self.0.base(), index)?.try_map(ring, |c| constant(ring, c)).map(Arc::new)
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let above = self.0.base();
        let lifted = monomials.map(above, |c| above.laurent().constant(c.clone()));
        self.0.family().convert(above, &lifted, n)?.try_map(ring, |c| constant(ring, c))
    }
}
