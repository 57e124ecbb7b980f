//! The subsets of modular factors whose products are factors over Z, by lattice reduction (van Hoeij,
//! 2002; Hart, van Hoeij and Novocin, 2011).
//!
//! For a true factor `g` of `f`, the coefficients of `f · g' / g` are small, and each is the sum of those
//! for the modular factors of `g`. As fractions of the modulus, these add up to nearly an integer.

use itertools::Itertools;

use super::hensel::Lifting;
use super::lattice::{Lattice, length};
use super::univariate::{norm_bits, primitive, quotient};
use crate::modular::univariate::{self, derivative, image, low_product, product_of, scale};
use crate::modular::{FiniteField, ImageField, LargeModulus};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Integer, IntegralDomain, ZZ, budget};

/// The binary digits of each fraction that the lattice is given at a time.
const WINDOW_BITS: u64 = 34;
/// The coefficients at each end of `f · g' / g` that are used at first.
const FIRST_COEFFICIENTS: usize = 8;

/// The irreducible factors of a primitive `f`, from those of a squarefree image that keeps both its
/// degree and its constant term.
pub(super) fn factors(f: &[Integer], field: &FiniteField, images: &[Vec<u64>]) -> Vec<Vec<Integer>> {
    let (mut lifting, mut knapsack) = (Lifting::new(f, field, images), Knapsack::new(images.len()));
    // Most factors are far smaller than any bound on them, so the precision starts low.
    let (mut bits, mut count) =
        (norm_bits(f) / 2 + WINDOW_BITS + images.len() as u64 / 2, FIRST_COEFFICIENTS);
    loop {
        lifting.raise_above(bits);
        let (ring, locals) = (lifting.modulus(), lifting.factors());
        let mut tried = None;
        let mut attempt = |knapsack: &Knapsack| {
            let classes = knapsack.classes().filter(|classes| tried.as_ref() != Some(classes))?;
            divide_out(f, &ring, &locals, tried.insert(classes))
        };
        if let Some(found) = attempt(&knapsack) {
            return found;
        }
        // The reversed polynomial has the reversed factors.
        let reversed = |g: &[Integer]| g.iter().rev().cloned().into_vec();
        let mut columns = highest_coefficients(f, &ring, &locals, count);
        columns.extend(highest_coefficients(
            &reversed(f),
            &ring,
            &locals.iter().map(|g| reversed(g)).into_vec(),
            count,
        ));
        crate::sorting::arrange_by_key(&mut columns, |column| column.sum_bits);
        for mut column in columns {
            while let Some(window) = column.next_window(&ring, knapsack.scale_bits) {
                if let Some(found) = knapsack.include(&window).then(|| attempt(&knapsack)).flatten() {
                    return found;
                }
            }
        }
        (bits, count) = (2 * bits, 2 * count);
    }
}

/// A residue for each modular factor. Over a true factor, their sum is that of an integer of `sum_bits`.
struct Column {
    residues: Vec<Integer>,
    sum_bits: u64,
}

impl Column {
    /// The next digits of the residues as fractions of the modulus, while there are enough to be of use.
    /// Over a true factor, the digits before rounding add up to within `2^(slack - 1)` of zero.
    fn next_window(&mut self, ring: &LargeModulus, slack: u64) -> Option<Window> {
        let telling = (ring.0.bits() - 2).checked_sub(self.sum_bits).filter(|&bits| bits >= 8)?;
        let bits = WINDOW_BITS.min(telling + slack);
        let digits = |c: &Integer| {
            let doubled = (c * &Integer::from(2_u64 << bits)).div_rem(&ring.0).and_then(|(q, _)| q.to_i64());
            (doubled.unwrap_or(0) + 1) / 2
        };
        let digits = self.residues.iter().map(digits).into_vec();
        let used = bits.saturating_sub(slack).max(1);
        self.residues = scale(ring, std::mem::take(&mut self.residues), &(1_u64 << used).into());
        self.sum_bits += used;
        Some(Window { digits, bits })
    }
}

/// A number for each modular factor, to be added modulo `2^bits`.
struct Window {
    digits: Vec<i64>,
    bits: u64,
}

/// A lattice that holds, for each true factor, a short vector that begins with a 1 for each of its modular
/// factors and a 0 for each other. These are scaled, to be as large as the sum of a window can be.
struct Knapsack {
    lattice: Lattice,
    locals: usize,
    scale_bits: u64,
    windows: usize,
}

impl Knapsack {
    fn new(locals: usize) -> Self {
        let scale = locals.next_power_of_two();
        Self {
            lattice: Lattice::new(locals, scale as f64),
            locals,
            scale_bits: scale.ilog2().into(),
            windows: 0,
        }
    }

