//! Factoring a squarefree polynomial in several variables.
//!
//! Under a grading with a single highest term, every factor has positive degree in `t`, and keeps it
//! at any point without a zero coordinate. An image in `t` thus has at least as many irreducible
//! factors as the polynomial, and by Hilbert's theorem usually no more. A product of that many
//! factors is therefore complete. A dense polynomial is graded by one variable that all its factors have.

use super::continuation::{Continuation, Origin};
use super::dense::{Grid, Unknowns};
use super::patterns::Patterns;
use super::{degree_too_high, normalized, univariate};
use crate::internal::HashMap;
use crate::modular::splitting::DistinctDegrees;
use crate::modular::univariate::{image, is_squarefree, monic, trim};
use crate::modular::{
    BlackBox, Fields, FiniteField, Grading, ImageField, Polynomial, Random, Remainders, Strides, Table, Walk,
    interpolate_integers, zeros,
};
use crate::vectors::IntoVec;
use crate::{Integer, Ring, ZZ};

/// Images modulo a prime that get a chance to prove irreducibility.
const QUICK_IMAGES: usize = 8;
/// Large enough for most images to be squarefree, and small enough for quick powers.
const QUICK_PRIME: u64 = 32_003;

/// The irreducible factors of a primitive polynomial with no monomial factor, which is coprime to its
/// derivative in `variable`.
pub(super) fn factors(f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    // Lower degrees make the first split cheaper, though its parts may split again once inflated.
    let Some(strides) = Strides::common_to(&[&Table::tight(f)]) else { return by_images(f, variable) };
    let parts = by_images(&strides.deflate(f), variable);
    parts.iter().flat_map(|g| by_images(&strides.inflate(g), variable)).into_vec()
}

fn by_images(f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let table = Table::tight(f);
    let (mut fields, mut random) = (Fields::new(0), Random::default());
    let grid = Some(Grid::new(&table, variable)).filter(Grid::is_well_filled);
    let grading = match grid {
        Some(_) => Grading::by_variable(&table, variable),
        None => Grading::isolating(&table, &table.degrees, 0, &mut random),
    };
    let grading = grading.unwrap_or_else(|| degree_too_high());
    if is_evidently_irreducible(&table, &grading, &mut random) {
        return vec![f.clone()];
    }
    let mut range = 16 + table.variables() as u64;
    loop {
        let point =
            (0..table.variables()).map(|_| (2 + random.below(range) as i64) * random.choose(&[-1, 1]));
        let mut point = point.map(Integer::from).into_vec();
        if grid.is_some() {
            point[variable] = Integer::ONE;
        }
        let found = factors_of_image(&table, &grading, &point, &fields.fresh()).and_then(|images| {
            let source =
                Source { continuation: Continuation::new(&table, &grading), point: &point, factors: &images };
            match &grid {
                _ if images.len() == 1 => Some(vec![f.clone()]),
                Some(grid) => source.on_grid(&table, grid, &mut fields),
                None => source.by_interpolation(&table, &mut fields, &mut random),
            }
        });
        if let Some(factors) = found {
            return factors;
        }
        range = (4 * range).min(1 << 56);
    }
}

/// Whether the degrees of the factors of a few images leave no degree for a factor.
fn is_evidently_irreducible(table: &Table, grading: &Grading, random: &mut Random) -> bool {
    let mut patterns = Patterns::new(grading.degree);
    let field = FiniteField::prime(QUICK_PRIME);
    (0..QUICK_IMAGES).any(|_| {
        let point = field.random_point(table.variables(), random);
        let image = monic(&field, grading.image(&field, &table.terms_at(&field, &point)));
        if image.len() > grading.degree && is_squarefree(&field, &image) {
            patterns.include(DistinctDegrees::new(&field, &image).degrees());
        }
        patterns.prove_irreducible()
    })
}

/// The irreducible factors of the image at a point, unless `field` finds it unfit.
fn factors_of_image(
    table: &Table,
    grading: &Grading,
    point: &[Integer],
    field: &FiniteField,
) -> Option<Vec<Vec<Integer>>> {
    let exact = integer_image(table, grading, point);
    let reduced = image(field, &exact);
    let is_fit = !exact[0].is_zero() && reduced[grading.degree] != 0 && is_squarefree(field, &reduced);
    is_fit.then(|| univariate::squarefree_factors(univariate::primitive(exact)))
}

/// The factors of the image at an integer point, as a way to evaluate the factors anywhere.
struct Source<'a> {
    continuation: Continuation<'a>,
    point: &'a [Integer],
    factors: &'a [Vec<Integer>],
}

impl Source<'_> {
    fn origin(&self, field: &FiniteField) -> Origin<FiniteField> {
        let factors = self.factors.iter().map(|factor| monic(field, trim(image(field, factor)))).into_vec();
        Origin { point: image(field, self.point), factors }
    }

    /// The factors, unless the image has too many or the interpolation is unlucky.
    fn by_interpolation(
        &self,
        table: &Table,
        fields: &mut Fields,
        random: &mut Random,
    ) -> Option<Vec<Polynomial>> {
        let (mut rest, mut factors) = (table.polynomial.clone(), Vec::new());
        for (_, candidate) in
            interpolate_integers(fields, self, &table.degrees, self.factors.len() - 1, random)?
        {
            let factor = normalized(&ZZ, &candidate);
            rest = rest.divide(&ZZ, &factor)?;
            factors.push(factor);
        }
        factors.push(rest);
        factors.iter().all(|factor| factor.len() > 1).then_some(factors)
    }

    /// The same, for a dense polynomial.
    fn on_grid(&self, table: &Table, grid: &Grid, fields: &mut Fields) -> Option<Vec<Polynomial>> {
        let height = table.polynomial.coefficients().map(Integer::bits).max()?;
        // No unknown has larger coefficients, by the inequalities of Mahler.
        let most_bits = height + table.degrees.iter().map(|&degree| 2 * u64::from(degree)).sum::<u64>();
        let (mut known, mut sides) = (Remainders::new(), None);
        while sides.is_none() || !known.seem_complete() {
            let field = fields.fresh();
            let found = grid.unknowns(&field, &self.origin(&field))?;
            if *sides.get_or_insert_with(|| found.sides.clone()) != found.sides
                || known.modulus.bits() > most_bits + 64
            {
                return None;
            }
            known.include(&field, &found.cells);
        }
        let lengths = self.factors.iter().map(Vec::len).into_vec();
        grid.factors(&ZZ, Unknowns { sides: sides?, cells: known.values }, &lengths)
    }
}

impl BlackBox<FiniteField> for Source<'_> {
    fn walk<'a>(
        &'a self,
        field: &'a FiniteField,
        start: &'a [u64],
        ratio: &'a [u64],
    ) -> Walk<'a, FiniteField> {
        Box::new(self.continuation.walk(field, self.origin(field), start, ratio))
    }
}

fn integer_image(table: &Table, grading: &Grading, point: &[Integer]) -> Vec<Integer> {
    let mut image: Vec<Integer> = zeros(grading.degree + 1);
    let mut powers = HashMap::<(usize, u32), Integer>::default();
    for ((row, c), &height) in table.terms().zip(&grading.heights) {
        let value = row.iter().enumerate().filter(|(_, e)| **e > 0).fold(c.clone(), |value, (i, &e)| {
            &value * powers.entry((i, e)).or_insert_with(|| ZZ.pow(&point[i], e.into()))
        });
        image[height] += &value;
    }
    image
}
