//! Laurent polynomials in q and t as dense rectangles of machine integers. Macdonald numerators
//! fill much of their rectangle, so sums and trial divisions become loops over rows.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::{Key, Shape};
use polytower_rings::{Error, ErrorKind, Expression, Integer, IntegralDomain, Ring, budget, limits};
use smallvec::SmallVec;

use super::Integral;

/// Entries stay below this, so that the checks before an operation cannot overflow themselves.
const MAX_MAGNITUDE: u128 = 1 << 62;

/// A row for each power of q and a column for each power of t. No edge is all zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Grid {
    /// The exponents of the first entry.
    origin: [i64; 2],
    columns: usize,
    entries: Arc<Vec<i64>>,
    /// No entry is larger in absolute value.
    magnitude: u64,
}

/// The ring of grids. It refuses with `TooLarge` when an entry may outgrow a machine word.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Grids;

fn overflow() -> ! {
    budget::refuse(Error::new(ErrorKind::TooLarge, "a coefficient outgrew a machine word"))
}

fn zeros(rows: usize, columns: usize) -> Vec<i64> {
    budget::reserve(rows as f64 * columns as f64, size_of::<i64>());
    budget::spend(8 + rows * columns);
    vec![0; rows * columns]
}

/// `target += factor · source`, modulo 2^64.
#[inline]
fn add_row(target: &mut [i64], source: &[i64], factor: i64) {
    let pairs = target.iter_mut().zip(source);
    match factor {
        1 => pairs.for_each(|(a, b)| *a = a.wrapping_add(*b)),
        -1 => pairs.for_each(|(a, b)| *a = a.wrapping_sub(*b)),
        _ => pairs.for_each(|(a, b)| *a = a.wrapping_add(b.wrapping_mul(factor))),
    }
}

/// The bits in which some entry differs from its sign. No absolute value passes this by more than 1.
#[inline]
fn significant_bits(entries: &[i64]) -> u64 {
    entries.iter().fold(0, |bits, &c| bits | (c ^ (c >> 63))) as u64
}

impl Grid {
    /// The grid with these entries, less its zero edges.
    fn trimmed(origin: [i64; 2], columns: usize, mut entries: Vec<i64>) -> Self {
        let is_used = |row: &[i64]| row.iter().any(|&c| c != 0);
        let Some(top) = entries.chunks(columns).position(is_used) else { return Self::default() };
        let bottom = entries.chunks(columns).rposition(is_used).unwrap_or(top);
        let column_is_used = |&j: &usize| entries[j..].iter().step_by(columns).any(|&c| c != 0);
        let left = (0..columns).find(column_is_used).unwrap_or(0);
        let width = (0..columns).rfind(column_is_used).unwrap_or(left) + 1 - left;
        if top > 0 || width < columns {
            for row in top..=bottom {
                let start = row * columns + left;
                entries.copy_within(start..start + width, (row - top) * width);
            }
        }
        entries.truncate((bottom + 1 - top) * width);
        let magnitude = significant_bits(&entries) + 1;
        Self {
            origin: [origin[0] + top as i64, origin[1] + left as i64],
            columns: width,
            entries: Arc::new(entries),
            magnitude,
        }
    }

    fn rows(&self) -> usize {
        self.entries.len().checked_div(self.columns).unwrap_or(0)
    }

    /// The row, column and value of each nonzero entry, in lexicographic order.
    fn nonzero(&self) -> impl Iterator<Item = (usize, usize, i64)> {
        let rows = self.entries.chunks(self.columns.max(1)).enumerate();
        rows.flat_map(|(i, row)| {
            row.iter().enumerate().filter(|&(_, &c)| c != 0).map(move |(j, &c)| (i, j, c))
        })
    }

