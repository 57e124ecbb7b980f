//! How much room a quantum product needs, and which of its terms a request can still use.

use polytower_rings::{Exponents, Laurent, budget};
use smallvec::SmallVec;

use super::graded::Graded;
use crate::FlagVariety;
use crate::family::Request;
use crate::terms::{degree, size_of_codes};
use crate::transition::word::{Word, fits_short};

/// What holds every term that is met.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// No descent is later.
    pub(super) k: usize,
    pub(super) size: usize,
    /// The greatest degree, where each `q_i` has degree 2.
    degree: i64,
}

fn greatest_degree<C>(f: &Laurent<C>) -> i64 {
    f.terms().map(|(vector, _)| degree(&vector)).max().unwrap_or(0)
}

impl Room {
    /// Only a drop moves the last descent past the variables that act, and by one position: the `j`-th
    /// such drop has at least `j` factors `q_i`.
    fn new(variables: usize, size: usize, degree: i64) -> Self {
        let further = (1_i64..).take_while(|j| j * (j + 1) <= degree).count();
        Self { k: (variables + further.max(1)).min(size), size, degree }
    }

    pub(super) fn of_product<C>(factors: [&Laurent<C>; 2], size: usize) -> Self {
        let [m, n] = factors.map(size_of_codes);
        Self::new(m.max(n) - 1, size, factors.map(greatest_degree).iter().sum())
    }

    pub(super) fn of_monomials<C>(f: &Laurent<C>) -> Self {
        Self::new(f.nb_variables(), size_of_codes(f), greatest_degree(f))
    }

    pub(super) fn fits_short(self) -> bool {
        fits_short(self.k, self.size) && self.degree < 2 * 32
    }

    pub(super) fn fits_packed(self) -> bool {
        self.k <= 16 && self.size < 255 && self.degree < 2 * 255
    }
}

pub(super) struct Bounds<'a> {
    pub(super) room: Room,
    pub(super) request: Request<'a>,
    /// The first values of the target, and the degree that it leaves to the `q_i`.
    target: Option<(Box<[u32]>, i64)>,
    /// A partial flag variety, and the greatest exponent of each `q_i` that the comparison can keep.
    partial: Option<(&'a FlagVariety, Vec<i32>)>,
}

impl<'a> Bounds<'a> {
    pub(super) fn new(room: Room, request: Request<'a>) -> Self {
        let target = request.target.map(|code| (Word::from_code(code, room.k), room.degree - degree(code)));
        let partial = request.variety.filter(|variety| !variety.is_full());
        Self { room, request, target, partial: partial.map(|variety| (variety, caps(variety, room.degree))) }
    }

    pub(super) fn prunes(&self) -> bool {
        self.target.is_some() || self.partial.is_some()
    }

    /// Whether Monk's rule can lead from this term to one that is requested.
    pub(super) fn admits<W: Word>(&self, term: &Graded<W>) -> bool {
        let k = self.room.k;
        budget::spend(k);
        self.partial.as_ref().is_none_or(|(_, caps)| (0..k).all(|i| term.degree(i) <= caps[i]))
            && self.target.as_ref().is_none_or(|(target, slack)| {
                let spent: i64 = (0..k).map(|i| i64::from(term.degree(i))).sum();
                reaches(term, target, slack.div_euclid(2) - spent)
            })
    }

    /// The code and the exponents of a term of the result, unless the request drops it.
    pub(super) fn reading<W: Word>(&self, term: &Graded<W>) -> Option<[Exponents; 2]> {
        let (code, degrees) = (term.code(self.room.k), term.degrees(self.room.k));
        match &self.partial {
            Some((variety, _)) => compared(variety, &code, degrees),
            None => Some([code, degrees]),
        }
    }
}

/// Whether `allowed` factors `q_i` may suffice to get from `w` to `target`. Among the first `i` values, the number
/// above any bound falls only in a drop that has `q_i`, and then by 1 (Postnikov, *Quantum Bruhat graph and
/// Schubert polynomials*, 2005).
fn reaches<W: Word>(w: &W, target: &[u32], mut allowed: i64) -> bool {
    let [mut own, mut wanted] = [(); 2].map(|()| SmallVec::<[u32; 16]>::new());
    target.iter().enumerate().all(|(i, &value)| {
        budget::spend(i);
        for (sorted, value) in [(&mut own, w.at(i)), (&mut wanted, value)] {
            sorted.insert(sorted.partition_point(|&other| other < value), value);
        }
        // The least shift that puts each sorted value below one of the target.
        let shift = (0..=i).fold(0, |shift, j| shift + usize::from(own[j - shift] > wanted[j]));
        allowed -= shift as i64;
        allowed >= 0
    })
}

/// The `q_j` of the variety has the degree of its two blocks, and inside a block the comparison takes the most
/// even steps from one end to the other.
fn caps(variety: &FlagVariety, degree: i64) -> Vec<i32> {
    let blocks = variety.blocks();
    let (mut caps, mut start) = (Vec::new(), 0);
    for (j, &size) in blocks.iter().enumerate() {
        let end = blocks.get(j + 1).map_or(0, |next| degree / (size + next) as i64);
        let (size, step) = (size as i64, (end - start).div_euclid(size as i64));
        caps.extend((1..=size).map(|t| (start + t * step).max(end - (size - t) * (step + 1)) as i32));
        start = end;
    }
    caps
}

/// The comparison formula of Peterson and Woodward (2005): the term on `variety` that a term on the full flag
/// variety gives, if it gives one.
fn compared(variety: &FlagVariety, code: &[i32], degrees: Exponents) -> Option<[Exponents; 2]> {
    let n = variety.size();
    let d = |i: usize| i.checked_sub(1).and_then(|i| degrees.get(i)).map_or(0, |&d| d);
    let steps: Exponents = (1..=n).map(|i| d(i) - d(i - 1)).collect();
    if !variety
        .spans()
        .all(|span| steps[span.clone()].is_sorted() && steps[span.end - 1] - steps[span.start] <= 1)
    {
        return None;
    }
    let mut values = <Box<[u32]>>::from_code(code, n);
    for span in variety.spans() {
        let lowest = steps[span.clone()].partition_point(|&step| step == steps[span.start]);
        values[span.clone()].rotate_left(lowest);
        if !values[span].is_sorted() {
            return None;
        }
    }
    Some([values.code(n), variety.spans().map(|span| d(span.end)).collect()])
}
