//! Divisors whose terms lie on a line, as those of cyclotomic factors do.
//!
//! Such a divisor moves terms only along its line, so it must divide the terms on each parallel line
//! by themselves. `1 + qt + q²t²` has the direction (1, 1). In `1 + t + qt + q²t² + qt²`, the line
//! through 1 holds a multiple of it, and the line through `t` holds `t + qt²`, which is none. Trying
//! just the first line rejects nearly every trial division, at a fraction of the cost.

use itertools::Itertools;

use super::{Exponents, Key, Laurent, Shape};
use crate::{IntegralDomain, with_key};

/// A line is given up when it has this many more places than the polynomial has terms.
const SPARE_STEPS: usize = 64;

impl<C: Clone> Laurent<C> {
    /// Whether the line through the first term shows that there is no quotient.
    pub(super) fn fails_on_a_line<R: IntegralDomain<Element = C>>(&self, ring: &R, divisor: &Self) -> bool {
        let Some(line) = divisor.direction().and_then(|direction| self.first_line(&direction)) else {
            return false;
        };
        line.len() == 1 || (line.len() < self.len() && line.long_division(ring, divisor).is_none())
    }

    /// The terms on the line through the first, unless that is too long. The direction is positive, so
    /// the walk goes one way, and keys increase along it.
    #[inline(never)]
    fn first_line(&self, direction: &[i32]) -> Option<Self> {
        let shape = self.shape;
        if shape.union(Shape::of(direction)) != shape {
            return None;
        }
        let steps = steps_within(shape, self.exponents_at(0), direction);
        with_key!(shape.layout(), K => {
            let (mut rest, step) = (K::terms(self), K::pack(shape.layout(), direction));
            let (mut key, mut line) = (Clone::clone(&rest[0].0), Vec::new());
            for walked in 0..=steps {
                rest = &rest[rest.partition_point(|(other, _)| *other < key)..];
                match rest.first() {
                    None => break,
                    Some(_) if walked > SPARE_STEPS + self.len() => return None,
                    Some(term) if term.0 == key => line.push(term.clone()),
                    Some(_) => {}
                }
                key = key.plus(&step);
            }
            Some(K::polynomial(shape, line))
        })
    }

    /// The primitive, lexicographically positive direction of the line that holds all the terms.
    #[inline(never)]
    pub(super) fn direction(&self) -> Option<Exponents> {
        let first = self.exponents_at(0);
        let primitive = |i: usize| {
            let edge = self.exponents_at(i).into_iter().zip_longest(first.iter().copied()).map(|pair| {
                let (to, from) = pair.or_default();
                to.checked_sub(from).filter(|&step| step != i32::MIN)
            });
            let mut edge: Exponents = edge.collect::<Option<_>>()?;
            let length = edge.iter().fold(0, |length, &step| num_integer::gcd(length, step));
            edge.iter_mut().for_each(|step| *step /= length);
            edge.truncate(super::trimmed(&edge).len());
            Some(edge)
        };
        let direction = (self.len() > 1).then(|| primitive(1))??;
        (2..self.len()).all(|i| primitive(i).as_ref() == Some(&direction)).then_some(direction)
    }
}

/// How many steps from `start` stay within the shape. One more could overflow a packed key.
#[inline]
fn steps_within(shape: Shape, mut start: Exponents, direction: &[i32]) -> usize {
    start.resize(shape.variables as usize, 0);
    let room = |(&step, &e): (&i32, &i32)| {
        (i64::from(shape.bound) - i64::from(e) * i64::from(step.signum())) / i64::from(step.abs())
    };
    direction.iter().zip(&start).filter(|(step, _)| **step != 0).map(room).min().unwrap_or(0) as usize
}
