//! The gcd over any domain with gcds: subresultant remainders, one variable at a time.

use crate::internal::Builder;
use crate::ring::exact_quotient;
use crate::{Cofactors, Exponents, GcdDomain, Laurent, LaurentRing, Ring};

type Polynomial<R> = Laurent<<R as Ring>::Element>;

/// The default for [`GcdDomain::polynomial_cofactors`].
pub(crate) fn by_subresultants<R: GcdDomain>(
    base: &R,
    a: &Polynomial<R>,
    b: &Polynomial<R>,
) -> Cofactors<Polynomial<R>> {
    let ring = LaurentRing::anonymous(base);
    // With no negative exponent, the last term has the first variable that occurs, to its highest power.
    let first = |f: &Polynomial<R>| f.exponents_at(f.len() - 1).iter().take_while(|&&e| e == 0).count();
    let main = InVariable { base, variable: first(a).min(first(b)) };
    let contents = [a, b].map(|f| main.content(f));
    let (mut f, mut g) = (exact_quotient(&ring, a, &contents[0]), exact_quotient(&ring, b, &contents[1]));
    if main.degree(&f) < main.degree(&g) {
        std::mem::swap(&mut f, &mut g);
    }
    let (mut leading, mut scale) = (ring.one(), ring.one());
    while main.degree(&g) > 0 {
        let drop = u64::from(main.degree(&f).abs_diff(main.degree(&g)));
        let remainder = main.pseudo_remainder(f, &g);
        (f, g) = (g, exact_quotient(&ring, &remainder, &ring.mul(&leading, &ring.pow(&scale, drop))));
        leading = main.leading_terms(&f, 0);
        if drop > 0 {
            scale = exact_quotient(&ring, &ring.pow(&leading, drop), &ring.pow(&scale, drop - 1));
        }
    }
    let primitive = if g.is_empty() { exact_quotient(&ring, &f, &main.content(&f)) } else { ring.one() };
    let gcd = ring.mul(&primitive, &ring.gcd(&contents[0], &contents[1])).without_monomial_factor().1;
    Cofactors { left: exact_quotient(&ring, a, &gcd), right: exact_quotient(&ring, b, &gcd), gcd }
}

/// Polynomials as functions of the first variable that occurs, with the later ones in their coefficients.
struct InVariable<'a, R> {
    base: &'a R,
    variable: usize,
}

impl<R: GcdDomain> InVariable<'_, R> {
    /// -1 for zero.
    fn degree(&self, f: &Polynomial<R>) -> i32 {
        f.terms().next_back().map_or(-1, |(exponents, _)| exponents.get(self.variable).copied().unwrap_or(0))
    }

    /// Puts `power` for the exponent of the variable, and returns the one that was there.
    fn replace(&self, exponents: &mut Exponents, power: i32) -> i32 {
        exponents.resize(exponents.len().max(self.variable + 1), 0);
        std::mem::replace(&mut exponents[self.variable], power)
    }

    /// The leading coefficient, times this power of the variable.
    fn leading_terms(&self, f: &Polynomial<R>, power: i32) -> Polynomial<R> {
        let (degree, mut terms) = (self.degree(f), Builder::default());
        for (mut exponents, c) in f.terms().rev() {
            if self.replace(&mut exponents, power) < degree {
                break;
            }
            terms.push(&exponents, c.clone());
        }
        terms.finish(self.base)
    }

    fn content(&self, f: &Polynomial<R>) -> Polynomial<R> {
        let (mut coefficients, mut terms, mut power) = (Vec::new(), Builder::default(), self.degree(f));
        for (mut exponents, c) in f.terms().rev() {
            let own = self.replace(&mut exponents, 0);
            if std::mem::replace(&mut power, own) != own {
                coefficients.push(std::mem::take(&mut terms).finish(self.base));
            }
            terms.push(&exponents, c.clone());
        }
        coefficients.push(terms.finish(self.base));
        super::content(&LaurentRing::anonymous(self.base), &coefficients)
    }

    fn pseudo_remainder(&self, mut f: Polynomial<R>, g: &Polynomial<R>) -> Polynomial<R> {
        let (base, degree, leading) = (self.base, self.degree(g), self.leading_terms(g, 0));
        let mut steps_left = u64::from(self.degree(&f).abs_diff(degree)) + 1;
        while self.degree(&f) >= degree {
            let multiple = self.leading_terms(&f, self.degree(&f) - degree).neg(base);
            f = f.mul(base, &leading).plus_product(base, g, &multiple);
            steps_left -= 1;
        }
        f.mul(base, &leading.pow(base, steps_left))
    }
}
