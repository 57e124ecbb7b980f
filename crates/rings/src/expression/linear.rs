//! The notations that fit on a line: text and Sage.

use std::fmt::Write;

use super::{Expression, Node, Notation, spelled_out, spelled_out_factors, write_signed, write_sum};

/// How tightly a node holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

pub(super) fn write(out: &mut String, expression: &Expression, notation: Notation) {
    write_signed(out, expression, &|out, term| write_node(out, term, Binding::Product, notation));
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
        Node::Symbol(name) => out.push_str(name),
        Node::Monomial(name, index) | Node::Element { basis: name, index, by_permutation: false } => {
            write_indexed(out, name, ["[", "]"], index);
        }
        Node::Element { basis, index, .. } => write_indexed(out, basis, ["[perm(", ")]"], index),
        Node::Sum(terms) => write_sum(out, terms, false, &write_factor),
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
