//! Elements over Q(q, t), with integral numerators over one common, factored denominator.
//! No gcd is ever needed: factors cancel by trial division.

use polytower_rings::internal::{IntoVec, sort_by};
use polytower_rings::{
    Error, Exponents, GcdDomain, Integer, Integers, IntegralDomain, Laurent, LaurentRing, Result, Ring, ZZ,
    budget, limits,
};

use super::Integral;
use super::dense::factor::{Factor, reduced};
use super::dense::grid::Overflow;
use super::dense::{self, Dense};
use super::numerator::{Entries, Numerator};
use super::recursion::{Denominator, Quotient, Recursion, Variant};
use crate::cache::Cache;
use crate::terms::degree;

pub(super) type Bivariate = LaurentRing<Integers>;

pub(super) fn sparse_ring() -> Bivariate {
    budget::or_refuse(LaurentRing::new(ZZ, ["q", "t"]))
}

/// The irreducible factors of the common denominator.
#[derive(Clone, Default)]
pub(super) struct Factors(Vec<Integral>);

impl Denominator<Bivariate> for Factors {
    fn absorb(&mut self, ring: &Bivariate, binomial: Integral) -> Option<[Integral; 2]> {
        let mut found = ring.factor(&binomial)?;
        // That of a Jack polynomial may have a content, which is below the number of variables.
        for prime in (2..).map(|n| ring.int(n)) {
            if found.unit.coefficients().all(|c| c.abs().is_one()) {
                break;
            }
            while let Some(rest) = ring.divide(&found.unit, &prime) {
                found.unit = rest;
                self.0.push(prime.clone());
            }
        }
        self.0.extend(
            found.factors.into_iter().flat_map(|(factor, power)| std::iter::repeat_n(factor, power as usize)),
        );
        let unit = ring.inverse(&found.unit)?;
        Some([ring.mul(&binomial, &unit), unit])
    }

