//! A product modulo one prime, by transforms of a few lengths (Crandall and Fagin, 1994).
//!
//! Node `j` of a binary tree holds a polynomial modulo `x^2m − w²`, where `w` is the node's factor. Its
//! halves, the nodes `2j` and `2j + 1`, hold it modulo `x^m − w` and `x^m + w`:
//!
//! ```text
//!                 0: x⁴ − 1
//!       0: x² − 1            1: x² + 1
//!    x − 1     x + 1      x − i     x + i
//! ```
//!
//! A product of three coefficients is found modulo `x² − 1` and `x − i` alone, so the time grows smoothly
//! with the length. A join doubles, so a node of length `n` comes back as `n` times its polynomial.

use super::lanes::Quad;
use super::passes::{LEAF, LEAF_LEVELS, LeafRoots, Pass};
use super::primes::Prime;
use crate::budget;
use crate::vectors::IntoVec;

/// A leaf has at least this many quads.
const SMALLEST: usize = 4;
/// The length of a product is rounded up to a sum of at most this many powers of two.
const BLOCKS: u32 = 4;
/// A shorter block would save less than it costs.
const GRAIN: usize = 64;

pub(super) struct Tree<'a> {
    prime: &'a Prime,
    quads: usize,
    run: fn(Pass, f64),
    /// The factors of the nodes 0, 2, 4, …, and their inverses.
    tables: [Vec<Quad>; 2],
    roots: Vec<[Quad; 3]>,
}

/// The quads that a product of this length is computed in.
pub(super) fn quads_for(length: usize) -> usize {
    let quads = length.div_ceil(4).max(SMALLEST);
    let whole = quads.next_power_of_two();
    quads.next_multiple_of((whole >> BLOCKS).max(GRAIN)).min(whole)
}

/// A node: where it lies among the quads, and the `c` of its modulus `x^n − c`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    length: usize,
    constant: u64,
}

impl<'a> Tree<'a> {
    pub(super) fn new(prime: &'a Prime, quads: usize, run: fn(Pass, f64)) -> Self {
        let entries = (1 << (quads.min(LEAF).ilog2() & !1)) / 4;
        let tables = [false, true].map(|inverse| {
            let mut table = Vec::with_capacity(entries);
            table.push(Quad([0, 2, 4, 6].map(|node| prime.balanced(prime.factor(node, inverse)))));
            while table.len() < entries {
                let known = table.len();
                table.extend_from_within(..);
                let factor = prime.balanced(prime.factor(8 * known, inverse));
                run(Pass::Scale(&mut table[known..], factor), prime.modulus.value as f64);
            }
            table
        });
        Self { prime, quads, run, tables, roots: vec![Default::default(); entries] }
    }

    fn run(&self, pass: Pass) {
        (self.run)(pass, self.prime.modulus.value as f64);
    }

    fn factor(&self, node: usize, inverse: bool) -> f64 {
        self.prime.balanced(self.prime.factor(node, inverse))
    }

    /// `scale` times a product. Its factors have these lengths, and `load` writes either over zeros, within
    /// `3p`. With one length, it is a square. `other` is room for the second factor.
    pub(super) fn product(
        &mut self,
        lengths: &[usize],
        load: &dyn Fn(usize, &mut [Quad]),
        scale: u64,
        other: &mut Vec<Quad>,
    ) -> Vec<Quad> {
        let (modulus, quads) = (self.prime.modulus, self.quads);
        let block = |length: usize| {
            let start = quads & !(2 * length - 1);
            Block { start, length, constant: modulus.pow(self.prime.factor(start / length, false), 2) }
        };
        let powers_of_two = (0..=quads.ilog2()).rev().map(|k| 1 << k);
        let blocks = powers_of_two.filter(|length| quads & length != 0).map(block).into_vec();
        let mut values = Vec::new();
        for (i, (length, values)) in lengths.iter().zip([&mut values, &mut *other]).enumerate() {
            budget::spend(quads);
            values.clear();
            values.resize(quads, Quad::default());
            load(i, values);
            self.distribute(values, length.div_ceil(4), &blocks);
        }
        for &Block { start, length, .. } in &blocks {
            let own = &mut values[start..][..length];
            self.multiply(own, (lengths.len() > 1).then(|| &mut other[start..][..length]), start / length);
            let over_length = modulus.value - (modulus.value - 1) / (4 * length) as u64;
            self.run(Pass::Scale(own, self.prime.balanced(modulus.mul(scale, over_length))));
        }
        self.recombine(&mut values, &blocks);
        values
    }

