"""Conversion to and from SymPy, which is imported only on request."""

import sys
from collections.abc import Callable
from functools import reduce
from typing import Any

from ._core import Context, Element
from ._names import number_in
from ._quotient import Terms, exported_names, generator_named, quotient_of


def is_expression(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Expr | sympy.Poly)


def read(expression: Any, context: Context, rename: Callable[[str], str] = str) -> Element:
    """The symbols x1, y1 and so on are the variables, and all others are parameters."""
    if expression.is_Poly and expression.domain.is_FiniteField:
        context = context.join(Context(f"GF({expression.domain.characteristic()})", []))
    expression = expression.as_expr()
    names = sorted(rename(symbol.name) for symbol in expression.free_symbols if symbol.is_Symbol)
    if len(set(names)) < len(names):
        raise ValueError("two different SymPy symbols have the same name")
    for name in names:
        context = generator_named(name, context).context()

    def walk(node: Any) -> Element:
        if node.is_Rational:
            return number_in(context, int(node.p), int(node.q))
        if node.is_Symbol:
            return context.generator(rename(node.name))
        if node.is_Add:
            return context.sum([walk(term) for term in node.args])
        if node.is_Mul or (node.is_Pow and node.exp.is_Integer):
            # Dividing last lets a quotient be exact when its factors have no inverse.
            powers = [(f.base, int(f.exp)) if is_power(f) else (f, 1) for f in node.as_ordered_factors()]
            above, below = (
                reduce(Element.mul, [walk(f).pow(abs(n)) for f, n in powers if n * sign > 0], one)
                for sign in (1, -1)
            )
            return above.div(below)
        if node.is_Float:
            raise TypeError(f"{node} is not exact: use SymPy's Rational")
        raise TypeError(f"{node} is not a rational function")

    def is_power(node: Any) -> bool:
        return bool(node.is_Pow and node.exp.is_Integer)

    one = context.number(1, 1)
    return walk(expression)


def write(element: Element) -> Any:
    """A sum of monomials in the main alphabet, each with its own fraction."""
    try:
        import sympy
    except ImportError as error:
        raise ImportError("this needs SymPy: install polytower[sympy]") from error

    def total(names: list[str], terms: Terms) -> Any:
        symbols = [sympy.Symbol(name) for name in names]
        return sympy.Add(*(sympy.Mul(c, *map(pow, symbols, exponents)) for exponents, c in terms))

    def fraction(coefficient: Any) -> Any:
        if not isinstance(coefficient, Element):
            return sympy.Rational(coefficient.numerator, coefficient.denominator)
        names, numerator, denominator = quotient_of(coefficient)
        names = names if has_variables else exported_names(names)
        return total(names, numerator) / total(names, denominator)

    monomials = element.expand()
    has_variables = monomials.involves("x") or monomials.involves("y")
    letters = [f"{monomials.main_alphabet()}{i + 1}" for i in range(monomials.nb_variables())]
    return sympy.Add(*(fraction(c) * total(letters, [(v, 1)]) for v, c in monomials.terms(True)))
