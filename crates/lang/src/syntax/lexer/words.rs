//! Names that mean nothing as they stand: `qt`, `α` for `alpha`, `s_{21}`, and Mathematica's `x[1]`.

use std::collections::BTreeMap;

use itertools::Itertools;
use polytower_rings::internal::IntoVec;

use super::characters::{digit, lowered};
use super::cursor::Cursor;
use super::letters::{greek_letter, greek_name};
use super::notation::{Written, read_element};
use super::{Lexer, parse_name};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::token::{Kind, Token};
use crate::syntax::vocabulary::{Syntax, Vocabulary};

/// The most bytes in a name that is split, and in one of its factors.
const MAX_PRODUCT: usize = 4096;
const MAX_FACTOR: usize = 48;

type Read = Result<Option<Kind>, Diagnostic>;

impl<'a> Lexer<'a> {
    /// Reads again from `start` what was first read as `plain`, now that the names in scope count.
    pub(super) fn in_scope(&mut self, start: Cursor<'a>, plain: Read, scope: &dyn Vocabulary) -> Read {
        let is_name = plain == Ok(Some(Kind::Name));
        if is_name && self.numbered_symbol(scope) {
            return plain;
        }
        // After `var('α')`, that is what `\alpha` means.
        if is_name && start.peek() == Some('\\') && scope.is_unused(&self.spelling) {
            let letter =
                greek_letter(&self.spelling).map(String::from).filter(|letter| scope.is_symbol(letter));
            self.spelling = letter.unwrap_or(std::mem::take(&mut self.spelling));
        }
        // What such a call declares is unknown until the statement runs.
        self.may_declare |= is_name && matches!(&*self.spelling, "var" | "alphabet" | "load");
        let is_taken = is_name && (self.may_declare || scope.knows(&self.spelling) || self.is_assigned());
        let may_have_index = !self.spelling.ends_with(|last: char| last.is_ascii_digit() || last == '_')
            && self.cursor.sees(|next| !next.is_ascii() || "_^'".contains(next));
        if is_taken && !may_have_index {
            return plain;
        }
        if let Some(Written { element, end, has_power }) = read_element(start, scope)
            && !(is_taken && has_power && element.is_err())
        {
            self.cursor = end;
            self.element = Some(Box::new(element?));
            return Ok(Some(Kind::Element));
        }
        if is_taken {
            return plain;
        }
        if let Some(symbol) = is_name.then(|| as_symbol(&self.spelling, scope)).flatten() {
            self.spelling = symbol;
            return plain;
        }
        if start.sees(char::is_alphabetic) && self.split(start, scope)? { Ok(None) } else { plain }
    }

    /// Whether `=` follows, as after a new name or a keyword.
    fn is_assigned(&self) -> bool {
        let mut ahead = self.cursor;
        super::layout::skip_looks(&mut ahead, false);
        ahead.eat_text(":=") || ahead.eat_text(r"\coloneqq") || ahead.eat('=') && !ahead.eat('=')
    }

    /// Reads the rest of `Subscript[x, 1]`, of Mathematica's `x[1]` or of `x^{2}_{1}`, as a name with a number.
    fn numbered_symbol(&mut self, scope: &dyn Vocabulary) -> bool {
        let mut ahead = self.cursor;
        let (mut stem, mut power) = (None, None);
        let number = match ahead.bump() {
            Some('[') if self.spelling == "Subscript" && !scope.knows("Subscript") => {
                let from = ahead;
                ahead.skip_while(|character| character != ',' && !character.is_control());
                stem = parse_name(from.up_to(ahead).trim());
                (stem.is_some() && ahead.eat(',')).then(|| number_before(']', &mut ahead)).flatten()
            }
            Some('[') if scope.syntax() == Syntax::Mathematica => number_before(']', &mut ahead),
            // After any other name, `^2_000` is a power with its digits in groups.
            Some('^') if ahead.peek() == Some('{') || scope.is_alphabet(&self.spelling) => {
                power = script(&mut ahead);
                (power.is_some() && ahead.eat('_')).then(|| script(&mut ahead)).flatten()
            }
            _ => None,
        };
        let Some(number) = number else { return false };
        let name = format!("{}{number}", stem.as_deref().unwrap_or(&self.spelling));
        let name = match as_symbol(&name, scope) {
            Some(symbol) => symbol,
            None if stem.is_some() => name,
            None => return false,
        };
        (self.cursor, self.spelling) = (ahead, name);
        let span = self.span();
        self.pending.extend(power.map(|power| Token::new(Kind::Superscript, power.into(), span)));
        true
    }

