//! Fills in one letter at a time, as a horizontal strip, from the bottom row up.
//!
//! The lattice condition says that rows 1 to i hold no more letters j + 1 than rows 1 to i − 1 hold letters
//! j. So a filling is known by its shape and those quotas, and fillings that agree in them are merged. While
//! a letter is being placed, the quota of the row reached is the number still to place.

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, budget};

use super::fillings::{Field, Filling, Long, Tally};
use super::{conjugate, part, size};

/// Fillings are merged once a group of rows offers about this many choices. Merging after rows that
/// offer fewer costs more than it saves.
const CHOICES_BETWEEN_MERGES: u64 = 1024;

/// The fillings of `ν/λ` with content `μ`, for all `ν` inside a shape.
pub(super) struct Frame<'a> {
    lambda: &'a [u32],
    mu: &'a [u32],
    outer: Vec<u32>,
}

struct Row {
    length: Field,
    quota: Field,
    /// The lengths that it may have once the current letter is placed.
    least: u32,
    most: u32,
}

/// One letter, placed in the rows from `top` down to a given one.
struct Strip<'a, F> {
    rows: &'a [Row],
    /// The first row that may hold the letter.
    first: usize,
    top: usize,
    /// How many of the next letter there are.
    next: u32,
    /// Whether the next letter must fill the outer shape.
    is_last: bool,
    tally: Tally<F>,
}

impl<'a> Frame<'a> {
    pub(super) fn new(lambda: &'a [u32], mu: &'a [u32], mut outer: Vec<u32>) -> Self {
        // The rule is symmetric, and the fewer the letters the fewer the fillings.
        let cost = |shape: &[u32]| size(shape).saturating_mul(shape.len() as u64);
        let (lambda, mu) = if cost(lambda) < cost(mu) { (mu, lambda) } else { (lambda, mu) };
        for (i, length) in outer.iter_mut().enumerate() {
            // Weyl's inequalities.
            let sums = (0..=i.min(mu.len())).map(|j| part(lambda, i - j).saturating_add(part(mu, j)));
            *length = sums.fold(*length, u32::min);
        }
        Self { lambda, mu, outer }
    }

    /// Gives `visit` each shape, perhaps with trailing zeros, and its number of fillings.
    pub(super) fn fill(&self, visit: &mut dyn FnMut(&[u32], Integer)) {
        let fits =
            |shape: &[u32]| shape.iter().enumerate().all(|(i, &length)| length <= part(&self.outer, i));
        if !fits(self.lambda) || !fits(self.mu) {
            return;
        }
        // A column has many letters, and its conjugate one.
        if self.mu.len() > 2 * part(self.mu, 0) as usize && self.outer[0] as usize <= 2 * self.outer.len() {
            let [lambda, mu, outer] = [self.lambda, self.mu, &self.outer].map(conjugate);
            return Frame { lambda: &lambda, mu: &mu, outer }.fill(&mut |nu, c| visit(&conjugate(nu), c));
        }
        let (fields, words) = Field::laid_out(self.outer.iter().flat_map(|&most| [most, part(self.mu, 0)]));
        let row = |((length, quota), &most)| Row { length, quota, least: 0, most };
        let rows = &mut fields.into_iter().tuples().zip(&self.outer).map(row).into_vec();
        match words {
            0 | 1 => self.fill_in::<u64>(rows, words, visit),
            2 => self.fill_in::<(u64, u64)>(rows, words, visit),
            _ => self.fill_in::<Long>(rows, words, visit),
        }
    }

