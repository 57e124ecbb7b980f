//! Which family a typeset element belongs to. The symbols come from the tables of families, as those printed do.

use std::cmp::Reverse;
use std::sync::LazyLock;

use itertools::Itertools;
use polytower_bases::internal::{FamilyEntry, Role};
use polytower_rings::internal::{IntoVec, Literature, Subscript as Below};
use polytower_values::{SymmetricFamily, families};

use super::cursor::Cursor;
use super::letters::Letter;
use super::typeset::{Subscript, read_arguments, read_mark, words};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Indexing, Typeset};
use crate::syntax::token::Bracket;
use crate::syntax::vocabulary::Vocabulary;

#[derive(Clone, Copy)]
enum Family {
    Polynomials(&'static FamilyEntry),
    Functions(SymmetricFamily),
}

/// One way to write a family.
struct Symbol {
    letter: Letter,
    mark: Vec<String>,
    family: Family,
    /// How papers index it, if this is their symbol.
    below: Option<Below>,
}

/// Longer marks come first, and then polynomials before functions and single families before double ones.
static SYMBOLS: LazyLock<Vec<Symbol>> = LazyLock::new(|| {
    let polynomials = families().filter(|entry| entry.role != Role::Monomials);
    let polynomials = polynomials
        .map(|entry| (Family::Polynomials(entry), entry.name, entry.latex, entry.literature.as_ref()));
    let functions =
        SymmetricFamily::all().map(|f| (Family::Functions(f), f.name(), f.latex(), Some(f.literature())));
    let symbols = polynomials.chain(functions).flat_map(|(family, name, [letter, mark], literature)| {
        let in_papers = literature.map(|paper: &Literature| (paper.latex, paper.mark, Some(paper.subscript)));
        [(letter, mark, None), (name, "", None)].into_iter().chain(in_papers).filter_map(
            move |(letter, mark, below)| {
                let mut cursor = Cursor { source: letter, offset: 0 };
                let letter = Letter::read(&mut cursor).filter(|_| cursor.peek().is_none())?;
                Some(Symbol { letter, mark: words(mark)?, family, below })
            },
        )
    });
    symbols.sorted_by_key(|symbol| Reverse(symbol.mark.len())).into_vec()
});

/// Text that starts with the letter of a family and has an index.
pub(super) struct Written<'a> {
    pub element: Result<Typeset, Diagnostic>,
    pub end: Cursor<'a>,
    /// Whether what stands above the letter is a number, and so may be a power.
    pub has_power: bool,
}

pub(super) fn read_element<'a>(start: Cursor<'a>, scope: &dyn Vocabulary) -> Option<Written<'a>> {
    let mut cursor = start;
    let letter = Letter::read(&mut cursor)?;
    let symbols = SYMBOLS.iter().filter(|symbol| symbol.letter == letter).into_vec();
    symbols.first()?;
    let mark = read_mark(&mut cursor);
    let subscript = Subscript::read(&mut cursor)?;
    let is_number = |mark: &[String]| mark[0].starts_with(|c: char| c.is_ascii_digit());
    let has_power = mark.as_deref().is_some_and(is_number);
    // After the index, what is no mark of this letter is a power.
    let mark = mark.or_else(|| {
        let mut ahead = cursor;
        let mark = read_mark(&mut ahead).filter(|mark| mark[0] != "-" || cursor.rest().starts_with("^{"))?;
        let is_known =
            symbols.iter().any(|symbol| symbol.mark.first() == mark.first()) || scope.is_alphabet(&mark[0]);
        is_known.then(|| {
            cursor = ahead;
            mark
        })
    });
    let (mark, arguments) = (mark.unwrap_or_default(), read_arguments(&mut cursor).unwrap_or_default());
    let fault = |cause: &str, help: &str| {
        Diagnostic::new(cause, Span::new(start.offset, cursor.offset)).with_help(help)
    };
    let fitting = symbols.iter().filter_map(|symbol| Some((symbol, symbol.name(&mark, &arguments, scope)?)));
    // With its parameters after it, `P` is the symmetric function.
    let has_parameters = arguments.iter().any(|word| alphabet(word, scope).is_none());
    let chosen =
        fitting.min_by_key(|(symbol, _)| has_parameters && matches!(symbol.family, Family::Polynomials(_)));
    let element = match chosen {
        Some((symbol, name)) => symbol.element(name, subscript).ok_or_else(|| {
            fault(
                "an entry of this index is past the limit of an exponent",
                "separate the entries with commas",
            )
        }),
        None if symbols.iter().any(|symbol| symbol.name(&mark, &[], scope).is_some()) => Err(fault(
            "only the alphabets and the parameters of its family can follow an element, as in (x; y) or (X; q, t)",
            "write `*` for a product, .subs(x1=…) for values, and .expand(n) for a function in n variables",
        )),
        None => Err(fault(
            "no family has this letter with this superscript",
            "put a power after the index, and declare an alphabet with alphabet('z')",
        )),
    };
    Some(Written { element, end: cursor, has_power })
}

