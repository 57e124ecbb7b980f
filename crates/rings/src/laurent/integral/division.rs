//! Long division of machine integers in an array, one [window](super::window) at a time.
//!
//! In the [grid](crate::laurent::grid) of the dividend, a division becomes one in a single variable:
//!
//! ```text
//! (y + y² + x + 2xy + x²) / (y + x)   is   (X + X² + X³ + 2X⁴ + X⁶) / (X + X³)
//!           1 + y + x                 is             1 + X + X³
//! ```
//!
//! A quotient in `X` is one in `x` and `y` exactly if its terms lie in the box that the degrees give. The
//! remainder exists only in the window, as sums of products in 128 bits. Each window starts at the next term
//! that there is, so in an empty box this becomes [division with a heap](crate::laurent::heap).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::window::{MARKS_PER_WORD, WINDOW, Window};
use crate::budget;
use crate::modular::FiniteField;
use crate::vectors::IntoVec;

/// A box with no more cells than this for each term is dense: it is read whole, without marks.
const CELLS_PER_TERM: usize = 32;
/// Neither a coefficient of the dividend nor the products in a cell have more bits, so a cell cannot overflow.
pub(super) const CELL_BITS: u64 = 126;

/// Words at increasing positions, none of them zero.
pub(super) type Words = Vec<(usize, i64)>;

pub(super) enum Stop {
    NoQuotient,
    /// A coefficient is too large for the method.
    TooWide,
    /// The quotient is long enough to be doubted.
    TooLong,
}

/// Division by the lowest coefficient of the divisor.
enum Lowest {
    /// With the largest quotient whose products fit the cells.
    Integer {
        value: i64,
        most: u128,
    },
    Residue {
        field: FiniteField,
        inverse: u64,
    },
}

impl Lowest {
    fn new(divisor: &[(usize, i64)], field: Option<&FiniteField>) -> Result<Self, Stop> {
        let norm: u128 = divisor.iter().map(|(_, c)| u128::from(c.unsigned_abs())).sum();
        let (most, value) = ((((1 << CELL_BITS) - 1) / norm).min(i64::MAX as u128), divisor[0].1);
        match field {
            None => Ok(Self::Integer { value, most }),
            Some(field) if u128::from(field.characteristic() / 2) > most => Err(Stop::TooWide),
            Some(&field) => Ok(Self::Residue { field, inverse: field.inverse(field.residue(&value.into())) }),
        }
    }

    fn divide(&self, cell: i128) -> Result<i64, Stop> {
        match self {
            Self::Integer { value, most } => match cell / i128::from(*value) {
                quotient if quotient * i128::from(*value) != cell => Err(Stop::NoQuotient),
                quotient if quotient.unsigned_abs() > *most => Err(Stop::TooWide),
                quotient => Ok(quotient as i64),
            },
            Self::Residue { field, inverse } => {
                let residue = cell.rem_euclid(field.characteristic().into()) as u64;
                Ok(field.balanced(field.mul(residue, *inverse)))
            }
        }
    }
}

/// A division over Z or in a field.
pub(super) struct Division<'a> {
    pub(super) field: Option<&'a FiniteField>,
    /// The positions of the dividend, and its coefficient at each.
    pub(super) positions: &'a [usize],
    pub(super) coefficient: &'a dyn Fn(usize) -> i128,
    pub(super) divisor: &'a [(usize, i64)],
    pub(super) cells: usize,
    /// Whether a position is in the box of the quotient.
    pub(super) is_in_box: &'a dyn Fn(usize) -> bool,
}

