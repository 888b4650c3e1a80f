"""Searches, line lists and rechecks run in worker processes, where `lookup.current()` is the caller's library.

A RefusalError reaches the caller. Any other fault is logged, and raises WorkError.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from calculations.engine.refusal import RefusalError
from config.background import CORES, Pool, Terms
from materials.handover import with_library
from materials.lookup import Library

T = TypeVar("T")
Piece = TypeVar("Piece")

CALCULATORS = Pool(
    Terms("calculations.services", size=min(CORES, 16), reserve=6, niceness=11, calls_in_a_life=5000), (RefusalError,)
)
# It only ends a call that hangs. One that is merely slow ends when its caller stops waiting.
SECONDS = 3600


def run(function: Callable[..., T], *arguments: Any) -> T:
    return CALCULATORS.run(SECONDS, with_library(function), *arguments)


def spread(function: Callable[[Piece], T], pieces: Iterable[Piece], library: Library | None = None) -> Iterator[T]:
    """Yield `function(piece)` for each piece in order, on every core. A piece should be a fraction of a second."""
    return CALCULATORS.spread(SECONDS, with_library(function, library), pieces)


start = CALCULATORS.start
