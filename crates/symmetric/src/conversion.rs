//! Changes of basis. Each family is expanded in a classical basis, and comes back from there.

use std::sync::Arc;

use polytower_rings::internal::{IntoVec, OrderedMap, parallel};
use polytower_rings::{Error, ErrorKind, Integer, Result, Ring, budget};

use crate::classical::Classical;
use crate::families::{Factor, Generic, Kind, dual_of_modified, ratio};
use crate::tables::key;
use crate::terms::{Terms, coefficient, combination, components, degree, linear_image, mapped, scaled};
use crate::{ANY_LENGTH, Partition, SymmetricBasis, SymmetricFunction, SymmetricFunctions};

/// `scale` times a sum in a classical basis. The scale is kept apart, so that work on the sum meets no fractions.
pub(crate) struct Expansion<E> {
    pub(crate) basis: Classical,
    pub(crate) terms: Terms<E>,
    pub(crate) scale: E,
}

impl<E: Clone> Expansion<E> {
    pub(crate) fn new<R: Ring<Element = E>>(ring: &R, basis: Classical, terms: Terms<E>) -> Self {
        Self { basis, terms, scale: ring.one() }
    }
}

/// An error unless the power sums are a basis up to this degree, as far as the characteristic tells.
pub(crate) fn require_power_sums(ring: &impl Ring, degree: usize, purpose: &str) -> Result<()> {
    let p = ring.characteristic();
    if p.is_zero() || p > degree.into() { Ok(()) } else { Err(lacks_denominator(ring, &p, purpose)) }
}

pub(crate) fn lacks_denominator(ring: &impl Ring, denominator: &Integer, purpose: &str) -> Error {
    let message = format!("{purpose} needs the denominator {denominator}, which is not invertible in {ring}");
    Error::new(ErrorKind::NotDivisible, message)
}

impl<R: Ring> SymmetricFunctions<R> {
    /// The coordinates in another classical basis, in `rows` variables. Power sums are over z_λ.
    pub(crate) fn rewritten(
        &self,
        f: Expansion<R::Element>,
        to: Classical,
        rows: usize,
    ) -> Expansion<R::Element> {
        let (ring, Expansion { basis: from, mut terms, scale }) = (self.base_ring(), f);
        if from != to {
            let steps = 1 << (degree(&terms) / 2 + 4).min(24);
            terms = linear_image(ring, &terms, steps, &|vector| {
                self.tables().converted(vector, [from, to], rows)
            });
        } else if to == Classical::PowerSum {
            terms.iter_mut().for_each(|(cycles, c)| *c = ring.mul(c, &ring.integer(&cycles.centralizer())));
            terms.retain(|(_, c)| !ring.is_zero(c));
        } else {
            terms.retain(|(shape, _)| {
                shape.len() <= rows || !matches!(to, Classical::Schur | Classical::Monomial)
            });
        }
        Expansion { basis: to, terms, scale }
    }

    /// The coefficients in a classical basis.
    pub(crate) fn coordinates(
        &self,
        f: Expansion<R::Element>,
        to: Classical,
        rows: usize,
    ) -> Result<Terms<R::Element>> {
        let ring = self.base_ring();
        if to == Classical::PowerSum && f.basis == to {
            return Ok(scaled(ring, f.terms, &f.scale));
        }
        if to == Classical::PowerSum {
            require_power_sums(ring, degree(&f.terms), "the basis p")?;
        }
        let Expansion { terms, scale, .. } = self.rewritten(f, to, rows);
        let terms = scaled(ring, terms, &scale);
        if to != Classical::PowerSum {
            return Ok(terms);
        }
        mapped(ring, &terms, &|cycles, c| {
            let z = cycles.centralizer();
            let exact = || {
                let (quotient, remainder) = ring.as_number(c)?.as_integer()?.div_rem(&z)?;
                remainder.is_zero().then(|| ring.integer(&quotient))
            };
            let quotient =
                ring.inverse(&ring.integer(&z)).map(|inverse| ring.mul(c, &inverse)).or_else(exact);
            quotient.ok_or_else(|| lacks_denominator(ring, &z, "the basis p"))
        })
    }
}

