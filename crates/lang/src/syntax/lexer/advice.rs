//! What to say about signs and words that other languages have and this one lacks.

use crate::diagnostic::{Diagnostic, Span};

pub(super) fn for_character(character: char, span: Span) -> Diagnostic {
    let (cause, help) = match character {
        '%' => ("there is no remainder, `%`", "work modulo p with --ring 'GF(p)'; a comment starts with `#`"),
        '!' => ("there is no factorial, `!`", "write the product out; `!=` tests that two values differ"),
        '<' | '>' | '≤' | '≥' => (
            "values cannot be ordered, and rings need no declaring",
            "compare with `==` or `!=`; declare parameters with var('a b')",
        ),
        ':' => {
            ("`:` has no meaning here", "assign with f = x1, substitute with f.subs(x1=2), divide with `/`")
        }
        '…' | '⋯' => ("an ellipsis cannot be filled in", "write every term, or use Rust or Python"),
        '?' => ("`?` has no meaning here", "type `help` at the prompt"),
        '`' | '´' | '′' => ("a prime or an accent has no meaning here", "put text between \" and \""),
        '√' => ("there are no roots", "exponents are integers; declare a parameter with var('a')"),
        '±' | '∓' => ("a term has one sign", "write one statement with `+` and another with `-`"),
        '∂' => ("operators are written as methods", "write f.divided_difference(1)"),
        '∑' | '∏' => ("there are no loops", "write every term, or use Rust or Python"),
        '¼'..='¾' | '⅐'..='⅞' => {
            ("a fraction in one character is not read", "write it with `/`, as in 1/2")
        }
        '₀'..='₉' => ("this subscript follows no name", "put it straight after the letter, as in x₁²"),
        '\x1b' => ("this is a colour code of a terminal", "copy or save the text without its colours"),
        '\0' | '\u{fffd}' => ("this character is a sign of a damaged encoding", "save the file as UTF-8"),
        _ => {
            let shown = character.escape_debug();
            let code = u32::from(character);
            return Diagnostic::new(
                format!("the character `{shown}` (U+{code:04X}) has no meaning here"),
                span,
            );
        }
    };
    Diagnostic::new(cause, span).with_help(help)
}

/// The refusal of a reserved word of Python, or `None` for an ordinary name.
pub(super) fn for_word(word: &str, span: Span) -> Option<Diagnostic> {
    let (missing, help) = match word {
        "for" | "while" => ("loops", "use polytower from Rust or Python"),
        "if" | "elif" | "else" | "and" | "or" | "not" => ("conditions", "use polytower from Rust or Python"),
        "def" | "return" | "class" => ("definitions of functions", "use polytower from Rust or Python"),
        "import" | "from" => ("imports", "remove the line: every basis is already there"),
        _ => return None,
    };
    Some(Diagnostic::new(format!("`{word}` cannot be used: there are no {missing}"), span).with_help(help))
}
