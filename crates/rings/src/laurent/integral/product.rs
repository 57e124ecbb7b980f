//! The product: by transforms if it is dense and long, in its box or in a [corner](super::folding) of it, in an array if its box is not too empty, and in
//! hashed chunks otherwise. The last two cut integers into digits, and sum their products in 128 bits.

use std::ops::Range;

use super::array::{self, Factors};
use super::folding::Folding;
use super::{cost_of_product, height};
use crate::budget::{self, parallel};
use crate::integer::Digits;
use crate::laurent::chunks::Chunks;
use crate::laurent::grid::{Extent, Grid};
use crate::laurent::product::{product, product_shape};
use crate::laurent::push;
use crate::laurent::writer::Writer;
use crate::laurent::{Key, Laurent, Shape};
use crate::modular::{Plan, Sequence};
use crate::vectors::IntoVec;
use crate::{Integer, ZZ, with_key};

/// The time to hash one product, with its share of the sorting.
const HASHING: f64 = 25.0;
/// Up to this many products, hashing them takes less than a look at the box.
const FEW_PRODUCTS: f64 = 60.0;
/// The search for a cycle gets one try for so many products, within these bounds.
const PRODUCTS_FOR_A_TRY: f64 = 2e4;
const FEWEST_TRIES: usize = 32;
const MOST_TRIES: usize = 8192;
/// Integers whose products have more digits are left to the big-number library.
const MAX_PLACES: usize = 256;

/// What the time of a product depends on.
pub(super) struct Sizes {
    pub(super) terms: [f64; 2],
    /// Of the largest coefficient, and on average.
    pub(super) bits: [u64; 2],
    pub(super) mean_bits: [f64; 2],
    /// The positions from the first of the product to its last, if there is a grid.
    pub(super) span: Option<f64>,
    /// The length of a [cycle](super::folding) that would hold it, if one was found.
    pub(super) period: Option<f64>,
}

pub(super) enum Method {
    Transform(Plan),
    /// The same on a cycle.
    Folded(Plan),
    Array(Cut),
    Chunks(Cut),
    /// That of any ring.
    Plain,
}

/// Digits so short that no sum of their products passes 2^126. A factor of one digit may have a longer one.
pub(super) struct Cut {
    bits: [u32; 2],
    /// The digits in a product of two coefficients.
    places: usize,
    /// Whether the sums even fit a word.
    is_narrow: bool,
}

impl Cut {
    pub(super) fn new(Sizes { terms, bits, .. }: &Sizes) -> Self {
        let summands = (terms[0].min(terms[1]) * bits[0].min(bits[1]).div_ceil(32).max(1) as f64) as u64;
        let room = 125_u32.saturating_sub(summands.max(1).ilog2());
        let (short, most) = (bits[0].min(bits[1]), Digits::MAX_BITS);
        let widths = match (short <= u64::from(most), bits[0] <= bits[1]) {
            (true, true) => [most, most.min(room - short as u32)],
            (true, false) => [most.min(room - short as u32), most],
            (false, _) => [room / 2; 2],
        };
        let digits = |i: usize| bits[i].div_ceil(widths[i].into()).max(1) as usize;
        Self {
            bits: widths,
            places: digits(0) + digits(1) - 1,
            is_narrow: bits[0] + bits[1] + 63 <= u64::from(room),
        }
    }
}

impl Sizes {
    /// The quickest method and its time, apart from that of writing the terms.
    pub(super) fn method(&self) -> (Method, f64) {
        let (products, cut) = (self.terms[0] * self.terms[1], || Cut::new(self));
        let mut best = (Method::Plain, products * (HASHING + 4.0 + cost_of_product(self.mean_bits)));
        let mut consider = |method, cost: f64| {
            if cost < best.1 {
                best = (method, cost);
            }
        };
        let Cut { bits, places, is_narrow } = cut();
        if places <= MAX_PLACES {
            let digits = |i: usize| (self.mean_bits[i] / f64::from(bits[i])).ceil().max(1.0);
            let per_product = HASHING + digits(0) * digits(1) + places as f64;
            consider(Method::Chunks(cut()), products * per_product);
            if let Some(span) = self.span {
                let words = [0, 1].map(|i| self.terms[i] * digits(i));
                consider(Method::Array(cut()), array::cost(words, span * places as f64, is_narrow));
            }
        }
        let folded = self.period.map(|period| Plan::cyclic(self.terms, self.bits, period));
        let unfolded = self.span.map(|span| Plan::new(self.terms, self.bits, span));
        for (plan, method) in [(unfolded, Method::Transform as fn(_) -> _), (folded, Method::Folded)] {
            if let Some(plan) = plan.filter(|plan| plan.cost < best.1 && budget::has_room(2.0 * plan.memory))
            {
                best.1 = plan.cost;
                best.0 = method(plan);
            }
        }
        best
    }
}

