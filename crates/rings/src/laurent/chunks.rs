//! Sparse products, one range of monomials at a time, so that their hash table stays in the cache.
//!
//! Both factors are sorted, so the products in a range take a run from each row of the multiplication
//! table. Each monomial gets a slot as it is first seen. For `(1 + x + x³)(1 + x + x²)` and `x ≤ m < x⁴`:
//!
//! ```text
//! row   products   slots
//!  1    x, x²      0, 1
//!  x    x, x², x³  0, 1, 2
//!  x³   x³         2
//! ```
//!
//! None of this needs a coefficient, so all rings share it.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use super::fields::{Fields, Packing};
use super::{Exponents, Key, Shape};
use crate::budget;
use crate::modular::Random;
use crate::sorting::sort_terms;
use crate::vectors::IntoVec;

/// About this many products go in a chunk, or [`PRODUCTS_PER_ROW`] from each row if those are more.
const PRODUCTS: usize = 1 << 13;
const PRODUCTS_PER_ROW: usize = 8;
/// Chunks are cut at every so many of a random sample of the products.
const SAMPLES_PER_CHUNK: usize = 8;

/// The multiplication table of two polynomials, cut into ranges.
pub(super) struct Chunks<K>(Keys<K>);

enum Keys<K> {
    Own(Table<K>),
    Repacked(Table<Fields>, Packing),
}

/// What a table needs of its keys.
trait Monomial: Clone + Ord + Hash {
    fn times(&self, other: &Self) -> Self;
}

impl<K: Key> Monomial for K {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.plus(other)
    }
}

impl Monomial for Fields {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.plus(other)
    }
}

struct Table<K> {
    rows: Vec<K>,
    columns: Vec<K>,
    /// The first monomial of each chunk but the first.
    cuts: Vec<K>,
}

/// The products in one range.
#[derive(Default)]
pub(super) struct Chunk {
    /// A row, and its columns.
    runs: Vec<(usize, Range<usize>)>,
    /// The slot of each product, run after run.
    slots: Vec<u32>,
    /// Open addressing. An entry is a slot plus one.
    table: Vec<u32>,
}

impl<K: Key> Chunks<K> {
    /// There are some rows, and no fewer columns. The shape holds their products.
    pub(super) fn new<C>(rows: &[(K, C)], columns: &[(K, C)], shape: Shape) -> Self {
        let keys = |terms: &[(K, C)]| terms.iter().map(|term| term.0.clone()).into_vec();
        Self::of_keys(keys(rows), keys(columns), shape)
    }

    #[inline(never)]
    fn of_keys(rows: Vec<K>, columns: Vec<K>, shape: Shape) -> Self {
        if const { std::mem::needs_drop::<K>() }
            && let Some(packing) = Packing::new([&rows, &columns], shape.layout(), shape.variables as usize)
        {
            let packed = |factor, keys: &[K]| keys.iter().map(|key| packing.pack(factor, key)).into_vec();
            return Self(Keys::Repacked(Table::new(packed(0, &rows), packed(1, &columns)), packing));
        }
        Self(Keys::Own(Table::new(rows, columns)))
    }

    pub(super) fn len(&self) -> usize {
        1 + match &self.0 {
            Keys::Own(table) => table.cuts.len(),
            Keys::Repacked(table, _) => table.cuts.len(),
        }
    }

    /// Shows `visit` these chunks in turn, each with its monomials in increasing order and their slots.
    #[inline(never)]
    pub(super) fn each(&self, numbers: Range<usize>, visit: Visit<K>) {
        match &self.0 {
            Keys::Own(table) => table.each(numbers, visit),
            Keys::Repacked(table, packing) => {
                let (mut keys, mut exponents) = (Vec::new(), Exponents::new());
                table.each(numbers, &mut |chunk, monomials| {
                    keys.clear();
                    keys.extend(
                        monomials.iter().map(|(key, slot)| (packing.unpack(key, &mut exponents), *slot)),
                    );
                    visit(chunk, &mut keys);
                });
            }
        }
    }
}

type Visit<'a, K> = &'a mut dyn FnMut(&Chunk, &mut Vec<(K, u32)>);

impl<K: Monomial> Table<K> {
    fn new(rows: Vec<K>, columns: Vec<K>) -> Self {
        let count = rows.len().saturating_mul(columns.len()) / PRODUCTS.max(PRODUCTS_PER_ROW * rows.len());
        let (mut samples, mut random) = (super::with_capacity(count * SAMPLES_PER_CHUNK), Random::default());
        for _ in 0..count * SAMPLES_PER_CHUNK {
            budget::spend(1);
            let [i, j] = [rows.len(), columns.len()].map(|length| random.below(length as u64) as usize);
            samples.push((rows[i].times(&columns[j]), 0_u32));
        }
        sort_terms(&mut samples);
        let cuts = samples.into_iter().step_by(SAMPLES_PER_CHUNK).skip(1).map(|sample| sample.0).into_vec();
        Self { rows, columns, cuts }
    }

    fn each(&self, numbers: Range<usize>, visit: Visit<K>) {
        let start = |row: &K| match numbers.start.checked_sub(1) {
            Some(cut) => self.columns.partition_point(|column| row.times(column) < self.cuts[cut]),
            None => 0,
        };
        let mut cursors = self.rows.iter().map(start).into_vec();
        let (mut chunk, mut monomials) = (Chunk::default(), Vec::new());
        for number in numbers {
            budget::spend(self.rows.len());
            chunk.runs.clear();
            for (i, (row, cursor)) in self.rows.iter().zip(&mut cursors).enumerate() {
                let rest = &self.columns[*cursor..];
                let count = self.cuts.get(number).map_or(rest.len(), |cut| {
                    rest.iter().take_while(|column| row.times(column) < *cut).count()
                });
                if count > 0 {
                    chunk.runs.push((i, *cursor..*cursor + count));
                    *cursor += count;
                }
            }
            self.assign_slots(&mut chunk, &mut monomials);
            visit(&chunk, &mut monomials);
        }
    }

    fn assign_slots(&self, Chunk { runs, slots, table }: &mut Chunk, monomials: &mut Vec<(K, u32)>) {
        let products: usize = runs.iter().map(|run| run.1.len()).sum();
        let mask = (3 * products).next_power_of_two() - 1;
        budget::reserve(products as f64, 2 * size_of::<(K, u32)>());
        table.clear();
        table.resize(mask + 1, 0);
        slots.clear();
        slots.reserve(products);
        monomials.clear();
        monomials.reserve(products);
        let hasher = foldhash::quality::FixedState::default();
        for (i, run) in &*runs {
            budget::spend(2 * run.len());
            let row = &self.rows[*i];
            slots.extend(self.columns[run.clone()].iter().map(|column| {
                let key = row.times(column);
                let mut place = hasher.hash_one(&key) as usize & mask;
                while let Some(slot) = table[place].checked_sub(1) {
                    if monomials[slot as usize].0 == key {
                        return slot;
                    }
                    place = (place + 1) & mask;
                }
                let slot = monomials.len() as u32;
                monomials.push((key, slot));
                table[place] = slot + 1;
                slot
            }));
        }
        sort_terms(monomials);
    }
}

impl Chunk {
    /// Shows `add` the slot, the row and the column of each product.
    #[inline]
    pub(super) fn products(&self, mut add: impl FnMut(usize, usize, usize)) {
        let mut slots = self.slots.iter();
        for (i, run) in &self.runs {
            budget::spend(run.len());
            run.clone().zip(&mut slots).for_each(|(j, &slot)| add(slot as usize, *i, j));
        }
    }
}
