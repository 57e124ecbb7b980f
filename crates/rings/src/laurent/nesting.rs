//! Polynomials with polynomial coefficients, and the same terms on one level.

use super::{Builder, Exponents, Key, Laurent, Shape};
use crate::vectors::IntoVec;
use crate::{LaurentRing, Ring, budget, with_key};

#[doc(hidden)]
impl<C: Clone> Laurent<Laurent<C>> {
    /// One polynomial, in which the inner variables are numbered from `outer` on.
    #[inline(never)]
    pub fn flattened<R: Ring<Element = C>>(&self, ring: &R, outer: usize) -> Laurent<C> {
        let mut builder = Builder::default();
        for (mut exponents, inner) in self.terms() {
            for (more, c) in inner.terms() {
                exponents.resize(outer, 0);
                exponents.extend_from_slice(&more);
                builder.push(&exponents, c.clone());
                exponents.truncate(outer);
            }
        }
        builder.finish(ring)
    }

    /// The same terms with the two levels exchanged.
    #[must_use]
    pub fn transposed<R: Ring<Element = C>>(&self, ring: &R) -> Self {
        let inner = self.coefficients().map(|c| c.shape.variables).max().unwrap_or(0) as usize;
        let mut builder = Builder::default();
        for (outer, coefficient) in self.terms() {
            for (mut exponents, c) in coefficient.terms() {
                exponents.resize(inner, 0);
                exponents.extend_from_slice(&outer);
                builder.push(&exponents, c.clone());
            }
        }
        builder.finish(ring).nested(ring, inner)
    }
}

#[doc(hidden)]
impl<C: Clone> Laurent<C> {
    /// Each exponent of the first variable, with its coefficient in the others.
    pub fn slices(&self) -> impl Iterator<Item = (i32, Self)> {
        let (layout, shape) =
            (self.layout(), Shape { variables: self.shape.variables.saturating_sub(1), ..self.shape });
        budget::spend(self.len());
        let slices = with_key!(layout, K => {
            let runs = K::terms(self).chunk_by(|a, b| a.0.exponent(layout, 0) == b.0.exponent(layout, 0));
            let slice = |run: &[(K, C)]| K::polynomial(self.shape, run.iter().map(|(key, c)| (key.tail(layout), c.clone())).into_vec());
            runs.map(|run| (run[0].0.exponent(layout, 0), slice(run).into_shape(shape))).into_vec()
        });
        slices.into_iter()
    }

    /// A polynomial in the first `outer` variables, with the others in its coefficients.
    #[inline(never)]
    pub fn nested<R: Ring<Element = C>>(&self, ring: &R, outer: usize) -> Laurent<Self>
    where
        C: Clone,
    {
        let cut = |exponents: &Exponents| outer.min(exponents.len());
        let (mut builder, mut terms) = (Builder::default(), self.terms().peekable());
        while let Some((first, c)) = terms.next() {
            let (exponents, mut inner) = (super::trimmed(&first[..cut(&first)]), Builder::default());
            inner.push(&first[cut(&first)..], c.clone());
            while let Some((v, c)) = terms.next_if(|(v, _)| super::trimmed(&v[..cut(v)]) == exponents) {
                inner.push(&v[cut(&v)..], c.clone());
            }
            builder.push(exponents, inner.finish(ring));
        }
        builder.finish(&LaurentRing::anonymous(ring))
    }
}
