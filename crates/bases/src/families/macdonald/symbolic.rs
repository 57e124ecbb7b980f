//! The recursion over Q(q, t), with integral numerators over one common, factored denominator.
//! No gcd is ever needed: factors cancel by trial division.

use itertools::Itertools;
use polytower_rings::{
    ErrorKind, GcdDomain, Integers, IntegralDomain, Laurent, LaurentRing, Result, ZZ, budget,
};

use super::Integral;
use super::grid::{Grid, Grids};
use super::recursion::{Denominator, Quotient, Recursion, Variant};
use crate::Terms;
use crate::cache::Cache;

/// A representation of Z[q, t].
pub(super) trait Bivariate: IntegralDomain {
    fn to_sparse(a: &Self::Element) -> Integral;
    fn from_sparse(f: &Integral) -> Self::Element;
}

impl Bivariate for Grids {
    fn to_sparse(a: &Grid) -> Integral {
        a.to_sparse()
    }

    fn from_sparse(f: &Integral) -> Grid {
        Grid::from_sparse(f)
    }
}

impl Bivariate for LaurentRing<Integers> {
    fn to_sparse(a: &Integral) -> Integral {
        a.clone()
    }

    fn from_sparse(f: &Integral) -> Integral {
        f.clone()
    }
}

pub(super) fn sparse_ring() -> LaurentRing<Integers> {
    budget::or_refuse(LaurentRing::new(ZZ, ["q", "t"]))
}

/// The irreducible factors of the common denominator.
#[derive(Clone)]
pub(super) struct Factors<E>(Vec<E>);

impl<E> Default for Factors<E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<D: Bivariate> Denominator<D> for Factors<D::Element> {
    fn absorb(&mut self, ring: &D, binomial: D::Element) -> Option<[D::Element; 2]> {
        let found = sparse_ring().factor(&D::to_sparse(&binomial))?.map(|f| D::from_sparse(&f));
        self.0.extend(
            found.factors.into_iter().flat_map(|(factor, power)| std::iter::repeat_n(factor, power as usize)),
        );
        let unit = ring.inverse(&found.unit)?;
        Some([ring.mul(&binomial, &unit), unit])
    }

    fn cancel(&mut self, ring: &D, mut numerator: Terms<D>) -> Terms<D> {
        self.0.retain(|factor| {
            // A few coefficients nearly always show that the factor stays.
            if numerator
                .coefficients()
                .step_by(numerator.len() / 3 + 1)
                .any(|c| ring.divide(c, factor).is_none())
            {
                return true;
            }
            let divide = |c: &D::Element| ring.divide(c, factor).unwrap_or_else(|| ring.zero());
            let quotient = numerator.parallel_map(ring, numerator.weight(ring), divide);
            let divides_all = quotient.len() == numerator.len();
            if divides_all {
                numerator = quotient;
            }
            !divides_all
        });
        numerator
    }
}

/// An element over Q(q, t) with every coefficient in lowest terms.
pub(super) struct Reduced {
    /// The irreducible factors that denominators are made of.
    pub(super) factors: Vec<Integral>,
    /// Each numerator, with the positions in `factors` of its denominator.
    pub(super) coefficients: Laurent<(Integral, Vec<usize>)>,
    /// The number of reflections that led to it.
    pub(super) reflections: i64,
}

/// What has been computed on the way, in both representations.
#[derive(Default)]
pub(super) struct Symbolic {
    dense: Cache<Quotient<Grids, Factors<Grid>>>,
    sparse: Cache<Quotient<LaurentRing<Integers>, Factors<Integral>>>,
}

impl Symbolic {
    /// The element at `t1 = 1`, `t2 = −t`.
    pub(super) fn element(&self, variant: Variant, index: &[i32]) -> Result<Reduced> {
        match budget::guard(|| reduced(&Grids, &self.dense, variant, index)) {
            Err(error) if error.kind() == ErrorKind::TooLarge => {
                reduced(&sparse_ring(), &self.sparse, variant, index)
            }
            outcome => outcome,
        }
    }
}

pub(super) fn reduced<D: Bivariate>(
    ring: &D,
    cache: &Cache<Quotient<D, Factors<D::Element>>>,
    variant: Variant,
    index: &[i32],
) -> Result<Reduced> {
    let [q, minus_t2] = [0, 1].map(|variable| D::from_sparse(&Laurent::variable(&ZZ, variable)));
    let element = Recursion { ring, variant, q, t1: ring.one(), minus_t2 }.run(cache, index);
    let element = element.ok_or_else(polytower_rings::Error::division_by_zero)?;
    let Quotient { numerator, denominator: Factors(factors), reflections } = &*element;
    let reduce = |c: &D::Element| {
        let mut c = c.clone();
        let remaining = (0..factors.len())
            .rev()
            .filter(|&i| ring.divide(&c, &factors[i]).map(|quotient| c = quotient).is_none());
        let remaining = remaining.collect_vec();
        (D::to_sparse(&c), remaining)
    };
    let coefficients = numerator.parallel_images(8 * numerator.weight(ring), |_, c| reduce(c));
    Ok(Reduced {
        factors: factors.iter().map(D::to_sparse).collect(),
        coefficients,
        reflections: *reflections,
    })
}
