//! The field of coefficients of the language: rational functions in the parameters and in the
//! other alphabet. A number is held as a number, so integer work never pays for fractions.

mod ground;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

pub use ground::Ground;
pub(crate) use ground::Residues;
use itertools::Itertools;
use polytower_rings::internal::Probe;
use polytower_rings::{
    Expression, Fraction, FractionField, Integer, IntegralDomain, Laurent, LaurentRing, QQ, Rational, Result,
    Ring, Tower, ZZ,
};

pub(crate) type Function = Fraction<Laurent<Integer>>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scalar {
    /// In GF(p), the least residue.
    Number(Rational),
    /// Never a constant.
    Function(Box<Function>),
}

#[derive(Clone, Debug)]
pub(crate) struct Scalars {
    residues: Residues,
    field: Arc<FractionField<LaurentRing<Residues>>>,
}

impl Scalars {
    pub(crate) fn new(ground: &Ground, parameters: &[String], alphabet: &str) -> Result<Self> {
        let residues = Residues(if let Ground::Prime(field) = ground { Some(field.clone()) } else { None });
        let domain = LaurentRing::new(residues.clone(), parameters)?.with_alphabet(alphabet)?;
        Ok(Self { residues, field: Arc::new(FractionField::new(domain)) })
    }

    pub(crate) fn field(&self) -> &FractionField<LaurentRing<Residues>> {
        &self.field
    }

    pub(crate) fn residues(&self) -> &Residues {
        &self.residues
    }

    pub(crate) fn nb_parameters(&self) -> usize {
        self.field.domain().parameters().len()
    }

    /// Where the exponent of a parameter or a letter stands in a numerator's vectors.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.field.domain().generator(name)?.nb_variables().checked_sub(1)
    }

    pub(crate) fn scalar(&self, f: Function) -> Scalar {
        self.field.as_number(&f).map_or_else(|| Scalar::Function(Box::new(f)), Scalar::Number)
    }

    pub(crate) fn function<'a>(&self, a: &'a Scalar) -> Cow<'a, Function> {
        match a {
            Scalar::Function(f) => Cow::Borrowed(f),
            Scalar::Number(r) => {
                let numerator = self.field.integer(r.numerator());
                let ratio = || self.field.divide(&numerator, &self.field.integer(r.denominator()));
                Cow::Owned(r.as_integer().is_none().then(ratio).flatten().unwrap_or(numerator))
            }
        }
    }

    fn owned_function(&self, a: Scalar) -> Function {
        match a {
            Scalar::Function(f) => *f,
            number => self.function(&number).into_owned(),
        }
    }

    fn update(&self, a: &mut Scalar, change: impl FnOnce(&mut Function)) {
        let mut f = self.owned_function(std::mem::replace(a, self.zero()));
        change(&mut f);
        *a = self.scalar(f);
    }

    /// The number of the last letter of the other alphabet in the numerator, and in the denominator.
    pub(crate) fn letters(&self, a: &Scalar) -> [usize; 2] {
        let Scalar::Function(f) = a else { return [0, 0] };
        let count = |part: &Laurent<Integer>| part.nb_variables().saturating_sub(self.nb_parameters());
        [count(f.numerator()), f.denominator().map_or(0, count)]
    }

    /// Whether it is a polynomial in the parameters, with integer coefficients.
    pub(crate) fn is_integral(&self, a: &Scalar) -> bool {
        match a {
            Scalar::Number(r) => r.as_integer().is_some(),
            Scalar::Function(f) => {
                let ranges = f.numerator().exponent_ranges();
                f.denominator().is_none()
                    && ranges.iter().take(self.nb_parameters()).all(|&(low, _)| low >= 0)
            }
        }
    }

    /// The least common denominator, and its inverse.
    pub(crate) fn common_denominator(&self, f: &Laurent<Scalar>) -> [Scalar; 2] {
        let fractions =
            f.coefficients().filter(|c| as_integer(c).is_none()).map(|c| self.function(c)).collect_vec();
        self.field.common_denominator(fractions.iter().map(AsRef::as_ref)).map(|f| self.scalar(f))
    }
}

