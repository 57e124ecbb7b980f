//! Hensel lifting: from factors modulo a prime to factors modulo its powers, along a binary tree and
//! with the precision doubled in each step (von zur Gathen and Gerhard, Modern Computer Algebra, 15.5).

use crate::modular::univariate::{
    difference, image, inverse_modulo, monic, product, product_of, remainder, sum, trim,
};
use crate::modular::{FiniteField, LargeModulus, PolynomialModulus};
use crate::ring::{broken_contract, exact_quotient};
use crate::vectors::IntoVec;
use crate::{Integer, Ring, ZZ};

/// A polynomial over Z with its monic factors modulo a power of a prime.
pub(super) struct Lifting {
    f: Vec<Integer>,
    prime: Integer,
    exponent: u64,
    /// The inverses are needed only to go on, so they lag one step behind.
    exponent_of_inverses: u64,
    tree: Tree,
}

/// A monic polynomial, and its two factors unless it is one of those to lift.
struct Tree {
    product: Vec<Integer>,
    split: Option<Box<Split>>,
}

struct Split {
    left: Tree,
    right: Tree,
    /// The inverse of `right` modulo `left`.
    inverse: Vec<Integer>,
}

/// From a modulus to a multiple of it that divides its square.
struct Step {
    known: Integer,
    gain: LargeModulus,
    wanted: LargeModulus,
}

impl Lifting {
    /// `factors` are the monic factors of a squarefree image of full degree.
    pub(super) fn new(f: &[Integer], field: &FiniteField, factors: &[Vec<u64>]) -> Self {
        let (prime, tree) = (field.characteristic().into(), Tree::new(field, factors));
        Self { f: f.to_vec(), prime, exponent: 1, exponent_of_inverses: 1, tree }
    }

    pub(super) fn modulus(&self) -> LargeModulus {
        LargeModulus(ZZ.pow(&self.prime, self.exponent))
    }

    /// The factors, in the order in which they were given.
    pub(super) fn factors(&self) -> Vec<Vec<Integer>> {
        let mut leaves = Vec::new();
        self.tree.collect_leaves(&mut leaves);
        leaves
    }

    /// Lifts to a modulus above `2^bits`.
    pub(super) fn raise_above(&mut self, bits: u64) {
        let wanted = bits.div_ceil(self.prime.bits() - 1).max(1);
        for halvings in (0..wanted.ilog2() + 1).rev() {
            let exponent = wanted.div_ceil(1 << halvings);
            if exponent > self.exponent {
                if self.exponent_of_inverses < self.exponent {
                    self.tree.lift_inverses(&self.step(self.exponent_of_inverses, self.exponent));
                }
                let step = self.step(self.exponent, exponent);
                self.tree.lift(monic(&step.wanted, image(&step.wanted, &self.f)), &step);
                (self.exponent_of_inverses, self.exponent) = (self.exponent, exponent);
            }
        }
    }

    fn step(&self, from: u64, to: u64) -> Step {
        let [known, gain, wanted] = [from, to - from, to].map(|exponent| ZZ.pow(&self.prime, exponent));
        Step { known, gain: LargeModulus(gain), wanted: LargeModulus(wanted) }
    }
}

impl Step {
    /// What is new in a polynomial that vanishes modulo the known modulus.
    fn digits(&self, error: &[Integer]) -> Vec<Integer> {
        error.iter().map(|c| exact_quotient(&ZZ, c, &self.known)).into_vec()
    }

    fn reduced(&self, f: &[Integer]) -> Vec<Integer> {
        trim(image(&self.gain, f))
    }

    fn corrected(&self, f: &[Integer], digits: &[Integer]) -> Vec<Integer> {
        sum(&self.wanted, digits.iter().map(|c| c * &self.known).into_vec(), f)
    }
}

impl Tree {
    fn new(field: &FiniteField, factors: &[Vec<u64>]) -> Self {
        let integers = |f: Vec<u64>| f.into_iter().map(Integer::from).into_vec();
        let split = (factors.len() > 1).then(|| {
            let (left, right) = factors.split_at(factors.len() / 2);
            let inverse = inverse_modulo(field, product_of(field, right), &product_of(field, left));
            let inverse = integers(inverse.unwrap_or_else(|| broken_contract(&ZZ)));
            Box::new(Split { left: Self::new(field, left), right: Self::new(field, right), inverse })
        });
        Self { product: integers(product_of(field, factors)), split }
    }

    fn collect_leaves(&self, leaves: &mut Vec<Vec<Integer>>) {
        match self.split.as_deref() {
            Some(Split { left, right, .. }) => {
                [left, right].iter().for_each(|tree| tree.collect_leaves(leaves))
            }
            None => leaves.push(self.product.clone()),
        }
    }

    /// If the product is off by `e = a·right + b·left`, then `left` gains `a` and `right` gains `b`.
    fn lift(&mut self, whole: Vec<Integer>, step: &Step) {
        if let Some(Split { left, right, inverse }) = self.split.as_deref_mut() {
            let (wanted, gain) = (&step.wanted, &step.gain);
            let error = step.digits(&difference(
                wanted,
                whole.clone(),
                &product(wanted, &left.product, &right.product),
            ));
            let divisor = step.reduced(&left.product);
            let modulus = PolynomialModulus::new(gain, &divisor);
            let a = modulus.mul(&modulus.reduce(error.clone()), &step.reduced(inverse));
            let b =
                modulus.quotient(&difference(gain, error, &product(gain, &a, &step.reduced(&right.product))));
            left.lift(step.corrected(&left.product, &a), step);
            right.lift(step.corrected(&right.product, &b), step);
        }
        self.product = whole;
    }

    /// Newton's iteration.
    fn lift_inverses(&mut self, step: &Step) {
        let Some(Split { left, right, inverse }) = self.split.as_deref_mut() else { return };
        let modulus = PolynomialModulus::new(&step.wanted, &left.product);
        let nearly_one = modulus.mul(inverse, &modulus.reduce(right.product.clone()));
        let error = step.digits(&difference(&step.wanted, vec![Integer::ONE], &nearly_one));
        let digits = remainder(
            &step.gain,
            product(&step.gain, &error, &step.reduced(inverse)),
            &step.reduced(&left.product),
        );
        *inverse = step.corrected(inverse, &digits);
        left.lift_inverses(step);
        right.lift_inverses(step);
    }
}
