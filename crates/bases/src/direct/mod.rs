//! Changes of basis and operators that never see a monomial, among Schubert polynomials, keys and atoms of
//! type A, and their forms with β. Monomials grow with the number of variables, and these results do not.

mod columns;
mod integral;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use integral::Integral;
pub(crate) use integral::{Kind, lowered};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Ring, budget};

use crate::terms::{as_integer, combination, degree, from_integers, over_integers, with_beta};
use crate::{Operator, Terms};

/// Up to this many elements are taken one by one.
const FEW_ELEMENTS: usize = 16;
/// The rules take a step for each column of a diagram, and a wider one has few monomials for its size.
const WIDEST: u32 = 1024;
/// A shorter product of keys is quicker through its monomials, in any number of variables.
const FEW_MONOMIALS: f64 = 2e4;
/// With room for fewer, an expansion is safer than a basis that nobody asked for.
const MANY_MONOMIALS: f64 = 1e7;

/// A family that these rules serve.
pub struct Member<E> {
    pub(crate) kind: Kind,
    pub(crate) beta: E,
}

type Rule<'a> = &'a dyn Fn(&Laurent<Integer>) -> Laurent<Integer>;

/// About how many monomials an element of `f` could have. A power runs from the least entry up to its place to the
/// greatest from there on.
fn room<C>(f: &Laurent<C>, is_homogeneous: bool) -> f64 {
    let of_index = |index: &[i32]| {
        let (mut lowest, mut highest, mut free_degree, mut in_box) = (i32::MAX, 0, 0.0, 1.0);
        let floors = index
            .iter()
            .map(|&entry| {
                lowest = lowest.min(entry);
                lowest
            })
            .into_vec();
        for (&entry, floor) in index.iter().zip(floors).rev() {
            highest = highest.max(entry);
            free_degree += f64::from(entry - floor);
            in_box *= 1.0 + f64::from(highest - floor);
        }
        let of_its_degree = (1..index.len()).map(|i| 1.0 + free_degree / i as f64).product::<f64>();
        if is_homogeneous { of_its_degree.min(in_box) } else { in_box }
    };
    (0..f.len()).map(|i| of_index(&f.exponents_at(i))).fold(0.0, f64::max)
}

/// Whether the monomials could outnumber the steps of a rule, in which each term meets each other one.
fn is_worthwhile<C>(f: &Laurent<C>, is_homogeneous: bool) -> bool {
    let steps = (f.nb_variables() as f64).powi(3) + (f.len() as f64).powi(2);
    f.shape().bound <= WIDEST && room(f, is_homogeneous) > steps
}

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
        self.kind != Kind::Atoms
            && other.kind != Kind::Atoms
            && room(f, ring.is_zero(&self.beta)) > MANY_MONOMIALS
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

/// The number of variables of some sums, and that of the places where one of their indices falls. Keys that fall
/// at few places have many monomials, and few Schubert polynomials.
fn variables_and_descents<C>(sums: &[&Laurent<C>]) -> (usize, usize) {
    let mut falls = vec![false; sums.iter().map(|f| f.nb_variables()).max().unwrap_or(0)];
    for (index, _) in sums.iter().flat_map(|f| f.terms()) {
        (0..index.len()).for_each(|i| falls[i] |= index[i] > index.get(i + 1).copied().unwrap_or(0));
    }
    (falls.len(), falls.iter().filter(|&&falls| falls).count())
}

/// Whether keys are best taken to Schubert polynomials and back.
fn suits_a_detour<C>(f: &Laurent<C>) -> bool {
    let (k, descents) = variables_and_descents(&[f]);
    4 * descents <= k
}

/// The same for a product, whose monomials cost far more than those of its factors.
fn product_suits_a_detour<C>(f: &Laurent<C>, g: &Laurent<C>) -> bool {
    let is_short = |f: &Laurent<C>| (1..=FEW_ELEMENTS).contains(&f.len()) && f.shape().bound <= WIDEST;
    is_short(f) && is_short(g) && room(f, true) * room(g, true) > FEW_MONOMIALS && {
        let (k, descents) = variables_and_descents(&[f, g]);
        descents <= if k < 7 { 1 } else { k / 2 }
    }
}
