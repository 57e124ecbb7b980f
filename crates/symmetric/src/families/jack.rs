//! Jack's J in monomials, as an eigenvector of the Laplace–Beltrami operator (Stanley 1989, Theorem 3.1).

use std::sync::Arc;

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, Result, ZZ, budget};

use super::factors::Factor;
use crate::classical::characters::position;
use crate::tables::{Kept, Tables};
use crate::terms::Terms;
use crate::{Integral, Partition};

/// The leading coefficient of J.
pub(super) fn hooks(shape: &Partition) -> Vec<Factor> {
    shape.cells().iter().map(|cell| Factor::Linear([cell.leg + 1, cell.arm])).into_vec()
}

/// The shape must have at most `rows` parts.
pub(super) fn row(tables: &Tables, shape: &Partition, rows: usize) -> Result<Arc<Terms<Integral>>> {
    if let Some(known) = tables.row(Kept::Jack, shape, rows) {
        return Ok(known);
    }
    let shapes = shape.dominated(rows);
    let mut found = vec![Integral::zero(); shapes.len()];
    let one = Laurent::constant(&ZZ, Integer::ONE);
    found[shapes.len() - 1] =
        hooks(shape).iter().fold(one, |product, hook| product.mul(&ZZ, &hook.polynomial()));
    for (k, lower) in shapes.iter().enumerate().rev().skip(1) {
        let sum = Laurent::sum(
            &ZZ,
            raisings(lower).filter_map(|(raised, weight)| {
                let k = Some(position(&shapes, &raised)).filter(|&k| shapes.get(k) == Some(&raised))?;
                Some(found[k].scale(&ZZ, &weight.into()))
            }),
        );
        let ([a, b], [c, d]) = (shape.moments(), lower.moments());
        let gap = Laurent::from_terms(&ZZ, [([0], (d - b).into()), ([1], (a - c).into())]);
        found[k] = sum.divide(&ZZ, &gap).ok_or_else(polytower_rings::Error::division_by_zero)?;
    }
    Ok(tables.keep_row(Kept::Jack, shape, rows, shapes.into_iter().zip(found).into_vec()))
}

/// The shapes that come of moving cells from one row to an earlier one, with their weights. Equal rows are
/// taken together.
fn raisings(shape: &Partition) -> impl Iterator<Item = (Partition, u64)> {
    let runs = shape.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).into_vec();
    let mut moves = Vec::new();
    for (i, &(long, count)) in runs.iter().enumerate() {
        moves.extend((count > 1).then_some((long, long, count * (count - 1) / 2)));
        moves.extend(runs[i + 1..].iter().map(|&(short, others)| (long, short, count * others)));
    }
    moves.into_iter().flat_map(move |(long, short, pairs)| {
        let mut rest = shape.clone();
        for part in [long, short] {
            rest.0.remove(rest.partition_point(|&own| own > part));
        }
        (1..=short).map(move |cells| {
            budget::spend(8 + rest.len());
            let pair = [long + cells, short - cells];
            (rest.union(&pair[..1 + usize::from(cells < short)]), pairs * u64::from(long - short + 2 * cells))
        })
    })
}
