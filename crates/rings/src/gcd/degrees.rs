//! Upper bounds on the degrees of a gcd, from one image in each variable.

use crate::modular::univariate::{scaled_gcd, sparse_remainder};
use crate::modular::{ImageField, Random, Table};
use crate::vectors::IntoVec;

/// Past this, an image is not worth its cost unless the polynomial has as many terms.
const LONG_IMAGE: usize = 1 << 12;

/// For each variable, a degree that the gcd does not exceed, and nearly always has.
pub(super) fn bounds(field: &impl ImageField, inputs: [&Table; 2], random: &mut Random) -> Vec<u32> {
    let point = field.random_point(inputs[0].variables(), random);
    let values = inputs.map(|table| table.terms_at(field, &point));
    let bound = |variable: usize| {
        let degrees = inputs.map(|table| table.degrees[variable] as usize);
        let (low, high) = if degrees[0] <= degrees[1] { (0, 1) } else { (1, 0) };
        let is_long = |i: usize| degrees[i] > LONG_IMAGE.max(inputs[i].len());
        if degrees[low] == 0 || is_long(low) {
            return degrees[low];
        }
        let image = |i: usize| inputs[i].image_in(field, variable, &values[i]);
        let short = image(low);
        // An image that keeps its degree shows that the image of the gcd keeps its own.
        if short.len() <= degrees[low] {
            return degrees[low];
        }
        let other = if is_long(high) {
            sparse_remainder(field, inputs[high].column(variable).zip(values[high].iter().cloned()), &short)
        } else {
            image(high)
        };
        scaled_gcd(field, other, short).len() - 1
    };
    (0..point.len()).map(|variable| bound(variable) as u32).into_vec()
}
