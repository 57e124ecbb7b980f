//! An operator that is diagonal on the H̃ of one degree, at given values of q and t, with no table of H̃.
//!
//! With τ = 1/t, the H̃_μ[X(1 − τ)] are multiples of the P_μ(q, τ). The branching rule is a network that turns
//! coefficients of the P_μ into coefficients of monomials. By Cauchy's identity the same network, run backwards,
//! turns the ⟨f[X(1 − q)], m_λ⟩ into the coefficients of the Q_μ in f[X(1 − τ)].

use std::collections::BTreeMap;
use std::sync::Arc;

use polytower_rings::budget;
use polytower_rings::internal::{HashMap, IntoVec};

use super::lanes::{Lanes, Prime, WIDTH};
use crate::classical::characters::{Characters, Sparse, transposed};
use crate::families::inner_shapes;
use crate::partition::Cell;
use crate::{ANY_LENGTH, Partition};

type Pairs = Vec<[u32; 2]>;

/// Products of the b(arm, leg) = (1 − q^arm τ^(leg+1)) / (1 − q^(arm+1) τ^leg) and of their inverses. Each is
/// computed once. The first are the factors themselves, by [`Self::factor`], and then comes 1.
struct Products {
    n: u32,
    steps: Pairs,
    known: HashMap<[u32; 2], u32>,
}

impl Products {
    fn factor(&self, arm: u32, leg: u32, is_inverse: bool) -> u32 {
        2 * (arm * self.n + leg) + u32::from(is_inverse)
    }

    fn one(&self) -> u32 {
        2 * self.n * self.n
    }

    fn times(&mut self, a: u32, b: u32) -> u32 {
        if a == self.one() {
            return b;
        }
        let next = self.one() + 1 + self.steps.len() as u32;
        *self.known.entry([a, b]).or_insert_with(|| {
            self.steps.push([a, b]);
            next
        })
    }

    /// ψ: b_ν/b_μ over the cells in a row of the strip but in none of its columns.
    fn of_strip(&mut self, outer: &Partition, cells: &[Cell], inner: &Partition) -> u32 {
        let mut product = self.one();
        for cell in cells.iter().rev() {
            let (row, foot) = (cell.row as usize, (cell.row + cell.leg) as usize);
            if inner.part(row) < outer[row] && cell.column < inner.part(foot) {
                let arm = inner[row] - cell.column - 1;
                let ratio =
                    self.times(self.factor(arm, cell.leg, false), self.factor(cell.arm, cell.leg, true));
                product = self.times(product, ratio);
            }
        }
        product
    }
}

/// What depends on the degree alone.
pub(super) struct Plan {
    pub(super) characters: Arc<Characters>,
    products: Products,
    /// Q_μ / P_μ, among the products.
    norms: Vec<u32>,
    /// The edges into each node and out of it, as a weight and the other node. The first nodes are the μ, and
    /// edges lead to later ones.
    incoming: Vec<Pairs>,
    outgoing: Vec<Pairs>,
    /// The node of each monomial.
    ends: Vec<usize>,
}

impl Plan {
    pub(super) fn new(n: usize, characters: Arc<Characters>) -> Self {
        let mut products = Products { n: n as u32, steps: Vec::new(), known: HashMap::default() };
        let norm = |shape: &Partition| {
            let cells = shape.cells().into_iter().rev();
            cells.fold(products.one(), |norm, cell| {
                products.times(norm, products.factor(cell.arm, cell.leg, false))
            })
        };
        let norms = characters.shapes.iter().map(norm).into_vec();
        let count = characters.shapes.len();
        let (mut incoming, mut outgoing, mut ends) =
            (vec![Vec::new(); count], vec![Vec::new(); count], vec![0; count]);
        let mut strips = HashMap::<_, Vec<_>>::default();
        // The sizes of the strips that have been taken, in increasing order, and the nodes of the shapes left.
        let mut stack =
            vec![(Partition::default(), characters.shapes.iter().cloned().zip(0u32..).into_vec())];
        while let Some((taken, nodes)) = stack.pop() {
            let left = n - taken.size();
            if left == 0 {
                ends[characters.position(&taken)] = nodes[0].1 as usize;
            }
            for size in taken.part(0).max(1) as usize..=left {
                let mut next = BTreeMap::<_, Pairs>::new();
                for (outer, from) in nodes.iter().filter(|_| size == left || 2 * size <= left) {
                    let weighted = strips.entry((outer.clone(), size)).or_insert_with(|| {
                        let (cells, shapes) = (outer.cells(), inner_shapes(outer, size, ANY_LENGTH));
                        shapes
                            .into_iter()
                            .map(|inner| (products.of_strip(outer, &cells, &inner), inner))
                            .into_vec()
                    });
                    budget::spend(16 * (1 + weighted.len()));
                    weighted.iter().for_each(|(weight, inner)| {
                        next.entry(inner.clone()).or_default().push([*weight, *from])
                    });
                }
                let node = |(inner, edges): (Partition, Pairs)| {
                    let to = incoming.len() as u32;
                    edges.iter().for_each(|&[weight, from]| outgoing[from as usize].push([weight, to]));
                    incoming.push(edges);
                    outgoing.push(Vec::new());
                    (inner, to)
                };
                if !next.is_empty() {
                    stack.push((taken.union(&[size as u32]), next.into_iter().map(node).into_vec()));
                }
            }
        }
        Self { characters, products, norms, incoming, outgoing, ends }
    }

    /// About how many products one application takes.
    pub(super) fn cost(&self) -> usize {
        self.products.steps.len() + 8 * self.incoming.len() + 2 * self.characters.weight()
    }

