//! Schubert polynomials at `x_i = 1`: the transition recursion on numbers, with a memo.

use polytower_rings::internal::HashMap;
use polytower_rings::{Integer, Laurent, budget};

use super::word::{Word, last_transition, left_covers};

pub(super) fn principal_specializations<W: Word, C>(codes: &Laurent<C>, k: usize) -> Vec<Integer> {
    let mut known = HashMap::default();
    codes.terms().map(|(code, _)| value(W::from_code(&code, k), k, &mut known)).collect()
}

enum Task<W> {
    /// Add the value of this permutation to the innermost open sum.
    Add(W),
    /// The innermost open sum is complete, and is the value of this permutation.
    Close(W),
}

fn value<W: Word>(w: W, k: usize, known: &mut HashMap<W, Integer>) -> Integer {
    let (mut tasks, mut outer_sums, mut sum) = (vec![Task::Add(w)], Vec::new(), Integer::ZERO);
    while let Some(task) = tasks.pop() {
        budget::spend(k);
        match task {
            Task::Add(w) => match known.get(&w) {
                Some(value) => sum += value,
                None => match last_transition(&w, k) {
                    None => sum += &Integer::ONE,
                    Some((r, v)) => {
                        outer_sums.push(std::mem::replace(&mut sum, Integer::ZERO));
                        tasks.push(Task::Close(w));
                        left_covers(&v, r, |i| tasks.push(Task::Add(v.swapped(i, r))));
                        tasks.push(Task::Add(v));
                    }
                },
            },
            Task::Close(w) => {
                if known.len() == known.capacity() {
                    budget::reserve(2.5 * known.len() as f64, size_of::<(W, Integer)>());
                }
                known.insert(w, sum.clone());
                sum += &outer_sums.pop().unwrap_or(Integer::ZERO);
            }
        }
    }
    sum
}
