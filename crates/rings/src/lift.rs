//! Elements of a tower as values of polynomials over Q. A polynomial identity, such as Cramer's
//! rule, can then be computed once over Z and evaluated in any ring.

use crate::fraction::clearing::FractionsOf;
use crate::laurent::Builder;
use crate::vectors::IntoVec;
use crate::{Laurent, QQ, Rational, Ring, budget};

/// Polynomials, and the point at which their values are some given elements of a ring.
pub struct Lift<E> {
    /// One for each element. The denominators of their coefficients are units of the ring.
    pub polynomials: Vec<Laurent<Rational>>,
    /// The value of each variable: a unit, if the variable has a negative exponent.
    pub point: Vec<E>,
}

impl<E> Lift<E> {
    /// Applies `f` to every coordinate of the point.
    pub fn map<F>(self, f: impl FnMut(E) -> F) -> Lift<F> {
        Lift { polynomials: self.polynomials, point: self.point.into_iter().map(f).into_vec() }
    }

    pub(crate) fn of_numbers<R: Ring<Element = E>>(ring: &R, elements: &[&E]) -> Option<Self> {
        budget::spend(elements.len());
        let constants = elements.iter().map(|a| Some(Laurent::constant(&QQ, ring.as_number(a)?)));
        Some(Self { polynomials: constants.try_into_vec()?, point: Vec::new() })
    }

    /// The variables of the polynomials come first, and those of their coefficients after them.
    pub(crate) fn of_polynomials<R: Ring<Element = E>>(
        base: &R,
        elements: &[&Laurent<E>],
    ) -> Option<Lift<Laurent<E>>> {
        let outer = elements.iter().map(|f| f.nb_variables()).max().unwrap_or(0);
        let mut point = (0..outer).map(|variable| Laurent::variable(base, variable)).into_vec();
        let over_q = elements.iter().map(|f| f.try_map(&QQ, |c| base.as_number(c).ok_or(())).ok());
        if let Some(polynomials) = over_q.try_into_vec() {
            return Some(Lift { polynomials, point });
        }
        let inner = base.as_polynomials(&elements.iter().flat_map(|f| f.coefficients()).into_vec())?;
        point.extend(inner.point.into_iter().map(|c| Laurent::constant(base, c)));
        let mut coefficients = inner.polynomials.iter();
        let flattened = elements.iter().map(|f| {
            let mut terms = Builder::default();
            for ((mut exponents, _), coefficient) in f.terms().zip(&mut coefficients) {
                for (later, c) in coefficient.terms() {
                    exponents.resize(outer, 0);
                    exponents.extend(later);
                    terms.push(&exponents, c.clone());
                }
            }
            terms.finish(&QQ)
        });
        Some(Lift { polynomials: flattened.into_vec(), point })
    }

    /// Every denominator must be a number.
    pub(crate) fn of_fractions<F: FractionsOf<Element = E>>(field: &F, elements: &[&E]) -> Option<Self> {
        let (domain, parts) = (field.integral_domain(), elements.iter().map(|a| field.split(a)).into_vec());
        let scalars =
            parts.iter().map(|(_, d)| d.map_or(Some(QQ.one()), |d| QQ.inverse(&domain.as_number(d)?)));
        let scalars = scalars.try_into_vec()?;
        let mut lift = domain.as_polynomials(&parts.iter().map(|(numerator, _)| *numerator).into_vec())?;
        for (f, scalar) in lift.polynomials.iter_mut().zip(scalars).filter(|(_, c)| !QQ.is_one(c)) {
            *f = f.scale(&QQ, &scalar);
        }
        Some(lift.map(|coordinate| field.embed(coordinate)))
    }
}
