//! The primes modulo which a field is computed, found once and remembered.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::embedding::{Reduction, Wanted};
use super::finite_gcd::FIELD_BITS;
use super::{Number, Numbers};
use crate::modular::FiniteField;
use crate::vectors::IntoVec;
use crate::{PrimeField, budget};

/// The search for primes starts far from round numbers.
const FIRST_CANDIDATE: u64 = 0x2b5e_91c7_40d3_a869;
/// How many words of embeddings a field remembers.
const REMEMBERED_WORDS: usize = 1 << 22;

/// How a prime of a number field behaves.
#[derive(Clone, Copy)]
enum Kind {
    /// It has an embedding.
    Partial,
    /// It has them all. One prime in as many as the Galois group has elements does (Chebotarev).
    Split,
    /// Every modulus stays irreducible, as is common where the Galois group is large.
    Inert,
}

/// The reductions that a field has found so far.
#[derive(Default)]
pub(super) struct Reductions {
    /// For each kind, the first, unless a search has not found one.
    first: [OnceLock<Option<Arc<Reduction>>>; 3],
    later: [Mutex<Vec<Arc<Reduction>>>; 3],
    by_size: [OnceLock<Option<Reduction>>; FIELD_BITS.len()],
}

impl Numbers {
    /// An embedding of an extension, if there is a finite field for it that fits a word.
    pub(super) fn reduction(&self) -> Option<&Reduction> {
        if self.prime.is_some() {
            self.reduction_of_size(1)
        } else {
            self.first(Kind::Partial).map(|first| &**first)
        }
    }

    /// The image of `a` under the first embedding of the [`reduction`](Self::reduction).
    pub(super) fn word(&self, a: &Number) -> Option<u64> {
        let Reduction { field, embeddings, .. } = self.reduction()?;
        Some(embeddings[0].image(field, &self.residues(field, a)?))
    }

    /// In characteristic `p`, the embeddings in a field of one of the [`FIELD_BITS`].
    pub(super) fn reduction_of_size(&self, index: usize) -> Option<&Reduction> {
        once(&self.extension.as_ref()?.reductions.by_size[index], || self.in_words(FIELD_BITS[index]))
            .as_ref()
    }

    /// In characteristic 0, endless primes with an embedding.
    pub(super) fn partial_reductions(&self) -> impl Iterator<Item = Arc<Reduction>> {
        self.reductions(Kind::Partial)
    }

    /// In characteristic 0, primes whose residue fields determine the coordinates of a number. The list is
    /// endless, or else empty.
    pub(super) fn complete_reductions(&self) -> impl Iterator<Item = Arc<Reduction>> {
        self.reductions(if self.first(Kind::Split).is_some() { Kind::Split } else { Kind::Inert })
    }

    fn first(&self, kind: Kind) -> Option<&Arc<Reduction>> {
        let tries = match kind {
            Kind::Partial => usize::MAX,
            Kind::Split => 8 * self.degree() + (1 << 17) / self.degree().pow(2),
            Kind::Inert => 12 * self.degree(),
        };
        once(&self.extension.as_ref()?.reductions.first[kind as usize], || {
            self.search(kind, FIRST_CANDIDATE, tries)
        })
        .as_ref()
    }

    fn reductions(&self, kind: Kind) -> impl Iterator<Item = Arc<Reduction>> {
        let mut start = None;
        (0..).map_while(move |index| {
            let reduction = match start {
                None => self.first(kind)?.clone(),
                Some(start) => self.later(kind, index - 1, start)?,
            };
            start = Some(reduction.field.characteristic());
            Some(reduction)
        })
    }

    fn later(&self, kind: Kind, index: usize, start: u64) -> Option<Arc<Reduction>> {
        let list = &self.extension.as_ref()?.reductions.later[kind as usize];
        let known = || list.lock().unwrap_or_else(PoisonError::into_inner);
        let remembered = known().get(index).cloned();
        let reduction = remembered.or_else(|| self.search(kind, start, usize::MAX))?;
        let mut known = known();
        if known.len() == index && (index + 1) * (2 * self.degree().pow(2) + 64) <= REMEMBERED_WORDS {
            known.push(reduction.clone());
        }
        Some(reduction)
    }

    /// The first of this kind among so many primes above `start`.
    fn search(&self, kind: Kind, start: u64, tries: usize) -> Option<Arc<Reduction>> {
        let orders =
            self.levels().filter_map(|ring| ring.0.modulus.order).filter(|_| !matches!(kind, Kind::Inert));
        let order = orders.fold(2, |order, n| num_integer::lcm(order, n as u64));
        let next = |start| FiniteField::with_roots_of_unity(order, start);
        let fields = std::iter::successors(Some(next(start)), |field| Some(next(field.characteristic())));
        fields.take(tries).find_map(|field| {
            let prime_field = || Self::prime(budget::or_refuse(PrimeField::new(field.characteristic())));
            let (embeddings, residue_field) = match kind {
                Kind::Partial => (self.embeddings(&field, Wanted::One)?, prime_field()),
                Kind::Split => (self.embeddings(&field, Wanted::All)?, prime_field()),
                Kind::Inert => (Vec::new(), self.modulo(&field, prime_field())?),
            };
            Some(Arc::new(Reduction { field, residue_field, embeddings }))
        })
    }

    /// The same tower over a prime field, if that is a field.
    fn modulo(&self, field: &FiniteField, prime_field: Self) -> Option<Self> {
        let Some(ring) = self.top() else { return Some(prime_field) };
        let below = ring.base().modulo(field, prime_field)?;
        let image =
            |c| Some(below.next_number(&mut ring.base().residues(field, c)?.into_iter().map(Into::into)));
        budget::or_refuse(below.extended(ring.name(), ring.modulus().iter().map(image).try_into_vec()?))
    }
}

/// Unlike `get_or_init`, this keeps no other thread waiting where a timeout cannot reach it.
fn once<T>(cell: &OnceLock<T>, find: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let found = find();
        cell.get_or_init(|| found)
    })
}
