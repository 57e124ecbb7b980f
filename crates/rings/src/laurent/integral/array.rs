//! Convolutions of words in an array, one [window](super::window) at a time.
//!
//! Each term of the shorter factor has a row of products, at increasing positions. A row waits in the list
//! of the window where its next product falls, so a window costs nothing for the rows that miss it.

use std::ops::Range;

use super::window::{Cell, MARKS_PER_WORD, WINDOW, Window};
use crate::budget;
use crate::vectors::IntoVec;

/// Taking words in pairs pays if it leaves at most this share of the steps.
const PAIRED_SHARE: f64 = 0.7;
/// A factor with fewer words is used up before pairs are made.
const FEW_WORDS: usize = 32;
/// With more cells than this for each product, marking the cells in use beats looking at all.
const CELLS_PER_PRODUCT: f64 = 1.0;

type Words<T> = Vec<(usize, T)>;

/// Two nonempty sequences of words at increasing positions.
pub(super) enum Factors {
    Single([Words<i64>; 2]),
    /// Adding to a cell costs more than a product. So where positions come in runs, two neighbours in one
    /// factor meet two in the other, the other way round, and their products go to one cell together.
    Paired([Words<[i64; 2]>; 2]),
}

/// The time of a convolution of so many words that spans so many cells, which may be single words.
pub(super) fn cost(words: [f64; 2], cells: f64, is_narrow: bool) -> f64 {
    let (products, windows) = (words[0] * words[1], 1.0 + cells / WINDOW as f64);
    let visits = products.min(words[0].min(words[1]) * windows);
    let marked =
        0.8 * products + 0.5 * (windows.min(products) * WINDOW as f64).min(cells) / MARKS_PER_WORD as f64;
    windows + 8.0 * visits + products * if is_narrow { 0.7 } else { 1.2 } + marked.min(0.7 * cells)
}

impl Factors {
    pub(super) fn new(a: Words<i64>, b: Words<i64>) -> Self {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let runs = |f| <[(usize, i64)]>::chunk_by(f, |x, y| x.0 + 1 == y.0);
        let pairs: usize = runs(&a).map(|run| run.len().div_ceil(2)).sum();
        let steps = pairs as f64 * (b.len() + runs(&b).count()) as f64;
        if a.len() < FEW_WORDS || steps > PAIRED_SHARE * a.len() as f64 * b.len() as f64 {
            return Self::Single([a, b]);
        }
        budget::reserve(2.0 * b.len() as f64, size_of::<(usize, [i64; 2])>());
        let (mut disjoint, mut sliding) = (Vec::with_capacity(pairs), Vec::new());
        for pair in runs(&a).flat_map(|run| run.chunks(2)) {
            disjoint.push((pair[0].0, [pair[0].1, pair.get(1).map_or(0, |next| next.1)]));
        }
        for run in runs(&b) {
            let mut previous = 0;
            sliding
                .extend(run.iter().map(|&(at, word)| (at, [word, std::mem::replace(&mut previous, word)])));
            sliding.push((run[0].0 + run.len(), [0, previous]));
        }
        Self::Paired([disjoint, sliding])
    }

    /// Gives `take` the groups of `places` cells that have these numbers, unless they are zero. In all,
    /// there are `groups`.
    pub(super) fn convolve<C: Cell>(&self, numbers: Range<usize>, groups: usize, places: usize, take: Take) {
        let times = |x: &i64, y: &i64| C::product(*x, *y);
        let both = |x: &[i64; 2], y: &[i64; 2]| C::product(x[0], y[0]) + C::product(x[1], y[1]);
        let is_dense =
            |a: usize, b: usize| (groups * places) as f64 <= CELLS_PER_PRODUCT * a as f64 * b as f64;
        match self {
            Self::Single([a, b]) if is_dense(a.len(), b.len()) => {
                sweep::<_, _, true>(a, b, times, numbers, places, take)
            }
            Self::Single([a, b]) => sweep::<_, _, false>(a, b, times, numbers, places, take),
            Self::Paired([a, b]) if is_dense(a.len(), b.len()) => {
                sweep::<_, _, true>(a, b, both, numbers, places, take)
            }
            Self::Paired([a, b]) => sweep::<_, _, false>(a, b, both, numbers, places, take),
        }
    }
}

type Take<'a> = &'a mut dyn FnMut(usize, &[i128]);

/// How far a row has come, and the row after it in its list.
#[derive(Clone, Copy)]
struct Row {
    done: usize,
    next: Option<usize>,
}

fn sweep<X, C: Cell, const DENSE: bool>(
    a: &[(usize, X)],
    b: &[(usize, X)],
    times: impl Fn(&X, &X) -> C,
    numbers: Range<usize>,
    places: usize,
    take: Take,
) {
    let (first, end) = (numbers.start * places, numbers.end * places);
    let length = (WINDOW / places).clamp(1, numbers.len()) * places;
    budget::reserve(((end - first) / length) as f64, size_of::<Option<usize>>());
    let (mut window, mut lists) =
        (Window::<C, DENSE>::new(length), vec![None; (end - first).div_ceil(length)]);
    let enlist = |lists: &mut [Option<usize>], i: usize, done: usize| {
        let position = b.get(done).map(|term| a[i].0 + term.0).filter(|&position| position < end);
        Row { done, next: position.and_then(|position| lists[(position - first) / length].replace(i)) }
    };
    let start = |i: usize| if first == 0 { 0 } else { b.partition_point(|term| a[i].0 + term.0 < first) };
    let mut rows = (0..a.len()).map(|i| enlist(&mut lists, i, start(i))).into_vec();
    for number in 0..lists.len() {
        budget::spend(1);
        let mut waiting = lists[number];
        if waiting.is_none() {
            continue;
        }
        window.move_to(first + number * length);
        window.cells.truncate(end - window.start);
        budget::spend(length / if DENSE { 4 } else { 4 * MARKS_PER_WORD });
        while let Some(i) = waiting {
            let (Row { done, next }, (shift, x)) = (rows[i], &a[i]);
            let count = window.add(*shift, &b[done..], |y| times(x, y));
            budget::spend(2 + count / 4);
            (rows[i], waiting) = (enlist(&mut lists, i, done + count), next);
        }
        let origin = window.start / places;
        while let Some(index) = window.next_used() {
            let group = if places > 1 { index / places } else { index };
            C::hand_over(&mut window.cells[group * places..][..places], |cells| take(origin + group, cells));
        }
    }
}
