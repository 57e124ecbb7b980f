//! The transitions that lead to some permutations, and their evaluation in any module.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Arc, Mutex};

use polytower_rings::internal::HashMap;
use polytower_rings::internal::parallel::{self, lock};
use polytower_rings::{Exponents, Laurent, budget};
use smallvec::SmallVec;

use super::word::{Word, last_transition, left_covers};

/// `G_w = (x_r ⊕ y_j) (G_v + β S) + S`, where `S` sums `β^power G_u` over the `others`.
pub(super) struct Transition {
    pub(super) r: usize,
    pub(super) j: usize,
    v: usize,
    others: SmallVec<[(usize, u32); 2]>,
}

enum Node {
    Dominant(Box<Exponents>),
    Transition(Transition),
}

impl Node {
    fn inputs(&self) -> impl Iterator<Item = usize> {
        let transition = if let Self::Transition(transition) = self { Some(transition) } else { None };
        transition.into_iter().flat_map(|t| t.others.iter().map(|&(u, _)| u).chain([t.v]))
    }
}

/// Something that polynomials act on: monomials, or a Schubert basis.
pub(super) trait Module: Sync {
    type Value: Send + Sync;

    /// The value of a dominant code.
    fn dominant(&self, code: &[i32]) -> Self::Value;

    /// The value of `w`, from those of `v` and of the others with their powers of β.
    fn step(&self, transition: &Transition, v: &Self::Value, others: &[(&Self::Value, u32)]) -> Self::Value;

    /// About how many steps it took to make.
    fn weight(&self, value: &Self::Value) -> usize;
}

/// Nodes come after their inputs.
pub(super) struct Plan {
    nodes: Vec<Node>,
    /// The node of each code asked for.
    roots: Vec<usize>,
}

/// Where the recursion stops.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leaves {
    Identity,
    Dominant,
}

/// A plan under construction, one node at a time, so that two can race to be the shorter.
pub(super) struct Planner<W> {
    k: usize,
    k_theory: bool,
    leaves: Leaves,
    roots: Vec<W>,
    stack: Vec<W>,
    numbers: HashMap<W, usize>,
    nodes: Vec<Node>,
}

impl<W: Word> Planner<W> {
    pub(super) fn new<C>(codes: &Laurent<C>, k: usize, k_theory: bool, leaves: Leaves) -> Self {
        let roots: Vec<_> = codes.terms().map(|(code, _)| W::from_code(&code, k)).collect();
        let stack = roots.iter().rev().cloned().collect();
        Self { k, k_theory, leaves, roots, stack, numbers: HashMap::default(), nodes: Vec::new() }
    }

    /// Does one step; `false` once the plan is complete.
    pub(super) fn advance(&mut self) -> bool {
        let Some(w) = self.stack.pop() else { return false };
        budget::spend(8 + self.k);
        if self.numbers.contains_key(&w) {
            return true;
        }
        let code = (self.leaves == Leaves::Dominant)
            .then(|| w.code(self.k))
            .filter(|code| code.is_sorted_by(|a, b| a >= b));
        let node = match code.is_none().then(|| last_transition(&w, self.k)).flatten() {
            None => Node::Dominant(Box::new(code.unwrap_or_default())),
            Some((r, v)) => {
                let others = self.chains(&v, r);
                let missing =
                    others.iter().map(|(u, _)| u).chain([&v]).filter(|u| !self.numbers.contains_key(u));
                let missing: SmallVec<[W; 4]> = missing.cloned().collect();
                if !missing.is_empty() {
                    self.stack.push(w);
                    self.stack.extend(missing);
                    return true;
                }
                let others = others.iter().map(|(u, power)| (self.numbers[u], *power)).collect();
                Node::Transition(Transition { r, j: v.at(r) as usize, v: self.numbers[&v], others })
            }
        };
        self.numbers.insert(w, self.nodes.len());
        self.nodes.push(node);
        true
    }