impl<R: Ring> SymmetricBasis<R> {
    /// The same function in this basis.
    pub fn convert(&self, f: &SymmetricFunction<R>) -> Result<SymmetricFunction<R>> {
        self.require_ring_of(f)?;
        let source = f.basis();
        if source == self || f.as_constant().is_some() {
            return Ok(f.relabelled(self));
        }
        budget::guard(|| {
            let is_multiple =
                source.family().kind() == self.family().kind() && source.parameters() == self.parameters();
            if is_multiple && self.is_regular(degree(f.coordinates()))? {
                let rescaled = |shape: &Partition, c: &_| {
                    let [[a, b], [d, e]] = [source, self].map(|basis| basis.family().normalization(shape));
                    self.coefficient_of(shape, c, [[a, e].concat(), [b, d].concat()])
                };
                return Ok(self.wrap(mapped(self.base(), f.coordinates(), &rescaled)?));
            }
            self.collect(source.expansion(f.coordinates(), ANY_LENGTH)?, ANY_LENGTH)
        })
    }

    /// `c` times a quotient of products, as the coefficient of one element.
    fn coefficient_of(
        &self,
        shape: &Partition,
        c: &R::Element,
        [above, below]: [Vec<Factor>; 2],
    ) -> Result<R::Element> {
        self.require_element(shape)?;
        let factor =
            self.with_point("the coefficient of ", shape, |point| point.fraction(&ratio(above, below)))?;
        Ok(self.base().mul(c, &factor))
    }

    /// Some of its terms in a classical basis, where they are right in `rows` variables.
    pub(crate) fn expansion(
        &self,
        terms: &[(Partition, R::Element)],
        rows: usize,
    ) -> Result<Expansion<R::Element>> {
        let (ring, family) = (self.base(), self.family());
        let generic = match family.kind() {
            Kind::Classical(basis) => return Ok(Expansion::new(ring, basis, terms.to_vec())),
            Kind::Generic(generic) => generic,
        };
        let expanded = |(shape, c): &(Partition, R::Element)| {
            let (row, [above, below]) =
                (generic.row(self.tables(), shape, rows)?, family.normalization(shape));
            let product = ratio(above, below);
            self.with_point("", shape, |point| match point.product(&product)? {
                Some(scale) => Ok((ring.mul(c, &scale), point.values(row)?)),
                None => Ok((c.clone(), point.fractions(row, &product)?)),
            })
        };
        let steps = terms.len() << (degree(terms) + 4).min(24);
        let mut rows = parallel::map(terms.iter().into_vec(), steps, expanded).into_iter().try_into_vec()?;
        if rows.len() > 1 {
            return Ok(Expansion::new(ring, generic.native(), combination(ring, rows)));
        }
        let (scale, terms) = rows.pop().unwrap_or_else(|| (ring.one(), Vec::new()));
        Ok(Expansion { basis: generic.native(), terms, scale })
    }

    /// An expansion in this basis. A limit on `rows` needs a family that vanishes when long.
    pub(crate) fn collect(&self, f: Expansion<R::Element>, rows: usize) -> Result<SymmetricFunction<R>> {
        let (ring, family) = (self.base(), self.family());
        let generic = match family.kind() {
            Kind::Classical(basis) => return Ok(self.wrap(self.ring().coordinates(f, basis, rows)?)),
            Kind::Generic(generic) => generic,
        };
        let Expansion { terms, scale, .. } = self.ring().rewritten(f, generic.native(), rows);
        if generic == Generic::Modified {
            return Ok(self.wrap(scaled(ring, self.by_duality(&terms)?, &scale)));
        }
        let normalized = |shape: &Partition, c: &_| {
            let [above, below] = family.normalization(shape);
            let scale =
                self.coefficient_of(shape, &scale, [below, [above, generic.leading(shape)].concat()])?;
            Ok(ring.mul(c, &scale))
        };
        Ok(self.wrap(mapped(ring, &self.by_peeling(generic, &terms, rows)?, &normalized)?))
    }

