//! Simultaneous substitution at every level.

use polytower_rings::{Error, ErrorKind, IntegralDomain, Laurent, Result, RingMap, budget};

use super::Element;
use crate::Alphabet;

impl Element {
    /// Replaces parameters and variables by name, all at once. The result stays in the basis if that
    /// does not involve them and only coefficients change; otherwise it is in monomials.
    pub fn subs(&self, images: &[(&str, Self)]) -> Result<Self> {
        let value = self.substituted(images)?;
        // A polynomial in y alone took part as a coefficient, and comes back as a polynomial if it can.
        let was_in_y = self.main == Alphabet::Y && !self.swapped && value.is_coefficient();
        match was_in_y.then(|| value.with_main(Alphabet::Y)) {
            Some(Err(error)) if error.kind() == ErrorKind::NotDivisible => Ok(value),
            in_y => in_y.unwrap_or(Ok(value)),
        }
    }

    fn substituted(&self, images: &[(&str, Self)]) -> Result<Self> {
        let context =
            images.iter().try_fold(self.context.clone(), |context, (_, f)| context.join(&f.context))?;
        for (name, _) in images {
            Self::generator(&context, name)?;
        }
        let main = if self.swapped { Alphabet::Y } else { Alphabet::X };
        let mut this = self.in_context(&context)?.with_main(main)?;
        let images: Result<Vec<_>> =
            images.iter().map(|(name, f)| Ok((*name, f.to_monomials(&context, main)?))).collect();
        let images = images?;
        if let Some((basis, _)) = &mut this.inner {
            let is_inner =
                |name: &str| Alphabet::of_letter(name).is_some_and(|(alphabet, _)| alphabet != main);
            if images.iter().any(|(name, _)| is_inner(name) || basis.may_involve(name)) {
                *basis = context.monomials().clone();
            }
        }
        let is_main = |name: &str| Alphabet::of_letter(name).is_some_and(|(alphabet, _)| alphabet == main);
        budget::guard(|| {
            let (ring, scalars) = (context.ring(main), context.scalars(main));
            if images.iter().all(|(name, f)| !is_main(name) && f.coordinates().nb_variables() == 0) {
                let keeps_basis = !images.iter().any(|(name, _)| this.basis.may_involve(name));
                let f = if keeps_basis { this.polynomial.clone() } else { this.polynomial.expand()? };
                let values: Result<Vec<_>> =
                    images.iter().map(|(name, f)| Ok((*name, f.coefficient([])?))).collect();
                let map = RingMap::substitution(scalars, scalars, values?)?;
                return this.with(f.with_coordinates(f.coordinates().try_map(scalars, |c| map.apply(c))?));
            }
            let map = RingMap::substitution(
                ring,
                ring,
                images.iter().map(|(name, f)| (*name, f.coordinates().clone())),
            )?;
            let monomials = this.polynomial.to_element()?;
            let value = match map.apply(&monomials) {
                // A denominator that becomes a polynomial may divide the whole sum and no single term.
                Err(error) if error.kind() == ErrorKind::NotDivisible => {
                    let [common, _] = scalars.common_denominator(&monomials);
                    let [numerator, denominator] =
                        [monomials.scale(scalars, &common), Laurent::constant(scalars, common)];
                    let quotient = |numerator| ring.divide(&numerator, &map.apply(&denominator).ok()?);
                    let inexact = || {
                        Error::new(
                            error.kind(),
                            format!("the result is no polynomial in {}: {error}", main.name()),
                        )
                    };
                    map.apply(&numerator).ok().and_then(quotient).ok_or_else(inexact)?
                }
                value => value?,
            };
            let n = this.polynomial.nb_variables();
            let is_replaced = |i| images.iter().any(|(name, _)| *name == format!("{}{i}", main.name()));
            // With the other alphabet left in it, a bare coefficient would be a polynomial in that one.
            let is_constant =
                value.nb_variables() == 0 && value.coefficients().all(|c| scalars.letters(c) == [0, 0]);
            this.with(
                ring.monomial_basis()
                    .wrap(value, if is_constant && (1..=n).all(is_replaced) { 0 } else { n }),
            )
        })
    }
}
