//! Factors whose terms lie on a line, such as `1 - q²t` and `y1 - y2`: polynomials in one monomial.
//!
//! Such a factor divides the terms on every parallel line. Those through the lowest and the highest
//! term suggest both its direction and its coefficients.

use itertools::Itertools;

use super::{Split, normalized, univariate};
use crate::internal::HashMap;
use crate::modular::{Polynomial, Table};
use crate::{Exponents, GcdDomain, Integer, Laurent, LaurentRing, ZZ, budget};

/// Lines of a higher degree are factored only when there is nothing else to the polynomial.
const LONG_LINE: u32 = 1 << 12;

/// For each direction, the other terms on the line through one term: their distances and numbers.
type Pencil = HashMap<Exponents, Vec<(i32, usize)>>;

fn pencil(table: &Table, centre: usize, sign: i32) -> Pencil {
    budget::reserve(table.len() as f64, 256 + 4 * table.variables());
    let mut pencil = Pencil::default();
    for (term, row) in table.rows().enumerate().filter(|&(term, _)| term != centre) {
        let steps = row.iter().zip(table.row(centre)).map(|(&to, &from)| sign * (to as i32 - from as i32));
        let distance =
            steps.clone().fold(0, |gcd, step| if gcd == 1 { 1 } else { num_integer::gcd(gcd, step) });
        pencil.entry(steps.map(|step| step / distance).collect()).or_default().push((sign * distance, term));
    }
    pencil
}

/// The factors on lines of a primitive polynomial; all of them, unless their degree is very high.
pub(super) fn factors(table: &Table) -> Split {
    let (f, last) = (table.polynomial, table.len() - 1);
    let (lowest, highest) = (pencil(table, 0, 1), pencil(table, last, -1));
    let line = |centre: usize, others: &[(i32, usize)]| {
        let terms = others.iter().copied().chain([(0, centre)]);
        Laurent::from_terms(&ZZ, terms.map(|(distance, term)| ([distance], f.coefficient_at(term).clone())))
    };
    let is_long = |others: &[(i32, usize)]| others.iter().any(|(d, _)| d.unsigned_abs() > LONG_LINE);
    let mut split = Split { irreducibles: Vec::new(), cofactor: f.clone() };
    let shared = lowest.iter().filter_map(|(direction, low)| Some((direction, low, highest.get(direction)?)));
    for (direction, low, high) in shared.sorted_by_key(|(direction, _, _)| *direction) {
        if lowest.len() > 1 && (is_long(low) || is_long(high)) {
            continue;
        }
        let common = LaurentRing::anonymous(&ZZ).gcd(&line(0, low), &line(last, high));
        if common.len() == 1 {
            continue;
        }
        for candidate in univariate::distinct_factors(&normalized(&common)) {
            let candidate = along(direction, candidate);
            if let Some(quotient) = split.cofactor.divide(&ZZ, &candidate) {
                split.cofactor = quotient;
                split.irreducibles.push(candidate);
            }
        }
    }
    split
}

/// A primitive direction is part of a basis of the exponents, so an irreducible stays irreducible.
fn along(direction: &[i32], coefficients: Vec<Integer>) -> Polynomial {
    let terms = coefficients.into_iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let monomial = |k: i32| direction.iter().map(|step| step * k).collect::<Exponents>();
    normalized(&Laurent::from_terms(&ZZ, terms.map(|(c, k)| (monomial(k), c))))
}
