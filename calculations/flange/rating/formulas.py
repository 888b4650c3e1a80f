"""The formulas of the rating. No rating standard was read, so R.1 onwards are the program's numbers."""

from calculations.engine.maths import ceil, pi
from calculations.engine.quantity import MPA, NUMBER, Quantity
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm, Ratio

RATINGS = Standard("flange_ratings", Text("Ratings of standard flanges"))
SERVICE, LOADS, TEST = "R.1", "R.2", "R.3"

IN_SERVICE = RATINGS.condition(SERVICE, Text("Pressure within the rating"))
IN_TEST = RATINGS.condition(TEST, Text("Test pressure within the rating"))

TABULATED = Quantity("P_{t}", MPA, Text("Rated pressure of the flange"))
CEILING = Quantity("P_{t}", MPA, Text("Most for which such a flange is rated"))
NOMINAL = Quantity("PN", MPA, Text("Nominal pressure of the flange"))
MOMENT_FACTOR = Quantity("F_{M}", NUMBER, Text("Allowance for external loads, after ASME UG-44(b)"))
_LOADED = Quantity("p_{R}", MPA, Text("Pressure that is set against the rating"))


@RATINGS.formula(SERVICE, Quantity("P_{R}", MPA, Text("Rated pressure, with 0.5 % for rounding")))
def rated_pressure(tabulated: list[MPa]) -> float:
    return 1.005 * min(tabulated)


@RATINGS.formula(TEST, Quantity("P_{R.test}", MPA, Text("Greatest test pressure")))
def test_limit(tabulated: list[MPa]) -> float:
    return ceil(15 * min(tabulated)) / 10


@RATINGS.formula(LOADS, Quantity("p_{e}", MPA, Text("Pressure equivalent to the external force and moment")))
def equivalent_pressure(F: Newton, M: NewtonMm, G: Mm) -> float:
    return 4 * max(F, 0) / (pi * G**2) + 16 * abs(M) / (pi * G**3)


@RATINGS.formula(LOADS, _LOADED)
def loaded_pressure(p: MPa, p_e: MPa) -> float:
    return max(p, 0) + p_e


@RATINGS.formula(LOADS, _LOADED)
def relieved_pressure(p: MPa, p_e: MPa, F_M: Ratio) -> float:
    return max(p, (max(p, 0) + p_e) / (1 + F_M))


@RATINGS.formula(SERVICE, _LOADED)
def pressure_of_vacuum(p: MPa) -> float:
    return abs(p)
