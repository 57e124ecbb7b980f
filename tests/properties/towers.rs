//! The same laws and the same bases, on towers of several shapes.

use std::hash::{BuildHasher, RandomState};

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use polytower::RootType::{A, C};
use polytower::{
    AbstractPolynomialRing, FractionField, GcdDomain, Integers, LaurentRing, Polynomial, PrimeField, Ring,
    RingMap, Tower, ZZ, laws,
};

use crate::reference::Family::{self, *};
use crate::reference::PRIME;
use crate::subject::*;

type Over<R> = AbstractPolynomialRing<R>;

fn over<R: Ring>(base: R, alphabet: &str) -> Over<R> {
    Over::in_alphabet(base, alphabet).unwrap()
}

fn in_parameters<R: GcdDomain>(base: R, names: &[&str]) -> FractionField<LaurentRing<R>> {
    FractionField::in_parameters(base, names.iter().copied()).unwrap()
}

/// The laws on polynomials over `base`, with samples that mix `x` with two of its generators.
fn check_laws<R: GcdDomain>(base: &R, names: [&str; 2]) {
    let ring = over(base.clone(), "x");
    let [a, b] = base.generators(names).unwrap().map(|c| ring.constant(c));
    let [x1, x2] = [1, 2].map(|i| ring.var(i).unwrap());
    let quotient = (1 - &a).try_div(&(1 - &a * &b)).unwrap_or(1 - &a);
    let samples = [&quotient * &x1 + &b, &x1 - &a * &x2, (&a + &b) / &x2, quotient];
    laws::check_gcd_domain(&ring, &samples.map(|f| f.to_element().unwrap())).unwrap();
}

fn check_bases<R: GcdDomain + Tower>(base: R, families: &[Family]) {
    let (subject, random) = (Subject::new(base), &mut Rng::with_seed(60));
    for (&family, _) in iproduct!(families, 0..4) {
        let f = subject.random(random, family, 2, 2);
        subject.check_expansion(family, &f);
        subject.check_product(family, &f, &subject.random(random, family, 2, 1));
        subject.check_operator(family, &f, random.choice(OPERATORS).unwrap(), (1, A));
    }
}

#[test]
fn polynomials_in_y_over_parameters() {
    let base = over(in_parameters(ZZ, &["q", "t"]), "y");
    check_laws(&base, ["q", "t"]);
    check_laws(&base, ["t", "y2"]);
    check_bases(base, &[Y, YY, GG, K(C), L, M, E, P]);
}

#[test]
fn parameters_over_a_prime_field() {
    for p in [2, 7, PRIME] {
        check_laws(&in_parameters(PrimeField::new(p).unwrap(), &["q", "t"]), ["q", "t"]);
    }
    check_bases(in_parameters(PrimeField::new(PRIME).unwrap(), &["q", "t"]), &[G, Khat(A), M, E, P]);
}

#[test]
fn macdonald_polynomials_reduce_modulo_small_primes() {
    let rational = in_parameters(ZZ, &["q", "t"]);
    for (p, family, index) in iproduct!([2, 3], [E, P], [[2, 0, 0], [3, 1, 0], [4, 2, 0]]) {
        fn element<R: Ring>(field: &R, family: Family, index: [i32; 3]) -> Polynomial<R> {
            let parameters = field.generators(["q", "t", "q", "t", "q"]).unwrap();
            basis(&over(field.clone(), "x"), family, &parameters).at(index).unwrap()
        }
        let modular = in_parameters(PrimeField::new(p).unwrap(), &["q", "t"]);
        let reduced = element(&rational, family, index).change_ring(&RingMap::natural(&rational, &modular));
        assert_eq!(reduced.unwrap(), element(&modular, family, index));
    }
}

#[test]
fn one_parameter_over_another() {
    let base = in_parameters(in_parameters(ZZ, &["q"]), &["t"]);
    check_laws(&base, ["q", "t"]);
    check_bases(base, &[Y, Lhat, M, E, P]);
}

#[test]
fn fractions_in_beta_and_y() {
    let base = FractionField::new(LaurentRing::new(ZZ, ["beta"]).unwrap().with_alphabet("y").unwrap());
    check_laws(&base, ["beta", "y1"]);
    check_bases(base, &[YY, GG, Gbeta, GGbeta, L]);
}

#[test]
fn three_alphabets() {
    let base = over(over(ZZ, "z"), "y");
    check_laws(&base, ["y1", "z2"]);
    check_bases(base, &[Y, YY, GG, K(C)]);
}

