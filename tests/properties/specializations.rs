//! Putting numbers for parameters, before or after computing, and what the families then become.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use polytower::RootType::A;
use polytower::{
    AbstractPolynomialRing, ErrorKind, IntegralDomain, Polynomial, PrimeField, QQ, Rational, Ring, RingMap,
    ZZ,
};

use crate::reference::Family::{self, *};
use crate::reference::{BY_CODES, BY_WEIGHTS, MACDONALD};
use crate::subject::*;

fn indices(family: Family, n: usize, degree: i32) -> Vec<Vec<i32>> {
    let all = (0..n).map(|_| 0..=degree).multi_cartesian_product();
    all.filter(|v| v.iter().sum::<i32>() <= degree && (family != P || v.is_sorted_by(|a, b| a >= b)))
        .collect()
}

fn reversed(v: &[i32]) -> Vec<i32> {
    v.iter().rev().copied().collect()
}

fn specialization<S: IntegralDomain>(
    from: &Parameters,
    to: &S,
    values: &[S::Element; 5],
) -> RingMap<Parameters, S> {
    RingMap::substitution(from, to, PARAMETERS.into_iter().zip(values.clone())).unwrap()
}

/// Small numbers make denominators vanish, both on the way and in the result.
fn check_macdonald_at<S: IntegralDomain>(target: &S, numbers: &[S::Element]) {
    let (subject, random) = (symbols(), &mut Rng::with_seed(30));
    let ring = AbstractPolynomialRing::new(target.clone()).unwrap();
    let (mut values, mut poles) = (0, 0);
    for family in MACDONALD {
        let symbolic = subject.basis(family);
        for _ in 0..25 {
            let point = [(); 5].map(|()| random.choice(numbers).unwrap().clone());
            let (numeric, map) =
                (basis(&ring, family, &point), specialization(subject.base(), target, &point));
            for index in [indices(family, 2, 4), indices(family, 3, 3)].concat() {
                let before = numeric.at(&index).unwrap().expand().map_err(|error| error.kind());
                let after = symbolic.at(&index).unwrap().change_ring(&map).map_err(|error| error.kind());
                assert_eq!(before, after, "{family:?}{index:?} at {point:?} in {target}");
                assert!(matches!(before, Ok(_) | Err(ErrorKind::DivisionByZero)), "{before:?}");
                *(if before.is_ok() { &mut values } else { &mut poles }) += 1;
            }
        }
    }
    assert!(values > 100 && poles > 100, "{values} values and {poles} poles");
}

#[test]
fn macdonald_polynomials_at_small_rationals() {
    let fractions = [(-1, 1), (0, 1), (1, 1), (2, 1), (-2, 1), (1, 2), (1, 4)];
    check_macdonald_at(&QQ, &fractions.map(|(a, b)| Rational::new(a, b).unwrap()));
}

#[test]
fn macdonald_polynomials_in_small_fields() {
    for p in [2, 3, 7] {
        let field = PrimeField::new(p).unwrap();
        check_macdonald_at(&field, &(0..p).map(|n| field.int(n)).collect_vec());
    }
}

#[test]
fn a_removable_singularity_cancels_and_a_pole_is_named() {
    let ring = AbstractPolynomialRing::new(QQ).unwrap();
    let p_at = |q: Rational, t: Rational| ring.macdonald_p_basis(&q, &t).at([2, 0]).unwrap().expand();
    // The coefficient of x1 x2 is (1 − q²)(1 − t) / ((1 − q)(1 − q t)).
    assert_eq!(p_at(1.into(), 5.into()).unwrap().coefficient([1, 1]).unwrap(), 2.into());
    let pole = p_at(2.into(), Rational::new(1, 2).unwrap()).unwrap_err();
    assert!(pole.kind() == ErrorKind::DivisionByZero && pole.to_string().contains("1 - q*t"), "{pole}");
}

#[test]
fn structure_constants_reduce_modulo_small_primes() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(31));
    for (p, family, _) in iproduct!([2, 3, 5], BY_CODES.into_iter().chain(BY_WEIGHTS), 0..6) {
        let field = PrimeField::new(p).unwrap();
        let point = [(); 5].map(|()| field.int(random.i64(0..p)));
        let map = specialization(subject.base(), &field, &point);
        let target = basis(&AbstractPolynomialRing::new(field).unwrap(), family, &point);
        let reduced = |f: &Polynomial<Parameters>| {
            target.sum_of_terms(f.terms().map(|(index, c)| (index, map.apply(c).unwrap()))).unwrap()
        };
        let mut element = || subject.basis(family).at(random_index(random, family, 3, 2)).unwrap();
        let (f, g) = (element() + 2 * element(), element());
        assert_eq!(reduced(&(&f * &g)), reduced(&f) * reduced(&g), "({f}) * ({g}) modulo {p}");
        assert_eq!(f.change_ring(&map).unwrap(), reduced(&f), "{f} modulo {p}");
    }
}

