//! The gcd of sparse polynomials, by interpolating it or a cofactor from images in one variable.

use std::cell::OnceCell;

use super::primitive_part;
use crate::modular::univariate::{gcd, leading, quotient, scale};
use crate::modular::{BlackBox, Candidates, Grading, ImageField, Polynomial, Random, Table, Walk};
use crate::{Cofactors, GcdDomain, Integer};

/// Two polynomials, graded so that the first has a single highest term. The unknowns are the gcd and
/// the two cofactors, each times a term.
pub(super) struct Pair<'a> {
    inputs: [&'a Table<'a>; 2],
    gradings: [Grading; 2],
    /// The degree of the images of the gcd, which its own cannot exceed.
    degree: OnceCell<usize>,
}

impl<F: ImageField> BlackBox<F> for Pair<'_> {
    fn walk<'a>(&'a self, field: &'a F, start: &'a [F::Value], ratio: &'a [F::Value]) -> Walk<'a, F> {
        let mut terms = self.inputs.map(|table| table.terms_at(field, start));
        let ratios = self.inputs.map(|table| table.monomials_at(field, ratio));
        Box::new(std::iter::from_fn(move || {
            let [a, b] = [0, 1].map(|i| {
                let image = self.gradings[i].image(field, &terms[i]);
                terms[i].iter_mut().zip(&ratios[i]).for_each(|(term, ratio)| *term = field.mul(term, ratio));
                image
            });
            if a.len() <= self.gradings[0].degree || b.is_empty() {
                return None;
            }
            let gcd = gcd(field, &a, &b);
            if *self.degree.get_or_init(|| gcd.len() - 1) != gcd.len() - 1 {
                return None;
            }
            let (left, right) = (quotient(field, &a, &gcd), quotient(field, &b, &gcd));
            Some(vec![scale(field, gcd, &leading(&a)), left, right])
        }))
    }
}

/// The primitive gcd of two polynomials of several terms, unless this attempt is unlucky. `interpolate`
/// finds the sparsest of the unknowns, from images whose degree is `stretch` times the usual one.
pub(super) fn cofactors<R: GcdDomain<Element = Integer>>(
    ring: &R,
    [a, b]: [&Table; 2],
    degrees: &[u32],
    stretch: usize,
    random: &mut Random,
    interpolate: &mut dyn FnMut(&Pair, &mut Random) -> Option<Candidates>,
) -> Option<Cofactors<Polynomial>> {
    // Up to this degree, a gcd of images costs less than the evaluation, and fewer of them are needed.
    let first = Grading::isolating(a, degrees, stretch * (a.len() + b.len()).isqrt() / 2, random)?;
    let second = Grading::new(b, first.weights.clone())?;
    let pair = Pair { inputs: [a, b], gradings: [first, second], degree: OnceCell::new() };
    let (unknown, found) = interpolate(&pair, random)?.pop()?;
    let found = primitive_part(ring, &found.without_monomial_factor().1);
    let gcd = match unknown {
        0 => found,
        _ => primitive_part(ring, &pair.inputs[unknown - 1].polynomial.divide(ring, &found)?),
    };
    // What a common divisor of this degree lacks of the gcd has degree 0, and so is a single term.
    let grading = Grading::new(&Table::new(&gcd, degrees.len()), pair.gradings[0].weights.clone())?;
    if pair.degree.get() != Some(&grading.degree) {
        return None;
    }
    Some(Cofactors { left: a.polynomial.divide(ring, &gcd)?, right: b.polynomial.divide(ring, &gcd)?, gcd })
}
