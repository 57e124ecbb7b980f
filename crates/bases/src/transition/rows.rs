//! Expansion by pipe dreams, one row at a time, for permutations of at most 16 letters.
//!
//! The first row of a pipe dream gives the power of `x1`, and leaves a smaller permutation for the
//! other rows. Following all choices with the same powers together gives the monomials in order,
//! each once, with no intermediate polynomial. Most prefixes leave a sum of permutations that an
//! earlier one left too, so the choices form a small graph, on which the terms are counted before they are written.

use std::ops::Range;
use std::rc::Rc;

use polytower_rings::internal::{HashMap, Key, Layout, Shape, sort_and_combine};
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget};

use crate::{Permutation, Terms};

const MAX_LETTERS: usize = 16;
/// A fork with at most this many branches is copied into those before it, so that terms are written in runs.
const SMALL_FORK: usize = 16;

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

/// The monomials of a combination of β-Grothendieck polynomials, if its permutations are small enough.
pub(super) fn by_rows<R: Ring>(ring: &R, f: &Laurent<Integer>, beta: &Integer) -> Option<Terms<R>> {
    let mut permutations: Vec<_> =
        f.terms().map(|(code, _)| inverse_of_code(&code)).collect::<Option<_>>()?;
    let (k, mut levels) = (f.nb_variables(), Vec::new());
    for depth in 0..k {
        let (level, next) = level(&permutations, depth, !beta.is_zero());
        levels.push(level);
        permutations = next;
    }
    let shape = Shape { variables: k as u32, bound: MAX_LETTERS as u32 };
    let powers = (0..MAX_LETTERS as u64).map(|n| ZZ.pow(beta, n)).collect();
    let mut walk =
        Walk { ring, levels: &levels, layout: shape.layout(), powers, known: vec![HashMap::default(); k] };
    let root = walk.descend(0, (0..).zip(f.coefficients().cloned()).collect());
    let count = root.as_ref().map_or(0, Tail::count);
    budget::reserve(count as f64, size_of::<(i128, R::Element)>());
    let mut terms = Vec::with_capacity(count);
    root.into_iter().for_each(|root| root.write(0, &mut terms));
    Some(i128::polynomial(shape, terms))
}

fn inverse_of_code(code: &[i32]) -> Option<Inverse> {
    let fits = code.iter().zip(0..).all(|(&entry, i)| i64::from(entry) + i < MAX_LETTERS as i64);
    let w = fits.then(|| Permutation::from_code(code).ok())??;
    let places = w.one_line().iter().zip(0..).map(|(&value, position)| (4 * (value - 1), position));
    Some(places.fold(IDENTITY, |u, (shift, position)| u & !(15 << shift) | position << shift))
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

/// A sum of numbered permutations, in increasing order.
type State = Vec<(u32, Integer)>;

/// The terms that share a prefix of exponents.
#[derive(Clone)]
enum Tail<C> {
    /// The prefix is a whole monomial, with this coefficient.
    Term(C),
    Fork(Rc<Fork<C>>),
}

/// The exponents that can come next, in increasing order, and the number of terms under them.
struct Fork<C> {
    branches: Vec<(i128, Tail<C>)>,
    count: usize,
}

impl<C: Clone> Tail<C> {
    fn count(&self) -> usize {
        if let Self::Fork(fork) = self { fork.count } else { 1 }
    }

    #[inline(always)]
    fn write(&self, prefix: i128, terms: &mut Vec<(i128, C)>) {
        match self {
            Self::Term(c) => terms.push((prefix, c.clone())),
            Self::Fork(fork) => fork.write(prefix, terms),
        }
    }
}

impl<C: Clone> Fork<C> {
    fn write(&self, prefix: i128, terms: &mut Vec<(i128, C)>) {
        budget::spend(self.branches.len());
        self.branches.iter().for_each(|(exponents, tail)| tail.write(prefix + exponents, terms));
    }
}

struct Walk<'a, R: Ring> {
    ring: &'a R,
    levels: &'a [Level],
    layout: Layout,
    powers: Vec<Integer>,
    /// For each level, the terms of each state met there.
    known: Vec<HashMap<State, Tail<R::Element>>>,
}

