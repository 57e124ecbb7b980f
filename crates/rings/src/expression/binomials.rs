//! The binomial factors of a polynomial over Z, with no general factorization.
//!
//! If `1 ± m` divides `f`, it divides the part of `f` on each line in the direction of `m`. The lines through the
//! first term share no other term, so one pass over `f` finds every candidate, and trial division decides.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use crate::internal::HashMap;
use crate::vectors::IntoVec;
use crate::{Exponents, Integer, Laurent, Ring, ZZ, budget};

pub(super) type Polynomial = Laurent<Integer>;

/// What trial division may cost: this much, and more for each term.
const STEPS: usize = 1_000_000;
const STEPS_PER_TERM: usize = 500;
/// On a line, the degrees up to this are tried, and those of this many terms.
const DEGREES_TRIED: i32 = 64;
/// The largest coefficient of a factor such as `2 + 3*a`, which is sought in one variable only.
const LARGEST_COEFFICIENT: i64 = 32;

/// The terms on a line, each with its number of steps from the first.
type Line<'a> = Vec<(i32, &'a Integer)>;

/// Binomials that divide `f`, each as often as it does, and the quotient, which has no more terms than `f`.
/// Exponents must be natural numbers, and `f` must have no monomial factor.
pub(super) fn binomial_factors(f: &Polynomial) -> (Vec<Polynomial>, Polynomial) {
    let candidates = if f.len() > 2 { candidates(f) } else { Vec::new() };
    let (mut found, mut kept) = (Vec::new(), (0, f.clone()));
    if !candidates.is_empty() {
        budget::within_steps(STEPS + STEPS_PER_TERM * f.len(), || {
            let mut rest = f.clone();
            for binomial in candidates {
                // Terms can cancel in a product, so a quotient may grow before it shrinks.
                while let Some(quotient) = rest.divide(&ZZ, &binomial).filter(|q| q.len() <= 2 * f.len()) {
                    rest = quotient;
                    found.push(binomial.clone());
                    if rest.len() <= f.len() {
                        kept = (found.len(), rest.clone());
                    }
                }
            }
        });
    }
    found.truncate(kept.0);
    (found, kept.1)
}

/// Differences come before sums and high degrees first, so that `1 - q^2` stays whole.
fn candidates(f: &Polynomial) -> Vec<Polynomial> {
    let lines = lines_through_first_term(f);
    let mut found = Vec::new();
    for (direction, line) in &lines {
        let last = line[line.len() - 1].0;
        let own = line[1..].iter().map(|term| term.0).take(DEGREES_TRIED as usize);
        for degree in (1..=last.min(DEGREES_TRIED)).chain(own.filter(|&degree| degree > DEGREES_TRIED)) {
            let signs = [-1, 1].into_iter().filter(|&sign| divides_line(line, degree, sign));
            found.extend(signs.map(|sign| ([1, sign], degree, direction)));
        }
    }
    crate::sorting::arrange_by_key(&mut found, |&([_, sign], degree, _)| (sign, Reverse(degree)));
    if let Ok((direction, line)) = lines.iter().exactly_one() {
        found.extend(linear_candidates(line).into_iter().map(|coefficients| (coefficients, 1, direction)));
    }
    let binomial = |(coefficients, degree, direction): ([i64; 2], i32, &Exponents)| {
        let side = |sign: i32| direction.iter().map(|step| (sign * step * degree).max(0)).into_vec();
        Laurent::from_terms(&ZZ, [side(-1), side(1)].into_iter().zip(coefficients.map(Integer::from)))
    };
    found.into_iter().map(binomial).into_vec()
}

/// By their primitive directions.
pub(super) fn lines_through_first_term(f: &Polynomial) -> BTreeMap<Exponents, Line<'_>> {
    let (first, n) = (f.exponents_at(0), f.nb_variables());
    let mut lines = BTreeMap::new();
    for (mut step, c) in f.terms().skip(1) {
        budget::spend(8 + n);
        step.resize(n, 0);
        step.iter_mut().zip(&first).for_each(|(to, from)| *to -= from);
        let length = step.iter().fold(0, |length, &e| num_integer::gcd(length, e));
        step.iter_mut().for_each(|e| *e /= length);
        lines.entry(step).or_insert_with(|| vec![(0, f.coefficient_at(0))]).push((length, c));
    }
    lines
}

/// Whether the remainder modulo `1 + sign·m^degree` is zero. Its constant term nearly always decides.
fn divides_line(line: &Line, degree: i32, sign: i64) -> bool {
    let add = |total: Integer, &(steps, c): &(i32, &Integer)| {
        if sign > 0 && steps / degree % 2 == 1 { ZZ.sub(&total, c) } else { ZZ.add(&total, c) }
    };
    budget::spend(line.len());
    if !line.iter().filter(|term| term.0 % degree == 0).fold(Integer::ZERO, add).is_zero() {
        return false;
    }
    let mut remainder = HashMap::default();
    for term in line {
        let total = remainder.entry(term.0 % degree).or_insert(Integer::ZERO);
        *total = add(total.clone(), term);
    }
    remainder.values().all(Integer::is_zero)
}

/// The small `[a, b]` for which `a + b·m` divides the first and last terms, and the values at 1 and −1.
fn linear_candidates(line: &Line) -> Vec<[i64; 2]> {
    let divides = |d: i64, n: &Integer| n.div_rem(&d.into()).is_some_and(|(_, rest)| rest.is_zero());
    let divisors = |n: &Integer| (1..=LARGEST_COEFFICIENT).filter(|&d| divides(d, n)).into_vec();
    let signed = |&(steps, c): &(i32, &Integer)| if steps % 2 == 0 { c.clone() } else { ZZ.neg(c) };
    let at_one = ZZ.sum(line.iter().map(|term| term.1.clone()).into_vec());
    let at_minus_one = ZZ.sum(line.iter().map(signed).into_vec());
    let pairs = divisors(line[0].1).into_iter().cartesian_product(divisors(line[line.len() - 1].1));
    pairs
        .filter(|&(a, b)| a != b && num_integer::gcd(a, b) == 1)
        .flat_map(|(a, b)| [[a, b], [a, -b]])
        .filter(|&[a, b]| divides(a + b, &at_one) && divides(a - b, &at_minus_one))
        .into_vec()
}
