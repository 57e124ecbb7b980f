//! Carries the factors of one image of a polynomial to any other point.
//!
//! On the line between two points, the polynomial depends on `t` and on the position `s`. Its factors
//! at `s = 0` lift to power series in `s`. Times the leading coefficient they are polynomials, which
//! can be read at `s = 1`.

use itertools::Itertools;

use super::hensel::PartialFractions;
use super::univariate::image;
use crate::modular::univariate::{
    add_multiple, add_product, evaluate, leading, monic, product, quotient, scale, trim, with_roots,
};
use crate::modular::{BlackBox, FiniteField, Grading, Images, Table};
use crate::{Integer, budget};

/// For each power of `s`, a polynomial in `t`.
type Series = Vec<Vec<u64>>;

/// The unknowns are the factors, each times the leading term of its cofactor.
pub(super) struct Continuation<'a> {
    table: &'a Table<'a>,
    grading: &'a Grading,
    origin: &'a [Integer],
    factors: &'a [Vec<Integer>],
    /// A variable of weight ±1. It stands still, since scaling `t` has the effect of moving it.
    anchor: Option<usize>,
    /// The total degree in the other variables, which bounds the degree in `s`.
    degree: usize,
    /// The numbers of the terms, by increasing height.
    order: Vec<usize>,
    /// The number of terms of each height.
    counts: Vec<usize>,
}

/// A point, up to a scaling of `t`, with the polynomial and its monic factors there.
struct Position {
    terms: Vec<u64>,
    factors: Vec<Vec<u64>>,
    scaling: Scaling,
}

/// How a scaling of `t` changes an image: what multiplies its leading coefficient, and what each lower
/// coefficient takes on besides.
#[derive(Clone, Copy)]
struct Scaling {
    leading: u64,
    lower: u64,
}

/// The way from any point to its product with a fixed one.
struct Move {
    /// What each term is multiplied by at `s = 0, 1, 2, …`.
    multipliers: Vec<Vec<u64>>,
    scaling: Scaling,
}

impl<'a> Continuation<'a> {
    /// `factors` are those of the image at `origin`.
    pub(super) fn new(
        table: &'a Table<'a>,
        grading: &'a Grading,
        origin: &'a [Integer],
        factors: &'a [Vec<Integer>],
    ) -> Self {
        let anchor = (0..table.variables())
            .filter(|&i| grading.weights[i].abs() == 1)
            .max_by_key(|&i| table.degrees[i]);
        let moving = |row: &[u32]| {
            row.iter().map(|&e| e as usize).sum::<usize>() - anchor.map_or(0, |i| row[i] as usize)
        };
        let degree = table.rows().map(moving).fold(1, usize::max);
        let order = (0..table.len()).sorted_by_key(|&term| grading.heights[term]).collect();
        let mut counts = vec![0; grading.degree + 1];
        grading.heights.iter().for_each(|&height| counts[height] += 1);
        Self { table, grading, origin, factors, anchor, degree, order, counts }
    }

    fn by_height(&self, values: &[u64]) -> Vec<u64> {
        self.order.iter().map(|&term| values[term]).collect()
    }

    fn move_by(&self, field: &FiniteField, ratio: &[u64]) -> Move {
        let power = |x, w: i64| field.pow(if w < 0 { field.inverse(x) } else { x }, w.unsigned_abs());
        let weights = &self.grading.weights;
        let lower = self.anchor.map_or(1, |i| power(ratio[i], -weights[i]));
        let undone = weights.iter().map(|&w| power(lower, w)).collect_vec();
        let highest = self.table.monomials_at(field, &undone)[self.order[self.order.len() - 1]];
        let slopes = ratio.iter().zip(&undone).map(|(&r, &u)| field.sub(field.mul(r, u), 1)).collect_vec();
        budget::reserve((self.degree + 1) as f64 * self.table.len() as f64, size_of::<u64>());
        let multipliers = (0..=self.degree as u64).map(|s| {
            let point = slopes.iter().map(|&slope| field.add(1, field.mul(s, slope))).collect_vec();
            self.by_height(&self.table.monomials_at(field, &point))
        });
        Move {
            multipliers: multipliers.collect(),
            scaling: Scaling { leading: field.inverse(highest), lower },
        }
    }

    /// The polynomial in `t` and `s` on the line of a move.
    fn restriction(&self, field: &FiniteField, lagrange: &[Vec<u64>], from: &Position, by: &Move) -> Series {
        let mut end = 0;
        let values = self.counts.iter().map(|&count| {
            end += count;
            let terms = end - count..end;
            let at =
                |multipliers: &Vec<u64>| field.dot(&from.terms[terms.clone()], &multipliers[terms.clone()]);
            if count == 0 { Vec::new() } else { by.multipliers.iter().map(at).collect() }
        });
        let values = values.collect_vec();
        lagrange.iter().map(|row| trim(values.iter().map(|v| field.dot(row, v)).collect())).collect()
    }

