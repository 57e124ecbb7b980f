//! Coefficients that are shown in the differences `y_i − z_j` of two alphabets.

use itertools::Itertools;
use polytower_bases::internal::{MixedDifferences, Role};
use polytower_rings::{Error, ErrorKind, Ring, Sign, budget};

use super::Element;
use polytower_scalars::Scalar;

impl Element {
    /// A coefficient in the differences of two alphabets, if it has just those, and differences are chosen for one.
    pub(super) fn in_mixed_differences(&self, c: &Scalar) -> Option<MixedDifferences> {
        let chosen =
            self.inner.iter().filter(|level| !level.basis.is_plain_monomials()).exactly_one().ok()?;
        if !chosen.basis.has_role(Role::Coefficients) || self.context.alphabets().len() < 3 {
            return None;
        }
        let (scalars, names) =
            (self.scalars(), self.context.alphabets().iter().map(|alphabet| alphabet.name()));
        let mut alphabets: [_; 2] =
            names.filter(|&name| scalars.letters(c, Some(name)) != [0, 0]).collect_array()?;
        let first = alphabets.iter().position(|&name| name == chosen.alphabet.name())?;
        alphabets.swap(0, first);
        let ([below, inverse], name) =
            (scalars.common_denominator([c].into_iter()), |i| scalars.domain().name(i));
        if scalars.letters(&below, None) != [0, 0] {
            return None;
        }
        let above = scalars.mul(c, &below);
        let written = MixedDifferences::new(
            &scalars.integer_terms(&above),
            &name,
            alphabets,
            &scalars.characteristic(),
        )?;
        let sign = written.sign.filter(|_| scalars.as_number(&below).is_some());
        Some(MixedDifferences { expression: scalars.expression(&inverse) * written.expression, sign })
    }

    /// The sign of a coefficient that is shown in these differences. It is refused if the search gave up.
    pub(super) fn sign_in_mixed_differences(&self, c: &Scalar) -> Option<Sign> {
        Some(self.in_mixed_differences(c)?.sign.unwrap_or_else(|| {
            let c = self.scalars().expression(c).abridged();
            let message = format!(
                "the sign of {c} in the differences is undecided: no way to write it with one sign was found"
            );
            budget::refuse(Error::new(ErrorKind::Unsupported, message))
        }))
    }
}
