//! One reflection of the recursion, along one root string.
//!
//! Take the terms of a string in mirror pairs from its ends inwards, `f` on the dominant side and `f′` on the other.
//! Let `V` be the sum of `f − f′` over the earlier pairs, less this `f′`. Then `T = t s + (1 − t) π̂` puts
//! `f′ + (1 − t) V` in the place of `f`, and `f + (1 − t) V` in that of `f′`.

use polytower_rings::budget;
use polytower_rings::internal::{IntoVec, vectorized};

use super::factor::{Dividend, Factor};
use super::grid::{Frame, Grid, MAX_MAGNITUDE, Overflow, magnitude};

/// `T + (1 − t)/(1 − r)`, times a binomial that clears this denominator, and over a divisor.
#[derive(Clone, Copy)]
pub(super) struct Reflection {
    /// Those of [`Factor::binomial`], whose monomial is `r` for E and `1/r` for M. `None` leaves `T` alone.
    pub(super) exponents: Option<[i64; 2]>,
    pub(super) divisor: Option<[i64; 2]>,
}

/// Terms by the first exponent of the root, less the second.
pub(super) type RootString = Vec<(i64, Grid)>;

/// `target = Σ plus − Σ minus`.
#[inline]
fn combine<const P: usize, const M: usize>(target: &mut [i64], plus: [&[i64]; P], minus: [&[i64]; M]) {
    let length = target.len();
    vectorized(
        #[inline(always)]
        move || {
            let (plus, minus) = (plus.map(|part| &part[..length]), minus.map(|part| &part[..length]));
            for (i, entry) in target[..length].iter_mut().enumerate() {
                let sum = plus.iter().fold(0_i64, |sum, part| sum.wrapping_add(part[i]));
                *entry = minus.iter().fold(sum, |sum, part| sum.wrapping_sub(part[i]));
            }
        },
    );
}

impl Reflection {
    /// The image of a string that has terms; `None` if the divisor leaves a remainder.
    pub(super) fn along(&self, string: &RootString) -> Result<Option<RootString>, Overflow> {
        let exponents = self.exponents.unwrap_or([0, 0]);
        let mut frame = Frame::around(string.iter().map(|(_, f)| f), exponents);
        frame.columns += 1;
        // The term itself is multiplied by `1 − t`, and for M by minus the monomial too: by the shifts `own − lost`.
        let lag = frame.shift(exponents)[1] as usize;
        let [own, lost] = if exponents[1] < 0 { [lag + 1, lag] } else { [0, 1] };
        let frame_of_images = Frame { left: frame.left - exponents[1].min(0), ..frame };
        let (largest, mut largest_sum) =
            (string.iter().map(|(_, f)| u128::from(f.magnitude)).fold(0, u128::max), 0);

        let margin = lag + 1;
        let mut room = frame.zeros(5, margin);
        let mut buffers = room.chunks_exact_mut(margin + frame.len());
        let [sum, upper, lower, shared, image] = std::array::from_fn(|_| buffers.next().unwrap_or_default());
        let (shared, image) = (&mut shared[margin..], &mut image[margin..]);
        let (mut words, mut images) =
            (Vec::with_capacity(frame.len() / 2), Vec::with_capacity(string.len() + 2));

        let (divisor, mut by_reach) = (self.divisor.map(Factor::binomial), string.iter().into_vec());
        by_reach.sort_unstable_by_key(|&&(k, _)| (k.abs(), k));
        for reach in (0..=by_reach.last().map_or(0, |(k, _)| k.abs())).rev().step_by(2) {
            budget::spend(32 + frame.len());
            let f = by_reach.pop_if(|(k, _)| *k == reach);
            let mirror = if reach == 0 { f } else { by_reach.pop_if(|(k, _)| *k == -reach) };
            for (entries, term) in [(&mut *upper, f), (&mut *lower, mirror)] {
                term.inspect(|(_, f)| f.place(frame, &mut entries[margin..], <[i64]>::copy_from_slice));
            }
            sum.iter_mut().zip(&*lower).for_each(|(sum, c)| *sum = sum.wrapping_sub(*c));
            largest_sum += 2 * largest;
            if 4 * (largest_sum + largest) > MAX_MAGNITUDE {
                largest_sum = magnitude(sum).into();
            }
            let bound =
                Some(4 * (largest_sum + largest)).filter(|&bound| bound <= MAX_MAGNITUDE).ok_or(Overflow)?;
            let sums = |shift: usize| &sum[margin - shift..];
            match self.exponents {
                Some(_) => combine(shared, [sums(0), sums(lag + 1)], [sums(1), sums(lag)]),
                None => combine(shared, [sums(0)], [sums(1)]),
            }
            for (k, [f, mirror]) in [(reach, [&*upper, &*lower]), (-reach, [&*lower, &*upper])]
                .into_iter()
                .take(1 + usize::from(reach > 0))
            {
                let (f, mirror) =
                    (|shift: usize| &f[margin - shift..], |shift: usize| &mirror[margin - shift..]);
                match self.exponents {
                    Some(_) => combine(image, [shared, mirror(0), f(own)], [mirror(lag), f(lost)]),
                    None => combine(image, [shared, mirror(0)], []),
                }
                let mut quotient = Dividend::new(frame_of_images, image, bound);
                if let Some(divisor) = &divisor
                    && !quotient.divide(divisor)?
                {
                    return Ok(None);
                }
                images.extend(
                    Grid::packed(quotient.frame, quotient.entries, &mut words).map(|image| (k, image)),
                );
            }
            if reach > 1 {
                sum.iter_mut()
                    .zip(&mut *upper)
                    .for_each(|(sum, c)| *sum = sum.wrapping_add(std::mem::take(c)));
                lower.fill(0);
            }
        }
        Ok(Some(images))
    }
}
