//! ω, the scalar products and skewing.

use itertools::Itertools;
use polytower_bases::littlewood_richardson;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Result, Ring, ZZ, budget};

use super::SymmetricFunction;
use crate::classical::Classical;
use crate::conversion::Expansion;
use crate::families::{Factor, ratio};
use crate::parameters::Point;
use crate::partition::factorial;
use crate::terms::{
    Terms, Vector, bilinear_image, coefficient, components, conjugated, decomposed, mapped, quotient,
};
use crate::{ANY_LENGTH, Integral, Partition};

impl<R: Ring> SymmetricFunction<R> {
    /// The involution that sends p_k to (−1)^(k−1) p_k. The coefficients stay.
    pub fn omega(&self) -> Result<Self> {
        let ring = self.base();
        budget::guard(|| {
            let exchanged = |basis| Expansion::new(ring, basis, self.terms.to_vec());
            let signed =
                |cycles: &Partition, c: &_| Ok(if cycles.is_odd() { ring.neg(c) } else { c.clone() });
            let image = match self.classical() {
                Some(Classical::PowerSum) => return Ok(self.basis.wrap(mapped(ring, &self.terms, &signed)?)),
                Some(Classical::Complete) => exchanged(Classical::Elementary),
                Some(Classical::Elementary) => exchanged(Classical::Complete),
                _ => {
                    let f = self.rewritten(Classical::Schur, ANY_LENGTH)?;
                    Expansion { terms: conjugated(f.terms), ..f }
                }
            };
            self.basis.collect(image, ANY_LENGTH)
        })
    }

    /// The two without the degrees that only one has.
    fn in_common_degrees(&self, other: &Self) -> Result<[Self; 2]> {
        self.basis.require_ring_of(other)?;
        Ok([(self, other), (other, self)].map(|(f, g)| {
            let degrees = components(&g.terms).map(|(n, _)| n).into_vec();
            f.filtered(|shape| degrees.binary_search(&shape.size()).is_ok())
        }))
    }

    /// Hall's scalar product, for which the Schur functions are orthonormal.
    pub fn scalar(&self, other: &Self) -> Result<R::Element> {
        let (ring, [mut f, mut g]) = (self.base(), self.in_common_degrees(other)?);
        if g.classical().is_none() || f.classical() == Some(Classical::PowerSum) {
            std::mem::swap(&mut f, &mut g);
        }
        // Monomials and power sums are read off where they are at hand; otherwise Schur functions are cheapest.
        let is_in_monomials =
            f.basis.family().vanishes_when_long() && f.classical() != Some(Classical::Schur);
        let [own, dual] = match g.classical() {
            Some(Classical::Complete) if is_in_monomials => [Classical::Complete, Classical::Monomial],
            Some(Classical::PowerSum) if f.classical() == g.classical() => [Classical::PowerSum; 2],
            _ => [Classical::Schur; 2],
        };
        budget::guard(|| {
            let g = if g.classical() == Some(own) {
                g.basis.expansion(&g.terms, ANY_LENGTH)?
            } else {
                g.rewritten(own, ANY_LENGTH)?
            };
            let f = f.rewritten(
                dual,
                crate::terms::longest(&g.terms).max(if own == Classical::PowerSum { ANY_LENGTH } else { 0 }),
            )?;
            let pairs = g.terms.iter().filter_map(|(shape, c)| Some((c, coefficient(&f.terms, shape)?)));
            Ok(ring.product(&[&f.scale, &g.scale, &ring.dot(&pairs.into_vec())]))
        })
    }

    /// Macdonald's scalar product, for which the p_λ are orthogonal, of norm z_λ Π (1 − q^λ_i)/(1 − t^λ_i).
    pub fn scalar_qt(&self, other: &Self, q: &R::Element, t: &R::Element) -> Result<R::Element> {
        let (ring, [f, g]) = (self.base(), self.in_common_degrees(other)?);
        let point = Point { ring, values: &[q.clone(), t.clone()], subject: &|| "the scalar product".into() };
        budget::guard(|| {
            let mut summands = Vec::new();
            for (n, _) in components(&f.terms) {
                let (f, g) = (f.homogeneous_component(n), g.homogeneous_component(n));
                let is_regular = ring.inverse(&ring.integer(&factorial(n))).is_some()
                    && point.product(&ratio(Vec::new(), factorial_in_t(n)))?.is_some();
                summands.push(if is_regular {
                    f.by_power_sums(&g, &point)?
                } else {
                    f.over_integers(&g, n, &point)?
                });
            }
            Ok(ring.sum(summands))
        })
    }

