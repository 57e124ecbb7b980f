//! Values found inside a family's recursion, or by a determinant, against those of the expansion.

use fastrand::Rng;
use itertools::Itertools;
use polytower::{
    AbstractPolynomialRing, FractionField, IntegralDomain, LaurentRing, Permutation, Polynomial, PrimeField,
    Ring, RootType, Tower, ZZ,
};

use crate::reference::{BY_CODES, DOUBLE, Family};
use crate::subject::{Subject, integers, second_alphabet, symbols};

const SKYLINES: [Family; 4] = [Family::K(RootType::A), Family::Khat(RootType::A), Family::L, Family::Lhat];

/// Puts one of `values` for each variable, and for the names given.
fn check<R: IntegralDomain + Tower>(
    random: &mut Rng,
    f: &Polynomial<R>,
    names: &[&str],
    values: &[R::Element],
) {
    let variables = (1..=f.nb_variables()).map(|i| format!("x{i}")).collect_vec();
    let names = variables.iter().map(String::as_str).chain(names.iter().copied());
    let images =
        names.map(|name| (name, f.ring().constant(random.choice(values).unwrap().clone()))).collect_vec();
    let images = images.iter().map(|(name, image)| (*name, image)).collect_vec();
    let [direct, plain] =
        [f, &f.expand().unwrap()].map(|f| f.subs(&images).map(|value| value.to_string()).ok());
    assert_eq!(direct, plain, "{f} at {images:?}");
}

#[test]
fn values_agree_with_expansions() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(1));
    let field = subject.base();
    let numbers = [0, 1, 1, -1, 2, 5].map(|n| field.int(n));
    let letters = ["y1", "y2", "y3", "q"].map(|name| field.generator(name).unwrap());
    let mixed = [&letters[..], &numbers[..3], &[field.inverse(&field.int(3)).unwrap()]].concat();
    for family in BY_CODES.into_iter().chain(DOUBLE).chain(SKYLINES) {
        let largest = if DOUBLE.contains(&family) { 1 } else { 3 };
        for n in [0, 1, 2, 3, 3, 4, 4] {
            let f = subject.random(random, family, n, largest);
            check(random, &f, &[], &mixed);
            check(random, &f, &["y1", "y2", "y3", "y4", "beta"], &numbers);
        }
    }
}

/// A 0 in the point is a pole or is not, by the monomials.
#[test]
fn values_in_the_other_types_agree_with_expansions() {
    let (subject, random) = (symbols(), &mut Rng::with_seed(4));
    let field = subject.base();
    let units = [field.one(), field.int(-1), field.int(2), field.generator("q").unwrap()];
    let small = AbstractPolynomialRing::new(PrimeField::new(3).unwrap()).unwrap();
    for root_type in [RootType::B, RootType::C, RootType::D] {
        for family in [Family::K(root_type), Family::Khat(root_type)] {
            for n in [1, 2, 2, 3, 3, 3, 4] {
                let f = subject.random(random, family, n, 2);
                check(random, &f, &[], &units);
                check(random, &f, &[], &[field.zero(), field.one()]);
            }
        }
        let f = small.key_basis(root_type).at([-1, 2, -2]).unwrap();
        check(random, &f, &[], &[1, 2].map(|n| small.base_ring().int(n)));
    }
}

/// Weyl's dimension formula for the weight ρ of type C: 2 to the number of positive roots.
#[test]
fn a_symplectic_character_has_its_dimension() {
    let ring = AbstractPolynomialRing::new(ZZ).unwrap();
    let character = ring.key_basis(RootType::C).at([-5, -4, -3, -2, -1]).unwrap();
    assert_eq!(character.evaluate(&[(); 5].map(|()| ZZ.one())).unwrap(), ZZ.int(1 << 25));
}

