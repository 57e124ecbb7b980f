//! Every method against plain arithmetic, whichever of them the estimates would choose.

use std::collections::BTreeMap;

use super::folding::Folding;
use super::product::{Cut, Job, Method, Placing, Sizes, product_by};
use crate::laurent::product::product_shape;
use crate::modular::{Plan, Random};
use crate::{Budget, Integer, IntegralDomain, Laurent, PrimeField, Ring, ZZ};

type Polynomial = Laurent<Integer>;

/// How random exponents are laid out: the sides of a box, and a map of its points.
type Support = (&'static [u64], fn(Vec<i32>) -> Vec<i32>);

const SUPPORTS: [Support; 9] = [
    (&[40], |v| v),
    (&[7, 9], |v| vec![v[0] - 3, 0, v[1] - 20]),
    (&[6, 6], |v| vec![3 * v[0], 1000 * v[1] + 7]),
    (&[5, 7], |v| vec![v[0] + 60, 2 * v[1], 5 - v[0] - 2 * v[1], 4]),
    (&[30, 3], |v| [vec![v[0]], vec![1; 70], vec![-v[1]]].concat()),
    (&[4, 4], |v| [vec![v[0], v[1]], vec![0; 70], vec![-v[0] - v[1]]].concat()),
    (&[40, 30, 20], |v| v),
    (&[3; 90], |v| v.iter().map(|e| e - 1).collect()),
    (&[3; 50], |v| v.iter().map(|e| e - 1).collect()),
];

/// Of one sign and as large as they can be, or random.
fn integer(bits: u64, is_extreme: bool, random: &mut Random) -> Integer {
    let bound = ZZ.pow(&2.into(), bits);
    if is_extreme {
        return Integer::ONE - bound;
    }
    let limbs: Vec<_> = (0..=bits / 64).map(|_| random.below(u64::MAX)).collect();
    let n = Integer::from_limbs(false, &limbs).modulo(&bound);
    if random.below(2) == 0 { n } else { -n }
}

fn polynomial((sides, map): Support, terms: usize, bits: u64, random: &mut Random) -> Polynomial {
    let is_extreme = random.below(3) == 0;
    let mut term = || {
        let point = sides.iter().map(|&side| random.below(side) as i32).collect();
        (map(point), integer(bits, is_extreme, random))
    };
    Laurent::from_terms(&ZZ, (0..terms).map(|_| term()).collect::<BTreeMap<_, _>>())
}

/// One row at a time, which is a merge.
fn plain_product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    Laurent::sum(&ZZ, a.terms().map(|(v, c)| b.scale(&ZZ, c).shifted(&v)))
}

const METHODS: [fn(&Sizes) -> Method; 4] = [
    |sizes| Method::Array(Cut::new(sizes)),
    |sizes| Method::Chunks(Cut::new(sizes)),
    |_| Method::Plain,
    |sizes| match sizes.span.filter(|&span| span < 1000.0) {
        Some(span) => Method::Transform(Plan::new(sizes.terms, sizes.bits, span)),
        None => Method::Plain,
    },
];

#[test]
fn products_by_every_method() {
    let mut random = Random::default();
    let sizes = [
        [1, 2],
        [22, 22],
        [28, 29],
        [29, 30],
        [58, 61],
        [63, 63],
        [64, 20],
        [5, 300],
        [126, 127],
        [700, 400],
    ];
    for (k, support) in SUPPORTS.into_iter().enumerate() {
        for (l, bits) in sizes.into_iter().enumerate() {
            let a = polynomial(support, if l < 6 { 60 } else { 20 }, bits[0], &mut random);
            let b = if l == 5 { a.clone() } else { polynomial(support, 40, bits[1], &mut random) };
            let expected = plain_product(&a, &b);
            let modulus =
                [2, 32003, (1 << 63) - 1, u128::MAX / 3].map(|n: u128| Integer::from(n))[(k + l) % 4].clone();
            for method in METHODS {
                let choose = |sizes: &Sizes| (method(sizes), 0.0);
                assert_eq!(product_by(&a, &b, &Integer::ZERO, &choose), expected, "{k} {bits:?}");
                assert_eq!(product_by(&a, &b, &modulus, &choose), expected.map(&ZZ, |c| c.modulo(&modulus)));
            }
        }
    }
}

