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
use crate::modular::{BlackBox, FiniteField, Grading, Images, Table, zeros};
use crate::{Integer, budget};

/// For each power of `s`, a polynomial in `t`.
type Series = Vec<Vec<u64>>;

/// The unknowns are the factors, each times the leading term of its cofactor.
pub(super) struct Continuation<'a> {
    table: &'a Table<'a>,
    grading: &'a Grading,
    origin: &'a [Integer],
    factors: &'a [Vec<Integer>],
    /// The total degree, which bounds the degree in `s`.
    degree: usize,
}

impl<'a> Continuation<'a> {
    /// `factors` are those of the image at `origin`.
    pub(super) fn new(
        table: &'a Table<'a>,
        grading: &'a Grading,
        origin: &'a [Integer],
        factors: &'a [Vec<Integer>],
    ) -> Self {
        let degree = table.rows().map(|row| row.iter().map(|&e| e as usize).sum()).max().unwrap_or(0);
        Self { table, grading, origin, factors, degree }
    }

    /// For `s` from 0 to the degree, what each monomial is multiplied by on the way from a point to
    /// its product with `ratio`.
    fn multipliers(&self, field: &FiniteField, ratio: &[u64]) -> Vec<Vec<u64>> {
        budget::reserve((self.degree + 1) as f64 * self.table.len() as f64, size_of::<u64>());
        let at = |s: u64| ratio.iter().map(|&r| field.add(1, field.mul(s, field.sub(r, 1)))).collect_vec();
        (0..=self.degree as u64).map(|s| self.table.monomials_at(field, &at(s))).collect()
    }

    /// Moves the values of the terms, and the monic factors, to the end of a line.
    fn step(&self, line: &Line, multipliers: &[Vec<u64>], state: &mut State) -> Option<Images> {
        let field = line.field;
        let series = line.restriction(self.grading, &state.terms, multipliers);
        let images = lift(field, &series, &state.factors)?;
        state.terms.iter_mut().zip(&multipliers[1]).for_each(|(term, &m)| *term = field.mul(*term, m));
        state.factors = images.iter().map(|image| monic(field, image.clone())).collect();
        // This fails if the first image has a factor that the polynomial has not.
        let whole = self.grading.image(field, &state.terms);
        let all =
            state.factors.iter().fold(vec![leading(&whole)], |all, factor| product(field, &all, factor));
        (whole.len() > self.grading.degree && all == whole).then_some(images)
    }
}

struct State {
    terms: Vec<u64>,
    factors: Vec<Vec<u64>>,
}

impl BlackBox for Continuation<'_> {
    fn walk(&self, field: &FiniteField, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Images> {
        let origin = image(field, self.origin);
        let mut state = State {
            terms: self.table.terms_at(field, &origin),
            factors: self.factors.iter().map(|factor| monic(field, trim(image(field, factor)))).collect(),
        };
        let keeps_degrees = state.factors.iter().map(Vec::len).eq(self.factors.iter().map(Vec::len));
        let line = Line::new(field, self.degree, self.grading);
        let to_start = start.iter().zip(&origin).map(|(&to, &from)| field.div(to, from)).collect_vec();
        let first = keeps_degrees.then(|| self.step(&line, &self.multipliers(field, &to_start), &mut state));
        let mut first = first.flatten();
        let multipliers = first.is_some().then(|| self.multipliers(field, ratio));
        std::iter::from_fn(move || {
            first.take().or_else(|| self.step(&line, multipliers.as_ref()?, &mut state))
        })
    }
}

/// Interpolation in `s` from its values at 0, 1, 2, ….
struct Line<'a> {
    field: &'a FiniteField,
    /// For each power of `s`, its coefficient in each Lagrange polynomial.
    lagrange: Vec<Vec<u64>>,
}

impl<'a> Line<'a> {
    fn new(field: &'a FiniteField, degree: usize, grading: &Grading) -> Self {
        budget::reserve(degree as f64 * (degree + 4 * grading.degree) as f64, size_of::<u64>());
        let vanishing = with_roots(field, 0..=degree as u64);
        let mut lagrange = vec![Vec::new(); degree + 1];
        for node in 0..=degree as u64 {
            let others = quotient(field, &vanishing, &[field.neg(node), 1]);
            let weight = field.inverse(evaluate(field, &others, node));
            lagrange.iter_mut().zip(scale(field, others, weight)).for_each(|(row, c)| row.push(c));
        }
        Self { field, lagrange }
    }

    /// The polynomial on the line that starts where its terms have these values.
    fn restriction(&self, grading: &Grading, terms: &[u64], multipliers: &[Vec<u64>]) -> Series {
        let field = self.field;
        let mut values: Vec<Vec<u64>> = (0..=grading.degree).map(|_| zeros(multipliers.len())).collect();
        for (s, multipliers) in multipliers.iter().enumerate() {
            budget::spend(terms.len());
            for ((&height, &term), &m) in grading.heights.iter().zip(terms).zip(multipliers) {
                values[height][s] = field.add(values[height][s], field.mul(term, m));
            }
        }
        self.lagrange.iter().map(|row| trim(values.iter().map(|v| field.dot(row, v)).collect())).collect()
    }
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
