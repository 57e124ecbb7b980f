"""What each family is like, as the engine says."""

from functools import cache
from typing import NamedTuple

from ._core import NamedBasis

# One of each, so that the expansions that a family remembers serve all of its users.
builtin = cache(NamedBasis.builtin)


class Traits(NamedTuple):
    group_type: str
    takes_permutations: bool
    depends_on_nb_variables: bool


def traits_of(basis: NamedBasis) -> Traits:
    return Traits(*basis.traits()) if basis.is_rule() else _of_family(basis.name())


@cache
def _of_family(name: str) -> Traits:
    return Traits(*builtin(name).traits())
