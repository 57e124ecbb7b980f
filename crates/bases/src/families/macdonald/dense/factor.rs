//! Trial division of grids by the factors of denominators.

use polytower_rings::internal::vectorized;
use polytower_rings::{Integer, budget};
use smallvec::SmallVec;

use super::super::Integral;
use super::grid::{Frame, Grid, MAX_MAGNITUDE, Overflow, magnitude};

/// For smaller periods, the series of one over a cyclotomic polynomial has only the coefficients 0 and ±1.
const FIRST_STEEP_PERIOD: usize = 561;

/// A divisor of `1 − m^period` with constant term 1, for a monomial `m`; times the power of t that clears
/// negative exponents.
#[derive(Clone, Debug, PartialEq)]
pub(in super::super) struct Factor {
    /// The exponents of `m`. That of q is positive.
    step: [i64; 2],
    period: usize,
    /// From the first power of `m` on.
    coefficients: SmallVec<[i64; 2]>,
}

/// The entries of a frame during divisions.
pub(super) struct Dividend<'a> {
    pub(super) frame: Frame,
    pub(super) entries: &'a mut [i64],
    /// The other columns are zero.
    used: std::ops::Range<usize>,
    /// No entry is larger in absolute value.
    magnitude: u128,
}

/// `target += factor · source`, modulo 2^64.
#[inline(always)]
pub(super) fn add_multiple(target: &mut [i64], source: &[i64], factor: i64) {
    let pairs = target.iter_mut().zip(source);
    match factor {
        0 => {}
        1 => pairs.for_each(|(a, b)| *a = a.wrapping_add(*b)),
        -1 => pairs.for_each(|(a, b)| *a = a.wrapping_sub(*b)),
        _ => pairs.for_each(|(a, b)| *a = a.wrapping_add(b.wrapping_mul(factor))),
    }
}

impl Factor {
    /// `1 − q^a t^b`, or `t^(−b) − q^a` if `b` is negative.
    pub(super) fn binomial(step: [i64; 2]) -> Self {
        Self { step, period: 1, coefficients: [-1].into_iter().collect() }
    }

    /// A normalised factor of the [`binomial`](Self::binomial) of these exponents.
    pub(in super::super) fn new(f: &Integral, [a, b]: [i64; 2]) -> Result<Self, Overflow> {
        let period = Integer::from(a).gcd(&b.into()).to_i64().ok_or(Overflow)?;
        let (step, mut coefficients) = ([a / period, b / period], SmallVec::new());
        for (v, c) in f.terms().skip(1) {
            coefficients.resize((i64::from(v[0]) / step[0] - 1) as usize, 0);
            coefficients.push(c.to_i64().ok_or(Overflow)?);
        }
        Ok(Self { step, period: period as usize, coefficients })
    }

    /// Divides in place by the polynomial in `m`, which is a shift by `lag`. What would follow the quotient is zero
    /// just when the division is exact, modulo 2^64.
    fn divide(&self, entries: &mut [i64], lag: usize) {
        vectorized(
            #[inline(always)]
            move || {
                let mut start = lag;
                while start < entries.len() {
                    let (mut done, rest) = entries.split_at_mut(start);
                    for &c in &self.coefficients {
                        let Some(length) = done.len().checked_sub(lag) else { break };
                        let source;
                        (done, source) = done.split_at_mut(length);
                        add_multiple(rest, source, -c);
                    }
                    start += lag;
                }
            },
        );
    }

    /// Whether it divides the terms on the line through one entry. That rejects nearly every other polynomial.
    fn divides_line(&self, entries: &[i64], lag: usize, through: usize) -> bool {
        let line = entries[through % lag..].iter().step_by(lag);
        if self.period == 1 {
            return line.fold(0_i64, |sum, &c| sum.wrapping_add(c)) == 0;
        }
        let mut sums = SmallVec::<[i64; 8]>::from_elem(0, self.period);
        line.zip((0..self.period).cycle()).for_each(|(&c, k)| sums[k] = sums[k].wrapping_add(c));
        self.divide(&mut sums, 1);
        sums[self.period - self.coefficients.len()..].iter().all(|&c| c == 0)
    }
}

