//! Bases that users define by a rule.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use polytower_rings::internal::parallel::lock;
use polytower_rings::internal::{Builder, HashMap, check_name};
use polytower_rings::{Error, ErrorKind, Exponents, Expression, Result, Ring, budget};

use crate::basis::{Description, Indices};
use crate::cache::Cache;
use crate::family::{Family, padded};
use crate::peeling::{
    Order, Peeling, Subtraction, diagonal_inverse, not_triangular, require_exponents_of_sign,
};
use crate::{AbstractPolynomialRing, Basis, Polynomial, RootType, Terms};

/// Calls of a rule that may be on the stack at once. Deeper ones are postponed.
const NESTED_CALLS: usize = 24;
/// A longer chain of calls, or of elements that need each other, is taken to have no end.
const LONGEST_CHAIN: usize = 20_000;

/// What a rule calls for the expansion of another element of its basis. Results are memoised.
pub type CallBack<R> = Arc<dyn Fn(&[i32]) -> Result<Polynomial<R>> + Send + Sync>;

type Rule<R> = dyn Fn(&[i32], &Basis<R>, &CallBack<R>) -> Result<Polynomial<R>> + Send + Sync;

impl<R: Ring> AbstractPolynomialRing<R> {
    /// A basis defined by `rule(index, monomials, call_back)`, which returns the element of that index.
    ///
    /// Conversion to it needs nothing more if the family is triangular in some order, with `x^v` in
    /// the element at `v`. In type A, indices have no negative entry and are padded with zeros; in the
    /// other types they depend on their length. The rule may be called again for the same index, and
    /// must pass on the errors of `call_back`.
    pub fn linear_basis(
        &self,
        name: &str,
        root_type: RootType,
        rule: impl Fn(&[i32], &Basis<R>, &CallBack<R>) -> Result<Polynomial<R>> + Send + Sync + 'static,
    ) -> Result<Basis<R>> {
        static SERIAL: AtomicU64 = AtomicU64::new(1);
        check_name(name)?;
        let description = Description {
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
            ..Description::of_type(name, root_type)
        };
        let monomials = if root_type == RootType::A {
            self.monomial_basis()
        } else {
            self.ambient_space_basis(root_type)
        };
        let natural = description.indices == Indices::Naturals;
        let definition = Definition { rule: Box::new(rule), monomials, cache: Cache::default() };
        Ok(self.basis(description, &[], Custom { definition: Arc::new(definition), natural }))
    }
}

struct Definition<R: Ring> {
    rule: Box<Rule<R>>,
    monomials: Basis<R>,
    cache: Cache<Terms<R>>,
}

/// The calls made for one element. One that would go too deep is postponed: the calls above it are
/// abandoned, and made again once it is known. So the stack stays small whatever the rule does.
struct Evaluation<R: Ring> {
    definition: Arc<Definition<R>>,
    known: Mutex<HashMap<Vec<i32>, Arc<Terms<R>>>>,
    postponed: Mutex<Option<Vec<i32>>>,
}

fn endless(what: &str, index: &[i32]) -> Error {
    let index = Expression::element("", index).abridged();
    Error::new(ErrorKind::BadRule, format!("{what} does not terminate: it was stopped at {index}"))
}

impl<R: Ring> Evaluation<R> {
    fn call(self: &Arc<Self>, index: &[i32], depth: usize) -> Result<Arc<Terms<R>>> {
        let Definition { rule, monomials, cache } = &*self.definition;
        budget::spend(64);
        monomials.check_index(index)?;
        if let Some(known) = lock(&self.known).get(index).cloned().or_else(|| cache.get(index)) {
            return Ok(known);
        }
        if depth == NESTED_CALLS {
            lock(&self.postponed).get_or_insert_with(|| index.to_vec());
        }
        let interrupted =
            || lock(&self.postponed).as_ref().map_or(Ok(()), |_| Err(endless("the rule", index)));
        interrupted()?;
        let this = self.clone();
        let call_back: CallBack<R> = Arc::new(move |index| {
            let element = budget::guard(|| this.call(index, depth + 1))?;
            Ok(this.definition.monomials.wrap(Arc::unwrap_or_clone(element), index.len()))
        });
        let element = rule(index, monomials, &call_back);
        interrupted()?;
        let element = monomials.convert(&element?)?.to_element()?;
        let weight = element.weight(monomials.base());
        let element = cache.keep(index, element, weight);
        lock(&self.known).insert(index.to_vec(), element.clone());
        Ok(element)
    }
}

