"""Let unrecorded runs share the steps that depend only on a part's shape."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import TypeVar

from calculations.common.fitness import FITNESS
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Arguments

T = TypeVar("T")


def remembered(steps: Callable[[Sheet, *Arguments], T]) -> Callable[[Sheet, *Arguments], T]:
    """Cache a function of hashable arguments for unrecorded sheets. It may calculate, but not publish or check."""
    unrecorded = Sheet(FITNESS)
    cached: Callable[..., T] = lru_cache(maxsize=2048)(lambda *arguments: steps(unrecorded, *arguments))

    @wraps(steps)
    def call(sheet: Sheet, *arguments: *Arguments) -> T:
        return steps(sheet, *arguments) if sheet.record else cached(*arguments)

    return call
