//! Convolutions of integers of any size.
//!
//! Short integers are reduced whole, modulo enough primes. That costs the square of their length, so long
//! ones are cut into pieces, and the place of a piece becomes one more variable (Kronecker). In base 10,
//! `12 + 34x` is `2 + X + 4X³ + 3X⁴`, which leaves room for the three places of a product of coefficients.

use super::lanes::Quad;
use super::primes::{MAX_PRIMES, Prime, TWOS};
use super::tree::quads_for;
use super::{Sums, dot};
use crate::Integer;
use crate::budget;
use crate::integer::Digits;
use crate::vectors::IntoVec;

const BITS: u32 = Digits::MAX_BITS;
/// Nanoseconds to prepare one prime.
const SETUP: f64 = 2500.0;

fn digits(bits: [u64; 2]) -> [usize; 2] {
    bits.map(|bits| bits.div_ceil(BITS.into()).max(1) as usize)
}

/// Integers at increasing positions, or at distinct ones of a cycle.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sequence<'a> {
    pub(crate) positions: &'a [usize],
    pub(crate) values: &'a [&'a Integer],
}

/// How to cut the integers of a convolution.
pub(crate) struct Plan {
    /// The digits in a piece.
    width: usize,
    /// The pieces in an integer of each factor, and in a product of two.
    pieces: [usize; 2],
    places: usize,
    primes: usize,
    /// About how many nanoseconds it takes.
    pub(crate) cost: f64,
    /// The bytes that it works in.
    pub(crate) memory: f64,
}

impl Plan {
    /// The bits of the digits that [`run`](Self::run) gives.
    pub(crate) const BITS: u32 = BITS;

    /// The cheapest plan for two factors of so many terms and bits, whose product spans `length` positions.
    pub(crate) fn new(terms: [f64; 2], bits: [u64; 2], length: f64) -> Self {
        let plan = |width| Self::with_width(terms, bits, length, width);
        let others = digits(bits).into_iter().filter(|&width| width > 1).map(plan);
        others.fold(plan(1), |best, other| if other.cost < best.cost { other } else { best })
    }

    /// The plan for a cycle of this length, on which integers stay whole.
    pub(crate) fn cyclic(terms: [f64; 2], bits: [u64; 2], period: f64) -> Self {
        Self::with_width(terms, bits, period, digits(bits).into_iter().fold(1, usize::max))
    }

    fn with_width(terms: [f64; 2], bits: [u64; 2], length: f64, width: usize) -> Self {
        let digits = digits(bits);
        let pieces = digits.map(|digits| digits.div_ceil(width));
        let products = terms[0].min(terms[1]) * pieces[0].min(pieces[1]) as f64;
        let piece_bits: u64 = bits.iter().map(|&bits| bits.min(width as u64 * u64::from(BITS))).sum();
        let primes = Prime::count_for(piece_bits + u64::from((products as u64).max(1).ilog2()) + 1);
        let places = pieces[0] + pieces[1] - 1;
        let (points, count) = (length * places as f64, primes as f64);
        let is_possible = primes <= MAX_PRIMES && points <= (1_u64 << (TWOS - 2)) as f64;
        let levels = f64::from((points as u64).max(1).ilog2());
        let loading = terms[0] * digits[0] as f64 + terms[1] * digits[1] as f64;
        let cost = count * (SETUP + loading + points * (0.55 * levels + 0.4 * count + 3.0));
        let memory = if is_possible { quads_for(points as usize) as f64 * 32.0 * (count + 2.0) } else { 0.0 };
        Self { width, pieces, places, primes, cost: if is_possible { cost } else { f64::INFINITY }, memory }
    }

    /// Gives `take` each position of the convolution where it may not be zero, with digits for
    /// [`Integer::from_columns`]. Both sequences have terms.
    pub(crate) fn run(&self, factors: [Sequence; 2], take: &mut dyn FnMut(usize, &[i128])) {
        let origins = factors.map(|f| f.positions[0]);
        let widths = factors.map(|f| f.positions[f.positions.len() - 1] - f.positions[0]);
        let lengths = [0, 1].map(|i| widths[i] * self.places + self.pieces[i]);
        let (primes, sums) = self.sums(factors, origins, lengths, quads_for(lengths[0] + lengths[1] - 1));
        let take = &mut |position, columns: &[i128]| take(origins[0] + origins[1] + position, columns);
        self.read(&primes, &sums, widths[0] + widths[1] + 1, None, take);
    }

    /// The same for a [cyclic](Self::cyclic) plan and a power of two. It reads these cells, and gives their numbers.
    pub(crate) fn run_on_cycle(
        &self,
        factors: [Sequence; 2],
        period: usize,
        cells: &[usize],
        take: &mut dyn FnMut(usize, &[i128]),
    ) {
        let (primes, sums) = self.sums(factors, [0; 2], [period; 2], period / 4);
        self.read(&primes, &sums, cells.len(), Some(cells), take);
    }

