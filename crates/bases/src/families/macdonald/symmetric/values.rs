//! The values of P at a point.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Exponents, Result, Ring, budget};

use super::binomials::{Binomials, are_regular};
use super::{Symmetric, orbits, reserve_for};
use crate::Terms;
use crate::terms::{degree, padded};

impl<R: Ring> Symmetric<R> {
    /// The value of a combination at a point with `n` coordinates.
    pub(super) fn value(&self, ring: &R, f: &Terms<R>, point: &[R::Element]) -> Result<R::Element> {
        let (t, n) = (&self.parameters.values[1], point.len());
        let follows = |a: &R::Element, b: &R::Element| ring.mul(a, t) == *b;
        let start = match point.is_sorted_by(follows) {
            true => point.first(),
            false => point.last().filter(|_| point.is_sorted_by(|a, b| follows(b, a))),
        };
        let closed = start.and_then(|start| {
            let term = |(shape, c): (Exponents, _)| {
                reserve_for(&padded(shape.clone(), n));
                let scale = ring.pow(start, degree(&shape).unsigned_abs());
                Some(ring.product(&[c, &scale, &self.at_powers_of_t(ring, &shape, n)?]))
            };
            f.terms().map(term).try_into_vec()
        });
        match closed {
            Some(values) => Ok(ring.sum(values)),
            None => Ok(orbits::value(ring, &self.orbits(ring, f, n)?, point)),
        }
    }

    /// The value at `1, t, …, t^(n−1)` (Macdonald 1995, VI.6.11′); `None` if the element may have a pole.
    fn at_powers_of_t(&self, ring: &R, shape: &[i32], n: usize) -> Option<R::Element> {
        let floor = shape.get(n - 1).copied().unwrap_or(0);
        let shape = shape.iter().map(|part| part - floor).take_while(|&part| part > 0).into_vec();
        let (parameters, mut product) = (&self.parameters.values, Binomials::default());
        if !are_regular(
            ring,
            parameters,
            shape.len(),
            shape.first().map_or(0, |part| part.unsigned_abs().into()),
        ) {
            return None;
        }
        let mut power = u64::from(floor.unsigned_abs()) * (n * (n - 1) / 2) as u64;
        for (row, column) in
            shape.iter().enumerate().flat_map(|(row, &part)| (0..part).map(move |j| (row, j)))
        {
            budget::spend(16);
            let height = shape.partition_point(|&part| part > column);
            product.multiply(column.unsigned_abs().into(), (n - row) as u64, 1);
            product.multiply(shape[row].abs_diff(column + 1).into(), (height - row) as u64, -1);
            power += row as u64;
        }
        Some(ring.mul(&product.value(ring, parameters)?, &ring.pow(&parameters[1], power)))
    }
}
