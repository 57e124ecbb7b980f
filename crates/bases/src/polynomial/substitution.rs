//! Substitution, and change of the ring of coefficients. Results are in monomials.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, ErrorKind, IntegralDomain, Laurent, Result, Ring, RingMap, Tower, budget};

use super::Polynomial;
use crate::terms::coefficient;
use crate::{AbstractPolynomialRing, Permutation, Substitution, Terms};

fn unless_pole<T>(outcome: Result<Option<T>>) -> Result<Option<T>> {
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::DivisionByZero | ErrorKind::NotDivisible) => Ok(None),
        outcome => outcome,
    }
}

impl<R: Ring> Polynomial<R> {
    /// The image under a map of the coefficients, such as reduction modulo p or `q ↦ 3`.
    pub fn change_ring<S: Ring>(&self, map: &RingMap<R, S>) -> Result<Polynomial<S>> {
        if map.source() != self.base() {
            return Err(Error::invalid(format!(
                "the map starts from {}, not from {}",
                map.source(),
                self.base()
            )));
        }
        let ring = AbstractPolynomialRing::in_alphabet(map.target().clone(), self.ring().alphabet())?;
        let monomials = self.expand()?;
        let image = budget::guard(|| monomials.coordinates.try_map(map.target(), |c| map.apply(c)))?;
        Ok(ring.monomial_basis().wrap(image, monomials.nb_variables))
    }

    /// The same elements, with their coefficients mapped.
    #[doc(hidden)]
    pub fn with_mapped_coefficients(&self, map: &RingMap<R, R>) -> Result<Self> {
        budget::guard(|| Ok(self.with_coordinates(self.coordinates.try_map(self.base(), |c| map.apply(c))?)))
    }

    /// The monomials, with their coefficients mapped. A Macdonald family is expanded at the images of its
    /// parameters, unless that meets a pole, which may cancel against a coefficient or among the monomials.
    #[doc(hidden)]
    pub fn expanded_under(&self, map: &RingMap<R, R>) -> Result<Self> {
        let at_images = || {
            let is_macdonald = self.basis.depends_on_nb_variables() && !self.basis.parameters().is_empty();
            let Some(entry) = self.basis.entry().filter(|_| is_macdonald) else { return Ok(None) };
            let values = self.basis.parameters().iter().map(|c| map.apply(c)).try_into_vec()?;
            let f = self.with_mapped_coefficients(map)?.in_basis_unchecked(&entry.basis(
                self.ring(),
                &values,
                "",
            )?);
            (f.len() == self.len()).then(|| f.expand()).transpose()
        };
        unless_pole(at_images())?.map_or_else(|| self.expand()?.with_mapped_coefficients(map), Ok)
    }

    /// How many variables a point needs, for [`value_in_basis`](Self::value_in_basis).
    #[doc(hidden)]
    pub fn nb_variables_in_use(&self) -> usize {
        let is_bounded_by_indices = self.basis.entry().is_some() && !self.basis.depends_on_nb_variables();
        if is_bounded_by_indices {
            self.coordinates.nb_variables().max(self.basis.family().least_nb_variables(&self.coordinates))
        } else {
            self.nb_variables
        }
    }

    /// The value at a point, with a map of the coefficients, if its family finds it without the expansion.
    /// A pole gives `None`, since it may cancel among the monomials.
    #[doc(hidden)]
    pub fn value_in_basis(
        &self,
        point: &[R::Element],
        coefficients: Option<&RingMap<R, R>>,
    ) -> Result<Option<R::Element>> {
        let point = point.get(..self.nb_variables_in_use()).filter(|_| !self.basis.is_monomial());
        let Some(at) = point.map(|point| Substitution { point, coefficients }) else { return Ok(None) };
        let value = budget::guard(|| {
            let f = self.coordinates.try_map(self.base(), |c| at.image(c))?;
            // A coefficient may vanish just where its element has a pole, and leave a finite product.
            if f.len() < self.len() && !self.basis.parameters().is_empty() {
                return Ok(None);
            }
            self.basis.family().evaluate(self.base(), &f, &at)
        });
        unless_pole(value)
    }

    fn constant(&self, f: &Terms<R>) -> Option<R::Element> {
        (f.nb_variables() == 0).then(|| coefficient(self.base(), f, &[]))
    }

