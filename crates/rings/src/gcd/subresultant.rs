//! The gcd over any domain with gcds: subresultant remainders, one variable at a time.

use crate::ring::exact_quotient;
use crate::{Cofactors, GcdDomain, Laurent, LaurentRing, Ring};

/// The default for [`GcdDomain::polynomial_cofactors`].
pub(crate) fn by_subresultants<R: GcdDomain>(
    base: &R,
    a: &Laurent<R::Element>,
    b: &Laurent<R::Element>,
) -> Cofactors<Laurent<R::Element>> {
    let ring = LaurentRing::anonymous(base);
    let (mut f, mut g) = (a.nested(base, 1), b.nested(base, 1));
    let contents = [&f, &g].map(|f| super::content(&ring, f.coefficients()));
    let over = |f: &Laurent<_>, c: &Laurent<R::Element>| f.map(&ring, |a| exact_quotient(&ring, a, c));
    (f, g) = (over(&f, &contents[0]), over(&g, &contents[1]));
    if degree(&f) < degree(&g) {
        std::mem::swap(&mut f, &mut g);
    }
    let (mut leading, mut scale) = (ring.one(), ring.one());
    while degree(&g) > 0 {
        let drop = u64::from(degree(&f).abs_diff(degree(&g)));
        let remainder = pseudo_remainder(&ring, &f, &g);
        (f, g) = (g, over(&remainder, &ring.mul(&leading, &ring.pow(&scale, drop))));
        leading = leading_coefficient(&f).clone();
        if drop > 0 {
            scale = exact_quotient(&ring, &ring.pow(&leading, drop), &ring.pow(&scale, drop - 1));
        }
    }
    let primitive = if g.is_empty() {
        over(&f, &super::content(&ring, f.coefficients()))
    } else {
        Laurent::term(&[], ring.one())
    };
    let gcd = primitive.scale(&ring, &ring.gcd(&contents[0], &contents[1])).flattened(base, 1);
    let gcd = gcd.without_monomial_factor().1;
    Cofactors { left: exact_quotient(&ring, a, &gcd), right: exact_quotient(&ring, b, &gcd), gcd }
}

/// The degree in the only variable; -1 for zero.
fn degree<C>(f: &Laurent<C>) -> i32 {
    f.terms().next_back().map_or(-1, |(exponents, _)| exponents.first().copied().unwrap_or(0))
}

fn leading_coefficient<C>(f: &Laurent<C>) -> &C {
    f.coefficient_at(f.len() - 1)
}

fn pseudo_remainder<R: Ring>(
    ring: &R,
    f: &Laurent<R::Element>,
    g: &Laurent<R::Element>,
) -> Laurent<R::Element> {
    let leading = leading_coefficient(g);
    let (mut remainder, mut steps_left) = (f.clone(), u64::from(degree(f).abs_diff(degree(g))) + 1);
    while degree(&remainder) >= degree(g) {
        let multiple =
            Laurent::term(&[degree(&remainder) - degree(g)], ring.neg(leading_coefficient(&remainder)));
        remainder = remainder.scale(ring, leading).plus_product(ring, g, &multiple);
        steps_left -= 1;
    }
    remainder.scale(ring, &ring.pow(leading, steps_left))
}
