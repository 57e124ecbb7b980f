//! The bases s, h, e, p and m, over Z. Every change of basis goes through Schur functions.
//!
//! `rows` limits the number of parts of a Schur or monomial function: it is the number of variables.

pub(crate) mod characters;
pub(crate) mod monomials;
pub(crate) mod plethysm;
pub(crate) mod strips;

use std::collections::BTreeMap;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, budget};
use strips::Strip;

use crate::terms::{Sum, Vector, components, conjugated, sorted};
use crate::{ANY_LENGTH, Partition};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Classical {
    Schur,
    Complete,
    Elementary,
    PowerSum,
    Monomial,
}

impl Classical {
    pub(crate) fn to_schur(self, vector: &[(Partition, Integer)], rows: usize) -> Vector {
        let short = |vector: Vector| vector.into_iter().filter(|(shape, _)| shape.len() <= rows).into_vec();
        let product = |strip: fn(u32) -> Strip, rows| {
            horner(vector, &unit(), &|part, vector, sum| strip(part).multiply(vector, rows, sum))
        };
        match self {
            Self::Schur => short(vector.to_vec()),
            Self::Complete => product(Strip::complete, rows),
            Self::Elementary => short(conjugated(product(Strip::complete, ANY_LENGTH))),
            Self::PowerSum => product(Strip::power_sum, rows),
            Self::Monomial => monomial_to_schur(vector, rows),
        }
    }

    /// The coordinates of a sum of Schur functions. That of p_λ is multiplied by z_λ, and so is an integer.
    pub(crate) fn of_schur(self, vector: Vector, rows: usize) -> Vector {
        let products_with = |strip: fn(u32) -> Strip, rows| {
            let skew = |vector: &Vector, part| Some(strip(part).skew(vector)).filter(|rest| !rest.is_empty());
            let of_degree = |(n, component): (usize, &[_])| {
                pairings(component.to_vec(), n, rows, &skew, &|mut constant| constant.swap_remove(0).1)
            };
            components(&vector).flat_map(of_degree).into_vec()
        };
        match self {
            Self::Schur => vector,
            Self::Complete => schur_to_complete(&vector),
            Self::Elementary => schur_to_complete(&conjugated(vector)),
            Self::PowerSum => products_with(Strip::power_sum, ANY_LENGTH),
            Self::Monomial => products_with(Strip::complete, rows),
        }
    }
}

pub(crate) fn unit() -> Vector {
    vec![(Partition::default(), Integer::ONE)]
}

/// What has been worked out so far, by the partition that is still to be used up.
type Pending = BTreeMap<Partition, Sum>;

/// Adds to a sum the product of a vector with the factor that a part stands for.
type Multiply<'a> = &'a dyn Fn(u32, &[(Partition, Integer)], &mut Sum);

type Step<'a> = dyn Fn(&Partition, &[(Partition, Integer)], &mut Pending) + 'a;

/// Starts from `c · start` at each term. `step` passes a vector on to smaller partitions, until all has
/// reached the empty one.
fn drain(terms: &[(Partition, Integer)], start: &[(Partition, Integer)], step: &Step) -> Vector {
    let mut pending = Pending::new();
    for (shape, c) in terms {
        let sum = pending.entry(shape.clone()).or_default();
        start.iter().for_each(|(own, d)| sum.add(own, &(c * d)));
    }
    while let Some((rest, sum)) = pending.pop_last() {
        if rest.is_empty() {
            return sum.finish();
        }
        budget::spend(16 + 4 * rest.len());
        step(&rest, &sum.into_unsorted(), &mut pending);
    }
    Vec::new()
}

/// `start` times a polynomial in some factors, one for each part. The largest parts go first, while the
/// vectors are short.
pub(crate) fn horner(
    terms: &[(Partition, Integer)],
    start: &[(Partition, Integer)],
    multiply: Multiply,
) -> Vector {
    drain(terms, start, &|rest, vector, pending| {
        multiply(rest[0], vector, pending.entry(Partition(rest[1..].to_vec())).or_default());
    })
}

/// The Jacobi–Trudi determinant, expanded along its last column.
fn schur_to_complete(terms: &[(Partition, Integer)]) -> Vector {
    drain(terms, &unit(), &|shape, vector, pending| {
        for i in 0..shape.len() {
            budget::spend(shape.len());
            let (below, later) = (shape.len() - 1 - i, shape[i + 1..].iter().map(|part| part - 1));
            let rest = shape[..i].iter().copied().chain(later).filter(|&part| part > 0).into_vec();
            let sum = pending.entry(Partition(rest)).or_default();
            for (product, c) in vector {
                sum.add(
                    &product.union(&[shape[i] + below as u32]),
                    &if below % 2 == 1 { -c } else { c.clone() },
                );
            }
        }
    })
}

/// The transpose of that expansion: each part is a rim hook that ends at the foot of the first column
/// (Eğecioğlu and Remmel 1990).
fn monomial_to_schur(terms: &[(Partition, Integer)], rows: usize) -> Vector {
    drain(terms, &unit(), &|rest, vector, pending| {
        for taken in (0..rest.len()).filter(|&i| i == 0 || rest[i] != rest[i - 1]) {
            let hook = rest[taken] as usize;
            let sum = pending.entry(Partition([&rest[..taken], &rest[taken + 1..]].concat())).or_default();
            for (inner, c) in vector {
                // Each hook that is still to come needs a row of its own.
                for length in inner.len() + 1..=(inner.len() + hook).min(rows.saturating_sub(rest.len() - 1))
                {
                    budget::spend(length);
                    let bead = |j: usize| inner.part(j) as usize + length - 1 - j;
                    let top = (0..length - 1).take_while(|&j| bead(j) > hook).count();
                    if top < length - 1 && bead(top) == hook {
                        continue;
                    }
                    let below = length - 1 - top;
                    let mut outer = (0..top).map(|j| inner.part(j)).into_vec();
                    outer.push((hook - below) as u32);
                    outer.extend((top..length - 1).map(|j| inner.part(j) + 1));
                    sum.add(&outer, &if below % 2 == 1 { -c } else { c.clone() });
                }
            }
        }
    })
}

/// For each partition of `n` with at most `rows` parts, `value` of what `step` makes of `start`, part by part.
/// Common beginnings are shared, and `None` stands for zero.
pub(crate) fn pairings<V, C>(
    start: V,
    n: usize,
    rows: usize,
    step: &dyn Fn(&V, u32) -> Option<V>,
    value: &dyn Fn(V) -> C,
) -> Vec<(Partition, C)> {
    let (mut found, mut stack) = (Vec::new(), vec![(Partition::default(), n as u32, start)]);
    while let Some((taken, left, state)) = stack.pop() {
        if left == 0 {
            found.push((taken, value(state)));
        } else if taken.len() < rows {
            let least = (left as usize).div_ceil(rows - taken.len()) as u32;
            for part in least..=taken.last().map_or(left, |&last| last.min(left)) {
                budget::spend(8 + taken.len());
                stack.extend(step(&state, part).map(|next| (taken.union(&[part]), left - part, next)));
            }
        }
    }
    sorted(found)
}
