//! The operators that the modified Macdonald functions diagonalize, and LLT polynomials.
//!
//! They are polynomial in q and t, so they are computed over Z and hold at every value of the parameters.

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Result, Ring, ZZ, budget, limits};

use super::SymmetricFunction;
use crate::classical::Classical;
use crate::classical::characters::require_table;
use crate::classical::plethysm::cleared_power_sums;
use crate::conversion::Expansion;
use crate::parameters::Point;
use crate::terms::{Terms, Vector, combination, components, decomposed, mapped, quotient};
use crate::{ANY_LENGTH, Integral, Partition, SymmetricFamily, SymmetricFunctions, eigen, llt};

/// The eigenvalue of each H̃.
type Eigenvalue<'a> = &'a dyn Fn(&Partition) -> Result<Integral>;
/// A function as a combination of integer sums of Schur functions, each of one degree.
type Parts<E> = Vec<(E, Vector)>;

impl<R: Ring> SymmetricFunction<R> {
    /// ∇ to any integer power. It multiplies H̃_μ by the product of the weights q^(j−1) t^(i−1) of its cells.
    pub fn nabla(&self, power: i64, q: &R::Element, t: &R::Element) -> Result<Self> {
        let eigenvalue = |shape: &Partition| {
            let [a, b] =
                shape.moments().map(|moment| limits::exponent((moment as i64).saturating_mul(power)));
            Ok(Laurent::term(&[a?, b?], Integer::ONE))
        };
        budget::guard(|| self.diagonal(&[(self.base().one(), &eigenvalue)], [q, t]))
    }

    /// Δ_g, which multiplies H̃_μ by `g[B_μ]`, where B_μ is the sum of the weights of its cells.
    pub fn delta(&self, g: &Self, q: &R::Element, t: &R::Element) -> Result<Self> {
        self.delta_at(g, 0, [q, t])
    }

    /// Δ′_g, which multiplies H̃_μ by `g[B_μ − 1]`.
    pub fn delta_prime(&self, g: &Self, q: &R::Element, t: &R::Element) -> Result<Self> {
        self.delta_at(g, -1, [q, t])
    }

    fn delta_at(&self, g: &Self, shift: i32, parameters: [&R::Element; 2]) -> Result<Self> {
        self.basis.require_ring_of(g)?;
        budget::guard(|| {
            let Expansion { basis, terms, scale } = g.basis.expansion(&g.terms, ANY_LENGTH)?;
            let parts = decomposed(self.base(), &terms).into_iter().map(|(c, vector)| {
                let cleared = cleared_power_sums(basis, &vector);
                (self.base().mul(&c, &scale), move |shape: &Partition| Ok(at_cells(&cleared, shape, shift)))
            });
            let parts = parts.into_vec();
            self.diagonal(
                &parts.iter().map(|(c, value)| (c.clone(), value as Eigenvalue)).into_vec(),
                parameters,
            )
        })
    }

    /// Θ_g f = Π(g[X/((1 − q)(1 − t))] · Π⁻¹f), where Π multiplies H̃_μ by the product of 1 − weight over all
    /// its cells but the first. On a constant it is the product with the constant term of g.
    pub fn theta(&self, g: &Self, q: &R::Element, t: &R::Element) -> Result<Self> {
        self.basis.require_ring_of(g)?;
        let (ring, values) = (self.base(), [q.clone(), t.clone()]);
        let point = Point { ring, values: &values, subject: &|| "theta".into() };
        budget::guard(|| {
            let [f, factors] = [self, g].map(|f| f.filtered(|shape| !shape.is_empty()));
            let mut rows = Vec::new();
            if !f.is_empty() && !factors.is_empty() {
                require_table(f.degree()? + factors.degree()?);
                for (f, (c, g)) in f.parts()?.iter().cartesian_product(&factors.parts()?.concat()) {
                    let images =
                        eigen::theta(self.basis.tables(), &f.iter().map(|(_, v)| v.clone()).into_vec(), g)?;
                    for ((d, _), image) in f.iter().zip(images) {
                        rows.push((ring.mul(c, d), point.values(image)?));
                    }
                }
            }
            self.like(combination(ring, rows), ring.one())?.try_add(&self.scale(&g.coefficient([])?)?)
        })
    }

