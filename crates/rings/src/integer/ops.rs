//! Arithmetic operators: a checked machine operation, and a cold path past it.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};
use std::sync::Arc;

use super::{Integer, Large, Small, big, product_steps};
use crate::modular::{Plan, Sequence};
use crate::{budget, limits};

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, $slow:ident) => {
        impl $trait for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer(Small(result));
                }
                $slow(self, other)
            }
        }

        impl $trait for Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                (&self).$method(&other)
            }
        }
    };
}

operator!(Add, add, checked_add, large_sum);
operator!(Sub, sub, checked_sub, large_difference);
operator!(Mul, mul, checked_mul, large_product);

#[cold]
#[inline(never)]
fn large_sum(a: &Integer, b: &Integer) -> Integer {
    Integer::from_big(a.to_big().into_owned() + &*b.to_big())
}

#[cold]
#[inline(never)]
fn large_difference(a: &Integer, b: &Integer) -> Integer {
    Integer::from_big(a.to_big().into_owned() - &*b.to_big())
}

#[cold]
#[inline(never)]
fn large_product(a: &Integer, b: &Integer) -> Integer {
    budget::or_refuse(limits::integer_bits(a.bits() + b.bits() - 1));
    if big::BITS_FOR_TRANSFORMS.is_some_and(|bits| a.bits().min(b.bits()) >= bits) {
        return by_transform(a, b);
    }
    Integer::from_big(match (&a.0, &b.0) {
        (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Large(large), Small(small)) | (Small(small), Large(large)) => (**large).clone() * *small,
        (Large(left), Large(right)) => {
            budget::spend(product_steps(a.bits(), b.bits()));
            big::mul(left, right)
        }
    })
}

fn by_transform(a: &Integer, b: &Integer) -> Integer {
    let (values, mut product) = ([[a], [b]], Integer::ZERO);
    let factors = values.each_ref().map(|values| Sequence { positions: &[0], values });
    let plan = Plan::new([1.0; 2], [a.bits(), b.bits()], 1.0);
    plan.run(factors, &mut |_, columns| product = Integer::from_columns(columns, Plan::BITS));
    product
}

impl AddAssign<&Integer> for Integer {
    #[inline]
    fn add_assign(&mut self, other: &Integer) {
        if let (Small(a), Small(b)) = (&mut self.0, &other.0)
            && let Some(sum) = a.checked_add(*b)
        {
            *a = sum;
        } else {
            add_in_place(self, other);
        }
    }
}

#[cold]
#[inline(never)]
fn add_in_place(total: &mut Integer, other: &Integer) {
    let Large(large) = &mut total.0 else {
        *total = large_sum(other, total);
        return;
    };
    let large = Arc::make_mut(large);
    *large += &*other.to_big();
    match big::to_i64(large) {
        Some(small) => total.0 = Small(small),
        None => budget::or_refuse(limits::integer_bits(big::bits(large))),
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Neg for Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        -&self
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
