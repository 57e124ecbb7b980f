//! Macdonald's J in monomials, by the branching rule (Macdonald 1995, VI.7.13′ and VI.8.3).
//!
//! If r is the last part of λ, the coefficient of m_λ in J_μ is a sum over the horizontal strips μ/ν of r cells.
//! Each term is a coefficient of J_ν times a quotient of binomials, which is cheap on power series.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use polytower_rings::internal::{HashMap, IntoVec, parallel};
use polytower_rings::{Integer, budget};

use super::series::{Frame, Word, multiply_by_binomial};
use crate::classical::characters::position;
use crate::classical::strips::Strip;
use crate::partition::log2_factorial;
use crate::tables::{Tables, key};
use crate::terms::Terms;
use crate::{Integral, Partition};

/// One J. The series of its coefficients are interleaved, so that all are multiplied in one pass.
#[derive(Clone)]
pub(crate) struct Block<W> {
    pub(super) shapes: Vec<Partition>,
    pub(super) frame: Frame,
    data: Vec<W>,
}

impl<W: Word> Block<W> {
    /// The coefficient of q^i t^j in that of one of the shapes.
    pub(super) fn entry(&self, shape: usize, i: usize, j: usize) -> &W {
        &self.data[(i * self.frame.width + j) * self.shapes.len() + shape]
    }

    fn terms(&self) -> Terms<Integral> {
        let term = |(k, shape): (usize, &Partition)| {
            (shape.clone(), self.frame.polynomial(|i, j| self.entry(k, i, j)))
        };
        self.shapes.iter().enumerate().map(term).filter(|(_, c)| !c.is_empty()).into_vec()
    }
}

/// J in at most `rows` variables. Without q, it is Hall and Littlewood's Q.
pub(super) struct Branching<'a> {
    pub(super) tables: &'a Tables,
    pub(super) has_q: bool,
}

/// A shape, and a number of variables that is at most its size.
type Node = (Partition, usize);

impl Branching<'_> {
    /// J, or without q, Hall and Littlewood's P.
    pub(super) fn row(&self, shape: &Partition, rows: usize) -> Terms<Integral> {
        // There are n binomials for each filling, in the formula of Haglund, Haiman and Loehr.
        let n = shape.size();
        match n as f64 + log2_factorial(n).min(n as f64 * (rows as f64).log2()) < 62.0 {
            true => self.row_in::<i64>(shape, rows),
            false => self.row_in::<Integer>(shape, rows),
        }
    }

    fn row_in<W: Word>(&self, shape: &Partition, rows: usize) -> Terms<Integral> {
        let mut block = self.block::<W>(shape, rows);
        if !self.has_q {
            let Block { shapes, data, .. } = Arc::make_mut(&mut block);
            for cell in shape.cells().iter().filter(|cell| cell.arm == 0) {
                multiply_by_binomial(data, (cell.leg as usize + 1) * shapes.len(), -1);
            }
        }
        block.terms()
    }

    /// The shape must have at most `rows` parts.
    pub(super) fn block<W: Word>(&self, shape: &Partition, rows: usize) -> Arc<Block<W>> {
        let (top, cache) = ((shape.clone(), rows.min(shape.size())), W::blocks(self.tables));
        let key = |(shape, rows): &Node| key(self.has_q.into(), shape, *rows);
        budget::reserve(self.frame(shape).len() as f64, size_of::<W>());
        let (mut known, mut missing) = (HashMap::default(), BTreeMap::new());
        let mut stack = vec![top.clone()];
        while let Some(node) = stack.pop() {
            if known.contains_key(&node) || missing.contains_key(&node) {
                continue;
            }
            if let Some(block) = cache.get(&key(&node)) {
                known.insert(node, block);
            } else {
                let below = branches(&node);
                stack.extend(below.iter().cloned());
                missing.insert(node, below);
            }
        }
        for (_, level) in &missing.into_iter().chunk_by(|((shape, _), _)| shape.size()) {
            let level = level.into_vec();
            let work =
                |(node, below): &(Node, Vec<_>)| self.frame(&node.0).len() * below.len() * node.0.size();
            let steps = level.iter().map(work).fold(0, usize::saturating_add);
            let blocks =
                parallel::map(level, steps, |(node, below)| (self.assembled(&node, &below, &known), node));
            for (block, node) in blocks {
                let weight = block.data.len() * size_of::<W>() / 32 + 2 * block.shapes.len();
                let block = cache.keep(&key(&node), block, weight);
                known.insert(node, block);
            }
        }
        known[&top].clone()
    }

    fn frame(&self, shape: &Partition) -> Frame {
        let [columns, rows] = shape.moments();
        Frame { height: if self.has_q { columns + 1 } else { 1 }, width: rows + shape.size() + 1 }
    }

    fn assembled<W: Word>(
        &self,
        (outer, rows): &Node,
        below: &[Node],
        known: &HashMap<Node, Arc<Block<W>>>,
    ) -> Block<W> {
        let (shapes, frame) = (outer.dominated(*rows), self.frame(outer));
        let mut data = frame.zeros::<W>(shapes.len());
        if outer.is_empty() {
            data[0] = W::of(&Integer::ONE);
        }
        for node in below {
            let (inner, last) = (&known[node], (outer.size() - node.0.size()) as u32);
            let usable =
                inner.shapes.iter().enumerate().filter(|(_, shape)| shape.iter().all(|&part| part >= last));
            let (sources, targets): (Vec<_>, Vec<_>) =
                usable.map(|(k, shape)| (k, position(&shapes, &shape.union(&[last])))).unzip();
            let count = sources.len();
            if count == 0 {
                continue;
            }
            let mut series = frame.zeros::<W>(count);
            let inner_rows = inner.data.chunks(inner.frame.width * inner.shapes.len());
            for (to, from) in series.chunks_mut(frame.width * count).zip(inner_rows) {
                for (to, from) in to.chunks_mut(count).zip(from.chunks(inner.shapes.len())) {
                    to.iter_mut().zip(&sources).for_each(|(to, &k)| to.clone_from(&from[k]));
                }
            }
            for (exponents, power) in strip_weight(outer, &node.0) {
                multiply_by_binomial(&mut series, frame.place(exponents).saturating_mul(count), power);
            }
            for (to, from) in data.chunks_mut(shapes.len()).zip(series.chunks(count)) {
                targets.iter().zip(from).for_each(|(&k, from)| to[k].add(from));
            }
        }
        Block { shapes, frame, data }
    }
}

