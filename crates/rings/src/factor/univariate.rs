//! Factoring in one variable. A polynomial is its coefficients from the constant term up.

use itertools::Itertools;

use super::patterns::Patterns;
use super::{cyclotomic, degree_too_high, derivative, recombination};
use crate::modular::splitting::DistinctDegrees;
use crate::modular::univariate::{image, is_squarefree, monic};
use crate::modular::{FiniteField, ImageField, MAX_DENSE_DEGREE, Polynomial, Random, zeros};
use crate::sorting::arrange_by_key;
use crate::vectors::IntoVec;
use crate::{GcdDomain, Integer, IntegralDomain, Laurent, LaurentRing, Ring, ZZ, budget};

/// Recombining this many modular factors is worth one more prime, in the hope of fewer.
const FACTORS_PER_PRIME: usize = 24;
/// From here on, primes are small enough for the quickest transforms, and seldom unfit.
const FIRST_PRIME: u64 = 1 << 23;

/// The distinct irreducible factors of a primitive polynomial in the first variable, with a constant term.
pub(super) fn distinct_factors(f: &Polynomial) -> Vec<Polynomial> {
    let exponent = |exponents: &[i32]| exponents.first().map_or(0, |&e| e as usize);
    if exponent(&f.exponents_at(f.len() - 1)) > MAX_DENSE_DEGREE {
        degree_too_high();
    }
    let f = LaurentRing::anonymous(&ZZ).cofactors(f, &derivative(&ZZ, f, 0)).left;
    let mut coefficients = zeros(exponent(&f.exponents_at(f.len() - 1)) + 1);
    f.terms().for_each(|(v, c)| coefficients[exponent(&v)] = c.clone());
    let sparse =
        |g: Vec<Integer>| Laurent::from_terms(&ZZ, (0..).map(|e| [e]).zip(g).filter(|(_, c)| !c.is_zero()));
    squarefree_factors(coefficients).into_iter().map(sparse).into_vec()
}

/// The irreducible factors of a primitive squarefree polynomial with a constant term.
pub(super) fn squarefree_factors(f: Vec<Integer>) -> Vec<Vec<Integer>> {
    if f.len() == 2 || is_irreducible_binomial(&f) {
        return vec![f];
    }
    let (mut factors, rest) = cyclotomic::split_off(f);
    match rest.len() {
        1 => {}
        2 => factors.push(rest),
        _ => factors.extend(by_deflation(rest)),
    }
    factors
}

/// A polynomial in `x^k` is split as one in `x` first, which is cheaper. Its parts may split again.
fn by_deflation(f: Vec<Integer>) -> Vec<Vec<Integer>> {
    let stride = f.iter().positions(|c| !c.is_zero()).fold(0, num_integer::gcd);
    let Some(&k) = cyclotomic::prime_divisors(stride).first() else { return by_lifting(f) };
    let inflated = |part: Vec<Integer>| {
        let mut g: Vec<Integer> = zeros((part.len() - 1) * k + 1);
        g.iter_mut().step_by(k).zip(part).for_each(|(place, c)| *place = c);
        if is_irreducible_binomial(&g) { vec![g] } else { by_lifting(g) }
    };
    squarefree_factors(f.into_iter().step_by(k).into_vec()).into_iter().flat_map(inflated).into_vec()
}

/// Capelli's theorem: `x^n - c` is irreducible unless `c` is a `k`-th power for a prime `k` that divides
/// `n`, or 4 divides `n` and `-4c` is a fourth power. One residue can show that a number is no power.
fn is_irreducible_binomial(f: &[Integer]) -> bool {
    let n = f.len() - 1;
    let is_no_power = |multiple: i64, k: u64| {
        (1..=16).any(|i| {
            let field = FiniteField::with_roots_of_unity(k, i << 24);
            let (above, below) = (field.residue(&(&f[0] * &(-multiple).into())), field.residue(&f[n]));
            below != 0 && field.pow(field.div(above, below), (field.size() - 1) / k) > 1
        })
    };
    f[1..n].iter().all(Integer::is_zero)
        && cyclotomic::prime_divisors(n).into_iter().all(|k| is_no_power(1, k as u64))
        && (!n.is_multiple_of(4) || is_no_power(-4, 4))
}

fn by_lifting(f: Vec<Integer>) -> Vec<Vec<Integer>> {
    let (mut random, mut patterns) = (Random::default(), Patterns::new(f.len() - 1));
    let (mut size, mut tried) = (FIRST_PRIME, Vec::new());
    let count = |(_, parts): &(FiniteField, DistinctDegrees<FiniteField>)| parts.degrees().count();
    loop {
        let field = FiniteField::with_roots_of_unity(2, size);
        // Neighbouring primes would be alike modulo small numbers.
        size = field.size() + random.below(1 << 12);
        let image = image(&field, &f);
        if image[0] == 0 || image[f.len() - 1] == 0 || !is_squarefree(&field, &image) {
            continue;
        }
        let parts = DistinctDegrees::new(&field, &monic(&field, image));
        patterns.include(parts.degrees());
        if patterns.prove_irreducible() {
            return vec![f];
        }
        tried.push((field, parts));
        arrange_by_key(&mut tried, count);
        if count(&tried[0]) <= FACTORS_PER_PRIME * tried.len() {
            let (field, parts) = tried.swap_remove(0);
            return recombination::factors(&f, &field, &parts.factors(&field, &mut random));
        }
    }
}

pub(super) fn primitive(f: Vec<Integer>) -> Vec<Integer> {
    let content = crate::gcd::content(&ZZ, &f);
    f.iter().map(|c| crate::ring::exact_quotient(&ZZ, c, &content)).into_vec()
}

/// The exact quotient, if there is one.
pub(super) fn quotient(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let (leading, lower) = b.split_last()?;
    let lower = lower.iter().enumerate().filter(|(_, c)| !c.is_zero()).into_vec();
    let (mut rest, most_bits) = (a.to_vec(), factor_bits(a));
    let mut quotient: Vec<Integer> = zeros(a.len().checked_sub(b.len())? + 1);
    for (k, c) in quotient.iter_mut().enumerate().rev() {
        *c = ZZ.divide(&rest.pop()?, leading).filter(|c| c.bits() <= most_bits)?;
        budget::spend(1);
        if !c.is_zero() {
            budget::spend(lower.len());
            let negated = -&*c;
            lower.iter().for_each(|&(j, d)| ZZ.add_product(&mut rest[k + j], &negated, d));
        }
    }
    rest.iter().all(Integer::is_zero).then_some(quotient)
}

/// The Euclidean norm, and so the Mahler measure, is below 2 to this power.
pub(super) fn norm_bits(f: &[Integer]) -> u64 {
    f.iter().map(Integer::bits).max().unwrap_or(0) + u64::from(f.len().ilog2() / 2 + 1)
}

/// Mignotte's bound on the bits in a factor, even when it is given the leading coefficient of `f`.
fn factor_bits(f: &[Integer]) -> u64 {
    norm_bits(f) + f.len() as u64
}
