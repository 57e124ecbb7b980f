//! Reading the arguments of the operations on symmetric functions.

use itertools::Itertools;
use polytower_rings::internal::IntoVec;
use polytower_rings::{Integer, Result};
use polytower_symmetric::Partition;

use super::call::{Call, Scope};
use super::fault::{Fault, Outcome};
use super::handlers::{self, polynomial};
use crate::symmetric::MacdonaldOperator;
use crate::{Alphabet, Context, Element, NamedSymmetricBasis, Symmetric, Value};

impl Value {
    /// A symmetric function, or any polynomial as the coefficient of a constant one.
    pub fn symmetric_operand(self, context: &Context) -> Outcome<Symmetric> {
        match self {
            Self::Symmetric(f) => Ok(f),
            value => Ok(Symmetric::constant(&value.element(context)?)?),
        }
    }

    /// A symmetric function, or a constant. A polynomial could be meant as either.
    fn symmetric(self, context: &Context) -> Outcome<Symmetric> {
        match &self {
            Self::Symmetric(_) | Self::Literal(_) | Self::Count(_) => self.symmetric_operand(context),
            Self::Element(c) if c.is_coefficient() && c.alphabets().next().is_none() => {
                self.symmetric_operand(context)
            }
            Self::Element(_) => Err(Fault::mismatch("expected a symmetric function, found a polynomial")
                .with_help("convert a symmetric polynomial f by s(f)")),
            _ => self.mismatch("a symmetric function"),
        }
    }

    /// The same value in a basis of symmetric functions.
    pub fn in_symmetric_basis(self, context: &Context, basis: &NamedSymmetricBasis) -> Outcome<Symmetric> {
        Ok(match self {
            Self::Symmetric(f) => f.convert(basis)?,
            value => Symmetric::from_polynomial(&value.element(context)?, basis)?,
        })
    }

    fn partition(self) -> Outcome<Partition> {
        Ok(Partition::new(self.list(Self::entry)?)?)
    }

    /// A partition, or a pair of an outer and an inner one.
    fn skew_shape(self) -> Outcome<(Partition, Partition)> {
        if !matches!(&self, Self::List(items) if matches!(items.first(), Some(Self::List(_)))) {
            return Ok((self.partition()?, Partition::default()));
        }
        let pair = self.list(Self::partition)?.into_iter().collect_tuple();
        pair.ok_or_else(|| Fault::invalid("a skew shape is a pair of partitions, such as [[2, 1], [1]]"))
    }
}

impl Call<'_> {
    pub(super) fn symmetric(&mut self) -> Outcome<Symmetric> {
        let context = self.context();
        self.take(|value| value.symmetric(&context))
    }

    /// The value of a keyword, or else what a basis puts for the parameter of that name.
    fn symmetric_parameter(
        &mut self,
        name: &str,
        basis: &NamedSymmetricBasis,
        context: &Context,
    ) -> Outcome<Element> {
        Ok(self.keyword(name)?.map_or_else(|| basis.parameter(context, name), Ok)?)
    }

    pub(super) fn q_and_t(&mut self, f: &Symmetric) -> Outcome<[Element; 2]> {
        let q = self.symmetric_parameter("q", f.basis(), f.context())?;
        let t = self.symmetric_parameter("t", f.basis(), f.context())?;
        self.finish().map(|()| [q, t])
    }
}

pub(super) fn function(f: Result<Symmetric>) -> Outcome<Value> {
    Ok(Value::Symmetric(f?))
}

pub(super) fn expand(call: &mut Call) -> Outcome<Value> {
    let f = call.symmetric()?;
    if call.remaining().len() == 0 {
        let fault = Fault::mismatch("`expand` needs the number of variables of a symmetric function");
        return Err(fault.with_help("write f.expand(3)"));
    }
    polynomial(f.expand(call.take(Value::natural)?, call.alphabet()?.unwrap_or(Alphabet::X)))
}

pub(super) fn plethysm(call: &mut Call) -> Outcome<Value> {
    let (f, context) = (call.symmetric()?, call.context());
    let is_function = is_next(call);
    let composed = f.plethysm(&call.take(|g| g.symmetric_operand(&context))?)?;
    if is_function { Ok(Value::Symmetric(composed)) } else { polynomial(composed.coefficient(&[])) }
}

pub(super) fn nabla(call: &mut Call) -> Outcome<Value> {
    let (f, power) = (call.symmetric()?, call.optional(Value::saturated)?);
    function(f.nabla(power.unwrap_or(1), &call.q_and_t(&f)?))
}

pub(super) fn operator(call: &mut Call, operator: MacdonaldOperator) -> Outcome<Value> {
    let (f, g) = (call.symmetric()?, call.symmetric()?);
    function(f.apply(operator, &g, &call.q_and_t(&f)?))
}

pub(super) fn scalar_qt(call: &mut Call) -> Outcome<Value> {
    let (f, g) = (call.symmetric()?, call.symmetric()?);
    polynomial(f.scalar_qt(&g, &call.q_and_t(&f)?))
}