    /// The element with leading coefficient 1, in its native basis.
    fn monic(&self, generic: Generic, shape: &Partition, rows: usize) -> Result<Arc<Terms<R::Element>>> {
        let key = key(0, shape, rows);
        if let Some(known) = self.monic_rows().get(&key) {
            return Ok(known);
        }
        let (row, product) =
            (generic.row(self.tables(), shape, rows)?, ratio(Vec::new(), generic.leading(shape)));
        let row = self.with_point("", shape, |point| point.fractions(row, &product))?;
        let weight = row.iter().map(|(_, c)| 2 + self.base().weight(c)).sum();
        Ok(self.monic_rows().keep(&key, row, weight))
    }

    /// The coefficients of the monic elements. It meets only those that occur, so it holds at any parameters.
    fn by_peeling(
        &self,
        generic: Generic,
        terms: &Terms<R::Element>,
        rows: usize,
    ) -> Result<Terms<R::Element>> {
        let (ring, upwards) = (self.base(), generic == Generic::KostkaFoulkes);
        let mut subtracted = vec![(ring.one(), Arc::new(terms.clone()))];
        // For each shape, where it occurs among the subtracted rows.
        let mut pending = OrderedMap::<_, Vec<_>>::default();
        terms.iter().enumerate().for_each(|(k, (shape, _))| pending.at(shape.clone()).push((0, k)));
        let mut found = Vec::new();
        while let Some((shape, places)) = if upwards { pending.pop_first() } else { pending.pop_last() } {
            budget::spend(8 + places.len());
            let c =
                ring.dot(&places.iter().map(|&(i, k)| (&subtracted[i].0, &subtracted[i].1[k].1)).into_vec());
            if !ring.is_zero(&c) {
                let row = self.monic(generic, &shape, rows)?;
                for (k, (other, _)) in row.iter().enumerate().filter(|(_, (other, _))| *other != shape) {
                    budget::spend(8 + other.len());
                    pending.at(other.clone()).push((subtracted.len(), k));
                }
                subtracted.push((ring.neg(&c), row));
                found.push((shape, c));
            }
        }
        if !upwards {
            found.reverse();
        }
        Ok(found)
    }

    /// The coefficients of the H̃ in a sum of Schur functions, by their orthogonality for the star product.
    fn by_duality(&self, terms: &Terms<R::Element>) -> Result<Terms<R::Element>> {
        let (ring, mut found) = (self.base(), Vec::new());
        for (n, component) in components(terms) {
            let shapes = self.tables().characters(n).shapes.clone();
            let steps = shapes.len() << (n + 4).min(24);
            let coefficients = parallel::map(shapes, steps, |shape| {
                let (dual, denominator) = dual_of_modified(self.tables(), &shape);
                let needed =
                    dual.iter().filter(|(own, _)| coefficient(component, own).is_some()).cloned().into_vec();
                let c = self.with_point("the coefficient of ", &shape, |point| {
                    let (values, scale) = match point.product(&denominator)? {
                        Some(scale) => (point.values(needed)?, scale),
                        None => (point.fractions(needed, &denominator)?, ring.one()),
                    };
                    let pairs = values.iter().filter_map(|(own, a)| Some((a, coefficient(component, own)?)));
                    Ok::<_, Error>(ring.mul(&ring.dot(&pairs.into_vec()), &scale))
                })?;
                Ok::<_, Error>((shape, c))
            });
            for term in coefficients {
                found.extend(Some(term?).filter(|(_, c)| !ring.is_zero(c)));
            }
        }
        Ok(found)
    }
}
