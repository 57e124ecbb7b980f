//! The exact quotient. Short integers are divided as they are. Long ones are divided modulo one prime after
//! another, until the modulus exceeds both the dividend and any product of the divisor and the quotient.

use itertools::{EitherOrBoth, Itertools};

use super::division::{CELL_BITS, Division, Stop, Words};
use super::{cost_of_product, height};
use crate::laurent::grid::{Extent, Grid, Monomials};
use crate::laurent::writer::Writer;
use crate::laurent::{Laurent, Shape};
use crate::modular::{
    FiniteField, ImageField, LargeField, Plan, Remainders, Residue, own_primes, univariate, zeros,
};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// The time of one product in a window, and in a heap.
const PRODUCT: f64 = 2.0;
const HEAP: f64 = 60.0;
/// A division by Newton's iteration, with its check, takes as long as this many products.
const PRODUCTS_PER_QUOTIENT: f64 = 3.5;
/// Residues above a word go into each transform as integers, which takes this many times as long.
const LONG_RESIDUES: f64 = 2.0;

/// A polynomial whose coefficients are integers, or stand for them.
pub(super) struct Operand<'a> {
    pub(super) monomials: &'a dyn Monomials,
    pub(super) values: &'a [&'a Integer],
}

/// The outcome of a division over GF(p), or over Z if `p` is 0, unless it is better left to a heap. Over Z,
/// the coefficients of the divisor have no common factor.
pub(super) fn try_division(operands: [Operand; 2], p: &Integer) -> Option<Option<Laurent<Integer>>> {
    let variables = operands[0].monomials.variables().max(operands[1].monomials.variables());
    let divisor = Extent::of(operands[1].monomials, variables);
    // If even the divisor has no grid, the dividend need not be read.
    Grid::new(&divisor)?;
    let extents = [Extent::of(operands[0].monomials, variables), divisor];
    let extent = extents[0].plus(-1, &extents[1]);
    if extent.is_empty() {
        return Some(None);
    }
    let (shape, grid) = (extent.shape(), Grid::new(&extent.plus(1, &extents[1]))?);
    let values = operands.each_ref().map(|f| f.values);
    let positions = [0, 1].map(|i| grid.positions(operands[i].monomials, &extents[i]));
    // The quotient is taken to be as dense as the sparser of the two.
    let densities = [0, 1].map(|i| values[i].len() as f64 / grid.cells_of(&extents[i]));
    let in_quotient = (grid.cells_of(&extent) * densities[0].min(densities[1])).min(values[0].len() as f64);
    let products = (in_quotient * values[1].len() as f64).max(values[0].len() as f64);
    let problem = Problem { grid: &grid, extent: &extent, positions, values, products };
    let mut writer = Writer::new(&grid, &extent, Shape { variables: variables as u32, ..shape });
    match if p.is_zero() { problem.over_integers() } else { problem.over_prime_field(p) } {
        Ok(terms) => terms.into_iter().for_each(|(position, c)| writer.push(position, c)),
        Err(Stop::NoQuotient) => return Some(None),
        Err(Stop::TooWide | Stop::TooLong) => return None,
    }
    Some(Some(writer.finish().into_shape(shape)))
}

/// A dividend and a divisor in the grid of the former.
struct Problem<'a> {
    grid: &'a Grid,
    /// That of the quotient.
    extent: &'a Extent,
    positions: [Vec<usize>; 2],
    values: [&'a [&'a Integer]; 2],
    /// About how many there are in a long division.
    products: f64,
}

type Terms = Vec<(usize, Integer)>;

