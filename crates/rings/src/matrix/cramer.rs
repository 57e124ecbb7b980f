//! Cramer's rule over any ring whose elements [lift](crate::lift) to polynomials over Q. It is an
//! identity between polynomials, so it is computed over Z and then evaluated in the ring.

use super::bounds::Bounds;
use super::cost::{Estimate, Method};
use super::{bareiss, interpolation, minors};
use crate::fraction::clearing::common_denominator;
use crate::modular::Polynomial;
use crate::vectors::IntoVec;
use crate::{Integer, Laurent, LaurentRing, QQ, Rational, Ring, ZZ, limits};

/// For a matrix `[A | B]` with `A` square: `det A`, and `det A · A⁻¹ B`.
pub(super) struct Cramer<E> {
    pub(super) determinant: E,
    /// Row `i` has the determinants of `A` with a column of `B` in place of column `i`.
    pub(super) numerators: Vec<Vec<E>>,
}

/// A matrix with some rows and no fewer columns, and the cheapest way to its minors.
pub(super) struct Plan<'a, R: Ring> {
    ring: &'a R,
    point: Vec<R::Element>,
    system: System,
}

impl<'a, R: Ring> Plan<'a, R> {
    pub(super) fn new(ring: &'a R, rows: &[Vec<R::Element>]) -> Option<Self> {
        let lift = ring.as_polynomials(&rows.iter().flatten().into_vec())?;
        let system = System::new(&lift.polynomials, rows.first()?.len(), ring.characteristic());
        Some(Self { ring, point: lift.point, system })
    }

    pub(super) fn method(&self) -> Method {
        self.system.estimate.method
    }

    /// The [cost](super::cost) of the solution in lowest terms, in the units of operations on fractions.
    pub(super) fn cost_in_lowest_terms(&self) -> f64 {
        self.system.estimate.in_lowest_terms
    }

    /// `None` if the work is better done in the ring itself.
    pub(super) fn determinant(&self) -> Option<R::Element> {
        let scale = self.system.scales.iter().map(|scale| self.ring.inverse(&self.ring.integer(scale)));
        let factors = scale.chain([Some(self.cramer()?.determinant)]).try_into_vec()?;
        Some(self.ring.product(&factors.iter().into_vec()))
    }

    /// The minors, all times one unit. If the determinant is 0, the numerators mean nothing. `None`
    /// if the work is better done in the ring itself.
    pub(super) fn cramer(&self) -> Option<Cramer<R::Element>> {
        let Cramer { determinant, numerators } = self.system.cramer()?;
        let value = |f: Polynomial| self.ring.evaluate(&f, &self.point);
        let numerators = numerators.into_iter().map(|row| row.into_iter().map(value).try_into_vec());
        Some(Cramer { determinant: value(determinant)?, numerators: numerators.try_into_vec()? })
    }
}

/// The part of a plan that does not depend on the ring.
struct System {
    rows: Vec<Vec<Polynomial>>,
    /// The integers other than 1 that rows were multiplied by.
    scales: Vec<Integer>,
    characteristic: Integer,
    bounds: Option<Bounds>,
    estimate: Estimate,
}

impl System {
    fn new(entries: &[Laurent<Rational>], width: usize, characteristic: Integer) -> Self {
        let (mut rows, mut scales) = (Vec::new(), Vec::new());
        for row in entries.chunks(width) {
            let [common, _] = common_denominator(&QQ, row.iter().flat_map(|f| f.coefficients()));
            rows.push(row.iter().map(|f| f.map(&ZZ, |c| QQ.mul(c, &common).numerator().clone())).into_vec());
            scales.extend((!QQ.is_one(&common)).then(|| common.numerator().clone()));
        }
        let bounds = Bounds::new(&rows, &characteristic);
        let estimate = Estimate::new(&rows, bounds.as_ref());
        Self { rows, scales, characteristic, bounds, estimate }
    }

    /// Whether a product of two minors is well within the limits on exponents and integers.
    fn has_room_for_products(&self) -> bool {
        let is_within = |limit: u64, measure: fn(&Polynomial) -> u64| {
            self.rows.iter().filter_map(|row| row.iter().map(measure).max()).sum::<u64>() < limit / 4
        };
        is_within(limits::MAX_EXPONENT as u64, |f| f.shape().bound.into())
            && is_within(limits::MAX_INTEGER_BITS, |f| f.coefficients().map(Integer::bits).max().unwrap_or(0))
    }

    fn cramer(&self) -> Option<Cramer<Polynomial>> {
        let ring = LaurentRing::anonymous(&ZZ);
        match self.estimate.method {
            Method::Interpolation => interpolation::cramer(&self.rows, self.bounds.as_ref()?),
            Method::Minors => Some(minors::cramer(&ring, &self.rows)),
            // Terms that vanish modulo p would all be carried along.
            Method::Bareiss if !self.characteristic.is_zero() => None,
            Method::Bareiss if !self.has_room_for_products() => None,
            Method::Bareiss => Some(match bareiss::row_reduce(&ring, self.rows.clone()) {
                (pivots, found) if pivots.iter().copied().eq(0..self.rows.len()) => found,
                _ => Cramer { determinant: ring.zero(), numerators: Vec::new() },
            }),
        }
    }
}