    fn sums(
        &self,
        factors: [Sequence; 2],
        origins: [usize; 2],
        lengths: [usize; 2],
        quads: usize,
    ) -> (Vec<Prime>, Sums) {
        if self.cost.is_infinite() || quads as u64 > 1 << (TWOS - 3) {
            budget::refuse(crate::Error::new(crate::ErrorKind::TooLarge, "a product is too long"));
        }
        let primes = Prime::all().take(self.primes).into_vec();
        let digits = factors.map(|f| Digits::new(f.values, BITS));
        let load = |i: usize, prime: &Prime, quads: &mut [Quad]| {
            self.load(factors[i].positions, origins[i], &digits[i], prime, quads);
        };
        let sums = Sums::new(&primes, &lengths[..2 - usize::from(factors[0] == factors[1])], quads, &load);
        (primes, sums)
    }

    /// Reads `count` positions: the first ones, unless they are listed.
    fn read(
        &self,
        primes: &[Prime],
        sums: &Sums,
        count: usize,
        listed: Option<&[usize]>,
        take: &mut dyn FnMut(usize, &[i128]),
    ) {
        let weights = weights(primes);
        let mut columns = vec![0; (self.places - 1) * self.width + weights.len() / (self.primes + 1)];
        let mut shares = [0; MAX_PRIMES + 1];
        for number in 0..count {
            let position = listed.map_or(number, |listed| listed[number]);
            budget::spend(1);
            if self.places == 1 && sums.is_zero(position) {
                continue;
            }
            budget::spend(self.places * weights.len() / 4);
            let mut add = |shares: &mut [i64]| self.add(sums, position, &weights, shares, &mut columns);
            // With a known number of primes, the loops over them unroll.
            let is_used = match self.primes {
                1 => add(&mut shares[..2]),
                2 => add(&mut shares[..3]),
                3 => self.add(sums, position, &weights, &mut [0; 4], &mut columns),
                count => add(&mut shares[..=count]),
            };
            if is_used {
                take(number, &columns);
                columns.fill(0);
            }
        }
    }

    /// Adds up the pieces at one position, and tells whether any is not zero.
    #[inline(always)]
    fn add(
        &self,
        sums: &Sums,
        position: usize,
        weights: &[i64],
        shares: &mut [i64],
        to: &mut [i128],
    ) -> bool {
        let mut is_used = false;
        for place in 0..self.places {
            let index = position * self.places + place;
            if !sums.is_zero(index) {
                sums.shares(index, shares);
                is_used = true;
                let columns = to[place * self.width..].iter_mut().zip(weights.chunks_exact(shares.len()));
                columns.for_each(|(column, weights)| *column += dot(shares, weights));
            }
        }
        is_used
    }

    fn load(&self, positions: &[usize], origin: usize, digits: &Digits, prime: &Prime, quads: &mut [Quad]) {
        let (modulus, base) = (prime.modulus, prime.modulus.reduce(1 << BITS));
        let powers = std::iter::successors(Some(modulus.reduce(1 << 64)), |&w| Some(modulus.mul(w, base)));
        let powers = powers.take(self.width).map(|power| power as i64).into_vec();
        for (position, digits) in positions.iter().zip(digits.iter()) {
            budget::spend(1 + digits.len() / 4);
            let start = (position - origin) * self.places;
            let mut put = |index: usize, residue| quads[index / 4].0[index % 4] = residue;
            if self.width == 1 {
                digits.iter().zip(start..).for_each(|(&digit, index)| put(index, prime.near(digit)));
            } else {
                let pieces = digits.chunks(self.width).zip(start..);
                pieces.for_each(|(piece, index)| put(index, prime.near_shifted(dot(piece, &powers))));
            }
        }
    }
}

/// The digits of the `M/p_i` and of `M` (see [`Sums`]): the lowest of each, then the next of each, and so on.
fn weights(primes: &[Prime]) -> Vec<i64> {
    let mut weights = vec![0; (50 * primes.len()).div_ceil(BITS as usize) * (primes.len() + 1)];
    weights[..=primes.len()].fill(1);
    for (i, prime) in primes.iter().enumerate() {
        for other in (0..=primes.len()).filter(|&other| other != i) {
            let mut carry = 0;
            for digit in weights[other..].iter_mut().step_by(primes.len() + 1) {
                carry += *digit as u128 * u128::from(prime.modulus.value);
                (*digit, carry) = (carry as i64 & i64::MAX, carry >> BITS);
            }
        }
    }
    weights
}