pub(super) fn llt(call: &mut Call) -> Outcome<Value> {
    let (shapes, context) = (call.take(|shapes| shapes.list(Value::skew_shape))?, call.context());
    let q = call.symmetric_parameter("q", &NamedSymmetricBasis::schur(), &context)?;
    call.finish()?;
    function(Symmetric::llt(&context, &shapes, &q))
}

pub(super) fn partitions(call: &mut Call) -> Outcome<Value> {
    let all = Partition::all(call.take(Value::natural)?)?;
    Ok(Value::List(all.iter().map(|shape| Value::counts(shape.index())).into_vec()))
}

/// A zero that stands in for the coefficients while the names among the arguments are read.
fn placeholder(call: &Call, f: &Symmetric) -> Result<Element> {
    Element::integer(&call.context().join(f.context())?, &Integer::ZERO)
}

pub(super) fn substitute(call: &mut Call) -> Outcome<Value> {
    let (f, context) = (call.symmetric()?, call.context());
    let (zero, images) = call.assignments(placeholder(call, &f)?, |image| image.element(&context))?;
    let images = images.iter().map(|(name, image)| (name.as_str(), image.clone())).into_vec();
    let names = images.iter().map(|(name, _)| *name).into_vec();
    // A variable may come into a denominator, which a polynomial in x would refuse.
    let has_variables = images.iter().any(|(_, image)| image.alphabets().next().is_some());
    let image = |c: &Element| {
        if has_variables { c.with_main(Alphabet::Absent)?.subs(&images) } else { c.subs(&images) }
    };
    function(f.in_context(zero.context())?.vary(&names, &image))
}

pub(super) fn limit(call: &mut Call) -> Outcome<Value> {
    let f = call.symmetric()?;
    let (zero, points) = handlers::limit_points(call, placeholder(call, &f)?)?;
    let limit = |f: Symmetric, (name, point): &(String, Option<_>)| {
        f.vary(&[name], &|c| c.limit(name, point.as_ref()))
    };
    function(points.iter().try_fold(f.in_context(zero.context())?, limit))
}

/// The receiver, in a ring that has the variable or parameter that the next argument names, and that name.
pub(super) fn along_a_name(call: &mut Call) -> Outcome<(Symmetric, String)> {
    let f = call.symmetric()?;
    let (zero, name) = handlers::with_a_name(call, placeholder(call, &f)?)?;
    Ok((f.in_context(zero.context())?, name))
}

pub(super) fn series(call: &mut Call) -> Outcome<Value> {
    let ((f, name), order) = (along_a_name(call)?, call.take(Value::saturated)?);
    function(f.vary(&[&name], &|c| c.series(&name, order)))
}

pub(super) fn graded(call: &mut Call, is_exact: bool) -> Outcome<Value> {
    let (f, d) = (call.symmetric()?, usize::try_from(call.take(Value::saturated)?));
    function(f.map(|f| {
        Ok(match d {
            Ok(d) if is_exact => f.homogeneous_component(d),
            d => f.truncate(d.unwrap_or(0)),
        })
    }))
}

/// Brings in a function from a file. A basis with values for its parameters has no name in the language.
pub(super) fn adopted(scope: &mut dyn Scope, f: &Symmetric) -> Result<Symmetric> {
    let f = if f.basis().parameter_values().is_empty() { f.clone() } else { f.in_schur()? };
    let zero = scope.adopt(&Element::integer(f.context(), &Integer::ZERO)?)?;
    let terms: Result<Vec<_>> =
        f.terms()?.into_iter().map(|(index, c)| Ok((index, scope.adopt(&c)?))).try_into_vec();
    Symmetric::from_terms(zero.context(), f.basis(), &terms?)
}

/// Whether the next argument is a symmetric function or a basis of them, or is a list that holds one.
pub(super) fn is_next(call: &Call) -> bool {
    fn holds(value: &Value) -> bool {
        match value {
            Value::List(items) => items.iter().any(holds),
            _ => matches!(value, Value::Symmetric(_) | Value::SymmetricBasis(_)),
        }
    }
    call.remaining().next().is_some_and(holds)
}

pub(super) fn determinant(call: &mut Call) -> Outcome<Value> {
    let context = call.context();
    let rows = call.take(|rows| rows.list(|row| row.list(|entry| entry.symmetric_operand(&context))))?;
    function(Symmetric::determinant(&rows))
}

pub(super) fn transition_matrix(call: &mut Call) -> Outcome<Value> {
    let basis = |value| match value {
        Value::SymmetricBasis(basis) => Ok(basis),
        _ => value.mismatch("a basis of symmetric functions"),
    };
    let (source, target) = (call.take(basis)?, call.take(basis)?);
    let shapes = call.take(|shapes| shapes.list(Value::partition))?;
    Ok(Value::matrix(Symmetric::transition_matrix(&call.context(), [&source, &target], &shapes)?))
}
