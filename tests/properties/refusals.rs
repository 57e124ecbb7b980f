//! Bad input gets an error of the right kind.

use polytower::ErrorKind::{self, *};
use polytower::RootType::{A, B, C, D};
use polytower::{AbstractPolynomialRing, Operator, Permutation, Polynomial, Result, Ring, ZZ};

use crate::reference::Family::*;
use crate::subject::*;

#[track_caller]
fn refused<T: std::fmt::Debug>(outcome: Result<T>, kind: ErrorKind) {
    assert_eq!(outcome.unwrap_err().kind(), kind);
}

#[test]
fn indices_that_a_family_does_not_have() {
    let subject = symbols();
    for family in [Y, YY, G, Gneg, K(A), L, M, E, P] {
        refused(subject.basis(family).at([0, -1]), Invalid);
    }
    refused(subject.basis(P).at([1, 2]), Invalid);
    refused(subject.basis(Monomial).at([i32::MIN]), TooLarge);
    refused(subject.basis(Y).at(vec![0; 5000]), TooLarge);
    refused(subject.basis(K(A)).at_permutation(&Permutation::identity(2).unwrap()), Invalid);
    refused(subject.ring.var(0), Invalid);
}

#[test]
fn indices_far_out_of_reach_are_refused_before_any_work() {
    let subject = symbols();
    for (family, kind) in
        [(YY, TooLarge), (GG, TooLarge), (M, OutOfMemory), (E, OutOfMemory), (P, OutOfMemory)]
    {
        refused(subject.basis(family).at([i32::MAX, 0]).unwrap().expand(), kind);
    }
}

#[test]
fn lengths_are_not_mixed_where_they_matter() {
    let subject = symbols();
    for family in [K(B), Khat(C), K(D), M, M2011, E, P] {
        let [f, g] = [&[1, 0][..], &[1, 0, 0]].map(|v| subject.basis(family).at(v).unwrap());
        refused(f.try_add(&g), Invalid);
        refused(f.try_mul(&g), Invalid);
        refused(f.divided_difference(3), Invalid);
    }
}

#[test]
fn polynomials_outside_a_span() {
    let subject = symbols();
    let x = |v: [i32; 2]| subject.basis(Monomial).at(v).unwrap();
    for family in [Y, YY, G, Gneg, GG, Gbeta, GGbeta, K(A), Khat(A), L, Lhat, M, E, P] {
        refused(subject.basis(family).convert(&x([1, -1])), NotInSpan);
    }
    refused(subject.basis(P).convert(&x([1, 0])), NotInSpan);
}

#[test]
fn operators_that_do_not_exist() {
    let subject = integers();
    let f = subject.basis(Monomial).at([1, 2]).unwrap();
    refused(f.divided_difference(0), Invalid);
    refused(f.apply(Operator::Isobaric, 1, D), Invalid);
    refused(f.si(usize::MAX), TooLarge);
    refused(subject.basis(K(B)).at([1, 2]).unwrap().apply(Operator::Isobaric, 2, C), Invalid);
}

#[test]
fn quotients_that_do_not_exist() {
    let ring = AbstractPolynomialRing::new(ZZ).unwrap();
    let [x1, x2] = [1, 2].map(|i| ring.var(i).unwrap());
    refused(x1.try_div(&(&x1 + &x2)), NotDivisible);
    refused(x1.try_div(&(2 * &x1)), NotDivisible);
    refused(x1.try_div(&x1.scale(&ZZ.zero()).unwrap()), DivisionByZero);
    refused((&x1 + 1).pow(-1), NotDivisible);
    refused(x1.pow(-1).unwrap().subs_var(&[(1, &x2.scale(&ZZ.zero()).unwrap())]), DivisionByZero);
}

#[test]
fn rings_that_do_not_fit() {
    let [x, z] = ["x", "z"].map(|name| AbstractPolynomialRing::in_alphabet(ZZ, name).unwrap());
    refused(x.var(1).unwrap().try_add(&z.var(1).unwrap()), Invalid);
    refused(x.double_schubert_basis("y"), Invalid);
    refused(AbstractPolynomialRing::new(x), Invalid);

    let subject = second_alphabet();
    let f: Polynomial<_> = subject.basis(GGbeta).at([1]).unwrap();
    refused(f.try_mul(&f), NotDivisible);
    refused(subject.ring.constant(subject.base().zero()).change_coeffs_bases(&z.schubert_basis()), Invalid);
}
