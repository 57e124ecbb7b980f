//! `+ - * / ^ ==`. Integers stay exact among themselves, and enter the ring when they meet anything else.

use polytower_rings::internal::IntoVec;
use polytower_rings::{ErrorKind, Integer, Ring, ZZ, budget, limits};
use polytower_values::{Element, Value};

use super::Session;
use super::fractions::Formula;
use super::located::{At, Located, Outcome};
use super::symmetric::is_symmetric;
use crate::syntax::{Argument, Expr, ExprKind, Factor, Operator, Sign, is_sized};
use crate::{Diagnostic, Span, stack};

/// Terms are added in batches of this size, so that a long sum holds few values at once.
const BATCH: usize = 1024;

fn as_integer(value: &Value) -> Option<&Integer> {
    if let Value::Literal(n) | Value::Count(n) = value { Some(n) } else { None }
}

/// The result of integer operands: a count if any of them is one.
fn integer_like<'a>(operands: impl IntoIterator<Item = &'a Value>, n: Integer) -> Value {
    if operands.into_iter().any(|value| matches!(value, Value::Count(_))) {
        Value::Count(n)
    } else {
        Value::Literal(n)
    }
}

/// The factors of `q(1 - t)^2`, where the power is that of the parenthesis alone.
fn power_of_last_factor<'a>(base: Expr<'a>, exponent: Expr<'a>, span: Span) -> Outcome<Vec<Factor<'a>>> {
    if let ExprKind::Call { name, arguments } = base.kind
        && let Ok([Argument { keyword: None, value }]) = <[_; 1]>::try_from(arguments)
    {
        // It is no bare product itself, for it starts with its parenthesis.
        let inside = Expr { span: value.span, kind: ExprKind::Sum(vec![(Sign::Plus, value)]) };
        let factors = [ExprKind::Name(name), ExprKind::Power(Box::new(inside), Box::new(exponent))];
        return Ok(factors.map(|kind| (Operator::Times, span, Expr { kind, span })).into());
    }
    Err(Diagnostic::new("a parameter or a variable takes no arguments", base.span))
}

impl Session {
    /// A part of a formula, or all of it.
    pub(super) fn part(
        &mut self,
        source: &str,
        Expr { kind, span }: Expr,
        formula: &mut Formula,
    ) -> Outcome<Located> {
        budget::spend(16);
        let value = stack::with_room(|| match kind {
            ExprKind::Sum(terms) => self.sum(source, terms, span, formula),
            ExprKind::Product(factors) => self.product(source, factors, formula),
            ExprKind::Negate(operand) => {
                self.part(source, *operand, formula).and_then(|operand| self.negated(operand))
            }
            ExprKind::Power(base, exponent) => self.power(source, *base, *exponent, span, formula),
            ExprKind::List(mut items) if items.len() == 1 && is_sized(source, span.start) => {
                self.part(source, items.remove(0), formula).map(|inside| inside.value)
            }
            kind => self.evaluate(source, Expr { kind, span }),
        })?;
        Ok(Located { value, span })
    }

    fn negated(&self, operand: Located) -> Outcome<Value> {
        let span = operand.span;
        match as_integer(&operand.value) {
            Some(n) => Ok(integer_like([&operand.value], -n)),
            // A rational function has one limit at both ends of the line.
            None if matches!(operand.value, Value::Infinity) => Ok(Value::Infinity),
            None if is_symmetric(&operand) => self.symmetric(operand)?.neg().map(Value::Symmetric).at(span),
            None => operand.read(|value| value.element(self.context()))?.neg().map(Value::Element).at(span),
        }
    }

    fn sum(
        &mut self,
        source: &str,
        terms: Vec<(Sign, Expr)>,
        span: Span,
        formula: &mut Formula,
    ) -> Outcome<Value> {
        let (mut batch, mut subtotals) = (Vec::new(), Vec::new());
        for (sign, term) in terms {
            let mut term = self.part(source, term, formula)?;
            if sign == Sign::Minus {
                term = Located { span: term.span, value: self.negated(term)? };
            }
            batch.push(term);
            if batch.len() == BATCH {
                subtotals.push(Located { value: self.add_all(std::mem::take(&mut batch), span)?, span });
            }
        }
        subtotals.append(&mut batch);
        self.add_all(subtotals, span)
    }

    fn add_all(&self, terms: Vec<Located>, span: Span) -> Outcome<Value> {
        if let Some(integers) = terms.iter().map(|term| as_integer(&term.value).cloned()).try_into_vec() {
            return Ok(integer_like(terms.iter().map(|term| &term.value), ZZ.sum(integers)));
        }
        if terms.iter().any(is_symmetric) {
            let summands = terms.into_iter().map(|term| self.symmetric(term)).try_into_vec()?;
            return summands[0].plus(&summands[1..]).map(Value::Symmetric).at(span);
        }
        let summands =
            terms.into_iter().map(|term| term.read(|value| value.element(self.context()))).try_into_vec()?;
        Element::sum(self.context(), summands).map(Value::Element).at(span)
    }

