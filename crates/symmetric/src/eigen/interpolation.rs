//! Integer polynomials that are symmetric in q and t, from their values modulo primes.
//!
//! The values on the diagonal q = t are out of reach, so it is (q − t)·F that is interpolated: that vanishes
//! there, and changes its sign across it. Half of a square grid of points is then enough.

use polytower_rings::internal::{IntoVec, parallel};
use polytower_rings::{Error, ErrorKind, Integer, Result, budget};

use super::lanes::{Lanes, Prime, WIDTH};
use crate::Integral;
use crate::families::Frame;

/// The values of all the polynomials at sixteen points (q, t); `None` if one of those is a pole on the way.
pub(super) type Evaluator<'a> = Box<dyn Fn([&Lanes; 2]) -> Option<Vec<Lanes>> + Sync + 'a>;

/// What is known of the polynomials beforehand.
pub(super) struct Unknowns {
    pub(super) count: usize,
    /// In q, and in t.
    pub(super) degree: usize,
    /// No coefficient is as large as 2 to this power.
    pub(super) bits: f64,
    /// The work of one call of an evaluator.
    pub(super) steps: usize,
}

/// The place of a pair i ≤ j in a triangle.
fn triangle(i: usize, j: usize) -> usize {
    j * (j + 1) / 2 + i
}

impl Unknowns {
    pub(super) fn solve<'a>(&self, evaluator: &dyn Fn(Prime) -> Evaluator<'a>) -> Result<Vec<Integral>> {
        let side = self.degree + 1;
        budget::reserve((side as f64).powi(2) * (self.count + 4 * WIDTH) as f64, 2 * size_of::<Integer>());
        let mut found = vec![vec![Integer::ZERO; triangle(0, side)]; self.count];
        let (mut modulus, mut primes) = (Integer::ONE, Prime::all());
        while (modulus.bits() as f64) < self.bits + 2.0 {
            let too_large =
                || Error::new(ErrorKind::TooLarge, "the coefficients of the result are too large");
            let prime = primes.next().ok_or_else(too_large)?;
            let Some(residues) = self.modulo(prime, &evaluator(prime)) else { continue };
            let inverse = prime.reciprocal(prime.of_integer(&modulus)).unwrap_or(0);
            // Garner's digits, each as near to 0 as it can be.
            for (k, coefficients) in found.iter_mut().enumerate() {
                budget::spend(coefficients.len());
                for (c, residue) in coefficients.iter_mut().zip(&residues[k / WIDTH]) {
                    let error =
                        prime.minus(residue[k % WIDTH], if c.is_zero() { 0 } else { prime.of_integer(c) });
                    if error != 0 {
                        *c += &(&modulus * &prime.balanced(prime.times(error, inverse)).into());
                    }
                }
            }
            modulus = modulus * prime.value.into();
        }
        let frame = Frame { height: side, width: side };
        Ok(found.into_iter().map(|c| frame.polynomial(|i, j| &c[triangle(i.min(j), i.max(j))])).into_vec())
    }

    /// A triangle of coefficients for each sixteen polynomials.
    fn modulo(&self, prime: Prime, evaluator: &Evaluator) -> Option<Vec<Vec<Lanes>>> {
        let side = self.degree + 2;
        // With exponents this close together, no low power of one node is a power of another.
        let (base, first) = (prime.of_word(3), 64 * side as u32);
        let nodes = (0..side as u32).map(|i| prime.power(base, first + i)).into_vec();
        let inverse = inverse_of_vandermonde(prime, &nodes)?;
        let points = (1..side).flat_map(|j| (0..j).map(move |i| [i, j])).into_vec();
        let batches = points.chunks(WIDTH).into_vec();
        let steps = self.steps.saturating_mul(batches.len());
        let values = parallel::map(batches, steps, |batch| {
            let [q, t] =
                [0, 1].map(|axis| std::array::from_fn(|lane| nodes[batch[lane % batch.len()][axis]]));
            let (mut values, difference) = (evaluator([&q, &t])?, prime.sub(&q, &t));
            values.iter_mut().for_each(|value| *value = prime.mul(value, &difference));
            Some(values)
        });
        let values = values.into_iter().try_into_vec()?;

        let firsts = (0..self.count).step_by(WIDTH).into_vec();
        let steps = firsts.len().saturating_mul(side.saturating_pow(3));
        Some(parallel::map(firsts, steps, |first| {
            // From here on, the lanes are polynomials and not points.
            let mut grid = vec![[0; WIDTH]; side * side];
            for (k, &[i, j]) in points.iter().enumerate() {
                let value = std::array::from_fn(|lane| {
                    values[k / WIDTH].get(first + lane).map_or(0, |v| v[k % WIDTH])
                });
                (grid[j * side + i], grid[i * side + j]) = (value, prime.sub(&[0; WIDTH], &value));
            }
            let mut coefficients = vec![[0; WIDTH]; triangle(0, side - 1)];
            let mut previous = vec![[0; WIDTH]; side + 1];
            // The coefficient of q^a t^(b+1) in (q − t)·F is F[a − 1][b + 1] − F[a][b].
            for a in 0..side - 1 {
                let in_t = grid.chunks(side).map(|at_t| prime.combine(&inverse[a], at_t)).into_vec();
                for b in a..side - 1 {
                    previous[b] = prime.sub(&previous[b + 1], &prime.combine(&inverse[b + 1], &in_t));
                    coefficients[triangle(a, b)] = previous[b];
                }
            }
            coefficients
        }))
    }
}

/// Row e gives the coefficient of x^e from the values at the nodes, by Lagrange's formula.
fn inverse_of_vandermonde(prime: Prime, nodes: &[u32]) -> Option<Vec<Vec<[u32; 2]>>> {
    let plus = |a, b| prime.minus(a, prime.minus(0, b));
    // The product of all the x − node, from its highest coefficient.
    let mut product = vec![prime.one];
    for &node in nodes {
        budget::spend(nodes.len());
        product.push(0);
        (1..product.len())
            .rev()
            .for_each(|e| product[e] = prime.minus(product[e], prime.times(node, product[e - 1])));
    }
    let mut rows = vec![Vec::new(); nodes.len()];
    for (&node, j) in nodes.iter().zip(0..) {
        budget::spend(4 * nodes.len());
        let horner = |value: &mut u32, c: &u32| {
            *value = plus(prime.times(*value, node), *c);
            Some(*value)
        };
        let quotient = product[..nodes.len()].iter().scan(0, horner).into_vec();
        let scale = prime.reciprocal(quotient.iter().scan(0, horner).last()?)?;
        rows.iter_mut().rev().zip(quotient).for_each(|(row, c)| row.push([prime.times(c, scale), j]));
    }
    Some(rows)
}
