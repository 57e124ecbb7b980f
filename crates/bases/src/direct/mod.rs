//! Changes of basis and operators that never see a monomial, among Schubert polynomials, keys and atoms of
//! type A, and their forms with β. Monomials grow with the number of variables, and these results do not.

mod columns;
mod costs;
mod integral;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use costs::{FEW_ELEMENTS, WIDEST, is_huge, is_worthwhile, product_suits_a_detour, suits_a_detour};
use integral::Integral;
pub(crate) use integral::{Kind, lowered};
use polytower_rings::{Integer, Laurent, Ring, budget};

use crate::flagged_schur::is_vexillary;
use crate::terms::{as_integer, combination, degree, from_integers, over_integers, with_beta};
use crate::{Operator, Terms};

/// A family that these rules serve.
pub struct Member<E> {
    pub(crate) kind: Kind,
    pub(crate) beta: E,
}

type Rule<'a> = &'a dyn Fn(&Laurent<Integer>) -> Laurent<Integer>;

/// The image of `f` under a rule over Z. With a `beta`, that is its form at β = 1, and raises degrees by powers of β.
fn by_elements<R: Ring>(ring: &R, f: &Terms<R>, beta: Option<&R::Element>, rule: Rule) -> Terms<R> {
    budget::or_refuse(combination(ring, f, 0, |index| {
        let image = rule(&Laurent::term(index, Integer::ONE));
        Ok(Arc::new(match beta {
            Some(beta) => with_beta(ring, &image, degree(index), beta),
            None => from_integers(ring, image),
        }))
    }))
}

fn linear<R: Ring>(ring: &R, f: &Terms<R>, rule: Rule) -> Option<Terms<R>> {
    match over_integers(ring, f) {
        Some(f) => Some(from_integers(ring, rule(&f))),
        None => (f.len() <= FEW_ELEMENTS).then(|| by_elements(ring, f, None, rule)),
    }
}

impl<E: Clone + PartialEq> Member<E> {
    fn at(&self, beta: Integer) -> Integral {
        Integral { kind: self.kind, beta }
    }

    /// The family over Z, if it has no β.
    fn plain<R: Ring<Element = E>>(&self, ring: &R) -> Option<Integral> {
        ring.is_zero(&self.beta).then(|| self.at(Integer::ZERO))
    }

    /// The coordinates of `f` in another member, where monomials would be the longer way.
    #[inline(never)]
    pub(crate) fn convert<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &Terms<R>,
        to: &Self,
    ) -> Option<Terms<R>> {
        let shares_vexillary = self.beta == to.beta && ![self.kind, to.kind].contains(&Kind::Atoms);
        if shares_vexillary && f.terms().all(|(index, _)| is_vexillary(&index)) {
            return Some(f.clone());
        }
        let has_rule = match self.kind {
            Kind::Schubert => true,
            Kind::Keys => to.kind == Kind::Schubert || self.beta == to.beta || suits_a_detour(f),
            // Atoms have few monomials, and many Schubert polynomials.
            Kind::Atoms => to.kind == Kind::Keys && self.beta == to.beta,
        };
        (has_rule && is_worthwhile(f, ring.is_zero(&self.beta))).then(|| self.converted(ring, f, to))?
    }

    /// Whether a question about `f` is better put in another member than in monomials.
    pub(crate) fn is_better_asked_in<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &Terms<R>,
        other: &Self,
    ) -> bool {
        self.kind != Kind::Atoms && other.kind != Kind::Atoms && is_huge(f, ring.is_zero(&self.beta))
    }

    fn converted<R: Ring<Element = E>>(&self, ring: &R, f: &Terms<R>, to: &Self) -> Option<Terms<R>> {
        if let [Some(own), Some(other)] = [self, to].map(|member| as_integer(ring, &member.beta)) {
            return linear(ring, f, &|f| self.at(own.clone()).convert(f, &to.at(other.clone())));
        }
        let beta = if ring.is_zero(&self.beta) { &to.beta } else { &self.beta };
        let at_one =
            |member: &Self| member.plain(ring).or((member.beta == *beta).then(|| member.at(Integer::ONE)));
        let (source, target) = (at_one(self)?, at_one(to)?);
        (f.len() <= FEW_ELEMENTS).then(|| by_elements(ring, f, Some(beta), &|f| source.convert(f, &target)))
    }

    /// The image of `f` under the operator of type A and index `i`.
    #[inline(never)]
    pub(crate) fn apply<R: Ring<Element = E>>(
        &self,
        ring: &R,
        operator: Operator,
        i: usize,
        f: &Terms<R>,
    ) -> Option<Terms<R>> {
        let (family, is_isobaric) =
            (self.plain(ring)?, matches!(operator, Operator::Isobaric | Operator::HatIsobaric));
        let has_rule = match self.kind {
            Kind::Schubert => f.shape().bound <= WIDEST,
            Kind::Keys => is_isobaric || (is_worthwhile(f, true) && suits_a_detour(f)),
            Kind::Atoms => is_isobaric,
        };
        has_rule.then(|| linear(ring, f, &|f| family.apply(operator, i - 1, f)))?
    }

    /// The product of two sums of keys, by way of Schubert polynomials.
    #[inline(never)]
    pub(crate) fn multiply<R: Ring<Element = E>>(
        &self,
        ring: &R,
        [f, g]: [&Terms<R>; 2],
    ) -> Option<Terms<R>> {
        let keys = self.plain(ring).filter(|_| self.kind == Kind::Keys && product_suits_a_detour(f, g))?;
        let g = over_integers(ring, g)?;
        linear(ring, f, &|f| keys.multiply(f, &g))
    }

    /// Whether `f` is symmetric in `n` variables; `None` for atoms, of which a symmetric sum has whole orbits.
    pub(crate) fn is_symmetric<C>(&self, f: &Laurent<C>, n: usize) -> Option<bool> {
        let has_no_descent = |index: &[i32]| index.is_empty() || (index.len() == n && index.is_sorted());
        (self.kind != Kind::Atoms).then(|| (0..f.len()).all(|i| has_no_descent(&f.exponents_at(i))))
    }
}
