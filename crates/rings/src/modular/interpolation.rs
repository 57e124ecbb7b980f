//! Sparse interpolation, after Ben-Or and Tiwari.
//!
//! Along a geometric sequence of points, each term of a polynomial runs through a geometric sequence
//! of values. Their ratios come from a linear recurrence. Scaling some coordinates of the first point
//! scales each sequence by a power that shows its exponents. The outcome is only a candidate: callers
//! prove it by division.

use itertools::izip;

use super::recurrence::{Recurrence, Vandermonde};
use super::univariate::coefficient;
use super::{Dense, Fields, FiniteField, ImageField, Polynomial, Random, Remainders, Residue, splitting};
use crate::internal::Builder;
use crate::internal::HashMap;
use crate::vectors::IntoVec;
use crate::{Exponents, Integer, Ring, ZZ, budget};

/// An unknown, with the recurrences of its images.
type Settled<V> = (usize, Vec<Recurrence<V>>);

/// For each of several unknown polynomials, the values at one point of its coefficients in `t`.
pub(crate) type Images<F> = Vec<Dense<F>>;

pub(crate) type Walk<'a, F> = Box<dyn Iterator<Item = Images<F>> + 'a>;

/// A way to evaluate unknown polynomials.
pub(crate) trait BlackBox<F: ImageField> {
    /// The images at `start`, `start · ratio`, `start · ratio²`, …, until a point is unfit.
    fn walk<'a>(&'a self, field: &'a F, start: &'a [F::Value], ratio: &'a [F::Value]) -> Walk<'a, F>;
}

/// One coefficient in `t` of one of the unknown polynomials.
struct Slot {
    unknown: usize,
    height: usize,
    monomials: Vec<Exponents>,
}

impl Slot {
    fn value<V: Residue>(&self, images: &[Vec<V>]) -> V {
        coefficient(&images[self.unknown], self.height)
    }

    fn monomials_at<F: ImageField>(&self, field: &F, point: &[F::Value]) -> Vec<F::Value> {
        let value = |monomial: &Exponents| {
            budget::spend(monomial.len());
            let factors = monomial.iter().zip(point).filter(|(e, _)| **e != 0);
            factors.fold(Residue::ONE, |value, (&e, x)| field.mul(&value, &field.pow(x, e as u64)))
        };
        self.monomials.iter().map(value).into_vec()
    }
}

/// Guesses at some of the unknown polynomials, each with its number.
pub(crate) type Candidates = Vec<(usize, Polynomial)>;

/// Candidates for the `wanted` sparsest of the unknowns, which are polynomials over `ring`, the prime
/// field of `field`. `degrees` bounds their exponents. `None` means bad luck, or too small a field.
pub(crate) fn interpolate<F: ImageField>(
    ring: &impl Ring<Element = Integer>,
    field: &F,
    source: &dyn BlackBox<F>,
    degrees: &[u32],
    wanted: usize,
    random: &mut Random,
) -> Option<Candidates> {
    let (slots, residues) =
        Probe::new(source, field, degrees.len(), random).discover(degrees, wanted, random)?;
    candidates(
        ring,
        &slots,
        residues.into_iter().map(|c| field.coefficient(&c.into()).into()).into_vec(),
        wanted,
    )
}

/// As [`interpolate`], for polynomials over Z.
pub(crate) fn interpolate_integers(
    fields: &mut Fields,
    source: &dyn BlackBox<FiniteField>,
    degrees: &[u32],
    wanted: usize,
    random: &mut Random,
) -> Option<Candidates> {
    let field = fields.fresh();
    let (slots, residues) =
        Probe::new(source, &field, degrees.len(), random).discover(degrees, wanted, random)?;
    let mut known = Remainders::new();
    known.include(&field, &residues);
    while !known.seem_complete() {
        let field = fields.fresh();
        known.include(&field, &Probe::new(source, &field, degrees.len(), random).coefficients(&slots)?);
    }
    candidates(&ZZ, &slots, known.values, wanted)
}

