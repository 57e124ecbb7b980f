//! The modified Macdonald polynomials in Schur functions: H̃_μ is t^n(μ) J_μ[X/(1 − t)] at 1/t.
//!
//! The plethysm is diagonal on power sums. Two symmetries (Macdonald 1995, VI.8.14 and VI.8.15) leave a quarter
//! of the table to compute: conjugating μ exchanges q and t, and conjugating λ reverses the polynomial.

use std::sync::Arc;

use polytower_rings::Integer;
use polytower_rings::internal::{IntoVec, parallel};

use super::branching::Branching;
use super::series::{Frame, Word, add_multiple, multiply_by_binomial};
use crate::classical::characters::{Characters, require_table};
use crate::partition::{factorial, log2_factorial};
use crate::tables::{Kept, Tables, key};
use crate::terms::{Terms, quotient};
use crate::{ANY_LENGTH, Integral, Partition};

/// The K_{λμ}(q, t) of one μ, for the λ that are at most their conjugates.
pub(crate) struct Kostka {
    frame: Frame,
    /// Each shape, the number of its series, and whether that is to be reversed.
    shapes: Vec<(Partition, usize, bool)>,
    series: Vec<Vec<i64>>,
}

/// Whether words hold n! times a result of `bits` bits, once the odd part of n! is divided out.
fn fits_words(n: usize, bits: f64) -> bool {
    bits + ((n - n.count_ones() as usize) as f64) < 62.5
}

/// H̃ in Schur functions.
pub(super) fn row(tables: &Tables, shape: &Partition) -> Terms<Integral> {
    require_table(shape.size());
    // The taller of the two has fewer monomials.
    let conjugate = shape.conjugate();
    let is_tall = shape.moments()[1] > conjugate.moments()[1]
        || (shape.moments() == conjugate.moments() && *shape <= conjugate);
    let kostka = kostka(tables, if is_tall { shape } else { &conjugate });
    let Frame { height, width } = kostka.frame;
    let term = |(shape, number, is_reversed): &(Partition, usize, bool)| {
        let series = &kostka.series[*number];
        let entry = |i: usize, j: usize| match is_reversed {
            false => &series[i * width + width - 1 - j],
            true => &series[(height - 1 - i) * width + j],
        };
        let c = match is_tall {
            true => kostka.frame.polynomial(entry),
            false => Frame { height: width, width: height }.polynomial(|i, j| entry(j, i)),
        };
        (shape.clone(), c)
    };
    parallel::map(kostka.shapes.iter().into_vec(), kostka.shapes.len() * height * width / 4, term)
}

fn kostka(tables: &Tables, shape: &Partition) -> Arc<Kostka> {
    let (n, key) = (shape.size(), key(0, shape, ANY_LENGTH));
    tables.kostka.get(&key).unwrap_or_else(|| {
        let (characters, [columns, rows]) = (tables.characters(n), shape.moments());
        let frame = Frame { height: columns + 1, width: rows + 1 };
        let (mut shapes, mut wanted) = (Vec::<(_, usize, _)>::new(), Vec::new());
        for (k, shape) in characters.shapes.iter().enumerate() {
            let earlier = shapes.get(characters.position(&shape.conjugate())).map(|(_, number, _)| *number);
            shapes.push((shape.clone(), earlier.unwrap_or(wanted.len()), earlier.is_some()));
            wanted.extend(earlier.is_none().then_some(k));
        }
        let plethysm = Plethysm { tables, characters: &characters, frame, binomial: [0, 1], power: -1 };
        // The coefficients are positive, and add up to a dimension.
        let series = if fits_words(n, log2_factorial(n) / 2.0) {
            plethysm.of_j::<i64>(shape, wanted)
        } else {
            let series = plethysm.of_j::<Integer>(shape, wanted);
            series.iter().map(|series| series.iter().map(i64::of).into_vec()).into_vec()
        };
        let weight = series.len() * (4 + frame.len() / 4);
        tables.kostka.keep(&key, Kostka { frame, shapes, series }, weight)
    })
}

