//! Flag varieties of type A, and the rings of their Schubert classes.

mod class;
mod grassmannian;
mod ring;

use std::fmt;

pub use class::FlagClass;
pub(crate) use grassmannian::Grassmannian;
use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Exponents, Expression, Result, Ring, budget, limits};
pub use ring::FlagRing;

use crate::terms::size_of_code;
use crate::{Permutation, Polynomial};

/// The flags in a space of dimension `n` whose steps have some sizes, called blocks. Its Schubert classes
/// are indexed by the permutations of `S_n` that increase inside each block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FlagVariety {
    /// The last position of each block, counted from 1.
    ends: Vec<usize>,
}

impl FlagVariety {
    /// The variety with these block sizes. `[k, n − k]` is a Grassmannian.
    pub fn new(blocks: impl AsRef<[usize]>) -> Result<Self> {
        let (mut ends, mut n) = (Vec::new(), 0_usize);
        for (&size, number) in blocks.as_ref().iter().zip(1_usize..) {
            if size == 0 {
                return Err(Error::invalid(format!("block {number} is empty: its size must be at least 1")));
            }
            n = limits::variables(n.saturating_add(size))?;
            ends.push(n);
        }
        if ends.is_empty() {
            return Err(Error::invalid("a flag variety needs at least one block, so n must be at least 1"));
        }
        Ok(Self { ends })
    }

    /// The variety of complete flags, whose blocks all have size 1.
    pub fn full(n: usize) -> Result<Self> {
        Self::new(vec![1; limits::variables(n)?])
    }

    /// The `n` of `S_n`.
    pub fn size(&self) -> usize {
        self.ends[self.ends.len() - 1]
    }

    /// The sizes of the blocks.
    pub fn blocks(&self) -> Vec<usize> {
        self.spans().map(|span| span.len()).into_vec()
    }

    /// The positions of each block, counted from 0.
    pub(crate) fn spans(&self) -> impl Iterator<Item = std::ops::Range<usize>> + Clone {
        [0].iter().chain(&self.ends).tuple_windows().map(|(&start, &end)| start..end)
    }

    pub(crate) fn is_full(&self) -> bool {
        self.ends.len() == self.size()
    }

    /// The code of the class of a point.
    pub(crate) fn top(&self) -> Exponents {
        self.spans().flat_map(|span| vec![(self.size() - span.end) as i32; span.len()]).collect()
    }

    /// Whether the permutation of this code lies in `S_n`.
    pub(crate) fn holds(&self, code: &[i32]) -> bool {
        size_of_code(code) <= self.size()
    }

    /// An error unless `f` is a combination of Schubert classes of this variety.
    pub(crate) fn check_classes<R: Ring>(&self, f: &Polynomial<R>) -> Result<()> {
        let name = f.basis().name();
        if !f.basis().takes_permutations() {
            return Err(Error::invalid(format!(
                "the classes of a flag variety are in a Schubert or Grothendieck basis, and {name} is neither"
            )));
        }
        budget::guard(|| f.terms().try_for_each(|(code, _)| self.check_code(&name, &code)))
    }

    fn check_code(&self, name: &str, code: &[i32]) -> Result<()> {
        let descends = |&i: &usize| code[i - 1] > code.get(i).map_or(0, |&entry| entry);
        let fault = match (1..=code.len()).filter(descends).find(|i| self.ends.binary_search(i).is_err()) {
            _ if !self.holds(code) => {
                format!("lies outside S_{}: it needs S_{}", self.size(), size_of_code(code))
            }
            Some(i) => format!(
                "does not fit the blocks {:?}: {} has a descent at {i}, inside block {}",
                self.blocks(),
                Permutation::from_code(code)?.trimmed(),
                self.ends.partition_point(|&end| end < i) + 1
            ),
            None => return Ok(()),
        };
        Err(Error::invalid(format!(
            "the permutation of {} {fault}",
            Expression::element(name, code).abridged()
        )))
    }
}

impl fmt::Display for FlagVariety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.ends[..] {
            _ if self.is_full() => write!(f, "Fl({})", self.size()),
            [k, n] => write!(f, "Gr({k}, {n})"),
            ends => write!(f, "Fl({}; {})", ends[..ends.len() - 1].iter().format(", "), self.size()),
        }
    }
}
