//! Residues as functions of the parameters of their base.

use itertools::Itertools;

use super::{ExtensionField, Numbers, QuotientRing};
use crate::parametric::{Ratio, no_variable};
use crate::vectors::IntoVec;
use crate::{Field, Parametric, Result};

impl<R: Parametric> Parametric for QuotientRing<R> {
    fn ratio_in(&self, a: &Self::Element, name: &str) -> Result<Ratio<Self::Element>> {
        let base = self.base();
        // A root moves with whatever its modulus involves.
        let in_modulus = self.modulus().iter().map(|c| Ok(!base.ratio_in(c, name)?.is_constant()));
        if name == self.name()
            || in_modulus.process_results::<_, _, crate::Error, _>(|mut all| all.contains(&true))?
        {
            return Err(no_variable(self, name));
        }
        let of_term = |(power, c): (usize, &R::Element)| {
            let Ratio { numerator, denominator } = base.ratio_in(c, name)?;
            let term = |c| self.residue(std::iter::repeat_n(base.zero(), power).chain([c]).into_vec());
            Ok(Ratio {
                numerator: numerator.into_mapped(term),
                denominator: denominator.into_mapped(|c| self.residue(vec![c])),
            })
        };
        Ok(Ratio::sum(self, a.0.iter().enumerate().map(of_term).try_into_vec()?))
    }

    fn least_denominator(&self, elements: &[&Self::Element]) -> Self::Element {
        self.residue(vec![self.base().least_denominator(&elements.iter().flat_map(|a| &a.0).into_vec())])
    }
}

impl<F: Field + Parametric> Parametric for ExtensionField<F> {
    fn ratio_in(&self, a: &Self::Element, name: &str) -> Result<Ratio<Self::Element>> {
        self.ring.ratio_in(a, name)
    }

    fn least_denominator(&self, elements: &[&Self::Element]) -> Self::Element {
        self.ring.least_denominator(elements)
    }
}

impl Parametric for Numbers {}
