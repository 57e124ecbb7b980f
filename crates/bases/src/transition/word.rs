//! Permutations with no descent past position `k`, held as their first `k` values, counted from 0.

use std::hash::Hash;
use std::ops::Range;

use polytower_rings::{Exponents, Laurent, budget, limits};

/// The first `k` values of a permutation; the others follow in increasing order.
pub(super) trait Word: Clone + Eq + Hash + Send + Sync + 'static {
    fn from_values(values: &[u32]) -> Self;

    fn at(&self, position: usize) -> u32;

    fn replaced(&self, position: usize, value: u32) -> Self;

    /// Whether a positive `value` is among the first `k`.
    fn contains(&self, value: u32) -> bool;

    #[inline]
    fn swapped(&self, i: usize, j: usize) -> Self {
        self.replaced(i, self.at(j)).replaced(j, self.at(i))
    }

    /// This with 1 added to the values at these positions.
    fn raised(&self, positions: Range<usize>) -> Self {
        positions.fold(self.clone(), |word, i| word.replaced(i, word.at(i) + 1))
    }

    fn from_code(code: &[i32], k: usize) -> Self {
        let mut values: smallvec::SmallVec<[u32; 16]> =
            (0..k).map(|i| code.get(i).map_or(0, |e| e.unsigned_abs())).collect();
        budget::spend(k * k / 8);
        for i in (0..k).rev() {
            let (value, later) = (values[i], &mut values[i + 1..]);
            later.iter_mut().for_each(|other| *other += u32::from(*other >= value));
        }
        Self::from_values(&values)
    }

    fn values(&self, k: usize) -> Exponents {
        (0..k).map(|i| self.at(i) as i32).collect()
    }

    fn code(&self, k: usize) -> Exponents {
        budget::spend(k * k / 8);
        let entry = |i: usize| self.at(i) - (0..i).filter(|&j| self.at(j) < self.at(i)).count() as u32;
        (0..k).map(|i| budget::or_refuse(limits::exponent(entry(i).into()))).collect()
    }
}

/// Sixteen values of one byte each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Packed(u128);

/// A one in the byte of each position.
const UNITS: [u128; 16] = {
    let (mut units, mut i) = ([0; 16], 0);
    while i < 16 {
        units[i] = 1 << (8 * i);
        i += 1;
    }
    units
};

/// For each position, a one in every later byte.
static LATER: [[u8; 16]; 16] = {
    let (mut later, mut i) = ([[0; 16]; 16], 0);
    while i < 15 {
        later[i] = (u128::from_le_bytes([1; 16]) << (8 * (i + 1))).to_le_bytes();
        i += 1;
    }
    later
};

impl Word for Packed {
    /// Each value, less the number of earlier values below it, for all positions at once.
    fn code(&self, k: usize) -> Exponents {
        let values = self.0.to_le_bytes();
        let mut code = values;
        for (&earlier, later) in values.iter().zip(&LATER).take(k) {
            code = std::array::from_fn(|i| code[i].wrapping_sub(later[i] & u8::from(earlier < values[i])));
        }
        Exponents::from_buf_and_len(code.map(i32::from), k)
    }

    fn from_values(values: &[u32]) -> Self {
        Self(values.iter().zip(UNITS).map(|(&value, unit)| u128::from(value) * unit).sum())
    }

    #[inline]
    fn at(&self, position: usize) -> u32 {
        self.0.to_le_bytes()[position % 16].into()
    }

    #[inline]
    fn replaced(&self, position: usize, value: u32) -> Self {
        Self(self.0 ^ (u128::from(self.at(position) ^ value) * UNITS[position % 16]))
    }

    #[inline]
    fn swapped(&self, i: usize, j: usize) -> Self {
        Self(self.0 ^ (u128::from(self.at(i) ^ self.at(j)) * (UNITS[i % 16] | UNITS[j % 16])))
    }

