//! Factoring over GF(p) in several variables, from images in a field that is large enough.
//!
//! Over a finite field, most images in one variable split. But a random image in two has as many factors
//! as the polynomial (Kaltofen, 1995), and never fewer. It tells which factors of an image in one variable
//! belong together, and their products are carried to other points and interpolated.

use super::{bivariate, plane};
use crate::factor::continuation::{Continuation, Origin};
use crate::factor::dense::{Grid, Unknowns};
use crate::factor::patterns::Patterns;
use crate::factor::{degree_too_high, normalized};
use crate::modular::splitting::DistinctDegrees;
use crate::modular::univariate::{is_squarefree, monic, product_of};
use crate::modular::{
    BlackBox, Grading, ImageField, MAX_DENSE_DEGREE, Polynomial, Random, Residue, Table, Walk, interpolate,
};
use crate::vectors::IntoVec;
use crate::{Cofactors, GcdDomain, LaurentRing, PrimeField};

/// Images that get a chance to prove irreducibility, or to have few factors.
const IMAGES: usize = 6;

/// A polynomial in several variables, coprime to its derivative in `variable`.
pub(super) struct ByImages<'a> {
    pub(super) ring: &'a PrimeField,
    pub(super) table: &'a Table<'a>,
    pub(super) variable: usize,
}

/// What a few images in one variable show.
enum Survey<F: ImageField> {
    Irreducible,
    /// The squarefree image with the fewest factors.
    Best(Origin<F>),
}

impl ByImages<'_> {
    /// The irreducible factors. Each attempt gets a field from `fields`.
    pub(super) fn solve<F: ImageField>(
        &self,
        mut fields: impl FnMut() -> F,
        random: &mut Random,
    ) -> Vec<Polynomial> {
        loop {
            if let Some(factors) = self.attempt(&fields(), random) {
                return factors;
            }
        }
    }

    /// The factors, unless the field is too small or a choice is unlucky.
    fn attempt<F: ImageField>(&self, field: &F, random: &mut Random) -> Option<Vec<Polynomial>> {
        let table = self.table;
        let others = table.used().filter(|&i| i != self.variable).into_vec();
        let plain = Grading::by_variable(table, self.variable).unwrap_or_else(|| degree_too_high());
        let Survey::Best(origin) = self.survey(field, &plain, IMAGES, random)? else {
            return Some(vec![table.polynomial.clone()]);
        };
        if let [other] = others[..] {
            has_room(field, &plain, table.degrees[other] as usize)?;
            return plane::factors(self.ring, field, table, [other, self.variable], &origin, random);
        }
        let grid = Grid::new(table, self.variable);
        if grid.is_well_filled() {
            let origin = self.grouped(field, &plain, origin, random)?.origin;
            let lengths = origin.factors.iter().map(Vec::len).into_vec();
            if lengths.len() == 1 {
                return Some(vec![table.polynomial.clone()]);
            }
            let Unknowns { sides, cells } = grid.unknowns(field, &origin)?;
            return grid.factors(
                self.ring,
                Unknowns { sides, cells: cells.into_iter().map(Into::into).into_vec() },
                &lengths,
            );
        }
        // A single highest term keeps the unknowns as sparse as the factors, but the derivative in its `t`
        // may vanish on a factor.
        let isolating =
            Grading::isolating(table, &table.degrees, 0, random).filter(|g| g.weights != plain.weights);
        match isolating.and_then(|grading| Some((self.survey(field, &grading, 2, random)?, grading))) {
            Some((Survey::Irreducible, _)) => Some(vec![table.polynomial.clone()]),
            Some((Survey::Best(origin), grading)) => self.by_interpolation(field, &grading, origin, random),
            None => self.by_interpolation(field, &plain, origin, random),
        }
    }

    /// For a grading under which every factor has positive degree. `None` if no image is squarefree.
    fn survey<F: ImageField>(
        &self,
        field: &F,
        grading: &Grading,
        images: usize,
        random: &mut Random,
    ) -> Option<Survey<F>> {
        let (mut patterns, mut found) = (Patterns::new(grading.degree), Vec::new());
        // In a very large field, splitting one more image costs more than it can save.
        for _ in 0..if field.order().bits() > 128 { 1 } else { images } {
            let mut point = field.random_point(self.table.variables(), random);
            // Scaling `t` has the effect of moving a variable of weight 1.
            if grading.weights[self.variable] == 1 {
                point[self.variable] = Residue::ONE;
            }
            let image = monic(field, grading.image(field, &self.table.terms_at(field, &point)));
            if image.len() > grading.degree && is_squarefree(field, &image) {
                let parts = DistinctDegrees::new(field, &image);
                patterns.include(parts.degrees());
                if patterns.prove_irreducible() {
                    return Some(Survey::Irreducible);
                }
                found.push((point, parts));
            }
        }
        let (point, parts) = found.into_iter().min_by_key(|(_, parts)| parts.degrees().count())?;
        Some(Survey::Best(Origin { point, factors: parts.factors(field, random) }))
    }

    /// Multiplies together the factors of an image that belong to one factor of the polynomial. There may
    /// remain too many, but never too few.
    fn grouped<'a, F: ImageField>(
        &'a self,
        field: &F,
        grading: &'a Grading,
        mut origin: Origin<F>,
        random: &mut Random,
    ) -> Option<Source<'a, F>> {
        let continuation = Continuation::new(self.table, grading);
        has_room(field, grading, continuation.degree)?;
        let section =
            continuation.section(field, &origin.point, &field.random_point(origin.point.len(), random));
        let found = bivariate::factors(field, &section, &origin.factors, random)?;
        origin.factors = found.into_iter().map(|mut g| monic(field, g.swap_remove(0))).into_vec();
        let mut source = Source { continuation, origin };
        source.join_conjugates(field, random)?;
        Some(source)
    }

    fn by_interpolation<F: ImageField>(
        &self,
        field: &F,
        grading: &Grading,
        origin: Origin<F>,
        random: &mut Random,
    ) -> Option<Vec<Polynomial>> {
        let source = self.grouped(field, grading, origin, random)?;
        let (mut rest, mut factors) = (self.table.polynomial.clone(), Vec::new());
        let wanted = source.origin.factors.len() - 1;
        if wanted > 0 {
            for (unknown, candidate) in
                interpolate(self.ring, field, &source, &self.table.degrees, wanted, random)?
            {
                let candidate = normalized(self.ring, &candidate);
                // It may bring along a factor of the leading coefficient.
                let Cofactors { gcd: factor, left, .. } =
                    LaurentRing::anonymous(self.ring).cofactors(&rest, &candidate);
                let degree =
                    Grading::new(&Table::new(&factor, self.table.variables()), grading.weights.clone())?
                        .degree;
                if degree + 1 != source.origin.factors[unknown].len() {
                    return None;
                }
                factors.push(factor);
                rest = left;
            }
        }
        factors.push(rest);
        Some(factors)
    }
}

