//! Exponent vectors as keys: packed into 128 bits where they fit, spelled out where they do not.

use std::cmp::Ordering;
use std::hash::Hash;

use super::{Exponents, Laurent, Terms, trimmed};

/// Upper bounds on the exponent vectors of a polynomial. They decide its [`Layout`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// No later variable occurs.
    pub variables: u32,
    /// No exponent is larger in absolute value.
    pub bound: u32,
}

impl Shape {
    /// The shape of one vector.
    pub fn of(exponents: &[i32]) -> Self {
        let bound = exponents.iter().map(|e| e.unsigned_abs()).max().unwrap_or(0);
        Self { variables: trimmed(exponents).len() as u32, bound }
    }

    /// The shape that holds both.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { variables: self.variables.max(other.variables), bound: self.bound.max(other.bound) }
    }

    /// Bytes come first, so that nearly all polynomials share a layout and none is repacked.
    #[inline]
    pub fn layout(self) -> Layout {
        if self.fits(8) { Layout(8) } else { self.other_layout() }
    }

    #[inline(never)]
    fn other_layout(self) -> Layout {
        Layout([16, 32, 6, 5, 4, 3, 2].into_iter().find(|&bits| self.fits(bits)).unwrap_or(0))
    }

    #[inline]
    fn fits(self, bits: u32) -> bool {
        self.variables <= 128 / bits && self.bound < 1 << (bits - 1)
    }
}

/// The bits for each exponent in a packed key; 0 for keys that are spelled out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout(u32);

impl Layout {
    /// Whether keys are `i128`.
    #[inline]
    pub fn is_packed(self) -> bool {
        self.0 != 0
    }

    #[inline]
    fn shift(self, variable: usize) -> u32 {
        128 - self.0 * (variable as u32 + 1)
    }
}

/// An exponent vector, in lexicographic order. Callers keep every result within the layout.
pub trait Key: Clone + Ord + Hash + Send + Sync + Sized {
    /// The key of a vector.
    fn pack(layout: Layout, exponents: &[i32]) -> Self;
    /// The exponent of one variable.
    fn exponent(&self, layout: Layout, variable: usize) -> i32;
    /// The sum of two vectors.
    fn plus(&self, other: &Self) -> Self;
    /// The difference of two vectors.
    fn minus(&self, other: &Self) -> Self;
    /// This vector with `step` added to the exponent of one variable.
    fn moved(&self, layout: Layout, variable: usize, step: i64) -> Self;
    /// This vector without its first entry.
    fn tail(&self, layout: Layout) -> Self;
    /// The terms of `f`, or none if it uses the other kind of key.
    fn terms<C>(f: &Laurent<C>) -> &[(Self, C)];
    /// As [`terms`](Self::terms), by value.
    fn into_terms<C>(f: Laurent<C>) -> Vec<(Self, C)>;
    /// The polynomial with these terms: increasing, nonzero, and in the layout of `shape`.
    fn polynomial<C>(shape: Shape, terms: Vec<(Self, C)>) -> Laurent<C>;
    /// The first `variables` exponents.
    fn unpack(&self, layout: Layout, variables: usize) -> Exponents;
}

/// The number `Σ e_i 2^shift(i)`, with signed digits. Adding and comparing keys as integers then
/// adds and compares the vectors, and a constant has the key 0 in every layout.
impl Key for i128 {
    #[inline]
    fn pack(layout: Layout, exponents: &[i32]) -> Self {
        if layout.0 == 8 && exponents.len() <= 16 {
            let digits = exponents.iter().fold(0_i128, |key, &e| (key << 8).wrapping_add(e.into()));
            return digits.wrapping_shl(8 * (16 - exponents.len() as u32));
        }
        packed_digits(layout, exponents)
    }

    #[inline]
    fn exponent(&self, layout: Layout, variable: usize) -> i32 {
        // Adding half a unit undoes the borrow of a negative digit further down.
        let rounded = self.wrapping_add((1_u128 << layout.shift(variable) >> 1) as i128);
        ((rounded << (layout.0 * variable as u32) >> 64) as i64 >> (64 - layout.0)) as i32
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.wrapping_add(*other)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.wrapping_sub(*other)
    }

    #[inline]
    fn moved(&self, layout: Layout, variable: usize, step: i64) -> Self {
        self.wrapping_add(i128::from(step) << layout.shift(variable))
    }

    #[inline]
    fn tail(&self, layout: Layout) -> Self {
        self << layout.0
    }

    #[inline]
    fn unpack(&self, layout: Layout, variables: usize) -> Exponents {
        if layout.0 != 8 {
            return unpacked_digits(*self, layout, variables);
        }
        let biased = self.wrapping_add(i128::from_be_bytes([128; 16])).to_be_bytes();
        Exponents::from_buf_and_len(biased.map(|byte| i32::from(byte) - 128), variables)
    }

    #[inline]
    fn terms<C>(f: &Laurent<C>) -> &[(Self, C)] {
        if let Terms::Packed(terms) = &f.terms { terms } else { &[] }
    }

