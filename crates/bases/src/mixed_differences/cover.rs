//! The search for a positive sum of products of differences.
//!
//! With the signs of the `z_j` changed, no two products can cancel. So the monomials of each must fit inside
//! the polynomial, and together they must cover it exactly. The multiplicative updates of Richardson and Lucy
//! find a fractional cover, which says what to try first. Only the choice rests on floating point.

use itertools::Itertools;
use polytower_rings::internal::{HashMap, IntoVec, arrange_by_key};
use polytower_rings::{Integer, Laurent, budget};

use super::Pair;

/// The search gives up past this many monomials in all the products that fit, or this many steps.
const MOST_MONOMIALS: usize = 1 << 23;
const MOST_STEPS: usize = 1 << 29;
/// Updates between two choices.
const ROUNDS: usize = 24;

/// The numbers of some monomials of the polynomial, with their coefficients.
type Monomials = Vec<(u32, u32)>;

struct Candidate {
    pairs: Vec<Pair>,
    monomials: Monomials,
}

struct Search<'a> {
    sides: &'a [Vec<usize>; 2],
    /// A monomial is packed as the sum of the units of its variables.
    units: HashMap<usize, u128>,
    keys: Vec<u128>,
    numbers: HashMap<u128, u32>,
    /// What is yet to be covered of each monomial.
    rest: Vec<i64>,
    candidates: Vec<Candidate>,
    size: usize,
    steps: usize,
}

