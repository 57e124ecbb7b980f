//! The notations that fit on a line: text and Sage.

use std::fmt::Write;

use super::{Expression, Node, Notation, spelled_out, spelled_out_factors, write_signed, write_sum};
use crate::vectors::IntoVec;

/// Python compiles a sum by recursion and fails at a few thousand terms, so longer sums go in groups.
const PYTHON_CHAIN: usize = 200;

const PYTHON_WORDS: &str = "False None True and as assert async await break class continue def del elif else \
    except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";

/// How tightly a node holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

pub(super) fn write(out: &mut String, expression: &Expression, notation: Notation) {
    match &expression.node {
        Node::Sum(terms) => write_terms(out, terms, expression.negative, notation),
        _ => write_signed(out, expression, &|out, term| write_node(out, term, Binding::Product, notation)),
    }
}

fn write_terms(out: &mut String, terms: &[Expression], negated: bool, notation: Notation) {
    if notation != Notation::Sage || terms.len() <= PYTHON_CHAIN {
        return write_sum(out, terms, negated, &|out, term| {
            write_node(out, term, Binding::Product, notation)
        });
    }
    let groups = terms.chunks(PYTHON_CHAIN.pow((terms.len() - 1).ilog(PYTHON_CHAIN))).into_vec();
    separated(out, " + ", &groups, |out, group| {
        out.push('(');
        write_terms(out, group, negated, notation);
        out.push(')');
    });
}

/// A reserved word gets an underscore, and so does any name that it could then be taken for.
fn write_python_name(out: &mut String, name: &str) {
    out.push_str(name);
    if !name.ends_with(|c: char| c.is_ascii_digit())
        && PYTHON_WORDS.split(' ').any(|word| word == name.trim_end_matches('_'))
    {
        out.push('_');
    }
}

fn write_node(out: &mut String, node: &Node, needed: Binding, notation: Notation) {
    let sage = notation == Notation::Sage;
    let binding = match node {
        Node::Monomial(alphabet, exponents) if sage => {
            return write_node(out, &spelled_out(alphabet, exponents), needed, notation);
        }
        Node::Sum(_) => Binding::Sum,
        Node::Product(_) | Node::Quotient(_) => Binding::Product,
        Node::Power(..) => Binding::Power,
        _ => Binding::Atom,
    };
    if binding < needed {
        out.push('(');
        write_node(out, node, Binding::Sum, notation);
        return out.push(')');
    }
    let write_factor = |out: &mut String, factor: &Node| write_node(out, factor, Binding::Product, notation);
    match node {
        Node::Natural(n) => push(out, n),
        Node::Symbol(name) if sage => write_python_name(out, name),
        Node::Symbol(name) => out.push_str(name),
        Node::Monomial(label, index) | Node::Element { basis: label, index, by_permutation: false } => {
            write_indexed(out, &label.name, ["[", "]"], index);
        }
        Node::Element { basis, index, .. } => write_indexed(out, &basis.name, ["[perm(", ")]"], index),
        Node::Sum(terms) => write_terms(out, terms, false, notation),
        Node::Product(factors) if sage => {
            separated(out, "*", &spelled_out_factors(factors), |out, factor| write_factor(out, factor));
        }
        Node::Product(factors) => separated(out, "*", factors, write_factor),
        Node::Quotient(parts) => {
            write_factor(out, &parts.0);
            out.push('/');
            write_node(out, &parts.1, Binding::Power, notation);
        }
        Node::Power(base, n) => {
            write_node(out, base, Binding::Atom, notation);
            out.push_str(if sage { "**" } else { "^" });
            if *n < 0 { push(out, format_args!("({n})")) } else { push(out, n) }
        }
    }
}

fn write_indexed(out: &mut String, name: &str, [open, close]: [&str; 2], index: &[i32]) {
    out.push_str(name);
    out.push_str(open);
    separated(out, ", ", index, |out, entry| push(out, entry));
    out.push_str(close);
}

pub(super) fn separated<T>(out: &mut String, separator: &str, items: &[T], write: impl Fn(&mut String, &T)) {
    for (i, item) in items.iter().enumerate() {
        if i > 0 {
            out.push_str(separator);
        }
        write(out, item);
    }
}

pub(super) fn push(out: &mut String, value: impl std::fmt::Display) {
    // Writing to a string cannot fail.
    let _ = write!(out, "{value}");
}
