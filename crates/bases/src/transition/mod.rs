//! The transition formula of Lascoux and Schützenberger, and Monk's rule. Between them they expand,
//! multiply and convert in every family indexed by codes, over any ring.

mod cauchy;
mod climbing;
mod conversion;
mod evaluation;
mod expansion;
mod monk;
mod plan;
mod product;
pub(crate) mod quantum;
mod rows;
mod specialization;
mod sum;
mod word;

use std::sync::Arc;

pub(crate) use cauchy::double_schubert;
use monk::Monk;
use polytower_rings::{Error, Integer, Laurent, Ring, ZZ, budget, limits};
pub(crate) use specialization::{listed_double_monomials, listed_monomials};
use word::{Packed, Short, Word, degree_bound, fits_packed, fits_short};

use crate::Terms;
use crate::family::Request;
use crate::terms::{from_integers, size_of_code, size_of_codes};

/// What stands for `x`, `y` and `β` in the cell `x ⊕ y = x + y + β x y`.
pub(crate) struct Cells<E> {
    pub(crate) beta: E,
    /// Whether `x` is `1 − 1/x_i`.
    pub(crate) reciprocal: bool,
    /// `y` is 0 without one.
    pub(crate) y: Option<SecondAlphabet>,
}

/// `y` is `offset + sign · y_j`, for the generators `y_j` of this name.
pub(crate) struct SecondAlphabet {
    pub(crate) name: Arc<str>,
    pub(crate) offset: i64,
    pub(crate) sign: i64,
}

impl<E> Cells<E> {
    /// The `y` of column `j`, counted from 0.
    pub(crate) fn letter<R: Ring<Element = E>>(&self, ring: &R, j: usize) -> E {
        let Some(SecondAlphabet { name, offset, sign }) = &self.y else { return ring.zero() };
        let name = format!("{name}{}", budget::or_refuse(limits::variables(j + 1)));
        let missing = || budget::refuse(Error::invalid(format!("this needs `{name}`, which {ring} lacks")));
        ring.add(
            &ring.int(*offset),
            &ring.mul(&ring.int(*sign), &ring.generator(&name).unwrap_or_else(missing)),
        )
    }

    /// The same family with another second alphabet.
    fn with_second(&self, name: &str) -> Self
    where
        E: Clone,
    {
        let y = self.y.as_ref().map(|y| SecondAlphabet { name: name.into(), ..*y });
        Self { beta: self.beta.clone(), reciprocal: self.reciprocal, y }
    }

    /// An entry or an exponent `e` needs `y_e`: refuse one past the limit before working up to it.
    fn check_letters<C>(&self, f: &Laurent<C>) {
        if self.y.is_some() && f.shape().bound as usize > limits::MAX_VARIABLES {
            for (low, high) in f.exponent_ranges() {
                budget::or_refuse(limits::variables(low.unsigned_abs().max(high.unsigned_abs()) as usize));
            }
        }
    }

    fn one_plus_beta_times<R: Ring<Element = E>>(&self, ring: &R, y: &E) -> E {
        ring.add(&ring.one(), &ring.mul(&self.beta, y))
    }
}

/// Evaluates `$body` with `$W` standing for the smallest word that is enough.
macro_rules! with_word {
    ($k:expr, $degree:expr, $W:ident => $body:expr) => {
        if fits_packed($k, $degree) {
            type $W = Packed;
            $body
        } else {
            type $W = Box<[u32]>;
            $body
        }
    };
}

#[inline(never)]
pub(crate) fn expansion<R: Ring>(ring: &R, cells: &Cells<R::Element>, f: &Terms<R>) -> Terms<R> {
    cells.check_letters(f);
    let k = f.nb_variables();
    with_word!(k, degree_bound(f), W => expansion::expansion::<W, R>(ring, cells, f, k))
}

/// As [`expansion`], for a family over Z, with the result mapped into `ring`.
pub(crate) fn integer_expansion<R: Ring>(ring: &R, cells: &Cells<Integer>, f: &Laurent<Integer>) -> Terms<R> {
    let by_rows = (!cells.reciprocal).then(|| rows::by_rows(ring, f, &cells.beta));
    by_rows.flatten().unwrap_or_else(|| from_integers(ring, expansion_over_integers(cells, f)))
}

#[inline(never)]
fn expansion_over_integers(cells: &Cells<Integer>, f: &Laurent<Integer>) -> Laurent<Integer> {
    expansion(&ZZ, cells, f)
}

#[inline(never)]
pub(crate) fn conversion<R: Ring>(ring: &R, cells: &Cells<R::Element>, monomials: &Terms<R>) -> Terms<R> {
    cells.check_letters(monomials);
    let k = monomials.nb_variables();
    with_word!(k, monomials.shape().bound.into(), W => conversion::conversion::<W, R>(ring, cells, monomials, k))
}

