"""Bases that a Python function defines."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from ._basis import Basis
from ._core import Element, NamedBasis
from ._element import Origin, operand
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from ._algebra import AbstractPolynomialRing

Rule: TypeAlias = Callable[..., object]
Parameters: TypeAlias = tuple[tuple[str, object], ...]

# What has been unpickled, by the identity of its rule: the values of one basis must come back in one basis.
_RESTORED: weakref.WeakValueDictionary[int, RuleBasis] = weakref.WeakValueDictionary()


class RuleBasis(Basis):
    """What `AbstractPolynomialRing.linear_basis_on_vectors` returns."""

    def __init__(
        self,
        ring: AbstractPolynomialRing,
        group_type: str,
        title: str,
        name: str,
        rule: Rule,
        parameters: Parameters,
    ) -> None:
        if not callable(rule):
            raise TypeError(f"the rule of a basis must be a function, not {type(rule).__name__}")
        self._definition = (ring, group_type, title, name, rule, parameters)
        for _, value in parameters:
            if isinstance(value, Polynomial):
                ring = ring._with_parameters_of(value._element)
        super().__init__(
            ring, NamedBasis.from_rule(name, group_type, _adapt(ring, group_type, rule, parameters))
        )
        self._origin |= Origin(rules=(self,))

    def _title(self) -> str:
        return self._definition[2]

    def _recipe(self) -> tuple[Any, ...]:
        return *self._definition, self._nb_variables

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._recipe()


def _adapt(
    ring: AbstractPolynomialRing, group_type: str, rule: Rule, parameters: Parameters
) -> Callable[[list[int], Callable[[Sequence[int]], Element]], Element]:
    """The rule as the engine calls it. This must not refer to the basis, or neither would ever be freed."""
    monomials = ring.monomial_basis() if group_type == "A" else ring.ambient_space_basis(group_type)

    def adapted(index: list[int], call_back: Callable[[Sequence[int]], Element]) -> Element:
        def expansion(other: Sequence[int]) -> Polynomial:
            return Polynomial._of(call_back(list(other)), ring._origin)

        value = rule(list(index), monomials, expansion, **dict(parameters))
        element = operand(value, monomials._context)
        if element is None:
            raise TypeError(f"the rule must return a polynomial, and at {index} it returned {value!r}")
        return element

    return adapted


def _restore(*recipe: Any) -> Basis:
    """Pickles and the keys of sweep databases hold this name and these arguments."""
    ring, group_type, title, name, rule, parameters, n = recipe
    basis = _RESTORED.get(id(rule))
    if basis is None or basis._definition != recipe[:-1]:
        basis = _RESTORED[id(rule)] = RuleBasis(ring, group_type, title, name, rule, parameters)
    return basis._altered(basis._named, n)
