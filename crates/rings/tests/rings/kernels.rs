//! Sums, products, powers and quotients against a map from vectors to big integers.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use num_bigint::BigInt;
use polytower_rings::{
    Budget, Integer, Integers, IntegralDomain, Laurent, LaurentRing, PrimeField, Ring, ZZ,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::numbers::{big, ours};

type Plain = Vec<(Vec<i32>, BigInt)>;

fn ring() -> LaurentRing<Integers> {
    LaurentRing::new(ZZ, ["a"]).unwrap().with_alphabet("x").unwrap()
}

fn packed(f: &Plain) -> Laurent<Integer> {
    ring().from_terms(f.iter().map(|(v, c)| (v, ours(c)))).unwrap()
}

/// Vectors are padded to one length, like terms added, zeros dropped.
fn canonical(terms: impl IntoIterator<Item = (Vec<i32>, BigInt)>) -> Plain {
    let mut sums = BTreeMap::<_, BigInt>::new();
    for (mut v, c) in terms {
        v.resize(70, 0);
        *sums.entry(v).or_default() += c;
    }
    sums.into_iter().filter(|(_, c)| *c != BigInt::ZERO).collect()
}

fn unpacked(f: &Laurent<Integer>) -> Plain {
    f.terms().map(|(v, c)| (v.iter().copied().chain([0; 70]).take(70).collect(), c.into())).collect()
}

fn plain_product(f: &Plain, g: &Plain) -> Plain {
    let (f, g) = (canonical(f.clone()), canonical(g.clone()));
    let row = |(u, a): &(Vec<i32>, BigInt)| {
        g.iter().map(|(v, b)| (u.iter().zip(v).map(|(i, j)| i + j).collect(), a * b)).collect::<Vec<_>>()
    };
    canonical(f.iter().flat_map(row))
}

/// Sizes sit on both sides of each change of layout.
fn sparse() -> impl Strategy<Value = Plain> {
    let variables = prop::sample::select(vec![1, 4, 5, 8, 9, 16, 17, 21, 22, 25, 26, 32, 33, 42, 43, 64, 65]);
    let bound =
        prop::sample::select(vec![1, 2, 3, 7, 15, 31, 63, 64, 127, 128, 16383, 32767, 32768, 1 << 28]);
    (variables, bound).prop_flat_map(|(variables, bound): (usize, i32)| {
        let exponent = prop::sample::select(vec![0, 0, 1, -1, bound, -bound]);
        vec((vec(exponent, variables), big()), 0..8)
    })
}

fn in_a_box(sides: [Range<i32>; 2], count: Range<usize>) -> impl Strategy<Value = Plain> {
    let small = || any::<i64>().prop_map(BigInt::from).boxed();
    let sizes = vec![(-3_i64..4).prop_map(BigInt::from).boxed(), small(), big().boxed()];
    prop::sample::select(sizes)
        .prop_flat_map(move |coefficient| vec((sides.to_vec(), coefficient), count.clone()))
}

fn dense() -> impl Strategy<Value = Plain> {
    in_a_box([-1..3, -1..3], 0..30)
}

/// Long runs of consecutive exponents, with a few holes.
fn in_runs() -> impl Strategy<Value = Plain> {
    in_a_box([0..2, -9..12], 60..140)
}

fn polynomial() -> impl Strategy<Value = Plain> {
    prop_oneof![sparse(), dense()]
}

proptest! {
    #![proptest_config(crate::seeded(600))]

    #[test]
    fn sums_and_products(f in polynomial(), g in polynomial()) {
        let (r, a, b) = (ring(), packed(&f), packed(&g));
        prop_assert_eq!(unpacked(&r.add(&a, &b)), canonical(f.iter().chain(&g).cloned()));
        prop_assert_eq!(unpacked(&r.mul(&a, &b)), plain_product(&f, &g));
        // This passes through the layout of `b`, and must not remember it.
        let (again, hasher) = (r.sub(&r.add(&a, &b), &b), RandomState::new());
        prop_assert_eq!(hasher.hash_one(&again), hasher.hash_one(&a));
        prop_assert_eq!(again, a);
    }

    #[test]
    fn quotients(f in polynomial(), g in polynomial()) {
        let (r, b, product) = (ring(), packed(&g), packed(&plain_product(&f, &g)));
        prop_assert_eq!(r.divide(&product, &b), (!b.is_empty()).then(|| packed(&f)));
    }

    #[test]
    fn a_changed_product_is_no_multiple(f in dense(), g in dense(), at in vec(-2..5, 2)) {
        let (r, b, product) = (ring(), packed(&g), packed(&plain_product(&f, &g)));
        prop_assume!(b.len() > 1);
        prop_assert_eq!(r.divide(&r.add(&product, &packed(&vec![(at, 1.into())])), &b), None);
    }

    #[test]
    fn quotients_by_binomials(f in dense(), step in vec(-2..3, 2), sign in prop::sample::select(vec![-1, 1, 2])) {
        let binomial = vec![(vec![1, 0], BigInt::from(3)), (vec![step[0] + 1, step[1]], BigInt::from(sign))];
        prop_assert_eq!(ring().divide(&packed(&plain_product(&f, &binomial)), &packed(&binomial)), Some(packed(&f)));
    }

    #[test]
    fn trial_division_at_the_edge_of_a_layout(
        f in dense(),
        step in vec(-2..3, 2),
        shift in vec(prop::sample::select(vec![0, 119, 122, 125, -121, -125, 32760]), 2),
        at in vec(-2..5, 2),
    ) {
        prop_assume!(step != [0, 0]);
        let (r, f) = (ring(), plain_product(&f, &vec![(shift.clone(), 1.into())]));
        let binomial = vec![(vec![0, 0], BigInt::from(1)), (step, BigInt::from(-1))];
        let product = packed(&plain_product(&f, &binomial));
        prop_assert_eq!(r.divide(&product, &packed(&binomial)), Some(packed(&f)));
        let error = packed(&vec![(vec![at[0] + shift[0], at[1] + shift[1]], 1.into())]);
        prop_assert_eq!(r.divide(&r.add(&product, &error), &packed(&binomial)), None);
    }

    #[test]
    fn quotients_across_wide_gaps(f in dense(), (order, across) in (2..7, -1..2), shift in 16_000..1 << 29) {
        let (r, line) = (ring(), |k: i32, c: i32| (vec![k, k * across], BigInt::from(c)));
        let divisor = (0..order).map(|k| line(k, 1)).collect();
        let sparse = plain_product(&f, &vec![line(0, 1), line(shift, 2), (vec![-shift, 0], 3.into())]);
        let product = packed(&plain_product(&sparse, &divisor));
        prop_assert_eq!(r.divide(&product, &packed(&divisor)), Some(packed(&sparse)));
        let no_multiple = packed(&vec![line(0, 1), line(shift / order * order + 1, -1)]);
        prop_assert_eq!(r.divide(&r.add(&product, &no_multiple), &packed(&divisor)), None);
    }

    #[test]
    fn powers(mut f in polynomial(), n in 0_u64..6, p in prop::sample::select(vec![2, 3, 5])) {
        f.truncate(4);
        let expected = packed(&(0..n).fold(vec![(vec![], 1.into())], |power, _| plain_product(&power, &f)));
        prop_assert_eq!(&ring().pow(&packed(&f), n), &expected);
        let field = PrimeField::new(p).unwrap();
        let modular = LaurentRing::new(field.clone(), ["a"]).unwrap().with_alphabet("x").unwrap();
        let reduce = |f: &Laurent<Integer>| modular.from_terms(f.terms().map(|(v, c)| (v, field.integer(c)))).unwrap();
        prop_assert_eq!(modular.pow(&reduce(&packed(&f)), n), reduce(&expected));
    }
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn products_of_runs(f in in_runs(), g in in_runs()) {
        prop_assert_eq!(unpacked(&ring().mul(&packed(&f), &packed(&g))), plain_product(&f, &g));
    }
}

#[test]
fn a_dense_product_of_many_windows_on_any_number_of_threads() {
    let r = ring();
    let base = crate::read(&r, "1 + a + x1 + x2 + x3");
    let (f, expected) = (r.pow(&base, 9), r.pow(&base, 18));
    // The multinomial coefficient 18!/(3! 3! 4! 4! 4!).
    assert_eq!(expected.coefficient(&[3, 4, 4, 4]), Some(&Integer::from(12_864_852_000_i64)));
    for threads in [1, 3] {
        assert_eq!(Budget::new().with_threads(threads).run(|| Ok(r.mul(&f, &f))).unwrap(), expected);
    }
}

#[test]
fn a_quotient_that_fills_a_wide_gap() {
    let r = ring();
    let expected = r.from_terms((0..40_000).map(|k| ([k], Integer::ONE))).ok();
    assert_eq!(r.divide(&crate::read(&r, "1 - a^40000"), &crate::read(&r, "1 - a")), expected);
}

#[test]
fn millions_of_terms_are_sorted_in_pieces() {
    let n = 1_200_007;
    let scrambled = (0..2 * n).map(|i: i64| ([(i * 7919 % n) as i32], Integer::ONE));
    let f = ring().from_terms(scrambled).unwrap();
    assert!(
        f.terms()
            .map(|(v, c)| (v.first().copied().unwrap_or(0), c.to_i64()))
            .eq((0..n as i32).map(|e| (e, Some(2))))
    );
}
