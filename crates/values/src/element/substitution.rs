//! Simultaneous substitution at every level.

use itertools::Itertools;
use polytower_bases::{AbstractPolynomialRing, Permutation};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, IntegralDomain, Laurent, Result, RingMap, budget};

use super::flattening::variables_in;
use super::operands::unless_inexact;
use super::{Element, NamedBasis};
use crate::Alphabet;
use polytower_scalars::{Scalar, Scalars};

type Polynomials = AbstractPolynomialRing<Scalars>;

impl Element {
    /// Replaces parameters and variables by name, all at once. The result stays in the basis if that
    /// does not involve them and only coefficients change; otherwise it is in monomials.
    pub fn subs(&self, images: &[(&str, Self)]) -> Result<Self> {
        let value = self.substituted(images)?;
        if self.main == Alphabet::X || self.swapped || !value.is_coefficient() {
            return value.settled();
        }
        // A polynomial in y alone took part as a coefficient, and comes back as a polynomial if it can.
        let main = value.alphabets().next().map_or(self.main, |first| first.min(self.main));
        Ok(unless_inexact(value.with_main(main))?.unwrap_or(value))
    }

    /// The value when the first variables of the main alphabet are these. Every variable that occurs needs one.
    pub fn evaluate(&self, point: Vec<Self>) -> Result<Self> {
        let this = if self.main == Alphabet::Absent { self.clone() } else { self.as_polynomial()? };
        // A variable that has no value may yet cancel among the monomials.
        let is_covered = point.len() >= this.polynomial.nb_variables_in_use();
        let this = if is_covered { this } else { this.expand()? };
        let main = this.alphabet_of_coefficient().unwrap_or(this.main);
        let needed =
            if main == this.main { this.polynomial.nb_variables_in_use() } else { this.nb_letters(main) };
        if point.len() < needed {
            return Err(Error::invalid(format!("no value is given for {main}{needed}")));
        }
        let names = (1..=point.len()).map(|i| format!("{main}{i}")).into_vec();
        let this = if main == this.main { this.change_nb_variables(needed)? } else { this };
        this.subs(&names.iter().map(String::as_str).zip(point).into_vec())
    }

    /// The value with `y_{w(i)}` for every `x_i`, where y is the second alphabet of its basis if it has one.
    pub fn localize(&self, w: &Permutation) -> Result<Self> {
        let this = if self.main == Alphabet::Absent { self.clone() } else { self.with_main(Alphabet::X)? };
        let second = this.basis.second_alphabet().unwrap_or(Alphabet::Y);
        let n = this.polynomial.nb_variables().max(this.nb_letters(Alphabet::X));
        let image =
            |i| Ok((format!("x{i}"), Self::generator(&this.context, &format!("{second}{}", w.at(i)?))?));
        let images = (1..=n).map(image).try_into_vec()?;
        let value = this.subs(&images.iter().map(|(name, f)| (name.as_str(), f.clone())).into_vec())?;
        match value.main {
            Alphabet::X => value.scalar_element(value.polynomial.expand()?.coefficient([])?),
            _ => Ok(value),
        }
    }

    /// The monomials after a substitution, if the family finds them without the expansion. That pays when
    /// few variables of the main alphabet are left, and these then count among the coefficients.
    fn substituted_in_basis(&self, images: &[(&str, Laurent<Scalar>)]) -> Result<Option<Laurent<Scalar>>> {
        let (context, main, n) = (&self.context, self.main, self.polynomial.nb_variables_in_use());
        if let Some(value) = self.polynomial.subs_in_basis(images)? {
            return Ok(Some(Laurent::constant(self.scalars(), value)));
        }
        let names = (1..=n).map(|i| format!("{main}{i}")).into_vec();
        let kept = (0..n).filter(|&i| images.iter().all(|(name, _)| *name != names[i])).into_vec();
        let occurring = images.iter().flat_map(|(_, f)| variables_in(f));
        let nb_left = occurring.chain(kept.iter().copied()).unique().count();
        if nb_left == 0 || 2 * nb_left > n || self.basis.entry().is_none() || self.basis.is_plain_monomials()
        {
            return Ok(None);
        }
        let (ring, flat) = (context.ring(main), context.scalars(Alphabet::Absent));
        let (flatten, mut point, mut others) = (RingMap::natural(ring, flat), Vec::new(), Vec::new());
        for (i, name) in names.iter().enumerate() {
            let given = images.iter().find(|(own, _)| own == name).map(|(_, f)| f.clone());
            point.push(flatten.apply(&given.unwrap_or_else(|| Laurent::variable(self.scalars(), i)))?);
        }
        for (name, f) in images.iter().filter(|(name, _)| main.digits_in(name).is_none()) {
            others.push((*name, flatten.apply(f)?));
        }
        let inclusion = RingMap::natural(self.scalars(), flat);
        let coordinates = self.polynomial.coordinates().try_map(flat, |c| inclusion.apply(c))?;
        let f = self.basis.in_ring(context, Alphabet::Absent)?.wrap(coordinates, n);
        let Some(value) = f.value_in_basis(&point, Some(&RingMap::substitution(flat, flat, others)?))? else {
            return Ok(None);
        };
        let value = unless_inexact(Self::from_scalar(context, Alphabet::Absent, value)?.with_main(main))?;
        value.map(|value| value.polynomial.to_element()).transpose()
    }