/// Products of differences, with their counts, that sum to the homogeneous `f` or to its negative.
pub(super) fn products(f: &Laurent<Integer>, sides: &[Vec<usize>; 2]) -> Option<Vec<(Vec<Pair>, i64)>> {
    let (variables, ranges) = (sides.concat(), f.exponent_ranges());
    let bits = (128 / variables.len()).min(16);
    if ranges.iter().any(|&(_, high)| i64::from(high) + 1 >= 1 << bits)
        || crate::terms::degree(&f.exponents_at(0)) > 64
    {
        return None;
    }
    let units: HashMap<_, _> =
        variables.iter().zip(0..).map(|(&variable, i)| (variable, 1 << (bits * i))).collect();
    let key =
        |v: &[i32]| v.iter().enumerate().filter(|&(_, &e)| e > 0).map(|(i, &e)| units[&i] * e as u128).sum();
    let keys: Vec<u128> = f.terms().map(|(v, _)| key(&v)).into_vec();
    let rest = f.coefficients().map(|c| c.abs().to_i64().filter(|&c| c < 1 << 30)).try_into_vec()?;
    let numbers = keys.iter().copied().zip(0..).collect();
    let mut search = Search { sides, units, keys, numbers, rest, candidates: Vec::new(), size: 0, steps: 0 };
    for ((v, _), number) in f.terms().zip(0..) {
        let exponent = |variable: usize| v.get(variable).map_or(0, |&e| e as usize);
        if sides[1].iter().all(|&z| exponent(z) == 0) {
            let letters = sides[0].iter().flat_map(|&y| vec![y; exponent(y)]).into_vec();
            search.pair_up(&letters, &mut Vec::new(), 0, vec![(number, 1)])?;
        }
    }
    let mut chosen = search.cover()?;
    arrange_by_key(&mut chosen, |&i| i);
    Some(
        chosen
            .iter()
            .dedup_with_count()
            .map(|(count, &i)| (search.candidates[i].pairs.clone(), count as i64))
            .into_vec(),
    )
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        budget::spend(steps);
        self.steps += steps;
        (self.steps < MOST_STEPS && self.size < MOST_MONOMIALS).then_some(())
    }

    /// Finds each way that fits to give these letters `y` a `z`, from the one of number `first` on for the next.
    /// `monomials` is the product of the `pairs` so far with the `letters`.
    fn pair_up(
        &mut self,
        letters: &[usize],
        pairs: &mut Vec<Pair>,
        first: usize,
        monomials: Monomials,
    ) -> Option<()> {
        let Some((&y, later)) = letters.split_first() else {
            self.size += monomials.len();
            self.candidates.push(Candidate { pairs: pairs.clone(), monomials });
            return Some(());
        };
        for (j, &z) in self.sides[1].iter().enumerate().skip(first) {
            self.spend(4 * monomials.len())?;
            if let Some(product) = self.with_difference(&monomials, [y, z]) {
                pairs.push([y, z]);
                self.pair_up(later, pairs, if later.first() == Some(&y) { j } else { 0 }, product)?;
                pairs.pop();
            }
        }
        Some(())
    }

    /// The product with `(y + z)/y`, if it fits.
    fn with_difference(&self, monomials: &Monomials, [y, z]: Pair) -> Option<Monomials> {
        let shift = self.units[&z].wrapping_sub(self.units[&y]);
        let moved =
            |&(m, c): &(u32, u32)| Some((*self.numbers.get(&self.keys[m as usize].wrapping_add(shift))?, c));
        // Monomials are numbered in lexicographic order, which a shift keeps.
        let moved: Monomials = monomials.iter().map(moved).try_into_vec()?;
        let merged = monomials.iter().copied().merge(moved);
        let product =
            merged.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) }).into_vec();
        self.fits(&product).then_some(product)
    }

    fn fits(&self, monomials: &Monomials) -> bool {
        monomials.iter().all(|&(m, c)| i64::from(c) <= self.rest[m as usize])
    }

    fn add(&mut self, candidate: usize, times: i64) {
        self.candidates[candidate]
            .monomials
            .iter()
            .for_each(|&(m, c)| self.rest[m as usize] += times * i64::from(c));
    }

    /// Depth first: a candidate is taken, and if that leads nowhere, it is left out.
    fn cover(&mut self) -> Option<Vec<usize>> {
        let mut open = (0..self.candidates.len()).map(|i| (i, 1.0)).into_vec();
        let mut taken: Vec<(usize, Vec<(usize, f64)>)> = Vec::new();
        while self.rest.iter().any(|&c| c > 0) {
            open.retain(|&(i, _)| self.fits(&self.candidates[i].monomials));
            // A candidate that the last updates were sure of needs no more of them.
            let is_sure = !taken.is_empty() && open.iter().any(|&(_, amount)| amount > 0.9);
            if self.update(&mut open, if is_sure { 0 } else { ROUNDS })? {
                let best = open.iter().position_min_by(|a, b| b.1.total_cmp(&a.1))?;
                let mut others = open.clone();
                taken.push((others.swap_remove(best).0, others));
                self.add(open[best].0, -1);
                open[best].1 -= 1.0;
            } else {
                let (candidate, others) = taken.pop()?;
                self.add(candidate, 1);
                open = others.into_iter().map(|(i, amount)| (i, amount.min(0.5))).into_vec();
            }
        }
        Some(taken.into_iter().map(|(candidate, _)| candidate).into_vec())
    }

    /// Brings the amounts of the candidates nearer to a cover; `false` if some monomial is in none of them.
    fn update(&mut self, open: &mut [(usize, f64)], rounds: usize) -> Option<bool> {
        let size: usize = open.iter().map(|&(i, _)| self.candidates[i].monomials.len()).sum();
        self.spend((rounds + 1) * (size + self.rest.len()))?;
        open.iter_mut().for_each(|(_, amount)| *amount = amount.max(1e-3));
        for round in 0..=rounds {
            let mut ratios = vec![0.0; self.rest.len()];
            for &(i, amount) in &*open {
                self.candidates[i]
                    .monomials
                    .iter()
                    .for_each(|&(m, c)| ratios[m as usize] += amount * f64::from(c));
            }
            if round == 0 && ratios.iter().zip(&self.rest).any(|(&covered, &rest)| rest > 0 && covered == 0.0)
            {
                return Some(false);
            }
            if round < rounds {
                ratios
                    .iter_mut()
                    .zip(&self.rest)
                    .for_each(|(ratio, &rest)| *ratio = rest as f64 / ratio.max(1e-300));
                for (i, amount) in &mut *open {
                    let weighted = self.candidates[*i]
                        .monomials
                        .iter()
                        .map(|&(m, c)| (ratios[m as usize], f64::from(c)));
                    let (sum, mass) =
                        weighted.fold((0.0, 0.0), |(sum, mass), (ratio, c)| (sum + ratio * c, mass + c));
                    *amount *= sum / mass;
                }
            }
        }
        Some(true)
    }
}
