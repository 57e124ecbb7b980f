//! The operations whose arguments take more than a line to read.

use std::path::PathBuf;

use itertools::Itertools;
use polytower_bases::{Operator, Permutation};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Integer, IntegralDomain, Result, ZZ, budget};

use super::call::{Call, Scope};
use super::fault::{Fault, Outcome, Place};
use super::reading::permutation_of;
use crate::{Element, Value, saved};

pub(super) fn polynomial(f: Result<Element>) -> Outcome<Value> {
    Ok(Value::Element(f?))
}

pub(super) fn count(n: Result<impl Into<Integer>>) -> Outcome<Value> {
    Ok(Value::Count(n?.into()))
}

/// Gives `declare` the words of each string among the arguments.
pub(super) fn declaration(
    call: &mut Call,
    declare: fn(&mut dyn Scope, &[&str]) -> Result<()>,
) -> Outcome<Value> {
    let mut strings = vec![call.take(Value::text)?];
    strings.append(&mut call.rest(Value::text)?);
    for (number, names) in strings.iter().enumerate() {
        let words = names.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        declare(call.scope, &words.into_vec())
            .map_err(|error| Fault::from(error).at(Place::Argument(number)))?;
    }
    Ok(Value::Nothing)
}

pub(super) fn length(call: &mut Call) -> Outcome<Value> {
    let context = call.context();
    let length = call.take(|value| match &value {
        Value::List(items) => Ok(items.len()),
        Value::Permutation(w) => Ok(w.size()),
        Value::Symmetric(f) => Ok(f.nb_terms()),
        _ => Ok(value.element(&context)?.nb_terms()?),
    });
    Ok(Value::Count(length?.into()))
}

pub(super) fn factor(call: &mut Call) -> Outcome<Value> {
    Ok(Value::Factored(Box::new(call.element()?.factor()?)))
}

/// Integers have their usual gcd and lcm over every ground.
pub(super) fn gcd_or_lcm(call: &mut Call, is_gcd: bool) -> Outcome<Value> {
    if !call.remaining().all(|value| matches!(value, Value::Literal(_) | Value::Count(_))) {
        let (f, g) = (call.element()?, call.element()?);
        return polynomial(if is_gcd { f.gcd(&g) } else { f.lcm(&g) });
    }
    let (a, b) = (call.take(Value::integer)?, call.take(Value::integer)?);
    let gcd = a.gcd(&b);
    Ok(Value::Literal(if is_gcd { gcd } else { ZZ.divide(&a, &gcd).map_or(gcd, |rest| (&rest * &b).abs()) }))
}

pub(super) fn inverse(call: &mut Call) -> Outcome<Value> {
    if matches!(call.remaining().next(), Some(Value::Permutation(_))) {
        return Ok(Value::Permutation(call.take(Value::permutation)?.inverse()));
    }
    Ok(Value::matrix(Element::inverse(&call.context(), &call.matrix()?)?))
}

pub(super) fn permutation(call: &mut Call) -> Outcome<Value> {
    let w = match call.remaining().exactly_one().is_ok_and(|value| matches!(value, Value::List(_))) {
        true => call.rest(Value::permutation)?.remove(0),
        false => permutation_of(call.rest(Value::value_of_permutation)?)?,
    };
    Ok(Value::Permutation(w))
}

pub(super) fn permutations(call: &mut Call) -> Outcome<Value> {
    let n = call.take(Value::natural)?;
    let all = Permutation::all(n)?;
    budget::reserve((1..=n).map(|i| i as f64).product(), size_of::<Value>() + 8 * n);
    Ok(Value::List(all.inspect(|_| budget::spend(n)).map(Value::Permutation).into_vec()))
}

pub(super) fn reduced_words(call: &mut Call) -> Outcome<Value> {
    let words = call.take(Value::permutation)?.reduced_words();
    Ok(Value::List(words.inspect(|word| budget::spend(8 * word.len())).map(Value::counts).into_vec()))
}

fn path(call: &mut Call) -> Outcome<PathBuf> {
    let path = call.take(Value::text)?;
    // A call that will be refused must not touch the file first.
    call.finish()?;
    match call.scope.allows_files() {
        true => Ok(path.into()),
        false => Err(Error::invalid("files cannot be used in this session").into()),
    }
}

pub(super) fn save(call: &mut Call) -> Outcome<Value> {
    match super::symmetric::is_next(call) {
        true => call.symmetric()?.save(&path(call)?)?,
        false => call.element()?.save(&path(call)?)?,
    }
    Ok(Value::Nothing)
}

