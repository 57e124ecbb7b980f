//! Gcds of particular shapes.

use polytower_rings::{Budget, ErrorKind, GcdDomain, Integer, LaurentRing, PrimeField, Ring};

use crate::{assert_gcd, integral, polynomials, read};

/// The gcd of `common · a` and `common · b`, where `a` and `b` are coprime.
#[track_caller]
fn assert_common<R: GcdDomain<Element = Integer>>(ring: &LaurentRing<R>, common: &str, a: &str, b: &str) {
    let [common, a, b] = [common, a, b].map(|text| read(ring, text));
    assert_gcd(ring, &ring.mul(&common, &a), &ring.mul(&common, &b), &common);
}

#[test]
fn dense_inputs_with_large_coefficients() {
    let ring = integral();
    let power = |text, c| ring.add(&ring.pow(&read(&ring, text), 12), &ring.int(c));
    let common = power("1 + 3*x1 + 5*x2 + 7*x3", 3);
    let a = ring.mul(&common, &power("1 - 3*x1 - 5*x2 + 7*x3", -1));
    let b = ring.mul(&common, &power("1 + 3*x1 - 5*x2 - 7*x3", 1));
    assert_gcd(&ring, &a, &b, &common);
}

#[test]
fn a_gcd_with_larger_coefficients_than_its_multiples() {
    let ring = integral();
    let power = |text| ring.pow(&read(&ring, text), 30);
    let common = power("1 + x1 + x1^2 + x1^3 + x1^4 + x1^5 + x1^6 + x1^7");
    assert_gcd(&ring, &power("1 - x1^8"), &ring.mul(&common, &read(&ring, "2 + x1")), &common);
}

/// `p` is the first prime that the algorithms use.
#[test]
fn coefficients_that_mislead_the_first_prime() {
    let (ring, p) = (integral(), "4430445364498296607");
    for tail in ["x1", "x1*x2", "x1^2*x2^3*x3^4*x4^5 + x5^7*x1 + x2*x3*x4*x5"] {
        assert_common(&ring, &format!("1 + {p}*{tail}"), "2 + x1", "3 + x1");
        assert_common(&ring, &format!("1 + {p}*{tail} + {tail}"), "2 + x1", "3 + x1");
        assert_common(&ring, &format!("1 + {tail}"), &format!("2 + {tail}"), &format!("2 + {p} + {tail}"));
        assert_common(&ring, "1", &format!("2 + {tail}"), &format!("2 + {p} + {tail}"));
    }
}

#[test]
fn polynomials_that_vanish_on_the_whole_prime_field() {
    for p in [2, 3, 7] {
        let ring = polynomials(PrimeField::new(p).unwrap());
        let (first, second) = (format!("x2^{p}*x1 - x2*x1"), format!("x1^{p}*x2 - x1*x2"));
        assert_common(&ring, &format!("1 + {first}"), &format!("1 + x1 + {second}"), "1 + x1 + x2");
    }
}

#[test]
fn primes_beyond_a_word() {
    let ring = polynomials(PrimeField::new((1_u128 << 89) - 1).unwrap());
    assert_common(&ring, "3 + 5*x1*x2 + x2^2", "1 + x1", "1 + x2");
}

#[test]
fn huge_exponents() {
    let ring = integral();
    let check = |a, b, gcd| assert_gcd(&ring, &read(&ring, a), &read(&ring, b), &read(&ring, gcd));
    check("x1^1000000000 - 1", "x1^1000000 - 1", "x1^1000000 - 1");
    check("x1^2147483647 + x2 + 1", "x1 + 1", "1");
    check("x1^2147483647 + 2", "x1 + 1", "1");
    check("x1^100000 - 1", "x1^99999 - 1", "x1 - 1");
    assert_common(&ring, "x1^1000000007*x2 + x1*x3 + 1", "x2 + x1^5 + x3", "x2*x3 + x1^999 + 2");
}

#[test]
fn a_huge_cofactor_is_refused() {
    let ring = integral();
    let (a, b) = (read(&ring, "x1^2147483647 + 1"), read(&ring, "x1 + 1"));
    let budget = Budget::new().with_max_memory(32 << 30);
    assert_eq!(budget.run(|| Ok(ring.cofactors(&a, &b))).unwrap_err().kind(), ErrorKind::OutOfMemory);
}

#[test]
fn thousands_of_variables() {
    let sum = (1..=300).map(|i| format!("x{}", 13 * i)).collect::<Vec<_>>().join(" + ");
    assert_common(&integral(), &sum, "x13 + x4096", "x26 + x4096 + 1");
}

/// These are long enough to be guessed from few images, and in small fields some images mislead.
#[test]
fn dense_gcds_are_guessed_and_checked() {
    fn check<R: GcdDomain<Element = Integer>>(base: R) {
        let ring = polynomials(base);
        for (linear, n) in
            [("1 + 3*x1 + 5*x2", 9), ("1 + x1 + 2*x2 - x3", 4), ("x1 + x1*x2 + x2*x3 + x3^2", 3)]
        {
            let power = |shift: &str| ring.pow(&ring.add(&read(&ring, linear), &read(&ring, shift)), n);
            let common = ring.add(&power("x1^2"), &read(&ring, "1 + x2"));
            let f = ring.mul(&power("x2^2"), &read(&ring, "1 + x2"));
            let coprime = ring.add(&ring.mul(&f, &read(&ring, "1 + x1")), &ring.one());
            assert_gcd(&ring, &ring.mul(&common, &f), &ring.mul(&common, &coprime), &common);
        }
    }
    check(polytower_rings::ZZ);
    for p in [2, 3, 7, 83, 101, 32003] {
        check(PrimeField::new(p).unwrap());
    }
}

/// Interpolation is tried first in these boxes. In the first field of GF(3), the dense powers are too much for it.
#[test]
fn loose_boxes_by_interpolation_or_else_densely() {
    fn check<R: GcdDomain<Element = Integer>>(ring: &LaurentRing<R>, common: &str, other: &str, n: u64) {
        let [common, f] =
            [common, other].map(|text| ring.add(&ring.pow(&read(ring, text), n), &read(ring, "x1")));
        assert_gcd(ring, &ring.mul(&common, &f), &ring.mul(&common, &ring.add(&f, &ring.one())), &common);
    }
    let scattered = |seed: u64| {
        let exponent = |k: u64| (k + seed).pow(3) % 1009 % 19;
        let term = |k: u64| {
            format!("{}*x1^{}*x2^{}*x3^{}", k + 1, exponent(3 * k), exponent(3 * k + 1), exponent(3 * k + 2))
        };
        (0..30).map(term).chain(["1".into()]).collect::<Vec<_>>().join(" + ")
    };
    check(&integral(), &scattered(1), &scattered(500), 1);
    for p in [2, 3, 11, 1031, i128::MAX] {
        check(&polynomials(PrimeField::new(p).unwrap()), &scattered(1), &scattered(500), 1);
    }
    check(&polynomials(PrimeField::new(3).unwrap()), "1 + x1 + x2 + x3", "1 - x1 + x2 - x3", 26);
}
