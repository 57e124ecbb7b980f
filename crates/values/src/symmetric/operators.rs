//! The operators on symmetric functions, with their operands brought to one ring.

use polytower_bases::Permutation;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, Ring, Tower, budget};
use polytower_symmetric::Partition;

use super::{Function, NamedSymmetricBasis, Symmetric, renumbered};
use crate::{Alphabet, Context, Element};
use polytower_scalars::Scalar;

/// Δ, Δ′ or Θ: from f, g, q and t.
pub(crate) type MacdonaldOperator = fn(&Function, &Function, &Scalar, &Scalar) -> Result<Function>;

impl Symmetric {
    /// The polynomial in the first `n` variables of an alphabet.
    pub fn expand(&self, n: usize, alphabet: Alphabet) -> Result<Element> {
        let this = self.in_context(&self.context.with_alphabets([alphabet])?)?;
        let (context, whole) = (&this.context, this.scalars());
        budget::guard(|| {
            let mut scalars = this.function.terms().map(|(_, c)| c).chain(this.function.basis().parameters());
            if scalars.any(|c| whole.letters(c, Some(alphabet.name())) != [0, 0]) {
                let other = if alphabet == Alphabet::X { "y" } else { "x" };
                return Err(Error::invalid(format!(
                    "the coefficients involve {alphabet}: expand in another alphabet, as in f.expand({n}, {other})"
                )));
            }
            let (monomials, own) =
                (this.function.expand(context.ring(Alphabet::Absent), n)?, context.scalars(alphabet));
            let monomials = monomials.coordinates().try_map(own, |c| renumbered(whole, c, own))?;
            Element::from_monomials(context, alphabet, monomials, n)
        })
    }

    /// `self[g]`.
    pub fn plethysm(&self, g: &Self) -> Result<Self> {
        Self::combine(&[self, g], |f| {
            let ring = f[0].ring().base_ring();
            let numbers = &ring.domain().parameters()[..ring.nb_generators()];
            f[0].plethysm_with(&f[1], &|c, k| {
                ring.map_to(c, ring, &|name| {
                    let [generator] = ring.generators([name])?;
                    Ok(if numbers.iter().any(|own| own == name) {
                        generator
                    } else {
                        ring.pow(&generator, k.into())
                    })
                })
            })
        })
    }

    /// The coefficient of the element with this index.
    pub fn coefficient(&self, index: &[i32]) -> Result<Element> {
        self.scalar_element(self.function.coefficient(index)?)
    }

    /// The adjoint of the product with `g`.
    pub fn skew_by(&self, g: &Self) -> Result<Self> {
        Self::combine(&[self, g], |f| f[0].skew_by(&f[1]))
    }

    /// Hall's scalar product.
    pub fn scalar(&self, g: &Self) -> Result<Element> {
        let f = Self::aligned(&[self, g])?;
        f[0].scalar_element(f[0].function.scalar(&f[1].function)?)
    }

    /// This and `g` in one context with the values of q and t.
    fn beside(&self, g: &Self, parameters: &[Element; 2]) -> Result<([Self; 2], [Scalar; 2])> {
        let [q, t] = parameters;
        let context = self.context.join(&g.context)?.join(q.context())?.join(t.context())?;
        let values = [q.to_whole_scalar(&context)?, t.to_whole_scalar(&context)?];
        Ok(([self.in_context(&context)?, g.in_context(&context)?], values))
    }

    /// Macdonald's scalar product, at these values of q and t.
    pub fn scalar_qt(&self, g: &Self, parameters: &[Element; 2]) -> Result<Element> {
        let ([f, g], [q, t]) = self.beside(g, parameters)?;
        f.scalar_element(f.function.scalar_qt(&g.function, &q, &t)?)
    }

    /// A power of ∇, at these values of q and t.
    pub fn nabla(&self, power: i64, parameters: &[Element; 2]) -> Result<Self> {
        let ([f, _], [q, t]) = self.beside(self, parameters)?;
        f.map(|f| f.nabla(power, &q, &t))
    }

    pub(crate) fn apply(
        &self,
        operator: MacdonaldOperator,
        g: &Self,
        parameters: &[Element; 2],
    ) -> Result<Self> {
        let ([f, g], [q, t]) = self.beside(g, parameters)?;
        f.map(|f| operator(f, &g.function, &q, &t))
    }

    /// The LLT polynomial of some pairs of an outer and an inner shape.
    pub fn llt(context: &Context, shapes: &[(Partition, Partition)], q: &Element) -> Result<Self> {
        let (context, basis) = (context.join(q.context())?, NamedSymmetricBasis::schur());
        Self::new(
            &context,
            &basis,
            basis.in_ring(&context)?.ring().llt(shapes, &q.to_whole_scalar(&context)?)?,
        )
    }

    /// The Stanley symmetric function of a permutation.
    pub fn stanley(context: &Context, w: &Permutation) -> Result<Self> {
        let basis = NamedSymmetricBasis::schur();
        Self::new(context, &basis, basis.in_ring(context)?.ring().stanley(w)?)
    }

    /// The determinant of a square matrix that is not empty, given by its rows.
    pub(crate) fn determinant(rows: &[Vec<Self>]) -> Result<Self> {
        Self::combine(&rows.iter().flatten().into_vec(), |entries| {
            let mut rest = entries.iter().cloned();
            entries[0]
                .basis()
                .determinant(&rows.iter().map(|row| rest.by_ref().take(row.len()).into_vec()).into_vec())
        })
    }

    /// The elements of one basis in another, a row for each shape, over the fractions of the ring.
    pub(crate) fn transition_matrix(
        context: &Context,
        [source, target]: [&NamedSymmetricBasis; 2],
        shapes: &[Partition],
    ) -> Result<Vec<Vec<Element>>> {
        let context = source.extend(&target.extend(context)?)?.over_rationals()?;
        let rows = source.in_ring(&context)?.transition_matrix(&target.in_ring(&context)?, shapes)?;
        rows.into_iter()
            .map(|row| row.into_iter().map(|c| Element::from_whole_scalar(&context, c)).try_into_vec())
            .try_into_vec()
    }

    /// Applies to the coefficients an operation that varies these names: in Schur functions, if the basis has them.
    pub(crate) fn vary(
        &self,
        names: &[&str],
        operation: &dyn Fn(&Element) -> Result<Element>,
    ) -> Result<Self> {
        let this = if names.iter().any(|name| self.basis.may_involve(name)) {
            self.in_schur()?
        } else {
            self.clone()
        };
        let terms = this.terms()?.into_iter().map(|(index, c)| Ok::<_, Error>((index, operation(&c)?)));
        Self::from_terms(&this.context, &this.basis, &terms.try_into_vec()?)
    }
}
