//! Laurent polynomials as maps from vectors to residues, and the operators, one monomial at a time.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

use itertools::iproduct;
use polytower::{Operator, RootType};

use super::{ONE, Residue, ZERO};

/// Vectors have no trailing zeros, and no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plain(pub BTreeMap<Vec<i32>, Residue>);

pub fn padded(v: &[i32], n: usize) -> Vec<i32> {
    (0..n.max(v.len())).map(|i| v.get(i).copied().unwrap_or(0)).collect()
}

/// `v + times · step`.
fn moved(v: &[i32], times: i32, step: &[i32]) -> Vec<i32> {
    let mut v = padded(v, step.len());
    v.iter_mut().zip(step).for_each(|(entry, step)| *entry += times * step);
    v
}

fn unit_vector(i: usize) -> Vec<i32> {
    (1..=i).map(|j| i32::from(i == j)).collect()
}

/// A root, and the scalar product of `v` with its coroot.
pub fn root_and_pairing(root_type: RootType, i: usize, v: &[i32]) -> (Vec<i32>, i32) {
    let (e, v) = (unit_vector, |i: usize| v.get(i - 1).copied().unwrap_or(0));
    match root_type {
        RootType::A => (moved(&e(i), -1, &e(i + 1)), v(i) - v(i + 1)),
        RootType::B => (e(i), 2 * v(i)),
        RootType::C => (moved(&[], 2, &e(i)), v(i)),
        _ => (moved(&e(i - 1), 1, &e(i)), v(i - 1) + v(i)),
    }
}

pub fn reflected(root_type: RootType, i: usize, v: &[i32]) -> Vec<i32> {
    let (root, k) = root_and_pairing(root_type, i, v);
    moved(v, -k, &root)
}

impl FromIterator<(Vec<i32>, Residue)> for Plain {
    fn from_iter<I: IntoIterator<Item = (Vec<i32>, Residue)>>(terms: I) -> Self {
        let mut sum = BTreeMap::new();
        for (mut v, c) in terms {
            while v.last() == Some(&0) {
                v.pop();
            }
            let total = sum.entry(v).or_insert(ZERO);
            *total = *total + c;
        }
        sum.retain(|_, c| *c != ZERO);
        Self(sum)
    }
}

impl From<Residue> for Plain {
    fn from(c: Residue) -> Self {
        Self::from_iter([(vec![], c)])
    }
}

impl Plain {
    pub fn monomial(v: &[i32]) -> Self {
        Self::from_iter([(v.to_vec(), ONE)])
    }

    /// `x_i^exponent`.
    pub fn power(i: usize, exponent: i32) -> Self {
        Self::monomial(&moved(&[], exponent, &unit_vector(i)))
    }

    pub fn x(i: usize) -> Self {
        Self::power(i, 1)
    }

    pub fn coefficient(&self, v: &[i32]) -> Residue {
        let found = self.0.iter().find(|(u, _)| padded(u, v.len()) == padded(v, u.len()));
        found.map_or(ZERO, |(_, &c)| c)
    }

    pub fn sum_of_coefficients(&self) -> Residue {
        self.0.values().fold(ZERO, |sum, &c| sum + c)
    }

    /// The linear map that takes each monomial, as a vector of length `n` or more, to its `image`.
    pub fn linear(&self, n: usize, image: impl Fn(Vec<i32>) -> Vec<(Vec<i32>, Residue)>) -> Self {
        let scaled = |(v, &c): (&Vec<i32>, _)| image(padded(v, n)).into_iter().map(move |(u, d)| (u, c * d));
        self.0.iter().flat_map(scaled).collect()
    }

    pub fn apply(&self, operator: Operator, i: usize, root_type: RootType) -> Self {
        let string = |extra: i32| {
            self.linear(0, |v| {
                let (root, k) = root_and_pairing(root_type, i, &v);
                let (range, sign) = if k + extra >= 0 { (0..k + extra, ONE) } else { (k + extra..0, -ONE) };
                range.map(|j| (moved(&v, -j, &root), sign)).collect()
            })
        };
        match operator {
            Operator::Reflection => self.linear(0, |v| vec![(reflected(root_type, i, &v), ONE)]),
            Operator::DividedDifference => string(0) * Self::power(i, -1),
            Operator::Isobaric => string(1),
            _ => string(1) - self.clone(),
        }
    }

    pub fn hecke(&self, i: usize, t1: Residue, t2: Residue) -> Self {
        let image = |operator| self.apply(operator, i, RootType::A);
        image(Operator::Isobaric) * (t1 + t2) - image(Operator::Reflection) * t2
    }
}

impl<T: Into<Plain>> Add<T> for Plain {
    type Output = Self;

    fn add(self, other: T) -> Self {
        self.0.into_iter().chain(other.into().0).collect()
    }
}

impl<T: Into<Plain>> Sub<T> for Plain {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + other.into() * -ONE
    }
}

impl<T: Into<Plain>> Mul<T> for Plain {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        iproduct!(&self.0, &other.into().0).map(|((u, &a), (v, &b))| (moved(u, 1, v), a * b)).collect()
    }
}
