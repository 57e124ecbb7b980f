//! The product of two monomial symmetric functions: each part of one is added to a part of the other, or to none.

use itertools::Itertools;
use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Integer, budget};

use super::strips::compositions;
use crate::Partition;
use crate::terms::{Sum, quotient};

/// Puts `count` more copies of a part in a shape, and counts their places among the equal parts.
fn insert(shape: &mut Partition, ways: &mut Integer, part: u32, count: u32) {
    let equal = shape.iter().filter(|&&own| own == part).count() as u32;
    for k in 1..=equal.min(count) {
        *ways = quotient(&(&*ways * &(equal.max(count) + k).into()), &k.into());
    }
    *shape = shape.union(&vec![part; count as usize]);
    budget::spend(8 + shape.len());
}

pub(crate) fn product(a: &Partition, b: &Partition) -> Vec<(Vec<u32>, Integer)> {
    let (free, parts): (Vec<_>, Vec<_>) =
        b.iter().dedup_with_count().map(|(count, &part)| (count as u32, part)).unzip();
    // The sums so far, with how many of each part of `b` are still free.
    let mut states = HashMap::from_iter([((Partition::default(), free), Integer::ONE)]);
    for (count, &own) in a.iter().dedup_with_count() {
        for ((shape, free), ways) in std::mem::take(&mut states) {
            let caps = [&free[..], &[count as u32]].concat();
            compositions(&caps, count as u32, |taken| {
                let (mut shape, mut ways) = (shape.clone(), ways.clone());
                for (&part, &count) in parts.iter().chain(&[0]).zip(taken).filter(|(_, count)| **count > 0) {
                    insert(&mut shape, &mut ways, own + part, count);
                }
                let free = free.iter().zip(taken).map(|(free, taken)| free - taken).into_vec();
                *states.entry((shape, free)).or_insert(Integer::ZERO) += &ways;
            });
        }
    }
    let mut sum = Sum::default();
    for ((mut shape, free), mut ways) in states {
        parts.iter().zip(free).for_each(|(&part, count)| insert(&mut shape, &mut ways, part, count));
        sum.add(&shape, &ways);
    }
    sum.into_unsorted().into_iter().map(|(shape, c)| (shape.0, c)).into_vec()
}
