//! The functions of the language.

use polytower_bases::{Permutation, projective_degree};
use polytower_rings::budget;

use super::arguments::permutation_of;
use super::{Arguments, At, Builtin, Located, Outcome, Session};
use crate::{Element, Value};

/// Every function of the language.
pub static FUNCTIONS: &[Builtin] = &[
    Builtin {
        names: &["var"],
        summary: "declares parameters",
        example: "var('a b'); a*x1 + b",
        run: |session, arguments| {
            let first = arguments.next(Ok)?;
            for names in [first].into_iter().chain(arguments.rest()) {
                let span = names.span;
                session.declare(&names.text()?, span)?;
            }
            Ok(Value::Nothing)
        },
    },
    Builtin {
        names: &["len"],
        summary: "the number of terms",
        example: "len(Y[0, 0, 2].expand())",
        run: length,
    },
    Builtin {
        names: &["factor"],
        summary: "the irreducible factors over Q, with parameters counted as variables",
        example: "factor(x1^2 - q^2*x2^2)",
        run: factor,
    },
    Builtin {
        names: &["det"],
        summary: "the determinant of a matrix, given by its rows",
        example: "det([[1, x1], [1, x2]])",
        run: |session, arguments| {
            let context = &session.context;
            let rows = arguments.next(|rows| rows.list(|row| row.list(|entry| entry.element(context))))?;
            Element::determinant(context, &rows).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["structure_constant"],
        summary: "one coefficient of a product, without keeping the whole product",
        example: "structure_constant(Y[0, 1], Y[0, 1], [1, 1])",
        run: |_, arguments| {
            let (f, g, index) = (arguments.element()?, arguments.element()?, arguments.next(Located::index)?);
            f.product_coefficient(&g, &index).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["perm", "Permutation"],
        summary: "a permutation, in one-line notation",
        example: "Y[perm(2, 1, 4, 3)]",
        run: |_, arguments| {
            let mut values = arguments.rest();
            match &values[..] {
                [Located { value: Value::List(_), .. }] => values.swap_remove(0).permutation(),
                _ => permutation_of(values, arguments.span),
            }
            .map(Value::Permutation)
        },
    },
    Builtin {
        names: &["from_code", "from_lehmer_code"],
        summary: "the permutation with a Lehmer code",
        example: "from_code([1, 0, 1])",
        run: |_, arguments| {
            Permutation::from_code(arguments.next(Located::index)?).map(Value::Permutation).at(arguments.span)
        },
    },
    Builtin {
        names: &["permutations", "Permutations"],
        summary: "the list of all of S_n",
        example: "permutations(3)",
        run: |_, arguments| {
            let n = arguments.next(Located::natural)?;
            let all = Permutation::all(n).at(arguments.span)?;
            budget::reserve((1..=n).map(|i| i as f64).product(), size_of::<Value>() + 8 * n);
            Ok(Value::List(all.inspect(|_| budget::spend(n)).map(Value::Permutation).collect()))
        },
    },
    Builtin {
        names: &["proj_deg"],
        summary: "the projective degree of a Schubert variety",
        example: "proj_deg(perm(2, 1, 4, 3))",
        run: |_, arguments| {
            projective_degree(&arguments.next(Located::permutation)?).map(Value::Count).at(arguments.span)
        },
    },
    Builtin {
        names: &["save"],
        summary: "writes a polynomial to a file, which Rust and Python read too",
        example: "save(Y[1, 2], \"f.json\")",
        run: Session::save,
    },
    Builtin {
        names: &["load"],
        summary: "reads a saved polynomial, and declares its parameters",
        example: "save(Y[1, 2], \"f.json\"); load(\"f.json\")",
        run: Session::load,
    },
];

fn length(session: &mut Session, arguments: &mut Arguments) -> Outcome<Value> {
    let count = arguments.next(|argument| match &argument.value {
        Value::List(items) => Ok(items.len()),
        Value::Permutation(w) => Ok(w.size()),
        _ => {
            let span = argument.span;
            argument.element(&session.context)?.nb_terms().at(span)
        }
    });
    Ok(Value::Count(count?.into()))
}

pub(super) fn factor(_: &mut Session, arguments: &mut Arguments) -> Outcome<Value> {
    Ok(Value::Factored(Box::new(arguments.element()?.factor().at(arguments.span)?)))
}
