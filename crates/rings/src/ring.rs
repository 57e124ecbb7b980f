//! The ring traits.

use std::fmt::{Debug, Display, Formatter};
use std::hash::Hash;

use crate::lift::Lift;
use crate::matrix::echelon::Echelon;
use crate::modular::Probe;
use crate::packed::Packed;
use crate::quotient::{Number, Numbers};
use crate::vectors::IntoVec;
use crate::{Error, Expression, Integer, Laurent, Rational, Result, budget, gcd, laurent, matrix};

/// A commutative ring with 1 ≠ 0.
///
/// The ring is a value, so a prime or a list of parameters can be chosen at run time; its elements
/// are plain data. Equal elements must be equal as data: `==` and `Hash` are the only tests used.
/// Six methods are required. The others have defaults, which a ring overrides for speed alone.
/// [`laws`](crate::laws) checks an implementation.
///
/// # Panics
/// These methods return plain elements. One that passes a limit makes the enclosing
/// [`Budget::run`](crate::Budget::run) return the error, and panics if there is none.
pub trait Ring: Clone + Debug + Display + PartialEq + Send + Sync + 'static {
    /// An element, in canonical form.
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// Whether [`delegate`](Self::delegate) does the arithmetic of polynomials over this ring.
    #[doc(hidden)]
    const DELEGATES: bool = false;

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1 / a`, if `a` is a unit.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// How `a` is written.
    fn expression(&self, a: &Self::Element) -> Expression;

    /// The parameter or variable of this name, such as `q` or `y3`, at any level of the tower.
    fn generator(&self, _name: &str) -> Option<Self::Element> {
        None
    }

    /// Several generators at once: `let [q, t] = field.generators(["q", "t"])?`.
    fn generators<const N: usize>(&self, names: [&str; N]) -> Result<[Self::Element; N]> {
        match names.iter().find(|name| self.generator(name).is_none()) {
            Some(name) => Err(Error::invalid(format!("unknown name `{name}` in {self}"))),
            None => Ok(names.map(|name| self.generator(name).unwrap_or_else(|| self.zero()))),
        }
    }

    /// The prime `p` with `p = 0` in this ring, or else 0.
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    /// A rational number whose image is `a`, if one is evident. It lets kernels work on numbers.
    fn as_number(&self, _a: &Self::Element) -> Option<Rational> {
        None
    }

    /// The image of a machine integer.
    fn int(&self, n: i64) -> Self::Element {
        self.integer(&n.into())
    }

    /// 0.
    fn zero(&self) -> Self::Element {
        self.int(0)
    }

    /// 1.
    fn one(&self) -> Self::Element {
        self.int(1)
    }

    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `total += a`.
    fn add_assign(&self, total: &mut Self::Element, a: &Self::Element) {
        *total = self.add(total, a);
    }

    /// `total += a * b`.
    fn add_product(&self, total: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.add_assign(total, &self.mul(a, b));
    }

    /// The sum of many elements.
    fn sum(&self, summands: Vec<Self::Element>) -> Self::Element {
        let mut summands = summands.into_iter();
        let mut total = summands.next().unwrap_or_else(|| self.zero());
        summands.for_each(|a| self.add_assign(&mut total, &a));
        total
    }

    /// The product of many elements.
    fn product(&self, factors: &[&Self::Element]) -> Self::Element {
        factors.iter().fold(self.one(), |product, factor| self.mul(&product, factor))
    }

    /// The sum of the products of the pairs.
    fn dot(&self, pairs: &[(&Self::Element, &Self::Element)]) -> Self::Element {
        let mut total = self.zero();
        pairs.iter().for_each(|(a, b)| self.add_product(&mut total, a, b));
        total
    }

    /// `a` to the power `n`.
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        pow_by_squaring(self, a, n)
    }

    /// [`as_number`](Self::as_number) for integers, which need not be copied.
    #[doc(hidden)]
    fn as_integer<'a>(&self, a: &'a Self::Element) -> Option<std::borrow::Cow<'a, Integer>> {
        Some(std::borrow::Cow::Owned(self.as_number(a)?.as_integer()?.clone()))
    }

    /// Roughly how many machine words `a` holds. It guides the use of threads and caches.
    fn weight(&self, _a: &Self::Element) -> usize {
        1
    }

    /// The product of two polynomials over this ring, each of several terms.
    fn polynomial_product(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Laurent<Self::Element> {
        laurent::product(self, a, b)
    }

    /// Another ring with the same elements and operations, if this one [delegates](Self::DELEGATES).
    #[doc(hidden)]
    fn delegate(&self) -> &dyn laurent::Delegate<Self::Element> {
        broken_contract(self)
    }

    /// The image of an integer polynomial, coefficient by coefficient.
    #[doc(hidden)]
    fn integer_polynomial(&self, f: Laurent<Integer>) -> Laurent<Self::Element> {
        let mut has_zeros = false;
        let image = f.into_mapped(|n| {
            let c = self.integer(&n);
            has_zeros |= self.is_zero(&c);
            c
        });
        if has_zeros { image.without_zeros(self) } else { image }
    }

    /// The value of an integer polynomial at `point`; `None` if that needs a missing inverse.
    #[doc(hidden)]
    fn evaluate(&self, f: &Laurent<Integer>, point: &[Self::Element]) -> Option<Self::Element> {
        f.evaluate(self, point, &|n| self.integer(n))
    }

    /// Whether these are evidently distinct variables, in characteristic 0. A fraction of integer polynomials
    /// then stays in lowest terms when they are put in.
    #[doc(hidden)]
    fn are_independent(&self, _point: &[Self::Element]) -> bool {
        false
    }

    /// The value of a fraction in lowest terms at an [independent](Self::are_independent) point, from its numerator
    /// and the value of one over its denominator.
    #[doc(hidden)]
    fn reduced_fraction(
        &self,
        numerator: Box<dyn Packed>,
        point: &[Self::Element],
        reciprocal: &Self::Element,
    ) -> Self::Element {
        self.mul(&value_of_packed(self, &*numerator, point), reciprocal)
    }

    /// These elements as values of polynomials over Q, if they evidently are.
    #[doc(hidden)]
    fn as_polynomials(&self, elements: &[&Self::Element]) -> Option<Lift<Self::Element>> {
        Lift::of_numbers(self, elements)
    }

    /// The element with these terms, if this is a ring of polynomials or of their fractions. The variables are
    /// those of its top level.
    #[doc(hidden)]
    fn polynomial_in_variables(&self, _f: Laurent<Integer>) -> Option<Self::Element> {
        None
    }

    /// Whether one nonzero element has the product 0 with all of these. Only a ring that may have zero
    /// divisors overrides this, and then also the two methods for polynomials that it guards.
    #[doc(hidden)]
    #[inline]
    fn have_annihilator(&self, elements: &mut dyn Iterator<Item = &Self::Element>) -> bool {
        Iterator::all(&mut &mut *elements, |a| self.is_zero(a))
    }

    /// The inverse of a polynomial of several terms, some of whose coefficients are zero divisors.
    #[doc(hidden)]
    fn polynomial_inverse(&self, _a: &Laurent<Self::Element>) -> Option<Laurent<Self::Element>> {
        None
    }

    /// The reduced echelon form of a matrix whose rows have equal lengths.
    #[doc(hidden)]
    fn row_reduce(&self, rows: Vec<Vec<Self::Element>>) -> Result<Echelon<Self::Element>> {
        matrix::gauss::row_reduce(self, rows)
    }
}

/// A ring without zero divisors, in which exact quotients can be found.
pub trait IntegralDomain: Ring {
    /// `a / b`, if `b` is not zero and divides `a`.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// A probe in whose field the elements have images.
    #[doc(hidden)]
    fn probe(&self) -> Option<Probe> {
        Probe::new(&self.characteristic())
    }

    /// The image of `a` in the finite field of a probe, if it has one.
    #[doc(hidden)]
    fn probe_image(&self, a: &Self::Element, probe: &Probe) -> Option<u64> {
        probe.number(&self.as_number(a)?)
    }

    /// The exact quotient by a polynomial some of whose coefficients are zero divisors.
    #[doc(hidden)]
    fn polynomial_quotient(
        &self,
        _a: &Laurent<Self::Element>,
        _b: &Laurent<Self::Element>,
    ) -> Option<Laurent<Self::Element>> {
        broken_contract(self)
    }
}

/// A greatest common divisor of two elements, and their quotients by it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cofactors<E> {
    /// The greatest common divisor, up to a unit.
    pub gcd: E,
    /// The first element over `gcd`.
    pub left: E,
    /// The second element over `gcd`.
    pub right: E,
}

impl<E> Cofactors<E> {
    /// Applies `f` to all three.
    pub fn map<F>(self, mut f: impl FnMut(E) -> F) -> Cofactors<F> {
        Cofactors { gcd: f(self.gcd), left: f(self.left), right: f(self.right) }
    }
}

/// An element as a product of powers of distinct irreducibles, and what is left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<E> {
    /// A unit, times a number: integers are not split into primes.
    pub unit: E,
    /// The irreducibles with their multiplicities.
    pub factors: Vec<(E, u32)>,
}

impl<E> Factorization<E> {
    /// Applies `f` to the unit and to every factor.
    pub fn map<F>(self, mut f: impl FnMut(E) -> F) -> Factorization<F> {
        let factors = self.factors.into_iter().map(|(factor, power)| (f(factor), power)).into_vec();
        Factorization { unit: f(self.unit), factors }
    }
}

impl<E: Display> Display for Factorization<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        write!(f, "({})", self.unit)?;
        self.factors.iter().try_for_each(|(factor, power)| match power {
            1 => write!(f, "*({factor})"),
            _ => write!(f, "*({factor})^{power}"),
        })
    }
}

/// An integral domain with greatest common divisors: all that a fraction field needs.
pub trait GcdDomain: IntegralDomain {
    /// A greatest common divisor, up to a unit. That of 0 and 0 is 0.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The unit `u` for which `a / u` is the chosen one among the associates of `a`; 1 for 0.
    fn unit_part(&self, a: &Self::Element) -> Self::Element;

    /// The gcd of two nonzero elements, with their quotients by it.
    fn cofactors(&self, a: &Self::Element, b: &Self::Element) -> Cofactors<Self::Element> {
        let gcd = self.gcd(a, b);
        Cofactors { left: exact_quotient(self, a, &gcd), right: exact_quotient(self, b, &gcd), gcd }
    }

    /// The factors of a nonzero element, if this ring can find them.
    fn factor(&self, _a: &Self::Element) -> Option<Factorization<Self::Element>> {
        None
    }

    /// As [`factor`](Self::factor), but only where it costs next to nothing. Each factor has unit part 1.
    #[doc(hidden)]
    fn evident_factors(&self, _a: &Self::Element) -> Option<Factorization<Self::Element>> {
        None
    }

    /// Whether [`factor`](Self::factor) is worth a brief try on `a`, just for writing it.
    #[doc(hidden)]
    fn is_easy_to_factor(&self, _a: &Self::Element) -> bool {
        true
    }

    /// Whether a cyclotomic polynomial stays irreducible over this ring, as it does over Q.
    #[doc(hidden)]
    fn keeps_cyclotomics_irreducible(&self) -> bool {
        false
    }

    /// The irreducible factors of a polynomial of several terms in one variable, with a constant term, if
    /// they are distinct and cost next to nothing. It is asked only about what is not evident over Z.
    #[doc(hidden)]
    fn evident_polynomial_factors(&self, _f: &Laurent<Self::Element>) -> Option<Vec<Laurent<Self::Element>>> {
        None
    }

    /// [`cofactors`](Self::cofactors) for polynomials over this ring. Each has several terms, no
    /// negative exponent and no monomial factor.
    #[doc(hidden)]
    fn polynomial_cofactors(
        &self,
        a: &Laurent<Self::Element>,
        b: &Laurent<Self::Element>,
    ) -> Cofactors<Laurent<Self::Element>> {
        gcd::by_subresultants(self, a, b)
    }

    /// [`factor`](Self::factor) for a nonzero polynomial over this ring, with no negative exponent
    /// and no monomial factor.
    #[doc(hidden)]
    fn polynomial_factors(
        &self,
        _a: &Laurent<Self::Element>,
    ) -> Option<Factorization<Laurent<Self::Element>>> {
        None
    }
}

/// A ring in which every nonzero element is a unit.
pub trait Field: GcdDomain {
    /// The same field, if it is known to have finite degree over its prime field.
    #[doc(hidden)]
    fn as_numbers(&self) -> Option<Numbers> {
        None
    }

    /// `a` as an element of [`as_numbers`](Self::as_numbers). The default serves a prime field.
    #[doc(hidden)]
    fn to_number(&self, a: &Self::Element) -> Number {
        Number::of_prime_field(self.as_number(a).unwrap_or_else(|| broken_contract(self)))
    }

    /// The inverse of [`to_number`](Self::to_number).
    #[doc(hidden)]
    fn of_number(&self, a: &Number) -> Self::Element {
        let a = a.in_prime_field().unwrap_or_else(|| broken_contract(self));
        let numerator = self.integer(a.numerator());
        if a.as_integer().is_some() {
            numerator
        } else {
            exact_quotient(self, &numerator, &self.integer(a.denominator()))
        }
    }
}

pub(crate) fn value_of_packed<R: Ring>(ring: &R, f: &dyn Packed, point: &[R::Element]) -> R::Element {
    let f = f.unpacked(&(0..point.len()).into_vec());
    ring.evaluate(&f, point).unwrap_or_else(|| broken_contract(ring))
}

pub(crate) fn pow_by_squaring<R: Ring>(ring: &R, a: &R::Element, n: u64) -> R::Element {
    let mut power = ring.one();
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        power = ring.mul(&power, &power);
        if n >> bit & 1 == 1 {
            power = ring.mul(&power, a);
        }
    }
    power
}

/// A quotient that the mathematics guarantees; a ring that breaks its contract gets an error.
pub(crate) fn exact_quotient<R: IntegralDomain>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    ring.divide(a, b).unwrap_or_else(|| broken_contract(ring))
}

pub(crate) fn broken_contract(ring: &impl Ring) -> ! {
    budget::refuse(Error::invalid(format!("{ring} breaks the ring laws: an exact division failed")))
}

/// The parts of `IntegralDomain` and `GcdDomain` that are the same in every field.
macro_rules! field_division {
    () => {
        fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
            Some(self.mul(a, &self.inverse(b)?))
        }
    };
}

macro_rules! field_gcd {
    () => {
        fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
            self.int(i64::from(!self.is_zero(a) || !self.is_zero(b)))
        }

        fn unit_part(&self, a: &Self::Element) -> Self::Element {
            if self.is_zero(a) { self.one() } else { a.clone() }
        }
    };
}

pub(crate) use {field_division, field_gcd};