    /// Replaces a polynomial, of so many quads, by its remainder in each block.
    fn distribute(&self, values: &mut [Quad], length: usize, blocks: &[Block]) {
        let (modulus, first) = (self.prime.modulus, &blocks[0]);
        let (low, rest) = values.split_at_mut(first.length);
        // With `n` the length of the first block, `x^n` is 1 there, and −1 in the others.
        let high = rest[..length.saturating_sub(first.length)].to_vec();
        for block in &blocks[1..] {
            let own = &mut rest[block.start - first.length..][..block.length];
            if !high.is_empty() {
                own.fill(Quad::default());
            }
            self.fold(own, 1, &low[..length.min(first.length)], 1, block.constant);
            self.fold(own, 1, &high, modulus.sub(0, 1), block.constant);
        }
        self.fold(low, 1, &high, 1, 1);
    }

    /// `values` becomes `u · values + v · f`, modulo `x^n − constant`. Unless `u` is 1, `f` is as long.
    fn fold(&self, values: &mut [Quad], mut u: u64, f: &[Quad], mut v: u64, constant: u64) {
        for part in f.chunks(values.len()) {
            budget::spend(part.len());
            self.run(Pass::Combine(values, part, [u, v].map(|c| self.prime.balanced(c))));
            (u, v) = (1, self.prime.modulus.mul(v, constant));
        }
    }

    /// The Chinese remainder theorem. The product is `r + (x^n − c)·s`, for the remainder `r` in the first
    /// block, and `x^n` is `−c` in the later ones. So they can be made to hold `s`, and so on.
    fn recombine(&self, values: &mut [Quad], blocks: &[Block]) {
        let (modulus, earlier) = (self.prime.modulus, &blocks[..blocks.len() - 1]);
        for (i, block) in earlier.iter().enumerate() {
            let over = modulus.inverse(modulus.add(block.constant, block.constant));
            for later in &blocks[i + 1..] {
                let (before, after) = values.split_at_mut(later.start);
                let remainder = &before[block.start..][..block.length];
                self.fold(&mut after[..later.length], modulus.sub(0, over), remainder, over, later.constant);
            }
        }
        for block in earlier.iter().rev() {
            let (remainder, rest) = values[block.start..].split_at_mut(block.length);
            self.fold(remainder, 1, rest, modulus.sub(0, block.constant), 1);
        }
    }

    /// Splits a node down to its leaves, multiplies there, and joins.
    fn multiply(&mut self, a: &mut [Quad], mut b: Option<&mut [Quad]>, node: usize) {
        budget::spend(2 * a.len());
        // A split in two costs a whole sweep, so it waits until the block is in the cache.
        let parts = if a.len() > 2 * LEAF || a.len().ilog2().is_multiple_of(2) { 4 } else { 2 };
        if parts == 4 && a.len() <= LEAF {
            return self.leaf(a, b, node);
        }
        let factors = |inverse| [node, 2 * node, 2 * node + 1].map(|j| self.factor(j, inverse));
        let (w, inverses, size) = (factors(false), factors(true), a.len() / parts);
        for block in [Some(&mut *a), b.as_deref_mut()].into_iter().flatten() {
            self.run(if parts == 4 { Pass::SplitTwice(block, w) } else { Pass::Split(block, w[0]) });
        }
        for (i, part) in a.chunks_exact_mut(size).enumerate() {
            self.multiply(part, b.as_deref_mut().map(|b| &mut b[i * size..][..size]), parts * node + i);
        }
        self.run(if parts == 4 { Pass::JoinTwice(a, inverses) } else { Pass::Join(a, inverses[0]) });
    }

    fn leaf(&mut self, a: &mut [Quad], b: Option<&mut [Quad]>, node: usize) {
        budget::spend(4 * a.len());
        let (prime, last) = (self.prime, a.len().ilog2() as usize / 2);
        let sources = [false, true].map(|inverse| {
            let (mut first, mut w) = ([0.0; LEAF_LEVELS], prime.factor(node << (2 * last + 1), inverse));
            for entry in first[..=last].iter_mut().rev() {
                *entry = prime.balanced(w);
                let square = prime.modulus.mul(w, w);
                w = prime.modulus.mul(square, square);
            }
            let ratio = prime.balanced(prime.factor(1, inverse));
            LeafRoots { table: &self.tables[usize::from(inverse)], first, ratio }
        });
        (self.run)(Pass::Leaf(a, b, &mut self.roots, sources), prime.modulus.value as f64);
    }
}
