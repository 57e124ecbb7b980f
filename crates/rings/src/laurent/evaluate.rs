//! The value of a polynomial at a point of another ring.

use std::ops::Range;

use super::{Builder, Exponents, Key, Laurent, Shape};
use crate::internal::HashMap;
use crate::ring::broken_contract;
use crate::vectors::IntoVec;
use crate::{Expression, Integer, IntegralDomain, Result, Ring, budget, limits, map, with_key};

/// Powers of the coordinates of a point, each computed once.
struct Powers<'a, S: Ring> {
    ring: &'a S,
    point: &'a [S::Element],
    known: HashMap<(usize, i32), S::Element>,
}

impl<S: Ring> Powers<'_, S> {
    #[inline(never)]
    fn get(&mut self, variable: usize, exponent: i32) -> Option<&S::Element> {
        if !self.known.contains_key(&(variable, exponent)) {
            let coordinate = self.point.get(variable)?;
            let base = if exponent < 0 { self.ring.inverse(coordinate)? } else { coordinate.clone() };
            let power = match self.known.get(&(variable, exponent - exponent.signum())) {
                Some(previous) => self.ring.mul(previous, &base),
                None => self.ring.pow(&base, exponent.unsigned_abs().into()),
            };
            self.known.insert((variable, exponent), power);
        }
        self.known.get(&(variable, exponent))
    }
}

#[doc(hidden)]
impl<C> Laurent<C> {
    /// The value at `point`, with coefficients sent through `image`; `None` if that needs a missing
    /// inverse. Works from the last variable to the first, adding terms that share a prefix.
    #[inline(never)]
    pub fn evaluate<S: Ring>(
        &self,
        ring: &S,
        point: &[S::Element],
        image: &dyn Fn(&C) -> S::Element,
    ) -> Option<S::Element> {
        let mut powers = Powers { ring, point, known: HashMap::default() };
        let exponent = |i: usize, variable: usize| with_key!(self.layout(), K => K::terms(self)[i].0.exponent(self.layout(), variable));
        let variables = self.shape.variables as usize;
        // The first variable in which term i differs from the one before.
        let fork = |i: usize| (0..variables).find(|&v| i == 0 || exponent(i, v) != exponent(i - 1, v));
        let mut parts: Vec<Vec<S::Element>> = vec![Vec::new(); variables + 1];
        let mut close = |parts: &mut [Vec<S::Element>], i: usize, levels: Range<usize>| {
            for variable in levels.rev() {
                budget::spend(4);
                let inner = ring.sum(std::mem::take(&mut parts[variable + 1]));
                parts[variable].push(match exponent(i, variable) {
                    0 => inner,
                    e => ring.mul(&inner, powers.get(variable, e)?),
                });
            }
            Some(())
        };
        for (i, c) in self.coefficients().enumerate() {
            parts[variables].push(image(c));
            let shared = if i + 1 < self.len() { fork(i + 1).unwrap_or(0) } else { 0 };
            close(&mut parts, i, shared..variables)?;
        }
        Some(ring.sum(parts.swap_remove(0)))
    }
}

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    /// The value when each variable goes to its `image` in the ring of the coefficients.
    #[inline(never)]
    pub fn substitute<S: IntegralDomain<Element = C>>(
        self,
        ring: &S,
        image: &dyn Fn(usize) -> Result<C>,
        name: &dyn Fn(usize) -> String,
    ) -> Result<C> {
        let mut point = Vec::new();
        // Negative powers of non-units are cleared first, and divided out at the end.
        let mut cleared = Vec::new();
        for (variable, range) in self.exponent_ranges().into_iter().enumerate() {
            let value = if range == (0, 0) { ring.one() } else { image(variable)? };
            cleared.push(if range.0 < 0 && ring.inverse(&value).is_none() { -range.0 } else { 0 });
            point.push(value);
        }
        let value = self.shifted(&cleared).evaluate(ring, &point, &C::clone);
        let mut value = value.unwrap_or_else(|| broken_contract(ring));
        for (variable, &power) in cleared.iter().enumerate().filter(|&(_, &power)| power > 0) {
            let denominator = ring.pow(&point[variable], power.unsigned_abs().into());
            value = map::quotient(ring, &value, &denominator, || Expression::symbol(name(variable)))?;
        }
        Ok(value)
    }
}

impl<C> Laurent<C> {
    /// Gives variable `i` the number `renaming[i]`. The renaming increases, so terms keep their order.
    fn renamed(self, renaming: &[usize]) -> Self {
        let renaming = &renaming[..self.shape.variables as usize];
        let Some(&last) = renaming.last().filter(|&&last| last >= renaming.len()) else { return self };
        let shape = Shape { variables: last as u32 + 1, ..self.shape };
        let layout = shape.layout();
        with_key!(layout, K => {
            let mut terms = K::into_terms(self.into_shape(shape));
            for (key, _) in &mut terms {
                let moves = renaming.iter().enumerate().map(|(from, &to)| (to, key.exponent(layout, from)));
                *key = moves.fold(K::pack(layout, &[]), |key, (to, e)| key.moved(layout, to, e.into()));
            }
            K::polynomial(shape, terms)
        })
    }
}

impl Laurent<Integer> {
    /// The value at a point whose coordinates are single terms: only exponents need computing.
    #[inline(never)]
    pub(super) fn evaluate_at_terms<R: Ring>(
        &self,
        ring: &R,
        point: &[Laurent<R::Element>],
    ) -> Option<Laurent<R::Element>> {
        let (vectors, factors): (Vec<_>, Vec<_>) =
            point.iter().map(|term| (term.exponents_at(0), term.coefficient_at(0).clone())).unzip();
        let variable = |v: &Exponents| {
            v.split_last()
                .filter(|(e, before)| **e == 1 && before.iter().all(|&e| e == 0))
                .map(|_| v.len() - 1)
        };
        let renaming: Option<Vec<usize>> = vectors.iter().map(variable).try_into_vec();
        if let Some(renaming) =
            renaming.filter(|r| r.is_sorted_by(|a, b| a < b) && r.len() >= self.shape.variables as usize)
            && factors.iter().all(|c| ring.is_one(c))
        {
            return Some(ring.integer_polynomial(self.clone()).renamed(&renaming));
        }
        let mut powers = Powers { ring, point: &factors, known: HashMap::default() };
        let mut builder = Builder::default();
        let length = vectors.iter().map(Exponents::len).max().unwrap_or(0);
        for (exponents, n) in self.terms() {
            let (mut image, mut c) = (Exponents::from_elem(0, length), ring.integer(n));
            for (variable, &e) in exponents.iter().enumerate().filter(|&(_, &e)| e != 0) {
                for (total, &step) in image.iter_mut().zip(vectors.get(variable)?) {
                    *total = budget::or_refuse(limits::exponent(
                        i64::from(*total) + i64::from(e) * i64::from(step),
                    ));
                }
                if !ring.is_one(&factors[variable]) {
                    c = ring.mul(&c, powers.get(variable, e)?);
                }
            }
            builder.push(&image, c);
        }
        Some(builder.finish(ring))
    }
}
