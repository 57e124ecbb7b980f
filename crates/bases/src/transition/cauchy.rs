//! Double Schubert polynomials from single ones: `S_w(x; y)` is the sum of `S_u(x) S_v(−y)` over `w = v⁻¹ u`
//! with lengths adding up (Macdonald, *Notes on Schubert Polynomials*, 6.3).
//!
//! The monomials in y of one degree are numbered, so the coefficient of a monomial in x is summed in an array
//! and written once. Transitions would write and free several times the result on the way.

use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::{Builder, HashMap, IntoVec, Key, parallel};
use polytower_rings::{Exponents, Integer, Laurent, Ring, ZZ, budget, with_key};

use super::expansion::each_expansion;
use super::{Cells, SecondAlphabet};
use crate::terms::degree;
use crate::{Permutation, Terms};

/// Below this degree, transitions are as quick.
const LEAST_DEGREE: i64 = 8;

/// The codes of the pairs `(u, v)`.
fn factorizations(w: &Permutation) -> Vec<[Vec<i32>; 2]> {
    // Each pair is held by its inverses, in which a factor moves from u to v by exchanging two places.
    let mut level = HashMap::from_iter([(w.inverse().one_line().to_vec(), (1..=w.size()).into_vec())]);
    let code = |inverse: Vec<usize>| budget::or_refuse(Permutation::new(inverse)).inverse().code();
    let mut pairs = Vec::new();
    while !level.is_empty() {
        for (u, v) in std::mem::take(&mut level) {
            budget::spend(u.len() * u.len());
            for i in (1..u.len()).filter(|&i| u[i - 1] > u[i]) {
                let (mut u, mut v) = (u.clone(), v.clone());
                u.swap(i - 1, i);
                v.swap(i - 1, i);
                level.insert(u, v);
            }
            pairs.push([code(u), code(v)]);
        }
    }
    pairs
}

/// The monomials of the Schubert polynomial of each code.
fn expansions<'a>(codes: impl Iterator<Item = &'a Vec<i32>>) -> Vec<Arc<Laurent<Integer>>> {
    let numbered = Laurent::from_terms(&ZZ, codes.zip(1_i64..).map(|(code, number)| (code, number.into())));
    let mut found = vec![Arc::default(); numbered.len()];
    each_expansion(&numbered, |position, element| {
        found[numbered.coefficient_at(position).to_i64().unwrap_or(1) as usize - 1] = element;
    });
    found
}

/// Polynomials of one degree, over a common list of monomials.
struct Table {
    monomials: Laurent<Integer>,
    /// The terms of each polynomial, by the numbers of their monomials.
    rows: Vec<Vec<(u32, i64)>>,
}

impl Table {
    /// `None` if a sum of products of two such tables might pass a word.
    fn new(polynomials: &[&Laurent<Integer>]) -> Option<Self> {
        // The coefficients are positive, so none cancels.
        let monomials = Laurent::sum(&ZZ, polynomials.iter().map(|&f| f.clone()));
        monomials.coefficients().all(|c| c.bits() < 31).then_some(())?;
        let row = |f: &&Laurent<Integer>| {
            with_key!(monomials.shape().layout(), K => {
                let (all, f, mut next) = (K::terms(&monomials), f.in_layout_of(monomials.shape()), 0);
                budget::spend(4 * f.len());
                let numbered = K::terms(&f).iter().map(|(key, c)| {
                    // The terms increase, and the next one is seldom far.
                    let reach = (0..).map(|e| 1 << e).find(|step| all.get(next + step).is_none_or(|term| term.0 > *key))?;
                    next += all[next..all.len().min(next + reach)].partition_point(|term| term.0 < *key);
                    Some((u32::try_from(next).ok()?, c.to_i64()?))
                });
                numbered.try_into_vec()
            })
        };
        let rows = polynomials.iter().map(row).try_into_vec()?;
        Some(Self { monomials, rows })
    }

    /// For each monomial, the polynomials that have it, with their coefficients.
    fn columns(&self) -> Vec<Vec<(usize, i64)>> {
        let mut columns = vec![Vec::new(); self.monomials.len()];
        for (i, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|&(monomial, c)| columns[monomial as usize].push((i, c)));
        }
        columns
    }

    /// For each polynomial, a bit for each monomial that it has.
    fn supports(&self) -> Vec<Vec<u64>> {
        budget::reserve(self.rows.len() as f64, self.monomials.len() / 8);
        let support = |row: &Vec<(u32, i64)>| {
            let mut bits = vec![0; self.monomials.len().div_ceil(64)];
            row.iter().for_each(|&(monomial, _)| bits[monomial as usize / 64] |= 1 << (monomial % 64));
            bits
        };
        self.rows.iter().map(support).into_vec()
    }
}

