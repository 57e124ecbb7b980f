//! Factoring over [`Numbers`]: what images modulo primes settle, before norms do the rest.

use itertools::Itertools;

use super::lifting::{Candidate, Polynomials};
use super::{Number, Numbers};
use crate::factor::Patterns;
use crate::quotient::trager::{self, total_degree};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Factorization, GcdDomain, Laurent, LaurentRing, Ring};

/// How many images may try to show that a polynomial is irreducible.
const IMAGES: usize = 24;
/// Past this total degree, the degrees of the factors of images are not compared.
const HIGH_DEGREE: i64 = 1 << 16;

impl Numbers {
    /// [`GcdDomain::polynomial_factors`] for a proper extension.
    pub(super) fn factors(&self, f: &Laurent<Number>) -> Option<Factorization<Laurent<Number>>> {
        if self.prime.is_some() {
            return trager::factors(self, f, Vec::new(), &|f| self.factors_of_equal_degree(f));
        }
        let split = |f: &Laurent<Number>| match LaurentRing::anonymous(self).evident_factors(f) {
            Some(found) => Some(found.factors.into_iter().map(|(factor, _)| factor).into_vec()),
            None => self.has_irreducible_images(f).then(|| vec![f.clone()]),
        };
        trager::factors(self, f, split(f).or_else(|| self.lifted_factors(f)).unwrap_or_default(), &split)
    }

    /// Whether no total degree of a proper factor is possible in all of a few images.
    fn has_irreducible_images(&self, f: &Laurent<Number>) -> bool {
        if !(1..HIGH_DEGREE).contains(&total_degree(f)) || f.exponent_ranges().iter().any(|&(low, _)| low > 0)
        {
            return false;
        }
        let mut patterns = Patterns::new(total_degree(f) as usize);
        let count =
            if f.exponent_ranges().iter().filter(|range| range.1 > 0).count() == 1 { IMAGES } else { 2 };
        self.partial_reductions().take(count).any(|reduction| {
            let image = self.images(&reduction, f).map(|mut images| images.swap_remove(0));
            let Some(found) = image.and_then(|f| reduction.residue_field.polynomial_factors(&f)) else {
                return false;
            };
            let degrees =
                |(f, power): &(_, u32)| std::iter::repeat_n(total_degree(f) as usize, *power as usize);
            patterns.include(found.factors.iter().flat_map(degrees));
            patterns.prove_irreducible()
        })
    }

    /// Some irreducible factors. In several variables the images of the factors are nearly always the
    /// factors of the images, and one that has its monomials to itself is recognized in every residue field.
    fn lifted_factors(&self, f: &Laurent<Number>) -> Option<Polynomials> {
        let support = |f: &Laurent<Number>| f.terms().map(|(v, _)| v).into_vec();
        let recognized = |field: &Self, f: &Laurent<Number>| {
            let factors = field.polynomial_factors(f)?.factors.into_iter().map(|(g, _)| (support(&g), g));
            let scaled = |g: Laurent<Number>| {
                Some(g.scale(field, &field.mul(f.coefficient_at(0), &field.inverse(g.coefficient_at(0))?)))
            };
            let groups = factors.into_group_map().into_iter().arranged_by(|a, b| a.0.cmp(&b.0));
            groups
                .into_iter()
                .filter_map(|(_, group)| group.into_iter().exactly_one().ok())
                .map(scaled)
                .try_into_vec()
        };
        let (mut known, mut supports) = (Candidate::new(self), None);
        // A factor of the images alone would be lifted for ever.
        let coordinates = f.coefficients().flat_map(|c| self.listed_coordinates(c));
        let bits = coordinates.map(|c| c.numerator().bits() + c.denominator().bits()).max()?;
        for reduction in self.complete_reductions().take(3 + bits as usize / 16) {
            let mut images: Vec<Polynomials> = Vec::new();
            for image in self.images(&reduction, f)? {
                let factors: Option<Polynomials> = recognized(&reduction.residue_field, &image);
                let factors = factors.filter(|factors| !factors.is_empty())?;
                let seen = factors.iter().map(support).into_vec();
                if *supports.get_or_insert_with(|| seen.clone()) != seen {
                    return None;
                }
                images.push(factors);
            }
            let guess = known.include(&reduction, &images).unwrap_or_default();
            if !guess.is_empty() && guess.iter().all(|factor| f.divide(self, factor).is_some()) {
                return Some(guess);
            }
        }
        None
    }
}
