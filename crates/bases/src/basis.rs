//! A basis as users hold it: a family, its name, and the indices that it accepts.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::Builder;
use polytower_rings::{Error, Expression, Laurent, Result, Ring, budget, limits};

use crate::family::Family;
use crate::{AbstractPolynomialRing, Permutation, Polynomial, RootType, Terms};

/// The vectors that index a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indices {
    /// Exponents: the elements are the monomials.
    Exponents,
    Integers,
    Naturals,
    /// Naturals that stand for permutations.
    Codes,
    Partitions,
}

/// Which simple operators act.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    /// Those of every type.
    Any,
    /// Those of one Weyl group.
    Weyl(RootType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Writing {
    Vectors,
    Permutations,
    Differences,
}

/// All that tells one basis from another, but for its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Description {
    /// The name in the alphabet `x`; for monomials, what follows the alphabet.
    pub(crate) symbol: Arc<str>,
    pub(crate) indices: Indices,
    pub(crate) group: Group,
    pub(crate) depends_on_length: bool,
    /// Distinguishes the bases that users define; 0 for the others.
    pub(crate) serial: u64,
}

impl Description {
    pub(crate) fn new(symbol: &str, indices: Indices) -> Self {
        Self { symbol: symbol.into(), indices, group: Group::Any, depends_on_length: false, serial: 0 }
    }

    /// A family of type B, C or D is a different one for each number of variables.
    pub(crate) fn of_type(symbol: &str, root_type: RootType) -> Self {
        match root_type {
            RootType::A => Self::new(symbol, Indices::Naturals),
            _ => Self {
                group: Group::Weyl(root_type),
                ..Self::new(symbol, Indices::Integers).for_each_length()
            },
        }
    }

    pub(crate) fn for_each_length(self) -> Self {
        Self { depends_on_length: true, ..self }
    }
}

/// A basis of an [`AbstractPolynomialRing`]. Clones are cheap, and share a bounded cache.
#[derive(Clone)]
pub struct Basis<R: Ring>(pub(crate) Arc<Parts<R>>);

#[derive(Clone)]
pub(crate) struct Parts<R: Ring> {
    pub(crate) ring: AbstractPolynomialRing<R>,
    pub(crate) description: Description,
    pub(crate) parameters: Vec<R::Element>,
    pub(crate) family: Arc<dyn Family<R>>,
    pub(crate) writing: Writing,
}

impl<R: Ring> AbstractPolynomialRing<R> {
    pub(crate) fn basis(
        &self,
        description: Description,
        parameters: &[&R::Element],
        family: impl Family<R> + 'static,
    ) -> Basis<R> {
        let parameters = parameters.iter().copied().cloned().collect();
        let (ring, family) = (self.showing(None), Arc::new(family));
        Basis(Arc::new(Parts { ring, description, parameters, family, writing: Writing::Vectors }))
    }
}

impl<R: Ring> Basis<R> {
    /// The ring that this is a basis of.
    pub fn ring(&self) -> &AbstractPolynomialRing<R> {
        &self.0.ring
    }

    /// The name that elements are written with, such as `Y`, `Ky` or `x`.
    pub fn name(&self) -> String {
        let (symbol, alphabet) = (&self.0.description.symbol, self.ring().alphabet());
        match alphabet {
            _ if self.is_monomial() => format!("{alphabet}{symbol}"),
            "x" => symbol.to_string(),
            _ => format!("{symbol}{alphabet}"),
        }
    }

    /// The name that it has in the alphabet `x`, and its parameters; `None` if a user defined it.
    #[doc(hidden)]
    pub fn family_and_parameters(&self) -> Option<(String, &[R::Element])> {
        let Description { symbol, serial, .. } = &self.0.description;
        let name = if self.is_monomial() { format!("x{symbol}") } else { symbol.to_string() };
        (*serial == 0).then_some((name, &self.0.parameters))
    }

    /// Whether its elements are the monomials, as in the monomial and the ambient space bases.
    pub fn is_monomial(&self) -> bool {
        self.0.description.indices == Indices::Exponents
    }

    /// Whether a trailing zero changes an element, so that indices cannot be padded.
    pub fn depends_on_nb_variables(&self) -> bool {
        self.0.description.depends_on_length
    }

    /// The type of its last simple operator. It is A unless the basis belongs to another Weyl group.
    pub fn root_type(&self) -> RootType {
        if let Group::Weyl(root_type) = self.0.description.group { root_type } else { RootType::A }
    }

    /// Whether its indices are the codes of permutations, as in the Schubert and Grothendieck bases.
    pub fn takes_permutations(&self) -> bool {
        self.0.description.indices == Indices::Codes
    }

    /// The element with this index.
    pub fn at(&self, index: impl AsRef<[i32]>) -> Result<Polynomial<R>> {
        let index = index.as_ref();
        self.check_index(index)?;
        Ok(self.wrap(Laurent::term(index, self.base().one()), index.len()))
    }

    /// The polynomial with no terms.
    pub fn zero(&self) -> Polynomial<R> {
        self.wrap(Laurent::zero(), 0)
    }

    /// The element whose index is the code of `w`, in a Schubert or Grothendieck basis.
    pub fn at_permutation(&self, w: &Permutation) -> Result<Polynomial<R>> {
        self.require_codes()?;
        self.at(w.code())
    }