fn candidates(
    ring: &impl Ring<Element = Integer>,
    slots: &[Slot],
    coefficients: Vec<Integer>,
    wanted: usize,
) -> Option<Candidates> {
    let terms = slots.iter().flat_map(|slot| slot.monomials.iter().map(|monomial| (slot.unknown, monomial)));
    let mut groups = Vec::<(usize, Builder<Integer>)>::new();
    for ((unknown, monomial), c) in terms.zip(coefficients) {
        if groups.last().is_none_or(|group| group.0 != unknown) {
            groups.push((unknown, Builder::default()));
        }
        groups.last_mut()?.1.push(monomial, c);
    }
    let candidates = groups.into_iter().map(|(unknown, terms)| (unknown, terms.finish(ring)));
    Some(candidates.filter(|(_, f)| !f.is_empty()).into_vec()).filter(|found| found.len() == wanted)
}

/// A random geometric sequence of points.
struct Probe<'a, F: ImageField> {
    source: &'a dyn BlackBox<F>,
    field: &'a F,
    start: Vec<F::Value>,
    ratio: Vec<F::Value>,
}

impl<'a, F: ImageField> Probe<'a, F> {
    fn new(source: &'a dyn BlackBox<F>, field: &'a F, variables: usize, random: &mut Random) -> Self {
        let [start, ratio] = [(); 2].map(|()| field.random_point(variables, random));
        Self { source, field, start, ratio }
    }

