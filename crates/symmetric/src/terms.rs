//! Linear combinations of partitions.

use polytower_rings::internal::{HashMap, IntoVec, arrange_by_key, parallel};
use polytower_rings::{Integer, Result, Ring, budget};

use crate::Partition;

/// Distinct partitions in increasing order, with coefficients that are not zero.
pub(crate) type Terms<E> = Vec<(Partition, E)>;

/// Terms with integer coefficients.
pub(crate) type Vector = Terms<Integer>;

pub(crate) fn sorted<E>(mut terms: Vec<(Partition, E)>) -> Terms<E> {
    arrange_by_key(&mut terms, |(shape, _)| shape.clone());
    terms
}

pub(crate) fn coefficient<'a, E>(terms: &'a [(Partition, E)], shape: &Partition) -> Option<&'a E> {
    terms.binary_search_by(|(own, _)| own.cmp(shape)).ok().map(|i| &terms[i].1)
}

/// The homogeneous components, each with its degree.
pub(crate) fn components<E>(terms: &[(Partition, E)]) -> impl Iterator<Item = (usize, &[(Partition, E)])> {
    terms.chunk_by(|a, b| a.0.size() == b.0.size()).map(|component| (component[0].0.size(), component))
}

pub(crate) fn degree<E>(terms: &[(Partition, E)]) -> usize {
    terms.last().map_or(0, |(shape, _)| shape.size())
}

pub(crate) fn longest<E>(terms: &[(Partition, E)]) -> usize {
    terms.iter().map(|(shape, _)| shape.len()).max().unwrap_or(0)
}

/// ω, in the Schur basis.
pub(crate) fn conjugated<E>(terms: Terms<E>) -> Terms<E> {
    let conjugate = |(shape, c): (Partition, E)| {
        budget::spend(shape.part(0) as usize);
        (shape.conjugate(), c)
    };
    sorted(terms.into_iter().map(conjugate).into_vec())
}

/// Other coefficients for the same partitions.
pub(crate) fn mapped<R: Ring, E>(
    ring: &R,
    terms: &[(Partition, E)],
    image: &dyn Fn(&Partition, &E) -> Result<R::Element>,
) -> Result<Terms<R::Element>> {
    let mut images = Vec::with_capacity(terms.len());
    for (shape, c) in terms {
        budget::spend(4 + shape.len());
        let c = image(shape, c)?;
        if !ring.is_zero(&c) {
            images.push((shape.clone(), c));
        }
    }
    Ok(images)
}

pub(crate) fn scaled<R: Ring>(
    ring: &R,
    mut terms: Terms<R::Element>,
    factor: &R::Element,
) -> Terms<R::Element> {
    if !ring.is_one(factor) {
        budget::spend(terms.len());
        terms.iter_mut().for_each(|(_, c)| *c = ring.mul(c, factor));
        terms.retain(|(_, c)| !ring.is_zero(c));
    }
    terms
}

pub(crate) fn embedded<R: Ring>(ring: &R, vector: &[(Partition, Integer)]) -> Terms<R::Element> {
    budget::spend(vector.len());
    let images = vector.iter().map(|(shape, n)| (shape.clone(), ring.integer(n)));
    images.filter(|(_, c)| !ring.is_zero(c)).into_vec()
}

/// The sum of the rows, each times its factor. Every coefficient is one dot product, so that a fraction
/// is reduced once.
pub(crate) fn combination<R: Ring>(
    ring: &R,
    mut rows: Vec<(R::Element, Terms<R::Element>)>,
) -> Terms<R::Element> {
    if let [(factor, row)] = &mut rows[..] {
        return scaled(ring, std::mem::take(row), factor);
    }
    let (mut columns, mut steps) = (HashMap::<&Partition, Vec<_>>::default(), 0usize);
    for (factor, row) in &rows {
        budget::spend(4 * row.len());
        let weight = ring.weight(factor);
        for (shape, c) in row {
            steps = steps.saturating_add(weight * ring.weight(c));
            columns.entry(shape).or_default().push((factor, c));
        }
    }
    let sums = parallel::map(columns.into_iter().into_vec(), steps, |(shape, pairs)| {
        budget::spend(pairs.len());
        (shape.clone(), ring.dot(&pairs))
    });
    sorted(sums.into_iter().filter(|(_, c)| !ring.is_zero(c)).into_vec())
}

/// Terms as a combination of integer vectors, on which a linear map can be computed over Z. The terms whose
/// coefficients are numbers make one vector.
pub(crate) fn decomposed<R: Ring>(ring: &R, terms: &[(Partition, R::Element)]) -> Vec<(R::Element, Vector)> {
    let (mut parts, mut numbers, mut common) = (Vec::new(), Vec::new(), Integer::ONE);
    for (shape, c) in terms {
        budget::spend(4 + shape.len());
        let is_usable = |r: &polytower_rings::Rational| {
            r.as_integer().is_some() || ring.inverse(&ring.integer(r.denominator())).is_some()
        };
        match ring.as_number(c).filter(is_usable) {
            Some(r) if terms.len() > 1 => {
                common = &common * &quotient(r.denominator(), &common.gcd(r.denominator()));
                numbers.push((shape, r));
            }
            _ => parts.push((c.clone(), vec![(shape.clone(), Integer::ONE)])),
        }
    }
    // A product of units is a unit.
    if let Some(inverse) = ring.inverse(&ring.integer(&common)).filter(|_| !numbers.is_empty()) {
        let cleared = numbers
            .into_iter()
            .map(|(shape, r)| (shape.clone(), r.numerator() * &quotient(&common, r.denominator())));
        parts.push((inverse, cleared.into_vec()));
    }
    parts
}