/// Corners that are full, cut by the box, stretched and homogeneous.
#[test]
fn products_on_a_cycle() {
    fn within(v: Vec<i32>) -> Vec<i32> {
        if v.iter().sum::<i32>() > 3 { vec![0; v.len()] } else { v }
    }
    let corners: [Support; 5] = [
        (&[4; 4], within),
        (&[4, 2, 4, 3], within),
        (&[4; 3], |v| within(v).iter().zip(1..).map(|(e, step)| step * e - 5).collect()),
        (&[4; 4], |v| [within(v.clone()), vec![7 - within(v).iter().sum::<i32>()]].concat()),
        (&[4; 3], |v| [vec![1; 70], within(v)].concat()),
    ];
    let (mut random, mut nb_wrapped) = (Random::default(), 0);
    for (support, bits) in itertools::iproduct!(corners, [[1, 1], [63, 64], [5, 300], [200, 130]]) {
        let a = polynomial(support, 700, bits[0], &mut random);
        let b = if bits[0] == 1 { a.clone() } else { polynomial(support, 700, bits[1], &mut random) };
        let (shape, expected) = (product_shape(&a, &b), plain_product(&a, &b));
        let placing = Placing::new([&a, &b], shape).unwrap();
        let folding = Folding::find(&placing.grid, &placing.extent, 2 * placing.grid.cells, 500).unwrap();
        nb_wrapped += usize::from(folding.period < placing.grid.cells);
        let plan =
            Plan::cyclic([a.len() as f64, b.len() as f64], bits.map(|bits| bits + 1), folding.period as f64);
        let values = [&a, &b].map(|f| f.coefficients().collect::<Vec<_>>());
        for modulus in [Integer::ZERO, 32003.into()] {
            let job = Job { values: [&values[0], &values[1]], shape, modulus: &modulus, steps: 0 };
            let reduced =
                expected.map(&ZZ, |c| if modulus.is_zero() { c.clone() } else { c.modulo(&modulus) });
            assert_eq!(job.on_a_cycle(&plan, &placing, &folding), reduced, "{bits:?}");
        }
    }
    assert!(nb_wrapped >= 12, "{nb_wrapped}");
}

#[test]
fn many_windows_and_chunks_on_any_number_of_threads() {
    let mut random = Random::default();
    let runs: Support = (&[2, 2, 50], |v| vec![v[0] * (v[0] + 40), v[1] * 17 + v[0], v[2]]);
    for (support, bits) in
        [(SUPPORTS[6], 20), (runs, 20), (SUPPORTS[6], 70), (runs, 50), (runs, 130), (SUPPORTS[4], 9)]
    {
        let [a, b] = [(); 2].map(|()| polynomial(support, 250, bits, &mut random));
        let expected = plain_product(&a, &b);
        for (method, threads) in [(0, 1), (0, 3), (1, 1), (1, 3), (2, 1)] {
            let product = || Ok(product_by(&a, &b, &Integer::ZERO, &|sizes| (METHODS[method](sizes), 1e9)));
            assert_eq!(Budget::new().with_threads(threads).run(product).unwrap(), expected);
        }
    }
}

#[test]
fn long_integers_are_cut_into_pieces() {
    let mut random = Random::default();
    for bits in [[5000, 9000], [100, 20_000]] {
        let [a, b] = bits.map(|bits| polynomial(SUPPORTS[0], 12, bits, &mut random));
        let product = || Ok(product_by(&a, &b, &Integer::ZERO, &|sizes| (METHODS[3](sizes), 0.0)));
        assert_eq!(Budget::new().with_threads(2).run(product).unwrap(), plain_product(&a, &b));
    }
    for (bits, is_extreme) in [([33_000, 33_000], true), ([40_000, 150_000], false)] {
        let [a, b] = bits.map(|bits| integer(bits, is_extreme, &mut random));
        let big = |n: &Integer| num_bigint::BigInt::from(n);
        assert_eq!(big(&(&a * &b)), big(&a) * big(&b));
    }
}

