//! Exact convolutions, by number-theoretic transforms modulo as many primes as the sums need.

mod integers;
mod lanes;
mod passes;
mod primes;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use integers::{Plan, Sequence};
use itertools::Itertools;
use lanes::Quad;
use primes::Prime;
use tree::{Tree, quads_for};

use super::modulus::Modulus;
use crate::budget::{self, parallel};
use crate::vectors::IntoVec;

/// Primes of about 50 bits, modulo which a convolution needs no other prime.
pub(crate) fn own_primes() -> impl Iterator<Item = u64> {
    Prime::all().map(|prime| prime.modulus.value)
}

/// How many primes serve for sums of this many products of residues.
pub(super) fn primes_modulo(p: u64, products: usize) -> usize {
    Prime::count_for(u64::from(2 * (p / 2).ilog2() + products.ilog2() + 3))
}

/// The convolution of two nonempty sequences of residues.
pub(super) fn convolution(modulus: Modulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (p, length) = (modulus.value, a.len() + b.len() - 1);
    let primes = match Prime::exactly(p) {
        Some(own) => vec![own],
        None => Prime::all().take(primes_modulo(p, a.len().min(b.len()))).into_vec(),
    };
    let load = |factor: usize, prime: &Prime, quads: &mut [Quad]| {
        for (quad, words) in quads.iter_mut().zip([a, b][factor].chunks(4)) {
            let balanced = |c: u64| c as i64 - if c > p / 2 { p as i64 } else { 0 };
            quad.0.iter_mut().zip(words).for_each(|(lane, &c)| *lane = prime.near(balanced(c)));
        }
    };
    let sums = Sums::new(&primes, &[a.len(), b.len()][..2 - usize::from(a == b)], quads_for(length), &load);
    let weights = (0..=primes.len()).map(|i| cofactor_modulo(&primes, i, modulus) as i64).into_vec();
    // A multiple of p that makes every sum positive, and leaves its upper word below p.
    let offset = i128::from(p) << 56;
    let mut shares = vec![0; weights.len()];
    let sum = |index| {
        budget::spend(1);
        sums.shares(index, &mut shares);
        modulus.reduce((offset + dot(&shares, &weights)) as u128)
    };
    (0..length).map(sum).into_vec()
}

#[inline(always)]
fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// The product of all the primes but one, or of all if there is none of that number.
fn cofactor_modulo(primes: &[Prime], left_out: usize, modulus: Modulus) -> u64 {
    let others = primes.iter().enumerate().filter(|&(i, _)| i != left_out);
    others.fold(1, |product, (_, prime)| modulus.mul(product, prime.modulus.value % modulus.value))
}

/// The sums of a convolution. With `M` the product of the primes, each is `Σ y_i · M/p_i + y · M`.
struct Sums {
    /// For each prime, the `y_i` of every sum, and the reciprocal of the prime.
    parts: Vec<(Vec<Quad>, f64)>,
}

/// Writes the residues of the first or the second factor over zeros, each within three times the prime.
type Load<'a> = &'a (dyn Fn(usize, &Prime, &mut [Quad]) + Sync);

impl Sums {
    /// A square has one length. If the quads are too few for the product, they are a power of two, and it wraps.
    fn new(primes: &[Prime], lengths: &[usize], quads: usize, load: Load) -> Self {
        let steps = 4 * quads * primes.len();
        let threads = parallel::threads_for(steps).min(primes.len());
        budget::reserve(quads as f64 * (primes.len() + 2 * threads) as f64, size_of::<Quad>());
        let part = |i: usize, scratch: &mut Vec<Quad>| {
            let (prime, modulus) = (&primes[i], primes[i].modulus);
            let scale = modulus.inverse(cofactor_modulo(primes, i, modulus));
            let mut tree = Tree::new(prime, quads, |pass, p| pass.run(p));
            let values = tree.product(lengths, &|factor, quads| load(factor, prime, quads), scale, scratch);
            (values, 1.0 / modulus.value as f64)
        };
        let share = |thread: usize| {
            let (mut scratch, start) = (Vec::new(), |thread| thread * primes.len() / threads);
            (start(thread)..start(thread + 1)).map(|i| part(i, &mut scratch)).into_vec()
        };
        Self { parts: parallel::map((0..threads).into_vec(), steps, share).into_iter().concat() }
    }

    #[inline(always)]
    fn is_zero(&self, index: usize) -> bool {
        self.parts.iter().all(|(values, _)| values[index / 4].0[index % 4] == 0.0)
    }

    /// Writes the `y_i` of one sum and then its `y`. The sum is within `M/4`, so `−y` is the integer nearest
    /// to `Σ y_i / p_i`.
    #[inline(always)]
    fn shares(&self, index: usize, shares: &mut [i64]) {
        let mut fraction = 0.0;
        let Some((last, shares)) = shares.split_last_mut() else { return };
        for (share, (values, reciprocal)) in shares.iter_mut().zip(&self.parts) {
            let y = values[index / 4].0[index % 4];
            (*share, fraction) = (whole(y), fraction + y * reciprocal);
        }
        *last = -whole(fraction);
    }
}

/// The integer nearest to a number within 2^51. A cast would pay for its checks, and round towards 0.
#[inline(always)]
fn whole(x: f64) -> i64 {
    const SHIFT: f64 = (3_u64 << 51) as f64;
    (x + SHIFT).to_bits() as i64 - SHIFT.to_bits() as i64
}
