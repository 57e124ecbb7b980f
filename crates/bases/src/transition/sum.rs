//! Sums of basis elements, by open addressing into the list of their terms.

use std::any::TypeId;
use std::hash::BuildHasher;

use polytower_rings::internal::{HashMap, push_reserved};
use polytower_rings::{Error, ErrorKind, Integers, Ring, budget};

use super::evaluation::Share;
use super::word::Word;

/// So much unused room is not worth the copy that gives it back.
const SPARE_TERMS: usize = 256;

/// A combination of basis elements: distinct words with nonzero coefficients.
pub(super) type Combination<W, E> = Vec<(W, E)>;

/// A combination that is being summed.
pub(super) struct Sum<'r, W, R: Ring> {
    ring: &'r R,
    terms: Vec<(W, R::Element)>,
    /// The numbers of the terms, from 1, at the places that their hashes give; 0 where there is none. Its length
    /// is a power of two, and at least twice that of the terms.
    places: Vec<u32>,
    /// Words outside it are left to other threads.
    share: Share,
}

#[inline(always)]
fn hash<W: Word>(w: &W) -> u64 {
    HashMap::<W, ()>::default().hasher().hash_one(w)
}

impl<'r, W: Word, R: Ring> Sum<'r, W, R> {
    pub(super) fn with_capacity(ring: &'r R, capacity: usize) -> Self {
        Self::of_share(ring, capacity, Share::WHOLE)
    }

    pub(super) fn of_share(ring: &'r R, capacity: usize, share: Share) -> Self {
        let mut sum = Self { ring, terms: Vec::new(), places: Vec::new(), share };
        sum.make_room(capacity / share.count as usize);
        sum
    }

    /// The sum of two combinations.
    #[inline(never)]
    pub(super) fn of_both(
        ring: &'r R,
        a: Combination<W, R::Element>,
        b: Combination<W, R::Element>,
    ) -> Combination<W, R::Element> {
        let mut sum = Self::with_capacity(ring, a.len() + b.len());
        a.into_iter().chain(b).for_each(|(w, c)| sum.add(w, &c));
        sum.finish()
    }

    #[inline(never)]
    fn make_room(&mut self, capacity: usize) {
        let length = (2 * capacity + 16).next_power_of_two();
        budget::reserve(length as f64, 4 + size_of::<(W, R::Element)>() / 2);
        if u32::try_from(length / 2).is_err() {
            budget::refuse(Error::new(ErrorKind::TooLarge, "a sum has too many terms: the limit is 2^31"));
        }
        self.terms.reserve_exact(length / 2 - self.terms.len());
        self.places = vec![0; length];
        for ((w, _), number) in self.terms.iter().zip(1..) {
            let mut place = hash(w) as usize & (length - 1);
            while self.places[place] != 0 {
                place = (place + 1) & (length - 1);
            }
            self.places[place] = number;
        }
    }

    /// Changes the coefficient of `w` by `update`, or makes it by `first`.
    #[inline(always)]
    fn put(&mut self, w: W, first: impl FnOnce() -> R::Element, update: impl FnOnce(&mut R::Element)) {
        let (hash, mask) = (hash(&w), self.places.len() - 1);
        // Places take the lowest bits of the hash, and shares the highest.
        if ((hash >> 48) as u32 * self.share.count) >> 16 != self.share.index {
            return;
        }
        let mut place = hash as usize & mask;
        while let Some(number) = self.places[place].checked_sub(1) {
            let (other, total) = &mut self.terms[number as usize];
            if *other == w {
                return update(total);
            }
            place = (place + 1) & mask;
        }
        push_reserved(&mut self.terms, (w, first()));
        self.places[place] = self.terms.len() as u32;
        if 2 * self.terms.len() > mask {
            self.make_room(self.terms.len());
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, w: W, c: &R::Element) {
        self.add_signed(w, c, false);
    }

    #[inline(always)]
    pub(super) fn subtract(&mut self, w: W, c: &R::Element) {
        self.add_signed(w, c, true);
    }

    /// Only packed words over Z are so quick that a call would show. Elsewhere one saves a copy of `put`.
    #[inline(always)]
    fn add_signed(&mut self, w: W, c: &R::Element, is_negated: bool) {
        if const { std::mem::needs_drop::<W>() } || TypeId::of::<R>() != TypeId::of::<Integers>() {
            self.put_signed_by_call(w, c, is_negated);
        } else {
            self.put_signed(w, c, is_negated);
        }
    }

    #[inline(never)]
    fn put_signed_by_call(&mut self, w: W, c: &R::Element, is_negated: bool) {
        self.put_signed(w, c, is_negated);
    }

    #[inline(always)]
    fn put_signed(&mut self, w: W, c: &R::Element, is_negated: bool) {
        let ring = self.ring;
        match is_negated {
            true => self.put(w, || ring.neg(c), |total| *total = ring.sub(total, c)),
            false => self.put(w, || c.clone(), |total| ring.add_assign(total, c)),
        }
    }

    #[inline(never)]
    pub(super) fn add_product(&mut self, w: W, a: &R::Element, b: &R::Element) {
        let ring = self.ring;
        self.put(w, || ring.mul(a, b), |total| ring.add_product(total, a, b));
    }

    #[inline(never)]
    pub(super) fn add_multiple(&mut self, terms: &[(W, R::Element)], factor: &R::Element) {
        let is_one = self.ring.is_one(factor);
        for (w, c) in terms {
            budget::spend(2);
            if is_one { self.add(w.clone(), c) } else { self.add_product(w.clone(), c, factor) }
        }
    }

    #[inline(never)]
    pub(super) fn finish(mut self) -> Combination<W, R::Element> {
        budget::spend(self.terms.len());
        self.terms.retain(|(_, c)| !self.ring.is_zero(c));
        if self.terms.capacity() > self.terms.len() + SPARE_TERMS {
            self.terms.shrink_to_fit();
        }
        self.terms
    }
}
