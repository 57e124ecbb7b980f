//! [`Numbers`] as a field: each operation goes to the prime field or to the last extension.

use itertools::Itertools;

use super::Repr::{Algebraic, Prime};
use super::roots_of_unity::RootsOfUnity;
use super::{Number, Numbers};
use crate::lift::Lift;
use crate::modular::Probe;
use crate::quotient::irreducibility::frobenius;
use crate::quotient::residues::Residues;
use crate::quotient::{QuotientRing, dense};
use crate::ring::{broken_contract, exact_quotient, field_division, field_gcd};
use crate::vectors::IntoVec;
use crate::{
    Cofactors, Expression, Factorization, Field, GcdDomain, Integer, IntegralDomain, Laurent, QQ, Rational,
    Result, Ring, Tower, ZZ, budget, gcd,
};

/// Evaluates `$body` with `$field` as Q or GF(p).
macro_rules! in_prime_field {
    ($numbers:expr, $field:ident => $body:expr) => {
        match &$numbers.prime {
            None => {
                let $field = &QQ;
                $body
            }
            Some($field) => $body,
        }
    };
}

/// The same polynomial over the prime field, which must hold its coefficients.
fn lowered<F: Field>(field: &F, f: &Laurent<Number>) -> Laurent<F::Element> {
    f.map(field, |c| field.of_number(c))
}

fn raised<F: Field>(field: &F, f: Laurent<F::Element>) -> Laurent<Number> {
    f.into_mapped(|c| field.to_number(&c))
}

fn is_over_prime_field(f: &Laurent<Number>) -> bool {
    f.coefficients().all(|c| c.in_prime_field().is_some())
}

impl Residues for Numbers {
    type Base = Self;

    fn quotient_ring(&self) -> &QuotientRing<Self> {
        self.top().unwrap_or_else(|| broken_contract(self))
    }

    fn coefficients<'a>(&self, a: &'a Number) -> &'a [Number] {
        a.coefficients()
    }

    fn element(&self, coefficients: Vec<Number>) -> Number {
        Number::with_coefficients(coefficients)
    }

    /// Over a finite field, the product of the images under the powers of the Frobenius map.
    fn norm(&self, f: &Laurent<Number>) -> Laurent<Number> {
        let ring = self.quotient_ring();
        if self.prime.is_none() {
            return ring.norm(&f.map(ring, |c| ring.element(c.coefficients().to_vec())));
        }
        let next = |f: &Laurent<Number>| Some(f.map(self, |c| frobenius(self, c, ring.base().degree())));
        let conjugates = std::iter::successors(Some(f.clone()), next).take(ring.degree());
        self.components(&conjugates.tree_reduce(|a, b| a.mul(self, &b)).unwrap_or_default()).swap_remove(0)
    }
}

impl Ring for Numbers {
    type Element = Number;

    #[inline(never)]
    fn integer(&self, n: &Integer) -> Number {
        Number(Prime(self.prime.as_ref().map_or_else(|| n.clone(), |field| field.integer(n)).into()))
    }

    #[inline(never)]
    fn add(&self, a: &Number, b: &Number) -> Number {
        let mut total = a.clone();
        self.add_assign(&mut total, b);
        total
    }

    #[inline(never)]
    fn neg(&self, a: &Number) -> Number {
        Number(match (&a.0, &self.prime) {
            (Prime(a), None) => Prime(QQ.neg(a)),
            (Prime(a), Some(field)) => Prime(field.neg(a.numerator()).into()),
            (Algebraic(coefficients), _) => Algebraic(dense::negated(self, coefficients)),
        })
    }

