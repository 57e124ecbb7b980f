//! Fields of finite degree over their prime field, chosen at run time.

mod arithmetic;
mod embedding;
mod equal_degree;
mod factoring;
mod finite_gcd;
mod gcd;
mod lifting;
mod primes;
mod roots_of_unity;

use std::fmt;
use std::sync::Arc;

use super::irreducibility::has_irreducible_modulus;
use super::residues::Residues;
use super::{QuotientRing, cyclotomic_coefficients, dense};
use crate::internal::Builder;
use crate::vectors::IntoVec;
use crate::{Error, ErrorKind, Exponents, Laurent, PrimeField, QQ, Rational, Result, Ring, budget, limits};

/// Each extension is a level of recursion, even one of degree 1.
const MAX_EXTENSIONS: usize = 32;

/// Q, GF(p), or a tower of simple extensions of one of them.
#[derive(Clone)]
pub struct Numbers {
    /// `None` stands for Q.
    prime: Option<PrimeField>,
    extension: Option<Arc<Extension>>,
}

struct Extension {
    ring: QuotientRing<Numbers>,
    reductions: primes::Reductions,
}

/// An element of [`Numbers`].
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Number(Repr);

impl Clone for Number {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    /// An element of the prime field, which is the same data at every level.
    Prime(Rational),
    /// Any other: a polynomial in the last generator, over the field below.
    Algebraic(Vec<Number>),
}
use Repr::{Algebraic, Prime};

impl Number {
    /// For a number that is reduced modulo the characteristic.
    pub(crate) fn of_prime_field(a: Rational) -> Self {
        Self(Prime(a))
    }

    pub(crate) fn in_prime_field(&self) -> Option<&Rational> {
        match &self.0 {
            Prime(a) => Some(a),
            Algebraic(_) => None,
        }
    }

    pub(super) fn with_coefficients(mut coefficients: Vec<Self>) -> Self {
        match coefficients[..] {
            [] | [Self(Prime(_))] => coefficients.pop().unwrap_or(Self(Prime(0.into()))),
            _ => Self(Algebraic(coefficients)),
        }
    }

    /// Over the field below, from the constant up.
    pub(super) fn coefficients(&self) -> &[Self] {
        match &self.0 {
            Prime(a) if QQ.is_zero(a) => &[],
            Prime(_) => std::slice::from_ref(self),
            Algebraic(coefficients) => coefficients,
        }
    }

    /// Moves the coefficients out, and leaves 0.
    fn take_coefficients(&mut self) -> Vec<Self> {
        match std::mem::replace(&mut self.0, Prime(0.into())) {
            Prime(a) => Self(Prime(a)).coefficients().to_vec(),
            Algebraic(coefficients) => coefficients,
        }
    }
}

impl Numbers {
    /// Q.
    pub fn rationals() -> Self {
        Self { prime: None, extension: None }
    }

    /// GF(p).
    pub fn prime(field: PrimeField) -> Self {
        Self { prime: Some(field), extension: None }
    }

    /// Q with a primitive `n`-th root of unity, named `zeta`.
    pub fn cyclotomic(n: usize) -> Result<Self> {
        let modulus = cyclotomic_coefficients(n)?.into_iter().map(|c| Number(Prime(c.into()))).into_vec();
        Self::of(QuotientRing::new(Self::rationals(), "zeta", modulus)?)
    }

    /// This field with a root of a monic polynomial, given from the constant up; `None` if that is reducible.
    pub fn extended(&self, name: &str, modulus: Vec<Number>) -> Result<Option<Self>> {
        let ring = QuotientRing::new(self.clone(), name, modulus)?;
        let field = Self::of(ring.clone())?;
        Ok(budget::guard(|| has_irreducible_modulus(&ring))?.then_some(field))
    }

    /// For an irreducible modulus.
    pub(super) fn of(ring: QuotientRing<Self>) -> Result<Self> {
        let below = ring.base();
        limits::modulus_degree(below.degree() * ring.degree())?;
        if below.levels().count() == MAX_EXTENSIONS {
            let message = format!("too many extensions of a field: the limit is {MAX_EXTENSIONS}");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        Ok(Self {
            prime: below.prime.clone(),
            extension: Some(Arc::new(Extension { ring, reductions: Default::default() })),
        })
    }

    /// The last extension, unless this is a prime field.
    fn top(&self) -> Option<&QuotientRing<Self>> {
        self.extension.as_deref().map(|extension| &extension.ring)
    }

    /// The remainder by the modulus of the last extension.
    fn reduce(&self, coefficients: Vec<Number>) -> Vec<Number> {
        self.quotient_ring().residue(coefficients).0
    }

    /// The extensions, outermost first.
    fn levels(&self) -> impl Iterator<Item = &QuotientRing<Self>> {
        std::iter::successors(self.top(), |ring| ring.base().top())
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.levels().map(QuotientRing::degree).product()
    }

    /// `n`, if this is Q with a root of Φ_n.
    fn cyclotomic_order(&self) -> Option<usize> {
        self.top().filter(|ring| *ring.base() == Self::rationals())?.0.modulus.order
    }

    /// The names of the generators, innermost first.
    pub fn generator_names(&self) -> Vec<String> {
        let mut names = self.levels().map(|ring| ring.name().to_owned()).into_vec();
        names.reverse();
        names
    }

    /// `a` as a reduced polynomial in the generators, numbered from the innermost.
    pub fn coordinates(&self, a: &Number) -> Laurent<Rational> {
        fn collect(a: &Number, level: usize, exponents: &mut Exponents, terms: &mut Builder<Rational>) {
            match &a.0 {
                Prime(c) => terms.push(exponents, c.clone()),
                Algebraic(coefficients) => {
                    for (c, e) in coefficients.iter().zip(0..) {
                        exponents[level - 1] = e;
                        collect(c, level - 1, exponents, terms);
                    }
                    exponents[level - 1] = 0;
                }
            }
        }
        let (levels, mut terms) = (self.levels().count(), Builder::default());
        collect(a, levels, &mut Exponents::from_elem(0, levels), &mut terms);
        terms.finish(&QQ)
    }

    /// The value of a polynomial in the generators, numbered from the innermost. A pole is refused, as is a
    /// variable past the generators.
    pub fn from_coordinates(&self, f: &Laurent<Rational>) -> Number {
        let generators = self.generator_names().iter().filter_map(|name| self.generator(name)).into_vec();
        if f.nb_variables() > generators.len() {
            budget::refuse(Error::invalid(format!("too many exponents for {self}")));
        }
        let number =
            |c: &Rational| budget::or_refuse(crate::Tower::map_to(&QQ, c, self, &|_| Ok(self.zero())));
        let is_reduced = self.levels().count() == 1
            && f.exponent_ranges().iter().all(|&(low, high)| low >= 0 && (high as usize) < self.degree());
        if is_reduced {
            return Number::with_coefficients(dense::from_sparse(self, &f.map(self, number)));
        }
        f.evaluate(self, &generators, &number).unwrap_or_else(|| budget::refuse(Error::division_by_zero()))
    }
}

impl PartialEq for Numbers {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime && self.top() == other.top()
    }
}

impl fmt::Debug for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.top(), self.cyclotomic_order(), &self.prime) {
            (Some(ring), Some(n), _) if ring.name() == "zeta" => write!(f, "CyclotomicField({n})"),
            (Some(ring), ..) => ring.fmt(f),
            (None, _, Some(field)) => field.fmt(f),
            (None, _, None) => QQ.fmt(f),
        }
    }
}
