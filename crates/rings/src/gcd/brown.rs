//! Brown's gcd over a finite field, by evaluating one variable after another.
//!
//! A polynomial is an array of coefficients in lexicographic order, without zeros at its end; `sides`
//! has the room for each variable. A longer array therefore has a greater leading monomial.

use itertools::Itertools;

use crate::modular::univariate::{
    add_multiple, gcd, monic, product, quotient, scale, scaled_gcd, trim, trimmed,
};
use crate::modular::{FiniteField, zeros};
use crate::{Cofactors, budget};

/// The monic gcd of nonzero polynomials, and its cofactors; `None` if the field has too few points.
pub(super) fn cofactors(
    field: &FiniteField,
    sides: &[usize],
    a: Vec<u64>,
    b: Vec<u64>,
) -> Option<Cofactors<Vec<u64>>> {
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
    let contents = [a.remove_content(field), b.remove_content(field)];
    let common = gcd(field, &contents[0], &contents[1]);
    let found = primitive_cofactors(field, outer, a, b)?;
    Some(Cofactors {
        gcd: found.gcd.times(field, &common, side),
        left: found.left.times(field, &quotient(field, &contents[0], &common), side),
        right: found.right.times(field, &quotient(field, &contents[1], &common), side),
    })
}

fn primitive_cofactors(field: &FiniteField, outer: &[usize], a: Rows, b: Rows) -> Option<Cofactors<Rows>> {
    // A multiple of the leading coefficient of the gcd, which every image is given.
    let imposed = gcd(field, a.leading(), b.leading());
    let degrees = [&a, &b].map(|f| f.degree() + imposed.len() - 1);
    let needed = degrees[0].max(degrees[1]) + 1;
    let mut known = Interpolant::new();
    // Small numbers are often roots of the resultant, so the points start elsewhere.
    for index in field.size() / 7..field.size() {
        let x = field.element(index);
        let powers = field.powers(x, needed + 1);
        let imposed_value = field.dot(&imposed, &powers);
        if imposed_value == 0 {
            continue;
        }
        let mut image = cofactors(field, outer, a.evaluate(field, &powers), b.evaluate(field, &powers))?;
        if image.gcd.len() == 1 {
            return Some(Cofactors { gcd: Rows(vec![vec![1]]), left: a, right: b });
        }
        if image.gcd.len() < known.parts.gcd.0.len() {
            known = Interpolant::new();
        } else if known.points() > 0 && image.gcd.len() > known.parts.gcd.0.len() {
            continue;
        }
        image.gcd = scale(field, image.gcd, imposed_value);
        known.include(field, &powers, &image);
        if known.points() < needed {
            continue;
        }
        // With these degrees, gcd · left = imposed · a at more points than the degree of either side.
        let Cofactors { mut gcd, mut left, mut right } =
            std::mem::replace(&mut known, Interpolant::new()).parts;
        if [&left, &right].map(|f| f.degree() + gcd.degree()) == degrees {
            gcd.remove_content(field);
            left.divide(field, gcd.leading());
            right.divide(field, gcd.leading());
            return Some(Cofactors { gcd, left, right });
        }
    }
    None
}

/// For each monomial in the outer variables, its coefficient: a polynomial in the last variable.
#[derive(Default)]
struct Rows(Vec<Vec<u64>>);

impl Rows {
    fn new(f: &[u64], side: usize) -> Self {
        budget::reserve(f.len() as f64, size_of::<u64>() + size_of::<Vec<u64>>() / side);
        Self(f.chunks(side).inspect(|_| budget::spend(side)).map(|row| trimmed(row).to_vec()).collect())
    }

    fn leading(&self) -> &[u64] {
        &self.0[self.0.len() - 1]
    }

    fn degree(&self) -> usize {
        self.0.iter().map(Vec::len).max().unwrap_or(1) - 1
    }

    fn evaluate(&self, field: &FiniteField, powers: &[u64]) -> Vec<u64> {
        trim(self.0.iter().map(|row| if row.is_empty() { 0 } else { field.dot(row, powers) }).collect())
    }

    /// Divides by the monic gcd of the rows, and returns it.
    fn remove_content(&mut self, field: &FiniteField) -> Vec<u64> {
        let rows = self.0.iter().filter(|row| !row.is_empty());
        let mut content = rows.clone().min_by_key(|row| row.len()).cloned().unwrap_or_default();
        for row in rows {
            if content.len() == 1 {
                break;
            }
            content = scaled_gcd(field, row.clone(), content);
        }
        let content = monic(field, content);
        self.divide(field, &content);
        content
    }

    fn divide(&mut self, field: &FiniteField, divisor: &[u64]) {
        if divisor != [1] {
            self.0.iter_mut().for_each(|row| *row = quotient(field, row, divisor));
        }
    }

    /// The product with a polynomial in the last variable, as one array.
    fn times(self, field: &FiniteField, factor: &[u64], side: usize) -> Vec<u64> {
        let mut cells = zeros(self.0.len() * side);
        for (cells, row) in cells.chunks_mut(side).zip(self.0) {
            let row = if factor == [1] { row } else { product(field, &row, factor) };
            cells[..row.len()].copy_from_slice(&row);
        }
        trim(cells)
    }
}

/// Newton interpolation of the gcd and both cofactors.
struct Interpolant {
    parts: Cofactors<Rows>,
    /// Zero at the points so far.
    vanishing: Vec<u64>,
}

impl Interpolant {
    fn new() -> Self {
        let parts = Cofactors { gcd: Rows::default(), left: Rows::default(), right: Rows::default() };
        Self { parts, vanishing: vec![1] }
    }

    fn points(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Takes in the image at the point with these powers.
    fn include(&mut self, field: &FiniteField, powers: &[u64], image: &Cofactors<Vec<u64>>) {
        let weight = field.inverse(field.dot(&self.vanishing, powers));
        let Cofactors { gcd, left, right } = &mut self.parts;
        for (Rows(rows), values) in [(gcd, &image.gcd), (left, &image.left), (right, &image.right)] {
            budget::spend(values.len());
            rows.resize(rows.len().max(values.len()), Vec::new());
            let length = rows.len();
            for (row, value) in rows.iter_mut().zip(values.iter().copied().pad_using(length, |_| 0)) {
                let error = if row.is_empty() { value } else { field.sub(value, field.dot(&*row, powers)) };
                if error != 0 {
                    add_multiple(field, row, field.mul(error, weight), &self.vanishing);
                }
            }
        }
        self.vanishing = product(field, &self.vanishing, &[field.neg(powers[1]), 1]);
    }
}
