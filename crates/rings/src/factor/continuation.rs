//! Carries the factors of one image of a polynomial to any other point.
//!
//! On the line between two points, the polynomial depends on `t` and on the position `s`. Its factors
//! at `s = 0` lift to power series in `s`. Times the leading coefficient they are polynomials, which
//! can be read at `s = 1`.

use super::series::{self, Nodes, Series};
use crate::budget;
use crate::modular::univariate::{add_multiple, coefficient, matrix_times, monic, product_of, sum};
use crate::modular::{Dense, Grading, ImageField, Images, Residue, Table};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;

/// A point with no zero coordinate, and the monic images there of the factors.
pub(super) struct Origin<F: ImageField> {
    pub(super) point: Vec<F::Value>,
    pub(super) factors: Vec<Dense<F>>,
}

/// The unknowns are the factors, each times the leading coefficient of its cofactor.
pub(super) struct Continuation<'a> {
    table: &'a Table<'a>,
    grading: &'a Grading,
    /// A variable of weight ±1. It stands still, since scaling `t` has the effect of moving it.
    anchor: Option<usize>,
    /// The total degree in the other variables, which bounds the degree in `s`.
    pub(super) degree: usize,
    /// The numbers of the terms, by increasing height.
    order: Vec<usize>,
    /// The number of terms of each height.
    counts: Vec<usize>,
}

/// A point, up to a scaling of `t`, with the polynomial and its monic factors there.
struct Position<V> {
    terms: Vec<V>,
    factors: Vec<Vec<V>>,
    scaling: Scaling<V>,
}

/// How a scaling of `t` changes an image: what multiplies its leading coefficient, and what each lower
/// coefficient takes on besides.
struct Scaling<V> {
    leading: V,
    lower: V,
}

/// The way from any point to its product with a fixed one.
struct Move<V> {
    /// What each term is multiplied by at each node for `s`. The first two are 0 and 1.
    multipliers: Vec<Vec<V>>,
    scaling: Scaling<V>,
}

impl<'a> Continuation<'a> {
    pub(super) fn new(table: &'a Table<'a>, grading: &'a Grading) -> Self {
        let anchor = (0..table.variables())
            .filter(|&i| grading.weights[i].abs() == 1)
            .max_by_key(|&i| table.degrees[i]);
        let moving = |row: &[u32]| {
            row.iter().map(|&e| e as usize).sum::<usize>() - anchor.map_or(0, |i| row[i] as usize)
        };
        let degree = table.rows().map(moving).fold(1, usize::max);
        let order = (0..table.len()).arranged_by_key(|&term| grading.heights[term]);
        let mut counts = vec![0; grading.degree + 1];
        grading.heights.iter().for_each(|&height| counts[height] += 1);
        Self { table, grading, anchor, degree, order, counts }
    }

    /// The images at `start`, `start · ratio`, `start · ratio²`, …, until a point is unfit.
    pub(super) fn walk<F: ImageField>(
        &self,
        field: &F,
        origin: Origin<F>,
        start: &[F::Value],
        ratio: &[F::Value],
    ) -> impl Iterator<Item = Images<F>> {
        let keeps_degrees =
            origin.factors.iter().map(|factor| factor.len().max(1) - 1).sum::<usize>() == self.grading.degree;
        let mut position = Position {
            terms: self.by_height(&self.table.terms_at(field, &origin.point)),
            factors: origin.factors,
            scaling: Scaling { leading: Residue::ONE, lower: Residue::ONE },
        };
        let nodes = [self.degree, self.grading.degree].map(|degree| Nodes::new(field, degree));
        let to_start = start.iter().zip(&origin.point).map(|(to, from)| field.div(to, from)).into_vec();
        let first = || self.step(field, &nodes, &mut position, &self.move_by(field, &to_start));
        let mut first = keeps_degrees.then(first).flatten();
        let onwards = first.is_some().then(|| self.move_by(field, ratio));
        std::iter::from_fn(move || {
            first.take().or_else(|| self.step(field, &nodes, &mut position, onwards.as_ref()?))
        })
    }

    /// The polynomial in `t` and `s` on the line from `point` to its product with `ratio`.
    pub(super) fn section<F: ImageField>(
        &self,
        field: &F,
        point: &[F::Value],
        ratio: &[F::Value],
    ) -> Series<F> {
        let terms = self.by_height(&self.table.terms_at(field, point));
        self.restriction(field, &Nodes::new(field, self.degree), &terms, &self.move_by(field, ratio))
    }