/// The product over Z, or its least residues if the modulus is not 0.
pub(crate) fn integer_product(
    a: &Laurent<Integer>,
    b: &Laurent<Integer>,
    modulus: &Integer,
) -> Laurent<Integer> {
    product_by(a, b, modulus, &Sizes::method)
}

pub(super) fn product_by(
    a: &Laurent<Integer>,
    b: &Laurent<Integer>,
    modulus: &Integer,
    choose: &dyn Fn(&Sizes) -> (Method, f64),
) -> Laurent<Integer> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Laurent::zero();
    }
    let (shape, values) = (product_shape(a, b), [a, b].map(|f| f.coefficients().into_vec()));
    let terms = [a.len() as f64, b.len() as f64];
    let bits = [0, 1].map(|i| height(&values[i]));
    let is_small = terms[0] * terms[1] * (1 + bits[0].min(bits[1]) / 1024) as f64 <= FEW_PRODUCTS;
    let placing = if is_small { None } else { Placing::new([a, b], shape) };
    let mean_bits = [0, 1].map(|i| values[i].iter().map(|c| c.bits()).sum::<u64>() as f64 / terms[i]);
    let span = placing.as_ref().map(|placing| placing.span().len() as f64);
    let folding = placing.as_ref().and_then(|placing| placing.folding(terms[0] * terms[1]));
    let period = folding.as_ref().map(|folding| folding.period as f64);
    let (method, cost) = choose(&Sizes { terms, bits, mean_bits, span, period });
    let job = Job { values: [&values[0], &values[1]], shape, modulus, steps: (cost / 8.0) as usize };
    match (method, &placing, &folding) {
        (Method::Transform(plan), Some(placing), _) => job.by_transform(&plan, placing),
        (Method::Folded(plan), Some(placing), Some(folding)) => job.on_a_cycle(&plan, placing, folding),
        (Method::Array(cut), Some(placing), _) => job.in_array(&cut, placing),
        (Method::Chunks(cut), ..) => {
            let (a, b) = (a.in_layout_of(shape), b.in_layout_of(shape));
            with_key!(shape.layout(), K => job.in_chunks(&cut, &Chunks::new(K::terms(&a), K::terms(&b), shape)))
        }
        _ if modulus.is_zero() => product(&ZZ, a, b),
        _ => product(&ZZ, a, b).map(&ZZ, |c| c.modulo(modulus)),
    }
}

/// The factors in the grid of their product.
pub(super) struct Placing {
    pub(super) extent: Extent,
    pub(super) grid: Grid,
    positions: [Vec<usize>; 2],
}

impl Placing {
    pub(super) fn new(factors: [&Laurent<Integer>; 2], shape: Shape) -> Option<Self> {
        let variables = factors[0].shape.union(factors[1].shape).union(shape).variables as usize;
        let extents = factors.map(|f| Extent::of(f, variables));
        let extent = extents[0].plus(1, &extents[1]);
        let grid = Grid::new(&extent)?;
        Some(Self { positions: [0, 1].map(|i| grid.positions(factors[i], &extents[i])), extent, grid })
    }

    /// In fewer than three variables a corner is half of its box.
    fn folding(&self, products: f64) -> Option<Folding<'_>> {
        let (tries, longest) =
            ((products / PRODUCTS_FOR_A_TRY) as usize, self.span().len().min(products as usize / 16));
        (self.grid.dimension() >= 3 && tries >= FEWEST_TRIES)
            .then(|| Folding::find(&self.grid, &self.extent, longest, tries.min(MOST_TRIES)))?
    }

    fn span(&self) -> Range<usize> {
        let [a, b] = &self.positions;
        a[0] + b[0]..a[a.len() - 1] + b[b.len() - 1] + 1
    }
}

pub(super) struct Job<'a> {
    pub(super) values: [&'a [&'a Integer]; 2],
    pub(super) shape: Shape,
    pub(super) modulus: &'a Integer,
    pub(super) steps: usize,
}

