"""Steps that the codes do not give, but that the program needs. They are numbered P.1 onwards."""

from calculations.common.fitness import FITNESS
from calculations.engine.maths import pi
from calculations.engine.quantity import MPA, Quantity
from calculations.engine.standard import Standard
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm

PRACTICE = Standard("zatvor_practice", Text("Common practice"))
# Where a code's allowable stresses are derived from the strengths.
DERIVED = "P.2"


@PRACTICE.formula("P.1", Quantity("P_{eq}", MPA, Text("Pressure equivalent to the pressure, force and moment")))
def equivalent_pressure(p: MPa, F: Newton, M: NewtonMm, G: Mm) -> float:
    return p + 4 * max(F, 0) / (pi * G**2) + 16 * abs(M) / (pi * G**3)


@FITNESS.formula("F.6", Quantity("q", MPA, Text("Pressure on the gasket")))
def gasket_pressure(W: Newton, G: Mm, N: Mm) -> float:
    return W / (pi * G * N)
