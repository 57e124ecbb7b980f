"""Trouble with a whole sweep, and trouble with one input."""

import traceback
from typing import NamedTuple

from .text import storable


class SweepError(Exception):
    """A sweep cannot start or go on, or its database cannot be read. What was recorded is kept."""

    __module__ = "polytower"


class Fault(NamedTuple):
    """Why one input has no result. It is all text, because exceptions often do not pickle."""

    error: str
    traceback: str

    @classmethod
    def of(cls, exception: BaseException, context: str = "") -> "Fault":
        report = traceback.TracebackException.from_exception(exception)
        error = context + "".join(report.format_exception_only()).strip()
        return cls(storable(error), storable("".join(report.format())))
