//! Random inputs, against the subresultant algorithm and against factors known to be irreducible.

use std::fmt;

use polytower_rings::{Expression, GcdDomain, Integer, IntegralDomain, LaurentRing, PrimeField, Ring, ZZ};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Polynomial, assert_factors, assert_gcd, expanded, integral, normalized, polynomials};

/// A ring with its faster methods hidden, so that polynomials over it use subresultants.
#[derive(Clone, Debug, PartialEq)]
struct Plain<R>(R);

impl<R: Ring> fmt::Display for Plain<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "plain {}", self.0)
    }
}

impl<R: Ring<Element = Integer>> Ring for Plain<R> {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        self.0.integer(n)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.0.add(a, b)
    }

    fn neg(&self, a: &Integer) -> Integer {
        self.0.neg(a)
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        self.0.inverse(a)
    }

    fn expression(&self, a: &Integer) -> Expression {
        self.0.expression(a)
    }
}

impl<R: GcdDomain<Element = Integer>> IntegralDomain for Plain<R> {
    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        self.0.divide(a, b)
    }
}

impl<R: GcdDomain<Element = Integer>> GcdDomain for Plain<R> {
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        self.0.gcd(a, b)
    }

    fn unit_part(&self, a: &Integer) -> Integer {
        self.0.unit_part(a)
    }
}

type Terms = Vec<(Vec<i32>, i64)>;

fn terms(variables: usize, degree: i32, most: usize) -> impl Strategy<Value = Terms> {
    let coefficient = prop_oneof![4 => -3_i64..=3, 1 => any::<i64>()];
    vec((vec(0..=degree, variables), coefficient), 1..=most)
}

fn polynomial<R: Ring<Element = Integer>>(ring: &LaurentRing<R>, terms: &Terms) -> Polynomial {
    let f = ring.from_terms(terms.iter().map(|(v, c)| (v, ring.base().int(*c)))).unwrap();
    if f.is_empty() { ring.one() } else { f }
}

fn against_subresultants<R: GcdDomain<Element = Integer>>(base: R, parts: &[Terms]) {
    let ring = polynomials(base.clone());
    let [a, b] = [1, 2].map(|i| ring.mul(&polynomial(&ring, &parts[0]), &polynomial(&ring, &parts[i])));
    assert_gcd(&ring, &a, &b, &polynomials(Plain(base)).gcd(&a, &b));
}

/// `f` and `f · h + 1` are coprime.
fn against_planted<R: GcdDomain<Element = Integer>>(base: R, parts: &[Terms]) {
    let ring = polynomials(base);
    let [gcd, f, h] = [0, 1, 2].map(|i| polynomial(&ring, &parts[i]));
    let coprime = ring.add(&ring.mul(&f, &h), &ring.one());
    if !coprime.is_empty() {
        assert_gcd(&ring, &ring.mul(&gcd, &f), &ring.mul(&gcd, &coprime), &gcd);
    }
}

/// `x1^n · (1 + 2·top) + 2·x1·middle + 2`, with `middle` of low degree in `x1` and `top` free of it.
/// It is primitive, and irreducible by Eisenstein's criterion.
fn eisenstein(n: i32, top: &Terms, middle: &Terms) -> Polynomial {
    let placed = |terms: &Terms, exponent: &dyn Fn(i32) -> i32| -> Vec<_> {
        let term = |(v, c): &(Vec<i32>, i64)| ([&[exponent(v[0])], &v[1..]].concat(), ZZ.int(*c) * ZZ.int(2));
        terms.iter().map(term).collect()
    };
    let ends = vec![(vec![n], ZZ.one()), (vec![], ZZ.int(2))];
    integral().from_terms([ends, placed(top, &|_| n), placed(middle, &|e| 1 + e % n)].concat()).unwrap()
}

fn primes() -> impl Strategy<Value = PrimeField> {
    let primes = vec![2_u128, 3, 5, 251, 1031, 65_537, (1 << 31) - 1, (1 << 63) - 25];
    prop::sample::select(primes).prop_map(|p| PrimeField::new(p).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1971),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn gcds_agree_with_subresultants(
        parts in (1_usize..=3).prop_flat_map(|n| vec(terms(n, 5 - n as i32, 5), 3)),
        field in primes(),
    ) {
        against_subresultants(ZZ, &parts);
        against_subresultants(field, &parts);
    }

    #[test]
    fn planted_gcds_are_found(
        parts in (1_usize..=16).prop_flat_map(|n| vec(terms(n, 3, 9), 3)),
        field in primes(),
    ) {
        against_planted(ZZ, &parts);
        against_planted(field, &parts);
    }

    #[test]
    fn planted_factors_are_found(
        parts in (1_usize..=4).prop_flat_map(|n| vec((1..=3, terms(n, 2, 2), terms(n, 2, 3), 1_u32..=2), 1..=3)),
    ) {
        let (ring, mut factors) = (integral(), Vec::<(Polynomial, u32)>::new());
        for (n, top, middle, power) in &parts {
            let factor = normalized(&ring, &eisenstein(*n, top, middle));
            if factors.iter().all(|(known, _)| *known != factor) {
                factors.push((factor, *power));
            }
        }
        assert_factors(&ring.mul(&ring.int(-6), &expanded(&ring, &factors)), &factors);
    }
}
