//! Sorting that can be interrupted, and that is quick to compile.
//!
//! The standard sorts are compiled anew for each type and each comparison, at some ten kilobytes a time. Only
//! packed terms are worth that. Everything else has its positions sorted, by one function.

use std::cmp::Ordering;

use crate::budget;
use crate::vectors::IntoVec;

/// A stable sort, for items that are few, or slow to compare anyway.
pub trait Arrange: Iterator + Sized {
    /// The items in the order of `compare`.
    fn arranged_by(self, compare: impl Fn(&Self::Item, &Self::Item) -> Ordering) -> Vec<Self::Item> {
        let mut items: Vec<_> = self.collect();
        arrange(&mut items, compare);
        items
    }

    /// The items in the order of their keys, each of which is computed once.
    fn arranged_by_key<K: Ord>(self, key: impl FnMut(&Self::Item) -> K) -> Vec<Self::Item> {
        let mut items: Vec<_> = self.collect();
        arrange_by_key(&mut items, key);
        items
    }
}

impl<I: Iterator> Arrange for I {}

/// A stable sort in place, for items that are few. Each key is computed once.
pub fn arrange_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    permute(items, order(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
}

/// The same, by a comparison.
pub(crate) fn arrange<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = order(items.len(), &|i, j| compare(&items[i], &items[j]));
    permute(items, order);
}

#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..count).into_vec();
    order.sort_by(|&i, &j| {
        budget::spend(1);
        compare(i, j)
    });
    order
}

/// Moves the item at `order[i]` to `i`, one cycle after another.
#[inline(never)]
fn permute<T>(items: &mut [T], mut order: Vec<usize>) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let source = std::mem::replace(&mut order[place], place);
            items.swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

/// The bytes of a packed term with a number. A larger coefficient costs far more than its sorting.
const LARGEST_MOVED: usize = 32;

/// Sorts items whose keys have the type `K`, in place if those are packed and the items are small.
pub fn sort_by<K, T>(items: &mut [T], compare: &impl Fn(&T, &T) -> Ordering) {
    if const { std::mem::needs_drop::<K>() || size_of::<T>() > LARGEST_MOVED } {
        arrange(items, compare)
    } else {
        in_pieces(items, compare)
    }
}

/// Sorts terms by their keys.
pub(crate) fn sort_terms<K: Ord, C>(terms: &mut [(K, C)]) {
    sort_by::<K, _>(terms, &|a, b| a.0.cmp(&b.0));
}

/// An unstable sort. A long one goes in pieces, between which it can be interrupted.
#[inline(never)]
fn in_pieces<T>(items: &mut [T], compare: &impl Fn(&T, &T) -> Ordering) {
    let mut pieces = vec![items];
    while let Some(piece) = pieces.pop() {
        budget::spend(piece.len());
        if piece.len() < 1 << 20 || piece.is_sorted_by(|a, b| compare(a, b).is_le()) {
            piece.sort_unstable_by(compare);
            continue;
        }
        // A pivot off the centre, which symmetric inputs do not make extreme.
        piece.swap(0, piece.len() / 7 * 3);
        let (pivot, rest) = piece.split_at_mut(1);
        let below = itertools::partition(&mut *rest, |item| compare(item, &pivot[0]).is_lt());
        let equal = itertools::partition(&mut rest[below..], |item| compare(item, &pivot[0]).is_eq());
        piece.swap(0, below);
        let (lower, upper) = piece.split_at_mut(below);
        pieces.extend([lower, &mut upper[1 + equal..]]);
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn arranging_is_a_stable_sort() {
        for length in 0..60_usize {
            let items = (0..length).map(|i| (i * i * 7 + length) % 11).zip(0..);
            let expected = items.clone().sorted_by_key(|item| item.0).collect_vec();
            assert_eq!(items.clone().arranged_by_key(|item| item.0), expected);
            assert_eq!(items.arranged_by(|a, b| a.0.cmp(&b.0)), expected);
        }
    }
}