    /// The images as ring elements.
    fn images<K: Copy>(&self, images: &[(K, &Self)]) -> Result<Vec<(K, Terms<R>)>> {
        let element =
            |&(key, f): &(K, &Self)| self.basis.require_ring_of(f).and_then(|()| Ok((key, f.to_element()?)));
        images.iter().map(element).try_into_vec()
    }
}

impl<R: IntegralDomain> Polynomial<R> {
    /// The value at `x_1 = point[0]`, `x_2 = point[1]`, …. Every variable that occurs needs one.
    pub fn evaluate(&self, point: &[R::Element]) -> Result<R::Element> {
        if let Some(value) = self.value_in_basis(point, None)? {
            return Ok(value);
        }
        let laurent = self.ring().laurent();
        let missing = |variable| Error::invalid(format!("no value is given for {}", laurent.name(variable)));
        let image = |variable: usize| point.get(variable).cloned().ok_or_else(|| missing(variable));
        budget::guard(|| {
            self.to_element()?.substitute(self.base(), &image, &|variable| laurent.name(variable))
        })
    }

    /// The value with `y_{w(i)}` for every `x_i`, where `alphabet` names `y` in the coefficients. The double
    /// families are not expanded for it.
    pub fn localize(&self, w: &Permutation, alphabet: &str) -> Result<R::Element> {
        let letter = |i| {
            let name = format!("{alphabet}{}", w.at(i)?);
            let missing = || Error::invalid(format!("this needs `{name}`, which {} lacks", self.base()));
            self.base().generator(&name).ok_or_else(missing)
        };
        self.evaluate(&(1..=self.nb_variables_in_use()).map(letter).try_into_vec()?)
    }

    /// Replaces each `x_i`, counted from 1, by its image, all at once.
    pub fn subs_var(&self, images: &[(usize, &Self)]) -> Result<Self> {
        let ring = self.ring();
        for (position, &(i, _)) in images.iter().enumerate() {
            ring.var(i)?;
            if images[..position].iter().any(|&(j, _)| i == j) {
                return Err(Error::invalid(format!("`{}` is substituted twice", ring.laurent().name(i - 1))));
            }
        }
        let images = self.images(images)?;
        let given =
            |i: usize| images.iter().find(|&&(j, _)| i == j).and_then(|(_, image)| self.constant(image));
        if let Some(point) = (1..=self.nb_variables_in_use()).map(given).try_into_vec()
            && let Some(value) = self.value_in_basis(&point, None)?
        {
            return Ok(ring.monomial_basis().wrap(ring.laurent().constant(value), self.nb_variables));
        }
        let image = |variable: usize| {
            let given = images.iter().find(|&&(i, _)| i == variable + 1).map(|(_, image)| image.clone());
            Ok(given.unwrap_or_else(|| Laurent::variable(self.base(), variable)))
        };
        budget::guard(|| {
            let lifted = self.to_element()?.into_mapped(|c| ring.laurent().constant(c));
            let value = lifted.substitute(ring, &image, &|variable| ring.laurent().name(variable))?;
            Ok(ring.monomial_basis().wrap(value, self.nb_variables))
        })
    }
}

impl<R: IntegralDomain + Tower> Polynomial<R> {
    /// Replaces variables and parameters of every level, by name, all at once.
    pub fn subs(&self, images: &[(&str, &Self)]) -> Result<Self> {
        let images = self.images(images)?;
        let map = RingMap::substitution(self.ring(), self.ring(), images.clone())?;
        let value = match self.subs_in_basis(&images)? {
            Some(value) => self.ring().laurent().constant(value),
            None => map.apply(&self.to_element()?)?,
        };
        Ok(self.ring().monomial_basis().wrap(value, self.nb_variables))
    }

    /// The value of a substitution that leaves no variable, if its family finds it without the expansion.
    #[doc(hidden)]
    pub fn subs_in_basis(&self, images: &[(&str, Terms<R>)]) -> Result<Option<R::Element>> {
        let (mut point, mut others) = (vec![None; self.nb_variables_in_use()], Vec::new());
        for (name, image) in images {
            let Some(image) = self.constant(image) else { return Ok(None) };
            match self.ring().laurent().position(name) {
                Some(i) => {
                    point.get_mut(i).into_iter().for_each(|coordinate| *coordinate = Some(image.clone()))
                }
                None => others.push((*name, image)),
            }
        }
        let Some(point) = point.into_iter().try_into_vec() else { return Ok(None) };
        let map = (!others.is_empty()).then(|| RingMap::substitution(self.base(), self.base(), others));
        self.value_in_basis(&point, map.transpose()?.as_ref())
    }
}
