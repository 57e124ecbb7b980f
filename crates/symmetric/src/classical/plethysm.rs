//! Plethysm over Z, by ribbon strips. No coefficient on the way is much larger than those of the result.

use polytower_rings::Integer;
use polytower_rings::internal::IntoVec;

use super::strips::Strip;
use super::{Classical, horner, unit};
use crate::partition::factorial;
use crate::terms::{Sum, Vector, conjugated, degree, longest, quotient};
use crate::{ANY_LENGTH, Partition};

/// An inner function g, as a polynomial in the h_r or in the p_r.
pub(crate) struct Inner {
    terms: Vector,
    in_power_sums: bool,
    /// Whether the terms are those of ωg, which has fewer.
    is_conjugate: bool,
}

impl Inner {
    pub(crate) fn new(basis: Classical, g: &[(Partition, Integer)]) -> Self {
        let (terms, is_conjugate) = match basis {
            Classical::PowerSum | Classical::Complete => (g.to_vec(), false),
            Classical::Elementary => (g.to_vec(), true),
            Classical::Schur | Classical::Monomial => {
                let g = basis.to_schur(g, ANY_LENGTH);
                let is_tall = g.iter().all(|(shape, _)| (shape.part(0) as usize) < longest(&g));
                (Classical::Complete.of_schur(if is_tall { conjugated(g) } else { g }, ANY_LENGTH), is_tall)
            }
        };
        Self { terms, in_power_sums: basis == Classical::PowerSum, is_conjugate }
    }

    pub(crate) fn degree(&self) -> usize {
        degree(&self.terms)
    }

    /// f[g] in Schur functions, for f in power sums.
    pub(crate) fn compose(&self, f: &[(Partition, Integer)]) -> Vector {
        let composed = horner(f, &unit(), &|k, vector, sum| self.multiply(k, vector, sum));
        if self.is_conjugate { conjugated(composed) } else { composed }
    }

    /// Adds the product of a vector with p_k[g], or with its image under ω.
    fn multiply(&self, k: u32, vector: &[(Partition, Integer)], sum: &mut Sum) {
        // ω p_k[g] is p_k[ωg], but for the sign (−1)^((k − 1) d) in degree d.
        let signed = |(shape, c): &(Partition, Integer)| {
            let is_negated = self.is_conjugate && k.is_multiple_of(2) && shape.size() % 2 == 1;
            (shape.clone(), if is_negated { -c } else { c.clone() })
        };
        let strip =
            |r| if self.in_power_sums { Strip::power_sum(k * r) } else { Strip { ribbon: k, count: r } };
        let terms: Vector = self.terms.iter().map(signed).into_vec();
        let product = horner(&terms, vector, &|r, vector, sum| strip(r).multiply(vector, ANY_LENGTH, sum));
        product.iter().for_each(|(shape, c)| sum.add(shape, c));
    }
}

/// A multiple of a function with integer coefficients of the power sums, and the multiplier.
pub(crate) fn cleared_power_sums(basis: Classical, f: &[(Partition, Integer)]) -> (Vector, Integer) {
    if basis == Classical::PowerSum {
        return (f.to_vec(), Integer::ONE);
    }
    let order = factorial(degree(f));
    let cleared = |(cycles, c): (Partition, Integer)| {
        let class = quotient(&order, &cycles.centralizer());
        (cycles, c * class)
    };
    (
        Classical::PowerSum
            .of_schur(basis.to_schur(f, ANY_LENGTH), ANY_LENGTH)
            .into_iter()
            .map(cleared)
            .into_vec(),
        order,
    )
}
