//! The arithmetic of scalars. Each operation is that of the least ring that holds its operands.

use std::borrow::Cow;
use std::sync::Arc;

use polytower_rings::internal::{Echelon, IntoVec, Lift, Packed, Probe};
use polytower_rings::parametric::{Ratio, no_variable};
use polytower_rings::{
    Expression, Field, GcdDomain, Integer, IntegralDomain, Laurent, Parametric, QQ, Rational, Result, Ring,
    Tower, ZZ,
};

use super::holders::{Holder, in_least_ring};
use super::{Extension, Scalar, Scalars};

/// An operation on two scalars.
macro_rules! binary_operation {
    ($name:ident) => {
        #[inline]
        fn $name(&self, a: &Scalar, b: &Scalar) -> Scalar {
            match (a, b, &self.residues.0) {
                (Scalar::Number(a), Scalar::Number(b), None) => Scalar::Number(QQ.$name(a, b)),
                (Scalar::Number(a), Scalar::Number(b), Some(field)) => {
                    Scalar::Number(field.$name(a.numerator(), b.numerator()).into())
                }
                _ => out_of_line(|| {
                    in_least_ring!(self, [a, b], ring => ring.lower(self, ring.$name(&ring.lift(self, a), &ring.lift(self, b))))
                }),
            }
        }
    };
}

/// Keeps the work on fractions out of the loops that the work on numbers is inlined into.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

fn accumulate_in<R: Holder>(
    ring: &R,
    scalars: &Scalars,
    total: &mut R::Element,
    a: &Scalar,
    b: Option<&Scalar>,
) {
    match b {
        Some(b) => ring.add_product(total, &ring.lift(scalars, a), &ring.lift(scalars, b)),
        None => ring.add_assign(total, &ring.lift(scalars, a)),
    }
}

impl Scalars {
    /// `total += a · b`, or `total += a`, in place.
    #[inline(never)]
    fn accumulate(&self, total: &mut Scalar, a: &Scalar, b: Option<&Scalar>) {
        if let Scalar::Function(f) = total
            && !a.is_algebraic()
            && !b.is_some_and(Scalar::is_algebraic)
        {
            let (ring, sum) = (&*self.field, Arc::make_mut(f));
            accumulate_in(ring, self, sum, a, b);
            if let Some(number) = ring.as_number(sum) {
                *total = Scalar::Number(number);
            }
            return;
        }
        let old = std::mem::replace(total, self.zero());
        *total = in_least_ring!(self, [&old, a].into_iter().chain(b), ring => {
            let mut sum = ring.take(self, old);
            accumulate_in(ring, self, &mut sum, a, b);
            ring.lower(self, sum)
        });
    }
}

impl Ring for Scalars {
    type Element = Scalar;

    binary_operation!(add);
    binary_operation!(sub);
    binary_operation!(mul);

    #[inline]
    fn integer(&self, n: &Integer) -> Scalar {
        Scalar::Number(self.residues.integer(n).into())
    }

    #[inline(never)]
    fn neg(&self, a: &Scalar) -> Scalar {
        match a {
            Scalar::Number(_) => self.sub(&self.zero(), a),
            _ => in_least_ring!(self, [a], ring => ring.lower(self, ring.neg(&ring.lift(self, a)))),
        }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        Some(match (a, &self.residues.0) {
            (Scalar::Number(r), None) => Scalar::Number(QQ.inverse(r)?),
            (Scalar::Number(r), Some(field)) => Scalar::Number(field.inverse(r.numerator())?.into()),
            _ => in_least_ring!(self, [a], ring => ring.lower(self, ring.inverse(&ring.lift(self, a))?)),
        })
    }

    fn expression(&self, a: &Scalar) -> Expression {
        match a {
            Scalar::Number(r) => QQ.expression(r),
            _ => in_least_ring!(self, [a], ring => ring.expression(&ring.lift(self, a))),
        }
    }

    fn generator(&self, name: &str) -> Option<Scalar> {
        let variable = self.domain().position(name)?;
        if variable >= self.nb_generators {
            return Some(self.field.lower(self, Laurent::variable(&self.residues, variable).into()));
        }
        Some(match self.extension()? {
            Extension::Field(ring) => ring.lower(self, ring.generator(name)?),
            Extension::Algebra(ring) => ring.lower(self, ring.generator(name)?),
        })
    }

    fn characteristic(&self) -> Integer {
        self.residues.characteristic()
    }

    #[inline]
    fn as_number(&self, a: &Scalar) -> Option<Rational> {
        a.as_number().cloned()
    }

