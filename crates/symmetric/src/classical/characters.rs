//! The matrices of one degree that lead from monomials to power sums, and on to Schur functions.

use polytower_rings::internal::{IntoVec, parallel};
use polytower_rings::{Error, ErrorKind, Integer, budget};

use super::{Classical, horner, unit};
use crate::partition::factorial;
use crate::terms::{Vector, quotient};
use crate::{ANY_LENGTH, Partition};

/// Up to here √(n!) fits a word, and so does every character and every q,t-Kostka coefficient.
const MAX_DEGREE: usize = 33;

/// The entries of one row that are not zero, by their columns.
pub(crate) type Sparse = Vec<(usize, i64)>;

pub(crate) struct Characters {
    /// The partitions of the degree, which number the rows and the columns.
    pub(crate) shapes: Vec<Partition>,
    /// Row λ holds the ⟨s_λ, p_ρ⟩.
    pub(crate) of_schur: Vec<Sparse>,
    /// Row ρ holds the ⟨m_λ, p_ρ⟩.
    pub(crate) with_monomials: Vec<Sparse>,
}

/// Refuses a degree that has no such table.
pub(crate) fn require_table(n: usize) {
    if n > MAX_DEGREE {
        let message =
            format!("the degree is too large for McdHt and its operators: the limit is {MAX_DEGREE}");
        budget::refuse(Error::new(ErrorKind::TooLarge, message));
    }
}

impl Characters {
    pub(crate) fn new(n: usize) -> Self {
        require_table(n);
        let shapes = Partition::row(n as u32).dominated(ANY_LENGTH);
        let count = shapes.len();
        budget::reserve((count * count) as f64, 2 * size_of::<(usize, i64)>());
        let numbered = |vector: Vector| -> Sparse {
            let entry =
                |(shape, c): &(Partition, Integer)| (position(&shapes, shape), c.to_i64().unwrap_or(0));
            vector.iter().map(entry).into_vec()
        };
        let newton = (0..=n as u32).map(power_sum_in_complete).into_vec();
        let rows = parallel::map(shapes.clone(), 64 * count * count, |cycles| {
            let power_sum = [(cycles, Integer::ONE)];
            let in_complete = horner(&power_sum, &unit(), &|k, vector, sum| {
                for (a, c) in vector {
                    newton[k as usize].iter().for_each(|(b, d)| sum.add(&a.union(b), &(c * d)));
                }
            });
            (numbered(Classical::PowerSum.to_schur(&power_sum, ANY_LENGTH)), numbered(in_complete))
        });
        let (columns, with_monomials): (Vec<_>, _) = rows.into_iter().unzip();
        Self { of_schur: transposed(&columns), with_monomials, shapes }
    }

    pub(crate) fn position(&self, shape: &Partition) -> usize {
        position(&self.shapes, shape)
    }

    pub(crate) fn weight(&self) -> usize {
        self.of_schur.iter().chain(&self.with_monomials).map(Vec::len).sum::<usize>() / 2
    }
}

/// Where a shape is in a sorted list of shapes of its size.
pub(crate) fn position(shapes: &[Partition], shape: &[u32]) -> usize {
    shapes.partition_point(|own| own[..] < *shape)
}

/// Of a square matrix.
pub(crate) fn transposed(rows: &[Sparse]) -> Vec<Sparse> {
    let mut columns = vec![Vec::new(); rows.len()];
    for (i, row) in rows.iter().enumerate() {
        budget::spend(row.len());
        row.iter().for_each(|&(j, c)| columns[j].push((i, c)));
    }
    columns
}

/// Waring's formula: h_λ has the coefficient ± k (ℓ − 1)! / Π m_i! in p_k.
fn power_sum_in_complete(k: u32) -> Vector {
    let term = |shape: Partition| {
        let above = factorial(shape.len().saturating_sub(1)) * k.into();
        let c = shape.chunk_by(|a, b| a == b).fold(above, |c, run| quotient(&c, &factorial(run.len())));
        let c = if shape.len().is_multiple_of(2) { -c } else { c };
        (shape, c)
    };
    Partition::row(k).dominated(ANY_LENGTH).into_iter().map(term).into_vec()
}