    /// The ends of the chains of covers `v·(i r)·(i' r)⋯` with `i < i' < …`, each with its length less 1.
    fn chains(&self, v: &W, r: usize) -> SmallVec<[(W, u32); 4]> {
        let mut ends = SmallVec::new();
        let mut open: SmallVec<[(W, usize, u32); 4]> = smallvec::smallvec![(v.clone(), 0, 0)];
        while let Some((u, least, length)) = open.pop() {
            budget::spend(r);
            left_covers(&u, r, |i| {
                if i >= least {
                    ends.push((u.swapped(i, r), length));
                    open.extend(self.k_theory.then(|| (u.swapped(i, r), i + 1, length + 1)));
                }
            });
        }
        ends
    }

    pub(super) fn finish(mut self) -> Plan {
        while self.advance() {}
        Plan { roots: self.roots.iter().map(|w| self.numbers[w]).collect(), nodes: self.nodes }
    }
}

/// The state of an evaluation. A value is dropped when its last user has it.
struct Progress<V> {
    values: Vec<Option<Arc<V>>>,
    uses_left: Vec<u32>,
    inputs_left: Vec<u32>,
    /// Lowest first, which follows the depth-first order of the plan and keeps few values alive.
    ready: BinaryHeap<Reverse<usize>>,
    unfinished: usize,
}

impl<V> Progress<V> {
    fn take(&mut self, node: usize) -> Option<Arc<V>> {
        self.uses_left[node] -= 1;
        if self.uses_left[node] == 0 { self.values[node].take() } else { self.values[node].clone() }
    }
}

impl Plan {
    /// Gives `receive` the value of each root, with its position among the roots, in any order.
    pub(super) fn evaluate<M: Module>(&self, module: &M, receive: impl FnMut(usize, Arc<M::Value>) + Send) {
        let mut users = vec![SmallVec::<[usize; 2]>::new(); self.nodes.len()];
        for (number, node) in self.nodes.iter().enumerate() {
            node.inputs().for_each(|input| users[input].push(number));
        }
        let positions: HashMap<usize, usize> = self.roots.iter().copied().zip(0..).collect();
        let inputs_left: Vec<u32> = self.nodes.iter().map(|node| node.inputs().count() as u32).collect();
        let progress = Mutex::new(Progress {
            values: self.nodes.iter().map(|_| None).collect(),
            uses_left: users.iter().map(|users| users.len() as u32).collect(),
            ready: (0..self.nodes.len()).filter(|&number| inputs_left[number] == 0).map(Reverse).collect(),
            inputs_left,
            unfinished: self.nodes.len(),
        });
        let receive = Mutex::new(receive);
        // Evaluates one node if one is ready, and returns its weight; `None` when all are done.
        let work = || {
            let mut state = lock(&progress);
            let Some(Reverse(number)) = state.ready.pop() else { return (state.unfinished > 0).then_some(0) };
            let inputs: SmallVec<[_; 4]> =
                self.nodes[number].inputs().filter_map(|input| state.take(input)).collect();
            drop(state);
            let value = Arc::new(match &self.nodes[number] {
                Node::Dominant(code) => module.dominant(code),
                Node::Transition(transition) => {
                    let others = inputs.iter().zip(&transition.others).map(|(u, &(_, power))| (&**u, power));
                    module.step(transition, &inputs[inputs.len() - 1], &others.collect::<SmallVec<[_; 4]>>())
                }
            });
            let weight = module.weight(&value);
            state = lock(&progress);
            state.values[number] = (!users[number].is_empty()).then(|| value.clone());
            for &user in &users[number] {
                state.inputs_left[user] -= 1;
                if state.inputs_left[user] == 0 {
                    state.ready.push(Reverse(user));
                }
            }
            state.unfinished -= 1;
            drop(state);
            if let Some(&position) = positions.get(&number) {
                lock(&receive)(position, value);
            }
            Some(1 + weight)
        };
        // Alone at first: most plans end before a second thread would have started.
        let mut spent = 0;
        while parallel::threads_for(spent) == 1 {
            let Some(weight) = work() else { return };
            spent += weight;
        }
        parallel::on_threads(parallel::threads_for(usize::MAX / 2).min(self.nodes.len() / 4 + 1), &|| {
            while let Some(weight) = work() {
                if weight == 0 {
                    budget::spend(256);
                    std::thread::yield_now();
                }
            }
        });
    }
}
