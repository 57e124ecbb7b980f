//! A symmetric function in one basis.

mod arithmetic;
mod macdonald;
mod matrices;
mod operators;
mod plethysm;
mod polynomials;
mod positivity;

use std::fmt;
use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Expression, Notation, Result, Ring, budget};

use crate::classical::Classical;
use crate::conversion::Expansion;
use crate::families::Kind;
use crate::terms::{Terms, coefficient, mapped};
use crate::{ANY_LENGTH, Partition, SchurSum, SymmetricBasis, SymmetricFunctions};

/// A symmetric function in some basis. Clones are cheap.
///
/// Operands in one basis give a result in that basis, and so does a constant with a function. Other mixtures
/// give Schur functions. `==` compares values across bases.
///
/// # Panics
/// The operators do where their checked forms, such as [`try_mul`](Self::try_mul), return an error.
#[derive(Clone)]
pub struct SymmetricFunction<R: Ring> {
    basis: SymmetricBasis<R>,
    terms: Arc<Terms<R::Element>>,
}

impl<R: Ring> SymmetricFunction<R> {
    pub(crate) fn new(basis: SymmetricBasis<R>, terms: Terms<R::Element>) -> Self {
        Self { basis, terms: Arc::new(terms) }
    }

    pub(crate) fn relabelled(&self, basis: &SymmetricBasis<R>) -> Self {
        Self { basis: basis.clone(), terms: self.terms.clone() }
    }

    pub(crate) fn coordinates(&self) -> &Terms<R::Element> {
        &self.terms
    }

    fn base(&self) -> &R {
        self.basis.base()
    }

    fn classical(&self) -> Option<Classical> {
        if let Kind::Classical(basis) = self.basis.family().kind() { Some(basis) } else { None }
    }

    /// Its coordinates in a classical basis, with a scale. Those of power sums are its products with them.
    fn rewritten(&self, basis: Classical, rows: usize) -> Result<Expansion<R::Element>> {
        Ok(self.ring().rewritten(self.basis.expansion(&self.terms, rows)?, basis, rows))
    }

    /// Its coefficients in a classical basis.
    fn in_classical(&self, basis: Classical, rows: usize) -> Result<Terms<R::Element>> {
        self.ring().coordinates(self.basis.expansion(&self.terms, rows)?, basis, rows)
    }

    /// `scale` times a sum of Schur functions, in the basis of this function.
    fn like(&self, terms: Terms<R::Element>, scale: R::Element) -> Result<Self> {
        self.basis.collect(Expansion { basis: Classical::Schur, terms, scale }, ANY_LENGTH)
    }

    fn filtered(&self, keep: impl Fn(&Partition) -> bool) -> Self {
        self.basis.wrap(self.terms.iter().filter(|(shape, _)| keep(shape)).cloned().into_vec())
    }

    /// Its basis.
    pub fn basis(&self) -> &SymmetricBasis<R> {
        &self.basis
    }

    /// Its ring.
    pub fn ring(&self) -> &SymmetricFunctions<R> {
        self.basis.ring()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether it has no terms.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// The partitions with their coefficients, by degree and then in lexicographic order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Partition, &R::Element)> + ExactSizeIterator {
        self.terms.iter().map(|(shape, c)| (shape, c))
    }

    /// The coefficient of the element with this index.
    pub fn coefficient(&self, index: impl AsRef<[i32]>) -> Result<R::Element> {
        Ok(coefficient(&self.terms, &Partition::new(index)?).cloned().unwrap_or_else(|| self.base().zero()))
    }

    /// Its value, if it has no term of positive degree.
    pub fn as_constant(&self) -> Option<R::Element> {
        match &self.terms[..] {
            [] => Some(self.base().zero()),
            [(shape, c)] if shape.is_empty() => Some(c.clone()),
            _ => None,
        }
    }

    /// The greatest degree of a term. That of 0 is an error.
    pub fn degree(&self) -> Result<usize> {
        self.terms.last().map(|(shape, _)| shape.size()).ok_or_else(|| Error::invalid("0 has no degree"))
    }

    /// The terms of degree `d`.
    #[must_use]
    pub fn homogeneous_component(&self, d: usize) -> Self {
        self.filtered(|shape| shape.size() == d)
    }

    /// The terms of degree below `d`.
    #[must_use]
    pub fn truncate(&self, d: usize) -> Self {
        self.filtered(|shape| shape.size() < d)
    }

    /// The last term. That of 0 is an error.
    pub fn leading_term(&self) -> Result<Self> {
        let last = self.terms.last().ok_or_else(|| Error::invalid("0 has no leading term"))?;
        Ok(self.basis.wrap(vec![last.clone()]))
    }

    /// The function with the image of each coefficient at the same index of `basis`, over any ring.
    pub fn map_coefficients<S: Ring>(
        &self,
        basis: &SymmetricBasis<S>,
        image: impl Fn(&R::Element) -> Result<S::Element>,
    ) -> Result<SymmetricFunction<S>> {
        let term = |shape: &Partition, c: &R::Element| basis.require_element(shape).and_then(|()| image(c));
        budget::guard(|| Ok(basis.wrap(mapped(basis.base(), &self.terms, &term)?)))
    }

    /// It as an element of its ring, to be a coefficient of something else.
    pub fn to_element(&self) -> Result<SchurSum<R::Element>> {
        budget::guard(|| self.in_classical(Classical::Schur, ANY_LENGTH).map(SchurSum))
    }

    /// How it is written.
    ///
    /// # Panics
    /// As the methods of [`Ring`] do.
    pub fn expression(&self) -> Expression {
        let label = self.basis.label();
        let term = |(shape, c): (&Partition, _)| {
            budget::spend(8 + shape.len());
            self.base().expression(c) * Expression::labelled(label.clone(), &shape.index(), false)
        };
        Expression::sum(self.terms().map(term))
    }

    /// It as LaTeX, for math mode.
    pub fn latex(&self) -> Result<String> {
        budget::guard(|| Ok(self.expression().to_notation(Notation::Latex)))
    }
}

impl<R: Ring> fmt::Display for SymmetricFunction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expression().fmt(f)
    }
}

impl<R: Ring> fmt::Debug for SymmetricFunction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
