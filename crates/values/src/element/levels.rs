//! Which alphabet is the main one, and the bases that the others are shown in.

use polytower_bases::internal::Role;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, budget};

use super::{Element, NamedBasis};
use crate::Alphabet;
use polytower_scalars::Scalar;

/// How one alphabet of the coefficients is shown. They are stored as monomials all the same.
#[derive(Clone, Debug)]
pub struct Level {
    /// The alphabet.
    pub alphabet: Alphabet,
    /// Its basis.
    pub basis: NamedBasis,
    /// Its least number of variables.
    pub nb_variables: usize,
}

impl Level {
    /// Whether it is written with this alphabet.
    pub(super) fn is_in(&self, alphabet: Alphabet) -> bool {
        self.alphabet == alphabet
            || self.basis.second_alphabet() == Some(alphabet)
            || self.basis.parameter_values().iter().any(|value| value.involves(alphabet))
    }
}

impl Element {
    /// The same value with another alphabet as the main one, each in the basis that it had. With none given,
    /// x and y are exchanged. A basis that involves two alphabets becomes monomials.
    pub fn swap_coeffs_elements(&self, alphabet: Option<Alphabet>) -> Result<Self> {
        let main = alphabet.unwrap_or(if self.swapped { Alphabet::X } else { Alphabet::Y });
        let mut flipped = self.upright()?.with_main(main)?;
        if main != Alphabet::X && flipped.is_coefficient() && flipped.alphabets().next().is_some() {
            // `x2*y[0]` shows which alphabet is the main one.
            flipped = flipped.with(flipped.polynomial.change_nb_variables(1)?)?;
        }
        let flipped = flipped.anchored(main != Alphabet::X);
        Ok(Self { swapped: main != Alphabet::X, ..flipped })
    }

    /// With x as its main alphabet, unless another was chosen.
    pub(super) fn upright(&self) -> Result<Self> {
        if self.swapped { Ok(self.clone()) } else { self.with_main(Alphabet::X) }
    }

    /// The alphabet that is meant by its coefficients, when none is named.
    fn first_inner_alphabet(&self) -> Alphabet {
        let usual = if self.main == Alphabet::X { Alphabet::Y } else { Alphabet::X };
        match self.context.alphabets().len() {
            2 => usual,
            _ => self.alphabets().find(|&alphabet| alphabet != self.main).unwrap_or(usual),
        }
    }

    /// The same value with one alphabet of its coefficients in another basis.
    pub fn change_coeffs_bases(&self, basis: &NamedBasis, alphabet: Option<Alphabet>) -> Result<Self> {
        let this = self.in_context(&basis.extend(&self.context)?.with_alphabets(alphabet)?)?;
        let named = alphabet.filter(|&alphabet| alphabet != this.main);
        if this.main != Alphabet::X && !this.swapped {
            // All of it is a coefficient, to polynomials in x.
            let alphabet = alphabet.unwrap_or(this.main);
            if alphabet <= this.main {
                return this.convert(basis, Some(alphabet));
            }
        }
        let alphabet = named.unwrap_or_else(|| this.first_inner_alphabet());
        basis.in_ring(&this.context, alphabet)?;
        let nb_variables =
            this.level(alphabet).map_or(0, |level| level.nb_variables).max(this.nb_letters(alphabet));
        let level = Level { alphabet, basis: basis.clone(), nb_variables };
        budget::guard(|| {
            this.polynomial
                .coordinates()
                .coefficients()
                .try_for_each(|c| this.coefficient_at(&level, c).map(drop))
        })?;
        Ok(this.with_level(level))
    }

    /// The same value with its coefficients written in the differences `y_{i+1} − y_i`, or in those of another alphabet.
    pub fn in_differences(&self, alphabet: Option<Alphabet>) -> Result<Self> {
        let differences = NamedBasis::builtin("Delta").unwrap_or_else(NamedBasis::monomials);
        let upright = self.upright()?;
        if alphabet == Some(upright.main) {
            return Err(Error::invalid(format!(
                "{} is the main alphabet, and not that of the coefficients",
                upright.main
            )));
        }
        upright.change_coeffs_bases(&differences, alphabet)
    }

    pub(super) fn level(&self, alphabet: Alphabet) -> Option<&Level> {
        self.inner.iter().find(|level| level.alphabet == alphabet)
    }

    fn with_level(mut self, level: Level) -> Self {
        self.inner.retain(|own| own.alphabet != level.alphabet);
        self.inner.insert(self.inner.partition_point(|own| own.alphabet < level.alphabet), level);
        self
    }

    /// The number of the last letter of an inner alphabet that occurs.
    pub(crate) fn nb_letters(&self, alphabet: Alphabet) -> usize {
        let coefficients = self.polynomial.coordinates().coefficients();
        coefficients.flat_map(|c| self.scalars().letters(c, Some(alphabet.name()))).max().unwrap_or(0)
    }

    /// With its coefficients shown in these bases, each in one number of variables: some bases depend on it.
    pub(crate) fn showing(self, mut inner: Vec<Level>) -> Self {
        for level in inner.iter_mut().filter(|level| !level.basis.is_plain_monomials()) {
            level.nb_variables = level.nb_variables.max(self.nb_letters(level.alphabet));
        }
        Self { inner, ..self }
    }

    /// As a value that was swapped on purpose, if `swapped` says so.
    pub(crate) fn marked(self, swapped: bool) -> Self {
        Self { swapped: self.swapped || swapped, ..self }
    }

    /// A coefficient as a polynomial in the alphabet of a level, in its basis, with the later levels inside it.
    pub(super) fn coefficient_at(&self, level: &Level, c: &Scalar) -> Result<Self> {
        let (constant, monomials) =
            (self.polynomial.ring().constant(c.clone()), self.context.monomials(level.alphabet));
        let polynomial = constant.exchanged(monomials, level.nb_variables)?;
        let shown =
            Self::from_polynomial(&self.context, level.alphabet, &NamedBasis::monomials(), polynomial)?;
        let later = self.inner.iter().filter(|own| own.alphabet > level.alphabet);
        Ok(Self { inner: later.cloned().into_vec(), ..shown.in_own_alphabet(&level.basis)? })
    }

    /// The same value with this main alphabet.
    pub fn with_main(&self, main: Alphabet) -> Result<Self> {
        if self.main == main {
            return Ok(self.clone());
        }
        let this = self.in_context(&self.context.with_alphabets([main])?)?;
        budget::guard(|| {
            let (context, level, monomials) = (&this.context, this.level(main), NamedBasis::monomials());
            let shown = level.map(|level| &level.basis).filter(|basis| !basis.has_role(Role::Coefficients));
            let wanted = shown.unwrap_or(&monomials).in_ring(context, main)?;
            // A letter of the coefficients counts even if it cancels when a double basis is expanded.
            let n = level.map_or(0, |level| level.nb_variables).max(this.nb_letters(main));
            let polynomial = this.polynomial.exchanged(&wanted, n)?;
            let basis = shown.filter(|_| *polynomial.basis() == wanted).unwrap_or(&monomials);
            let inner = this.inner.iter().filter(|level| level.alphabet != main).cloned().into_vec();
            let flipped = Self { inner, ..Self::from_polynomial(context, main, basis, polynomial)? };
            if this.is_coefficient() || this.basis.is_double() {
                return Ok(flipped);
            }
            let nb_variables = this.polynomial.nb_variables();
            Ok(flipped.with_level(Level { alphabet: this.main, basis: this.basis.clone(), nb_variables }))
        })
    }
}
