"""Let unrecorded runs share the steps that depend only on a part's shape."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import TypeVar

from calculations.common.fitness import FITNESS
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Arguments

T = TypeVar("T")


def remembered(steps: Callable[[Sheet, *Arguments], T]) -> Callable[[Sheet, *Arguments], T]:
    """Cache a function of hashable arguments for unrecorded sheets. It may calculate, but not publish or check."""
    cached = lru_cache(maxsize=2048)(partial(steps, Sheet(FITNESS)))

    @wraps(steps)
    def call(sheet: Sheet, *arguments: *Arguments) -> T:
        return steps(sheet, *arguments) if sheet.record else cached(*arguments)

    return call
