//! Cramer's rule for a matrix of integer polynomials, from its values at points modulo primes
//! (McClellan, 1973). There are as many points and primes as the [bounds](super::bounds) ask for.

use std::ops::Range;

use itertools::izip;

use super::bounds::{Axis, Bounds};
use super::cramer::Cramer;
use super::nodes::Nodes;
use super::words::RowSpace;
use crate::budget::{self, parallel};
use crate::internal::{Builder, HashMap};
use crate::modular::{Fields, FiniteField, ImageField, Polynomial, Random, Remainders, zeros};
use crate::vectors::IntoVec;
use crate::{Exponents, Integer, ZZ, limits};

/// This many points are eliminated side by side, so that their pivots share one inversion.
const LANES: usize = 16;

/// The minors, perhaps only modulo the characteristic. `None` if there is a right side and the matrix
/// is singular at one of the points.
pub(super) fn cramer(rows: &[Vec<Polynomial>], bounds: &Bounds) -> Option<Cramer<Polynomial>> {
    let (matrix, nodes) = (Matrix::new(rows, &bounds.axes), bounds.monomials.nodes());
    let in_own_field = bounds.own_prime.and_then(|p| matrix.minors(&FiniteField::prime(p), &nodes));
    let coefficients = match in_own_field {
        Some(residues) => residues.into_iter().map(Integer::from).into_vec(),
        None => matrix.minors_over_integers(&nodes, bounds.nb_primes())?,
    };
    let (n, width) = (matrix.height, matrix.width);
    let variables = bounds.axes.iter().map(|axis| axis.variable + 1).max().unwrap_or(0);
    let mut coefficients = coefficients.into_iter();
    // The next minor, in which column `j` stands for column `i`, with the monomials that were taken out.
    let mut minor = |i: usize, j: usize| {
        let shift = |axis: &Axis| {
            axis.of_rows.iter().chain(&axis.of_columns[..n]).sum::<i64>() - axis.of_columns[i]
                + axis.of_columns[j]
        };
        let shifts = bounds.axes.iter().map(shift).into_vec();
        let (mut terms, mut exponents) = (Builder::default(), Exponents::from_elem(0, variables));
        for (number, c) in (0..nodes.len()).zip(&mut coefficients).filter(|(_, c)| !c.is_zero()) {
            for (axis, shift, e) in izip!(&bounds.axes, &shifts, nodes.vector(number)) {
                exponents[axis.variable] = budget::or_refuse(limits::exponent(shift + e as i64));
            }
            terms.push(&exponents, c);
        }
        terms.finish(&ZZ)
    };
    let determinant = minor(0, 0);
    Some(Cramer {
        determinant,
        numerators: (0..n).map(|i| (n..width).map(|j| minor(i, j)).into_vec()).into_vec(),
    })
}

/// A matrix laid out for evaluation. On a line along the last axis, its entries are polynomials in
/// one variable, whose coefficients lie side by side in one array of slots.
struct Matrix<'a> {
    height: usize,
    width: usize,
    nb_axes: usize,
    /// The distinct monomials in the other axes.
    monomials: Vec<Vec<u64>>,
    terms: Vec<Term<'a>>,
    /// The slots of each entry, row by row.
    entries: Vec<Range<usize>>,
}

struct Term<'a> {
    coefficient: &'a Integer,
    monomial: usize,
    slot: usize,
}

impl<'a> Matrix<'a> {
    fn new(rows: &'a [Vec<Polynomial>], axes: &[Axis]) -> Self {
        let (mut monomials, mut numbers) = (Vec::new(), HashMap::default());
        let (mut terms, mut entries, mut end) = (Vec::new(), Vec::new(), 0);
        for (i, row) in rows.iter().enumerate() {
            for (j, f) in row.iter().enumerate() {
                let start = end;
                for (v, coefficient) in f.terms() {
                    let mut others = axes.iter().map(|axis| axis.exponent(&v, i, j) as u64).into_vec();
                    let slot = start + others.pop().unwrap_or(0) as usize;
                    let monomial = *numbers.entry(others).or_insert_with_key(|others| {
                        monomials.push(others.clone());
                        monomials.len() - 1
                    });
                    terms.push(Term { coefficient, monomial, slot });
                    end = end.max(slot + 1);
                }
                entries.push(start..end);
            }
        }
        Self { height: rows.len(), width: rows[0].len(), nb_axes: axes.len(), monomials, terms, entries }
    }

    fn nb_minors(&self) -> usize {
        1 + self.height * (self.width - self.height)
    }

