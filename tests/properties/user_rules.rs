//! Bases defined by a rule, good and bad.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use polytower::RootType::{self, A, B};
use polytower::{Basis, Budget, CallBack, Error, ErrorKind, Integers, Polynomial, Result};

use crate::reference::Family::*;
use crate::subject::*;

type Outcome = Result<Polynomial<Integers>>;

fn defined(
    root_type: RootType,
    rule: impl Fn(&[i32], &Basis<Integers>, &CallBack<Integers>) -> Outcome + Send + Sync + 'static,
) -> Basis<Integers> {
    integers().ring.linear_basis("Mine", root_type, rule).unwrap()
}

fn monomial(v: &[i32]) -> Polynomial<Integers> {
    integers().basis(Monomial).at(v).unwrap()
}

fn assert_bad_rule(outcome: Outcome, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == ErrorKind::BadRule && error.to_string().contains(cause), "{error}");
}

fn check_round_trips(basis: &Basis<Integers>, least: i32) {
    let random = &mut Rng::with_seed(50);
    for _ in 0..30 {
        let mut term = || ([random.i32(least..5), random.i32(least..5)], random.i32(1..9).into());
        let terms = [term(), term(), term()];
        let f = basis.sum_of_terms(terms.clone()).unwrap();
        assert!(basis.convert(&f.expand().unwrap()).unwrap().terms().eq(f.terms()), "{f}");
        let g = basis.ring().monomial_basis().sum_of_terms(terms).unwrap();
        assert!(basis.convert(&g).unwrap().expand().unwrap().terms().eq(g.terms()), "{g}");
    }
}

#[test]
fn a_copy_of_a_family_computes_like_the_original() {
    let (subject, random) = (integers(), &mut Rng::with_seed(51));
    for family in [Y, G, K(A), Khat(B), L] {
        let original = subject.basis(family);
        let copy = defined(family.root_type(), move |v, _, _| original.at(v));
        let copied =
            |f: &Polynomial<Integers>| copy.sum_of_terms(f.terms().map(|(v, c)| (v, c.clone()))).unwrap();
        for _ in 0..10 {
            let [f, g] = [(); 2].map(|()| subject.random(random, family, 3, 2));
            assert!((copied(&f) * copied(&g)).terms().eq((&f * &g).terms()), "({f}) * ({g})");
            assert!(copied(&f).si(2).unwrap().terms().eq(f.si(2).unwrap().terms()), "{f}");
        }
    }
}

#[test]
fn rules_that_are_triangular_in_an_unusual_order() {
    let towards_the_end = defined(A, |v, x, call_back| match *v {
        [a, b] if a > 0 => Ok(x.at(v)? - 2 * call_back(&[a - 1, b + 1])?),
        _ => Ok(-x.at(v)?),
    });
    let up_to_a_ceiling = defined(A, |v, x, _| Ok(x.at(v)? + i64::from(v[0] < 7) * x.at([v[0] + 1, v[1]])?));
    let odd_before_even =
        defined(A, |v, x, _| Ok(x.at(v)? + i64::from(v[0] % 2) * x.at([2 * v[1], v[0] + 3])?));
    for basis in [towards_the_end, up_to_a_ceiling, odd_before_even] {
        check_round_trips(&basis, 0);
    }
    let towards_zero = defined(B, |v, x, _| Ok(x.at(v)? + i64::from(v[1] != 0) * x.at([-v[0], v[1] / 2])?));
    check_round_trips(&towards_zero, -4);
}

#[test]
fn rules_that_are_not_triangular() {
    let mixing = defined(A, |v, x, _| Ok(x.at(v)? + i64::from(v[0] - v[1]) * x.at([v[1], v[0]])?));
    let shifted = defined(A, |v, x, _| x.at([v[0] + 1, v[1]]));
    let doubled = defined(A, |v, x, _| Ok(2 * x.at(v)?));
    let vanishing = defined(A, |v, x, _| x.at(v)?.scale(&0.into()));
    let leaving = defined(A, |v, x, _| Ok(x.at(v)? + x.at([v[0] - 1, v[1]])?));
    for basis in [mixing, shifted, doubled, vanishing, leaving] {
        assert!(basis.at([1, 0]).unwrap().expand().is_ok());
        assert_bad_rule(basis.convert(&monomial(&[1, 0])), "not triangular");
    }
}

#[test]
fn rules_that_cycle_or_never_end() {
    let itself = defined(A, |v, _, call_back| call_back(v));
    let long_cycle = defined(A, |v, _, call_back| call_back(&[(v[0] + 1) % 101]));
    let climbing = defined(A, |v, _, call_back| call_back(&[v[0] + 1]));
    let branching = defined(A, |v, _, call_back| Ok(call_back(&[v[0] + 1])? + call_back(&[v[0] + 2])?));
    let hiding_errors = defined(A, |v, x, call_back| call_back(&[v[0] + 1]).or_else(|_| x.at(v)));
    for basis in [itself, long_cycle, climbing, branching, hiding_errors] {
        assert_bad_rule(basis.at([1]).unwrap().expand(), "does not terminate");
        assert_bad_rule(basis.convert(&monomial(&[1])), "does not terminate");
    }
}

#[test]
fn a_conversion_that_would_be_an_infinite_series() {
    let upwards = defined(A, |v, x, _| Ok(x.at(v)? - x.at([v[0] + 1])?));
    assert_bad_rule(upwards.convert(&monomial(&[0])), "does not terminate");
}

#[test]
fn a_rule_may_recurse_ten_thousand_deep_on_a_small_stack() {
    let powers = defined(A, |v, x, call_back| match v[0] {
        0 => x.at(v),
        n => Ok(call_back(&[n - 1])? * -x.at([1])?),
    });
    let small = std::thread::Builder::new().stack_size(256 << 10);
    let expansion = small.spawn(move || powers.at([10_001])?.expand()).unwrap().join().unwrap();
    assert_eq!(expansion.unwrap(), -monomial(&[10_001]));
}

#[test]
fn the_call_back_is_memoised() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let fibonacci = defined(A, move |v, x, call_back| {
        counter.fetch_add(1, Ordering::Relaxed);
        if v[0] < 2 { x.at([0]) } else { Ok(call_back(&[v[0] - 1])? + call_back(&[v[0] - 2])?) }
    });
    let value = fibonacci.at([99]).unwrap().principal_specialization().unwrap();
    assert_eq!(value.to_string(), "354224848179261915075");
    assert!(calls.load(Ordering::Relaxed) < 1000);
}

#[test]
fn errors_and_cancellation_pass_through_a_rule() {
    let refusing = defined(A, |v, _, call_back| match v[0] {
        0 => Err(Error::invalid("not at zero")),
        n => call_back(&[n - 1]),
    });
    assert_eq!(refusing.at([100]).unwrap().expand().unwrap_err().to_string(), "not at zero");

    let budget = Budget::new();
    let canceller = budget.canceller();
    let cancelling = defined(A, move |v, _, call_back| {
        canceller.cancel();
        call_back(&[v[0] + 1])
    });
    assert_eq!(budget.run(|| cancelling.at([0])?.expand()).unwrap_err().kind(), ErrorKind::Cancelled);
}
