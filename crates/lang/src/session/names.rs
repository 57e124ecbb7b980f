//! What a name means: by itself, before a bracket, and before a parenthesis.

use itertools::Itertools;
use polytower_rings::Error;
use polytower_rings::internal::IntoVec;
use polytower_values::operations::{self, Call, Operation, Scope, functions, methods};
use polytower_values::{Alphabet, Context, Element, NamedBasis, Symmetric, Value, families};

use super::Session;
use super::located::{Arguments, At, Outcome};
use crate::syntax::{Argument, Expr, ExprKind};
use crate::{Diagnostic, Span, nearest_name};

pub(super) fn named(
    mut table: impl Iterator<Item = &'static Operation>,
    name: &str,
) -> Option<&'static Operation> {
    table.find(|operation| operation.names.contains(&name))
}

pub(super) fn unknown_method(name: &str, span: Span) -> Diagnostic {
    let fault = Diagnostic::new(format!("unknown method `{name}`"), span);
    match nearest_name(name, methods().flat_map(|method| method.names.iter().copied())) {
        _ if named(functions(), name).is_some() => {
            fault.with_help(format!("`{name}` is a function: write {name}(f)"))
        }
        Some(nearest) => fault.with_help(format!("did you mean `{nearest}`?")),
        None => fault,
    }
}

impl Session {
    fn is_symbol(&self, name: &str) -> bool {
        self.symbols.is_symbol(name)
    }

    pub(super) fn value_of(&mut self, name: &str, span: Span) -> Outcome<Value> {
        if let Some(value) = self.symbols.assigned.get(name) {
            return Ok(value.copied());
        }
        match name {
            _ if self.is_symbol(name) => self.symbols.symbol(name).map(Value::Element).at(span),
            "True" | "true" => Ok(Value::Boolean(true)),
            "False" | "false" => Ok(Value::Boolean(false)),
            "oo" => Ok(Value::Infinity),
            _ => self
                .symbols
                .basis(name)
                .map(|(basis, alphabet)| Value::Basis(basis, alphabet))
                .or_else(|| self.symmetric_basis(name).map(Value::SymmetricBasis))
                .ok_or_else(|| self.unknown("name", name, span)),
        }
    }

    fn unknown(&self, what: &str, name: &str, span: Span) -> Diagnostic {
        let lower = name.to_lowercase();
        let described = families().find(|family| {
            lower.len() > 2 && family.summary.to_lowercase().split(' ').any(|word| word.starts_with(&lower))
        });
        let product = name
            .char_indices()
            .map(|(i, _)| name.split_at(i))
            .find(|(a, b)| self.is_symbol(a) && self.is_symbol(b));
        let help = match (described, product, nearest_name(name, self.names())) {
            _ if name == "X" && what != "name" => {
                "Sage's Schubert polynomial X[2, 1, 3] is Y[perm(2, 1, 3)]".into()
            }
            _ if named(functions(), name).is_some() => format!("`{name}` is a function: write {name}(...)"),
            _ if name == "κ" && what != "name" => "Sage's key polynomial κ[0, 1] is K[0, 1]".into(),
            _ if named(methods(), name).is_some() => format!("`{name}` is a method: write f.{name}(...)"),
            (Some(family), ..) => format!("{} are written {}[1, 2]", family.summary, family.name),
            (_, Some((a, b)), _) => format!("for a product, write {a}*{b}"),
            (_, _, Some(nearest)) if what == "name" => {
                format!("did you mean `{nearest}`? A new parameter is declared by var('{name}')")
            }
            (_, _, Some(nearest)) => format!("did you mean `{nearest}`?"),
            _ if what == "name" => format!("a new parameter is declared by var('{name}')"),
            _ => format!("the bases are {}", families().map(|family| family.name).into_vec().join(", ")),
        };
        Diagnostic::new(format!("unknown {what} `{name}`"), span).with_help(help)
    }

    pub(super) fn check_assignable(&self, name: &str, span: Span) -> Outcome<()> {
        if !self.symbols.is_fixed(name) {
            return Ok(());
        }
        let fault =
            Diagnostic::new(format!("`{name}` is a variable of the ring, and cannot be assigned"), span);
        Err(fault.with_help(format!("to give it a value in f, write f.subs({name}=...)")))
    }

