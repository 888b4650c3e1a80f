"""Give the reference data to a function that runs in a process without a database."""

import pickle
import zlib
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, TypeVar

from materials import lookup

T = TypeVar("T")


def with_library(function: Callable[..., T], library: lookup.Library | None = None) -> Callable[..., T]:
    """Return a picklable function in which `lookup.current()` gives this library, or else today's."""
    return partial(_call, _packed(library or lookup.current()), function)


def _call(tables: bytes, function: Callable[..., T], *arguments: Any) -> T:
    token = lookup.handed_over.set(_unpacked(tables))
    try:
        return function(*arguments)
    finally:
        lookup.handed_over.reset(token)


@lru_cache(maxsize=1)
def _packed(library: lookup.Library) -> bytes:
    return zlib.compress(pickle.dumps(library.detached()), 1)


@lru_cache(maxsize=1)
def _unpacked(tables: bytes) -> lookup.Library:
    return pickle.loads(zlib.decompress(tables))