/// [`conversion`] over Z.
#[inline(never)]
pub(crate) fn integer_conversion(cells: &Cells<Integer>, monomials: &Laurent<Integer>) -> Laurent<Integer> {
    conversion(&ZZ, cells, monomials)
}

/// The product of `f` with the variable of this number.
pub(crate) fn times_variable(
    cells: &Cells<Integer>,
    f: &Laurent<Integer>,
    variable: usize,
) -> Laurent<Integer> {
    let k = f.nb_variables().max(variable + 1);
    with_word!(k, degree_bound(f) + 1, W => conversion::times_variable::<W>(cells, f, variable, k))
}

/// From one family over Z to another with the same variables: the transitions of the first act on 1 in the second.
pub(crate) fn integer_change([from, to]: [&Cells<Integer>; 2], f: &Laurent<Integer>) -> Laurent<Integer> {
    by_transitions(to, Some(from), [&Laurent::constant(&ZZ, Integer::ONE), f], Request::default())
}

/// [`product`] over Z.
#[inline(never)]
pub(crate) fn integer_product(
    cells: &Cells<Integer>,
    [f, g]: [&Laurent<Integer>; 2],
    request: Request,
) -> Laurent<Integer> {
    let climbed = request.variety.is_none().then(|| climbing::product(cells, [f, g], request.target));
    climbed.flatten().unwrap_or_else(|| by_transitions(cells, None, [f, g], request))
}

/// Over Z the words take most of the time, so short ones pay.
#[inline(never)]
fn by_transitions(
    cells: &Cells<Integer>,
    right: Option<&Cells<Integer>>,
    factors: [&Laurent<Integer>; 2],
    request: Request,
) -> Laurent<Integer> {
    product_in::<Short, _>(&ZZ, cells, right, factors, request)
}

/// The product. With a target, only the coefficients below it in the Bruhat order are right.
#[inline(never)]
pub(crate) fn product<R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    f: &Terms<R>,
    g: &Terms<R>,
    request: Request,
) -> Terms<R> {
    let right = request.second.map(|name| cells.with_second(name));
    product_in::<Packed, R>(ring, cells, right.as_ref(), [f, g], request)
}

/// `Small` is the word for permutations that would fit a short one. `right` is the family of `g`, if that is another.
fn product_in<Small: Word, R: Ring>(
    ring: &R,
    cells: &Cells<R::Element>,
    right: Option<&Cells<R::Element>>,
    [f, g]: [&Terms<R>; 2],
    request: Request,
) -> Terms<R> {
    cells.check_letters(f);
    cells.check_letters(g);
    let k = f.nb_variables().max(g.nb_variables());
    // No term has a descent past `k`, so the first `k` values of the class of a point bound them all.
    let point = request.variety.filter(|variety| !variety.is_full()).map(|variety| variety.top());
    let ceiling = request.target.or(point.as_ref().map(|code| &code[..k]));
    let top = Laurent::term(ceiling.unwrap_or_default(), ());
    let k = k.max(top.nb_variables());
    let size = request.variety.map(|variety| variety.size()).or(request.target.map(size_of_code));
    let degree = (degree_bound(f) + degree_bound(g)).max(degree_bound(&top));
    let monk = Monk::new(ring, cells, k).within(size);
    // The product of S_m and S_n lies in S_(m + n − 1), and what cancels on the way in the next group.
    if fits_short(k, (size_of_codes(f) + size_of_codes(g)).max(size_of_codes(&top))) {
        return product::product::<Small, R>(monk, right, [f, g], ceiling);
    }
    with_word!(k, degree, W => product::product::<W, R>(monk, right, [f, g], ceiling))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The code of two entries whose permutation is in `S_size` and in no smaller group.
    fn code(size: i32, other: i32, is_first: bool) -> Laurent<Integer> {
        Laurent::term(&if is_first { [size - 1, other] } else { [other, size - 2] }, Integer::ONE)
    }

    proptest! {
        #![proptest_config(crate::seeded(40))]

        #[test]
        fn short_words_agree_with_packed_ones_up_to_their_last_value(
            (m, total) in (4..28, 31..=33),
            others in [0..3, 0..3],
            sides in any::<[bool; 2]>(),
            beta in -1..=0,
        ) {
            let cells = Cells { beta: Integer::from(beta), reciprocal: false, y: None };
            let [f, g] = [code(m, others[0], sides[0]), code(total - m, others[1], sides[1])];
            let packed = product(&ZZ, &cells, &f, &g, Request::default());
            prop_assert_eq!(integer_product(&cells, [&f, &g], Request::default()), packed);
        }
    }
}
