//! Polynomials in two alphabets, written in the differences `y_i − z_j`.
//!
//! These are not independent, so there is no one way. The coefficients of triple products have a positive one
//! (Gao and Xiong, 2025), for which no formula is known: it is searched for.

mod cover;

use std::cell::RefCell;
use std::collections::BTreeMap;

use itertools::Itertools;
use polytower_rings::internal::{Arrange, Builder, IntoVec};
use polytower_rings::{
    Error, ErrorKind, Exponents, Expression, Integer, Laurent, LaurentRing, Parametric, QQ, Result, Ring,
    Sign, Tower, ZZ, budget,
};

use crate::Polynomial;

type Terms = Laurent<Integer>;
/// The numbers of the variables `y_i` and `z_j`.
type Pair = [usize; 2];

/// A polynomial in the differences.
pub struct MixedDifferences {
    /// How it is written.
    pub expression: Expression,
    /// The sign that its coefficients can all have, or `Mixed` if none; `None` if the search gave up.
    pub sign: Option<Sign>,
}

/// The variables of one polynomial.
struct Letters<'a> {
    name: &'a dyn Fn(usize) -> String,
    /// Those of each alphabet that occur, in its order.
    sides: [Vec<usize>; 2],
}

impl MixedDifferences {
    /// `f` in the differences of two alphabets, if it is a polynomial in them, and not just in those inside each.
    /// Its coefficients count modulo `characteristic`.
    pub fn new(
        f: &Terms,
        name: &dyn Fn(usize) -> String,
        alphabets: [&str; 2],
        characteristic: &Integer,
    ) -> Option<Self> {
        let ranges = f.exponent_ranges();
        let side = |alphabet: &str| {
            let number =
                |variable| Some((name(variable).strip_prefix(alphabet)?.parse::<usize>().ok()?, variable));
            let numbered = ranges.iter().positions(|&range| range != (0, 0)).filter_map(number);
            numbered.arranged_by(Ord::cmp).into_iter().map(|(_, variable)| variable).into_vec()
        };
        let letters = Letters { name, sides: alphabets.map(side) };
        let all = letters.sides.concat();
        if letters.sides.iter().any(Vec::is_empty) || all.iter().any(|&variable| ranges[variable].0 < 0) {
            return None;
        }
        let f = f.map(&ZZ, |c| balanced(c, characteristic));
        if drift(&f, &letters.sides[0]).is_empty() {
            return None;
        }
        if !drift(&f, &all).is_empty() {
            let expression =
                (!characteristic.is_zero()).then(|| letters.in_independent(&f, characteristic))??;
            return Some(Self { expression, sign: None });
        }
        // Each monomial in the other variables, and each degree, has a sum of its own.
        let mut parts = BTreeMap::<_, Builder<_>>::new();
        for (mut others, c) in f.terms() {
            others.resize(ranges.len(), 0);
            let mut own = Exponents::from_elem(0, ranges.len());
            all.iter().for_each(|&variable| own[variable] = std::mem::take(&mut others[variable]));
            parts.entry((crate::terms::degree(&own), others)).or_default().push(&own, c.clone());
        }
        let (mut summands, mut signs) = (Vec::new(), Vec::new());
        for ((_, others), part) in parts {
            let Self { expression, sign } = letters.homogeneous(part.finish(&ZZ))?;
            let powers =
                others.iter().enumerate().map(|(variable, &e)| letters.symbol(variable).pow(e.into()));
            summands.push(Expression::product(powers) * expression);
            signs.push(sign);
        }
        let known = Sign::common(signs.iter().flatten().copied());
        let sign = (known == Sign::Mixed || !signs.contains(&None)).then_some(known);
        Some(Self { expression: Expression::sum(summands), sign })
    }
}

/// The residue of least absolute value.
fn balanced(c: &Integer, characteristic: &Integer) -> Integer {
    let Some((_, rest)) = c.div_rem(characteristic) else { return c.clone() };
    let other = if rest.is_negative() { &rest + characteristic } else { &rest - characteristic };
    if other.abs() < rest.abs() { other } else { rest }
}

/// The derivative when one number is added to all of these variables.
fn drift(f: &Terms, variables: &[usize]) -> Terms {
    let mut builder = Builder::default();
    for ((mut v, c), &variable) in itertools::iproduct!(f.terms(), variables) {
        if let Some(&e) = v.get(variable).filter(|&&e| e != 0) {
            v[variable] -= 1;
            builder.push(&v, c * &Integer::from(e));
        }
    }
    builder.finish(&ZZ)
}

