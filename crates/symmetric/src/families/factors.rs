//! The products over cells that normalize the families.

use std::collections::BTreeMap;

use polytower_rings::internal::{IntoVec, cyclotomic_coefficients};
use polytower_rings::{Integer, Laurent, Result, ZZ};

use crate::Integral;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Factor {
    /// The difference of two coprime monomials in q and t.
    Binomial([[u32; 2]; 2]),
    /// a + b·alpha, where a is positive.
    Linear([u32; 2]),
}

/// Distinct factors, with their exponents.
pub(crate) type Product = Vec<(Factor, i32)>;

pub(crate) fn ratio(above: Vec<Factor>, below: Vec<Factor>) -> Product {
    let mut powers = BTreeMap::new();
    for (factors, power) in [(above, 1), (below, -1)] {
        factors.into_iter().for_each(|factor| *powers.entry(factor).or_insert(0) += power);
    }
    powers.into_iter().filter(|&(_, power)| power != 0).into_vec()
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Factor {
    /// 1 − q^a t^b.
    pub(crate) fn one_minus(exponents: [u32; 2]) -> Self {
        Self::Binomial([[0, 0], exponents])
    }

    pub(crate) fn polynomial(self) -> Integral {
        match self {
            Self::Binomial(sides) => Laurent::from_terms(
                &ZZ,
                sides.map(|v| v.map(|e| e as i32)).into_iter().zip([1.into(), (-1).into()]),
            ),
            Self::Linear([a, b]) => Laurent::from_terms(&ZZ, [([0], a.into()), ([1], b.into())]),
        }
    }

    /// Irreducible polynomials over Z whose product it is.
    pub(crate) fn irreducibles(self) -> Result<Vec<Integral>> {
        match self {
            Self::Binomial([u, v]) => {
                let n = u.into_iter().chain(v).fold(0, gcd);
                let cyclotomic = |order: u32| {
                    let coefficients = cyclotomic_coefficients(order as usize)?;
                    let degree = coefficients.len() as u32 - 1;
                    let monomial = |e: u32| [0, 1].map(|i| (u[i] / n * e + v[i] / n * (degree - e)) as i32);
                    Ok(Laurent::from_terms(&ZZ, (0..=degree).map(monomial).zip(coefficients)))
                };
                (1..=n).filter(|order| n % order == 0).map(cyclotomic).try_into_vec()
            }
            Self::Linear([a, b]) => {
                let mut content = gcd(a, b);
                let mut found =
                    Vec::from_iter((b > 0).then(|| Self::Linear([a / content, b / content]).polynomial()));
                for prime in 2..=gcd(a, b) {
                    while content.is_multiple_of(prime) {
                        found.push(Laurent::constant(&ZZ, Integer::from(prime)));
                        content /= prime;
                    }
                }
                Ok(found)
            }
        }
    }
}