    fn basis_before_bracket(&mut self, name: &str, span: Span) -> Outcome<(NamedBasis, Option<Alphabet>)> {
        self.symbols.basis(name).ok_or_else(|| {
            if !self.symbols.assigned.contains_key(name) {
                return self.unknown("basis", name, span);
            }
            let fault = Diagnostic::new(format!("`{name}` is not a basis, so it takes no index"), span);
            fault.with_help(format!("for one coefficient, write {name}.coefficient([1, 2])"))
        })
    }

    /// `Y[1, 2]`.
    pub(super) fn element(&mut self, name: &str, index: &[i32], span: Span) -> Outcome<Value> {
        if let Some(basis) = self.symmetric_basis(name) {
            return Symmetric::basis_element(self.context(), &basis, index).map(Value::Symmetric).at(span);
        }
        let (basis, alphabet) = self.basis_before_bracket(name, span)?;
        Element::basis_element(self.context(), &basis, alphabet.unwrap_or(Alphabet::X), index)
            .map(Value::Element)
            .at(span)
    }

    /// `Y[n, 2]` or `Y[perm(2, 1)]`.
    pub(super) fn indexed(
        &mut self,
        source: &str,
        name: &str,
        entries: Vec<Expr>,
        span: Span,
    ) -> Outcome<Value> {
        if let Some(basis) = self.symmetric_basis(name) {
            return self.symmetric_element(source, &basis, entries, span);
        }
        let (basis, alphabet) = self.basis_before_bracket(name, span)?;
        let given = entries.into_iter().map(|entry| Ok((None, self.located(source, entry)?)));
        let (arguments, context) = (Arguments { span, given: given.try_into_vec()? }, self.context().clone());
        arguments
            .run(name, &mut self.symbols, |mut call| basis_element(&context, &basis, alphabet, &mut call))
    }

    /// `len(f)`, `Y(f)`, `Y(1, 2)`, `q(1 - t)` or `f(1, q)`.
    pub(super) fn call(
        &mut self,
        source: &str,
        name: &str,
        written: Vec<Argument>,
        span: Span,
    ) -> Outcome<Value> {
        let is_digits = |e: &Expr| matches!(e.kind, ExprKind::Integer(_));
        let lone_integer = matches!(&written[..], [Argument { keyword: None, value }]
            if is_digits(value) || matches!(&value.kind, ExprKind::Negate(inner) if is_digits(inner)));
        let (is_symbol, assigned) = (self.is_symbol(name), self.symbols.assigned.get(name).cloned());
        let function =
            named(functions(), name).filter(|f| f.is_reserved || (!is_symbol && assigned.is_none()));
        let is_free =
            function.is_none() && !is_symbol && matches!(assigned, None | Some(Value::SymmetricBasis(_)));
        if let Some(basis) = self.symmetric_basis(name).filter(|_| is_free) {
            return self.symmetric_call(source, name, &basis, written, lone_integer, span);
        }
        let is_taken = is_symbol || assigned.as_ref().is_some_and(|value| !matches!(value, Value::Basis(..)));
        let basis = self.symbols.basis(name).filter(|(basis, _)| !is_taken || is_reserved(basis));
        let callee = match assigned {
            _ if function.is_some() || basis.is_some() || is_symbol => None,
            None => return Err(self.unknown("function or basis", name, span)),
            Some(Value::Symmetric(_)) => {
                let fault = Diagnostic::new(
                    format!("`{name}(...)` is ambiguous: it could be a product or a plethysm"),
                    span,
                );
                return Err(fault.with_help(format!("write {name}*(...) or {name}.plethysm(...)")));
            }
            Some(value) if can_be_called(&value) => Some(value),
            Some(_) => {
                let message =
                    format!("`{name}(...)` is ambiguous: it could be a product or a value of {name}");
                return Err(Diagnostic::new(message, span)
                    .with_help(format!("write {name}*(...) or {name}.subs(x1=...)")));
            }
        };
        let arguments = self.arguments(source, written, span)?;
        if let Some(function) = function {
            return arguments.run(name, &mut self.symbols, |call| function.apply(call));
        }
        if is_symbol && basis.is_some() {
            let fault = Diagnostic::new(
                format!("`{name}(...)` is ambiguous: {name} is a parameter and a basis"),
                span,
            );
            return Err(
                fault.with_help(format!("write {name}*(...) for a product, or {name}[...] for an element"))
            );
        }
        let symbol = is_symbol.then(|| self.symbols.symbol(name)).transpose().at(span)?;
        let context = self.context().clone();
        arguments.run(name, &mut self.symbols, |mut call| {
            let value = match (basis, symbol, callee) {
                (Some(_), ..) if lone_integer => {
                    let n = call.take(Value::integer)?;
                    let message = format!(
                        "`{name}({n})` is ambiguous: write {name}[{n}] for the element, or {n}*{name}[0] for the constant"
                    );
                    return Err(Error::invalid(message).into());
                }
                (Some((basis, alphabet)), ..) => basis_call(&context, &basis, alphabet, &mut call)?,
                (_, Some(symbol), _) if matches!(call.remaining().next(), Some(Value::Symmetric(_))) => {
                    let f = call.take(|f| f.symmetric_operand(&context))?;
                    Value::Symmetric(f.mul(&Symmetric::constant(&symbol)?)?)
                }
                (_, Some(symbol), _) => Value::Element(symbol.mul(&call.element()?)?),
                (.., Some(Value::Permutation(w))) => Value::Count(w.at(call.take(Value::natural)?)?.into()),
                (.., f) => {
                    let point = call.rest(|value| value.element(&context))?;
                    call.finish()?;
                    Value::Element(f.unwrap_or(Value::Nothing).element(&context)?.evaluate(point)?)
                }
            };
            call.finish().map(|()| value)
        })
    }

