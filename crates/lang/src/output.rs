//! Values in each format.

mod abridge;
mod wrap;

use std::fmt::Write;

pub use abridge::abridge;
use itertools::Itertools;
use polytower_bases::Permutation;
use polytower_rings::internal::{IntoVec, Style};
use polytower_rings::{Expression, Notation, Result, budget};
use polytower_values::{Alphabet, Context, Element, NamedBasis, Value};
use serde_json::json;

/// The ways to print a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Reads back as input.
    #[default]
    Text,
    /// One JSON object on one line.
    Json,
    /// LaTeX, for math mode.
    Latex,
    /// Expanded into monomials, with Python's operators: for Sage and SymPy.
    Sage,
    /// For people: Unicode, with binomial factors shown. It reads back as input.
    Pretty,
    /// LaTeX in the notation of the literature, for math mode. It needs the package `amssymb`.
    Literature,
}

/// Where a value is shown in [`Format::Pretty`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Page<'a> {
    /// The columns that lines are wrapped to.
    pub width: Option<usize>,
    /// How to see all of a huge result, which is then abridged.
    pub advice: Option<&'a str>,
    /// The names in scope, which letters side by side must not spell.
    pub names: &'a [&'a str],
}

/// What can be printed.
pub trait Render {
    /// The value in a format, on one line but for the pictures of diagrams in text.
    fn render(&self, format: Format) -> Result<String>;

    /// The value in [`Format::Pretty`], laid out on a page.
    fn pretty(&self, page: Page) -> Result<String>;
}

impl Render for Value {
    fn render(&self, format: Format) -> Result<String> {
        let notation = match format {
            Format::Json => return budget::guard(|| in_json(self)),
            Format::Pretty => return self.pretty(Page::default()),
            Format::Text => Notation::Text,
            Format::Latex => Notation::Latex,
            Format::Sage => Notation::Sage,
            Format::Literature => Notation::Literature,
        };
        budget::guard(|| in_notation(self, notation, Style::default()))
    }

    fn pretty(&self, Page { width, advice, names }: Page) -> Result<String> {
        // A character has up to three bytes, so whatever has lost terms here is abridged below.
        let style = Style { names, longest_end: advice.map(|_| 3 * abridge::LONGEST), keeps_factors: false };
        budget::guard(|| {
            let text = in_notation(self, Notation::Pretty, style)?;
            let (text, note) = match advice {
                Some(advice) => abridge::ends_and_note(text, self, advice),
                None => (text, String::new()),
            };
            Ok(match width {
                Some(width) if !has_pictures(self) => wrap::wrap(&text, width),
                _ => text,
            } + &note)
        })
    }
}

fn has_pictures(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(has_pictures),
        _ => matches!(value, Value::Diagram(_)),
    }
}

fn context_of(value: &Value) -> Option<&Context> {
    match value {
        Value::Element(element) => Some(element.context()),
        Value::Factored(factored) => Some(factored.product().context()),
        Value::Symmetric(f) => Some(f.context()),
        _ => None,
    }
}

fn in_notation(value: &Value, notation: Notation, style: Style) -> Result<String> {
    let latex = matches!(notation, Notation::Latex | Notation::Literature);
    let is_input = matches!(notation, Notation::Text | Notation::Pretty);
    let mut names = Vec::new();
    if let Some(context) = context_of(value).filter(|_| notation == Notation::Pretty) {
        let parameters = context.parameters().iter().map(String::as_str);
        names.extend(parameters.chain(context.ground().generators()).chain(style.names.iter().copied()));
        names.extend(context.alphabets().iter().map(|alphabet| -> &str { alphabet.name() }));
    }
    let own_style = Style { names: &names, keeps_factors: matches!(value, Value::Factored(_)), ..style };
    let write = |expression: Expression| expression.styled(notation, own_style);
    let truth = |truth: bool| if truth { "True" } else { "False" };
    Ok(match value {
        Value::Literal(n) | Value::Count(n) => n.to_string(),
        Value::Element(element) if notation == Notation::Sage => {
            element.expanded_expression()?.to_notation(notation)
        }
        Value::Element(element) if is_input && element.divides_by_x() => {
            quotient_by_x(element, element.sides()?, write)
        }
        Value::Element(element) => write(element.expression()?),
        Value::Factored(factored) => match factored.sides()? {
            sides if is_input && factored.product().divides_by_x() => {
                quotient_by_x(factored.product(), sides, write)
            }
            [numerator, denominator] => write(numerator / denominator),
        },
        Value::Boolean(value) if latex => format!("\\mathrm{{{}}}", truth(*value)),
        Value::Boolean(value) => truth(*value).into(),
        Value::Text(text) if latex => Expression::symbol(text.as_str()).to_notation(notation),
        Value::Text(text) if is_input && text.contains('"') => format!("'{text}'"),
        Value::Text(text) if is_input => format!("\"{text}\""),
        Value::Text(text) => json!(text).to_string(),
        Value::Permutation(w) if is_input => w.to_string(),
        Value::Permutation(w) => format!("{:?}", w.one_line()),
        Value::Diagram(diagram) => {
            budget::reserve(diagram.permutation().size().pow(2) as f64, if latex { 256 } else { 16 });
            budget::spend(16 * diagram.permutation().size().pow(2));
            match notation {
                _ if latex => diagram.tikz(),
                Notation::Sage => format!("{:?}", diagram.cells()),
                _ => diagram.to_string(),
            }
        }
        Value::List(items) => {
            let are_pictures = is_input && matches!(items.first(), Some(Value::Diagram(_)));
            let items = items.iter().map(|item| in_notation(item, notation, style)).try_into_vec()?;
            if are_pictures {
                return Ok(items.join("\n\n"));
            }
            let [open, close] = if latex { ["\\left[", "\\right]"] } else { ["[", "]"] };
            format!("{open}{}{close}", items.join(", "))
        }
        Value::Basis(basis, alphabet) if is_input => basis_name(basis, *alphabet),
        Value::Basis(basis, alphabet) => {
            in_notation(&Value::Text(basis_name(basis, *alphabet)), notation, style)?
        }
        // As Sage's `inject_shorthands` names the bases.
        Value::Symmetric(f) if notation == Notation::Sage => {
            f.expression()?.to_notation(notation).replace("msym[", "m[").replace("[]", "[[]]")
        }
        Value::Symmetric(f) => write(f.expression()?),
        Value::SymmetricBasis(basis) if is_input => basis.name().into(),
        Value::SymmetricBasis(basis) => in_notation(&Value::Text(basis.name().into()), notation, style)?,
        Value::Infinity => if latex { "\\infty" } else { "oo" }.into(),
        Value::Nothing => String::new(),
    })
}

