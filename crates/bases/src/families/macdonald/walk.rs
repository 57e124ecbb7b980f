//! The value of M, E or EJack at a point, by the alcove walks of Ram and Yip (2011).
//!
//! On an eigenvector of Cherednik's operators, the raising step needs no shift by q: it is a multiple of
//! `g = x_1 G_1 ⋯ G_{n−1}`, where the `G_i` generate the Hecke algebra. So the value of an element is a combination of
//! the values of `G_σ f`, for the element `f` that it is made from, and so on down to `f = 1`. The rules are
//!
//! - `G_σ G_i = G_{σ s_i}` at an ascent of σ, and `(a + b) G_σ − a b G_{σ s_i}` at a descent;
//! - `G_σ g = (−a b)^(σ(1) − 1) x_{σ(1)} G_τ`, where τ is σ rotated to the left;
//! - `G_i f = a f` if the index of `f` has equal entries at `i`.
//!
//! Here `a` and `b` are the eigenvalues of `G`. Nothing is divided by a coordinate, and there are at most n! terms
//! whatever the degree. For E, `G = T − t1 − t2`. For M, `G = T` and the variables are read from the right.

use polytower_rings::internal::{HashMap, IntoVec, parallel};
use polytower_rings::{Ring, budget};

use super::power;
use super::recursion::{Recursion, Step};

type Arrangement = smallvec::SmallVec<[u16; 8]>;

/// The weight of each `G_σ`.
type Weights<R> = Vec<(Arrangement, <R as Ring>::Element)>;

pub(super) struct Walk<'a, R: Ring> {
    recursion: Recursion<'a, R>,
    point: Vec<&'a R::Element>,
    /// The eigenvalue `a`, which `G` has on symmetric polynomials.
    symmetric: R::Element,
    /// `a + b`.
    trace: R::Element,
    /// `−a b`.
    norm: R::Element,
    /// Whether each coordinate is t times the one before. There `G_i f` has the value of `a f`, for any `f`.
    is_geometric: bool,
}

impl<'a, R: Ring> Walk<'a, R> {
    /// The parameters of the recursion must be units.
    pub(super) fn new(recursion: Recursion<'a, R>, point: &'a [R::Element]) -> Self {
        let Recursion { ring, t1, minus_t2, .. } = &recursion;
        let is_geometric = point.is_sorted_by(|x, next| ring.mul(t1, next) == ring.mul(minus_t2, x));
        let (symmetric, other, point) = match recursion.variant.is_homogeneous() {
            true => (minus_t2, t1, point.iter().into_vec()),
            false => (t1, minus_t2, point.iter().rev().into_vec()),
        };
        let (trace, norm) = (ring.sub(symmetric, other), ring.mul(symmetric, other));
        Self { symmetric: symmetric.clone(), recursion, point, trace, norm, is_geometric }
    }

    /// `None` if a denominator has no inverse, or if the weights grow heavier than `most`.
    pub(super) fn value(&self, index: &[i32], most: usize) -> Option<R::Element> {
        let Recursion { ring, variant, .. } = self.recursion;
        let (mut index, n) = (index.to_vec(), index.len());
        let mut weights = vec![((0..n as u16).collect(), ring.one())];
        while let Some(step) = variant.descend(&mut index) {
            let mut pattern = index.clone();
            if !variant.is_homogeneous() {
                pattern.reverse();
            }
            weights = match step {
                Step::Reflect { root, arm, leg } => {
                    let [above, below] = self.recursion.correction(arm, leg)?;
                    let shift = ring.mul(&above, &ring.inverse(&below)?);
                    match variant.is_homogeneous() {
                        true => self.times_generator(&weights, root.i - 1, &shift, &pattern),
                        false => self.times_generator(
                            &weights,
                            n - 1 - root.i,
                            &ring.sub(&shift, &self.trace),
                            &pattern,
                        ),
                    }
                }
                Step::Raise { .. } => self.raise(weights, &index, &pattern)?,
            };
            if !self.is_geometric && weights.iter().map(|(_, c)| ring.weight(c)).sum::<usize>() > most {
                return None;
            }
        }
        Some(ring.sum(weights.into_iter().map(|(_, c)| c).into_vec()))
    }

