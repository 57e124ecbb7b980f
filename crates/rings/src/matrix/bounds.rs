//! Bounds on the degrees and coefficients of the minors in Cramer's rule. They are what makes an
//! interpolated minor certain.

use itertools::Itertools;

use super::nodes::Staircase;
use crate::modular::Polynomial;
use crate::sorting::arrange;
use crate::vectors::IntoVec;
use crate::{Integer, budget, limits};

/// In more variables than this, the monomials below any degree are too many.
const MAX_VARIABLES: usize = 62;
/// The least number of bits in the primes of [`Fields`](crate::modular::Fields).
const PRIME_BITS: f64 = 61.0;

/// The least and the greatest exponent of each variable in an entry, unless that is zero.
type Ranges = Option<Vec<(i32, i32)>>;

/// One variable of a matrix, with a power of it taken out of each row and then out of each column.
pub(super) struct Axis {
    pub(super) variable: usize,
    pub(super) of_rows: Vec<i64>,
    pub(super) of_columns: Vec<i64>,
    /// A bound on the degree of the minors of what is left.
    degree: f64,
}

impl Axis {
    fn new(variable: usize, ranges: &[Vec<Ranges>]) -> Self {
        let (height, width) = (ranges.len(), ranges[0].len());
        budget::spend(height * width);
        let range =
            |i: usize, j: usize| Some(ranges[i][j].as_ref()?.get(variable).copied().unwrap_or((0, 0)));
        let low = |i, j| Some(i64::from(range(i, j)?.0));
        let of_rows =
            (0..height).map(|i| (0..height).filter_map(|j| low(i, j)).min().unwrap_or(0)).into_vec();
        let of_column = |j| (0..height).filter_map(|i| Some(low(i, j)? - of_rows[i])).min().unwrap_or(0);
        let of_columns = (0..width).map(of_column).into_vec();
        let degree = |i, j| range(i, j).map_or(0, |(_, high)| i64::from(high) - of_rows[i] - of_columns[j]);
        let degree = largest_minor(height, width, &|i, j| degree(i, j) as f64, greatest);
        Self { variable, of_rows, of_columns, degree }
    }

    /// The exponent that is left in a term of the entry in row `i` and column `j`.
    pub(super) fn exponent(&self, term: &[i32], i: usize, j: usize) -> i64 {
        i64::from(term.get(self.variable).copied().unwrap_or(0)) - self.of_rows[i] - self.of_columns[j]
    }
}

pub(super) struct Bounds {
    /// At least one, by increasing degree.
    pub(super) axes: Vec<Axis>,
    /// Holds the monomials of every minor.
    pub(super) monomials: Staircase,
    /// The logarithm of a bound on the coefficients.
    pub(super) bits: f64,
    /// The characteristic, if it has points enough to serve as the only prime.
    pub(super) own_prime: Option<u64>,
}

impl Bounds {
    /// `None` if they are too large to be of use.
    pub(super) fn new(rows: &[Vec<Polynomial>], characteristic: &Integer) -> Option<Self> {
        let (height, width) = (rows.len(), rows[0].len());
        let of_entry = |f: &Polynomial| (!f.is_empty()).then(|| f.exponent_ranges());
        let ranges = rows.iter().map(|row| row.iter().map(of_entry).into_vec()).into_vec();
        let occurring = ranges.iter().flatten().flatten().flat_map(|r| r.iter().positions(|&r| r != (0, 0)));
        let variables = occurring.unique().pad_using(1, |_| 0).into_vec();
        if variables.len() > MAX_VARIABLES {
            return None;
        }
        let mut axes = variables.into_iter().map(|variable| Axis::new(variable, &ranges)).into_vec();
        arrange(&mut axes, |a, b| a.degree.total_cmp(&b.degree));
        let total_degree = |i: usize, j: usize| {
            let degrees =
                rows[i][j].terms().map(|(v, _)| axes.iter().map(|axis| axis.exponent(&v, i, j)).sum());
            degrees.max().unwrap_or(0_i64) as f64
        };
        let total = largest_minor(height, width, &total_degree, greatest);
        let monomials =
            Staircase::new(axes.iter().map(|axis| axis.degree as usize).into_vec(), total as usize)?;
        // Hadamard's inequality, on the unit torus (Goldstein and Graham, 1974).
        let norm = |i: usize, j: usize| log_sum(&rows[i][j].coefficients().map(log).into_vec());
        let length = |norms: &[f64]| log_sum(&norms.iter().map(|norm| 2.0 * norm).into_vec()) / 2.0;
        let bits = largest_minor(height, width, &norm, length);
        // A solution is interpolated only from points where the matrix is nonsingular.
        let needed = if width > height { 16.0 * monomials.count() } else { total };
        let own_prime = characteristic.to_i64().filter(|&p| p as f64 > needed).map(i64::unsigned_abs);
        (bits < limits::MAX_INTEGER_BITS as f64 / 2.0).then_some(Self { axes, monomials, bits, own_prime })
    }

    /// How many primes determine the coefficients. One bit is for the sign, and one for rounding.
    pub(super) fn nb_primes(&self) -> usize {
        ((self.bits + 2.0) / PRIME_BITS).ceil() as usize
    }
}

/// A bound on a measure of the maximal minors of `[A | B]` with at most one column of `B`. The
/// measure is not negative, and that of a determinant is at most the sum of those of its rows, or of
/// its columns. `of_line` gives the measure of a row or column from those of its entries.
fn largest_minor(
    height: usize,
    width: usize,
    of_entry: &dyn Fn(usize, usize) -> f64,
    of_line: fn(&[f64]) -> f64,
) -> f64 {
    let entries = (0..height).map(|i| (0..width).map(|j| of_entry(i, j)).into_vec()).into_vec();
    let of_row = |row: &Vec<f64>| {
        budget::spend(width);
        let right_side = (width > height).then(|| greatest(&row[height..]));
        of_line(&row[..height].iter().copied().chain(right_side).into_vec())
    };
    let columns = (0..width).map(|j| of_line(&entries.iter().map(|row| row[j]).into_vec())).into_vec();
    let (left, right) = columns.split_at(height);
    let gain = greatest(right) - left.iter().copied().fold(f64::INFINITY, f64::min);
    f64::min(entries.iter().map(of_row).sum(), left.iter().sum::<f64>() + gain.max(0.0))
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// An upper bound on the binary logarithm of the absolute value.
fn log(n: &Integer) -> f64 {
    n.to_i64().map_or(n.bits() as f64, |small| (small as f64).abs().log2())
}

/// The logarithm of a sum, from those of its terms. The empty sum counts as 1.
fn log_sum(logs: &[f64]) -> f64 {
    let top = greatest(logs);
    top + logs.iter().map(|log| (log - top).exp2()).sum::<f64>().max(1.0).log2()
}
