//! Values as quotients of polynomials on one level, where parameters count as variables.

use std::borrow::Cow;
use std::collections::BTreeSet;

use itertools::Itertools;
use polytower_rings::internal::{Builder, IntoVec, OrderedMap};
use polytower_rings::{Exponents, Integer, Laurent, QQ, Rational, Result, Ring, ZZ, budget};

use super::Element;
use crate::{Alphabet, Context};
use polytower_scalars::Scalar;

/// Where a variable of the one level comes from. They are numbered in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Variable {
    /// A generator of the ground or a parameter, by its number in the coefficients.
    Parameter(usize),
    Main(usize),
    /// By its alphabet, then its number in the coefficients.
    Inner(usize, usize),
}

/// The variables that occur in some values, after all the generators of the ground.
pub(super) struct Flattening {
    pub(super) context: Context,
    pub(super) main: Alphabet,
    variables: Vec<Variable>,
}

/// A numerator and a denominator with no common factor. Exponents may be negative.
pub(super) type Sides = [Laurent<Integer>; 2];

impl Flattening {
    /// For values of one context and one main alphabet.
    pub(super) fn of<const N: usize>(values: [&Element; N]) -> Result<(Self, [Sides; N])> {
        let (context, main, scalars) = (values[0].context.clone(), values[0].main, values[0].scalars());
        let of_coefficient = |variable| match scalars.domain().letter_at(variable) {
            Some((alphabet, _)) => Variable::Inner(alphabet, variable),
            None => Variable::Parameter(variable),
        };
        let mut occurring = BTreeSet::new();
        occurring.extend((0..scalars.nb_generators()).map(Variable::Parameter));
        let mut cleared = [(); N].map(|()| [Laurent::zero(), Laurent::zero()]);
        for (value, sides) in values.into_iter().zip(&mut cleared) {
            let monomials = value.polynomial.to_element()?;
            let [common, _] = scalars.common_denominator(monomials.coefficients());
            let numerator =
                if scalars.is_one(&common) { monomials } else { monomials.scale(scalars, &common) };
            *sides = [numerator, Laurent::constant(scalars, common)];
            occurring.extend(variables_in(&sides[0]).map(Variable::Main));
            for c in sides.iter().flat_map(Laurent::coefficients).filter(|c| !matches!(c, Scalar::Number(_)))
            {
                occurring.extend(variables_in(&scalars.integer_terms(c)).map(of_coefficient));
            }
        }
        let flattening = Self { context, main, variables: occurring.into_iter().into_vec() };
        let sides = cleared.map(|sides| sides.map(|side| flattening.flattened(&side)));
        Ok((flattening, sides))
    }

    fn flattened(&self, f: &Laurent<Scalar>) -> Laurent<Integer> {
        let (scalars, mut builder) = (self.context.scalars(self.main), Builder::default());
        let keeps_numbering = self.variables.iter().enumerate().all(|(i, v)| *v == Variable::Main(i));
        if keeps_numbering
            && let Ok(f) = f.try_map(&ZZ, |c| scalars.as_integer(c).map(Cow::into_owned).ok_or(()))
        {
            return f;
        }
        for (main, c) in f.terms() {
            let mut push = |inner: &[i32], number: &Integer| {
                let exponent = |variable: &Variable| match *variable {
                    Variable::Main(i) => main.get(i).copied().unwrap_or(0),
                    Variable::Parameter(i) | Variable::Inner(_, i) => inner.get(i).copied().unwrap_or(0),
                };
                builder.push(&self.variables.iter().map(exponent).collect::<Exponents>(), number.clone());
            };
            match c {
                Scalar::Number(number) => push(&[], number.numerator()),
                _ => scalars.integer_terms(c).terms().for_each(|(inner, number)| push(&inner, number)),
            }
        }
        builder.finish(scalars.residues())
    }

    pub(super) fn names(&self) -> Vec<String> {
        let name = |variable: &Variable| match *variable {
            Variable::Main(i) => format!("{}{}", self.main, i + 1),
            Variable::Parameter(i) | Variable::Inner(_, i) => {
                self.context.scalars(self.main).domain().name(i)
            }
        };
        self.variables.iter().map(name).into_vec()
    }

    /// How many of the variables are generators or parameters.
    pub(super) fn nb_parameters(&self) -> usize {
        self.variables.partition_point(|variable| matches!(variable, Variable::Parameter(_)))
    }

    /// The value with these terms.
    pub(super) fn element(&self, f: &Laurent<Rational>) -> Result<Element> {
        let scalars = self.context.scalars(self.main);
        let (mut numbers, mut groups) = (Builder::default(), OrderedMap::<Exponents, Builder<_>>::default());
        for (exponents, c) in f.terms() {
            let [mut main, mut inner] = [Exponents::new(), Exponents::new()];
            for (variable, &e) in self.variables.iter().zip(&exponents).filter(|&(_, &e)| e != 0) {
                let (vector, i) = match *variable {
                    Variable::Main(i) => (&mut main, i),
                    Variable::Parameter(i) | Variable::Inner(_, i) => (&mut inner, i),
                };
                vector.resize(vector.len().max(i + 1), 0);
                vector[i] = e;
            }
            match inner.is_empty() {
                true => numbers.push(&main, Scalar::Number(c.clone())),
                false => groups.at(main).push(&inner, c.clone()),
            }
        }
        for (main, inner) in groups.entries() {
            numbers.push(&main, scalars.rational_polynomial(&inner.finish(&QQ))?);
        }
        Element::from_monomials(&self.context, self.main, numbers.finish(scalars), 0)
    }
}

pub(super) fn variables_in<C>(f: &Laurent<C>) -> impl Iterator<Item = usize> + use<C> {
    f.exponent_ranges().into_iter().positions(|range| range != (0, 0))
}

impl Element {
    /// The names of the generators of the ground and of the parameters and variables that occur, and a
    /// numerator and a denominator in them with no common factor. Exponents may be negative. Over GF(p),
    /// the coefficients are least residues.
    pub fn as_quotient(&self) -> Result<(Vec<String>, Sides)> {
        budget::guard(|| Flattening::of([self]).map(|(flattening, [sides])| (flattening.names(), sides)))
    }
}
