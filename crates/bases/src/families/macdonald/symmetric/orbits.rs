//! Symmetric polynomials by their dominant terms, each of which stands for its orbit. Nothing here but the
//! way to and from all the monomials grows with the size of an orbit.

use itertools::Itertools;
use polytower_rings::internal::{Builder, HashMap, IntoVec, OrderedMap, parallel};
use polytower_rings::{Exponents, Integer, IntegralDomain, Laurent, Ring, ZZ, budget};

use crate::Terms;
use crate::permutation::next_arrangement;
use crate::terms::{padded, selected};

/// The number of ways to arrange blocks of equal things, of these sizes.
fn multinomial(sizes: impl Iterator<Item = usize>) -> Integer {
    let (mut count, mut placed) = (Integer::ONE, 0);
    for size in sizes {
        // One of the two factorials cancels.
        let (few, many) = (size.min(placed), size.max(placed));
        for k in 1..=few {
            count = ZZ.divide(&(&count * &Integer::from(many + k)), &k.into()).unwrap_or(Integer::ZERO);
        }
        placed += size;
    }
    count
}

/// Each part of a partition in `n` variables with its multiplicity, and last 0.
fn runs(partition: &[i32], n: usize) -> Vec<(i32, usize)> {
    let runs = partition.iter().dedup_with_count().map(|(count, &part)| (part, count));
    runs.chain([(0, n - partition.len())]).into_vec()
}

fn orbit_size(partition: &[i32], n: usize) -> Integer {
    multinomial(runs(partition, n).into_iter().map(|(_, count)| count))
}

/// All the monomials.
pub(super) fn expanded<R: Ring>(ring: &R, dominant: &Terms<R>, n: usize) -> Terms<R> {
    let mut monomials = Builder::default();
    for (partition, c) in dominant.terms() {
        let mut v = padded(partition, n);
        v.reverse();
        monomials.push(&v, c.clone());
        while next_arrangement(&mut v) {
            budget::spend(ring.weight(c));
            monomials.push(&v, c.clone());
        }
    }
    monomials.finish(ring)
}

/// The dominant terms of a polynomial without negative exponents, if it is symmetric.
pub(super) fn dominant_terms<R: Ring>(ring: &R, f: &Terms<R>, n: usize) -> Option<Terms<R>> {
    let dominant = selected(ring, f, |v| v.is_sorted_by(|a, b| a >= b));
    let has_dominant_twin = |(mut v, c): (Exponents, _)| {
        v.sort_unstable();
        v.reverse();
        dominant.coefficient(&v) == Some(c)
    };
    let size = ZZ.sum(dominant.terms().map(|(partition, _)| orbit_size(&partition, n)).into_vec());
    (size == f.len().into() && f.terms().all(has_dominant_twin)).then_some(dominant)
}

/// The product of two orbits. Each table of how many parts of `b` fall on each part of `a` gives one partition,
/// as often as the cells that have equal sums can be arranged.
pub(super) fn orbit_product(a: &[i32], b: &[i32], n: usize) -> Laurent<Integer> {
    let rows = runs(a, n);
    // The room left in each row, and the cells filled, as sums with their multiplicities.
    let mut tables = vec![(rows.iter().map(|&(_, room)| room).into_vec(), Vec::new())];
    for (part, count) in runs(b, n) {
        let mut filling = tables.into_iter().map(|table| (table, count)).into_vec();
        for (row, &(own, _)) in rows.iter().enumerate() {
            let sum = budget::or_refuse(polytower_rings::limits::exponent(i64::from(own) + i64::from(part)));
            for ((room, cells), left) in std::mem::take(&mut filling) {
                for taken in left.saturating_sub(room[row + 1..].iter().sum())..=left.min(room[row]) {
                    budget::spend(16 + cells.len());
                    let (mut room, mut cells) = (room.clone(), cells.clone());
                    room[row] -= taken;
                    cells.extend((taken > 0 && sum > 0).then_some((sum, taken)));
                    filling.push(((room, cells), left - taken));
                }
            }
        }
        tables = filling.into_iter().map(|(table, _)| table).into_vec();
    }
    let term = |(_, cells): (_, Vec<(i32, usize)>)| {
        let mut by_sum = OrderedMap::<_, Vec<_>>::default();
        cells.into_iter().for_each(|(sum, count)| by_sum.at(sum).push(count));
        let by_sum = by_sum.entries().into_vec();
        let parts =
            by_sum.iter().rev().flat_map(|(sum, counts)| std::iter::repeat_n(*sum, counts.iter().sum()));
        let ways = by_sum.iter().map(|(_, counts)| multinomial(counts.iter().copied()));
        (parts.collect::<Exponents>(), ways.fold(Integer::ONE, |product, factor| &product * &factor))
    };
    Laurent::from_terms(&ZZ, tables.into_iter().map(term))
}