    fn cancel(&mut self, ring: &Bivariate, mut numerator: Laurent<Integral>) -> Laurent<Integral> {
        self.0.retain(|factor| {
            // A few coefficients nearly always show that the factor stays.
            if numerator
                .coefficients()
                .step_by(numerator.len() / 3 + 1)
                .any(|c| ring.divide(c, factor).is_none())
            {
                return true;
            }
            let divide = |c: &Integral| ring.divide(c, factor).unwrap_or_else(|| ring.zero());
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

/// What the recursion has found, on grids and with integers of any size.
#[derive(Default)]
pub(super) struct Caches {
    dense: Cache<Dense>,
    sparse: Cache<Quotient<Bivariate, Factors>>,
}

/// An element over Q(q, t) or Q(q, t1, t2); or over Q(α), with α in the place of q.
pub(super) struct Generic {
    /// Monomials in lexicographic order, with their numerators.
    pub(super) terms: Vec<(Exponents, Entries)>,
    /// The irreducible factors of the common denominator.
    factors: Vec<Integral>,
    /// The degree in t of each.
    degrees: Vec<i64>,
    dense_factors: Vec<Factor>,
    /// For M, the degree in t1 and t2 of its constant term, and what each variable takes from that.
    grading: Option<[i64; 2]>,
}

fn degree_in_t(f: &Integral) -> i64 {
    f.exponent_ranges().get(1).map_or(0, |range| range.1.into())
}

impl Generic {
    /// After the Hecke generators of a word.
    pub(super) fn new(caches: &Caches, variant: Variant, index: &[i32], basement: &[usize]) -> Result<Self> {
        match (variant != Variant::Jack).then(|| Self::on_grids(caches, variant, index, basement)) {
            Some(Ok(element)) => Ok(element),
            _ => Self::of_any_size(caches, variant, index, basement).ok_or_else(Error::division_by_zero),
        }
    }

    pub(super) fn on_grids(
        caches: &Caches,
        variant: Variant,
        index: &[i32],
        basement: &[usize],
    ) -> Result<Self, Overflow> {
        let element = dense::element(&caches.dense, variant, index, basement)?;
        let (ring, mut factors, mut dense_factors) = (sparse_ring(), Factors::default(), Vec::new());
        for &[a, b] in &element.binomials {
            let exponents = [a, b].map(|e| budget::or_refuse(limits::exponent(e)));
            factors
                .absorb(&ring, ring.sub(&ring.one(), &Laurent::term(&exponents, Integer::ONE)))
                .ok_or(Overflow)?;
            for factor in &factors.0[dense_factors.len()..] {
                dense_factors.push(Factor::new(factor, [a, b])?);
            }
        }
        let mut terms = element.numerators;
        sort_by::<(), _>(&mut terms, &|a, b| a.0.cmp(&b.0));
        let terms = terms.into_iter().map(|(v, c)| (v, Entries::Dense(c))).into_vec();
        let grading = grading(variant, index, element.reflections);
        Ok(Self {
            terms,
            degrees: factors.0.iter().map(degree_in_t).into_vec(),
            factors: factors.0,
            dense_factors,
            grading,
        })
    }

    pub(super) fn of_any_size(
        caches: &Caches,
        variant: Variant,
        index: &[i32],
        basement: &[usize],
    ) -> Option<Self> {
        let (ring, [q, t]) = (&sparse_ring(), [0, 1].map(|variable| Laurent::variable(&ZZ, variable)));
        let values = if variant.is_homogeneous() { vec![q, t] } else { vec![q, ring.one(), ring.neg(&t)] };
        let recursion = Recursion::new(ring, variant, &values);
        let element = recursion.run(&caches.sparse, index)?;
        let terms = recursion.permute_basement(&element.numerator, index, basement)?;
        let terms = terms.terms().map(|(v, c)| (v, Entries::Sparse(c.clone()))).into_vec();
        let (factors, grading) =
            (element.denominator.0.clone(), grading(variant, index, element.reflections));
        Some(Self {
            terms,
            degrees: factors.iter().map(degree_in_t).into_vec(),
            factors,
            dense_factors: Vec::new(),
            grading,
        })
    }

    /// About how many terms its numerators have.
    pub(super) fn weight(&self) -> usize {
        self.terms.iter().map(|(_, c)| c.len()).sum()
    }

    /// The irreducible factors that denominators are made of, in the parameters of the family.
    pub(super) fn factors(&self) -> impl Iterator<Item = Integral> {
        let numerator =
            |f: &Integral| Numerator::new(Entries::Sparse(f.clone()), self.grading.map(|_| degree_in_t(f)));
        self.factors.iter().map(move |f| numerator(f).in_parameters())
    }

    fn over(
        &self,
        monomial: &[i32],
        entries: Entries,
        denominator: impl Iterator<Item = usize>,
    ) -> Numerator {
        let degree = self.grading.map(|[constant, variable]| {
            let below: i64 = denominator.map(|i| self.degrees[i]).sum();
            constant - variable * degree(monomial) + below
        });
        Numerator::new(entries, degree)
    }

    /// One numerator over the whole denominator.
    pub(super) fn numerator(&self, term: usize) -> Numerator {
        let (monomial, entries) = &self.terms[term];
        self.over(monomial, entries.clone(), 0..self.factors.len())
    }

    /// One coefficient in lowest terms: its numerator, and the positions in `factors` of its denominator.
    pub(super) fn reduced(&self, monomial: &[i32], entries: Entries) -> (Numerator, Vec<usize>) {
        let on_grids = match &entries {
            Entries::Dense(grid) => reduced(grid, &self.dense_factors).ok(),
            Entries::Sparse(_) => None,
        };
        let (entries, remaining) =
            on_grids.map(|(grid, remaining)| (Entries::Dense(grid), remaining)).unwrap_or_else(|| {
                let mut c = Numerator::new(entries, None).in_parameters();
                let stays =
                    |&i: &usize| c.divide(&ZZ, &self.factors[i]).map(|quotient| c = quotient).is_none();
                let remaining = (0..self.factors.len()).rev().filter(stays).into_vec();
                (Entries::Sparse(c), remaining)
            });
        (self.over(monomial, entries, remaining.iter().copied()), remaining)
    }
}

/// M is homogeneous if t1 and t2 have degree 1, and the variables degree n − 1.
fn grading(variant: Variant, index: &[i32], reflections: i64) -> Option<[i64; 2]> {
    let variable = index.len() as i64 - 1;
    (!variant.is_homogeneous()).then(|| [variable * degree(index) + reflections, variable])
}
