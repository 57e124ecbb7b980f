//! Monk's rule, with Lenart's chains in K-theory: the product of an element with one cell.

use std::sync::OnceLock;

use polytower_rings::internal::{HashMap, IntoVec, parallel};
use polytower_rings::{Error, ErrorKind, Laurent, Ring, budget};

use super::Cells;
use super::sum::{Combination, Sum};
use super::word::{Word, left_covers, right_covers};
use crate::Terms;

pub(super) fn coordinates<W: Word, R: Ring>(
    ring: &R,
    terms: Combination<W, R::Element>,
    k: usize,
) -> Terms<R> {
    let (steps, mut terms) = (8 * terms.len(), terms.into_iter());
    let (threads, size) = (parallel::threads_for(steps), terms.len());
    let parts = (0..threads).map(|_| terms.by_ref().take(size.div_ceil(threads)).into_vec()).into_vec();
    Laurent::sum(
        ring,
        parallel::map(parts, steps, |part| {
            Laurent::from_terms(ring, part.into_iter().map(|(w, c)| (w.code(k), c)))
        }),
    )
}

/// The rule for words of `k` values.
pub(super) struct Monk<'a, R: Ring> {
    pub(super) ring: &'a R,
    pub(super) cells: &'a Cells<R::Element>,
    pub(super) k: usize,
    /// Permutations outside the symmetric group of this size are left out.
    size: u32,
    /// `y_m` and `1/(1 + β y_m)`, for the small `m` that have been met.
    letters: Vec<OnceLock<[R::Element; 2]>>,
}

/// The weights of a cell `x_r ⊕ y`, by the value `m` at position `r`.
struct Weights<'a, R: Ring> {
    monk: &'a Monk<'a, R>,
    y: &'a R::Element,
    known: HashMap<u32, [R::Element; 2]>,
}

impl<R: Ring> Weights<'_, R> {
    /// That of staying, `y ⊖ y_m`, and that of a chain.
    #[inline(never)]
    fn at(&mut self, m: u32) -> &[R::Element; 2] {
        let Monk { ring, cells, .. } = *self.monk;
        self.known.entry(m).or_insert_with(|| {
            let [y_m, inverse] = self.monk.letter(m as usize);
            if ring.is_zero(&cells.beta) {
                return [ring.sub(self.y, &y_m), inverse];
            }
            [ring.sub(self.y, &y_m), cells.one_plus_beta_times(ring, self.y)].map(|c| ring.mul(&c, &inverse))
        })
    }
}

impl<'a, R: Ring> Monk<'a, R> {
    pub(super) fn new(ring: &'a R, cells: &'a Cells<R::Element>, k: usize) -> Self {
        let letters = (0..if cells.y.is_some() { 64 } else { 0 }).map(|_| OnceLock::new()).into_vec();
        Self { ring, cells, k, size: u32::MAX, letters }
    }

    /// The rule on the flag variety of `S_size`.
    pub(super) fn within(self, size: Option<usize>) -> Self {
        Self { size: size.and_then(|size| size.try_into().ok()).unwrap_or(u32::MAX), ..self }
    }

    fn letter(&self, m: usize) -> [R::Element; 2] {
        let compute = || {
            let y = self.cells.letter(self.ring, m);
            let unit = self.cells.one_plus_beta_times(self.ring, &y);
            let inverse = self.ring.inverse(&unit).unwrap_or_else(|| {
                let (unit, ring) = (self.ring.expression(&unit), self.ring);
                let message = format!("this basis divides by {unit}, which is not invertible in {ring}");
                budget::refuse(Error::new(ErrorKind::NotDivisible, message))
            });
            [y, inverse]
        };
        self.letters.get(m).map_or_else(compute, |known| known.get_or_init(compute).clone())
    }

    /// Adds `(x_r ⊕ y) · terms` to `sum`.
    #[inline(never)]
    pub(super) fn add_cell_times<W: Word>(
        &self,
        sum: &mut Sum<W, R>,
        terms: &[(W, R::Element)],
        r: usize,
        y: &R::Element,
    ) {
        if self.ring.is_zero(&self.cells.beta) {
            return self.add_linear_cell_times(sum, terms, r, y);
        }
        let mut weights = self.add_staying(sum, terms, r, y);
        let mut open = [Vec::new(), Vec::new()];
        for term in terms {
            self.add_chains(sum, term, r, &mut open, &mut |c, m| match &mut weights {
                Some(weights) => self.ring.mul(c, &weights.at(m)[1]),
                None => c.clone(),
            });
        }
    }

    /// The same at `β = 0`, where the only chains are covers.
    #[inline(never)]
    pub(super) fn add_linear_cell_times<W: Word>(
        &self,
        sum: &mut Sum<W, R>,
        terms: &[(W, R::Element)],
        r: usize,
        y: &R::Element,
    ) {
        self.add_staying(sum, terms, r, y);
        for (w, c) in terms {
            budget::spend(self.k);
            right_covers(
                w,
                r,
                self.k,
                self.size,
                usize::MAX,
                #[inline(always)]
                |_, cover| sum.add(cover, c),
            );
        }
        // In a positive result these all cancel. Taken last, each finds its term, which the processor can predict.
        for (w, c) in terms {
            budget::spend(r);
            left_covers(w, r, |i| sum.subtract(w.swapped(i, r), c));
        }
    }

    /// Adds the terms that keep their permutation. Only a double family has those, and weights.
    fn add_staying<'m, W: Word>(
        &'m self,
        sum: &mut Sum<W, R>,
        terms: &[(W, R::Element)],
        r: usize,
        y: &'m R::Element,
    ) -> Option<Weights<'m, R>> {
        self.cells.y.as_ref()?;
        let mut weights = Weights { monk: self, y, known: HashMap::default() };
        for (w, c) in terms {
            budget::spend(self.k);
            let [weight, _] = weights.at(w.at(r));
            if !self.ring.is_zero(weight) {
                sum.add_product(w.clone(), c, weight);
            }
        }
        Some(weights)
    }

    /// Chains of `p` covers `(a r)` with `a` decreasing, then `q` covers `(r b)` with `b` decreasing,
    /// count `(−1)^p β^(p+q−1)`; `turn` multiplies in the weight of the value at `r` between the two.
    fn add_chains<W: Word>(
        &self,
        sum: &mut Sum<W, R>,
        (w, c): &(W, R::Element),
        r: usize,
        [leftward, rightward]: &mut [Vec<(W, usize, R::Element)>; 2],
        turn: &mut impl FnMut(&R::Element, u32) -> R::Element,
    ) {
        let (ring, beta) = (self.ring, &self.cells.beta);
        // Each entry holds the coefficient that one more cover would have, before its sign.
        leftward.push((w.clone(), r, c.clone()));
        while let Some((u, before, c)) = leftward.pop() {
            left_covers(&u, r, |i| {
                if i < before {
                    let (cover, c) = (u.swapped(i, r), ring.neg(&c));
                    sum.add(cover.clone(), &turn(&c, cover.at(r)));
                    leftward.push((cover, i, ring.mul(&c, beta)));
                }
            });
            rightward.push((u.clone(), usize::MAX, turn(&c, u.at(r))));
            while let Some((u, before, c)) = rightward.pop() {
                budget::spend(self.k);
                let mut longer = None;
                right_covers(&u, r, self.k, self.size, before, |j, cover| {
                    sum.add(cover.clone(), &c);
                    if j > r + 1 {
                        rightward.push((cover, j, longer.get_or_insert_with(|| ring.mul(&c, beta)).clone()));
                    }
                });
            }
        }
    }
}
