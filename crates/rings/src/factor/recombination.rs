//! Zassenhaus's search for the subsets of modular factors whose products are factors over Z.
//!
//! The power sums of the roots of a true factor are small. As fractions of the modulus they nearly
//! cancel, so the subsets worth a division are found by matching sums from two halves.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::hensel;
use super::patterns::Patterns;
use super::univariate::{factor_bits, norm_bits, primitive, product_modulo, quotient};
use crate::modular::FiniteField;
use crate::{Integer, IntegralDomain, Ring, ZZ, budget};

/// With more modular factors than this, power sums repay the precision they need.
const FEW_FACTORS: usize = 8;

/// A monic factor modulo the modulus.
struct Local {
    coefficients: Vec<Integer>,
    /// In units of 2^-64 of the modulus. Over a true factor, these add up to within 2 each of 0.
    fingerprint: u64,
}

struct Search<'a> {
    rest: Vec<Integer>,
    locals: Vec<Local>,
    modulus: Integer,
    patterns: &'a Patterns,
}

/// The irreducible factors of a primitive `f`, from those of a squarefree image of the same degree.
pub(super) fn factors(
    f: Vec<Integer>,
    field: &FiniteField,
    images: &[Vec<u64>],
    patterns: &Patterns,
) -> Vec<Vec<Integer>> {
    let power_sums = if images.len() > FEW_FACTORS { first_power_sum(&f) + 1 } else { 0 };
    // The sum of (leading coefficient · root)^k over any roots is at most degree · norm^k.
    let fingerprint_bits = power_sums as u64 * norm_bits(&f) + u64::from(f.len().ilog2()) + 66;
    let bits = (factor_bits(&f) + 1).max(if power_sums > 0 { fingerprint_bits } else { 0 });
    let (modulus, lifted) = hensel::lift(&f, field, images, bits);
    let locals = lifted.into_iter().map(|coefficients| Local {
        fingerprint: fingerprint(&coefficients, &f[f.len() - 1], power_sums, &modulus),
        coefficients,
    });
    let mut search = Search { locals: locals.collect(), rest: f, modulus, patterns };
    // Smaller subsets come first, so each factor found is irreducible.
    let (mut found, mut size) = (Vec::new(), 1);
    while 2 * size <= search.locals.len() {
        match search.find(size) {
            Some(factor) => found.push(factor),
            None => size += 1,
        }
    }
    found.push(search.rest);
    found
}

/// The first power sum of the roots that need not vanish, if it is an early one.
fn first_power_sum(f: &[Integer]) -> usize {
    (1..f.len().min(8)).find(|&k| !f[f.len() - 1 - k].is_zero()).unwrap_or(1).max(2)
}

/// The sum of the first power sums of the roots of `g`, each root times `scale`.
fn fingerprint(g: &[Integer], scale: &Integer, count: usize, modulus: &Integer) -> u64 {
    let scaled = |k: usize| g.iter().rev().nth(k).map_or(Integer::ZERO, |c| c * &ZZ.pow(scale, k as u64));
    let mut sums: Vec<Integer> = Vec::new();
    for k in 1..=count {
        // Newton's identity.
        let earlier = (1..k).fold(&scaled(k) * &k.into(), |total, i| total + &scaled(i) * &sums[k - i - 1]);
        sums.push((-earlier).modulo(modulus));
    }
    let fraction = ZZ.sum(sums).modulo(modulus) * Integer::from(1_u128 << 64);
    fraction.div_rem(modulus).and_then(|(quotient, _)| quotient.limbs().first().copied()).unwrap_or(0)
}

impl Search<'_> {
    /// Removes and returns a factor made of this many modular ones.
    fn find(&mut self, size: usize) -> Option<Vec<Integer>> {
        let (subset, factor, rest) =
            (0..=size).find_map(|in_first_half| self.matching(size, in_first_half))?;
        self.rest = rest;
        for i in subset.into_iter().sorted().rev() {
            self.locals.remove(i);
        }
        Some(factor)
    }

    fn matching(
        &self,
        size: usize,
        in_first_half: usize,
    ) -> Option<(Vec<usize>, Vec<Integer>, Vec<Integer>)> {
        let middle = self.locals.len() / 2;
        let mut halves = [(0..middle, in_first_half), (middle..self.locals.len(), size - in_first_half)];
        let count = |(half, k): &(std::ops::Range<usize>, usize)| {
            (0..*k).map(|i| half.len().saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>()
        };
        halves.sort_by(|a, b| count(a).total_cmp(&count(b)));
        budget::reserve(count(&halves[0]), 64 + 8 * size);
        let [stored, streamed] = halves.map(|(half, k)| {
            half.combinations(k).map(|subset| {
                budget::spend(8 + size);
                (subset.iter().fold(0_u64, |sum, &i| sum.wrapping_add(self.locals[i].fingerprint)), subset)
            })
        });
        let stored: BTreeSet<_> = stored.collect();
        let tolerance = 2 * size as u64;
        for (sum, subset) in streamed {
            let least = sum.wrapping_add(tolerance).wrapping_neg();
            let from = (least, Vec::new());
            let around = stored.range(&from..).chain(stored.range(..&from));
            for (_, others) in around.take_while(|(other, _)| other.wrapping_sub(least) <= 2 * tolerance) {
                let subset = [&subset[..], others].concat();
                if let Some((factor, rest)) = self.divide(&subset) {
                    return Some((subset, factor, rest));
                }
            }
        }
        None
    }

    /// The factor that a subset stands for, and the quotient by it, if it is one.
    fn divide(&self, subset: &[usize]) -> Option<(Vec<Integer>, Vec<Integer>)> {
        budget::spend(8 + subset.len());
        let members = subset.iter().map(|&i| &self.locals[i].coefficients);
        if !self.patterns.allow(members.clone().map(|g| g.len() - 1).sum()) {
            return None;
        }
        let leading = self.rest.last()?;
        let balanced = |c: Integer| if &c + &c > self.modulus { &c - &self.modulus } else { c };
        let constant = members.clone().fold(leading.clone(), |c, g| (&c * &g[0]).modulo(&self.modulus));
        ZZ.divide(&(leading * &self.rest[0]), &balanced(constant))?;
        let product = members.fold(vec![leading.clone()], |all, g| product_modulo(&all, g, &self.modulus));
        let factor = primitive(product.into_iter().map(balanced).collect());
        quotient(&self.rest, &factor).map(|rest| (factor, rest))
    }
}
