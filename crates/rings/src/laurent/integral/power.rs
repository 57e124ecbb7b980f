//! Powers: by a recurrence, by squaring or by the binomial theorem.
//!
//! If `g = f^n` in one variable, then `f·g′ = n·f′·g`. With `f = 2 + x` and `n = 3`, the coefficient of
//! `x^(k−1)` says that `2k·g_k = (3 − (k − 1))·g_(k−1)`, which gives 8, 12, 6, 1 (J. C. P. Miller; for sparse
//! polynomials, Monagan and Pearce, 2012). A [grid](crate::laurent::grid) makes one variable of several.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::product::Sizes;
use super::{cost_of_product, height};
use crate::laurent::Laurent;
use crate::laurent::grid::{Extent, Grid};
use crate::laurent::push;
use crate::laurent::writer::Writer;
use crate::ring::{exact_quotient, pow_by_squaring};
use crate::vectors::IntoVec;
use crate::{Integer, LaurentRing, Ring, ZZ};

/// `f^n` over Z or GF(p). There are several terms, `n` is above 2, and the exponents of the power are within
/// the limit.
pub(super) fn power<R: Ring<Element = Integer>>(ring: &R, f: &Laurent<Integer>, n: u64) -> Laurent<Integer> {
    let (own, p) = (Extent::of(f, f.shape.variables as usize), ring.characteristic());
    let grid = Grid::new(&own.plus(n as i64 - 1, &own));
    let [recurrence, squaring, expansion] = Growth::new(f, &own, p.bits()).costs(n as f64, grid.as_ref());
    match (p.is_zero() && recurrence < squaring.min(expansion)).then(|| by_recurrence(f, n)).flatten() {
        Some(power) => power,
        None if squaring < expansion => pow_by_squaring(&LaurentRing::anonymous(ring), f, n),
        None => f.binomial_expansion(ring, n),
    }
}

/// The power over Z, if it has a grid.
pub(super) fn by_recurrence(f: &Laurent<Integer>, n: u64) -> Option<Laurent<Integer>> {
    let own = Extent::of(f, f.shape.variables as usize);
    let extent = own.plus(n as i64 - 1, &own);
    let grid = Grid::new(&extent)?;
    let mut writer = Writer::new(&grid, &extent, extent.shape());
    let terms = recurrence(&grid.positions(f, &own), &f.coefficients().into_vec(), n);
    terms.into_iter().for_each(|(position, c)| writer.push(position, c));
    Some(writer.finish())
}

/// How the powers of a polynomial grow.
struct Growth {
    terms: f64,
    bits: f64,
    /// Those of the modulus, or 0.
    most_bits: f64,
    /// The sides of its box, less one.
    widths: Vec<f64>,
    /// The greatest total degree, from the lowest corner of the box.
    degree: f64,
}

/// The number of ways to choose `k` of `kinds + 1` things, with repetition.
fn multisets(k: f64, kinds: f64) -> f64 {
    (1..=k.min(kinds).min(1000.0) as u32).map(|i| 1.0 + k.max(kinds) / f64::from(i)).product()
}

impl Growth {
    fn new(f: &Laurent<Integer>, extent: &Extent, most_bits: u64) -> Self {
        let widths =
            extent.spans.iter().map(|span| (span.high - span.low) as f64).filter(|&width| width > 0.0);
        let corner: i64 = extent.spans.iter().map(|span| span.low).sum();
        Self {
            terms: f.len() as f64,
            bits: height(&f.coefficients().into_vec()) as f64,
            most_bits: most_bits as f64,
            widths: widths.into_vec(),
            degree: (extent.degrees.1 - corner) as f64,
        }
    }

