//! Sums of geometric sequences: their ratios, and their first terms.

use super::{FiniteField, univariate};
use crate::budget;

/// The shortest linear recurrence of a growing sequence, by the Berlekamp–Massey algorithm.
#[derive(Clone)]
pub(super) struct Recurrence {
    pub(super) values: Vec<u64>,
    /// One coefficient more than the order; the first is 1.
    connection: Vec<u64>,
    /// The connection before the order last grew, over the error that made it grow.
    previous: Vec<u64>,
    since_growth: usize,
}

impl Recurrence {
    pub(super) fn new() -> Self {
        Self { values: Vec::new(), connection: vec![1], previous: vec![1], since_growth: 0 }
    }

    pub(super) fn push(&mut self, field: &FiniteField, value: u64) {
        self.values.push(value);
        self.since_growth += 1;
        let error = field.dot(&self.connection, self.values.iter().rev());
        if error == 0 {
            return;
        }
        let order = self.connection.len() - 1;
        let outgrown = (2 * order < self.values.len()).then(|| self.connection.clone());
        self.connection.resize(order.max(self.values.len() - order) + 1, 0);
        budget::spend(self.previous.len());
        for (c, &d) in self.connection[self.since_growth..].iter_mut().zip(&self.previous) {
            *c = field.sub(*c, field.mul(error, d));
        }
        if let Some(outgrown) = outgrown {
            self.previous = univariate::scale(field, outgrown, field.inverse(error));
            self.since_growth = 0;
        }
    }

    /// Whether it has predicted two values beyond those that determine it.
    pub(super) fn is_settled(&self) -> bool {
        self.values.len() >= 2 * self.connection.len()
    }

    /// The monic polynomial whose roots are the ratios.
    pub(super) fn characteristic_polynomial(&self) -> Vec<u64> {
        self.connection.iter().rev().copied().collect()
    }
}

/// The transposed Vandermonde system `Σ_i a_i · ratio_i^j = value_j`.
pub(super) struct Vandermonde {
    ratios: Vec<u64>,
    vanishing: Vec<u64>,
    /// One over the derivative of `vanishing` at each ratio.
    weights: Vec<u64>,
}

impl Vandermonde {
    /// The system of these ratios, if they are distinct.
    pub(super) fn new(field: &FiniteField, ratios: Vec<u64>) -> Option<Self> {
        let vanishing = univariate::with_roots(field, ratios.iter().copied());
        let derivative = univariate::derivative(field, &vanishing);
        let slopes = ratios.iter().map(|&ratio| univariate::evaluate(field, &derivative, ratio));
        let weights =
            slopes.map(|slope| (slope != 0).then(|| field.inverse(slope))).collect::<Option<_>>()?;
        Some(Self { ratios, vanishing, weights })
    }

    pub(super) fn len(&self) -> usize {
        self.ratios.len()
    }

    /// The solution, if it also fits the next value: there must be more values than ratios.
    pub(super) fn solve(&self, field: &FiniteField, values: &[u64]) -> Option<Vec<u64>> {
        if field.dot(&self.vanishing, values) != 0 {
            return None;
        }
        let numerator: Vec<_> = (1..=self.len()).map(|k| field.dot(&self.vanishing[k..], values)).collect();
        let residue = |(&ratio, &weight)| field.mul(univariate::evaluate(field, &numerator, ratio), weight);
        Some(self.ratios.iter().zip(&self.weights).map(residue).collect())
    }
}
