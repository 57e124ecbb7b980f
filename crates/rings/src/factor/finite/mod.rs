//! Factoring over GF(p), in any number of variables.

mod bivariate;
mod by_images;
mod plane;
mod squarefree;

use itertools::Itertools;

use self::by_images::ByImages;
use super::{degree_too_high, lines, normalized, simplest_first};
use crate::modular::splitting::DistinctDegrees;
use crate::modular::univariate::monic;
use crate::modular::{
    Fields, FiniteField, ImageField, LargeField, MAX_DENSE_DEGREE, Polynomial, Random, Strides, Table,
};
use crate::sorting::arrange;
use crate::vectors::IntoVec;
use crate::{Exponents, Factorization, Integer, Laurent, PrimeField, Ring};

/// Attempts in the first field of images. Its arithmetic is the quickest, but it is small enough for bad luck.
const EARLY_ATTEMPTS: usize = 3;

/// [`GcdDomain::polynomial_factors`](crate::GcdDomain::polynomial_factors) for GF(p). The lowest
/// coefficient of each factor is 1.
pub(crate) fn over_prime_field(ring: &PrimeField, f: &Polynomial) -> Factorization<Polynomial> {
    let mut found = Vec::new();
    for part in squarefree::parts(ring, f) {
        let factors = separable_factors(ring, &part.polynomial, part.variable);
        found.extend(factors.iter().map(|factor| (normalized(ring, factor), part.multiplicity)));
    }
    arrange(&mut found, |(a, _), (b, _)| simplest_first(a, b));
    let merge = |(a, m), (b, n)| if a == b { Ok((a, m + n)) } else { Err(((a, m), (b, n))) };
    let unit = Laurent::constant(ring, f.coefficient_at(0).clone());
    Factorization { unit, factors: found.into_iter().coalesce(merge).into_vec() }
}

/// The irreducible factors of a polynomial that is coprime to its derivative in `variable`.
fn separable_factors(ring: &PrimeField, f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    if f.len() == 1 {
        return Vec::new();
    }
    let table = Table::tight(f);
    if table.degrees[variable] == 1 || table.used().count() == 1 {
        return without_shortcuts(ring, f, variable);
    }
    let on_lines = lines::factors(ring, &table, |line| {
        over_prime_field(ring, line).factors.into_iter().map(|(factor, _)| factor).into_vec()
    });
    if !on_lines.irreducibles.is_empty() {
        return [on_lines.irreducibles, separable_factors(ring, &on_lines.cofactor, variable)].concat();
    }
    if let Some(spare) = table.used().find(|&i| i != variable).filter(|_| is_homogeneous(&table)) {
        let with_spare = |f: &Polynomial, exponent: &dyn Fn(&[i32]) -> i32| {
            f.map_exponents(ring, |mut exponents| {
                exponents.resize(table.variables(), 0);
                exponents[spare] = exponent(&exponents);
                exponents
            })
        };
        let homogenized = |g| with_spare(g, &|v| -v.iter().sum::<i32>()).without_monomial_factor().1;
        return separable_factors(ring, &with_spare(f, &|_| 0), variable).iter().map(homogenized).into_vec();
    }
    // Lower degrees make the first split cheaper, though its parts may split again once inflated.
    let Some(strides) = Strides::common_to(&[&table]) else { return without_shortcuts(ring, f, variable) };
    let parts = separable_factors(ring, &strides.deflate(f), variable);
    parts.iter().flat_map(|part| without_shortcuts(ring, &strides.inflate(part), variable)).into_vec()
}

/// Whether all terms have the same total degree, and that is a legal exponent.
fn is_homogeneous(table: &Table) -> bool {
    let degrees = table.rows().map(|row| row.iter().copied().map(u64::from).sum::<u64>());
    degrees.into_iter().all_equal_value().is_ok_and(|degree| i32::try_from(degree).is_ok())
}

fn without_shortcuts(ring: &PrimeField, f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let table = Table::tight(f);
    match table.degrees[variable] as usize {
        1 => return vec![f.clone()],
        degree if degree > MAX_DENSE_DEGREE => degree_too_high(),
        _ => {}
    }
    let (prime, mut random) = (ring.characteristic(), Random::default());
    let word = prime.to_i64().map(i64::unsigned_abs);
    if table.used().count() == 1 {
        return match word {
            Some(p) => univariate(ring, &FiniteField::prime(p), &table, variable, &mut random),
            None => univariate(ring, &LargeField::new(prime), &table, variable, &mut random),
        };
    }
    let task = ByImages { ring, table: &table, variable };
    let Some(p) = word else {
        let field = LargeField::new(prime);
        return task.solve(|| field.clone(), &mut random);
    };
    let mut fields = Fields::new(p);
    let mut early = std::iter::repeat_n(fields.fresh(), EARLY_ATTEMPTS);
    task.solve(|| early.next().unwrap_or_else(|| fields.fresh()), &mut random)
}

fn univariate(
    ring: &PrimeField,
    field: &impl ImageField,
    table: &Table,
    variable: usize,
    random: &mut Random,
) -> Vec<Polynomial> {
    let values = table.polynomial.coefficients().map(|c| field.residue(c)).into_vec();
    let f = monic(field, table.image_in(field, variable, &values));
    let factors = DistinctDegrees::new(field, &f).factors(field, random);
    factors.into_iter().map(|factor| from_rows(ring, [factor], [variable; 2])).into_vec()
}

/// The polynomial with one row of coefficients for each power of the variable `outer`.
fn from_rows(
    ring: &PrimeField,
    rows: impl IntoIterator<Item = Vec<impl Into<Integer>>>,
    [outer, inner]: [usize; 2],
) -> Polynomial {
    let terms = rows.into_iter().zip(0..).flat_map(|(row, i)| {
        row.into_iter().zip(0..).map(move |(c, j)| {
            let mut exponents = Exponents::from_elem(0, outer.max(inner) + 1);
            exponents[outer] += i;
            exponents[inner] += j;
            (exponents, c.into())
        })
    });
    Laurent::from_terms(ring, terms.filter(|(_, c)| !c.is_zero()))
}
