//! A short cyclic array for a product of bounded total degree, which fills only a corner of its box.
//!
//! Each variable gets a weight, and a monomial the sum of its weights modulo a power of two. Products still add
//! positions, so any weights will do that keep the monomials of the corner apart. The six of degree at most 2
//! in a box of 9 fit a cycle of 8, with the weights 3 and 1:
//!
//! ```text
//! position   0   1   2    3   4    5   6    7
//! monomial   1   y   y²   x   xy       x²
//! ```
//!
//! In four variables the corner is a twenty-fourth of the box, and random weights soon fit it into a third.

use crate::budget;
use crate::laurent::grid::{Extent, Grid};
use crate::modular::Random;

/// The mean number of differences of monomials to which random weights may give position 0. One try in
/// `e` to this power has none.
const COLLISIONS: f64 = 4.0;
/// The tries for one period, before it is doubled.
const TRIES: u8 = 200;

/// The monomials of a grid whose digits have a bounded sum.
pub(super) struct Corner<'a> {
    grid: &'a Grid,
    /// The bound, with each digit counted as often as the step of its axis.
    degree: usize,
}

/// Monomials that differ in the last axis alone: the position of the first in the grid, and their number.
type Row = (usize, usize);

impl<'a> Corner<'a> {
    /// The one that holds a polynomial of this extent.
    pub(super) fn new(grid: &'a Grid, extent: &Extent) -> Self {
        let lowest: i64 = extent.spans.iter().map(|span| span.low).sum();
        Self { grid, degree: usize::try_from(extent.degrees.1 - lowest).unwrap_or(usize::MAX) }
    }

    /// A power of two that random weights are likely to fit. A simplex of side `n` in dimension `d` has
    /// `Σ C(d, k)² C(n − k + d, d)` differences of points (Conway and Sloane, *Low-dimensional lattices VII*, 1997).
    pub(super) fn period(&self) -> f64 {
        let least_step = self.grid.axes.iter().map(|axis| axis.step).min().unwrap_or(1);
        let (d, n) = (self.grid.dimension(), self.degree / least_step as usize);
        let choose = |a: f64, b: usize| (0..b).map(|i| (a - i as f64) / (b - i) as f64).product::<f64>();
        let differences: f64 =
            (0..=d.min(n)).map(|k| choose(d as f64, k).powi(2) * choose((n - k) as f64 + d as f64, d)).sum();
        let (least, mut period) =
            ((differences / 2.0 / COLLISIONS).max(2.0 * choose(n as f64 + d as f64, d)), 16.0);
        while period < least {
            period *= 2.0;
        }
        period
    }

    /// In the order of the grid.
    fn rows(&self) -> Vec<Row> {
        // Each holds the position of its first digits, and the degree that is left for the others.
        let mut starts = vec![(0, self.degree)];
        let Some((last, outer)) = self.grid.axes.split_last() else { return vec![(0, 1)] };
        for axis in outer {
            let step = axis.step as usize;
            for (position, left) in std::mem::take(&mut starts) {
                for digit in 0..axis.side.min(left / step + 1) {
                    crate::laurent::push(&mut starts, (position * axis.side + digit, left - digit * step));
                }
            }
        }
        let row = |(position, left): (usize, usize)| {
            (position * last.side, last.side.min(left / last.step as usize + 1))
        };
        starts.into_iter().map(row).collect()
    }

    /// Weights that keep it apart, with the least period that a few tries find.
    pub(super) fn folded(&self) -> Folding<'a> {
        let mut folding = Folding {
            grid: self.grid,
            period: self.period() as usize,
            weights: Vec::new(),
            rows: self.rows(),
        };
        let mut random = Random::default();
        loop {
            budget::reserve(folding.period as f64, 1);
            let mut marks = vec![0; folding.period];
            for attempt in 1..=TRIES {
                folding.weights = (1..self.grid.dimension())
                    .map(|_| random.below(folding.period as u64) as usize)
                    .collect();
                if folding.cells().all(|(_, cell)| std::mem::replace(&mut marks[cell], attempt) != attempt) {
                    return folding;
                }
            }
            folding.period *= 2;
        }
    }
}

/// A map from the positions of a grid to a cycle, which respects sums and is injective on a corner.
pub(super) struct Folding<'a> {
    grid: &'a Grid,
    pub(super) period: usize,
    /// Those of the axes but the last, whose weight is 1.
    weights: Vec<usize>,
    rows: Vec<Row>,
}

impl Folding<'_> {
    pub(super) fn cell(&self, mut position: usize) -> usize {
        let (mut cell, weights) = (0_usize, self.weights.iter().chain(&[1]).rev());
        for (axis, weight) in self.grid.axes.iter().rev().zip(weights) {
            cell = cell.wrapping_add(weight.wrapping_mul(position % axis.side));
            position /= axis.side;
        }
        cell & (self.period - 1)
    }

    /// The positions of the corner, in increasing order, each with its cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().flat_map(move |&(start, length)| {
            budget::spend(self.weights.len() + length);
            let first = self.cell(start);
            (0..length).map(move |i| (start + i, (first + i) & (self.period - 1)))
        })
    }
}
