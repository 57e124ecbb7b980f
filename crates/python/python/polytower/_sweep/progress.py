"""The progress bar."""

import operator
import sys

from tqdm import tqdm


def is_watched() -> bool:
    """Whether standard error is a terminal or a notebook."""
    stream = sys.stderr
    return stream is not None and (type(stream).__module__.startswith("ipykernel") or stream.isatty())


def guess_total(inputs: object) -> int | None:
    if type(inputs).__module__.startswith("sage."):  # Sage may count a set by listing it.
        return None
    try:
        return operator.length_hint(inputs) or None
    except Exception:  # Such as a range that is too long for `len`.
        return None


class Progress:
    def __init__(self, shown: bool, total: int | None) -> None:
        self._done = 0
        self._reused = 0
        self._failed = 0
        self._bar = tqdm(total=total, unit=" inputs", file=sys.stderr, miniters=0) if shown else None

    def count(self, *, reused: bool = False, failed: bool = False) -> None:
        self._done += 1
        self._reused += reused
        self._failed += failed

    def show(self) -> None:
        if self._bar is not None:
            self._bar.set_postfix_str(f"{self._reused} reused, {self._failed} failed", refresh=False)
            self._bar.update(self._done - self._bar.n)

    def close(self) -> None:
        self.show()
        if self._bar is not None:
            self._bar.close()