    /// Whether it is like `q(1 - t)`, with no parentheses around it. A reserved call is no product.
    pub(super) fn is_bare_product(&self, source: &str, expression: &Expr) -> bool {
        matches!(&expression.kind, ExprKind::Call { name, .. } if self.is_symbol(name) && !is_reserved_call(name))
            && is_bare(source, expression)
    }

    /// After `/` or `^` and before `.`, readers disagree on what `q(1 - t)` binds to.
    pub(super) fn refuse_bare_product(&self, source: &str, mut expression: &Expr) -> Outcome<()> {
        while let (ExprKind::Negate(inner) | ExprKind::Power(inner, _), true) =
            (&expression.kind, is_bare(source, expression))
        {
            expression = inner;
        }
        match &expression.kind {
            ExprKind::Call { name, .. } if self.is_bare_product(source, expression) => {
                let fault =
                    Diagnostic::new(format!("the product `{name}(...)` is ambiguous here"), expression.span);
                Err(fault
                    .with_help(format!("write {name}*(...), or ({name}*(...)) to keep the two together")))
            }
            _ => Ok(()),
        }
    }
}

fn is_bare(source: &str, expression: &Expr) -> bool {
    !source[expression.span.start..].starts_with(['(', '{'])
}

fn is_reserved_call(name: &str) -> bool {
    named(functions(), name).is_some_and(|function| function.is_reserved)
        || NamedBasis::builtin(name).is_some_and(|basis| is_reserved(&basis))
}

/// Whether a call by its name is its own even where the user has taken that name. As with the functions, only
/// the families of the first release are so.
fn is_reserved(basis: &NamedBasis) -> bool {
    let first =
        "x xA xB xC xD Y YY G Gneg GG Gbeta GGbeta K KB KC KD Khat KhatB KhatC KhatD L Lhat M M2011 E P";
    first.split(' ').contains(&basis.name())
}

/// A coefficient has no variables to give values to, so before a parenthesis it could only be a factor.
fn can_be_called(value: &Value) -> bool {
    let has_variables = |f: &Element| !f.is_coefficient() || f.alphabets().next().is_some();
    match value {
        Value::Element(f) => has_variables(f),
        Value::Factored(factored) => has_variables(factored.product()),
        _ => matches!(value, Value::Permutation(_)),
    }
}

fn basis_call(
    context: &Context,
    basis: &NamedBasis,
    alphabet: Option<Alphabet>,
    call: &mut Call,
) -> operations::Outcome<Value> {
    if call.remaining().len() != 1
        || call.remaining().any(|value| matches!(value, Value::List(_) | Value::Permutation(_)))
    {
        return basis_element(context, basis, alphabet, call);
    }
    Ok(Value::Element(call.element()?.convert(basis, alphabet)?))
}

fn basis_element(
    context: &Context,
    basis: &NamedBasis,
    alphabet: Option<Alphabet>,
    call: &mut Call,
) -> operations::Outcome<Value> {
    let (alphabet, only) = (alphabet.unwrap_or(Alphabet::X), call.remaining().exactly_one().ok());
    let index = match only {
        Some(Value::Permutation(w)) => {
            return Ok(Value::Element(Element::permutation_element(context, basis, alphabet, w)?));
        }
        Some(Value::List(_)) => call.take(Value::index)?,
        _ => call.rest(Value::entry)?,
    };
    Ok(Value::Element(Element::basis_element(context, basis, alphabet, &index)?))
}
