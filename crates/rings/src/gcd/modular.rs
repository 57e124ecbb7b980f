//! The gcd over Z and GF(p): the cheap cases, and the choice of a method for the others.

use std::cmp::Reverse;

use itertools::Itertools;

use super::brown::Stop;
use super::coded::Coded;
use super::dense::Grid;
use super::{by_subresultants, content, degrees, primitive_part, sparse};
use crate::internal::{Builder, HashMap};
use crate::modular::{
    Fields, LargeField, MAX_DENSE_DEGREE, Polynomial, Random, Strides, Table, interpolate,
    interpolate_integers,
};
use crate::ring::exact_quotient;
use crate::sorting::arrange_by_key;
use crate::vectors::IntoVec;
use crate::{Cofactors, Exponents, GcdDomain, Integer, Laurent, LaurentRing};

/// A box with more cells than this for each term is left to sparse interpolation.
const CELLS_PER_TERM: f64 = 60.0;
/// That needs a large extension of a prime field below this size, so there a box may be emptier.
const SMALL_FIELD: u64 = 1 << 10;
const CELLS_PER_TERM_IN_A_SMALL_FIELD: f64 = 300.0;
/// In a large box of three dimensions or more, interpolation is tried first from here on.
const CELLS_PER_TERM_WHEN_LOOSE: f64 = 15.0;
const SMALL_BOX: f64 = 1e4;
/// With fewer terms, checking a guess costs as much as it saves.
const FEW_TO_GUESS: usize = 50;
/// Modular attempts before subresultants take over.
const ATTEMPTS: usize = 12;
/// Those in the first field. Images of higher degree have fewer terms to tell apart in each coefficient.
const STRETCHES: [usize; 4] = [1, 3, 3, 6];

/// [`GcdDomain::polynomial_cofactors`] for Z and GF(p).
pub(crate) fn by_images<R: GcdDomain<Element = Integer>>(
    ring: &R,
    a: &Polynomial,
    b: &Polynomial,
) -> Cofactors<Polynomial> {
    solve(ring, None, a, b)
}

/// Without an own field, the coefficients are integers, and have images in one field after another.
pub(super) fn solve<R: GcdDomain<Element = Integer>>(
    ring: &R,
    own_field: Option<&Coded>,
    a: &Polynomial,
    b: &Polynomial,
) -> Cofactors<Polynomial> {
    let solver =
        Solver { ring, characteristic: ring.characteristic().to_i64().map(i64::unsigned_abs), own_field };
    let found = match solver.examine(a, b) {
        Outcome::Found(found) => found,
        Outcome::Coprime => Cofactors { gcd: solver.one(), left: a.clone(), right: b.clone() },
        Outcome::FreeOf(variables) => solver.with_quotients(solver.of_coefficients(a, b, &variables), a, b),
    };
    let common = content(ring, found.left.coefficients().interleave(found.right.coefficients()));
    if common.is_one() {
        return found;
    }
    let over = |f: &Polynomial| f.map(ring, |c| exact_quotient(ring, c, &common));
    Cofactors { gcd: found.gcd.scale(ring, &common), left: over(&found.left), right: over(&found.right) }
}

/// What is known of the primitive gcd of two polynomials.
enum Outcome {
    Coprime,
    Found(Cofactors<Polynomial>),
    /// It has none of these variables, though the polynomials do.
    FreeOf(Vec<usize>),
}

struct Solver<'a, R> {
    ring: &'a R,
    /// `None` for a prime above a word.
    characteristic: Option<u64>,
    /// The only field of images, if the coefficients are the codes of its elements.
    own_field: Option<&'a Coded>,
}

