//! Slide polynomials (Assaf and Searles, 2017) and glide polynomials (Pechenik and Searles, 2019).
//!
//! The index `v` is the word with `v_j` letters `j`: `[0, 2, 0, 1]` is `2 2 4`. A monomial gives each letter a
//! variable no later than itself, weakly increasing along the word and strictly from one run to the next.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget, limits};

use super::labelling::Vertex;
use super::unitriangular::{Layer, Rules, Unitriangular};
use crate::catalogue::{GLIDES, MONOMIAL_SLIDES, SLIDES};
use crate::{AbstractPolynomialRing, Basis};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Fundamental slide polynomials `Slide`.
    pub fn slide_basis(&self) -> Basis<R> {
        self.basis(&SLIDES, &[], Unitriangular::new(Slides::Fundamental, None))
    }

    /// Monomial slide polynomials `MSlide`.
    pub fn monomial_slide_basis(&self) -> Basis<R> {
        self.basis(&MONOMIAL_SLIDES, &[], Unitriangular::new(Slides::Monomial, None))
    }

    /// Glide polynomials `Glide`, which are `Slide` at `beta = 0`.
    pub fn glide_basis(&self, beta: &R::Element) -> Basis<R> {
        let rules = if self.base_ring().is_zero(beta) { Slides::Fundamental } else { Slides::Glide };
        self.basis(&GLIDES, &[beta], Unitriangular::new(rules, Some(beta.clone())))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Slides {
    /// All the letters of a run take one variable.
    Monomial,
    Fundamental,
    /// A letter takes a set of variables.
    Glide,
}

/// A letter, or in a monomial slide a whole run.
#[derive(Clone, Copy)]
struct Letter {
    value: usize,
    weight: i32,
    /// The number of runs up to its own, which is the first variable that it can take.
    run: usize,
}

/// The runs of an index: their letters, and their lengths.
fn runs(index: &[i32]) -> impl Iterator<Item = (usize, i32)> {
    (1..).zip(index.iter().copied()).filter(|&(_, length)| length > 0)
}

/// The end of a shuffle.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ending {
    /// How many letters of each word do not occur in it.
    left: [usize; 2],
    /// Its first letter, and the word that has it.
    first: (usize, usize),
    /// The last variable that this letter can take.
    bound: usize,
}

impl Slides {
    fn word(self, index: &[i32]) -> Vec<Letter> {
        let letters = |(run, (value, length)): (usize, (usize, i32))| match self {
            Self::Monomial => vec![Letter { value, weight: length, run }],
            _ => vec![Letter { value, weight: 1, run }; length as usize],
        };
        (1..).zip(runs(index)).flat_map(letters).into_vec()
    }
}

impl Rules for Slides {
    /// Variable by variable. A state is the next variable, the run, and how many of its letters have begun.
    /// If all have, the last one is yet to take another variable.
    fn monomials(&self, index: &[i32]) -> Laurent<Integer> {
        let runs = runs(index).into_vec();
        Layer::run((1, 0, 0), |(variable, run, begun), f, next, done| {
            let Some(&(letter, length)) = runs.get(run) else { return done.add(&ZZ, f) };
            let (can_wait, is_glide) = (variable < letter, *self == Self::Glide);
            if can_wait {
                next.add((variable + 1, run, begun), &f, variable, 0);
            }
            let least = if can_wait && *self != Self::Monomial { begun } else { length };
            budget::reserve(f64::from(length - least), 256);
            // In a glide, the last letter that has begun may take this variable too.
            for (count, again) in itertools::iproduct!(least..=length, 0..=i32::from(is_glide && begun > 0)) {
                let exponent = count - begun + again;
                if exponent > 0 && count == length {
                    next.add((variable + 1, run + 1, 0), &f, variable, exponent);
                }
                if exponent > 0 && can_wait && (count < length || is_glide) {
                    next.add((variable + 1, run, count), &f, variable, exponent);
                }
            }
        })
    }

    fn forest(&self, index: &[i32]) -> Vec<Vertex> {
        let mut path: Vec<Vertex> = Vec::new();
        for Letter { value, weight, .. } in self.word(index).into_iter().rev() {
            let next = path.len().checked_sub(1);
            let is_in_run = path.last().is_some_and(|next| next.flag == value);
            let children = if is_in_run { [next, None] } else { [None, next] };
            path.push(Vertex { flag: value, weight: weight.unsigned_abs(), children });
        }
        path
    }

    /// Shuffles of the two words, built from their ends. Where a letter is followed by a greater one, its variable
    /// must be earlier. A monomial slide may merge two runs, and a glide may come back to a letter, as in the
    /// multishuffles of Lam and Pylyavskyy (2007).
    fn shuffle(&self, u: &[i32], v: &[i32]) -> Laurent<Integer> {
        let words = [u, v].map(|index| self.word(index));
        let start =
            Ending { left: [0, 1].map(|side| words[side].len()), first: (usize::MAX, 2), bound: usize::MAX };
        Layer::run(start, |Ending { left, first, bound }, f, next, done| {
            let last_of = |left: [usize; 2], side: usize| left[side].checked_sub(1).map(|i| words[side][i]);
            let mut prepend = |Letter { value, weight, .. }, side: usize, left: [usize; 2]| {
                let is_strict = *self == Self::Monomial || (value, side) < first;
                let bound = value.min(bound - usize::from(is_strict));
                if bound
                    >= (0..2).filter_map(|side| last_of(left, side)).fold(1, |n, letter| n.max(letter.run))
                {
                    next.add(Ending { left, first: (value, side), bound }, &f, bound, weight);
                }
            };
            for side in 0..2 {
                if let Some(letter) = last_of(left, side) {
                    prepend(letter, side, [left[0] + side - 1, left[1] - side]);
                }
                if let Some(&letter) =
                    words[side].get(left[side]).filter(|_| *self == Self::Glide && first.1 != side)
                {
                    prepend(letter, side, left);
                }
            }
            if let (Self::Monomial, Some(a), Some(b)) = (self, last_of(left, 0), last_of(left, 1)) {
                let weight = budget::or_refuse(limits::exponent(i64::from(a.weight) + i64::from(b.weight)));
                prepend(Letter { value: a.value.min(b.value), weight, ..a }, 0, left.map(|count| count - 1));
            }
            if left == [0, 0] {
                done.add(&ZZ, f);
            }
        })
    }
}
