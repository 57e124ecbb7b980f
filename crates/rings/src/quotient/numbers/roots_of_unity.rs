//! The factors over a cyclotomic field of `1 − c·x^n` and of `Φ_d(c·x^n)`, for a root of unity `c`. These
//! are the denominators of Macdonald polynomials at a root of unity.

use itertools::Itertools;

use super::{Number, Numbers};
use crate::laurent::cyclotomic;
use crate::modular::ImageField;
use crate::vectors::IntoVec;
use crate::{Laurent, Ring};

/// The roots of unity in Q(ζ_n): the powers of ω = ζ_n for even `n`, and of ω = −ζ_n for odd `n`.
pub(super) struct RootsOfUnity<'a> {
    field: &'a Numbers,
    n: usize,
    count: usize,
}

impl<'a> RootsOfUnity<'a> {
    pub(super) fn of(field: &'a Numbers) -> Option<Self> {
        field.cyclotomic_order().map(|n| Self { field, n, count: num_integer::lcm(n, 2) })
    }

    /// The distinct irreducible factors of a polynomial in one variable with the constant 1.
    pub(super) fn factors(&self, f: &Laurent<Number>) -> Option<Vec<Laurent<Number>>> {
        let (stride, degree) = (f.exponents_at(1)[0], f.exponents_at(f.len() - 1)[0]);
        let k = self.logarithm(f.coefficient_at(1))?;
        let negated = k + self.count / 2;
        if f.len() == 2 {
            return Some(self.binomial_factors(stride as usize, negated % self.count));
        }
        // The second coefficient of Φ_d is ±1 for a squarefree d, and every Φ_d is one of those in a power of x.
        let candidates = cyclotomic::orders_of_degree(degree / stride).cartesian_product([k, negated]);
        let (d, k) =
            candidates.into_iter().find(|&(d, k)| self.twisted(d as usize, stride as usize, k) == *f)?;
        let mut factors = self.binomial_factors((d * stride) as usize, k * d as usize % self.count);
        factors.retain(|factor| f.divide(self.field, factor).is_some());
        Some(factors)
    }

    /// Those of `1 − ω^k·x^n`. A prime that divides `n`, `k` and the order of ω splits it into binomials.
    /// Once there is none, Capelli's theorem leaves only the factors that come from other primes of `n`.
    fn binomial_factors(&self, n: usize, k: usize) -> Vec<Laurent<Number>> {
        let parts = num_integer::gcd(n, num_integer::gcd(k, self.count));
        if parts > 1 {
            let part = |j| self.binomial_factors(n / parts, (k + j * self.count) / parts);
            return (0..parts).flat_map(part).into_vec();
        }
        let divisors =
            (1..=n).filter(|&d| n.is_multiple_of(d) && num_integer::gcd(d, self.count) == 1).into_vec();
        let coprime = divisors[divisors.len() - 1];
        let root = (0..self.count).find(|root| root * coprime % self.count == k).unwrap_or(0);
        divisors.into_iter().map(|d| self.twisted(d, n / coprime, root)).into_vec()
    }

    /// `Φ_d(ω^k·x^n)`.
    fn twisted(&self, d: usize, n: usize, k: usize) -> Laurent<Number> {
        let (field, phi) = (self.field, cyclotomic::polynomial(d as i32));
        let terms = phi.terms().map(|(v, c)| {
            let e = v.first().map_or(0, |&e| e as usize);
            ([(e * n) as i32], field.mul(&field.integer(c), &self.power(e * k)))
        });
        Laurent::from_terms(field, terms)
    }

    /// `ω^k`.
    fn power(&self, k: usize) -> Number {
        let field = self.field;
        let mut coefficients = vec![field.zero(); k % self.n];
        coefficients.push(field.int(if self.n % 2 == 1 && k % 2 == 1 { -1 } else { 1 }));
        Number::with_coefficients(field.reduce(coefficients))
    }

    fn logarithm(&self, a: &Number) -> Option<usize> {
        let field = &self.field.reduction()?.field;
        let (base, target) = (self.field.word(&self.power(1))?, self.field.word(a)?);
        let k = field.powers(&base, self.count).iter().position(|&power| power == target)?;
        (self.power(k) == *a).then_some(k)
    }
}
