//! Monomials, plain or attached to a root system.

use std::sync::Arc;

use polytower_rings::{Laurent, Result, Ring};

use crate::basis::{Description, Group, Indices};
use crate::family::Family;
use crate::{AbstractPolynomialRing, Basis, RootType, Terms};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// The monomials `x[v]`.
    pub fn monomial_basis(&self) -> Basis<R> {
        self.basis(Description::new("", Indices::Exponents), &[], Monomials)
    }

    /// The monomials, on which only the simple operators of one Weyl group act.
    pub fn ambient_space_basis(&self, root_type: RootType) -> Basis<R> {
        let description = Description::new(&root_type.to_string(), Indices::Exponents);
        self.basis(Description { group: Group::Weyl(root_type), ..description }, &[], Monomials)
    }
}

struct Monomials;

impl<R: Ring> Family<R> for Monomials {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        Ok(Arc::new(Laurent::term(index, ring.one())))
    }

    fn convert(&self, _: &R, monomials: &Terms<R>, _: usize) -> Result<Terms<R>> {
        Ok(monomials.clone())
    }

    fn expand(&self, _: &R, f: &Terms<R>, _: usize) -> Result<Terms<R>> {
        Ok(f.clone())
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, _: usize) -> Result<Terms<R>> {
        Ok(f.mul(ring, g))
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, _: usize) -> Result<Terms<R>> {
        Ok(f.pow(ring, exponent))
    }
}
