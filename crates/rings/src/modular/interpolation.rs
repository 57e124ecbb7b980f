//! Sparse interpolation, after Ben-Or and Tiwari.
//!
//! Along a geometric sequence of points, each term of a polynomial runs through a geometric sequence
//! of values. Their ratios come from a linear recurrence. Scaling some coordinates of the first point
//! scales each sequence by a power that shows its exponents. The outcome is only a candidate: callers
//! prove it by division.

use itertools::{Itertools, izip};

use super::recurrence::{Recurrence, Vandermonde};
use super::{Fields, FiniteField, Polynomial, Random, Remainders, splitting};
use crate::internal::HashMap;
use crate::{Exponents, Integer, Laurent, Ring, budget};

/// Coefficients this much shorter than the modulus are taken to be complete.
const SPARE_BITS: u64 = 12;

/// For each of several unknown polynomials, the values at one point of its coefficients in `t`.
pub(crate) type Images = Vec<Vec<u64>>;

/// A way to evaluate unknown polynomials.
pub(crate) trait BlackBox {
    /// The images at `start`, `start · ratio`, `start · ratio²`, …, until a point is unfit.
    fn walk(&self, field: &FiniteField, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Images>;
}

/// One coefficient in `t` of one of the unknown polynomials.
struct Slot {
    unknown: usize,
    height: usize,
    monomials: Vec<Exponents>,
}

impl Slot {
    fn value(&self, images: &Images) -> u64 {
        images[self.unknown].get(self.height).copied().unwrap_or(0)
    }

    fn monomials_at(&self, field: &FiniteField, point: &[u64]) -> Vec<u64> {
        let value = |monomial: &Exponents| {
            budget::spend(monomial.len());
            let factors = monomial.iter().zip(point).filter(|(e, _)| **e != 0);
            factors.fold(1, |value, (&e, &x)| field.mul(value, field.pow(x, e as u64)))
        };
        self.monomials.iter().map(value).collect()
    }
}

/// Candidates for the `wanted` sparsest of the unknowns, each with its number. `degrees` bounds their
/// exponents. `None` means bad luck, or too small a field.
pub(crate) fn interpolate<R: Ring<Element = Integer>>(
    ring: &R,
    source: &impl BlackBox,
    degrees: &[u32],
    wanted: usize,
    fields: &mut Fields,
    random: &mut Random,
) -> Option<Vec<(usize, Polynomial)>> {
    let field = fields.fresh();
    let (slots, residues) =
        Probe::new(source, field, degrees.len(), random).discover(degrees, wanted, random)?;
    let coefficients = if fields.are_quotients() {
        let mut known = Remainders::new();
        known.include(&field, &residues);
        while known.values.iter().any(|c| c.bits() + SPARE_BITS > known.modulus.bits()) {
            let probe = Probe::new(source, fields.fresh(), degrees.len(), random);
            known.include(&probe.field, &probe.coefficients(&slots)?);
        }
        known.values
    } else {
        residues.into_iter().map(|c| ring.integer(&c.into())).collect()
    };
    let terms = slots.iter().flat_map(|slot| slot.monomials.iter().map(|monomial| (slot.unknown, monomial)));
    let groups = terms.zip(coefficients).chunk_by(|((unknown, _), _)| *unknown);
    let candidates = groups.into_iter().map(|(unknown, terms)| {
        (unknown, Laurent::from_terms(ring, terms.map(|((_, monomial), c)| (monomial, c))))
    });
    Some(candidates.filter(|(_, f)| !f.is_empty()).collect_vec()).filter(|found| found.len() == wanted)
}

/// A random geometric sequence of points.
struct Probe<'a, B> {
    source: &'a B,
    field: FiniteField,
    start: Vec<u64>,
    ratio: Vec<u64>,
}

impl<'a, B: BlackBox> Probe<'a, B> {
    fn new(source: &'a B, field: FiniteField, variables: usize, random: &mut Random) -> Self {
        let [start, ratio] = [(); 2].map(|()| field.random_point(variables, random));
        Self { source, field, start, ratio }
    }

