//! Sums of geometric sequences: their ratios, and their first terms.

use super::{ImageField, Residue, univariate};
use crate::vectors::IntoVec;

/// The shortest linear recurrence of a growing sequence, by the Berlekamp–Massey algorithm.
#[derive(Clone)]
pub(super) struct Recurrence<V> {
    pub(super) values: Vec<V>,
    /// One coefficient more than the order; the first is 1.
    connection: Vec<V>,
    /// The connection before the order last grew, over the error that made it grow.
    previous: Vec<V>,
    since_growth: usize,
}

impl<V: Residue> Recurrence<V> {
    pub(super) fn new() -> Self {
        Self { values: Vec::new(), connection: vec![V::ONE], previous: vec![V::ONE], since_growth: 0 }
    }

    pub(super) fn push(&mut self, field: &impl ImageField<Value = V>, value: V) {
        self.values.push(value);
        self.since_growth += 1;
        let error = field.dot(&self.connection, self.values.iter().rev());
        if error.is_zero() {
            return;
        }
        let order = self.connection.len() - 1;
        let outgrown = (2 * order < self.values.len()).then(|| self.connection.clone());
        self.connection.resize(order.max(self.values.len() - order) + 1, V::ZERO);
        field.add_row(&mut self.connection[self.since_growth..], &field.neg(&error), &self.previous);
        if let Some(outgrown) = outgrown {
            self.previous = univariate::scale(field, outgrown, &field.inverse(&error));
            self.since_growth = 0;
        }
    }

    /// Whether it has predicted two values beyond those that determine it.
    pub(super) fn is_settled(&self) -> bool {
        self.values.len() >= 2 * self.connection.len()
    }

    /// The monic polynomial whose roots are the ratios.
    pub(super) fn characteristic_polynomial(&self) -> Vec<V> {
        self.connection.iter().rev().cloned().into_vec()
    }
}

/// The transposed Vandermonde system `Σ_i a_i · ratio_i^j = value_j`.
pub(super) struct Vandermonde<V> {
    ratios: Vec<V>,
    vanishing: Vec<V>,
    /// One over the derivative of `vanishing` at each ratio.
    weights: Vec<V>,
}

impl<V: Residue> Vandermonde<V> {
    /// The system of these ratios, if they are distinct.
    pub(super) fn new(field: &impl ImageField<Value = V>, ratios: Vec<V>) -> Option<Self> {
        let vanishing = univariate::with_roots(field, &ratios);
        let derivative = univariate::derivative(field, &vanishing);
        let slopes = ratios.iter().map(|ratio| univariate::evaluate(field, &derivative, ratio));
        let weights = slopes.map(|slope| (!slope.is_zero()).then(|| field.inverse(&slope))).try_into_vec()?;
        Some(Self { ratios, vanishing, weights })
    }

    pub(super) fn len(&self) -> usize {
        self.ratios.len()
    }

    /// The solution, if it also fits the next value: there must be more values than ratios.
    pub(super) fn solve(&self, field: &impl ImageField<Value = V>, values: &[V]) -> Option<Vec<V>> {
        if !field.dot(&self.vanishing, values).is_zero() {
            return None;
        }
        let numerator = (1..=self.len()).map(|k| field.dot(&self.vanishing[k..], values)).into_vec();
        let residue = |(ratio, weight)| field.mul(&univariate::evaluate(field, &numerator, ratio), weight);
        Some(self.ratios.iter().zip(&self.weights).map(residue).into_vec())
    }
}
