//! Products on a Grassmannian, by the Littlewood–Richardson rule.

use itertools::{Itertools, iproduct};
use polytower_rings::internal::{Builder, IntoVec, arrange_by_key};
use polytower_rings::{Exponents, Integer, Ring, budget};

use super::FlagVariety;
use crate::Terms;
use crate::littlewood_richardson::{product, skew};

/// Its classes are the partitions inside a box. A code lists the parts from the last row to the first.
pub(crate) struct Grassmannian {
    rows: usize,
    columns: u32,
}

impl Grassmannian {
    pub(crate) fn of(variety: &FlagVariety) -> Option<Self> {
        let [rows, n] = variety.ends[..] else { return None };
        Some(Self { rows, columns: (n - rows) as u32 })
    }

    /// The product in cohomology, or with a `q` in quantum cohomology.
    pub(crate) fn product<R: Ring>(
        &self,
        ring: &R,
        [f, g]: [&Terms<R>; 2],
        q: Option<&R::Element>,
    ) -> Terms<R> {
        let mut terms = Builder::default();
        for ((u, a), (v, b)) in iproduct!(f.terms(), g.terms()) {
            let [lambda, mu] =
                [u, v].map(|code| self.shape(|i| code.get(i).map_or(0, |entry| entry.unsigned_abs())));
            let scale = ring.mul(a, b);
            let mut push = |code: &[i32], c: &Integer, scale: &R::Element| {
                terms.push(code, ring.mul(&ring.integer(c), scale))
            };
            if let Some(q) = q {
                let mut scales = vec![scale];
                for (nu, c) in product(&lambda, &mu, self.rows) {
                    let Some((code, hooks, is_negative)) = self.without_rim_hooks(&nu) else { continue };
                    while scales.len() <= hooks {
                        scales.push(ring.mul(&scales[scales.len() - 1], q));
                    }
                    push(&code, &if is_negative { -c } else { c }, &scales[hooks]);
                }
            } else {
                // The complements of the terms inside the box are those of a skew function.
                for (complement, c) in skew(&self.shape(|i| self.columns - part(&lambda, i)), &mu) {
                    let code = (0..self.rows).map(|i| (self.columns - part(&complement, i)) as i32);
                    push(&code.collect::<Exponents>(), &c, &scale);
                }
            }
        }
        terms.finish(ring)
    }

    fn shape(&self, code: impl Fn(usize) -> u32) -> Vec<u32> {
        (0..self.rows).rev().map(code).take_while(|&length| length > 0).into_vec()
    }

    /// The rule of Bertram, Ciocan-Fontanine and Fulton (1999): the code that is left when rim hooks of `n` cells
    /// are taken off, their number, and the sign. Each lowers one value of the permutation by `n`.
    fn without_rim_hooks(&self, shape: &[u32]) -> Option<(Exponents, usize, bool)> {
        let (k, n) = (self.rows, self.rows + self.columns as usize);
        budget::spend(k * k);
        let values = (0..k).map(|i| i + part(shape, k - 1 - i) as usize);
        let (hooks, mut values): (usize, Vec<_>) =
            (values.clone().map(|value| value / n).sum(), values.map(|value| value % n).into_vec());
        let inversions = values.iter().tuple_combinations().filter(|(a, b)| a > b).count();
        arrange_by_key(&mut values, |&value| value);
        let code = || values.iter().enumerate().map(|(i, value)| (value - i) as i32).collect();
        values.is_sorted_by(|a, b| a < b).then(|| (code(), hooks, (inversions + hooks * (k - 1)) % 2 == 1))
    }
}

fn part(shape: &[u32], row: usize) -> u32 {
    shape.get(row).copied().unwrap_or(0)
}