    /// The times of the three methods.
    fn costs(&self, n: f64, grid: Option<&Grid>) -> [f64; 3] {
        let dimension = grid.map_or(self.widths.len(), Grid::dimension) as f64;
        // The terms in a power of so many of the terms.
        let count = |k: f64, terms: f64| {
            let in_box: f64 = self.widths.iter().map(|width| k * width + 1.0).product();
            let in_grid = grid.map_or(in_box, |grid| grid.cells as f64 * (k / n).powf(dimension) + terms);
            multisets(k, terms - 1.0).min(in_box).min(in_grid).min(multisets(k * self.degree, dimension))
        };
        let bits = |k: f64| match self.most_bits {
            0.0 => k * (self.bits - 1.0 + self.terms.log2()),
            most => most,
        };
        let half = [count(n / 2.0, self.terms); 2];
        let span = grid.map(|grid| grid.cells as f64);
        let sizes = Sizes {
            terms: half,
            bits: [bits(n / 2.0) as u64; 2],
            mean_bits: [0.8 * bits(n / 2.0); 2],
            span,
            period: None,
        };
        let step = cost_of_product([0.8 * bits(n), self.bits]);
        // Simpson's rule, for the terms in all the powers of the tail.
        let last = count(n, self.terms - 1.0);
        let tails = last.max(n / 6.0 * (4.0 * count(n / 2.0, self.terms - 1.0) + last) * n / (n + dimension));
        [
            count(n, self.terms) * self.terms * (15.0 + step),
            if half[0] < 1e12 && bits(n) < 1e12 { 1.5 * sizes.method().1 } else { f64::INFINITY },
            tails
                * (self.terms.min(8.0 + self.terms / 8.0) * (4.0 + step)
                    + 40.0
                    + cost_of_product([bits(n / 2.0); 2])),
        ]
    }
}

/// A sum in 128 bits, with what does not fit there.
#[derive(Default)]
struct Sum {
    short: i128,
    long: Option<Integer>,
}

impl Sum {
    fn add(&mut self, factor: &Integer, c: &Integer) {
        let product = factor.to_i64().zip(c.to_i64()).map(|(a, b)| i128::from(a) * i128::from(b));
        match (product.and_then(|product| self.short.checked_add(product)), &mut self.long) {
            (Some(sum), _) => self.short = sum,
            (None, Some(long)) => *long += &(factor * c),
            (None, None) => self.long = Some(factor * c),
        }
    }

    /// The exact quotient by a number that is not 0.
    fn over(self, divisor: &Integer) -> Integer {
        match (self.long, divisor.to_i64().and_then(|divisor| self.short.checked_div(divisor.into()))) {
            (None, Some(quotient)) => quotient.into(),
            (long, _) => {
                let mut sum = long.unwrap_or(Integer::ZERO);
                sum += &self.short.into();
                exact_quotient(&ZZ, &sum, divisor)
            }
        }
    }
}

/// The terms of the power. Each later term of `f` has a stream of products with them, and a heap merges the
/// streams, as it does in [long division](crate::laurent::heap).
fn recurrence(positions: &[usize], f: &[&Integer], n: u64) -> Vec<(usize, Integer)> {
    let distance = |i: usize| positions[i] - positions[0];
    let (first, last) = (n as usize * positions[0], n as usize * positions[positions.len() - 1]);
    let mut g = vec![(first, ZZ.pow(f[0], n))];
    let mut heads: BinaryHeap<_> = (1..f.len()).map(|i| Reverse((first + distance(i), i))).collect();
    let (mut done, mut waiting) = (vec![0; f.len()], Vec::new());
    while let Some(&Reverse((position, _))) = heads.peek().filter(|head| head.0.0 <= last) {
        let mut sum = Sum::default();
        while let Some(mut head) = heads.peek_mut().filter(|head| head.0.0 == position) {
            crate::budget::spend(4);
            let i = head.0.1;
            let weight = (n as usize * distance(i)) as i64 - (g[done[i]].0 - first) as i64;
            sum.add(&(f[i] * &weight.into()), &g[done[i]].1);
            done[i] += 1;
            if let Some(next) = g.get(done[i]) {
                head.0.0 = next.0 + distance(i);
            } else {
                PeekMut::pop(head);
                waiting.push(i);
            }
        }
        let c = sum.over(&(f[0] * &(position - first).into()));
        if !c.is_zero() {
            heads.extend(waiting.drain(..).map(|i| Reverse((position + distance(i), i))));
            push(&mut g, (position, c));
        }
    }
    g
}
