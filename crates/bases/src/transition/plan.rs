//! The transitions that lead to some permutations.

use polytower_rings::internal::{HashMap, IntoVec};
use polytower_rings::{Exponents, Laurent, budget};
use smallvec::SmallVec;

use super::word::{Word, last_transition, left_covers, left_drops, right_drops};

/// `G_w = (x_r ⊕ y_j) (G_v + β S) + S`, where `S` sums `β^power G_u` over the `others`.
///
/// A quantum plan has no β. Beside each `u` stands 0 for a cover, or `1 + i` if `u = v·(i r)` is shorter.
pub(super) struct Transition {
    pub(super) r: usize,
    pub(super) j: usize,
    v: usize,
    pub(super) others: SmallVec<[(usize, u32); 2]>,
}

pub(super) enum Node {
    Dominant(Box<Exponents>),
    Transition(Transition),
}

impl Node {
    /// The nodes that it is computed from: the others, then `v`.
    pub(super) fn inputs(&self) -> impl Iterator<Item = usize> {
        let transition = if let Self::Transition(transition) = self { Some(transition) } else { None };
        transition.into_iter().flat_map(|t| t.others.iter().map(|&(u, _)| u).chain([t.v]))
    }
}

/// Nodes come after their inputs.
pub(super) struct Plan {
    pub(super) nodes: Vec<Node>,
    /// The node of each code asked for.
    pub(super) roots: Vec<usize>,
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
    quantum: bool,
    leaves: Leaves,
    roots: Vec<W>,
    stack: Vec<W>,
    numbers: HashMap<W, usize>,
    nodes: Vec<Node>,
}

impl<W: Word> Planner<W> {
    pub(super) fn new<C>(codes: &Laurent<C>, k: usize, k_theory: bool, leaves: Leaves) -> Self {
        let roots = codes.terms().map(|(code, _)| W::from_code(&code, k)).into_vec();
        let stack = roots.iter().rev().cloned().into_vec();
        Self {
            k,
            k_theory,
            quantum: false,
            leaves,
            roots,
            stack,
            numbers: HashMap::default(),
            nodes: Vec::new(),
        }
    }

    /// The planner of the quantum transitions, for words that hold whole permutations.
    pub(super) fn quantum<C>(codes: &Laurent<C>, k: usize) -> Self {
        Self { quantum: true, ..Self::new(codes, k, false, Leaves::Identity) }
    }

    /// Which of the two has the fewer transitions, and its plan.
    pub(super) fn shorter(mut planners: [Self; 2]) -> (usize, Plan) {
        let winner = (0..2).cycle().find(|&i| !planners[i].advance()).unwrap_or(0);
        let [first, second] = planners;
        (winner, if winner == 0 { first } else { second }.finish())
    }

    /// Does one step; `false` once the plan is complete.
    #[inline(never)]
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
                let mut others = self.chains(&v, r);
                if self.quantum {
                    let mut push = |i: usize| others.push((v.swapped(i, r), 1 + i as u32));
                    left_drops(&v, r, &mut push);
                    right_drops(&v, r, self.k, push);
                }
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

    #[inline(never)]
    pub(super) fn finish(mut self) -> Plan {
        while self.advance() {}
        Plan { roots: self.roots.iter().map(|w| self.numbers[w]).into_vec(), nodes: self.nodes }
    }
}