fn in_json(value: &Value) -> Result<String> {
    let object = |kind: &str, key: &str, value: String| format!(r#"{{"kind": "{kind}", "{key}": {value}}}"#);
    Ok(match value {
        Value::Literal(n) | Value::Count(n) => object("scalar", "value", quoted(n)),
        Value::Element(element) if element.is_coefficient() => {
            object("scalar", "value", quoted(element.expression()?))
        }
        Value::Element(element) => polynomial_json(element)?,
        Value::Factored(factored) => {
            let factors = factored
                .factors()
                .map(|(_, written, power)| format!("[{}, {power}]", quoted(written)))
                .join(", ");
            object(
                "factored",
                "unit",
                format!(r#"{}, "factors": [{factors}]"#, quoted(factored.unit().expression()?)),
            )
        }
        Value::Boolean(value) => object("boolean", "value", value.to_string()),
        Value::Text(text) => object("text", "value", quoted(text)),
        Value::Permutation(w) => object("permutation", "value", format!("{:?}", w.one_line())),
        Value::Diagram(diagram) => {
            let kind = if diagram.is_bumpless() { "bumpless_pipe_dream" } else { "pipe_dream" };
            let cells = diagram.cells().into_iter().map(|(i, j)| [i, j]).into_vec();
            let (w, picture) = (
                diagram.permutation().one_line(),
                quoted(in_notation(value, Notation::Text, Style::default())?),
            );
            object(kind, "permutation", format!(r#"{w:?}, "cells": {cells:?}, "picture": {picture}"#))
        }
        Value::List(items) => {
            let items = items.iter().map(in_json).try_into_vec()?;
            object("list", "items", format!("[{}]", items.join(", ")))
        }
        Value::Basis(basis, alphabet) => object("basis", "name", quoted(basis_name(basis, *alphabet))),
        Value::Symmetric(f) => {
            let term = |(shape, c)| format!(r#"{{"index": {shape}, "coefficient": {}}}"#, quoted(c));
            let (name, terms) =
                (quoted(f.basis().name()), f.written_terms()?.into_iter().map(term).join(", "));
            object("polynomial", "basis", format!(r#"{name}, "symmetric": true, "terms": [{terms}]"#))
        }
        Value::SymmetricBasis(basis) => object("basis", "name", quoted(basis.name())),
        Value::Infinity => object("infinity", "value", quoted("oo")),
        Value::Nothing => "null".into(),
    })
}

fn quoted(text: impl ToString) -> String {
    json!(text.to_string()).to_string()
}

fn basis_name(basis: &NamedBasis, alphabet: Option<Alphabet>) -> String {
    basis.name_in(alphabet.unwrap_or(Alphabet::X))
}

/// `/` refuses to put x in a denominator, so the text has to say what allows it.
fn quotient_by_x(value: &Element, sides: [Expression; 2], write: impl Fn(Expression) -> String) -> String {
    let main = value.main_alphabet();
    let turns_signs = main == Alphabet::Absent && sides[1].starts_with_minus();
    let [numerator, denominator] = sides.map(|side| write(if turns_signs { -side } else { side }));
    match main {
        Alphabet::Absent => format!("fraction({numerator}, {denominator})"),
        Alphabet::Y => format!("({numerator}).swap_coeffs_elements()/({denominator})"),
        main => format!("({numerator}).swap_coeffs_elements({main})/({denominator})"),
    }
}

fn polynomial_json(element: &Element) -> Result<String> {
    let mut out = format!(
        r#"{{"kind": "polynomial", "basis": {}, "terms": ["#,
        quoted(element.basis().name_in(element.main_alphabet()))
    );
    let mut separator = "";
    // Writing to a string cannot fail.
    element.visit_written_terms(|index, coefficient| {
        let _ =
            write!(out, r#"{separator}{{"index": {:?}, "coefficient": {}"#, &index[..], quoted(coefficient));
        if let Some(Ok(w)) = element.basis().is_by_permutation().then(|| Permutation::from_code(&index)) {
            let _ = write!(out, r#", "permutation": {:?}"#, w.one_line());
        }
        out.push('}');
        separator = ", ";
    })?;
    Ok(out + "]}")
}
