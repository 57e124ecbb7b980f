//! Changes of basis, operators and queries, all on the main alphabet.

use polytower_bases::{Operator, Polynomial, RootType, SignPattern};
use polytower_rings::{Error, ErrorKind, QQ, Result, Sign, Signed, ZZ, budget};

use super::Element;
use crate::scalars::{Scalar, Scalars};
use crate::{Alphabet, Ground, NamedBasis};

impl Element {
    fn map(
        &self,
        operation: impl FnOnce(&Polynomial<Scalars>) -> Result<Polynomial<Scalars>>,
    ) -> Result<Self> {
        let this = self.as_operand()?;
        this.with(operation(&this.polynomial)?)
    }

    /// The same value in another basis of the main alphabet.
    pub(super) fn converted(&self, basis: &NamedBasis) -> Result<Self> {
        let this = self.in_context(&basis.extend(&self.context)?)?;
        this.in_basis(basis, basis.in_ring(&this.context, this.main)?.convert(&this.polynomial)?)
    }

    /// The same value with one alphabet in another basis. With none given, that is x, or y after a swap.
    pub fn convert(&self, basis: &NamedBasis, alphabet: Option<Alphabet>) -> Result<Self> {
        // A coefficient taken out of a swapped value is a polynomial in x, here as for the methods.
        if self.swapped && alphabet.is_none() && self.as_polynomial()?.main == Alphabet::X {
            return self.as_polynomial()?.converted(basis);
        }
        let alphabet = alphabet.unwrap_or(if self.swapped { self.main } else { Alphabet::X });
        let is_two_level = self.swapped || (self.main == Alphabet::X && !self.is_coefficient());
        if alphabet != self.main && is_two_level {
            return self.change_coeffs_bases(basis);
        }
        self.with_main(alphabet)?.converted(basis)
    }

    /// The same value in monomials.
    pub fn expand(&self) -> Result<Self> {
        self.as_polynomial()?.converted(self.context.monomials())
    }

    /// The same value, written by permutations or by their codes.
    pub fn written_by_permutation(&self, by_permutation: bool) -> Result<Self> {
        self.as_polynomial()?.converted(&self.as_polynomial()?.basis.written_by_permutation(by_permutation))
    }

    /// The operators of a word, from left to right, of a given type or else of the basis's own.
    pub fn apply(&self, operator: Operator, word: &[usize], root_type: Option<RootType>) -> Result<Self> {
        self.map(|f| match root_type {
            Some(root_type) => word.iter().try_fold(f.clone(), |f, &i| f.apply(operator, i, root_type)),
            None => f.apply_word(operator, word),
        })
    }

    /// `T_i`, for the given `t1` and `t2`.
    pub fn hecke_generator(&self, i: usize, t1: &Self, t2: &Self) -> Result<Self> {
        let this = self.in_context(&self.context.join(&t1.context)?.join(&t2.context)?)?.as_operand()?;
        let [t1, t2] = [t1, t2].map(|t| t.to_scalar(&this.context, this.main));
        this.map(|f| f.hecke_generator(i, &t1?, &t2?))
    }

    /// The `∂` of the longest element of `S_n`.
    pub fn max_divided_difference(&self) -> Result<Self> {
        self.map(Polynomial::max_divided_difference)
    }

    /// The `π` of the longest element of `S_n`.
    pub fn max_pi(&self) -> Result<Self> {
        self.map(Polynomial::max_pi)
    }

    /// The same value in `n` variables.
    pub fn change_nb_variables(&self, n: usize) -> Result<Self> {
        self.map(|f| f.change_nb_variables(n))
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

    /// The pattern of the signs of the coefficients, each taken in the basis that it is shown in.
    pub fn sign_pattern(&self) -> Result<SignPattern> {
        if let Ground::Prime(field) = self.context.ground() {
            return Err(Error::new(ErrorKind::Unsupported, format!("the elements of {field} have no sign")));
        }
        let this = self.as_polynomial()?;
        budget::guard(|| {
            Ok(this.polynomial.sign_pattern_by(|c| match this.shown_coefficient(c) {
                Some(inner) => Sign::common(inner.polynomial.coordinates().coefficients().map(sign)),
                None => sign(c),
            }))
        })
    }
}

fn sign(c: &Scalar) -> Sign {
    let common = |f: &polytower_rings::Laurent<_>| Sign::common(f.coefficients().map(|n| ZZ.sign(n)));
    match c {
        Scalar::Number(r) => QQ.sign(r),
        // A denominator always has a positive term.
        Scalar::Function(f) if f.denominator().is_some_and(|d| common(d) == Sign::Mixed) => Sign::Mixed,
        Scalar::Function(f) => common(f.numerator()),
    }
}
