//! Families indexed by weights: `x^v` for a dominant `v`, and an isobaric step for each reflection.

use std::sync::Arc;

use polytower_rings::{Integer, Laurent, Result, Ring, ZZ};

use crate::basis::Description;
use crate::cache::Cache;
use crate::family::{
    Family, degree, from_integers, over_integers, padded, product_through_monomials, with_beta,
};
use crate::operator::{self, Root, times_one_plus_next};
use crate::peeling::{Elements, Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::{AbstractPolynomialRing, Basis, Operator, RootType, Terms};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Key polynomials, or Demazure characters: `K`, `KB`, `KC`, `KD`.
    pub fn key_basis(&self, root_type: RootType) -> Basis<R> {
        self.demazure_basis("K", root_type, Operator::Isobaric, None)
    }

    /// Demazure atoms: `Khat`, `KhatB`, `KhatC`, `KhatD`.
    pub fn atom_basis(&self, root_type: RootType) -> Basis<R> {
        self.demazure_basis("Khat", root_type, Operator::HatIsobaric, None)
    }

    /// Lascoux polynomials `L`, which are keys at `beta = 0`.
    pub fn lascoux_basis(&self, beta: &R::Element) -> Basis<R> {
        self.demazure_basis("L", RootType::A, Operator::Isobaric, Some(beta))
    }

    /// Lascoux atoms `Lhat`, which are Demazure atoms at `beta = 0`.
    pub fn lascoux_atom_basis(&self, beta: &R::Element) -> Basis<R> {
        self.demazure_basis("Lhat", RootType::A, Operator::HatIsobaric, Some(beta))
    }

    fn demazure_basis(
        &self,
        stem: &str,
        root_type: RootType,
        step: Operator,
        beta: Option<&R::Element>,
    ) -> Basis<R> {
        let symbol = if root_type == RootType::A { stem.to_owned() } else { format!("{stem}{root_type}") };
        let over_z = Demazure { root_type, step, k_theory: beta.is_some(), cache: Cache::default() };
        self.basis(
            Description::of_type(&symbol, root_type),
            beta.as_slice(),
            OverRing { over_z, beta: beta.cloned() },
        )
    }
}

/// The family over Z; in K-theory, at β = 1.
struct Demazure {
    root_type: RootType,
    step: Operator,
    k_theory: bool,
    cache: Cache<Laurent<Integer>>,
}

impl Demazure {
    fn element(&self, index: &[i32]) -> Result<Arc<Laurent<Integer>>> {
        let descend = |v: &mut [i32]| {
            let root = Root::simple(self.root_type, v.len()).find(|root| root.pairing(|i| v[i]) < 0)?;
            root.reflect(v);
            Some(root)
        };
        let ascend = |f: &Laurent<Integer>, root| {
            if !self.k_theory {
                return Ok(operator::apply(&ZZ, self.step, root, f));
            }
            let image = operator::apply(&ZZ, Operator::Isobaric, root, &times_one_plus_next(&ZZ, root, f));
            Ok(if self.step == Operator::Isobaric { image } else { image.sub(&ZZ, f) })
        };
        self.cache.follow_chain(index, descend, |v| Laurent::term(v, Integer::ONE), ascend, Laurent::len)
    }

    fn peel<R: Ring>(
        &self,
        ring: &R,
        monomials: &Terms<R>,
        n: usize,
        element: &Elements<R>,
    ) -> Result<Terms<R>> {
        let mut order = Order::ANTIDOMINANT;
        if self.root_type == RootType::A {
            require_exponents_of_sign(monomials, 1)?;
            order = Order::LEXICOGRAPHIC;
        }
        Peeling { ring, n, order, subtraction: Subtraction::AtOnce, element }.run(monomials)
    }
}

struct OverRing<E> {
    over_z: Demazure,
    beta: Option<E>,
}

impl<R: Ring> Family<R> for OverRing<R::Element> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        let element = self.over_z.element(index)?;
        Ok(Arc::new(match &self.beta {
            Some(beta) => with_beta(ring, &element, degree(index), beta),
            None => from_integers(ring, Arc::unwrap_or_clone(element)),
        }))
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        match self.beta.is_none().then(|| over_integers(ring, monomials)).flatten() {
            Some(f) => {
                Ok(from_integers(ring, self.over_z.peel(&ZZ, &f, n, &|index| self.over_z.element(index))?))
            }
            None => self.over_z.peel(ring, monomials, n, &|index| self.element(ring, index)),
        }
    }

    /// The product of two elements is homogeneous in β, so it too can be found over Z.
    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let (Some(beta), 1, 1) = (&self.beta, f.len(), g.len()) else {
            return product_through_monomials(self, ring, f, g, n);
        };
        let [u, v] = [f, g].map(|f| padded(f.exponents_at(0), n));
        let monomials = self.over_z.element(&u)?.mul(&ZZ, &*self.over_z.element(&v)?);
        let product = self.over_z.peel(&ZZ, &monomials, n, &|index| self.over_z.element(index))?;
        let c = ring.mul(f.coefficient_at(0), g.coefficient_at(0));
        Ok(with_beta(ring, &product, degree(&u) + degree(&v), beta).scale(ring, &c))
    }
}
