"""Pickles that travel to the workers, and pickles that are kept."""

import copyreg
import functools
import io
import pickle
import pkgutil
import sys
from collections.abc import Callable, Collection
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

_PROTOCOL = 5
_LRU_CACHE = type(functools.cache(len))


def cached_function_of(value: Any) -> Callable[..., Any] | None:
    """The function inside a `functools.cache` or Sage's `cached_function`, if `value` is one."""
    kind = type(value)
    function: Callable[..., Any] | None = None
    if kind is _LRU_CACHE:
        function = value.__wrapped__
    elif (kind.__module__, kind.__name__) == ("sage.misc.cachefunc", "CachedFunction"):
        function = value.f
    return function


def main_classes() -> frozenset[str]:
    """The names of the classes that the user's script or notebook defines."""
    return frozenset(
        name
        for name, value in list(vars(sys.modules["__main__"]).items())
        if issubclass(type(value), type) and (value.__module__, value.__qualname__) == ("__main__", name)
    )


def _with_cache(function: Callable[..., Any], maxsize: int | None, typed: bool) -> Callable[..., Any]:
    return functools.lru_cache(maxsize, typed)(function)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, by_name: Collection[str]) -> None:
        super().__init__(file, _PROTOCOL)
        self._by_name = by_name
        self.named: dict[str, type] = {}

    def reducer_override(self, value: Any) -> Any:
        if issubclass(type(value), type):
            if value.__module__ == "__main__" and value.__qualname__ in self._by_name:
                name = f"__main__:{value.__qualname__}"
                self.named[name] = value
                return pkgutil.resolve_name, (name,)
            if type(value) in copyreg.dispatch_table:
                return (
                    NotImplemented  # cloudpickle would ignore how Sage's dynamic classes ask to be pickled.
                )
        elif (function := cached_function_of(value)) and (
            function.__module__ == "__main__" or "<" in function.__qualname__
        ):
            # A cached function pickles as its name, which a worker could not look up.
            if type(value) is _LRU_CACHE:
                parameters = value.cache_parameters()
                return _with_cache, (function, parameters["maxsize"], parameters["typed"])
            return type(value), (function,)
        return super().reducer_override(value)


class _Unpickler(pickle.Unpickler):
    """Finds the classes of the user's script in a worker, whose own `__main__` lacks them."""

    def __init__(self, data: bytes, named: dict[str, type]) -> None:
        super().__init__(io.BytesIO(data))
        self._named = named

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        return self._named.__getitem__ if found is pkgutil.resolve_name else found


def _dump(value: object, by_name: Collection[str]) -> tuple[bytes, dict[str, type]]:
    file = io.BytesIO()
    pickler = _Pickler(file, by_name)
    pickler.dump(value)
    return file.getvalue(), pickler.named


def pack(value: object) -> bytes:
    """A pickle for a worker, with the definitions of the user's own functions and classes inside."""
    return _dump(value, ())[0]


def pack_input(value: object, classes: Collection[str]) -> tuple[bytes, bytes]:
    """A pickle to keep, and one for a worker.

    The first refers to `classes` by name, so that a later session gets instances of its own classes.
    """
    kept, named = _dump(value, classes)
    return kept, pack(value) if named else kept


def pack_result(value: object, classes: Collection[str]) -> bytes:
    """A pickle to keep, which is known to load: an unreadable result would never be computed again."""
    kept, named = _dump(value, classes)
    _Unpickler(kept, named).load()
    return kept
