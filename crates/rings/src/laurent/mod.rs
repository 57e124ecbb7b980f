//! Sparse Laurent polynomials: the data here, the arithmetic in the submodules.

mod binomial;
mod builder;
mod chunks;
pub(crate) mod cyclotomic;
mod delegate;
mod evaluate;
mod fields;
mod gaps;
mod grid;
mod heap;
mod integral;
mod key;
mod line;
mod names;
mod nesting;
mod period;
mod power;
mod product;
mod quotient;
mod refutation;
mod ring;
mod sum;
mod writer;
mod writing;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

pub use builder::{Builder, sort_and_combine};
pub use delegate::{Delegate, integer_delegate};
pub(crate) use integral::integer_product;
pub use key::{Key, Layout, Shape, Wide};
pub use names::check_name;
pub(crate) use product::product;
pub use ring::LaurentRing;
pub use sum::Total;

use crate::vectors::{IntoVec, push_reserved};
use crate::{Result, Ring, budget, limits, with_key};

/// An exponent vector. It dereferences to `[i32]`.
pub type Exponents = smallvec::SmallVec<[i32; 16]>;

/// A Laurent polynomial with coefficients `C`, as plain data: an element of a [`LaurentRing`].
///
/// Its variables are numbered from 0, and exponent vectors are read as if padded with zeros.
pub struct Laurent<C> {
    shape: Shape,
    terms: Terms<C>,
}

/// Nonzero terms in increasing lexicographic order, in the layout of the shape.
#[derive(Clone)]
enum Terms<C> {
    Packed(Vec<(i128, C)>),
    Wide(Vec<(Wide, C)>),
}

fn trimmed(exponents: &[i32]) -> &[i32] {
    &exponents[..exponents.iter().rposition(|&e| e != 0).map_or(0, |last| last + 1)]
}

/// The exponent of a variable, in a vector that may lack its trailing zeros.
#[inline]
fn entry(exponents: &[i32], variable: usize) -> i32 {
    exponents.get(variable).copied().unwrap_or(0)
}

impl<C: Clone> Clone for Laurent<C> {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { shape: self.shape, terms: self.terms.clone() }
    }
}

impl<C> Default for Laurent<C> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<C> Laurent<C> {
    /// The polynomial with no terms.
    pub const fn zero() -> Self {
        Self { shape: Shape { variables: 0, bound: 0 }, terms: Terms::Packed(Vec::new()) }
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        match &self.terms {
            Terms::Packed(terms) => terms.len(),
            Terms::Wide(terms) => terms.len(),
        }
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The terms in increasing lexicographic order. Exponent vectors have no trailing zeros.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Exponents, &C)> + ExactSizeIterator + Clone {
        (0..self.len()).map(|i| (self.exponents_at(i), self.coefficient_at(i)))
    }

    /// The coefficients, in the order of [`terms`](Self::terms).
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = &C> + ExactSizeIterator + Clone {
        (0..self.len()).map(|i| self.coefficient_at(i))
    }

    /// The coefficient of a monomial, if it is not zero.
    #[inline(never)]
    pub fn coefficient(&self, exponents: &[i32]) -> Option<&C> {
        if self.shape.union(Shape::of(exponents)) != self.shape {
            return None;
        }
        with_key!(self.layout(), K => {
            let (terms, key) = (K::terms(self), K::pack(self.layout(), exponents));
            terms.binary_search_by(|(other, _)| other.cmp(&key)).ok().map(|i| &terms[i].1)
        })
    }

    /// The only coefficient, if this is a nonzero constant.
    #[inline]
    pub fn as_constant(&self) -> Option<&C> {
        match &self.terms {
            Terms::Packed(terms) => matches!(terms[..], [(0, _)]).then(|| &terms[0].1),
            Terms::Wide(terms) => self.coefficient(&[]).filter(|_| terms.len() == 1),
        }
    }

