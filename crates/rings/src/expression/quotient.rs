//! Quotients whose text can be read back within the limit on exponents.

use super::Node;
use crate::limits::MAX_EXPONENT;
use crate::vectors::IntoVec;

/// A higher power is never written as a repeated division.
const MOST_REPEATS: i64 = 1 << 12;

impl Node {
    /// `self / denominator`. A reader multiplies a denominator out, so if an exponent would then be
    /// too large, its monomial divides first: `1/q^2147483647/(1 - q)`.
    pub(super) fn readable_quotient(self, denominator: Self) -> Self {
        let quotient = |above, below| Self::Quotient(Box::new((above, below)));
        // A numerator wider than the limit has no gcds, so its denominator must be known factor by factor.
        if matches!(denominator, Self::Product(_) | Self::Power(..))
            && let (low @ ..0, high) = self.exponent_range()
            && high.abs_diff(low) > u64::from(MAX_EXPONENT.unsigned_abs())
        {
            return denominator.into_factors().into_iter().fold(self, quotient);
        }
        let is_too_high =
            |counts: &dyn Fn(&str) -> bool| denominator.degree(counts) > i64::from(MAX_EXPONENT);
        match &denominator {
            Self::Product(factors)
                if is_too_high(&|_| true)
                    && factors
                        .iter()
                        .filter_map(Self::variable)
                        .any(|own| is_too_high(&|name| name == own)) =>
            {
                let (monomial, others) = factors.iter().cloned().partition(|f| f.variable().is_some());
                let product = |factors: Vec<Self>| factors.into_iter().reduce(Self::times);
                [monomial, others].into_iter().filter_map(product).fold(self, quotient)
            }
            _ => quotient(self, denominator),
        }
    }

    /// The factors of a product, each as often as it occurs.
    fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Product(factors) => factors.into_iter().flat_map(Self::into_factors).into_vec(),
            Self::Power(base, n @ 2..=MOST_REPEATS) if base.variable().is_none() => vec![*base; n as usize],
            other => vec![other],
        }
    }

    /// The least and the greatest exponent that is written, counting 1 for none.
    fn exponent_range(&self) -> (i64, i64) {
        crate::budget::spend(1);
        let join = |a: (i64, i64), b: (i64, i64)| (a.0.min(b.0), a.1.max(b.1));
        match self {
            Self::Sum(terms) => terms.iter().map(|term| term.node.exponent_range()).fold((1, 1), join),
            Self::Product(factors) => factors.iter().map(Self::exponent_range).fold((1, 1), join),
            Self::Power(_, n) => join((*n, *n), (1, 1)),
            _ => (1, 1),
        }
    }

    /// The symbol that this is a power of.
    fn variable(&self) -> Option<&str> {
        match self {
            Self::Symbol(name) => Some(name),
            Self::Power(base, _) => base.variable(),
            _ => None,
        }
    }

    /// A bound on the degree in the symbols that count.
    fn degree(&self, counts: &dyn Fn(&str) -> bool) -> i64 {
        crate::budget::spend(1);
        match self {
            Self::Symbol(name) => counts(name).into(),
            Self::Sum(terms) => terms.iter().map(|term| term.node.degree(counts)).max().unwrap_or(0),
            Self::Product(factors) => factors.iter().map(|f| f.degree(counts)).fold(0, i64::saturating_add),
            Self::Quotient(parts) => parts.0.degree(counts),
            Self::Power(base, n) => base.degree(counts).saturating_mul(*n),
            _ => 0,
        }
    }
}
