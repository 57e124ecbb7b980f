//! Inputs on both sides of each size at which the library changes its representation or its method.

use fastrand::Rng;
use itertools::iproduct;
use polytower::RootType::{A, B, C, D};
use polytower::{ErrorKind, Operator, limits};

use crate::reference::Family::*;
use crate::reference::{BY_CODES, BY_WEIGHTS, padded};
use crate::subject::*;

/// The vector of length `n` that ends in `tail`.
fn ending(n: usize, tail: &[i32]) -> Vec<i32> {
    [&padded(&[], n - tail.len()), tail].concat()
}

#[test]
fn monomials_in_every_layout() {
    let (subject, random) = (integers(), &mut Rng::with_seed(10));
    let narrow = iproduct!([2, 4, 5, 8, 9, 16, 17], [63, 64, 127, 128, 255, 256]);
    let wide = iproduct!([17, 21, 22, 25, 26, 32, 33, 42, 43, 64, 65], [1, 2, 3, 4, 7, 8, 15, 16, 31, 32]);
    for (n, largest) in narrow.chain(wide) {
        let [f, g] = [(); 2].map(|()| {
            let extremes = [-largest, 1 - largest, 0, largest - 1, largest];
            let indices = [(); 4].map(|()| (0..n).map(|_| random.choice(extremes).unwrap()).collect());
            subject.combination(random, Monomial, &indices)
        });
        subject.check_product(Monomial, &f, &g);
        assert_eq!(&f * &g / &g, f);
        for (operator, root_type) in iproduct!(OPERATORS, [A, B, C, D]) {
            subject.check_operator(Monomial, &f, operator, (n - random.usize(..2).min(n - 2), root_type));
        }
    }
}

#[test]
fn huge_exponents() {
    let (subject, random) = (integers(), &mut Rng::with_seed(11));
    for (e, n) in iproduct!([16_383, 32_767, 32_768, (1 << 30) - 1], [3, 5, 9]) {
        let f = subject.combination(random, Monomial, &[ending(n, &[e, e - 3]), ending(n, &[-e, 2 - e])]);
        subject.check_product(Monomial, &f, &f);
        for operator in OPERATORS {
            subject.check_operator(Monomial, &f, operator, (n - 1, A));
        }
    }
    for family in [Monomial, Y, G, K(A), L] {
        let f = subject.basis(family).at([limits::MAX_EXPONENT]).unwrap();
        assert_eq!(f.try_mul(&f).unwrap_err().kind(), ErrorKind::TooLarge, "{family:?}");
    }
}

#[test]
fn codes_in_sixteen_variables_and_more() {
    let (subject, random) = (second_alphabet(), &mut Rng::with_seed(12));
    for n in [15, 16, 17] {
        for family in [Y, YY] {
            let f =
                subject.combination(random, family, &[ending(n, &[1]), ending(n, &[1, 0, 1]), vec![0, 2]]);
            subject.check_expansion(family, &f);
            subject.check_product(family, &f, &subject.combination(random, family, &[ending(n, &[1, 0])]));
            for operator in OPERATORS {
                subject.check_operator(family, &f, operator, (n, A));
            }
        }
        // A Grothendieck polynomial in n variables has about 2^n terms, unless its code is nearly dominant.
        for family in [G, Gbeta] {
            let code = |head: &[i32]| [head, &vec![1; n - head.len()]].concat();
            let f = subject.combination(random, family, &[code(&[0]), code(&[1, 3, 2])]);
            subject.check_expansion(family, &f);
            subject.check_product(family, &f, &subject.combination(random, family, &[vec![0, 1]]));
        }
    }
}

#[test]
fn weights_in_sixteen_variables_and_more() {
    let (subject, random) = (residues(), &mut Rng::with_seed(13));
    let families = BY_WEIGHTS.into_iter().filter(|family| ![L, Lhat].contains(family)).chain([M, E]);
    for (family, n) in iproduct!(families, [16, 17]) {
        let last = if family.root_type() == A { 1 } else { -1 };
        let f = subject.combination(random, family, &[ending(n, &[last]), padded(&[0, 1], n)]);
        subject.check_expansion(family, &f);
        subject.check_product(family, &f, &subject.combination(random, family, &[padded(&[1], n)]));
        subject.check_operator(family, &f, Operator::Isobaric, *family.simple_roots(n).last().unwrap());
    }
}

#[test]
fn large_entries_in_an_index() {
    let (subject, random) = (rationals(), &mut Rng::with_seed(14));
    for (family, e) in iproduct!([Y, G, Gbeta, K(A), Khat(A), L], (122..=129).chain(245..=257)) {
        let f = subject.combination(random, family, &[vec![e - 2, e], vec![e, 1]]);
        let single = subject.combination(random, family, &[vec![e - 1, e]]);
        subject.check_expansion(family, &f);
        subject.check_product(family, &f, &single);
        subject.check_product(family, &single, &single);
        subject.check_product(family, &f, &subject.random(random, family, 2, 2));
        subject.check_operator(family, &single, random.choice(OPERATORS).unwrap(), (1, A));
    }
    for e in [127, 128, 251, 256] {
        let f = subject.combination(random, Gneg, &[vec![e], vec![e - 1, 1]]);
        subject.check_expansion(Gneg, &f);
        subject.check_product(Gneg, &f, &subject.basis(Gneg).at([0, 1]).unwrap());
    }
}

#[test]
fn steep_codes() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(15));
    let codes: [&[i32]; 7] =
        [&[0, 8], &[0, 9], &[2, 11], &[0, 1, 12], &[1, 0, 13], &[0, 14, 1], &[14, 0, 15]];
    for (family, code) in
        iproduct!(BY_CODES, codes).filter(|&(family, code)| family != Gneg || code.len() < 3)
    {
        let f = subject.combination(random, family, &[code.to_vec()]);
        subject.check_expansion(family, &f);
        subject.check_product(family, &f, &subject.random(random, family, 2, 1));
    }
    for (family, e) in iproduct!([Y, G, Gbeta], [127, 128, 250, 251, 255, 256]) {
        subject.check_expansion(family, &subject.combination(random, family, &[vec![1, e]]));
        subject.check_conversion(Monomial, &subject.combination(random, Monomial, &[vec![1, e]]), family);
    }
}

#[test]
fn coefficients_that_outgrow_a_word() {
    let subject = integers();
    for (family, exponent) in [(Monomial, 70), (Y, 75), (G, 45), (K(A), 75), (Y, 250), (Y, 251)] {
        let basis = subject.basis(family);
        let f = basis.at([0, 1]).unwrap() + basis.at([1, 0]).unwrap();
        let (power, value) = (f.pow(exponent).unwrap(), subject.value(family, &f));
        assert!(power.terms().any(|(_, c)| c.to_i64().is_none()), "({f})^{exponent} is too small");
        let expected = (1..exponent).fold(value.clone(), |power, _| power * value.clone());
        assert!(subject.value(family, &power) == expected, "({f})^{exponent}");
    }
}
