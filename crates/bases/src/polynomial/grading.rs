//! Degrees in the main alphabet, and the parts of a polynomial.

use polytower_rings::{Error, Exponents, Laurent, Result, Ring, budget};

use super::Polynomial;
use crate::operator::{self, Root};
use crate::terms::{degree, padded, selected};
use crate::{Operator, Permutation};

pub(super) fn zero_has_no(what: &str) -> Error {
    Error::invalid(format!("zero has no {what}"))
}

impl<R: Ring> Polynomial<R> {
    /// The same value in a basis where each index sums to the degree of its element.
    fn graded(&self) -> Result<Self> {
        if self.basis.family().is_homogeneous(self.base()) {
            return Ok(self.clone());
        }
        self.ring().schubert_basis().rewrite_directly(self, false)?.map_or_else(|| self.expand(), Ok)
    }

    /// The greatest total degree in the main alphabet. Zero has none.
    pub fn degree(&self) -> Result<i64> {
        budget::guard(|| {
            let degrees = self.graded()?.coordinates.terms().map(|(v, _)| degree(&v)).max();
            degrees.ok_or_else(|| zero_has_no("degree"))
        })
    }

    /// The monomials of degree `d`, in the same basis where that spans them.
    pub fn homogeneous_component(&self, d: i64) -> Result<Self> {
        self.part(|degree| degree == d)
    }

    /// The monomials of degree below `d`, in the same basis where that spans them.
    pub fn truncate(&self, d: i64) -> Result<Self> {
        self.part(|degree| degree < d)
    }

    fn part(&self, keeps: impl Fn(i64) -> bool) -> Result<Self> {
        budget::guard(|| {
            let graded = self.graded()?;
            let part = selected(self.base(), &graded.coordinates, |v| keeps(degree(v)));
            self.basis.convert_if_in_span(graded.with_coordinates(part))
        })
    }

    /// The term whose index is lexicographically greatest.
    pub fn leading_term(&self) -> Result<Self> {
        let (index, c) = self.terms().next_back().ok_or_else(|| zero_has_no("leading term"))?;
        Ok(self.with_coordinates(Laurent::term(&index, c.clone())))
    }

    /// The indices, in increasing lexicographic order.
    pub fn support(&self) -> impl DoubleEndedIterator<Item = Exponents> + ExactSizeIterator {
        self.terms().map(|(index, _)| index)
    }

    /// The coefficients, in the order of [`support`](Self::support).
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = &R::Element> + ExactSizeIterator {
        self.coordinates.coefficients()
    }

    /// The polynomial with `x_{w(i)}` for each `x_i`, in monomials.
    pub fn permute(&self, w: &Permutation) -> Result<Self> {
        let (monomials, sources) = (self.expand()?, w.inverse());
        let moved = |v: Exponents| {
            let v = padded(v, w.size());
            let head = sources.one_line().iter().map(|&i| v[i - 1]);
            head.chain(v[w.size()..].iter().copied()).collect::<Exponents>()
        };
        budget::guard(|| {
            let terms = monomials.coordinates.terms().map(|(v, c)| (moved(v), c.clone()));
            let n = monomials.nb_variables.max(w.size());
            Ok(self.ring().monomial_basis().wrap(Laurent::from_terms(self.base(), terms), n))
        })
    }

    /// Whether it is symmetric in its [`nb_variables`](Self::nb_variables) variables.
    pub fn is_symmetric(&self) -> Result<bool> {
        let member = self.basis.family().member(self.base());
        let by_indices =
            || Ok(member.and_then(|member| member.is_symmetric(&self.coordinates, self.nb_variables)));
        if let Some(answer) = budget::guard(by_indices)? {
            return Ok(answer);
        }
        let monomials = self.expand()?;
        let f = &*monomials.coordinates;
        let is_fixed = |i| operator::apply(self.base(), Operator::Reflection, Root::type_a(i), f) == *f;
        budget::guard(|| Ok((1..monomials.nb_variables).all(is_fixed)))
    }
}
