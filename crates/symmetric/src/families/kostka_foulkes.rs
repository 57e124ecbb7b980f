//! Hall and Littlewood's Q′ in Schur functions, by Jing's operators (Jing 1991; Garsia 1992):
//! a first row of length r is added by Σ t^i S_{r+i} h_i^⊥, where S_k puts k in front of a Schur function.

use std::sync::Arc;

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Integer, Laurent, ZZ, budget};

use crate::classical::strips::Strip;
use crate::tables::{Kept, Tables};
use crate::terms::{Terms, sorted};
use crate::{ANY_LENGTH, Integral, Partition};

pub(super) fn row(tables: &Tables, shape: &Partition) -> Arc<Terms<Integral>> {
    let tail = |start: usize| Partition(shape[start..].to_vec());
    let known = (0..shape.len()).find_map(|start| {
        budget::spend(shape.len());
        Some((start, tables.row(Kept::KostkaFoulkes, &tail(start), ANY_LENGTH)?))
    });
    let one = || Arc::new(vec![(Partition::default(), Laurent::constant(&ZZ, Integer::ONE))]);
    let (start, row) = known.unwrap_or_else(|| (shape.len(), one()));
    (0..start).rev().fold(row, |row, i| {
        tables.keep_row(Kept::KostkaFoulkes, &tail(i), ANY_LENGTH, with_first_row(shape[i], &row))
    })
}

fn with_first_row(length: u32, terms: &Terms<Integral>) -> Terms<Integral> {
    let mut sums = HashMap::<Partition, Vec<Integral>>::default();
    for (shape, c) in terms {
        for taken in 0..=shape.part(0) {
            let shifted = c.clone().shifted(&[0, taken as i32]);
            Strip::complete(taken).remove(shape, &mut |rest, _| {
                if let Some((shape, is_odd)) = straightened(length + taken, rest) {
                    budget::spend(8 + shifted.len());
                    sums.entry(shape).or_default().push(if is_odd {
                        shifted.neg(&ZZ)
                    } else {
                        shifted.clone()
                    });
                }
            });
        }
    }
    let sums = sums.into_iter().map(|(shape, summands)| (shape, Laurent::sum(&ZZ, summands)));
    sorted(sums.filter(|(_, c)| !c.is_empty()).into_vec())
}

/// The Schur function of a positive part in front of a partition, and whether its sign is minus.
fn straightened(first: u32, rest: &[u32]) -> Option<(Partition, bool)> {
    let (mut parts, mut i) = ([&[first], rest].concat(), 0);
    while i + 1 < parts.len() && parts[i] < parts[i + 1] {
        if parts[i] + 1 == parts[i + 1] {
            return None;
        }
        (parts[i], parts[i + 1]) = (parts[i + 1] - 1, parts[i] + 1);
        i += 1;
    }
    Some((Partition(parts), i % 2 == 1))
}
