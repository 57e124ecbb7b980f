//! What has been computed over Z, and so serves every ring of coefficients. Each cache is bounded.

use std::sync::{Arc, Mutex};

use polytower_bases::internal::Cache;
use polytower_rings::Integer;
use polytower_rings::internal::{IntoVec, parallel::lock};

use crate::classical::Classical;
use crate::classical::characters::Characters;
use crate::families::{Block, Kostka};
use crate::terms::{Terms, Vector};
use crate::{Integral, Partition};

#[derive(Default)]
pub(crate) struct Tables {
    /// Those of the last two degrees.
    characters: Mutex<Vec<(usize, Arc<Characters>)>>,
    classical: Cache<Vector>,
    pub(crate) word_blocks: Cache<Block<i64>>,
    pub(crate) integer_blocks: Cache<Block<Integer>>,
    pub(crate) kostka: Cache<Kostka>,
    rows: Cache<Terms<Integral>>,
}

/// The kinds of expansion that are kept as polynomials.
#[derive(Clone, Copy)]
pub(crate) enum Kept {
    Jack,
    KostkaFoulkes,
    DualOfModified,
}

/// A key from a shape, a limit on the number of parts, and whatever else tells entries apart.
pub(crate) fn key(tag: i32, shape: &Partition, rows: usize) -> Vec<i32> {
    [tag, rows.min(shape.size()) as i32].into_iter().chain(shape.iter().map(|&part| part as i32)).into_vec()
}

impl Tables {
    pub(crate) fn characters(&self, n: usize) -> Arc<Characters> {
        let known =
            lock(&self.characters).iter().find(|(degree, _)| *degree == n).map(|(_, table)| table.clone());
        known.unwrap_or_else(|| {
            let table = Arc::new(Characters::new(n));
            // 64 MiB.
            if table.weight() <= 1 << 21 {
                let mut kept = lock(&self.characters);
                kept.truncate(1);
                kept.insert(0, (n, table.clone()));
            }
            table
        })
    }

    /// [`Classical::of_schur`] after [`Classical::to_schur`]. The images of single elements are kept.
    pub(crate) fn converted(&self, vector: &Vector, [from, to]: [Classical; 2], rows: usize) -> Vector {
        let convert = || to.of_schur(from.to_schur(vector, rows), rows);
        let key = match &vector[..] {
            [(shape, c)] if c.is_one() => key(8 * from as i32 + to as i32, shape, rows),
            _ => return convert(),
        };
        let image = self.classical.get(&key).unwrap_or_else(|| {
            let image = convert();
            let weight = image.iter().map(|(shape, _)| 2 + shape.len() / 8).sum();
            self.classical.keep(&key, image, weight)
        });
        Arc::unwrap_or_clone(image)
    }

    pub(crate) fn row(&self, kind: Kept, shape: &Partition, rows: usize) -> Option<Arc<Terms<Integral>>> {
        self.rows.get(&key(kind as i32, shape, rows))
    }

    pub(crate) fn keep_row(
        &self,
        kind: Kept,
        shape: &Partition,
        rows: usize,
        row: Terms<Integral>,
    ) -> Arc<Terms<Integral>> {
        let weight = row.iter().map(|(_, c)| 3 + c.len()).sum();
        self.rows.keep(&key(kind as i32, shape, rows), row, weight)
    }
}
