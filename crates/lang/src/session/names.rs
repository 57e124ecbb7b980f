//! What a name means: by itself, before a bracket, and before a parenthesis.

use super::{Arguments, At, Builtin, FUNCTIONS, Located, METHODS, Outcome, Session};
use crate::syntax::{Argument, Expr, ExprKind, parse_name};
use crate::{Alphabet, Context, Diagnostic, Element, FAMILIES, NamedBasis, Span, Value, nearest_name};

pub(super) fn builtin(table: &'static [Builtin], name: &str) -> Option<&'static Builtin> {
    table.iter().find(|builtin| builtin.names.contains(&name))
}

pub(super) fn unknown_method(name: &str, span: Span) -> Diagnostic {
    let fault = Diagnostic::new(format!("unknown method `{name}`"), span);
    match nearest_name(name, METHODS.iter().flat_map(|method| method.names.iter().copied())) {
        _ if builtin(FUNCTIONS, name).is_some() => {
            fault.with_help(format!("`{name}` is a function: write {name}(f)"))
        }
        Some(nearest) => fault.with_help(format!("did you mean `{nearest}`?")),
        None => fault,
    }
}

impl Session {
    fn is_symbol(&self, name: &str) -> bool {
        Alphabet::of_letter(name).is_some() || self.context.parameters().iter().any(|own| own == name)
    }

    fn basis_named(&mut self, name: &str) -> Option<(NamedBasis, Option<Alphabet>)> {
        if let Some(Value::Basis(basis, alphabet)) = self.assigned.get(name) {
            return Some((basis.clone(), *alphabet));
        }
        let (family, alphabet) = NamedBasis::split_name(name)?;
        if !self.bases.contains_key(family) {
            self.bases.insert(family, NamedBasis::builtin(family)?);
        }
        Some((self.bases.get(family)?.clone(), alphabet))
    }

    pub(super) fn value_of(&mut self, name: &str, span: Span) -> Outcome<Value> {
        if let Some(value) = self.assigned.get(name) {
            return Ok(value.copied());
        }
        match name {
            _ if self.is_symbol(name) => Element::generator(&self.context, name).map(Value::Element).at(span),
            "True" | "true" => Ok(Value::Boolean(true)),
            "False" | "false" => Ok(Value::Boolean(false)),
            _ => self
                .basis_named(name)
                .map(|(basis, alphabet)| Value::Basis(basis, alphabet))
                .ok_or_else(|| self.unknown("name", name, span)),
        }
    }

    fn unknown(&self, what: &str, name: &str, span: Span) -> Diagnostic {
        let lower = name.to_lowercase();
        let described = FAMILIES.iter().find(|family| {
            lower.len() > 2 && family.summary.to_lowercase().split(' ').any(|word| word.starts_with(&lower))
        });
        let product = name
            .char_indices()
            .map(|(i, _)| name.split_at(i))
            .find(|(a, b)| self.is_symbol(a) && self.is_symbol(b));
        let help = match (described, product, nearest_name(name, self.names())) {
            _ if name == "X" && what != "name" => {
                "Sage's Schubert polynomial X[2, 1, 3] is Y[perm(2, 1, 3)]".into()
            }
            _ if builtin(FUNCTIONS, name).is_some() => format!("`{name}` is a function: write {name}(...)"),
            _ if name == "κ" && what != "name" => "Sage's key polynomial κ[0, 1] is K[0, 1]".into(),
            _ if builtin(METHODS, name).is_some() => format!("`{name}` is a method: write f.{name}(...)"),
            (Some(family), ..) => format!("{} are written {}[1, 2]", family.summary, family.name),
            (_, Some((a, b)), _) => format!("for a product, write {a}*{b}"),
            (_, _, Some(nearest)) if what == "name" => {
                format!("did you mean `{nearest}`? A new parameter is declared by var('{name}')")
            }
            (_, _, Some(nearest)) => format!("did you mean `{nearest}`?"),
            _ if what == "name" => format!("a new parameter is declared by var('{name}')"),
            _ => format!(
                "the bases are {}",
                FAMILIES.iter().map(|family| family.name).collect::<Vec<_>>().join(", ")
            ),
        };
        Diagnostic::new(format!("unknown {what} `{name}`"), span).with_help(help)
    }

    pub(super) fn check_assignable(&self, name: &str, span: Span) -> Outcome<()> {
        if !self.is_symbol(name) {
            return Ok(());
        }
        let fault =
            Diagnostic::new(format!("`{name}` is a variable of the ring, and cannot be assigned"), span);
        Err(fault.with_help(format!("to give it a value in f, write f.subs({name}=...)")))
    }

    /// `var('a b')`. Names that are already variables stay what they are.
    pub(super) fn declare(&mut self, names: &str, span: Span) -> Outcome<()> {
        for word in names.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty()) {
            let name = parse_name(word).filter(|name| !["True", "False"].contains(&&**name));
            let name = name.ok_or_else(|| {
                Diagnostic::new(format!("`{word}` cannot be the name of a parameter"), span)
            })?;
            if !self.is_symbol(&name) {
                let parameters = self.context.parameters().iter().map(String::as_str).chain([&*name]);
                self.context = Context::new(self.context.ground().clone(), parameters).at(span)?;
                self.assigned.remove(&*name);
            }
        }
        Ok(())
    }

    fn basis_before_bracket(&mut self, name: &str, span: Span) -> Outcome<(NamedBasis, Option<Alphabet>)> {
        self.basis_named(name).ok_or_else(|| {
            if !self.assigned.contains_key(name) {
                return self.unknown("basis", name, span);
            }
            let fault = Diagnostic::new(format!("`{name}` is not a basis, so it takes no index"), span);
            fault.with_help(format!("for one coefficient, write {name}.coefficient([1, 2])"))
        })
    }

    /// `Y[1, 2]`.
    pub(super) fn element(&mut self, name: &str, index: &[i32], span: Span) -> Outcome<Value> {
        let (basis, alphabet) = self.basis_before_bracket(name, span)?;
        Element::basis_element(&self.context, &basis, alphabet.unwrap_or(Alphabet::X), index)
            .map(Value::Element)
            .at(span)
    }

    /// `Y[n, 2]` or `Y[perm(2, 1)]`.
    pub(super) fn indexed(
        &mut self,
        source: &str,
        name: &str,
        entries: Vec<Expr>,
        span: Span,
    ) -> Outcome<Value> {
        let (basis, alphabet) = self.basis_before_bracket(name, span)?;
        let entries = entries.into_iter().map(|entry| self.located(source, entry)).collect::<Outcome<_>>()?;
        self.basis_element(&basis, alphabet, entries, span)
    }

    fn basis_element(
        &self,
        basis: &NamedBasis,
        alphabet: Option<Alphabet>,
        mut entries: Vec<Located>,
        span: Span,
    ) -> Outcome<Value> {
        let alphabet = alphabet.unwrap_or(Alphabet::X);
        let index = match &entries[..] {
            [Located { value: Value::Permutation(w), .. }] => {
                return Element::permutation_element(&self.context, basis, alphabet, w)
                    .map(Value::Element)
                    .at(span);
            }
            [Located { value: Value::List(_), .. }] => entries.swap_remove(0).index()?,
            _ => entries.into_iter().map(Located::entry).collect::<Outcome<_>>()?,
        };
        Element::basis_element(&self.context, basis, alphabet, &index).map(Value::Element).at(span)
    }

    /// `len(f)`, `Y(f)`, `Y(1, 2)` or `q(1 - t)`.
    pub(super) fn call(
        &mut self,
        source: &str,
        name: &str,
        written: Vec<Argument>,
        span: Span,
    ) -> Outcome<Value> {
        let is_digits = |e: &Expr| matches!(e.kind, ExprKind::Integer(_));
        let lone_integer = matches!(&written[..], [Argument { keyword: None, value }]
            if is_digits(value) || matches!(&value.kind, ExprKind::Negate(inner) if is_digits(inner)));
        let (function, basis) = (builtin(FUNCTIONS, name), self.basis_named(name));
        if function.is_none() && basis.is_none() && !self.is_symbol(name) {
            if !self.assigned.contains_key(name) {
                return Err(self.unknown("function or basis", name, span));
            }
            let fault = Diagnostic::new(
                format!("`{name}(...)` is ambiguous: it could be a product or a value of {name}"),
                span,
            );
            return Err(fault.with_help(format!("write {name}*(...) or {name}.subs(x1=...)")));
        }
        let mut arguments = self.arguments(source, name, written, span)?;
        let value = match (function, basis) {
            (Some(function), _) => return self.run_builtin(function, arguments),
            (_, Some(_)) if self.is_symbol(name) => {
                let fault = Diagnostic::new(
                    format!("`{name}(...)` is ambiguous: {name} is a parameter and a basis"),
                    span,
                );
                return Err(fault
                    .with_help(format!("write {name}*(...) for a product, or {name}[...] for an element")));
            }
            (_, Some(_)) if lone_integer => {
                let n = arguments.next(Located::integer)?;
                let message = format!(
                    "`{name}({n})` is ambiguous: write {name}[{n}] for the element, or {n}*{name}[0] for the constant"
                );
                return Err(Diagnostic::new(message, span));
            }
            (_, Some((basis, alphabet))) => self.basis_call(&basis, alphabet, &mut arguments)?,
            (None, None) => {
                let symbol = Element::generator(&self.context, name).at(span)?;
                Value::Element(symbol.mul(&arguments.element()?).at(span)?)
            }
        };
        arguments.finish().map(|()| value)
    }

    fn basis_call(
        &self,
        basis: &NamedBasis,
        alphabet: Option<Alphabet>,
        arguments: &mut Arguments,
    ) -> Outcome<Value> {
        let mut given = arguments.rest();
        if given.len() != 1 || matches!(given[0].value, Value::List(_) | Value::Permutation(_)) {
            return self.basis_element(basis, alphabet, given, arguments.span);
        }
        given
            .swap_remove(0)
            .element(&self.context)?
            .convert(basis, alphabet)
            .map(Value::Element)
            .at(arguments.span)
    }

    /// `q(1 - t)` is a product, and beside `/`, `^` or `.` readers disagree on what it binds to.
    pub(super) fn refuse_bare_product(&self, source: &str, mut expression: &Expr) -> Outcome<()> {
        let is_bare = |expression: &Expr| !source[expression.span.start..].starts_with(['(', '{']);
        while let (ExprKind::Negate(inner), true) = (&expression.kind, is_bare(expression)) {
            expression = inner;
        }
        match &expression.kind {
            ExprKind::Call { name, .. } if self.is_symbol(name) && is_bare(expression) => {
                let fault =
                    Diagnostic::new(format!("the product `{name}(...)` is ambiguous here"), expression.span);
                Err(fault
                    .with_help(format!("write {name}*(...), or ({name}*(...)) to keep the two together")))
            }
            _ => Ok(()),
        }
    }
}
