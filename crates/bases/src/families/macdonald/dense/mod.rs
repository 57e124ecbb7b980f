//! The Knop–Sahi recursion over Q(q, t), on numerators of machine integers over one product of binomials.

pub(super) mod factor;
pub(super) mod grid;
mod hecke;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use polytower_rings::internal::{HashMap, IntoVec, parallel, sort_by};
use polytower_rings::{Exponents, budget, limits};

use self::factor::add_multiple;
use self::grid::{Frame, Grid, MAX_MAGNITUDE, Overflow};
use self::hecke::Reflection;
use super::recursion::{Step, Variant};
use crate::cache::Cache;

/// Heavier elements are not kept: their memory is of more use to the next step.
const HEAVIEST_KEPT: usize = 1 << 12;

/// Monomials of full length with their numerators, in any order.
type Numerators = Vec<(Exponents, Grid)>;

/// An element at `t1 = 1` and `t2 = −t`.
#[derive(Clone)]
pub(super) struct Dense {
    pub(super) numerators: Numerators,
    /// The exponents of each [binomial](factor::Factor::binomial) of the denominator.
    pub(super) binomials: Vec<[i64; 2]>,
    /// The number of reflections that led to it.
    pub(super) reflections: i64,
}

fn weight(f: &Numerators) -> usize {
    f.iter().map(|(v, c)| 4 + (v.len() + c.len()) / 4).sum()
}

/// The element of this index, after the Hecke generators of a word. Each step frees its input as it goes.
pub(super) fn element(
    cache: &Cache<Dense>,
    variant: Variant,
    index: &[i32],
    basement: &[usize],
) -> Result<Dense, Overflow> {
    let (mut v, mut path) = (index.to_vec(), Vec::new());
    let mut f = loop {
        budget::spend(8 + v.len());
        match (cache.get(&v), v.clone(), variant.descend(&mut v)) {
            (Some(known), ..) => break Arc::unwrap_or_clone(known),
            (_, above, Some(step)) => path.push((above, step)),
            _ => {
                break Dense {
                    numerators: vec![(v.into(), Grid::one())],
                    binomials: Vec::new(),
                    reflections: 0,
                };
            }
        }
    };
    while let Some((v, step)) = path.pop() {
        f = match step {
            Step::Raise { last, .. } => Dense { numerators: raised(f.numerators, variant, last)?, ..f },
            Step::Reflect { root, arm, leg } => f.reflected(root.i - 1, [arm.abs(), -leg * arm.signum()])?,
        };
        if let weight @ ..HEAVIEST_KEPT = weight(&f.numerators) {
            cache.keep(&v, f.clone(), weight);
        }
    }
    let mut leader = index.to_vec();
    for &i in basement {
        (f.numerators, _) = on_strings(f.numerators, i - 1, Reflection { exponents: None, divisor: None })?;
        if leader[i - 1] <= leader[i] {
            f.numerators.iter_mut().for_each(|(_, c)| *c = c.shifted([0, -1]));
        }
        leader.swap(i - 1, i);
    }
    Ok(f)
}

impl Dense {
    /// The denominator has a binomial for each cell of the diagram, and a reflection takes one t from one of them.
    /// So the binomial that it replaces nearly always cancels.
    fn reflected(self, i: usize, [a, b]: [i64; 2]) -> Result<Self, Overflow> {
        let (mut binomials, replaced) = (self.binomials, [a, b + b.signum()]);
        let place = binomials.iter().rposition(|&binomial| binomial == replaced);
        let reflection = Reflection { exponents: Some([a, b]), divisor: place.map(|_| replaced) };
        let (numerators, has_divided) = on_strings(self.numerators, i, reflection)?;
        if let Some(place) = place.filter(|_| has_divided) {
            binomials.remove(place);
        }
        binomials.push([a, b]);
        Ok(Self { numerators, binomials, reflections: self.reflections + 1 })
    }
}

