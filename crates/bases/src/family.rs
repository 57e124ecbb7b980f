//! What a family of polynomials must say to be a basis. Everything else has a default.

use std::sync::Arc;

use polytower_rings::{Result, Ring, RingMap};

use crate::direct::Member;
use crate::terms::{coefficient, combination};
use crate::triangular::Triangular;
use crate::{Basis, FlagVariety, Operator, Polynomial, RootType, Terms};

/// The vectors that index a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indices {
    /// No entry is negative, and trailing zeros change nothing.
    Compositions,
    /// As `Compositions`, and they stand for permutations.
    Codes,
    /// Entries have any sign, and trailing zeros change nothing.
    Exponents,
    /// No entry is negative, and each length has a family of its own.
    CompositionsOfEachLength,
    /// They decrease weakly, and each length has a family of its own.
    Partitions,
    /// Entries have any sign, each length has a family of its own, and only one Weyl group acts.
    Weights(RootType),
}

impl Indices {
    /// Those of keys: a family of type B, C or D is a different one for each number of variables.
    pub(crate) fn of_type(root_type: RootType) -> Self {
        if root_type == RootType::A { Self::Compositions } else { Self::Weights(root_type) }
    }

    pub(crate) fn depend_on_length(self) -> bool {
        matches!(self, Self::CompositionsOfEachLength | Self::Partitions | Self::Weights(_))
    }

    pub(crate) fn are_natural(self) -> bool {
        !matches!(self, Self::Exponents | Self::Weights(_))
    }
}

/// What is asked of a product in a family indexed by codes.
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    /// The second alphabet of the right factor, if it is not that of the left one and of the result.
    pub(crate) second: Option<&'a str>,
    /// Where the product is taken. The indices of both factors are classes there.
    pub(crate) variety: Option<&'a FlagVariety>,
    /// The only code whose coefficient must be right.
    pub(crate) target: Option<&'a [i32]>,
}

/// Values for all the variables of a polynomial, and for some of the names in its coefficients.
pub struct Substitution<'a, R: Ring> {
    pub(crate) point: &'a [R::Element],
    pub(crate) coefficients: Option<&'a RingMap<R, R>>,
}

impl<R: Ring> Substitution<'_, R> {
    /// The value of each variable.
    pub fn point(&self) -> &[R::Element] {
        self.point
    }

    /// What a coefficient or a parameter becomes.
    pub fn image(&self, c: &R::Element) -> Result<R::Element> {
        self.coefficients.map_or_else(|| Ok(c.clone()), |map| map.apply(c))
    }
}

/// A family of polynomials over `R`, which [`basis_of`](crate::AbstractPolynomialRing::basis_of) makes a basis.
///
/// Only [`element`](Self::element) is required. Conversion then peels leading terms, and everything else
/// goes through monomials; a family overrides whatever it has a direct rule for. A
/// [`Laurent`](polytower_rings::Laurent) holds either monomials or coordinates, whose exponent vectors are
/// indices without their trailing zeros. `n` is the number of variables. Indices have been checked.
pub trait Family<R: Ring>: Send + Sync {
    /// The monomials of the element with this index, whose length is the number of variables.
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>>;

    /// The vectors that index it.
    fn indices(&self) -> Indices {
        Indices::Compositions
    }

    /// How many variables the elements of a combination may involve, if that is more than its indices show.
    fn least_nb_variables(&self, _f: &Terms<R>) -> usize {
        0
    }

    /// The coordinates of a sum of monomials. The default needs a family that is triangular in some
    /// order, with `x^v` in the element at `v`.
    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let element = &|index: &[i32]| self.element(ring, index);
        Triangular { ring, n, natural: self.indices().are_natural(), element }.convert(monomials)
    }

    /// The monomials of a combination of elements.
    fn expand(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        combination(ring, f, n, |index| self.element(ring, index))
    }

    /// The coordinates of `f` in the basis `to`, if the family has a way around the monomials. The family of `to` is
    /// asked, and then that of `f`.
    #[doc(hidden)]
    fn change_basis(&self, _f: &Polynomial<R>, _to: &Basis<R>) -> Result<Option<Terms<R>>> {
        Ok(None)
    }

    /// Which of Schubert polynomials, keys and atoms it is, if it is one of them or of their forms with β.
    #[doc(hidden)]
    fn member(&self, _ring: &R) -> Option<Member<R::Element>> {
        None
    }

    /// The coordinates of the product of two combinations.
    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        product_through_monomials(self, ring, f, g, n)
    }

    /// The coordinates of a power of a combination.
    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        self.convert(ring, &self.expand(ring, f, n)?.pow(ring, exponent), n)
    }

    /// One coordinate of a product.
    fn product_coefficient(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, index: &[i32]) -> Result<R::Element> {
        Ok(coefficient(ring, &self.multiply(ring, f, g, index.len())?, index))
    }

    /// The coordinates of a product with a request, if the family has a rule for it.
    #[doc(hidden)]
    fn requested_product(&self, _ring: &R, _factors: [&Terms<R>; 2], _request: Request) -> Option<Terms<R>> {
        None
    }

    /// The coordinates of the image under the operator of a root, given by its index and its type, if
    /// the family has a rule for it.
    fn apply(
        &self,
        _ring: &R,
        _operator: Operator,
        _root: (usize, RootType),
        _f: &Terms<R>,
    ) -> Option<Terms<R>> {
        None
    }

    /// The value of a combination at a point, if the family can find it without the expansion. The
    /// coefficients of `f` have been substituted already, and the family's own parameters have not.
    fn evaluate(&self, _ring: &R, _f: &Terms<R>, _at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        Ok(None)
    }

    /// Whether each element is homogeneous, with the sum of its index as its degree.
    fn is_homogeneous(&self, _ring: &R) -> bool {
        false
    }

    /// An error if the values of its parameters make it no basis.
    fn check_basis(&self, _ring: &R) -> Result<()> {
        Ok(())
    }
}

pub(crate) fn product_through_monomials<R: Ring>(
    family: &(impl Family<R> + ?Sized),
    ring: &R,
    f: &Terms<R>,
    g: &Terms<R>,
    n: usize,
) -> Result<Terms<R>> {
    family.convert(ring, &family.expand(ring, f, n)?.mul(ring, &family.expand(ring, g, n)?), n)
}