    pub(super) fn from_sparse(f: &Integral) -> Self {
        let ranges = f.exponent_ranges();
        let [(top, bottom), (left, right)] = [0, 1].map(|i| ranges.get(i).copied().unwrap_or((0, 0)));
        let columns = right.abs_diff(left) as usize + 1;
        let mut entries = zeros(bottom.abs_diff(top) as usize + 1, columns);
        for (v, c) in f.terms() {
            let [i, j] = [(0, top), (1, left)].map(|(k, low)| v.get(k).unwrap_or(&0).abs_diff(low) as usize);
            entries[i * columns + j] = c.to_i64().unwrap_or_else(|| overflow());
        }
        Self::trimmed([top.into(), left.into()], columns, entries)
    }

    pub(super) fn to_sparse(&self) -> Integral {
        let [q, t] = self.origin;
        let corners = [q, t, q + self.rows() as i64 - 1, t + self.columns as i64 - 1];
        let bound = corners.into_iter().map(|e| budget::or_refuse(limits::exponent(e)).unsigned_abs()).max();
        let shape = Shape { variables: 2, bound: bound.unwrap_or(0) };
        let layout = shape.layout();
        let [down, across] = [0, 1].map(|variable| 0.moved(layout, variable, 1));
        let mut terms = Vec::with_capacity(self.entries.iter().filter(|&&c| c != 0).count());
        self.nonzero().for_each(|(i, j, c)| {
            terms.push((down * i128::from(q + i as i64) + across * i128::from(t + j as i64), c.into()));
        });
        i128::polynomial(shape, terms)
    }

    /// The quotient by a divisor whose first row is a single 1, as that of every factor of a denominator is.
    fn quotient(&self, divisor: &Self) -> Option<Self> {
        let terms: SmallVec<[_; 8]> = divisor.nonzero().collect();
        let (&(_, pivot, lead), others) = terms.split_first()?;
        if lead != 1 || others.iter().any(|&(row, ..)| row == 0) {
            overflow();
        }
        let rows = self.rows().checked_sub(divisor.rows())? + 1;
        let columns = self.columns.checked_sub(divisor.columns)? + 1;
        if matches!(others, &[(down, column, c)] if !self.line_vanishes(down, column as isize - pivot as isize, -c))
        {
            return None;
        }
        budget::spend(self.entries.len());
        let (mut entries, mut bits) = (Vec::with_capacity(rows * columns), 0);
        let mut rest = vec![0; self.columns];
        // One row at a time, which stays in the cache and lets a failure show early.
        for (i, row) in self.entries.chunks(self.columns).enumerate() {
            rest.copy_from_slice(row);
            for &(down, column, c) in others.iter().filter(|&&(down, ..)| down <= i && i - down < rows) {
                add_row(&mut rest[column..], &entries[(i - down) * columns..][..columns], -c);
            }
            let (before, after) = rest.split_at(pivot);
            let (within, after) = after.split_at(if i < rows { columns } else { 0 });
            if before.iter().chain(after).any(|&c| c != 0) {
                return None;
            }
            bits |= significant_bits(within);
            entries.extend_from_slice(within);
        }
        // The identity holds modulo 2^64, and in Z if the product cannot have wrapped.
        let norm: u128 = terms.iter().map(|&(.., c)| u128::from(c.unsigned_abs())).sum();
        if norm * u128::from(bits + 1) > MAX_MAGNITUDE {
            overflow();
        }
        let origin = [0, 1].map(|k| self.origin[k] - divisor.origin[k]);
        Some(Self { origin, columns, entries: Arc::new(entries), magnitude: bits + 1 })
    }

    /// Whether `1 − ratio · q^down t^across` divides the line through the first term, modulo 2^64.
    fn line_vanishes(&self, down: usize, across: isize, ratio: i64) -> bool {
        let start = self.nonzero().next().map(|(i, j, _)| (i, j));
        let line = std::iter::successors(start, |&(i, j)| Some((i + down, j.checked_add_signed(across)?)));
        let inside = line.take_while(|&(i, j)| i < self.rows() && j < self.columns);
        inside.fold(0_i64, |carry, (i, j)| {
            carry.wrapping_mul(ratio).wrapping_add(self.entries[i * self.columns + j])
        }) == 0
    }
}

impl fmt::Display for Grids {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ[q, t]")
    }
}

