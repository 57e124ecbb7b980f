//! Hensel lifting: from factors modulo a prime to factors modulo its powers.

use itertools::Itertools;

use super::univariate::{image, product_modulo};
use crate::modular::FiniteField;
use crate::modular::univariate::{self, inverse_modulo, quotient, remainder, trim};
use crate::ring::{broken_contract, exact_quotient};
use crate::{Integer, Ring, ZZ};

/// Shares out an error in a product among its monic factors.
pub(super) struct PartialFractions<'a> {
    factors: &'a [Vec<u64>],
    /// For each factor, the inverse modulo it of the rest of the product.
    inverses: Vec<Vec<u64>>,
}

impl<'a> PartialFractions<'a> {
    /// `None` unless the factors are coprime. `product` need not be monic.
    pub(super) fn new(field: &FiniteField, product: &[u64], factors: &'a [Vec<u64>]) -> Option<Self> {
        let inverses = factors.iter().map(|f| inverse_modulo(field, quotient(field, product, f), f));
        Some(Self { factors, inverses: inverses.collect::<Option<_>>()? })
    }

    /// The changes to the factors that change the product by `error`, to first order.
    pub(super) fn corrections(&self, field: &FiniteField, error: &[u64]) -> Vec<Vec<u64>> {
        let correction = |(factor, inverse): (&Vec<u64>, &Vec<u64>)| {
            univariate::product_modulo(field, &remainder(field, error.to_vec(), factor), inverse, factor)
        };
        self.factors.iter().zip(&self.inverses).map(correction).collect()
    }
}

/// A power of the prime with more than `bits` bits, and the monic factors of `f` modulo it.
pub(super) fn lift(
    f: &[Integer],
    field: &FiniteField,
    factors: &[Vec<u64>],
    bits: u64,
) -> (Integer, Vec<Vec<Integer>>) {
    let fractions =
        PartialFractions::new(field, &image(field, f), factors).unwrap_or_else(|| broken_contract(&ZZ));
    let prime = Integer::from(field.characteristic());
    let mut lifted = factors.iter().map(|g| g.iter().map(|&c| Integer::from(c)).collect_vec()).collect_vec();
    let mut modulus = prime.clone();
    while modulus.bits() <= bits {
        let next = &modulus * &prime;
        let product = lifted.iter().fold(f[f.len() - 1..].to_vec(), |all, g| product_modulo(&all, g, &next));
        let error =
            f.iter().zip(&product).map(|(a, b)| field.residue(&exact_quotient(&ZZ, &(a - b), &modulus)));
        for (g, correction) in lifted.iter_mut().zip(fractions.corrections(field, &trim(error.collect()))) {
            g.iter_mut().zip(correction).for_each(|(c, digit)| ZZ.add_product(c, &modulus, &digit.into()));
        }
        modulus = next;
    }
    (modulus, lifted)
}