    fn by_power_sums(&self, other: &Self, point: &Point<R>) -> Result<R::Element> {
        let ring = self.base();
        let (f, g) = (
            self.rewritten(Classical::PowerSum, ANY_LENGTH)?,
            other.rewritten(Classical::PowerSum, ANY_LENGTH)?,
        );
        let mut summands = Vec::new();
        for (cycles, a, b) in
            f.terms.iter().filter_map(|(cycles, a)| Some((cycles, a, coefficient(&g.terms, cycles)?)))
        {
            let [above, below] = binomials(cycles);
            let inverse = ring.inverse(&ring.integer(&cycles.centralizer())).unwrap_or_else(|| ring.zero());
            summands.push((ring.product(&[a, b, &inverse]), point.fraction(&ratio(above, below))?));
        }
        let sum = ring.dot(&summands.iter().map(|(a, b)| (a, b)).into_vec());
        Ok(ring.product(&[&f.scale, &g.scale, &sum]))
    }

    /// Where a denominator vanishes: the products of integer vectors are polynomials over (t; t)_n.
    fn over_integers(&self, other: &Self, n: usize, point: &Point<R>) -> Result<R::Element> {
        let ring = self.base();
        let parts = |f: &Self| -> Result<_> {
            let Expansion { basis, terms, scale } = f.basis.expansion(&f.terms, ANY_LENGTH)?;
            let products =
                |vector| f.basis.tables().converted(&vector, [basis, Classical::PowerSum], ANY_LENGTH);
            let parts = decomposed(ring, &terms)
                .into_iter()
                .map(|(c, vector)| (ring.mul(&c, &scale), products(vector)));
            Ok(parts.into_vec())
        };
        let (left, right, mut summands) = (parts(self)?, parts(other)?, Vec::new());
        let denominator = ratio(Vec::new(), factorial_in_t(n));
        for ((a, u), (b, v)) in left.iter().cartesian_product(&right) {
            let numerator = vec![(Partition::default(), numerator_of_product(u, v, n))];
            summands.extend(
                point.fractions(numerator, &denominator)?.iter().map(|(_, c)| ring.product(&[a, b, c])),
            );
        }
        Ok(ring.sum(summands))
    }

    /// The adjoint of the product with `g`, for Hall's scalar product.
    pub fn skew_by(&self, g: &Self) -> Result<Self> {
        self.basis.require_ring_of(g)?;
        let ring = self.base();
        budget::guard(|| {
            let f = self.rewritten(Classical::Schur, ANY_LENGTH)?;
            let g = g.truncate(crate::terms::degree(&f.terms) + 1);
            let g = g.rewritten(Classical::Schur, crate::terms::longest(&f.terms))?;
            let terms: Terms<_> = bilinear_image(ring, &f.terms, &g.terms, &|outer, inner| {
                if outer.contains_shape(inner) {
                    littlewood_richardson::skew(outer, inner)
                } else {
                    Vec::new()
                }
            });
            self.like(terms, ring.mul(&f.scale, &g.scale))
        })
    }
}

/// The 1 − q^k and the 1 − t^k, for the parts k.
fn binomials(cycles: &Partition) -> [Vec<Factor>; 2] {
    [[1, 0], [0, 1]].map(|[a, b]| cycles.iter().map(|k| Factor::one_minus([a * k, b * k])).into_vec())
}

/// The factors of (t; t)_n.
fn factorial_in_t(n: usize) -> Vec<Factor> {
    (1..=n as u32).map(|k| Factor::one_minus([0, k])).into_vec()
}

/// (t; t)_n times Macdonald's product of two integral functions, from their Hall products with the power sums.
fn numerator_of_product(u: &Vector, v: &Vector, n: usize) -> Integral {
    let order = factorial(n);
    let times = |product: Integral, factor: Factor| product.mul(&ZZ, &factor.polynomial());
    let common = factorial_in_t(n).into_iter().fold(Laurent::constant(&ZZ, Integer::ONE), times);
    let term = |(cycles, a): &(Partition, Integer)| {
        let (weight, [above, below]) = (a * coefficient(v, cycles)?, binomials(cycles));
        let cofactor =
            below.iter().try_fold(common.clone(), |rest, factor| rest.divide(&ZZ, &factor.polynomial()))?;
        Some(
            above
                .into_iter()
                .fold(cofactor, times)
                .scale(&ZZ, &(weight * quotient(&order, &cycles.centralizer()))),
        )
    };
    Laurent::sum(&ZZ, u.iter().filter_map(term)).into_mapped(|c| quotient(&c, &order))
}