#[test]
fn values_in_small_characteristic() {
    for p in [2, 3] {
        let functions = LaurentRing::new(PrimeField::new(p).unwrap(), ["beta"]).unwrap().with_alphabet("y");
        let (field, random) = (FractionField::new(functions.unwrap()), &mut Rng::with_seed(p as u64));
        let (ring, beta) =
            (AbstractPolynomialRing::new(field.clone()).unwrap(), field.generator("beta").unwrap());
        let values = [field.zero(), field.one(), field.int(-1), beta.clone()];
        for family in BY_CODES.into_iter().chain(SKYLINES) {
            let basis = crate::subject::basis(&ring, family, &[(); 5].map(|()| beta.clone()));
            for index in [&[0, 2, 1][..], &[1, 0, 3, 2], &[3, 4, 5]] {
                check(random, &basis.at(index).unwrap(), &["beta"], &values);
            }
        }
    }
}

/// Codes of degree 12 or more, of which about half are vexillary; wide ones and tall ones.
#[test]
fn determinants_agree_with_expansions() {
    let (subject, random) = (integers(), &mut Rng::with_seed(2));
    let values = (-3..=4).map(|n| ZZ.int(n)).collect_vec();
    for (n, least, largest) in [(4, 2, 6), (5, 1, 4), (8, 1, 2)].into_iter().cycle().take(45) {
        let mut code = (0..n).map(|_| random.i32(least..=largest)).collect_vec();
        code[..random.usize(..=n)].sort();
        for family in [Family::Y, Family::K(RootType::A)] {
            check(random, &subject.basis(family).at(&code).unwrap(), &[], &values);
        }
    }
}

/// A sum of many elements goes through the transitions, and each of them alone through a determinant.
#[test]
fn double_determinants_agree_with_transitions() {
    let (subject, random) = (second_alphabet(), &mut Rng::with_seed(3));
    let long = Permutation::all(7).unwrap().filter(|w| w.length() >= 12).step_by(7).collect_vec();
    let names = (1..=7).flat_map(|i| [format!("x{i}"), format!("y{i}")]).collect_vec();
    let values =
        names.iter().map(|_| subject.ring.constant(subject.base().int(random.i64(-99..99)))).collect_vec();
    let images = names.iter().map(String::as_str).zip(&values).collect_vec();
    let basis = subject.basis(Family::YY);
    let elements = long.iter().map(|w| basis.at_permutation(w).unwrap()).collect_vec();
    let one_by_one = elements.iter().map(|f| f.subs(&images).unwrap()).reduce(|a, b| a + b).unwrap();
    assert_eq!(elements.into_iter().reduce(|a, b| a + b).unwrap().subs(&images).unwrap(), one_by_one);
}

#[test]
fn localizations_vanish_off_the_bruhat_order() {
    let Subject { ring, .. } = second_alphabet();
    let basis = ring.double_schubert_basis("y").unwrap();
    for (u, w) in Permutation::all(4).unwrap().cartesian_product(Permutation::all(4).unwrap().collect_vec()) {
        let f = basis.at_permutation(&u).unwrap();
        let value = f.localize(&w, "y").unwrap();
        assert_eq!(value, f.expand().unwrap().localize(&w, "y").unwrap(), "{u} at {w}");
        assert_eq!(ring.base_ring().is_zero(&value), !u.bruhat_le(&w), "{u} at {w}");
    }
}

/// Past 24 variables the transitions use longer words, and past 16 the monomials are listed one by one.
#[test]
fn many_variables() {
    let (subject, random) = (integers(), &mut Rng::with_seed(4));
    for n in [17, 24, 25, 30] {
        for family in [Family::Y, Family::K(RootType::A), Family::Khat(RootType::A)] {
            let mut index = vec![0; n];
            (index[n - 1], index[random.usize(..n - 1)]) = (1, random.i32(0..=1));
            let f = subject.basis(family).at(&index).unwrap();
            subject.check_expansion(family, &f);
            check(random, &f, &[], &[2, 3, 0, -7].map(|n| ZZ.int(n)));
        }
    }
}
