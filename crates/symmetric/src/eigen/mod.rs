//! ∇, Δ and Θ on integer sums of Schur functions. Their results are polynomials, symmetric in q and t, which are
//! evaluated modulo primes and interpolated. Bounds on degrees and on coefficients prove them.
//!
//! Let E_μ be the projection on H̃_μ. Its entries ⟨s_λ, H̃_μ⟩_* K̃_{κμ} / w_μ stay finite as q tends to 0 or to
//! infinity, so the exponents of a result lie within those of the eigenvalues. Where |q| = ρ < 1 and |t| = 1/ρ,
//! the norm of E_μ for Hall's product is at most n! (1 + ρ)^(2n) / Π (1 − ρ^hook)², and by Cauchy's estimate no
//! coefficient of q^i t^j with i ≤ j is larger than the greatest value there.

mod interpolation;
mod lanes;
mod plan;

use interpolation::Unknowns;
use itertools::Itertools;
use lanes::{Lanes, Prime, WIDTH};
use plan::Plan;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Result, budget};

use crate::classical::characters::require_table;
use crate::partition::log2_factorial;
use crate::tables::Tables;
use crate::terms::{Terms, Vector, degree};
use crate::{Integral, Partition};

/// The least of the bounds that `bits` gives for some values of ρ.
fn least_bits(bits: impl Fn(f64) -> f64) -> f64 {
    (1..32).map(|k| bits(1.0 - 0.8f64.powi(k))).fold(f64::INFINITY, f64::min) + 1.0
}

/// The logarithm of a bound on a sum, from those on its terms.
fn bits_of_sum(bits: impl ExactSizeIterator<Item = f64>) -> f64 {
    (bits.len() as f64).log2() + bits.fold(f64::NEG_INFINITY, f64::max)
}

fn bits_of_vector(vector: &[(Partition, Integer)]) -> f64 {
    bits_of_sum(vector.iter().map(|(_, c)| c.bits() as f64))
}

/// For the norm of E_μ.
fn bits_of_projection(shape: &Partition, rho: f64) -> f64 {
    let cells = shape
        .cells()
        .into_iter()
        .map(|cell| (1.0 + rho) / (1.0 - rho.powi((cell.arm + cell.leg + 1) as i32)));
    log2_factorial(shape.size()) + 2.0 * cells.map(f64::log2).sum::<f64>()
}

fn exponents(v: &[i32]) -> [i32; 2] {
    [0, 1].map(|i| v.get(i).copied().unwrap_or(0))
}

/// The images of vectors of one positive degree, when each H̃_μ is multiplied by a Laurent polynomial. That of
/// the conjugate shape must be the same with q and t exchanged.
pub(crate) fn diagonal(
    tables: &Tables,
    vectors: &[Vector],
    eigenvalue: &dyn Fn(&Partition) -> Result<Integral>,
) -> Result<Vec<Terms<Integral>>> {
    let n = degree(&vectors[0]);
    let characters = tables.characters(n);
    let eigenvalues = characters.shapes.iter().map(eigenvalue).try_into_vec()?;
    let terms = eigenvalues.iter().map(|f| f.terms().map(|(v, c)| (exponents(&v), c)).into_vec()).into_vec();
    let Some((low, high)) = terms.iter().flatten().map(|([e, _], _)| *e).minmax().into_option() else {
        return Ok(vec![Vec::new(); vectors.len()]);
    };
    let bits = least_bits(|rho| {
        let of_shape = |(shape, terms): (_, &Vec<([i32; 2], &Integer)>)| {
            budget::spend(terms.len());
            let sizes = terms
                .iter()
                .map(|([a, b], c)| c.bits() as f64 + (f64::from(*a) - f64::from(*b)) * rho.log2());
            bits_of_projection(shape, rho) + bits_of_sum(sizes)
        };
        bits_of_sum(characters.shapes.iter().zip(&terms).map(of_shape))
    });
    let (plan, degree) = (Plan::new(n, characters), high.abs_diff(low) as usize);
    let unknowns = Unknowns {
        count: vectors.len() * terms.len(),
        degree,
        bits: bits + vectors.iter().map(|vector| bits_of_vector(vector)).fold(0.0, f64::max),
        steps: vectors.len() * plan.cost(),
    };
    let values = unknowns.solve(&|prime| {
        let reduced = plan.modulo(prime);
        let functions = vectors.iter().map(|vector| reduced.of_schur(vector)).into_vec();
        let eigenvalues = terms.iter().map(|terms| Rows::new(prime, terms, low)).into_vec();
        Box::new(move |[q, t]| {
            let powers = [q, t].map(|x| prime.powers(x, degree));
            let eigenvalues = eigenvalues.iter().map(|rows| rows.value(prime, &powers)).into_vec();
            let mut functions = functions.clone();
            reduced.apply([q, &prime.inverses(&[*t])?[0]], &eigenvalues, &mut functions)?;
            Some(functions.iter().flat_map(|f| reduced.to_schur(f)).into_vec())
        })
    })?;
    Ok(split(&plan, values.into_iter().map(|c| c.shifted(&[low, low]))))
}

