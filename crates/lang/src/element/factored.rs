//! A value as a product of irreducibles, with parameters counted as variables.

use polytower_rings::internal::Builder;
use polytower_rings::{
    Error, ErrorKind, Expression, GcdDomain, Integer, Laurent, LaurentRing, Result, Ring, RingMap, budget,
};

use super::Element;
use super::writing::swapped_quotient;
use crate::scalars::{Residues, Scalar};
use crate::{Alphabet, Ground};

/// The result of [`Element::factor`]. Factors of the denominator have negative powers.
#[derive(Clone, Debug)]
pub struct Factored {
    product: Element,
    unit: Element,
    factors: Vec<(Element, Expression, i64)>,
}

impl Factored {
    /// The value that was factored.
    pub fn product(&self) -> &Element {
        &self.product
    }

    /// The number in front.
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// Each irreducible, how it is written, and its power.
    pub fn factors(&self) -> impl Iterator<Item = (&Element, &Expression, i64)> {
        self.factors.iter().map(|(factor, written, power)| (factor, written, *power))
    }

    /// How the whole is written.
    pub fn expression(&self) -> Result<Expression> {
        let [numerator, denominator] = self.sides();
        Ok(numerator / denominator)
    }

    /// Text that reads back as the product.
    pub(crate) fn text(&self) -> String {
        match self.sides() {
            [numerator, denominator] if self.product.divides_by_x() => {
                swapped_quotient(&numerator, &denominator)
            }
            [numerator, denominator] => (numerator / denominator).to_string(),
        }
    }

    fn sides(&self) -> [Expression; 2] {
        let unit = self.unit.as_number().unwrap_or_else(|| 1.into());
        [(unit.numerator(), 1), (unit.denominator(), -1)].map(|(number, sign)| {
            let powers = self.factors().filter(|&(_, _, power)| power * sign > 0);
            let powers = powers.map(|(_, written, power)| written.clone().pow(power * sign));
            Expression::integer(number) * Expression::product(powers)
        })
    }
}

impl Element {
    /// The irreducible factors over Q. Numbers are not split into primes.
    pub fn factor(&self) -> Result<Factored> {
        if self.is_zero() {
            return Err(Error::invalid("zero has no factorization"));
        }
        if let Ground::Prime(_) = self.context.ground() {
            return Err(self.cannot_factor());
        }
        let this = if self.swapped { self.clone() } else { self.with_main(Alphabet::X)? };
        budget::guard(|| this.factor_monomials(&this.polynomial.to_element()?))
    }

    /// The names of the parameters and variables, and a numerator and a denominator in them with no
    /// common factor. Exponents may be negative. Over GF(p), the coefficients are least residues.
    pub fn as_quotient(&self) -> Result<(Vec<String>, [Laurent<Integer>; 2])> {
        budget::guard(|| {
            let (scalars, monomials) = (self.scalars(), self.polynomial.to_element()?);
            let (n, [common, _]) = (monomials.nb_variables(), scalars.common_denominator(&monomials));
            let sides = [monomials.scale(scalars, &common), Laurent::constant(scalars, common)];
            let sides = sides.map(|side| self.flattened(&side, n));
            let letters = |alphabet: &'static str| (1..).map(move |i| format!("{alphabet}{i}"));
            let names = (self.context.parameters().iter().cloned())
                .chain(letters(self.main.name()).take(n))
                .chain(letters(self.main.other().name()));
            Ok((names.take(sides[0].nb_variables().max(sides[1].nb_variables())).collect(), sides))
        })
    }

    fn cannot_factor(&self) -> Error {
        let message = format!("factoring works over ZZ and QQ, not over {}", self.context.ground());
        Error::new(ErrorKind::Unsupported, message)
    }

    fn factor_monomials(&self, monomials: &Laurent<Scalar>) -> Result<Factored> {
        let (scalars, n) = (self.scalars(), monomials.nb_variables());
        let letters = (1..=n).map(|i| format!("{}{i}", self.main.name()));
        let names = self.context.parameters().iter().cloned().chain(letters);
        let flat =
            LaurentRing::new(scalars.residues().clone(), names)?.with_alphabet(self.main.other().name())?;
        let [common, _] = scalars.common_denominator(monomials);
        let sides = [(monomials.scale(scalars, &common), 1), (Laurent::constant(scalars, common), -1)];

        let back = RingMap::natural(&flat, self.context.ring(self.main));
        let element =
            |f: &Laurent<Integer>| Self::from_monomials(&self.context, self.main, back.apply(f)?, 0);
        let (mut unit, mut factors) = (scalars.one(), Vec::new());
        for (side, sign) in sides {
            let found = flat.factor(&self.flattened(&side, n)).ok_or_else(|| self.cannot_factor())?;
            let mut number = scalars.integer(found.unit.coefficient_at(0));
            for (variable, &power) in
                found.unit.exponents_at(0).iter().enumerate().filter(|&(_, &power)| power != 0)
            {
                let factor = Laurent::variable(scalars.residues(), variable);
                factors.push((element(&factor)?, flat.expression(&factor), sign * i64::from(power)));
            }
            for (mut factor, power) in found.factors {
                if written(&flat, &factor, scalars.nb_parameters()).starts_with_minus() {
                    factor = flat.neg(&factor);
                    number = if power % 2 == 1 { scalars.neg(&number) } else { number };
                }
                factors.push((
                    element(&factor)?,
                    written(&flat, &factor, scalars.nb_parameters()),
                    sign * i64::from(power),
                ));
            }
            let number = if sign > 0 { Some(number) } else { scalars.inverse(&number) };
            unit = scalars.mul(&unit, &number.ok_or_else(Error::division_by_zero)?);
        }
        factors.sort_by_cached_key(|(_, written, power)| {
            (*power < 0, written.to_string().len(), written.to_string())
        });
        Ok(Factored {
            product: self.clone(),
            unit: Self::from_scalar(&self.context, self.main, unit)?,
            factors,
        })
    }

    /// A polynomial without denominators on one level: the parameters, `n` main variables, the others.
    fn flattened(&self, f: &Laurent<Scalar>, n: usize) -> Laurent<Integer> {
        let (scalars, mut builder) = (self.scalars(), Builder::default());
        for (mut main, c) in f.terms() {
            main.resize(n, 0);
            for (mut exponents, number) in scalars.function(c).numerator().terms() {
                exponents.resize(exponents.len().max(scalars.nb_parameters()), 0);
                exponents.insert_from_slice(scalars.nb_parameters(), &main);
                builder.push(&exponents, number.clone());
            }
        }
        builder.finish(scalars.residues())
    }
}

/// `1 - q*t`, but `x1^2 - 1`.
fn written(ring: &LaurentRing<Residues>, f: &Laurent<Integer>, nb_parameters: usize) -> Expression {
    if f.nb_variables() > nb_parameters {
        ring.expression_by_decreasing_degree(f)
    } else {
        ring.expression(f)
    }
}
