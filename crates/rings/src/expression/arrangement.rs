//! Expressions as a paper arranges them: binomial factors shown, and the highest monomial first.
//!
//! Every step is an identity over Z, so it holds whatever ring the expression came from.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::binomials::{Polynomial, binomial_factors, lines_through_first_term};
use super::{Expression, Node};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Exponents, Integer, Laurent, LaurentRing, Ring, ZZ, budget};

/// Sums with more symbols or higher exponents are left as they are.
const MOST_SYMBOLS: usize = 64;
const HIGHEST_EXPONENT: i64 = 1 << 20;
/// The factors of a denominator are regrouped while their product has a degree up to this.
const HIGHEST_REGROUPED: i64 = 1024;

impl Expression {
    /// Its terms with their signs, in the order of a paper.
    pub(super) fn terms_in_order(&self) -> Vec<(bool, &Node)> {
        let Node::Sum(terms) = &self.node else { return vec![(self.negative, &self.node)] };
        let mut terms = terms.iter().map(|term| (term.negative != self.negative, &term.node)).into_vec();
        if terms.iter().all(|(_, term)| matches!(term.factors().last(), Some(Node::Monomial(..)))) {
            terms.reverse();
        }
        terms
    }

    /// The whole as a product, if it is a polynomial in symbols that has binomial factors.
    pub(super) fn factored_whole(&self) -> Option<Self> {
        let product = factored(&self.node, false).filter(|product| !matches!(product.node, Node::Sum(_)))?;
        Some(product.signed(self.negative))
    }

    /// Writes `-(y1 - y2)*f` as `(y2 - y1)*f`, which shows positivity in differences.
    pub(super) fn with_sign_absorbed(mut self) -> Self {
        let is_symbol = |term: &Self| matches!(term.node, Node::Symbol(_));
        if let (true, Node::Product(factors)) = (self.negative, &mut self.node)
            && let Some(Node::Sum(terms)) = factors.iter_mut().find(|factor| matches!(factor, Node::Sum(_)))
            && let [a, b] = &mut terms[..]
            && (is_symbol(a) && is_symbol(b) && a.negative != b.negative)
        {
            std::mem::swap(&mut a.node, &mut b.node);
            self.negative = false;
        }
        self
    }

    pub(super) fn signed(self, negative: bool) -> Self {
        if negative { -self } else { self }
    }
}

impl Node {
    pub(super) fn factors(&self) -> &[Self] {
        if let Self::Product(factors) = self { factors } else { std::slice::from_ref(self) }
    }

    fn as_power(&self) -> (&Self, i64) {
        if let Self::Power(base, n) = self { (base, *n) } else { (self, 1) }
    }

    /// The same value with its binomial factors.
    pub(super) fn arranged(&self, is_numerator: bool) -> Expression {
        budget::spend(4);
        match self {
            Self::Sum(_) => factored(self, is_numerator).unwrap_or_else(|| {
                let whole = Expression::from(self.clone());
                let terms = whole.terms_in_order().into_iter();
                Expression::sum(terms.map(|(negative, term)| term.arranged(false).signed(negative)))
            }),
            Self::Product(factors) => {
                Expression::product(factors.iter().map(|factor| factor.arranged(is_numerator))).grouped()
            }
            Self::Quotient(parts) => {
                let above = parts.0.arranged(true).sign_in_front();
                let below = regrouped(&parts.1).unwrap_or_else(|| parts.1.clone().into()).sign_in_front();
                let node = Self::Quotient(Box::new((above.node, below.node)));
                Expression { negative: above.negative != below.negative, node }
            }
            _ => self.clone().into(),
        }
    }
}

/// A sum as a product. One with positive coefficients counts something, so it stays unless it is in a fraction.
fn factored(sum: &Node, is_in_fraction: bool) -> Option<Expression> {
    let Node::Sum(terms) = sum else { return None };
    if !is_in_fraction && terms.iter().map(|term| term.negative).all_equal() {
        return None;
    }
    let (ring, polynomials) = as_polynomials(&[sum])?;
    let f = polynomials.first().filter(|f| f.len() > 1)?;
    let lowest = f.exponent_ranges().iter().map(|range| range.0).into_vec();
    let common = Laurent::term(&lowest, f.coefficients().fold(Integer::ZERO, |gcd, c| gcd.gcd(c)));
    let (mut binomials, mut rest) = binomial_factors(&f.divide(&ZZ, &common)?);
    if rest.len() == 2 {
        binomials.push(std::mem::replace(&mut rest, ring.one()));
    }
    (!binomials.is_empty())
        .then(|| ring.expression(&common) * product(&ring, &binomials) * ring.expression(&rest))
}

