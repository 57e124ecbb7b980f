//! Changes of basis, operators and queries, all on the main alphabet.

use polytower_bases::{Operator, Permutation, Polynomial, RootType};
use polytower_rings::{Result, budget};

use super::{Element, NamedBasis, Stored};
use crate::Alphabet;
use polytower_scalars::Scalars;

impl Element {
    pub(super) fn map(
        &self,
        operation: impl FnOnce(&Polynomial<Scalars>) -> Result<Polynomial<Scalars>>,
    ) -> Result<Self> {
        let this = self.as_operand()?;
        budget::guard(|| Ok(this.with(operation(&this.polynomial)?)?.anchored(this.is_anchored())))
    }

    /// As [`map`](Self::map), for operators, whose images may need more parameters.
    fn map_with_room(&self, operation: &dyn Fn(&Self, &Stored) -> Result<Stored>) -> Result<Self> {
        Self::with_room(vec![self.as_operand()?], &|this| this[0].map(|f| operation(&this[0], f)))
    }

    /// The same value in another basis of the main alphabet.
    pub(crate) fn converted(&self, basis: &NamedBasis) -> Result<Self> {
        if self.main == Alphabet::Absent && !basis.is_plain_monomials() {
            return self.with_main(Alphabet::X)?.converted(basis);
        }
        budget::guard(|| Ok(self.in_own_alphabet(basis)?.anchored(self.is_anchored())))
    }

    pub(super) fn in_own_alphabet(&self, basis: &NamedBasis) -> Result<Self> {
        basis.with_room(&basis.extend(&self.context)?, &|context| {
            let this = self.in_context(context)?;
            this.in_basis(basis, basis.in_ring(&this.context, this.main)?.convert(&this.polynomial)?)
        })
    }

    /// The same value with one alphabet in another basis. With none given, that is x, or the main one after a swap.
    pub fn convert(&self, basis: &NamedBasis, alphabet: Option<Alphabet>) -> Result<Self> {
        // A coefficient taken out of a swapped value is a polynomial in x, here as for the methods.
        if self.swapped && alphabet.is_none() && self.as_polynomial()?.main != self.main {
            return self.as_polynomial()?.converted(basis);
        }
        let alphabet = alphabet.unwrap_or(if self.swapped { self.main } else { Alphabet::X });
        let is_inner = match self.alphabet_of_coefficient() {
            Some(first) if !self.swapped => first < alphabet,
            _ => self.swapped || (self.main < alphabet && !self.is_coefficient()),
        };
        if alphabet != self.main && is_inner {
            let this = if self.swapped { self.clone() } else { self.as_polynomial()? };
            return this.change_coeffs_bases(basis, Some(alphabet));
        }
        self.with_main(alphabet)?.converted(basis)
    }

    /// The same value in monomials.
    pub fn expand(&self) -> Result<Self> {
        self.as_polynomial()?.converted(&NamedBasis::monomials())
    }

    /// The same value, written by permutations or by their codes.
    pub fn written_by_permutation(&self, by_permutation: bool) -> Result<Self> {
        self.as_polynomial()?.converted(&self.as_polynomial()?.basis.written_by_permutation(by_permutation))
    }

    /// The operators of a word, from left to right, of a given type or else of the basis's own.
    pub fn apply(&self, operator: Operator, word: &[usize], root_type: Option<RootType>) -> Result<Self> {
        self.map_with_room(&|_, f| match root_type {
            Some(root_type) => word.iter().try_fold(f.clone(), |f, &i| f.apply(operator, i, root_type)),
            None => f.apply_word(operator, word),
        })
    }

    /// `T_i`, for the given `t1` and `t2`.
    pub fn hecke_generator(&self, i: usize, t1: &Self, t2: &Self) -> Result<Self> {
        let this = self.in_context(&self.context.join(&t1.context)?.join(&t2.context)?)?.as_operand()?;
        this.map_with_room(&|this, f| {
            let [t1, t2] = [t1, t2].map(|t| t.to_scalar(&this.context, this.main));
            f.hecke_generator(i, &t1?, &t2?)
        })
    }

    /// The `∂` of the longest element of `S_n`.
    pub fn max_divided_difference(&self) -> Result<Self> {
        self.map_with_room(&|_, f| f.max_divided_difference())
    }

    /// The `π` of the longest element of `S_n`.
    pub fn max_pi(&self) -> Result<Self> {
        self.map_with_room(&|_, f| f.max_pi())
    }

    /// The same value in `n` variables.
    pub fn change_nb_variables(&self, n: usize) -> Result<Self> {
        let this = self.as_operand()?;
        this.with(this.polynomial.change_nb_variables(n)?)
    }

    /// The number of variables.
    pub fn nb_variables(&self) -> Result<usize> {
        Ok(self.as_polynomial()?.polynomial.nb_variables())
    }

    /// The number of terms.
    pub fn nb_terms(&self) -> Result<usize> {
        Ok(self.as_polynomial()?.polynomial.len())
    }

    /// The coefficient of the element with this index.
    pub fn coefficient(&self, index: &[i32]) -> Result<Self> {
        let this = self.as_operand()?;
        this.scalar_element(this.polynomial.coefficient(index)?)
    }

    /// The value when every variable of the main alphabet is 1.
    pub fn principal_specialization(&self) -> Result<Self> {
        let this = self.as_operand()?;
        this.scalar_element(this.polynomial.principal_specialization()?)
    }

    /// The greatest total degree.
    pub fn degree(&self) -> Result<i64> {
        self.as_operand()?.polynomial.degree()
    }

    /// The monomials of degree `d`, in the same basis where that spans them.
    pub fn homogeneous_component(&self, d: i64) -> Result<Self> {
        self.map(|f| f.homogeneous_component(d))
    }

    /// The monomials of degree below `d`, in the same basis where that spans them.
    pub fn truncate(&self, d: i64) -> Result<Self> {
        self.map(|f| f.truncate(d))
    }

    /// The term whose index is lexicographically greatest.
    pub fn leading_term(&self) -> Result<Self> {
        self.map(Polynomial::leading_term)
    }

    /// The polynomial with `x_{w(i)}` for each `x_i`.
    pub fn permute(&self, w: &Permutation) -> Result<Self> {
        self.map(|f| f.permute(w))
    }

    /// Whether it is symmetric in its variables.
    pub fn is_symmetric(&self) -> Result<bool> {
        self.as_operand()?.polynomial.is_symmetric()
    }
}
