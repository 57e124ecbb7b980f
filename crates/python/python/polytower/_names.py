"""The names of parameters.

The engine keeps x1, y2 and so on for its variables, so a parameter that is given such a name is x1_ inside.
It goes by the name that it was given wherever there is no variable to confuse it with.
"""

import re
from functools import lru_cache

from ._core import Context, Element

_VARIABLE = re.compile(r"\b[xy][0-9]+\b")
_RENAMED = re.compile(r"\b([xy][0-9]+)_\b")
_RENAMED_IN_LATEX = re.compile(r"\\mathit\{([xy])([0-9]+)\\_\}")


@lru_cache(maxsize=256)
def context_of(ground: str, parameters: tuple[str, ...] = ()) -> Context:
    """The context with these inner names. Values that share one are combined faster."""
    return Context(ground, parameters)


def is_variable(name: str) -> bool:
    return _VARIABLE.fullmatch(name) is not None


def inner_name(parameter: str) -> str:
    return f"{parameter}_" if is_variable(parameter) else parameter


def with_inner_names(text: str, context: Context) -> str:
    """`text` with x1 taken for a parameter, if `context` has one of that name."""
    parameters = context.parameters()
    return _VARIABLE.sub(lambda name: f"{name[0]}_" if f"{name[0]}_" in parameters else name[0], text)


def with_given_names(text: str) -> str:
    return _RENAMED_IN_LATEX.sub(r"\1_{\2}", _RENAMED.sub(r"\1", text))


def is_bare(element: Element) -> bool:
    """Whether it is written with numbers and parameters alone."""
    return element.is_coefficient() and not element.involves("x") and not element.involves("y")


def shown(text: str, element: Element) -> str:
    """Some writing of `element`, with the names that the user should see."""
    return with_given_names(text) if "_" in text and is_bare(element) else text


def number_in(context: Context, numerator: int, denominator: int = 1) -> Element:
    """A fraction brings QQ with it, as in Sage."""
    if denominator != 1 and context.ground() == "ZZ":
        context = context_of("QQ", tuple(context.parameters()))
    return context.number(numerator, denominator)


def characteristic(context: Context) -> int:
    ground = context.ground()
    return int(ground[3:-1]) if ground.startswith("GF") else 0
