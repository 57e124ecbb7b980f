//! The methods of the language.

use polytower_bases::{Operator, Permutation};
use polytower_rings::{Result, budget};

use super::{Arguments, At, Builtin, Located, Outcome, Session, functions};
use crate::{Diagnostic, Element, Value};

/// Every method of the language: first those of polynomials, then those of permutations.
pub static METHODS: &[Builtin] = &[
    Builtin {
        names: &["expand"],
        summary: "the same polynomial in monomials",
        example: "Y[1, 2].expand()",
        run: |_, arguments| unary(arguments, Element::expand),
    },
    Builtin {
        names: &["divided_difference"],
        summary: "the divided difference of index i, and optionally of a type A to D",
        example: "x[4, 1].divided_difference(1)",
        run: |_, arguments| simple(arguments, Operator::DividedDifference),
    },
    Builtin {
        names: &["isobaric_divided_difference", "divided_difference_isobar"],
        summary: "the isobaric divided difference of index i, and optionally of a type A to D",
        example: "x[1, 2].isobaric_divided_difference(2, \"C\")",
        run: |_, arguments| simple(arguments, Operator::Isobaric),
    },
    Builtin {
        names: &["hat_isobaric_divided_difference"],
        summary: "the isobaric divided difference minus 1",
        example: "x[2, 0].hat_isobaric_divided_difference(1)",
        run: |_, arguments| simple(arguments, Operator::HatIsobaric),
    },
    Builtin {
        names: &["si"],
        summary: "the simple reflection of index i, and optionally of a type A to D",
        example: "x[2, 1].si(1)",
        run: |_, arguments| simple(arguments, Operator::Reflection),
    },
    Builtin {
        names: &["hecke_generator"],
        summary: "T_i = (t1 + t2) pi_i - t2 s_i",
        example: "M[0, 1].hecke_generator(1)",
        run: |session, arguments| {
            let (f, i) = (arguments.element()?, arguments.next(Located::natural)?);
            let [t1, t2] =
                ["t1", "t2"].map(|name| Element::generator(&session.context, name).at(arguments.span));
            f.hecke_generator(i, &t1?, &t2?).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["apply_reduced_word"],
        summary: "the operators \"d\", \"pi\", \"hatpi\" or \"s\" of a word, from left to right",
        example: "x[2, 1, 0].apply_reduced_word([1, 2], \"pi\")",
        run: apply_word,
    },
    Builtin {
        names: &["max_divided_difference"],
        summary: "the divided difference of the longest element of S_n",
        example: "x[3, 1, 0].max_divided_difference()",
        run: |_, arguments| unary(arguments, Element::max_divided_difference),
    },
    Builtin {
        names: &["max_pi"],
        summary: "the isobaric divided difference of the longest element of S_n",
        example: "x[1, 0, 0].max_pi()",
        run: |_, arguments| unary(arguments, Element::max_pi),
    },
    Builtin {
        names: &["change_coeffs_bases"],
        summary: "the same polynomial with its coefficients in another basis",
        example: "(Yy[1, 0, 1] * Y[1]).change_coeffs_bases(Ky)",
        run: |_, arguments| {
            let (f, (basis, _)) = (arguments.element()?, arguments.next(Located::basis)?);
            f.change_coeffs_bases(&basis).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["swap_coeffs_elements"],
        summary: "the same polynomial with the other alphabet as the main one",
        example: "(Yy[0, 1] * K[0, 2]).swap_coeffs_elements()",
        run: |_, arguments| unary(arguments, Element::swap_coeffs_elements),
    },
    Builtin {
        names: &["subs"],
        summary: "replaces variables and parameters, all at once",
        example: "YY[0, 1].subs(x1=x2, x2=x1, y1=q)",
        run: substitute,
    },
    Builtin {
        names: &["coefficient"],
        summary: "the coefficient at an index or a permutation",
        example: "(Y[0, 1] * Y[0, 1]).coefficient([1, 1])",
        run: |_, arguments| {
            let (f, index) = (arguments.element()?, arguments.next(Located::index)?);
            f.coefficient(&index).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["nb_variables"],
        summary: "the number of variables",
        example: "(x[1, 1, 2] + x[2, 3]).nb_variables()",
        run: |_, arguments| Ok(Value::Count(arguments.element()?.nb_variables().at(arguments.span)?.into())),
    },
    Builtin {
        names: &["change_nb_variables"],
        summary: "the same polynomial in n variables",
        example: "x[1, 2].change_nb_variables(4)",
        run: |_, arguments| {
            let (f, n) = (arguments.element()?, arguments.next(Located::natural)?);
            f.change_nb_variables(n).map(Value::Element).at(arguments.span)
        },
    },
    Builtin {
        names: &["principal_specialization"],
        summary: "the value at x_i = 1; Schubert polynomials are not expanded for it",
        example: "Y[perm(1, 3, 2, 7, 6, 5, 4)].principal_specialization()",
        run: |_, arguments| unary(arguments, Element::principal_specialization),
    },
    Builtin {
        names: &["by_permutation"],
        summary: "writes a Schubert or Grothendieck polynomial by permutations",
        example: "(Y[0, 1] * Y[0, 1]).by_permutation()",
        run: |_, arguments| unary(arguments, |f| f.written_by_permutation(true)),
    },
    Builtin {
        names: &["by_code"],
        summary: "writes it by Lehmer codes again",
        example: "Y[0, 1].by_permutation().by_code()",
        run: |_, arguments| unary(arguments, |f| f.written_by_permutation(false)),
    },
    Builtin {
        names: &["in_differences"],
        summary: "writes the coefficients in the differences y2 - y1, y3 - y2, ...",
        example: "(YY[2] * YY[1]).in_differences()",
        run: |_, arguments| unary(arguments, Element::in_differences),
    },
    Builtin {
        names: &["sign_pattern"],
        summary: "\"positive\", \"negative\", \"alternating\", \"mixed\" or \"zero\"",
        example: "(G[0, 1] * G[0, 1]).sign_pattern()",
        run: |_, arguments| {
            Ok(Value::Text(arguments.element()?.sign_pattern().at(arguments.span)?.to_string()))
        },
    },
    Builtin {
        names: &["factor"],
        summary: "the same as factor(f)",
        example: "YY[2].factor()",
        run: functions::factor,
    },
    Builtin {
        names: &["code", "to_lehmer_code"],
        summary: "the Lehmer code of a permutation",
        example: "perm(2, 1, 4, 3).code()",
        run: |_, arguments| of_permutation(arguments, |w| Value::counts(w.code())),
    },
    Builtin {
        names: &["length"],
        summary: "the number of inversions of a permutation",
        example: "perm(3, 1, 2).length()",
        run: |_, arguments| of_permutation(arguments, |w| Value::Count(w.length().into())),
    },
    Builtin {
        names: &["descents"],
        summary: "the descents of a permutation",
        example: "perm(2, 1, 4, 3).descents()",
        run: |_, arguments| of_permutation(arguments, |w| Value::counts(w.descents())),
    },
    Builtin {
        names: &["inverse"],
        summary: "the inverse of a permutation",
        example: "perm(3, 1, 2).inverse()",
        run: |_, arguments| of_permutation(arguments, |w| Value::Permutation(w.inverse())),
    },
    Builtin {
        names: &["reduced_word"],
        summary: "one reduced word of a permutation",
        example: "perm(3, 1, 2).reduced_word()",
        run: |_, arguments| of_permutation(arguments, |w| Value::counts(w.reduced_word())),
    },
    Builtin {
        names: &["reduced_words"],
        summary: "all the reduced words of a permutation",
        example: "perm(3, 2, 1).reduced_words()",
        run: |_, arguments| {
            let spend = |word: &Vec<usize>| budget::spend(8 * word.len());
            of_permutation(arguments, |w| {
                Value::List(w.reduced_words().inspect(spend).map(Value::counts).collect())
            })
        },
    },
    Builtin {
        names: &["bruhat_le", "bruhat_lequal"],
        summary: "whether a permutation is at most another in the Bruhat order",
        example: "perm(2, 1, 3).bruhat_le(perm(3, 1, 2))",
        run: |_, arguments| {
            let u = arguments.next(Located::permutation)?;
            of_permutation(arguments, |w| Value::Boolean(u.bruhat_le(w)))
        },
    },
];

fn unary(arguments: &mut Arguments, operation: impl FnOnce(&Element) -> Result<Element>) -> Outcome<Value> {
    operation(&arguments.element()?).map(Value::Element).at(arguments.span)
}

fn of_permutation(
    arguments: &mut Arguments,
    operation: impl FnOnce(&Permutation) -> Value,
) -> Outcome<Value> {
    Ok(operation(&arguments.next(Located::permutation)?))
}

fn simple(arguments: &mut Arguments, operator: Operator) -> Outcome<Value> {
    let (f, i) = (arguments.element()?, arguments.next(Located::natural)?);
    f.apply(operator, &[i], arguments.optional(Located::root_type)?).map(Value::Element).at(arguments.span)
}

fn apply_word(_: &mut Session, arguments: &mut Arguments) -> Outcome<Value> {
    let (f, word) = (arguments.element()?, arguments.next(|word| word.list(Located::natural))?);
    let operator = arguments.optional(|name| {
        let span = name.span;
        name.text()?.parse().at(span)
    });
    f.apply(operator?.unwrap_or(Operator::DividedDifference), &word, None)
        .map(Value::Element)
        .at(arguments.span)
}

fn substitute(session: &mut Session, arguments: &mut Arguments) -> Outcome<Value> {
    let f = arguments.element()?;
    if let Some(unnamed) = arguments.rest().first() {
        let fault = Diagnostic::new("each argument of `subs` names what it replaces", unnamed.span);
        return Err(fault.with_help("write f.subs(x1=2, q=t), with a single `=`"));
    }
    let (mut names, mut images) = (Vec::new(), Vec::new());
    for (name, span, image) in arguments.keywords() {
        if let Err(error) = Element::generator(&session.context, &name) {
            let help = "only parameters and variables, such as q, x1 and y2, can be replaced";
            return Err(Diagnostic::of(&error, span).with_help(help));
        }
        images.push(image.element(&session.context)?);
        names.push(name);
    }
    arguments.finish()?;
    let images: Vec<_> = names.iter().map(String::as_str).zip(images).collect();
    f.in_context(&session.context).and_then(|f| f.subs(&images)).map(Value::Element).at(arguments.span)
}