    fn fill_in<F: Filling>(&self, rows: &mut [Row], words: usize, visit: &mut dyn FnMut(&[u32], Integer)) {
        let (mut start, mut tally, mut spare) = (F::zeros(words), Tally::new(), Tally::new());
        for (i, row) in rows.iter().enumerate() {
            start.set(row.length, part(self.lambda, i));
            start.set(row.quota, part(self.mu, 0));
        }
        if tighten(rows, &mut start, 0, part(self.mu, 0)) {
            tally.add(start, &Integer::ONE);
        }
        // Every row of the shape reached is short of the outer one by at most this.
        let slack = size(&self.outer).saturating_sub(size(self.lambda) + size(self.mu));
        let slack = u32::try_from(slack).unwrap_or(u32::MAX);
        for letter in 0..self.mu.len() {
            let later = self.mu.len() - 1 - letter;
            for (i, row) in rows.iter_mut().enumerate() {
                // Later letters avoid the rows down to this letter's, and each adds a horizontal strip.
                row.least = part(&self.outer, if i <= letter { i } else { i + later }).saturating_sub(slack);
            }
            let mut end = rows.len().min(self.lambda.len() + letter + 1);
            while end > letter {
                let top = self.top_of_group(letter, end);
                let next = part(self.mu, letter + 1);
                let mut strip =
                    Strip { rows, first: letter, top, next, is_last: slack == 0 && later == 1, tally: spare };
                for (filling, count) in tally.0.drain() {
                    strip.place(filling, end - 1, &count);
                }
                (spare, tally, end) = (tally, strip.tally, top);
            }
        }
        let mut shape = Vec::new();
        for (filling, count) in tally.0 {
            shape.clear();
            shape.extend(rows.iter().map(|row| filling.get(row.length)));
            visit(&shape, count);
        }
    }

    /// The first row of the group that ends before row `end`.
    fn top_of_group(&self, letter: usize, end: usize) -> usize {
        let gap = u64::from(self.outer[0]) / (2 * self.outer.len() as u64);
        let choices = 1 + gap.clamp(1, self.mu[letter].into());
        let height = CHOICES_BETWEEN_MERGES.ilog(choices).max(1) as usize;
        // The first row takes what is left, and offers no choice.
        if end <= letter + height + 1 { letter } else { end - height }
    }
}

/// Lowers the quotas to what the rows from `first` on have room for, so that more fillings agree and
/// none is a dead end. Returns whether all `count` letters fit.
#[inline]
fn tighten<F: Filling>(rows: &[Row], filling: &mut F, first: usize, count: u32) -> bool {
    budget::spend(rows.len() / 4);
    let (mut room, mut above) =
        (0_u32, first.checked_sub(1).map_or(u32::MAX, |i| filling.get(rows[i].length)));
    for row in &rows[first.min(rows.len())..] {
        let length = filling.get(row.length);
        room = filling.get(row.quota).min(count).min(room.saturating_add(above.min(row.most) - length));
        filling.set(row.quota, room);
        above = length;
    }
    room == count
}

impl<F: Filling> Strip<'_, F> {
    fn place(&mut self, filling: F, i: usize, count: &Integer) {
        let (rows, row) = (self.rows, &self.rows[i]);
        let (length, left) = (filling.get(row.length), filling.get(row.quota));
        let above = (i > self.first).then(|| &rows[i - 1]);
        let ceiling = i.checked_sub(1).map_or(row.most, |i| row.most.min(filling.get(rows[i].length)));
        let fewest = left.saturating_sub(above.map_or(0, |above| filling.get(above.quota)));
        let (fewest, mut most) = (fewest.max(row.least.saturating_sub(length)), left.min(ceiling - length));
        if rows[self.first].least > 0 {
            // The rows above have their own least lengths to reach.
            let lacking =
                rows[self.first..i].iter().map(|row| row.least.saturating_sub(filling.get(row.length)));
            let Some(spare) = left.checked_sub(lacking.fold(0, u32::saturating_add)) else { return };
            most = most.min(spare);
        }
        // The last letter takes all that is left, so its quotas are checked now and need not be kept.
        let due = self.is_last.then(|| rows[i + 1..].iter().map(|row| row.most - filling.get(row.length)));
        let due = due.map(|below| self.next.saturating_sub(below.sum()));
        most = due.map_or(most, |due| most.min(left.saturating_sub(due)));
        budget::spend(8 * (most.saturating_sub(fewest) as usize + 1));
        for placed in fewest..most + 1 {
            let mut grown = filling.clone();
            grown.set(row.length, length + placed);
            grown.set(row.quota, due.unwrap_or(self.next).min(left - placed));
            above.into_iter().for_each(|above| grown.set(above.quota, left - placed));
            if i > self.top {
                self.place(grown, i - 1, count);
            } else if i > self.first || tighten(rows, &mut grown, i + 1, self.next) {
                self.tally.add(grown, count);
            }
        }
    }
}