struct Custom<R: Ring> {
    definition: Arc<Definition<R>>,
    natural: bool,
}

impl<R: Ring> Family<R> for Custom<R> {
    fn element(&self, _: &R, index: &[i32]) -> Result<Arc<Terms<R>>> {
        let definition = self.definition.clone();
        let evaluation =
            Arc::new(Evaluation { definition, known: Mutex::default(), postponed: Mutex::default() });
        let (mut current, mut waiting) = (index.to_vec(), Vec::new());
        loop {
            let outcome = evaluation.call(&current, 0);
            if let Some(deeper) = lock(&evaluation.postponed).take() {
                waiting.push(std::mem::replace(&mut current, deeper));
                if waiting.contains(&current) || waiting.len() * NESTED_CALLS > LONGEST_CHAIN {
                    return Err(endless("the rule", &current));
                }
            } else if let Some(shallower) = waiting.pop().filter(|_| outcome.is_ok()) {
                current = shallower;
            } else {
                return outcome;
            }
        }
    }

    fn convert(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        if self.natural {
            require_exponents_of_sign(monomials, 1)?;
        }
        // Most families suit this order, which expands no more elements than the result has. It
        // ends, because finitely many monomials follow a given one among those allowed here.
        let in_n_variables = |index: &[i32]| match index.len() <= n && index.iter().all(|&e| e >= 0) {
            true => self.element(ring, index),
            false => Err(not_triangular(index, "is out of bounds")),
        };
        let peeling = Peeling {
            ring,
            n,
            order: Order::BY_DEGREE,
            subtraction: Subtraction::AtOnce,
            element: &in_n_variables,
        };
        match peeling.run(monomials) {
            Err(error) if error.kind() == ErrorKind::BadRule => self.convert_in_own_order(ring, monomials, n),
            outcome => outcome,
        }
    }
}

impl<R: Ring> Custom<R> {
    /// Peels in an order found by following which monomials occur in which elements.
    fn convert_in_own_order(&self, ring: &R, monomials: &Terms<R>, n: usize) -> Result<Terms<R>> {
        let mut remainder: HashMap<_, _> =
            monomials.terms().map(|(v, c)| (padded(v, n), c.clone())).collect();
        let mut coordinates = Builder::default();
        for (index, element) in self.sorted_topologically(ring, monomials, n)?.into_iter().rev() {
            let Some(c) = remainder.get(&index).filter(|c| !ring.is_zero(c)) else { continue };
            let coordinate = ring.mul(c, &diagonal_inverse(ring, &element, &index)?);
            let multiplier = ring.neg(&coordinate);
            for (v, c) in element.terms() {
                ring.add_product(
                    remainder.entry(padded(v, n)).or_insert_with(|| ring.zero()),
                    &multiplier,
                    c,
                );
            }
            coordinates.push(&index, coordinate);
        }
        Ok(coordinates.finish(ring))
    }

    /// Every element that may be needed, each after those of its other monomials.
    fn sorted_topologically(
        &self,
        ring: &R,
        f: &Terms<R>,
        n: usize,
    ) -> Result<Vec<(Exponents, Arc<Terms<R>>)>> {
        let (mut sorted, mut is_finished) = (Vec::new(), HashMap::<Exponents, bool>::default());
        let mut path = vec![(None, Arc::new(f.clone()), 0)];
        while let Some((index, element, done)) = path.pop() {
            if done == element.len() {
                is_finished.extend(index.clone().map(|index| (index, true)));
                sorted.extend(index.map(|index| (index, element)));
                continue;
            }
            let next = padded(element.exponents_at(done), n);
            let is_own = index.as_ref() == Some(&next);
            path.push((index, element, done + 1));
            match is_finished.get(&next) {
                Some(false) if !is_own => {
                    return Err(not_triangular(&next, "and another each hold the other's monomial"));
                }
                Some(_) => {}
                None if self.natural && next.iter().any(|&e| e < 0) => {
                    return Err(not_triangular(&next, "is needed, but has a negative entry"));
                }
                None if path.len() > LONGEST_CHAIN => return Err(endless("the change of basis", &next)),
                None => {
                    let element = self.element(ring, &next)?;
                    if element.coefficient(&next).is_none() {
                        return Err(not_triangular(&next, "lacks its own monomial"));
                    }
                    is_finished.insert(next.clone(), false);
                    path.push((Some(next), element, 0));
                }
            }
        }
        Ok(sorted)
    }
}
