//! Change of basis for a triangular family: subtract the element of the leading monomial, and repeat.

use std::collections::BinaryHeap;
use std::sync::Arc;

use polytower_rings::internal::{Builder, HashMap, IntoVec, Key, Shape};
use polytower_rings::{Error, ErrorKind, Expression, Result, Ring, budget, with_key};

use crate::Terms;
use crate::terms::{degree, padded};

/// An order on monomials in which the element of index `v` leads with `x^v`.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    /// Compared first: the greater leads.
    grade: fn(&[i32]) -> (i64, i128),
    /// Among monomials of one grade, whether the lexicographically least leads, or the greatest.
    least_leads: bool,
}

/// It is the same on a Weyl orbit, and smaller inside its convex hull.
fn norm(v: &[i32]) -> i128 {
    v.iter().map(|&e| i128::from(e) * i128::from(e)).sum()
}

impl Order {
    /// For families whose other terms move weight to earlier variables, or add to them.
    pub(crate) const LEXICOGRAPHIC: Self = Self { grade: |_| (0, 0), least_leads: true };
    /// As `LEXICOGRAPHIC` within each degree, with the highest degree first.
    pub(crate) const BY_DEGREE: Self = Self { grade: |v| (degree(v), 0), least_leads: true };
    /// The outermost orbit first, and in it the weight furthest from dominant.
    pub(crate) const ANTIDOMINANT: Self = Self { grade: |v| (0, norm(v)), least_leads: true };
    /// The highest degree, then the outermost orbit, and in it the weight nearest to dominant.
    pub(crate) const DOMINANT: Self = Self { grade: |v| (degree(v), norm(v)), least_leads: false };
}

/// How subtracted multiples reach the remainder.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Subtraction {
    /// One by one, keeping nothing: for cheap coefficients.
    AtOnce,
    /// All together when a monomial leads, so that fractions are reduced once.
    Deferred,
}

/// The monomials of the element of an index.
pub(crate) type Elements<'a, R> = dyn Fn(&[i32]) -> Result<Arc<Terms<R>>> + 'a;

pub(crate) struct Peeling<'a, R: Ring> {
    pub(crate) ring: &'a R,
    pub(crate) n: usize,
    pub(crate) order: Order,
    pub(crate) subtraction: Subtraction,
    pub(crate) element: &'a Elements<'a, R>,
}

/// A coefficient of the remainder: `value`, plus the deferred (multiple, term) pairs.
struct Pending<C> {
    value: C,
    deferred: Vec<(usize, usize)>,
}

impl<R: Ring> Peeling<'_, R> {
    #[inline(never)]
    pub(crate) fn run(&self, f: &Terms<R>) -> Result<Terms<R>> {
        let mut shape = f.shape().union(Shape { variables: self.n as u32, bound: 0 });
        loop {
            match with_key!(shape.layout(), K => self.within::<K>(f, shape)?) {
                Ok(coordinates) => return Ok(coordinates),
                Err(wider) => shape = wider,
            }
        }
    }

    /// The coordinates, or else the shape of an element that does not fit the layout of `shape`.
    fn within<K: Key>(&self, f: &Terms<R>, mut shape: Shape) -> Result<Result<Terms<R>, Shape>> {
        let (ring, layout) = (self.ring, shape.layout());
        let origin = K::pack(layout, &[]);
        let oriented = |key: &K| if self.order.least_leads { origin.minus(key) } else { key.clone() };
        let rank = |key: &K, shape: Shape| {
            ((self.order.grade)(&key.unpack(layout, shape.variables as usize)), oriented(key))
        };
        let f = f.in_layout_of(shape);
        let pending = |value| Pending { value, deferred: Vec::new() };
        let mut remainder: HashMap<K, _> =
            K::terms(&f).iter().map(|(key, c)| (key.clone(), pending(c.clone()))).collect();
        let mut leaders: BinaryHeap<_> = K::terms(&f).iter().map(|(key, _)| rank(key, shape)).collect();
        let mut multiples: Vec<(R::Element, Arc<Terms<R>>)> = Vec::new();
        let (mut coordinates, one) = (Builder::default(), ring.one());

        while let Some(leader) = leaders.pop() {
            budget::spend(8);
            let key = oriented(&leader.1);
            let Some(Pending { mut value, deferred }) = remainder.remove(&key) else { continue };
            if !deferred.is_empty() {
                let pairs =
                    deferred.iter().map(|&(m, term)| (&multiples[m].0, multiples[m].1.coefficient_at(term)));
                value = ring.dot(&pairs.chain([(&value, &one)]).into_vec());
            }
            if ring.is_zero(&value) {
                continue;
            }
            let mut index = key.unpack(layout, shape.variables as usize);
            while index.len() > self.n && index.last() == Some(&0) {
                index.pop();
            }
            let index = padded(index, self.n);
            let element = (self.element)(&index)?;
            shape = shape.union(element.shape());
            if shape.layout() != layout {
                return Ok(Err(shape));
            }
            let coordinate = ring.mul(&value, &diagonal_inverse(ring, &element, &index)?);
            let multiplier = ring.neg(&coordinate);
            coordinates.push(&index, coordinate);
            budget::spend(4 * element.len());
            for (term, (other, c)) in K::terms(&element.in_layout_of(shape)).iter().enumerate() {
                if *other == key {
                    continue;
                }
                let mut is_triangular = true;
                let entry = remainder.entry(other.clone()).or_insert_with(|| {
                    let follower = rank(other, shape);
                    is_triangular = follower < leader;
                    leaders.push(follower);
                    pending(ring.zero())
                });
                match self.subtraction {
                    _ if !is_triangular => {
                        return Err(not_triangular(&index, "does not lead with its own monomial"));
                    }
                    Subtraction::AtOnce => ring.add_product(&mut entry.value, &multiplier, c),
                    Subtraction::Deferred => entry.deferred.push((multiples.len(), term)),
                }
            }
            if self.subtraction == Subtraction::Deferred {
                multiples.push((multiplier, element));
            }
        }
        Ok(Ok(coordinates.finish(ring)))
    }
}

/// One over the coefficient of `x^index` in its own element.
pub(crate) fn diagonal_inverse<R: Ring>(ring: &R, element: &Terms<R>, index: &[i32]) -> Result<R::Element> {
    let diagonal =
        element.coefficient(index).ok_or_else(|| not_triangular(index, "lacks its own monomial"))?;
    ring.inverse(diagonal).ok_or_else(|| {
        let fault =
            format!("leads with {}, which is not invertible in {ring}", ring.expression(diagonal).abridged());
        not_triangular(index, &fault)
    })
}

pub(crate) fn not_triangular(index: &[i32], fault: &str) -> Error {
    let index = Expression::element("", index).abridged();
    Error::new(ErrorKind::BadRule, format!("the basis is not triangular: the element at {index} {fault}"))
}

/// Refuses exponents of the wrong sign: `sign` is 1 for polynomials in the variables, -1 in their inverses.
pub(crate) fn require_exponents_of_sign<C>(f: &polytower_rings::Laurent<C>, sign: i32) -> Result<()> {
    if f.exponent_ranges().iter().all(|&(low, high)| low * sign >= 0 && high * sign >= 0) {
        return Ok(());
    }
    let wrong = if sign > 0 { "negative" } else { "positive" };
    Err(Error::new(
        ErrorKind::NotInSpan,
        format!("a polynomial with a {wrong} exponent is not in the span of this basis"),
    ))
}
