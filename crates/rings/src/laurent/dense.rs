//! Products that fill their bounding box: monomials become positions in an array.

use itertools::Itertools;

use super::product::{product, product_shape};
use super::{Exponents, Key, Laurent, Shape};
use crate::budget::{self, parallel};
use crate::{Integer, ZZ, with_key};

/// Cells worked on at a time: they stay in the second-level cache.
const WINDOW: usize = 1 << 15;
/// Scanning this many empty cells costs about as much as hashing one product.
const CELLS_PER_PRODUCT: f64 = 6.0;
/// Integers longer than this many digits are left to the big-number library.
const MAX_DIGITS: usize = 12;
/// Taking words in pairs pays if it leaves at most this share of the steps.
const PAIRED_SHARE: f64 = 0.7;
/// A factor with fewer words is used up before pairs are made.
const FEW_WORDS: usize = 32;

/// The bounding box of a product, numbered in lexicographic order.
pub(super) struct Grid {
    shape: Shape,
    /// For each variable: the least exponents of the two factors, and the side of the box.
    axes: Vec<(i32, i32, usize)>,
}

impl Grid {
    /// The grid of `a · b`, if enough of it would be used.
    pub(super) fn for_product<C>(a: &Laurent<C>, b: &Laurent<C>) -> Option<Self> {
        let shape = product_shape(a, b);
        let ranges = a.exponent_ranges().into_iter().zip_longest(b.exponent_ranges());
        let axes = ranges.map(|pair| {
            let ((a_low, a_high), (b_low, b_high)) = pair.or_default();
            (a_low, b_low, a_high.abs_diff(a_low) as usize + b_high.abs_diff(b_low) as usize + 1)
        });
        let grid = Self { shape, axes: axes.collect() };
        let cells: f64 = grid.axes.iter().map(|axis| axis.2 as f64).product();
        (cells <= CELLS_PER_PRODUCT * a.len() as f64 * b.len() as f64).then_some(grid)
    }

    pub(super) fn place_left<'a, C>(&self, f: &'a Laurent<C>) -> Vec<(usize, &'a C)> {
        self.place(f, |axis| axis.0)
    }

    pub(super) fn place_right<'a, C>(&self, f: &'a Laurent<C>) -> Vec<(usize, &'a C)> {
        self.place(f, |axis| axis.1)
    }

    fn place<'a, C>(&self, f: &'a Laurent<C>, origin: fn(&(i32, i32, usize)) -> i32) -> Vec<(usize, &'a C)> {
        let position = |exponents: Exponents| {
            let padded = exponents.into_iter().chain(std::iter::repeat(0));
            self.axes
                .iter()
                .zip(padded)
                .fold(0, |at, (axis, e)| at * axis.2 + e.abs_diff(origin(axis)) as usize)
        };
        f.terms().map(|(exponents, c)| (position(exponents), c)).collect()
    }

    pub(super) fn polynomial<C>(&self, cells: Vec<(usize, C)>) -> Laurent<C> {
        let layout = self.shape.layout();
        let mut exponents = Exponents::from_elem(0, self.axes.len());
        with_key!(layout, K => {
            let terms = cells.into_iter().map(|(mut position, c)| {
                budget::spend(self.axes.len());
                for (e, &(a_low, b_low, side)) in exponents.iter_mut().zip(&self.axes).rev() {
                    *e = (i64::from(a_low) + i64::from(b_low) + (position % side) as i64) as i32;
                    position /= side;
                }
                (K::pack(layout, &exponents), c)
            });
            K::polynomial(self.shape, terms.collect())
        })
    }
}

/// The nonzero cells of the convolution of two nonempty sequences with increasing positions.
pub(super) fn convolve<X: Sync, T: Clone + Send + Sync>(
    a: &[(usize, X)],
    b: &[(usize, X)],
    zero: &T,
    add_product: impl Fn(&mut T, &X, &X) + Sync,
    is_zero: impl Fn(&T) -> bool + Sync,
) -> Vec<(usize, T)> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (first, end) = (a[0].0 + b[0].0, a[a.len() - 1].0 + b[b.len() - 1].0 + 1);
    let steps = a.len() * b.len() / 8;
    let threads = parallel::threads_for(steps);
    let stretch = (end - first).div_ceil(if threads == 1 { 1 } else { 8 * threads });
    let stretches = parallel::map((first..end).step_by(stretch).collect(), steps, |start| {
        let end = end.min(start + stretch);
        let mut cursors = a.iter().map(|(i, _)| b.partition_point(|(j, _)| i + j < start)).collect_vec();
        let mut window = vec![zero.clone(); WINDOW.min(end - start)];
        let mut cells = Vec::new();
        for start in (start..end).step_by(WINDOW) {
            let window = &mut window[..WINDOW.min(end - start)];
            for ((i, x), cursor) in a.iter().zip(&mut cursors) {
                let offset = i.wrapping_sub(start);
                let mut done = 0;
                for (j, y) in &b[*cursor..] {
                    let Some(cell) = window.get_mut(offset.wrapping_add(*j)) else { break };
                    add_product(cell, x, y);
                    done += 1;
                }
                *cursor += done;
                budget::spend(1 + done / 4);
            }
            let used = window.iter_mut().zip(start..).filter(|(cell, _)| !is_zero(cell));
            cells.extend(used.map(|(cell, position)| (position, std::mem::replace(cell, zero.clone()))));
        }
        cells
    });
    stretches.into_iter().concat()
}

