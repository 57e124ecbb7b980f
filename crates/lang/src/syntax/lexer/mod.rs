//! Cuts text into tokens, dropping prompts, comments and typography.

mod advice;
mod characters;
mod cursor;
mod latex;
mod names;
mod numbers;

use std::borrow::Cow;

use super::token::{Bracket, Kind, Token};
use crate::diagnostic::{Diagnostic, Span, is_line_end};
use characters::{is_invisible, superscript_digit};
use cursor::Cursor;

/// The plain spelling of `text` if it is exactly one name, as a program would read it: `a1` for `a_{1}`.
pub fn parse_name(text: &str) -> Option<Cow<'_, str>> {
    let token = Lexer::new(text).token().ok()?;
    (token.kind == Kind::Name && token.span == Span::new(0, text.len())).then_some(token.text)
}

#[derive(Clone, Debug)]
pub(super) struct Lexer<'a> {
    cursor: Cursor<'a>,
    /// Where the token being read starts.
    start: usize,
    /// The plain spelling of the token being read.
    spelling: String,
    at_line_start: bool,
    saw_prompt: bool,
    /// Whether a backslash promised a line that never came.
    pub ends_in_backslash: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        // Ctrl-Z marks the end of a file on Windows.
        let source = source.trim_end_matches(|c: char| c == '\x1a' || c.is_whitespace());
        let cursor = Cursor { source, offset: 0 };
        Self {
            cursor,
            start: 0,
            spelling: String::new(),
            at_line_start: true,
            saw_prompt: false,
            ends_in_backslash: false,
        }
    }

    pub fn token(&mut self) -> Result<Token<'a>, Diagnostic> {
        let kind = loop {
            self.skip_blanks();
            self.start = self.cursor.offset;
            self.spelling.clear();
            if let Some(kind) = self.read()? {
                break kind;
            }
        };
        let written = self.cursor.source[self.start..self.cursor.offset].trim_matches(['\'', '"']);
        let text = match self.spelling.as_str() {
            "" => Cow::Borrowed(""),
            spelling if spelling == written => Cow::Borrowed(written),
            spelling => Cow::Owned(spelling.to_owned()),
        };
        Ok(Token { kind, text, span: self.span() })
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.cursor.offset)
    }

    fn refuse(&self, cause: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::new(cause, self.span()).with_help(help)
    }

    fn skip_blanks(&mut self) {
        self.cursor.skip_spaces();
        if std::mem::take(&mut self.at_line_start) {
            while let Some(after) = after_prompt(self.cursor, self.saw_prompt) {
                self.saw_prompt = true;
                self.cursor = after;
                self.cursor.skip_spaces();
            }
        }
        if self.cursor.eat('#') {
            self.cursor.skip_while(|character| !is_line_end(character));
        }
        self.cursor.offset =
            self.cursor.source.len() - self.cursor.rest().trim_start_matches(is_invisible).len();
    }

    /// Reads one token, or something that only separates tokens.
    fn read(&mut self) -> Result<Option<Kind>, Diagnostic> {
        let before = self.cursor;
        let Some(first) = self.cursor.bump() else { return Ok(Some(Kind::End)) };
        let kind = match first {
            '\\' => return self.after_backslash(),
            '$' => return Ok(None),
            '+' | '-' | '*' | '/' | '^' if self.cursor.eat('=') => {
                let cause = format!("there is no operator `{first}=`");
                return Err(self.refuse(cause, format!("write it out, as in f = f {first} 2")));
            }
            '/' if self.cursor.eat('/') => {
                let help = "`/` divides exactly, and a comment starts with `#`";
                return Err(self.refuse("there is no division with remainder, `//`", help));
            }
            '*' if self.cursor.eat('*') => Kind::Caret,
            '=' if self.cursor.eat('=') => Kind::Equal,
            '!' if self.cursor.eat('=') => Kind::NotEqual,
            '≠' => Kind::NotEqual,
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Times,
            '/' => Kind::Over,
            '^' => Kind::Caret,
            '=' => Kind::Assign,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '(' => Kind::Open(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            '\'' | '"' => self.text(first)?,
            '.' if self.cursor.eat('.') => {
                self.cursor.skip_while(|character| character == '.');
                return Err(advice::for_character('…', self.span()));
            }
            '.' if !self.cursor.sees(|next| next.is_ascii_digit()) => Kind::Dot,
            '.' | '0'..='9' => self.again_from(before).number()?,
            _ if first == '_' || first.is_alphabetic() => self.again_from(before).name()?,
            _ if matches!(first, '⁻' | '⁺') || superscript_digit(first).is_some() => {
                self.again_from(before).superscript()?
            }
            _ if is_line_end(first) => {
                self.at_line_start = true;
                Kind::LineEnd
            }
            _ => return Err(advice::for_character(first, self.span())),
        };
        Ok(Some(kind))
    }

    fn again_from(&mut self, cursor: Cursor<'a>) -> &mut Self {
        self.cursor = cursor;
        self
    }

    fn after_backslash(&mut self) -> Result<Option<Kind>, Diagnostic> {
        let mut ahead = self.cursor;
        ahead.skip_spaces();
        if ahead.peek().is_none() {
            self.ends_in_backslash = true;
            return Err(
                self.refuse("the program ends after `\\`", "remove it, or add the line it continues in")
            );
        }
        if ahead.eat_text("\r\n") || ahead.eat_if(is_line_end) {
            self.cursor = ahead;
            self.at_line_start = true;
            return Ok(None);
        }
        self.latex_command()
    }

    fn text(&mut self, quote: char) -> Result<Kind, Diagnostic> {
        let unclosed = self.span();
        self.cursor.read_all(|c| (c != quote && !is_line_end(c)).then_some(c), &mut self.spelling);
        if self.cursor.eat(quote) {
            return Ok(Kind::Text);
        }
        Err(Diagnostic::new(format!("the quote {quote} is not closed on its line"), unclosed)
            .with_help(format!("end the text with {quote}; a name cannot have a prime")))
    }
}

/// The position after a prompt of Sage, Python, IPython or polytower, if one starts at `cursor`.
fn after_prompt(mut cursor: Cursor<'_>, in_session: bool) -> Option<Cursor<'_>> {
    if ["sage:", ">>>", "polytower>"].iter().any(|prompt| cursor.eat_text(prompt)) {
        return Some(cursor);
    }
    if cursor.eat_text("...") || cursor.eat('…') {
        cursor.skip_while(|character| character == '.');
        let is_marked = cursor.eat_if(|character| matches!(character, ':' | '>'));
        cursor.skip_spaces();
        // Outside a session, the dots of `... + x9` stand for missing terms.
        return (in_session || is_marked || !cursor.sees(|next| "+-*,".contains(next))).then_some(cursor);
    }
    (cursor.eat_text("In") || cursor.eat_text("Out")).then_some(())?;
    cursor.skip_spaces();
    cursor.eat('[').then_some(())?;
    cursor.skip_while(|character| matches!(character, '0'..='9' | ' ' | '*'));
    cursor.eat_text("]:").then_some(cursor)
}
