//! The simple operators of types A to D, on sums of monomials.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;

use polytower_rings::internal::{IntoVec, Key, Layout, Shape, parallel, sort_and_combine, sort_by};
use polytower_rings::{Error, Result, Ring, budget, limits, with_key};

use crate::Terms;

/// The type of a root system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RootType {
    /// The root `e_i − e_{i+1}`.
    A,
    /// The root `e_i`.
    B,
    /// The root `2 e_i`.
    C,
    /// The root `e_{i−1} + e_i`.
    D,
}

impl FromStr for RootType {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let named = [Self::A, Self::B, Self::C, Self::D]
            .into_iter()
            .find(|t| t.to_string().eq_ignore_ascii_case(name));
        named.ok_or_else(|| Error::invalid(format!("unknown type {name:?}: the types are A, B, C and D")))
    }
}

impl fmt::Display for RootType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// The operators attached to a simple root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// The reflection `s`.
    Reflection,
    /// The divided difference `∂`.
    DividedDifference,
    /// The isobaric divided difference `π`.
    Isobaric,
    /// `π̂ = π − 1`.
    HatIsobaric,
}

/// Reads the names that words use: `"s"`, `"d"`, `"pi"` and `"hatpi"`.
impl FromStr for Operator {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "s" => Ok(Self::Reflection),
            "d" => Ok(Self::DividedDifference),
            "pi" => Ok(Self::Isobaric),
            "hatpi" => Ok(Self::HatIsobaric),
            _ => Err(Error::invalid(format!(r#"unknown operator {name:?}: use "d", "pi", "hatpi" or "s""#))),
        }
    }
}

/// The root of type `root_type` and index `i`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Root {
    pub(crate) root_type: RootType,
    pub(crate) i: usize,
}

impl Root {
    pub(crate) fn new(root_type: RootType, i: usize) -> Result<Self> {
        let least = if root_type == RootType::D { 2 } else { 1 };
        if i < least {
            return Err(Error::invalid(format!(
                "the index of an operator of type {root_type} starts at {least}"
            )));
        }
        let root = Self { root_type, i: limits::variables(i)? };
        limits::variables(root.nb_variables()).map(|_| root)
    }

    pub(crate) fn type_a(i: usize) -> Self {
        Self { root_type: RootType::A, i }
    }

    /// The simple roots of the Weyl group in `n` variables.
    pub(crate) fn simple(root_type: RootType, n: usize) -> impl Iterator<Item = Self> {
        let last = (root_type != RootType::A).then(|| Self::new(root_type, n).ok());
        (1..n).map(Self::type_a).chain(last.flatten())
    }

    pub(crate) fn nb_variables(self) -> usize {
        self.i + usize::from(self.root_type == RootType::A)
    }

    /// The scalar product of a vector with the coroot.
    #[inline]
    pub(crate) fn pairing(self, entry: impl Fn(usize) -> i32) -> i64 {
        let v = |i: usize| i64::from(entry(i - 1));
        match self.root_type {
            RootType::A => v(self.i) - v(self.i + 1),
            RootType::B => 2 * v(self.i),
            RootType::C => v(self.i),
            RootType::D => v(self.i - 1) + v(self.i),
        }
    }

    /// `key + times · root`.
    #[inline]
    fn added<K: Key>(self, layout: Layout, key: &K, times: i64) -> K {
        let variable = self.i - 1;
        match self.root_type {
            RootType::A => key.moved(layout, variable, times).moved(layout, variable + 1, -times),
            RootType::B => key.moved(layout, variable, times),
            RootType::C => key.moved(layout, variable, 2 * times),
            RootType::D => key.moved(layout, variable, times).moved(layout, variable - 1, times),
        }
    }

    pub(crate) fn reflect(self, v: &mut [i32]) {
        let i = self.i - 1;
        match self.root_type {
            RootType::A => v.swap(i, i + 1),
            RootType::B | RootType::C => v[i] = -v[i],
            RootType::D => (v[i - 1], v[i]) = (-v[i], -v[i - 1]),
        }
    }
}

