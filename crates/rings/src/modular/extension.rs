//! The fields GF(p^k), for primes with too few residues to evaluate at.

use std::cell::RefCell;
use std::sync::OnceLock;

use super::log_tables::LogTables;
use super::modulus::Modulus;
use super::{FiniteField, Random, splitting};
use crate::budget;
use crate::vectors::IntoVec;

/// Below this, sums of products of digits fit a word.
pub(super) const MAX_CHARACTERISTIC: u64 = 1 << 28;
const MAX_ODD_DEGREE: usize = 31;
const REMEMBERED: usize = 16;
/// The smallest extension that is used of each prime below this has tables, of about 1 MiB at most.
const TABULATED_PRIMES: usize = 180;
/// A smaller field is too likely to give a misleading image.
pub(super) const MIN_FIELD_BITS: u32 = 10;

/// An element is a polynomial in a generator `z`, with its digits side by side in one word. The
/// prime field is therefore the words below `p`.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    prime: Modulus,
    pub(super) degree: usize,
    digit_bits: usize,
    /// The element `z^degree`.
    overflow: u64,
    /// The lowest bit of every other digit.
    alternate_ones: u64,
    tables: Option<&'static LogTables>,
}

static TABLES: [OnceLock<LogTables>; TABULATED_PRIMES] = [const { OnceLock::new() }; TABULATED_PRIMES];

thread_local! {
    static RECENT: RefCell<Vec<Extension>> = const { RefCell::new(Vec::new()) };
}

fn digit_bits(p: u64) -> usize {
    (p - 1).ilog2() as usize + 1
}

fn degree_for(p: u64, bits: u32) -> usize {
    ((f64::from(bits) / (p as f64).log2()).ceil() as usize).clamp(2, 62 / digit_bits(p))
}

impl Extension {
    /// The least proper extension with `2^bits` elements, or else the largest that fits a word.
    pub(super) fn with_bits(prime: Modulus, bits: u32) -> Self {
        Self::with_degree(prime, degree_for(prime.value, bits))
    }

    /// As [`with_bits`](Self::with_bits), among those whose degree is a multiple of `k`, which is above 1.
    pub(super) fn containing(prime: Modulus, k: usize, bits: u32) -> Option<Self> {
        let p = prime.value;
        let largest =
            Some(62 / digit_bits(p) / k * k).filter(|&degree| degree > 0 && p < MAX_CHARACTERISTIC)?;
        Some(Self::with_degree(prime, degree_for(p, bits).next_multiple_of(k).min(largest)))
    }

    fn with_degree(prime: Modulus, degree: usize) -> Self {
        let (p, digit_bits) = (prime.value, digit_bits(prime.value));
        let is_wanted = |known: &Self| (known.prime.value, known.degree) == (p, degree);
        if let Some(known) = RECENT.with_borrow(|recent| recent.iter().copied().find(is_wanted)) {
            return known;
        }
        let alternate_ones = (0..degree).step_by(2).map(|i| 1 << (i * digit_bits)).sum();
        let mut field = Self { prime, degree, digit_bits, overflow: 0, alternate_ones, tables: None };
        let mut random = Random::default();
        // An overflow of few digits makes reduction cheap.
        for attempt in 0.. {
            field.overflow = field.element(random.below(p.pow(degree.min(2 + attempt / 16) as u32)));
            let negated = (0..degree).map(|i| prime.sub(0, field.digit(field.overflow, i)));
            if splitting::is_irreducible(&FiniteField::prime(p), &negated.chain([1]).into_vec()) {
                break;
            }
        }
        if let Some(tables) = TABLES.get(p as usize).filter(|_| degree == degree_for(p, MIN_FIELD_BITS)) {
            // They are built outside the lock, which the child of a fork could inherit.
            field.tables = tables.get().or_else(|| {
                let built = LogTables::new(&field);
                Some(tables.get_or_init(|| built))
            });
        }
        RECENT.with_borrow_mut(|recent| {
            recent.insert(0, field);
            recent.truncate(REMEMBERED);
        });
        field
    }

    pub(super) fn size(&self) -> u64 {
        self.prime.value.pow(self.degree as u32)
    }

    /// The element whose digits are those of `index` in base `p`.
    pub(super) fn element(&self, index: u64) -> u64 {
        self.pack(|i| index / self.prime.value.pow(i as u32) % self.prime.value)
    }

    #[inline]
    fn digit(&self, a: u64, i: usize) -> u64 {
        a >> (i * self.digit_bits) & ((1 << self.digit_bits) - 1)
    }

