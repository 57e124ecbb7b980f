//! A symmetric function, over a ring chosen at run time.

mod basis;
mod operators;
mod positivity;

pub use basis::NamedSymmetricBasis;
pub(crate) use operators::MacdonaldOperator;
use polytower_bases::internal::FamilyEntry;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, Expression, Result, Ring, Tower, budget};
use polytower_symmetric::{Partition, SymmetricFamily, SymmetricFunction};

use crate::{Alphabet, Context, Element};
use polytower_scalars::{Scalar, Scalars};

type Function = SymmetricFunction<Scalars>;

/// A symmetric function in some basis. Its coefficients are rational functions of the parameters and of every
/// alphabet, x included. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Symmetric {
    context: Context,
    basis: NamedSymmetricBasis,
    function: Function,
}

// These can fail, so they cannot be the operator traits.
#[allow(clippy::should_implement_trait)]
impl Symmetric {
    pub(crate) fn new(context: &Context, basis: &NamedSymmetricBasis, function: Function) -> Result<Self> {
        let scalars = context.scalars(Alphabet::Absent);
        if context.ground().is_over_integers()
            && let Some((_, fraction)) = function.terms().find(|(_, c)| !scalars.is_integral(c))
        {
            let (name, fraction) = (basis.name(), scalars.expression(fraction).abridged());
            let message = format!(
                "the basis {name} needs a denominator here, and the division is not exact over ZZ: the result \
                 has the coefficient {fraction}; work over QQ"
            );
            return Err(Error::new(ErrorKind::NotDivisible, message));
        }
        Ok(Self { context: context.clone(), basis: basis.clone(), function })
    }

    /// The element of a basis with this index.
    pub fn basis_element(context: &Context, basis: &NamedSymmetricBasis, index: &[i32]) -> Result<Self> {
        let context = basis.extend(context)?;
        Self::new(&context, basis, basis.in_ring(&context)?.at(index)?)
    }

    /// The sum of some elements of a basis, each with a coefficient.
    pub fn from_terms(
        context: &Context,
        basis: &NamedSymmetricBasis,
        terms: &[(Vec<i32>, Element)],
    ) -> Result<Self> {
        let context = basis
            .extend(&terms.iter().try_fold(context.clone(), |context, (_, c)| context.join(c.context()))?)?;
        let terms: Result<Vec<_>> =
            terms.iter().map(|(index, c)| Ok((index, c.to_whole_scalar(&context)?))).try_into_vec();
        Self::new(&context, basis, basis.in_ring(&context)?.sum_of_terms(terms?)?)
    }

    /// Any value as a coefficient, of the empty partition.
    pub fn constant(c: &Element) -> Result<Self> {
        Self::from_terms(c.context(), &NamedSymmetricBasis::schur(), &[(Vec::new(), c.clone())])
    }

    /// A polynomial that is symmetric in its main alphabet.
    pub fn from_polynomial(f: &Element, basis: &NamedSymmetricBasis) -> Result<Self> {
        let f = f.as_polynomial()?;
        let f = if f.main_alphabet() == Alphabet::Absent { f.with_main(Alphabet::X)? } else { f };
        let context = basis.extend(f.context())?;
        let (f, basis_there) = (f.in_context(&context)?, basis.in_ring(&context)?);
        budget::guard(|| {
            let (own, whole) = (f.scalars(), context.scalars(Alphabet::Absent));
            let (f, monomials) = (f.polynomial(), context.monomials(Alphabet::Absent));
            // A basis that is free of parameters moves with the coefficients, and may spare the expansion.
            let is_plain = |entry: &&FamilyEntry| entry.parameters.is_empty() && entry.sequence.is_none();
            let (terms, source) = match f.basis().entry().filter(is_plain) {
                Some(entry) if f.basis().second_alphabet().is_none() => {
                    (f.coordinates().clone(), entry.basis(monomials.ring(), &[], "")?)
                }
                _ => (f.to_element()?, monomials.clone()),
            };
            let polynomial =
                source.wrap(terms.try_map(whole, |c| renumbered(own, c, whole))?, f.nb_variables());
            Self::new(&context, basis, basis_there.convert_polynomial(&polynomial)?)
        })
    }

    /// The ring of its coefficients.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// Its basis.
    pub fn basis(&self) -> &NamedSymmetricBasis {
        &self.basis
    }

    pub(crate) fn function(&self) -> &Function {
        &self.function
    }

    pub(crate) fn scalars(&self) -> &Scalars {
        self.context.scalars(Alphabet::Absent)
    }

    /// The number of terms.
    pub fn nb_terms(&self) -> usize {
        self.function.len()
    }

    /// The partitions with their coefficients, by degree and then in lexicographic order.
    pub fn terms(&self) -> Result<Vec<(Vec<i32>, Element)>> {
        self.function
            .terms()
            .map(|(shape, c)| Ok((shape.index(), self.scalar_element(c.clone())?)))
            .try_into_vec()
    }

