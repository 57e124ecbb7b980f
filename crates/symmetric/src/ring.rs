//! The ring of symmetric functions, which is itself a ring of coefficients.

use std::fmt;
use std::sync::Arc;

use polytower_bases::littlewood_richardson;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Expression, Integer, IntegralDomain, Rational, Result, Ring, Tower, budget};

use crate::partition::check_degree;
use crate::tables::Tables;
use crate::terms::{Terms, bilinear_image, degree, scaled, sum};
use crate::{ANY_LENGTH, Partition, SymmetricBasis, SymmetricFamily, SymmetricFunction};

/// Symmetric functions in infinitely many variables, with coefficients in `R`.
///
/// It hands out the bases, which share its bounded caches. As a [`Ring`], its elements are [`SchurSum`]s.
#[derive(Clone)]
pub struct SymmetricFunctions<R: Ring> {
    base: R,
    tables: Arc<Tables>,
}

/// An element of [`SymmetricFunctions`] as plain data: its coefficients of the Schur functions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SchurSum<E>(pub(crate) Terms<E>);

macro_rules! bases {
    ($($(#[$doc:meta])* $name:ident($($parameter:ident),*) = $family:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self, $($parameter: &R::Element),*) -> SymmetricBasis<R> {
            SymmetricBasis::new(self, SymmetricFamily::$family, &[$($parameter),*])
        }
    )*};
}

impl<R: Ring> SymmetricFunctions<R> {
    /// The symmetric functions over `base`.
    pub fn new(base: R) -> Self {
        Self { base, tables: Arc::default() }
    }

    /// The symmetric functions over another ring. The two share what has been computed over Z.
    pub fn over<S: Ring>(&self, base: S) -> SymmetricFunctions<S> {
        SymmetricFunctions { base, tables: self.tables.clone() }
    }

    /// The ring of the coefficients.
    pub fn base_ring(&self) -> &R {
        &self.base
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.tables
    }

    bases! {
        /// The Schur functions `s`.
        schur() = Schur;
        /// The complete symmetric functions `h`.
        complete() = Complete;
        /// The elementary symmetric functions `e`.
        elementary() = Elementary;
        /// The power sums `p`.
        power_sum() = PowerSum;
        /// The monomial symmetric functions `msym`.
        monomial() = Monomial;
        /// Hall and Littlewood's P.
        hall_littlewood_p(t) = HallLittlewoodP;
        /// Hall and Littlewood's Q.
        hall_littlewood_q(t) = HallLittlewoodQ;
        /// Q′, which is Q[X/(1 − t)].
        hall_littlewood_qp(t) = HallLittlewoodQp;
        /// Jack's P.
        jack_p(alpha) = JackP;
        /// Jack's integral form J.
        jack_j(alpha) = JackJ;
        /// Macdonald's P.
        macdonald_p(q, t) = MacdonaldP;
        /// Macdonald's Q.
        macdonald_q(q, t) = MacdonaldQ;
        /// Macdonald's integral form J.
        macdonald_j(q, t) = MacdonaldJ;
        /// The modified Macdonald functions H̃.
        macdonald_ht(q, t) = MacdonaldHt;
    }

    /// The basis of a family, with a value for each of its [parameters](SymmetricFamily::parameters).
    pub fn basis(&self, family: SymmetricFamily, values: &[R::Element]) -> Result<SymmetricBasis<R>> {
        if values.len() != family.parameters().len() {
            let message =
                format!("the parameters of the basis {} must be {:?}", family.name(), family.parameters());
            return Err(Error::invalid(message));
        }
        Ok(SymmetricBasis::new(self, family, &values.iter().into_vec()))
    }

    /// An element of this ring, as a function in the Schur basis.
    pub fn function(&self, element: &SchurSum<R::Element>) -> SymmetricFunction<R> {
        self.schur().wrap(element.0.clone())
    }

    /// A coefficient, as an element of this ring.
    pub fn constant(&self, c: R::Element) -> SchurSum<R::Element> {
        SchurSum(Vec::from_iter((!self.base.is_zero(&c)).then(|| (Partition::default(), c))))
    }

    /// The product of two sums of Schur functions, in `rows` variables.
    pub(crate) fn schur_product(
        &self,
        a: &Terms<R::Element>,
        b: &Terms<R::Element>,
        rows: usize,
    ) -> Terms<R::Element> {
        budget::or_refuse(check_degree(degree(a) + degree(b)));
        bilinear_image(&self.base, a, b, &|a, b| {
            littlewood_richardson::product(a, b, rows.min(a.len() + b.len()))
        })
    }
}

