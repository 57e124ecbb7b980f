//! Factors, greatest common divisors and least common multiples, with parameters counted as variables.

use std::cmp::Reverse;

use polytower_rings::internal::{IntoVec, arrange_by_key};
use polytower_rings::internal::{Number, Numbers};
use polytower_rings::{
    Error, ErrorKind, Expression, GcdDomain, Integer, IntegralDomain, Laurent, LaurentRing, Rational, Result,
    Ring, budget,
};

use super::Element;
use super::flattening::{Flattening, Sides};
use crate::Ground;
use polytower_scalars::{Residues, gathered, scattered};

/// The result of [`Element::factor`]. Factors of the denominator have negative powers.
#[derive(Clone, Debug)]
pub struct Factored {
    product: Element,
    unit: Element,
    factors: Vec<(Element, Expression, i64)>,
}

impl Factored {
    /// The value that was factored.
    pub fn product(&self) -> &Element {
        &self.product
    }

    /// The number in front.
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// Each irreducible, how it is written, and its power.
    pub fn factors(&self) -> impl Iterator<Item = (&Element, &Expression, i64)> {
        self.factors.iter().map(|(factor, written, power)| (factor, written, *power))
    }

    /// How the numerator and the denominator are written.
    pub fn sides(&self) -> Result<[Expression; 2]> {
        let numbers =
            [(self.unit.numerator()?.expression()?, 1), (self.unit.denominator()?.expression()?, -1)];
        Ok(numbers.map(|(number, sign)| {
            let powers = self.factors().filter(|&(_, _, power)| power * sign > 0);
            number * Expression::product(powers.map(|(_, written, power)| written.clone().pow(power * sign)))
        }))
    }
}

/// The numbers of a ground that has greatest common divisors.
trait Constants: GcdDomain {
    /// A polynomial over them, from one whose first variables are their generators.
    fn gathered(&self, f: Laurent<Integer>, nb_generators: usize) -> Laurent<Self::Element>;

    /// The way back.
    fn scattered(&self, f: &Laurent<Self::Element>, nb_generators: usize) -> Laurent<Rational>;
}

impl Constants for Residues {
    fn gathered(&self, f: Laurent<Integer>, _: usize) -> Laurent<Integer> {
        f
    }

    fn scattered(&self, f: &Laurent<Integer>, _: usize) -> Laurent<Rational> {
        f.clone().into_mapped(Rational::from)
    }
}

impl Constants for Numbers {
    fn gathered(&self, f: Laurent<Integer>, nb_generators: usize) -> Laurent<Number> {
        gathered(self, &f, nb_generators)
    }

    fn scattered(&self, f: &Laurent<Number>, nb_generators: usize) -> Laurent<Rational> {
        scattered(self, f, nb_generators)
    }
}

/// Evaluates `$body` with `$flat` standing for the polynomials of a flattening over the numbers of its ground.
macro_rules! over_constants {
    ($flattening:expr, $job:literal, $flat:ident => $body:expr) => {
        match $flattening.context.ground() {
            ground @ Ground::Quotient(_) => {
                let numbers = ground.field().filter(|_| !ground.is_over_integers()).ok_or_else(|| {
                    Error::new(
                        ErrorKind::Unsupported,
                        format!("{} needs a field or ZZ, and {ground} is neither", $job),
                    )
                })?;
                let $flat = Flat::new(&$flattening, numbers);
                $body
            }
            _ => {
                let $flat =
                    Flat::new(&$flattening, $flattening.context.scalars($flattening.main).residues().clone());
                $body
            }
        }
    };
}

struct Flat<'a, R> {
    flattening: &'a Flattening,
    ring: LaurentRing<R>,
    nb_generators: usize,
}

impl<'a, R: Constants> Flat<'a, R> {
    fn new(flattening: &'a Flattening, numbers: R) -> Self {
        let nb_generators = flattening.context.ground().generators().len();
        let ring = LaurentRing::in_any_names(numbers, flattening.names().split_off(nb_generators));
        Self { flattening, ring, nb_generators }
    }

    fn gathered(&self, sides: Sides) -> [Laurent<R::Element>; 2] {
        sides.map(|side| self.ring.base().gathered(side, self.nb_generators))
    }

    fn element(&self, f: &Laurent<R::Element>) -> Result<Element> {
        self.flattening.element(&self.ring.base().scattered(f, self.nb_generators))
    }

    /// `1 - q*t`, but `x1^2 - 1`.
    fn is_written_from_the_top(&self, f: &Laurent<R::Element>) -> bool {
        f.nb_variables() + self.nb_generators > self.flattening.nb_parameters()
    }

