//! Expansions, conversions, products and operators in every family, against the reference.

use fastrand::Rng;
use itertools::iproduct;
use polytower::{IntegralDomain, RootType, Tower};

use crate::reference::Family::{self, *};
use crate::reference::{BY_CODES, BY_WEIGHTS, DOUBLE, MACDONALD};
use crate::subject::*;

/// Runs `rounds` rounds for each family and each (number of variables, largest entry).
fn check<R: Tower + IntegralDomain>(
    subject: &Subject<R>,
    families: &[Family],
    sizes: &[(usize, i32)],
    rounds: usize,
) {
    let random = &mut Rng::with_seed(2);
    for (&family, &(n, largest), _) in iproduct!(families, sizes, 0..rounds) {
        let f = subject.random(random, family, n, largest);
        subject.check_expansion(family, &f);

        let m = if f.basis().depends_on_nb_variables() { n } else { random.usize(1..=n) };
        let g = subject.random(random, family, m, (largest - 1).max(1));
        subject.check_product(family, &f, &g);

        if family != P {
            let index = random_index(random, family, n, largest);
            let sign = if matches!(family, Gneg | GG) { -1 } else { 1 };
            let exponents = index.iter().map(|e| sign * e).collect();
            subject.check_conversion(Monomial, &subject.combination(random, Monomial, &[exponents]), family);
        }

        // An operator may bring in a new variable, where the family allows it.
        let room = usize::from(!f.basis().depends_on_nb_variables());
        let Some(root) = random.choice(family.simple_roots(n + room)) else { continue };
        subject.check_operator(family, &f, random.choice(OPERATORS).unwrap(), root);
        if root.1 == RootType::A {
            let ([_, _, t1, t2, _], point) = (&subject.parameters, &subject.reference.point);
            let image = subject.value(family, &f.hecke_generator(root.0, t1, t2).unwrap());
            assert!(image == subject.value(family, &f).hecke(root.0, point.t1, point.t2), "T of {f}");
        }
    }
}

#[test]
fn the_two_definitions_by_codes_agree() {
    let (reference, random) = (symbols().reference, &mut Rng::with_seed(3));
    for (family, _) in iproduct!(BY_CODES.into_iter().chain(DOUBLE), 0..10) {
        let code = random_index(random, family, 4, 2);
        assert!(reference.element(family, &code) == reference.by_pipe_dreams(family, &code), "{code:?}");
    }
}

#[test]
fn families_indexed_by_codes() {
    check(&integers(), &BY_CODES, &[(1, 4), (2, 4), (3, 3), (4, 2), (5, 1)], 20);
    check(&integers(), &[Y], &[(4, 4), (5, 2)], 20);
    check(&rationals(), &BY_CODES, &[(2, 3), (3, 2), (4, 1)], 20);
    check(&residues(), &BY_CODES, &[(3, 2)], 20);
    check(&symbols(), &BY_CODES, &[(2, 3), (3, 2), (4, 1)], 20);
}

#[test]
fn double_families() {
    check(&second_alphabet(), &[YY, GG], &[(1, 3), (2, 3), (3, 2), (4, 1)], 20);
    check(&symbols(), &DOUBLE, &[(1, 3), (2, 2), (3, 1)], 15);
}

/// These take their steps on whole sums, and convert one power of `x1` at a time.
#[test]
fn long_sums_in_families_indexed_by_weights() {
    fn check<R: Tower + IntegralDomain>(subject: &Subject<R>, n: usize, least: i32) {
        let random = &mut Rng::with_seed(4);
        for family in BY_WEIGHTS {
            // In the other types, the orbit is large unless the large entry comes first.
            let (largest, raised) =
                if family.root_type() == RootType::A { (3, n) } else { (6 / n as i32, 1) };
            let mut index = || {
                let mut index = random_index(random, family, n, largest);
                index[..raised].iter_mut().for_each(|e| *e += least);
                index
            };
            let indices: Vec<_> = (0..20).map(|_| index()).collect();
            subject.check_expansion(family, &subject.combination(random, family, &indices));
            subject.check_conversion(Monomial, &subject.combination(random, Monomial, &indices), family);
        }
    }
    check(&integers(), 4, 0);
    check(&integers(), 3, 126);
    check(&integers(), 2, 0);
    check(&residues(), 3, 0);
    check(&symbols(), 3, 0);
}

#[test]
fn families_indexed_by_weights() {
    check(&integers(), &BY_WEIGHTS, &[(1, 3), (2, 3), (3, 2), (4, 1)], 15);
    check(&rationals(), &BY_WEIGHTS, &[(2, 2), (3, 1)], 15);
    check(&symbols(), &BY_WEIGHTS, &[(2, 2), (3, 1)], 15);
    check(&symbols(), &[L, Lhat], &[(3, 3), (4, 2)], 15);
}

#[test]
fn macdonald_families_at_numbers() {
    check(&rationals(), &MACDONALD, &[(1, 3), (2, 3), (3, 1)], 15);
    check(&residues(), &MACDONALD, &[(2, 4), (3, 2), (4, 1)], 15);
}

#[test]
fn macdonald_families_with_symbols() {
    check(&symbols(), &MACDONALD, &[(1, 3), (2, 2), (3, 1)], 10);
    let (subject, random) = (symbols(), &mut Rng::with_seed(4));
    for (family, (n, largest)) in iproduct!(MACDONALD, [(2, 4), (3, 3), (4, 2)]) {
        let index = random_index(random, family, n, largest);
        subject.check_expansion(family, &subject.basis(family).at(index).unwrap());
    }
}

#[test]
fn operators_of_every_type_on_monomials() {
    let (subject, random) = (rationals(), &mut Rng::with_seed(5));
    let types = [RootType::A, RootType::B, RootType::C, RootType::D];
    for (operator, root_type, i, _) in iproduct!(OPERATORS, types, 1..=4, 0..5) {
        if (root_type, i) != (RootType::D, 1) {
            let indices: Vec<_> = (0..25).map(|_| random_index(random, Monomial, 3, 3)).collect();
            let f = subject.combination(random, Monomial, &indices);
            subject.check_operator(Monomial, &f, operator, (i, root_type));
        }
    }
}

#[test]
fn conversions_between_any_two_bases() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(6));
    let sources = [Y, YY, G, Gbeta, GGbeta, K(RootType::A), Khat(RootType::A), L, Lhat, M, M2011, E, P];
    for (from, to) in iproduct!(sources, sources.into_iter().chain(BY_WEIGHTS)).filter(|&(_, to)| to != P) {
        let f = subject.random(random, from, 2, 1);
        subject.check_conversion(from, &f, to);
        let back = f.basis().convert(&subject.basis(to).convert(&f).unwrap()).unwrap();
        assert!(back.terms().eq(f.terms()), "{f} came back from {to:?} as {back}");
    }
    for (from, to) in iproduct!([Gneg, GG], [Gneg, GG, K(RootType::B), Khat(RootType::D)]) {
        subject.check_conversion(from, &subject.random(random, from, 2, 2), to);
    }
}

#[test]
fn powers_and_exact_quotients() {
    let (subject, random) = (residues(), &mut Rng::with_seed(7));
    for family in BY_CODES.into_iter().chain(BY_WEIGHTS).chain(MACDONALD) {
        let f = subject.random(random, family, 2, 2);
        let (value, cube) = (subject.value(family, &f), f.pow(3).unwrap());
        assert!(subject.value(family, &cube) == value.clone() * value.clone() * value.clone(), "({f})^3");
        assert!(subject.value(family, &(cube / (&f * &f))) == value, "({f})^3 / ({f})^2");
    }
}
