//! Operators on a polynomial in any basis. The result is in the same basis.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, Ring, budget};

use super::Polynomial;
use crate::basis::Group;
use crate::operator::{self, Root};
use crate::{Operator, RootType, Terms};

impl<R: Ring> Polynomial<R> {
    /// `s_i`.
    pub fn si(&self, i: usize) -> Result<Self> {
        self.apply_word(Operator::Reflection, &[i])
    }

    /// `∂_i`.
    pub fn divided_difference(&self, i: usize) -> Result<Self> {
        self.apply_word(Operator::DividedDifference, &[i])
    }

    /// `π_i`.
    pub fn isobaric_divided_difference(&self, i: usize) -> Result<Self> {
        self.apply_word(Operator::Isobaric, &[i])
    }

    /// `π̂_i = π_i − 1`.
    pub fn hat_isobaric_divided_difference(&self, i: usize) -> Result<Self> {
        self.apply_word(Operator::HatIsobaric, &[i])
    }

    /// An operator of a given type. On plain monomials any type goes with any `i`; a basis that
    /// belongs to a Weyl group has the simple operators of that group only.
    pub fn apply(&self, operator: Operator, i: usize, root_type: RootType) -> Result<Self> {
        self.apply_roots(operator, &[self.root(i, Some(root_type))?])
    }

    /// The operators of a word, from left to right. They have type A, but for the last index in a
    /// basis of type B, C or D.
    #[doc(alias = "apply_reduced_word")]
    pub fn apply_word(&self, operator: Operator, word: &[usize]) -> Result<Self> {
        self.apply_roots(operator, &word.iter().map(|&i| self.root(i, None)).try_into_vec()?)
    }

    /// The `∂` of the longest element of `S_n`.
    pub fn max_divided_difference(&self) -> Result<Self> {
        self.apply_roots(Operator::DividedDifference, &self.longest_word())
    }

    /// The `π` of the longest element of `S_n`.
    pub fn max_pi(&self) -> Result<Self> {
        self.apply_roots(Operator::Isobaric, &self.longest_word())
    }

    /// `T_i = (t1 + t2) π_i − t2 s_i`, of type A.
    pub fn hecke_generator(&self, i: usize, t1: &R::Element, t2: &R::Element) -> Result<Self> {
        let (root, ring) = (self.root(i, Some(RootType::A))?, self.base());
        self.on_monomials(root.nb_variables(), |f| {
            let isobaric = operator::apply(ring, Operator::Isobaric, root, f).scale(ring, &ring.add(t1, t2));
            isobaric
                .plus(ring, operator::apply(ring, Operator::Reflection, root, f).scale(ring, &ring.neg(t2)))
        })
    }

    fn longest_word(&self) -> Vec<Root> {
        (1..self.nb_variables).flat_map(|last| (1..=last).rev().map(Root::type_a)).into_vec()
    }

    /// The root that `i` means in this basis.
    fn root(&self, i: usize, wanted: Option<RootType>) -> Result<Root> {
        let (n, group) = (self.nb_variables, self.basis.0.description.group);
        let root_type = match group {
            Group::Any => wanted.unwrap_or(RootType::A),
            Group::Weyl(root_type) if i == n => root_type,
            Group::Weyl(_) => RootType::A,
        };
        let root = Root::new(root_type, i)?;
        let basis = || format!("the basis {} in {n} variables", self.basis.name());
        let is_fixed =
            self.basis.depends_on_nb_variables() || matches!(group, Group::Weyl(t) if t != RootType::A);
        if is_fixed && root.nb_variables() > n {
            return Err(Error::invalid(format!("the index {i} is out of range for {}", basis())));
        }
        match wanted {
            Some(wanted) if wanted != root_type => Err(Error::invalid(format!(
                "operator {i} of {} has type {root_type}, not type {wanted}; on plain monomials any type applies",
                basis()
            ))),
            _ => Ok(root),
        }
    }

    fn apply_roots(&self, operator: Operator, roots: &[Root]) -> Result<Self> {
        let (ring, family) = (self.base(), self.basis.family());
        let n = roots.iter().map(|root| root.nb_variables()).fold(self.nb_variables, usize::max);
        let Some((&first, rest)) = roots.split_first() else { return Ok(self.clone()) };
        let direct = |root: Root, f: &Terms<R>| family.apply(ring, operator, (root.i, root.root_type), f);
        let direct = budget::guard(|| {
            let start = direct(first, &self.coordinates);
            Ok(rest.iter().fold(start, |f, &root| direct(root, &f?)))
        })?;
        if let Some(coordinates) = direct {
            return Ok(self.basis.wrap(coordinates, n));
        }
        self.on_monomials(n, |f| {
            let start = operator::apply(ring, operator, first, f);
            rest.iter().fold(start, |f, &root| operator::apply(ring, operator, root, &f))
        })
    }

    fn on_monomials(&self, n: usize, map: impl FnOnce(&Terms<R>) -> Terms<R>) -> Result<Self> {
        let monomials = self.expand()?;
        let image = budget::guard(|| Ok(map(&monomials.coordinates)))?;
        self.basis.convert(&monomials.basis.wrap(image, n.max(monomials.nb_variables)))
    }
}
