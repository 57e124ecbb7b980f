//! Residues modulo a prime below 2^28, sixteen at a time, in loops that the compiler turns into vector code.
//!
//! They are in Montgomery's form (1985): x is held as x·2^32 mod p. Modulo 268435399, 1 is 912, and the product
//! 912·912 is brought back to 912 by adding the multiple of p that clears its low 32 bits, and dropping those.
//! The primes are small enough to add 128 products in one word before that.

use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, budget};

pub(super) const WIDTH: usize = 16;
pub(super) type Lanes = [u32; WIDTH];

#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) value: u32,
    /// −1/p modulo 2^32.
    negated_inverse: u32,
    pub(super) one: u32,
}

impl Prime {
    /// From 2^28 down to 2^27.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let is_prime = |n: &u32| (3..1 << 14).step_by(2).all(|d| !n.is_multiple_of(d));
        ((1 << 27) + 1..1 << 28).step_by(2).rev().filter(is_prime).map(|value: u32| {
            let inverse = (0..4).fold(value, |x, _| x.wrapping_mul(2u32.wrapping_sub(value.wrapping_mul(x))));
            Self {
                value,
                negated_inverse: inverse.wrapping_neg(),
                one: ((1 << 32) % u64::from(value)) as u32,
            }
        })
    }

    /// A number below 2^32·p, over 2^32.
    #[inline(always)]
    fn reduce(self, n: u64) -> u32 {
        let multiple = u64::from((n as u32).wrapping_mul(self.negated_inverse)) * u64::from(self.value);
        self.lowered(((n + multiple) >> 32) as u32)
    }

    /// The residue of a number below 2p.
    #[inline(always)]
    fn lowered(self, n: u32) -> u32 {
        let difference = n.wrapping_sub(self.value);
        difference.wrapping_add((difference as i32 >> 31) as u32 & self.value)
    }

    pub(super) fn of_word(self, n: i64) -> u32 {
        let p = i64::from(self.value);
        ((n % p) << 32).rem_euclid(p) as u32
    }

    pub(super) fn of_integer(self, n: &Integer) -> u32 {
        let remainder = || n.div_rem(&self.value.into())?.1.to_i64();
        self.of_word(n.to_i64().or_else(remainder).unwrap_or(0))
    }

    /// The integer nearest to 0 with this residue.
    pub(super) fn balanced(self, a: u32) -> i64 {
        let n = i64::from(self.reduce(a.into()));
        if 2 * n > i64::from(self.value) { n - i64::from(self.value) } else { n }
    }

    #[inline(always)]
    pub(super) fn times(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    #[inline(always)]
    pub(super) fn minus(self, a: u32, b: u32) -> u32 {
        self.lowered(a + self.value - b)
    }

    pub(super) fn power(self, a: u32, n: u32) -> u32 {
        (0..u32::BITS)
            .rev()
            .fold(self.one, |x, bit| self.times(self.times(x, x), [self.one, a][(n >> bit & 1) as usize]))
    }

    pub(super) fn reciprocal(self, a: u32) -> Option<u32> {
        (a != 0).then(|| self.power(a, self.value - 2))
    }

    pub(super) fn mul(self, a: &Lanes, b: &Lanes) -> Lanes {
        let mut product = [0; WIDTH];
        (0..WIDTH).for_each(|i| product[i] = self.times(a[i], b[i]));
        product
    }

    pub(super) fn sub(self, a: &Lanes, b: &Lanes) -> Lanes {
        std::array::from_fn(|i| self.minus(a[i], b[i]))
    }

    /// Σ left[i] · right[j] over the pairs.
    pub(super) fn dot(self, pairs: &[[u32; 2]], left: &[Lanes], right: &[Lanes]) -> Lanes {
        self.sum_of_products(pairs, |&[i, j]| (left[i as usize], &right[j as usize]))
    }

    /// Σ c · values[j] over the pairs.
    pub(super) fn combine(self, pairs: &[[u32; 2]], values: &[Lanes]) -> Lanes {
        self.sum_of_products(pairs, |&[c, j]| ([c; WIDTH], &values[j as usize]))
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        self,
        pairs: &[[u32; 2]],
        factors: impl Fn(&[u32; 2]) -> (Lanes, &'a Lanes),
    ) -> Lanes {
        budget::spend(1 + pairs.len());
        let mut sums = [0u64; WIDTH];
        for chunk in pairs.chunks(128) {
            for (a, b) in chunk.iter().map(&factors) {
                (0..WIDTH).for_each(|i| sums[i] = sums[i].wrapping_add(u64::from(a[i]) * u64::from(b[i])));
            }
            if pairs.len() > 15 {
                sums.iter_mut()
                    .for_each(|sum| *sum = (*sum >> 32) * u64::from(self.one) + (*sum & 0xffff_ffff));
            }
        }
        let mut residues = [0; WIDTH];
        (0..WIDTH).for_each(|i| residues[i] = self.reduce(sums[i]));
        residues
    }

    /// 1, a, …, a^n.
    pub(super) fn powers(self, a: &Lanes, n: usize) -> Vec<Lanes> {
        budget::spend(n);
        std::iter::successors(Some([self.one; WIDTH]), |power| Some(self.mul(power, a)))
            .take(n + 1)
            .into_vec()
    }

    /// By Montgomery's trick. `None` if any is zero.
    pub(super) fn inverses(self, values: &[Lanes]) -> Option<Vec<Lanes>> {
        budget::spend(64 + 3 * values.len());
        let (mut product, mut before) = ([self.one; WIDTH], Vec::with_capacity(values.len()));
        for value in values {
            before.push(product);
            product = self.mul(&product, value);
        }
        if product.contains(&0) {
            return None;
        }
        let mut inverse = (0..28).rev().fold([self.one; WIDTH], |x, bit| match (self.value - 2) >> bit & 1 {
            0 => self.mul(&x, &x),
            _ => self.mul(&self.mul(&x, &x), &product),
        });
        for (slot, value) in before.iter_mut().zip(values).rev() {
            *slot = self.mul(slot, &inverse);
            inverse = self.mul(&inverse, value);
        }
        Some(before)
    }
}