    /// The monomials of the sparsest unknowns, and the coefficients of them all in a row.
    fn discover(
        &self,
        degrees: &[u32],
        wanted: usize,
        random: &mut Random,
    ) -> Option<(Vec<Slot>, Vec<F::Value>)> {
        let field = self.field;
        let (mut slots, mut systems, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
        for (unknown, recurrences) in self.recurrences(wanted)? {
            for (height, recurrence) in recurrences.iter().enumerate() {
                let ratios = splitting::roots(field, &recurrence.characteristic_polynomial(), random)?;
                let system = Vandermonde::new(field, ratios)?;
                budget::reserve(system.len() as f64, 4 * degrees.len());
                let monomials = vec![Exponents::from_elem(0, degrees.len()); system.len()];
                firsts.extend(system.solve(field, &recurrence.values)?);
                slots.push(Slot { unknown, height, monomials });
                systems.push(system);
            }
        }
        let inverses = firsts.iter().map(|first| field.inverse(first)).into_vec();
        let range = (64 * firsts.len() as u64).max(1 << 10).min(field.size() / 16);
        for group in groups(degrees, range) {
            let sides = group.iter().map(|&variable| u64::from(degrees[variable]) + 1);
            let logarithms = Logarithms::new(field, sides.clone().product(), firsts.len(), random)?;
            let (mut start, mut scale) = (self.start.clone(), logarithms.base.clone());
            for (&variable, side) in group.iter().zip(sides.clone()) {
                start[variable] = field.mul(&start[variable], &scale);
                scale = field.pow(&scale, side);
            }
            let scaled = self.first_terms(&start, &slots, &systems)?;
            let monomials = slots.iter_mut().flat_map(|slot| &mut slot.monomials);
            for (monomial, scaled, inverse) in izip!(monomials, scaled, &inverses) {
                let mut digits = logarithms.of(field, field.mul(&scaled, inverse))?;
                for (&variable, side) in group.iter().zip(sides.clone()) {
                    (monomial[variable], digits) = ((digits % side) as i32, digits / side);
                }
            }
        }
        let coefficients = self.without_start(&slots, firsts);
        Some((slots, coefficients))
    }

    /// Walks until the recurrences of enough unknowns have settled.
    fn recurrences(&self, wanted: usize) -> Option<Vec<Settled<F::Value>>> {
        let mut all: Vec<Vec<Recurrence<F::Value>>> = Vec::new();
        let is_settled =
            |recurrences: &[Recurrence<F::Value>]| recurrences.iter().all(Recurrence::is_settled);
        for (step, images) in self.source.walk(self.field, &self.start, &self.ratio).enumerate() {
            if step == 0 {
                budget::reserve(images.iter().map(Vec::len).sum::<usize>() as f64, 256);
                all = images.iter().map(|image| vec![Recurrence::new(); image.len()]).into_vec();
            }
            // So many ratios would not be distinct in this field.
            if (step as u64).pow(2) > self.field.size() {
                return None;
            }
            for (recurrences, image) in all.iter_mut().zip(images) {
                let values = image.into_iter().chain(std::iter::repeat(Residue::ZERO));
                recurrences.iter_mut().zip(values).for_each(|(r, value)| r.push(self.field, value));
            }
            if all.iter().filter(|recurrences| is_settled(recurrences)).count() >= wanted {
                return Some(
                    all.into_iter().enumerate().filter(|(_, r)| is_settled(r)).take(wanted).into_vec(),
                );
            }
        }
        None
    }

    /// The coefficients of known monomials.
    fn coefficients(&self, slots: &[Slot]) -> Option<Vec<F::Value>> {
        let system = |slot: &Slot| Vandermonde::new(self.field, slot.monomials_at(self.field, &self.ratio));
        let systems = slots.iter().map(system).try_into_vec()?;
        Some(self.without_start(slots, self.first_terms(&self.start, slots, &systems)?))
    }

    /// The value of every term at `start`.
    fn first_terms(
        &self,
        start: &[F::Value],
        slots: &[Slot],
        systems: &[Vandermonde<F::Value>],
    ) -> Option<Vec<F::Value>> {
        let steps = systems.iter().map(Vandermonde::len).max()? + 1;
        let walk = self.source.walk(self.field, start, &self.ratio).take(steps).into_vec();
        if walk.len() < steps {
            return None;
        }
        let mut terms = Vec::new();
        for (slot, system) in slots.iter().zip(systems) {
            let values = walk[..=system.len()].iter().map(|images| slot.value(images)).into_vec();
            terms.extend(system.solve(self.field, &values)?);
        }
        Some(terms)
    }

    fn without_start(&self, slots: &[Slot], terms: Vec<F::Value>) -> Vec<F::Value> {
        let inverse = self.start.iter().map(|x| self.field.inverse(x)).into_vec();
        let scales = slots.iter().flat_map(|slot| slot.monomials_at(self.field, &inverse));
        terms.into_iter().zip(scales).map(|(term, scale)| self.field.mul(&term, &scale)).into_vec()
    }
}

/// The variables that occur, in groups whose exponents are the digits of one number below `range`.
fn groups(degrees: &[u32], range: u64) -> Vec<Vec<usize>> {
    let (mut groups, mut room) = (Vec::<Vec<usize>>::new(), 0);
    for (variable, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let side = u64::from(degree) + 1;
        match groups.last_mut() {
            Some(group) if side <= room => group.push(variable),
            _ => {
                groups.push(vec![variable]);
                room = range;
            }
        }
        room /= side;
    }
    groups
}

/// Small discrete logarithms to a random base, by baby steps and giant steps.
struct Logarithms<V> {
    base: V,
    range: u64,
    baby_steps: HashMap<V, u64>,
    giant_step: V,
}

impl<V: Residue> Logarithms<V> {
    fn new(
        field: &impl ImageField<Value = V>,
        range: u64,
        queries: usize,
        random: &mut Random,
    ) -> Option<Self> {
        let count = range.saturating_mul(queries as u64).isqrt().clamp(1, range.min(1 << 18));
        let base = field.random_unit(random);
        let baby_steps: HashMap<_, _> = field.powers(&base, count as usize).into_iter().zip(0..).collect();
        let giant_step = field.inverse(&field.pow(&base, count));
        (range < field.size() && baby_steps.len() as u64 == count).then_some(Self {
            base,
            range,
            baby_steps,
            giant_step,
        })
    }

    fn of(&self, field: &impl ImageField<Value = V>, mut power: V) -> Option<u64> {
        for passed in (0..self.range).step_by(self.baby_steps.len()) {
            budget::spend(2);
            if let Some(rest) = self.baby_steps.get(&power) {
                return Some(passed + rest);
            }
            power = field.mul(&power, &self.giant_step);
        }
        None
    }
}
