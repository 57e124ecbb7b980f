//! Schur polynomials at `x, x r, x r², …`, by Weyl's product (Macdonald, *Symmetric Functions and Hall Polynomials*,
//! I.3, example 1). It is divided out over Z, so it holds at roots of unity and in any characteristic.

use polytower_rings::internal::{IntoVec, OrderedMap};
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget};

use crate::terms::degree;

/// A longer polynomial in r is left to a determinant, whose entries may be sparse.
const HIGHEST_DEGREE: i64 = 1 << 20;

/// The powers of the `1 − r^e` in the product, by increasing `e`. `code` is the shape, read from its end.
fn binomials(code: &[i32]) -> Vec<(usize, i64)> {
    let mut powers = OrderedMap::<usize, i64>::default();
    for j in 0..code.len() {
        budget::spend(8 * j);
        for i in (0..j).take_while(|&i| code[i] < code[j]) {
            *powers.at((code[j] - code[i]) as usize + j - i) += 1;
            *powers.at(j - i) -= 1;
        }
    }
    powers.entries().filter(|&(_, power)| power != 0).into_vec()
}

/// The product at r = 1. Only the powers of primes are multiplied, so no factor is larger than the result.
fn dimension(code: &[i32]) -> Integer {
    let mut primes = OrderedMap::<usize, i64>::default();
    for (mut e, power) in binomials(code) {
        let mut p = 2;
        while e > 1 {
            budget::spend(1);
            if e % p == 0 {
                *primes.at(p) += power;
                e /= p;
            } else {
                p = if p * p > e { e } else { p + 1 };
            }
        }
    }
    primes.entries().fold(Integer::ONE, |product, (p, power)| &product * &ZZ.pow(&p.into(), power as u64))
}

/// The value at `1, r, r², …`. Its coefficients read the same from both ends.
fn polynomial(code: &[i32]) -> Option<Laurent<Integer>> {
    let weighted = |weights: &mut dyn Iterator<Item = usize>| -> i64 {
        code.iter().zip(weights).map(|(&part, weight)| i64::from(part) * weight as i64).sum()
    };
    let (lowest, highest) = (weighted(&mut (0..code.len()).rev()), weighted(&mut (0..code.len())));
    let span = (highest <= HIGHEST_DEGREE).then_some((highest - lowest) as usize)?;
    let (mut half, mut powers) = (vec![Integer::ZERO; span / 2 + 1], binomials(code));
    half[0] = Integer::ONE;
    while !powers.is_empty() {
        for (e, power) in &mut powers {
            budget::spend(4 * half.len());
            if *power > 0 {
                (*e..half.len()).rev().for_each(|d| half[d] = &half[d] - &half[d - *e]);
            } else {
                (*e..half.len()).for_each(|d| half[d] = &half[d] + &half[d - *e]);
            }
            *power -= power.signum();
        }
        powers.retain(|&(_, power)| power != 0);
    }
    let terms = (0..=span).map(|d| ([lowest as i32 + d as i32], half[d.min(span - d)].clone()));
    Some(Laurent::from_terms(&ZZ, terms))
}

/// Whether `a` is a single term, in a variable whose powers grow. At numbers, algebraic ones too, a determinant is
/// quicker than the polynomial.
fn is_monomial<R: Ring>(ring: &R, a: &R::Element) -> bool {
    let grows = |generator: &R::Element| {
        ring.as_polynomials(&[&ring.pow(generator, 64)])
            .is_some_and(|lift| lift.polynomials[0].shape().bound >= 64)
    };
    ring.as_polynomials(&[a]).filter(|lift| lift.polynomials[0].len() == 1).is_some_and(|lift| {
        lift.polynomials[0]
            .exponents_at(0)
            .iter()
            .zip(&lift.point)
            .any(|(&e, generator)| e != 0 && grows(generator))
    })
}

/// The Schubert polynomial of a code at `x`, if it is a Schur polynomial and that is a geometric sequence.
pub(crate) fn value<R: Ring>(ring: &R, code: &[i32], x: &[R::Element]) -> Option<R::Element> {
    let x = x.get(..code.len()).filter(|x| x.len() > 1 && code.is_sorted())?;
    let ratio = if x[0] == x[1] { ring.one() } else { ring.mul(&x[1], &ring.inverse(&x[0])?) };
    x.windows(2).all(|pair| ring.mul(&pair[0], &ratio) == pair[1]).then_some(())?;
    let value = if ring.is_one(&ratio) {
        ring.integer(&ring.characteristic().is_zero().then(|| dimension(code))?)
    } else {
        ring.evaluate(&is_monomial(ring, &ratio).then(|| polynomial(code))??, &[ratio])?
    };
    Some(ring.mul(&value, &ring.pow(&x[0], degree(code).unsigned_abs())))
}

#[cfg(test)]
mod tests {
    use polytower_rings::{LaurentRing, PrimeField};
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::AbstractPolynomialRing;

    fn check<R: Ring>(ring: &R, code: &[i32], first: &R::Element, ratio: &R::Element) {
        let x = (0..code.len()).map(|i| ring.mul(first, &ring.pow(ratio, i as u64))).into_vec();
        let schur = AbstractPolynomialRing::new(ZZ).unwrap().schubert_basis().at(code).unwrap();
        let expected = schur.expand().unwrap().coordinates().evaluate(ring, &x, &|n| ring.integer(n));
        assert_eq!(value(ring, code, &x), expected, "{code:?}");
    }

    /// A high power of any of these ratios is past the limits, or very long.
    #[test]
    fn a_ratio_is_never_raised_for_a_test() {
        let ring = LaurentRing::new(ZZ, ["a", "b", "c", "d", "e"]).unwrap();
        let letters = ring.generators(["a", "b", "c", "d", "e"]).unwrap();
        let schur = AbstractPolynomialRing::new(ring.clone()).unwrap().schubert_basis().at([6, 6]).unwrap();
        for ratio in
            [ring.pow(&letters[0], 40_000_000), ring.pow(&ring.int(2), 100_000), ring.sum(letters.into())]
        {
            assert_eq!(schur.evaluate(&[ring.one(), ratio.clone()]).unwrap(), ring.pow(&ratio, 6));
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(60))]

        #[test]
        fn the_product_is_the_sum_of_the_monomials(mut code in vec(0..6, 2..6), first in -2..3_i64) {
            code.sort();
            check(&ZZ, &code, &first.into(), &Integer::ONE);
            let ring = LaurentRing::new(ZZ, ["q", "t"]).unwrap();
            let [q, t] = ring.generators(["q", "t"]).unwrap();
            check(&ring, &code, &t, &ring.neg(&ring.mul(&q, &ring.inverse(&t).unwrap())));
            let ring = LaurentRing::new(PrimeField::new(2).unwrap(), ["q"]).unwrap();
            check(&ring, &code, &ring.one(), &ring.pow(&ring.generator("q").unwrap(), 2));
        }
    }
}
