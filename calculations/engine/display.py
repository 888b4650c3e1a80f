"""The units that pages show and take. Cases, formulas and results stay in N and N·mm."""

from typing import NamedTuple

from calculations.engine.quantity import NEWTON, NEWTON_MM
from calculations.engine.text import Text


class DisplayUnit(NamedTuple):
    """A unit that is ten to the `power` times the one calculated in."""

    name: Text
    power: int = 0

    def of(self, value: float) -> float:
        """Return a calculated value in this unit."""
        return value / 10**self.power if self.power else value


KILONEWTON = DisplayUnit(Text("kN"), 3)
KILONEWTON_METRE = DisplayUnit(Text("kN·m"), 6)
# By English wording, which a stored result's units have too.
_LARGER = {NEWTON.message: KILONEWTON, NEWTON_MM.message: KILONEWTON_METRE}


def display_unit(unit: Text) -> DisplayUnit:
    return _LARGER.get(unit.message) or DisplayUnit(unit)