    #[inline]
    fn raised(&self, positions: Range<usize>) -> Self {
        let ones = u128::from_le_bytes([1; 16]);
        Self(self.0 + ((ones << (8 * positions.start)) ^ (ones << (8 * positions.end))))
    }

    #[inline]
    fn contains(&self, value: u32) -> bool {
        self.0.to_le_bytes().iter().fold(false, |found, &byte| found | (byte == value as u8))
    }
}

/// Twelve values of five bits each, the first one lowest: `2 0 1` is `0b00001_00000_00010`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Short(u64);

/// A one at each position.
const ONES: u64 = ((1 << 60) - 1) / 31;

impl Word for Short {
    fn from_values(values: &[u32]) -> Self {
        Self(values.iter().rev().fold(0, |word, &value| word << 5 | u64::from(value)))
    }

    #[inline]
    fn at(&self, position: usize) -> u32 {
        (self.0 >> (5 * position)) as u32 & 31
    }

    #[inline]
    fn replaced(&self, position: usize, value: u32) -> Self {
        Self(self.0 ^ u64::from(self.at(position) ^ value) << (5 * position))
    }

    #[inline]
    fn swapped(&self, i: usize, j: usize) -> Self {
        let change = u64::from(self.at(i) ^ self.at(j));
        Self(self.0 ^ change << (5 * i) ^ change << (5 * j))
    }

    #[inline]
    fn raised(&self, positions: Range<usize>) -> Self {
        Self(self.0 + (ONES & ((1 << (5 * positions.end)) - (1 << (5 * positions.start)))))
    }

    /// Only a position that is 0 borrows when 1 is taken from each.
    #[inline]
    fn contains(&self, value: u32) -> bool {
        let differences = self.0 ^ (ONES * u64::from(value));
        differences.wrapping_sub(ONES) & !differences & ONES << 4 != 0
    }

    fn code(&self, k: usize) -> Exponents {
        let mut seen = 0_u32;
        let mut entry = |value: i32| {
            seen |= 1 << value;
            (!seen & ((1 << value) - 1)).count_ones() as i32
        };
        let mut code = self.values(k);
        code.iter_mut().for_each(|value| *value = entry(*value));
        code
    }

    fn values(&self, k: usize) -> Exponents {
        Exponents::from_buf_and_len(std::array::from_fn(|i| if i < 12 { self.at(i) as i32 } else { 0 }), k)
    }
}

impl Word for Box<[u32]> {
    fn from_values(values: &[u32]) -> Self {
        values.into()
    }

    fn at(&self, position: usize) -> u32 {
        self[position]
    }

    fn replaced(&self, position: usize, value: u32) -> Self {
        budget::spend(self.len() / 4);
        let mut word = self.clone();
        word[position] = value;
        word
    }

    fn contains(&self, value: u32) -> bool {
        <[u32]>::contains(self, &value)
    }
}

/// Whether `Packed` holds every permutation met with polynomials in `k` variables whose exponents
/// are at most `degree`: all of them lie in `S_(k + degree)`.
pub(super) fn fits_packed(k: usize, degree: u64) -> bool {
    k <= 16 && k as u64 + degree < 255
}

/// Whether `Short` holds the first `k` values of the permutations in `S_size`.
pub(super) fn fits_short(k: usize, size: usize) -> bool {
    k <= 12 && size <= 32
}

/// A bound on every exponent in the elements with these codes.
pub(super) fn degree_bound<C>(codes: &Laurent<C>) -> u64 {
    u64::from(codes.shape().bound) + u64::from(codes.shape().variables)
}