    /// From `u`, it is `t^(−rank of u_n) g` for E, and `g/z_1 − (G_1 − a − b) ⋯ (G_{n−1} − a − b)` for M.
    fn raise(&self, weights: Weights<R>, u: &[i32], pattern: &[i32]) -> Option<Weights<R>> {
        let (Recursion { ring, variant, q, t1, minus_t2, .. }, last) = (&self.recursion, u.len() - 1);
        if variant.is_homogeneous() {
            return Some(self.rotated(
                &weights,
                &power(*ring, minus_t2, -variant.rank(u, last))?,
                &[],
                pattern,
            ));
        }
        let rank = variant.rank(u, 0);
        let scale = [
            power(*ring, q, -i64::from(u[0]))?,
            power(*ring, t1, -rank)?,
            power(*ring, minus_t2, rank - last as i64)?,
        ];
        let mut product = weights.clone();
        for i in 0..last {
            // What the later generators leave of the symmetry: the entry that moves equals no other.
            let mut moved = pattern[..last].to_vec();
            moved.insert(i + 1, -1);
            product = self.times_generator(&product, i, &ring.neg(&self.trace), &moved);
        }
        Some(self.rotated(&weights, &ring.product(&scale.each_ref()), &product, pattern))
    }

    /// `scale · weights · g − less`.
    fn rotated(
        &self,
        weights: &Weights<R>,
        scale: &R::Element,
        less: &[(Arrangement, R::Element)],
        pattern: &[i32],
    ) -> Weights<R> {
        let (ring, n) = (self.recursion.ring, self.point.len());
        let mut factors = HashMap::default();
        let rotate = |(arrangement, c): &'_ (Arrangement, R::Element)| {
            let (mut arrangement, first) = (arrangement.clone(), arrangement[0]);
            arrangement.rotate_left(1);
            factors.entry(first).or_insert_with(|| {
                ring.product(&[scale, &ring.pow(&self.norm, first.into()), self.point[usize::from(first)]])
            });
            budget::spend(n + ring.weight(c));
            (arrangement, first)
        };
        let (moves, minus_one) = (weights.iter().map(rotate).into_vec(), ring.int(-1));
        let terms = moves.into_iter().zip(weights).map(|((to, first), (_, c))| (to, c, &factors[&first]));
        self.gathered(terms.chain(less.iter().map(|(to, c)| (to.clone(), c, &minus_one))).into_vec(), pattern)
    }

    /// `weights · (G_i + shift)`, with `i` counted from 0.
    fn times_generator(
        &self,
        weights: &Weights<R>,
        i: usize,
        shift: &R::Element,
        pattern: &[i32],
    ) -> Weights<R> {
        let ring = self.recursion.ring;
        let (one, shifted_trace, mut terms) = (ring.one(), ring.add(shift, &self.trace), Vec::new());
        for (arrangement, c) in weights {
            let [stays, moves] = if arrangement[i] < arrangement[i + 1] {
                [shift, &one]
            } else {
                [&shifted_trace, &self.norm]
            };
            let mut swapped = arrangement.clone();
            swapped.swap(i, i + 1);
            terms.extend([(arrangement.clone(), c, stays), (swapped, c, moves)]);
        }
        self.gathered(terms, pattern)
    }

    /// The sum of the terms `c · factor · G_σ`, with each σ sorted along the runs of equal entries of `pattern`.
    fn gathered(&self, terms: Vec<(Arrangement, &R::Element, &R::Element)>, pattern: &[i32]) -> Weights<R> {
        let (ring, mut steps) = (self.recursion.ring, 0);
        let mut groups = HashMap::<_, Vec<_>>::default();
        for (mut arrangement, c, factor) in terms {
            let mut swaps = 0;
            for placed in 1..arrangement.len() {
                let mut i = placed;
                while i > 0
                    && arrangement[i - 1] > arrangement[i]
                    && (self.is_geometric || pattern[i - 1] == pattern[i])
                {
                    arrangement.swap(i - 1, i);
                    (i, swaps) = (i - 1, swaps + 1);
                }
            }
            budget::spend(16 + arrangement.len() + swaps as usize);
            steps += 16 * ring.weight(c);
            groups
                .entry(arrangement)
                .or_default()
                .push((c, ring.mul(factor, &ring.pow(&self.symmetric, swaps))));
        }
        let mut sums = parallel::map(groups.into_iter().into_vec(), steps, |(arrangement, pairs)| {
            (arrangement, ring.dot(&pairs.iter().map(|(c, factor)| (*c, factor)).into_vec()))
        });
        sums.retain(|(_, c)| !ring.is_zero(c));
        sums
    }
}