    #[inline]
    fn pack(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.degree).fold(0, |word, i| word | digit(i) << (i * self.digit_bits))
    }

    #[inline]
    fn length(&self, a: u64) -> usize {
        ((u64::BITS - a.leading_zeros()) as usize).div_ceil(self.digit_bits)
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.prime.value == 2 { a ^ b } else { self.digitwise(a, b, |a, b| a + b) }
    }

    #[inline]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        let primes = self.alternate_ones * self.prime.value;
        if self.prime.value == 2 { a ^ b } else { self.digitwise(a, b, |a, b| a + primes - b) }
    }

    /// An operation whose digits are below `2p`, on every other digit at once, so that carries have room.
    #[inline(always)]
    fn digitwise(&self, a: u64, b: u64, operation: impl Fn(u64, u64) -> u64) -> u64 {
        let (ones, bits, p) = (self.alternate_ones, self.digit_bits, self.prime.value);
        let half = |a: u64, b: u64| {
            let digits = operation(a & ((ones << bits) - ones), b & ((ones << bits) - ones));
            digits - ((digits + (ones << bits) - ones * p) >> bits & ones) * p
        };
        half(a, b) | half(a >> bits, b >> bits) << bits
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        self.tables.map_or_else(|| self.dot_of_digits(std::iter::once((a, b))), |tables| tables.product(a, b))
    }

    /// The inverse of a nonzero element, if a table has it.
    pub(super) fn known_inverse(&self, a: u64) -> Option<u64> {
        self.tables.map(|tables| tables.inverse(a))
    }

    fn lane_bits(&self) -> usize {
        32.min(64 / self.degree)
    }

    /// The digits in lanes that fill a word.
    pub(super) fn spread(&self, a: u64) -> u64 {
        (0..self.degree).map(|i| self.digit(a, i) << (i * self.lane_bits())).sum()
    }

    /// The sum of the products of a known number of pairs.
    #[inline]
    pub(super) fn dot(&self, mut pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let Some(tables) = self.tables else { return self.dot_of_digits(pairs) };
        if self.prime.value == 2 || pairs.size_hint().0 <= self.degree {
            return pairs.fold(0, |sum, (a, b)| self.add(sum, tables.product(a, b)));
        }
        let (bits, mut sum) = (self.lane_bits(), 0);
        while pairs.size_hint().1 != Some(0) {
            let batch = pairs.by_ref().take(1 << (bits - self.digit_bits));
            let lanes: u64 = batch.map(|(a, b)| tables.spread_product(a, b)).sum();
            sum = self
                .add(sum, self.pack(|i| self.prime.reduce((lanes >> (i * bits) & ((1 << bits) - 1)).into())));
        }
        sum
    }

    fn dot_of_digits(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        if self.prime.value == 2 {
            return self.reduce_binary(pairs.fold(0, |sum, (a, b)| sum ^ carryless_product(a, b)));
        }
        let (mut sums, mut right) = ([0; 2 * MAX_ODD_DEGREE], [0; MAX_ODD_DEGREE]);
        let (sums, right) = (&mut sums[..2 * self.degree - 1], &mut right[..self.degree]);
        for (count, (a, b)) in pairs.enumerate() {
            budget::spend(self.degree);
            right.iter_mut().enumerate().for_each(|(i, digit)| *digit = self.digit(b, i));
            for i in 0..self.length(a) {
                let digit = self.digit(a, i);
                sums[i..].iter_mut().zip(&*right).for_each(|(sum, other)| *sum += digit * other);
            }
            if count % 32 == 31 {
                sums.iter_mut().for_each(|sum| *sum %= self.prime.value);
            }
        }
        let length = self.length(self.overflow);
        for i in (0..self.degree - 1).rev() {
            let top = sums[i + self.degree] % self.prime.value;
            (0..length).for_each(|j| sums[i + j] += top * self.digit(self.overflow, j));
        }
        self.pack(|i| sums[i] % self.prime.value)
    }

    fn reduce_binary(&self, mut n: u128) -> u64 {
        while n >> self.degree != 0 {
            n = n & ((1 << self.degree) - 1) ^ carryless_product(self.overflow, (n >> self.degree) as u64);
        }
        n as u64
    }
}

fn carryless_product(mut a: u64, b: u64) -> u128 {
    let mut product = 0;
    while a != 0 {
        product ^= u128::from(b) << a.trailing_zeros();
        a &= a - 1;
    }
    product
}