pub(super) fn product<R: Ring>(ring: &R, f: &Terms<R>, g: &Terms<R>, n: usize) -> Terms<R> {
    let mut summands = Vec::new();
    for ((a, c), (b, d)) in f.terms().cartesian_product(g.terms()) {
        let orbits = orbit_product(&a, &b, n);
        summands.extend(orbits.terms().map(|(v, count)| (v, ring.mul(c, &ring.integer(count)), d)));
    }
    sums_of_products(ring, summands)
}

/// The sum of the terms `a · b · x^v`, with one reduction for each `v`.
pub(super) fn sums_of_products<R: Ring>(
    ring: &R,
    summands: Vec<(Exponents, R::Element, &R::Element)>,
) -> Terms<R> {
    let mut groups = HashMap::<_, Vec<_>>::default();
    summands.iter().for_each(|(v, a, b)| groups.entry(v).or_default().push((a, *b)));
    let steps = summands.iter().map(|(_, a, b)| 8 * (ring.weight(a) + ring.weight(b))).sum();
    Laurent::from_terms(
        ring,
        parallel::map(groups.into_iter().into_vec(), steps, |(v, pairs)| (v, ring.dot(&pairs))),
    )
}

/// The value at a point. Each coordinate in turn takes one part of a partition, or none.
pub(super) fn value<R: Ring>(ring: &R, f: &Terms<R>, point: &[R::Element]) -> R::Element {
    let mut partitions = f.terms().map(|(v, _)| v).into_vec();
    let mut places: HashMap<_, _> = partitions.iter().cloned().zip(0..).collect();
    // For each partition, its distinct parts with the place of what is left without one.
    let mut removals = Vec::new();
    while let Some(partition) = partitions.get(removals.len()).cloned() {
        let firsts = (0..partition.len()).filter(|&i| i == 0 || partition[i - 1] != partition[i]);
        let remove = |i| {
            let mut rest = partition.clone();
            let part = rest.remove(i);
            budget::spend(16 + rest.len());
            let place = *places.entry(rest.clone()).or_insert(partitions.len());
            partitions.extend((place == partitions.len()).then_some(rest));
            (part, place)
        };
        removals.push(firsts.map(remove).into_vec());
    }
    let mut values = partitions.iter().map(|v| ring.int(v.is_empty().into())).into_vec();
    let (one, parts) = (ring.one(), removals.iter().flatten().map(|&(part, _)| part).unique().into_vec());
    for x in point.iter().filter(|x| !ring.is_zero(x)) {
        let powers: HashMap<_, _> =
            parts.iter().map(|&part| (part, ring.pow(x, part.unsigned_abs().into()))).collect();
        let next = |(own, removals): (_, &Vec<(i32, usize)>)| {
            budget::spend(4 + 4 * removals.len());
            let pairs = removals.iter().map(|(part, rest)| (&values[*rest], &powers[part]));
            ring.dot(&pairs.chain([(own, &one)]).into_vec())
        };
        values = values.iter().zip(&removals).map(next).into_vec();
    }
    ring.dot(&f.coefficients().zip(&values).into_vec())
}
