//! The dominant terms of P, by the branching rule (Macdonald 1995, VI.7.13′).

use itertools::Itertools;
use polytower_rings::internal::{HashMap, IntoVec, OrderedMap, parallel};
use polytower_rings::{Laurent, Ring, budget};

use super::binomials::Binomials;
use crate::Terms;
use crate::terms::degree;

/// Takes a horizontal strip off the shape for each variable from the last, with sizes that increase.
/// `None` if a denominator on the way has no inverse.
pub(super) fn by_branching<R: Ring>(ring: &R, parameters: &[R::Element], shape: &[i32]) -> Option<Terms<R>> {
    // Keyed by the shape that is left, followed by the sizes of the strips taken.
    let mut states = vec![(shape.to_vec(), ring.one())];
    let mut weights = HashMap::default();
    for rows in (1..=shape.len()).rev() {
        let mut moves = Vec::new();
        for (state, c) in &states {
            let (outer, sizes) = state.split_at(rows);
            let least = sizes.first().map_or(0, |&size| i64::from(size));
            let ranges = outer.windows(2).map(|pair| pair[1]..=pair[0]);
            for inner in ranges.multi_cartesian_product() {
                budget::spend(8 + rows);
                let size = degree(outer) - degree(&inner);
                if least <= size && size * rows as i64 <= degree(outer) {
                    let strip = (outer.to_vec(), inner);
                    if !weights.contains_key(&strip) {
                        weights.insert(strip.clone(), strip_weight(outer, &strip.1).value(ring, parameters)?);
                    }
                    moves.push(([&strip.1[..], &[size as i32], sizes].concat(), strip, c));
                }
            }
        }
        let mut products: OrderedMap<_, Vec<_>> = OrderedMap::default();
        let steps = moves.iter().map(|(_, _, c)| 64 * ring.weight(c)).sum();
        moves.into_iter().for_each(|(state, strip, c)| products.at(state).push((c, &weights[&strip])));
        states =
            parallel::map(products.entries().into_vec(), steps, |(state, pairs)| (state, ring.dot(&pairs)));
    }
    Some(Laurent::from_terms(ring, states))
}

/// ψ of `outer / inner`: the product of `b_inner / b_outer` over the cells in a row of the strip but
/// in none of its columns, where `b = (1 − q^arm t^(leg+1)) / (1 − q^(arm+1) t^leg)`.
fn strip_weight(outer: &[i32], inner: &[i32]) -> Binomials {
    let mut weight = Binomials::default();
    for i in (0..inner.len()).filter(|&i| inner[i] < outer[i]) {
        for (last_row, column) in
            (i..inner.len()).flat_map(|j| (outer[j + 1] + 1..=inner[j]).map(move |column| (j, column)))
        {
            budget::spend(16);
            for (length, sign) in [(inner[i], 1), (outer[i], -1)] {
                let (arm, leg) = (u64::from(length.abs_diff(column)), (last_row - i) as u64);
                weight.multiply(arm, leg + 1, sign);
                weight.multiply(arm + 1, leg, -sign);
            }
        }
    }
    weight
}
