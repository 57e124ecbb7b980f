//! Forest polynomials (Nadeau and Tewari, *Forest polynomials and the class of the permutahedral variety*, 2024).
//!
//! The index `v` is a forest of binary trees on the leaves 1, 2, …, with `v_i` nodes whose leftmost leaf is `i`:
//! `[0, 2, 0, 1]` is `1 ((2 3) (4 5)) 6 …`. A monomial gives each node a variable no later than its leftmost leaf,
//! weakly before that of its left child and strictly before that of its right child.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Laurent, LaurentRing, Ring, ZZ, budget};

use super::labelling::{self, Vertex};
use super::unitriangular::{Layer, Rules, Unitriangular};
use crate::catalogue::FORESTS;
use crate::{AbstractPolynomialRing, Basis};

impl<R: Ring> AbstractPolynomialRing<R> {
    /// Forest polynomials `Forest`.
    pub fn forest_basis(&self) -> Basis<R> {
        self.basis(&FORESTS, &[], Unitriangular::new(Forests, None))
    }
}

struct Forests;

/// The values of the trees of a forest. `leaf` makes one from the number of a leaf, and `join` from a leftmost
/// leaf and two subtrees.
fn fold<T>(index: &[i32], leaf: impl Fn(usize) -> T, mut join: impl FnMut(usize, T, T) -> T) -> Vec<T> {
    // The trees to the right, with the nearest last, and the first leaf that none of them has.
    let (mut trees, mut free) = (Vec::new(), index.len() + 1);
    for i in (1..=index.len()).rev() {
        let mut tree = leaf(i);
        for _ in 0..index[i - 1] {
            let right = trees.pop().unwrap_or_else(|| {
                free += 1;
                leaf(free - 1)
            });
            tree = join(i, tree, right);
        }
        trees.push(tree);
    }
    trees
}

/// A node of a factor, whose letter is the last leaf of its left subtree. It comes after its children.
struct Node {
    letter: (usize, usize),
    children: [Option<usize>; 2],
}

/// A forest that letters have been inserted in.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Grove {
    /// Which nodes of the factors it has.
    inserted: Vec<bool>,
    /// Its trees that have nodes, from the left: the first leaf, the last one, and the letter of the root.
    trees: Vec<(usize, usize, (usize, usize))>,
}

impl Grove {
    /// Puts a letter at a new root, and gives its leftmost leaf. A letter that falls inside a tree goes to the
    /// side of it that a search would take. There is no leaf to the left of the first.
    fn insert(&mut self, letter: (usize, usize)) -> Option<usize> {
        let gap = match self.trees.iter().find(|&&(first, last, _)| (first..last).contains(&letter.0)) {
            Some(&(first, last, root)) => {
                if letter > root {
                    last
                } else {
                    first - 1
                }
            }
            None => letter.0,
        };
        let start = self.trees.partition_point(|tree| tree.1 < gap);
        let end = self.trees.partition_point(|tree| tree.0 <= gap + 1);
        let joined = self.trees.drain(start..end);
        let (first, last) =
            joined.fold((gap, gap + 1), |(first, last), tree| (first.min(tree.0), last.max(tree.1)));
        self.trees.insert(start, (first, last, letter));
        (gap > 0).then_some(first)
    }
}

impl Rules for Forests {
    fn monomials(&self, index: &[i32]) -> Laurent<Integer> {
        let x = (0..index.len()).map(|i| Laurent::variable(&ZZ, i)).into_vec();
        labelling::value(
            &LaurentRing::in_any_names(ZZ, Vec::new()),
            &self.forest(index),
            &x,
            &Laurent::zero(),
        )
    }

    fn forest(&self, index: &[i32]) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        let join = |flag, left, right| {
            vertices.push(Vertex { flag, weight: 1, children: [left, right] });
            Some(vertices.len() - 1)
        };
        fold(index, |_| None, join);
        vertices
    }

    /// The shuffles of the linear extensions of the two forests fall into classes by the forest that they insert
    /// to. Each class has one word that makes its nodes from right to left, and only those are followed.
    fn shuffle(&self, u: &[i32], v: &[i32]) -> Laurent<Integer> {
        let mut nodes = Vec::new();
        for (side, index) in [u, v].into_iter().enumerate() {
            fold(
                index,
                |leaf| (leaf, None),
                |_, (gap, left), (last, right)| {
                    nodes.push(Node { letter: (gap, side), children: [left, right] });
                    (last, Some(nodes.len() - 1))
                },
            );
        }
        let start = Grove { inserted: vec![false; nodes.len()], trees: Vec::new() };
        Layer::run((start, usize::MAX), |(grove, latest), f, next, done| {
            for (i, node) in nodes.iter().enumerate() {
                if !grove.inserted[i] && node.children.iter().flatten().all(|&child| grove.inserted[child]) {
                    budget::spend(nodes.len());
                    let mut grown = grove.clone();
                    grown.inserted[i] = true;
                    if let Some(leaf) = grown.insert(node.letter).filter(|&leaf| leaf <= latest) {
                        next.add((grown, leaf), &f, leaf, 1);
                    }
                }
            }
            if !grove.inserted.contains(&false) {
                done.add(&ZZ, f);
            }
        })
    }
}
