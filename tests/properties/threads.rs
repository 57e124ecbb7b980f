//! Results, and the order of their terms, do not depend on the number of threads.

use polytower::{Budget, Polynomial, Result, Ring};

use crate::reference::Family::*;
use crate::subject::*;

/// `compute` makes its bases afresh, so that the second run finds nothing in a cache.
fn check<R: Ring>(compute: impl Fn() -> Result<Polynomial<R>>) {
    let [alone, together] = [1, 3].map(|threads| Budget::new().with_threads(threads).run(&compute).unwrap());
    assert!(!alone.is_empty() && alone.terms().eq(together.terms()));
}

#[test]
fn products_of_monomials() {
    let subject = integers();
    check(|| {
        let f = subject.basis(Y).at([0, 1, 2, 3, 4, 5])?.expand()?;
        f.try_mul(&subject.basis(G).at([1, 0, 3, 0, 1, 0, 2])?.expand()?)
    });
}

#[test]
fn schubert_and_grothendieck_polynomials() {
    let subject = integers();
    check(|| subject.basis(Y).at([0, 2, 1, 5, 4, 0, 4, 3, 2, 1])?.expand());
    check(|| {
        subject.basis(Y).at([0, 2, 1, 5, 4, 0, 3])?.try_mul(&subject.basis(Y).at([1, 0, 4, 2, 5, 3, 1])?)
    });
    check(|| subject.basis(G).at([0, 2, 1, 4, 3])?.try_mul(&subject.basis(G).at([1, 0, 4, 2, 3, 1])?));
}

#[test]
fn double_polynomials() {
    let subject = second_alphabet();
    check(|| subject.basis(YY).at([0, 2, 1, 4, 3])?.expand()?.divided_difference(5));
    check(|| subject.basis(YY).at([0, 2, 1, 4, 3])?.try_mul(&subject.basis(YY).at([1, 0, 3, 2])?));
}

#[test]
fn macdonald_polynomials() {
    let subject = symbols();
    check(|| subject.basis(M).at([3, 0, 4, 1])?.expand());
    check(|| subject.basis(E).at([0, 3, 1, 4, 2])?.expand());
    check(|| subject.basis(P).at([6, 3, 1, 0, 0])?.expand());
}
