//! The permutations that can be left after each number of rows, numbered in the order of their discovery.

use std::ops::Range;

use polytower_rings::internal::{HashMap, IntoVec};

use super::inverse::{Inverse, Row, RowSearch};

/// The choices of one row, for each permutation that the rows above can leave.
#[derive(Default)]
pub(super) struct Level {
    /// Where the choices of each permutation are among `rows`.
    spans: Vec<Range<u32>>,
    /// Each names what it leaves by its number at the next level.
    rows: Vec<Row<u32>>,
    identity: Option<u32>,
}

impl Level {
    /// The first `nb_rows` levels. The given permutations are those of the first.
    pub(super) fn all(
        mut permutations: Vec<Inverse>,
        nb_rows: usize,
        allows_idle_crosses: bool,
    ) -> Vec<Self> {
        let level = |depth| {
            let (level, left) = Self::new(&permutations, RowSearch::new(depth, allows_idle_crosses));
            permutations = left;
            level
        };
        (0..nb_rows).map(level).into_vec()
    }

    /// The level of these permutations, and the permutations of the next.
    fn new(permutations: &[Inverse], mut search: RowSearch) -> (Self, Vec<Inverse>) {
        let (mut level, mut left, mut numbers) = (Self::default(), Vec::new(), HashMap::default());
        for (&u, number) in permutations.iter().zip(0..) {
            let start = level.rows.len() as u32;
            level.identity = level.identity.or((u == Inverse::IDENTITY).then_some(number));
            search.for_each(u, |Row { rest, crosses, idle }| {
                let rest = *numbers.entry(rest).or_insert_with(|| {
                    left.push(rest);
                    left.len() as u32 - 1
                });
                level.rows.push(Row { rest, crosses, idle });
            });
            level.spans.push(start..level.rows.len() as u32);
        }
        (level, left)
    }

    #[inline]
    pub(super) fn is_identity(&self, number: u32) -> bool {
        self.identity == Some(number)
    }

    #[inline]
    pub(super) fn choices(&self, number: u32) -> &[Row<u32>] {
        let Range { start, end } = self.spans[number as usize];
        &self.rows[start as usize..end as usize]
    }
}
