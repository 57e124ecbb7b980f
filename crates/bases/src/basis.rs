//! A basis as users hold it: a family, its name, and the indices that it accepts.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use polytower_rings::internal::{Builder, IntoVec, Label, check_name};
use polytower_rings::{Error, ErrorKind, Expression, Laurent, Result, Ring, budget, limits};

use crate::catalogue::{FamilyEntry, Role, shown_alphabets};
use crate::{AbstractPolynomialRing, Family, Indices, Permutation, Polynomial, RootType, Terms};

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

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Catalogue(&'static FamilyEntry),
    /// A name, and a number that no other basis of a user has.
    User(Arc<str>, u64),
}

/// All that tells one basis from another, but for its parameters.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Description {
    pub(crate) origin: Origin,
    pub(crate) indices: Indices,
    pub(crate) group: Group,
    /// The second alphabet of a double family.
    pub(crate) second: Option<Arc<str>>,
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
    /// The basis of a user's own [`Family`]. Its elements are written with `name`.
    pub fn basis_of(&self, name: &str, family: impl Family<R> + 'static) -> Result<Basis<R>> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        check_name(name)?;
        let origin = Origin::User(name.into(), SERIAL.fetch_add(1, Ordering::Relaxed));
        Ok(self.basis_from(origin, &[], Arc::new(family)))
    }

    #[inline(never)]
    pub(crate) fn basis(
        &self,
        entry: &'static FamilyEntry,
        parameters: &[&R::Element],
        family: impl Family<R> + 'static,
    ) -> Basis<R> {
        self.basis_from(Origin::Catalogue(entry), parameters, Arc::new(family))
    }

    pub(crate) fn basis_from(
        &self,
        origin: Origin,
        parameters: &[&R::Element],
        family: Arc<dyn Family<R>>,
    ) -> Basis<R> {
        let indices = family.indices();
        let group =
            if let Indices::Weights(root_type) = indices { Group::Weyl(root_type) } else { Group::Any };
        Basis(Arc::new(Parts {
            ring: self.showing(None),
            description: Description { origin, indices, group, second: None },
            parameters: parameters.iter().copied().cloned().into_vec(),
            family,
            writing: Writing::Vectors,
        }))
    }
}

impl<R: Ring> Basis<R> {
    /// The ring that this is a basis of.
    pub fn ring(&self) -> &AbstractPolynomialRing<R> {
        &self.0.ring
    }

    /// The name that elements are written with, such as `Y`, `Ky` or `x`.
    pub fn name(&self) -> String {
        let (alphabet, second) = (self.ring().alphabet(), self.second_alphabet());
        match &self.0.description.origin {
            Origin::Catalogue(entry) => entry.name_in(alphabet, second),
            Origin::User(name, _) => format!("{name}{}", shown_alphabets(alphabet, None).concat()),
        }
    }

    pub(crate) fn label(&self) -> Arc<Label> {
        let (alphabet, second) = (self.ring().alphabet(), self.second_alphabet());
        let alphabets = if self.is_monomial() { vec![alphabet] } else { shown_alphabets(alphabet, second) };
        Arc::new(Label {
            name: self.name().into(),
            alphabets: alphabets.into_iter().map(Arc::from).into_vec(),
            latex: self.entry().map(|entry| entry.latex),
            literature: self.entry().and_then(|entry| entry.literature.as_ref()),
            arguments: self.arguments(),
        })
    }

    /// What papers write after its symbol: the alphabets unless there is just x, and parameters that have values.
    fn arguments(&self) -> Vec<Vec<Expression>> {
        let alphabets = [self.ring().alphabet()].into_iter().chain(self.second_alphabet());
        let mut groups = alphabets.map(|alphabet| vec![Expression::symbol(alphabet)]).into_vec();
        let names = self.entry().map_or(&[][..], |entry| entry.parameters);
        let values = self.parameters().iter().take(names.len()).map(|c| self.base().expression(c)).into_vec();
        if values.iter().zip(names).any(|(value, &name)| *value != Expression::symbol(name)) {
            groups.push(values);
        }
        if groups == [[Expression::symbol("x")]] { Vec::new() } else { groups }
    }

