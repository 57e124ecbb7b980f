//! What can be told of a huge value without going through all of it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use polytower_rings::internal::IntoVec;
use polytower_rings::{Exponents, Integer, Laurent, Rational, Result, Ring, RingMap, Tower, budget};

use super::Element;
use crate::Context;

impl Element {
    /// About how many numbers it holds.
    pub fn weight(&self) -> usize {
        self.polynomial.coordinates().weight(self.scalars())
    }

    /// The sum of its first terms, as many as have this weight.
    pub fn first_terms(&self, mut weight: usize) -> Result<Self> {
        let fits = |(_, c): &(Exponents, &_)| {
            weight = weight.saturating_sub(self.scalars().weight(c));
            weight > 0
        };
        let terms = self.polynomial.terms().take_while(fits).map(|(index, c)| (index, c.clone()));
        budget::guard(|| {
            self.with(self.polynomial.with_coordinates(Laurent::from_terms(self.scalars(), terms)))
        })
    }

    /// The index of a term, by its place in lexicographic order, and its coefficient if that is a number.
    pub fn index_and_number_at(&self, place: usize) -> Option<(Exponents, Option<Rational>)> {
        let coordinates = self.polynomial.coordinates();
        let mut index = (place < coordinates.len()).then(|| coordinates.exponents_at(place))?;
        index.resize(self.polynomial.nb_variables(), 0);
        Some((index, self.scalars().as_number(coordinates.coefficient_at(place))))
    }

    /// The coefficient of a term, by its place.
    pub fn coefficient_at_place(&self, place: usize) -> Result<Self> {
        budget::guard(|| self.scalar_element(self.polynomial.coordinates().coefficient_at(place).clone()))
    }

    /// Its value in `residues`, a context over a large prime field, at a point that depends on the names alone.
    /// So equal values have equal fingerprints, whatever their bases. Parameters go by their `spellings`.
    pub fn fingerprint(
        &self,
        residues: &Context,
        spellings: Vec<(String, String)>,
    ) -> Result<Option<Rational>> {
        let coordinate = move |name: &str| {
            let name = spellings.iter().find(|(own, _)| own == name).map_or(name, |(_, common)| common);
            Integer::from(BuildHasherDefault::<DefaultHasher>::default().hash_one(name))
        };
        budget::guard(|| {
            let this = self.clone().showing(Vec::new()).in_context(residues)?;
            let (f, field) = (&this.polynomial, this.scalars().clone());
            let point = (1..=f.nb_variables())
                .map(|i| field.integer(&coordinate(&format!("{}{i}", this.main))))
                .into_vec();
            let map = RingMap::new(this.scalars(), this.scalars(), move |c| {
                field.map_to(c, &field, &|name| Ok(field.integer(&coordinate(name))))
            });
            let by_monomials = || f.change_ring(&map)?.evaluate(&point);
            Ok(this
                .scalars()
                .as_number(&f.value_in_basis(&point, Some(&map))?.map_or_else(by_monomials, Ok)?))
        })
    }
}
