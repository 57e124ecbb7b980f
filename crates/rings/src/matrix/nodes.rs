//! Interpolation on the exponent vectors below a degree in each variable and below a total degree.
//!
//! The vector `e` stands both for the monomial `x^e` and for the node `origin + e`. With degrees 2
//! and 1, and total degree 2, the vectors are numbered in lexicographic order:
//!
//! ```text
//! (0,0) (0,1) (1,0) (1,1) (2,0)     lines along the first axis:  0 2 4, 1 3
//!   0     1     2     3     4       lines along the second axis: 0 1, 2 3, 4
//! ```
//!
//! Such a set is closed downwards, so Newton's method works one axis at a time (Werner, 1980).

use crate::budget;
use crate::modular::FiniteField;
use crate::vectors::IntoVec;

/// Interpolation along a line takes quadratic time.
const MAX_DEGREE: usize = 1 << 16;
const MAX_NODES: f64 = (1 << 26) as f64;

/// The set of vectors, before they are listed.
pub(super) struct Staircase {
    degrees: Vec<usize>,
    total: usize,
    count: f64,
}

impl Staircase {
    /// `None` if it is too large to list.
    pub(super) fn new(degrees: Vec<usize>, total: usize) -> Option<Self> {
        let degrees = degrees.into_iter().map(|degree| degree.min(total)).into_vec();
        let fits = |cells: u64, &degree: &usize| {
            cells.checked_mul(degree as u64 + 1).filter(|_| degree <= MAX_DEGREE)
        };
        degrees.iter().try_fold(1, fits)?;
        let total = total.min(degrees.iter().sum());
        // For each total degree, how many vectors in the axes so far do not pass it.
        let mut counts = vec![1_u64; total + 1];
        for &degree in &degrees {
            budget::spend(total);
            let mut window = 0;
            let slid = (0..=total).map(|d| {
                window -= d.checked_sub(degree + 1).map_or(0, |past| counts[past]);
                window += counts[d];
                window
            });
            counts = slid.into_vec();
        }
        let count = counts[total] as f64;
        (count <= MAX_NODES).then_some(Self { degrees, total, count })
    }

    pub(super) fn count(&self) -> f64 {
        self.count
    }

    /// The sum of the degrees in each variable.
    pub(super) fn perimeter(&self) -> f64 {
        self.degrees.iter().sum::<usize>() as f64
    }

    pub(super) fn nodes(&self) -> Nodes<'_> {
        budget::reserve(self.count, 32 + 16 * self.degrees.len());
        // Each prefix of a vector, with the total degree that it leaves for the other axes.
        let mut prefixes = vec![(0_u64, self.total)];
        for &degree in &self.degrees {
            let longer = prefixes.iter().flat_map(|&(code, room)| {
                budget::spend(1 + degree.min(room));
                (0..=degree.min(room)).map(move |e| (code * (degree as u64 + 1) + e as u64, room - e))
            });
            prefixes = longer.into_vec();
        }
        let (mut lines, mut stride) = (Vec::new(), 1);
        for &degree in self.degrees.iter().rev() {
            let side = degree as u64 + 1;
            let line = |&(start, room): &(u64, usize)| {
                budget::spend(8 * degree.min(room) + 1);
                let number = |e| prefixes.partition_point(|&(code, _)| code < start + e as u64 * stride);
                (0..=degree.min(room)).map(number).into_vec()
            };
            lines.push(
                prefixes.iter().filter(|(code, _)| (code / stride).is_multiple_of(side)).map(line).into_vec(),
            );
            stride *= side;
        }
        lines.reverse();
        Nodes { degrees: &self.degrees, codes: prefixes.into_iter().map(|(code, _)| code).into_vec(), lines }
    }
}

pub(super) struct Nodes<'a> {
    degrees: &'a [usize],
    /// Each vector as a number in the mixed radix of the degrees plus 1.
    codes: Vec<u64>,
    /// For each axis, the numbers of the vectors on each line along it.
    lines: Vec<Vec<Vec<usize>>>,
}

impl Nodes<'_> {
    pub(super) fn len(&self) -> usize {
        self.codes.len()
    }

    pub(super) fn vector(&self, number: usize) -> Vec<u64> {
        let (mut code, mut vector) = (self.codes[number], vec![0; self.degrees.len()]);
        for (e, &degree) in vector.iter_mut().zip(self.degrees).rev() {
            (*e, code) = (code % (degree as u64 + 1), code / (degree as u64 + 1));
        }
        vector
    }

    pub(super) fn lines_along_last_axis(&self) -> &[Vec<usize>] {
        &self.lines[self.lines.len() - 1]
    }

    /// Turns values at the nodes into coefficients, for several polynomials laid one after another.
    /// The characteristic must pass every degree.
    pub(super) fn interpolate(&self, field: &FiniteField, origin: &[u64], values: &mut [u64]) {
        let longest = self.degrees.iter().copied().max().unwrap_or(0) as u64;
        let mut over_factorials = vec![1];
        for k in 1..=longest {
            over_factorials.push(field.div(over_factorials[k as usize - 1], k));
        }
        let mut line_values = Vec::new();
        let mut along = |values: &mut [u64], axis: usize, change: &dyn Fn(&mut [u64])| {
            for line in self.lines[axis].iter().filter(|line| line.len() > 1) {
                line_values.clear();
                line_values.extend(line.iter().map(|&number| values[number]));
                change(&mut line_values);
                line.iter().zip(&line_values).for_each(|(&number, &value)| values[number] = value);
            }
        };
        for values in values.chunks_exact_mut(self.len()) {
            for axis in 0..origin.len() {
                along(values, axis, &|line| to_newton(field, line, &over_factorials));
            }
            for (axis, &start) in origin.iter().enumerate() {
                along(values, axis, &|line| from_newton(field, line, start));
            }
        }
    }
}

/// Divided differences at nodes one apart: the `k`th difference, over `k!`.
fn to_newton(field: &FiniteField, line: &mut [u64], over_factorials: &[u64]) {
    for k in 1..line.len() {
        budget::spend(1 + (line.len() - k) / 4);
        let mut previous = line[k - 1];
        for value in &mut line[k..] {
            (*value, previous) = (field.sub(*value, previous), *value);
        }
    }
    line.iter_mut().zip(over_factorials).for_each(|(value, &factor)| *value = field.mul(*value, factor));
}

/// Horner's scheme for Newton's form at the nodes `start`, `start + 1`, ….
fn from_newton(field: &FiniteField, line: &mut [u64], start: u64) {
    for k in (0..line.len() - 1).rev() {
        budget::spend(1 + (line.len() - k) / 4);
        let node = field.add(start, k as u64);
        for i in k..line.len() - 1 {
            line[i] = field.sub(line[i], field.mul(node, line[i + 1]));
        }
    }
}
