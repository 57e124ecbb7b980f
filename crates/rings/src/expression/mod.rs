//! One tree behind every notation.

mod arrangement;
mod binomials;
mod label;
mod latex;
mod linear;
mod pretty;
mod quotient;
mod style;

use std::fmt;
use std::ops::{Add, Div, Mul, Neg};
use std::sync::Arc;

pub use label::{Label, Literature, Subscript};
pub use style::Style;

use crate::Integer;
use crate::sorting::arrange_by_key;
use crate::vectors::IntoVec;

/// Longer expressions are cut in error messages.
const ABRIDGED_LENGTH: usize = 120;

/// How an element is written. Build one with the constructors and `+`, `-`, `*`, `/`: they drop
/// zeros and ones and move signs to the front. `Display` gives [`Notation::Text`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    negative: bool,
    node: Node,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Node {
    Natural(Integer),
    Symbol(Arc<str>),
    Monomial(Arc<Label>, Box<[i32]>),
    Element { basis: Arc<Label>, index: Box<[i32]>, by_permutation: bool },
    Sum(Vec<Expression>),
    Product(Vec<Node>),
    Quotient(Box<(Node, Node)>),
    Power(Box<Node>, i64),
}

/// The ways to write an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The language of the `polytower` command: `(1 - t)/(1 - q*t^2)*x[1, 2]`.
    Text,
    /// LaTeX, for math mode.
    Latex,
    /// Python's operators, for Sage and SymPy: `(1 - t)/(1 - q*t**2)*x1*x2**2`.
    Sage,
    /// Unicode on one line, with binomial factors shown: `(1 - t)/(1 - qt²) · x1x2²`.
    Pretty,
    /// LaTeX as papers write it, with binomial factors shown: `\mathfrak{S}_{1432}(x; y)`. It needs `amssymb`.
    Literature,
}

impl From<Node> for Expression {
    fn from(node: Node) -> Self {
        Self { negative: false, node }
    }
}

impl Expression {
    /// An integer.
    pub fn integer(n: &Integer) -> Self {
        Self { negative: n.is_negative(), node: Node::Natural(n.abs()) }
    }

    /// A named parameter or variable.
    pub fn symbol(name: impl Into<Arc<str>>) -> Self {
        Node::Symbol(name.into()).into()
    }

    /// A monomial in an alphabet, such as `x[1, 0, 2]`.
    pub fn monomial(alphabet: impl Into<Arc<str>>, exponents: &[i32]) -> Self {
        let name = alphabet.into();
        Self::labelled_monomial(
            Label { alphabets: vec![name.clone()], name, ..Label::default() }.into(),
            exponents,
        )
    }

    /// An element of a basis, such as `Y[1, 0, 2]`.
    pub fn element(basis: impl Into<Arc<str>>, index: &[i32]) -> Self {
        Self::labelled(Label { name: basis.into(), ..Label::default() }.into(), index, false)
    }

    #[doc(hidden)]
    pub fn labelled_monomial(label: Arc<Label>, exponents: &[i32]) -> Self {
        Node::Monomial(label, exponents.into()).into()
    }

    /// An element of a basis, whose index may be a permutation, as in `Y[perm(2, 1, 4, 3)]`.
    #[doc(hidden)]
    pub fn labelled(basis: Arc<Label>, index: &[i32], by_permutation: bool) -> Self {
        Node::Element { basis, index: index.into(), by_permutation }.into()
    }

    /// The sum of many expressions.
    pub fn sum(summands: impl IntoIterator<Item = Self>) -> Self {
        let mut terms = Vec::new();
        for summand in summands.into_iter().filter(|summand| !summand.is_zero()) {
            match summand.node {
                Node::Sum(inner) if summand.negative => terms.extend(inner.into_iter().map(Neg::neg)),
                Node::Sum(inner) => terms.extend(inner),
                _ => terms.push(summand),
            }
        }
        match terms.len() {
            0 | 1 => terms.pop().unwrap_or_else(|| Self::integer(&Integer::ZERO)),
            _ => Node::Sum(terms).into(),
        }
    }

