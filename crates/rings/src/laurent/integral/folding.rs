//! A short cyclic array for a product of bounded total degree, which fills only a corner of its box.
//!
//! The first variable gets another stride, and positions are taken modulo a power of two. Products still add
//! positions, so any stride will do that keeps the monomials of the corner apart. The six of degree at most 2
//! in a box of 9 fit a cycle of 8, with the stride 6:
//!
//! ```text
//! position   0   1   2    3   4    5   6   7
//! monomial   1   y   y²       x²       x   xy
//! ```
//!
//! In four variables the corner is a twenty-fourth of the box, and some stride fits it into about a third.

use crate::budget;
use crate::laurent::grid::{Axis, Extent, Grid};
use crate::modular::Random;
use crate::vectors::IntoVec;

/// A shorter cycle is no whole leaf of a transform.
const LEAST_PERIOD: usize = 16;

/// A map from the positions of a grid to a cycle, which respects sums and is injective on a corner.
pub(super) struct Folding<'a> {
    first: Axis,
    others: &'a [Axis],
    /// The cells of the other axes.
    slice: usize,
    /// The bound on the sum of the digits, each counted as often as the step of its axis.
    degree: usize,
    pub(super) period: usize,
    stride: usize,
}

impl<'a> Folding<'a> {
    /// The shortest that so many tries at each length find, up to `longest`, for a polynomial of this extent.
    pub(super) fn find(grid: &'a Grid, extent: &Extent, longest: usize, tries: usize) -> Option<Self> {
        let (&first, others) = grid.axes.split_first()?;
        let lowest: i64 = extent.spans.iter().map(|span| span.low).sum();
        let (slice, degree) = (grid.cells / first.side, usize::try_from(extent.degrees.1 - lowest).ok()?);
        let (mut period, mut found, mut random) = (1 << longest.checked_ilog2()?, None, Random::default());
        while period >= slice.max(LEAST_PERIOD) {
            let candidate = |_| Self {
                first,
                others,
                slice,
                degree,
                period,
                stride: random.below(period as u64) as usize,
            };
            let Some(folding) = (0..tries).map(candidate).find(Self::is_injective) else { break };
            (found, period) = (Some(folding), period / 2);
        }
        found
    }

    /// Two monomials whose first digits differ by `k` meet if their other digits make up for `k` strides.
    fn is_injective(&self) -> bool {
        (1..self.first.side).all(|k| {
            budget::spend(1);
            let Some(left) = self.degree.checked_sub(k * self.first.step as usize) else { return true };
            let shift = (k.wrapping_mul(self.stride) & (self.period - 1)) as i64;
            let meets = |gap: i64| {
                gap.unsigned_abs() < self.slice as u64 && is_difference(self.others, gap, [self.degree, left])
            };
            !meets(shift) && !meets(shift - self.period as i64)
        })
    }

    pub(super) fn cell(&self, position: usize) -> usize {
        (position / self.slice).wrapping_mul(self.stride).wrapping_add(position % self.slice)
            & (self.period - 1)
    }

    /// The positions of the corner, in increasing order.
    pub(super) fn positions(&self) -> Vec<usize> {
        // Each holds the position of its first digits, and the degree that is left for the others.
        let mut starts = vec![(0, self.degree)];
        for axis in [&self.first].into_iter().chain(self.others) {
            let step = axis.step as usize;
            for (position, left) in std::mem::take(&mut starts) {
                for digit in 0..axis.side.min(left / step + 1) {
                    crate::laurent::push(&mut starts, (position * axis.side + digit, left - digit * step));
                }
            }
        }
        starts.into_iter().map(|(position, _)| position).into_vec()
    }
}

/// Whether `gap` is the position of a monomial less that of another, with these bounds on their degrees.
fn is_difference(axes: &[Axis], gap: i64, [above, below]: [usize; 2]) -> bool {
    let Some((last, rest)) = axes.split_last() else { return gap == 0 };
    budget::spend(1);
    let (higher, digit) = (gap.div_euclid(last.side as i64), gap.rem_euclid(last.side as i64) as usize);
    let less = |degree: usize, digit: usize| degree.checked_sub(digit * last.step as usize);
    less(above, digit).is_some_and(|above| is_difference(rest, higher, [above, below]))
        || (digit > 0
            && less(below, last.side - digit)
                .is_some_and(|below| is_difference(rest, higher + 1, [above, below])))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::{Integer, Laurent, ZZ};

    #[test]
    fn a_stride_is_accepted_exactly_if_no_two_monomials_share_a_cell() {
        let mut verdicts = [0; 2];
        for corners in
            [vec![[5, 0, 0], [0, 5, 0], [0, 0, 5]], vec![[6, 0, 0], [2, 3, 0], [0, 0, 2], [0, 1, 1]]]
        {
            let f = Laurent::from_terms(
                &ZZ,
                corners.iter().chain(&[[0; 3], [2, 1, 1], [2, 0, 0]]).map(|v| (v, Integer::ONE)),
            );
            let extent = Extent::of(&f, 3);
            let grid = Grid::new(&extent).unwrap();
            let found = Folding::find(&grid, &extent, 1024, 100).unwrap();
            for (period, stride) in
                [64, 128, 256].into_iter().flat_map(|period| (0..period).map(move |s| (period, s)))
            {
                let folding = Folding { period, stride, ..found };
                let is_apart =
                    folding.positions().into_iter().map(|position| folding.cell(position)).all_unique();
                assert_eq!(folding.is_injective(), is_apart, "{corners:?} {period} {stride}");
                verdicts[usize::from(is_apart)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
    }
}