/// The terms of `Σ in_x[i] · in_y[i]`. `letters` has the monomials of `in_y`, as the ring numbers them, with signs.
fn sum_of_products(
    [in_x, in_y]: &[Table; 2],
    letters: &Laurent<Integer>,
) -> Option<Vec<(Exponents, Laurent<Integer>)>> {
    let sign = letters.coefficient_at(0).to_i64()?;
    let (supports, mut sums) = (in_y.supports(), vec![0; letters.len()]);
    let coefficient = |column: Vec<(usize, i64)>| {
        let mut support = vec![0_u64; letters.len().div_ceil(64)];
        for (i, weight) in column {
            budget::spend(in_y.rows[i].len() / 2 + support.len() / 4 + 1);
            in_y.rows[i].iter().for_each(|&(monomial, c)| sums[monomial as usize] += weight * c);
            support.iter_mut().zip(&supports[i]).for_each(|(bits, more)| *bits |= more);
        }
        with_key!(letters.shape().layout(), K => {
            let (keys, count) = (K::terms(letters), support.iter().map(|bits| bits.count_ones() as usize).sum());
            let mut terms = Vec::with_capacity(count);
            for (word, mut bits) in support.into_iter().enumerate() {
                while bits != 0 {
                    let monomial = 64 * word + bits.trailing_zeros() as usize;
                    let c = Integer::from(sign * std::mem::take(&mut sums[monomial]));
                    terms.push((Clone::clone(&keys[monomial].0), c));
                    bits &= bits - 1;
                }
            }
            budget::spend(4 * count);
            K::polynomial(letters.shape(), terms)
        })
    };
    let coefficients = in_x.columns().into_iter().map(coefficient);
    Some(in_x.monomials.terms().zip(coefficients).map(|((exponents, _), c)| (exponents, c)).into_vec())
}

/// The numbers that the ring has for the first letters, if they are variables of it, in increasing order.
fn variables<R: Ring>(ring: &R, name: &str, count: usize) -> Option<Vec<usize>> {
    let letters = (1..=count).map(|j| ring.generator(&format!("{name}{j}"))).try_into_vec()?;
    let lift = ring.as_polynomials(&letters.iter().into_vec())?;
    let number = |(f, letter): (&Laurent<_>, &R::Element)| {
        let variable = f.nb_variables().checked_sub(1)?;
        (ring.polynomial_in_variables(Laurent::variable(&ZZ, variable))? == *letter).then_some(variable)
    };
    let numbers = lift.polynomials.iter().zip(&letters).map(number).try_into_vec()?;
    numbers.is_sorted().then_some(numbers)
}

/// The monomials of a double Schubert polynomial, if it is large and y is an alphabet of variables of the ring.
pub(crate) fn double_schubert<R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    code: &[i32],
) -> Option<Terms<R>> {
    let Some(SecondAlphabet { name, offset: 0, sign }) = &cells.y else { return None };
    if cells.reciprocal || !ring.is_zero(&cells.beta) || degree(code) < LEAST_DEGREE {
        return None;
    }
    let w = Permutation::from_code(code).ok()?.trimmed();
    let mut terms = Builder::default();
    for (exponents, c) in over_integers(&w, &variables(ring, name, w.size() - 1)?, *sign)? {
        terms.push(&exponents, ring.polynomial_in_variables(c)?);
    }
    Some(terms.finish(ring))
}

/// Each monomial in x with its coefficient, in which `y_j` is `sign` times the variable numbered `variables[j]`.
fn over_integers(
    w: &Permutation,
    variables: &[usize],
    sign: i64,
) -> Option<Vec<(Exponents, Laurent<Integer>)>> {
    let pairs = factorizations(w);
    let sides = [0, 1].map(|side| expansions(pairs.iter().map(|pair| &pair[side])));
    let of_degree = |d: i64| {
        let chosen = pairs.iter().positions(|[_, v]| degree(v) == d).into_vec();
        let [in_x, in_y] =
            sides.each_ref().map(|side| Table::new(&chosen.iter().map(|&i| &*side[i]).into_vec()));
        let (tables, mut letters) = ([in_x?, in_y?], Builder::default());
        for (exponents, _) in tables[1].monomials.terms() {
            let mut renamed = Exponents::from_elem(0, variables.last()? + 1);
            exponents.iter().zip(variables).for_each(|(&e, &variable)| renamed[variable] = e);
            letters.push(&renamed, sign.pow(d as u32 % 2).into());
        }
        sum_of_products(&tables, &letters.finish(&ZZ))
    };
    let steps = sides[0].iter().zip(&sides[1]).map(|(f, g)| f.len() * g.len()).sum::<usize>() / 4;
    let layers = parallel::map((0..=degree(&w.code())).into_vec(), steps, of_degree);
    layers.into_iter().try_fold(Vec::new(), |mut terms, layer| {
        terms.append(&mut layer?);
        Some(terms)
    })
}

#[cfg(test)]
mod tests {
    use polytower_rings::{FractionField, LaurentRing, PrimeField};
    use proptest::prelude::*;

    use super::*;

    fn check<R: Ring>(ring: &R, code: &[i32], sign: i64) {
        let y = Some(SecondAlphabet { name: "y".into(), offset: 0, sign });
        let cells = Cells { beta: ring.zero(), reciprocal: false, y };
        let by_transitions = crate::transition::expansion(ring, &cells, &Laurent::term(code, ring.one()));
        assert_eq!(double_schubert(ring, &cells, code), Some(by_transitions), "{code:?}");
    }

    proptest! {
        #![proptest_config(crate::seeded(12))]

        /// Sixty parameters leave no room for packed keys.
        #[test]
        fn the_formula_agrees_with_transitions(mut code in proptest::collection::vec(0..4, 3), sign in prop_oneof![Just(1), Just(-1)]) {
            code.insert(1, (8 - code.iter().sum::<i32>()).max(0));
            check(&LaurentRing::new(ZZ, [""; 0]).unwrap().with_alphabet("y").unwrap(), &code, sign);
            let names = (0..60).map(|i| format!("a{i}"));
            let modular = LaurentRing::new(PrimeField::new(2).unwrap(), names).unwrap().with_alphabet("y").unwrap();
            check(&FractionField::new(modular), &code, sign);
        }
    }
}
