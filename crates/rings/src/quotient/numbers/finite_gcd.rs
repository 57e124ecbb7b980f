//! Gcds over GF(p^k): in a larger field whose elements are words if there is one, and else in place.

use itertools::Itertools;

use super::embedding::{Reduction, Wanted};
use super::{Number, Numbers};
use crate::internal::HashMap;
use crate::modular::{FiniteField, ImageField, Random};
use crate::quotient::dense;
use crate::quotient::irreducibility::frobenius;
use crate::vectors::IntoVec;
use crate::{Cofactors, Integer, Laurent, PrimeField, Ring, ZZ, budget, gcd};

/// The least sizes of those fields, in bits. A small one is quick, but has points only for short polynomials.
pub(super) const FIELD_BITS: [u32; 3] = [12, 28, 56];

impl Numbers {
    /// In characteristic `p`, the embeddings in a field of about this many bits, as the successive
    /// conjugates of the first.
    pub(super) fn in_words(&self, bits: u32) -> Option<Reduction> {
        let p = self.characteristic().to_i64().filter(|_| self.degree() > 1)?;
        let field = FiniteField::containing(p.unsigned_abs(), self.degree(), bits)?;
        let first = self.embeddings(&field, Wanted::One)?.pop();
        let embeddings =
            std::iter::successors(first, |e| Some(e.conjugate(&field))).take(self.degree()).into_vec();
        Some(Reduction { field, residue_field: Self::prime(self.prime.clone()?), embeddings })
    }

    /// [`GcdDomain::polynomial_cofactors`](crate::GcdDomain::polynomial_cofactors) in characteristic `p`.
    pub(super) fn finite_cofactors(
        &self,
        a: &Laurent<Number>,
        b: &Laurent<Number>,
    ) -> Cofactors<Laurent<Number>> {
        self.cofactors_in_words(a, b).unwrap_or_else(|| {
            let digits = Digits { numbers: self.clone(), p: self.characteristic() };
            let [a, b] = [a, b].map(|f| f.map(&ZZ, |c| digits.code(c)));
            gcd::in_field(digits.clone(), self.characteristic(), &a, &b)
                .map(|f| f.into_mapped(|c| digits.number(&c)))
        })
    }

    fn cofactors_in_words(
        &self,
        a: &Laurent<Number>,
        b: &Laurent<Number>,
    ) -> Option<Cofactors<Laurent<Number>>> {
        let points = [a, b].map(|f| (f.len() as u64).saturating_pow(2).max(f.shape().bound.into()));
        let bits = points[0].max(points[1]).ilog2() + 4;
        let reduction = self.reduction_of_size(FIELD_BITS[..2].partition_point(|&enough| enough < bits))?;
        let field = &reduction.field;
        let word = |c: &Number| Some(reduction.embeddings[0].image(field, &self.residues(field, c)?).into());
        let [a, b] = [a, b].map(|f| f.try_map(&ZZ, |c| word(c).ok_or(())).ok());
        let words = field.holding_coefficients();
        let preimage = |&word: &u64| {
            let conjugates = std::iter::successors(Some(word), |a| Some(field.conjugate(a)));
            let conjugates = conjugates.take(self.degree()).into_vec();
            self.next_number(&mut reduction.coordinates(&conjugates).map(Into::into))
        };
        let mut known = HashMap::default();
        let found = gcd::in_field(words, self.characteristic(), &a?, &b?);
        Some(found.map(|f| {
            f.into_mapped(|c| known.entry(words.coefficient(&c)).or_insert_with_key(preimage).clone())
        }))
    }

    pub(super) fn random_number(&self, field: &PrimeField, random: &mut Random) -> Number {
        let mut coordinates = std::iter::repeat_with(|| field.integer(&random.below(1 << 62).into()).into());
        self.next_number(&mut coordinates)
    }
}

/// A finite field in which the code of an element has its coordinates as its digits in base `p`.
#[derive(Clone)]
struct Digits {
    numbers: Numbers,
    p: Integer,
}

impl Digits {
    fn code(&self, a: &Number) -> Integer {
        let coordinates = self.numbers.listed_coordinates(a);
        coordinates.iter().rev().fold(Integer::ZERO, |code, digit| &(&code * &self.p) + digit.numerator())
    }

    fn number(&self, code: &Integer) -> Number {
        if *code < self.p {
            return Number::of_prime_field(code.clone().into());
        }
        let mut rest = code.clone();
        self.numbers.next_number(&mut std::iter::from_fn(|| {
            let (quotient, digit) = rest.div_rem(&self.p)?;
            rest = quotient;
            Some(digit.into())
        }))
    }
}

impl ImageField for Digits {
    type Value = Integer;

    fn order(&self) -> Integer {
        ZZ.pow(&self.p, self.numbers.degree() as u64)
    }

    fn size(&self) -> u64 {
        self.order().to_i64().unwrap_or(i64::MAX).unsigned_abs()
    }

    fn element(&self, index: u64) -> Integer {
        index.into()
    }

    fn residue(&self, n: &Integer) -> Integer {
        n.modulo(&self.p)
    }

    fn coefficient(&self, code: &Integer) -> Integer {
        code.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.code(&self.numbers.add(&self.number(a), &self.number(b)))
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        self.code(&self.numbers.sub(&self.number(a), &self.number(b)))
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.dot([a], [b])
    }

    fn inverse(&self, a: &Integer) -> Integer {
        self.numbers.inverse(&self.number(a)).map_or(Integer::ZERO, |inverse| self.code(&inverse))
    }

    fn conjugate(&self, a: &Integer) -> Integer {
        self.code(&frobenius(&self.numbers, &self.number(a), 1))
    }

    fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a Integer>,
        b: impl IntoIterator<Item = &'a Integer>,
    ) -> Integer {
        let mut sum = self.numbers.zero();
        for (a, b) in a.into_iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            budget::spend(4 * self.numbers.degree());
            self.numbers.add_product(&mut sum, &self.number(a), &self.number(b));
        }
        self.code(&sum)
    }

    fn add_row(&self, total: &mut [Integer], factor: &Integer, row: &[Integer]) {
        total.iter_mut().zip(row).for_each(|(sum, c)| *sum = self.dot([factor, &Integer::ONE], [c, sum]));
    }

    fn long_length(&self) -> usize {
        8
    }

    fn long_product(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let [left, right] = [a, b].map(|f| f.iter().map(|c| self.number(c)).into_vec());
        let product = dense::plus_product(&self.numbers, Vec::new(), &left, &right);
        product.iter().map(|c| self.code(c)).pad_using(a.len() + b.len() - 1, |_| Integer::ZERO).into_vec()
    }

    /// The codes that fit a word may all lie in the prime field.
    fn random_element(&self, random: &mut Random) -> Integer {
        let digits = (0..self.numbers.degree()).map(|_| Integer::from(random.below(1 << 62)).modulo(&self.p));
        digits.fold(Integer::ZERO, |code, digit| &(&code * &self.p) + &digit)
    }

    fn random_unit(&self, random: &mut Random) -> Integer {
        self.random_element(random).max(Integer::ONE)
    }
}