impl Division<'_> {
    pub(super) fn run(&self) -> Result<Words, Stop> {
        let lowest = Lowest::new(self.divisor, self.field)?;
        if self.cells <= CELLS_PER_TERM * self.positions.len() {
            self.by_windows::<true>(&lowest)
        } else {
            self.by_windows::<false>(&lowest)
        }
    }

    fn by_windows<const DENSE: bool>(&self, lowest: &Lowest) -> Result<Words, Stop> {
        let length = WINDOW.min(self.cells).min(CELLS_PER_TERM * self.positions.len());
        let (mut window, mut read) = (Window::<i128, DENSE>::new(length), 0);
        let mut streams = Streams::new(&self.divisor[1..]);
        loop {
            let candidates = [self.positions.get(read), streams.heads.peek().map(|head| &head.0.0)];
            let Some(&start) = candidates.into_iter().flatten().min() else { return Ok(streams.quotient) };
            window.move_to(start);
            while let Some(&position) =
                self.positions.get(read).filter(|&&position| position < start + length)
            {
                budget::spend(1);
                read += window.add(position, &[(0, (self.coefficient)(read))], |&c| c);
            }
            streams.subtract(&mut window);
            budget::spend(length / MARKS_PER_WORD / 16);
            let earlier = streams.quotient.len();
            while let Some(index) = window.next_used() {
                let c = lowest.divide(std::mem::take(&mut window.cells[index]))?;
                if c == 0 {
                    continue;
                }
                let position =
                    (start + index).checked_sub(self.divisor[0].0).filter(|&at| (self.is_in_box)(at));
                streams.extend_quotient(&mut window, position.ok_or(Stop::NoQuotient)?, c);
                if streams.quotient.len() > 2 * self.positions.len() {
                    return Err(Stop::TooLong);
                }
            }
            streams.restart(earlier, start + length);
        }
    }
}

/// Each later term of the divisor has a stream of products with the quotient.
struct Streams<'a> {
    terms: &'a [(usize, i64)],
    quotient: Words,
    /// The position of the next product, its term of the divisor, and that of the quotient.
    heads: BinaryHeap<Reverse<(usize, usize, usize)>>,
    /// The terms whose streams have caught up with the quotient.
    waiting: Vec<usize>,
}

#[inline(always)]
fn minus_product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(-b)
}

impl<'a> Streams<'a> {
    fn new(terms: &'a [(usize, i64)]) -> Self {
        Self { terms, quotient: Vec::new(), heads: BinaryHeap::new(), waiting: (0..terms.len()).into_vec() }
    }

    /// Takes from a window the products with the quotient so far.
    fn subtract<const DENSE: bool>(&mut self, window: &mut Window<i128, DENSE>) {
        let end = window.start + window.cells.len();
        while let Some(mut head) = self.heads.peek_mut().filter(|head| head.0.0 < end) {
            let (_, term, done) = head.0;
            let (shift, x) = self.terms[term];
            let count = window.add(shift, &self.quotient[done..], |&y| minus_product(y, x));
            budget::spend(4 + count / 4);
            if let Some(next) = self.quotient.get(done + count) {
                head.0 = (next.0 + shift, term, done + count);
            } else {
                PeekMut::pop(head);
                self.waiting.push(term);
            }
        }
    }

    /// Adds a term to the quotient, and takes its products from the window, as far as that goes.
    #[inline]
    fn extend_quotient<const DENSE: bool>(
        &mut self,
        window: &mut Window<i128, DENSE>,
        position: usize,
        c: i64,
    ) {
        budget::spend(4 + window.add(position, self.terms, |&x| minus_product(x, c)) / 4);
        self.quotient.push((position, c));
    }

    /// Starts the waiting streams at the `end` of a window, which has added to the `earlier` terms.
    fn restart(&mut self, earlier: usize, end: usize) {
        let Some(last) = self.quotient[earlier..].last() else { return };
        budget::spend(self.waiting.len());
        self.waiting.retain(|&term| {
            let shift = self.terms[term].0;
            if last.0 + shift >= end {
                let done = earlier + self.quotient[earlier..].partition_point(|term| term.0 + shift < end);
                self.heads.push(Reverse((self.quotient[done].0 + shift, term, done)));
            }
            last.0 + shift < end
        });
    }
}
