//! Polynomials laid out for evaluation.

use std::cell::OnceCell;

use super::{Dense, ImageField, Polynomial, Residue, univariate, zeros};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

/// The terms of a nonzero polynomial with no negative exponent, as rows of equal length.
pub(crate) struct Table<'a> {
    pub(crate) polynomial: &'a Polynomial,
    /// The degree in each variable.
    pub(crate) degrees: Vec<u32>,
    exponents: Vec<u32>,
    batches: OnceCell<Vec<Batch>>,
}

/// A few variables whose monomials are listed together, so that each term needs one product for them.
struct Batch {
    variables: Vec<usize>,
    /// The place of each term in that list; `None` for a lone variable with too many powers to list.
    places: Option<Vec<usize>>,
}

impl<'a> Table<'a> {
    /// `variables` is positive, and covers all that occur.
    pub(crate) fn new(polynomial: &'a Polynomial, variables: usize) -> Self {
        let (mut exponents, mut degrees) = (zeros(polynomial.len() * variables), vec![0; variables]);
        for (row, (term, _)) in exponents.chunks_exact_mut(variables).zip(polynomial.terms()) {
            for ((entry, degree), e) in row.iter_mut().zip(&mut degrees).zip(&term) {
                *entry = e.unsigned_abs();
                *degree = e.unsigned_abs().max(*degree);
            }
        }
        Self { polynomial, degrees, exponents, batches: OnceCell::new() }
    }

    /// The table of a polynomial of several terms, with no column after the last variable that occurs.
    pub(crate) fn tight(polynomial: &'a Polynomial) -> Self {
        Self::new(polynomial, polynomial.nb_variables())
    }

    /// The variables that occur.
    pub(crate) fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.variables()).filter(|&variable| self.degrees[variable] > 0)
    }

    pub(crate) fn len(&self) -> usize {
        self.polynomial.len()
    }

    pub(crate) fn variables(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn row(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables()..][..self.variables()]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.exponents.chunks_exact(self.variables()).inspect(|row| budget::spend(row.len()))
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[u32], &Integer)> {
        self.rows().zip(self.polynomial.coefficients())
    }

    /// The exponent of one variable in each term.
    pub(crate) fn column(&self, variable: usize) -> impl Iterator<Item = u32> + Clone {
        budget::spend(self.len());
        self.exponents[variable..].iter().step_by(self.variables()).copied()
    }

    /// The value of each monomial at a point.
    pub(crate) fn monomials_at<F: ImageField>(&self, field: &F, point: &[F::Value]) -> Vec<F::Value> {
        self.times_monomials(field, point, None)
    }

    /// The value of each term at a point.
    pub(crate) fn terms_at<F: ImageField>(&self, field: &F, point: &[F::Value]) -> Vec<F::Value> {
        self.times_monomials(
            field,
            point,
            Some(self.polynomial.coefficients().map(|c| field.coefficient(c)).into_vec()),
        )
    }

    fn times_monomials<F: ImageField>(
        &self,
        field: &F,
        point: &[F::Value],
        factors: Option<Vec<F::Value>>,
    ) -> Vec<F::Value> {
        let are_ones = factors.is_none();
        let mut values = factors.unwrap_or_else(|| vec![Residue::ONE; self.len()]);
        for (i, Batch { variables, places }) in self.batches.get_or_init(|| self.batches()).iter().enumerate()
        {
            let Some(places) = places else {
                let (x, terms) = (&point[variables[0]], values.iter_mut().zip(self.column(variables[0])));
                terms
                    .filter(|(_, e)| *e != 0)
                    .for_each(|(value, e)| *value = field.mul(value, &field.pow(x, e.into())));
                continue;
            };
            let mut listed = vec![F::Value::ONE];
            for &variable in variables {
                let count = listed.len() * self.degrees[variable] as usize;
                (0..count).for_each(|place| listed.push(field.mul(&listed[place], &point[variable])));
            }
            budget::spend(listed.len() + self.len());
            if i == 0 && are_ones {
                values.iter_mut().zip(places).for_each(|(value, &place)| *value = listed[place].clone());
            } else {
                values
                    .iter_mut()
                    .zip(places)
                    .for_each(|(value, &place)| *value = field.mul(value, &listed[place]));
            }
        }
        values
    }

    fn batches(&self) -> Vec<Batch> {
        // The last batch has this many monomials, unless it takes no more variables.
        let (mut batches, mut listed) = (Vec::<Batch>::new(), usize::MAX);
        for variable in self.used() {
            let side = self.degrees[variable] as usize + 1;
            let is_listed = self.len() > 8 && side <= 4 * self.len();
            if !is_listed || listed.saturating_mul(2 * side) > self.len() {
                batches.push(Batch { variables: Vec::new(), places: is_listed.then(|| vec![0; self.len()]) });
                listed = 1;
            }
            let last = batches.len() - 1;
            batches[last].variables.push(variable);
            let places = batches[last].places.as_deref_mut().unwrap_or_default().iter_mut();
            places.zip(self.column(variable)).for_each(|(place, e)| *place += e as usize * listed);
            listed = if is_listed { listed * side } else { usize::MAX };
        }
        batches
    }

    /// The polynomial in one variable that the values of the terms give.
    pub(crate) fn image_in<F: ImageField>(
        &self,
        field: &F,
        variable: usize,
        values: &[F::Value],
    ) -> Dense<F> {
        let mut image = zeros(self.degrees[variable] as usize + 1);
        for (e, value) in self.column(variable).zip(values) {
            image[e as usize] = field.add(&image[e as usize], value);
        }
        univariate::trim(image)
    }
}
