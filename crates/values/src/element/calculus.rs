//! A value as a function of one named variable or parameter.

use polytower_bases::Polynomial;
use polytower_rings::{Error, Result, Ring, budget};

use super::Element;
use crate::Alphabet;
use polytower_scalars::Scalars;

impl Element {
    /// The name of the parameter, generator or variable that it is, if it is one.
    pub fn as_name(&self) -> Result<Option<String>> {
        let (names, [numerator, denominator]) = self.as_quotient()?;
        let is_name = numerator.len() == 1
            && denominator.as_constant().is_some_and(|c| c.is_one())
            && numerator.coefficient_at(0).is_one()
            && numerator.exponents_at(0).iter().filter(|&&e| e != 0).eq([&1]);
        Ok(is_name.then(|| names[numerator.nb_variables() - 1].clone()))
    }

    fn vary(
        &self,
        operation: impl FnOnce(&Polynomial<Scalars>) -> Result<Polynomial<Scalars>>,
    ) -> Result<Self> {
        budget::guard(|| self.with(operation(&self.polynomial)?)?.anchored(self.is_anchored()).settled())
    }

    /// The greatest degree in one variable or parameter.
    pub fn degree_in(&self, name: &str) -> Result<i64> {
        self.polynomial.degree_in(name)
    }

    /// The partial derivative.
    pub fn derivative(&self, name: &str) -> Result<Self> {
        self.vary(|f| f.derivative(name))
    }

    /// The terms of the Laurent series at `name = 0` whose exponent is below `order`.
    pub fn series(&self, name: &str, order: i64) -> Result<Self> {
        self.vary(|f| f.series(name, order))
    }

    /// The limit as `name` tends to a point, or with none, to infinity. A pole is an error.
    pub fn limit(&self, name: &str, point: Option<&Self>) -> Result<Self> {
        let Some(point) = point else { return self.vary(|f| f.limit_at_infinity(name)) };
        if point.as_quotient()?.0.iter().any(|own| own == name) {
            return Err(Error::invalid(format!("the limit of {name} cannot involve {name}")));
        }
        // Fractions are in lowest terms, so no singularity is left to remove.
        self.subs(&[(name, point.clone())])
    }

    /// The least common denominator of the coefficients. In monomials, it clears negative exponents too.
    pub fn denominator(&self) -> Result<Self> {
        let denominator = self.polynomial.denominator()?;
        Self::from_polynomial(&self.context, self.main, &super::NamedBasis::monomials(), denominator)?.plain()
    }

    /// The product with [`denominator`](Self::denominator), in the same basis.
    pub fn numerator(&self) -> Result<Self> {
        self.vary(Polynomial::numerator)
    }

    /// A value in monomials with x as its main alphabet, as if it had been typed.
    fn plain(self) -> Result<Self> {
        let is_number = self.polynomial.ring().as_number(self.polynomial.coordinates()).is_some();
        if self.swapped || is_number { self.with_main(Alphabet::X) } else { Ok(self) }
    }
}