/// The coefficients of H̃_μ in the Schur functions, times w_μ: t^(n(μ) + n) J_μ[X(1 − q)] at 1/t.
pub(super) fn dual_row(tables: &Tables, shape: &Partition) -> Arc<Terms<Integral>> {
    fn in_words<W: Word>(plethysm: &Plethysm, shape: &Partition) -> Terms<Integral> {
        let (shapes, frame) = (&plethysm.characters.shapes, plethysm.frame);
        let series = plethysm.of_j::<W>(shape, (0..shapes.len()).into_vec());
        let reversed =
            series.iter().map(|series| frame.polynomial(|i, j| &series[(i + 1) * frame.width - 1 - j]));
        shapes.iter().cloned().zip(reversed).filter(|(_, c)| !c.is_empty()).into_vec()
    }
    tables.row(Kept::DualOfModified, shape, ANY_LENGTH).unwrap_or_else(|| {
        let (n, [columns, rows]) = (shape.size(), shape.moments());
        let (characters, frame) =
            (&tables.characters(n), Frame { height: columns + n + 1, width: rows + n + 1 });
        let plethysm = Plethysm { tables, characters, frame, binomial: [1, 0], power: 1 };
        // Where |q| = |t| = 1, H̃ has norm at most √(n!), and X ↦ X(1 − q)(1 − t) at most 4^n.
        let row = match fits_words(n, log2_factorial(n) / 2.0 + 2.0 * n as f64) {
            true => in_words::<i64>(&plethysm, shape),
            false => in_words::<Integer>(&plethysm, shape),
        };
        tables.keep_row(Kept::DualOfModified, shape, ANY_LENGTH, row)
    })
}

/// The substitution of X (1 − q^a t^b)^power for X, with a frame that holds its results.
struct Plethysm<'a> {
    tables: &'a Tables,
    characters: &'a Characters,
    frame: Frame,
    binomial: [u32; 2],
    power: i32,
}

impl Plethysm<'_> {
    /// The coefficients of some Schur functions in the image of J.
    fn of_j<W: Word>(&self, shape: &Partition, wanted: Vec<usize>) -> Vec<Vec<W>> {
        let (frame, Characters { shapes, of_schur, with_monomials }) = (self.frame, self.characters);
        let block = Branching { tables: self.tables, has_q: true }.block::<W>(shape, ANY_LENGTH);
        let mut monomials = vec![None; shapes.len()];
        for (k, shape) in block.shapes.iter().enumerate() {
            let mut series = frame.zeros::<W>(1);
            for i in 0..block.frame.height {
                let places = series[i * frame.width..].iter_mut().zip(0..block.frame.width);
                places.for_each(|(c, j)| c.add(block.entry(k, i, j)));
            }
            monomials[self.characters.position(shape)] = Some(series);
        }
        let (order, steps) = (factorial(shape.size()), shapes.len() * frame.len() / W::SPEED);
        let power_sums =
            parallel::map(shapes.iter().zip(with_monomials).into_vec(), 16 * steps, |(cycles, row)| {
                let mut series = frame.zeros::<W>(1);
                for &(k, c) in row {
                    monomials[k].iter().for_each(|monomial| add_multiple(&mut series, c, monomial));
                }
                for &k in cycles.iter() {
                    multiply_by_binomial(&mut series, frame.place(self.binomial.map(|e| e * k)), self.power);
                }
                let (class, mut weighted) =
                    (W::of(&quotient(&order, &cycles.centralizer())), frame.zeros::<W>(1));
                weighted.iter_mut().zip(&series).for_each(|(a, b)| a.add_product(&class, b));
                weighted
            });
        let steps = steps * wanted.len();
        parallel::map(wanted, steps, |k| {
            let mut series = frame.zeros::<W>(1);
            of_schur[k]
                .iter()
                .for_each(|&(j, character)| add_multiple(&mut series, character, &power_sums[j]));
            W::divide_all(&mut series, &order);
            series
        })
    }
}

#[test]
fn integers_and_words_agree() {
    let (tables, shape) = (&Tables::default(), Partition::new([3, 2, 1]).unwrap());
    let (characters, frame) = (&tables.characters(6), Frame { height: 5, width: 5 });
    let plethysm = Plethysm { tables, characters, frame, binomial: [0, 1], power: -1 };
    let words = plethysm.of_j::<i64>(&shape, (0..11).collect()).concat();
    assert_eq!(
        plethysm.of_j::<Integer>(&shape, (0..11).collect()).concat(),
        words.iter().map(i64::integer).into_vec()
    );

    // An order beyond a word, times a quotient, is known only modulo 2^64.
    let order = factorial(24);
    let mut wrapped = [i64::of(&(&order * &(-123_456_789_012i64).into()))];
    i64::divide_all(&mut wrapped, &order);
    assert_eq!(wrapped, [-123_456_789_012]);
}
