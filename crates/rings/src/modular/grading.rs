//! Weights under which one term of a polynomial is heavier than all the others.
//!
//! Substitute `x_i · t^(w_i)` for `x_i`. If the leading coefficient in `t` is then a single term, the
//! same holds for every factor, so each factor has positive degree in `t` and is determined, up to a
//! term, by its monic images. No content and no leading coefficient is left to find.

use itertools::Itertools;

use super::{Dense, ImageField, MAX_DENSE_DEGREE, Random, Table, univariate, zeros};
use crate::budget;
use crate::sorting::Arrange;
use crate::vectors::IntoVec;

/// Variables of higher degree get a weight only when no other will do.
const HIGH_DEGREE: u32 = 1 << 10;
const SEARCHES: usize = 4;

/// The degree in `t` of each term of a polynomial, counted from the lowest.
pub(crate) struct Grading {
    pub(crate) weights: Vec<i64>,
    pub(crate) heights: Vec<usize>,
    pub(crate) degree: usize,
}

fn weighted_degrees(table: &Table, weights: &[i64]) -> Vec<i128> {
    let weigh = |row: &[u32]| row.iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum();
    table.rows().map(weigh).into_vec()
}

fn span(degrees: &[i128]) -> i128 {
    degrees.iter().minmax().into_option().map_or(0, |(low, high)| high - low)
}

impl Grading {
    /// The grading by these weights, unless its degree is too high to work with.
    pub(crate) fn new(table: &Table, weights: Vec<i64>) -> Option<Self> {
        let degrees = weighted_degrees(table, &weights);
        let degree = usize::try_from(span(&degrees)).ok().filter(|&degree| degree <= MAX_DENSE_DEGREE)?;
        let lowest = *degrees.iter().min()?;
        Some(Self { weights, heights: degrees.iter().map(|d| (d - lowest) as usize).into_vec(), degree })
    }

    /// The grading by the degree in one variable.
    pub(crate) fn by_variable(table: &Table, variable: usize) -> Option<Self> {
        Self::new(table, (0..table.variables()).map(|i| i64::from(i == variable)).into_vec())
    }

    /// A grading with a single highest term, for a polynomial of several terms. Its degree is low, but
    /// near `spread` if that is more. `costs` has the degrees that make a variable dear to use.
    pub(crate) fn isolating(
        table: &Table,
        costs: &[u32],
        spread: usize,
        random: &mut Random,
    ) -> Option<Self> {
        let used = table.used().arranged_by_key(|&i| costs[i]);
        let single = used.iter().find_map(|&i| Some((i, isolating_sign(table, i)?)));
        let single = single.filter(|&(i, _)| 2 * table.degrees[i] as usize >= spread).map(|(i, sign)| {
            let weights = (0..table.variables()).map(|j| if j == i { sign } else { 0 }).into_vec();
            (i128::from(costs[i]), weights)
        });
        let cheap = &used[..used.partition_point(|&i| costs[i] <= HIGH_DEGREE)];
        let searches = if single.as_ref().is_some_and(|(cost, _)| *cost <= 32) { 0 } else { SEARCHES };
        let searched = (0..searches).map(|_| {
            let mut search = Search { table, weights: vec![0; costs.len()], degrees: vec![0; table.len()] };
            search.spread(cheap, spread, random);
            search.break_ties(costs, random);
            (span(&search.degrees), search.weights)
        });
        Self::new(table, single.into_iter().chain(searched).min_by_key(|(cost, _)| *cost)?.1)
    }

    /// The polynomial in `t` that the values of the terms give.
    pub(crate) fn image<F: ImageField>(&self, field: &F, values: &[F::Value]) -> Dense<F> {
        budget::spend(values.len());
        let mut image = zeros(self.degree + 1);
        for (&height, value) in self.heights.iter().zip(values) {
            image[height] = field.add(&image[height], value);
        }
        univariate::trim(image)
    }
}

/// The weight, 1 or -1, with which this variable alone isolates a term.
fn isolating_sign(table: &Table, variable: usize) -> Option<i64> {
    let is_alone = |exponent| table.column(variable).filter(|&e| e == exponent).count() == 1;
    if is_alone(table.degrees[variable]) { Some(1) } else { is_alone(0).then_some(-1) }
}

/// A random walk on the weights.
struct Search<'a> {
    table: &'a Table<'a>,
    weights: Vec<i64>,
    degrees: Vec<i128>,
}

impl Search<'_> {
    fn step(&mut self, variable: usize, step: i64) {
        self.weights[variable] += step;
        let column = self.table.column(variable);
        self.degrees.iter_mut().zip(column).for_each(|(d, e)| *d += i128::from(i64::from(e) * step));
    }

    fn spread(&mut self, variables: &[usize], spread: usize, random: &mut Random) {
        for _ in 0..4 * spread {
            if variables.is_empty() || span(&self.degrees) >= spread as i128 {
                return;
            }
            let variable = random.choose(variables);
            let step = match self.weights[variable] {
                0 => random.choose(&[-1, 1]),
                weight => weight.signum(),
            };
            self.step(variable, step);
        }
    }

    fn break_ties(&mut self, costs: &[u32], random: &mut Random) {
        let highest = |degrees: &[i128]| (0..degrees.len()).max_set_by_key(|&i| degrees[i]);
        let mut tied = highest(&self.degrees);
        while tied.len() > 1 {
            let (a, b) = (self.table.row(tied[0]), self.table.row(random.choose(&tied[1..])));
            budget::spend(a.len());
            let differing = (0..a.len()).filter(|&i| a[i] != b[i]);
            let variable = random.choose(&differing.min_set_by_key(|&i| costs[i].max(HIGH_DEGREE)));
            let step = random.choose(&[-1, 1]);
            self.step(variable, step);
            let now_tied = highest(&self.degrees);
            if now_tied.len() <= tied.len() || random.below(4) == 0 {
                tied = now_tied;
            } else {
                self.step(variable, -step);
            }
        }
    }
}
