//! A map from a whole tower to a finite field, with every variable at a random point.

use super::{Fields, FiniteField, ImageField, Random};
use crate::vectors::IntoVec;
use crate::{Integer, Laurent, Rational};

/// The map for one level of a tower. What has a pole at the point has no image.
#[derive(Clone, Copy)]
pub struct Probe {
    pub(crate) field: FiniteField,
    level: u64,
}

impl Probe {
    /// The map for the top level, if the characteristic fits a word.
    pub(crate) fn new(characteristic: &Integer) -> Option<Self> {
        let mut fields = Fields::new(characteristic.to_i64()? as u64);
        // The first fields of a small characteristic have too few points.
        let field = std::iter::repeat_with(|| fields.fresh()).nth(2)?;
        Some(Self::to(field))
    }

    pub(crate) fn to(field: FiniteField) -> Self {
        Self { field, level: 0 }
    }

    pub(crate) fn maps_to(&self, field: &FiniteField) -> bool {
        self.field.size() == field.size()
    }

    pub(crate) fn ratio(&self, numerator: u64, denominator: u64) -> Option<u64> {
        (denominator != 0).then(|| self.field.div(numerator, denominator))
    }

    pub(crate) fn number(&self, r: &Rational) -> Option<u64> {
        self.ratio(self.field.residue(r.numerator()), self.field.residue(r.denominator()))
    }

    /// The image of each term, given those of the coefficients.
    pub(crate) fn terms<C>(
        &self,
        f: &Laurent<C>,
        image: impl Fn(&C, &Self) -> Option<u64>,
    ) -> Option<Vec<u64>> {
        let (field, below) = (&self.field, Self { level: self.level + 1, ..*self });
        let point = field.random_point(f.nb_variables(), &mut Random::seeded(self.level));
        let inverses = point.iter().map(|&x| field.inverse(x)).into_vec();
        let times_power = |value, (i, &e): (usize, &i32)| match e {
            0 => value,
            _ => field
                .mul(value, field.pow(if e < 0 { inverses[i] } else { point[i] }, e.unsigned_abs().into())),
        };
        f.terms().map(|(v, c)| Some(v.iter().enumerate().fold(image(c, &below)?, times_power))).try_into_vec()
    }
}
