//! Which alphabet an operation acts on, and bringing operands to a common one.

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{ErrorKind, Laurent, Result};

use super::{Element, Level};
use crate::Alphabet;

/// The value of `work`, or `None` if it needs a division that is not exact.
pub(super) fn unless_inexact<T>(work: Result<T>) -> Result<Option<T>> {
    match work {
        Err(error) if error.kind() == ErrorKind::NotDivisible => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Element {
    /// For a bare coefficient that is not anchored, the first alphabet that it involves.
    pub(super) fn alphabet_of_coefficient(&self) -> Option<Alphabet> {
        (self.is_coefficient() && !self.anchored).then(|| self.alphabets().next())?
    }

    /// What a method acts on: a bare coefficient that is a polynomial in another alphabet counts as one.
    pub fn as_polynomial(&self) -> Result<Self> {
        let flipped = self.alphabet_of_coefficient().map(|alphabet| unless_inexact(self.with_main(alphabet)));
        Ok(flipped.transpose()?.flatten().unwrap_or_else(|| self.clone()))
    }

    /// As [`as_polynomial`](Self::as_polynomial), for a method that reads the variables. A bare
    /// fraction in y is refused: it is no polynomial in y, and acting on x instead would mislead.
    pub(super) fn as_operand(&self) -> Result<Self> {
        self.with_main(self.alphabet_of_coefficient().unwrap_or(self.main))
    }

    /// Whether its main alphabet is settled, and must outlast what is done to it.
    pub(super) fn is_anchored(&self) -> bool {
        let is_swapped_number =
            || self.swapped && self.main != Alphabet::Absent && self.alphabets().next().is_none();
        self.anchored || !self.is_coefficient() || is_swapped_number()
    }

    /// A result of anchored operands keeps its main alphabet, even if no variable of that is left.
    pub(crate) fn anchored(self, is_anchored: bool) -> Self {
        let is_bare = self.is_coefficient() && self.main != Alphabet::Absent;
        Self { anchored: is_anchored && is_bare && self.alphabets().next().is_some(), ..self }
    }

    /// Whether methods would act on another alphabet, were it not anchored.
    pub(crate) fn needs_its_anchor(&self) -> bool {
        self.anchored && self.is_coefficient() && self.alphabets().next().is_some()
    }

    /// A fraction with no main alphabet is a polynomial in x again as soon as it can be.
    pub(super) fn settled(self) -> Result<Self> {
        let lowered = (self.main == Alphabet::Absent).then(|| unless_inexact(self.with_main(Alphabet::X)));
        Ok(lowered.transpose()?.flatten().unwrap_or(self))
    }

    /// Brings operands to one context.
    pub(super) fn share_context(operands: &mut [Self]) -> Result<()> {
        let Some(first) = operands.first() else { return Ok(()) };
        let context =
            operands.iter().try_fold(first.context.clone(), |context, f| context.join(&f.context))?;
        operands.iter_mut().try_for_each(|f| f.in_context(&context).map(|moved| *f = moved))
    }

    /// Brings operands to one context and one main alphabet: one that was chosen by a swap, or else the
    /// first that any of them has; and x if that would need a division that is not exact.
    pub(super) fn align(operands: &mut [Self]) -> Result<()> {
        if operands.iter().map(|f| (&f.context, f.main)).all_equal() {
            return Ok(());
        }
        Self::share_context(operands)?;
        let is_neutral =
            |f: &&Self| f.main == Alphabet::X && f.is_coefficient() && f.alphabets().next().is_none();
        let chosen = operands.iter().filter(|f| f.swapped).map(|f| f.main).max();
        let first = || operands.iter().filter(|f| !is_neutral(f)).map(|f| f.main).min();
        let all_with = |main| operands.iter().map(|f| f.with_main(main)).try_into_vec();
        let preferred = unless_inexact(all_with(chosen.or_else(first).unwrap_or(Alphabet::X)))?;
        let aligned = preferred.map_or_else(|| all_with(Alphabet::X), Ok)?;
        operands.clone_from_slice(&aligned);
        Ok(())
    }

    /// How a result of these aligned operands is shown: an empty polynomial that stands for all of them.
    pub(super) fn template(operands: &[Self]) -> Result<Option<Self>> {
        let Some(model) = operands.iter().find(|f| !f.is_coefficient()).or(operands.first()) else {
            return Ok(None);
        };
        let mut inner = Vec::new();
        for &alphabet in model.context.alphabets() {
            inner.extend(Self::common_level(operands, alphabet)?);
        }
        let (swapped, polynomial) =
            (operands.iter().any(|f| f.swapped), model.polynomial.with_coordinates(Laurent::zero()));
        Ok(Some(Self { swapped, anchored: false, inner, polynomial, ..model.clone() }))
    }

    /// The level of an alphabet, if all operands that involve it show it alike.
    fn common_level(operands: &[Self], alphabet: Alphabet) -> Result<Option<Level>> {
        let Some(mut common) = operands.iter().find_map(|f| f.level(alphabet)).cloned() else {
            return Ok(None);
        };
        for f in operands {
            match f.level(alphabet) {
                Some(level) if level.basis.equals(&common.basis)? => {
                    common.nb_variables = common.nb_variables.max(level.nb_variables);
                }
                None if !f.involves(alphabet) => {}
                _ => return Ok(None),
            }
        }
        Ok(Some(common))
    }
}