    /// Queues the factors of a name such as `qtx_1`, but for the last, which is left to be read.
    fn split(&mut self, start: Cursor<'a>, scope: &dyn Vocabulary) -> Result<bool, Diagnostic> {
        let (text, end) = (start.up_to(self.cursor), self.cursor);
        if text.len() > MAX_PRODUCT {
            return Ok(false);
        }
        let at = |offset| Cursor { offset: start.offset + offset, ..start };
        let symbol = |from: usize, to: usize| as_symbol(&parse_name(&text[from..to])?, scope);
        let is_last = |from: usize| {
            let is_indexed = |name: &str| {
                end.peek() == Some('[') && scope.knows(name)
                    || end.peek() == Some('^') && scope.is_alphabet(name)
            };
            symbol(from, text.len()).is_some()
                || parse_name(&text[from..]).is_some_and(|name| is_indexed(&name))
                || read_element(at(from), scope).is_some_and(|written| written.end.offset >= end.offset)
        };
        let is_letter = |c: char| c.is_alphabetic() && lowered(c).is_none();
        let letters = text.char_indices().filter(|&(_, c)| is_letter(c)).map(|(i, _)| i).into_vec();
        // Up to two ways to reach each letter, as the places where factors start.
        let mut reached = BTreeMap::from([(0, vec![vec![0]])]);
        let mut found = Vec::new();
        while let Some((from, ways)) = reached.pop_first() {
            let later = &letters[letters.partition_point(|&to| to <= from)..];
            for &to in later.iter().take_while(|&&to| to - from <= MAX_FACTOR) {
                if symbol(from, to).is_some() {
                    let known: &mut Vec<Vec<usize>> = reached.entry(to).or_default();
                    known.extend(ways.iter().map(|way| [&way[..], &[to]].concat()).take(2 - known.len()));
                }
            }
            if from > 0 && text.len() - from <= MAX_FACTOR && is_last(from) {
                found.extend(ways);
            }
        }
        let factors = |way: &[usize]| {
            way.iter().copied().chain([text.len()]).tuple_windows().map(|(a, b)| &text[a..b]).into_vec()
        };
        match &found[..] {
            // Nobody writes a square as `qq`: that is a slip, or a name that was never declared.
            [way] if factors(way).iter().all_unique() => {
                for (&from, &to) in way.iter().tuple_windows() {
                    let span = Span::new(at(from).offset, at(to).offset);
                    self.pending
                        .extend(symbol(from, to).map(|name| Token::new(Kind::Name, name.into(), span)));
                    self.cursor = at(to);
                }
                Ok(true)
            }
            [one, other, ..] => {
                let [one, other] = [one, other].map(|way| factors(way).join("*"));
                let cause = format!("`{text:.60}` is ambiguous: it could be {one:.80} or {other:.80}");
                Err(self.refuse(cause, "write `*` between the factors"))
            }
            _ => Ok(false),
        }
    }
}

/// The symbol that is typeset like `name`: `alpha` and `α` look the same, as do `zz_1` and `zz1`.
fn as_symbol(name: &str, scope: &dyn Vocabulary) -> Option<String> {
    if scope.is_symbol(name) {
        return Some(name.into());
    }
    let (stem, number) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let stem = stem.strip_suffix('_').filter(|_| !number.is_empty()).unwrap_or(stem);
    let stems = [Some(stem.into()), greek_name(stem).map(String::from), greek_letter(stem).map(String::from)];
    let joints = if number.is_empty() { &[""][..] } else { &["", "_"] };
    let spellings = stems.into_iter().flatten().cartesian_product(joints);
    spellings.map(|(stem, joint)| format!("{stem}{joint}{number}")).find(|name| scope.is_symbol(name))
}

fn number_before(end: char, cursor: &mut Cursor<'_>) -> Option<String> {
    let mut number = String::new();
    cursor.skip_spaces();
    cursor.read_all(digit, &mut number);
    cursor.skip_spaces();
    (!number.is_empty() && cursor.eat(end)).then_some(number)
}

/// The number after `^` or `_`, in braces or not.
fn script(cursor: &mut Cursor<'_>) -> Option<String> {
    if cursor.eat('{') {
        let sign = if cursor.eat('-') { "-" } else { "" };
        return number_before('}', cursor).map(|number| format!("{sign}{number}"));
    }
    let mut number = String::new();
    cursor.read_all(digit, &mut number);
    (!number.is_empty()).then_some(number)
}