/// The positions, among up to 16 from `first` on, that pass a test. Collecting them without a
/// branch matters: whether a position gives a cover is as good as random.
#[inline(always)]
fn passing(
    positions: impl Iterator<Item = usize>,
    first: usize,
    mut test: impl FnMut(usize) -> bool,
) -> impl Iterator<Item = usize> {
    let mut bits =
        positions.fold(0_u32, |bits, position| bits | u32::from(test(position)) << (position - first));
    std::iter::from_fn(move || {
        let found = (bits != 0).then(|| first + bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        found
    })
}

/// Whether `distance` is less than `gap`, which it then replaces.
#[inline(always)]
fn narrows(gap: &mut u32, distance: u32) -> bool {
    let is_less = distance < *gap;
    *gap = distance.min(*gap);
    is_less
}

/// Calls `visit(i)` for each `i < r` for which `w·(i r)` covers `w`.
#[inline(always)]
pub(super) fn left_covers<W: Word>(w: &W, r: usize, mut visit: impl FnMut(usize)) {
    // A larger value wraps around to a distance beyond the gap.
    let (value, mut gap) = (w.at(r), w.at(r) + 1);
    let mut end = r;
    while end > 0 {
        let first = end.saturating_sub(16);
        passing((first..end).rev(), first, |i| narrows(&mut gap, value.wrapping_sub(w.at(i))))
            .for_each(&mut visit);
        end = first;
    }
}

/// Calls `visit(j, cover)` for each cover `w·(r j)` in `S_size` with `r < j < before`. The positions from `k`
/// on hold at most one cover between them, and count as the position `k`.
#[inline(always)]
pub(super) fn right_covers<W: Word>(
    w: &W,
    r: usize,
    k: usize,
    size: u32,
    before: usize,
    mut visit: impl FnMut(usize, W),
) {
    let (value, mut gap) = (w.at(r), size.saturating_sub(w.at(r)));
    let (mut first, end) = (r + 1, k.min(before));
    while first < end {
        let covers =
            passing(first..end.min(first + 16), first, |j| narrows(&mut gap, w.at(j).wrapping_sub(value)));
        for j in covers {
            visit(j, w.swapped(r, j));
        }
        first += 16;
    }
    if before > k
        && let Some(unused) = (value + 1..value + gap).find(|&candidate| !w.contains(candidate))
    {
        visit(k, w.replaced(r, unused));
    }
}

/// Calls `visit(a)` for each `a < r` for which `w·(a r)` is shorter than `w` by `2(r − a) − 1`.
#[inline(always)]
pub(super) fn left_drops<W: Word>(w: &W, r: usize, mut visit: impl FnMut(usize)) {
    let (value, mut highest) = (w.at(r), w.at(r));
    for a in (0..r).rev().take_while(|&a| w.at(a) > value) {
        if w.at(a) > highest {
            highest = w.at(a);
            visit(a);
        }
    }
}

/// Calls `visit(b)` for each `r < b < k` for which `w·(r b)` is shorter than `w` by `2(b − r) − 1`.
#[inline(always)]
pub(super) fn right_drops<W: Word>(w: &W, r: usize, k: usize, mut visit: impl FnMut(usize)) {
    let (value, mut lowest) = (w.at(r), w.at(r));
    for b in (r + 1..k).take_while(|&b| w.at(b) < value) {
        if w.at(b) < lowest {
            lowest = w.at(b);
            visit(b);
        }
    }
}

/// The last descent `r` of `w`, and the `v` that `w = v·(r s)` covers with `s` greatest; `None` for the identity.
#[inline]
pub(super) fn last_transition<W: Word>(w: &W, k: usize) -> Option<(usize, W)> {
    let last = w.at(k.checked_sub(1)?);
    if last as usize > (0..k).filter(|&i| w.at(i) < last).count() {
        let is_used = |value: u32| if value == 0 { (0..k).any(|i| w.at(i) == 0) } else { w.contains(value) };
        return Some((k - 1, w.replaced(k - 1, (0..last).rfind(|&value| !is_used(value))?)));
    }
    let r = (0..k - 1).rfind(|&i| w.at(i) > w.at(i + 1))?;
    let is_used = |value: u32| value <= last || w.contains(value);
    Some(match (last + 1..w.at(r)).rfind(|&value| !is_used(value)) {
        Some(unused) => (r, w.replaced(r, unused)),
        None => (r, w.swapped(r, (r + 1..k).rfind(|&s| w.at(s) < w.at(r))?)),
    })
}