/// Papers write `X` for the alphabet x too.
fn alphabet(word: &str, scope: &dyn Vocabulary) -> Option<String> {
    [word.to_owned(), word.to_lowercase()].into_iter().find(|name| scope.is_alphabet(name))
}

impl Symbol {
    /// The name of the basis that it stands for with this mark and these arguments, if they suit it.
    fn name(&self, mark: &[String], arguments: &[String], scope: &dyn Vocabulary) -> Option<String> {
        let count = arguments.iter().take_while(|word| alphabet(word, scope).is_some()).count();
        let (alphabets, given) = arguments.split_at(count);
        let parameters = match self.family {
            Family::Polynomials(entry) => entry.parameters.iter().copied().chain(entry.sequence).into_vec(),
            Family::Functions(family) => family.parameters().to_vec(),
        };
        let needs_parameters =
            matches!((self.family, self.below), (Family::Functions(f), Some(_)) if f.shows_parameters());
        let is_marked_by_parameters = self.mark.is_empty() || self.mark == given;
        let is_fitting =
            if given.is_empty() { !needs_parameters || !mark.is_empty() } else { given == parameters };
        // `Q(t)` may be a product, which `Q(X; t)` cannot.
        (is_fitting && (given.is_empty() || count > 0)).then_some(())?;
        let raised = mark.strip_prefix(&self.mark[..]).or(is_marked_by_parameters.then_some(mark))?;
        let alphabets = raised.iter().chain(alphabets).map(|word| alphabet(word, scope)).try_into_vec()?;
        match (self.family, &alphabets[..]) {
            (Family::Functions(family), []) => Some(family.name().into()),
            (Family::Functions(family), [x]) if x == "x" => Some(family.name().into()),
            (Family::Polynomials(entry), []) => Some(entry.name.into()),
            (Family::Polynomials(entry), [main]) => Some(entry.name_in(main, None)),
            (Family::Polynomials(entry), [main, second]) if entry.role == Role::Double && main != second => {
                Some(entry.name_in(main, Some(second)))
            }
            _ => None,
        }
    }

    fn element(
        &self,
        name: String,
        Subscript { bracket, mut entries, is_separated }: Subscript,
    ) -> Option<Typeset> {
        let is_function = matches!(self.family, Family::Functions(_));
        let indexing = match (self.below, bracket) {
            (Some(Below::Permutation(_)), _) => Indexing::Permutation,
            (None, Some(Bracket::Square)) => Indexing::LikelyPermutation,
            (None, None) => Indexing::Either,
            _ => Indexing::Index,
        };
        let mut is_doubtful = false;
        if let ([number], false) = (&entries[..], is_separated) {
            let digits = number.as_bytes();
            let is_one_entry = match (digits, bracket) {
                ([b'-', ..] | [_], _) => true,
                ([b'0', ..], _) => false,
                (_, Some(Bracket::Square)) => indexing != Indexing::Permutation,
                (_, Some(_)) => true,
                // Neither `10` nor `12` is a partition.
                ([first, second], None) => is_function && (second > first || *second == b'0'),
                _ => false,
            };
            if !is_one_entry {
                let may_be_one = digits.len() == 2 || is_function && digits.ends_with(b"0");
                is_doubtful = may_be_one && digits[0] != b'0' && indexing != Indexing::Permutation;
                entries = number.chars().map(String::from).into_vec();
            }
        }
        let entries = entries.iter().map(|entry| entry.parse().ok()).try_into_vec()?;
        Some(Typeset { name, entries, indexing, is_doubtful })
    }
}
