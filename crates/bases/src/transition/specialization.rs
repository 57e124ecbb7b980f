//! The transition formula as a branching rule, for values at a point.

use std::marker::PhantomData;

use polytower_rings::internal::{Builder, IntoVec, Total};
use polytower_rings::{Exponents, Integer, Laurent, Result, Ring, ZZ, budget};
use smallvec::SmallVec;

use super::Cells;
use super::word::{Word, degree_bound, last_transition, left_covers};
use crate::branching::{self, Branching, Point, Stage, Weight};
use crate::family::Substitution;
use crate::permutation::prefixes_dominated;
use crate::terms::over_integers;
use crate::{Terms, flagged_schur};

/// A word of `N` bytes. Records are set just past sixteen letters, where a word on the heap takes
/// three times the memory.
impl<const N: usize> Word for [u8; N] {
    fn from_values(values: &[u32]) -> Self {
        std::array::from_fn(|i| values.get(i).map_or(0, |&value| value as u8))
    }

    #[inline]
    fn at(&self, position: usize) -> u32 {
        self[position].into()
    }

    #[inline]
    fn replaced(&self, position: usize, value: u32) -> Self {
        let mut word = *self;
        word[position] = value as u8;
        word
    }

    #[inline]
    fn contains(&self, value: u32) -> bool {
        self.iter().fold(false, |found, &byte| found | (byte == value as u8))
    }
}

const SHORT: usize = 24;

/// `G_w = (x_r ⊕ y_j) (G_v + β S) + S`, as in [`Transition`](super::plan::Transition). The stage of `w` is
/// its last descent `r` with the value there.
struct Transitions<W> {
    k: usize,
    k_theory: bool,
    /// Elements that are not below this in the Bruhat order vanish at the point.
    ceiling: Option<Vec<u32>>,
    word: PhantomData<W>,
}

impl<W: Word> Branching for Transitions<W> {
    type State = W;

    fn start(&self, code: &[i32]) -> W {
        W::from_code(code, self.k)
    }

    #[inline]
    fn stage(&self, w: &W) -> Option<Stage> {
        let last = self.k.checked_sub(1)?;
        let is_descent = w.at(last) as usize > (0..last).filter(|&i| w.at(i) < w.at(last)).count();
        let r = if is_descent { last } else { (0..last).rfind(|&i| w.at(i) > w.at(i + 1))? };
        Some((r, w.at(r)))
    }

    #[inline]
    fn branches(&self, w: &W, (r, _): Stage, mut visit: impl FnMut(W, Weight)) {
        let is_below = |ceiling: &Vec<u32>| prefixes_dominated(r + 1, |i| w.at(i), |i| ceiling[i]);
        let Some((r, v)) = last_transition(w, self.k).filter(|_| self.ceiling.as_ref().is_none_or(is_below))
        else {
            return;
        };
        let cell = Some((r, v.at(r) as usize));
        if !self.k_theory {
            left_covers(&v, r, |i| visit(v.swapped(i, r), Weight { beta: 0, cell: None }));
            return visit(v, Weight { beta: 0, cell });
        }
        let mut chains: SmallVec<[(W, usize, u32); 4]> = smallvec::smallvec![(v, 0, 0)];
        while let Some((u, least, length)) = chains.pop() {
            left_covers(&u, r, |i| chains.extend((i >= least).then(|| (u.swapped(i, r), i + 1, length + 1))));
            if let Some(beta) = length.checked_sub(1) {
                visit(u.clone(), Weight { beta, cell: None });
            }
            visit(u, Weight { beta: length, cell });
        }
    }
}

fn dreams(code: &[i32]) -> Transitions<Box<[u32]>> {
    Transitions { k: code.len(), k_theory: false, ceiling: None, word: PhantomData }
}

/// The monomials of a Schubert polynomial, one for each bumpless pipe dream.
pub(crate) fn listed_monomials(code: &[i32]) -> Laurent<Integer> {
    branching::monomials(&dreams(code), code)
}

/// The same for a double Schubert polynomial, where each cell is a binomial.
#[inline(never)]
pub(crate) fn listed_double_monomials<R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    code: &[i32],
) -> Terms<R> {
    let mut total = Total::default();
    let times_cell = |f: Terms<R>, &(i, j): &(usize, usize)| {
        f.scale(ring, &cells.letter(ring, j)).plus_product(ring, &f, &Laurent::variable(ring, i))
    };
    branching::for_each_path(&dreams(code), code, &mut |places| {
        total.add(ring, places.iter().fold(Laurent::constant(ring, ring.one()), times_cell));
    });
    total.finish(ring)
}

