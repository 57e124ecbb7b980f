//! Splitting polynomials in one variable over GF(p^k), where shifts may be too few for norms to do it.

use super::{Number, Numbers};
use crate::modular::Random;
use crate::quotient::irreducibility::{frobenius, power};
use crate::quotient::{QuotientRing, dense};
use crate::vectors::IntoVec;
use crate::{Exponents, GcdDomain, Laurent, LaurentRing, Ring, budget};

impl Numbers {
    /// The factors of `f`, if it has one variable and this field is finite. They must be distinct and of one
    /// degree (Cantor and Zassenhaus, 1981).
    pub(super) fn factors_of_equal_degree(&self, f: &Laurent<Number>) -> Option<Vec<Laurent<Number>>> {
        let (prime_field, p) = (self.prime.as_ref()?, self.characteristic());
        let direction: Exponents = f.exponent_ranges().iter().map(|&(_, high)| high.signum()).collect();
        if direction.iter().sum::<i32>() != 1 {
            return None;
        }
        let f = f.map_exponents(self, |v| Exponents::from_elem(v.last().copied().unwrap_or(0), 1));
        let residues = |f: &Laurent<Number>| {
            let monic = f.scale(self, &self.inverse(f.coefficient_at(f.len() - 1))?);
            Some(budget::or_refuse(QuotientRing::anonymous(self.clone(), dense::from_sparse(self, &monic))))
        };
        let whole = residues(&f)?;
        let mut conjugates =
            std::iter::successors(Some(whole.root()), |a| Some(frobenius(&whole, a, self.degree())));
        let degree = 1 + conjugates.by_ref().skip(1).position(|a| a == whole.root())?;
        let (mut pending, mut factors, mut random) = (vec![f], Vec::new(), Random::default());
        while let Some(f) = pending.pop() {
            let ring = residues(&f)?;
            if ring.degree() == degree {
                let restore =
                    |v: Exponents| direction.iter().map(|step| step * v.first().unwrap_or(&0)).collect();
                factors.push(f.map_exponents(self, restore));
                continue;
            }
            // Modulo each factor, the trace of a random residue is a random element of GF(p).
            let a = ring
                .residue((0..ring.degree()).map(|_| self.random_number(prime_field, &mut random)).into_vec());
            let trace = (1..degree * self.degree())
                .fold(a.clone(), |sum, _| ring.add(&frobenius(&ring, &sum, 1), &a));
            let character = ring.sub(&power(&ring, &trace, &p.div_rem(&2.into())?.0), &ring.one());
            let character = dense::to_sparse(self, character.coefficients());
            if character.is_empty() {
                pending.push(f);
                continue;
            }
            let parts = LaurentRing::anonymous(self).cofactors(&f, &character);
            pending.extend([parts.gcd, parts.left].into_iter().filter(|part| part.len() > 1));
        }
        Some(factors)
    }
}
