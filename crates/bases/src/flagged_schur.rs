//! Values of vexillary Schubert polynomials, which are flagged Schur polynomials, as determinants
//! (Wachs, 1985; Macdonald, *Notes on Schubert Polynomials*, 4.9 and 6.16).

use itertools::Itertools;
use polytower_rings::internal::{Arrange, IntoVec};
use polytower_rings::{Ring, budget, determinant};

use crate::branching::Point;

/// Below this many cells, a recursion is as quick.
const FEWEST_CELLS: i64 = 12;
/// With more variables in the point, the minors are far larger than the value.
const MOST_VARIABLES: usize = 1;

/// The rows of the shape, each with the number of `x` that it sees.
struct Flagged(Vec<(usize, usize)>);

/// Whether the permutation with this code avoids 2143 (Macdonald, 1.32).
pub(crate) fn is_vexillary(code: &[i32]) -> bool {
    budget::spend(code.len());
    // The later entries that are below the one at hand.
    let mut lower = Vec::<i32>::new();
    for (i, &entry) in code.iter().enumerate().filter(|&(_, &entry)| entry > 0) {
        lower.clear();
        for &later in &code[i + 1..] {
            let allowed = (entry - later).max(0) as usize;
            if lower.len() > allowed && lower.iter().filter(|&&e| e < later).count() > allowed {
                return false;
            }
            budget::spend(1 + lower.len());
            lower.extend((later < entry).then_some(later));
        }
    }
    true
}

impl Flagged {
    fn of_code(code: &[i32]) -> Option<Self> {
        is_vexillary(code).then_some(())?;
        let flag = |entry| code.iter().rposition(|&e| e >= entry).map_or(0, |last| last + 1);
        let entries = code.iter().filter(|&&entry| entry > 0).arranged_by(|a, b| b.cmp(a)).into_iter();
        Some(Self(entries.map(|&entry| (entry as usize, flag(entry))).into_vec()))
    }

    /// The shape of the inverse permutation: each corner is reflected in the diagonal.
    fn transposed(&self) -> Self {
        let mut columns = Vec::new();
        for (i, &(length, flag)) in self.0.iter().enumerate().rev() {
            columns.resize(length, (i + 1, flag + length - (i + 1)));
        }
        Self(columns)
    }

    fn value<R: Ring>(&self, ring: &R, x: &[R::Element], y: &[R::Element]) -> R::Element {
        let order = self.0.len();
        let row = |i: usize| {
            let (length, flag) = self.0[i];
            // The series of Π (1 + y t) / Π (1 − x t).
            budget::reserve((length + order) as f64, size_of::<R::Element>());
            let mut series: Vec<R::Element> = vec![ring.zero(); length + order - i];
            series[0] = ring.one();
            let mut multiply = |letter: &R::Element, degrees: &mut dyn Iterator<Item = usize>| {
                for d in degrees {
                    budget::spend(4);
                    let (lower, higher) = series.split_at_mut(d);
                    ring.add_product(&mut higher[0], &lower[d - 1], letter);
                }
            };
            let (degrees, nonzero) = (1..length + order - i, |letter: &&R::Element| !ring.is_zero(letter));
            y.iter()
                .take(flag + length - (i + 1))
                .filter(nonzero)
                .for_each(|y| multiply(y, &mut degrees.clone().rev()));
            x.iter().take(flag).filter(nonzero).for_each(|x| multiply(x, &mut degrees.clone()));
            let entry = |j: usize| {
                (length + j).checked_sub(i).map_or_else(|| ring.zero(), |d: usize| series[d].clone())
            };
            (0..order).map(entry).into_vec()
        };
        budget::reserve((order * order) as f64, size_of::<R::Element>());
        budget::or_refuse(determinant(ring, &(0..order).map(row).into_vec()))
    }
}

/// The double Schubert polynomial of a code at a point, if it is vexillary and a product or a determinant pays.
pub(crate) fn value<R: Ring>(ring: &R, code: &[i32], point: &Point<R::Element>) -> Option<R::Element> {
    if crate::terms::degree(code) < FEWEST_CELLS || !ring.is_zero(&point.beta) {
        return None;
    }
    if point.y.is_empty()
        && let Some(value) = crate::hook_content::value(ring, code, &point.x)
    {
        return Some(value);
    }
    let lift = ring.as_polynomials(&point.x.iter().chain(&point.y).into_vec())?;
    let ranges = lift.polynomials.iter().map(|f| f.exponent_ranges());
    let variables = ranges.flat_map(|ranges| ranges.into_iter().positions(|range| range != (0, 0)));
    let shape = Flagged::of_code(code).filter(|_| variables.unique().count() <= MOST_VARIABLES)?;
    Some(match shape.0[0].0 < shape.0.len() {
        true => shape.transposed().value(ring, &point.y, &point.x),
        false => shape.value(ring, &point.x, &point.y),
    })
}