    fn minors_over_integers(&self, nodes: &Nodes, nb_primes: usize) -> Option<Vec<Integer>> {
        let cells = (self.nb_minors() * nodes.len()) as f64;
        budget::reserve(cells, 16 * (nb_primes + 1));
        let mut primes = Fields::new(0);
        let fields = (0..nb_primes).map(|_| primes.fresh()).into_vec();
        let steps = (nb_primes * nodes.len()).saturating_mul(self.height * self.entries.len()) / 16;
        let mut known = Remainders::new();
        for (field, residues) in parallel::map(fields, steps, |field| (field, self.minors(&field, nodes))) {
            known.include(&field, &residues?);
        }
        Some(known.values)
    }

    /// The coefficients of the determinant, and then of each numerator.
    fn minors(&self, field: &FiniteField, nodes: &Nodes) -> Option<Vec<u64>> {
        let origin = field.random_point(self.nb_axes, &mut Random::default());
        let residues = self.terms.iter().map(|term| field.residue(term.coefficient)).into_vec();
        let longest = self.entries.iter().map(Range::len).max().unwrap_or(0);
        let mut spaces = (0..LANES.min(nodes.len())).map(|_| RowSpace::new(*field, self.width)).into_vec();
        let mut values = zeros(self.nb_minors() * nodes.len());
        for line in nodes.lines_along_last_axis() {
            let point =
                nodes.vector(line[0]).into_iter().zip(&origin).map(|(e, &x)| field.add(x, e)).into_vec();
            let slots = self.on_line(field, &residues, &point);
            for (numbers, passed) in line.chunks(LANES).zip((0..).step_by(LANES)) {
                let powers =
                    |step: usize| field.powers(&field.add(origin[self.nb_axes - 1], step as u64), longest);
                let powers = (passed..passed + numbers.len()).map(powers).into_vec();
                self.eliminate(field, &slots, &powers, &mut spaces[..numbers.len()]);
                for (space, &number) in spaces.iter().zip(numbers) {
                    let determinant = space.determinant(self.height);
                    values[number] = determinant;
                    if self.width > self.height {
                        let solution = (determinant != 0).then(|| space.solution())?;
                        for (minor, &entry) in (1..).zip(solution.iter().flatten()) {
                            values[minor * nodes.len() + number] = field.mul(entry, determinant);
                        }
                    }
                }
            }
        }
        nodes.interpolate(field, &origin, &mut values);
        Some(values)
    }

    /// The slots on the line through a point, given the residue of each coefficient.
    fn on_line(&self, field: &FiniteField, residues: &[u64], point: &[u64]) -> Vec<u64> {
        let value = |monomial: &Vec<u64>| {
            let factors = monomial.iter().zip(point).filter(|(e, _)| **e != 0);
            factors.fold(1, |value, (&e, &x)| field.mul(value, field.pow(x, e)))
        };
        let values = self.monomials.iter().map(value).into_vec();
        let mut slots = zeros(self.entries[self.entries.len() - 1].end);
        budget::spend(self.terms.len());
        for (term, &c) in self.terms.iter().zip(residues) {
            slots[term.slot] = field.add(slots[term.slot], field.mul(c, values[term.monomial]));
        }
        slots
    }

    /// Fills each space with the rows at one point of a line, given by the powers of its last coordinate.
    fn eliminate(&self, field: &FiniteField, slots: &[u64], powers: &[Vec<u64>], spaces: &mut [RowSpace]) {
        spaces.iter_mut().for_each(RowSpace::clear);
        let mut rows = vec![0; spaces.len() * self.width];
        for entries in self.entries.chunks(self.width) {
            let mut leading = [1; LANES];
            for (space, row, powers, leading) in
                izip!(&mut *spaces, rows.chunks_mut(self.width), powers, &mut leading)
            {
                for (value, entry) in row.iter_mut().zip(entries) {
                    *value = match &slots[entry.clone()] {
                        [] => 0,
                        [constant] => *constant,
                        coefficients => field.dot(coefficients, powers),
                    };
                }
                *leading = space.reduce(row).unwrap_or(1);
            }
            invert_all(field, &mut leading[..spaces.len()]);
            for (space, row, inverse) in izip!(&mut *spaces, rows.chunks(self.width), leading) {
                space.extend(row, inverse);
            }
        }
    }
}

/// Montgomery's trick: the inverse of a product gives those of its factors.
fn invert_all(field: &FiniteField, units: &mut [u64]) {
    let (mut before, mut product) = ([1; LANES], 1);
    for (before, &unit) in before.iter_mut().zip(&*units) {
        (*before, product) = (product, field.mul(product, unit));
    }
    let mut inverse = field.inverse(product);
    for (unit, &before) in units.iter_mut().zip(&before).rev() {
        (*unit, inverse) = (field.mul(inverse, before), field.mul(inverse, *unit));
    }
}
