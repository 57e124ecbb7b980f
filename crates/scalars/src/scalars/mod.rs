//! The coefficients of run-time values: rational functions over a ground, in its parameters and in all
//! alphabets but the main one.
//!
//! A scalar is held in the least ring that has it. So integer work never pays for fractions, and work that
//! is free of the generators of the ground never pays for them.

mod holders;
mod packed;
mod residues;
mod ring;
mod terms;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

pub use holders::{gathered, scattered};
use itertools::Itertools;
use polytower_rings::internal::{IntoVec, Number, Numbers};
use polytower_rings::{
    Fraction, FractionField, Integer, Laurent, LaurentRing, QuotientRing, Rational, Residue, Result,
};
pub use residues::Residues;

use crate::{Alphabet, Ground};

type Function = Fraction<Laurent<Integer>>;

/// An element of [`Scalars`].
#[derive(Debug)]
pub enum Scalar {
    /// In GF(p), the least residue.
    Number(Rational),
    /// Never a constant, and free of the generators of the ground.
    Function(Arc<Function>),
    /// A function in less memory, in characteristic 0.
    Packed(Arc<packed::PackedFunction>),
    /// It involves a generator of the ground.
    Algebraic(Arc<Algebraic>),
}

impl Clone for Scalar {
    /// Most scalars are integers of one word, which stay in registers this way.
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn deeply(c: &Scalar) -> Scalar {
            match c {
                Scalar::Number(r) => Scalar::Number(r.clone()),
                Scalar::Function(f) => Scalar::Function(f.clone()),
                Scalar::Packed(f) => Scalar::Packed(f.clone()),
                Scalar::Algebraic(a) => Scalar::Algebraic(a.clone()),
            }
        }
        let word = if let Self::Number(r) = self { r.as_integer().and_then(Integer::to_i64) } else { None };
        word.map_or_else(|| deeply(self), |n| Self::Number(Integer::from(n).into()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Algebraic {
    Fraction(Fraction<Laurent<Number>>),
    Residue(Residue<Scalar>),
}

/// The ring of the algebraic scalars.
#[derive(Debug)]
enum Extension {
    /// Over a field, fractions have lowest terms.
    Field(FractionField<LaurentRing<Numbers>>),
    /// With zero divisors they have none, so the last quotient is taken of the scalars below it.
    Algebra(QuotientRing<Scalars>),
}

/// The rational functions over a ground.
#[derive(Clone, Debug)]
pub struct Scalars {
    residues: Residues,
    /// Its variables are the generators of the ground, the parameters and the letters. No function has the
    /// generators, but every scalar is a quotient of two polynomials in all of these.
    field: Arc<FractionField<LaurentRing<Residues>>>,
    nb_generators: usize,
    extension: Option<Arc<(Ground, Extension)>>,
}

impl Scalars {
    /// The ring in these parameters and in the letters of these alphabets.
    pub fn new(ground: &Ground, parameters: &[String], alphabets: &[Alphabet]) -> Result<Self> {
        let residues =
            Residues(if let Ground::Prime(field) = ground.foot() { Some(field.clone()) } else { None });
        let (generators, alphabets) = (ground.generators(), alphabets.iter().map(Alphabet::name).into_vec());
        let names = generators.iter().copied().chain(parameters.iter().map(String::as_str));
        let domain = LaurentRing::new(residues.clone(), names)?.with_alphabets(&alphabets)?;
        let field = Arc::new(FractionField::new(domain));
        let plain = Self { residues, field, nb_generators: generators.len(), extension: None };
        plain.extended(&ground.over_rationals(), parameters, &alphabets)
    }

    fn extended(self, ground: &Ground, parameters: &[String], alphabets: &[&str]) -> Result<Self> {
        let Ground::Quotient(quotient) = ground else { return Ok(self) };
        let extension = match &quotient.field {
            Some(numbers) => {
                let domain = LaurentRing::new(numbers.clone(), parameters)?.with_alphabets(alphabets)?;
                Extension::Field(FractionField::new(domain))
            }
            None => {
                let base = self.clone().extended(&quotient.base, parameters, alphabets)?;
                let modulus = quotient.modulus.iter().map(|c| base.rational_polynomial(c)).try_into_vec()?;
                Extension::Algebra(QuotientRing::new(base, &quotient.name, modulus)?)
            }
        };
        Ok(Self { extension: Some(Arc::new((ground.clone(), extension))), ..self })
    }

    /// The polynomials that numerators and denominators are, which number and name the variables.
    pub fn domain(&self) -> &LaurentRing<Residues> {
        self.field.domain()
    }

    /// The coefficients of those polynomials.
    pub fn residues(&self) -> &Residues {
        &self.residues
    }

    /// How many of their variables, from the first, are generators of the ground.
    pub fn nb_generators(&self) -> usize {
        self.nb_generators
    }

    fn extension(&self) -> Option<&Extension> {
        self.extension.as_deref().map(|(_, extension)| extension)
    }

    /// The ground, with Q in place of Z.
    pub fn ground(&self) -> Ground {
        match (self.extension.as_deref(), &self.residues.0) {
            (Some((ground, _)), _) => ground.clone(),
            (None, field) => field.clone().map_or(Ground::Rationals, Ground::Prime),
        }
    }
}

impl Scalar {
    fn as_number(&self) -> Option<&Rational> {
        if let Self::Number(r) = self { Some(r) } else { None }
    }

    fn as_integer(&self) -> Option<&Integer> {
        self.as_number()?.as_integer()
    }

    fn is_algebraic(&self) -> bool {
        matches!(self, Self::Algebraic(_))
    }
}

impl PartialEq for Scalars {
    fn eq(&self, other: &Self) -> bool {
        let same_ground =
            || (self.extension.is_none() && other.extension.is_none()) || self.ground() == other.ground();
        (Arc::ptr_eq(&self.field, &other.field) || self.field == other.field) && same_ground()
    }
}

impl fmt::Display for Scalars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parameters, alphabets) =
            (&self.domain().parameters()[self.nb_generators..], self.domain().alphabets());
        write!(f, "{}({})", self.ground(), parameters.iter().chain(alphabets).join(", "))
    }
}
