//! Running programs: the names in scope, and the evaluation of statements.

mod arithmetic;
mod fractions;
mod located;
mod names;
mod symbols;
mod symmetric;
mod typeset;

use located::{Arguments, At, Located, Outcome};
use polytower_rings::internal::IntoVec;
use polytower_rings::{Error, Result, budget};
use polytower_values::operations::{functions, method_of};
use polytower_values::{Context, Element, Ground, SymmetricFamily, Value, families};
use symbols::Symbols;

use crate::syntax::{Argument, Expr, ExprKind, MAX_NESTING, MethodCall, Parser, Statement, Syntax};
use crate::{Diagnostic, Span, stack};

/// The parameters that every session has.
const PARAMETERS: [&str; 5] = ["q", "t", "t1", "t2", "beta"];

type Warn = dyn FnMut(&Diagnostic, &str) + Send + Sync;

/// The state that statements share: parameters, alphabets, assigned names, and the caches of the bases.
pub struct Session {
    symbols: Symbols,
    warn: Box<Warn>,
}

impl Session {
    /// A session over this ground, with nothing assigned.
    pub fn new(ground: Ground) -> Result<Self> {
        Ok(Self { symbols: Symbols::new(Context::new(ground, PARAMETERS)?), warn: Box::new(|_, _| {}) })
    }

    /// The same session with `save` and `load` refused, for programs that are not trusted.
    #[must_use]
    pub fn without_files(mut self) -> Self {
        self.symbols.allows_files = false;
        self
    }

    /// The same session, reading another syntax.
    #[must_use]
    pub fn with_syntax(mut self, syntax: Syntax) -> Self {
        self.symbols.syntax = syntax;
        self
    }

    /// The same session, giving `warn` each warning and the program that it is about, before the statement runs.
    #[must_use]
    pub fn on_warning(mut self, warn: impl FnMut(&Diagnostic, &str) + Send + Sync + 'static) -> Self {
        self.warn = Box::new(warn);
        self
    }