impl<R: Ring> Walk<'_, R> {
    /// The terms of the sum `state`, in the variables from `depth` on; `None` for a term that is zero.
    fn descend(&mut self, depth: usize, state: State) -> Option<Tail<R::Element>> {
        let unfinished = |level: &&Level| state.iter().any(|&(number, _)| Some(number) != level.identity);
        let Some(level) = self.levels.get(depth).filter(unfinished) else {
            let c = self.ring.integer(&state.first()?.1);
            return (!self.ring.is_zero(&c)).then_some(Tail::Term(c));
        };
        if let Some(known) = self.known[depth].get(&state) {
            return Some(known.clone());
        }
        let mut by_crosses: [State; MAX_LETTERS] = Default::default();
        for (number, c) in &state {
            let Range { start, end } = level.choices[*number as usize];
            budget::spend(4 * (end - start) as usize);
            for row in &level.rows[start as usize..end as usize] {
                by_crosses[usize::from(row.crosses)]
                    .push((row.rest, c * &self.powers[usize::from(row.idle)]));
            }
        }
        let mut branches = Vec::new();
        for (next, crosses) in by_crosses.into_iter().zip(0..).filter(|(next, _)| !next.is_empty()) {
            let exponent = 0.moved(self.layout, depth, crosses);
            match self.descend(depth + 1, sort_and_combine(&ZZ, next)) {
                Some(Tail::Fork(fork)) if fork.branches.len() <= SMALL_FORK => {
                    branches
                        .extend(fork.branches.iter().map(|(later, tail)| (exponent + later, tail.clone())));
                }
                tail => branches.extend(tail.map(|tail| (exponent, tail))),
            }
        }
        let count = branches.iter().map(|(_, tail)| tail.count()).fold(0, usize::saturating_add);
        let fork = Tail::Fork(Rc::new(Fork { branches, count }));
        self.known[depth].insert(state, fork.clone());
        Some(fork)
    }
}

#[cfg(test)]
mod tests {
    use polytower_rings::PrimeField;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::transition::{Cells, expansion};

    proptest! {
        #![proptest_config(crate::seeded(300))]

        /// The last code has 15, 16 or 17 letters, and coefficients pass 2^63.
        #[test]
        fn rows_agree_with_transitions(
            terms in vec((vec(0..4, 0..5), any::<i64>()), 0..3),
            (position, letters) in (0..3, 15..18),
            beta in -2_i64..=1,
        ) {
            let long = [vec![1; position as usize], vec![letters - 1 - position]].concat();
            let f = Laurent::from_terms(&ZZ, terms.into_iter().chain([(long, 1)]).map(|(code, c)| (code, c.into())));
            let cells = Cells { beta: beta.into(), reciprocal: false, y: None };
            let (expected, field) = ((letters <= 16).then(|| expansion(&ZZ, &cells, &f)), PrimeField::new(2).unwrap());
            let reduced = expected.as_ref().map(|f| f.map(&field, |c| field.integer(c)));
            prop_assert_eq!(by_rows(&ZZ, &f, &cells.beta), expected);
            prop_assert_eq!(by_rows(&field, &f, &cells.beta), reduced);
        }
    }

    #[test]
    fn the_last_of_sixteen_letters_moves() {
        let code = [[0; 14].as_slice(), &[1]].concat();
        let sum = Laurent::sum(&ZZ, (0..15).map(|i| Laurent::variable(&ZZ, i)));
        assert_eq!(by_rows(&ZZ, &Laurent::term(&code, Integer::ONE), &Integer::ZERO), Some(sum));
    }
}
