//! Families indexed by weights: `x^v` for a dominant `v`, and an isobaric step for each reflection.

mod restriction;
mod skylines;
mod straightening;
mod sums;

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Result, Ring, ZZ};
use skylines::Skylines;
use sums::{Direction, Sums};

use crate::branching::{self, Point};
use crate::cache::Cache;
use crate::catalogue::{self, FamilyEntry};
use crate::direct::{Kind, Member};
use crate::family::{Family, Substitution, product_through_monomials};
use crate::operator::{self, Root, times_one_plus_next};
use crate::terms::{degree, from_integers, over_integers, padded, with_beta};
use crate::{AbstractPolynomialRing, Basis, Indices, Operator, RootType, Terms, flagged_schur};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Key polynomials, or Demazure characters: `K`, `KB`, `KC`, `KD`.
    pub fn key_basis(&self, root_type: RootType) -> Basis<R> {
        let entries = [&catalogue::KEYS_A, &catalogue::KEYS_B, &catalogue::KEYS_C, &catalogue::KEYS_D];
        self.demazure_basis(entries[root_type as usize], root_type, Operator::Isobaric, None)
    }

    /// Demazure atoms: `Khat`, `KhatB`, `KhatC`, `KhatD`.
    pub fn atom_basis(&self, root_type: RootType) -> Basis<R> {
        let entries = [&catalogue::ATOMS_A, &catalogue::ATOMS_B, &catalogue::ATOMS_C, &catalogue::ATOMS_D];
        self.demazure_basis(entries[root_type as usize], root_type, Operator::HatIsobaric, None)
    }

    /// Lascoux polynomials `L`, which are keys at `beta = 0`.
    pub fn lascoux_basis(&self, beta: &R::Element) -> Basis<R> {
        self.demazure_basis(&catalogue::LASCOUX, RootType::A, Operator::Isobaric, Some(beta))
    }

    /// Lascoux atoms `Lhat`, which are Demazure atoms at `beta = 0`.
    pub fn lascoux_atom_basis(&self, beta: &R::Element) -> Basis<R> {
        self.demazure_basis(&catalogue::LASCOUX_ATOMS, RootType::A, Operator::HatIsobaric, Some(beta))
    }

    fn demazure_basis(
        &self,
        entry: &'static FamilyEntry,
        root_type: RootType,
        step: Operator,
        beta: Option<&R::Element>,
    ) -> Basis<R> {
        let over_z = Demazure { root_type, step, k_theory: beta.is_some(), cache: Cache::default() };
        self.basis(entry, beta.as_slice(), OverRing { over_z, beta: beta.cloned() })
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
    /// Moves `v` one reflection nearer to its dominant weight, and gives the root.
    fn descend(&self, v: &mut [i32]) -> Option<Root> {
        let root = Root::simple(self.root_type, v.len()).find(|root| root.pairing(|i| v[i]) < 0)?;
        root.reflect(v);
        Some(root)
    }

    /// The step back along `root`.
    fn ascend<R: Ring>(&self, ring: &R, beta: &R::Element, f: &Terms<R>, root: Root) -> Terms<R> {
        if !self.k_theory {
            return operator::apply(ring, self.step, root, f);
        }
        let image =
            operator::apply(ring, Operator::Isobaric, root, &times_one_plus_next(ring, beta, root, f));
        if self.step == Operator::Isobaric { image } else { image.sub(ring, f) }
    }

    fn branching_rule(&self, k_theory: bool) -> Skylines {
        Skylines { atoms: self.step == Operator::HatIsobaric, k_theory }
    }

    /// The value of a combination of type A. A key with a vexillary index is a Schubert polynomial.
    fn value<R: Ring>(&self, ring: &R, f: &Terms<R>, point: &Point<R::Element>) -> R::Element {
        let is_one_key = f.len() == 1 && self.step == Operator::Isobaric;
        match is_one_key.then(|| flagged_schur::value(ring, &f.exponents_at(0), point)).flatten() {
            Some(value) => ring.mul(&value, f.coefficient_at(0)),
            None => branching::value(&self.branching_rule(!ring.is_zero(&point.beta)), ring, f, point),
        }
    }

    #[inline(never)]
    fn integer_value(&self, f: &Laurent<Integer>, point: &Point<Integer>) -> Integer {
        self.value(&ZZ, f, point)
    }

    fn element(&self, index: &[i32]) -> Result<Arc<Laurent<Integer>>> {
        if self.root_type == RootType::A && !self.k_theory && branching::is_sparse(index) {
            return Ok(Arc::new(branching::monomials(&self.branching_rule(false), index)));
        }
        let ascend = |f: &Laurent<Integer>, root| Ok(self.ascend(&ZZ, &Integer::ONE, f, root));
        self.cache.follow_chain(
            index,
            |v| self.descend(v),
            |v| Laurent::term(v, Integer::ONE),
            ascend,
            Laurent::len,
        )
    }

    fn over_integers(
        &self,
        f: &Laurent<Integer>,
        direction: Direction,
        n: usize,
    ) -> Result<Laurent<Integer>> {
        Sums { family: self, ring: &ZZ, beta: Integer::ONE, element: &|index| self.element(index) }
            .rewrite(f, direction, n)
    }
}

