//! Laurent polynomials in q and t with machine integers, a row for each power of q.
//!
//! Macdonald numerators fill a slanted band of their rectangle, so a [`Grid`] keeps each row from its first
//! term to its last, after a word for each row that says where that is. `1 − t + 5 q t^2` is
//!
//! ```text
//! (0, 2) (2, 1)   1 −1   5
//! ```
//!
//! Arithmetic is done in a [`Frame`], whose rows are equally long and follow one another. With four columns that is
//! `1 −1 0 0 0 0 5 0`, a polynomial in `t` alone with `q = t^4` (Kronecker's substitution). A product with a
//! monomial is then one shift, so that each operation is one long loop. A frame slants with the band: if each
//! row starts one power of t later, two columns will do, as `1 −1 0 5`.

use std::sync::Arc;

use polytower_rings::internal::vectorized;
use polytower_rings::{budget, limits};

/// Entries stay below this, so that nothing wraps around.
pub(super) const MAX_MAGNITUDE: u128 = 1 << 62;

/// An entry may have outgrown a machine word.
#[derive(Debug)]
pub(in super::super) struct Overflow;

/// A parallelogram of exponents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The exponent of q in the first row.
    pub(super) top: i64,
    /// The row of `q^i` starts at `t^(left + slant · i)`.
    pub(super) left: i64,
    pub(super) slant: i64,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl Frame {
    /// A small frame for some grids, with room to multiply them by `1 − q^a t^b`.
    pub(super) fn around<'a>(grids: impl Iterator<Item = &'a Grid> + Clone, [a, b]: [i64; 2]) -> Self {
        let slant = grids.clone().max_by_key(|grid| grid.len()).map_or(0, Grid::slant);
        let (mut rows, mut upright, mut slanted) = (Span::EMPTY, Span::EMPTY, Span::EMPTY);
        for grid in grids {
            rows.hold(grid.origin[0], grid.nb_rows);
            for ([q, t], row) in grid.rows() {
                upright.hold(t, row.len());
                slanted.hold(t - slant * q, row.len());
            }
        }
        let frame = |columns: Span, slant: i64| Self {
            top: rows.start,
            left: columns.start + (b - slant * a).min(0),
            slant,
            rows: (rows.end - rows.start + a) as usize,
            columns: (columns.end - columns.start + (b - slant * a).abs()) as usize,
        };
        std::cmp::min_by_key(frame(upright, 0), frame(slanted, slant), |frame| frame.columns)
    }

    /// How many columns, and how many entries, a product with `q^a t^b` moves to the right.
    pub(super) fn shift(self, [a, b]: [i64; 2]) -> [i64; 2] {
        [b - self.slant * a, a * self.columns as i64 + b - self.slant * a]
    }

    pub(super) fn len(self) -> usize {
        self.rows * self.columns
    }

    /// Zeros for `count` such frames, each after `margin` more.
    pub(super) fn zeros(self, count: usize, margin: usize) -> Vec<i64> {
        budget::reserve(
            count as f64 * (self.rows as f64 * self.columns as f64 + margin as f64),
            size_of::<i64>(),
        );
        budget::spend(8 + self.len());
        vec![0; count * (self.len() + margin)]
    }
}

#[derive(Clone, Copy)]
struct Span {
    start: i64,
    end: i64,
}

impl Span {
    const EMPTY: Self = Self { start: i64::MAX, end: i64::MIN };

    #[inline]
    fn hold(&mut self, start: i64, length: usize) {
        (self.start, self.end) = (self.start.min(start), self.end.max(start + length as i64));
    }
}

/// A bound on the absolute values, at most twice the greatest of them.
#[inline]
pub(super) fn magnitude(entries: &[i64]) -> u64 {
    vectorized(
        #[inline(always)]
        || entries.iter().fold(0, |bits, &c| bits | (c ^ (c >> 63))) as u64 + 1,
    )
}

/// A polynomial that is not zero. Clones share their entries.
#[derive(Clone, Debug)]
pub(in super::super) struct Grid {
    /// The exponent of q in the first row, and that of t which the starts of rows count from.
    origin: [i64; 2],
    nb_rows: usize,
    /// No entry is larger in absolute value.
    pub(super) magnitude: u64,
    words: Arc<[i64]>,
}

/// How many zeros a row starts with, or ends with.
#[inline]
fn zeros_at_an_end<const AT_START: bool>(row: &[i64]) -> usize {
    let is_blank = |chunk: &&[i64; 4]| chunk[0] | chunk[1] | chunk[2] | chunk[3] == 0;
    if AT_START {
        let blank = 4 * row.as_chunks().0.iter().take_while(is_blank).count();
        blank + row[blank..].iter().take_while(|&&c| c == 0).count()
    } else {
        let blank = 4 * row.as_rchunks().1.iter().rev().take_while(is_blank).count();
        blank + row[..row.len() - blank].iter().rev().take_while(|&&c| c == 0).count()
    }
}

