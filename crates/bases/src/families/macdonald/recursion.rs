//! The Knop–Sahi recursion, over one common denominator.

use std::sync::Arc;

use polytower_rings::internal::{Builder, HashMap};
use polytower_rings::{Exponents, Integer, Laurent, Ring, ZZ, budget, limits};

use super::power;
use crate::cache::Cache;
use crate::operator::{self, Root};
use crate::terms::padded;
use crate::{Operator, Terms};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Variant {
    /// M.
    Interpolation,
    /// M2011, whose raising step scales another variable.
    Article,
    /// E.
    Homogeneous,
    /// The limit of E at `q = t^α` as t tends to 1.
    Jack,
}

pub(super) enum Step {
    /// From the rotated index `u`, which ends in `last`.
    Raise { n: usize, last: i32 },
    /// From the reflected index, whose spectral ratio is `q^arm (−t1/t2)^leg`.
    Reflect { root: Root, arm: i64, leg: i64 },
}

impl Variant {
    pub(super) fn is_homogeneous(self) -> bool {
        matches!(self, Self::Homogeneous | Self::Jack)
    }

    /// Moves `v` to the index that it is computed from.
    pub(super) fn descend(self, v: &mut [i32]) -> Option<Step> {
        let (n, homogeneous) = (v.len(), self.is_homogeneous());
        if homogeneous && *v.first()? > 0 {
            v[0] -= 1;
            v.rotate_left(1);
            return Some(Step::Raise { n, last: v[n - 1] });
        }
        if !homogeneous && *v.last()? > 0 {
            v.rotate_right(1);
            v[0] -= 1;
            return Some(Step::Raise { n, last: v[n - 1] });
        }
        self.sort(v)
    }

    /// As [`descend`](Self::descend), by reflections alone.
    fn sort(self, v: &mut [i32]) -> Option<Step> {
        let mut pairs = v.windows(2);
        let i = match self {
            // The shortest way to a raising step, after which the polynomial is much smaller.
            Self::Interpolation => pairs.rposition(|pair| pair[0] > pair[1]),
            Self::Article => pairs.position(|pair| pair[0] > pair[1]),
            Self::Homogeneous | Self::Jack => pairs.position(|pair| pair[0] < pair[1]),
        }?;
        v.swap(i, i + 1);
        let [arm, leg] = self.ratio_exponents(v, i);
        Some(Step::Reflect { root: Root::type_a(i + 1), arm, leg })
    }

    /// The number of entries below `u[j]`. Of equal entries, the later is the greater for E, the lesser for M.
    pub(super) fn rank(self, u: &[i32], j: usize) -> i64 {
        let is_below =
            |&k: &usize| u[k] < u[j] || (u[k] == u[j] && k != j && (k < j) == self.is_homogeneous());
        (0..u.len()).filter(is_below).count() as i64
    }

    /// The `[arm, leg]` for which entry `i` of the spectral vector, over the next, is `q^arm (−t1/t2)^leg`.
    pub(super) fn ratio_exponents(self, u: &[i32], i: usize) -> [i64; 2] {
        let leg = self.rank(u, i) - self.rank(u, i + 1);
        [i64::from(u[i]) - i64::from(u[i + 1]), if self.is_homogeneous() { -leg } else { leg }]
    }
}

/// The polynomial with the monomials of `f` and positive coefficients, so that sums are unions.
fn support<C>(f: &Laurent<C>) -> Laurent<Integer> {
    f.map(&ZZ, |_| Integer::ONE)
}

/// The support of `f` with its reflection.
fn reflection_closure<C>(f: &Laurent<C>, root: Root) -> Laurent<Integer> {
    let support = support(f);
    operator::apply(&ZZ, Operator::Reflection, root, &support).plus(&ZZ, support)
}

/// The polynomial whose coefficient at each `v` of `support` is the sum of `weights` times `parts(v)`.
fn weighted_sums<'a, D: Ring, const N: usize>(
    ring: &D,
    support: &Laurent<Integer>,
    steps: usize,
    weights: &[D::Element; N],
    parts: impl Fn(Exponents) -> [Option<&'a D::Element>; N] + Sync,
) -> Terms<D> {
    let sums = support.parallel_images(steps, |position, _| {
        let pairs = parts(support.exponents_at(position)).into_iter().zip(weights);
        ring.dot(&pairs.filter_map(|(c, weight)| Some((c?, weight))).collect::<smallvec::SmallVec<[_; 3]>>())
    });
    sums.without_zeros(ring)
}

