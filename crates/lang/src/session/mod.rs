//! Running programs: the names in scope, and the evaluation of statements.

mod arguments;
mod arithmetic;
mod files;
mod functions;
mod methods;
mod names;

use std::collections::BTreeMap;

use arguments::{Arguments, Located};
pub use functions::FUNCTIONS;
pub use methods::METHODS;
use polytower_rings::{Error, Result, budget};

use crate::syntax::{Argument, Expr, ExprKind, MAX_NESTING, MethodCall, Parser, Statement};
use crate::{Context, Diagnostic, Element, FAMILIES, Ground, NamedBasis, Span, Value, stack};

/// The parameters that need no `var`.
const PARAMETERS: [&str; 5] = ["q", "t", "t1", "t2", "beta"];

type Outcome<T> = Result<T, Diagnostic>;

/// Gives an error of the library its place in the program.
trait At<T> {
    fn at(self, span: Span) -> Outcome<T>;
}

impl<T> At<T> for Result<T> {
    fn at(self, span: Span) -> Outcome<T> {
        self.map_err(|error| Diagnostic::of(&error, span))
    }
}

/// A function or a method of the language.
pub struct Builtin {
    /// Its name, then its other names.
    pub names: &'static [&'static str],
    /// What it does.
    pub summary: &'static str,
    /// A program that uses it.
    pub example: &'static str,
    /// For a method, the receiver is the first argument.
    run: fn(&mut Session, &mut Arguments) -> Outcome<Value>,
}

/// The state that statements share: parameters, assigned names, and the caches of the bases.
pub struct Session {
    context: Context,
    assigned: BTreeMap<String, Value>,
    bases: BTreeMap<&'static str, NamedBasis>,
    allows_files: bool,
}

impl Session {
    /// A session over this ground, with nothing assigned.
    pub fn new(ground: Ground) -> Result<Self> {
        Ok(Self {
            context: Context::new(ground, PARAMETERS)?,
            assigned: BTreeMap::new(),
            bases: BTreeMap::new(),
            allows_files: true,
        })
    }

    /// Runs a program, and gives `print` each value that it prints. It stops at the first error, of
    /// the program or of `print`; what was assigned before that stays.
    pub fn run(
        &mut self,
        source: &str,
        mut print: impl FnMut(Value) -> Result<()>,
    ) -> Result<(), Diagnostic> {
        for statement in Parser::new(source) {
            match statement? {
                Statement::Assign { name, name_span, value } => {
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
                            self.assigned.insert(name.into_owned(), Located { value, span }.kept()?);
                        }
                    }
                }
                Statement::Print(expression) => {
                    let span = expression.span;
                    match self.guarded(source, expression)? {
                        Value::Nothing => Ok(()),
                        Value::Literal(n) => {
                            Element::integer(&self.context, &n).and_then(|n| print(Value::Element(n)))
                        }
                        value => print(value),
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
        self.assigned.insert(name.to_owned(), value);
        Ok(())
    }

    /// The names that can start an expression, for completion and for suggestions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let own = self.assigned.keys().chain(self.context.parameters()).map(String::as_str);
        let functions = FUNCTIONS.iter().flat_map(|function| function.names.iter().copied());
        own.chain(FAMILIES.iter().map(|family| family.name)).chain(functions)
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
            ExprKind::Sum(terms) => self.sum(source, terms, span),
            ExprKind::Product(factors) => self.product(source, factors),
            ExprKind::Negate(operand) => {
                self.located(source, *operand).and_then(|operand| self.negated(operand))
            }
            ExprKind::Power(base, exponent) => self.power(source, *base, *exponent, span),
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
        let items = items.into_iter().map(|item| self.located(source, item)?.kept());
        let list = Value::List(items.collect::<Outcome<_>>()?);
        if list.depth() > MAX_NESTING {
            return Err(Diagnostic::new(
                format!("lists are nested too deeply: the limit is {MAX_NESTING}"),
                span,
            ));
        }
        Ok(list)
    }

    fn arguments(
        &mut self,
        source: &str,
        name: &str,
        written: Vec<Argument>,
        span: Span,
    ) -> Outcome<Arguments> {
        let mut arguments = Arguments::new(name, span, &self.context);
        for Argument { keyword, value } in written {
            arguments.push(
                keyword.map(|keyword| (keyword.name.into_owned(), keyword.span)),
                self.located(source, value)?,
            );
        }
        Ok(arguments)
    }

    fn methods(&mut self, source: &str, receiver: Expr, calls: Vec<MethodCall>) -> Outcome<Value> {
        self.refuse_bare_product(source, &receiver)?;
        let mut receiver = self.located(source, receiver)?;
        for MethodCall { name, span, arguments } in calls {
            let method = names::builtin(METHODS, &name).ok_or_else(|| names::unknown_method(&name, span))?;
            let mut arguments = self.arguments(source, &name, arguments, span)?;
            let whole = receiver.span.to(span);
            arguments.push_receiver(receiver);
            receiver = Located { value: self.run_builtin(method, arguments)?, span: whole };
        }
        Ok(receiver.value)
    }

    fn run_builtin(&mut self, builtin: &Builtin, mut arguments: Arguments) -> Outcome<Value> {
        let with_example = |fault: Diagnostic| match fault.help {
            None => fault.with_help(format!("for example: {}", builtin.example)),
            Some(_) => fault,
        };
        let value = (builtin.run)(self, &mut arguments);
        let value = value.and_then(|value| arguments.finish().map(|()| value));
        value.map_err(|fault| if arguments.was_misused() { with_example(fault) } else { fault })
    }
}

fn is_declaration(expression: &Expr) -> bool {
    matches!(&expression.kind, ExprKind::Call { name, .. } if name == "var")
}