/// The reflection of the variables `i` and `i + 1`, counted from 0, and whether it is over its divisor. It is
/// unless that would leave a remainder.
fn on_strings(f: Numerators, i: usize, reflection: Reflection) -> Result<(Numerators, bool), Overflow> {
    let (mut strings, mut numerators, steps) =
        (HashMap::<_, Vec<_>>::default(), Vec::with_capacity(f.len()), 32 * weight(&f));
    for (mut v, c) in f {
        budget::spend(16 + v.len());
        let k = i64::from(v[i]) - i64::from(v[i + 1]);
        (v[i], v[i + 1]) = (v[i] - (k >> 1) as i32, v[i + 1] + (k >> 1) as i32);
        strings.entry(v).or_default().push((k, c));
    }
    let images = parallel::map(strings.into_iter().into_vec(), steps, |(centre, string)| {
        Ok(match reflection.along(&string)? {
            Some(image) => (centre, image, true),
            None => (
                centre,
                Reflection { divisor: None, ..reflection }.along(&string)?.unwrap_or_default(),
                false,
            ),
        })
    });
    let images = images.into_iter().try_into_vec()?;
    let divides_all = images.iter().all(|&(.., is_divided)| is_divided);
    for (centre, image, is_divided) in images {
        for (k, c) in image {
            let c = match reflection.divisor.filter(|_| is_divided && !divides_all) {
                Some([a, b]) => {
                    difference([[0, (-b).max(0)], [a, b.max(0)]].map(|shift| Some(c.shifted(shift))))?
                }
                None => Some(c),
            };
            let mut v = centre.clone();
            (v[i], v[i + 1]) = (v[i] + (k >> 1) as i32, v[i + 1] - (k >> 1) as i32);
            numerators.extend(c.map(|c| (v, c)));
        }
    }
    Ok((numerators, divides_all))
}

fn raised(f: Numerators, variant: Variant, last: i32) -> Result<Numerators, Overflow> {
    let increment = |entry: &mut i32| *entry = budget::or_refuse(limits::exponent(i64::from(*entry) + 1));
    let rotate = |(mut v, c): (Exponents, Grid)| {
        budget::spend(16 + v.len());
        let power = if variant.is_homogeneous() {
            v.rotate_right(1);
            let power = last - v[0];
            increment(&mut v[0]);
            power
        } else {
            let power = v.get(usize::from(variant == Variant::Article)).map_or(0, |e| -e);
            v.rotate_left(1);
            power
        };
        (v, c.shifted([power.into(), 0]))
    };
    if variant.is_homogeneous() {
        return Ok(f.into_iter().map(rotate).collect());
    }
    // The product with x_n − t^(n−1).
    let (mut parts, steps) = (HashMap::<_, [Option<Grid>; 2]>::default(), 16 * weight(&f));
    for (mut v, c) in f.into_iter().map(rotate) {
        let last = v.len() - 1;
        parts.entry(v.clone()).or_default()[1] = Some(c.shifted([0, last as i64]));
        increment(&mut v[last]);
        parts.entry(v).or_default()[0] = Some(c);
    }
    // In this order a grid is freed as soon as it has been used.
    let mut parts = parts.into_iter().into_vec();
    sort_by::<(), _>(&mut parts, &|a, b| a.0.cmp(&b.0));
    let terms =
        parallel::map(parts, steps, |(v, parts)| difference(parts).map(|c| c.map(|c| (v, c))).transpose());
    terms.into_iter().flatten().try_into_vec()
}

/// The first less the second. `None` stands for zero.
fn difference([a, b]: [Option<Grid>; 2]) -> Result<Option<Grid>, Overflow> {
    let Some(b) = b else { return Ok(a) };
    if u128::from(b.magnitude) + a.as_ref().map_or(0, |a| a.magnitude.into()) > MAX_MAGNITUDE {
        return Err(Overflow);
    }
    let frame = Frame::around(a.iter().chain([&b]), [0, 0]);
    let mut entries = frame.zeros(1, 0);
    a.inspect(|a| a.place(frame, &mut entries, <[i64]>::copy_from_slice));
    b.place(frame, &mut entries, |target, row| add_multiple(target, row, -1));
    Ok(Grid::packed(frame, &entries, &mut Vec::with_capacity(frame.len())))
}