/// Swaps two levels, with each pair of bases on them.
fn check_swaps<R: GcdDomain + Tower>(foot: R, families: &[Family]) {
    let (subject, random) = (Subject::new(over(foot.clone(), "y")), &mut Rng::with_seed(61));
    let parameters = Subject::new(foot).parameters;
    let hasher = RandomState::new();
    for (&outer, &inner) in iproduct!(families, families) {
        let inner_basis = basis(subject.base(), inner, &parameters);
        let [first, second] = [(); 2].map(|()| {
            let c = inner_basis.at(random_index(random, inner, 2, 2)).unwrap();
            let f = subject.basis(outer).at(random_index(random, outer, 2, 2)).unwrap();
            f.times_coefficient(&c).unwrap()
        });
        let f = first + 2 * second;
        let swapped = f.swap_coeffs_elements().unwrap();
        assert_eq!(swapped.basis().name(), inner_basis.name());
        assert_eq!(f.expand().unwrap().change_coeffs_bases(&subject.base().monomial_basis()).unwrap(), f);

        let reordering = RingMap::natural(f.ring(), swapped.ring());
        assert_eq!(reordering.apply(&f.to_element().unwrap()), swapped.to_element(), "{f}");
        let back = swapped.swap_coeffs_elements().unwrap();
        assert_eq!(back.to_string(), f.to_string());
        assert_eq!(hasher.hash_one(&back), hasher.hash_one(f.expand().unwrap()));
        assert_eq!(&back * &f, &f * &f);
    }
}

#[test]
fn swapping_twice_changes_nothing() {
    check_swaps(ZZ, &[Monomial, Y, G, Gneg, K(A), Khat(C), L]);
    check_swaps(in_parameters(ZZ, &["q", "t"]), &[Y, E, P]);
}

/// `Y_w(x, y) = (−1)^ℓ Y_(w⁻¹)(y, x)`.
#[test]
fn swapping_a_double_schubert_polynomial_inverts_its_permutation() {
    let schubert = second_alphabet().basis(YY);
    for w in polytower::Permutation::all(4).unwrap() {
        let swapped = schubert.at_permutation(&w).unwrap().swap_coeffs_elements().unwrap();
        let inverse =
            swapped.ring().double_schubert_basis("x").unwrap().at_permutation(&w.inverse()).unwrap();
        assert_eq!(swapped, (-1_i64).pow(w.length() as u32) * inverse);
    }
}

#[test]
fn any_two_adjacent_levels_swap_and_any_level_changes_basis() {
    type Triple = Polynomial<Over<Over<Integers>>>;
    let z = over(ZZ, "z");
    let y = over(z.clone(), "y");
    let x = over(y.clone(), "x");
    let c = y.key_basis(A).at([0, 2]).unwrap().times_coefficient(&z.grothendieck_basis().at([0, 1]).unwrap());
    let f = x.schubert_basis().at([1, 0, 2]).unwrap().times_coefficient(&c.unwrap()).unwrap();
    assert_eq!(f.to_string(), "Gz[0, 1]*Ky[0, 2]*Y[1, 0, 2]");

    let outer = |f: &Triple| f.swap_coeffs_elements().unwrap();
    let inner = |f: &Triple| f.map_coeffs(Polynomial::swap_coeffs_elements).unwrap();
    let mut orders = vec![f.clone()];
    for step in 0..6 {
        let g = if step % 2 == 0 { outer(&orders[step]) } else { inner(&orders[step]) };
        assert_eq!(RingMap::natural(&x, g.ring()).apply(&f.to_element().unwrap()), g.to_element());
        orders.push(g);
    }
    let factors = |f: &Triple| f.to_string().split('*').map(String::from).collect_vec();
    assert!(orders.iter().all(|g| factors(g).into_iter().sorted().eq(factors(&f))), "{orders:?}");
    assert_eq!((orders.iter().map(factors).unique().count(), factors(&orders[6])), (6, factors(&f)));

    let deepest = f.map_coeffs(|c| c.change_coeffs_bases(&z.schubert_basis())).unwrap();
    assert_eq!(deepest.to_string(), "(Yz[0, 1] - Yz[1, 1])*Ky[0, 2]*Y[1, 0, 2]");
    let middle = f.change_coeffs_bases(&y.atom_basis(A)).unwrap();
    assert_eq!(middle.to_string(), "(Gz[0, 1]*Khaty[0, 2] + Gz[0, 1]*Khaty[2, 0])*Y[1, 0, 2]");
    assert!(middle == f && deepest == f);
}
