//! Carries the factors of one image to all of a polynomial that fills much of its bounding box.
//!
//! Lifting along one axis gives the factors at any value of that variable. At enough values, the same is
//! done for the next axis, and the results are interpolated. Only degrees decide the number of points.

use itertools::Itertools;

use super::continuation::Origin;
use super::series::{self, Nodes, Series, shift};
use super::{derivative, normalized};
use crate::modular::univariate::{add_multiple, low_product, monic, transposed, trim};
use crate::modular::{Dense, ImageField, Polynomial, Residue, Table};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Exponents, GcdDomain, Integer, Laurent, LaurentRing, budget};

/// A box with more cells than this for each term is left to sparse interpolation, which gains with more axes.
const CELLS_PER_TERM: f64 = 150.0;
const CELLS_PER_TERM_WITH_MANY_AXES: f64 = 50.0;
/// If the terms fill their corner of the box, each factor has too many for interpolation.
const CELLS_PER_TERM_IN_A_CORNER: f64 = 1500.0;
const CORNER_CELLS_PER_TERM: f64 = 20.0;

/// A polynomial as an array, with one polynomial in the main variable for each monomial in the others.
pub(super) struct Grid<'a> {
    table: &'a Table<'a>,
    main: usize,
    /// The other variables, from the outermost. The last needs no interpolation, so it has the highest degree.
    axes: Vec<usize>,
}

/// The factors, each times the leading coefficient of its cofactor, in one array.
pub(super) struct Unknowns<V> {
    /// The room along each axis.
    pub(super) sides: Vec<usize>,
    /// For each monomial, the coefficients of one factor after another.
    pub(super) cells: Vec<V>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(table: &'a Table<'a>, main: usize) -> Self {
        let axes = table.used().filter(|&i| i != main).arranged_by_key(|&i| table.degrees[i]);
        Self { table, main, axes }
    }

    fn sides(&self) -> Vec<usize> {
        self.axes.iter().map(|&i| self.table.degrees[i] as usize + 1).into_vec()
    }

    pub(super) fn is_well_filled(&self) -> bool {
        let cells: f64 = self.table.degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
        let degree =
            self.table.rows().map(|row| row.iter().copied().map(f64::from).sum()).fold(0.0, f64::max);
        let corner: f64 = (1..=self.axes.len() + 1).map(|k| 1.0 + degree / k as f64).product();
        let terms = self.table.len() as f64;
        let room = match self.axes.len() {
            0 => 0.0,
            _ if corner <= CORNER_CELLS_PER_TERM * terms && budget::has_room(64.0 * cells) => {
                CELLS_PER_TERM_IN_A_CORNER
            }
            1 | 2 => CELLS_PER_TERM,
            _ => CELLS_PER_TERM_WITH_MANY_AXES,
        };
        cells <= room * terms
    }

    /// The array of the polynomial in coordinates that are 0 at `point`, but for the main variable.
    pub(super) fn around<F: ImageField>(&self, field: &F, point: &[F::Value]) -> Series<F> {
        let (sides, width) = (self.sides(), self.table.degrees[self.main] as usize + 1);
        let count: usize = sides.iter().product();
        budget::reserve(count as f64 * (width + 3) as f64, 2 * size_of::<F::Value>());
        let mut rows: Series<F> = vec![Vec::new(); count];
        for (exponents, c) in self.table.terms() {
            let place =
                self.axes.iter().zip(&sides).fold(0, |at, (&i, side)| at * side + exponents[i] as usize);
            let (row, power) = (&mut rows[place], exponents[self.main] as usize);
            row.resize(row.len().max(power + 1), Residue::ZERO);
            row[power] = field.residue(c);
        }
        let mut rows = rows.into_iter().map(trim).into_vec();
        shift(field, &mut rows, &sides, self.axes.iter().map(|&i| point[i].clone()));
        rows
    }

    /// The unknowns, from their images at a point where the main variable is 1. `None` means bad luck, or
    /// that the image has too many factors. The field has more elements than any degree.
    pub(super) fn unknowns<F: ImageField>(
        &self,
        field: &F,
        origin: &Origin<F>,
    ) -> Option<Unknowns<F::Value>> {
        let degree = self.table.degrees[self.main] as usize;
        let lengths = origin.factors.iter().map(Vec::len).into_vec();
        let lifter = Lifter { field, nodes: Nodes::new(field, degree), degree, lengths };
        let (rows, whole_sides) = (self.around(field, &origin.point), self.sides());
        // A true factor ends within the box, and on each axis shows its degree.
        let side = |(k, &side): (usize, &usize)| {
            let line = rows.iter().step_by(whole_sides[k + 1..].iter().product()).take(side).cloned();
            Some(lifter.on_line(&line.into_vec(), &origin.factors, side + 2)?.len())
                .filter(|&own| own <= side)
        };
        let sides = whole_sides.iter().enumerate().map(side).try_into_vec()?;
        let mut found = lifter.in_box(&rows, &whole_sides, &sides, &origin.factors)?;
        shift(field, &mut found, &sides, self.axes.iter().map(|&i| field.neg(&origin.point[i])));
        let width = lifter.lengths.iter().sum();
        let cells = found.into_iter().flat_map(|row| row.into_iter().pad_using(width, |_| Residue::ZERO));
        Some(Unknowns { cells: cells.into_vec(), sides })
    }