fn as_integer(a: &Scalar) -> Option<&Integer> {
    if let Scalar::Number(r) = a { r.as_integer() } else { None }
}

fn as_number(a: &Scalar) -> Option<&Rational> {
    if let Scalar::Number(r) = a { Some(r) } else { None }
}

impl PartialEq for Scalars {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.field, &other.field) || self.field == other.field
    }
}

impl fmt::Display for Scalars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (domain, ground) =
            (self.field.domain(), self.residues.0.clone().map_or(Ground::Rationals, Ground::Prime));
        write!(
            f,
            "{ground}({})",
            domain.parameters().iter().map(String::as_str).chain(domain.alphabet()).join(", ")
        )
    }
}

/// An operation on two scalars, in GF(p), in Q or among functions.
macro_rules! binary_operation {
    ($name:ident) => {
        #[inline]
        fn $name(&self, a: &Scalar, b: &Scalar) -> Scalar {
            match (a, b, &self.residues.0) {
                (Scalar::Number(a), Scalar::Number(b), None) => Scalar::Number(QQ.$name(a, b)),
                (Scalar::Number(a), Scalar::Number(b), Some(field)) => {
                    Scalar::Number(field.$name(a.numerator(), b.numerator()).into())
                }
                _ => self.scalar(self.field.$name(&self.function(a), &self.function(b))),
            }
        }
    };
}

impl Ring for Scalars {
    type Element = Scalar;

    binary_operation!(add);
    binary_operation!(sub);
    binary_operation!(mul);

    #[inline]
    fn integer(&self, n: &Integer) -> Scalar {
        Scalar::Number(self.residues.integer(n).into())
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        match a {
            Scalar::Number(_) => self.sub(&self.zero(), a),
            Scalar::Function(f) => Scalar::Function(Box::new(self.field.neg(f))),
        }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        match (a, &self.residues.0) {
            (Scalar::Number(r), None) => QQ.inverse(r).map(Scalar::Number),
            (Scalar::Number(r), Some(field)) => {
                field.inverse(r.numerator()).map(|n| Scalar::Number(n.into()))
            }
            (Scalar::Function(f), _) => self.field.inverse(f).map(|f| self.scalar(f)),
        }
    }

    fn expression(&self, a: &Scalar) -> Expression {
        match a {
            Scalar::Number(r) => QQ.expression(r),
            Scalar::Function(f) => self.field.expression(f),
        }
    }

    fn generator(&self, name: &str) -> Option<Scalar> {
        self.field.generator(name).map(|f| self.scalar(f))
    }

    fn characteristic(&self) -> Integer {
        self.residues.characteristic()
    }

    #[inline]
    fn as_number(&self, a: &Scalar) -> Option<Rational> {
        as_number(a).cloned()
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        as_integer(a).is_some_and(Integer::is_zero)
    }

    #[inline]
    fn is_one(&self, a: &Scalar) -> bool {
        as_integer(a).is_some_and(Integer::is_one)
    }

    #[inline]
    fn add_assign(&self, total: &mut Scalar, a: &Scalar) {
        match (&*total, a) {
            (Scalar::Number(_), Scalar::Number(_)) => *total = self.add(total, a),
            _ => self.update(total, |sum| self.field.add_assign(sum, &self.function(a))),
        }
    }

    fn add_product(&self, total: &mut Scalar, a: &Scalar, b: &Scalar) {
        if let (Scalar::Number(_), Scalar::Number(_)) = (a, b) {
            return self.add_assign(total, &self.mul(a, b));
        }
        self.update(total, |sum| self.field.add_product(sum, &self.function(a), &self.function(b)));
    }

    fn sum(&self, summands: Vec<Scalar>) -> Scalar {
        if summands.iter().all(|a| as_number(a).is_some()) {
            return summands.iter().fold(self.zero(), |total, a| self.add(&total, a));
        }
        self.scalar(self.field.sum(summands.into_iter().map(|a| self.owned_function(a)).collect()))
    }

    fn product(&self, factors: &[&Scalar]) -> Scalar {
        let functions = factors.iter().map(|a| self.function(a)).collect_vec();
        self.scalar(self.field.product(&functions.iter().map(AsRef::as_ref).collect_vec()))
    }