    fn written(&self, f: &Laurent<R::Element>) -> Expression {
        match self.is_written_from_the_top(f) {
            true => self.ring.expression_by_decreasing_degree(f),
            false => self.ring.expression(f),
        }
    }

    /// The associate of `f` whose first written coefficient is positive, or 1 in a field, and `f` over it.
    fn normalized(&self, f: &Laurent<R::Element>) -> [Laurent<R::Element>; 2] {
        let sign = if self.is_written_from_the_top(f) { -1 } else { 1 };
        let rank = |place: &usize| {
            (sign * f.exponents_at(*place).iter().map(|&e| i64::from(e)).sum::<i64>(), Reverse(*place))
        };
        let Some(first) = (0..f.len()).min_by_key(rank) else { return [f.clone(), self.ring.one()] };
        let unit = self.ring.constant(self.ring.base().unit_part(f.coefficient_at(first)));
        [self.ring.divide(f, &unit).unwrap_or_default(), unit]
    }

    fn factor(&self, product: &Element, sides: Sides) -> Result<Factored> {
        let (ring, mut units, mut factors) = (&self.ring, Vec::new(), Vec::new());
        for (side, sign) in self.gathered(sides).iter().zip([1, -1]) {
            let unsupported =
                || Error::new(ErrorKind::Unsupported, format!("cannot factor over {}", ring.base()));
            let found = ring.factor(side).ok_or_else(unsupported)?;
            let mut unit = ring.constant(found.unit.coefficient_at(0).clone());
            let variables =
                found.unit.exponents_at(0).into_iter().enumerate().filter(|&(_, power)| power != 0);
            let mut powers =
                variables.map(|(i, power)| (Laurent::variable(ring.base(), i), i64::from(power))).into_vec();
            for (factor, power) in found.factors {
                let [factor, taken] = self.normalized(&factor);
                unit = ring.mul(&unit, &ring.pow(&taken, power.into()));
                powers.push((factor, power.into()));
            }
            for (factor, power) in powers {
                factors.push((self.element(&factor)?.settled()?, self.written(&factor), sign * power));
            }
            units.push(self.element(&unit)?);
        }
        arrange_by_key(&mut factors, |(_, written, power)| {
            (*power < 0, written.to_string().len(), written.to_string())
        });
        Ok(Factored { product: product.clone(), unit: units[0].div(&units[1])?, factors })
    }

    /// The gcd of the numerators over the lcm of the denominators, or the other way round.
    fn gcd_or_lcm(&self, operands: [Sides; 2], is_gcd: bool) -> Result<Element> {
        let (ring, [f, g]) = (&self.ring, operands.map(|sides| self.gathered(sides)));
        let [numerator, denominator] = [(0, is_gcd), (1, !is_gcd)].map(|(side, is_gcd)| {
            let gcd = ring.gcd(&f[side], &g[side]);
            let mut found = match is_gcd {
                true => gcd,
                false => ring.mul(&ring.divide(&f[side], &gcd).unwrap_or_default(), &g[side]),
            };
            // Numbers are units over QQ, though the work is done over ZZ.
            if *self.flattening.context.ground() == Ground::Rationals {
                let content =
                    found.coefficients().fold(ring.base().zero(), |gcd, c| ring.base().gcd(&gcd, c));
                found = ring.divide(&found, &ring.constant(content)).unwrap_or_default();
            }
            self.element(&self.normalized(&found)[0])
        });
        numerator?.div(&denominator?)
    }
}

impl Element {
    /// The irreducible factors over the ground. Numbers are not split into primes.
    pub fn factor(&self) -> Result<Factored> {
        budget::guard(|| {
            let this = self.upright()?;
            let (flattening, [sides]) = Flattening::of([&this])?;
            if sides[0].is_empty() {
                return Err(Error::invalid("zero has no factorization"));
            }
            over_constants!(flattening, "factoring", flat => flat.factor(&this, sides))
        })
    }

    /// The greatest common divisor. Over ZZ it has the common content, and over QQ it is primitive.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_or_lcm(other, true)
    }

    /// The least common multiple, in the same form as [`gcd`](Self::gcd).
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.gcd_or_lcm(other, false)
    }

    fn gcd_or_lcm(&self, other: &Self, is_gcd: bool) -> Result<Self> {
        budget::guard(|| {
            let mut operands = [self.upright()?, other.upright()?];
            Self::align(&mut operands)?;
            let (flattening, sides) = Flattening::of(operands.each_ref())?;
            over_constants!(flattening, "a gcd", flat => flat.gcd_or_lcm(sides, is_gcd))
        })
    }
}