/// The image of some terms under a map that is linear over Z. `steps` estimates its cost on one vector.
pub(crate) fn linear_image<R: Ring>(
    ring: &R,
    terms: &[(Partition, R::Element)],
    steps: usize,
    map: &(dyn Fn(&Vector) -> Vector + Sync),
) -> Terms<R::Element> {
    let parts = decomposed(ring, terms);
    let steps = steps.saturating_mul(parts.len());
    combination(ring, parallel::map(parts, steps, |(c, vector)| (c, embedded(ring, &map(&vector)))))
}

/// `a / b`, where that is exact.
pub(crate) fn quotient(a: &Integer, b: &Integer) -> Integer {
    a.div_rem(b).map_or(Integer::ZERO, |(quotient, _)| quotient)
}

/// An integer vector that is being added up.
#[derive(Default)]
pub(crate) struct Sum(HashMap<Partition, Integer>);

impl Sum {
    pub(crate) fn add(&mut self, shape: &[u32], c: &Integer) {
        budget::spend(2 + shape.len() / 2);
        match self.0.get_mut(shape) {
            Some(total) => *total += c,
            None => drop(self.0.insert(Partition(shape.to_vec()), c.clone())),
        }
    }

    /// The terms that are not zero, in no particular order.
    pub(crate) fn into_unsorted(self) -> Vec<(Partition, Integer)> {
        self.0.into_iter().filter(|(_, c)| !c.is_zero()).into_vec()
    }

    pub(crate) fn finish(self) -> Vector {
        sorted(self.into_unsorted())
    }
}

/// The sum of terms in any order.
pub(crate) fn sum<R: Ring>(ring: &R, terms: Vec<(Partition, R::Element)>) -> Terms<R::Element> {
    let mut groups = HashMap::<_, Vec<_>>::default();
    for (shape, c) in terms {
        budget::spend(4 + shape.len());
        groups.entry(shape).or_default().push(c);
    }
    let sums = groups.into_iter().map(|(shape, mut summands)| {
        (shape, if summands.len() == 1 { summands.swap_remove(0) } else { ring.sum(summands) })
    });
    sorted(sums.filter(|(_, c)| !ring.is_zero(c)).into_vec())
}

/// The structure constants of a bilinear map, for two shapes.
pub(crate) type Rule<'a> = &'a (dyn Fn(&Partition, &Partition) -> Vec<(Vec<u32>, Integer)> + Sync);

/// The image of two sums under a bilinear map with integer structure constants.
pub(crate) fn bilinear_image<R: Ring>(
    ring: &R,
    a: &[(Partition, R::Element)],
    b: &[(Partition, R::Element)],
    rule: Rule,
) -> Terms<R::Element> {
    let [a, b] = [a, b].map(|terms| decomposed(ring, terms));
    budget::reserve(a.len() as f64 * b.len() as f64, 256);
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a, b))).into_vec();
    let steps = pairs.iter().map(|((c, _), (d, _))| 256 + ring.weight(c) * ring.weight(d)).sum();
    let rows = parallel::map(pairs, steps, |((c, u), (d, v))| {
        let image = integer_image(u, v, rule);
        (if image.is_empty() { ring.zero() } else { ring.mul(c, d) }, embedded(ring, &image))
    });
    combination(ring, rows)
}

fn integer_image(u: &Vector, v: &Vector, rule: Rule) -> Vector {
    let (long, is_left) = if u.len() >= v.len() { (u, true) } else { (v, false) };
    let steps = (u.len() * v.len()).saturating_mul(256);
    let chunks = long.chunks(long.len().div_ceil(8 * parallel::threads_for(steps) - 7).max(1)).into_vec();
    let mut sums = parallel::map(chunks, steps, |chunk: &[_]| {
        let (mut sum, (u, v)) = (Sum::default(), if is_left { (chunk, &v[..]) } else { (&u[..], chunk) });
        for ((a, c), (b, d)) in u.iter().flat_map(|a| v.iter().map(move |b| (a, b))) {
            let factor = c * d;
            budget::spend(4);
            rule(a, b).iter().for_each(|(shape, n)| sum.add(shape, &(n * &factor)));
        }
        sum
    });
    let mut total = sums.pop().unwrap_or_default();
    sums.into_iter().flat_map(Sum::into_unsorted).for_each(|(shape, c)| total.add(&shape, &c));
    total.finish()
}