/// The product over Z, with sums in 128-bit cells. Larger coefficients are cut into digits, and the
/// digit's place becomes one more variable.
pub(crate) fn integer_product(a: &Laurent<Integer>, b: &Laurent<Integer>) -> Laurent<Integer> {
    let bits = |f: &Laurent<Integer>| f.coefficients().map(Integer::bits).max().unwrap_or(0) as usize;
    let (a_bits, b_bits) = (bits(a), bits(b));
    let headroom = (a.len().min(b.len()) * MAX_DIGITS).max(1).ilog2() as usize + 1;
    let fits = a_bits.max(b_bits) <= 63 && a_bits + b_bits + headroom <= 127;
    let digit_bits = if fits { 63 } else { (127 - headroom) / 2 };
    let (a_digits, b_digits) = (a_bits.div_ceil(digit_bits), b_bits.div_ceil(digit_bits));
    let grid = (a_digits.max(b_digits) <= MAX_DIGITS).then(|| Grid::for_product(a, b)).flatten();
    let Some(grid) = grid.filter(|_| a_digits.min(b_digits) > 0) else { return product(&ZZ, a, b) };

    let places = a_digits + b_digits - 1;
    let cut = |terms: Vec<(usize, &Integer)>| {
        let mut cells = Vec::with_capacity(terms.len());
        for (position, c) in terms {
            cells.extend((position * places..).zip(digits(c, digit_bits)).filter(|&(_, digit)| digit != 0));
        }
        cells
    };
    let cells = convolve_words(&cut(grid.place_left(a)), &cut(grid.place_right(b)));
    let joined = cells.chunk_by(|x, y| x.0 / places == y.0 / places).filter_map(|cells| {
        let c = join(cells.iter().map(|&(position, digit)| (position % places, digit)), digit_bits);
        (!c.is_zero()).then(|| (cells[0].0 / places, c))
    });
    grid.polynomial(joined.collect())
}

/// Adding to a cell costs more than a product. So where positions come in runs, two neighbours of
/// `a` meet two neighbours of `b`, the other way round, and their products go to one cell together.
fn convolve_words(a: &[(usize, i64)], b: &[(usize, i64)]) -> Vec<(usize, i128)> {
    let times = |x: i64, y: i64| i128::from(x) * i128::from(y);
    let is_zero = |total: &i128| *total == 0;
    let runs = |f| <[(usize, i64)]>::chunk_by(f, |x, y| x.0 + 1 == y.0);
    let steps =
        runs(a).map(|run| run.len().div_ceil(2)).sum::<usize>() as f64 * (b.len() + runs(b).count()) as f64;
    if steps > PAIRED_SHARE * a.len() as f64 * b.len() as f64 || a.len().min(b.len()) < FEW_WORDS {
        return convolve(a, b, &0, |total, &x, &y| *total += times(x, y), is_zero);
    }
    let disjoint = runs(a).flat_map(|run| run.chunks(2));
    let disjoint = disjoint.map(|pair| (pair[0].0, [pair[0].1, pair.get(1).map_or(0, |next| next.1)]));
    let sliding = runs(b).flat_map(|run| {
        let word = move |k: usize| run.get(k).map_or(0, |term| term.1);
        (0..=run.len()).map(move |k| (run[0].0 + k, [word(k), k.checked_sub(1).map_or(0, word)]))
    });
    let add_both =
        |total: &mut i128, x: &[i64; 2], y: &[i64; 2]| *total += times(x[0], y[0]) + times(x[1], y[1]);
    convolve(&disjoint.collect_vec(), &sliding.collect_vec(), &0, add_both, is_zero)
}

/// The digits of `n` in base `2^bits`, least significant first, each with the sign of `n`.
fn digits(n: &Integer, bits: usize) -> smallvec::SmallVec<[i64; 4]> {
    if let Some(small) = n.to_i64().filter(|_| n.bits() as usize <= bits) {
        return smallvec::smallvec![small];
    }
    let limbs = n.limbs();
    let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    let digit =
        |at: usize| ((limb(at / 64 + 1) << 64 | limb(at / 64)) >> (at % 64) & ((1 << bits) - 1)) as i64;
    (0..n.bits() as usize)
        .step_by(bits)
        .map(|at| if n.is_negative() { -digit(at) } else { digit(at) })
        .collect()
}

/// The sum of `digit · 2^(bits · place)`, over increasing places.
fn join(digits: impl DoubleEndedIterator<Item = (usize, i128)>, bits: usize) -> Integer {
    let raise = |n: Integer, places: usize| (0..places).fold(n, |n, _| n * Integer::from(1_u64 << bits));
    let horner = digits.rev().map(|(place, digit)| (place, Integer::from(digit)));
    let lowest = horner.reduce(|(above, total), (place, digit)| (place, raise(total, above - place) + digit));
    lowest.map_or(Integer::ZERO, |(place, total)| raise(total, place))
}
