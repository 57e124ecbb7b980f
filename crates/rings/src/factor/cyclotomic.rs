//! Cyclotomic factors: the commonest in combinatorics, and the worst for recombination.

use itertools::Itertools;

use super::univariate::quotient;
use crate::modular::univariate::{evaluate, image, scaled_gcd, trim};
use crate::modular::{Fields, FiniteField, ImageField, Random, zeros};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// `n / φ(n)` is below this for every `n < 2 · 10^8`.
const ORDER_PER_DEGREE: usize = 6;

/// The cyclotomic factors of a squarefree polynomial, and its quotient by them.
pub(super) fn split_off(mut f: Vec<Integer>) -> (Vec<Vec<Integer>>, Vec<Integer>) {
    let degree = f.len() - 1;
    if f[1..degree].iter().all(Integer::is_zero) && f[0].abs() == f[degree].abs() {
        let n = if f[0] == f[degree] { 2 * degree } else { degree };
        let orders = (1..=n).filter(|&d| n % d == 0 && (n == degree || !degree.is_multiple_of(d)));
        return (orders.map(cyclotomic).into_vec(), vec![Integer::ONE]);
    }
    // The inverse of a root of unity is a root too, which bounds the degree that is left to find.
    let field = Fields::new(0).fresh();
    let forwards = image(&field, &f);
    let backwards = forwards.iter().rev().copied().into_vec();
    let mut room = scaled_gcd(&field, trim(forwards), trim(backwards)).len() - 1;
    let (mut factors, mut random) = (Vec::new(), Random::default());
    let mut order = 1;
    while order <= ORDER_PER_DEGREE * room {
        let primes = prime_divisors(order);
        if totient(order, &primes) <= room && vanishes_at_a_root(&f, order, &primes, &mut random) {
            let factor = cyclotomic(order);
            if let Some(rest) = quotient(&f, &factor) {
                (f, room) = (rest, room - (factor.len() - 1));
                factors.push(factor);
            }
        }
        order += 1;
    }
    (factors, f)
}

pub(super) fn prime_divisors(mut n: usize) -> Vec<usize> {
    budget::spend(n.isqrt());
    let mut primes = Vec::new();
    while n > 1 {
        let p = (2..=n.isqrt()).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
        primes.push(p);
        n /= p;
    }
    primes.dedup();
    primes
}

fn totient(n: usize, primes: &[usize]) -> usize {
    primes.iter().fold(n, |totient, p| totient / p * (p - 1))
}

/// Whether `f` vanishes at a primitive root of unity in some finite field.
fn vanishes_at_a_root(f: &[Integer], order: usize, primes: &[usize], random: &mut Random) -> bool {
    let field = FiniteField::with_roots_of_unity(order as u64, 1 << 24);
    loop {
        let root = field.pow(field.random_unit(random), (field.size() - 1) / order as u64);
        if primes.iter().all(|p| field.pow(root, (order / p) as u64) != 1) {
            return evaluate(&field, &image(&field, f), &root) == 0;
        }
    }
}

/// ±Φ_n, as the power series `Π (1 - x^(n/d))^μ(d)`.
fn cyclotomic(n: usize) -> Vec<Integer> {
    let primes = prime_divisors(n);
    let mut series: Vec<Integer> = zeros(totient(n, &primes) + 1);
    series[0] = Integer::ONE;
    for subset in primes.into_iter().powerset() {
        budget::spend(series.len());
        let step = n / subset.iter().product::<usize>();
        let terms = step..series.len();
        if subset.len() % 2 == 0 {
            terms.rev().for_each(|k| series[k] = &series[k] - &series[k - step]);
        } else {
            terms.for_each(|k| series[k] = &series[k] + &series[k - step]);
        }
    }
    series
}
