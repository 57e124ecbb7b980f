"""Conversion to and from Sage, which is imported only on request."""

import sys
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ._core import Context, Element
from ._names import characteristic, context_of, is_variable, number_in
from ._quotient import Terms, evaluate, exported_names, generator_named, quotient_of

# Found by name, since their modules differ between releases. The first two are one class, renamed.
_POLYNOMIAL_RINGS = {
    "PolynomialRing_general",
    "PolynomialRing_generic",
    "MPolynomialRing_base",
    "LaurentPolynomialRing_generic",
}


def _is_instance(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_element(value: object) -> bool:
    return _is_instance(value, "sage.structure.element", "RingElement")


def is_ring(value: object) -> bool:
    return _is_instance(value, "sage.structure.parent", "Parent")


def _is_fraction_field(ring: Any) -> bool:
    return _is_instance(ring, "sage.rings.fraction_field", "FractionField_generic")


def _is_polynomial_ring(ring: Any) -> bool:
    return any(cls.__name__ in _POLYNOMIAL_RINGS for cls in type(ring).__mro__)


def describe(ring: Any) -> tuple[str, tuple[str, ...]]:
    """The ground and the parameters of a tower of polynomial rings and fraction fields."""
    from sage.rings.integer_ring import ZZ
    from sage.rings.rational_field import QQ

    if ring is ZZ or ring is QQ:
        return "ZZ" if ring is ZZ else "QQ", ()
    if _is_fraction_field(ring):
        ground, names = describe(ring.ring())
        return "QQ" if ground == "ZZ" else ground, names
    if _is_polynomial_ring(ring):
        ground, names = describe(ring.base_ring())
        return ground, (*names, *ring.variable_names())
    if hasattr(ring, "characteristic") and (p := ring.characteristic()) and ring.cardinality() == p:
        return f"GF({p})", ()
    raise TypeError(f"{ring} is not made of ZZ, QQ or GF(p), polynomial rings and fraction fields")


def read(value: Any, context: Context, rename: Callable[[str], str] = str) -> Element:
    """The generators x1, y1 and so on are the variables, and all others are parameters."""
    if _is_instance(value, "sage.structure.element", "Expression"):
        return _read_symbolic(value, context, rename)
    ground, names = describe(value.parent())
    if ground.startswith("GF"):
        context = context.join(context_of(ground))
    if len(set(names)) < len(names):
        raise ValueError(f"two generators of {value.parent()} have the same name")
    if "x0" in names and rename("x0") == "x0":
        raise ValueError("variables start at x1 here, and this ring has x0: rename its generators")
    for name in names:
        context = generator_named(rename(name), context).context()

    def walk(f: Any) -> Element:
        ring = f.parent()
        if _is_fraction_field(ring):
            return walk(f.numerator()).div(walk(f.denominator()))
        if _is_polynomial_ring(ring):
            generators = [context.generator(rename(name)) for name in ring.variable_names()]
            terms = ((_exponents(v), walk(ring.base_ring()(c))) for v, c in f.dict().items())
            return evaluate(terms, generators, context)
        if ring.characteristic():
            return context.number(int(f), 1)
        return number_in(context, int(f.numerator()), int(f.denominator()))

    return walk(value)


def _exponents(key: Any) -> list[int]:
    return [int(e) for e in key] if hasattr(key, "__len__") else [int(key)]


def _read_symbolic(expression: Any, context: Context, rename: Callable[[str], str]) -> Element:
    from . import _sympy

    return _sympy.read(expression._sympy_(), context, rename)


def write(element: Element, ring: Any = None) -> Any:
    """A polynomial in the variables, over the field of the parameters; a fraction if it has to be."""
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    context = element.context()
    names, *sides = quotient_of(element)
    p = characteristic(context)
    ground = GF(p) if p else ZZ if context.ground() == "ZZ" else QQ
    parameters = [name for name in context.parameters() if name in names]
    variables = _variables(element, names)
    written = exported_names(parameters + variables)[: len(parameters)]
    domain = PolynomialRing(ground, len(written), written) if parameters else ground
    base = domain if ground is ZZ else domain.fraction_field()

    def coefficients(terms: Terms) -> dict[tuple[int, ...], Any]:
        grouped: dict[tuple[int, ...], dict[tuple[int, ...], int]] = defaultdict(dict)
        for exponents, c in terms:
            power = dict(zip(names, exponents, strict=True))
            inner = tuple(power[name] - lowest[name] for name in parameters)
            grouped[tuple(power.get(name, 0) for name in variables)][inner] = c
        return {v: base(domain(c if parameters else c[()])) for v, c in grouped.items()}

    lowest = {name: min(0, *(v[i] for side in sides for v, _ in side)) for i, name in enumerate(names)}
    numerator, denominator = map(coefficients, sides)
    if not variables:
        value = base(numerator.get((), 0) / denominator[()])
    elif len(denominator) == 1 and not any(next(iter(denominator))):
        is_laurent = any(lowest.get(name, 0) for name in variables)
        target = (LaurentPolynomialRing if is_laurent else PolynomialRing)(base, len(variables), variables)
        (divisor,) = denominator.values()
        value = target({v: base(c / divisor) for v, c in numerator.items()})
    else:
        target = PolynomialRing(base, len(variables), variables)
        shift = [lowest.get(name, 0) for name in variables]
        above, below = (
            target({tuple(e - low for e, low in zip(v, shift, strict=True)): c for v, c in side.items()})
            for side in (numerator, denominator)
        )
        value = above / below
    return value if ring is None else ring(value)


def _variables(element: Element, names: list[str]) -> list[str]:
    """Those of the main alphabet, used or not, and the others up to the last that is used."""
    counts = {"x": 0, "y": 0, element.as_polynomial().main_alphabet(): element.nb_variables()}
    for name in filter(is_variable, names):
        counts[name[0]] = max(counts[name[0]], int(name[1:]))
    return [f"{alphabet}{i + 1}" for alphabet in "xy" for i in range(counts[alphabet])]
