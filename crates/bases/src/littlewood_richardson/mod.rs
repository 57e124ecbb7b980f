//! The Littlewood–Richardson rule: `s_λ s_μ` counts the fillings of skew shapes `ν/λ` with `μ_j` letters
//! `j` whose reading word is a lattice word (Macdonald, *Symmetric Functions and Hall Polynomials*, I.9).
//!
//! Partitions have no trailing zeros. Call these inside a budget.

mod fillings;
mod strips;
#[cfg(test)]
mod tests;

use itertools::iproduct;
use polytower_rings::internal::{Builder, IntoVec, Total};
use polytower_rings::{Exponents, Integer, Laurent, Ring, ZZ, budget, limits};
use strips::Frame;

use crate::Terms;
use crate::terms::from_integers;

/// The terms of `s_λ s_μ` with at most `max_rows` rows, in no particular order.
pub fn product(lambda: &[u32], mu: &[u32], max_rows: usize) -> Vec<(Vec<u32>, Integer)> {
    let mut terms = Vec::new();
    for_each_term(lambda, mu, max_rows, &mut |nu, c| terms.push((trimmed(nu).to_vec(), c)));
    terms
}

/// The terms of the skew function `s_{outer/inner}`, in no particular order.
pub fn skew(outer: &[u32], inner: &[u32]) -> Vec<(Vec<u32>, Integer)> {
    // In a rectangle, c(ν; λ, μ) is symmetric in λ, μ and the complement of ν.
    let rectangle = vec![part(outer, 0); outer.len()];
    let complement = |shape: &[u32]| -> Vec<u32> {
        (0..outer.len()).rev().map(|i| outer[0] - part(shape, i)).take_while(|&length| length > 0).into_vec()
    };
    let mut terms = Vec::new();
    Frame::new(&complement(outer), inner, rectangle).fill(&mut |nu, c| terms.push((complement(nu), c)));
    terms
}

/// The coefficient of `s_ν` in `s_λ s_μ`.
pub fn coefficient(lambda: &[u32], mu: &[u32], nu: &[u32]) -> Integer {
    let mut found = Integer::ZERO;
    if size(lambda) + size(mu) == size(nu) {
        Frame::new(lambda, mu, nu.to_vec()).fill(&mut |_, c| found = c);
    }
    found
}

fn for_each_term(lambda: &[u32], mu: &[u32], max_rows: usize, visit: &mut dyn FnMut(&[u32], Integer)) {
    let width = budget::or_refuse(limits::exponent(i64::from(part(lambda, 0)) + i64::from(part(mu, 0))));
    let rows = max_rows.min(lambda.len() + mu.len());
    Frame::new(lambda, mu, vec![width.unsigned_abs(); rows]).fill(visit);
}

fn part(shape: &[u32], row: usize) -> u32 {
    shape.get(row).copied().unwrap_or(0)
}

fn size(shape: &[u32]) -> u64 {
    shape.iter().map(|&length| u64::from(length)).sum()
}

fn conjugate(shape: &[u32]) -> Vec<u32> {
    (0..part(shape, 0)).map(|column| shape.partition_point(|&length| length > column) as u32).into_vec()
}

fn trimmed(shape: &[u32]) -> &[u32] {
    &shape[..shape.partition_point(|&length| length > 0)]
}

/// The shape of the Schur polynomial in `k` variables that has this Lehmer code, if it is one.
fn shape_of(code: &[i32], k: usize) -> Option<Vec<u32>> {
    let entries = (0..k).rev().map(|i| code.get(i).map_or(0, |entry| entry.unsigned_abs()));
    let shape = entries.into_vec();
    let is_schur = code.iter().skip(k).all(|&entry| entry == 0) && shape.is_sorted_by(|a, b| a >= b);
    is_schur.then(|| trimmed(&shape).to_vec())
}

/// A product of two combinations of Schubert polynomials that are all symmetric in the same variables.
pub(crate) struct SchurFactors {
    /// The shape of each term, for each factor.
    shapes: [Vec<Vec<u32>>; 2],
    k: usize,
}

impl SchurFactors {
    pub(crate) fn of<C>(f: &Laurent<C>, g: &Laurent<C>) -> Option<Self> {
        let k = f.nb_variables().max(g.nb_variables());
        let shapes = |f: &Laurent<C>| f.terms().map(|(code, _)| shape_of(&code, k)).try_into_vec();
        Some(Self { shapes: [shapes(f)?, shapes(g)?], k })
    }

    /// The product of the combinations that it was made of, or its term at one code.
    pub(crate) fn product<R: Ring>(
        &self,
        ring: &R,
        [f, g]: [&Terms<R>; 2],
        only: Option<&[i32]>,
    ) -> Terms<R> {
        let mut total = Total::default();
        for (i, j) in iproduct!(0..f.len(), 0..g.len()) {
            let product = from_integers(ring, self.of_terms(i, j, only));
            let c = ring.mul(f.coefficient_at(i), g.coefficient_at(j));
            total.add(ring, if ring.is_one(&c) { product } else { product.scale(ring, &c) });
        }
        total.finish(ring)
    }

    fn of_terms(&self, i: usize, j: usize, only: Option<&[i32]>) -> Laurent<Integer> {
        let (lambda, mu, mut terms) = (&self.shapes[0][i], &self.shapes[1][j], Builder::default());
        match only {
            Some(code) => shape_of(code, self.k)
                .into_iter()
                .for_each(|nu| terms.push(code, coefficient(lambda, mu, &nu))),
            None => for_each_term(lambda, mu, self.k, &mut |nu, c| {
                terms.push(&(0..self.k).rev().map(|row| part(nu, row) as i32).collect::<Exponents>(), c);
            }),
        }
        terms.finish(&ZZ)
    }
}
