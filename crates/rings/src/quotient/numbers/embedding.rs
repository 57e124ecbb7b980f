//! Images of [`Numbers`] in finite fields that fit a word.
//!
//! An embedding sends each generator to a root of the image of its modulus. For Q(√2) and the prime 7
//! there are two, √2 ↦ 3 and √2 ↦ 4. The images of a number under all of them give its coordinates back,
//! modulo the prime, by Lagrange's interpolation.

use itertools::iproduct;

use super::Repr::{Algebraic, Prime};
use super::{Number, Numbers};
use crate::modular::univariate::{difference, evaluate, gcd, quotient, scale};
use crate::modular::{FiniteField, ImageField, PolynomialModulus, Random, splitting};
use crate::quotient::lifting::residue;
use crate::vectors::IntoVec;
use crate::{Rational, Ring, budget};

/// A homomorphism to a finite field, from the numbers with no pole there.
pub(super) struct Embedding {
    /// The image of each monomial in the generators. The innermost exponent varies fastest.
    basis: Vec<u64>,
    /// The coordinates of what has the image 1 here and 0 under the other embeddings.
    dual: Vec<u64>,
}

/// The numbers modulo a prime.
pub(super) struct Reduction {
    pub(super) field: FiniteField,
    /// The prime field, or for an inert prime, modulo which the field stays a field, all of that.
    pub(super) residue_field: Numbers,
    /// One or all; none for an inert prime.
    pub(super) embeddings: Vec<Embedding>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    One,
    All,
}

impl Embedding {
    pub(super) fn image(&self, field: &FiniteField, coordinates: &[u64]) -> u64 {
        field.dot(coordinates, &self.basis)
    }

    /// The extension that sends the next generator to a root of `modulus`, unless that is a multiple root.
    fn extended(&self, field: &FiniteField, modulus: &[u64], root: u64) -> Option<Self> {
        let others = quotient(field, modulus, &[field.neg(&root), 1]);
        let slope = Some(evaluate(field, &others, &root)).filter(|&slope| slope != 0)?;
        let tensor =
            |outer: &[u64], inner: &[u64]| iproduct!(outer, inner).map(|(&a, &b)| field.mul(a, b)).into_vec();
        Some(Self {
            basis: tensor(&field.powers(&root, others.len()), &self.basis),
            dual: tensor(&scale(field, others, &field.inverse(slope)), &self.dual),
        })
    }

    /// This followed by the Frobenius map.
    pub(super) fn conjugate(&self, field: &FiniteField) -> Self {
        let conjugates = |words: &[u64]| words.iter().map(|a| field.conjugate(a)).into_vec();
        Self { basis: conjugates(&self.basis), dual: conjugates(&self.dual) }
    }
}

impl Reduction {
    pub(super) fn is_inert(&self) -> bool {
        self.embeddings.is_empty()
    }

    /// The coordinates of the number with these images under all the embeddings.
    pub(super) fn coordinates(&self, images: &[u64]) -> impl Iterator<Item = u64> {
        (0..self.embeddings.len())
            .map(move |j| self.field.dot(images, self.embeddings.iter().map(|e| &e.dual[j])))
    }
}

impl Numbers {
    /// The images of the coordinates of `a`, unless one has a pole. Those missing at the end are 0.
    pub(super) fn residues(&self, field: &FiniteField, a: &Number) -> Option<Vec<u64>> {
        self.listed_coordinates(a).iter().map(|c| residue(field, c)).try_into_vec()
    }

    /// The coordinates of `a` in the order of an [`Embedding`]. Those missing at the end are 0.
    pub(super) fn listed_coordinates(&self, a: &Number) -> Vec<Rational> {
        let (Algebraic(coefficients), Some(ring)) = (&a.0, self.top()) else {
            return a.in_prime_field().into_iter().cloned().into_vec();
        };
        let (stride, mut list) = (ring.base().degree(), Vec::new());
        for (i, c) in coefficients.iter().enumerate() {
            list.resize(i * stride, 0.into());
            match &c.0 {
                Prime(c) => list.push(c.clone()),
                Algebraic(_) => list.extend(ring.base().listed_coordinates(c)),
            }
        }
        list
    }

    /// The number with the next coordinates of a list, which are in the order of an [`Embedding`].
    pub(super) fn next_number(&self, coordinates: &mut dyn Iterator<Item = Rational>) -> Number {
        let Some(ring) = self.top() else {
            return coordinates.next().map_or(self.zero(), Number::of_prime_field);
        };
        let coefficients = (0..ring.degree()).map(|_| ring.base().next_number(coordinates)).into_vec();
        Number::with_coefficients(crate::quotient::dense::trim(self, coefficients))
    }

    pub(super) fn embeddings(&self, field: &FiniteField, wanted: Wanted) -> Option<Vec<Embedding>> {
        let Some(ring) = self.top() else { return Some(vec![Embedding { basis: vec![1], dual: vec![1] }]) };
        let below = ring.base().embeddings(field, wanted)?;
        let modulus = ring.modulus().iter().map(|c| ring.base().residues(field, c)).try_into_vec()?;
        let mut embeddings = Vec::new();
        for inner in below {
            let modulus = modulus.iter().map(|c| inner.image(field, c)).into_vec();
            let roots = match ring.0.modulus.order.filter(|_| self.prime.is_none()) {
                Some(n) => primitive_roots(field, n as u64, &modulus)?,
                None => roots(field, &modulus, wanted)?,
            };
            let roots = if wanted == Wanted::One { roots.get(..1)? } else { &roots };
            budget::reserve(2.0 * roots.len() as f64 * self.degree() as f64, size_of::<u64>());
            for &root in roots {
                embeddings.push(inner.extended(field, &modulus, root)?);
            }
        }
        Some(embeddings)
    }
}

fn roots(field: &FiniteField, modulus: &[u64], wanted: Wanted) -> Option<Vec<u64>> {
    if wanted == Wanted::All || modulus.len() == 2 {
        return splitting::roots(field, modulus, &mut Random::default());
    }
    let power = PolynomialModulus::new(field, modulus).pow(&[0, 1], &field.order());
    let vanishing = difference(field, power, &[0, 1]);
    splitting::roots(field, &gcd(field, &vanishing, modulus), &mut Random::default())
}

/// The roots of `cyclotomic`, which is Φ_n, in a prime field that has them.
fn primitive_roots(field: &FiniteField, n: u64, cyclotomic: &[u64]) -> Option<Vec<u64>> {
    let mut candidates = (1..field.size()).map(|a| field.pow(a, (field.size() - 1) / n));
    let root = candidates.find(|root| evaluate(field, cyclotomic, root) == 0)?;
    Some((1..=n).filter(|&k| num_integer::gcd(k, n) == 1).map(|k| field.pow(root, k)).into_vec())
}
