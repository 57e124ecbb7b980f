//! Brown's gcd over a finite field, by evaluating one variable after another.
//!
//! A polynomial is an array of coefficients in lexicographic order, without zeros at its end; `sides`
//! has the room for each variable. A longer array therefore has a greater leading monomial.

use itertools::Itertools;

use crate::modular::univariate::{
    add_multiple, gcd, matrix_times, product, quotient, remove_content, scale, trim, trimmed,
};
use crate::modular::{ImageField, Residue, zeros};
use crate::vectors::IntoVec;
use crate::{Cofactors, budget};

/// When interpolation stops.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    /// When the degrees prove the result.
    AtProof,
    /// When one more point changes nothing, which takes about half as many in each variable. The caller
    /// must check the result.
    AtGuess,
}

/// The monic gcd of nonzero polynomials, and its cofactors; `None` if the field has too few points.
pub(super) fn cofactors<V: Residue>(
    field: &impl ImageField<Value = V>,
    sides: &[usize],
    stop: Stop,
    a: Vec<V>,
    b: Vec<V>,
) -> Option<Cofactors<Vec<V>>> {
    let (side, outer) = match sides {
        [] | [_] => {
            let gcd = gcd(field, &a, &b);
            return Some(Cofactors {
                left: quotient(field, &a, &gcd),
                right: quotient(field, &b, &gcd),
                gcd,
            });
        }
        [outer @ .., side] => (*side, outer),
    };
    let (mut a, mut b) = (Rows::new(&a, side), Rows::new(&b, side));
    let contents = [remove_content(field, &mut a.0), remove_content(field, &mut b.0)];
    let common = gcd(field, &contents[0], &contents[1]);
    let found = primitive_cofactors(field, outer, stop, a, b)?;
    Some(Cofactors {
        gcd: found.gcd.times(field, &common, side),
        left: found.left.times(field, &quotient(field, &contents[0], &common), side),
        right: found.right.times(field, &quotient(field, &contents[1], &common), side),
    })
}

fn primitive_cofactors<V: Residue>(
    field: &impl ImageField<Value = V>,
    outer: &[usize],
    stop: Stop,
    a: Rows<V>,
    b: Rows<V>,
) -> Option<Cofactors<Rows<V>>> {
    // A multiple of the leading coefficient of the gcd, which every image is given.
    let imposed = gcd(field, a.leading(), b.leading());
    let degrees = [&a, &b].map(|f| f.degree() + imposed.len() - 1);
    let needed = degrees[0].max(degrees[1]) + 1;
    let mut known = Interpolant::new();
    // Small numbers are often roots of the resultant, so the points start elsewhere.
    for index in field.size() / 7..field.size() {
        let x = field.element(index);
        let powers = field.powers(&x, needed + 1);
        let imposed_value = field.dot(&imposed, &powers);
        if imposed_value.is_zero() {
            continue;
        }
        let mut image =
            cofactors(field, outer, stop, a.evaluate(field, &powers), b.evaluate(field, &powers))?;
        if image.gcd.len() == 1 {
            return Some(Cofactors { gcd: Rows(vec![vec![V::ONE]]), left: a, right: b });
        }
        if image.gcd.len() < known.parts.gcd.0.len() {
            known = Interpolant::new();
        } else if known.points() > 0 && image.gcd.len() > known.parts.gcd.0.len() {
            continue;
        }
        image.gcd = scale(field, image.gcd, &imposed_value);
        let has_changed = known.include(field, &powers, &image);
        let is_guess = known.points() < needed;
        if is_guess && (has_changed || stop == Stop::AtProof || !known.has_degrees(degrees)) {
            continue;
        }
        // With these degrees, gcd · left = imposed · a at more points than the degree of either side.
        let done = std::mem::replace(&mut known, Interpolant::new());
        if done.has_degrees(degrees) {
            let Cofactors { mut gcd, mut left, mut right } = done.parts;
            remove_content(field, &mut gcd.0);
            left.divide(field, gcd.leading());
            right.divide(field, gcd.leading());
            // Only a wrong guess can fail here. It might not fit the array.
            let fits = |f: &Rows<V>, input: &Rows<V>| {
                f.0.last().is_some_and(|row| !row.is_empty()) && f.degree() + gcd.degree() == input.degree()
            };
            return (fits(&left, &a) && fits(&right, &b)).then_some(Cofactors { gcd, left, right });
        }
        if stop == Stop::AtGuess {
            return None;
        }
    }
    None
}