/// The shapes that a strip of `size` cells leaves, if they can be filled with at most `rows` letters that each
/// occur at least as often.
pub(crate) fn inner_shapes(outer: &Partition, size: usize, rows: usize) -> Vec<Partition> {
    let (most, mut found) = (rows.min((outer.size() - size) / size), Vec::new());
    if outer.len() <= most + 1 {
        Strip::complete(size as u32).remove(outer, &mut |inner, _| {
            found.extend((inner.len() <= most).then(|| Partition(inner.to_vec())));
        });
    }
    found
}

fn branches((outer, rows): &Node) -> Vec<Node> {
    let of_size = |size| {
        let rows = (rows - 1).min(outer.size() - size);
        inner_shapes(outer, size, rows).into_iter().map(move |inner| (inner, rows))
    };
    (1..=outer.part(0) as usize).flat_map(of_size).into_vec()
}

/// ψ_{μ/ν} c_μ / c_ν, as the powers of binomials 1 − q^a t^b.
fn strip_weight(outer: &Partition, inner: &Partition) -> BTreeMap<[u32; 2], i32> {
    let (mut powers, heights) = (BTreeMap::new(), inner.conjugate());
    let mut multiply = |exponents, power| *powers.entry(exponents).or_insert(0) += power;
    for cell in outer.cells() {
        let length = inner.part(cell.row as usize);
        if cell.column >= length {
            multiply([cell.arm, cell.leg + 1], 1);
            continue;
        }
        let (arm, leg) = (length - cell.column - 1, heights[cell.column as usize] - cell.row - 1);
        // In a row of the strip but in none of its columns, ψ puts c′ for c.
        let [a, b] = if leg == cell.leg { [1, 0] } else { [0, 1] };
        multiply([cell.arm + a, cell.leg + b], 1);
        multiply([arm + a, leg + b], -1);
    }
    powers
}

#[test]
fn integers_and_words_agree() {
    let tables = &Tables::default();
    for (shape, (has_q, rows)) in
        Partition::all(6).unwrap().iter().cartesian_product([(true, 6), (false, 6), (true, 3)])
    {
        let branching = Branching { tables, has_q };
        assert!(
            shape.len() > rows
                || branching.row_in::<Integer>(shape, rows) == branching.row_in::<i64>(shape, rows)
        );
    }
}
