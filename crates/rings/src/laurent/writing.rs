//! Laurent polynomials as a mathematician writes them.

use std::cmp::Reverse;

use super::{Laurent, LaurentRing};
use crate::sorting::Arrange;
use crate::vectors::IntoVec;
use crate::{Expression, Ring};

impl<R: Ring> LaurentRing<R> {
    /// Terms by increasing degree over one monomial, as in `(1 - q*t)/q^2`.
    pub(super) fn write(&self, f: &Laurent<R::Element>) -> Expression {
        self.write_in_order(f, 1)
    }

    /// How `f` is written with its highest degree first, as in `x1^2 - 1`.
    #[doc(hidden)]
    pub fn expression_by_decreasing_degree(&self, f: &Laurent<R::Element>) -> Expression {
        self.write_in_order(f, -1)
    }

    fn write_in_order(&self, f: &Laurent<R::Element>, sign: i64) -> Expression {
        let ranges = f.exponent_ranges();
        let symbols = (0..ranges.len()).map(|i| Expression::symbol(self.name(i))).into_vec();
        // A variable keeps its negative exponents if clearing them would pass the limit.
        let clearing =
            |&(low, high): &(i32, i32)| high.checked_sub(low).map_or(0, |_| -i64::from(low.min(0)));
        let below = ranges.iter().map(clearing).into_vec();
        let monomial = |exponents: &[i32]| {
            let powers = below
                .iter()
                .enumerate()
                .map(|(i, shift)| (i, shift + exponents.get(i).map_or(0, |&e| i64::from(e))));
            Expression::product(powers.filter(|&(_, e)| e != 0).map(|(i, e)| symbols[i].clone().pow(e)))
        };
        let terms = f.terms().enumerate().map(|(place, (exponents, c))| {
            let degree: i64 = exponents.iter().map(|&e| i64::from(e)).sum();
            ((sign * degree, Reverse(place)), self.base().expression(c) * monomial(&exponents))
        });
        Expression::sum(terms.arranged_by_key(|term| term.0).into_iter().map(|term| term.1)) / monomial(&[])
    }
}
