//! Monomials as positions in an array: Kronecker's substitution.
//!
//! In a box with sides 3 and 3, `x^i y^j` has the position `3i + j`. Positions then add as exponents do,
//! and keep their order. Exponents count from the least of their polynomial, in the longest steps that
//! all take, and the last variable of homogeneous polynomials follows from the others:
//!
//! ```text
//! y⁴ + x²y² + x⁴   has the positions   0, 1, 2
//! ```

use super::{Key, Laurent, Shape};
use crate::budget;
use crate::vectors::IntoVec;

/// No grid has more cells, so a position times the digits of an integer fits a word.
const MAX_CELLS: usize = usize::MAX >> 10;

/// The exponents of a polynomial, whatever its coefficients are.
pub(super) trait Monomials {
    fn count(&self) -> usize;
    fn variables(&self) -> usize;
    /// Shows `visit` each vector, with [`variables`](Self::variables) entries.
    fn each(&self, visit: &mut dyn FnMut(&[i32]));
}

impl<C> Monomials for Laurent<C> {
    fn count(&self) -> usize {
        self.len()
    }

    fn variables(&self) -> usize {
        self.shape.variables as usize
    }

    fn each(&self, visit: &mut dyn FnMut(&[i32])) {
        let (layout, variables) = (self.layout(), self.variables());
        crate::with_key!(layout, K => for (key, _) in K::terms(self) {
            budget::spend(1 + variables / 4);
            visit(&key.unpack(layout, variables));
        });
    }
}

/// The exponents of one variable: they run from `low` to `high`, in multiples of `step` from either.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) low: i64,
    pub(super) high: i64,
    step: u32,
}

/// Where the exponents of a nonzero polynomial lie.
#[derive(Clone)]
pub(super) struct Extent {
    pub(super) spans: Vec<Span>,
    /// The least and the greatest total degree.
    pub(super) degrees: (i64, i64),
}

impl Extent {
    /// `variables` covers those of the polynomial.
    pub(super) fn of(f: &dyn Monomials, variables: usize) -> Self {
        let (mut spans, mut degrees) = (vec![Span::default(); variables], None);
        f.each(&mut |exponents| {
            let degree: i64 = exponents.iter().map(|&e| i64::from(e)).sum();
            let (least, greatest) = degrees.get_or_insert_with(|| {
                let first = exponents.iter().map(|&e| Span { low: e.into(), high: e.into(), step: 0 });
                spans.iter_mut().zip(first).for_each(|(span, first)| *span = first);
                (degree, degree)
            });
            (*least, *greatest) = (degree.min(*least), degree.max(*greatest));
            for (span, &e) in spans.iter_mut().zip(exponents) {
                if span.step != 1 {
                    let distance = span.low.abs_diff(e.into()) as u32;
                    if !distance.is_multiple_of(span.step) {
                        span.step = num_integer::gcd(span.step, distance);
                    }
                }
                (span.low, span.high) = (span.low.min(e.into()), span.high.max(e.into()));
            }
        });
        Self { spans, degrees: degrees.unwrap_or_default() }
    }

    /// That of a product with the `n`-th power of another polynomial, and so of a quotient if `n` is −1.
    /// The exponents of the result are within 2^62.
    pub(super) fn plus(&self, n: i64, other: &Self) -> Self {
        let span = |(a, b): (&Span, &Span)| Span {
            low: a.low + n * b.low,
            high: a.high + n * b.high,
            step: num_integer::gcd(a.step, b.step),
        };
        let degrees = (self.degrees.0 + n * other.degrees.0, self.degrees.1 + n * other.degrees.1);
        Self { spans: self.spans.iter().zip(&other.spans).map(span).into_vec(), degrees }
    }

    /// Whether no polynomial lies here.
    pub(super) fn is_empty(&self) -> bool {
        self.degrees.0 > self.degrees.1 || self.spans.iter().any(|span| span.low > span.high)
    }

    /// The shape of the exponents, or a refusal if they pass the limit.
    pub(super) fn shape(&self) -> Shape {
        super::shape_of_ranges(self.spans.iter().map(|span| (span.low, span.high)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) variable: usize,
    pub(super) step: u32,
    pub(super) side: usize,
}

/// A numbering of the box of a product, and of the boxes of its factors.
pub(super) struct Grid {
    pub(super) axes: Vec<Axis>,
    /// The variable that follows from the degree.
    pub(super) dependent: Option<usize>,
    pub(super) cells: usize,
}

impl Grid {
    /// `None` if there would be too many cells.
    pub(super) fn new(product: &Extent) -> Option<Self> {
        let varying = product.spans.iter().enumerate().filter(|(_, span)| span.low < span.high);
        let axis = |(variable, span): (usize, &Span)| {
            let side = usize::try_from((span.high - span.low) / i64::from(span.step) + 1);
            Axis { variable, step: span.step, side: side.unwrap_or(usize::MAX) }
        };
        let mut axes = varying.map(axis).into_vec();
        let dependent = axes.pop_if(|_| product.degrees.0 == product.degrees.1).map(|axis| axis.variable);
        let cells = axes.iter().try_fold(1_usize, |cells, axis| cells.checked_mul(axis.side))?;
        (cells <= MAX_CELLS).then_some(Self { axes, dependent, cells })
    }

    /// The number of independent variables.
    pub(super) fn dimension(&self) -> usize {
        self.axes.len()
    }

    /// The increasing positions of the terms of a polynomial, whose own extent is given.
    pub(super) fn positions(&self, f: &dyn Monomials, extent: &Extent) -> Vec<usize> {
        let mut positions = super::with_capacity(f.count());
        f.each(&mut |exponents| {
            positions.push(self.axes.iter().fold(0, |position, axis| {
                let e = i64::from(super::entry(exponents, axis.variable));
                let distance = (e - extent.spans[axis.variable].low) as u32;
                position * axis.side + if axis.step > 1 { distance / axis.step } else { distance } as usize
            }));
        });
        positions
    }

    /// How many cells the box of a factor has.
    pub(super) fn cells_of(&self, factor: &Extent) -> f64 {
        self.axes.iter().map(|axis| (axis.last_in(factor) + 1) as f64).product()
    }

    /// Whether a position is in the box of a factor.
    pub(super) fn holds(&self, factor: &Extent, mut position: usize) -> bool {
        let is_within = self.axes.iter().rev().all(|axis| {
            let (digit, span) = (position % axis.side, factor.spans[axis.variable]);
            position /= axis.side;
            digit as i64 * i64::from(axis.step) <= span.high - span.low
        });
        is_within && position == 0
    }
}

impl Axis {
    fn last_in(&self, factor: &Extent) -> i64 {
        (factor.spans[self.variable].high - factor.spans[self.variable].low) / i64::from(self.step)
    }
}
