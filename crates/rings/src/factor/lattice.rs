//! An integer lattice that keeps all of its short vectors while it is cut down.
//!
//! Reduction (Lenstra, Lenstra and Lovász, 1982) is guided by floating point. The basis itself is exact,
//! and a vector is dropped only on a proof that takes rounding into account.

use crate::budget;
use crate::vectors::IntoVec;

/// Two neighbours are exchanged if that shortens the first to this share of its square length.
const LOVASZ: f64 = 0.85;
/// Integers below this are exact as floating-point numbers, with room for the rounding of a bound.
const EXACT: f64 = (1_u64 << 52) as f64;
/// How much shorter than computed a vector may be, once [`Lattice::lengths_are_accurate`].
const MARGIN: f64 = 0.95;

pub(super) struct Lattice {
    basis: Vec<Vector>,
}

struct Vector {
    /// Integers.
    entries: Vec<f64>,
    /// A bound on their sizes.
    height: f64,
    /// Approximately, in the orthonormal basis that Gram and Schmidt's process gives.
    coordinates: Vec<f64>,
}

impl Lattice {
    /// The vectors whose entries are all multiples of `scale`.
    pub(super) fn new(dimension: usize, scale: f64) -> Self {
        budget::reserve(4.0 * (dimension as f64).powi(2), size_of::<f64>());
        let vector = |i: usize| {
            budget::spend(dimension);
            let entries = (0..dimension).map(|j| if i == j { scale } else { 0.0 }).into_vec();
            Vector { coordinates: entries.clone(), entries, height: scale }
        };
        Self { basis: (0..dimension).map(vector).into_vec() }
    }

    pub(super) fn basis(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.basis.iter().map(|vector| &vector.entries[..])
    }

    /// Gives each basis vector one more entry, which counts modulo `modulus`. Then drops what no vector
    /// of length up to `bound` needs.
    pub(super) fn refine(&mut self, entries: &[f64], modulus: f64, bound: f64) {
        let mut wrap = Vector {
            entries: vec![0.0; self.basis[0].entries.len()],
            height: 0.0,
            coordinates: vec![0.0; self.basis.len()],
        };
        for (vector, &entry) in self.basis.iter_mut().zip(entries).chain([(&mut wrap, &modulus)]) {
            vector.entries.push(entry);
            vector.coordinates.insert(0, entry);
            vector.height = vector.height.max(entry.abs());
        }
        self.basis.insert(0, wrap);
        self.reduce();
        self.orthogonalize();
        // A vector that uses a basis vector is at least as long as its part outside the earlier ones.
        let is_needed = |k: &usize| MARGIN * self.basis[*k].coordinates[*k] <= bound;
        let needed = (1..self.basis.len()).rfind(is_needed).map_or(1, |last| last + 1);
        if needed < self.basis.len() && self.lengths_are_accurate() {
            self.basis.truncate(needed);
            self.basis.iter_mut().for_each(|vector| vector.coordinates.truncate(needed));
        }
    }

    fn reduce(&mut self) {
        let mut k = 1;
        while k < self.basis.len() {
            budget::spend(self.basis.len());
            let (earlier, later) = self.basis.split_at_mut(k);
            for (j, other) in earlier.iter_mut().enumerate().rev() {
                later[0].shorten_by(other, j);
            }
            let (along, across) = (later[0].coordinates[k - 1], later[0].coordinates[k]);
            let square = along * along + across * across;
            if square < LOVASZ * earlier[k - 1].coordinates[k - 1].powi(2) {
                self.basis.swap(k - 1, k);
                // A rotation makes the coordinates triangular again.
                let (cosine, sine) = (along / square.sqrt(), across / square.sqrt());
                for Vector { coordinates, .. } in &mut self.basis[k - 1..] {
                    let (x, y) = (coordinates[k - 1], coordinates[k]);
                    (coordinates[k - 1], coordinates[k]) = (cosine * x + sine * y, cosine * y - sine * x);
                }
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
    }

    /// Computes the coordinates afresh.
    fn orthogonalize(&mut self) {
        let mut units: Vec<Vec<f64>> = Vec::new();
        for (k, Vector { entries, coordinates, .. }) in self.basis.iter_mut().enumerate() {
            let mut rest = entries.clone();
            coordinates.fill(0.0);
            for (coordinate, unit) in coordinates.iter_mut().zip(&units) {
                *coordinate = dot(&rest, unit);
                subtract_multiple(&mut rest, *coordinate, unit);
            }
            coordinates[k] = length(&rest);
            units.push(rest.iter().map(|x| x / coordinates[k]).into_vec());
        }
    }

    /// Whether the last coordinate of each vector is its distance from the earlier ones, up to the margin.
    /// It is if the inverse of the coordinates, which is triangular, makes the basis nearly orthonormal.
    fn lengths_are_accurate(&self) -> bool {
        let dimension = self.basis.len();
        let lengths = self.basis().map(length).into_vec();
        let (mut inverse, mut units, mut rounding) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::new());
        for (k, Vector { entries, coordinates, .. }) in self.basis.iter().enumerate() {
            let (mut row, mut unit) = (vec![0.0; k + 1], vec![0.0; entries.len()]);
            row[k] = 1.0 / coordinates[k];
            inverse
                .iter()
                .zip(coordinates)
                .for_each(|(other, c)| subtract_multiple(&mut row, c / coordinates[k], other));
            self.basis().zip(&row).for_each(|(vector, c)| subtract_multiple(&mut unit, -c, vector));
            let size: f64 = row.iter().zip(&lengths).map(|(c, length)| c.abs() * length).sum();
            rounding.push(dimension as f64 * f64::EPSILON * size);
            inverse.push(row);
            units.push(unit);
        }
        // By Gershgorin's theorem, this bounds how far a singular value is from 1.
        let excess = |i: usize| {
            (0..dimension).map(|j| (dot(&units[i], &units[j]) - f64::from(i == j)).abs()).sum::<f64>()
        };
        length(&rounding) < 0.01 && (0..dimension).all(|i| excess(i) < 0.01)
    }
}

impl Vector {
    /// Subtracts the nearest multiple of the vector at this place, unless that could not be done exactly.
    fn shorten_by(&mut self, other: &mut Self, place: usize) {
        if self.coordinates[place].abs() <= 0.51 * other.coordinates[place].abs() {
            return;
        }
        let multiple = (self.coordinates[place] / other.coordinates[place]).round();
        if self.height + multiple.abs() * other.height >= EXACT {
            for vector in [&mut *self, &mut *other] {
                vector.height = vector.entries.iter().fold(0.0, |height, entry| entry.abs().max(height));
            }
        }
        let height = self.height + multiple.abs() * other.height;
        if height < EXACT {
            self.height = height;
            subtract_multiple(&mut self.entries, multiple, &other.entries);
            subtract_multiple(&mut self.coordinates, multiple, &other.coordinates[..=place]);
        }
    }
}

fn subtract_multiple(total: &mut [f64], factor: f64, vector: &[f64]) {
    budget::spend(1 + vector.len() / 8);
    total.iter_mut().zip(vector).for_each(|(sum, entry)| *sum -= factor * entry);
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    budget::spend(1 + a.len() / 4);
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn length(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}
