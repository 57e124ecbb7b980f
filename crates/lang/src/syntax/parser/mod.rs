//! Reads statements one at a time, by recursive descent.

mod operands;
mod operators;
mod refusals;

use polytower_rings::budget;

use super::ast::{ExprKind, Statement};
use super::lexer::Lexer;
use super::token::{Bracket, Kind, Token};
use crate::diagnostic::{Diagnostic, Span};
use crate::stack;

/// How deep brackets, signs and powers may be nested, all counted together.
pub const MAX_NESTING: usize = 200;

type Parsed<T> = Result<T, Diagnostic>;

/// Whether `source` is sound so far but stops inside brackets, or after an operator or a backslash.
pub fn is_incomplete(source: &str) -> bool {
    let mut parser = Parser::new(source);
    parser.by_ref().any(|statement| statement.is_err()) && (parser.ran_out || parser.lexer.ends_in_backslash)
}

/// The statements of a program. Nothing past a statement is read until the next is asked for, and the
/// first error is the last item.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    /// The first token not yet consumed.
    token: Token<'a>,
    /// The place of the last token consumed.
    previous: Span,
    /// Whether a line end was skipped to reach `token`.
    crossed_line: bool,
    open_brackets: Vec<(Bracket, Span)>,
    depth: usize,
    failed: bool,
    /// Whether the failure was for want of more text.
    ran_out: bool,
}

impl<'a> Iterator for Parser<'a> {
    type Item = Result<Statement<'a>, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let statement = self.statement();
        self.failed = statement.is_err();
        statement.transpose()
    }
}

impl<'a> Parser<'a> {
    /// A parser at the start of `source`.
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            lexer: Lexer::new(source),
            token: Token { kind: Kind::Semicolon, text: "".into(), span: Span::default() },
            previous: Span::default(),
            crossed_line: false,
            open_brackets: Vec::new(),
            depth: 0,
            failed: false,
            ran_out: false,
        }
    }

    fn statement(&mut self) -> Parsed<Option<Statement<'a>>> {
        let follows_open_line = self.at(Kind::LineEnd);
        while self.token.kind.ends_statement() {
            if self.at(Kind::End) {
                return Ok(None);
            }
            self.advance()?;
        }
        if follows_open_line {
            self.check_first_token()?;
        }
        let left = self.expression()?;
        let statement = match left.kind {
            ExprKind::Name(name) if self.eat(Kind::Assign)? => {
                Statement::Assign { name, name_span: left.span, value: self.expression()? }
            }
            _ => Statement::Print(left),
        };
        if self.token.kind.ends_statement() { Ok(Some(statement)) } else { Err(self.unexpected()) }
    }

    fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    fn eat(&mut self, kind: Kind) -> Parsed<bool> {
        if self.at(kind) { self.advance().map(|_| true) } else { Ok(false) }
    }

    /// Consumes the current token. Line ends do not count inside brackets or after an operator.
    fn advance(&mut self) -> Parsed<Token<'a>> {
        // The tree of a long statement takes far more memory than its text.
        let spend = || {
            budget::spend(8);
            Ok(())
        };
        budget::guard(spend).map_err(|error| Diagnostic::of(&error, self.token.span))?;
        match self.token.kind {
            Kind::Open(bracket) => self.open_brackets.push((bracket, self.token.span)),
            Kind::Close(_) => _ = self.open_brackets.pop(),
            _ => {}
        }
        let continues = !self.open_brackets.is_empty() || self.token.kind.continues_line();
        let mut next = self.lexer.token()?;
        self.crossed_line = continues && next.kind == Kind::LineEnd;
        while continues && next.kind == Kind::LineEnd {
            next = self.lexer.token()?;
        }
        self.previous = self.token.span;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Every recursion of the parser goes through here, which bounds the depth of the tree.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let parsed = stack::with_room(|| parse(self));
        self.depth -= 1;
        parsed
    }
}
