//! The fast arithmetic against its definitions, at lengths that no quick test of the crate's interface reaches.

use super::half_gcd::halved;
use super::univariate::{difference, gcd, monic, product, quotient, remainder, trim};
use super::{
    Dense, Fields, FiniteField, ImageField, LargeField, LargeModulus, PolynomialModulus, Random, Residue,
};
use crate::{Integer, Ring, ZZ};

fn plain_product<F: ImageField>(field: &F, a: &[F::Value], b: &[F::Value]) -> Dense<F> {
    let mut sums = vec![F::Value::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum = field.add(sum, &field.mul(x, y)));
    }
    trim(sums)
}

/// Products of random and of largest coefficients, and divisions by Newton's iteration.
fn check_polynomials<F: ImageField>(field: &F) {
    let mut random = Random::default();
    let mut polynomial =
        |length| field.random_point(length, &mut random).iter().map(|c| field.neg(c)).collect::<Vec<_>>();
    for (m, n) in [(1, 1), (1, 9), (2, 2), (32, 33), (33, 33), (5, 130)] {
        for (a, b) in
            [(polynomial(m), polynomial(n)), (vec![field.minus_one(); m], vec![field.minus_one(); n])]
        {
            assert!(field.long_product(&a, &b) == plain_product(field, &a, &b));
        }
    }
    let length = 6 * field.long_length() + 1;
    let [divisor, multiple, rest] = [length, length - 1, length - 1].map(polynomial);
    let dividend = difference(field, product(field, &divisor, &multiple), &rest);
    let rest = difference(field, Vec::new(), &rest);
    assert!(quotient(field, &dividend, &divisor) == multiple);
    assert!(PolynomialModulus::new(field, &divisor).reduce(dividend.clone()) == rest);
    assert!(remainder(field, dividend, &divisor) == rest);
}

#[test]
fn long_products_and_quotients() {
    for p in [2, (1 << 25) - 39, (1 << 31) - 1, (1 << 63) - 25] {
        check_polynomials(&FiniteField::prime(p));
    }
    for exponent in [127, 521] {
        check_polynomials(&LargeModulus(ZZ.pow(&2.into(), exponent) - Integer::ONE));
    }
    check_polynomials(&LargeField::new(ZZ.pow(&2.into(), 127) - Integer::ONE));
}

/// The primes are at both ends of two words, and just past them.
#[test]
fn large_fields_agree_with_integers() {
    let mut random = Random::default();
    for (bits, offset) in
        [(63, 29), (64, -59), (64, 13), (89, -1), (127, -1), (128, -159), (128, 51), (521, -1)]
    {
        let p = ZZ.pow(&2.into(), bits) + Integer::from(offset);
        let (field, plain) = (LargeField::new(p.clone()), LargeModulus(p));
        let edges = [0, 1, 2, -1, -2].map(Integer::from);
        let drawn = (0..20).map(|_| Integer::from_limbs(false, &[(); 9].map(|()| random.below(u64::MAX))));
        let integers: Vec<_> = edges.into_iter().chain(drawn).map(|n| plain.residue(&n)).collect();
        let residues: Vec<_> = integers.iter().map(|n| field.residue(n)).collect();
        for (a, m) in residues.iter().zip(&integers) {
            for (b, n) in residues.iter().zip(&integers) {
                let found = [field.add(a, b), field.sub(a, b), field.mul(a, b)].map(Integer::from);
                assert_eq!(found, [plain.add(m, n), plain.sub(m, n), plain.mul(m, n)]);
            }
            assert!(m.is_zero() || Integer::from(field.inverse(a)) == plain.inverse(m));
            let (mut row, mut expected) = (residues.clone(), integers.clone());
            field.add_row(&mut row, a, &residues);
            plain.add_row(&mut expected, m, &integers);
            assert_eq!(Integer::from(field.dot(&row, &residues)), plain.dot(&expected, &integers));
        }
        let largest = vec![field.minus_one(); 300];
        assert_eq!(Integer::from(field.dot(&largest, &largest)), 300.into());
    }
}

#[test]
fn extensions_are_fields_with_and_without_tables() {
    let mut random = Random::default();
    for p in [2, 3, 5, 31, 179, 181] {
        let mut fields = Fields::new(p);
        for field in [(); 7].map(|()| fields.fresh()) {
            let [a, b] = [(); 2].map(|()| field.random_point(300, &mut random));
            let products = a.iter().zip(&b).map(|(&x, &y)| field.mul(x, y));
            assert_eq!(field.dot(&a, &b), products.fold(0, |sum, product| field.add(sum, product)));
            for (&x, &y) in a.iter().zip(&b).take(3) {
                assert_eq!(
                    field.mul(field.add(x, y), field.sub(x, y)),
                    field.sub(field.pow(x, 2), field.pow(y, 2))
                );
                assert_eq!(
                    field.conjugate(&field.add(x, y)),
                    field.add(field.conjugate(&x), field.conjugate(&y))
                );
                assert_eq!((field.pow(x, field.size()), field.mul(x, field.inverse(x))), (x, 1));
            }
        }
    }
}

#[test]
fn half_gcds_are_steps_of_euclids_algorithm() {
    let mut random = Random::default();
    for p in [2, 3, (1 << 31) - 1, (1 << 63) - 25] {
        let field = &FiniteField::prime(p);
        let mut polynomial = |length| trim((0..length).map(|_| field.random_element(&mut random)).collect());
        for [m, n, shared] in [[600, 590, 9], [300, 170, 200], [100, 90, 500]] {
            let common = polynomial(shared);
            let [a, b] = [m, n].map(|length| product(field, &polynomial(length), &common));
            let [mut c, mut d] = [a.clone(), b.clone()];
            while d.len() > a.len() / 2 {
                [c, d] = [d.clone(), remainder(field, c, &d)];
            }
            assert_eq!(halved(field, &a, &b), [c, d]);
        }
    }
    let field = &FiniteField::prime(32003);
    let [a, b, common] = [1300, 1400, 500].map(|length| field.random_point(length, &mut random));
    assert_eq!(gcd(field, &product(field, &a, &common), &product(field, &b, &common)), monic(field, common));
}

#[test]
fn rows_and_residues_at_the_edges_of_their_words() {
    let mut random = Random::default();
    for p in [2, 32003, (1 << 31) - 1, (1 << 32) - 5, (1 << 63) - 25] {
        let field = FiniteField::prime(p);
        let row = [field.random_point(40, &mut random), vec![p - 1; 9]].concat();
        for factor in [p - 1, row[0]] {
            let mut total = row.clone();
            field.add_row(&mut total, &factor, &row);
            let expected = |&c: &u64| (u128::from(c) * u128::from(factor + 1) % u128::from(p)) as u64;
            assert_eq!(total, row.iter().map(expected).collect::<Vec<_>>());
        }
        for n in [4, 5, 40].map(|limbs| Integer::from_limbs(true, &vec![u64::MAX; limbs])) {
            assert_eq!(Integer::from(field.residue(&n)), n.modulo(&p.into()));
        }
    }
}