/// Whether the field has points enough for an image in two variables, of this degree in the second.
fn has_room(field: &impl ImageField, grading: &Grading, degree: usize) -> Option<()> {
    if degree > MAX_DENSE_DEGREE {
        degree_too_high();
    }
    (field.size() > 5 * grading.degree.max(degree) as u64 / 4).then_some(())
}

/// The factors at an origin, as a way to evaluate them anywhere.
struct Source<'a, F: ImageField> {
    continuation: Continuation<'a>,
    origin: Origin<F>,
}

impl<F: ImageField> Source<'_, F> {
    /// Multiplies together the factors that are conjugate over the prime field. The conjugate of the
    /// image of a factor is the image of its conjugate at the conjugate point.
    fn join_conjugates(&mut self, field: &F, random: &mut Random) -> Option<()> {
        let conjugate = |values: &Vec<F::Value>| values.iter().map(|c| field.conjugate(c)).into_vec();
        let Origin { point, factors } = &self.origin;
        if factors.len() == 1 || factors.iter().chain([point]).all(|values| conjugate(values) == *values) {
            return Some(());
        }
        // No division will check these products, so the factors must be shown to persist along the way.
        let ratio = point.iter().map(|x| field.div(&field.conjugate(x), x)).into_vec();
        let section = self.continuation.section(field, point, &ratio);
        bivariate::factors(field, &section, factors, random).filter(|found| found.len() == factors.len())?;
        let there = self.walk(field, &conjugate(point), point).next()?;
        let there = there.into_iter().map(|image| monic(field, image)).into_vec();
        let successor = |g| there.iter().position(|image| *image == conjugate(g));
        let mut successors = factors.iter().map(|g| successor(g).map(Some)).try_into_vec()?;
        let mut joined = Vec::new();
        for first in 0..factors.len() {
            let (mut orbit, mut member) = (Vec::new(), first);
            while let Some(next) = successors[member].take() {
                orbit.push(factors[member].clone());
                member = next;
            }
            joined.extend((!orbit.is_empty()).then(|| product_of(field, &orbit)));
        }
        self.origin.factors = joined;
        Some(())
    }
}

impl<F: ImageField> BlackBox<F> for Source<'_, F> {
    fn walk<'a>(&'a self, field: &'a F, start: &'a [F::Value], ratio: &'a [F::Value]) -> Walk<'a, F> {
        let Origin { point, factors } = &self.origin;
        Box::new(self.continuation.walk(
            field,
            Origin { point: point.clone(), factors: factors.clone() },
            start,
            ratio,
        ))
    }
}
