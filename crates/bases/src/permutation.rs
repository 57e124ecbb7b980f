//! Permutations in one-line notation.

use std::fmt;

use itertools::Itertools;
use polytower_rings::internal::{Arrange, IntoVec};
use polytower_rings::{Error, Result, budget, limits};

/// A permutation of `1..=n`. Two that differ by fixed points at the end are not equal
/// until they are [`trimmed`](Self::trimmed).
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation(Vec<usize>);

impl Permutation {
    /// The permutation with these values: each of `1..=n` once.
    pub fn new(one_line: impl Into<Vec<usize>>) -> Result<Self> {
        let values = one_line.into();
        let n = limits::variables(values.len())?;
        let mut seen = vec![false; n + 1];
        for &value in &values {
            if !(1..=n).contains(&value) || std::mem::replace(&mut seen[value], true) {
                let fault = if (1..=n).contains(&value) { "is repeated" } else { "is out of range" };
                return Err(Error::invalid(format!("not a permutation of 1 to {n}: {value} {fault}")));
            }
        }
        Ok(Self(values))
    }

    /// The identity of `S_n`.
    pub fn identity(n: usize) -> Result<Self> {
        Ok(Self((1..=limits::variables(n)?).into_vec()))
    }

    /// The permutation with this Lehmer code, in the least `S_n` that has room for all its entries.
    pub fn from_code(code: impl AsRef<[i32]>) -> Result<Self> {
        let code = code.as_ref().iter().map(|&entry| usize::try_from(entry));
        let code: Vec<usize> =
            code.try_into_vec().map_err(|_| Error::invalid("a code cannot have a negative entry"))?;
        let n = code.iter().zip(1..).map(|(entry, i)| entry + i).max().unwrap_or(0);
        let mut unused = Self::identity(n)?.0;
        let mut values = code.iter().map(|&entry| unused.remove(entry)).into_vec();
        values.append(&mut unused);
        Ok(Self(values))
    }

    /// All of `S_n`, lazily, in lexicographic order.
    pub fn all(n: usize) -> Result<impl Iterator<Item = Self> + Send + Sync> {
        Ok(std::iter::successors(Some(Self::identity(n)?), Self::successor))
    }

    fn successor(&self) -> Option<Self> {
        let mut w = self.0.clone();
        next_arrangement(&mut w).then_some(Self(w))
    }

    /// The values `w(1), …, w(n)`.
    pub fn one_line(&self) -> &[usize] {
        &self.0
    }

    /// The `n` of `S_n`.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// The same permutation without the fixed points at its end, so the identity has size 0.
    /// Permutations that index the same Schubert polynomial are equal once they are trimmed.
    ///
    /// ```
    /// # use polytower_bases::Permutation;
    /// assert_eq!(Permutation::new([1, 3, 2, 4, 5])?.trimmed().one_line(), [1, 3, 2]);
    /// assert_eq!(Permutation::identity(3)?.trimmed().size(), 0);
    /// # Ok::<(), polytower_rings::Error>(())
    /// ```
    #[must_use]
    pub fn trimmed(&self) -> Self {
        let last_moved = (1..=self.size()).rfind(|&i| self.image(i) != i);
        Self(self.0[..last_moved.unwrap_or(0)].to_vec())
    }

    /// The Lehmer code: entry `i` counts the `j > i` with `w(j) < w(i)`.
    pub fn code(&self) -> Vec<i32> {
        let smaller_after = |(i, a): (usize, &usize)| self.0[i..].iter().filter(|&b| b < a).count() as i32;
        self.0.iter().enumerate().map(smaller_after).into_vec()
    }

    /// The number of inversions.
    pub fn length(&self) -> usize {
        self.code().iter().map(|&entry| entry as usize).sum()
    }

    /// The `i` with `w(i) > w(i + 1)`.
    pub fn descents(&self) -> Vec<usize> {
        (1..self.size()).filter(|&i| self.0[i - 1] > self.0[i]).into_vec()
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self((1..=self.size()).arranged_by_key(|&i| self.0[i - 1]))
    }

    /// The permutation `i ↦ self(other(i))`.
    #[must_use]
    pub fn compose(&self, other: &Self) -> Self {
        Self((1..=self.size().max(other.size())).map(|i| self.image(other.image(i))).into_vec())
    }

    /// The value `w(i)`, from `i = 1`. Past its size it is `i`.
    pub fn at(&self, i: usize) -> Result<usize> {
        let i = limits::variables(i)?;
        (i > 0)
            .then(|| self.image(i))
            .ok_or_else(|| Error::invalid("a permutation acts on 1, 2, 3 and so on"))
    }

    fn image(&self, i: usize) -> usize {
        self.0.get(i - 1).copied().unwrap_or(i)
    }

    /// A reduced word: swapping the positions `i` and `i + 1` of the identity, for each letter in
    /// turn, gives this permutation.
    pub fn reduced_word(&self) -> Vec<usize> {
        self.code().into_iter().zip(1..).flat_map(|(entry, i)| (i..i + entry as usize).rev()).into_vec()
    }

    /// All reduced words, lazily.
    pub fn reduced_words(&self) -> impl Iterator<Item = Vec<usize>> + Send + Sync + use<> {
        // Sorts `w` by its descents, depth first; `undone` holds the letters taken off its end.
        let (mut w, mut undone, mut started) = (self.0.clone(), Vec::new(), false);
        std::iter::from_fn(move || {
            let mut from = if std::mem::replace(&mut started, true) { usize::MAX } else { 1 };
            loop {
                if let Some(i) = (from..w.len()).find(|&i| w[i - 1] > w[i]) {
                    w.swap(i - 1, i);
                    undone.push(i);
                    from = 1;
                } else if from == 1 {
                    return Some(undone.iter().rev().copied().into_vec());
                } else {
                    let i = undone.pop()?;
                    w.swap(i - 1, i);
                    from = i + 1;
                }
            }
        })
    }

    /// Whether this is at most `other` in the Bruhat order. The shorter is extended by fixed points.
    pub fn bruhat_le(&self, other: &Self) -> bool {
        let n = self.size().max(other.size());
        prefixes_dominated(n, |i| self.image(i + 1), |i| other.image(i + 1))
    }
}

/// Moves to the next arrangement in lexicographic order; `false` after the last.
pub fn next_arrangement<T: Ord>(v: &mut [T]) -> bool {
    let Some(ascent) = v.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let larger = ascent + v[ascent + 1..].partition_point(|value| *value > v[ascent]);
    v.swap(ascent, larger);
    v[ascent + 1..].reverse();
    true
}

/// The tableau criterion: each sorted prefix of `u`, up to length `n`, is below that of `w`.
pub(crate) fn prefixes_dominated<T: Ord>(n: usize, u: impl Fn(usize) -> T, w: impl Fn(usize) -> T) -> bool {
    let [mut lower, mut upper] = [(); 2].map(|()| smallvec::SmallVec::<[T; 16]>::new());
    (0..n).all(|i| {
        for (sorted, value) in [(&mut lower, u(i)), (&mut upper, w(i))] {
            sorted.insert(sorted.partition_point(|other| *other < value), value);
        }
        budget::spend(1);
        lower.iter().zip(&upper).all(|(a, b)| a <= b)
    })
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "perm({})", self.0.iter().format(", "))
    }
}