    /// The least and the greatest exponent of each variable, up to the last that occurs.
    #[inline(never)]
    pub fn exponent_ranges(&self) -> Vec<(i32, i32)> {
        let layout = self.layout();
        let mut ranges =
            vec![(i32::MAX, i32::MIN); if self.is_empty() { 0 } else { self.shape.variables as usize }];
        // A block of terms stays in the cache for all the variables.
        with_key!(layout, K => for block in K::terms(self).chunks(128) {
            budget::spend(block.len() * ranges.len() / 4);
            for (i, range) in ranges.iter_mut().enumerate() {
                let exponents = block.iter().map(|(key, _)| key.exponent(layout, i));
                *range = exponents.fold(*range, |(low, high), e| (low.min(e), high.max(e)));
            }
        });
        ranges.truncate(ranges.iter().rposition(|&range| range != (0, 0)).map_or(0, |last| last + 1));
        ranges
    }

    /// The number of the last variable that occurs, counting from 1.
    #[inline(never)]
    pub fn nb_variables(&self) -> usize {
        let layout = self.layout();
        let occurs =
            |i| with_key!(layout, K => K::terms(self).iter().any(|(key, _)| key.exponent(layout, i) != 0));
        (0..self.shape.variables as usize).rfind(|&i| occurs(i)).map_or(0, |last| last + 1)
    }

    #[doc(hidden)]
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    #[inline]
    fn layout(&self) -> Layout {
        self.shape.layout()
    }

    #[doc(hidden)]
    #[inline(never)]
    pub fn exponents_at(&self, i: usize) -> Exponents {
        let (layout, variables) = (self.layout(), self.shape.variables as usize);
        budget::spend(1 + variables / 4);
        let mut exponents = with_key!(layout, K => K::terms(self)[i].0.unpack(layout, variables));
        exponents.truncate(trimmed(&exponents).len());
        exponents
    }

    #[doc(hidden)]
    #[inline]
    pub fn coefficient_at(&self, i: usize) -> &C {
        match &self.terms {
            Terms::Packed(terms) => &terms[i].1,
            Terms::Wide(terms) => &terms[i].1,
        }
    }

    /// The same polynomial in the layout of `shape`, which must hold its exponents.
    #[inline]
    pub(crate) fn into_shape(self, shape: Shape) -> Self {
        match self.layout() == shape.layout() {
            _ if self.is_empty() => self,
            true => Self { shape, ..self },
            false => self.repacked(shape),
        }
    }

    #[inline(never)]
    fn repacked(self, shape: Shape) -> Self {
        let (old, new) = (self.layout(), shape.layout());
        let variables = self.shape.variables.min(shape.variables) as usize;
        budget::spend(self.len() * (1 + variables));
        let terms = match new.is_packed() {
            true => Terms::Packed(Vec::with_capacity(self.len())),
            false => Terms::Wide(Vec::with_capacity(self.len())),
        };
        let mut repacked = Self { shape, terms };
        with_key!(old, K => for (key, c) in K::into_terms(self) {
            repacked.push_term(&key.unpack(old, variables), c);
        });
        repacked
    }

    /// Appends a term that the shape holds.
    #[inline]
    fn push_term(&mut self, exponents: &[i32], coefficient: C) {
        let layout = self.layout();
        match &mut self.terms {
            Terms::Packed(terms) => {
                terms.reserve(1);
                push_reserved(terms, (Key::pack(layout, exponents), coefficient));
            }
            Terms::Wide(terms) => terms.push((Key::pack(layout, exponents), coefficient)),
        }
    }

    /// Applies `f` to every coefficient, and drops the terms that become zero in `ring`.
    #[doc(hidden)]
    pub fn map<S: Ring>(&self, ring: &S, mut f: impl FnMut(&C) -> S::Element) -> Laurent<S::Element> {
        self.with_images(ring, &mut |c| Some(f(c))).unwrap_or_default()
    }