    /// Takes in a window, unless it tells nothing new.
    fn include(&mut self, Window { digits, bits }: &Window) -> bool {
        let entry = |vector: &[f64]| {
            budget::spend(digits.len());
            let terms = vector
                .iter()
                .zip(digits)
                .map(|(&c, &digit)| (c as i64 >> self.scale_bits).wrapping_mul(digit));
            (terms.fold(0, i64::wrapping_add) << (64 - bits) >> (64 - bits)) as f64
        };
        let entries = self.lattice.basis().map(entry).into_vec();
        let is_news =
            self.lattice.basis().zip(&entries).any(|(vector, entry)| entry.abs() > 2.0 * length(vector));
        if is_news {
            self.windows += 1;
            let bound = (1_u64 << self.scale_bits) as f64 * ((self.locals + self.windows) as f64).sqrt();
            self.lattice.refine(&entries, (1_u64 << bits) as f64, bound);
        }
        is_news
    }

    /// The classes of modular factors that no vector tells apart, if there are few enough for each to be a
    /// true factor. Every true factor is a union of them.
    fn classes(&self) -> Option<Vec<Vec<usize>>> {
        budget::spend(self.locals * self.lattice.basis().len());
        let column = |i: usize| self.lattice.basis().map(|vector| vector[i] as i64).into_vec();
        let classes = (0..self.locals).into_group_map_by(|&i| column(i));
        (classes.len() <= self.lattice.basis().len()).then(|| classes.into_values().arranged_by(Ord::cmp))
    }
}

/// The factors that the classes stand for, if they all do. The one of highest degree is what remains.
fn divide_out(
    f: &[Integer],
    ring: &LargeModulus,
    locals: &[Vec<Integer>],
    classes: &[Vec<usize>],
) -> Option<Vec<Vec<Integer>>> {
    let degree = |class: &&Vec<usize>| class.iter().map(|&i| locals[i].len() - 1).sum::<usize>();
    let (mut rest, mut found) = (f.to_vec(), Vec::new());
    for class in classes.iter().arranged_by_key(degree).into_iter().dropping_back(1) {
        let (members, leading) = (class.iter().map(|&i| locals[i].clone()).into_vec(), rest.last()?);
        let constant = members.iter().fold(leading.clone(), |c, g| ring.mul(&c, &g[0]));
        ZZ.divide(&(leading * &rest[0]), &ring.balanced(&constant))?;
        let multiple = scale(ring, product_of(ring, &members), leading);
        let factor = primitive(multiple.iter().map(|c| ring.balanced(c)).into_vec());
        rest = quotient(&rest, &factor)?;
        found.push(factor);
    }
    found.push(rest);
    Some(found)
}

/// Up to `count` coefficients of `f · g' / g` below the highest, for each modular factor `g`.
fn highest_coefficients(
    f: &[Integer],
    ring: &LargeModulus,
    locals: &[Vec<Integer>],
    count: usize,
) -> Vec<Column> {
    let degree = f.len() - 1;
    let length = 1 + count.min(degree / 2);
    let falling = image(ring, &f.iter().rev().take(length).cloned().into_vec());
    let series = |g: &Vec<Integer>| {
        let shifted = [vec![Integer::ZERO; length], derivative(ring, g)].concat();
        let mut power_sums = univariate::quotient(ring, &shifted, g);
        power_sums.resize(length, Integer::ZERO);
        power_sums.reverse();
        low_product(ring, &falling, &power_sums, length)
    };
    let all = locals.iter().map(series).into_vec();
    let column = |k: usize| Column {
        residues: all.iter().map(|series| series[k].clone()).into_vec(),
        sum_bits: coefficient_bits(f, degree - 1 - k),
    };
    (1..length).map(column).into_vec()
}

/// A bound on the bits of the coefficient of `x^j` in `f · g' / g`, for any factor `g`.
///
/// A root `α` of `g` adds the sum of `f_k · α^(k - j - 1)` over `k > j`, which is minus that over `k ≤ j`.
/// The first is small for the roots inside a circle, and the second for those outside.
fn coefficient_bits(f: &[Integer], j: usize) -> u64 {
    // Logarithms are in units of 1/16 bit.
    let largest_term = |terms: std::ops::Range<usize>, radius: i64| {
        budget::spend(terms.len());
        let size = |k: usize| 16 * f[k].bits() as i64 + (k as i64 - j as i64 - 1) * radius;
        terms.filter(|&k| !f[k].is_zero()).map(size).max().unwrap_or(0)
    };
    let bounds = |radius| [largest_term(j + 1..f.len(), radius), largest_term(0..j + 1, radius)];
    let (mut low, mut high) = (-16 * norm_bits(f) as i64, 16 * norm_bits(f) as i64);
    while high - low > 1 {
        let middle = (low + high) >> 1;
        let [inside, outside] = bounds(middle);
        if inside < outside { low = middle } else { high = middle }
    }
    let [inside, outside] = bounds(low);
    (inside.max(outside).max(0) as u64).div_ceil(16) + 2 * u64::from(f.len().ilog2() + 1)
}
