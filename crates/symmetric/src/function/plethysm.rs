//! Plethysm, with coefficients in any ring whose parameters can be raised to powers.

use polytower_rings::internal::{HashMap, IntoVec, OrderedMap};
use polytower_rings::{Integer, IntegralDomain, Result, Tower, budget};

use super::SymmetricFunction;
use crate::classical::Classical;
use crate::classical::plethysm::{Inner, cleared_power_sums};
use crate::conversion::{Expansion, lacks_denominator, require_power_sums};
use crate::partition::{check_degree, factorial};
use crate::terms::{Terms, Vector, degree, linear_image, longest, mapped, quotient, sum};
use crate::{ANY_LENGTH, Partition};

/// The image of a coefficient under p_k.
type Adams<'a, E> = &'a dyn Fn(&E, u32) -> Result<E>;

impl<R: IntegralDomain + Tower> SymmetricFunction<R> {
    /// `f[g]`, in the basis of f. Each p_k becomes g with p_jk for p_j, and with the k-th power of each parameter
    /// and variable of its coefficients. The coefficients of f stay.
    ///
    /// In a characteristic up to the degree of f, that depends on how g is lifted to the integers. It is then
    /// refused, unless f is given in power sums or g is one element of a basis without parameters.
    pub fn plethysm(&self, g: &Self) -> Result<Self> {
        self.plethysm_with(g, &|c, k| self.ring().adams(c, k))
    }

    /// `f[a]` for a coefficient: the value of f at an alphabet such as 1 + q − t.
    pub fn evaluate(&self, alphabet: &R::Element) -> Result<R::Element> {
        self.plethysm(&self.basis.constant(alphabet.clone()))?.coefficient([])
    }
}

impl<R: IntegralDomain> SymmetricFunction<R> {
    /// [`plethysm`](Self::plethysm), where `adams` says what p_k does to a coefficient of g.
    #[doc(hidden)]
    pub fn plethysm_with(&self, g: &Self, adams: Adams<R::Element>) -> Result<Self> {
        self.basis.require_ring_of(g)?;
        check_degree(degree(&self.terms) * degree(&g.terms))?;
        budget::guard(|| {
            let f = self.basis.expansion(&self.terms, ANY_LENGTH)?;
            if let Some(value) =
                g.as_constant().map(|a| self.at_alphabet(&f, &a, adams)).transpose()?.flatten()
            {
                return Ok(self.basis.constant(value));
            }
            let stays_in_power_sums = f.basis == Classical::PowerSum
                && (g.classical() == Some(Classical::PowerSum) || g.as_constant().is_some());
            let composed = match g.as_integral().filter(|_| !stays_in_power_sums) {
                Some(inner) => {
                    let compose = |vector: &Vector| {
                        let (power_sums, denominator) = cleared_power_sums(f.basis, vector);
                        let composed = inner.compose(&power_sums).into_iter();
                        composed.map(|(shape, c)| (shape, quotient(&c, &denominator))).into_vec()
                    };
                    let steps = 1 << (degree(&f.terms) * inner.degree() / 2 + 4).min(24);
                    Expansion {
                        basis: Classical::Schur,
                        terms: linear_image(self.base(), &f.terms, steps, &compose),
                        ..f
                    }
                }
                None => self.composed_in_ring(f, g, adams)?,
            };
            self.basis.collect(composed, ANY_LENGTH)
        })
    }

    /// `f[a]` from the h_k[a] or the e_k[a], by Newton's identities, unless the ring cannot divide for those. A
    /// Schur function with few rows or few columns has far fewer such terms than power sums.
    fn at_alphabet(
        &self,
        f: &Expansion<R::Element>,
        a: &R::Element,
        adams: Adams<R::Element>,
    ) -> Result<Option<R::Element>> {
        let ring = self.base();
        if f.basis == Classical::PowerSum || require_power_sums(ring, degree(&f.terms), "").is_err() {
            return Ok(None);
        }
        let widest = |terms: &Terms<_>| terms.iter().map(|(shape, _)| shape.part(0)).max().unwrap_or(0);
        let basis = match f.basis {
            Classical::Complete | Classical::Elementary => f.basis,
            _ if longest(&f.terms) > widest(&f.terms) as usize => Classical::Elementary,
            _ => Classical::Complete,
        };
        let copy = Expansion { terms: f.terms.clone(), scale: f.scale.clone(), ..*f };
        let Expansion { terms, scale, .. } = self.ring().rewritten(copy, basis, ANY_LENGTH);
        let (mut power_sums, mut factors) = (Vec::new(), vec![ring.one()]);
        for k in 1..=widest(&terms) {
            let p = adams(a, k)?;
            power_sums.push(if basis == Classical::Elementary && k % 2 == 0 { ring.neg(&p) } else { p });
            let multiple = ring.dot(&power_sums.iter().zip(factors.iter().rev()).into_vec());
            let Some(factor) = ring.divide(&multiple, &ring.int(k.into())) else { return Ok(None) };
            factors.push(factor);
        }
        let term = |(shape, c): &(Partition, _)| {
            ring.product(&shape.iter().map(|&k| &factors[k as usize]).chain([c]).into_vec())
        };
        Ok(Some(ring.mul(&scale, &ring.sum(terms.iter().map(term).into_vec()))))
    }

