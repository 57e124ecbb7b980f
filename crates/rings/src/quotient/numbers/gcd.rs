//! Gcds of polynomials over a number field, from their images modulo primes (Langemyr and McCallum,
//! 1989; Encarnación, 1995).
//!
//! If no coefficient has the image 0, the image of the gcd divides the gcd of the images and keeps its
//! leading monomial. So a common divisor with the leading monomial of such a gcd is the greatest.

use super::embedding::Reduction;
use super::lifting::{Candidate, Polynomials};
use super::{Number, Numbers};
use crate::vectors::IntoVec;
use crate::{Cofactors, GcdDomain, Laurent, Ring};

type Found = Option<Cofactors<Laurent<Number>>>;

impl Numbers {
    /// [`GcdDomain::polynomial_cofactors`] in characteristic 0, unless it needs primes that are too rare.
    pub(super) fn cofactors_by_primes(&self, a: &Laurent<Number>, b: &Laurent<Number>) -> Found {
        if self.weight(b.coefficient_at(0)) < self.weight(a.coefficient_at(0)) {
            let Cofactors { gcd, left, right } = self.cofactors_by_primes(b, a)?;
            return Some(Cofactors { gcd, left: right, right: left });
        }
        self.evident_cofactors(a, b).or_else(|| self.lifted_cofactors(a, b))
    }

    /// In each residue field, the gcd with the lowest coefficient of `a`, and the cofactors of the gcd
    /// with the lowest coefficient 1. None of the three is the image of a polynomial with new denominators.
    fn image_cofactors(
        &self,
        reduction: &Reduction,
        a: &Laurent<Number>,
        b: &Laurent<Number>,
    ) -> Option<Vec<Polynomials>> {
        let field = &reduction.residue_field;
        let scaled = |(a, b)| {
            let Cofactors { gcd, left, right } = field.polynomial_cofactors(&a, &b);
            let lowest = gcd.coefficient_at(0);
            vec![
                gcd.scale(field, left.coefficient_at(0)),
                left.scale(field, lowest),
                right.scale(field, lowest),
            ]
        };
        Some(self.images(reduction, a)?.into_iter().zip(self.images(reduction, b)?).map(scaled).into_vec())
    }

    /// One image shows if the gcd is 1, and suggests if it is one of the two.
    fn evident_cofactors(&self, a: &Laurent<Number>, b: &Laurent<Number>) -> Found {
        let (images, one) =
            (self.image_cofactors(self.reduction()?, a, b)?, Laurent::constant(self, self.one()));
        match images[0].iter().position(|f| f.len() == 1)? {
            0 => Some(Cofactors { gcd: one, left: a.clone(), right: b.clone() }),
            1 => Some(Cofactors { right: b.divide(self, a)?, gcd: a.clone(), left: one }),
            _ => Some(Cofactors { left: a.divide(self, b)?, gcd: b.clone(), right: one }),
        }
    }

    fn lifted_cofactors(&self, a: &Laurent<Number>, b: &Laurent<Number>) -> Found {
        let (lowest, mut known) = (a.coefficient_at(0), Candidate::new(self));
        self.complete_reductions().find_map(|reduction| {
            let guess = known.include(&reduction, &self.image_cofactors(&reduction, a, b)?)?;
            let [gcd, left, right] = guess.try_into().ok()?;
            if [(&left, a), (&right, b)]
                .iter()
                .any(|(cofactor, f)| gcd.mul(self, cofactor) != f.scale(self, lowest))
            {
                return None;
            }
            Some(Cofactors { gcd: gcd.scale(self, &self.inverse(lowest)?), left, right })
        })
    }
}