/// The image of a sum of monomials. No operator makes an exponent larger.
#[inline(never)]
pub(crate) fn apply<R: Ring>(ring: &R, operator: Operator, root: Root, f: &Terms<R>) -> Terms<R> {
    let shape = f.shape().union(Shape { variables: root.nb_variables() as u32, bound: 0 });
    let (f, layout) = (f.in_layout_of(shape), shape.layout());
    with_key!(layout, K => {
        let terms = K::terms(&f);
        let images = if operator == Operator::Reflection {
            let reflected = |key: &K| root.added(layout, key, -root.pairing(|i| key.exponent(layout, i)));
            terms.iter().map(|(key, c)| (reflected(key), c.clone())).into_vec()
        } else {
            string_sums(ring, operator, root, layout, terms, f.weight(ring))
        };
        K::polynomial(shape, sort_and_combine(ring, images))
    })
}

/// A term, placed on its root string. Its image covers the positions up to `reach` roots from the
/// centre, and their mirror images.
struct Bead<'a, K, C> {
    centre: K,
    reach: u32,
    negative: bool,
    coefficient: &'a C,
}

/// `∂`, `π` or `π̂`. A term adds its coefficient to every point between itself and its reflection,
/// so along each string the image is a running sum from the ends inwards.
fn string_sums<K: Key, R: Ring>(
    ring: &R,
    operator: Operator,
    root: Root,
    layout: Layout,
    terms: &[(K, R::Element)],
    weight: usize,
) -> Vec<(K, R::Element)> {
    let pairing = |key: &K| root.pairing(|i| key.exponent(layout, i));
    // π covers one more point than the others do.
    let extra = i64::from(operator == Operator::Isobaric);
    budget::spend(4 * terms.len());
    budget::reserve(terms.len() as f64, size_of::<Bead<K, R::Element>>());
    let mut beads = Vec::with_capacity(terms.len());
    beads.extend(terms.iter().filter_map(|(key, coefficient)| {
        let k = pairing(key);
        let reach = (((k + extra).abs() - extra) >> 1) as u32;
        (k + extra != 0).then(|| Bead {
            centre: root.added(layout, key, -(k >> 1)),
            reach,
            negative: k < 0,
            coefficient,
        })
    }));
    sort_by::<K, _>(&mut beads, &|a, b| (&a.centre, Reverse(a.reach)).cmp(&(&b.centre, Reverse(b.reach))));

    let sum_along = |string: &[Bead<K, R::Element>], images: &mut Vec<(K, R::Element)>| {
        let mirror = 1 - extra - pairing(&string[0].centre);
        let origin = match operator {
            Operator::HatIsobaric => root.added(layout, &string[0].centre, -1),
            Operator::DividedDifference => string[0].centre.moved(layout, root.i - 1, -1),
            _ => string[0].centre.clone(),
        };
        let mut sum = ring.zero();
        for (i, bead) in string.iter().enumerate() {
            sum = if bead.negative {
                ring.sub(&sum, bead.coefficient)
            } else {
                ring.add(&sum, bead.coefficient)
            };
            let positions =
                string.get(i + 1).map_or(mirror.max(0), |next| i64::from(next.reach) + 1)..=bead.reach.into();
            if !ring.is_zero(&sum) && !positions.is_empty() {
                budget::reserve(
                    2.0 * (positions.end() - positions.start()) as f64,
                    size_of::<(K, R::Element)>(),
                );
                for position in positions {
                    budget::spend(2);
                    images.push((root.added(layout, &origin, position), sum.clone()));
                    if mirror - position != position {
                        images.push((root.added(layout, &origin, mirror - position), sum.clone()));
                    }
                }
            }
        }
    };
    let strings = beads.chunk_by(|a, b| a.centre == b.centre);
    // Threads pay off on heavy coefficients; on numbers the sorting dominates.
    let steps = weight.saturating_sub(4 * terms.len());
    let mut images = Vec::with_capacity(2 * beads.len());
    if parallel::threads_for(steps) == 1 {
        strings.for_each(|string| sum_along(string, &mut images));
        return images;
    }
    let parts = parallel::map(strings.into_vec(), steps, |string| {
        let mut images = Vec::new();
        sum_along(string, &mut images);
        images
    });
    images.extend(parts.into_iter().flatten());
    images
}

/// `f · (1 + β x_{i+1})`, which K-theoretic steps apply first.
pub(crate) fn times_one_plus_next<R: Ring>(
    ring: &R,
    beta: &R::Element,
    root: Root,
    f: &Terms<R>,
) -> Terms<R> {
    f.clone().plus_product(ring, f, &polytower_rings::Laurent::variable(ring, root.i).scale(ring, beta))
}