/// What becomes of the division by a binomial in each reflection.
pub(super) trait Denominator<D: Ring>: Clone + Default {
    /// Takes on `binomial`, and returns `(u, w)` with `w / u = 1 / binomial`: the numerator will be
    /// multiplied by `u`. `None` if the binomial cannot be divided by.
    fn absorb(&mut self, ring: &D, binomial: D::Element) -> Option<[D::Element; 2]>;

    /// Cancels what it has in common with the whole numerator.
    fn cancel(&mut self, _ring: &D, numerator: Terms<D>) -> Terms<D> {
        numerator
    }
}

/// With numbers, divide at once.
#[derive(Clone, Default)]
pub(super) struct NoDenominator;

impl<D: Ring> Denominator<D> for NoDenominator {
    fn absorb(&mut self, ring: &D, binomial: D::Element) -> Option<[D::Element; 2]> {
        Some([ring.one(), ring.inverse(&binomial)?])
    }
}

pub(super) struct Quotient<D: Ring, F> {
    pub(super) numerator: Terms<D>,
    pub(super) denominator: F,
    /// The number of reflections that led to it.
    pub(super) reflections: i64,
}

/// The recursion in the ring `D`. E is the case `t1 = 1`, `t2 = −t`; Jack polynomials have `q = t = 1` too.
pub(super) struct Recursion<'a, D: Ring> {
    pub(super) ring: &'a D,
    pub(super) variant: Variant,
    pub(super) q: D::Element,
    pub(super) t1: D::Element,
    pub(super) minus_t2: D::Element,
    alpha: Option<D::Element>,
}

impl<'a, D: Ring> Recursion<'a, D> {
    /// With values for the parameters of the family, in the order of its entry in the catalogue.
    pub(super) fn new(ring: &'a D, variant: Variant, values: &[D::Element]) -> Self {
        let (q, t1, minus_t2, alpha) = match variant {
            Variant::Jack => (ring.one(), ring.one(), ring.one(), Some(values[0].clone())),
            Variant::Homogeneous => (values[0].clone(), ring.one(), values[1].clone(), None),
            _ => (values[0].clone(), values[1].clone(), ring.neg(&values[2]), None),
        };
        Self { ring, variant, q, t1, minus_t2, alpha }
    }

    /// The raising step divides by q, and the ratios by t1 and t2. At 0 that would have to bring back terms
    /// that have vanished.
    pub(super) fn has_units(&self) -> bool {
        [&self.q, &self.t1, &self.minus_t2].into_iter().all(|value| self.ring.inverse(value).is_some())
    }

    /// At q = 0, E is a monomial at each partition, so that it needs neither raising steps nor denominators.
    pub(super) fn needs_no_raising(&self) -> bool {
        self.variant == Variant::Homogeneous && self.ring.is_zero(&self.q)
    }

    /// The element of this index; `None` if a division on the way is impossible.
    pub(super) fn run<F: Denominator<D>>(
        &self,
        cache: &Cache<Quotient<D, F>>,
        index: &[i32],
    ) -> Option<Arc<Quotient<D, F>>> {
        let ring = self.ring;
        let descend = if self.needs_no_raising() { Variant::sort } else { Variant::descend };
        let start = |v: &[i32]| Quotient {
            numerator: Laurent::term(v, ring.one()),
            denominator: F::default(),
            reflections: 0,
        };
        let ascend = |f: &Quotient<D, F>, step| {
            let mut denominator = f.denominator.clone();
            let reflections = f.reflections + i64::from(matches!(step, Step::Reflect { .. }));
            let numerator = match step {
                Step::Raise { n, last } => self.raise(&f.numerator, n, last),
                Step::Reflect { root, arm, leg } => {
                    self.reflect(&f.numerator, &mut denominator, root, arm, leg)
                }
            };
            numerator.map(|numerator| Quotient { numerator, denominator, reflections }).ok_or(())
        };
        cache
            .follow_chain(index, |v| descend(self.variant, v), start, ascend, |f| f.numerator.weight(ring))
            .ok()
    }