    #[inline(never)]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (&a.0, &b.0, &self.prime) {
            (Prime(a), Prime(b), None) => Number(Prime(QQ.mul(a, b))),
            (Prime(a), Prime(b), Some(field)) => {
                Number(Prime(field.mul(a.numerator(), b.numerator()).into()))
            }
            _ => self.plus_algebraic_product(Vec::new(), a, b),
        }
    }

    #[inline(never)]
    fn inverse(&self, a: &Number) -> Option<Number> {
        let Algebraic(coefficients) = &a.0 else {
            return in_prime_field!(self, field => Some(field.to_number(&field.inverse(&field.of_number(a))?)));
        };
        let ring = self.quotient_ring();
        ring.0.modulus.inverse(ring.base(), coefficients).map(Number::with_coefficients)
    }

    fn expression(&self, a: &Number) -> Expression {
        match &a.0 {
            Prime(a) => QQ.expression(a),
            Algebraic(coefficients) => self.quotient_ring().write(coefficients),
        }
    }

    fn generator(&self, name: &str) -> Option<Number> {
        Some(Number::with_coefficients(self.top()?.generator(name)?.0))
    }

    fn characteristic(&self) -> Integer {
        in_prime_field!(self, field => field.characteristic())
    }

    fn as_number(&self, a: &Number) -> Option<Rational> {
        a.in_prime_field().cloned()
    }

    #[inline]
    fn zero(&self) -> Number {
        Number(Prime(0.into()))
    }

    #[inline]
    fn is_zero(&self, a: &Number) -> bool {
        matches!(&a.0, Prime(a) if QQ.is_zero(a))
    }

    #[inline]
    fn is_one(&self, a: &Number) -> bool {
        matches!(&a.0, Prime(a) if a.as_integer().is_some_and(Integer::is_one))
    }

    #[inline(never)]
    fn add_assign(&self, total: &mut Number, a: &Number) {
        match (&mut total.0, &a.0, &self.prime) {
            (Prime(total), Prime(a), None) => QQ.add_assign(total, a),
            (Prime(total), Prime(a), Some(field)) => {
                *total = field.add(total.numerator(), a.numerator()).into()
            }
            _ => *total = self.element(dense::sum(self, total.take_coefficients(), a.coefficients())),
        }
    }

    #[inline(never)]
    fn add_product(&self, total: &mut Number, a: &Number, b: &Number) {
        match (&a.0, &b.0) {
            (Prime(_), Prime(_)) => self.add_assign(total, &self.mul(a, b)),
            _ => *total = self.plus_algebraic_product(total.take_coefficients(), a, b),
        }
    }

    #[inline(never)]
    fn pow(&self, a: &Number, n: u64) -> Number {
        match (&a.0, &self.prime) {
            (Prime(a), None) => Number(Prime(QQ.pow(a, n))),
            _ => crate::ring::pow_by_squaring(self, a, n),
        }
    }

    fn weight(&self, a: &Number) -> usize {
        match &a.0 {
            Prime(_) => 1,
            Algebraic(coefficients) => coefficients.iter().map(|c| self.weight(c)).sum(),
        }
    }

    fn polynomial_product(&self, a: &Laurent<Number>, b: &Laurent<Number>) -> Laurent<Number> {
        if !is_over_prime_field(a) || !is_over_prime_field(b) {
            return self.product_over_base(a, b);
        }
        in_prime_field!(self, field => raised(field, field.polynomial_product(&lowered(field, a), &lowered(field, b))))
    }

    fn as_polynomials(&self, elements: &[&Number]) -> Option<Lift<Number>> {
        self.lifted(elements)
    }
}

impl Numbers {
    fn plus_algebraic_product(&self, total: Vec<Number>, a: &Number, b: &Number) -> Number {
        let (base, modulus) = (self.quotient_ring().base(), &self.quotient_ring().0.modulus);
        let has_fractions = self.prime.is_none() && !(a.is_integral() && b.is_integral());
        if !has_fractions || a.in_prime_field().or(b.in_prime_field()).is_some() {
            return self.element(modulus.plus_product(base, total, a.coefficients(), b.coefficients()));
        }
        // With cleared denominators there is a gcd for each coordinate, not for each pair of them.
        let [(a, left), (b, right)] = [a, b].map(|a| {
            let denominator = a.common_denominator(Integer::ONE);
            (a.cleared(&denominator), denominator)
        });
        let product = modulus.product(base, a.coefficients(), b.coefficients());
        let scalar = Number(Prime(budget::or_refuse(Rational::new(1, left * right))));
        self.element(dense::plus_product(base, total, &product, &[scalar]))
    }
}

