//! The symmetric family P. Only the coefficients of dominant monomials are ever computed, in no more variables
//! than the degree; the others follow by symmetry.

mod binomials;
mod branching;
mod orbits;
mod pieri;
mod values;

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Fraction, Integer, Laurent, Result, Ring, limits};

use self::binomials::are_regular;
use self::branching::by_branching;
use self::pieri::{Multiples, in_elementary};
use super::{Parameters, reserve_for};
use crate::cache::Cache;
use crate::catalogue::{KEYS_A, MACDONALD_P, SCHUBERT};
use crate::family::Family;
use crate::horner::Action;
use crate::operator::{self, Root};
use crate::peeling::{Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::terms::{combination, degree, padded};
use crate::{AbstractPolynomialRing, Basis, Indices, Operator, Polynomial, Substitution, Terms};

/// Heavier coefficients mostly come from a short combination of elements, which peeling finds at once.
const LIGHT_COEFFICIENT: usize = 10;

impl<R: Ring> AbstractPolynomialRing<R> {
    /// The symmetric Macdonald polynomials `P`, indexed by partitions.
    pub fn macdonald_p_basis(&self, q: &R::Element, t: &R::Element) -> Basis<R> {
        self.basis(&MACDONALD_P, &[q, t], Symmetric::new(Parameters::new(MACDONALD_P.parameters, &[q, t])))
    }
}

struct Symmetric<R: Ring> {
    parameters: Parameters<R::Element>,
    dominant: Cache<Terms<R>>,
    elementary: Cache<Laurent<Integer>>,
}

fn greatest_degree<C>(f: &Laurent<C>) -> u64 {
    f.terms().map(|(v, _)| degree(&v).unsigned_abs()).max().unwrap_or(0)
}

/// How many of `n` variables a dominant monomial of this degree can have.
fn rows(n: usize, degree: u64) -> usize {
    degree.min(n as u64) as usize
}

/// The least `n`-th part of these partitions, and the greatest excess of a first part over that.
fn floor_and_spread<C>(f: &Laurent<C>, n: usize) -> (i32, u64) {
    let ranges = f.exponent_ranges();
    let floor = ranges.last().filter(|_| ranges.len() == n).map_or(0, |range| range.0);
    (floor, ranges.first().map_or(0, |range| range.1.abs_diff(floor).into()))
}

impl<R: Ring> Symmetric<R> {
    fn new(parameters: Parameters<R::Element>) -> Self {
        Self { parameters, dominant: Cache::default(), elementary: Cache::default() }
    }

    fn dominant_terms(&self, ring: &R, shape: &[i32]) -> Result<Arc<Terms<R>>> {
        let shape = &shape[..rows(shape.len(), degree(shape).unsigned_abs())];
        if let Some(known) = self.dominant.get(shape) {
            return Ok(known);
        }
        reserve_for(shape);
        let direct = || by_branching(ring, &self.parameters.values, shape);
        let terms = match self.parameters.are_numbers(ring).then(direct).flatten() {
            Some(terms) => terms,
            None => {
                let symbols = self.parameters.symbols().into_iter().map(Fraction::from).into_vec();
                let symbolic = by_branching(&self.parameters.symbolic, &symbols, shape)
                    .ok_or_else(Error::division_by_zero)?;
                symbolic.try_map(ring, |c| self.parameters.specialize(ring, c))?
            }
        };
        let weight = terms.weight(ring);
        Ok(self.dominant.keep(shape, terms, weight))
    }

    /// The dominant terms of a combination of elements.
    fn orbits(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        combination(ring, f, n, |shape| self.dominant_terms(ring, shape))
    }

    /// The coordinates of the polynomial with these dominant terms.
    fn coordinates(&self, ring: &R, dominant: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if dominant.weight(ring) <= LIGHT_COEFFICIENT * dominant.len()
            && let Some(found) = self.by_pieri(ring, dominant, 1, &Laurent::constant(ring, ring.one()), n)?
        {
            return Ok(found);
        }
        self.by_peeling(ring, dominant, n)
    }

    fn by_peeling(&self, ring: &R, dominant: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let (n, element) =
            (rows(n, greatest_degree(dominant)), &|shape: &[i32]| self.dominant_terms(ring, shape));
        Peeling { ring, n, order: Order::DOMINANT, subtraction: Subtraction::Deferred, element }.run(dominant)
    }

    /// The coordinates of `dominant^exponent · factor`; `None` if an element on the way may have a pole.
    fn by_pieri(
        &self,
        ring: &R,
        dominant: &Terms<R>,
        exponent: u64,
        factor: &Terms<R>,
        n: usize,
    ) -> Result<Option<Terms<R>>> {
        let (parameters, (floor, own_spread)) = (&self.parameters.values[..], floor_and_spread(dominant, n));
        let total = |own: u64, other: u64| own.saturating_mul(exponent).saturating_add(other);
        let as_exponent = |e: u64| limits::exponent(e.try_into().unwrap_or(i64::MAX));
        let spread = total(own_spread, floor_and_spread(factor, n).1);
        let shift = as_exponent(total(floor.unsigned_abs().into(), 0))?;
        reserve_for(&[as_exponent(spread)?, 0]);
        let n = rows(n, total(greatest_degree(dominant), greatest_degree(factor)));
        // In one variable there are no denominators, and no shorter way than through monomials.
        if n <= 1 || !are_regular(ring, parameters, n, spread) {
            return Ok(None);
        }
        // The product of all the variables only adds a column.
        let rest = dominant.clone().shifted(&vec![-floor; n]);
        let power = in_elementary(ring, &self.elementary, &rest, n)?.pow(ring, exponent);
        let multiples = Multiples { ring, parameters, factor, n, known: Default::default() };
        Ok(multiples.of(ring, &power, power.nb_variables()).map(|f| f.shifted(&vec![shift; n])))
    }
}

impl<R: Ring> Family<R> for Symmetric<R> {
    fn element(&self, ring: &R, shape: &[i32]) -> Result<Arc<Terms<R>>> {
        self.expand(ring, &Laurent::term(shape, ring.one()), shape.len()).map(Arc::new)
    }

    fn indices(&self) -> Indices {
        Indices::Partitions
    }

    fn is_homogeneous(&self, _: &R) -> bool {
        true
    }

    fn expand(&self, ring: &R, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        Ok(orbits::expanded(ring, &self.orbits(ring, f, n)?, n))
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        require_exponents_of_sign(monomials, 1)?;
        let dominant = orbits::dominant_terms(ring, monomials, n).ok_or_else(|| {
            let moves = |&i: &usize| operator::apply(ring, Operator::Reflection, Root::type_a(i), monomials) != *monomials;
            let i = (1..n).find(moves).unwrap_or(1);
            let message = format!(
                "P spans the symmetric polynomials, and this one changes when variables {i} and {} are swapped",
                i + 1
            );
            Error::new(ErrorKind::NotInSpan, message)
        })?;
        self.coordinates(ring, &dominant, n)
    }

    fn multiply(&self, ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let size = |f| (floor_and_spread(f, n).1, greatest_degree(f));
        let (small, large) = if size(f) <= size(g) { (f, g) } else { (g, f) };
        let dominant = self.orbits(ring, small, n)?;
        match self.by_pieri(ring, &dominant, 1, large, n)? {
            Some(product) => Ok(product),
            None => {
                self.by_peeling(ring, &orbits::product(ring, &dominant, &self.orbits(ring, large, n)?, n), n)
            }
        }
    }

    fn power(&self, ring: &R, f: &Terms<R>, exponent: u64, n: usize) -> Result<Terms<R>> {
        let (dominant, one) = (self.orbits(ring, f, n)?, Laurent::constant(ring, ring.one()));
        if exponent > 0
            && let Some(power) = self.by_pieri(ring, &dominant, exponent - 1, f, n)?
        {
            return Ok(power);
        }
        let power = (0..u64::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
            let square = orbits::product(ring, &power, &power, n);
            if exponent >> bit & 1 == 1 { orbits::product(ring, &square, &dominant, n) } else { square }
        });
        self.by_peeling(ring, &power, n)
    }

    fn evaluate(&self, ring: &R, f: &Terms<R>, at: &Substitution<'_, R>) -> Result<Option<R::Element>> {
        let substituted = self.parameters.under(at)?.map(Self::new);
        substituted.as_ref().unwrap_or(self).value(ring, f, at.point()).map(Some)
    }

    /// At q = t = 0 it is the Schur polynomials, which are the `Y` and the `K` with increasing indices.
    fn change_basis(&self, f: &Polynomial<R>, to: &Basis<R>) -> Result<Option<Terms<R>>> {
        let (ring, n) = (to.base(), f.nb_variables());
        let is_p = |basis: &Basis<R>| basis.entry() == Some(&MACDONALD_P);
        let is_schur = |basis: &Basis<R>| [Some(&SCHUBERT), Some(&KEYS_A)].contains(&basis.entry());
        let is_symmetric = is_p(f.basis()) || (is_schur(f.basis()) && f.support().all(|v| v.is_sorted()));
        if !is_symmetric || !(is_p(to) || is_schur(to)) {
            return Ok(None);
        }
        let reversed = |f: &Terms<R>| {
            let term = |(v, c): (_, &R::Element)| (padded(v, n).into_iter().rev().into_vec(), c.clone());
            Laurent::from_terms(ring, f.terms().map(term))
        };
        let zero = ring.zero();
        let [source, target] = [f.basis(), to].map(|basis| {
            let values = if is_p(basis) { basis.parameters().iter().into_vec() } else { vec![&zero; 2] };
            let is_other = !values.iter().copied().eq(&self.parameters.values);
            is_other.then(|| Self::new(Parameters::new(MACDONALD_P.parameters, &values)))
        });
        let shapes = if is_p(f.basis()) { f.coordinates().clone() } else { reversed(f.coordinates()) };
        let (dominant, target) =
            (source.as_ref().unwrap_or(self).orbits(ring, &shapes, n)?, target.as_ref().unwrap_or(self));
        Ok(Some(match is_p(to) {
            true => target.coordinates(ring, &dominant, n)?,
            false => reversed(&target.by_peeling(ring, &dominant, n)?),
        }))
    }
}