    /// This function over Z, if it is evidently the image of one.
    fn as_integral(&self) -> Option<Inner> {
        let ring = self.base();
        let is_plain =
            ring.characteristic().is_zero() || self.terms.iter().map(|(_, c)| ring.is_one(c)).eq([true]);
        let integer =
            |(shape, c): &(Partition, _)| Some((shape.clone(), ring.as_number(c)?.as_integer()?.clone()));
        let vector: Option<Vector> = self.terms.iter().map(integer).try_into_vec();
        Some(Inner::new(self.classical().filter(|_| is_plain)?, &vector?))
    }

    /// Horner's scheme in the p_k[g], with the denominators of f cleared until the end.
    fn composed_in_ring(
        &self,
        f: Expansion<R::Element>,
        g: &Self,
        adams: Adams<R::Element>,
    ) -> Result<Expansion<R::Element>> {
        let (ring, n) = (self.base(), degree(&f.terms));
        let (denominator, f) = if f.basis == Classical::PowerSum {
            (Integer::ONE, f)
        } else {
            require_power_sums(ring, n, "this plethysm")?;
            let (order, f) = (factorial(n), self.ring().rewritten(f, Classical::PowerSum, ANY_LENGTH));
            let class = |cycles: &Partition| ring.integer(&quotient(&order, &cycles.centralizer()));
            let terms = mapped(ring, &f.terms, &|cycles, c| Ok(ring.mul(c, &class(cycles))))?;
            (order, Expansion { terms, ..f })
        };
        let in_power_sums = degree(&g.terms) <= 1 || g.classical() == Some(Classical::PowerSum);
        let work = if in_power_sums { self.ring().power_sum() } else { self.ring().schur() };
        let g = work.convert(g)?;
        let image = |k: u32| {
            let terms = mapped(ring, &g.terms, &|_, c| adams(c, k))?;
            let stretched =
                |(cycles, c): (Partition, _)| (Partition(cycles.iter().map(|j| j * k).into_vec()), c);
            let of_schur = |vector: &Vector| {
                Inner::new(Classical::Schur, vector).compose(&[(Partition::row(k), Integer::ONE)])
            };
            let terms = if in_power_sums {
                terms.into_iter().map(stretched).into_vec()
            } else {
                linear_image(ring, &terms, 0, &of_schur)
            };
            Ok::<_, polytower_rings::Error>(work.wrap(terms))
        };
        let mut images = HashMap::default();
        let (mut pending, mut total) = (OrderedMap::<_, Terms<_>>::default(), Vec::new());
        for (cycles, c) in f.terms {
            pending.at(cycles).push((Partition::default(), c));
        }
        while let Some((cycles, terms)) = pending.pop_last() {
            total = sum(ring, terms);
            if let Some((&k, rest)) = cycles.split_first() {
                if let std::collections::hash_map::Entry::Vacant(slot) = images.entry(k) {
                    slot.insert(image(k)?);
                }
                let product = work.wrap(std::mem::take(&mut total)).try_mul(&images[&k])?;
                pending.at(Partition(rest.to_vec())).extend_from_slice(&product.terms);
            }
        }
        let mut composed =
            Expansion::new(ring, if in_power_sums { Classical::PowerSum } else { Classical::Schur }, total);
        if !denominator.is_one() {
            composed = self.ring().rewritten(composed, Classical::Schur, ANY_LENGTH);
            let divisor = ring.integer(&denominator);
            let divided = |_: &_, c: &_| {
                ring.divide(c, &divisor).ok_or_else(|| lacks_denominator(ring, &denominator, "this plethysm"))
            };
            composed.terms = mapped(ring, &composed.terms, &divided)?;
        }
        Ok(Expansion { scale: f.scale, ..composed })
    }
}