    /// The product of many expressions.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        factors.into_iter().fold(Self::integer(&Integer::ONE), Mul::mul)
    }

    /// A product of powers, shortest base first, whatever order they come in.
    #[doc(hidden)]
    pub fn sorted_product(powers: impl IntoIterator<Item = (Self, i64)>) -> Self {
        let mut powers = powers.into_iter().map(|(base, n)| (base.sign_in_front(), n)).into_vec();
        arrange_by_key(&mut powers, |(base, _)| {
            let text = Self::from(base.node.clone()).to_string();
            (text.len(), text)
        });
        Self::product(powers.into_iter().map(|(base, n)| base.pow(n)))
    }

    /// This to the power `n`.
    #[must_use]
    pub fn pow(self, n: i64) -> Self {
        if n == 0 {
            return Self::integer(&Integer::ONE);
        }
        let Self { negative, node } = self.sign_in_front();
        let node = if n == 1 || node.is_one() { node } else { Node::Power(Box::new(node), n) };
        Self { negative: negative && n % 2 != 0, node }
    }

    /// A sum that keeps its parentheses inside a longer one.
    #[doc(hidden)]
    #[must_use]
    pub fn grouped(self) -> Self {
        match self.node {
            Node::Sum(_) => Self { node: Node::Product(vec![self.node]), ..self },
            _ => self,
        }
    }

    /// Whether it is written with a minus sign first.
    #[doc(hidden)]
    pub fn starts_with_minus(&self) -> bool {
        self.negative != matches!(&self.node, Node::Sum(terms) if terms[0].negative)
    }

    /// The expression in a notation.
    pub fn to_notation(&self, notation: Notation) -> String {
        let mut out = String::new();
        match notation {
            Notation::Latex => latex::write(&mut out, self),
            Notation::Pretty | Notation::Literature => return self.styled(notation, Style::default()),
            _ => linear::write(&mut out, self, notation),
        }
        out
    }

    /// The text form, cut to a length that suits a message.
    pub fn abridged(&self) -> String {
        let text = self.to_string();
        match text.char_indices().nth(ABRIDGED_LENGTH) {
            Some((cut, _)) => format!("{} ...", &text[..cut]),
            None => text,
        }
    }

    fn is_zero(&self) -> bool {
        matches!(&self.node, Node::Natural(n) if n.is_zero())
    }

    /// Writes `-a + b` as `-(a - b)`, for use as a factor.
    fn sign_in_front(mut self) -> Self {
        if let Node::Sum(terms) = &mut self.node
            && terms[0].negative
        {
            terms.iter_mut().for_each(|term| term.negative ^= true);
            self.negative ^= true;
        }
        self
    }
}

impl Node {
    fn is_one(&self) -> bool {
        matches!(self, Self::Natural(n) if n.is_one())
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (one, node) | (node, one) if one.is_one() => node,
            (Self::Product(mut factors), Self::Product(more)) => {
                factors.extend(more);
                Self::Product(factors)
            }
            (Self::Product(mut factors), last) => {
                factors.push(last);
                Self::Product(factors)
            }
            (first, Self::Product(mut factors)) => {
                factors.insert(0, first);
                Self::Product(factors)
            }
            (first, last) => Self::Product(vec![first, last]),
        }
    }

    /// A product of denominators, with a leading number kept first.
    fn times_in_denominator(self, other: Self) -> Self {
        let mut product = self.times(other);
        if let Self::Product(factors) = &mut product {
            arrange_by_key(factors, |factor| !matches!(factor, Self::Natural(_)));
        }
        product
    }

    fn over(self, denominator: Self) -> Self {
        match (self, denominator) {
            (node, one) if one.is_one() => node,
            (Self::Quotient(parts), denominator) => parts.0.over(parts.1.times_in_denominator(denominator)),
            (numerator, denominator) => numerator.readable_quotient(denominator),
        }
    }
}

impl Neg for Expression {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), node: self.node }
    }
}

impl Add for Expression {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::sum([self, other])
    }
}

impl Mul for Expression {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::integer(&Integer::ZERO);
        }
        let (a, b) = (self.sign_in_front(), other.sign_in_front());
        Self { negative: a.negative != b.negative, node: a.node.times(b.node) }
    }
}

impl Div for Expression {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        if self.is_zero() {
            return self;
        }
        let (a, b) = (self.sign_in_front(), other.sign_in_front());
        Self { negative: a.negative != b.negative, node: a.node.over(b.node) }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_notation(Notation::Text))
    }
}

/// Writes the terms of `expression` with their signs, each by `write_term`.
fn write_signed(out: &mut String, expression: &Expression, write_term: &dyn Fn(&mut String, &Node)) {
    match &expression.node {
        Node::Sum(terms) => write_sum(out, terms, expression.negative, write_term),
        _ => write_sum(out, std::slice::from_ref(expression), false, write_term),
    }
}

fn write_sum(out: &mut String, terms: &[Expression], negated: bool, write_term: &dyn Fn(&mut String, &Node)) {
    for (i, term) in terms.iter().enumerate() {
        crate::budget::spend(4);
        out.push_str(sign(i, term.negative != negated));
        write_term(out, &term.node);
    }
}

/// What stands before the term at this place of a sum.
fn sign(place: usize, negative: bool) -> &'static str {
    match (place, negative) {
        (0, false) => "",
        (0, true) => "-",
        (_, false) => " + ",
        (_, true) => " - ",
    }
}

/// A monomial as a product of powers of `x1`, `x2`, ….
fn spelled_out(label: &Label, exponents: &[i32]) -> Node {
    let letter = label.alphabets.first().unwrap_or(&label.name);
    let powers = exponents.iter().zip(1..).filter(|&(&exponent, _)| exponent != 0);
    Expression::product(powers.map(|(&e, i)| Expression::symbol(format!("{letter}{i}")).pow(e.into()))).node
}

/// The factors of a product, with monomials spelled out and ones dropped.
fn spelled_out_factors(factors: &[Node]) -> Vec<std::borrow::Cow<'_, Node>> {
    use std::borrow::Cow;
    let spelled = factors.iter().map(|factor| match factor {
        Node::Monomial(alphabet, exponents) => Cow::Owned(spelled_out(alphabet, exponents)),
        _ => Cow::Borrowed(factor),
    });
    let mut kept = spelled.filter(|factor| !factor.is_one()).into_vec();
    if kept.is_empty() {
        kept.push(Cow::Owned(Node::Natural(Integer::ONE)));
    }
    kept
}