    pub(crate) fn scalar_element(&self, c: Scalar) -> Result<Element> {
        Element::from_whole_scalar(&self.context, c)
    }

    /// How it is written. A coefficient that divides by x would not read back by itself, so the denominator is
    /// then a common one.
    pub fn expression(&self) -> Result<Expression> {
        let (scalars, coefficients) = (self.scalars(), || self.function.terms().map(|(_, c)| c));
        budget::guard(|| {
            if coefficients().all(|c| scalars.letters(c, Some(Alphabet::X.name()))[1] == 0) {
                return Ok(self.function.expression());
            }
            let [common, _] = scalars.common_denominator(coefficients());
            Ok(self.function.scale(&common)?.expression() / scalars.expression(&common))
        })
    }

    /// Each partition with its written coefficient, in order.
    pub fn written_terms(&self) -> Result<Vec<(&Partition, Expression)>> {
        budget::guard(|| {
            Ok(self.function.terms().map(|(shape, c)| (shape, self.scalars().expression(c))).into_vec())
        })
    }

    /// The same value in a context that has all of its parameters and alphabets.
    pub fn in_context(&self, context: &Context) -> Result<Self> {
        if self.context == *context {
            return Ok(self.clone());
        }
        let context = self.basis.extend(context)?;
        let (basis, target) = (self.basis.in_ring(&context)?, context.scalars(Alphabet::Absent));
        Self::new(
            &context,
            &self.basis,
            self.function.map_coefficients(&basis, |c| renumbered(self.scalars(), c, target))?,
        )
    }

    /// The same value in another basis.
    pub fn convert(&self, basis: &NamedSymmetricBasis) -> Result<Self> {
        let this = self.in_context(&basis.extend(&self.context)?)?;
        Self::new(&this.context, basis, basis.in_ring(&this.context)?.convert(&this.function)?)
    }

    /// The same value in Schur functions.
    pub fn in_schur(&self) -> Result<Self> {
        self.convert(&self.basis.sibling(SymmetricFamily::Schur))
    }

    /// The operands in one context.
    fn aligned(operands: &[&Self]) -> Result<Vec<Self>> {
        let context =
            operands.iter().try_fold(operands[0].context.clone(), |context, f| context.join(&f.context))?;
        operands.iter().map(|f| f.in_context(&context)).try_into_vec()
    }

    /// A result that is in the basis of one of the operands, or else in Schur functions. There must be one.
    fn combine(operands: &[&Self], operation: impl FnOnce(&[Function]) -> Result<Function>) -> Result<Self> {
        let operands = Self::aligned(operands)?;
        let result = operation(&operands.iter().map(|f| f.function.clone()).into_vec())?;
        let model = operands.iter().find(|f| f.function.basis() == result.basis());
        let basis =
            model.map_or_else(|| operands[0].basis.sibling(SymmetricFamily::Schur), |f| f.basis.clone());
        Self::new(&operands[0].context, &basis, result)
    }

    /// Another function of the same basis.
    pub(crate) fn map(&self, operation: impl FnOnce(&Function) -> Result<Function>) -> Result<Self> {
        Self::new(&self.context, &self.basis, operation(&self.function)?)
    }

    /// The sum of this and of many others.
    pub fn plus(&self, others: &[Self]) -> Result<Self> {
        Self::combine(&[self].into_iter().chain(others).into_vec(), |f| f[0].basis().sum(f))
    }

    /// `-self`.
    pub fn neg(&self) -> Result<Self> {
        self.map(|f| f.scale(&self.scalars().int(-1)))
    }

    /// `self * other`.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        Self::combine(&[self, other], |f| f[0].try_mul(&f[1]))
    }

    /// `self / other`, where the division is exact.
    pub fn div(&self, other: &Self) -> Result<Self> {
        Self::combine(&[self, other], |f| f[0].try_div(&f[1]))
    }

    /// This to the power `exponent`.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        self.map(|f| f.pow(exponent))
    }

    /// Whether the two have the same value, whatever their bases.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        let operands = Self::aligned(&[self, other])?;
        operands[0].function.try_eq(&operands[1].function)
    }
}

/// A scalar in a ring that has the same names at other places.
fn renumbered(source: &Scalars, c: &Scalar, target: &Scalars) -> Result<Scalar> {
    let (own, other) = (source.domain().parameters(), target.domain().parameters());
    if source.ground() == target.ground() && other.starts_with(own) && source.letters(c, None) == [0, 0] {
        return Ok(c.clone());
    }
    source.map_to(c, target, &|name| {
        target.generator(name).ok_or_else(|| Error::invalid(format!("the ring has no parameter `{name}`")))
    })
}