    fn dot(&self, pairs: &[(&Scalar, &Scalar)]) -> Scalar {
        if pairs.iter().all(|(a, b)| as_number(a).and(as_number(b)).is_some()) {
            return pairs.iter().fold(self.zero(), |total, (a, b)| self.add(&total, &self.mul(a, b)));
        }
        let functions = pairs.iter().map(|(a, b)| (self.function(a), self.function(b))).collect_vec();
        self.scalar(self.field.dot(&functions.iter().map(|(a, b)| (&**a, &**b)).collect_vec()))
    }

    fn pow(&self, a: &Scalar, n: u64) -> Scalar {
        match (a, &self.residues.0) {
            (Scalar::Number(r), None) => Scalar::Number(QQ.pow(r, n)),
            (Scalar::Number(r), Some(field)) => Scalar::Number(field.pow(r.numerator(), n).into()),
            (Scalar::Function(f), _) => self.scalar(self.field.pow(f, n)),
        }
    }

    #[inline]
    fn weight(&self, a: &Scalar) -> usize {
        if let Scalar::Function(f) = a { 4 + self.field.weight(f) } else { 1 }
    }

    fn polynomial_product(&self, a: &Laurent<Scalar>, b: &Laurent<Scalar>) -> Laurent<Scalar> {
        let [x, y] = [a, b].map(|f| f.try_map(&ZZ, |c| as_integer(c).cloned().ok_or(())));
        if let (Ok(x), Ok(y)) = (x, y) {
            return self.residues.polynomial_product(&x, &y).into_mapped(|n| Scalar::Number(n.into()));
        }
        if let [Ok(x), Ok(y)] = [a, b].map(|f| f.try_map(&QQ, |c| as_number(c).cloned().ok_or(()))) {
            return QQ.polynomial_product(&x, &y).into_mapped(Scalar::Number);
        }
        let [x, y] = [a, b].map(|f| f.map(self.field(), |c| self.function(c).into_owned()));
        self.field.polynomial_product(&x, &y).into_mapped(|f| self.scalar(f))
    }

    fn evaluate(&self, f: &Laurent<Integer>, point: &[Scalar]) -> Option<Scalar> {
        let point = point.iter().map(|a| self.function(a).into_owned()).collect_vec();
        self.field.evaluate(f, &point).map(|value| self.scalar(value))
    }
}

impl IntegralDomain for Scalars {
    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    fn probe_image(&self, a: &Scalar, probe: &Probe) -> Option<u64> {
        self.field.probe_image(&self.function(a), probe)
    }
}

impl Tower for Scalars {
    fn map_to<S: IntegralDomain>(
        &self,
        a: &Scalar,
        target: &S,
        image: &dyn Fn(&str) -> Result<S::Element>,
    ) -> Result<S::Element> {
        match a {
            Scalar::Number(r) if self.residues.0.is_none() => QQ.map_to(r, target, image),
            Scalar::Number(r) => self.residues.map_to(r.numerator(), target, image),
            Scalar::Function(f) => self.field.map_to(f, target, image),
        }
    }
}

#[cfg(test)]
mod tests {
    use polytower_rings::laws;

    use super::*;

    #[test]
    fn scalars_obey_the_ring_laws() -> Result<()> {
        for ground in ["QQ", "GF(2)", "GF(7)", "GF(618970019642690137449562111)"] {
            let ring = Scalars::new(&ground.parse()?, &["q".into()], "y")?;
            let [q, y] = ring.generators(["q", "y2"])?;
            let over = |a: &Scalar, b: &Scalar| ring.divide(a, b).unwrap();
            // Some sums and products of these functions are numbers, which are held differently.
            let samples = [
                ring.int(i64::MAX),
                over(&ring.int(2), &ring.int(3)),
                ring.sub(&ring.one(), &q),
                over(&q, &ring.int(3)),
                over(&ring.int(5), &ring.sub(&ring.one(), &q)),
                over(&y, &ring.add(&q, &y)),
                over(&q, &ring.add(&q, &y)),
            ];
            laws::check_integral_domain(&ring, &samples)?;
        }
        Ok(())
    }
}
