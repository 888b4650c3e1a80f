"""The units that pages show and take. Cases, formulas and results stay in N and N·mm."""

from typing import NamedTuple

from calculations.engine.quantity import NEWTON, NEWTON_MM
from calculations.engine.text import Text

KILONEWTON = Text("kN")
KILONEWTON_METRE = Text("kN·m")


class DisplayUnit(NamedTuple):
    """A unit that is ten to the `power` times the one calculated in."""

    name: Text
    power: int = 0

    def of(self, value: float) -> float:
        """Return a calculated value in this unit."""
        return value / 10**self.power if self.power else value


# By English wording, which a stored result's units have too.
_LARGER = {NEWTON.message: DisplayUnit(KILONEWTON, 3), NEWTON_MM.message: DisplayUnit(KILONEWTON_METRE, 6)}


def display_unit(unit: Text) -> DisplayUnit:
    return _LARGER.get(unit.message) or DisplayUnit(unit)
