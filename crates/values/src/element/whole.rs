//! A whole value as one scalar, with every alphabet among the coefficients. Symmetric functions hold theirs so.

use polytower_rings::{Result, budget};

use super::Element;
use crate::{Alphabet, Context};
use polytower_scalars::Scalar;

// All the rings of a context number their parameters alike, so a scalar without letters is the same in each.
impl Element {
    pub(crate) fn to_whole_scalar(&self, context: &Context) -> Result<Scalar> {
        budget::guard(|| match self.is_coefficient() && self.alphabets().next().is_none() {
            true => self.in_context(context)?.polynomial.coefficient([]),
            false => self.to_scalar(context, Alphabet::Absent),
        })
    }

    pub(crate) fn from_whole_scalar(context: &Context, c: Scalar) -> Result<Self> {
        budget::guard(|| match context.scalars(Alphabet::Absent).letters(&c, None) {
            [0, 0] => Self::from_scalar(context, Alphabet::X, c),
            _ => Self::from_scalar(context, Alphabet::Absent, c)?.settled(),
        })
    }
}
