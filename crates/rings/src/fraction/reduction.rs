//! Sums and products of fractions whose denominators are partly factored.
//!
//! A known irreducible factor cancels by one trial division. Only the unfactored rest of a
//! denominator ever needs a gcd.

use std::sync::{Arc, OnceLock};

use super::{Denominator, Fraction};
use crate::ring::exact_quotient;
use crate::vectors::IntoVec;
use crate::{Cofactors, GcdDomain, budget, limits};

/// A fraction under construction. `rest` is coprime to the numerator and to every prime, but the
/// primes may still divide the numerator.
pub(super) struct Draft<'r, R: GcdDomain> {
    ring: &'r R,
    numerator: R::Element,
    primes: Vec<(Arc<R::Element>, u32)>,
    /// `None` stands for 1.
    rest: Option<R::Element>,
}

impl<'r, R: GcdDomain> Draft<'r, R> {
    #[inline(never)]
    pub(super) fn of(ring: &'r R, a: &Fraction<R::Element>) -> Self {
        let (primes, rest) =
            a.denominator.as_ref().map(|d| (d.primes.clone(), d.rest.clone())).unwrap_or_default();
        Self { ring, numerator: a.numerator.clone(), primes, rest }
    }

    /// `numerator / denominator`, for coprime arguments.
    #[inline(never)]
    pub(super) fn coprime(ring: &'r R, numerator: R::Element, denominator: &R::Element) -> Self {
        let (primes, rest) = match ring.evident_factors(denominator) {
            Some(found) => (found.factors.into_iter().map(|(p, e)| (Arc::new(p), e)).into_vec(), found.unit),
            None => (Vec::new(), denominator.clone()),
        };
        Self { ring, numerator, primes, rest: Some(rest) }
    }

    /// Gives both the same list of primes, some with exponent 0, and takes those out of the rests.
    fn share_primes(&mut self, other: &mut Self) {
        let ring = self.ring;
        let hidden_in = |rest: &mut Option<R::Element>, prime: &R::Element| {
            rest.as_mut().map_or(0, |rest| divide_out(ring, rest, prime, u32::MAX))
        };
        let mut theirs = std::mem::take(&mut other.primes);
        other.primes.reserve(self.primes.len() + theirs.len());
        for (prime, _) in &self.primes {
            other.primes.push(match theirs.iter().position(|(known, _)| known == prime) {
                Some(i) => theirs.remove(i),
                None => (prime.clone(), hidden_in(&mut other.rest, prime)),
            });
        }
        self.primes.extend(theirs.iter().map(|(prime, _)| (prime.clone(), hidden_in(&mut self.rest, prime))));
        other.primes.append(&mut theirs);
    }

    #[inline(never)]
    pub(super) fn plus(mut self, mut other: Self) -> Self {
        let ring = self.ring;
        self.share_primes(&mut other);
        for ((prime, own), (_, theirs)) in self.primes.iter_mut().zip(&other.primes) {
            let lacking = if *own < *theirs { &mut self.numerator } else { &mut other.numerator };
            multiply_in(ring, lacking, prime, own.abs_diff(*theirs));
            *own = (*own).max(*theirs);
        }
        if self.rest.is_none() && other.rest.is_none() {
            self.numerator = ring.sum(vec![self.numerator, other.numerator]);
            return self;
        }
        // Henrici: only the gcd of the rests can cancel.
        let rests = [self.rest, other.rest].map(|rest| rest.unwrap_or_else(|| ring.one()));
        let Cofactors { mut gcd, left, right } = ring.cofactors(&rests[0], &rests[1]);
        let mut numerator = ring.dot(&[(&self.numerator, &right), (&other.numerator, &left)]);
        if ring.is_zero(&numerator) {
            return Self { ring, numerator, primes: Vec::new(), rest: None };
        }
        cancel(ring, &mut numerator, &mut gcd);
        Self { numerator, rest: Some(ring.mul(&ring.mul(&left, &right), &gcd)), ..self }
    }

    /// The product of two reduced fractions, which is reduced too.
    #[inline(never)]
    pub(super) fn times(mut self, mut other: Self) -> Self {
        let ring = self.ring;
        self.share_primes(&mut other);
        for ((prime, own), (_, theirs)) in self.primes.iter_mut().zip(&other.primes) {
            let numerator = if *own == 0 { &mut self.numerator } else { &mut other.numerator };
            let cancelled = if *own == 0 || *theirs == 0 {
                divide_out(ring, numerator, prime, *own + *theirs)
            } else {
                0
            };
            *own = multiplicity((*own + *theirs - cancelled).into());
        }
        for (numerator, rest) in
            [(&mut self.numerator, &mut other.rest), (&mut other.numerator, &mut self.rest)]
        {
            if let Some(rest) = rest {
                cancel(ring, numerator, rest);
            }
        }
        let rest = [self.rest, other.rest].into_iter().flatten().reduce(|a, b| ring.mul(&a, &b));
        let numerator = if ring.is_one(&other.numerator) {
            self.numerator
        } else {
            ring.mul(&self.numerator, &other.numerator)
        };
        Self { numerator, rest, ..self }
    }

