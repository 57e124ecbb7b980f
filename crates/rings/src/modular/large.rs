//! Residues modulo an integer of any size.

use super::{ImageField, Plan, Sequence, zeros};
use crate::vectors::IntoVec;
use crate::{Integer, Ring, ZZ, budget};

/// The integers modulo a prime of any size, or modulo a prime power as long as only units are inverted.
#[derive(Clone)]
pub(crate) struct LargeModulus(pub(crate) Integer);

impl LargeModulus {
    /// The integer nearest to 0 with this residue.
    pub(crate) fn balanced(&self, a: &Integer) -> Integer {
        if a + a > self.0 { a - &self.0 } else { a.clone() }
    }
}

impl ImageField for LargeModulus {
    type Value = Integer;

    fn order(&self) -> Integer {
        self.0.clone()
    }

    fn size(&self) -> u64 {
        self.0.to_i64().unwrap_or(i64::MAX).unsigned_abs()
    }

    fn element(&self, index: u64) -> Integer {
        index.into()
    }

    fn residue(&self, n: &Integer) -> Integer {
        n.modulo(&self.0)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < self.0 { sum } else { &sum - &self.0 }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let mut difference = a - b;
        if difference.is_negative() {
            difference += &self.0;
        }
        difference
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        (a * b).modulo(&self.0)
    }

    fn inverse(&self, a: &Integer) -> Integer {
        a.inverse_modulo(&self.0).unwrap_or(Integer::ZERO)
    }

    fn conjugate(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a Integer>,
        b: impl IntoIterator<Item = &'a Integer>,
    ) -> Integer {
        let mut sum = Integer::ZERO;
        for (a, b) in a.into_iter().zip(b) {
            budget::spend(4);
            ZZ.add_product(&mut sum, a, b);
        }
        sum.modulo(&self.0)
    }

    fn add_row(&self, total: &mut [Integer], factor: &Integer, row: &[Integer]) {
        total.iter_mut().zip(row).for_each(|(sum, c)| *sum = self.dot([factor, &Integer::ONE], [c, sum]));
    }

    fn long_length(&self) -> usize {
        16
    }

    fn long_product(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let (length, values) = (a.len() + b.len() - 1, [a, b].map(|f| f.iter().into_vec()));
        let bits = [a, b].map(|f| f.iter().map(Integer::bits).fold(1, u64::max));
        let (positions, mut product) = ((0..a.len().max(b.len())).into_vec(), zeros(length));
        let factors =
            values.each_ref().map(|values| Sequence { positions: &positions[..values.len()], values });
        Plan::new([a.len() as f64, b.len() as f64], bits, length as f64).run(factors, &mut |k, columns| {
            product[k] = Integer::from_columns(columns, Plan::BITS).modulo(&self.0);
        });
        product
    }
}
