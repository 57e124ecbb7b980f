//! Factoring in two variables over a finite field, by lifting and linear algebra.
//!
//! For a true factor `g` of `f`, the degree of `f · g' / g` in `s` is at most that of `f`. It is the sum
//! of the same expressions for the lifted factors that make up `g`. So their higher coefficients give
//! linear equations, and with enough precision the true factors span all the solutions (Belabas,
//! van Hoeij, Klüners and Steel, 2009).

use itertools::Itertools;

use crate::budget;
use crate::factor::series::{self, Nodes, Series};
use crate::modular::univariate::{
    coefficient, derivative, low_product, matrix_times, remove_content, scale, transposed,
};
use crate::modular::{Dense, ImageField, Random, Residue};
use crate::vectors::IntoVec;

/// After this many values of `t` that tell nothing new, only more precision can.
const IDLE_VALUES: usize = 3;

/// The irreducible factors of positive degree in `t`, each [`normalized`]. At `s = 0`, the polynomial keeps
/// its degree, which is well below the size of the field, and has the distinct monic factors `locals`.
pub(super) fn factors<F: ImageField>(
    field: &F,
    f: &Series<F>,
    locals: &[Dense<F>],
    random: &mut Random,
) -> Option<Vec<Series<F>>> {
    let f = normalized(field, f);
    let nodes = Nodes::new(field, f[0].len() - 1);
    let leading = transposed(&[series::leading(&f)]);
    let mut equations = Equations { rows: Vec::new(), unknowns: locals.len() };
    let mut precision = f.len() + f.len() / 8 + 3;
    loop {
        let lifted = series::lift(field, &nodes, &f, locals, precision)?;
        let mut idle = 0;
        while idle < IDLE_VALUES && equations.rows.len() + 1 < locals.len() {
            let rank = equations.rows.len();
            let columns = logarithmic_derivatives(field, &f, &lifted, &field.random_element(random));
            transposed(&columns).into_iter().for_each(|row| equations.include(field, row));
            idle += usize::from(equations.rows.len() == rank);
        }
        match equations.partition() {
            Some(groups) if groups.len() == 1 => return Some(vec![f]),
            Some(groups) => {
                let candidate = |group: &Vec<usize>| {
                    let members = group.iter().map(|&i| &lifted[i]).chain([&leading]).into_vec();
                    normalized(field, &series::product(field, &members, f.len()))
                };
                let candidates = groups.iter().map(candidate).into_vec();
                let degree: usize = candidates.iter().map(|g| g.len() - 1).sum();
                if degree < f.len() && series::product(field, &candidates.iter().into_vec(), f.len()) == f {
                    return Some(candidates);
                }
            }
            None => {}
        }
        precision *= 2;
    }
}

/// The associate with no factor in `s` alone, whose leading coefficient in `t` is monic.
pub(super) fn normalized<F: ImageField>(field: &F, f: &Series<F>) -> Series<F> {
    let mut columns = transposed(f);
    remove_content(field, &mut columns);
    let inverse =
        columns.last().and_then(|leading| leading.last()).map_or(Residue::ONE, |c| field.inverse(c));
    transposed(&columns.into_iter().map(|column| scale(field, column, &inverse)).into_vec())
}

/// For each lifted factor `g`, the coefficients of `f · g' / g` at `t` that are beyond the degree of `f`.
/// There are none if `t` is a root of `f`.
fn logarithmic_derivatives<F: ImageField>(
    field: &F,
    f: &Series<F>,
    lifted: &[Series<F>],
    t: &F::Value,
) -> Vec<Vec<F::Value>> {
    let powers = field.powers(t, f[0].len());
    let whole = matrix_times(field, f, &powers);
    if coefficient(&whole, 0).is_zero() {
        return Vec::new();
    }
    let beyond = |g: &Series<F>| {
        let slope = matrix_times(field, &g.iter().map(|row| derivative(field, row)).into_vec(), &powers);
        let (mut ratio, divisor) =
            (low_product(field, &whole, &slope, g.len()), matrix_times(field, g, &powers));
        let inverse = field.inverse(&divisor[0]);
        for k in 0..ratio.len() {
            let known = field.dot(&divisor[1..], ratio[..k].iter().rev());
            ratio[k] = field.mul(&field.sub(&ratio[k], &known), &inverse);
        }
        ratio.split_off(f.len())
    };
    lifted.iter().map(beyond).into_vec()
}

/// Homogeneous linear equations, in reduced echelon form.
struct Equations<V> {
    /// Each with the place of its pivot.
    rows: Vec<(usize, Vec<V>)>,
    unknowns: usize,
}

impl<V: Residue> Equations<V> {
    fn include(&mut self, field: &impl ImageField<Value = V>, mut new: Vec<V>) {
        let eliminate = |target: &mut Vec<V>, pivot: usize, row: &[V]| {
            let factor = field.neg(&target[pivot]);
            field.add_row(target, &factor, row);
        };
        new.resize(self.unknowns, V::ZERO);
        self.rows.iter().for_each(|(pivot, row)| eliminate(&mut new, *pivot, row));
        let Some(pivot) = new.iter().position(|c| !c.is_zero()) else { return };
        let inverse = field.inverse(&new[pivot]);
        let new = scale(field, new, &inverse);
        self.rows.iter_mut().for_each(|(_, row)| eliminate(row, pivot, &new));
        self.rows.push((pivot, new));
    }

    /// The classes of equal unknowns, if the equations say no more than that. All ones is a solution, so
    /// an equation of two terms is an equality.
    fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = (0..self.unknowns).map(|i| vec![i]).into_vec();
        for (pivot, row) in &self.rows {
            budget::spend(row.len());
            let (_, free) = row.iter().positions(|c| !c.is_zero()).collect_tuple()?;
            classes[*pivot].clear();
            classes[free].push(*pivot);
        }
        Some(classes.into_iter().filter(|class| !class.is_empty()).into_vec())
    }
}
