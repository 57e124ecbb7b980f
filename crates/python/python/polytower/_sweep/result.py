"""What a sweep returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from .errors import SweepError
from .store import Store
from .text import describe, shorten

Input = TypeVar("Input")
Result = TypeVar("Result")
Status = Literal["finished", "stopped", "interrupted", "saved"]


@dataclass(frozen=True)
class SweepFailure:
    """An input that has no result.

    >>> from polytower import sweep
    >>> [failure] = sweep(lambda n: 1 / n, [1, 0]).failures
    >>> failure
    SweepFailure(input=0, error='ZeroDivisionError: division by zero')
    >>> failure.traceback.splitlines()[0]
    'Traceback (most recent call last):'
    """

    __module__ = "polytower"
    input: Any
    """The input, or its `repr` if it does not survive pickling."""
    error: str
    traceback: str = field(repr=False)


class Failures:
    """The failures of a sweep, read lazily in the order of the inputs."""

    def __init__(self, store: Store, count: int) -> None:
        self._store = store
        self._count = count

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[SweepFailure]:
        for text, error, traceback, kept in self._store.failures():
            try:
                value = text if kept is None else self._store.unpickle(kept)
            except SweepError:
                value = text
            yield SweepFailure(value, error, traceback)

    def __repr__(self) -> str:
        if not self:
            return "no failures"
        first = next(iter(self))
        count = "1 failure" if len(self) == 1 else f"{len(self)} failures, the first"
        return f"{count} at {shorten(describe(first.input), 60)}: {shorten(first.error, 120)}"


class SweepResult(Generic[Input, Result]):
    """The (input, result) pairs of a sweep, read lazily in the order of the inputs.

    Inputs that failed are left out, as are those after the counterexample.

    >>> from polytower import sweep
    >>> squares = sweep(lambda n: n * n, range(10), stop_when=lambda square: square > 5)
    >>> squares
    <sweep stopped: 4 results, counterexample 3 -> 9, no failures>
    >>> dict(squares)
    {0: 0, 1: 1, 2: 4, 3: 9}
    """

    __module__ = "polytower"
    status: Status
    """How it ended: finished, stopped at a counterexample, interrupted, or saved (from `read_sweep`)."""
    computed: int
    """How many of the results this sweep computed."""
    reused: int
    """How many of the results were known already."""
    failures: Failures
    """The inputs that have no result: an iterable of `SweepFailure`, with a length."""

    def __init__(self, store: Store, status: Status, counterexample_position: int | None = None) -> None:
        if counterexample_position is not None:
            store.disregard_after(counterexample_position)
        self._store = store
        self._counterexample_position = counterexample_position
        self.status = status
        self.computed, self.reused, failed = store.counts()
        self.failures = Failures(store, failed)

    @property
    def counterexample(self) -> tuple[Input, Result] | None:
        """The first (input, result) pair whose result satisfies `stop_when`, if there is one."""
        position = self._counterexample_position
        return None if position is None else next(self._store.pairs(position), None)

    def __len__(self) -> int:
        return self.computed + self.reused

    def __iter__(self) -> Iterator[tuple[Input, Result]]:
        return self._store.pairs()

    def close(self) -> None:
        """Release the database now, rather than when this object is collected. Only the counts remain."""
        self._store.database.close()

    def __repr__(self) -> str:
        parts = ["1 result" if len(self) == 1 else f"{len(self)} results"]
        if self.reused and self.status != "saved":
            parts[0] += f" ({self.reused} reused)"
        if not self._store.database.close.alive:
            return f"<sweep {self.status}: {parts[0]}, closed>"
        if pair := self.counterexample:
            parts.append("counterexample " + " -> ".join(shorten(describe(side), 60) for side in pair))
        return f"<sweep {self.status}: {', '.join(parts)}, {self.failures!r}>"


class SweepInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped a sweep. The attribute `result` holds what had arrived."""

    __module__ = "polytower"

    def __init__(self, result: SweepResult[Any, Any]) -> None:
        super().__init__(repr(result))
        self.result = result
