//! Polynomials over a number field, from their images modulo primes that split completely or not at all.

use std::cmp::Ordering;

use itertools::Itertools;

use super::embedding::Reduction;
use super::{Number, Numbers};
use crate::internal::HashMap;
use crate::quotient::lifting::Lifting;
use crate::vectors::IntoVec;
use crate::{Exponents, Integer, Laurent, Rational, budget};

pub(super) type Polynomials = Vec<Laurent<Number>>;

/// The unknown polynomials, as far as the primes so far give them.
pub(super) struct Candidate<'a> {
    numbers: &'a Numbers,
    /// The leading monomial of the first. A prime at which it is greater is unlucky.
    leading: Option<Exponents>,
    /// The place of each term of each unknown among the lifted numbers.
    places: HashMap<(usize, Exponents), usize>,
    lifting: Lifting,
}

impl<'a> Candidate<'a> {
    pub(super) fn new(numbers: &'a Numbers) -> Self {
        Self { numbers, leading: None, places: HashMap::default(), lifting: Lifting::new() }
    }

    /// Takes in the images of the unknowns in each residue field of a prime, and perhaps makes a guess.
    pub(super) fn include(&mut self, reduction: &Reduction, images: &[Polynomials]) -> Option<Polynomials> {
        let leading =
            images.iter().map(|parts| parts[0].exponents_at(parts[0].len() - 1)).all_equal_value().ok()?;
        match self.leading.as_ref().map_or(Ordering::Less, |known| leading.cmp(known)) {
            Ordering::Less => *self = Self { leading: Some(leading), ..Self::new(self.numbers) },
            Ordering::Equal => {}
            Ordering::Greater => return None,
        }
        let (degree, residues) = (self.numbers.degree(), self.residues(reduction, images)?);
        let (numerators, denominator) = self.lifting.include(&reduction.field, &residues)?;
        let number = |place: usize| {
            let over_denominator =
                |n: &Integer| budget::or_refuse(Rational::new(n.clone(), denominator.clone()));
            self.numbers.next_number(&mut numerators[place * degree..].iter().map(over_denominator))
        };
        let unknown = |part| {
            let own = self.places.iter().filter(|((other, _), _)| *other == part);
            Laurent::from_terms(self.numbers, own.map(|((_, exponents), &place)| (exponents, number(place))))
        };
        Some((0..images[0].len()).map(unknown).into_vec())
    }

    /// The coordinates of the coefficients, in the order of their places.
    fn residues(&mut self, reduction: &Reduction, images: &[Polynomials]) -> Option<Vec<u64>> {
        let (degree, mut values) = (self.numbers.degree(), Vec::new());
        for (embedding, parts) in images.iter().enumerate() {
            for (part, f) in parts.iter().enumerate() {
                budget::reserve((f.len() * degree) as f64, size_of::<u64>());
                for (exponents, c) in f.terms() {
                    let count = self.places.len();
                    let place = *self.places.entry((part, exponents)).or_insert(count);
                    values.resize(self.places.len() * degree, 0);
                    let words = reduction.residue_field.residues(&reduction.field, c)?;
                    values[place * degree + embedding..][..words.len()].copy_from_slice(&words);
                }
            }
        }
        if reduction.is_inert() {
            return Some(values);
        }
        Some(values.chunks(degree).flat_map(|images| reduction.coordinates(images)).into_vec())
    }
}

impl Numbers {
    /// The image of `f` in each residue field, unless one loses a term or has a pole.
    pub(super) fn images(&self, reduction: &Reduction, f: &Laurent<Number>) -> Option<Polynomials> {
        let Reduction { field, residue_field, embeddings } = reduction;
        let residues = f.coefficients().map(|c| self.residues(field, c)).try_into_vec()?;
        let image = |number: &dyn Fn(&[u64]) -> Number| {
            Some(f.with_coefficients(residue_field, residues.iter().map(|c| number(c))))
                .filter(|image| image.len() == f.len())
        };
        if reduction.is_inert() {
            return Some(vec![image(&|c| {
                residue_field.next_number(&mut c.iter().map(|&word| word.into()))
            })?]);
        }
        embeddings.iter().map(|e| image(&|c| Number::of_prime_field(e.image(field, c).into()))).try_into_vec()
    }
}