    fn by_height<V: Clone>(&self, values: &[V]) -> Vec<V> {
        self.order.iter().map(|&term| values[term].clone()).into_vec()
    }

    fn move_by<F: ImageField>(&self, field: &F, ratio: &[F::Value]) -> Move<F::Value> {
        let one = F::Value::ONE;
        let power = |x: &F::Value, w: i64| {
            if w < 0 {
                field.pow(&field.inverse(x), w.unsigned_abs())
            } else {
                field.pow(x, w.unsigned_abs())
            }
        };
        let weights = &self.grading.weights;
        let lower = self.anchor.map_or(Residue::ONE, |i| power(&ratio[i], -weights[i]));
        let undone = weights.iter().map(|&w| power(&lower, w)).into_vec();
        let leading =
            field.inverse(&self.table.monomials_at(field, &undone)[self.order[self.order.len() - 1]]);
        let slopes = ratio.iter().zip(&undone).map(|(r, u)| field.sub(&field.mul(r, u), &one)).into_vec();
        budget::reserve((self.degree + 1) as f64 * self.table.len() as f64, size_of::<F::Value>());
        let multipliers = (0..=self.degree as u64).map(|index| {
            let s = field.element(index);
            let point = slopes.iter().map(|slope| field.add(&one, &field.mul(&s, slope))).into_vec();
            self.by_height(&self.table.monomials_at(field, &point))
        });
        Move { multipliers: multipliers.into_vec(), scaling: Scaling { leading, lower } }
    }

    /// The polynomial in `t` and `s` on the line of a move, from the values of the terms at its start.
    fn restriction<F: ImageField>(
        &self,
        field: &F,
        nodes: &Nodes<F>,
        terms: &[F::Value],
        by: &Move<F::Value>,
    ) -> Series<F> {
        let mut end = 0;
        let values = self.counts.iter().map(|&count| {
            end += count;
            let range = end - count..end;
            let at =
                |multipliers: &Vec<F::Value>| field.dot(&terms[range.clone()], &multipliers[range.clone()]);
            if count == 0 { Vec::new() } else { by.multipliers.iter().map(at).into_vec() }
        });
        let values = values.into_vec();
        nodes.lagrange.iter().map(|row| matrix_times(field, &values, row)).into_vec()
    }

    /// Makes a move, and gives the images at its end.
    fn step<F: ImageField>(
        &self,
        field: &F,
        [for_s, for_t]: &[Nodes<F>; 2],
        at: &mut Position<F::Value>,
        by: &Move<F::Value>,
    ) -> Option<Images<F>> {
        let series = self.restriction(field, for_s, &at.terms, by);
        let whole = series.iter().fold(Vec::new(), |whole, row| sum(field, whole, row));
        if whole.len().min(series[0].len()) <= self.grading.degree {
            return None;
        }
        let lifted = series::lift(field, for_t, &series, &at.factors, series.len())?;
        let leading_series = series::leading(&series);
        let mut images =
            lifted.iter().map(|factor| product_at_one(field, factor, &leading_series)).into_vec();
        at.terms.iter_mut().zip(&by.multipliers[1]).for_each(|(term, m)| *term = field.mul(term, m));
        at.factors = images.iter().map(|image| monic(field, image.clone())).into_vec();
        at.scaling.leading = field.mul(&at.scaling.leading, &by.scaling.leading);
        at.scaling.lower = field.mul(&at.scaling.lower, &by.scaling.lower);

        // This fails if the first image has a factor that the polynomial has not.
        if product_of(field, &at.factors) != monic(field, whole) {
            return None;
        }
        for image in &mut images {
            let mut scale = at.scaling.leading.clone();
            for c in image.iter_mut().rev() {
                (*c, scale) = (field.mul(c, &scale), field.mul(&scale, &at.scaling.lower));
            }
        }
        Some(images)
    }
}

/// The value at `s = 1` of the product of a series and a polynomial in `s`, cut off where the series is.
fn product_at_one<F: ImageField>(field: &F, series: &Series<F>, multiplier: &[F::Value]) -> Dense<F> {
    let (mut value, mut weight) = (Vec::new(), F::Value::ZERO);
    for (k, row) in series.iter().rev().enumerate() {
        weight = field.add(&weight, &coefficient(multiplier, k));
        add_multiple(field, &mut value, &weight, row);
    }
    value
}
