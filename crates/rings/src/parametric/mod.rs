//! Elements as rational functions of one of their parameters: degrees, derivatives, series and limits.

mod rings;

use crate::ordered::OrderedMap;
use crate::ring::exact_quotient;
use crate::vectors::IntoVec;
use crate::{Error, ErrorKind, IntegralDomain, Laurent, Result, Ring, budget, limits};

/// A ring whose elements are rational functions of named parameters and variables.
///
/// Degrees, derivatives, series, limits and denominators need it. Every ring of the library has it, and
/// a user's ring without parameters or fractions takes it with `impl Parametric for MyRing {}`.
pub trait Parametric: IntegralDomain {
    /// `a` as a function of `name`.
    #[doc(hidden)]
    fn ratio_in(&self, a: &Self::Element, name: &str) -> Result<Ratio<Self::Element>> {
        match self.generator(name) {
            Some(_) => Err(no_variable(self, name)),
            None => Ok(Ratio::constant(self, a)),
        }
    }

    /// The least multiplier that leaves no fraction and no negative exponent in any of these.
    #[doc(hidden)]
    fn least_denominator(&self, _elements: &[&Self::Element]) -> Self::Element {
        self.one()
    }
}

/// The error for a name that a relation ties down.
pub fn no_variable(ring: &impl Ring, name: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("`{name}` cannot vary in {ring}"))
}

/// A quotient of Laurent polynomials in one variable, whose coefficients are free of it. It need not be
/// in lowest terms.
#[derive(Clone, Debug)]
pub struct Ratio<E> {
    /// The numerator.
    pub numerator: Laurent<E>,
    /// The denominator, which is not zero.
    pub denominator: Laurent<E>,
}

/// The terms of a polynomial in one variable, from the lowest.
fn powers<E>(f: &Laurent<E>) -> impl DoubleEndedIterator<Item = (i64, &E)> {
    f.terms().map(|(v, c)| (v.first().map_or(0, |&e| e.into()), c))
}

impl<E: Clone> Ratio<E> {
    /// An element that is free of the variable.
    pub fn constant<R: Ring<Element = E>>(ring: &R, a: &E) -> Self {
        let [numerator, denominator] = [a.clone(), ring.one()].map(|c| Laurent::constant(ring, c));
        Self { numerator, denominator }
    }

    /// The image under an injective map of the coefficients.
    pub fn map<F>(self, mut f: impl FnMut(E) -> F) -> Ratio<F> {
        Ratio { numerator: self.numerator.into_mapped(&mut f), denominator: self.denominator.into_mapped(f) }
    }

    /// The sum of many. Those with the same denominator are added first.
    pub(crate) fn sum<R: Ring<Element = E>>(ring: &R, summands: Vec<Self>) -> Self
    where
        E: Eq + std::hash::Hash,
    {
        let mut groups = crate::internal::HashMap::<_, Vec<_>>::default();
        summands.into_iter().for_each(|r| groups.entry(r.denominator).or_default().push(r.numerator));
        groups.into_iter().fold(Self::constant(ring, &ring.zero()), |total, (denominator, numerators)| {
            let scaled = Laurent::sum(ring, numerators).mul(ring, &total.denominator);
            Self {
                numerator: scaled.plus_product(ring, &total.numerator, &denominator),
                denominator: total.denominator.mul(ring, &denominator),
            }
        })
    }

    /// The degree of the numerator less that of the denominator; `None` for 0.
    pub fn degree(&self) -> Option<i64> {
        Some(powers(&self.numerator).next_back()?.0 - powers(&self.denominator).next_back()?.0)
    }

    /// Whether the variable is absent.
    pub fn is_constant(&self) -> bool {
        self.numerator.nb_variables() == 0 && self.denominator.nb_variables() == 0
    }
}

/// The value of a polynomial in the variable `name`.
fn assembled<R: Ring>(ring: &R, f: &Laurent<R::Element>, name: &str) -> Result<R::Element> {
    let value = f.evaluate(ring, &ring.generators([name])?, &Clone::clone);
    value.ok_or_else(|| Error::new(ErrorKind::NotDivisible, format!("{name} is not invertible in {ring}")))
}

fn quotient<R: IntegralDomain>(ring: &R, a: &R::Element, b: &R::Element) -> Result<R::Element> {
    ring.divide(a, b).ok_or_else(|| {
        let message = format!("{} is not invertible in {ring}", ring.expression(b).abridged());
        Error::new(ErrorKind::NotDivisible, message)
    })
}

/// The derivative of a polynomial in its variable of this number.
pub fn partial_derivative<R: Ring>(
    ring: &R,
    f: &Laurent<R::Element>,
    variable: usize,
) -> Laurent<R::Element> {
    let terms = f.terms().filter_map(|(mut v, c)| {
        let e = v.get_mut(variable).filter(|e| **e != 0)?;
        let factor = i64::from(*e);
        *e = budget::or_refuse(limits::exponent(factor - 1));
        Some((v, ring.mul(c, &ring.int(factor))))
    });
    Laurent::from_terms(ring, terms)
}

/// The partial derivative: that of `a = N/D` is `(N′ − a D′)/D`.
pub fn derivative<R: Parametric>(ring: &R, a: &R::Element, name: &str) -> Result<R::Element> {
    let Ratio { numerator, denominator } = ring.ratio_in(a, name)?;
    let slope = |f| assembled(ring, &partial_derivative(ring, f, 0), name);
    let above = ring.sub(&slope(&numerator)?, &ring.mul(a, &slope(&denominator)?));
    Ok(exact_quotient(ring, &above, &assembled(ring, &denominator, name)?))
}

/// The terms below `name^order` of the Laurent series at 0, by long division from the lowest power.
pub fn series<R: Parametric>(ring: &R, a: &R::Element, name: &str, order: i64) -> Result<R::Element> {
    let Ratio { numerator, denominator } = ring.ratio_in(a, name)?;
    let (valuation, lowest) = powers(&denominator).next().ok_or_else(Error::division_by_zero)?;
    let rest = powers(&denominator).skip(1).map(|(e, c)| (e - valuation, ring.neg(c))).into_vec();
    let mut remainder = OrderedMap::default();
    powers(&numerator).for_each(|(e, c)| _ = remainder.at_or(e - valuation, || c.clone()));
    let mut terms = Vec::new();
    while let Some((e, c)) = remainder.pop_first().filter(|&(e, _)| e < order) {
        budget::spend(8 + rest.len());
        if ring.is_zero(&c) {
            continue;
        }
        let c = quotient(ring, &c, lowest)?;
        for (step, factor) in rest.iter().take_while(|(step, _)| e + step < order) {
            ring.add_product(remainder.at_or(e + step, || ring.zero()), &c, factor);
        }
        terms.push(([limits::exponent(e)?], c));
    }
    assembled(ring, &Laurent::from_terms(ring, terms), name)
}

/// The limit as `name` grows.
pub fn at_infinity<R: Parametric>(ring: &R, a: &R::Element, name: &str) -> Result<R::Element> {
    let ratio = ring.ratio_in(a, name)?;
    let leading = |f: &Laurent<R::Element>| f.coefficient_at(f.len() - 1).clone();
    match ratio.degree() {
        Some(1..) => Err(pole_at_infinity(name)),
        Some(0) => quotient(ring, &leading(&ratio.numerator), &leading(&ratio.denominator)),
        _ => Ok(ring.zero()),
    }
}

/// The error for a limit that does not exist.
pub fn pole_at_infinity(name: &str) -> Error {
    Error::new(ErrorKind::DivisionByZero, format!("pole: the limit as {name} grows is infinite"))
}
