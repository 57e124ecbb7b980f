//! The formula of Fomin and Kirillov. In many variables it is far cheaper than divided differences.

use std::collections::BTreeMap;

use super::{ONE, Plain, Residue};

/// The coefficient of the permutation of `code` in the product of the `1 + cell(i, j) u_(i+j−1)`,
/// row by row and from right to left, where `u² = beta u`.
pub fn sum_over_pipe_dreams(code: &[i32], beta: Residue, cell: impl Fn(usize, usize) -> Plain) -> Plain {
    let size = code.len() + code.iter().max().map_or(0, |&entry| entry as usize);
    let identity: Vec<usize> = (0..size).collect();
    let mut unused = identity.clone();
    let mut w: Vec<usize> = code.iter().map(|&entry| unused.remove(entry as usize)).collect();
    w.extend(unused);
    let position = |value: usize| w.iter().position(|&other| other == value);

    let mut sums = BTreeMap::from([(identity, Plain::from(ONE))]);
    for (i, k) in (1..=code.len()).flat_map(|i| (i..size).rev().map(move |k| (i, k))) {
        let mut crossed = Vec::new();
        for (u, sum) in &sums {
            if u[k - 1] > u[k] {
                crossed.push((u.clone(), sum.clone() * (cell(i, k + 1 - i) * beta)));
            } else if position(u[k - 1]) > position(u[k]) {
                let mut longer = u.clone();
                longer.swap(k - 1, k);
                crossed.push((longer, sum.clone() * cell(i, k + 1 - i)));
            }
        }
        for (u, sum) in crossed {
            let total = sums.remove(&u).unwrap_or_default() + sum;
            sums.insert(u, total);
        }
    }
    sums.remove(&w).unwrap_or_default()
}