    /// As [`map`](Self::map), for a function that may fail.
    #[doc(hidden)]
    pub fn try_map<S: Ring, E>(
        &self,
        ring: &S,
        mut f: impl FnMut(&C) -> Result<S::Element, E>,
    ) -> Result<Laurent<S::Element>, E> {
        let mut failure = None;
        let image = self.with_images(ring, &mut |c| f(c).map_err(|error| failure = Some(error)).ok());
        failure.map_or(Ok(image.unwrap_or_default()), Err)
    }

    /// As [`map`](Self::map), on several threads when `steps` makes that worthwhile.
    #[doc(hidden)]
    pub fn parallel_map<S: Ring>(
        &self,
        ring: &S,
        steps: usize,
        f: impl Fn(&C) -> S::Element + Sync,
    ) -> Laurent<S::Element>
    where
        C: Sync,
    {
        self.parallel_images(steps, |_, c| f(c)).without_zeros(ring)
    }

    /// The same exponents with other data, which `f` makes from each position and coefficient.
    #[doc(hidden)]
    pub fn parallel_images<D: Send>(&self, steps: usize, f: impl Fn(usize, &C) -> D + Sync) -> Laurent<D>
    where
        C: Sync,
    {
        let images =
            budget::parallel::map((0..self.len()).into_vec(), steps, |i| f(i, self.coefficient_at(i)));
        with_key!(self.layout(), K => {
            K::polynomial(self.shape, K::terms(self).iter().map(|(key, _)| Clone::clone(key)).zip(images).into_vec())
        })
    }

    /// The same exponents with these coefficients, less the zeros.
    pub(crate) fn with_coefficients<S: Ring>(
        &self,
        ring: &S,
        mut new: impl Iterator<Item = S::Element>,
    ) -> Laurent<S::Element> {
        self.with_images(ring, &mut |_| new.next()).unwrap_or_default()
    }

    /// The loop of every map. It ends at the first coefficient that has no image.
    #[inline(never)]
    fn with_images<S: Ring>(
        &self,
        ring: &S,
        image: &mut dyn FnMut(&C) -> Option<S::Element>,
    ) -> Option<Laurent<S::Element>> {
        with_key!(self.layout(), K => {
            let mut terms = with_capacity(self.len());
            for (key, c) in K::terms(self) {
                let c = image(c)?;
                if !ring.is_zero(&c) {
                    push_reserved(&mut terms, (Clone::clone(key), c));
                }
            }
            Some(K::polynomial(self.shape, terms))
        })
    }

    /// As [`map`](Self::map), by value, for a function that never gives zero.
    #[doc(hidden)]
    pub fn into_mapped<D>(self, mut f: impl FnMut(C) -> D) -> Laurent<D> {
        budget::spend(self.len());
        let terms = match self.terms {
            Terms::Packed(terms) => Terms::Packed(terms.into_iter().map(|(key, c)| (key, f(c))).collect()),
            Terms::Wide(terms) => Terms::Wide(wide_images(terms, &mut f)),
        };
        Laurent { shape: self.shape, terms }
    }

    /// Drops the zeros that [`into_mapped`](Self::into_mapped) may have made.
    #[doc(hidden)]
    #[must_use]
    #[inline(never)]
    pub fn without_zeros<R: Ring<Element = C>>(self, ring: &R) -> Self {
        let shape = self.shape;
        with_key!(shape.layout(), K => {
            let mut terms = K::into_terms(self);
            terms.retain(|(_, c)| !ring.is_zero(c));
            K::polynomial(shape, terms)
        })
    }

    /// Whether a coefficient is a zero divisor. If none is, Newton polytopes add in products with this
    /// polynomial, as they do over a domain.
    #[inline]
    fn has_zero_divisor<R: Ring<Element = C>>(&self, ring: &R) -> bool {
        self.coefficients().any(|c| ring.have_annihilator(&mut std::iter::once(c)))
    }