    fn product(&mut self, source: &str, factors: Vec<Factor>, formula: &mut Formula) -> Outcome<Value> {
        let mut product: Option<Located> = None;
        for (operator, place, factor) in factors {
            if operator == Operator::Over {
                self.refuse_bare_product(source, &factor)?;
            }
            let factor = self.part(source, factor, formula)?;
            product = Some(match product {
                Some(left) => Located {
                    span: left.span.to(factor.span),
                    value: self.multiply(left, operator, factor, place, formula)?,
                },
                None => factor,
            });
        }
        Ok(product.map_or(Value::Literal(Integer::ONE), |product| product.value))
    }

    fn multiply(
        &self,
        left: Located,
        operator: Operator,
        right: Located,
        place: Span,
        formula: &mut Formula,
    ) -> Outcome<Value> {
        if let (Some(a), Operator::Times, Some(b)) =
            (as_integer(&left.value), operator, as_integer(&right.value))
        {
            return Ok(integer_like([&left.value, &right.value], budget::guard(|| Ok(a * b)).at(place)?));
        }
        if let (Value::Permutation(u), Operator::Times, Value::Permutation(v)) =
            (&left.value, operator, &right.value)
        {
            return Ok(Value::Permutation(u.compose(v)));
        }
        if is_symmetric(&left) || is_symmetric(&right) {
            let (a, b) = (self.symmetric(left)?, self.symmetric(right)?);
            return if operator == Operator::Times { a.mul(&b) } else { a.div(&b) }
                .map(Value::Symmetric)
                .at(place);
        }
        let (a, b) = (
            left.read(|value| value.element(self.context()))?,
            right.read(|value| value.element(self.context()))?,
        );
        match operator {
            Operator::Times => a.mul(&b).at(place),
            Operator::Over => formula.or_as_fraction(a.div(&b), place, [&a, &b], |a| a.div(&b)),
        }
        .map(Value::Element)
    }

    fn power(
        &mut self,
        source: &str,
        base: Expr,
        exponent: Expr,
        span: Span,
        formula: &mut Formula,
    ) -> Outcome<Value> {
        if self.is_bare_product(source, &base) {
            return self.product(source, power_of_last_factor(base, exponent, span)?, formula);
        }
        self.refuse_bare_product(source, &exponent)?;
        let (base, exponent) = (self.part(source, base, formula)?, self.located(source, exponent)?);
        let place = exponent.span;
        let exponent = exponent
            .read(Value::integer)?
            .to_i64()
            .map_or_else(|| limits::exponent(i64::MAX).map(i64::from), Ok)
            .at(place)?;
        if let (Some(n), Ok(exponent)) = (as_integer(&base.value), u64::try_from(exponent)) {
            match budget::guard(|| Ok(ZZ.pow(n, exponent))) {
                // Modulo p the power is small, however large it is in Z.
                Err(error)
                    if error.kind() == ErrorKind::TooLarge
                        && !self.context().ground().characteristic().is_zero() => {}
                power => return Ok(integer_like([&base.value], power.at(span)?)),
            }
        }
        if let Value::Symmetric(f) = &base.value {
            return f.pow(exponent).map(Value::Symmetric).at(span);
        }
        let base = base.read(|value| value.element(self.context()))?;
        formula
            .or_as_fraction(base.pow(exponent), span, [&base; 2], |base| base.pow(exponent))
            .map(Value::Element)
    }

    pub(super) fn equal(&mut self, source: &str, left: Expr, right: Expr) -> Outcome<bool> {
        let (left, right) = (self.located(source, left)?, self.located(source, right)?);
        self.are_equal(left, right)
    }

    fn are_equal(&self, left: Located, right: Located) -> Outcome<bool> {
        let span = left.span.to(right.span);
        if is_symmetric(&left) || is_symmetric(&right) {
            return self.symmetric(left)?.equals(&self.symmetric(right)?).at(span);
        }
        match (left.value, right.value) {
            (Value::SymmetricBasis(a), Value::SymmetricBasis(b)) => Ok(a.family() == b.family()),
            (Value::Count(a), Value::Count(b) | Value::Literal(b)) | (Value::Literal(a), Value::Count(b)) => {
                Ok(a == b)
            }
            (Value::Boolean(a), Value::Boolean(b)) => Ok(a == b),
            (Value::Text(a), Value::Text(b)) => Ok(a == b),
            (Value::Permutation(a), Value::Permutation(b)) => Ok(a == b),
            (Value::Diagram(a), Value::Diagram(b)) => Ok(a == b),
            (Value::Basis(a, in_a), Value::Basis(b, in_b)) => Ok(in_a == in_b && a.equals(&b).at(span)?),
            (Value::List(a), Value::List(b)) => {
                let same_length = a.len() == b.len();
                a.into_iter().zip(b).try_fold(same_length, |equal, (a, b)| {
                    Ok(equal && self.are_equal(Located { value: a, span }, Located { value: b, span })?)
                })
            }
            (a, b) => {
                let a = Located { value: a, span: left.span }.read(|value| value.element(self.context()))?;
                a.equals(&Located { value: b, span: right.span }.read(|value| value.element(self.context()))?)
                    .at(span)
            }
        }
    }
}
