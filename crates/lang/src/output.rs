//! Values as text, JSON, LaTeX and Sage.

use std::fmt::Write;

use itertools::Itertools;
use polytower_bases::Permutation;
use polytower_rings::{Expression, Notation, Result, budget};
use serde_json::json;

use crate::{Alphabet, Element, NamedBasis, Value};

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
}

impl Value {
    /// The value in a format, on one line.
    pub fn render(&self, format: Format) -> Result<String> {
        budget::guard(|| match format {
            Format::Text => self.in_notation(Notation::Text),
            Format::Json => self.json(),
            Format::Latex => self.in_notation(Notation::Latex),
            Format::Sage => self.in_notation(Notation::Sage),
        })
    }

    fn in_notation(&self, notation: Notation) -> Result<String> {
        let latex = notation == Notation::Latex;
        let truth = |truth: bool| if truth { "True" } else { "False" };
        Ok(match self {
            Self::Literal(n) | Self::Count(n) => n.to_string(),
            Self::Element(element) if notation == Notation::Sage => {
                element.expanded_expression()?.to_notation(notation)
            }
            Self::Element(element) if notation == Notation::Text => element.text()?,
            Self::Element(element) => element.expression()?.to_notation(notation),
            Self::Factored(factored) if notation == Notation::Text => factored.text(),
            Self::Factored(factored) => factored.expression()?.to_notation(notation),
            Self::Boolean(value) if latex => format!("\\mathrm{{{}}}", truth(*value)),
            Self::Boolean(value) => truth(*value).into(),
            Self::Text(text) if latex => Expression::symbol(text.as_str()).to_notation(notation),
            Self::Text(text) if notation == Notation::Text && text.contains('"') => format!("'{text}'"),
            Self::Text(text) if notation == Notation::Text => format!("\"{text}\""),
            Self::Text(text) => json!(text).to_string(),
            Self::Permutation(w) if notation == Notation::Text => w.to_string(),
            Self::Permutation(w) => format!("{:?}", w.one_line()),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(|item| item.in_notation(notation)).try_collect()?;
                let [open, close] = if latex { ["\\left[", "\\right]"] } else { ["[", "]"] };
                format!("{open}{}{close}", items.join(", "))
            }
            Self::Basis(basis, alphabet) if notation == Notation::Text => basis_name(basis, *alphabet),
            Self::Basis(basis, alphabet) => Self::Text(basis_name(basis, *alphabet)).in_notation(notation)?,
            Self::Nothing => String::new(),
        })
    }

    fn json(&self) -> Result<String> {
        let object =
            |kind: &str, key: &str, value: String| format!(r#"{{"kind": "{kind}", "{key}": {value}}}"#);
        Ok(match self {
            Self::Literal(n) | Self::Count(n) => object("scalar", "value", quoted(n)),
            Self::Element(element) if element.is_coefficient() => {
                object("scalar", "value", quoted(element.expression()?))
            }
            Self::Element(element) => polynomial_json(element)?,
            Self::Factored(factored) => {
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
            Self::Boolean(value) => object("boolean", "value", value.to_string()),
            Self::Text(text) => object("text", "value", quoted(text)),
            Self::Permutation(w) => object("permutation", "value", format!("{:?}", w.one_line())),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(Self::json).try_collect()?;
                object("list", "items", format!("[{}]", items.join(", ")))
            }
            Self::Basis(basis, alphabet) => object("basis", "name", quoted(basis_name(basis, *alphabet))),
            Self::Nothing => "null".into(),
        })
    }
}

fn quoted(text: impl ToString) -> String {
    json!(text.to_string()).to_string()
}

fn basis_name(basis: &NamedBasis, alphabet: Option<Alphabet>) -> String {
    match (alphabet, basis.name().strip_prefix('x')) {
        (Some(Alphabet::Y), Some(root_type)) => format!("y{root_type}"),
        (Some(Alphabet::Y), None) => format!("{}y", basis.name()),
        _ => basis.name().to_owned(),
    }
}

fn polynomial_json(element: &Element) -> Result<String> {
    let mut out = format!(r#"{{"kind": "polynomial", "basis": {}, "terms": ["#, quoted(element.basis_name()));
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