impl<R: Ring> PartialEq for SymmetricFunctions<R> {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base
    }
}

impl<R: Ring> fmt::Display for SymmetricFunctions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sym({})", self.base)
    }
}

impl<R: Ring> fmt::Debug for SymmetricFunctions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Ring> Ring for SymmetricFunctions<R> {
    type Element = SchurSum<R::Element>;

    fn integer(&self, n: &Integer) -> Self::Element {
        self.constant(self.base.integer(n))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum(vec![a.clone(), b.clone()])
    }

    fn sum(&self, summands: Vec<Self::Element>) -> Self::Element {
        SchurSum(sum(&self.base, summands.into_iter().flat_map(|summand| summand.0).into_vec()))
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        SchurSum(scaled(&self.base, a.0.clone(), &self.base.int(-1)))
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        SchurSum(self.schur_product(&a.0, &b.0, ANY_LENGTH))
    }

    /// A unit is a constant unit u plus a nilpotent part, whose geometric series ends.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        let ((_, constant), rest) = a.0.split_first().filter(|((shape, _), _)| shape.is_empty())?;
        let inverse = self.constant(self.base.inverse(constant)?);
        // c is nilpotent exactly if 1 + c·x is a unit.
        let is_nilpotent = |c: &R::Element| {
            let line = || {
                polytower_rings::Laurent::from_terms(&self.base, [([0], self.base.one()), ([1], c.clone())])
            };
            self.base.have_annihilator(&mut [c].into_iter())
                && self.base.polynomial_inverse(&line()).is_some()
        };
        if !rest.iter().all(|(_, c)| is_nilpotent(c)) {
            return None;
        }
        let ratio = self.neg(&self.mul(&inverse, &SchurSum(rest.to_vec())));
        let powers = std::iter::successors(Some(inverse), |power| Some(self.mul(power, &ratio)));
        Some(self.sum(powers.take_while(|power| !power.0.is_empty()).into_vec()))
    }

    fn expression(&self, a: &Self::Element) -> Expression {
        let f = self.function(a);
        f.as_constant().map_or_else(|| f.expression(), |c| self.base.expression(&c))
    }

    fn generator(&self, name: &str) -> Option<Self::Element> {
        self.base.generator(name).map(|c| self.constant(c))
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn as_number(&self, a: &Self::Element) -> Option<Rational> {
        match &a.0[..] {
            [] => Some(0.into()),
            [(shape, c)] if shape.is_empty() => self.base.as_number(c),
            _ => None,
        }
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.0.is_empty()
    }

    fn weight(&self, a: &Self::Element) -> usize {
        a.0.iter().map(|(_, c)| 4 + self.base.weight(c)).sum()
    }

    fn have_annihilator(&self, elements: &mut dyn Iterator<Item = &Self::Element>) -> bool {
        self.base.have_annihilator(&mut elements.flat_map(|a| &a.0).map(|(_, c)| c))
    }
}

impl<R: IntegralDomain> IntegralDomain for SymmetricFunctions<R> {
    /// Long division: the last term of s_λ s_μ is s_(λ+μ).
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let ((last, leading), mut rest, mut quotient) = (b.0.last()?, a.clone(), Vec::new());
        if self.base.have_annihilator(&mut [leading].into_iter()) {
            return Some(self.mul(a, &self.inverse(b)?));
        }
        while let Some((shape, c)) = rest.0.last() {
            let difference =
                shape.iter().enumerate().map(|(i, &part)| part as i32 - last.part(i) as i32).into_vec();
            let term = (
                Partition::new(difference).ok().filter(|_| shape.contains_shape(last))?,
                self.base.divide(c, leading)?,
            );
            rest = self.sub(&rest, &self.mul(&SchurSum(vec![term.clone()]), b));
            quotient.push(term);
        }
        quotient.reverse();
        Some(SchurSum(quotient))
    }
}

impl<R: Tower> SymmetricFunctions<R> {
    /// The ring map that puts k-th powers for the parameters and variables of the coefficients. Roots of
    /// polynomials, such as a root of unity, are numbers and stay.
    pub(crate) fn adams(&self, c: &R::Element, k: u32) -> Result<R::Element>
    where
        R: IntegralDomain,
    {
        let roots = self.base.relations();
        self.base.map_to(c, &self.base, &|name| {
            let [generator] = self.base.generators([name])?;
            Ok(if roots.iter().any(|(root, _)| root == name) {
                generator
            } else {
                self.base.pow(&generator, k.into())
            })
        })
    }
}