    /// One list for each degree, with as few vectors as its basis allows.
    fn parts(&self) -> Result<Vec<Parts<R::Element>>> {
        let (ring, tables) = (self.base(), self.basis.tables());
        let Expansion { basis, terms, scale } = self.basis.expansion(&self.terms, ANY_LENGTH)?;
        let part = |(c, vector)| {
            (ring.mul(&c, &scale), tables.converted(&vector, [basis, Classical::Schur], ANY_LENGTH))
        };
        Ok(components(&terms)
            .map(|(_, terms)| decomposed(ring, terms).into_iter().map(part).into_vec())
            .into_vec())
    }

    /// A combination of diagonal operators.
    fn diagonal(&self, operators: &[(R::Element, Eigenvalue)], [q, t]: [&R::Element; 2]) -> Result<Self> {
        let (ring, values) = (self.base(), [q.clone(), t.clone()]);
        let point = Point { ring, values: &values, subject: &|| "this power of nabla".into() };
        let on_element = |shape: &Partition, c: &R::Element| {
            let values =
                operators.iter().map(|(_, eigenvalue)| point.value(&eigenvalue(shape)?)).try_into_vec()?;
            Ok(ring.mul(c, &ring.dot(&operators.iter().map(|(c, _)| c).zip(&values).into_vec())))
        };
        if self.basis.family() == SymmetricFamily::MacdonaldHt && self.basis.parameters() == values {
            return Ok(self.basis.wrap(mapped(ring, &self.terms, &on_element)?));
        }
        require_table(crate::terms::degree(&self.terms));
        let mut rows: Vec<(_, Terms<_>)> =
            vec![(ring.one(), mapped(ring, &self.truncate(1).terms, &on_element)?)];
        rows.retain(|(_, constant)| !constant.is_empty());
        for (f, (c, eigenvalue)) in
            self.filtered(|shape| !shape.is_empty()).parts()?.iter().cartesian_product(operators)
        {
            let vectors = f.iter().map(|(_, vector)| vector.clone()).into_vec();
            for ((d, _), image) in f.iter().zip(eigen::diagonal(self.basis.tables(), &vectors, eigenvalue)?) {
                rows.push((ring.mul(c, d), point.values(image)?));
            }
        }
        self.like(combination(ring, rows), ring.one())
    }
}

/// g[B_μ + shift], for a multiple of g in power sums and its multiplier.
fn at_cells((power_sums, multiplier): &(Vector, Integer), shape: &Partition, shift: i32) -> Integral {
    let cells = shape.cells();
    let power_sum = |k: u32| {
        let exponent = |e: u32| budget::or_refuse(limits::exponent(i64::from(e) * i64::from(k)));
        let weights = cells.iter().map(|cell| ([cell.column, cell.row].map(exponent), Integer::ONE));
        Laurent::from_terms(&ZZ, weights.chain([([0, 0], shift.into())]))
    };
    let term = |(cycles, c): &(Partition, Integer)| {
        cycles.iter().fold(Laurent::constant(&ZZ, c.clone()), |product, &k| product.mul(&ZZ, &power_sum(k)))
    };
    Laurent::sum(&ZZ, power_sums.iter().map(term)).into_mapped(|c| quotient(&c, multiplier))
}

impl<R: Ring> SymmetricFunctions<R> {
    /// The LLT polynomial of some skew shapes, each an outer and an inner partition, in the Schur basis: the sum
    /// of q^inv x^T over their semistandard fillings, as Haglund, Haiman and Loehr (2005) define it.
    pub fn llt(&self, shapes: &[(Partition, Partition)], q: &R::Element) -> Result<SymmetricFunction<R>> {
        let ring = self.base_ring();
        let point = Point { ring, values: std::slice::from_ref(q), subject: &|| "the LLT polynomial".into() };
        budget::guard(|| {
            let (monomials, rows) = llt::in_monomials(shapes)?;
            self.schur().collect(Expansion::new(ring, Classical::Monomial, point.values(monomials)?), rows)
        })
    }
}