/// A denominator with its cyclotomic factors joined into binomials: `(1 + q)*(1 - q)` becomes `1 - q^2`.
fn regrouped(denominator: &Node) -> Option<Expression> {
    let is_sum = |factor: &&Node| matches!(factor.as_power(), (Node::Sum(_), 1..));
    let (sums, others): (Vec<_>, Vec<_>) = denominator.factors().iter().partition(is_sum);
    let (bases, powers): (Vec<_>, Vec<_>) = sums.iter().map(|sum| sum.as_power()).unzip();
    let (ring, polynomials) = as_polynomials(&bases)?;
    let mut by_direction = BTreeMap::<Exponents, (i64, Vec<Polynomial>)>::new();
    let (mut factors, mut apart) = (Vec::new(), Vec::new());
    for ((f, power), sum) in polynomials.iter().zip(powers).zip(sums) {
        let is_monic = [0, f.len().checked_sub(1)?].iter().all(|&i| f.coefficient_at(i).abs().is_one());
        match lines_through_first_term(f).into_iter().exactly_one() {
            Ok((direction, line)) if is_monic && power <= HIGHEST_REGROUPED => {
                let (degree, group) = by_direction.entry(direction).or_default();
                *degree += power * i64::from(line[line.len() - 1].0);
                group.extend(std::iter::repeat_n(f.clone(), power as usize));
            }
            _ => apart.push(Expression::from(sum.clone())),
        }
    }
    for (degree, group) in by_direction.into_values() {
        let joined = (group.len() > 1 && degree <= HIGHEST_REGROUPED).then(|| joined(&group)).flatten();
        factors.extend(joined.unwrap_or(group));
    }
    let others = Expression::product(others.into_iter().cloned().map(Expression::from));
    Some(others * product(&ring, &factors) * Expression::product(apart))
}

/// Binomials with the same product as `group`, beside those of its members that complete none.
fn joined(group: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let whole = group.iter().cloned().reduce(|a, b| a.mul(&ZZ, &b))?;
    let (mut factors, mut rest) = binomial_factors(&whole);
    if rest.len() > 2 {
        for member in group {
            if let Some(quotient) = rest.divide(&ZZ, member) {
                factors.push(member.clone());
                rest = quotient;
            }
        }
    }
    factors.push(rest);
    Some(factors)
}

/// Equal factors become a power.
fn product(ring: &LaurentRing<crate::Integers>, factors: &[Polynomial]) -> Expression {
    let mut powers: Vec<(Node, i64)> = Vec::new();
    let mut negative = false;
    for factor in factors {
        budget::spend(powers.len());
        let written = ring.expression(factor).sign_in_front();
        negative ^= written.negative;
        match powers.iter_mut().find(|(base, _)| *base == written.node) {
            Some((_, power)) => *power += 1,
            None => powers.push((written.node, 1)),
        }
    }
    Expression::sorted_product(powers.into_iter().map(|(base, n)| (base.into(), n))).signed(negative)
}

/// The sums in one ring, if their terms are integers times powers of symbols.
fn as_polynomials(sums: &[&Node]) -> Option<(LaurentRing<crate::Integers>, Vec<Polynomial>)> {
    let sums: Vec<Vec<_>> = sums
        .iter()
        .map(|sum| if let Node::Sum(terms) = sum { terms.iter().map(as_term).try_into_vec() } else { None })
        .try_into_vec()?;
    let symbols = ordered_symbols(sums.iter().flatten().map(|term| &term.1[..]))?;
    let polynomial = |terms: &Vec<Term>| {
        let exponents = |powers: &[(&Arc<str>, i32)]| {
            let exponent =
                |symbol| powers.iter().filter(|power| power.0 == symbol).map(|power| power.1).sum();
            symbols.iter().copied().map(exponent).collect::<Exponents>()
        };
        Laurent::from_terms(&ZZ, terms.iter().map(|(c, powers)| (exponents(powers), c.clone())))
    };
    let ring = LaurentRing::new(ZZ, symbols.iter().map(|symbol| &***symbol)).ok()?;
    Some((ring, sums.iter().map(polynomial).into_vec()))
}

type Term<'a> = (Integer, Vec<(&'a Arc<str>, i32)>);

fn as_term(term: &Expression) -> Option<Term<'_>> {
    budget::spend(8);
    let (mut c, mut powers) = (ZZ.int(if term.negative { -1 } else { 1 }), Vec::new());
    for factor in term.node.factors() {
        match factor.as_power() {
            (Node::Natural(n), 1) => c = ZZ.mul(&c, n),
            (Node::Symbol(name), n @ 1..=HIGHEST_EXPONENT) if powers.len() < MOST_SYMBOLS => {
                powers.push((name, n as i32));
            }
            _ => return None,
        }
    }
    Some((c, powers))
}

/// In the order that the monomials have them, and else by name.
fn ordered_symbols<'a: 'b, 'b>(
    monomials: impl Iterator<Item = &'b [(&'a Arc<str>, i32)]>,
) -> Option<Vec<&'a Arc<str>>> {
    let (mut symbols, mut neighbours) = (Vec::new(), Vec::new());
    for powers in monomials {
        let mut earlier = None;
        for &(name, _) in powers {
            let known = symbols.iter().position(|&symbol| symbol == name);
            let number = known.unwrap_or(symbols.len());
            if number == MOST_SYMBOLS {
                return None;
            }
            if known.is_none() {
                symbols.push(name);
                neighbours.push([false; MOST_SYMBOLS]);
            }
            if let Some(earlier) = earlier.replace(number) {
                neighbours[number][earlier] = true;
            }
        }
    }
    let (mut left, mut ordered) =
        ((0..symbols.len()).arranged_by_key(|&i| (symbols[i].len(), symbols[i])), Vec::new());
    while !left.is_empty() {
        let is_ready = |&i: &usize| !left.iter().any(|&earlier| neighbours[i][earlier]);
        ordered.push(symbols[left.remove(left.iter().position(is_ready).unwrap_or(0))]);
    }
    Some(ordered)
}