    fn mapped_monomials(&self, map: &RingMap<Polynomials, Polynomials>) -> Result<Laurent<Scalar>> {
        let (monomials, scalars) = (self.polynomial.to_element()?, self.scalars());
        match map.apply(&monomials) {
            // A denominator that becomes a polynomial may divide the whole sum and no single term.
            Err(error) if error.kind() == ErrorKind::NotDivisible => {
                let [common, _] = scalars.common_denominator(monomials.coefficients());
                let [numerator, denominator] =
                    [monomials.scale(scalars, &common), Laurent::constant(scalars, common)];
                let sides =
                    unless_inexact(map.apply(&numerator))?.zip(unless_inexact(map.apply(&denominator))?);
                let inexact = || {
                    Error::new(error.kind(), format!("the result is no polynomial in {}: {error}", self.main))
                };
                sides.and_then(|(above, below)| map.target().divide(&above, &below)).ok_or_else(inexact)
            }
            value => value,
        }
    }

    fn substituted(&self, images: &[(&str, Self)]) -> Result<Self> {
        let context =
            images.iter().try_fold(self.context.clone(), |context, (_, f)| context.join(&f.context))?;
        for (name, _) in images {
            Self::generator(&context, name)?;
        }
        let main = if self.swapped { self.main } else { Alphabet::X };
        let mut this = self.in_context(&context)?.with_main(main)?;
        let images: Result<Vec<_>> =
            images.iter().map(|(name, f)| Ok((*name, f.to_monomials(&context, main)?))).try_into_vec();
        let images = images?;
        for level in &mut this.inner {
            if images
                .iter()
                .any(|(name, _)| level.alphabet.digits_in(name).is_some() || level.basis.may_involve(name))
            {
                level.basis = NamedBasis::monomials();
            }
        }
        let is_main = |name: &str| main.digits_in(name).is_some();
        budget::guard(|| {
            let (ring, scalars) = (context.ring(main), context.scalars(main));
            if images.iter().all(|(name, f)| !is_main(name) && f.coordinates().nb_variables() == 0) {
                let keeps_basis = !images.iter().any(|(name, _)| this.basis.may_involve(name));
                let values: Result<Vec<_>> =
                    images.iter().map(|(name, f)| Ok((*name, f.coefficient([])?))).try_into_vec();
                let map = RingMap::substitution(scalars, scalars, values?)?;
                let value = match keeps_basis {
                    true => this.polynomial.with_mapped_coefficients(&map)?,
                    false => this.polynomial.expanded_under(&map)?,
                };
                return Ok(this.with(value)?.anchored(self.main == main && self.is_anchored()));
            }
            let images = images.iter().map(|(name, f)| (*name, f.coordinates().clone())).into_vec();
            let map = RingMap::substitution(ring, ring, images.clone())?;
            let value =
                this.substituted_in_basis(&images)?.map_or_else(|| this.mapped_monomials(&map), Ok)?;
            let n = this.polynomial.nb_variables();
            let is_replaced = |i| images.iter().any(|(name, _)| *name == format!("{}{i}", main.name()));
            // With the other alphabet left in it, a bare coefficient would be a polynomial in that one.
            let is_constant =
                value.nb_variables() == 0 && value.coefficients().all(|c| scalars.letters(c, None) == [0, 0]);
            let n = if is_constant && (1..=n).all(is_replaced) { 0 } else { n };
            let value = this.with(ring.monomial_basis().wrap(value, n))?;
            Ok(value.anchored(self.main == main && self.is_anchored()))
        })
    }
}
