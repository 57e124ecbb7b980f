//! Moving between the two orders of the alphabets, and bringing operands to a common one.

use polytower_rings::internal::Builder;
use polytower_rings::{Error, ErrorKind, Laurent, Result, Ring, budget};

use super::Element;
use crate::scalars::{Function, Scalar};
use crate::{Alphabet, NamedBasis};

impl Element {
    /// The same value with the other alphabet as the main one, each in the basis that it had.
    /// A basis that involves both alphabets becomes monomials.
    pub fn swap_coeffs_elements(&self) -> Result<Self> {
        let upright = if self.swapped { self.clone() } else { self.with_main(Alphabet::X)? };
        let mut flipped = upright.flipped()?;
        if flipped.is_coefficient() && flipped.involves(Alphabet::X) {
            // Methods must act on y now, and on a bare coefficient they would act on x.
            flipped.polynomial = flipped.polynomial.change_nb_variables(1)?;
        }
        Ok(Self { swapped: flipped.main == Alphabet::Y, ..flipped })
    }

    /// The same value with its coefficients in another basis of the other alphabet.
    pub fn change_coeffs_bases(&self, basis: &NamedBasis) -> Result<Self> {
        let this = self.in_context(&basis.extend(&self.context)?)?;
        if this.main == Alphabet::Y && !this.swapped {
            return this.convert(basis, Some(Alphabet::Y));
        }
        basis.in_ring(&this.context, this.main.other())?;
        let this = Self { inner: Some((basis.clone(), this.inner_nb_variables())), ..this };
        budget::guard(|| {
            this.polynomial.coordinates().coefficients().try_for_each(|c| this.inner_polynomial(c).map(drop))
        })?;
        Ok(this)
    }

    /// The same value with its coefficients written in the differences `y_{i+1} − y_i`.
    pub fn in_differences(&self) -> Result<Self> {
        let upright = if self.swapped { self.clone() } else { self.with_main(Alphabet::X)? };
        upright.change_coeffs_bases(&NamedBasis::builtin("Delta").unwrap_or_else(NamedBasis::monomials))
    }

    /// The number of the last letter of the other alphabet that occurs.
    pub(super) fn inner_letters(&self) -> usize {
        self.polynomial
            .coordinates()
            .coefficients()
            .flat_map(|c| self.scalars().letters(c))
            .max()
            .unwrap_or(0)
    }

    fn inner_nb_variables(&self) -> usize {
        self.inner_letters().max(self.inner.as_ref().map_or(0, |&(_, n)| n))
    }

    /// With its coefficients shown in a basis, all in one number of variables: some bases depend on it.
    pub(super) fn showing(self, inner: Option<(NamedBasis, usize)>) -> Self {
        let widened = |(basis, n): (NamedBasis, usize)| {
            let n = if basis.is_plain_monomials() { n } else { n.max(self.inner_letters()) };
            (basis, n)
        };
        Self { inner: inner.map(widened), ..self }
    }

    /// A coefficient as a polynomial in the other alphabet, in the basis chosen for it.
    pub(super) fn inner_polynomial(&self, c: &Scalar) -> Result<Self> {
        let other = self.main.other();
        let (basis, n) = self.coefficient_basis().unwrap_or((self.context.monomials(), 0));
        let monomials = self.transposed(&Laurent::constant(self.scalars(), c.clone()))?;
        Self::from_monomials(&self.context, other, monomials, n)?.converted(basis)
    }

    /// The monomials of the main alphabet and those of the other exchanged.
    fn transposed(&self, monomials: &Laurent<Scalar>) -> Result<Laurent<Scalar>> {
        let (own, other) = (self.scalars(), self.context.scalars(self.main.other()));
        let (field, parameters) = (other.field(), own.nb_parameters());
        let mut builder = Builder::default();
        for (v, c) in monomials.terms() {
            if own.letters(c)[1] > 0 {
                let (c, alphabet) = (own.expression(c).abridged(), self.main.other().name());
                let message =
                    format!("{c} is not a polynomial in {alphabet}: its denominator involves {alphabet}");
                return Err(Error::new(ErrorKind::NotDivisible, message));
            }
            // Both rings number their parameters first and their letters next, so denominators carry over.
            let c = own.function(c);
            let [_, inverse] = field.common_denominator([&*c].into_iter());
            let shift = [vec![0; parameters], v.to_vec()].concat();
            let mut parts: std::collections::BTreeMap<Vec<i32>, Builder<_>> = Default::default();
            for (mut exponents, n) in c.numerator().terms() {
                let letters = exponents.drain(parameters.min(exponents.len())..).collect();
                parts.entry(letters).or_default().push(&exponents, n.clone());
            }
            for (letters, part) in parts {
                let numerator = Function::from(part.finish(own.residues()).shifted(&shift));
                builder.push(&letters, other.scalar(field.mul(&numerator, &inverse)));
            }
        }
        Ok(builder.finish(other))
    }