impl Problem<'_> {
    /// The time of a division by transforms, for residues of so many bits.
    fn transform_cost(&self, bits: u64) -> f64 {
        let span = self.positions[0][self.positions[0].len() - 1] - self.positions[0][0] + 1;
        let plan = Plan::new([span as f64 / 2.0; 2], [bits; 2], span as f64);
        let pays = plan.cost < 100.0 * self.products && budget::has_room(4.0 * plan.memory);
        if pays { PRODUCTS_PER_QUOTIENT * plan.cost } else { f64::INFINITY }
    }

    fn in_windows(
        &self,
        field: Option<&FiniteField>,
        word: &dyn Fn(&Integer) -> i128,
    ) -> Result<Words, Stop> {
        let divisor = self.positions[1].iter().zip(self.values[1]).map(|(&at, c)| (at, word(c) as i64));
        let division = Division {
            field,
            positions: &self.positions[0],
            coefficient: &|i| word(self.values[0][i]),
            divisor: &divisor.into_vec(),
            cells: self.grid.cells,
            is_in_box: &|position| self.grid.holds(self.extent, position),
        };
        division.run()
    }

    /// The lowest coefficient of the divisor is not 0 in the field. `bits` are those that its transforms see.
    fn in_field(&self, field: &FiniteField, bits: u64) -> Result<Words, Stop> {
        let transform_cost = self.transform_cost(bits);
        if PRODUCT * self.products < transform_cost {
            match self.in_windows(Some(field), &|c| field.balanced(field.residue(c)).into()) {
                Err(Stop::TooWide) if transform_cost < HEAP * self.products => {}
                Err(Stop::TooLong) if transform_cost.is_finite() => {}
                outcome => return outcome,
            }
        }
        Ok(self
            .by_transforms(field)?
            .into_iter()
            .map(|(position, c)| (position, field.balanced(c)))
            .into_vec())
    }

    fn by_transforms<F: ImageField>(&self, field: &F) -> Result<Vec<(usize, F::Value)>, Stop> {
        // Read backwards, the lowest term leads.
        let ends = self.positions.each_ref().map(|positions| positions[positions.len() - 1]);
        let [a, b] = [0, 1].map(|i| {
            let mut cells = zeros(ends[i] - self.positions[i][0] + 1);
            let terms = self.positions[i].iter().zip(self.values[i]);
            terms.for_each(|(position, c)| cells[ends[i] - position] = field.residue(c));
            cells
        });
        let last = ends[0].checked_sub(ends[1]).ok_or(Stop::NoQuotient)?;
        let a = univariate::trim(a);
        let quotient = univariate::quotient(field, &a, &b);
        let mut terms = Vec::new();
        for (k, c) in quotient.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            budget::spend(4);
            let position = last.checked_sub(k).filter(|&position| self.grid.holds(self.extent, position));
            terms.push((position.ok_or(Stop::NoQuotient)?, c.clone()));
        }
        if univariate::product(field, &quotient, &b) == a { Ok(terms) } else { Err(Stop::NoQuotient) }
    }

    fn over_prime_field(&self, p: &Integer) -> Result<Terms, Stop> {
        let Some(p) = p.to_i64().map(i64::unsigned_abs) else {
            let by_heap = self.products * (HEAP + cost_of_product([p.bits() as f64; 2]));
            if LONG_RESIDUES * self.transform_cost(p.bits()) > by_heap {
                return Err(Stop::TooWide);
            }
            let terms = self.by_transforms(&LargeField::new(p.clone()))?;
            return Ok(terms.into_iter().map(|(position, c)| (position, c.into())).into_vec());
        };
        let words = self.in_field(&FiniteField::prime(p), u64::from(p.ilog2()))?;
        Ok(words.into_iter().map(|(at, c)| (at, if c < 0 { c + p as i64 } else { c }.into())).collect())
    }

    fn over_integers(&self) -> Result<Terms, Stop> {
        let (bits, products) = (self.values.map(height), self.products);
        let (primes, transform_cost) = ((bits[0] / 49 + 1) as f64, self.transform_cost(1));
        if bits[0] <= CELL_BITS && bits[1] < 64 && PRODUCT * products < primes * transform_cost {
            match self.in_windows(None, &|c| c.to_i128().unwrap_or_default()) {
                Err(Stop::TooWide | Stop::TooLong) => {}
                outcome => return Ok(outcome?.into_iter().map(|(at, c)| (at, c.into())).collect()),
            }
        }
        let reductions = self.values[0].len() as f64 * (100.0 + 1.5 * primes);
        let by_heap = HEAP + cost_of_product([bits[0].saturating_sub(bits[1]) as f64, bits[1] as f64]);
        if primes * (reductions + (PRODUCT * products).min(transform_cost)) > products * by_heap {
            return Err(Stop::TooWide);
        }
        self.by_primes(bits)
    }

    fn by_primes(&self, bits: [u64; 2]) -> Result<Terms, Stop> {
        let (mut positions, mut known) = (Vec::<usize>::new(), Remainders::new());
        let norm_bits = bits[1] + u64::from(self.values[1].len().ilog2()) + 1;
        for field in
            own_primes().map(FiniteField::prime).filter(|field| field.residue(self.values[1][0]) != 0)
        {
            // A coefficient that has been 0 modulo each prime so far is missing.
            let old = std::mem::take(&mut positions).into_iter().zip(std::mem::take(&mut known.values));
            let mut residues = Vec::new();
            for pair in old.merge_join_by(self.in_field(&field, 1)?, |old, new| old.0.cmp(&new.0)) {
                let (position, value, word) = match pair {
                    EitherOrBoth::Both((position, value), (_, word)) => (position, value, word),
                    EitherOrBoth::Left((position, value)) => (position, value, 0),
                    EitherOrBoth::Right((position, word)) => (position, Integer::ZERO, word),
                };
                positions.push(position);
                known.values.push(value);
                residues.push(field.residue(&word.into()));
            }
            known.include(&field, &residues);
            let product_bits = known.values.iter().map(Integer::bits).max().unwrap_or(0) + norm_bits;
            if product_bits.max(bits[0]) + 2 <= known.modulus.bits() {
                return Ok(positions.into_iter().zip(known.values).collect());
            }
        }
        Err(Stop::TooWide)
    }
}