    #[inline]
    fn as_integer<'a>(&self, a: &'a Scalar) -> Option<Cow<'a, Integer>> {
        a.as_integer().map(Cow::Borrowed)
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        a.as_integer().is_some_and(Integer::is_zero)
    }

    #[inline]
    fn is_one(&self, a: &Scalar) -> bool {
        a.as_integer().is_some_and(Integer::is_one)
    }

    #[inline]
    fn add_assign(&self, total: &mut Scalar, a: &Scalar) {
        match (&*total, a) {
            (Scalar::Number(_), Scalar::Number(_)) => *total = self.add(total, a),
            _ => self.accumulate(total, a, None),
        }
    }

    #[inline(never)]
    fn add_product(&self, total: &mut Scalar, a: &Scalar, b: &Scalar) {
        match (a, b) {
            (Scalar::Number(_), Scalar::Number(_)) => self.add_assign(total, &self.mul(a, b)),
            _ => self.accumulate(total, a, Some(b)),
        }
    }

    fn sum(&self, summands: Vec<Scalar>) -> Scalar {
        if summands.iter().all(|a| a.as_number().is_some()) {
            return summands.iter().fold(self.zero(), |total, a| self.add(&total, a));
        }
        in_least_ring!(self, summands.iter(), ring => {
            ring.lower(self, ring.sum(summands.into_iter().map(|a| ring.take(self, a)).into_vec()))
        })
    }

    fn product(&self, factors: &[&Scalar]) -> Scalar {
        in_least_ring!(self, factors.iter().copied(), ring => {
            let lifted = factors.iter().map(|a| ring.lift(self, a)).into_vec();
            ring.lower(self, ring.product(&lifted.iter().map(AsRef::as_ref).into_vec()))
        })
    }

    fn dot(&self, pairs: &[(&Scalar, &Scalar)]) -> Scalar {
        if pairs.iter().all(|(a, b)| a.as_number().and(b.as_number()).is_some()) {
            return pairs.iter().fold(self.zero(), |total, (a, b)| self.add(&total, &self.mul(a, b)));
        }
        in_least_ring!(self, pairs.iter().flat_map(|&(a, b)| [a, b]), ring => {
            let lifted = pairs.iter().map(|(a, b)| (ring.lift(self, a), ring.lift(self, b))).into_vec();
            ring.lower(self, ring.dot(&lifted.iter().map(|(a, b)| (&**a, &**b)).into_vec()))
        })
    }

    fn pow(&self, a: &Scalar, n: u64) -> Scalar {
        match (a, &self.residues.0) {
            (Scalar::Number(r), None) => Scalar::Number(QQ.pow(r, n)),
            (Scalar::Number(r), Some(field)) => Scalar::Number(field.pow(r.numerator(), n).into()),
            _ => in_least_ring!(self, [a], ring => ring.lower(self, ring.pow(&ring.lift(self, a), n))),
        }
    }

    #[inline]
    fn weight(&self, a: &Scalar) -> usize {
        match a {
            Scalar::Number(_) => 1,
            Scalar::Packed(f) => 4 + f.weight(),
            _ => 4 + out_of_line(|| in_least_ring!(self, [a], ring => ring.weight(&ring.lift(self, a)))),
        }
    }

    fn polynomial_product(&self, a: &Laurent<Scalar>, b: &Laurent<Scalar>) -> Laurent<Scalar> {
        let [x, y] = [a, b].map(|f| f.try_map(&ZZ, |c| c.as_integer().cloned().ok_or(())));
        if let (Ok(x), Ok(y)) = (x, y) {
            return self.residues.polynomial_product(&x, &y).into_mapped(|n| Scalar::Number(n.into()));
        }
        if let [Ok(x), Ok(y)] = [a, b].map(|f| f.try_map(&QQ, |c| c.as_number().cloned().ok_or(()))) {
            return QQ.polynomial_product(&x, &y).into_mapped(Scalar::Number);
        }
        in_least_ring!(self, a.coefficients().chain(b.coefficients()), ring => {
            let product = ring.polynomial_product(&ring.lift_all(self, a), &ring.lift_all(self, b));
            product.into_mapped(|c| ring.lower(self, c))
        })
    }

    fn evaluate(&self, f: &Laurent<Integer>, point: &[Scalar]) -> Option<Scalar> {
        in_least_ring!(self, point, ring => {
            let point = point.iter().map(|a| ring.lift(self, a).into_owned()).into_vec();
            ring.evaluate(f, &point).map(|value| ring.lower(self, value))
        })
    }

    fn are_independent(&self, point: &[Scalar]) -> bool {
        self.are_variables(point)
    }

    fn reduced_fraction(&self, numerator: Box<dyn Packed>, point: &[Scalar], reciprocal: &Scalar) -> Scalar {
        self.packed(numerator, point, reciprocal)
    }

    fn polynomial_in_variables(&self, f: Laurent<Integer>) -> Option<Scalar> {
        self.field.polynomial_in_variables(f).map(|f| self.field.lower(self, f))
    }

    fn as_polynomials(&self, elements: &[&Scalar]) -> Option<Lift<Scalar>> {
        in_least_ring!(self, elements.iter().copied(), ring => {
            let lifted = elements.iter().map(|a| ring.lift(self, a)).into_vec();
            let lift = ring.as_polynomials(&lifted.iter().map(AsRef::as_ref).into_vec())?;
            Some(lift.map(|c| ring.lower(self, c)))
        })
    }

    fn have_annihilator(&self, elements: &mut dyn Iterator<Item = &Scalar>) -> bool {
        let mut nonzero = elements.filter(|a| !self.is_zero(a));
        let Some(Extension::Algebra(ring)) = self.extension() else { return nonzero.next().is_none() };
        let residues = nonzero.map(|a| a.is_algebraic().then(|| ring.lift(self, a))).try_into_vec();
        residues.is_some_and(|residues| ring.have_annihilator(&mut residues.iter().map(AsRef::as_ref)))
    }

    fn polynomial_inverse(&self, a: &Laurent<Scalar>) -> Option<Laurent<Scalar>> {
        let Extension::Algebra(ring) = self.extension()? else { return None };
        Some(ring.polynomial_inverse(&ring.lift_all(self, a))?.into_mapped(|c| ring.lower(self, c)))
    }

    fn row_reduce(&self, rows: Vec<Vec<Scalar>>) -> Result<Echelon<Scalar>> {
        fn converted<E>(rows: &[Vec<Scalar>], convert: impl Fn(&Scalar) -> Option<E>) -> Option<Vec<Vec<E>>> {
            rows.iter().map(|row| row.iter().map(&convert).try_into_vec()).try_into_vec()
        }
        if let Some(field) = &self.residues.0 {
            if let Some(rows) = converted(&rows, |c| c.as_integer().cloned()) {
                return Ok(field.row_reduce(rows)?.map(|n| Scalar::Number(n.into())));
            }
        } else if let Some(rows) = converted(&rows, |c| c.as_number().cloned()) {
            return Ok(QQ.row_reduce(rows)?.map(Scalar::Number));
        }
        in_least_ring!(self, rows.iter().flatten(), ring => {
            let rows = rows.into_iter().map(|row| row.into_iter().map(|c| ring.take(self, c)).into_vec());
            Ok(ring.row_reduce(rows.into_vec())?.map(|c| ring.lower(self, c)))
        })
    }
}

