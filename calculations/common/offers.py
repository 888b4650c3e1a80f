"""What a method declares to the searches of `calculations.design`, which never ask for its name."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calculations.engine.result import Result


@dataclass(frozen=True)
class Offers:
    # The least and the greatest pressure that a case may state, in MPa.
    pressure_range: tuple[float, float]
    # Whether test regimes are calculated.
    checks_tests: bool = True
    # Whether sizes that are left empty are proposed.
    proposes_sizes: bool = False
    # Whether two regimes of a case share one tightening, so that each bears on the other's checks.
    shares_tightening: Callable[[Any, Any, Any], bool] = lambda case, regime, other: False
    # The pressure that the object of a resolved case is rated for at a temperature, in MPa, if it has a rating.
    rated_pressure: Callable[[Any, float], float | None] = lambda case, temperature: None
    # The load of all bolts at assembly in a fresh result, in N.
    bolt_load: Callable[[Result], float | None] = lambda result: None