    fn flipped(&self) -> Result<Self> {
        budget::guard(|| {
            let monomials = self.transposed(&self.polynomial.to_element()?)?;
            let flipped =
                Self::from_monomials(&self.context, self.main.other(), monomials, self.inner_nb_variables())?;
            let shown = self.inner.as_ref().filter(|(basis, _)| basis.name() != "Delta");
            let flipped = match shown.map(|(basis, _)| flipped.converted(basis)) {
                Some(Err(error)) if error.kind() != ErrorKind::NotInSpan => return Err(error),
                converted => converted.and_then(Result::ok).unwrap_or(flipped),
            };
            let kept = (!self.is_coefficient() && !self.basis.is_double())
                .then(|| (self.basis.clone(), self.polynomial.nb_variables()));
            Ok(Self { inner: kept, ..flipped })
        })
    }

    /// The same value with this main alphabet.
    pub fn with_main(&self, main: Alphabet) -> Result<Self> {
        if self.main == main { Ok(self.clone()) } else { self.flipped() }
    }

    /// What a method acts on: a bare coefficient that is a polynomial in the other alphabet counts as one.
    pub fn as_polynomial(&self) -> Result<Self> {
        let letters = self.polynomial.coordinates().as_constant().map(|c| self.scalars().letters(c));
        match letters {
            Some([(1..), 0]) if self.is_coefficient() => self.flipped(),
            _ => Ok(self.clone()),
        }
    }

    /// As [`as_polynomial`](Self::as_polynomial), for a method that reads the variables. A bare
    /// fraction in y is refused: it is no polynomial in y, and acting on x instead would mislead.
    pub(super) fn as_operand(&self) -> Result<Self> {
        match self.polynomial.coordinates().as_constant() {
            Some(c) if self.is_coefficient() && self.scalars().letters(c) != [0, 0] => self.flipped(),
            _ => Ok(self.clone()),
        }
    }

    /// Brings operands to one context and one main alphabet: y if one of them was swapped, or if x
    /// plays no part; x otherwise.
    pub(super) fn align(operands: &mut [Self]) -> Result<()> {
        let Some(first) = operands.first() else { return Ok(()) };
        if operands.iter().all(|f| f.context == first.context && f.main == first.main) {
            return Ok(());
        }
        let context =
            operands.iter().try_fold(first.context.clone(), |context, f| context.join(&f.context))?;
        for f in operands.iter_mut() {
            *f = f.in_context(&context)?;
        }
        let allows_y = |f: &Self| f.main == Alphabet::Y || (f.is_coefficient() && !f.involves(Alphabet::Y));
        let prefers_y = operands.iter().any(|f| f.swapped)
            || (operands.iter().any(|f| f.main == Alphabet::Y) && operands.iter().all(allows_y));
        let all_with = |main| operands.iter().map(|f| f.with_main(main)).collect::<Result<Vec<_>>>();
        let aligned = match prefers_y.then(|| all_with(Alphabet::Y)) {
            Some(Err(error)) if error.kind() != ErrorKind::NotDivisible => Err(error),
            Some(Ok(aligned)) => Ok(aligned),
            _ => all_with(Alphabet::X),
        };
        operands.clone_from_slice(&aligned?);
        Ok(())
    }

    /// How a result of these aligned operands is shown: an empty polynomial that stands for all of them.
    pub(super) fn template(operands: &[Self]) -> Option<Self> {
        let model = operands.iter().find(|f| !f.is_coefficient()).or(operands.first())?;
        let mut chosen = operands.iter().filter_map(|f| f.inner.as_ref());
        let inner = chosen.next().filter(|(basis, _)| {
            chosen.all(|(other, _)| other == basis)
                && operands.iter().all(|f| f.inner.is_some() || !f.involves(f.main.other()))
        });
        let n = operands.iter().filter_map(|f| f.inner.as_ref()).map(|&(_, n)| n).max().unwrap_or(0);
        let (swapped, inner) =
            (operands.iter().any(|f| f.swapped), inner.map(|(basis, _)| (basis.clone(), n)));
        Some(Self {
            swapped,
            inner,
            polynomial: model.polynomial.with_coordinates(Laurent::zero()),
            ..model.clone()
        })
    }
}
