//! Stanley symmetric functions, by the tree of Lascoux and Schützenberger.

use polytower_rings::internal::{IntoVec, OrderedMap};
use polytower_rings::{Integer, Result, budget};

use crate::Permutation;

/// The Schur expansion of the Stanley symmetric function of `w`: the limit of its Schubert polynomial as fixed
/// points are put in front of it. The partitions have no zeros, and come in lexicographic order.
pub fn stanley(w: &Permutation) -> Result<Vec<(Vec<u32>, Integer)>> {
    let fixed = w.one_line().iter().zip(1..).take_while(|&(&value, i)| value == i).count();
    let start = w.one_line()[fixed..].iter().map(|&value| (value - 1 - fixed) as u32).into_vec();
    // A transition raises an earlier value, perhaps a new fixed point in front. So in this order, a permutation
    // comes after all that lead to it.
    let (mut open, mut shapes) = (OrderedMap::default(), OrderedMap::default());
    open.at_or((start.len(), start), || Integer::ONE);
    budget::guard(|| {
        while let Some(((n, mut u), count)) = open.pop_first() {
            budget::spend(16 + 4 * n);
            let descents = (1..n).filter(|&i| u[i - 1] > u[i]).into_vec();
            let [_, .., end] = descents[..] else {
                let parts = (0..descents.first().map_or(0, |&end| end)).rev().map(|i| u[i] - i as u32);
                *shapes.at_or((0, parts.filter(|&part| part > 0).into_vec()), || Integer::ZERO) += &count;
                continue;
            };
            let mut r = end - 1;
            let s = r + u[end..].partition_point(|&value| value < u[r]);
            u.swap(r, s);
            if u[..r].iter().all(|&value| value > u[r]) {
                (u, r) = ([0].into_iter().chain(u.iter().map(|value| value + 1)).into_vec(), r + 1);
            }
            let mut highest = None;
            for i in (0..r).rev().filter(|&i| u[i] < u[r]) {
                if Some(u[i]) > highest {
                    highest = Some(u[i]);
                    let mut cover = u.clone();
                    cover.swap(i, r);
                    budget::spend(n);
                    *open.at_or((cover.len(), cover), || Integer::ZERO) += &count;
                }
            }
        }
        Ok(shapes.entries().map(|((_, shape), count): ((usize, _), _)| (shape, count)).into_vec())
    })
}
