//! Arithmetic modulo a monic polynomial, on lists of coefficients.

use super::dense;
use crate::laurent::cyclotomic;
use crate::vectors::IntoVec;
use crate::{Laurent, Ring};

/// A monic polynomial of positive degree.
#[derive(Debug, PartialEq)]
pub(super) struct Modulus<E> {
    pub(super) coefficients: Vec<E>,
    /// `n`, if this is the cyclotomic polynomial Φ_n.
    pub(super) order: Option<usize>,
    /// Whether this is a power of the variable.
    pub(super) truncates: bool,
}

impl<E: Clone + PartialEq> Modulus<E> {
    pub(super) fn new<R: Ring<Element = E>>(ring: &R, coefficients: Vec<E>) -> Self {
        let degree = coefficients.len() - 1;
        let is_phi = |&n: &i32| {
            dense::to_sparse(ring, &coefficients) == cyclotomic::polynomial(n).map(ring, |c| ring.integer(c))
        };
        let is_plausible = degree == 1 || coefficients.iter().eq(coefficients.iter().rev());
        let order = is_plausible.then(|| cyclotomic::orders_of_degree(degree as i32).find(is_phi)).flatten();
        let truncates = dense::terms(ring, &coefficients).count() == 1;
        Self { order: order.map(|n| n as usize), truncates, coefficients }
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The same polynomial, over the polynomials over its ring.
    pub(super) fn over_polynomials<R: Ring<Element = E>>(&self, ring: &R) -> Modulus<Laurent<E>> {
        let coefficients = self.coefficients.iter().map(|c| Laurent::constant(ring, c.clone())).into_vec();
        Modulus { coefficients, order: self.order, truncates: self.truncates }
    }

    pub(super) fn reduce<R: Ring<Element = E>>(&self, ring: &R, mut f: Vec<E>) -> Vec<E> {
        // Φ_n may have many terms, but its multiple x^n − 1 has two.
        if let Some(n) = self.order.filter(|&n| f.len() > n) {
            let (low, high) = f.split_at_mut(n);
            dense::terms(ring, high).for_each(|(i, c)| ring.add_assign(&mut low[i % n], c));
            f.truncate(n);
        }
        dense::divide_by_monic(ring, &mut f, &self.coefficients);
        dense::trim(ring, f)
    }

    /// `total + a · b`.
    pub(super) fn plus_product<R: Ring<Element = E>>(
        &self,
        ring: &R,
        total: Vec<E>,
        a: &[E],
        b: &[E],
    ) -> Vec<E> {
        self.reduce(ring, dense::plus_product(ring, total, a, b))
    }

    pub(super) fn product<R: Ring<Element = E>>(&self, ring: &R, a: &[E], b: &[E]) -> Vec<E> {
        self.plus_product(ring, Vec::new(), a, b)
    }
}