impl Job<'_> {
    #[inline(always)]
    fn coefficient(&self, columns: &[i128], bits: u32) -> Integer {
        if self.modulus.is_zero() {
            Integer::from_columns(columns, bits)
        } else {
            self.residue(columns, bits)
        }
    }

    fn residue(&self, columns: &[i128], bits: u32) -> Integer {
        let Some(p) = self.modulus.to_i64() else {
            return Integer::from_columns(columns, bits).modulo(self.modulus);
        };
        let append = |high: i128, column: &i128| ((high << bits) + column).rem_euclid(p.into());
        columns.iter().rev().fold(0, append).into()
    }

    /// Cuts a range into stretches for the threads, and joins their terms.
    fn in_stretches(
        &self,
        all: Range<usize>,
        part: &(dyn Fn(Range<usize>) -> Laurent<Integer> + Sync),
    ) -> Laurent<Integer> {
        let threads = parallel::threads_for(self.steps);
        if threads == 1 {
            return part(all);
        }
        let (length, end) = (all.len().div_ceil(8 * threads), all.end);
        let stretches = all.step_by(length).map(|start| start..end.min(start + length));
        Laurent::concatenated(parallel::map(stretches.into_vec(), self.steps, part))
    }

    fn by_transform(&self, plan: &Plan, placing: &Placing) -> Laurent<Integer> {
        let mut writer = Writer::new(&placing.grid, &placing.extent, self.shape);
        let factors = [0, 1].map(|i| Sequence { positions: &placing.positions[i], values: self.values[i] });
        plan.run(factors, &mut |position, columns| {
            writer.push(position, self.coefficient(columns, Plan::BITS))
        });
        writer.finish()
    }

    pub(super) fn on_a_cycle(&self, plan: &Plan, placing: &Placing, folding: &Folding) -> Laurent<Integer> {
        let places =
            [0, 1].map(|i| placing.positions[i].iter().map(|&position| folding.cell(position)).into_vec());
        let factors = [0, 1].map(|i| Sequence { positions: &places[i], values: self.values[i] });
        let positions = folding.positions();
        let cells = positions.iter().map(|&position| folding.cell(position)).into_vec();
        let mut writer = Writer::new(&placing.grid, &placing.extent, self.shape);
        plan.run_on_cycle(factors, folding.period, &cells, &mut |number, columns| {
            writer.push(positions[number], self.coefficient(columns, Plan::BITS))
        });
        writer.finish()
    }

    fn in_array(&self, cut: &Cut, placing: &Placing) -> Laurent<Integer> {
        let [a, b] = [0, 1].map(|i| {
            let digits = Digits::new(self.values[i], cut.bits[i]);
            let mut words = crate::laurent::with_capacity(digits.all().len());
            for (position, digits) in placing.positions[i].iter().zip(digits.iter()) {
                words.extend((position * cut.places..).zip(digits.iter().copied()));
            }
            words
        });
        let (factors, span, bits) = (Factors::new(a, b), placing.span(), cut.bits[0].min(cut.bits[1]));
        self.in_stretches(span.clone(), &|stretch| {
            let mut writer = Writer::new(&placing.grid, &placing.extent, self.shape);
            let mut take =
                |position, columns: &[i128]| writer.push(position, self.coefficient(columns, bits));
            let convolve = if cut.is_narrow { Factors::convolve::<i64> } else { Factors::convolve::<i128> };
            convolve(&factors, stretch, span.len(), cut.places, &mut take);
            writer.finish()
        })
    }

    fn in_chunks<K: Key>(&self, cut: &Cut, chunks: &Chunks<K>) -> Laurent<Integer> {
        let [a, b] = [0, 1].map(|i| Digits::new(self.values[i], cut.bits[i]));
        let (places, bits) = (cut.places, cut.bits[0].min(cut.bits[1]));
        let times = |x: i64, y: i64| i128::from(x) * i128::from(y);
        self.in_stretches(0..chunks.len(), &|stretch| {
            let (mut terms, mut cells) = (Vec::new(), Vec::new());
            chunks.each(stretch, &mut |chunk, monomials| {
                budget::reserve((monomials.len() * places) as f64, size_of::<i128>());
                cells.clear();
                cells.resize(monomials.len() * places, 0);
                if places == 1 {
                    let (a, b) = (a.all(), b.all());
                    chunk.products(|slot, i, j| cells[slot] += times(a[i], b[j]));
                } else {
                    chunk.products(|slot, i, j| {
                        let (x, y) = (a.of(i), b.of(j));
                        budget::spend(x.len() * y.len() / 4);
                        for (&x, start) in x.iter().zip(slot * places..) {
                            cells[start..].iter_mut().zip(y).for_each(|(cell, &y)| *cell += times(x, y));
                        }
                    });
                }
                for (key, slot) in monomials.drain(..) {
                    let c = self.coefficient(&cells[slot as usize * places..][..places], bits);
                    if !c.is_zero() {
                        push(&mut terms, (key, c));
                    }
                }
            });
            K::polynomial(self.shape, terms)
        })
    }
}
