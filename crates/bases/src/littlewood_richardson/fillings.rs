//! What the rest of the rule needs to know of a partial filling, packed into words.
//!
//! Each row has two fields: its length, and a quota on the current letter in the rows down to it. With
//! fields of three bits, the shape (5, 2) with quotas (0, 1) is the word `001 010 000 101`, row 1 last.

use std::hash::Hash;

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Integer, budget};

/// The place of one number in a filling.
#[derive(Clone, Copy)]
pub(super) struct Field {
    offset: u32,
    mask: u32,
}

impl Field {
    /// A field for each of these upper bounds, and the number of words of 64 bits. None straddles two words.
    pub(super) fn laid_out(bounds: impl Iterator<Item = u32>) -> (Vec<Self>, usize) {
        let mut end = 0_u32;
        let place = |bound: u32| {
            let bits = (u32::BITS - bound.leading_zeros()).max(1);
            let offset = if end % 64 + bits > 64 { end.next_multiple_of(64) } else { end };
            end = offset + bits;
            Self { offset, mask: u32::MAX >> (u32::BITS - bits) }
        };
        (bounds.map(place).into_vec(), end.div_ceil(64) as usize)
    }
}

pub(super) trait Filling: Clone + Eq + Hash {
    fn zeros(words: usize) -> Self;

    fn get(&self, field: Field) -> u32;

    fn set(&mut self, field: Field, value: u32);
}

impl Filling for u64 {
    fn zeros(_: usize) -> Self {
        0
    }

    #[inline(always)]
    fn get(&self, field: Field) -> u32 {
        (self >> (field.offset % 64)) as u32 & field.mask
    }

    #[inline(always)]
    fn set(&mut self, field: Field, value: u32) {
        *self ^= u64::from(self.get(field) ^ value) << (field.offset % 64);
    }
}

/// Two words that stay in registers.
impl Filling for (u64, u64) {
    fn zeros(_: usize) -> Self {
        (0, 0)
    }

    #[inline(always)]
    fn get(&self, field: Field) -> u32 {
        if field.offset < 64 { self.0 } else { self.1 }.get(field)
    }

    #[inline(always)]
    fn set(&mut self, field: Field, value: u32) {
        let change = u64::from(self.get(field) ^ value) << (field.offset % 64);
        *self = if field.offset < 64 { (self.0 ^ change, self.1) } else { (self.0, self.1 ^ change) };
    }
}

pub(super) type Long = smallvec::SmallVec<[u64; 4]>;

impl Filling for Long {
    fn zeros(words: usize) -> Self {
        Self::from_elem(0, words)
    }

    #[inline]
    fn get(&self, field: Field) -> u32 {
        self[field.offset as usize / 64].get(field)
    }

    #[inline]
    fn set(&mut self, field: Field, value: u32) {
        self[field.offset as usize / 64].set(field, value);
    }
}

/// Partial fillings, with the number of tableaux that each stands for.
pub(super) struct Tally<F>(pub(super) HashMap<F, Integer>);

impl<F: Filling> Tally<F> {
    pub(super) fn new() -> Self {
        Self(HashMap::default())
    }

    #[inline(always)]
    pub(super) fn add(&mut self, filling: F, count: &Integer) {
        if self.0.len() == self.0.capacity() {
            budget::reserve(2.5 * self.0.len() as f64, size_of::<(F, Integer)>());
        }
        *self.0.entry(filling).or_insert(Integer::ZERO) += count;
    }
}