    pub(super) fn pow(mut self, n: u64) -> Self {
        let ring = self.ring;
        for (_, exponent) in &mut self.primes {
            *exponent = multiplicity(u64::from(*exponent).saturating_mul(n));
        }
        Self {
            numerator: ring.pow(&self.numerator, n),
            rest: self.rest.map(|rest| ring.pow(&rest, n)),
            ..self
        }
    }

    /// Cancels the primes that divide the numerator.
    pub(super) fn reduced(mut self) -> Self {
        if !self.ring.is_zero(&self.numerator) {
            for (prime, exponent) in &mut self.primes {
                *exponent -= divide_out(self.ring, &mut self.numerator, prime, *exponent);
            }
        }
        self
    }

    /// The canonical form of a reduced fraction. What a denominator in `seen` has is not expanded again.
    #[inline(never)]
    pub(super) fn finish(self, seen: &[&Fraction<R::Element>]) -> Fraction<R::Element> {
        let Self { ring, mut numerator, mut primes, rest } = self;
        primes.retain(|&(_, exponent)| exponent > 0);
        let mut rest = rest.filter(|rest| !ring.is_one(rest));
        if let Some(inverse) = rest.as_ref().and_then(|rest| ring.inverse(rest)) {
            (numerator, rest) = (ring.mul(&numerator, &inverse), None);
        }
        if ring.is_zero(&numerator) || (primes.is_empty() && rest.is_none()) {
            return Fraction { numerator, denominator: None };
        }
        let exponent_in = |primes: &[(Arc<R::Element>, u32)], prime: &Arc<R::Element>| {
            primes.iter().find(|(other, _)| other == prime).map_or(0, |&(_, exponent)| exponent)
        };
        let divides = |d: &&Arc<Denominator<_>>| {
            d.rest == rest
                && d.primes.iter().all(|(prime, exponent)| *exponent <= exponent_in(&primes, prime))
        };
        let count =
            |primes: &[(_, u32)]| primes.iter().map(|&(_, exponent)| u64::from(exponent)).sum::<u64>();
        let divisors = seen.iter().filter_map(|fraction| fraction.denominator.as_ref()).filter(divides);
        let (mut value, expanded) = match divisors.max_by_key(|d| count(&d.primes)) {
            Some(same) if count(&same.primes) == count(&primes) => {
                return Fraction { numerator, denominator: Some(same.clone()) };
            }
            Some(divisor) => (divisor.value.clone(), &divisor.primes[..]),
            None => (rest.clone().unwrap_or_else(|| ring.one()), &[][..]),
        };
        for (prime, exponent) in &primes {
            multiply_in(ring, &mut value, prime, exponent - exponent_in(expanded, prime));
        }
        let unit = ring.unit_part(&value);
        if !ring.is_one(&unit) {
            let normalize = |a: &R::Element| exact_quotient(ring, a, &unit);
            (numerator, value) = (normalize(&numerator), normalize(&value));
            rest = Some(normalize(&rest.unwrap_or_else(|| ring.one())));
        }
        let denominator = Denominator { value, primes, rest, written: OnceLock::new() };
        Fraction { numerator, denominator: Some(Arc::new(denominator)) }
    }
}

fn multiplicity(count: u64) -> u32 {
    budget::or_refuse(limits::exponent(i64::try_from(count).unwrap_or(i64::MAX))).unsigned_abs()
}

/// Divides `a` by `prime` as often as it goes, up to `most` times, and counts.
fn divide_out<R: GcdDomain>(ring: &R, a: &mut R::Element, prime: &R::Element, most: u32) -> u32 {
    let mut count = 0;
    while count < most
        && let Some(quotient) = ring.divide(a, prime)
    {
        *a = quotient;
        count += 1;
    }
    count
}

fn multiply_in<R: GcdDomain>(ring: &R, a: &mut R::Element, prime: &R::Element, exponent: u32) {
    match exponent {
        0 => {}
        1 => *a = ring.mul(a, prime),
        _ => *a = ring.mul(a, &ring.pow(prime, exponent.into())),
    }
}

fn cancel<R: GcdDomain>(ring: &R, a: &mut R::Element, b: &mut R::Element) {
    if !ring.is_zero(a) && !ring.is_one(a) && !ring.is_one(b) {
        let Cofactors { gcd, left, right } = ring.cofactors(a, b);
        // A gcd of Laurent polynomials may be a monomial, which would only push exponents of `b` to their limit.
        if ring.inverse(&gcd).is_none() {
            (*a, *b) = (left, right);
        }
    }
}
