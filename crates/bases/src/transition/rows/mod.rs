//! Expansion by pipe dreams, one row at a time, for permutations of at most 16 letters.
//!
//! A Schubert polynomial is the sum of the reduced pipe dreams of its permutation, and each cross in
//! row `i` counts `x_i` (Bergeron and Billey, 1993). A β-Grothendieck polynomial has the others too,
//! with β for each cross too many (Fomin and Kirillov, 1994).
//!
//! The first row of a pipe dream gives the power of `x1`, and leaves a smaller permutation for the
//! other rows. Following all choices with the same powers together gives the monomials in order,
//! each once, with no intermediate polynomial. For `Y[0, 2]`, the permutation 1423:
//!
//! ```text
//! row 1       leaves   row 2       monomial
//! no cross    1423     2 crosses   x2^2
//! 1 cross     1324     1 cross     x1 x2
//! 2 crosses   1234                 x1^2
//! ```
//!
//! [`inverse`] finds the rows of one permutation, [`levels`] lists them for all that can be left, and
//! [`tails`] holds the monomials that the walk below finds.

mod inverse;
mod levels;
mod tails;

use inverse::{Inverse, MAX_LETTERS};
use levels::Level;
use polytower_rings::internal::{HashMap, IntoVec, Key, Layout, Shape, sort_and_combine};
use polytower_rings::{Integer, Laurent, Ring, ZZ, budget};
use tails::{Branches, Tail};

use crate::Terms;

/// The monomials of a combination of β-Grothendieck polynomials, if its permutations are small enough.
pub(super) fn by_rows<R: Ring>(ring: &R, f: &Laurent<Integer>, beta: &Integer) -> Option<Terms<R>> {
    let permutations = f.terms().map(|(code, _)| Inverse::of_code(&code)).try_into_vec()?;
    let nb_rows = f.nb_variables();
    let shape = Shape { variables: nb_rows as u32, bound: MAX_LETTERS as u32 };
    let mut walk = Walk {
        ring,
        levels: &Level::all(permutations, nb_rows, !beta.is_zero()),
        layout: shape.layout(),
        powers_of_beta: (0..MAX_LETTERS as u64).map(|n| ZZ.pow(beta, n)).into_vec(),
        known: vec![HashMap::default(); nb_rows],
    };
    let root = walk.descend(0, (0..).zip(f.coefficients().cloned()).into_vec());
    Some(i128::polynomial(shape, root.map_or_else(Vec::new, |root| root.terms())))
}

/// A combination of the permutations of one level, by their numbers, in increasing order.
type Combination = Vec<(u32, Integer)>;

struct Walk<'a, R: Ring> {
    ring: &'a R,
    levels: &'a [Level],
    layout: Layout,
    powers_of_beta: Vec<Integer>,
    /// For each level, the terms of each combination met there. Most prefixes of exponents leave one
    /// that an earlier prefix left too.
    known: Vec<HashMap<Combination, Tail<R::Element>>>,
}

impl<R: Ring> Walk<'_, R> {
    /// The terms of `sum`, in the variables from `depth` on; `None` for a term that is zero.
    fn descend(&mut self, depth: usize, sum: Combination) -> Option<Tail<R::Element>> {
        let needs_crosses = |level: &&Level| sum.iter().any(|&(number, _)| !level.is_identity(number));
        let Some(level) = self.levels.get(depth).filter(needs_crosses) else {
            let c = self.ring.integer(&sum.first()?.1);
            return (!self.ring.is_zero(&c)).then_some(Tail::Term(c));
        };
        if let Some(known) = self.known[depth].get(&sum) {
            return Some(known.clone());
        }
        let mut by_crosses: [Combination; MAX_LETTERS] = Default::default();
        for (number, c) in &sum {
            let choices = level.choices(*number);
            budget::spend(4 * choices.len());
            for row in choices {
                let weight = c * &self.powers_of_beta[usize::from(row.idle)];
                by_crosses[usize::from(row.crosses)].push((row.rest, weight));
            }
        }
        let mut branches = Branches::new();
        for (rest, crosses) in by_crosses.into_iter().zip(0..).filter(|(rest, _)| !rest.is_empty()) {
            if let Some(tail) = self.descend(depth + 1, sort_and_combine(&ZZ, rest)) {
                branches.push(0.moved(self.layout, depth, crosses), tail);
            }
        }
        let tail = branches.finish();
        self.known[depth].insert(sum, tail.clone());
        Some(tail)
    }
}

#[cfg(test)]
mod tests {
    use polytower_rings::PrimeField;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::transition::{Cells, expansion};

    proptest! {
        #![proptest_config(crate::seeded(300))]

        /// The last code has 15, 16 or 17 letters, and coefficients pass 2^63.
        #[test]
        fn rows_agree_with_transitions(
            terms in vec((vec(0..4, 0..5), any::<i64>()), 0..3),
            (position, letters) in (0..3, 15..18),
            beta in -2_i64..=1,
        ) {
            let long = [vec![1; position as usize], vec![letters - 1 - position]].concat();
            let f = Laurent::from_terms(&ZZ, terms.into_iter().chain([(long, 1)]).map(|(code, c)| (code, c.into())));
            let cells = Cells { beta: beta.into(), reciprocal: false, y: None };
            let (expected, field) = ((letters <= 16).then(|| expansion(&ZZ, &cells, &f)), PrimeField::new(2).unwrap());
            let reduced = expected.as_ref().map(|f| f.map(&field, |c| field.integer(c)));
            prop_assert_eq!(by_rows(&ZZ, &f, &cells.beta), expected);
            prop_assert_eq!(by_rows(&field, &f, &cells.beta), reduced);
        }
    }

    #[test]
    fn the_last_of_sixteen_letters_moves() {
        let code = [[0; 14].as_slice(), &[1]].concat();
        let sum = Laurent::sum(&ZZ, (0..15).map(|i| Laurent::variable(&ZZ, i)));
        assert_eq!(by_rows(&ZZ, &Laurent::term(&code, Integer::ONE), &Integer::ZERO), Some(sum));
    }
}
