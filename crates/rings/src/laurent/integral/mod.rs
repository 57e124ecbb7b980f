//! Products, powers and exact quotients over Z and GF(p), where every tower ends. They are compiled once.
//!
//! Each has several methods, and takes the one whose estimated time is least. Estimates are in
//! nanoseconds; `benches/kernels.py` sweeps across the thresholds.

mod array;
mod division;
mod folding;
mod numbers;
mod power;
mod product;
mod quotient;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use product::integer_product;

use crate::Integer;

/// The most bits in any of these.
fn height(integers: &[&Integer]) -> u64 {
    integers.iter().map(|n| n.bits()).max().unwrap_or(0)
}

/// The time for `total += a · b` on integers of so many bits.
fn cost_of_product(bits: [f64; 2]) -> f64 {
    let (short, long) = (1.0 + bits[0].min(bits[1]) / 64.0, 1.0 + bits[0].max(bits[1]) / 64.0);
    if bits[0] + bits[1] < 60.0 { 2.0 } else { 50.0 + long * (1.0 + short.min(6.0 * short.sqrt())) }
}
