"""What every code returns of a flange joint's bolting, for the rating, the card, the searches and the simulation.

Forces are of all bolts together, in N. In a recorded result `area`, `load`, `gasket_diameter`, `seating_force` and
`compliance` are steps, so `Sheet.carried` can print them elsewhere under their own symbols and clauses.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calculations.engine.result import Result
from calculations.engine.text import Text


class FlangeState(NamedTuple):
    """A flange by the code's formulas, in MPa and radians. A figure that the code does not give is None.

    The stresses are axial, membrane plus bending: in the hub at the plate, and in the shell at the hub's end.
    """

    hub_stress: float | None = None
    shell_stress: float | None = None
    rotation: float | None = None
    hub_limit: float | None = None
    shell_limit: float | None = None


class RegimeState(NamedTuple):
    # The force on the gasket that keeps the joint tight.
    sealing_force: float
    # By the names of `part_temperatures`. A part that is not named is at the regime's temperature.
    temperatures: Mapping[str, float]
    flanges: Sequence[FlangeState] = ()


class Bolting(NamedTuple):
    area: float
    # The load that the code needs at assembly.
    load: float
    # The diameter at which the gasket's force acts.
    gasket_diameter: float
    seating_force: float
    # The regimes that the code calculates, by their numbers.
    regimes: Mapping[int, RegimeState]
    # The flanges at assembly.
    assembled: Sequence[FlangeState] = ()
    # In mm/N.
    compliance: float | None = None


class Window(NamedTuple):
    """The tightening loads that suit a joint, as steps of a sheet."""

    least: float
    target: float
    most: float
    notes: Sequence[Text] = ()
    # The one nut factor, as a step, of a code whose checks rest on an entered friction.
    nut_factor: float | None = None
    # Whether the ends, or the target, already allow for the scatter of tightening.
    allows_for_scatter: bool = False
    # Whether the checks take a tensioner to stretch all studs at once.
    needs_all_at_once: bool = False
    # The bolts' total section, where the window has its own.
    area: float | None = None


def bolting_of(result: Result) -> Bolting | None:
    """Return the record of a fresh result. A stored one has none, nor one whose code did not calculate the joint."""
    return result.details if isinstance(result.details, Bolting) else None


def bolt_load(result: Result) -> float | None:
    return float(bolting.load) if (bolting := bolting_of(result)) else None
