//! The rings that hold scalars, with the way into each and the way back.

use std::borrow::Cow;
use std::sync::Arc;

use polytower_rings::internal::{Builder, IntoVec, Number, Numbers, OrderedMap};
use polytower_rings::{
    Exponents, Fraction, FractionField, Integer, IntegralDomain, Laurent, LaurentRing, Parametric, QQ,
    QuotientRing, Rational, Residue, Ring, ZZ,
};

use super::{Algebraic, Function, Residues, Scalar, Scalars};

pub(super) trait Holder: Ring {
    /// A scalar that this ring holds, as an element of it.
    fn lift<'a>(&self, scalars: &Scalars, a: &'a Scalar) -> Cow<'a, Self::Element>;

    /// An element as a scalar, in the least ring that holds it.
    fn lower(&self, scalars: &Scalars, a: Self::Element) -> Scalar;

    /// As [`lift`](Self::lift), without a copy where it is held here already.
    #[inline(never)]
    fn take(&self, scalars: &Scalars, a: Scalar) -> Self::Element {
        self.lift(scalars, &a).into_owned()
    }

    #[inline(never)]
    fn lift_all(&self, scalars: &Scalars, f: &Laurent<Scalar>) -> Laurent<Self::Element> {
        f.map(self, |c| self.lift(scalars, c).into_owned())
    }
}

/// Evaluates `$body` with `$ring` standing for the least ring of fractions that holds the operands.
macro_rules! in_least_ring {
    ($scalars:expr, $operands:expr, $ring:ident => $body:expr) => {
        match $scalars.extension().filter(|_| $operands.into_iter().any(Scalar::is_algebraic)) {
            None => {
                let $ring = &*$scalars.field;
                $body
            }
            Some(Extension::Field($ring)) => $body,
            Some(Extension::Algebra($ring)) => $body,
        }
    };
}
pub(super) use in_least_ring;

/// Callers choose a ring by its operands, so none is given a scalar from above it.
fn misplaced() -> ! {
    unreachable!("a scalar was given to a ring that does not hold it")
}

impl Holder for FractionField<LaurentRing<Residues>> {
    #[inline(never)]
    fn lift<'a>(&self, _: &Scalars, a: &'a Scalar) -> Cow<'a, Function> {
        match a {
            Scalar::Function(f) => Cow::Borrowed(f),
            Scalar::Packed(f) => Cow::Owned(f.unpacked()),
            Scalar::Number(r) => {
                let numerator = self.integer(r.numerator());
                let ratio = || self.divide(&numerator, &self.integer(r.denominator()));
                Cow::Owned(r.as_integer().is_none().then(ratio).flatten().unwrap_or(numerator))
            }
            Scalar::Algebraic(_) => misplaced(),
        }
    }

    #[inline(never)]
    fn lower(&self, _: &Scalars, f: Function) -> Scalar {
        self.as_number(&f).map_or_else(|| Scalar::Function(Arc::new(f)), Scalar::Number)
    }

    #[inline(never)]
    fn take(&self, scalars: &Scalars, a: Scalar) -> Function {
        if let Scalar::Function(f) = a {
            Arc::unwrap_or_clone(f)
        } else {
            self.lift(scalars, &a).into_owned()
        }
    }
}

/// A fraction stays in lowest terms over a larger or a smaller field, so neither way needs a gcd.
impl Holder for FractionField<LaurentRing<Numbers>> {
    #[inline(never)]
    fn lift<'a>(&self, scalars: &Scalars, a: &'a Scalar) -> Cow<'a, Fraction<Laurent<Number>>> {
        let numbers = self.domain().base();
        let over_numbers = |f| gathered(numbers, f, scalars.nb_generators);
        match a {
            Scalar::Number(r) => {
                let c = numbers.from_coordinates(&Laurent::constant(&QQ, r.clone()));
                Cow::Owned(self.domain().constant(c).into())
            }
            Scalar::Function(f) => Cow::Owned(match f.denominator() {
                Some(below) => self.coprime(over_numbers(f.numerator()), &over_numbers(below)),
                None => over_numbers(f.numerator()).into(),
            }),
            Scalar::Packed(f) => Cow::Owned(self.take(scalars, Scalar::Function(Arc::new(f.unpacked())))),
            Scalar::Algebraic(a) => match &**a {
                Algebraic::Fraction(f) => Cow::Borrowed(f),
                Algebraic::Residue(_) => misplaced(),
            },
        }
    }

    #[inline(never)]
    fn lower(&self, scalars: &Scalars, f: Self::Element) -> Scalar {
        let numbers = self.domain().base();
        let sides = || [f.numerator()].into_iter().chain(f.denominator());
        if sides().flat_map(Laurent::coefficients).any(|c| numbers.as_number(c).is_none()) {
            return Scalar::Algebraic(Arc::new(Algebraic::Fraction(f)));
        }
        let mut sides = sides().map(|side| scattered(numbers, side, scalars.nb_generators)).into_vec();
        sides.resize(2, Laurent::constant(&QQ, QQ.one()));
        // The denominator has a coefficient 1, so clearing leaves no common content.
        let common = QQ.least_denominator(&sides.iter().flat_map(Laurent::coefficients).into_vec());
        let [above, below] = [0, 1].map(|i| sides[i].map(&ZZ, |c| QQ.mul(c, &common).numerator().clone()));
        scalars.field.lower(scalars, scalars.field.coprime(above, &below))
    }
}

impl Holder for QuotientRing<Scalars> {
    #[inline(never)]
    fn lift<'a>(&self, _: &Scalars, a: &'a Scalar) -> Cow<'a, Residue<Scalar>> {
        match a {
            Scalar::Algebraic(a) => match &**a {
                Algebraic::Residue(residue) => Cow::Borrowed(residue),
                Algebraic::Fraction(_) => misplaced(),
            },
            _ => Cow::Owned(self.residue(vec![a.clone()])),
        }
    }

    /// An algebraic scalar of the ring below stays inside its residue, which tells the two levels apart.
    #[inline(never)]
    fn lower(&self, scalars: &Scalars, a: Residue<Scalar>) -> Scalar {
        match a.coefficients() {
            [] => scalars.zero(),
            [constant] if !constant.is_algebraic() => constant.clone(),
            _ => Scalar::Algebraic(Arc::new(Algebraic::Residue(a))),
        }
    }
}

/// A polynomial over `numbers`, from one whose first `nb_generators` variables are their generators.
pub fn gathered(numbers: &Numbers, f: &Laurent<Integer>, nb_generators: usize) -> Laurent<Number> {
    let mut groups = OrderedMap::<Exponents, Builder<Rational>>::default();
    for (v, c) in f.terms() {
        let (generators, others) = v.split_at(nb_generators.min(v.len()));
        groups.at(others.into()).push(generators, c.clone().into());
    }
    Laurent::from_terms(numbers, groups.entries().map(|(v, c)| (v, numbers.from_coordinates(&c.finish(&QQ)))))
}

/// The inverse of [`gathered`], but for the fractions among the coefficients.
pub fn scattered(numbers: &Numbers, f: &Laurent<Number>, nb_generators: usize) -> Laurent<Rational> {
    let mut builder = Builder::default();
    for (others, c) in f.terms() {
        for (mut v, r) in numbers.coordinates(c).terms() {
            v.resize(nb_generators, 0);
            v.extend_from_slice(&others);
            builder.push(&v, r.clone());
        }
    }
    builder.finish(&QQ)
}
