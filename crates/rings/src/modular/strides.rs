//! Polynomials in powers of their variables.

use super::{Polynomial, Table};
use crate::{Exponents, ZZ};

/// For each variable, a number that divides all its exponents.
pub(crate) struct Strides(Exponents);

impl Strides {
    /// The greatest strides of polynomials in the same variables, unless they are all 1.
    pub(crate) fn common_to(tables: &[&Table]) -> Option<Self> {
        let stride = |variable| {
            let mut stride = 0;
            for e in tables.iter().flat_map(|table| table.column(variable)) {
                stride = num_integer::gcd(stride, e);
                if stride == 1 {
                    break;
                }
            }
            stride.max(1) as i32
        };
        let strides: Exponents = (0..tables[0].variables()).map(stride).collect();
        strides.iter().any(|&stride| stride > 1).then_some(Self(strides))
    }

    pub(crate) fn deflate(&self, f: &Polynomial) -> Polynomial {
        f.map_exponents(&ZZ, |v| v.iter().zip(&self.0).map(|(e, stride)| e / stride).collect())
    }

    /// The inverse of [`deflate`](Self::deflate), for a divisor of a deflated polynomial.
    pub(crate) fn inflate(&self, f: &Polynomial) -> Polynomial {
        f.map_exponents(&ZZ, |v| v.iter().zip(&self.0).map(|(e, stride)| e * stride).collect())
    }
}
