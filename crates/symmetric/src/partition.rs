//! Partitions, and the statistics of their diagrams.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Integer, Result, budget};

use crate::ANY_LENGTH;

/// The highest degree of a symmetric function.
pub const MAX_DEGREE: usize = 1 << 16;

/// A weakly decreasing list of positive integers. Partitions are ordered by size, then lexicographically.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Partition(pub(crate) Vec<u32>);

/// A cell of a diagram, counted from 0, with the numbers of cells to its right and below it.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) row: u32,
    pub(crate) column: u32,
    pub(crate) arm: u32,
    pub(crate) leg: u32,
}

pub(crate) fn check_degree(degree: usize) -> Result<()> {
    if degree <= MAX_DEGREE {
        return Ok(());
    }
    let message = format!("the degree of a symmetric function is too large: the limit is {MAX_DEGREE}");
    Err(Error::new(ErrorKind::TooLarge, message))
}

pub(crate) fn factorial(n: usize) -> Integer {
    (2..=n).fold(Integer::ONE, |product, k| product * k.into())
}

pub(crate) fn log2_factorial(n: usize) -> f64 {
    (2..=n).map(|k| (k as f64).log2()).sum()
}

impl Partition {
    /// The partition with these parts. Zeros at the end are dropped.
    pub fn new(parts: impl AsRef<[i32]>) -> Result<Self> {
        let parts = parts.as_ref();
        let cause = if parts.iter().any(|&part| part < 0) {
            "its parts cannot be negative"
        } else if !parts.is_sorted_by(|a, b| a >= b) {
            "its parts must be weakly decreasing"
        } else {
            let shape = Self(parts.iter().take_while(|&&part| part > 0).map(|&part| part as u32).into_vec());
            return check_degree(shape.size()).map(|()| shape);
        };
        let (shown, more) = (parts.iter().take(32).join(", "), if parts.len() > 32 { ", ..." } else { "" });
        Err(Error::invalid(format!("[{shown}{more}] is not a partition: {cause}")))
    }

    /// All the partitions of `n`, in increasing order.
    pub fn all(n: usize) -> Result<Vec<Self>> {
        check_degree(n)?;
        budget::guard(|| Ok(Self::row(n as u32).dominated(ANY_LENGTH)))
    }

    pub(crate) fn row(length: u32) -> Self {
        Self(if length == 0 { Vec::new() } else { vec![length] })
    }

    /// The sum of the parts.
    pub fn size(&self) -> usize {
        self.iter().map(|&part| part as usize).sum()
    }

    /// The parts, as the index of a basis element.
    pub fn index(&self) -> Vec<i32> {
        self.iter().map(|&part| part as i32).into_vec()
    }

    /// The lengths of the columns.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self((0..self.part(0)).map(|j| self.partition_point(|&part| part > j) as u32).into_vec())
    }

    pub(crate) fn part(&self, row: usize) -> u32 {
        self.get(row).copied().unwrap_or(0)
    }

    /// The parts of both.
    pub(crate) fn union(&self, other: &[u32]) -> Self {
        Self(self.iter().merge_by(other, |a, b| a >= b).copied().into_vec())
    }

    pub(crate) fn contains_shape(&self, inner: &Self) -> bool {
        inner.len() <= self.len() && self.iter().zip(inner.iter()).all(|(a, b)| a >= b)
    }

    /// Row by row.
    pub(crate) fn cells(&self) -> Vec<Cell> {
        budget::spend(self.size());
        let heights = self.conjugate();
        let of_row = |(&length, row): (&u32, u32)| {
            let cells = (0..length).zip(heights.iter());
            cells.map(move |(column, height)| Cell {
                row,
                column,
                arm: length - column - 1,
                leg: height - row - 1,
            })
        };
        self.iter().zip(0..).flat_map(of_row).into_vec()
    }

    /// The sums of the columns and of the rows of the cells: Macdonald's n(λ′) and n(λ).
    pub(crate) fn moments(&self) -> [usize; 2] {
        let parts = || self.iter().map(|&part| part as usize);
        [parts().map(|part| part * (part - 1) / 2).sum(), parts().enumerate().map(|(i, part)| i * part).sum()]
    }

    /// z_λ, the order of the centralizer of a permutation of this cycle type.
    pub(crate) fn centralizer(&self) -> Integer {
        let factors = self.chunk_by(|a, b| a == b).flat_map(|run| run.iter().zip(1u64..));
        factors.fold(Integer::ONE, |product, (&part, count)| product * (u64::from(part) * count).into())
    }

    /// Whether a permutation of this cycle type is odd.
    pub(crate) fn is_odd(&self) -> bool {
        (self.size() - self.len()) % 2 == 1
    }

    /// The partitions with at most `rows` parts that this one dominates, in increasing order.
    pub(crate) fn dominated(&self, rows: usize) -> Vec<Self> {
        let size = self.size() as u32;
        let (mut found, mut stack) = (Vec::new(), vec![(Self::default(), size, 0)]);
        // The slack is how far the partial sum lags behind that of this partition.
        while let Some((start, left, slack)) = stack.pop() {
            budget::spend(8 + start.len());
            if left == 0 {
                found.push(start);
            } else if start.len() < rows {
                let least = (left as usize).div_ceil(rows - start.len()) as u32;
                let room = slack + self.part(start.len());
                for part in (least..=start.last().map_or(left, |&last| last.min(left)).min(room)).rev() {
                    stack.push((Self([&start[..], &[part]].concat()), left - part, room - part));
                }
            }
        }
        found
    }
}

impl Deref for Partition {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}

/// For hash tables. Slices are ordered otherwise.
impl Borrow<[u32]> for Partition {
    fn borrow(&self) -> &[u32] {
        &self.0
    }
}

impl Ord for Partition {
    fn cmp(&self, other: &Self) -> Ordering {
        self.size().cmp(&other.size()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Partition {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
