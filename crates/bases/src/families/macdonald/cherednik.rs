//! Cherednik's operators, whose common eigenvectors are the polynomials E.

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Error, ErrorKind, Exponents, Laurent, Result, Ring, budget};

use super::power;
use super::recursion::{Variant, hecke_combination};
use crate::catalogue::MACDONALD_E;
use crate::operator::Root;
use crate::terms::padded;
use crate::{Polynomial, Terms};

impl<R: Ring> Polynomial<R> {
    /// Cherednik's operator in [`nb_variables`](Self::nb_variables) variables. It multiplies `E[v]` by
    /// `q^(v_i) t^(−a)`, where `a` counts the entries of `v` that are greater than `v_i`, or equal and later.
    ///
    /// The result is in the same basis where that spans it.
    pub fn cherednik(&self, i: usize, q: &R::Element, t: &R::Element) -> Result<Self> {
        let (basis, n) = (self.basis(), self.nb_variables());
        if !(1..=n).contains(&i) {
            return Err(Error::invalid(format!(
                "the index {i} is out of range for a Cherednik operator in {n} variables; \
                 change_nb_variables sets their number"
            )));
        }
        let operator = Cherednik { ring: basis.base(), n, q, t };
        budget::guard(|| {
            if basis.entry() == Some(&MACDONALD_E) && basis.parameters().iter().eq([q, t]) {
                return Ok(self.with_coordinates(operator.on_eigenvectors(self.coordinates(), i)?));
            }
            let monomials = self.expand()?;
            basis.convert_if_in_span(
                monomials.with_coordinates(operator.on_monomials(monomials.coordinates(), i)?),
            )
        })
    }
}

struct Cherednik<'a, R: Ring> {
    ring: &'a R,
    n: usize,
    q: &'a R::Element,
    t: &'a R::Element,
}

impl<R: Ring> Cherednik<'_, R> {
    fn on_eigenvectors(&self, f: &Terms<R>, i: usize) -> Result<Terms<R>> {
        let last = self.n as i64 - 1;
        self.map_terms(f, |v| [v[i - 1].into(), Variant::Homogeneous.rank(v, i - 1) - last])
    }

    /// `t^(1−n) (t/T_i) ⋯ (t/T_{n−1}) ω T_1 ⋯ T_{i−1}`, with `T = t s + (1 − t) π̂` and
    /// `ω f = f(q x_n, x_1, …, x_{n−1})`.
    fn on_monomials(&self, f: &Terms<R>, i: usize) -> Result<Terms<R>> {
        let (ring, n) = (self.ring, self.n);
        let generator = |f: Terms<R>, j: usize, is_inverse: bool| {
            let difference = ring.sub(&ring.one(), self.t);
            let own = if is_inverse { difference.clone() } else { ring.zero() };
            hecke_combination(ring, &f, Root::type_a(j), &[difference, own, self.t.clone()])
        };
        let rotated = self.map_terms(&(1..i).rev().fold(f.clone(), |f, j| generator(f, j, false)), |v| {
            v.rotate_left(1);
            [v[n - 1].into(), 1 - n as i64]
        })?;
        Ok((i..n).rev().fold(rotated, |f, j| generator(f, j, true)))
    }

    /// Changes each index by `change`, which gives the exponents of q and t to multiply by.
    fn map_terms(&self, f: &Terms<R>, change: impl Fn(&mut Exponents) -> [i64; 2]) -> Result<Terms<R>> {
        let (ring, mut known) = (self.ring, HashMap::default());
        let power = |name: &str, value: &R::Element, exponent| {
            power(ring, value, exponent).ok_or_else(|| {
                let kind =
                    if ring.is_zero(value) { ErrorKind::DivisionByZero } else { ErrorKind::NotDivisible };
                let value = ring.expression(value).abridged();
                Error::new(
                    kind,
                    format!("pole: Cherednik's operator divides by {name}, and {value} is not invertible"),
                )
            })
        };
        let image = |(v, c): (Exponents, &R::Element)| {
            let mut v = padded(v, self.n);
            let [a, b] = change(&mut v);
            let monomial = || Ok(ring.mul(&power("q", self.q, a)?, &power("t", self.t, b)?));
            let monomial: &Result<_> = known.entry([a, b]).or_insert_with(monomial);
            Ok((v, ring.mul(c, monomial.as_ref().map_err(Clone::clone)?)))
        };
        Ok(Laurent::from_terms(ring, f.terms().map(image).try_into_vec()?))
    }
}
