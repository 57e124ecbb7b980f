//! Long sums of keys and their kin. Elements overlap so much that taking them one by one costs the
//! square of the number of terms, so each step is applied once, to all that need it.

use polytower_rings::internal::{Builder, IntoVec, OrderedMap, Total};
use polytower_rings::{Laurent, Result, Ring};

use super::Demazure;
use super::straightening::{self, Straightening};
use crate::operator::Root;
use crate::peeling::{Elements, Order, Peeling, Subtraction, require_exponents_of_sign};
use crate::terms::{combination, padded};
use crate::{Operator, RootType, Terms};

/// The recursions here go as deep as the longest word of the group.
const MAX_VARIABLES: usize = 16;
/// Up to this many elements are taken one by one, from the cache.
const FEW_ELEMENTS: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    ToMonomials,
    FromMonomials,
}

pub(super) struct Sums<'a, R: Ring> {
    pub(super) family: &'a Demazure,
    pub(super) ring: &'a R,
    pub(super) beta: R::Element,
    pub(super) element: &'a Elements<'a, R>,
}

impl<R: Ring> Sums<'_, R> {
    pub(super) fn rewrite(&self, f: &Terms<R>, direction: Direction, n: usize) -> Result<Terms<R>> {
        match (direction, self.family.root_type) {
            (Direction::ToMonomials, _) => self.expand(f, n),
            (_, RootType::A) => {
                require_exponents_of_sign(f, 1)?;
                if self.family.k_theory || f.nb_variables() > straightening::MAX_VARIABLES {
                    return self.by_slices(f, n);
                }
                Ok(Straightening::new(self.family.step == Operator::HatIsobaric).convert(self.ring, f))
            }
            _ => self.by_slices(f, n),
        }
    }

    /// Horner's scheme on words: the elements that end in the same step are summed before it.
    fn expand(&self, f: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let ring = self.ring;
        if f.len() <= FEW_ELEMENTS || n > MAX_VARIABLES {
            return combination(ring, f, n, self.element);
        }
        // By the index of the last step, with 0 for none.
        let mut groups: Vec<(Option<Root>, Builder<_>)> = (0..=n).map(|_| Default::default()).into_vec();
        for (v, c) in f.terms() {
            let mut v = padded(v, n);
            let step = self.family.descend(&mut v);
            let (root, group) = &mut groups[step.map_or(0, |root| root.i)];
            *root = step;
            group.push(&v, c.clone());
        }
        let mut total = Total::default();
        for (root, group) in groups {
            let group = group.finish(ring);
            total.add(
                ring,
                match root {
                    Some(root) => self.family.ascend(ring, &self.beta, &self.expand(&group, n)?, root),
                    None => group,
                },
            );
        }
        Ok(total.finish(ring))
    }

    /// No positive root lowers the power of `x1`, so the element at `(a, u)` starts with `x1^a` times
    /// the element at `u` in the other variables. The lowest power gives all the indices that start with it.
    fn by_slices(&self, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let ring = self.ring;
        // With one simple root, peeling is no slower.
        if Root::simple(self.family.root_type, n).nth(1).is_none() || n > MAX_VARIABLES {
            let (order, subtraction) = (Order::LEXICOGRAPHIC, Subtraction::AtOnce);
            return Peeling { ring, n, order, subtraction, element: self.element }.run(monomials);
        }
        let mut remainder: OrderedMap<i32, Total<_>> = OrderedMap::default();
        let add_above = |remainder: &mut OrderedMap<i32, Total<_>>, lowest: i32, f: &Terms<R>| {
            for (a, slice) in f.slices().filter(|&(a, _)| a > lowest) {
                remainder.at(a).add(ring, slice);
            }
        };
        add_above(&mut remainder, i32::MIN, monomials);
        let mut coordinates = Total::default();
        while let Some((a, slice)) = remainder.pop_first() {
            let found = self.by_slices(&slice.finish(ring), n - 1)?;
            let found = Laurent::from_terms(
                ring,
                found.terms().map(|(mut u, c)| {
                    u.insert(0, a);
                    (u, c.clone())
                }),
            );
            add_above(&mut remainder, a, &self.expand(&found.neg(ring), n)?);
            coordinates.add(ring, found);
        }
        Ok(coordinates.finish(ring))
    }
}
