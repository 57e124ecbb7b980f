//! Products with a factor that is symmetric in many of its variables, such as a Schur polynomial.
//!
//! A divided difference at which `g` has no descent commutes with `g`. So `f · g = ∂(f' · g)`, where `f'` has
//! climbed from `f` towards a dominant code. That has a transition for each cell, where `f` has one for each
//! smaller shape. Brauer and Klimyk's formula is the case of two Schur polynomials.

use polytower_rings::{Exponents, Integer, Laurent, ZZ};

use super::plan::{Leaves, Planner};
use super::{Cells, by_transitions};
use crate::direct::lowered;
use crate::family::Request;
use crate::terms::{degree, padded};

/// A factor with fewer cells has few transitions.
const FEWEST_CELLS: i64 = 16;
/// The product before the divided differences has more terms, so it must have this many times fewer transitions.
const GAIN: usize = 8;

/// The code one step above `v` at `i`, if it has no descent there.
fn raise(v: &mut [i32], i: usize) -> Option<()> {
    if v[i] <= v[i + 1] {
        (v[i], v[i + 1]) = (v[i + 1].checked_add(1)?, v[i]);
    }
    Some(())
}

/// One factor after its climb.
struct Climb<'a> {
    top: Laurent<Integer>,
    word: Vec<usize>,
    other: &'a Laurent<Integer>,
}

impl<'a> Climb<'a> {
    /// `None` unless `f` is one element, with a climb of at most `longest` steps.
    fn new(f: &Laurent<Integer>, other: &'a Laurent<Integer>, longest: usize) -> Option<Self> {
        let (mut v, mut word) = ((f.len() == 1).then(|| f.exponents_at(0))?, Vec::new());
        let mut has_descent = vec![false; v.len()];
        for (code, _) in other.terms() {
            let code = padded(code, v.len());
            code.windows(2).zip(&mut has_descent).for_each(|(pair, found)| *found |= pair[0] > pair[1]);
        }
        while let Some(i) = (1..v.len()).position(|i| v[i - 1] < v[i] && !has_descent[i - 1]) {
            (word.len() < longest).then_some(())?;
            raise(&mut v, i)?;
            word.push(i);
        }
        (!word.is_empty()).then(|| Self { top: Laurent::term(&v, f.coefficient_at(0).clone()), word, other })
    }

    fn product(&self, cells: &Cells<Integer>, target: Option<&[i32]>) -> Option<Laurent<Integer>> {
        // Only the terms below this come down to the target.
        let mut ceiling = target.map(Exponents::from_slice);
        if let Some(ceiling) = &mut ceiling {
            for &i in &self.word {
                ceiling.resize(ceiling.len().max(i + 2), 0);
                raise(ceiling, i)?;
            }
        }
        let request = Request { target: ceiling.as_deref(), ..Request::default() };
        let product = by_transitions(cells, None, [&self.top, self.other], request);
        Some(self.word.iter().rev().fold(product, |f, &i| lowered(&ZZ, &cells.beta, i, &f)))
    }
}

/// The product, if a climb saves most of its transitions.
pub(super) fn product(
    cells: &Cells<Integer>,
    [f, g]: [&Laurent<Integer>; 2],
    target: Option<&[i32]>,
) -> Option<Laurent<Integer>> {
    let size = |f: &Laurent<Integer>| f.terms().map(|(code, _)| degree(&code)).max().unwrap_or(0);
    if size(f).min(size(g)) < FEWEST_CELLS {
        return None;
    }
    let k = f.nb_variables().max(g.nb_variables());
    let planner =
        |f: &Laurent<Integer>| Planner::<Box<[u32]>>::new(f, k, !cells.beta.is_zero(), Leaves::Identity);
    // After a long climb, most terms of the product vanish on the way down.
    let climbs = [(f, g), (g, f)].map(|(f, g)| Climb::new(f, g, size(f) as usize / 2));
    let mut climbs = Vec::from_iter(climbs.into_iter().flatten().map(|climb| (planner(&climb.top), climb)));
    let mut plain = (!climbs.is_empty()).then(|| [f, g].map(planner))?;
    while plain.iter_mut().all(|planner| (0..GAIN).all(|_| planner.advance())) {
        if let Some(finished) = climbs.iter_mut().position(|(planner, _)| !planner.advance()) {
            return climbs[finished].1.product(cells, target);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(80))]

        #[test]
        fn a_climb_changes_no_coefficient(u in vec(0..4, 0..5), mut v in vec(0..3, 0..5), last in 0..3, beta in -1..=1, miss in vec(0..5, 0..5)) {
            v.sort();
            v.push(last);
            let cells = Cells { beta: Integer::from(beta), reciprocal: false, y: None };
            let [f, g] = [(&u, 2), (&v, -3)].map(|(code, c)| Laurent::term(code, Integer::from(c)));
            let Some(climb) = Climb::new(&f, &g, usize::MAX) else { return Ok(()) };
            let expected = by_transitions(&cells, None, [&f, &g], Request::default());
            prop_assert_eq!(&climb.product(&cells, None).unwrap(), &expected);
            for target in expected.terms().step_by(5).map(|(code, _)| code.to_vec()).chain([miss]) {
                let below = climb.product(&cells, Some(&target)).unwrap();
                prop_assert_eq!(below.coefficient(&target), expected.coefficient(&target));
            }
        }
    }

    #[test]
    fn long_rows_climb_and_many_variables_do_not() {
        let cells = Cells { beta: Integer::ZERO, reciprocal: false, y: None };
        let element = |code: &[i32]| Laurent::term(code, Integer::ONE);
        let [f, g] = [element(&[2, 8, 19]), element(&[0, 1, 9, 17])];
        let expected = by_transitions(&cells, None, [&f, &g], Request::default());
        assert_eq!(product(&cells, [&f, &g], None), Some(expected));
        let [f, g] = [4, 6].map(|zeros| element(&[&vec![0; zeros], &[1, 2, 3, 4, 6][..]].concat()));
        assert_eq!(product(&cells, [&f, &g], None), None);
    }
}