/// A polynomial modulo a prime, as one row of terms in t for each power of q.
struct Rows {
    rows: Vec<Vec<[u32; 2]>>,
    /// The number of each row, and its exponent.
    powers: Vec<[u32; 2]>,
}

impl Rows {
    /// Divides it by (qt)^low.
    fn new(prime: Prime, terms: &[([i32; 2], &Integer)], low: i32) -> Self {
        let row = |(terms, number): (&[([i32; 2], &Integer)], u32)| {
            let row = terms.iter().map(|([_, e], c)| [prime.of_integer(c), e.abs_diff(low)]).into_vec();
            (row, [number, terms[0].0[0].abs_diff(low)])
        };
        let (rows, powers) = terms.chunk_by(|a, b| a.0[0] == b.0[0]).zip(0..).map(row).unzip();
        Self { rows, powers }
    }

    fn value(&self, prime: Prime, [q, t]: &[Vec<Lanes>; 2]) -> Lanes {
        prime.dot(&self.powers, &self.rows.iter().map(|row| prime.combine(row, t)).into_vec(), q)
    }
}

fn split(plan: &Plan, values: impl Iterator<Item = Integral>) -> Vec<Terms<Integral>> {
    let shapes = &plan.characters.shapes;
    let terms =
        |chunk| shapes.iter().cloned().zip(chunk).filter(|(_, c): &(_, Integral)| !c.is_empty()).into_vec();
    values.chunks(shapes.len()).into_iter().map(terms).into_vec()
}

/// Θ_g of vectors of one positive degree, for g of one positive degree in Schur functions.
///
/// It is the sum of (Π_μ/Π_ν) E_μ g[X/M] E_ν over the ν inside μ, which gives the bounds. That it has no
/// denominators follows from D'Adderio and Romero's relations (2023) between Θ and Macdonald's operators D_k.
pub(crate) fn theta(
    tables: &Tables,
    vectors: &[Vector],
    g: &[(Partition, Integer)],
) -> Result<Vec<Terms<Integral>>> {
    let (n, k) = (degree(&vectors[0]), degree(g));
    require_table(n + k);
    let plans = [k, n, n + k].map(|n| Plan::new(n, tables.characters(n)));
    let [factors, below, above] = plans.each_ref().map(|plan| &plan.characters.shapes);
    let degree = n * k + k * (k - 1) / 2;
    let bits = least_bits(|rho| {
        let projections =
            |shapes: &[Partition]| bits_of_sum(shapes.iter().map(|shape| bits_of_projection(shape, rho)));
        // A product with p_j has norm at most √(n + k).
        let for_each_cell = 2.0 * ((n + k) as f64).sqrt() / (1.0 - rho).powi(2);
        projections(below) + projections(above) + k as f64 * for_each_cell.log2() - degree as f64 * rho.log2()
    });
    let mut products = vec![Vec::new(); above.len()];
    for ((a, i), (b, j)) in factors.iter().zip(0..).cartesian_product(below.iter().zip(0..)) {
        products[plans[2].characters.position(&a.union(b))].push([i, j]);
    }
    let unknowns = Unknowns {
        count: vectors.len() * above.len(),
        degree,
        bits: bits
            + bits_of_vector(g)
            + vectors.iter().map(|vector| bits_of_vector(vector)).fold(0.0, f64::max),
        steps: vectors.len() * (plans[1].cost() + plans[2].cost()),
    };
    let values = unknowns.solve(&|prime| {
        let [of_g, first, second] = plans.each_ref().map(|plan| plan.modulo(prime));
        let (g, functions) =
            (of_g.of_schur(g), vectors.iter().map(|vector| first.of_schur(vector)).into_vec());
        let (products, one) = (&products, [prime.one; WIDTH]);
        Box::new(move |[q, t]| {
            let (tau, [qs, ts]) = (prime.inverses(&[*t])?[0], [q, t].map(|x| prime.powers(x, n + k)));
            let binomial = |a: usize, b: usize| prime.sub(&one, &prime.mul(&qs[a], &ts[b]));
            let pi = |shape: &Partition| {
                let cells =
                    shape.iter().enumerate().flat_map(|(i, &part)| (0..part as usize).map(move |j| (j, i)));
                cells.skip(1).fold(one, |product, (a, b)| prime.mul(&product, &binomial(a, b)))
            };
            let m = |cycles: &Partition| {
                let binomials =
                    cycles.iter().flat_map(|&j| [binomial(j as usize, 0), binomial(0, j as usize)]);
                binomials.fold(one, |product, binomial| prime.mul(&product, &binomial))
            };
            let over_m = prime.inverses(&factors.iter().map(m).into_vec())?;
            let g = g.iter().zip(&over_m).map(|(c, inverse)| prime.mul(c, inverse)).into_vec();
            let mut functions = functions.clone();
            first.apply([q, &tau], &prime.inverses(&below.iter().map(pi).into_vec())?, &mut functions)?;
            for f in &mut functions {
                *f = products.iter().map(|pairs| prime.dot(pairs, &g, f)).into_vec();
            }
            second.apply([q, &tau], &above.iter().map(pi).into_vec(), &mut functions)?;
            Some(functions.iter().flat_map(|f| second.to_schur(f)).into_vec())
        })
    })?;
    Ok(split(&plans[2], values.into_iter()))
}
