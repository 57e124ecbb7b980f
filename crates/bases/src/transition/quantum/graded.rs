//! A permutation with a monomial in the `q_i`, as one key.
//!
//! With 4 positions, `q_1^2 q_3 · QY[perm(3, 1, 2, 4)]` is the word `2 0 1 3` with the degrees `2 0 1 0`.
//! So the coefficients of `QY` stay integers, and multiplying by `q_a ⋯ q_(b−1)` is one addition.

use std::ops::Range;

use polytower_rings::{Exponents, Ring};

use crate::transition::word::Word;

pub(super) type Term<W, R> = (Graded<W>, <R as Ring>::Element);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Graded<W> {
    word: W,
    degrees: W,
}

impl<W: Word> Graded<W> {
    /// The product with the `q_i` of these positions, counted from 0.
    #[inline]
    pub(super) fn times_q(&self, positions: Range<usize>) -> Self {
        Self { word: self.word.clone(), degrees: self.degrees.raised(positions) }
    }

    /// The exponents of the first `k` of the `q_i`.
    pub(super) fn degrees(&self, k: usize) -> Exponents {
        self.degrees.values(k)
    }

    /// The exponent of the `q_i` of this position.
    pub(super) fn degree(&self, position: usize) -> i32 {
        self.degrees.at(position) as i32
    }
}

/// The classical rules act on the permutation, and carry the monomial along.
impl<W: Word> Word for Graded<W> {
    fn from_values(values: &[u32]) -> Self {
        Self { word: W::from_values(values), degrees: W::from_values(&vec![0; values.len()]) }
    }

    #[inline]
    fn at(&self, position: usize) -> u32 {
        self.word.at(position)
    }

    #[inline]
    fn replaced(&self, position: usize, value: u32) -> Self {
        Self { word: self.word.replaced(position, value), degrees: self.degrees.clone() }
    }

    #[inline]
    fn swapped(&self, i: usize, j: usize) -> Self {
        Self { word: self.word.swapped(i, j), degrees: self.degrees.clone() }
    }

    #[inline]
    fn contains(&self, value: u32) -> bool {
        self.word.contains(value)
    }

    fn code(&self, k: usize) -> Exponents {
        self.word.code(k)
    }
}