    #[inline]
    fn into_terms<C>(f: Laurent<C>) -> Vec<(Self, C)> {
        if let Terms::Packed(terms) = f.terms { terms } else { Vec::new() }
    }

    #[inline]
    fn polynomial<C>(shape: Shape, terms: Vec<(Self, C)>) -> Laurent<C> {
        if terms.is_empty() { Laurent::zero() } else { Laurent { shape, terms: Terms::Packed(terms) } }
    }
}

#[inline(never)]
fn packed_digits(layout: Layout, exponents: &[i32]) -> i128 {
    let nonzero = exponents.iter().enumerate().filter(|&(_, &e)| e != 0);
    nonzero.fold(0, |key: i128, (i, &e)| key.moved(layout, i, e.into()))
}

#[inline(never)]
fn unpacked_digits(key: i128, layout: Layout, variables: usize) -> Exponents {
    let mut exponents = Exponents::from_elem(0, variables);
    // The digits come off from the last one, each with its sign.
    let mut rest = variables.checked_sub(1).map_or(0, |last| {
        key.wrapping_add((1_u128 << layout.shift(last) >> 1) as i128) >> layout.shift(last)
    });
    for e in exponents.iter_mut().rev() {
        *e = (rest as i32) << (32 - layout.0) >> (32 - layout.0);
        rest = rest.wrapping_sub((*e).into()) >> (layout.0 & 63);
    }
    exponents
}

/// A vector without its trailing zeros.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Wide(Box<[i32]>);

impl Clone for Wide {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl Wide {
    #[inline]
    fn get(&self, i: usize) -> i32 {
        self.0.get(i).copied().unwrap_or(0)
    }

    fn from_fn(length: usize, entry: impl Fn(usize) -> i32) -> Self {
        let length = (0..length).rfind(|&i| entry(i) != 0).map_or(0, |last| last + 1);
        crate::budget::spend(length / 8);
        Self((0..length).map(entry).collect())
    }
}

impl Ord for Wide {
    #[inline(never)]
    fn cmp(&self, other: &Self) -> Ordering {
        let common = self.0.len().min(other.0.len());
        let tail = |key: &Self| key.0[common..].iter().copied().find(|&e| e != 0).unwrap_or(0);
        self.0[..common].cmp(&other.0[..common]).then_with(|| tail(self).cmp(&tail(other)))
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Key for Wide {
    #[inline(never)]
    fn pack(_: Layout, exponents: &[i32]) -> Self {
        crate::budget::spend(exponents.len() / 8);
        Self(trimmed(exponents).into())
    }

    #[inline(never)]
    fn unpack(&self, _: Layout, variables: usize) -> Exponents {
        let mut exponents = Exponents::from_elem(0, variables);
        exponents.iter_mut().zip(&self.0).for_each(|(e, own)| *e = *own);
        exponents
    }

    #[inline]
    fn exponent(&self, _: Layout, variable: usize) -> i32 {
        self.get(variable)
    }

    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        crate::budget::spend(long.0.len() / 8);
        let mut sum = long.0.clone();
        sum.iter_mut().zip(&short.0).for_each(|(a, b)| *a = a.wrapping_add(*b));
        Self(if sum.last() == Some(&0) { trimmed(&sum).into() } else { sum })
    }

    #[inline(never)]
    fn minus(&self, other: &Self) -> Self {
        Self::from_fn(self.0.len().max(other.0.len()), |i| self.get(i).wrapping_sub(other.get(i)))
    }

    #[inline(never)]
    fn moved(&self, _: Layout, variable: usize, step: i64) -> Self {
        let entry = |i| if i == variable { (i64::from(self.get(i)) + step) as i32 } else { self.get(i) };
        Self::from_fn(self.0.len().max(variable + 1), entry)
    }

    #[inline(never)]
    fn tail(&self, _: Layout) -> Self {
        Self(self.0.get(1..).unwrap_or_default().into())
    }

    fn terms<C>(f: &Laurent<C>) -> &[(Self, C)] {
        if let Terms::Wide(terms) = &f.terms { terms } else { &[] }
    }

    fn into_terms<C>(f: Laurent<C>) -> Vec<(Self, C)> {
        if let Terms::Wide(terms) = f.terms { terms } else { Vec::new() }
    }

    fn polynomial<C>(shape: Shape, terms: Vec<(Self, C)>) -> Laurent<C> {
        if terms.is_empty() { Laurent::zero() } else { Laurent { shape, terms: Terms::Wide(terms) } }
    }
}

/// Evaluates `$body` with `$K` standing for the key type of `$layout`.
#[doc(hidden)]
#[macro_export]
macro_rules! with_key {
    ($layout:expr, $K:ident => $body:expr) => {
        if $layout.is_packed() {
            type $K = i128;
            $body
        } else {
            type $K = $crate::internal::Wide;
            $body
        }
    };
}
