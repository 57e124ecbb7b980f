//! Arithmetic across rings, bases and alphabets.

use itertools::Itertools;
use polytower_bases::Polynomial;
use polytower_rings::internal::IntoVec;
use polytower_rings::{ErrorKind, Result, budget, determinant};

use super::{Element, Stored};
use crate::{Alphabet, Context};
use polytower_scalars::Scalars;

// These can fail, so they cannot be the operator traits.
#[allow(clippy::should_implement_trait)]
impl Element {
    /// Aligns the operands, and gives `operation` their polynomials, with a template for showing its result.
    pub(super) fn aligned<T>(
        context: &Context,
        mut operands: Vec<Self>,
        operation: impl FnOnce(&Self, Vec<Polynomial<Scalars>>) -> Result<T>,
    ) -> Result<T> {
        budget::guard(|| {
            Self::align(&mut operands)?;
            let template =
                Self::template(&operands)?.map_or_else(|| Self::integer(context, &0.into()), Ok)?;
            operation(&template, operands.into_iter().map(|f| f.polynomial).into_vec())
        })
    }

    /// Shows the result of `operation` as its operands are shown.
    fn combine(
        context: &Context,
        operands: Vec<Self>,
        operation: impl FnOnce(&Self, Vec<Polynomial<Scalars>>) -> Result<Polynomial<Scalars>>,
    ) -> Result<Self> {
        let anchors = budget::guard(|| {
            Ok(operands.iter().filter(|f| f.is_anchored()).map(|f| f.main).dedup().into_vec())
        })?;
        Self::aligned(context, operands, |template, polynomials| {
            template
                .with(operation(template, polynomials)?)?
                .anchored(anchors.contains(&template.main))
                .settled()
        })
    }

    /// As [`combine`](Self::combine), for work that may need more parameters than its operands.
    pub(super) fn combine_with_room(
        context: &Context,
        operands: Vec<Self>,
        operation: &dyn Fn(&Self, Vec<Stored>) -> Result<Stored>,
    ) -> Result<Self> {
        Self::with_room(operands, &|operands| Self::combine(context, operands, operation))
    }

    /// The sum of many values, in n log n time. `context` is that of the empty sum.
    pub fn sum(context: &Context, summands: Vec<Self>) -> Result<Self> {
        Self::combine(context, summands, |template, summands| template.polynomial.basis().sum(summands))
    }

    /// `self + other`.
    pub fn add(&self, other: &Self) -> Result<Self> {
        Self::sum(&self.context, vec![self.clone(), other.clone()])
    }

    /// `-self`.
    pub fn neg(&self) -> Result<Self> {
        budget::guard(|| self.with(-&self.polynomial))
    }