    /// The monomials of the sparsest unknowns, and the coefficients of them all in a row.
    fn discover(&self, degrees: &[u32], wanted: usize, random: &mut Random) -> Option<(Vec<Slot>, Vec<u64>)> {
        let field = &self.field;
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
        let inverses = firsts.iter().map(|&first| field.inverse(first)).collect_vec();
        let range = (64 * firsts.len() as u64).max(1 << 10).min(field.size() / 16);
        for group in groups(degrees, range) {
            let sides = group.iter().map(|&variable| u64::from(degrees[variable]) + 1);
            let logarithms = Logarithms::new(field, sides.clone().product(), firsts.len(), random)?;
            let (mut start, mut scale) = (self.start.clone(), logarithms.base);
            for (&variable, side) in group.iter().zip(sides.clone()) {
                start[variable] = field.mul(start[variable], scale);
                scale = field.pow(scale, side);
            }
            let scaled = self.first_terms(&start, &slots, &systems)?;
            let monomials = slots.iter_mut().flat_map(|slot| &mut slot.monomials);
            for (monomial, scaled, &inverse) in izip!(monomials, scaled, &inverses) {
                let mut digits = logarithms.of(field, field.mul(scaled, inverse))?;
                for (&variable, side) in group.iter().zip(sides.clone()) {
                    (monomial[variable], digits) = ((digits % side) as i32, digits / side);
                }
            }
        }
        let coefficients = self.without_start(&slots, firsts);
        Some((slots, coefficients))
    }

    /// Walks until the recurrences of enough unknowns have settled.
    fn recurrences(&self, wanted: usize) -> Option<Vec<(usize, Vec<Recurrence>)>> {
        let mut all: Vec<Vec<Recurrence>> = Vec::new();
        let is_settled = |recurrences: &[Recurrence]| recurrences.iter().all(Recurrence::is_settled);
        for (step, images) in self.source.walk(&self.field, &self.start, &self.ratio).enumerate() {
            if step == 0 {
                budget::reserve(images.iter().map(Vec::len).sum::<usize>() as f64, 256);
                all = images.iter().map(|image| vec![Recurrence::new(); image.len()]).collect();
            }
            // So many ratios would not be distinct in this field.
            if (step as u64).pow(2) > self.field.size() {
                return None;
            }
            for (recurrences, image) in all.iter_mut().zip(images) {
                let values = image.into_iter().chain(std::iter::repeat(0));
                recurrences.iter_mut().zip(values).for_each(|(r, value)| r.push(&self.field, value));
            }
            if all.iter().filter(|recurrences| is_settled(recurrences)).count() >= wanted {
                return Some(
                    all.into_iter().enumerate().filter(|(_, r)| is_settled(r)).take(wanted).collect(),
                );
            }
        }
        None
    }

    /// The coefficients of known monomials.
    fn coefficients(&self, slots: &[Slot]) -> Option<Vec<u64>> {
        let system = |slot: &Slot| Vandermonde::new(&self.field, slot.monomials_at(&self.field, &self.ratio));
        let systems: Vec<_> = slots.iter().map(system).collect::<Option<_>>()?;
        Some(self.without_start(slots, self.first_terms(&self.start, slots, &systems)?))
    }

    /// The value of every term at `start`.
    fn first_terms(&self, start: &[u64], slots: &[Slot], systems: &[Vandermonde]) -> Option<Vec<u64>> {
        let steps = systems.iter().map(Vandermonde::len).max()? + 1;
        let walk = self.source.walk(&self.field, start, &self.ratio).take(steps).collect_vec();
        if walk.len() < steps {
            return None;
        }
        let mut terms = Vec::new();
        for (slot, system) in slots.iter().zip(systems) {
            let values = walk[..=system.len()].iter().map(|images| slot.value(images)).collect_vec();
            terms.extend(system.solve(&self.field, &values)?);
        }
        Some(terms)
    }

    fn without_start(&self, slots: &[Slot], terms: Vec<u64>) -> Vec<u64> {
        let inverse = self.start.iter().map(|&x| self.field.inverse(x)).collect_vec();
        let scales = slots.iter().flat_map(|slot| slot.monomials_at(&self.field, &inverse));
        terms.into_iter().zip(scales).map(|(term, scale)| self.field.mul(term, scale)).collect()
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
struct Logarithms {
    base: u64,
    range: u64,
    baby_steps: HashMap<u64, u64>,
    giant_step: u64,
}

impl Logarithms {
    fn new(field: &FiniteField, range: u64, queries: usize, random: &mut Random) -> Option<Self> {
        let count = range.saturating_mul(queries as u64).isqrt().clamp(1, range.min(1 << 18));
        let base = field.random_unit(random);
        let baby_steps: HashMap<_, _> = field.powers(base, count as usize).into_iter().zip(0..).collect();
        let giant_step = field.inverse(field.pow(base, count));
        (range < field.size() && baby_steps.len() as u64 == count).then_some(Self {
            base,
            range,
            baby_steps,
            giant_step,
        })
    }

    fn of(&self, field: &FiniteField, mut power: u64) -> Option<u64> {
        for passed in (0..self.range).step_by(self.baby_steps.len()) {
            budget::spend(2);
            if let Some(rest) = self.baby_steps.get(&power) {
                return Some(passed + rest);
            }
            power = field.mul(power, self.giant_step);
        }
        None
    }
}
