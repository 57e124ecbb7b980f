//! The gcd of polynomials that fill much of their bounding box.

use super::brown::{self, Stop};
use crate::modular::{
    Dense, Fields, FiniteField, ImageField, Polynomial, Remainders, Table, univariate, zeros,
};
use crate::vectors::IntoVec;
use crate::{Cofactors, Exponents, Integer, IntegralDomain, Laurent, Ring, ZZ, budget};

/// The box of the exponents of two polynomials, numbered in lexicographic order.
pub(super) struct Grid<'a> {
    inputs: [&'a Table<'a>; 2],
    degrees: &'a [u32],
    /// For the variables that occur.
    sides: Vec<usize>,
    stop: Stop,
}

impl<'a> Grid<'a> {
    pub(super) fn new(inputs: [&'a Table<'a>; 2], degrees: &'a [u32], stop: Stop) -> Self {
        Self {
            inputs,
            degrees,
            sides: degrees.iter().filter(|&&d| d > 0).map(|&d| d as usize + 1).into_vec(),
            stop,
        }
    }

    fn position(&self, row: &[u32]) -> usize {
        row.iter().zip(self.degrees).fold(0, |at, (&e, &degree)| at * (degree as usize + 1) + e as usize)
    }

    fn image<F: ImageField>(&self, field: &F) -> Option<Cofactors<Dense<F>>> {
        let [a, b] = self.inputs.map(|table| {
            let mut cells = zeros(self.position(table.row(table.len() - 1)) + 1);
            table.terms().for_each(|(row, c)| cells[self.position(row)] = field.coefficient(c));
            cells
        });
        brown::cofactors(field, &self.sides, self.stop, a, b)
    }

    fn polynomial(&self, cells: impl IntoIterator<Item = Integer>) -> Polynomial {
        let terms = cells.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(mut position, c)| {
            let mut exponents = Exponents::from_elem(0, self.degrees.len());
            for (e, &degree) in exponents.iter_mut().zip(self.degrees).rev() {
                let side = degree as usize + 1;
                (*e, position) = ((position % side) as i32, position / side);
            }
            (exponents, c)
        });
        Laurent::from_terms(&ZZ, terms)
    }

    /// The gcd over GF(p), found in `field` if GF(p) has too few points. Being monic, it has no coefficient outside GF(p).
    pub(super) fn over_prime_field(&self, field: &FiniteField) -> Option<Cofactors<Polynomial>> {
        let base = FiniteField::prime(field.characteristic());
        let has_points = self.sides[1..].iter().all(|&side| 2 * side as u64 <= base.size());
        has_points.then(|| self.in_field(&base)).flatten().or_else(|| self.in_field(field))
    }

    /// The gcd over the prime field of `field`, if that has enough points.
    pub(super) fn in_field(&self, field: &impl ImageField) -> Option<Cofactors<Polynomial>> {
        Some(self.image(field)?.map(|cells| self.polynomial(cells.into_iter().map(Into::into))))
    }

    /// The primitive gcd over Z.
    pub(super) fn over_integers(&self, fields: &mut Fields) -> Option<Cofactors<Polynomial>> {
        let leading = self.inputs.map(|table| table.polynomial.coefficient_at(table.len() - 1));
        let imposed = leading[0].gcd(leading[1]);
        let input_bits = height_bits(self.inputs.iter().flat_map(|table| table.polynomial.coefficients()));
        let mut known = [(); 3].map(|()| Remainders::new());
        loop {
            let field = fields.fresh();
            if leading.iter().any(|c| field.residue(c) == 0) {
                continue;
            }
            let Cofactors { gcd, left, right } = self.image(&field)?;
            // No image has a smaller leading monomial than the gcd; a greater one marks a bad prime.
            if gcd.len() < known[0].values.len() {
                known = [(); 3].map(|()| Remainders::new());
            } else if !known[0].values.is_empty() && gcd.len() > known[0].values.len() {
                continue;
            }
            let images = [univariate::scale(&field, gcd, &field.residue(&imposed)), left, right];
            known.iter_mut().zip(&images).for_each(|(known, image)| known.include(&field, image));
            let bits = known[0].modulus.bits();
            let found = match self.stop {
                Stop::AtProof => proved(&known, input_bits),
                Stop::AtGuess if known.iter().all(Remainders::seem_complete) => Some(primitive(&known)?),
                // Factors are seldom much larger than their product, and wrong guesses never settle.
                Stop::AtGuess if bits > 2 * input_bits + 128 => return None,
                Stop::AtGuess => None,
            };
            if let Some(found) = found {
                return Some(found.map(|cells| self.polynomial(cells)));
            }
        }
    }
}

fn height_bits<'a>(coefficients: impl IntoIterator<Item = &'a Integer>) -> u64 {
    coefficients.into_iter().map(Integer::bits).max().unwrap_or(0)
}

/// The gcd times a cofactor is congruent to an input. They are equal once neither can have a
/// coefficient as large as half the modulus.
fn proved(known: &[Remainders; 3], input_bits: u64) -> Option<Cofactors<Vec<Integer>>> {
    let room = known[0].modulus.bits() - 2;
    let found = (input_bits <= room).then(|| primitive(known))??;
    let terms = found.gcd.iter().filter(|c| !c.is_zero()).count();
    let sum_bits = height_bits(&found.gcd) + u64::from(terms.ilog2()) + 1;
    (sum_bits + height_bits(found.left.iter().chain(&found.right)) <= room).then_some(found)
}

/// The primitive gcd and its cofactors, from the multiples that were interpolated.
fn primitive([gcd, left, right]: &[Remainders; 3]) -> Option<Cofactors<Vec<Integer>>> {
    let over = |cells: &[Integer], divisor: &Integer| -> Option<Vec<Integer>> {
        budget::spend(cells.len());
        budget::reserve(cells.len() as f64, size_of::<Integer>());
        cells.iter().map(|c| if c.is_zero() { Some(ZZ.zero()) } else { ZZ.divide(c, divisor) }).try_into_vec()
    };
    let gcd = over(&gcd.values, &super::content(&ZZ, gcd.values.iter().rev().filter(|c| !c.is_zero())))?;
    Some(Cofactors { left: over(&left.values, gcd.last()?)?, right: over(&right.values, gcd.last()?)?, gcd })
}