/// Over a ground with zero divisors, a division by one of them is refused.
impl IntegralDomain for Scalars {
    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        match self.extension() {
            Some(Extension::Algebra(ring)) if b.is_algebraic() => {
                Some(ring.lower(self, ring.divide(&ring.lift(self, a), &ring.lift(self, b))?))
            }
            _ => Some(self.mul(a, &self.inverse(b)?)),
        }
    }

    fn probe(&self) -> Option<Probe> {
        match self.extension() {
            None => self.field.probe(),
            Some(Extension::Field(ring)) => ring.probe(),
            Some(Extension::Algebra(_)) => None,
        }
    }

    /// All scalars go through one ring, because each ring puts its variables at points of its own.
    fn probe_image(&self, a: &Scalar, probe: &Probe) -> Option<u64> {
        match self.extension() {
            None => self.field.probe_image(&self.field.lift(self, a), probe),
            Some(Extension::Field(ring)) => ring.probe_image(&ring.lift(self, a), probe),
            Some(Extension::Algebra(_)) => None,
        }
    }

    fn polynomial_quotient(&self, a: &Laurent<Scalar>, b: &Laurent<Scalar>) -> Option<Laurent<Scalar>> {
        let Extension::Algebra(ring) = self.extension()? else { return None };
        let quotient = ring.polynomial_quotient(&ring.lift_all(self, a), &ring.lift_all(self, b))?;
        Some(quotient.into_mapped(|c| ring.lower(self, c)))
    }
}

impl GcdDomain for Scalars {
    fn gcd(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.int(i64::from(!self.is_zero(a) || !self.is_zero(b)))
    }

    fn unit_part(&self, a: &Scalar) -> Scalar {
        if self.is_zero(a) { self.one() } else { a.clone() }
    }
}

/// Over a ground with zero divisors, an elimination that finds no unit for a pivot is refused.
impl Field for Scalars {}

impl Parametric for Scalars {
    fn ratio_in(&self, a: &Scalar, name: &str) -> Result<Ratio<Scalar>> {
        if self.domain().position(name).is_some_and(|variable| variable < self.nb_generators) {
            return Err(no_variable(self, name));
        }
        in_least_ring!(self, [a], ring => Ok(ring.ratio_in(&ring.lift(self, a), name)?.map(|c| ring.lower(self, c))))
    }

    fn least_denominator(&self, elements: &[&Scalar]) -> Scalar {
        let [common, _] = self.common_denominator(elements.iter().copied());
        let cleared = elements.iter().map(|a| self.mul(a, &common)).into_vec();
        let terms = cleared.iter().map(|a| self.integer_terms(a)).into_vec();
        let monomial = self.domain().least_denominator(&terms.iter().map(AsRef::as_ref).into_vec());
        self.mul(&common, &self.field.lower(self, monomial.into()))
    }
}

impl Tower for Scalars {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Scalar,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        match a {
            Scalar::Number(r) if self.residues.0.is_none() => QQ.map_to(r, target, image),
            Scalar::Number(r) => self.residues.map_to(r.numerator(), target, image),
            _ => in_least_ring!(self, [a], ring => ring.map_to(&ring.lift(self, a), target, image)),
        }
    }
}