#[test]
fn e_becomes_keys_at_zero_and_mirrored_atoms_at_infinity() {
    let subject = symbols();
    let (field, [q, t, ..]) = (subject.base(), &subject.parameters);
    let zero = subject.ring.constant(field.zero());
    let at_zero = subject.ring.macdonald_e_basis(&field.zero(), &field.zero());
    let inverted = subject.ring.macdonald_e_basis(&field.inverse(q).unwrap(), &field.inverse(t).unwrap());
    for index in [indices(E, 3, 4), indices(E, 4, 3)].concat() {
        assert_eq!(at_zero.at(&index).unwrap(), subject.basis(K(A)).at(&index).unwrap());
        let at_infinity = inverted.at(&index).unwrap().subs(&[("q", &zero), ("t", &zero)]).unwrap();
        let atom = subject.basis(Khat(A)).at(reversed(&index)).unwrap().expand().unwrap();
        let mirrored = atom.basis().sum_of_terms(atom.terms().map(|(v, c)| (reversed(&v), c.clone())));
        assert_eq!(at_infinity, mirrored.unwrap());
    }
}

#[test]
fn p_becomes_schur_polynomials_at_q_equal_to_t() {
    let subject = symbols();
    let t = &subject.parameters[1];
    for shape in [indices(P, 3, 6), indices(P, 4, 5)].concat() {
        let schur = subject.basis(Y).at(reversed(&shape)).unwrap();
        assert_eq!(subject.ring.macdonald_p_basis(t, t).at(&shape).unwrap(), schur);
        let substituted =
            subject.basis(P).at(&shape).unwrap().subs(&[("q", &subject.ring.constant(t.clone()))]);
        assert_eq!(substituted.unwrap(), schur);
    }
}

#[test]
fn beta_at_zero_and_minus_one() {
    let subject = symbols();
    for (family, beta, special) in [(Gbeta, 0, Y), (Gbeta, -1, G), (L, 0, K(A)), (Lhat, 0, Khat(A))] {
        let mut point = subject.parameters.clone();
        point[4] = subject.base().int(beta);
        for index in indices(family, 4, 4) {
            let expected = subject.basis(special).at(&index).unwrap();
            assert_eq!(basis(&subject.ring, family, &point).at(&index).unwrap(), expected);
            let f = subject.basis(family).at(&index).unwrap();
            assert_eq!(f.subs(&[("beta", &subject.ring.constant(point[4].clone()))]).unwrap(), expected);
        }
    }
}

#[test]
fn double_families_become_single_at_constant_y() {
    let subject = symbols();
    for (double, y, single) in [(YY, 0, Y), (GGbeta, 0, Gbeta), (GG, 1, Gneg)] {
        let y = subject.ring.constant(subject.base().int(y));
        for index in indices(double, 3, 4) {
            let images = ["y1", "y2", "y3", "y4", "y5", "y6"].map(|name| (name, &y));
            let specialized = subject.basis(double).at(&index).unwrap().subs(&images).unwrap();
            assert_eq!(specialized, subject.basis(single).at(&index).unwrap());
        }
    }
}

#[test]
fn macdonald_polynomials_over_the_integers_are_refused_if_they_have_a_denominator() {
    let e = AbstractPolynomialRing::new(ZZ).unwrap().macdonald_e_basis(&2.into(), &3.into());
    assert_eq!(e.at([1, 1]).unwrap(), e.ring().monomial_basis().at([1, 1]).unwrap());
    // The coefficient of x1 is (1 − t)/(1 − q t) = 2/5.
    assert_eq!(e.at([0, 1]).unwrap().expand().unwrap_err().kind(), ErrorKind::NotDivisible);
}

#[test]
fn terms_that_vanish_on_the_way_at_q_equal_to_zero_are_kept() {
    let ring = AbstractPolynomialRing::new(QQ).unwrap();
    let e = ring.macdonald_e_basis(&0.into(), &3.into()).at([1, 2]).unwrap();
    // E[1, 2] = x1 x2 E[0, 1], and E[0, 1] = x2 + (1 − t)/(1 − q t) x1.
    assert_eq!(e.expand().unwrap().to_string(), "x[1, 2] - 2*x[2, 1]");
}