pub(super) fn load(call: &mut Call) -> Outcome<Value> {
    let path = path(call)?;
    let adopted = match Value::load(&path)? {
        Value::Symmetric(f) => super::symmetric::adopted(call.scope, &f).map(Value::Symmetric),
        f => {
            let f = f.element(&call.context())?;
            call.scope.adopt(&f).map(Value::Element)
        }
    };
    Ok(adopted.map_err(|error| saved::in_file(&path, error))?)
}

pub(super) fn simple_operator(call: &mut Call, operator: Operator) -> Outcome<Value> {
    polynomial(call.element()?.apply(
        operator,
        &[call.take(Value::natural)?],
        call.optional(Value::root_type)?,
    ))
}

pub(super) fn apply_word(call: &mut Call) -> Outcome<Value> {
    let (f, word) = (call.element()?, call.take(|word| word.list(Value::natural))?);
    let operator = call.optional(|name| Ok(name.text()?.parse()?))?;
    polynomial(f.apply(operator.unwrap_or(Operator::DividedDifference), &word, None))
}

pub(super) fn hecke_generator(call: &mut Call) -> Outcome<Value> {
    let (f, i) = (call.element()?, call.take(Value::natural)?);
    polynomial(f.hecke_generator(i, &call.scope.symbol("t1")?, &call.scope.symbol("t2")?))
}

/// The values given for `q` and `t`.
fn macdonald_parameters(call: &mut Call) -> Outcome<[Option<Element>; 2]> {
    let parameters = [call.keyword("q")?, call.keyword("t")?];
    call.finish().map(|()| parameters)
}

pub(super) fn cherednik(call: &mut Call) -> Outcome<Value> {
    let (f, i) = (call.element()?, call.take(Value::natural)?);
    polynomial(f.cherednik(i, macdonald_parameters(call)?))
}

pub(super) fn permuted_basement(call: &mut Call) -> Outcome<Value> {
    let (index, basement) = (call.take(Value::index)?, call.take(Value::permutation)?);
    polynomial(Element::permuted_basement(&call.context(), &index, &basement, macdonald_parameters(call)?))
}

pub(super) fn substitute(call: &mut Call) -> Outcome<Value> {
    let (f, context) = (call.element()?, call.context());
    let (f, images) =
        call.assignments(f.in_context(&context.join(f.context())?)?, |image| image.element(&context))?;
    polynomial(f.subs(&images.iter().map(|(name, image)| (name.as_str(), image.clone())).into_vec()))
}

/// Each name with its limit; `None` stands for infinity.
type Points = Vec<(String, Option<Element>)>;

/// `f` in a ring that has the names whose limits are asked for, and those.
pub(super) fn limit_points(call: &mut Call, f: Element) -> Outcome<(Element, Points)> {
    let context = call.context();
    let point =
        |point: Value| (!matches!(point, Value::Infinity)).then(|| point.element(&context)).transpose();
    let (f, points) = call.assignments(f, point)?;
    if points.is_empty() {
        return Err(Fault::mismatch("`limit` needs a name and its limit")
            .with_help("write f.limit(q=oo) or f.limit(t=1)"));
    }
    Ok((f, points))
}

/// Several limits are taken one after another.
pub(super) fn limit(call: &mut Call) -> Outcome<Value> {
    let f = call.element()?;
    let (f, points) = limit_points(call, f)?;
    polynomial(points.iter().try_fold(f, |f, (name, point)| f.limit(name, point.as_ref())))
}

/// The receiver, in a ring that has the variable or parameter that the next argument names, and that name.
pub(super) fn along_a_name(call: &mut Call) -> Outcome<(Element, String)> {
    let f = call.element()?;
    with_a_name(call, f)
}

pub(super) fn with_a_name(call: &mut Call, f: Element) -> Outcome<(Element, String)> {
    let f = match call.remaining().next() {
        Some(Value::Element(symbol)) => f.in_context(&f.context().join(symbol.context())?)?,
        _ => f,
    };
    let name = call.take(Value::name)?;
    Ok((call.beside(&f, &name)?, name))
}

pub(super) fn degree(call: &mut Call) -> Outcome<Value> {
    if call.remaining().len() == 1 {
        return count(call.element()?.degree());
    }
    let (f, name) = along_a_name(call)?;
    count(f.degree_in(&name))
}

pub(super) fn support(call: &mut Call) -> Outcome<Value> {
    let f = call.element()?.as_polynomial()?;
    let index = |index: polytower_rings::Exponents| match f.basis().is_by_permutation() {
        true => Permutation::from_code(index).map(Value::Permutation),
        false => Ok(Value::counts(index)),
    };
    Ok(Value::List(f.polynomial().support().map(index).try_into_vec()?))
}