    /// The factors that the unknowns stand for, if their product is the polynomial. `lengths` has the
    /// number of coefficients of each in the main variable.
    pub(super) fn factors<R: GcdDomain<Element = Integer>>(
        &self,
        ring: &R,
        Unknowns { sides, cells }: Unknowns<Integer>,
        lengths: &[usize],
    ) -> Option<Vec<Polynomial>> {
        let places =
            lengths.iter().enumerate().flat_map(|(j, &length)| (0..length).map(move |e| (j, e as i32)));
        let (places, mut terms) = (places.into_vec(), vec![Vec::new(); lengths.len()]);
        budget::spend(cells.len());
        for (cell, c) in cells.into_iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let (mut monomial, (unknown, power)) = (cell / places.len(), places[cell % places.len()]);
            let mut exponents = Exponents::from_elem(0, self.table.variables());
            exponents[self.main] = power;
            for (&i, side) in self.axes.iter().zip(&sides).rev() {
                (exponents[i], monomial) = ((monomial % side) as i32, monomial / side);
            }
            terms[unknown].push((exponents, ring.integer(&c)));
        }
        let factor = |terms: Vec<(Exponents, Integer)>| {
            let g = Some(Laurent::from_terms(ring, terms)).filter(|g| g.len() > 1)?;
            // What came from the leading coefficient divides the derivative too.
            let slope = Some(derivative(ring, &g, self.main)).filter(|slope| !slope.is_empty())?;
            Some(normalized(ring, &LaurentRing::anonymous(ring).cofactors(&g, &slope).left))
                .filter(|g| g.len() > 1)
        };
        let factors = terms.into_iter().map(factor).try_into_vec()?;
        let product = factors[1..].iter().fold(factors[0].clone(), |product, g| product.mul(ring, g));
        (normalized(ring, &product) == normalized(ring, self.table.polynomial)).then_some(factors)
    }
}

struct Lifter<'a, F: ImageField> {
    field: &'a F,
    nodes: Nodes<F>,
    degree: usize,
    /// The number of coefficients of each factor.
    lengths: Vec<usize>,
}

impl<F: ImageField> Lifter<'_, F> {
    /// The unknowns in one variable besides the main one, below a power of it.
    fn on_line(&self, line: &[Dense<F>], factors: &[Dense<F>], precision: usize) -> Option<Series<F>> {
        let degree_of_factors: usize = factors.iter().map(|g| g.len().saturating_sub(1)).sum();
        if line[0].len() <= self.degree || degree_of_factors < self.degree {
            return None;
        }
        let (lifted, leading) =
            (series::lift(self.field, &self.nodes, line, factors, precision)?, series::leading(line));
        let columns = lifted.iter().flat_map(|g| transposed(g));
        let columns = columns.map(|column| trim(low_product(self.field, &column, &leading, precision)));
        Some(transposed(&columns.into_vec()))
    }

    /// The array of the unknowns, with these `sides`, from that of the whole and its factors at the corner.
    fn in_box(
        &self,
        rows: &[Dense<F>],
        whole_sides: &[usize],
        sides: &[usize],
        factors: &[Dense<F>],
    ) -> Option<Series<F>> {
        let (field, block, side) = (self.field, rows.len() / whole_sides[0], sides[0]);
        let mut on_axis = self.on_line(&rows.iter().step_by(block).cloned().into_vec(), factors, side)?;
        if sides.len() == 1 {
            on_axis.resize(side, Vec::new());
            return Some(on_axis);
        }
        let section = |index: u64| {
            let node = field.element(index);
            let powers = field.powers(&node, whole_sides[0]);
            let mut values = combination(field, &on_axis, 1, &powers).swap_remove(0).into_iter();
            let factors = self
                .lengths
                .iter()
                .map(|&length| monic(field, trim(values.by_ref().take(length).into_vec())));
            let rows = combination(field, rows, block, &powers);
            Some((node, self.in_box(&rows, &whole_sides[1..], &sides[1..], &factors.into_vec())?))
        };
        let indices = 0..field.size().min(2 * side as u64 + 8);
        let (nodes, sections): (Vec<_>, Vec<_>) = indices.filter_map(section).take(side).unzip();
        let block = (nodes.len() == side).then(|| sections[0].len())?;
        let sections = sections.into_iter().flatten().into_vec();
        let lagrange = Nodes::through(field, &nodes).lagrange;
        Some(lagrange.iter().flat_map(|weights| combination(field, &sections, block, weights)).into_vec())
    }
}

/// The weighted sum of the blocks of `rows`.
fn combination<F: ImageField>(field: &F, rows: &[Dense<F>], block: usize, weights: &[F::Value]) -> Series<F> {
    budget::spend(rows.len() / 4);
    let mut total = vec![Vec::new(); block];
    for (rows, weight) in rows.chunks(block).zip(weights) {
        let pairs = total.iter_mut().zip(rows).filter(|(_, row)| !row.is_empty());
        pairs.for_each(|(sum, row)| add_multiple(field, sum, weight, row));
    }
    total
}