impl<R: GcdDomain<Element = Integer>> Solver<'_, R> {
    fn one(&self) -> Polynomial {
        Laurent::constant(self.ring, Integer::ONE)
    }

    fn large_field(&self) -> LargeField {
        LargeField::new(self.ring.characteristic())
    }

    fn with_quotients(&self, gcd: Polynomial, a: &Polynomial, b: &Polynomial) -> Cofactors<Polynomial> {
        let ring = LaurentRing::anonymous(self.ring);
        Cofactors { left: exact_quotient(&ring, a, &gcd), right: exact_quotient(&ring, b, &gcd), gcd }
    }

    fn examine(&self, a: &Polynomial, b: &Polynomial) -> Outcome {
        if a.len() == 1 || b.len() == 1 {
            return Outcome::Coprime;
        }
        let variables = a.shape().union(b.shape()).variables as usize;
        let tables = [a, b].map(|f| Table::new(f, variables));
        let inputs = tables.each_ref();
        let bounds = match (self.own_field, self.characteristic) {
            (Some(own), _) => own.field.degree_bounds(inputs),
            (_, Some(p)) => degrees::bounds(&Fields::new(p).fresh(), inputs, &mut Random::default()),
            (_, None) => degrees::bounds(&self.large_field(), inputs, &mut Random::default()),
        };
        if bounds.iter().all(|&bound| bound == 0) {
            return Outcome::Coprime;
        }
        if let Some(strides) = Strides::common_to(&inputs) {
            return match self.examine(&strides.deflate(a), &strides.deflate(b)) {
                Outcome::Found(found) => Outcome::Found(found.map(|f| strides.inflate(&f))),
                other => other,
            };
        }
        let degrees = tables[0].degrees.iter().zip(&tables[1].degrees).map(|(a, b)| *a.max(b)).into_vec();
        let cells: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
        let dimension = degrees.iter().filter(|&&degree| degree > 0).count();
        let room = match self.characteristic {
            Some(1..SMALL_FIELD) => CELLS_PER_TERM_IN_A_SMALL_FIELD,
            _ => CELLS_PER_TERM,
        };
        let terms = (a.len() + b.len()) as f64;
        let is_dense = cells <= room * terms || (dimension == 1 && cells <= MAX_DENSE_DEGREE as f64);
        // Long division of large dense polynomials is slower than their gcd.
        let division_steps = a.len().min(b.len()) as f64 * a.len().abs_diff(b.len()) as f64;
        if (!is_dense || division_steps <= 16.0 * cells)
            && let Some(found) = self.by_division(inputs, &bounds)
        {
            return Outcome::Found(found);
        }
        let absent = (0..variables).filter(|&i| bounds[i] == 0 && degrees[i] > 0).into_vec();
        if !absent.is_empty() {
            return Outcome::FreeOf(absent);
        }
        let is_loose = dimension > 2 && cells > SMALL_BOX.max(CELLS_PER_TERM_WHEN_LOOSE * terms);
        if (is_loose || !is_dense)
            && let Some(found) =
                self.in_first_field(inputs, &degrees, &STRETCHES[..if is_dense { 2 } else { 4 }])
        {
            return Outcome::Found(found);
        }
        // Over Z or a prime above a word, there are always points enough to interpolate.
        let is_dense = is_dense
            && !(is_loose && self.own_field.is_none() && matches!(self.characteristic, None | Some(0)));
        let guess = if is_dense { self.by_guess(inputs, &degrees, &bounds) } else { None };
        let found = guess.or_else(|| self.by_interpolation(inputs, &degrees, is_dense));
        Outcome::Found(found.unwrap_or_else(|| {
            self.with_quotients(primitive_part(self.ring, &by_subresultants(self.ring, a, b).gcd), a, b)
        }))
    }

    /// The gcd, if one polynomial divides the other.
    fn by_division(&self, inputs: [&Table; 2], bounds: &[u32]) -> Option<Cofactors<Polynomial>> {
        let divisor = inputs.iter().position(|table| table.degrees == bounds)?;
        let own = inputs[divisor].polynomial;
        let gcd = primitive_part(self.ring, own);
        let other = inputs[1 - divisor].polynomial.divide(self.ring, &gcd)?;
        let own =
            Laurent::constant(self.ring, self.ring.divide(own.coefficient_at(0), gcd.coefficient_at(0))?);
        let (left, right) = if divisor == 0 { (own, other) } else { (other, own) };
        Some(Cofactors { gcd, left, right })
    }

    /// A dense gcd from as few images as seem enough. A common divisor is the greatest if its degrees reach
    /// their bounds.
    fn by_guess(
        &self,
        inputs: [&Table; 2],
        degrees: &[u32],
        bounds: &[u32],
    ) -> Option<Cofactors<Polynomial>> {
        let p =
            self.characteristic.filter(|_| self.own_field.is_none() && inputs[0].len() >= FEW_TO_GUESS)?;
        let (grid, mut fields) = (Grid::new(inputs, degrees, Stop::AtGuess), Fields::new(p));
        let found =
            if p == 0 { grid.over_integers(&mut fields) } else { grid.over_prime_field(&fields.fresh()) }?;
        let is_reduced = |f: &Polynomial| p == 0 || f.coefficients().all(|c| *c < p.into());
        let divides =
            |i: usize, f: &Polynomial| is_reduced(f) && found.gcd.mul(self.ring, f) == *inputs[i].polynomial;
        let is_greatest = is_reduced(&found.gcd) && Table::new(&found.gcd, degrees.len()).degrees == bounds;
        (is_greatest && divides(0, &found.left) && divides(1, &found.right)).then_some(found)
    }

    fn by_interpolation(
        &self,
        inputs: [&Table; 2],
        degrees: &[u32],
        is_dense: bool,
    ) -> Option<Cofactors<Polynomial>> {
        let (mut fields, mut random) = (Fields::new(self.characteristic.unwrap_or(0)), Random::default());
        if let Some(own) = self.own_field.filter(|_| is_dense) {
            return own.field.dense_gcd(&Grid::new(inputs, degrees, Stop::AtProof));
        }
        (0..ATTEMPTS).find_map(|_| match self.characteristic {
            Some(0) if is_dense => Grid::new(inputs, degrees, Stop::AtProof).over_integers(&mut fields),
            Some(_) if is_dense => {
                Grid::new(inputs, degrees, Stop::AtProof).over_prime_field(&fields.fresh())
            }
            None if is_dense => Grid::new(inputs, degrees, Stop::AtProof).in_field(&self.large_field()),
            p => sparse::cofactors(self.ring, inputs, degrees, 1, &mut random, &mut |pair, random| match (
                self.own_field,
                p,
            ) {
                (Some(own), _) => own.field.sparsest(own, pair, degrees, random),
                (_, Some(0)) => interpolate_integers(&mut fields, pair, degrees, 1, random),
                (_, Some(_)) => interpolate(self.ring, &fields.fresh(), pair, degrees, 1, random),
                (_, None) => interpolate(self.ring, &self.large_field(), pair, degrees, 1, random),
            }),
        })
    }

    /// Sparse interpolation in the first field over GF(p). It has few points, but by far the quickest arithmetic.
    fn in_first_field(
        &self,
        inputs: [&Table; 2],
        degrees: &[u32],
        stretches: &[usize],
    ) -> Option<Cofactors<Polynomial>> {
        let p = self.characteristic.filter(|&p| p > 0 && self.own_field.is_none())?;
        let (field, mut random) = (Fields::new(p).fresh(), Random::default());
        stretches.iter().find_map(|&stretch| {
            let unknowns = &mut |pair: &sparse::Pair, random: &mut Random| {
                interpolate(self.ring, &field, pair, degrees, 1, random)
            };
            sparse::cofactors(self.ring, inputs, degrees, stretch, &mut random, unknowns)
        })
    }

    /// The primitive gcd of all the coefficients of `a` and `b` as polynomials in `variables`.
    fn of_coefficients(&self, a: &Polynomial, b: &Polynomial, variables: &[usize]) -> Polynomial {
        let mut pending = Vec::new();
        let split = |pending: &mut Vec<Polynomial>, inputs: [&Polynomial; 2], variables: &[usize]| {
            inputs.into_iter().for_each(|f| pending.extend(self.coefficients(f, variables)));
            arrange_by_key(pending, |f| Reverse(f.len()));
            pending.pop().unwrap_or_default()
        };
        let mut gcd = split(&mut pending, [a, b], variables);
        while let Some(next) = pending.pop() {
            gcd = match self.examine(&gcd, &next) {
                Outcome::Coprime => return self.one(),
                Outcome::Found(found) => found.gcd,
                Outcome::FreeOf(variables) => split(&mut pending, [&gcd, &next], &variables),
            };
        }
        gcd
    }

    /// The coefficients of `f` as a polynomial in `variables`, without their monomial factors.
    fn coefficients(&self, f: &Polynomial, variables: &[usize]) -> Vec<Polynomial> {
        let mut groups = HashMap::<Exponents, Builder<Integer>>::default();
        for (mut exponents, c) in f.terms() {
            let outer = variables.iter().map(|&i| exponents.get_mut(i).map_or(0, std::mem::take)).collect();
            groups.entry(outer).or_default().push(&exponents, c.clone());
        }
        groups.into_values().map(|terms| terms.finish(self.ring).without_monomial_factor().1).into_vec()
    }
}
