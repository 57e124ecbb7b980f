//! GF(p) for a prime above a word. Up to two words, its elements are never on the heap.

use super::double::{DoubleModulus, low_bits};
use super::{ImageField, LargeModulus, Residue};
use crate::vectors::IntoVec;
use crate::{Integer, budget};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum LargeResidue {
    /// Its words, from the lowest.
    Double([u64; 2]),
    /// Never one that fits two words.
    Long(Integer),
}
use LargeResidue::{Double, Long};

impl LargeResidue {
    #[inline]
    fn of(n: u128) -> Self {
        Double([n as u64, (n >> 64) as u64])
    }

    #[inline(never)]
    fn of_integer(n: Integer) -> Self {
        if n.bits() <= 128 { Self::of(low_bits(&n)) } else { Long(n) }
    }

    /// The value, in a field of two words.
    #[inline]
    fn bits(&self) -> u128 {
        if let Double([low, high]) = *self { u128::from(high) << 64 | u128::from(low) } else { 0 }
    }

    #[inline(never)]
    fn integer(&self) -> Integer {
        match self {
            Double([low, 0]) => (*low).into(),
            Double(words) => Integer::from_limbs(false, words),
            Long(n) => n.clone(),
        }
    }
}

impl From<u32> for LargeResidue {
    fn from(n: u32) -> Self {
        Self::of(n.into())
    }
}

impl From<LargeResidue> for Integer {
    fn from(a: LargeResidue) -> Self {
        a.integer()
    }
}

impl Residue for LargeResidue {
    const ZERO: Self = Double([0, 0]);
    const ONE: Self = Double([1, 0]);

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self, Double([0, 0]))
    }
}

#[derive(Clone)]
pub(crate) struct LargeField {
    integers: LargeModulus,
    double: Option<DoubleModulus>,
}

type Pairs<'a, 'b> = &'a mut dyn Iterator<Item = (&'b LargeResidue, &'b LargeResidue)>;

impl LargeField {
    pub(crate) fn new(prime: Integer) -> Self {
        Self { double: DoubleModulus::new(&prime), integers: LargeModulus(prime) }
    }

    #[inline(always)]
    fn binary(
        &self,
        [a, b]: [&LargeResidue; 2],
        double: fn(&DoubleModulus, u128, u128) -> u128,
        long: fn(&LargeModulus, &Integer, &Integer) -> Integer,
    ) -> LargeResidue {
        match &self.double {
            Some(modulus) => LargeResidue::of(double(modulus, a.bits(), b.bits())),
            None => LargeResidue::of_integer(long(&self.integers, &a.integer(), &b.integer())),
        }
    }

    #[inline(never)]
    fn sum_of_products(&self, pairs: Pairs) -> LargeResidue {
        budget::spend(2 + 2 * pairs.size_hint().0);
        if let Some(modulus) = &self.double {
            return LargeResidue::of(modulus.dot(pairs.map(|(a, b)| (a.bits(), b.bits()))));
        }
        let pairs = pairs.map(|(a, b)| [a.integer(), b.integer()]).into_vec();
        LargeResidue::of_integer(
            self.integers.dot(pairs.iter().map(|pair| &pair[0]), pairs.iter().map(|pair| &pair[1])),
        )
    }
}

impl ImageField for LargeField {
    type Value = LargeResidue;

    fn order(&self) -> Integer {
        self.integers.order()
    }

    fn size(&self) -> u64 {
        self.integers.size()
    }

    fn element(&self, index: u64) -> LargeResidue {
        LargeResidue::of(index.into())
    }

    fn residue(&self, n: &Integer) -> LargeResidue {
        let is_reduced = !n.is_negative() && *n < self.integers.0;
        LargeResidue::of_integer(if is_reduced { n.clone() } else { self.integers.residue(n) })
    }

    #[inline(never)]
    fn add(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.binary([a, b], DoubleModulus::add, LargeModulus::add)
    }

    #[inline(never)]
    fn sub(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.binary([a, b], DoubleModulus::sub, LargeModulus::sub)
    }

    #[inline(never)]
    fn mul(&self, a: &LargeResidue, b: &LargeResidue) -> LargeResidue {
        self.binary([a, b], DoubleModulus::mul, LargeModulus::mul)
    }

    fn inverse(&self, a: &LargeResidue) -> LargeResidue {
        match &self.double {
            Some(modulus) => LargeResidue::of(modulus.inverse(a.bits())),
            None => LargeResidue::of_integer(self.integers.inverse(&a.integer())),
        }
    }

    fn conjugate(&self, a: &LargeResidue) -> LargeResidue {
        a.clone()
    }

    fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a LargeResidue>,
        b: impl IntoIterator<Item = &'a LargeResidue>,
    ) -> LargeResidue {
        self.sum_of_products(&mut a.into_iter().zip(b))
    }

    fn add_row(&self, total: &mut [LargeResidue], factor: &LargeResidue, row: &[LargeResidue]) {
        budget::spend(2 + 4 * row.len());
        for (sum, c) in total.iter_mut().zip(row) {
            *sum = match &self.double {
                Some(modulus) => {
                    LargeResidue::of(modulus.add(sum.bits(), modulus.mul(factor.bits(), c.bits())))
                }
                None => self.dot([factor, &LargeResidue::ONE], [c, sum]),
            };
        }
    }

    fn long_length(&self) -> usize {
        if self.double.is_some() { 128 } else { self.integers.long_length() }
    }

    fn long_product(&self, a: &[LargeResidue], b: &[LargeResidue]) -> Vec<LargeResidue> {
        let [a, b] = [a, b].map(|f| f.iter().map(LargeResidue::integer).into_vec());
        self.integers.long_product(&a, &b).into_iter().map(LargeResidue::of_integer).into_vec()
    }
}