impl Number {
    fn is_integral(&self) -> bool {
        match &self.0 {
            Prime(a) => a.as_integer().is_some(),
            Algebraic(coefficients) => coefficients.iter().all(Self::is_integral),
        }
    }

    /// The least multiple of `start` that clears the denominators of the coordinates.
    fn common_denominator(&self, start: Integer) -> Integer {
        match &self.0 {
            Prime(a) if ZZ.divide(&start, a.denominator()).is_some() => start,
            Prime(a) => ZZ.cofactors(&start, a.denominator()).right * start,
            Algebraic(coefficients) => {
                coefficients.iter().fold(start, |common, c| c.common_denominator(common))
            }
        }
    }

    /// The product with a common denominator of the coordinates.
    fn cleared(&self, denominator: &Integer) -> Self {
        Self(match &self.0 {
            Prime(a) => Prime((a.numerator() * &exact_quotient(&ZZ, denominator, a.denominator())).into()),
            Algebraic(coefficients) => {
                Algebraic(coefficients.iter().map(|c| c.cleared(denominator)).into_vec())
            }
        })
    }
}

impl IntegralDomain for Numbers {
    field_division!();

    fn probe(&self) -> Option<Probe> {
        self.reduction()
            .map(|reduction| Probe::to(reduction.field))
            .or_else(|| Probe::new(&self.characteristic()))
    }

    fn probe_image(&self, a: &Number, probe: &Probe) -> Option<u64> {
        match &a.0 {
            Prime(a) => probe.number(a),
            Algebraic(_) if probe.maps_to(&self.reduction()?.field) => self.word(a),
            Algebraic(_) => None,
        }
    }
}

impl GcdDomain for Numbers {
    field_gcd!();

    fn keeps_cyclotomics_irreducible(&self) -> bool {
        self.prime.is_none() && self.degree() == 1
    }

    fn evident_polynomial_factors(&self, f: &Laurent<Number>) -> Option<Vec<Laurent<Number>>> {
        self.top()?;
        if f.exponents_at(f.len() - 1)[..] == [1] {
            return Some(vec![f.clone()]);
        }
        RootsOfUnity::of(self)?.factors(&f.scale(self, &self.inverse(f.coefficient_at(0))?))
    }

    fn polynomial_cofactors(&self, a: &Laurent<Number>, b: &Laurent<Number>) -> Cofactors<Laurent<Number>> {
        if !is_over_prime_field(a) || !is_over_prime_field(b) {
            if self.prime.is_some() {
                return self.finite_cofactors(a, b);
            }
            return self.cofactors_by_primes(a, b).unwrap_or_else(|| gcd::by_subresultants(self, a, b));
        }
        in_prime_field!(self, field => {
            field.polynomial_cofactors(&lowered(field, a), &lowered(field, b)).map(|f| raised(field, f))
        })
    }

    fn polynomial_factors(&self, a: &Laurent<Number>) -> Option<Factorization<Laurent<Number>>> {
        if self.degree() > 1 {
            return self.factors(a);
        }
        in_prime_field!(self, field => Some(field.polynomial_factors(&lowered(field, a))?.map(|f| raised(field, f))))
    }
}

impl Field for Numbers {
    fn as_numbers(&self) -> Option<Numbers> {
        Some(self.clone())
    }

    fn to_number(&self, a: &Number) -> Number {
        a.clone()
    }

    fn of_number(&self, a: &Number) -> Number {
        a.clone()
    }
}

impl Tower for Numbers {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Number,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        match self.top() {
            Some(ring) => ring.map_coefficients(a.coefficients(), target, image),
            None => in_prime_field!(self, field => field.map_to(&field.of_number(a), target, image)),
        }
    }
}