/// Tells whether the kernel gave the quotient, and did not leave it to the heap.
fn check_quotient<R: IntegralDomain<Element = Integer>>(ring: &R, a: &Polynomial, b: &Polynomial) -> bool {
    let [a, b] = [a, b].map(|f| f.map(ring, |c| ring.integer(c)));
    let product = a.mul(ring, &b);
    let Some(quotient) = product.try_division_of_numbers(ring, &b) else { return false };
    assert_eq!(quotient, Some(a));
    for i in [product.len() / 2, product.len() - 1] {
        let stray = Laurent::term(&product.exponents_at(i), Integer::ONE);
        assert_eq!(product.add(ring, &stray).divide(ring, &b), None);
    }
    true
}

#[test]
fn quotients_of_words_and_by_primes() {
    let mut random = Random::default();
    let line: Support = (&[150], |v| v);
    let homogeneous: Support = (&[12, 12], |v| vec![v[0], 2 * v[1], -v[0] - 2 * v[1], 1]);
    let far_apart: Support = (&[9000; 3], |v| v);
    for support in [line, homogeneous, far_apart, SUPPORTS[4], SUPPORTS[6]] {
        for bits in [[3, 3], [55, 55], [100, 10], [10, 100], [200, 200]] {
            let [a, b] = bits.map(|bits| polynomial(support, 90, bits, &mut random));
            // A sparse quotient that outgrows a word may be left to the heap.
            let may_be_left = bits != [3, 3] && support.0.len() > 1;
            assert!(check_quotient(&ZZ, &a, &b) || may_be_left, "{:?} {bits:?}", support.0);
        }
    }
}

/// The lowest coefficient of the divisor, and some of the quotient, vanish modulo the first primes.
#[test]
fn quotients_with_unlucky_primes() {
    let primes: Vec<Integer> = crate::modular::own_primes().take(3).map(Integer::from).collect();
    let line = |c: &dyn Fn(usize) -> Integer| Laurent::from_terms(&ZZ, (0..90).map(|k| ([k as i32], c(k))));
    let b = line(&|k| if k == 0 { primes[0].clone() } else { k.into() });
    assert!(check_quotient(&ZZ, &line(&|k| &primes[1 + k % 2] * &ZZ.pow(&3.into(), k as u64)), &b));
}

#[test]
fn long_dense_quotients_by_transforms() {
    let mut random = Random::default();
    let [a, b] = [(); 2].map(|()| polynomial((&[2, 1500], |v| v), 6000, 59, &mut random));
    for p in [3, (1 << 61) - 1_i64] {
        assert!(check_quotient(&PrimeField::new(p).unwrap(), &a, &b));
    }
    let [a, b] = [(); 2].map(|()| polynomial((&[1500], |v| v), 4000, 70, &mut random));
    assert!(check_quotient(&ZZ, &a, &b));
    assert!(check_quotient(&PrimeField::new(i128::MAX).unwrap(), &a, &b));
}

#[test]
fn powers_by_every_method() {
    let mut random = Random::default();
    for &support in &SUPPORTS[..7] {
        for (terms, bits, n) in [(2, 70, 40), (3, 2, 25), (4, 5, 9), (12, 62, 4)] {
            let f = polynomial(support, terms, bits, &mut random);
            let expected = (1..n).fold(f.clone(), |power, _| plain_product(&f, &power));
            assert_eq!(f.pow(&ZZ, n), expected);
            assert!(f.len() < 2 || super::power::by_recurrence(&f, n) == Some(expected.clone()));
            let field = PrimeField::new(101).unwrap();
            let reduced = |f: &Polynomial| f.map(&field, |c| field.integer(c));
            assert_eq!(reduced(&f).pow(&field, n), reduced(&expected));
        }
    }
}
