"""US customary units, for cards and reports. Calculations stay in N, mm, MPa and °C."""

from typing import NamedTuple

from calculations.engine import quantity as q
from calculations.engine.text import FixedText, Joined, Text
from config.lib.units import INCH, LBF

PSI = LBF / INCH**2


class Customary(NamedTuple):
    """A unit of which one is `size` of the unit calculated in."""

    name: Text
    size: float
    zero: float = 0.0

    def of(self, value: float) -> float:
        return value / self.size + self.zero


# A consistent set, so that a formula without a dimensioned constant holds in it too.
# The keys are the English wordings, which a stored result's units have as well.
CUSTOMARY = {
    q.MM.message: Customary(FixedText("in"), INCH),
    q.MM2.message: Customary(FixedText("in²"), INCH**2),
    q.NEWTON.message: Customary(FixedText("lbf"), LBF),
    q.NEWTON_MM.message: Customary(FixedText("lbf·in"), LBF * INCH),
    q.NEWTON_PER_MM.message: Customary(FixedText("lbf/in"), LBF / INCH),
    q.MM_PER_NEWTON.message: Customary(FixedText("in/lbf"), INCH / LBF),
    q.PER_NEWTON_MM.message: Customary(FixedText("1/(lbf·in)"), 1 / (LBF * INCH)),
    q.MPA.message: Customary(FixedText("psi"), PSI),
    q.CELSIUS.message: Customary(FixedText("°F"), 5 / 9, 32),
    q.PER_CELSIUS.message: Customary(FixedText("1/°F"), 9 / 5),
}


def amount(unit: Text, *values: float, us_units: bool = False) -> Text:
    """Return "1.6 MPa" or "232.1 psi". Several values are joined by ×."""
    if us_units and (other := CUSTOMARY.get(unit.message)):
        unit, values = other.name, tuple(float(f"{other.of(value):.4g}") for value in values)
    return Joined("\N{NO-BREAK SPACE}", Joined(" × ", *map(float, values)), unit)
