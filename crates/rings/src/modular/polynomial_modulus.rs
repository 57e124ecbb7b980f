//! Arithmetic modulo one polynomial over a finite field.

use super::univariate::{
    leading, low_product, matrix_times, product, quotient, remainder_after, sum, transposed,
};
use super::{Dense, ImageField, Residue};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// A nonzero polynomial, prepared for many divisions.
pub(crate) struct PolynomialModulus<'a, F: ImageField> {
    pub(super) field: &'a F,
    pub(super) polynomial: &'a [F::Value],
    /// One over the reversed polynomial, as a power series. It turns a long division into a product.
    reciprocal: Vec<F::Value>,
}

impl<'a, F: ImageField> PolynomialModulus<'a, F> {
    pub(crate) fn new(field: &'a F, polynomial: &'a [F::Value]) -> Self {
        if polynomial.len() / 2 < field.long_length() {
            return Self { field, polynomial, reciprocal: Vec::new() };
        }
        Self::for_quotients(field, polynomial, polynomial.len() - 1)
    }

    /// Prepared for quotients of up to `length` terms, by Newton's iteration.
    pub(super) fn for_quotients(field: &'a F, polynomial: &'a [F::Value], length: usize) -> Self {
        let reversed = polynomial.iter().rev().take(length).cloned().into_vec();
        let mut reciprocal = vec![field.inverse(&leading(polynomial))];
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let (known, wanted) = (reciprocal.len(), length.div_ceil(1 << halvings));
            let error = low_product(field, &reversed, &reciprocal, wanted);
            let correction = low_product(field, &error[known..], &reciprocal, wanted - known);
            reciprocal.extend(correction.iter().map(|c| field.neg(c)));
        }
        Self { field, polynomial, reciprocal }
    }

    pub(super) fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    pub(crate) fn quotient(&self, a: &[F::Value]) -> Dense<F> {
        let length = a.len().saturating_sub(self.degree());
        if length > self.reciprocal.len() {
            return quotient(self.field, a, self.polynomial);
        }
        let reversed = a.iter().rev().take(length).cloned().into_vec();
        low_product(self.field, &reversed, &self.reciprocal, length).into_iter().rev().into_vec()
    }

    pub(crate) fn reduce(&self, a: Dense<F>) -> Dense<F> {
        if a.len() <= self.degree() {
            return a;
        }
        let quotient = self.quotient(&a);
        remainder_after(self.field, a, self.polynomial, &quotient)
    }

    pub(crate) fn mul(&self, a: &[F::Value], b: &[F::Value]) -> Dense<F> {
        self.reduce(product(self.field, a, b))
    }

    pub(crate) fn pow(&self, a: &[F::Value], n: &Integer) -> Dense<F> {
        n.binary_digits().fold(vec![Residue::ONE], |power, digit| {
            let square = self.mul(&power, &power);
            if digit { self.mul(&square, a) } else { square }
        })
    }
}

/// The map `a ↦ a(h)` modulo a polynomial, after Brent and Kung (1978): a matrix of the first powers of
/// `h` evaluates blocks of `a`, and Horner's scheme joins them.
pub(super) struct Composition<'a, F: ImageField> {
    modulus: &'a PolynomialModulus<'a, F>,
    rows: Vec<Dense<F>>,
    block: usize,
    /// `h` to the power `block`.
    stride: Dense<F>,
}

impl<'a, F: ImageField> Composition<'a, F> {
    /// The length of the blocks that is best for this many uses.
    pub(super) fn block(degree: usize, uses: usize) -> usize {
        (degree * uses).isqrt().clamp(1, degree)
    }

    pub(super) fn new(modulus: &'a PolynomialModulus<'a, F>, h: &[F::Value], uses: usize) -> Self {
        let block = Self::block(modulus.degree(), uses);
        budget::reserve(2.0 * block as f64 * modulus.degree() as f64, size_of::<F::Value>());
        let mut powers = vec![vec![Residue::ONE]];
        (0..block).for_each(|k| powers.push(modulus.mul(&powers[k], h)));
        Self { modulus, rows: transposed(&powers[..block]), block, stride: powers.swap_remove(block) }
    }

    pub(super) fn apply(&self, a: &[F::Value]) -> Dense<F> {
        let field = self.modulus.field;
        a.chunks(self.block).rev().fold(Vec::new(), |higher, block| {
            sum(field, self.modulus.mul(&higher, &self.stride), &matrix_times(field, &self.rows, block))
        })
    }
}
