"""The axis of a plot."""

import math
from dataclasses import dataclass

from config.lib.numbers import tidy


@dataclass(frozen=True)
class Axis:
    """Round ticks, spread between two coordinates. Calling it gives the coordinate of a value."""

    ticks: list[float]
    start: float
    end: float

    @classmethod
    def over(cls, low: float, high: float, start: float, end: float, intervals: int = 10) -> "Axis":
        """Return an axis that encloses the range in about `intervals` steps of 1, 2 or 5 times a power of ten."""
        high = high if high > low else low + 1.0
        rough = (high - low) / intervals
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        return cls([tidy(n * step) for n in range(math.floor(low / step), math.ceil(high / step) + 1)], start, end)

    def __call__(self, value: float) -> float:
        return self.start + (self.end - self.start) * (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
