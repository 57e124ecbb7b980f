"""Reading the saved format, and pickling through it.

Pickles and the keys of sweep databases hold the names and the arguments of the two `_restore` functions.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._core import Element, NamedBasis
from ._element import DOUBLE, SINGLE
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from ._basis import Basis


def from_json(json: str | bytes) -> Polynomial:
    """Reads what `Polynomial.to_json` wrote.

    >>> from_json(AbstractPolynomialRing(GF(7)).schubert_basis()[1, 2].to_json())
    Y[1, 2]
    """
    return Polynomial._of(Element.from_json(json.encode() if isinstance(json, str) else json))


def load(path: str | os.PathLike[str]) -> Polynomial:
    """Reads a file that `Polynomial.save`, the command or the Rust library wrote."""
    try:
        return from_json(Path(path).read_bytes())
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None


def recipe(f: Polynomial) -> tuple[Any, ...]:
    """The result of `__reduce__`."""
    element = f._element
    outer, inner = (
        f._origin.rule(named) if named is not None and named.is_rule() else None
        for named in (element.basis(), element.coefficient_basis())
    )
    if outer is None and inner is None:
        return _restore, (element.to_json(), f._is_double())
    # The saved format holds no rule, so coordinates in such a basis travel as if they were of monomials.
    if inner is not None:
        element = element.change_coeffs_bases(NamedBasis.builtin("x"))
    if outer is not None:
        element = _relabelled(element, NamedBasis.builtin("x"))
    return _restore_with_rules, (element.to_json(), f._is_double(), outer, inner)


def _relabelled(element: Element, basis: NamedBasis) -> Element:
    """The same coordinates in another basis."""
    context, alphabet = element.context(), element.main_alphabet()
    zero = context.basis_element(basis, alphabet, [0] * element.nb_variables()).mul(context.number(0, 1))
    terms = [
        element.coefficient(index).mul(context.basis_element(basis, alphabet, index))
        for index, _ in element.terms(True)
    ]
    return context.sum([zero, *terms])


def _restore(json: str, is_double: bool) -> Polynomial:
    return Polynomial._of(Element.from_json(json.encode()), DOUBLE if is_double else SINGLE)


def _restore_with_rules(json: str, is_double: bool, outer: Basis | None, inner: Basis | None) -> Polynomial:
    f = _restore(json, is_double)
    if outer is not None:
        f = Polynomial._of(_relabelled(f._element, outer._named), f._origin | outer._origin)
    return f if inner is None else f.change_coeffs_bases(inner)
