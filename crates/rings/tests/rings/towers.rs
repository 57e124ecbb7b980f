//! One suite of laws, on each ring and on polynomials over each.

use std::fmt;

use polytower_rings::{
    Expression, Field, FractionField, GcdDomain, Integer, IntegralDomain, LaurentRing, PrimeField, QQ, Ring,
    ZZ, determinant, laws,
};

use crate::read;

fn check_domain<R: GcdDomain>(ring: R, samples: &[&str]) {
    let samples: Vec<_> = samples.iter().map(|text| read(&ring, text)).collect();
    laws::check_gcd_domain(&ring, &samples).unwrap();
    let polynomials = LaurentRing::new(ring, ["u", "v"]).unwrap();
    let monomials = [[1, 0], [0, 1], [-1, 2], [0, 0]];
    let over = |i: usize| {
        let terms = (0..2).map(|j| (monomials[(i + j) % 4], samples[(i + j) % samples.len()].clone()));
        polynomials.from_terms(terms).unwrap()
    };
    laws::check_gcd_domain(&polynomials, &[over(0), over(1), over(3)]).unwrap();
}

fn check_field<R: Field>(field: R, samples: &[&str]) {
    laws::check_field(&field, &samples.iter().map(|text| read(&field, text)).collect::<Vec<_>>()).unwrap();
    check_domain(field, &samples[..3]);
}

const FUNCTIONS: [&str; 6] = [
    "1 - t / 1 - q*t",
    "q^2 - t^2 / 1 + q^3",
    "1 - q^2*t^2 / 3*q",
    "1 + q + t / 1 - q*t - t + q*t^2",
    "1 / 1 - q^4*t^4",
    "1 + q + q^2 / 3 + 3*q*t",
];

#[test]
fn integers() {
    check_domain(
        ZZ,
        &[
            "6",
            "-9223372036854775808",
            "9223372036854775807",
            "-340282366920938463463374607431768211456",
            "15",
        ],
    );
}

#[test]
fn rationals() {
    check_field(QQ, &["1 / 2", "-9223372036854775808 / 3", "7 / 18446744073709551616", "-5 / 6", "4"]);
}

#[test]
fn prime_fields() {
    for p in ["2", "3", "7", "9223372036854775783", "170141183460469231731687303715884105727"] {
        let field = PrimeField::new(p.parse::<Integer>().unwrap()).unwrap();
        check_field(field, &["5", "-11", "9223372036854775807", "6"]);
    }
}

#[test]
fn rational_functions() {
    check_field(FractionField::in_parameters(ZZ, ["q", "t"]).unwrap(), &FUNCTIONS);
}

#[test]
fn rational_functions_over_the_rationals() {
    check_field(FractionField::in_parameters(QQ, ["q", "t"]).unwrap(), &FUNCTIONS);
}

#[test]
fn rational_functions_over_small_prime_fields() {
    for p in [2, 5] {
        check_field(
            FractionField::in_parameters(PrimeField::new(p).unwrap(), ["q", "t"]).unwrap(),
            &FUNCTIONS,
        );
    }
}

#[test]
fn rational_functions_one_parameter_at_a_time() {
    let inner = FractionField::in_parameters(ZZ, ["q"]).unwrap();
    check_field(FractionField::in_parameters(inner, ["t"]).unwrap(), &FUNCTIONS);
}

#[test]
fn fractions_of_nested_polynomials() {
    let domain = LaurentRing::new(LaurentRing::new(ZZ, ["q"]).unwrap(), ["t"]).unwrap();
    check_field(FractionField::new(domain), &FUNCTIONS);
}

#[test]
fn fractions_in_an_alphabet() {
    let domain = LaurentRing::new(ZZ, ["beta"]).unwrap().with_alphabet("y").unwrap();
    check_field(
        FractionField::new(domain),
        &["y1 - y2 / 1 + beta*y2", "1 + beta*y2 / y70", "2 / y1^2 - y2^2", "y1^200"],
    );
}

#[test]
fn three_polynomial_levels() {
    let ring = LaurentRing::new(LaurentRing::new(ZZ, ["z"]).unwrap(), ["y"]).unwrap();
    check_domain(ring, &["z*y - 2", "y^2 - z^2", "6*z + 6*y"]);
}

/// Z with a product that is wrong on one pair.
#[derive(Clone, Debug, PartialEq)]
struct Faulty;

impl fmt::Display for Faulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Faulty")
    }
}

impl Ring for Faulty {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        if (a.to_i64(), b.to_i64()) == (Some(6), Some(7)) { 54.into() } else { a * b }
    }
    fn inverse(&self, a: &Integer) -> Option<Integer> {
        ZZ.inverse(a)
    }
    fn expression(&self, a: &Integer) -> Expression {
        Expression::integer(a)
    }
}

#[test]
fn the_laws_catch_a_faulty_ring() {
    let error = laws::check_ring(&Faulty, &[6.into(), 7.into()]).unwrap_err();
    assert_eq!(error.to_string(), "Faulty breaks the law \"a * b = b * a\" at: 6; 7");
}

#[test]
fn vandermonde_determinants_by_both_algorithms() {
    for n in [0, 1, 4, 12, 13, 14] {
        let node = |i: i64| QQ.divide(&QQ.int(i * i + 1), &QQ.int(3)).unwrap();
        let rows: Vec<Vec<_>> =
            (0..n).map(|i| (0..n).map(|j| QQ.pow(&node(i), j as u64)).collect()).collect();
        let differences = (0..n).flat_map(|j| (0..j).map(move |i| QQ.sub(&node(j), &node(i))));
        assert_eq!(determinant(&QQ, &rows).unwrap(), differences.fold(QQ.one(), |p, d| QQ.mul(&p, &d)));
    }
}