/// For each monomial in the outer variables, its coefficient: a polynomial in the last variable.
struct Rows<V>(Vec<Vec<V>>);

impl<V: Residue> Rows<V> {
    fn new(f: &[V], side: usize) -> Self {
        budget::reserve(f.len() as f64, size_of::<V>() + size_of::<Vec<V>>() / side);
        Self(f.chunks(side).inspect(|_| budget::spend(side)).map(|row| trimmed(row).to_vec()).into_vec())
    }

    fn leading(&self) -> &[V] {
        &self.0[self.0.len() - 1]
    }

    fn degree(&self) -> usize {
        self.0.iter().map(Vec::len).max().unwrap_or(1) - 1
    }

    fn evaluate(&self, field: &impl ImageField<Value = V>, powers: &[V]) -> Vec<V> {
        matrix_times(field, &self.0, powers)
    }

    fn divide(&mut self, field: &impl ImageField<Value = V>, divisor: &[V]) {
        if divisor != [V::ONE] {
            self.0.iter_mut().for_each(|row| *row = quotient(field, row, divisor));
        }
    }

    /// The product with a polynomial in the last variable, as one array.
    fn times(self, field: &impl ImageField<Value = V>, factor: &[V], side: usize) -> Vec<V> {
        let mut cells = zeros(self.0.len() * side);
        for (cells, row) in cells.chunks_mut(side).zip(self.0) {
            let row = if factor == [V::ONE] { row } else { product(field, &row, factor) };
            cells[..row.len()].clone_from_slice(&row);
        }
        trim(cells)
    }
}

/// Newton interpolation of the gcd and both cofactors.
struct Interpolant<V> {
    parts: Cofactors<Rows<V>>,
    /// Zero at the points so far.
    vanishing: Vec<V>,
}

impl<V: Residue> Interpolant<V> {
    fn new() -> Self {
        let parts = Cofactors { gcd: Rows(Vec::new()), left: Rows(Vec::new()), right: Rows(Vec::new()) };
        Self { parts, vanishing: vec![V::ONE] }
    }

    fn points(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Whether the products of the gcd and its cofactors have these degrees.
    fn has_degrees(&self, degrees: [usize; 2]) -> bool {
        [&self.parts.left, &self.parts.right].map(|f| f.degree() + self.parts.gcd.degree()) == degrees
    }

    /// Takes in the image at the point with these powers, and tells whether that changed anything.
    fn include(
        &mut self,
        field: &impl ImageField<Value = V>,
        powers: &[V],
        image: &Cofactors<Vec<V>>,
    ) -> bool {
        let mut has_changed = false;
        let weight = field.inverse(&field.dot(&self.vanishing, powers));
        let Cofactors { gcd, left, right } = &mut self.parts;
        for (Rows(rows), values) in [(gcd, &image.gcd), (left, &image.left), (right, &image.right)] {
            budget::spend(values.len());
            rows.resize(rows.len().max(values.len()), Vec::new());
            let length = rows.len();
            for (row, value) in rows.iter_mut().zip(values.iter().cloned().pad_using(length, |_| V::ZERO)) {
                let error = if row.is_empty() { value } else { field.sub(&value, &field.dot(&*row, powers)) };
                if !error.is_zero() {
                    has_changed = true;
                    add_multiple(field, row, &field.mul(&error, &weight), &self.vanishing);
                }
            }
        }
        self.vanishing = product(field, &self.vanishing, &[field.neg(&powers[1]), V::ONE]);
        has_changed
    }
}
