//! Roots and irreducible factors over a finite field, by the method of Cantor and Zassenhaus (1981).

use super::polynomial_modulus::Composition;
use super::univariate::{difference, gcd, quotient, remainder, scale, sum, trim, variable};
use super::{Dense, ImageField, PolynomialModulus, Random, Residue};
use crate::Integer;
use crate::vectors::IntoVec;

/// The map `a ↦ a^q` modulo a polynomial, where `q` is the order of the field.
enum Frobenius<'a, F: ImageField> {
    Power(&'a PolynomialModulus<'a, F>),
    Substitution(Composition<'a, F>),
}

impl<'a, F: ImageField> Frobenius<'a, F> {
    /// The cheaper form for this many uses, given the image of `x`.
    fn new(modulus: &'a PolynomialModulus<'a, F>, image: &[F::Value], uses: usize) -> Self {
        let products = modulus.field.order().binary_digits().skip(1).map(|digit| 1 + usize::from(digit));
        if products.sum::<usize>() * uses <= 2 * Composition::<F>::block(modulus.degree(), uses) {
            Self::Power(modulus)
        } else {
            Self::Substitution(Composition::new(modulus, image, uses))
        }
    }

    fn apply(&self, a: &[F::Value]) -> Dense<F> {
        match self {
            Self::Power(modulus) => modulus.pow(a, &modulus.field.order()),
            Self::Substitution(composition) => composition.apply(a),
        }
    }
}

/// A monic squarefree polynomial, split by the degrees of its irreducible factors.
pub(crate) struct DistinctDegrees<F: ImageField> {
    /// `x^q` modulo the polynomial.
    image: Dense<F>,
    /// Each degree that occurs, in increasing order, with the product of the factors that have it.
    parts: Vec<(usize, Dense<F>)>,
}

impl<F: ImageField> DistinctDegrees<F> {
    /// A factor divides `x^(q^j) - x^(q^i)` if its degree divides `j - i`. So `i` takes baby steps, `j`
    /// giant steps, and one gcd serves a whole interval of degrees (Kaltofen and Shoup, 1998).
    pub(crate) fn new(field: &F, f: &[F::Value]) -> Self {
        let modulus = PolynomialModulus::new(field, f);
        let image = modulus.pow(&variable(), &field.order());
        let interval = (modulus.degree() / 2).isqrt().max(1);
        let mut babies = vec![variable().to_vec(), image.clone()];
        if interval > 1 {
            let frobenius = Frobenius::new(&modulus, &image, interval - 1);
            (1..interval).for_each(|i| babies.push(frobenius.apply(&babies[i])));
        }
        let (stride, mut giant_step) = (babies.swap_remove(interval), None);
        let (mut rest, mut giant, mut parts, mut passed) = (f.to_vec(), stride.clone(), Vec::new(), 0);
        while 2 * (passed + 1) < rest.len() {
            if passed > 0 {
                let uses = (rest.len() / 2 - passed) / interval / 2 + 1;
                giant =
                    giant_step.get_or_insert_with(|| Composition::new(&modulus, &stride, uses)).apply(&giant);
            }
            let differences = babies.iter().rev().map(|baby| difference(field, giant.clone(), baby));
            let all = differences.clone().reduce(|all, next| modulus.mul(&all, &next)).unwrap_or_default();
            let mut found = gcd(field, &all, &rest);
            rest = quotient(field, &rest, &found);
            for (degree, difference) in (passed + 1..).zip(differences) {
                if found.len() <= 2 * degree {
                    break;
                }
                let part = gcd(field, &difference, &found);
                found = quotient(field, &found, &part);
                parts.extend((part.len() > 1).then_some((degree, part)));
            }
            parts.extend((found.len() > 1).then(|| (found.len() - 1, found)));
            passed += interval;
        }
        parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Self { image, parts }
    }

    /// The degree of each irreducible factor.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The monic irreducible factors.
    pub(crate) fn factors(self, field: &F, random: &mut Random) -> Vec<Dense<F>> {
        let factors = |(degree, part)| equal_degree(field, part, degree, &self.image, random);
        self.parts.into_iter().flat_map(factors).into_vec()
    }
}

/// Whether a monic polynomial of positive degree is irreducible. A repeated factor would show too.
pub(super) fn is_irreducible<F: ImageField>(field: &F, f: &[F::Value]) -> bool {
    DistinctDegrees::new(field, f).degrees().next() == Some(f.len() - 1)
}

/// The factors of `f`, distinct and all of one degree. `image` is congruent to `x^q`.
fn equal_degree<F: ImageField>(
    field: &F,
    f: Dense<F>,
    degree: usize,
    image: &[F::Value],
    random: &mut Random,
) -> Vec<Dense<F>> {
    // Each piece has a separator: a constant modulo each factor, of use until those are all the same.
    let (mut pending, mut factors) = (vec![(f, Vec::new())], Vec::new());
    while let Some((f, separator)) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let modulus = PolynomialModulus::new(field, &f);
        let mut separator = modulus.reduce(separator);
        while separator.len() <= 1 {
            separator = random_trace(&modulus, degree, image, random);
        }
        let part = gcd(field, &f, &zero_half_the_time(&modulus, separator.clone(), random));
        pending.extend([(quotient(field, &f, &part), separator.clone()), (part, separator)]);
    }
    factors
}

/// The sum of the conjugates of a random element, modulo a product of irreducibles of this degree.
fn random_trace<F: ImageField>(
    modulus: &PolynomialModulus<F>,
    degree: usize,
    image: &[F::Value],
    random: &mut Random,
) -> Dense<F> {
    if degree == 1 {
        return variable().to_vec();
    }
    let field = modulus.field;
    let frobenius =
        Frobenius::new(modulus, &remainder(field, image.to_vec(), modulus.polynomial), degree - 1);
    let element = trim((0..modulus.degree()).map(|_| field.random_element(random)).into_vec());
    (1..degree).fold(element.clone(), |trace, _| sum(field, frobenius.apply(&trace), &element))
}

/// The quadratic character of a random translate, less 1; in characteristic 2, the trace of a random
/// multiple.
fn zero_half_the_time<F: ImageField>(
    modulus: &PolynomialModulus<F>,
    a: Dense<F>,
    random: &mut Random,
) -> Dense<F> {
    let field = modulus.field;
    if field.minus_one() == Residue::ONE {
        let a = scale(field, a, &field.random_unit(random));
        return (2..field.order().bits())
            .fold(a.clone(), |trace, _| sum(field, modulus.mul(&trace, &trace), &a));
    }
    let half = field.order().div_rem(&2.into()).map_or(Integer::ZERO, |(half, _)| half);
    let character = modulus.pow(&sum(field, a, &[field.random_element(random)]), &half);
    difference(field, character, &[Residue::ONE])
}

/// The roots of a monic polynomial, if it is a product of distinct linear factors.
pub(crate) fn roots<F: ImageField>(field: &F, f: &[F::Value], random: &mut Random) -> Option<Vec<F::Value>> {
    if f.len() > 2 && PolynomialModulus::new(field, f).pow(&variable(), &field.order()) != variable() {
        return None;
    }
    let factors = equal_degree(field, f.to_vec(), 1, &variable(), random);
    Some(factors.iter().map(|factor| field.neg(&factor[0])).into_vec())
}
