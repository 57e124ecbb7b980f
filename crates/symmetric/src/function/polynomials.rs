//! To polynomials in n variables, and back.

use polytower_bases::internal::{next_arrangement, stanley};
use polytower_bases::{AbstractPolynomialRing, Permutation, Polynomial, RootType};
use polytower_rings::internal::Builder;
use polytower_rings::{Error, ErrorKind, Result, Ring, budget, limits};

use super::SymmetricFunction;
use crate::SymmetricFunctions;
use crate::classical::Classical;
use crate::conversion::Expansion;
use crate::partition::log2_factorial;
use crate::terms::{degree, sorted};
use crate::{ANY_LENGTH, Partition, SymmetricBasis};

fn require_same_coefficients<R: Ring>(own: &R, other: &R) -> Result<()> {
    match own == other {
        true => Ok(()),
        false => Err(Error::invalid(format!("the coefficients are of different rings: {own} and {other}"))),
    }
}

impl<R: Ring> SymmetricFunction<R> {
    /// The polynomial in the first `n` variables of `ring`, in monomials.
    pub fn expand(&self, ring: &AbstractPolynomialRing<R>, n: usize) -> Result<Polynomial<R>> {
        require_same_coefficients(self.base(), ring.base_ring())?;
        limits::variables(n)?;
        budget::guard(|| {
            let mut monomials = Builder::default();
            for (shape, c) in self.in_classical(Classical::Monomial, n)? {
                let mut v = shape.index();
                v.resize(n, 0);
                v.reverse();
                let repeats: f64 = v.chunk_by(|a, b| a == b).map(|run| log2_factorial(run.len())).sum();
                budget::reserve((log2_factorial(n) - repeats).exp2(), 32);
                monomials.push(&v, c.clone());
                while next_arrangement(&mut v) {
                    budget::spend(self.base().weight(&c));
                    monomials.push(&v, c.clone());
                }
            }
            Ok(ring.monomial_basis().wrap(monomials.finish(self.base()), n))
        })
    }
}

impl<R: Ring> SymmetricBasis<R> {
    /// A symmetric polynomial in n variables, as a sum over partitions of at most n parts. In the bases h, e, p,
    /// Q′ and H̃, where those do not span, a degree above n is an error.
    pub fn convert_polynomial(&self, f: &Polynomial<R>) -> Result<SymmetricFunction<R>> {
        require_same_coefficients(self.base(), f.ring().base_ring())?;
        let (n, alphabet) = (f.nb_variables(), f.ring().alphabet());
        let outside = |message: String| Err(Error::new(ErrorKind::NotInSpan, message));
        budget::guard(|| {
            // A symmetric sum of Schubert polynomials or of keys is one of Schur polynomials.
            let is_schur = [f.ring().schubert_basis(), f.ring().key_basis(RootType::A)].contains(f.basis());
            let f = if is_schur { f.clone() } else { f.ring().monomial_basis().wrap(f.to_element()?, n) };
            for i in 1..if is_schur && f.is_symmetric()? { 0 } else { n } {
                if f.si(i)?.coordinates() != f.coordinates() {
                    let next = i + 1;
                    return outside(format!(
                        "the polynomial is not symmetric: it changes when {alphabet}{i} and {alphabet}{next} are swapped"
                    ));
                }
            }
            let mut terms = Vec::new();
            for (mut v, c) in f.coordinates().terms() {
                if is_schur {
                    v.reverse();
                }
                if v.iter().any(|&e| e < 0) {
                    return outside("a symmetric function has no negative exponents".into());
                } else if v.is_sorted_by(|a, b| a >= b) {
                    terms.push((Partition::new(v)?, c.clone()));
                }
            }
            let (terms, family) = (sorted(terms), self.family());
            let degree = degree(&terms);
            if degree > n && !family.vanishes_when_long() {
                return outside(format!(
                    "in the basis {}, a polynomial of degree {degree} needs at least {degree} variables, and this one has {n}",
                    family.name()
                ));
            }
            self.collect(
                Expansion::new(
                    self.base(),
                    if is_schur { Classical::Schur } else { Classical::Monomial },
                    terms,
                ),
                if degree > n { n } else { ANY_LENGTH },
            )
        })
    }
}

impl<R: Ring> SymmetricFunctions<R> {
    /// The Stanley symmetric function of `w`, in the Schur basis: the limit of its Schubert polynomial as fixed
    /// points are put in front of it.
    pub fn stanley(&self, w: &Permutation) -> Result<SymmetricFunction<R>> {
        let term = |(parts, count): (Vec<u32>, _)| {
            (Vec::from_iter(parts.into_iter().map(u32::cast_signed)), self.base_ring().integer(&count))
        };
        self.schur().sum_of_terms(stanley(w)?.into_iter().map(term))
    }
}
