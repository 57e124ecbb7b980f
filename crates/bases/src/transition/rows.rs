//! Expansion by pipe dreams, one row at a time, for permutations of at most 16 letters.
//!
//! The first row of a pipe dream gives the power of `x1`, and leaves a smaller permutation for the
//! other rows. Following all choices with the same powers together gives the monomials in order,
//! each once, with no intermediate polynomial.

use std::ops::Range;

use polytower_rings::internal::{HashMap, Key, Layout, Shape};
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget};

use crate::Permutation;

const MAX_LETTERS: usize = 16;

/// The inverse of a permutation, from 0, with four bits for each value. Row `d` acts on the places from `d` on.
type Inverse = u64;

const IDENTITY: Inverse = 0xFEDC_BA98_7654_3210;

fn at(u: Inverse, place: usize) -> u64 {
    u >> (4 * place) & 15
}

/// A choice of one row.
#[derive(Clone, Copy)]
struct Row {
    /// The number, at the next level, of the permutation that is left.
    rest: u32,
    crosses: u8,
    /// The crosses that do not lower the length, each of which counts β.
    idle: u8,
}

/// The permutations that can be left after some number of rows, with their choices for the next.
#[derive(Default)]
struct Level {
    choices: Vec<Range<u32>>,
    rows: Vec<Row>,
    identity: Option<u32>,
}

/// Sums of numbered permutations, one for each number of crosses.
type Buckets = [Vec<(u32, Integer)>; MAX_LETTERS];

/// The monomials of a combination of β-Grothendieck polynomials, if its permutations are small enough.
pub(super) fn by_rows(f: &Laurent<Integer>, beta: &Integer) -> Option<Laurent<Integer>> {
    let inverse = |code: &[i32]| {
        let fits = code.iter().zip(0..).all(|(&entry, i)| i64::from(entry) + i < MAX_LETTERS as i64);
        let w = fits.then(|| Permutation::from_code(code).ok())??;
        let places = w.one_line().iter().zip(0..).map(|(&value, position)| (4 * (value - 1), position));
        Some(places.fold(IDENTITY, |u, (shift, position)| u & !(15 << shift) | position << shift))
    };
    let mut permutations: Vec<Inverse> = f.terms().map(|(code, _)| inverse(&code)).collect::<Option<_>>()?;
    let (k, mut levels, mut widest) = (f.nb_variables(), Vec::new(), f.len());
    for depth in 0..k {
        let (level, next) = level(&permutations, depth, !beta.is_zero());
        levels.push(level);
        permutations = next;
        widest = widest.max(permutations.len());
    }
    let shape = Shape { variables: k as u32, bound: MAX_LETTERS as u32 };
    let powers = (0..MAX_LETTERS as u64).map(|n| ZZ.pow(beta, n)).collect();
    let mut walk =
        Walk { levels: &levels, layout: shape.layout(), powers, slots: vec![0; widest], terms: Vec::new() };
    let mut state: Vec<_> = (0..).zip(f.coefficients().cloned()).collect();
    walk.descend(0, 0, &mut state, &mut (0..k).map(|_| Buckets::default()).collect::<Vec<_>>());
    Some(i128::polynomial(shape, walk.terms))
}

/// The choices of row `depth`, and the permutations that they leave.
fn level(permutations: &[Inverse], depth: usize, k_theory: bool) -> (Level, Vec<Inverse>) {
    let (mut level, mut next, mut numbers) = (Level::default(), Vec::new(), HashMap::default());
    let mut open = Vec::new();
    for (&u, number) in permutations.iter().zip(0..) {
        let start = level.rows.len() as u32;
        level.identity = level.identity.or((u == IDENTITY).then_some(number));
        // The least value must be carried to the front; crosses further right are free, right to left.
        let front = (depth..MAX_LETTERS).find(|&place| at(u, place) == depth as u64).unwrap_or(depth);
        open.push((u, MAX_LETTERS - 1, (front - depth) as u8, 0));
        while let Some((u, before, crosses, idle)) = open.pop() {
            budget::spend(MAX_LETTERS);
            for place in (front + 1..before).filter(|&place| at(u, place) > at(u, place + 1)) {
                open.push((
                    u ^ ((at(u, place) ^ at(u, place + 1)) * 0x11) << (4 * place),
                    place,
                    crosses + 1,
                    idle,
                ));
                open.extend(k_theory.then_some((u, place, crosses + 1, idle + 1)));
            }
            let passed = (1_u64 << (4 * front)) - (1 << (4 * depth));
            let rest = u & !(passed | 15 << (4 * front)) | (u & passed) << 4 | (depth as u64) << (4 * depth);
            let rest = *numbers.entry(rest).or_insert_with(|| {
                next.push(rest);
                next.len() as u32 - 1
            });
            level.rows.push(Row { rest, crosses, idle });
        }
        level.choices.push(start..level.rows.len() as u32);
    }
    (level, next)
}

struct Walk<'a> {
    levels: &'a [Level],
    layout: Layout,
    powers: Vec<Integer>,
    /// Where each permutation stands in the sum that is being collected, if it does.
    slots: Vec<u32>,
    terms: Vec<(i128, Integer)>,
}

impl Walk<'_> {
    /// Writes the monomials that start with `prefix`, whose coefficient is the sum in `state`, and empties it.
    fn descend(
        &mut self,
        depth: usize,
        prefix: i128,
        state: &mut Vec<(u32, Integer)>,
        scratch: &mut [Buckets],
    ) {
        let unfinished = |level: &&Level| state.iter().any(|&(number, _)| Some(number) != level.identity);
        let Some((level, (buckets, deeper))) =
            self.levels.get(depth).filter(unfinished).zip(scratch.split_first_mut())
        else {
            let mut total = Integer::ZERO;
            state.drain(..).for_each(|(_, c)| total += &c);
            if !total.is_zero() {
                self.terms.push((prefix, total));
            }
            return;
        };
        self.collect(state);
        let mut used = 0_u32;
        for (number, c) in state.drain(..) {
            let Range { start, end } = level.choices[number as usize];
            budget::spend((end - start) as usize);
            for row in &level.rows[start as usize..end as usize] {
                let c = if row.idle == 0 { c.clone() } else { &c * &self.powers[usize::from(row.idle)] };
                buckets[usize::from(row.crosses)].push((row.rest, c));
                used |= 1 << row.crosses;
            }
        }
        while used != 0 {
            let crosses = used.trailing_zeros();
            used &= used - 1;
            self.descend(
                depth + 1,
                prefix.moved(self.layout, depth, crosses.into()),
                &mut buckets[crosses as usize],
                deeper,
            );
        }
    }

    /// Adds the terms that have the same permutation. A stale slot is told by what it points to.
    fn collect(&mut self, state: &mut Vec<(u32, Integer)>) {
        let mut kept = 0;
        for i in 0..state.len() {
            let slot = &mut self.slots[state[i].0 as usize];
            if (*slot as usize) < kept && state[*slot as usize].0 == state[i].0 {
                let (earlier, later) = state.split_at_mut(i);
                earlier[*slot as usize].1 += &later[0].1;
            } else {
                *slot = kept as u32;
                state.swap(kept, i);
                kept += 1;
            }
        }
        state.truncate(kept);
    }
}
