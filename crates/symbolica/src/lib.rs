//! Symbolica's rational polynomials as a field of coefficients for polytower.
//!
//! Symbolica needs a licence for professional use, academic work included. This crate is
//! type-checked, but neither it nor its tests have been run.
//!
//! ```no_run
//! use polytower::{AbstractPolynomialRing, Ring};
//! use polytower_symbolica::SymbolicaField;
//!
//! let field = SymbolicaField::new(["q", "t1", "t2"])?;
//! let [q, t1, t2] = field.generators(["q", "t1", "t2"])?;
//! let macdonald = AbstractPolynomialRing::new(field)?.macdonald_basis(&q, &t1, &t2);
//! println!("{}", macdonald.at([1, 2])?.expand()?);
//! # Ok::<(), polytower::Error>(())
//! ```

use std::fmt;
use std::sync::Arc;

use polytower::{
    Error, ErrorKind, Expression, Field, FractionField, GcdDomain, Integer, Integers, IntegralDomain,
    Laurent, LaurentRing, Result, Ring, Tower, ZZ, budget, limits,
};
use symbolica::domains::integer::{IntegerRing, Z};
use symbolica::domains::rational_polynomial::RationalPolynomial;
use symbolica::poly::PolyVariable;
use symbolica::poly::polynomial::MultivariatePolynomial;

/// An element of a [`SymbolicaField`]: a reduced fraction in all of its parameters, in their order.
pub type RationalFunction = RationalPolynomial<IntegerRing, u32>;

type IntegerPolynomial = MultivariatePolynomial<IntegerRing, u32>;

/// Rational functions over Q in named parameters, such as Q(q, t1, t2), computed by Symbolica.
#[derive(Clone, Debug)]
pub struct SymbolicaField {
    /// The same field in polytower, through which elements are written and mapped.
    built_in: FractionField<LaurentRing<Integers>>,
    /// It carries the list of variables, which all elements share.
    zero: IntegerPolynomial,
}

impl SymbolicaField {
    /// The field in these parameters.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let built_in = FractionField::in_parameters(ZZ, names)?;
        // Anonymous variables keep the names out of Symbolica's global table, where some are taken.
        let variables = (0..built_in.domain().parameters().len()).map(PolyVariable::Temporary).collect();
        Ok(Self { built_in, zero: IntegerPolynomial::new(&Z, None, Arc::new(variables)) })
    }

    fn names(&self) -> &[String] {
        self.built_in.domain().parameters()
    }

    fn to_laurent(&self, f: &IntegerPolynomial) -> Result<Laurent<Integer>> {
        let terms = f.into_iter().map(|term| {
            let exponents = term.exponents.iter().map(|&e| i32::try_from(e).map_err(|_| too_large()));
            Ok((exponents.collect::<Result<Vec<_>>>()?, term.coefficient.to_string().parse::<Integer>()?))
        });
        self.built_in.domain().from_terms(terms.collect::<Result<Vec<_>>>()?)
    }

    fn to_built_in(&self, a: &RationalFunction) -> Result<polytower::Fraction<Laurent<Integer>>> {
        self.built_in.fraction(self.to_laurent(&a.numerator)?, self.to_laurent(&a.denominator)?)
    }

    /// Charges a sum or a product to the budget, and refuses one whose exponents could overflow.
    fn prepare(&self, a: &RationalFunction, b: &RationalFunction) {
        budget::spend(self.weight(a).saturating_mul(self.weight(b)));
        for variable in 0..self.names().len() {
            let degree =
                |f: &RationalFunction| f.numerator.degree(variable).max(f.denominator.degree(variable));
            if i64::from(degree(a)) + i64::from(degree(b)) > i64::from(limits::MAX_EXPONENT) {
                budget::refuse(too_large());
            }
        }
    }
}

fn too_large() -> Error {
    Error::new(
        ErrorKind::TooLarge,
        format!("an exponent is too large: the limit is {}", limits::MAX_EXPONENT),
    )
}

impl PartialEq for SymbolicaField {
    fn eq(&self, other: &Self) -> bool {
        self.names() == other.names()
    }
}

impl fmt::Display for SymbolicaField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Symbolica's Q({})", self.names().join(", "))
    }
}

impl Ring for SymbolicaField {
    type Element = RationalFunction;

    fn integer(&self, n: &Integer) -> RationalFunction {
        let number = n.to_i64().map(Into::into).or_else(|| n.to_string().parse().ok());
        let unreadable = || budget::refuse(Error::invalid(format!("Symbolica cannot read the integer {n}")));
        self.zero.constant(number.unwrap_or_else(unreadable)).into()
    }

    fn add(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        self.prepare(a, b);
        a + b
    }

    fn neg(&self, a: &RationalFunction) -> RationalFunction {
        -a.clone()
    }

    fn mul(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        self.prepare(a, b);
        a * b
    }

    fn inverse(&self, a: &RationalFunction) -> Option<RationalFunction> {
        (!a.is_zero()).then(|| a.clone().inv())
    }

    fn expression(&self, a: &RationalFunction) -> Expression {
        self.built_in.expression(&self.to_built_in(a).unwrap_or_else(|error| budget::refuse(error)))
    }

    fn generator(&self, name: &str) -> Option<RationalFunction> {
        let exponents: Vec<_> = self.names().iter().map(|other| u32::from(other == name)).collect();
        exponents.contains(&1).then(|| self.zero.monomial(1.into(), exponents).into())
    }

    fn is_zero(&self, a: &RationalFunction) -> bool {
        a.is_zero()
    }

    fn weight(&self, a: &RationalFunction) -> usize {
        a.numerator.nterms() + a.denominator.nterms()
    }
}

impl IntegralDomain for SymbolicaField {
    fn divide(&self, a: &RationalFunction, b: &RationalFunction) -> Option<RationalFunction> {
        Some(self.mul(a, &self.inverse(b)?))
    }
}

impl GcdDomain for SymbolicaField {
    fn gcd(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        self.int(i64::from(!a.is_zero() || !b.is_zero()))
    }

    fn unit_part(&self, a: &RationalFunction) -> RationalFunction {
        if a.is_zero() { self.one() } else { a.clone() }
    }
}

impl Field for SymbolicaField {}

impl Tower for SymbolicaField {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &RationalFunction,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        self.built_in.map_to(&self.to_built_in(a)?, target, image)
    }
}
