//! Products in a small extension field, by tables of logarithms.
//!
//! In GF(9), the element `2 + z` is the word `0b01_10`. Spread out, it is `1 << 32 | 2`: each digit has a
//! lane so wide that many elements can be added as words before any digit is reduced.

use super::extension::Extension;
use crate::budget;
use crate::vectors::IntoVec;

pub(super) struct LogTables {
    /// By the word of an element. That of 0 is so large that any sum with it leads to a power of 0.
    logarithms: Vec<u32>,
    /// The powers of a generator, twice over, and then zeros.
    powers: Vec<u16>,
    /// The same, spread out.
    spread: Vec<u64>,
    units: usize,
}

impl LogTables {
    /// For a field whose elements have at most 16 bits.
    pub(super) fn new(field: &Extension) -> Self {
        let units = field.size() as usize - 1;
        let cycle = |generator: u64| {
            let next = |&power: &u64| Some(field.mul(power, generator)).filter(|&next| next != 1);
            std::iter::successors(Some(1), next).into_vec()
        };
        let candidates = (1..field.size()).rev().map(|index| cycle(field.element(index)));
        let cycle = candidates.into_iter().find(|cycle| cycle.len() == units).unwrap_or_default();
        budget::spend(8 * units);
        let mut logarithms = vec![2 * units as u32; field.element(units as u64) as usize + 1];
        let (mut powers, mut spread) = (vec![0; 4 * units + 1], vec![0; 4 * units + 1]);
        for (k, power) in cycle.into_iter().enumerate() {
            logarithms[power as usize] = k as u32;
            [powers[k], powers[k + units]] = [power as u16; 2];
            [spread[k], spread[k + units]] = [field.spread(power); 2];
        }
        Self { logarithms, powers, spread, units }
    }

    #[inline(always)]
    fn logarithm(&self, a: u64) -> usize {
        self.logarithms[a as usize] as usize
    }

    #[inline(always)]
    pub(super) fn product(&self, a: u64, b: u64) -> u64 {
        self.powers[self.logarithm(a) + self.logarithm(b)].into()
    }

    #[inline(always)]
    pub(super) fn spread_product(&self, a: u64, b: u64) -> u64 {
        self.spread[self.logarithm(a) + self.logarithm(b)]
    }

    pub(super) fn inverse(&self, a: u64) -> u64 {
        self.powers[self.units - self.logarithm(a)].into()
    }
}