    /// Makes a move, and gives the images at its end.
    fn step(
        &self,
        field: &FiniteField,
        lagrange: &[Vec<u64>],
        at: &mut Position,
        by: &Move,
    ) -> Option<Images> {
        let series = self.restriction(field, lagrange, at, by);
        let mut images = lift(field, &series, &at.factors)?;
        at.terms.iter_mut().zip(&by.multipliers[1]).for_each(|(term, &m)| *term = field.mul(*term, m));
        at.factors = images.iter().map(|image| monic(field, image.clone())).collect();
        at.scaling.leading = field.mul(at.scaling.leading, by.scaling.leading);
        at.scaling.lower = field.mul(at.scaling.lower, by.scaling.lower);

        // This fails if the first image has a factor that the polynomial has not.
        let mut whole = Vec::new();
        series.iter().for_each(|row| add_multiple(field, &mut whole, 1, row));
        let all = at.factors.iter().fold(vec![leading(&whole)], |all, factor| product(field, &all, factor));
        if whole.len() <= self.grading.degree || all != whole {
            return None;
        }
        for image in &mut images {
            let mut scale = at.scaling.leading;
            for c in image.iter_mut().rev() {
                (*c, scale) = (field.mul(*c, scale), field.mul(scale, at.scaling.lower));
            }
        }
        Some(images)
    }
}

impl BlackBox for Continuation<'_> {
    fn walk(&self, field: &FiniteField, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Images> {
        let origin = image(field, self.origin);
        let mut position = Position {
            terms: self.by_height(&self.table.terms_at(field, &origin)),
            factors: self.factors.iter().map(|factor| monic(field, trim(image(field, factor)))).collect(),
            scaling: Scaling { leading: 1, lower: 1 },
        };
        let keeps_degrees = position.factors.iter().map(Vec::len).eq(self.factors.iter().map(Vec::len));
        budget::reserve(
            self.degree as f64 * (self.degree + 4 * self.grading.degree) as f64,
            size_of::<u64>(),
        );
        let lagrange = lagrange(field, self.degree);
        let to_start = start.iter().zip(&origin).map(|(&to, &from)| field.div(to, from)).collect_vec();
        let first = || self.step(field, &lagrange, &mut position, &self.move_by(field, &to_start));
        let mut first = keeps_degrees.then(first).flatten();
        let onwards = first.is_some().then(|| self.move_by(field, ratio));
        std::iter::from_fn(move || {
            first.take().or_else(|| self.step(field, &lagrange, &mut position, onwards.as_ref()?))
        })
    }
}

/// For each power of `s`, its coefficient in each Lagrange polynomial of the nodes 0, 1, …, `degree`.
fn lagrange(field: &FiniteField, degree: usize) -> Vec<Vec<u64>> {
    let vanishing = with_roots(field, 0..=degree as u64);
    let mut rows = vec![Vec::new(); degree + 1];
    for node in 0..=degree as u64 {
        let others = quotient(field, &vanishing, &[field.neg(node), 1]);
        let weight = field.inverse(evaluate(field, &others, node));
        rows.iter_mut().zip(scale(field, others, weight)).for_each(|(row, c)| row.push(c));
    }
    rows
}

/// The factors at `s = 1`, each with the leading coefficient of the whole, from the monic ones at 0.
fn lift(field: &FiniteField, whole: &Series, factors: &[Vec<u64>]) -> Option<Images> {
    let fractions = PartialFractions::new(field, &whole[0], factors)?;
    let degree = whole[0].len() - 1;
    let leading = whole.iter().map(|row| row.get(degree).copied().unwrap_or(0)).collect_vec();
    budget::reserve(whole.len() as f64 * degree as f64 * factors.len() as f64, size_of::<u64>());
    let mut lifted: Vec<Series> = factors.iter().map(|factor| vec![factor.clone()]).collect();
    // The leading coefficient, and its products with more and more of the factors.
    let mut products: Vec<Series> = vec![leading.iter().map(|&c| trim(vec![c])).collect()];
    for (i, factor) in factors.iter().enumerate() {
        products.push(vec![product(field, &products[i][0], factor)]);
    }
    for (k, wanted) in whole.iter().enumerate().skip(1) {
        for (i, factor) in lifted.iter().enumerate() {
            let mut total = Vec::new();
            factor
                .iter()
                .zip(products[i][..=k].iter().rev())
                .for_each(|(a, b)| add_product(field, &mut total, a, b));
            products[i + 1].push(total);
        }
        let mut error = wanted.clone();
        add_multiple(field, &mut error, field.neg(1), &products[factors.len()][k]);
        let mut change = Vec::new();
        for (i, correction) in fractions.corrections(field, &error).into_iter().enumerate() {
            change = product(field, &change, &factors[i]);
            add_product(field, &mut change, &products[i][0], &correction);
            add_multiple(field, &mut products[i + 1][k], 1, &change);
            lifted[i].push(correction);
        }
    }
    let at_one = |factor: &Series| {
        let (mut value, mut weight) = (Vec::new(), 0);
        for (coefficient, &c) in factor.iter().rev().zip(&leading) {
            weight = field.add(weight, c);
            add_multiple(field, &mut value, weight, coefficient);
        }
        value
    };
    Some(lifted.iter().map(at_one).collect())
}