/// Where the terms of a row start and end. A short row is read whole, without a branch to mispredict.
#[inline(always)]
fn ends(row: &[i64]) -> Option<(usize, usize)> {
    const BITS: [u64; 64] = {
        let (mut bits, mut i) = ([0; 64], 0);
        while i < 64 {
            (bits[i], i) = (1 << i, i + 1);
        }
        bits
    };
    if row.len() > BITS.len() {
        let start = zeros_at_an_end::<true>(row);
        return (start < row.len()).then(|| (start, row.len() - zeros_at_an_end::<false>(row)));
    }
    let used = row.iter().zip(&BITS).fold(0, |used, (&c, &bit)| used | if c == 0 { 0 } else { bit });
    (used != 0).then(|| (used.trailing_zeros() as usize, used.ilog2() as usize + 1))
}

impl Grid {
    pub(super) fn one() -> Self {
        Self { origin: [0, 0], nb_rows: 1, magnitude: 1, words: [1, 1].into() }
    }

    /// The polynomial with these entries of a frame, which may stop short of its end; `None` for zero.
    pub(super) fn packed(frame: Frame, entries: &[i64], words: &mut Vec<i64>) -> Option<Self> {
        let top =
            Some(zeros_at_an_end::<true>(entries)).filter(|&zeros| zeros < entries.len())? / frame.columns;
        let entries = &entries[top * frame.columns..entries.len() - zeros_at_an_end::<false>(entries)];
        let nb_rows = entries.len().div_ceil(frame.columns);
        words.clear();
        words.resize(nb_rows, 0);
        vectorized(
            #[inline(always)]
            || {
                for i in 0..nb_rows {
                    let rest = &entries[i * frame.columns..];
                    let Some((start, end)) = ends(&rest[..frame.columns.min(rest.len())]) else { continue };
                    let offset = budget::or_refuse(limits::exponent(start as i64 + frame.slant * i as i64));
                    words[i] = i64::from(offset) << 32 | (end - start) as i64;
                    // Copies of one length are predicted, and take less time than shorter ones that vary.
                    let length = words.len() + end - start;
                    words.extend_from_slice(&rest[start..rest.len().min(start + frame.columns)]);
                    words.truncate(length);
                }
            },
        );
        let top = frame.top + top as i64;
        let origin = [top, frame.left + frame.slant * top];
        Some(Self { origin, nb_rows, magnitude: magnitude(&words[nb_rows..]), words: words[..].into() })
    }

    /// The product with a monomial.
    pub(super) fn shifted(&self, [q, t]: [i64; 2]) -> Self {
        Self { origin: [self.origin[0] + q, self.origin[1] + t], ..self.clone() }
    }

    /// About how many terms it has.
    pub(in super::super) fn len(&self) -> usize {
        self.words.len() - self.nb_rows
    }

    /// The nearest integer to the slope from the middle of its first row to that of its last.
    fn slant(&self) -> i64 {
        let twice_middle = |header: i64| 2 * (header >> 32) + i64::from(header as u32);
        let height = self.nb_rows as i64 - 1;
        let twice_rise = twice_middle(self.words[self.nb_rows - 1]) - twice_middle(self.words[0]);
        (twice_rise + height).checked_div_euclid(2 * height).unwrap_or(0)
    }

    /// The least and the greatest exponent of q, and of t.
    pub(in super::super) fn ranges(&self) -> [[i64; 2]; 2] {
        let mut columns = Span::EMPTY;
        self.rows().for_each(|([_, t], row)| columns.hold(t, row.len()));
        [[self.origin[0], self.origin[0] + self.nb_rows as i64 - 1], [columns.start, columns.end - 1]]
    }

    /// For each row that is not zero, the exponents of its first entry, and its entries.
    pub(in super::super) fn rows(&self) -> impl Iterator<Item = ([i64; 2], &[i64])> {
        let ((headers, mut rest), [top, left]) = (self.words.split_at(self.nb_rows), self.origin);
        headers.iter().zip(top..).filter(|&(&header, _)| header != 0).map(move |(&header, q)| {
            let row;
            (row, rest) = rest.split_at(header as u32 as usize);
            ([q, left + (header >> 32)], row)
        })
    }

    /// Gives `write` each row, with its place among the entries of a frame that holds it.
    #[inline]
    pub(super) fn place(&self, frame: Frame, entries: &mut [i64], write: impl Fn(&mut [i64], &[i64])) {
        for ([q, t], row) in self.rows() {
            let start =
                (q - frame.top) as usize * frame.columns + (t - frame.left - frame.slant * q) as usize;
            write(&mut entries[start..start + row.len()], row);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_ends_of_a_row_are_its_first_and_last_terms() {
        for length in [1, 5, 63, 64, 65, 70] {
            assert_eq!(super::ends(&vec![0; length]), None);
            for (first, last) in (0..length).flat_map(|last| (0..=last).map(move |first| (first, last))) {
                let mut row = vec![0; length];
                (row[first], row[last]) = (i64::MIN, -1);
                assert_eq!(super::ends(&row), Some((first, last + 1)));
            }
        }
    }
}
