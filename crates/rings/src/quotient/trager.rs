//! Factoring over a simple extension, from factors of norms over its base (Trager, 1976).
//!
//! An irreducible factor of the norm of `f` cuts out of `f` some conjugates of one irreducible. A shift of
//! a variable makes them cease to be conjugate.

use itertools::Itertools;

use super::residues::Residues;
use crate::ring::exact_quotient;
use crate::sorting::{Arrange, arrange_by_key};
use crate::vectors::IntoVec;
use crate::{Factorization, Field, GcdDomain, Laurent, LaurentRing, Ring};

type Polynomial<K> = Laurent<<K as Ring>::Element>;
type Split<'a, K> = dyn Fn(&Polynomial<K>) -> Option<Vec<Polynomial<K>>> + 'a;

/// In characteristic 0 only finitely many shifts fail. Over an inseparable extension they all may.
const SHIFTS_IN_POSITIVE_CHARACTERISTIC: usize = 200;

/// [`GcdDomain::polynomial_factors`]. `known` has some distinct irreducible factors, and `split` may
/// find those of a product of conjugates without a norm.
pub(super) fn factors<K: Field + Residues<Base: Field>>(
    field: &K,
    f: &Polynomial<K>,
    known: Vec<Polynomial<K>>,
    split: &Split<K>,
) -> Option<Factorization<Polynomial<K>>> {
    let mut found = Factorization { unit: f.clone(), factors: Vec::new() };
    known.iter().for_each(|factor| take_out(field, &mut found, factor));
    let (mut irreducibles, mut pending) = (Vec::new(), Vec::new());
    for (piece, is_irreducible) in pieces(field, &found.unit)? {
        if is_irreducible { irreducibles.push(piece) } else { pending.push((piece, 1)) }
    }
    while let Some((conjugates, attempt)) = pending.pop() {
        if let Some(found) = split(&conjugates) {
            irreducibles.extend(found);
            continue;
        }
        if attempt > SHIFTS_IN_POSITIVE_CHARACTERISTIC && !field.characteristic().is_zero() {
            return None;
        }
        let (variable, shift) = shift(field, &conjugates, attempt);
        let back = |f: &Polynomial<K>| translated(field, f, variable, &shift.neg(field));
        for (piece, is_irreducible) in pieces(field, &translated(field, &conjugates, variable, &shift))? {
            if is_irreducible {
                irreducibles.push(back(&piece))
            } else {
                pending.push((back(&piece), attempt + 1))
            }
        }
    }
    irreducibles.iter().for_each(|factor| take_out(field, &mut found, factor));
    arrange_by_key(&mut found.factors, |(f, _)| (total_degree(f), f.len()));
    Some(found)
}

/// Moves all powers of an irreducible out of the part that is still to be factored.
fn take_out<K: Field>(field: &K, found: &mut Factorization<Polynomial<K>>, factor: &Polynomial<K>) {
    let ring = LaurentRing::anonymous(field);
    let (factor, mut multiplicity) = (exact_quotient(&ring, factor, &ring.unit_part(factor)), 0);
    while let Some(quotient) = found.unit.divide(field, &factor) {
        (found.unit, multiplicity) = (quotient, multiplicity + 1);
    }
    found.factors.push((factor, multiplicity));
}

/// Coprime squarefree divisors of `f` that hold all its irreducible factors, each a product of
/// conjugates, and whether it is known to be irreducible.
fn pieces<K: Field + Residues<Base: Field>>(
    field: &K,
    f: &Polynomial<K>,
) -> Option<Vec<(Polynomial<K>, bool)>> {
    let (monomial, f) = f.without_monomial_factor();
    let mut pieces =
        monomial.iter().positions(|&e| e > 0).map(|i| (Laurent::variable(field, i), true)).into_vec();
    if total_degree(&f) <= 1 {
        pieces.extend((f.len() > 1).then_some((f, true)));
        return Some(pieces);
    }
    let (ring, degree_of_field) = (LaurentRing::anonymous(field), field.quotient_ring().degree() as i64);
    let normalized = exact_quotient(&ring, &f, &ring.unit_part(&f));
    // The norm of a polynomial over the base is a power of it.
    let is_over_base = normalized.coefficients().all(|c| field.coefficients(c).len() == 1);
    let norm = if is_over_base { field.components(&normalized).pop()? } else { field.norm(&f) };
    let factors = LaurentRing::anonymous(field.quotient_ring().base()).factor(&norm)?.factors;
    let is_alone = matches!(factors[..], [(_, 1)]);
    for (factor, _) in factors {
        let embedded = field.recomposed(vec![factor.clone()]);
        let piece = match (is_over_base, is_alone) {
            (true, _) => embedded,
            (_, true) => f.clone(),
            _ => ring.gcd(&f, &embedded),
        };
        // The norm of any factor of the piece is a power of `factor`, and conjugates have equal degrees.
        let degree = total_degree(&piece);
        let degrees = piece.exponent_ranges().into_iter().map(|(_, high)| i64::from(high));
        let is_irreducible =
            degree * degree_of_field == total_degree(&factor) || degrees.fold(degree, num_integer::gcd) == 1;
        pieces.push((piece, is_irreducible));
    }
    Some(pieces)
}

pub(super) fn total_degree<C>(f: &Laurent<C>) -> i64 {
    f.terms().map(|(v, _)| v.iter().copied().map(i64::from).sum()).max().unwrap_or(0)
}

/// A variable of `f` and what to add to it: a multiple of the generator. In characteristic `p` those are
/// few, so the digits of `attempt` multiply the powers of another variable.
fn shift<K: Field + Residues>(field: &K, f: &Polynomial<K>, attempt: usize) -> (usize, Polynomial<K>) {
    let ranges = f.exponent_ranges();
    let used = (0..ranges.len()).filter(|&i| ranges[i].1 > 0).arranged_by_key(|&i| ranges[i].1);
    let root = field.element(field.quotient_ring().root().0);
    let radix = field.characteristic().to_i64().filter(|&p| p > 0 && used.len() > 1).unwrap_or(i64::MAX);
    let turn = if radix == i64::MAX { 0 } else { attempt % used.len() };
    let other = Laurent::variable(field, used[(turn + 1) % used.len()]);
    let digits =
        std::iter::successors(Some(attempt as i64), |&rest| Some(rest / radix).filter(|&rest| rest > 0));
    let term = |(rest, e)| other.pow(field, e).scale(field, &field.mul(&root, &field.int(rest % radix)));
    (used[turn], Laurent::sum(field, digits.zip(0..).map(term)))
}

fn translated<K: Field>(
    field: &K,
    f: &Polynomial<K>,
    variable: usize,
    shift: &Polynomial<K>,
) -> Polynomial<K> {
    let ring = LaurentRing::anonymous(field);
    let count = f.shape().variables.max(variable as u32 + 1) as usize;
    let mut point = (0..count).map(|i| Laurent::variable(field, i)).into_vec();
    ring.add_assign(&mut point[variable], shift);
    f.evaluate(&ring, &point, &|c| ring.constant(c.clone()))
        .unwrap_or_else(|| crate::ring::broken_contract(field))
}