impl Letters<'_> {
    fn symbol(&self, variable: usize) -> Expression {
        Expression::symbol((self.name)(variable))
    }

    fn power(&self, [y, z]: Pair, exponent: i64) -> Expression {
        (self.symbol(y) + -self.symbol(z)).pow(exponent).grouped()
    }

    fn product(&self, pairs: &[Pair]) -> Expression {
        Expression::product(
            pairs.iter().dedup_with_count().map(|(count, &pair)| self.power(pair, count as i64)),
        )
    }

    fn homogeneous(&self, mut f: Terms) -> Option<MixedDifferences> {
        let signed = |(v, c): (Exponents, &Integer)| {
            let is_odd =
                self.sides[1].iter().filter(|&&z| v.get(z).is_some_and(|e| e % 2 == 1)).count() % 2 == 1;
            if c.is_negative() == is_odd { Sign::Positive } else { Sign::Negative }
        };
        let sign = Sign::common(f.terms().map(signed));
        let mut common = Vec::new();
        for (&y, &z) in itertools::iproduct!(&self.sides[0], &self.sides[1]) {
            let difference = Laurent::variable(&ZZ, y).sub(&ZZ, &Laurent::variable(&ZZ, z));
            while let Some(quotient) = f.divide(&ZZ, &difference) {
                common.push([y, z]);
                f = quotient;
            }
        }
        let keeps_sign = sign != Sign::Mixed && f.terms().all(|term| signed(term) == sign);
        let (rest, sign) = match keeps_sign.then(|| cover::products(&f, &self.sides)).flatten() {
            Some(products) => {
                let term = |(pairs, count): &(Vec<Pair>, i64)| {
                    Expression::integer(&(*count).into()) * self.product(pairs)
                };
                let sum = Expression::sum(products.iter().map(term));
                (if sign == Sign::Negative { -sum } else { sum }, Some(sign))
            }
            None => (self.in_independent(&f, &Integer::ZERO)?, (sign == Sign::Mixed).then_some(sign)),
        };
        Some(MixedDifferences { expression: self.product(&common) * rest, sign })
    }

    /// The one way to write `f` in the differences that have the first letter of either alphabet.
    fn in_independent(&self, f: &Terms, characteristic: &Integer) -> Option<Expression> {
        let ([ys, zs], variable) = (&self.sides, |i| Laurent::variable(&ZZ, i));
        // Each variable but the first z now stands for its difference.
        let image = |i| match (ys.contains(&i), zs[1..].contains(&i)) {
            (true, _) => variable(i).add(&ZZ, &variable(zs[0])),
            (_, true) => variable(ys[0]).add(&ZZ, &variable(zs[0])).sub(&ZZ, &variable(i)),
            _ => variable(i),
        };
        let (ring, point) =
            (LaurentRing::in_any_names(ZZ, Vec::new()), (0..f.nb_variables()).map(image).into_vec());
        let g = ring.evaluate(f, &point)?.map(&ZZ, |c| balanced(c, characteristic));
        let power = |(i, &e): (usize, &i32)| match (ys.contains(&i), zs.contains(&i)) {
            (true, _) => Some(self.power([i, zs[0]], e.into())),
            (_, true) => (i != zs[0] || e == 0).then(|| self.power([ys[0], i], e.into())),
            _ => Some(self.symbol(i).pow(e.into())),
        };
        let term = |(v, c): (Exponents, _)| {
            Some(
                Expression::integer(c) * Expression::product(v.iter().enumerate().map(power).try_into_vec()?),
            )
        };
        g.terms().rev().map(term).try_into_vec().map(Expression::sum)
    }
}

impl<R: Tower> Polynomial<R> {
    /// How it is written with its coefficients in the differences `y_i − z_j` of two of their alphabets, with
    /// positive terms where a bounded search finds some. A coefficient that is no polynomial in them over Q
    /// is written as usual.
    pub fn expression_in_differences(&self, y: &str, z: &str) -> Result<Expression> {
        let (base, names) = (self.ring().base_ring(), RefCell::new(Vec::<String>::new()));
        let image = |name: &str| {
            let known = names.borrow().iter().position(|own| own == name);
            names.borrow_mut().extend(known.is_none().then(|| name.to_owned()));
            Ok(Laurent::variable(&QQ, known.unwrap_or_else(|| names.borrow().len() - 1)))
        };
        if !base.characteristic().is_zero() || !base.relations().is_empty() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                format!("differences need numbers in Q, which {base} lacks"),
            ));
        }
        let in_differences = |c: &R::Element| {
            let f = match base.map_to(c, &LaurentRing::in_any_names(QQ, Vec::new()), &image) {
                Err(error) if !error.is_limit() => return None,
                f => budget::or_refuse(f),
            };
            let below = QQ.least_denominator(&f.coefficients().into_vec());
            let above = f.map(&ZZ, |c| QQ.mul(c, &below).numerator().clone());
            let written =
                MixedDifferences::new(&above, &|i| names.borrow()[i].clone(), [y, z], &Integer::ZERO)?;
            Some(written.expression / QQ.expression(&below))
        };
        budget::guard(
            || Ok(self.expression_with(|c| in_differences(c).unwrap_or_else(|| base.expression(c)))),
        )
    }
}