/// A permutation at which the point is a localization: `x_i ⊕ y_{w(i)}` is 0, or else `w(i)` is past every
/// column in use, where `y` can be chosen to make it so. `None` if no cell vanishes.
fn ceiling<R: Ring>(ring: &R, point: &Point<R::Element>, k: usize) -> Option<Vec<u32>> {
    let mut is_taken = vec![false; point.y.len()];
    let mut nb_zeros = 0;
    let column = |i: usize| {
        budget::spend(is_taken.len());
        let vanishing = match point.y.is_empty() {
            true => ring.is_zero(&point.x[i]).then_some(nb_zeros),
            false => (0..point.y.len()).find(|&j| !is_taken[j] && ring.is_zero(&point.cell(ring, i, j))),
        };
        vanishing.map_or(u32::MAX - i as u32, |j| {
            is_taken.get_mut(j).into_iter().for_each(|is_taken| *is_taken = true);
            nb_zeros += 1;
            j as u32
        })
    };
    let columns = (0..k).map(column).into_vec();
    (nb_zeros > 0).then_some(columns)
}

fn by_transitions<R: Ring>(ring: &R, f: &Terms<R>, point: &Point<R::Element>) -> R::Element {
    let (k, k_theory) = (f.nb_variables(), !ring.is_zero(&point.beta));
    let ceiling = ceiling(ring, point, k);
    if k <= SHORT && k as u64 + degree_bound(f) < 255 {
        let rule = Transitions::<[u8; SHORT]> { k, k_theory, ceiling, word: PhantomData };
        return branching::value(&rule, ring, f, point);
    }
    branching::value(&Transitions::<Box<[u32]>> { k, k_theory, ceiling, word: PhantomData }, ring, f, point)
}

/// The codes of the blocks of a direct sum, each with the fixed points before it. The element of the
/// sum is the product of theirs.
fn summands(code: &[i32]) -> Vec<Exponents> {
    let (mut blocks, mut end) = (Vec::<Exponents>::new(), 0);
    for (i, &entry) in code.iter().enumerate().filter(|&(_, &entry)| entry > 0) {
        // The entry at i moves the values up to i + entry, and `end` is past all that are moved.
        if i >= end {
            blocks.push(Exponents::new());
        }
        end = end.max(i + entry as usize + 1);
        if let Some(block) = blocks.last_mut() {
            block.resize(i, 0);
            block.push(entry);
        }
    }
    blocks
}

/// The value of a combination, with determinants for the elements and blocks that have them.
pub(crate) fn value<R: Ring>(ring: &R, f: &Terms<R>, point: &Point<R::Element>) -> R::Element {
    /// More elements than this share so many transitions that they are best taken together.
    const FEW_ELEMENTS: usize = 16;
    if f.len() > FEW_ELEMENTS {
        return by_transitions(ring, f, point);
    }
    let (mut values, mut others) = (Vec::new(), Builder::default());
    for (code, c) in f.terms() {
        let blocks = summands(&code);
        let determinants = blocks.iter().map(|block| flagged_schur::value(ring, block, point)).into_vec();
        if matches!(determinants[..], [None]) {
            others.push(&code, c.clone());
            continue;
        }
        let factors = blocks.iter().zip(determinants).map(|(block, determinant)| {
            determinant.unwrap_or_else(|| by_transitions(ring, &Laurent::term(block, ring.one()), point))
        });
        values.push(factors.fold(c.clone(), |product, factor| ring.mul(&product, &factor)));
    }
    values.push(by_transitions(ring, &others.finish(ring), point));
    ring.sum(values)
}

#[inline(never)]
fn integer_value(f: &Laurent<Integer>, point: &Point<Integer>) -> Integer {
    value(&ZZ, f, point)
}

impl<E: Clone> Cells<E> {
    /// The value of a combination; `None` where the expansion is quicker, or must name a pole.
    pub(crate) fn value<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &Terms<R>,
        at: &Substitution<'_, R>,
    ) -> Result<Option<E>> {
        self.check_letters(f);
        let x = |a: &E| {
            if self.reciprocal { Some(ring.sub(&ring.one(), &ring.inverse(a)?)) } else { Some(a.clone()) }
        };
        let x = at.point()[..f.nb_variables()].iter().map(x).try_into_vec();
        let Some(x) = x.filter(|_| branching::is_worthwhile(f)) else { return Ok(None) };
        // A cell of a pipe dream is in a column before the last value that its permutation moves.
        let columns =
            |code: Exponents| (0..code.len()).filter(|&i| code[i] > 0).map(|i| i + code[i] as usize).max();
        let columns = self.y.as_ref().and_then(|_| f.terms().filter_map(|(code, _)| columns(code)).max());
        let y = (0..columns.unwrap_or(0)).map(|j| at.image(&self.letter(ring, j))).try_into_vec()?;
        let point = Point { x, y, beta: at.image(&self.beta)? };
        Ok(Some(match point.over_z(ring).and_then(|point| Some((point, over_integers(ring, f)?))) {
            Some((point, f)) => ring.integer(&integer_value(&f, &point)),
            None => value(ring, f, &point),
        }))
    }
}
