//! Relations that the operators and the families are known to satisfy.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use polytower::RootType::{A, B, C, D};
use polytower::{Operator, Polynomial, Ring};

use crate::reference::Family::{self, *};
use crate::reference::spectral_rank;
use crate::subject::*;

/// The order of `s_i s_j`, for `i < j`, in the Weyl group of this family in four variables.
fn coxeter_order(family: Family, i: usize, j: usize) -> usize {
    match (family.root_type(), i, j) {
        (B | C, 3, 4) => 4,
        (D, 2, 4) => 3,
        (D, 3, 4) => 2,
        _ if j == i + 1 => 3,
        _ => 2,
    }
}

fn alternating(i: usize, j: usize, length: usize) -> Vec<usize> {
    [i, j].into_iter().cycle().take(length).collect()
}

#[test]
fn braid_relations() {
    let (subject, random) = (integers(), &mut Rng::with_seed(20));
    for (root_type, operator, _) in iproduct!([A, B, C, D], OPERATORS, 0..4) {
        // Among the divided differences, only those of type A satisfy them.
        let last = if operator == Operator::DividedDifference && root_type != A { 3 } else { 4 };
        let monomials = subject.random(random, Monomial, 4, 3);
        let f = subject.ring.ambient_space_basis(root_type).convert(&monomials).unwrap();
        for (i, j) in (1..=last).tuple_combinations() {
            let order = coxeter_order(K(root_type), i, j);
            let [left, right] =
                [(i, j), (j, i)].map(|(i, j)| f.apply_word(operator, &alternating(i, j, order)));
            assert_eq!(left.unwrap(), right.unwrap(), "{operator:?} {i} and {j} on {f}");
        }
    }
}

#[test]
fn the_last_divided_difference_of_the_other_types_breaks_them() {
    for (root_type, i) in [(B, 3), (C, 3), (D, 2)] {
        let f = integers().ring.ambient_space_basis(root_type).at([0, 5, 3, 1]).unwrap();
        let word = |i, j| alternating(i, j, if root_type == D { 3 } else { 4 });
        let image = |i, j| f.apply_word(Operator::DividedDifference, &word(i, j)).unwrap();
        assert_ne!(image(i, 4), image(4, i));
    }
}

#[test]
fn quadratic_relations() {
    let (subject, random) = (integers(), &mut Rng::with_seed(21));
    for (root_type, operator, i, _) in iproduct!([A, B, C, D], OPERATORS, 2..=3, 0..4) {
        let f = subject.random(random, Monomial, 3, 4);
        let once = f.apply(operator, i, root_type).unwrap();
        let twice = once.apply(operator, i, root_type).unwrap();
        let x = |i| subject.ring.var(i).unwrap();
        match (operator, root_type) {
            (Operator::Reflection, _) => assert_eq!(twice, f),
            (Operator::Isobaric, _) => assert_eq!(twice, once),
            (Operator::HatIsobaric, _) => assert_eq!(twice, -once),
            // In type B the image is invariant only up to half a power of the variable.
            (_, B) => assert_eq!(once.apply(Operator::Reflection, i, B).unwrap(), once * x(i)),
            _ => assert!(twice.is_empty(), "{twice}"),
        }
    }
}

#[test]
fn hecke_relations() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(22));
    let [_, _, t1, t2, _] = &subject.parameters;
    let word = |f: &Polynomial<Parameters>, word: &[usize]| {
        word.iter().fold(f.clone(), |f, &i| f.hecke_generator(i, t1, t2).unwrap())
    };
    for (family, _) in iproduct!([Monomial, Y, K(A), M, E], 0..3) {
        let f = subject.random(random, family, 4, if matches!(family, M | E) { 1 } else { 2 });
        assert_eq!(word(&f, &[1, 2, 1]), word(&f, &[2, 1, 2]));
        assert_eq!(word(&f, &[1, 3]), word(&f, &[3, 1]));
        let g = word(&f, &[2]) - f.scale(t1).unwrap();
        assert_eq!(word(&g, &[2]), g.scale(t2).unwrap(), "(T - t1)(T - t2) on {f}");
    }
}

#[test]
fn words_act_from_the_left_and_maximal_operators_are_those_of_the_longest_word() {
    let (subject, random) = (integers(), &mut Rng::with_seed(23));
    for (family, _) in iproduct!([Monomial, Y, G, K(A), Khat(C)], 0..4) {
        let f = subject.random(random, family, 4, 2);
        let by_reference = |operator, word: &[usize]| {
            word.iter().fold(subject.value(family, &f), |value, &i| value.apply(operator, i, A))
        };
        for operator in OPERATORS {
            let image = f.apply_word(operator, &[2, 1, 3, 1]).unwrap();
            assert!(subject.value(family, &image) == by_reference(operator, &[2, 1, 3, 1]), "{f}");
        }
        let maximal =
            [(Operator::DividedDifference, f.max_divided_difference()), (Operator::Isobaric, f.max_pi())];
        for (operator, image) in maximal {
            assert!(
                subject.value(family, &image.unwrap()) == by_reference(operator, &[3, 2, 3, 1, 2, 3]),
                "{f}"
            );
        }
    }
}

/// The pairs `(u, v)` with `|v| ≤ |u| ≤ degree` at which the element `u` is not zero at the spectral vector of `v`.
fn where_it_does_not_vanish(family: Family, n: usize, degree: i32) -> Vec<(Vec<i32>, Vec<i32>)> {
    let subject = symbols();
    let (field, [q, _, t1, t2, _]) = (subject.base(), &subject.parameters);
    let size = |v: &[i32]| v.iter().sum::<i32>();
    let indices =
        (0..n).map(|_| 0..=degree).multi_cartesian_product().filter(|v| size(v) <= degree).collect_vec();
    let basis = subject.basis(family);
    let is_nonzero = |(u, v): &(Vec<i32>, Vec<i32>)| {
        let spectral = (0..n).map(|j| {
            let r = spectral_rank(v, j);
            let powers = [(q, v[j] as usize), (t1, r), (&field.neg(t2), n - 1 - r)];
            let powers = powers.map(|(a, e)| field.pow(a, e as u64));
            subject.ring.constant(powers.iter().fold(field.one(), |product, a| field.mul(&product, a)))
        });
        let spectral = spectral.collect_vec();
        !basis.at(u).unwrap().subs_var(&(1..).zip(&spectral).collect_vec()).unwrap().is_empty()
    };
    iproduct!(indices.clone(), indices).filter(|(u, v)| size(v) <= size(u)).filter(is_nonzero).collect()
}

#[test]
fn m_vanishes_at_every_other_spectral_vector_up_to_its_degree() {
    for (n, degree, count) in [(1, 4, 5), (2, 4, 15), (3, 3, 20), (4, 2, 15)] {
        let found = where_it_does_not_vanish(M, n, degree);
        assert!(found.len() == count && found.iter().all(|(u, v)| u == v), "{found:?}");
    }
}

#[test]
fn m2011_lacks_the_vanishing_property() {
    assert!(where_it_does_not_vanish(M2011, 2, 2).iter().any(|(u, v)| u != v));
}
