//! Rational functions whose numerators stay in the layout that they were computed in, at a quarter of the memory.
//! They are unpacked for each operation, and its result is an ordinary function.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use polytower_rings::internal::{IntoVec, Packed};
use polytower_rings::{Ring, ZZ};

use super::holders::Holder;
use super::{Function, Scalar, Scalars};

#[derive(Debug)]
pub struct PackedFunction {
    numerator: Box<dyn Packed>,
    /// The number of each variable of the numerator.
    variables: Vec<usize>,
    /// One over the denominator.
    reciprocal: Function,
}

impl PackedFunction {
    pub(super) fn unpacked(&self) -> Function {
        let (numerator, unit) = (self.numerator.unpacked(&self.variables), self.reciprocal.numerator());
        let is_one = unit.as_constant().is_some_and(|c| c.is_one());
        self.reciprocal.with_numerator(if is_one { numerator } else { numerator.mul(&ZZ, unit) })
    }

    pub(super) fn weight(&self) -> usize {
        self.numerator.weight() + self.reciprocal.denominator().map_or(0, |denominator| denominator.len())
    }
}

impl Scalars {
    /// [`Ring::reduced_fraction`].
    pub(super) fn packed(&self, numerator: Box<dyn Packed>, point: &[Scalar], reciprocal: &Scalar) -> Scalar {
        let variables =
            point.iter().map(|a| self.field.lift(self, a).numerator().nb_variables() - 1).into_vec();
        let f = PackedFunction {
            numerator,
            variables,
            reciprocal: self.field.lift(self, reciprocal).into_owned(),
        };
        match f.numerator.is_worth_keeping() {
            true => Scalar::Packed(Arc::new(f)),
            false => self.field.lower(self, f.unpacked()),
        }
    }

    /// [`Ring::are_independent`].
    pub(super) fn are_variables(&self, point: &[Scalar]) -> bool {
        let functions = point.iter().map(|a| a.as_function().map(Cow::into_owned)).try_into_vec();
        functions.is_some_and(|functions| self.field.are_independent(&functions))
    }
}

impl Scalar {
    pub(super) fn as_function(&self) -> Option<Cow<'_, Function>> {
        match self {
            Self::Function(f) => Some(Cow::Borrowed(f)),
            Self::Packed(f) => Some(Cow::Owned(f.unpacked())),
            Self::Number(_) | Self::Algebraic(_) => None,
        }
    }
}

/// A function is the same scalar whether it is packed or not.
impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Algebraic(a), Self::Algebraic(b)) => a == b,
            (Self::Number(_) | Self::Algebraic(_), _) | (_, Self::Number(_) | Self::Algebraic(_)) => false,
            _ => self.as_function() == other.as_function(),
        }
    }
}

impl Eq for Scalar {}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Number(r) => r.hash(state),
            Self::Algebraic(a) => a.hash(state),
            _ => self.as_function().hash(state),
        }
    }
}
