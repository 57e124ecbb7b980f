//! From a non-symmetric element over Q(q, t) to the user's ring and parameters.

use std::sync::Mutex;

use itertools::Itertools;
use polytower_rings::internal::parallel::{self, lock};
use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Integer, Laurent, Result, Ring, ZZ, budget};

use super::Parameters;
use super::symbolic::Generic;
use crate::Terms;

/// Each coefficient is reduced and mapped in one go, so that its forms on the way stay in the CPU cache.
pub(super) fn monomials<R: Ring>(
    ring: &R,
    parameters: &Parameters<R::Element>,
    mut generic: Generic,
) -> Result<Terms<R>> {
    let inverses = generic.factors().map(|factor| parameters.inverse(ring, &factor)).into_vec();
    // Many coefficients have the same denominator.
    let known = Mutex::new(HashMap::<Vec<usize>, R::Element>::default());
    let denominator_inverse = |positions: Vec<usize>| -> Result<R::Element> {
        if let Some(inverse) = lock(&known).get(&positions) {
            return Ok(inverse.clone());
        }
        let factors = positions.iter().map(|&i| inverses[i].as_ref().map_err(Clone::clone)).try_into_vec()?;
        let inverse = ring.product(&factors);
        lock(&known).insert(positions, inverse.clone());
        Ok(inverse)
    };
    let stays_reduced = ring.are_independent(&parameters.values);
    let steps = 4 * generic.weight();
    let values = parallel::map(std::mem::take(&mut generic.terms), steps, |(monomial, entries)| {
        let (numerator, positions) = generic.reduced(&monomial, entries);
        let inverse = denominator_inverse(positions)?;
        let c = match stays_reduced {
            true => ring.reduced_fraction(Box::new(numerator), &parameters.values, &inverse),
            false => ring.mul(&parameters.evaluate(ring, &numerator.in_parameters())?, &inverse),
        };
        Ok((monomial, c))
    });
    // The first pole in the order of the terms, whichever thread met it.
    values.into_iter().process_results(|terms| Laurent::from_terms(ring, terms))
}

/// The value at a point, with one division. `None` if the ring lacks the inverse of a parameter or of a factor of
/// the common denominator, which single coefficients may not need.
pub(super) fn value<R: Ring>(
    ring: &R,
    parameters: &Parameters<R::Element>,
    generic: &Generic,
    point: &[R::Element],
) -> Option<R::Element> {
    let inverse = |factor| ring.inverse(&ring.evaluate(&factor, &parameters.values)?);
    let inverses = generic.factors().map(inverse).try_into_vec()?;
    parameters.values.iter().try_for_each(|value| ring.inverse(value).map(drop))?;
    let places =
        Laurent::from_terms(&ZZ, generic.terms.iter().map(|(v, _)| v).zip((1_usize..).map(Integer::from)));
    let numerator = |place: &Integer| {
        let numerator = generic.numerator(place.to_i64().unwrap_or(1) as usize - 1);
        budget::or_refuse(parameters.evaluate(ring, &numerator.in_parameters()))
    };
    Some(ring.mul(&places.evaluate(ring, point, &numerator)?, &ring.product(&inverses.iter().into_vec())))
}
