//! Each rule against the way through monomials, whatever it costs.

use itertools::iproduct;
use polytower_rings::{Budget, Integers, LaurentRing, PrimeField, ZZ};
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::{AbstractPolynomialRing, Basis, Permutation, Polynomial, RootType};

const KINDS: [Kind; 3] = [Kind::Schubert, Kind::Keys, Kind::Atoms];

fn basis<R: Ring>(ring: &R, kind: Kind, beta: &R::Element) -> Basis<R> {
    let ring = AbstractPolynomialRing::new(ring.clone()).unwrap();
    match kind {
        Kind::Schubert => ring.beta_grothendieck_basis(beta),
        Kind::Keys => ring.lascoux_basis(beta),
        Kind::Atoms => ring.lascoux_atom_basis(beta),
    }
}

fn check_conversion<R: Ring>(ring: &R, terms: &[(Vec<i32>, R::Element)], members: [(Kind, &R::Element); 2]) {
    let [source, target] = members.map(|(kind, beta)| basis(ring, kind, beta));
    let f = source.sum_of_terms(terms.iter().cloned()).unwrap();
    let expected = target.convert(&f.expand().unwrap()).unwrap();
    let [source, target] = members.map(|(kind, beta)| Member { kind, beta: beta.clone() });
    let found = source.converted(ring, f.coordinates(), &target);
    assert_eq!(found.as_ref(), Some(expected.coordinates()), "{f} in {members:?}");
}

fn sums() -> impl Strategy<Value = Vec<(Vec<i32>, i64)>> {
    vec((vec(0..4, 0..5), -3..4_i64), 0..3)
}

fn element(basis: &Basis<Integers>, terms: &[(Vec<i32>, i64)]) -> Polynomial<Integers> {
    basis.sum_of_terms(terms.iter().map(|(index, c)| (index, Integer::from(*c)))).unwrap()
}

#[test]
fn every_permutation_of_six_letters_in_keys() {
    for (w, beta) in
        iproduct!(Permutation::all(6).unwrap().collect::<Vec<_>>(), [Integer::ZERO, Integer::ONE])
    {
        check_conversion(&ZZ, &[(w.code(), Integer::ONE)], [(Kind::Schubert, &beta), (Kind::Keys, &beta)]);
    }
}

/// None of these has an expansion within reach.
#[test]
fn the_rules_are_chosen_for_many_variables() {
    let within_reach = || {
        check_in_many_variables();
        Ok(())
    };
    Budget::new().with_max_memory(2 << 30).run(within_reach).unwrap();
}

fn check_in_many_variables() {
    let ring = AbstractPolynomialRing::new(ZZ).unwrap();
    let (schubert, keys) = (ring.schubert_basis(), ring.key_basis(RootType::A));
    let shifted = |index: &[i32]| [&[0; 40], index].concat();
    let f = schubert.at(shifted(&[3, 0, 5, 1, 4, 2])).unwrap();
    let in_keys = keys.convert(&f).unwrap();
    assert!(in_keys.len() > 1 && schubert.convert(&in_keys).unwrap().terms().eq(f.terms()) && in_keys == f);
    let value = |f: &Polynomial<Integers>| f.principal_specialization().unwrap();
    assert_eq!(value(&in_keys), value(&f));
    assert_eq!(value(&f.si(43).unwrap()), value(&f));
    assert!(!f.is_symmetric().unwrap() && f.max_pi().unwrap().is_symmetric().unwrap());
    let [a, b] = [[2, 0, 3], [1, 3, 1]].map(|index| keys.at(shifted(&index)).unwrap());
    assert_eq!(value(&(&a * &b)), &value(&a) * &value(&b));
    let wide = shifted(&[1, 5000]);
    assert!(keys.convert(&schubert.at(&wide).unwrap()).unwrap().terms().eq(keys.at(&wide).unwrap().terms()));
    let lowest = ring.grothendieck_basis().at(shifted(&[1])).unwrap().truncate(2).unwrap();
    assert_eq!(lowest, schubert.at(shifted(&[1])).unwrap());
}

proptest! {
    #![proptest_config(crate::seeded(120))]

    #[test]
    fn conversions_at_numbers(terms in sums(), kinds in [0..3_usize, 0..3], betas in [-1..3_i64, -1..3], p in 0..3_i64) {
        fn check<R: Ring>(ring: &R, terms: &[(Vec<i32>, i64)], kinds: [usize; 2], betas: [i64; 2]) {
            let terms: Vec<_> = terms.iter().map(|(index, c)| (index.clone(), ring.int(*c))).collect();
            check_conversion(ring, &terms, [(KINDS[kinds[0]], &ring.int(betas[0])), (KINDS[kinds[1]], &ring.int(betas[1]))]);
        }
        if p == 2 { check(&PrimeField::new(p).unwrap(), &terms, kinds, betas) } else { check(&ZZ, &terms, kinds, betas) }
    }

    #[test]
    fn conversions_at_symbols(terms in sums(), kinds in [0..3_usize, 0..3], has_beta in any::<[bool; 2]>()) {
        let ring = LaurentRing::new(ZZ, ["b"]).unwrap();
        let b = ring.generator("b").unwrap();
        let terms: Vec<_> = terms.into_iter().map(|(index, c)| (index, ring.add(&b, &ring.int(c)))).collect();
        let betas = has_beta.map(|has_beta| if has_beta { b.clone() } else { ring.zero() });
        check_conversion(&ring, &terms, [(KINDS[kinds[0]], &betas[0]), (KINDS[kinds[1]], &betas[1])]);
    }

    #[test]
    fn operators_products_and_symmetry(f in sums(), g in sums(), kind in 0..3_usize, i in 1..6_usize) {
        let (kind, beta) = (KINDS[kind], Integer::ZERO);
        let (basis, family) = (basis(&ZZ, kind, &beta), Integral { kind, beta });
        let [f, g] = [&f, &g].map(|terms| element(&basis, terms));
        let monomials = f.expand().unwrap();
        for operator in [Operator::Reflection, Operator::DividedDifference, Operator::Isobaric, Operator::HatIsobaric] {
            let expected = basis.convert(&monomials.apply_word(operator, &[i]).unwrap()).unwrap();
            prop_assert_eq!(&family.apply(operator, i - 1, f.coordinates()), expected.coordinates());
        }
        let expected = basis.convert(&(&monomials * &g.expand().unwrap())).unwrap();
        prop_assert_eq!(&family.multiply(f.coordinates(), g.coordinates()), expected.coordinates());
        for f in [f.max_pi().unwrap(), f] {
            prop_assert_eq!(f.is_symmetric().unwrap(), f.expand().unwrap().is_symmetric().unwrap());
        }
    }
}