    /// The sum of the given terms: indices with their coefficients.
    pub fn sum_of_terms<V: AsRef<[i32]>>(
        &self,
        terms: impl IntoIterator<Item = (V, R::Element)>,
    ) -> Result<Polynomial<R>> {
        budget::guard(|| {
            let (mut builder, mut n) = (Builder::default(), 0);
            for (index, c) in terms {
                self.check_index(index.as_ref())?;
                n = self.common_length(n, index.as_ref().len())?;
                builder.push(index.as_ref(), c);
            }
            Ok(self.wrap(builder.finish(self.base()), n))
        })
    }

    /// The polynomial `f` in this basis. Its coefficients stay in theirs.
    pub fn convert(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        self.require_ring_of(f)?;
        // Equal rings may show their coefficients in different bases.
        self.altered(|parts| parts.ring = f.ring().clone()).rewrite(f)
    }

    fn rewrite(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        if f.basis() == self || (f.basis().is_monomial() && self.is_monomial()) {
            return Ok(f.in_basis_unchecked(self));
        }
        let monomials = f.expand()?;
        if self.is_monomial() {
            return Ok(monomials.in_basis_unchecked(self));
        }
        let n = monomials.nb_variables();
        budget::guard(|| Ok(self.wrap(self.family().convert(self.base(), monomials.coordinates(), n)?, n)))
    }

    /// The same Schubert or Grothendieck basis, with its elements written by their permutations.
    #[doc(alias = "by_permutation")]
    pub fn indexed_by_permutations(&self) -> Result<Self> {
        self.require_codes()?;
        Ok(self.altered(|parts| parts.writing = Writing::Permutations))
    }

    /// Whether elements are written by their permutations.
    pub fn is_indexed_by_permutations(&self) -> bool {
        self.0.writing == Writing::Permutations
    }

    pub(crate) fn altered(&self, change: impl FnOnce(&mut Parts<R>)) -> Self {
        let mut parts = (*self.0).clone();
        change(&mut parts);
        Self(Arc::new(parts))
    }

    pub(crate) fn base(&self) -> &R {
        self.ring().base_ring()
    }

    pub(crate) fn family(&self) -> &dyn Family<R> {
        &*self.0.family
    }

    /// The polynomial with these coordinates, in at least `n` variables.
    #[doc(hidden)]
    pub fn wrap(&self, coordinates: Terms<R>, n: usize) -> Polynomial<R> {
        let n =
            if coordinates.shape().variables as usize > n { coordinates.nb_variables().max(n) } else { n };
        Polynomial::from_parts(self.clone(), Arc::new(coordinates), n)
    }

    /// The number of variables of a result, where 0 is that of a coefficient.
    pub(crate) fn common_length(&self, m: usize, n: usize) -> Result<usize> {
        if m == n || m.min(n) == 0 || !self.depends_on_nb_variables() {
            return Ok(m.max(n));
        }
        Err(Error::invalid(format!(
            "the basis {} depends on the number of variables, and indices of lengths {m} and {n} cannot be mixed",
            self.name()
        )))
    }

    pub(crate) fn require_ring_of(&self, f: &Polynomial<R>) -> Result<()> {
        let (own, theirs) = (self.ring(), f.basis().ring());
        if std::ptr::eq(own, theirs) || own == theirs {
            return Ok(());
        }
        Err(Error::invalid(format!("the operands belong to different rings, {own} and {theirs}")))
    }

    fn require_codes(&self) -> Result<()> {
        if self.takes_permutations() {
            return Ok(());
        }
        let name = self.name();
        Err(Error::invalid(format!(
            "only Schubert and Grothendieck bases take a permutation, and {name} is neither"
        )))
    }

    pub(crate) fn check_index(&self, index: &[i32]) -> Result<()> {
        limits::variables(index.len())?;
        index.iter().try_for_each(|&entry| limits::exponent(entry.into()).map(drop))?;
        let fault = match self.0.description.indices {
            Indices::Exponents | Indices::Integers => return Ok(()),
            _ if index.iter().any(|&entry| entry < 0) => "has a negative entry",
            Indices::Partitions if !index.is_sorted_by(|a, b| a >= b) => {
                "is not a partition: it must be weakly decreasing"
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(format!(
            "the index of {} {fault}",
            Expression::element(self.name(), index).abridged()
        )))
    }

    /// How the element with this index is written. `name` is [`name`](Self::name), shared between terms.
    pub(crate) fn written(&self, name: &Arc<str>, index: &[i32]) -> Expression {
        let letter = |i: usize| Expression::symbol(self.ring().laurent().name(i));
        let by_permutation = || Permutation::from_code(index).ok();
        match self.0.writing {
            _ if self.is_monomial() => Expression::monomial(name.clone(), index),
            Writing::Differences => Expression::product(index.iter().enumerate().map(|(i, &e)| {
                if i == 0 { letter(0) } else { letter(i) + -letter(i - 1) }.pow(e.into()).grouped()
            })),
            writing => match (writing == Writing::Permutations).then(by_permutation).flatten() {
                Some(w) => Expression::element_of_permutation(
                    name.clone(),
                    &w.one_line().iter().map(|&a| a as i32).collect_vec(),
                ),
                None => Expression::element(name.clone(), index),
            },
        }
    }
}

/// Bases are equal when they have the same elements, however those are written.
impl<R: Ring> PartialEq for Basis<R> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        std::ptr::eq(a, b)
            || (a.description == b.description && a.parameters == b.parameters && a.ring == b.ring)
    }
}

impl<R: Ring> fmt::Debug for Basis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the basis {} of {}", self.name(), self.ring())
    }
}
