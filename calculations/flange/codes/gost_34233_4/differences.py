"""What this edition calculates otherwise than that of 2007."""

from calculations.engine.quantity import NEWTON, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa, Newton, NewtonMm
from calculations.flange.case import Flange
from calculations.flange.codes.gost_34233_4 import GOST_2017
from calculations.flange.codes.gost_r_52857_4_2007.joint import Assumptions, External

BARE_BOLTS = 0.95

_ON_THE_WALL = Text("External force and moment on the wall")


@GOST_2017.formula("(37)", Quantity("Q_{D}", NEWTON, Text("Pressure force on the bore")))
def bore_force(D: Mm, p: MPa) -> float:
    return 0.785 * D**2 * p


@GOST_2017.formula("(37)", Quantity("Q_{FM.S}^{+}", NEWTON, _ON_THE_WALL))
def tension_side_load(F: Newton, M: NewtonMm, D: Mm, S: Mm) -> float:
    return F + 4 * abs(M) / (D + S)


@GOST_2017.formula("(37)", Quantity("Q_{FM.S}^{−}", NEWTON, _ON_THE_WALL))
def compression_side_load(F: Newton, M: NewtonMm, D: Mm, S: Mm) -> float:
    return F - 4 * abs(M) / (D + S)


@GOST_2017.formula("(43)", Quantity("K_{s}", NUMBER, Text("Factor on the hub's limit for the width of the plate")))
def width_factor(D_n: Mm, D: Mm) -> float:
    return 1 + 0.2 * min(max((D_n / D - 1.4) / (2 - 1.4), 0), 1)


def membrane_forces(sheet: Sheet, p: float, D: float, S: float, external: External | None) -> tuple[float, list[float]]:
    Q_D = sheet.calc(bore_force, D, p)
    if not external:
        return Q_D, []
    F, M = external
    return Q_D, [sheet.calc(tension_side_load, F, M, D, S), sheet.calc(compression_side_load, F, M, D, S)]


def hub_factor(sheet: Sheet, flange: Flange) -> float:
    return sheet.calc(width_factor, flange.outer_diameter, flange.inner_diameter)


DIFFERENCES = Assumptions(BARE_BOLTS, membrane_forces, hub_factor, counts_washers=True)
