//! The Miller–Rabin test.

use super::Integer;

/// The first thirteen decide every number below 3.3 · 10^24 (Sorenson and Webster).
const BASES: [i64; 25] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];

impl Integer {
    /// Whether this is prime: proved below 3.3 · 10^24, and a strong probable prime above.
    pub(crate) fn is_prime(&self) -> bool {
        let bases = BASES.map(Integer::from);
        if *self <= Integer::ONE {
            return false;
        }
        if let Some(divisor) = bases.iter().find(|base| self.modulo(base).is_zero()) {
            return divisor == self;
        }
        bases.iter().all(|base| self.is_strong_probable_prime(base))
    }

    fn is_strong_probable_prime(&self, base: &Integer) -> bool {
        let minus_one = self - &Integer::ONE;
        let limbs = minus_one.limbs();
        let bit = |i: u64| limbs[i as usize / 64] >> (i % 64) & 1 == 1;
        let twos = (0..).find(|&i| bit(i)).unwrap_or(0);
        let mut power = Integer::ONE;
        for i in (1..minus_one.bits()).rev() {
            power = (&power * &power).modulo(self);
            if bit(i) {
                power = (&power * base).modulo(self);
            }
            if (i == twos && power.is_one()) || (i <= twos && power == minus_one) {
                return true;
            }
        }
        false
    }
}