impl<'a> Dividend<'a> {
    pub(super) fn new(frame: Frame, entries: &'a mut [i64], magnitude: u128) -> Self {
        Self { frame, entries, used: 0..frame.columns, magnitude }
    }

    /// The shift that the monomial of a factor is, and the width of that factor, if this is as wide.
    fn room_for(&self, factor: &Factor) -> Option<(usize, usize)> {
        let [across, lag] = self.frame.shift(factor.step);
        let width = across.unsigned_abs() as usize * factor.coefficients.len();
        (width < self.used.len()).then_some((lag as usize, width))
    }

    /// Whether the factor divides. If so this becomes the quotient, and otherwise it stays as it was.
    pub(super) fn divide(&mut self, factor: &Factor) -> Result<bool, Overflow> {
        let Some((lag, width)) = self.room_for(factor) else { return Ok(false) };
        let Some(length) = self.entries.len().checked_sub(lag * factor.coefficients.len()) else {
            return Ok(false);
        };
        budget::spend(self.entries.len() / 2);
        factor.divide(self.entries, lag);
        // A quotient with terms in these columns would wrap around to another row when multiplied back.
        let leans_left = self.frame.shift(factor.step)[0] < 0;
        let first = if leans_left { self.used.start } else { self.used.end - width };
        let is_zero = |entries: &[i64]| entries.iter().fold(0, |bits, c| bits | c) == 0;
        let mut margin = self.entries.get(first..).unwrap_or_default().chunks(self.frame.columns);
        if !is_zero(&self.entries[length..]) || !margin.all(|row| is_zero(&row[..width.min(row.len())])) {
            for start in (lag..self.entries.len()).step_by(lag).rev() {
                let (earlier, rest) = self.entries.split_at_mut(start);
                earlier
                    .rchunks_exact(lag)
                    .zip(&factor.coefficients)
                    .for_each(|(source, &c)| add_multiple(rest, source, c));
            }
            return Ok(false);
        }
        self.entries = &mut std::mem::take(&mut self.entries)[..length];
        // The identity holds modulo 2^64, and in Z if the product cannot have wrapped.
        let norm = factor.coefficients.iter().fold(1, |norm, c| norm + u128::from(c.unsigned_abs()));
        self.magnitude *= (length / lag + 1) as u128;
        if self.magnitude > MAX_MAGNITUDE / norm || factor.period >= FIRST_STEEP_PERIOD {
            self.magnitude = Some(magnitude(self.entries).into())
                .filter(|&m| m <= MAX_MAGNITUDE / norm)
                .ok_or(Overflow)?;
        }
        self.frame.left += factor.step[1].min(0) * factor.coefficients.len() as i64;
        if leans_left {
            self.used.start += width;
        } else {
            self.used.end -= width;
        }
        Ok(true)
    }
}

/// A numerator in lowest terms, and the positions of the factors that are left in its denominator.
pub(in super::super) fn reduced(
    numerator: &Grid,
    factors: &[Factor],
) -> Result<(Grid, Vec<usize>), Overflow> {
    let frame = Frame::around([numerator].into_iter(), [0, 0]);
    let mut entries = frame.zeros(1, 0);
    numerator.place(frame, &mut entries, <[i64]>::copy_from_slice);
    let (mut dividend, mut remaining) =
        (Dividend::new(frame, &mut entries, numerator.magnitude.into()), Vec::new());
    let mut probe = None;
    for (position, factor) in factors.iter().enumerate().rev() {
        // An edge of the Newton polygon often has factors that the whole lacks, so the line goes through the middle.
        let middle = dividend.entries.len() / 2;
        let through = *probe.get_or_insert_with(|| {
            middle + dividend.entries[middle..].iter().position(|&c| c != 0).unwrap_or(0)
        });
        let may_divide = dividend
            .room_for(factor)
            .is_some_and(|(lag, _)| factor.divides_line(dividend.entries, lag, through));
        if may_divide && dividend.divide(factor)? {
            probe = None;
        } else {
            remaining.push(position);
        }
    }
    if remaining.len() == factors.len() {
        return Ok((numerator.clone(), remaining));
    }
    let words = &mut Vec::with_capacity(numerator.len() + frame.rows);
    Ok((Grid::packed(dividend.frame, dividend.entries, words).ok_or(Overflow)?, remaining))
}