    /// Applies `t s + (1 − t) π̂` to `E[index]` for each letter of a word, keeping the leading coefficient 1.
    pub(super) fn permute_basement(&self, f: &Terms<D>, index: &[i32], word: &[usize]) -> Option<Terms<D>> {
        let (ring, t) = (self.ring, &self.minus_t2);
        let (mut leader, mut f) = (index.to_vec(), f.clone());
        for &i in word {
            let scale = power(ring, t, -i64::from(leader[i - 1] <= leader[i]))?;
            leader.swap(i - 1, i);
            let weights = [ring.sub(&ring.one(), t), ring.zero(), t.clone()].map(|w| ring.mul(&w, &scale));
            f = hecke_combination(ring, &f, Root::type_a(i), &weights);
        }
        Some(f)
    }

    fn raise(&self, f: &Terms<D>, n: usize, last: i32) -> Option<Terms<D>> {
        let ring = self.ring;
        let (mut rotated, mut powers) = (Builder::default(), HashMap::default());
        for (v, c) in f.terms() {
            let mut v = padded(v, n);
            let exponent = if self.variant.is_homogeneous() {
                v.rotate_right(1);
                v[0] = budget::or_refuse(limits::exponent(i64::from(v[0]) + 1));
                last - (v[0] - 1)
            } else {
                let scaled = v.get(usize::from(self.variant == Variant::Article)).map_or(0, |e| -e);
                v.rotate_left(1);
                scaled
            };
            let scale = powers.entry(exponent).or_insert_with(|| power(ring, &self.q, exponent.into()));
            rotated.push(&v, ring.mul(c, scale.as_ref()?));
        }
        let rotated = rotated.finish(ring);
        if self.variant.is_homogeneous() {
            return Some(rotated);
        }
        // The product with x_n − (−t2)^(n−1).
        let weights = [ring.one(), ring.neg(&ring.pow(&self.minus_t2, n as u64 - 1))];
        let support = support(&rotated);
        let support = support.clone().plus_product(&ZZ, &support, &Laurent::variable(&ZZ, n - 1));
        Some(weighted_sums(ring, &support, 2 * f.weight(ring), &weights, |v| {
            let mut v = padded(v, n);
            let own = rotated.coefficient(&v);
            v[n - 1] -= 1;
            [rotated.coefficient(&v), own]
        }))
    }

    /// The numerator and the denominator of `(t1 + t2)/(1 − q^arm (−t1/t2)^leg)`, or of its limit.
    pub(super) fn correction(&self, arm: i64, leg: i64) -> Option<[D::Element; 2]> {
        let ring = self.ring;
        if let Some(alpha) = &self.alpha {
            return Some([ring.one(), ring.sub(&ring.mul(alpha, &ring.int(arm)), &ring.int(leg))]);
        }
        let ratio = ring.product(&[
            &power(ring, &self.q, arm)?,
            &power(ring, &self.t1, leg)?,
            &power(ring, &self.minus_t2, -leg)?,
        ]);
        Some([ring.sub(&self.t1, &self.minus_t2), ring.sub(&ring.one(), &ratio)])
    }

    /// `(t1 + t2) π̂ − t2 s`, plus the correction.
    fn reflect<F: Denominator<D>>(
        &self,
        f: &Terms<D>,
        denominator: &mut F,
        root: Root,
        arm: i64,
        leg: i64,
    ) -> Option<Terms<D>> {
        let ring = self.ring;
        let [above, below] = self.correction(arm, leg)?;
        let [u, w] = denominator.absorb(ring, below)?;
        let sum = ring.sub(&self.t1, &self.minus_t2);
        let weights = [ring.mul(&sum, &u), ring.mul(&above, &w), ring.mul(&self.minus_t2, &u)];
        Some(denominator.cancel(ring, hecke_combination(ring, f, root, &weights)))
    }
}

/// The sum of `π̂ f`, `f` and `s f`, with these weights.
pub(super) fn hecke_combination<D: Ring>(
    ring: &D,
    f: &Terms<D>,
    root: Root,
    weights: &[D::Element; 3],
) -> Terms<D> {
    let hat = match ring.is_zero(&weights[0]) {
        true => Laurent::zero(),
        false => operator::apply(ring, Operator::HatIsobaric, root, f),
    };
    let support = reflection_closure(f, root).plus(&ZZ, support(&hat));
    weighted_sums(ring, &support, 4 * f.weight(ring), weights, |v| {
        let mut v = padded(v, root.nb_variables());
        let (summed, own) = (hat.coefficient(&v), f.coefficient(&v));
        root.reflect(&mut v);
        [summed, own, f.coefficient(&v)]
    })
}