    pub(super) fn modulo(&self, prime: Prime) -> Reduced<'_> {
        let reduced = |rows: &[Sparse]| -> Vec<Pairs> {
            let entries = |row: &Sparse| {
                budget::spend(row.len());
                row.iter().map(|&(j, c)| [prime.of_word(c), j as u32]).into_vec()
            };
            rows.iter().map(entries).into_vec()
        };
        let Characters { shapes, of_schur, with_monomials } = &*self.characters;
        let inverse =
            |cycles: &Partition| prime.reciprocal(prime.of_integer(&cycles.centralizer())).unwrap_or(0);
        Reduced {
            plan: self,
            prime,
            characters: reduced(of_schur),
            from_monomials: reduced(with_monomials),
            against_monomials: reduced(&transposed(with_monomials)),
            inverse_centralizers: shapes.iter().map(inverse).into_vec(),
        }
    }
}

/// A plan modulo one prime. Functions are given by their coefficients of the power sums.
pub(super) struct Reduced<'a> {
    plan: &'a Plan,
    prime: Prime,
    characters: Vec<Pairs>,
    from_monomials: Vec<Pairs>,
    against_monomials: Vec<Pairs>,
    inverse_centralizers: Vec<u32>,
}

impl Reduced<'_> {
    /// The same constants in every lane.
    pub(super) fn of_schur(&self, vector: &[(Partition, polytower_rings::Integer)]) -> Vec<Lanes> {
        let (prime, mut sums) = (self.prime, vec![0; self.inverse_centralizers.len()]);
        for (shape, c) in vector {
            let (negated, row) =
                (prime.of_integer(&-c), &self.characters[self.plan.characters.position(shape)]);
            budget::spend(row.len());
            for &[character, j] in row {
                sums[j as usize] = prime.minus(sums[j as usize], prime.times(negated, character));
            }
        }
        sums.iter()
            .zip(&self.inverse_centralizers)
            .map(|(&sum, &inverse)| [prime.times(sum, inverse); WIDTH])
            .into_vec()
    }

    pub(super) fn to_schur(&self, f: &[Lanes]) -> Vec<Lanes> {
        self.characters.iter().map(|row| self.prime.combine(row, f)).into_vec()
    }

    /// Multiplies the H̃ by these eigenvalues, in each of the functions. `None` at a pole.
    pub(super) fn apply(
        &self,
        [q, tau]: [&Lanes; 2],
        eigenvalues: &[Lanes],
        functions: &mut [Vec<Lanes>],
    ) -> Option<()> {
        let (prime, plan, one) = (self.prime, self.plan, [self.prime.one; WIDTH]);
        let n = plan.products.n as usize;
        let (q, tau) = (prime.powers(q, n), prime.powers(tau, n));
        let place = |a: usize, b: usize| a * (n + 1) + b;
        let mut binomials = vec![one; (n + 1) * (n + 1)];
        for (a, b) in (0..=n).flat_map(|a| (0..=n - a).map(move |b| (a, b))).skip(1) {
            binomials[place(a, b)] = prime.sub(&one, &prime.mul(&q[a], &tau[b]));
        }
        let inverses = prime.inverses(&binomials)?;
        let mut products = vec![one; 2 * n * n + 1];
        for (arm, leg) in (0..n).flat_map(|arm| (0..n - arm).map(move |leg| (arm, leg))) {
            let [above, below] = [place(arm, leg + 1), place(arm + 1, leg)];
            products[2 * (arm * n + leg)] = prime.mul(&binomials[above], &inverses[below]);
            products[2 * (arm * n + leg) + 1] = prime.mul(&binomials[below], &inverses[above]);
        }
        budget::spend(plan.products.steps.len());
        products.reserve(plan.products.steps.len());
        for &[a, b] in &plan.products.steps {
            products.push(prime.mul(&products[a as usize], &products[b as usize]));
        }

        let over_parts = |cycles: &Partition, start, factor: &dyn Fn(usize) -> Lanes| {
            cycles.iter().fold(start, |product, &k| prime.mul(&product, &factor(k as usize)))
        };
        let shapes = &plan.characters.shapes;
        let entering =
            shapes.iter().map(|cycles| over_parts(cycles, one, &|k| binomials[place(k, 0)])).into_vec();
        let leaving = shapes.iter().zip(&self.inverse_centralizers);
        let leaving =
            leaving.map(|(cycles, &c)| over_parts(cycles, [c; WIDTH], &|k| inverses[place(0, k)])).into_vec();
        let mut nodes = vec![[0; WIDTH]; plan.incoming.len()];
        for f in functions {
            f.iter_mut().zip(&entering).for_each(|(c, factor)| *c = prime.mul(c, factor));
            plan.ends
                .iter()
                .zip(&self.against_monomials)
                .for_each(|(&end, row)| nodes[end] = prime.combine(row, f));
            for (node, edges) in plan.outgoing.iter().enumerate().rev().filter(|(_, edges)| !edges.is_empty())
            {
                nodes[node] = prime.dot(edges, &products, &nodes);
            }
            for ((node, &norm), eigenvalue) in nodes.iter_mut().zip(&plan.norms).zip(eigenvalues) {
                *node = prime.mul(&prime.mul(node, &products[norm as usize]), eigenvalue);
            }
            for (node, edges) in plan.incoming.iter().enumerate().skip(shapes.len()) {
                nodes[node] = prime.dot(edges, &products, &nodes);
            }
            let monomials = plan.ends.iter().map(|&end| nodes[end]).into_vec();
            for ((c, row), factor) in f.iter_mut().zip(&self.from_monomials).zip(&leaving) {
                *c = prime.mul(&prime.combine(row, &monomials), factor);
            }
        }
        Some(())
    }
}
