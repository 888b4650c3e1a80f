"""The functions that a formula may call, beside `abs`, `max`, `min` and `sum`. Angles are in degrees."""

import math
from math import log as ln
from math import log10 as lg
from math import pi, sqrt

__all__ = ["ceil", "cos", "floor", "lg", "ln", "pi", "sin", "sqrt", "tg"]

# 171.5 that arithmetic left as 171.49999999999997 must not be rounded down a whole step.
_NOISE = 1e-9


def floor(value: float) -> float:
    return float(math.floor(value + _NOISE))


def ceil(value: float) -> float:
    return float(math.ceil(value - _NOISE))


def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))


def tg(degrees: float) -> float:
    return math.tan(math.radians(degrees))