    /// Reads the next statement, whose names mean what the earlier ones have made them mean.
    fn read<'a>(&mut self, parser: &mut Parser<'a>, source: &str) -> Option<Outcome<Statement<'a>>> {
        let statement = parser.next_among(&self.symbols);
        parser.warnings.drain(..).for_each(|warning| (self.warn)(&warning, source));
        statement
    }

    fn context(&self) -> &Context {
        &self.symbols.context
    }

    /// Runs a program, and gives `print` each value that it prints. It stops at the first error, of
    /// the program or of `print`; what was assigned before that stays.
    pub fn run(
        &mut self,
        source: &str,
        mut print: impl FnMut(Value) -> Result<()>,
    ) -> Result<(), Diagnostic> {
        self.run_in_steps(
            source,
            |step, _| if let Step::Printed(value) = step { print(value) } else { Ok(()) },
        )
    }

    /// As [`run`](Self::run), telling `report` also of each statement, and of the session at that point.
    pub fn run_in_steps(
        &mut self,
        source: &str,
        mut report: impl FnMut(Step, &Self) -> Result<()>,
    ) -> Result<(), Diagnostic> {
        let mut parser = Parser::new(source);
        while let Some(statement) = self.read(&mut parser, source) {
            match statement? {
                Statement::Assign { name, name_span, value } => {
                    report(Step::Starting(name_span.to(value.span)), self).at(name_span)?;
                    if !is_declaration(&value) {
                        self.check_assignable(&name, name_span)?;
                    }
                    let span = value.span;
                    let value = self.guarded(source, value)?;
                    // The right side may have declared the name, as Sage's `a = var('a')` does.
                    match (self.check_assignable(&name, name_span), value) {
                        (Err(_), Value::Nothing) => {}
                        (Err(fault), _) => return Err(fault),
                        (Ok(()), value) => {
                            self.symbols.assigned.insert(name.into_owned(), value.kept().at(span)?);
                        }
                    }
                }
                Statement::Print(expression) => {
                    let span = expression.span;
                    report(Step::Starting(span), self).at(span)?;
                    match self.guarded(source, expression)? {
                        Value::Nothing => Ok(()),
                        Value::Literal(n) => Element::integer(self.context(), &n)
                            .and_then(|n| report(Step::Printed(Value::Element(n)), self)),
                        value => report(Step::Printed(value), self),
                    }
                    .at(span)?;
                }
            }
        }
        Ok(())
    }

    /// Gives a name a value, as an assignment would.
    pub fn assign(&mut self, name: &str, value: Value) -> Result<()> {
        self.check_assignable(name, Span::new(0, 0)).map_err(|fault| Error::invalid(fault.message))?;
        self.symbols.assigned.insert(name.to_owned(), value);
        Ok(())
    }

    /// The names that can start an expression, for completion and for suggestions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let own = self.symbols.assigned.keys().chain(self.context().parameters()).map(String::as_str);
        let built_in =
            families().map(|family| family.name).chain(functions().flat_map(|f| f.names.iter().copied()));
        let built_in = built_in.chain(SymmetricFamily::all().map(SymmetricFamily::name));
        own.chain(self.context().ground().generators()).chain(built_in.map(|name| -> &str { name }))
    }

    fn guarded(&mut self, source: &str, expression: Expr) -> Outcome<Value> {
        let span = expression.span;
        budget::guard(|| Ok(self.evaluate(source, expression))).at(span)?
    }

    /// Takes the tree by value, so that a long sum is freed as it is read.
    fn evaluate(&mut self, source: &str, Expr { kind, span }: Expr) -> Outcome<Value> {
        budget::spend(16);
        stack::with_room(|| match kind {
            ExprKind::Integer(digits) => digits.parse().map(Value::Literal).at(span),
            ExprKind::Name(name) => self.value_of(&name, span),
            ExprKind::Text(text) => Ok(Value::Text(text.into_owned())),
            ExprKind::List(items) => self.list(source, items, span),
            ExprKind::Element { name, index } => self.element(&name, &index, span),
            ExprKind::Index { name, entries } => self.indexed(source, &name, entries, span),
            ExprKind::Call { name, arguments } => self.call(source, &name, arguments, span),
            ExprKind::Methods { receiver, calls } => self.methods(source, *receiver, calls),
            ExprKind::Typeset(element) => self.typeset(&element, span),
            ExprKind::Sum(_) | ExprKind::Product(_) | ExprKind::Negate(_) | ExprKind::Power(..) => {
                self.formula(source, Expr { kind, span })
            }
            ExprKind::Equal(left, right) => self.equal(source, *left, *right).map(Value::Boolean),
            ExprKind::NotEqual(left, right) => {
                self.equal(source, *left, *right).map(|equal| Value::Boolean(!equal))
            }
        })
    }

    fn located(&mut self, source: &str, expression: Expr) -> Outcome<Located> {
        let span = expression.span;
        Ok(Located { value: self.evaluate(source, expression)?, span })
    }

    fn list(&mut self, source: &str, items: Vec<Expr>, span: Span) -> Outcome<Value> {
        let items = items.into_iter().map(|item| self.located(source, item)?.read(Value::kept));
        let list = Value::List(items.try_into_vec()?);
        if list.depth() > MAX_NESTING {
            return Err(Diagnostic::new(
                format!("lists are nested too deeply: the limit is {MAX_NESTING}"),
                span,
            ));
        }
        Ok(list)
    }

    fn arguments(&mut self, source: &str, written: Vec<Argument>, span: Span) -> Outcome<Arguments> {
        let argument = |Argument { keyword, value }| {
            Ok((
                keyword.map(|keyword| (keyword.name.into_owned(), keyword.span)),
                self.located(source, value)?,
            ))
        };
        Ok(Arguments { span, given: written.into_iter().map(argument).try_into_vec()? })
    }

    fn methods(&mut self, source: &str, receiver: Expr, calls: Vec<MethodCall>) -> Outcome<Value> {
        self.refuse_bare_product(source, &receiver)?;
        let mut receiver = self.located(source, receiver)?;
        for MethodCall { name, span, arguments } in calls {
            let method =
                method_of(&receiver.value, &name).ok_or_else(|| names::unknown_method(&name, span))?;
            let mut arguments = self.arguments(source, arguments, span)?;
            let whole = receiver.span.to(span);
            arguments.given.insert(0, (None, receiver));
            receiver = Located {
                value: arguments.run(&name, &mut self.symbols, |call| method.apply(call))?,
                span: whole,
            };
        }
        Ok(receiver.value)
    }
}

/// What happens as a program runs.
pub enum Step {
    /// The statement at this place is about to run.
    Starting(Span),
    /// It has this result.
    Printed(Value),
}

fn is_declaration(expression: &Expr) -> bool {
    matches!(&expression.kind, ExprKind::Call { name, .. } if name == "var")
}