    /// The sum of the weights of the coefficients.
    #[doc(hidden)]
    pub fn weight<R: Ring<Element = C>>(&self, ring: &R) -> usize {
        if R::DELEGATES {
            return ring.delegate().weight_of(self);
        }
        self.coefficients().map(|c| ring.weight(c)).sum()
    }

    /// The single term `coefficient · x^exponents`, for a coefficient that is not zero.
    #[doc(hidden)]
    #[inline(never)]
    pub fn term(exponents: &[i32], coefficient: C) -> Self {
        let shape = Shape::of(exponents);
        budget::or_refuse(limits::exponent(shape.bound.into()));
        with_key!(shape.layout(), K => K::polynomial(shape, vec![(K::pack(shape.layout(), exponents), coefficient)]))
    }

    /// The constant polynomial.
    #[doc(hidden)]
    pub fn constant<R: Ring<Element = C>>(ring: &R, c: C) -> Self {
        if ring.is_zero(&c) { Self::zero() } else { i128::polynomial(Shape::default(), vec![(0, c)]) }
    }

    /// The variable of this number.
    #[doc(hidden)]
    #[inline(never)]
    pub fn variable<R: Ring<Element = C>>(ring: &R, variable: usize) -> Self {
        let mut exponents = Exponents::from_elem(0, variable + 1);
        exponents[variable] = 1;
        Self::term(&exponents, ring.one())
    }
}

impl<C: Clone> Laurent<C> {
    /// The same polynomial in the layout of `shape`, copied only if that is another.
    #[doc(hidden)]
    #[inline]
    pub fn in_layout_of(&self, shape: Shape) -> Cow<'_, Self> {
        if self.layout() == shape.layout() {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(self.clone().into_shape(shape))
        }
    }
}

#[inline(never)]
fn wide_images<C, D>(terms: Vec<(Wide, C)>, f: &mut dyn FnMut(C) -> D) -> Vec<(Wide, D)> {
    let mut images = with_capacity(terms.len());
    for (key, c) in terms {
        images.push((key, f(c)));
    }
    images
}

/// Room for `count` terms, within the budget.
#[inline]
fn with_capacity<T>(count: usize) -> Vec<T> {
    budget::spend(count + 8);
    budget::reserve(count as f64, size_of::<T>());
    Vec::with_capacity(count)
}

/// Adds an item to a vector that grows within the budget.
#[inline(always)]
fn push<T>(items: &mut Vec<T>, item: T) {
    budget::spend(1);
    if items.len() == items.capacity() {
        items.reserve(growth(items.len(), size_of::<T>()));
    }
    items.push(item);
}

/// How many items to add room for. A long vector is dear to copy, and pages that it never fills cost nothing.
#[cold]
fn growth(length: usize, size: usize) -> usize {
    budget::reserve(length as f64, size);
    if length >= 1 << 15 && budget::has_room(16.0 * length as f64 * size as f64) {
        3 * length
    } else {
        length
    }
}

/// The shape of exponents in these ranges, or a refusal if they pass the limit.
fn shape_of_ranges(ranges: impl IntoIterator<Item = (i64, i64)>) -> Shape {
    shape_of_each_range(&mut ranges.into_iter())
}

#[inline(never)]
fn shape_of_each_range(ranges: &mut dyn Iterator<Item = (i64, i64)>) -> Shape {
    let largest = |(low, high): (i64, i64)| budget::or_refuse(limits::exponent(low.abs().max(high.abs())));
    Shape::of(&ranges.map(largest).collect::<Exponents>())
}

impl<C: PartialEq> PartialEq for Laurent<C> {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        if self.len() != other.len() {
            false
        } else if self.layout() == other.layout() {
            with_key!(self.layout(), K => K::terms(self) == K::terms(other))
        } else {
            self.terms().eq(other.terms())
        }
    }
}

impl<C: Eq> Eq for Laurent<C> {}

impl<C: Hash> Hash for Laurent<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.terms().for_each(|term| term.hash(state));
    }
}

impl<C: fmt::Debug> fmt::Debug for Laurent<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms()).finish()
    }
}
