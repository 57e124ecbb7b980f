//! Polynomials in `t` whose coefficients are power series in `s`, and Hensel lifting of their factors.
//!
//! Products are taken at a few values of `t`, so lifting takes cubic time (Bernardin, 1998).

use itertools::izip;

use crate::budget;
use crate::modular::univariate::{
    add_multiple, coefficient, difference, evaluate, inverse_modulo, low_product, matrix_times, quotient,
    remainder, scale, transposed, trim, with_roots,
};
use crate::modular::{Dense, ImageField, PolynomialModulus, Residue, zeros};
use crate::vectors::IntoVec;

/// For each power of `s`, a polynomial in `t`.
pub(super) type Series<F> = Vec<Dense<F>>;

/// Distinct points, as many as determine a polynomial of some degree.
pub(super) struct Nodes<F: ImageField> {
    /// For each node, its powers.
    powers: Vec<Vec<F::Value>>,
    /// For each power of the variable, its coefficient in each Lagrange polynomial.
    pub(super) lagrange: Vec<Vec<F::Value>>,
}

impl<F: ImageField> Nodes<F> {
    /// The first elements of the field, for a degree below its size.
    pub(super) fn new(field: &F, degree: usize) -> Self {
        Self::through(field, &(0..=degree as u64).map(|index| field.element(index)).into_vec())
    }

    pub(super) fn through(field: &F, nodes: &[F::Value]) -> Self {
        budget::reserve(3.0 * (nodes.len() as f64).powi(2), size_of::<F::Value>());
        let vanishing = with_roots(field, nodes);
        let lagrange = nodes.iter().map(|node| {
            let others = quotient(field, &vanishing, &[field.neg(node), Residue::ONE]);
            let weight = field.inverse(&evaluate(field, &others, node));
            scale(field, others, &weight)
        });
        let lagrange = transposed(&lagrange.into_vec());
        Self { powers: nodes.iter().map(|node| field.powers(node, nodes.len())).into_vec(), lagrange }
    }
}

/// The coefficient of the highest power of `t`, which occurs at `s = 0`.
pub(super) fn leading<V: Residue>(f: &[Vec<V>]) -> Vec<V> {
    trim(f.iter().map(|row| coefficient(row, f[0].len() - 1)).into_vec())
}

/// Puts `s + by` for each outer variable `s` of an array with these sides, by repeated synthetic division.
pub(super) fn shift<F: ImageField>(
    field: &F,
    rows: &mut [Dense<F>],
    sides: &[usize],
    by: impl IntoIterator<Item = F::Value>,
) {
    let mut stride = rows.len();
    for (&side, by) in sides.iter().zip(by) {
        stride /= side;
        for block in rows.chunks_mut(stride * side) {
            for first in 0..stride {
                budget::spend(side);
                let length =
                    (0..side).rfind(|k| !block[first + k * stride].is_empty()).map_or(0, |last| last + 1);
                for k in (1..length).flat_map(|done| (done..length).rev()) {
                    let (lower, higher) = block.split_at_mut(first + k * stride);
                    add_multiple(field, &mut lower[first + (k - 1) * stride], &by, &higher[0]);
                }
            }
        }
    }
}

/// The product below `s^precision`. Its degree in `t` is less than the size of the field.
pub(super) fn product<F: ImageField>(field: &F, factors: &[&Series<F>], precision: usize) -> Series<F> {
    let degree = |f: &&Series<F>| f.iter().map(Vec::len).fold(1, usize::max) - 1;
    let nodes = Nodes::new(field, factors.iter().map(degree).sum());
    let value = |powers: &Vec<F::Value>| {
        let times = |a: Dense<F>, b: Dense<F>| low_product(field, &a, &b, precision.min(a.len() + b.len()));
        trim(factors.iter().map(|f| matrix_times(field, f, powers)).fold(vec![Residue::ONE], times))
    };
    let values = transposed(&nodes.powers.iter().map(value).into_vec());
    values.iter().map(|values| matrix_times(field, &nodes.lagrange, values)).into_vec()
}

/// The monic factors of `whole` below `s^precision`, from those at `s = 0`, unless these have a common
/// root. The nodes are for its degree in `t`.
pub(super) fn lift<F: ImageField>(
    field: &F,
    nodes: &Nodes<F>,
    whole: &[Dense<F>],
    factors: &[Dense<F>],
    precision: usize,
) -> Option<Vec<Series<F>>> {
    // An error in the product is shared out as partial fractions.
    let share = |f: &Dense<F>| inverse_modulo(field, quotient(field, &whole[0], f), f);
    let shares = factors.iter().map(share).try_into_vec()?;
    let moduli = factors.iter().map(|f| PolynomialModulus::new(field, f)).into_vec();
    let leading = leading(whole);
    budget::reserve(
        2.0 * (nodes.powers.len() * factors.len()) as f64 * precision as f64,
        size_of::<F::Value>(),
    );
    let mut at_nodes = nodes.powers.iter().map(|_| Chain::new(factors.len(), precision)).into_vec();
    let mut lifted = vec![Vec::new(); factors.len()];
    for k in 0..precision {
        let predicted = at_nodes.iter_mut().map(|chain| chain.predict(field, k, coefficient(&leading, k)));
        let predicted = matrix_times(field, &nodes.lagrange, &predicted.into_vec());
        let error = difference(field, whole.get(k).cloned().unwrap_or_default(), &predicted);
        let correction = |(f, share, modulus): (&Dense<F>, &Dense<F>, &PolynomialModulus<F>)| {
            if k == 0 { f.clone() } else { modulus.mul(&remainder(field, error.clone(), f), share) }
        };
        let corrections = izip!(factors, &shares, &moduli).map(correction).into_vec();
        if k + 1 < precision {
            for (chain, powers) in at_nodes.iter_mut().zip(&nodes.powers) {
                chain.correct(field, k, corrections.iter().map(|c| field.dot(c, powers)));
            }
        }
        lifted.iter_mut().zip(corrections).for_each(|(f, correction)| f.push(correction));
    }
    Some(lifted)
}

/// The series at one node: each factor, after the product of the leading coefficient and those before it.
struct Chain<V> {
    cells: Vec<V>,
    precision: usize,
}

impl<V: Residue> Chain<V> {
    fn new(factors: usize, precision: usize) -> Self {
        Self { cells: zeros(2 * factors * precision), precision }
    }

    fn links(&mut self) -> impl Iterator<Item = (&mut [V], &mut [V])> {
        self.cells.chunks_exact_mut(2 * self.precision).map(|link| link.split_at_mut(link.len() / 2))
    }

    /// The coefficient of `s^k` in the whole product, if the factors had none.
    fn predict(&mut self, field: &impl ImageField<Value = V>, k: usize, leading: V) -> V {
        self.links().fold(leading, |so_far, (before, factor)| {
            before[k] = so_far;
            field.dot(&factor[..k], before[1..=k].iter().rev())
        })
    }

    /// Takes in the coefficients of `s^k` in the factors.
    fn correct(&mut self, field: &impl ImageField<Value = V>, k: usize, values: impl Iterator<Item = V>) {
        self.links().zip(values).fold(V::ZERO, |change, ((before, factor), value)| {
            (before[k], factor[k]) = (field.add(&before[k], &change), value);
            let earlier = if k == 0 { &V::ZERO } else { &factor[0] };
            field.two_products([&change, earlier], [&before[0], &factor[k]])
        });
    }
}
