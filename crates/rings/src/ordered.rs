//! An ordered map that is quick to compile.
//!
//! A `BTreeMap` is compiled anew for each type of key and of value. Here it holds only the places of the values,
//! so maps with the same keys share its code.

use std::collections::BTreeMap;

/// A map whose entries are made on demand, and taken out in the order of their keys.
pub struct OrderedMap<K, V> {
    places: Places<K>,
    values: Vec<Option<V>>,
}

struct Places<K> {
    taken: BTreeMap<K, usize>,
    free: Vec<usize>,
}

impl<K: Ord> Places<K> {
    #[inline(never)]
    fn of(&mut self, key: K) -> usize {
        let count = self.taken.len();
        *self.taken.entry(key).or_insert_with(|| self.free.pop().unwrap_or(count))
    }

    #[inline(never)]
    fn pop(&mut self, is_last: bool) -> Option<(K, usize)> {
        let (key, place) = if is_last { self.taken.pop_last() } else { self.taken.pop_first() }?;
        self.free.push(place);
        Some((key, place))
    }
}

impl<K, V> Default for OrderedMap<K, V> {
    fn default() -> Self {
        Self { places: Places { taken: BTreeMap::new(), free: Vec::new() }, values: Vec::new() }
    }
}

impl<K: Ord, V> OrderedMap<K, V> {
    /// The value of a key, which starts as `first` gives it.
    #[inline]
    pub fn at_or(&mut self, key: K, first: impl FnOnce() -> V) -> &mut V {
        let place = self.places.of(key);
        if place == self.values.len() {
            self.values.push(None);
        }
        self.values[place].get_or_insert_with(first)
    }

    /// The value of a key, which starts as the default.
    #[inline]
    pub fn at(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.at_or(key, V::default)
    }

    /// Takes out the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.pop(false)
    }

    /// Takes out the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.pop(true)
    }

    fn pop(&mut self, is_last: bool) -> Option<(K, V)> {
        let (key, place) = self.places.pop(is_last)?;
        Some((key, self.values[place].take()?))
    }

    /// The entries, from the least key.
    pub fn entries(mut self) -> impl Iterator<Item = (K, V)> {
        std::iter::from_fn(move || self.pop_first())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::Random;

    #[test]
    fn it_behaves_as_the_standard_map() {
        let (mut own, mut standard) = (OrderedMap::<u64, u64>::default(), BTreeMap::<u64, u64>::new());
        let mut random = Random::default();
        for step in 0..2000 {
            match (random.below(5), random.below(30)) {
                (0, _) => assert_eq!(own.pop_first(), standard.pop_first()),
                (1, _) => assert_eq!(own.pop_last(), standard.pop_last()),
                (_, key) => {
                    [own.at(key), standard.entry(key).or_default()].into_iter().for_each(|sum| *sum += step)
                }
            }
        }
        assert!(own.entries().eq(standard));
    }
}