struct OverRing<E> {
    over_z: Demazure,
    beta: Option<E>,
}

impl<E: Clone + Send + Sync> OverRing<E> {
    /// Works on integers if the coefficients of `f` are.
    fn in_least_ring<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &Terms<R>,
        direction: Direction,
        n: usize,
    ) -> Result<Terms<R>> {
        if let Some(f) = self.beta.is_none().then(|| over_integers(ring, f)).flatten() {
            return Ok(from_integers(ring, self.over_z.over_integers(&f, direction, n)?));
        }
        let beta = self.beta.clone().unwrap_or_else(|| ring.zero());
        Sums { family: &self.over_z, ring, beta, element: &|index| self.element(ring, index) }
            .rewrite(f, direction, n)
    }

    /// `None` for a long sum, whose elements share their expansion, and at a point that may be a pole.
    fn value_by_restriction<R: Ring<Element = E>>(&self, ring: &R, f: &Terms<R>, point: &[E]) -> Option<E> {
        const FEW_ELEMENTS: usize = 16;
        let unit = |x: &E| Some([x.clone(), ring.inverse(x)?]);
        let units: Vec<_> = (f.len() <= FEW_ELEMENTS).then(|| point.iter().map(unit).try_into_vec())??;
        let mut total = ring.zero();
        for (index, c) in f.terms() {
            ring.add_product(
                &mut total,
                c,
                &self.over_z.by_restriction(ring, &padded(index, point.len()), &units),
            );
        }
        Some(total)
    }
}

impl<R: Ring> Family<R> for OverRing<R::Element> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        let element = self.over_z.element(index)?;
        Ok(Arc::new(match &self.beta {
            Some(beta) => with_beta(ring, &element, degree(index), beta),
            None => from_integers(ring, Arc::unwrap_or_clone(element)),
        }))
    }

    fn indices(&self) -> Indices {
        Indices::of_type(self.over_z.root_type)
    }

    fn is_homogeneous(&self, _: &R) -> bool {
        self.over_z.root_type == RootType::A && self.beta.is_none()
    }

    fn expand(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        self.in_least_ring(ring, f, Direction::ToMonomials, n)
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        self.in_least_ring(ring, monomials, Direction::FromMonomials, n)
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        if self.over_z.root_type != RootType::A {
            return Ok(self.value_by_restriction(ring, f, at.point()));
        }
        if !branching::is_worthwhile(f) {
            return Ok(None);
        }
        let beta = self.beta.as_ref().map_or_else(|| Ok(ring.zero()), |beta| at.image(beta))?;
        let point = Point { x: at.point()[..f.nb_variables()].to_vec(), y: Vec::new(), beta };
        Ok(Some(match point.over_z(ring).and_then(|point| Some((point, over_integers(ring, f)?))) {
            Some((point, f)) => ring.integer(&self.over_z.integer_value(&f, &point)),
            None => self.over_z.value(ring, f, &point),
        }))
    }

    fn member(&self, ring: &R) -> Option<Member<R::Element>> {
        let kind = if self.over_z.step == Operator::Isobaric { Kind::Keys } else { Kind::Atoms };
        (self.over_z.root_type == RootType::A)
            .then(|| Member { kind, beta: self.beta.clone().unwrap_or_else(|| ring.zero()) })
    }

    fn apply(&self, ring: &R, operator: Operator, root: (usize, RootType), f: &Terms<R>) -> Option<Terms<R>> {
        self.member(ring).filter(|_| root.1 == RootType::A)?.apply(ring, operator, root.0, f)
    }

    /// The product of two elements is homogeneous in β, so it too can be found over Z.
    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if let Some(product) = self.member(ring).and_then(|member| member.multiply(ring, [f, g])) {
            return Ok(product);
        }
        let (Some(beta), 1, 1) = (&self.beta, f.len(), g.len()) else {
            return product_through_monomials(self, ring, f, g, n);
        };
        let [u, v] = [f, g].map(|f| padded(f.exponents_at(0), n));
        let monomials = self.over_z.element(&u)?.mul(&ZZ, &*self.over_z.element(&v)?);
        let product = self.over_z.over_integers(&monomials, Direction::FromMonomials, n)?;
        let c = ring.mul(f.coefficient_at(0), g.coefficient_at(0));
        Ok(with_beta(ring, &product, degree(&u) + degree(&v), beta).scale(ring, &c))
    }
}