    /// Its row in the table of families; `None` if a user defined it.
    #[doc(hidden)]
    pub fn entry(&self) -> Option<&'static FamilyEntry> {
        if let Origin::Catalogue(entry) = self.0.description.origin { Some(entry) } else { None }
    }

    /// The values of the parameters that its entry names.
    #[doc(hidden)]
    pub fn parameters(&self) -> &[R::Element] {
        &self.0.parameters
    }

    /// The second alphabet of a double family.
    #[doc(hidden)]
    pub fn second_alphabet(&self) -> Option<&str> {
        self.0.description.second.as_deref()
    }

    /// Whether its elements involve the parameters of this letter, as the quantum families do `q1`, `q2`, ….
    pub(crate) fn has_sequence(&self, letter: &str) -> bool {
        self.entry().is_some_and(|entry| entry.sequence == Some(letter))
    }

    /// An error if the values of its parameters make it no basis, as `t2 = 0` does for `M`. Its elements
    /// can then be expanded, but are not independent.
    pub fn check(&self) -> Result<()> {
        budget::guard(|| self.family().check_basis(self.base()))
    }

    /// Whether its elements are the monomials, as in the monomial and the ambient space bases.
    pub fn is_monomial(&self) -> bool {
        self.entry().is_some_and(|entry| entry.role == Role::Monomials)
    }

    /// Whether a trailing zero changes an element, so that indices cannot be padded.
    pub fn depends_on_nb_variables(&self) -> bool {
        self.0.description.indices.depend_on_length()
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

    /// As [`convert`](Self::convert), but `f` stays as it is if it lies outside the span.
    #[doc(hidden)]
    pub fn convert_if_in_span(&self, f: Polynomial<R>) -> Result<Polynomial<R>> {
        match self.convert(&f) {
            Err(error) if matches!(error.kind(), ErrorKind::NotInSpan | ErrorKind::NotDivisible) => Ok(f),
            converted => converted,
        }
    }

    fn rewrite(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        if f.basis() == self || (f.basis().is_monomial() && self.is_monomial()) {
            return Ok(f.in_basis_unchecked(self));
        }
        for family in [self.family(), f.basis().family()] {
            if let Some(coordinates) = budget::guard(|| family.change_basis(f, self))? {
                return Ok(self.wrap(coordinates, f.nb_variables()));
            }
        }
        if let Some(converted) = self.rewrite_directly(f, true)? {
            return Ok(converted);
        }
        let monomials = f.expand()?;
        if self.is_monomial() {
            return Ok(monomials.in_basis_unchecked(self));
        }
        let n = monomials.nb_variables();
        budget::guard(|| Ok(self.wrap(self.family().convert(self.base(), monomials.coordinates(), n)?, n)))
    }

    /// `f` in this basis, if a [direct rule](crate::direct) is quicker than its expansion. Unless the result
    /// `is_wanted` for itself, it must be much quicker.
    pub(crate) fn rewrite_directly(
        &self,
        f: &Polynomial<R>,
        is_wanted: bool,
    ) -> Result<Option<Polynomial<R>>> {
        let (ring, terms) = (self.base(), f.coordinates());
        let Some((target, source)) = self.family().member(ring).zip(f.basis().family().member(ring)) else {
            return Ok(None);
        };
        budget::guard(|| {
            let suits = is_wanted || source.is_better_asked_in(ring, terms, &target);
            Ok(suits
                .then(|| source.convert(ring, terms, &target))
                .flatten()
                .map(|g| self.wrap(g, f.nb_variables())))
        })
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
        let n = n.max(self.family().least_nb_variables(&coordinates));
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

    pub(crate) fn require_codes(&self) -> Result<()> {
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
            indices if !indices.are_natural() => return Ok(()),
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

    /// How the element with this index is written. The label is shared between terms.
    pub(crate) fn written(&self, label: &Arc<Label>, index: &[i32]) -> Expression {
        let letter = |i: usize| Expression::symbol(self.ring().laurent().name(i));
        let by_permutation = || Permutation::from_code(index).ok();
        match self.0.writing {
            _ if self.is_monomial() => Expression::labelled_monomial(label.clone(), index),
            Writing::Differences => Expression::product(index.iter().enumerate().map(|(i, &e)| {
                if i == 0 { letter(0) } else { letter(i) + -letter(i - 1) }.pow(e.into()).grouped()
            })),
            writing => match (writing == Writing::Permutations).then(by_permutation).flatten() {
                Some(w) => Expression::labelled(
                    label.clone(),
                    &w.one_line().iter().map(|&a| a as i32).into_vec(),
                    true,
                ),
                None => Expression::labelled(label.clone(), index, false),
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
