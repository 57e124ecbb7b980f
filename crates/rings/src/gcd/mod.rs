//! Greatest common divisors of multivariate polynomials.

mod subresultant;

pub(crate) use subresultant::by_subresultants;

use crate::GcdDomain;

/// The gcd of many elements. It stops at the first unit, and returns 1 for it.
pub(crate) fn content<'a, R: GcdDomain>(
    ring: &R,
    elements: impl IntoIterator<Item = &'a R::Element>,
) -> R::Element {
    let mut gcd = ring.zero();
    for element in elements {
        gcd = ring.gcd(&gcd, element);
        if ring.inverse(&gcd).is_some() {
            return ring.one();
        }
    }
    gcd
}
