//! Permutations against their definitions, and what is computed from them.

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use polytower::{ErrorKind, Integer, Operator, Permutation, Ring, ZZ, projective_degree};

use crate::reference::Family::*;
use crate::subject::*;

fn all(n: usize) -> Vec<Permutation> {
    Permutation::all(n).unwrap().collect()
}

fn of_word(n: usize, word: &[usize]) -> Permutation {
    let mut values = (1..=n).collect_vec();
    word.iter().for_each(|&i| values.swap(i - 1, i));
    Permutation::new(values).unwrap()
}

#[test]
fn all_of_the_group_comes_in_lexicographic_order() {
    for n in 0..=6 {
        assert!(all(n).iter().map(Permutation::one_line).eq((1..=n).permutations(n)));
    }
}

#[test]
fn codes_lengths_descents_and_inverses() {
    for w in all(6) {
        let values = w.one_line();
        let inversions = (0..6).tuple_combinations().filter(|&(i, j)| values[i] > values[j]).collect_vec();
        let code = (0..6).map(|i| inversions.iter().filter(|pair| pair.0 == i).count() as i32).collect_vec();
        assert_eq!((w.code(), w.length()), (code.clone(), inversions.len()));
        assert_eq!(w.descents(), (1..6).filter(|&i| inversions.contains(&(i - 1, i))).collect_vec());
        assert_eq!(Permutation::from_code(&code).unwrap(), w);
        assert_eq!(w.compose(&w.inverse()), Permutation::identity(6).unwrap());
        assert_eq!(w.compose(&of_word(3, &[2])), of_word(6, &[w.reduced_word(), vec![2]].concat()));
        assert_eq!(w.reduced_word().len(), w.length());
    }
    assert_eq!(Permutation::from_code([0, 3]).unwrap().one_line(), [1, 5, 2, 3, 4]);
}

#[test]
fn reduced_words_are_the_shortest_words() {
    for w in all(4) {
        let words = (0..w.length()).map(|_| 1..4).multi_cartesian_product();
        let shortest = words.filter(|word| of_word(4, word) == w).collect_vec();
        assert_eq!(w.reduced_words().sorted().collect_vec(), shortest, "{w}");
    }
}

#[test]
fn the_bruhat_order_is_that_of_subwords() {
    for w in all(5) {
        let below: BTreeSet<_> =
            w.reduced_word().into_iter().powerset().map(|word| of_word(5, &word)).collect();
        assert_eq!(all(5).into_iter().filter(|u| u.bruhat_le(&w)).collect::<BTreeSet<_>>(), below, "{w}");
        assert_eq!(of_word(2, &[1]).bruhat_le(&w), below.contains(&of_word(5, &[1])));
    }
}

#[test]
fn what_is_not_a_permutation_is_refused() {
    let attempts = [vec![1, 1], vec![0, 1], vec![1, 3]].map(Permutation::new);
    for attempt in attempts.into_iter().chain([Permutation::from_code([1, -1])]) {
        assert_eq!(attempt.unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!(Permutation::from_code([i32::MAX]).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn schubert_polynomials_descend_from_the_longest_permutation() {
    let subject = integers();
    let (longest, staircase) = (Permutation::new([5, 4, 3, 2, 1]).unwrap(), [4, 3, 2, 1, 0]);
    for w in all(5) {
        let word = longest.compose(&w).reduced_word();
        let f = subject.basis(Monomial).at(staircase).unwrap().apply_word(Operator::DividedDifference, &word);
        assert_eq!(f, subject.basis(Y).at_permutation(&w));
    }
}

/// Macdonald's identity: the products of the letters of the reduced words add up to `ℓ! Y_w(1)`.
#[test]
fn principal_specializations_count_reduced_words() {
    let schubert = integers().basis(Y);
    for w in all(5) {
        let total: usize = w.reduced_words().map(|word| word.iter().product::<usize>()).sum();
        let value = schubert.at_permutation(&w).unwrap().principal_specialization().unwrap();
        assert_eq!(value, Integer::from(total / (1..=w.length()).product::<usize>()), "{w}");
    }
}

#[test]
fn principal_specializations_agree_with_expansions() {
    let (schubert, random) = (integers().basis(Y), &mut Rng::with_seed(40));
    for (n, _) in iproduct!(6..=10, 0..8) {
        let mut values = (1..=n).collect_vec();
        random.shuffle(&mut values);
        let f = schubert.at_permutation(&Permutation::new(values).unwrap()).unwrap();
        let coefficients = f.expand().unwrap().terms().map(|(_, c)| c.clone()).collect();
        assert_eq!(f.principal_specialization().unwrap(), ZZ.sum(coefficients), "{f}");
    }
}

/// The degree of the whole flag variety is the factorial of its dimension.
#[test]
fn the_projective_degree_of_the_identity() {
    for n in 0..=7_usize {
        let factorial: u128 = (1..=(n * n.saturating_sub(1) / 2) as u128).product();
        assert_eq!(projective_degree(&Permutation::identity(n).unwrap()).unwrap(), factorial.into());
    }
}
