//! Monomials in the differences of neighbouring variables.

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Laurent, LaurentRing, Result, Ring};

use crate::basis::Writing;
use crate::catalogue::DIFFERENCES;
use crate::family::Family;
use crate::peeling::require_exponents_of_sign;
use crate::{AbstractPolynomialRing, Basis, Terms};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// The products `y1^v1 (y2 − y1)^v2 (y3 − y2)^v3 ⋯`. By Graham's theorem, the structure
    /// constants of double Schubert polynomials are positive in this basis of the second alphabet.
    pub fn difference_basis(&self) -> Basis<R> {
        let basis = self.basis(&DIFFERENCES, &[], Differences(self.laurent().clone()));
        basis.altered(|parts| parts.writing = Writing::Differences)
    }
}

struct Differences<R>(LaurentRing<R>);

impl<R: Ring> Differences<R> {
    /// Substitutes for each variable a combination of it and the earlier ones.
    fn substitute(&self, f: &Terms<R>, image: impl Fn(usize) -> Vec<(usize, i64)>) -> Terms<R> {
        let ring = self.0.base();
        let term = |(variable, c)| Laurent::variable(ring, variable).scale(ring, &ring.int(c));
        let point =
            (0..f.nb_variables()).map(|i| Laurent::sum(ring, image(i).into_iter().map(term))).into_vec();
        f.evaluate(&self.0, &point, &|c| self.0.constant(c.clone())).unwrap_or_default()
    }
}

impl<R: Ring> Family<R> for Differences<R> {
    fn element(&self, ring: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        let difference = |i: usize| if i == 0 { vec![(0, 1)] } else { vec![(i, 1), (i - 1, -1)] };
        Ok(Arc::new(self.substitute(&Laurent::term(index, ring.one()), difference)))
    }

    fn convert(&self, _: &R, monomials: &Terms<R>, _: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        Ok(self.substitute(monomials, |i| (0..=i).map(|j| (j, 1)).into_vec()))
    }
}