    /// `self - other`.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg()?)
    }

    /// `self * other`.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        if !(self.is_plain() && other.is_plain() && self.context == other.context) {
            return self.aligned_product(other);
        }
        let model = if self.is_coefficient() && !other.is_coefficient() { other } else { self };
        budget::guard(|| {
            let product = model.with(self.polynomial.try_mul(&other.polynomial)?)?;
            Ok(product.anchored(self.is_anchored() || other.is_anchored()))
        })
    }

    /// Whether it needs no aligning: a polynomial in x, shown as it is held. Most factors of a long input are.
    fn is_plain(&self) -> bool {
        self.main == Alphabet::X && !self.swapped && self.inner.is_empty() && self.basis.sequence().is_none()
    }

    fn aligned_product(&self, other: &Self) -> Result<Self> {
        Self::combine_with_room(&self.context, vec![self.clone(), other.clone()], &|_, f| f[0].try_mul(&f[1]))
    }

    /// `self / other`, where `other` is free of the main alphabet or divides exactly.
    pub fn div(&self, other: &Self) -> Result<Self> {
        let divide = |a: Self, b: Self| Self::combine(&self.context, vec![a, b], |_, f| f[0].try_div(&f[1]));
        let as_coefficients = || divide(self.with_main(Alphabet::X)?, other.with_main(Alphabet::X)?);
        or_as_coefficients(&[self, other], divide(self.clone(), other.clone()), as_coefficients)
    }

    /// `self / other`, whatever variables `other` has. It is a polynomial if the division is exact.
    pub fn fraction(&self, other: &Self) -> Result<Self> {
        self.with_main(Alphabet::Absent)?.div(other)
    }

    /// This to the power `exponent`.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let raise = |f: &Self| budget::guard(|| f.with(f.polynomial.pow(exponent)?)?.settled());
        let power = Self::with_room(vec![self.clone()], &|f| raise(&f[0]));
        or_as_coefficients(&[self], power, || raise(&self.with_main(Alphabet::X)?))
    }

    /// Whether the two have the same value, whatever their bases.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        budget::guard(|| {
            let mut operands = [self.clone(), other.clone()];
            match Self::align(&mut operands) {
                // One divides by a polynomial in x and the other by one in y.
                Err(error) if error.kind() == ErrorKind::NotDivisible => Ok(false),
                aligned => aligned.and_then(|()| operands[0].polynomial.try_eq(&operands[1].polynomial)),
            }
        })
    }

    /// The coefficient at `index` of `self * other`, without keeping the whole product.
    pub fn product_coefficient(&self, other: &Self, index: &[i32]) -> Result<Self> {
        Self::with_room(vec![self.clone(), other.clone()], &|operands| {
            Self::aligned(&self.context, operands, |template, f| {
                template.with(template.polynomial.ring().constant(f[0].product_coefficient(&f[1], index)?))
            })
        })
    }

    /// The determinant of a square matrix, given by its rows. `context` is that of the empty matrix.
    pub fn determinant(context: &Context, rows: &[Vec<Self>]) -> Result<Self> {
        Self::combine_with_room(context, rows.concat(), &|template, entries| {
            let zero = template
                .polynomial
                .basis()
                .sum(entries.iter().map(|f| f.with_coordinates(Default::default())))?;
            let mut entries = entries.iter().map(Polynomial::to_element);
            let matrix: Result<Vec<_>> =
                rows.iter().map(|row| entries.by_ref().take(row.len()).try_into_vec()).try_into_vec();
            let monomials =
                zero.ring().monomial_basis().wrap(determinant(zero.ring(), &matrix?)?, zero.nb_variables());
            zero.basis().convert(&monomials)
        })
    }
}

/// What is no polynomial in y may still be a coefficient.
fn or_as_coefficients(
    operands: &[&Element],
    outcome: Result<Element>,
    as_coefficients: impl FnOnce() -> Result<Element>,
) -> Result<Element> {
    let is_free_of_x = operands.iter().any(|f| f.main != Alphabet::X) && !operands.iter().any(|f| f.swapped);
    match outcome {
        Err(error)
            if is_free_of_x && matches!(error.kind(), ErrorKind::NotDivisible | ErrorKind::NotInSpan) =>
        {
            as_coefficients()
        }
        outcome => outcome,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ground, NamedBasis};

    #[test]
    fn plain_products_are_the_aligned_ones() -> Result<()> {
        for ground in [Ground::Integers, Ground::Rationals] {
            let context = Context::new(ground, ["q"])?;
            let [x, y, q] = ["x2", "y1", "q"].map(|name| Element::generator(&context, name).unwrap());
            let in_basis = |name, index| {
                Element::basis_element(&context, &NamedBasis::builtin(name).unwrap(), Alphabet::X, index)
            };
            let mut samples = vec![
                Element::integer(&context, &0.into())?,
                x.pow(-1)?.mul(&y)?,
                x.mul(&y)?.div(&x)?,
                y.with_main(Alphabet::X)?,
                x,
                q,
            ];
            samples.extend([
                in_basis("Y", &[0, 1])?,
                in_basis("Y", &[])?,
                in_basis("YY", &[1])?,
                in_basis("K", &[0, 2])?,
                in_basis("xB", &[1])?,
            ]);
            assert!(samples.iter().filter(|f| f.is_plain()).count() >= 8);
            for (a, b) in samples.iter().cartesian_product(&samples) {
                assert_eq!(format!("{:?}", a.mul(b)), format!("{:?}", a.aligned_product(b)));
            }
        }
        Ok(())
    }
}