/// The sum of `factor · q^i t^j · grid` over the parts `(factor, [i, j], grid)`.
fn combination(parts: &[(i64, [i64; 2], &Grid)]) -> Grid {
    let parts = || parts.iter().filter(|(.., grid)| grid.columns > 0);
    let start = |shift: &[i64; 2], grid: &Grid, k: usize| grid.origin[k] + shift[k];
    if let Ok((1, shift, grid)) = parts().exactly_one() {
        return Grid { origin: [0, 1].map(|k| start(shift, grid, k)), ..(*grid).clone() };
    }
    let magnitudes =
        parts().map(|(factor, _, grid)| u128::from(factor.unsigned_abs()) * u128::from(grid.magnitude));
    if magnitudes.fold(0, u128::saturating_add) > MAX_MAGNITUDE {
        overflow();
    }
    let origin = [0, 1].map(|k| parts().map(|(_, shift, grid)| start(shift, grid, k)).min().unwrap_or(0));
    let offset = |shift, grid, k: usize| (start(shift, grid, k) - origin[k]) as usize;
    let rows = parts().map(|(_, shift, grid)| offset(shift, grid, 0) + grid.rows()).max().unwrap_or(1);
    let columns = parts().map(|(_, shift, grid)| offset(shift, grid, 1) + grid.columns).max().unwrap_or(1);
    let mut entries = zeros(rows, columns);
    for (factor, shift, grid) in parts() {
        let targets =
            entries[offset(shift, grid, 0) * columns + offset(shift, grid, 1)..].chunks_mut(columns);
        targets
            .zip(grid.entries.chunks(grid.columns))
            .for_each(|(target, row)| add_row(target, row, *factor));
    }
    Grid::trimmed(origin, columns, entries)
}

impl Ring for Grids {
    type Element = Grid;

    fn integer(&self, n: &Integer) -> Grid {
        Grid::trimmed([0, 0], 1, vec![n.to_i64().unwrap_or_else(|| overflow())])
    }

    fn add(&self, a: &Grid, b: &Grid) -> Grid {
        combination(&[(1, [0, 0], a), (1, [0, 0], b)])
    }

    fn sub(&self, a: &Grid, b: &Grid) -> Grid {
        combination(&[(1, [0, 0], a), (-1, [0, 0], b)])
    }

    fn neg(&self, a: &Grid) -> Grid {
        combination(&[(-1, [0, 0], a)])
    }

    fn mul(&self, a: &Grid, b: &Grid) -> Grid {
        self.dot(&[(a, b)])
    }

    fn dot(&self, pairs: &[(&Grid, &Grid)]) -> Grid {
        let mut parts: SmallVec<[_; 12]> = SmallVec::new();
        for &(a, b) in pairs {
            // The second factor is short wherever speed matters, even when its rectangle is larger.
            let (long, short) = if a.entries.len() == 1 { (b, a) } else { (a, b) };
            let [q, t] = short.origin;
            short.nonzero().for_each(|(i, j, c)| parts.push((c, [q + i as i64, t + j as i64], long)));
        }
        combination(&parts)
    }

    fn inverse(&self, a: &Grid) -> Option<Grid> {
        matches!(a.entries[..], [1 | -1]).then(|| Grid { origin: a.origin.map(|e| -e), ..a.clone() })
    }

    fn expression(&self, a: &Grid) -> Expression {
        let [q, t] = a.origin;
        let power = |name: &str, exponent| Expression::symbol(name).pow(exponent);
        let term = |(i, j, c): (usize, usize, i64)| {
            Expression::integer(&c.into()) * power("q", q + i as i64) * power("t", t + j as i64)
        };
        Expression::sum(a.nonzero().map(term))
    }

    fn is_zero(&self, a: &Grid) -> bool {
        a.columns == 0
    }

    fn weight(&self, a: &Grid) -> usize {
        4 + a.entries.len() / 4
    }
}

impl IntegralDomain for Grids {
    /// Only for the factors of denominators.
    fn divide(&self, a: &Grid, b: &Grid) -> Option<Grid> {
        if self.is_zero(a) { Some(Grid::default()) } else { a.quotient(b) }
    }
}
