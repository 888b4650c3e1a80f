"""Everything about a joint that does not depend on how hard it is tightened."""

from typing import Literal, NamedTuple

from calculations.engine.maths import pi
from calculations.engine.quantity import DEGREE, MM, MM2, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, MPa
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.bolts import BoltFigures, bolt_figures
from calculations.flange.codes.en_1591_1.gasket import GasketFigures, figures_for
from calculations.flange.codes.en_1591_1.sides import Side, sides_of
from calculations.flange.codes.en_1591_1.states import State, states_of
from calculations.flange.codes.en_1591_1.units import PerMm3

_GROOVE_ANGLE = Quantity("φ_{G}", DEGREE, Text("Slope of the groove's sides"))


@EN.formula("4", Quantity("b_{Gt}", MM, Text("Width of the gasket")))
def gasket_width(d_G2: Mm, d_G1: Mm) -> float:
    return (d_G2 - d_G1) / 2


@EN.formula("4", Quantity("d_{Gt}", MM, Text("Mean diameter of the gasket")))
def gasket_diameter(d_G2: Mm, d_G1: Mm) -> float:
    return (d_G2 + d_G1) / 2


@EN.formula("4", Quantity("A_{Gt}", MM2, Text("Whole area of the gasket")))
def gasket_area(d_Gt: Mm, b_Gt: Mm) -> float:
    return pi * d_Gt * b_Gt


@EN.formula("4", Quantity("κ", NUMBER, Text("Ratio of the ring's flexibility to the collar's")))
def flexibility_ratio(Z_L: PerMm3, E_F: MPa, Z_F: PerMm3, E_L: MPa) -> float:
    return Z_L * E_F / (Z_F * E_L)


class Joint(NamedTuple):
    """`states` begin with assembly. `kappas` hold a figure for each side, which counts only if it has a ring."""

    case: FlangeCase
    bolts: BoltFigures
    sides: list[Side]
    gasket: GasketFigures
    states: list[State]
    section: Literal["flat", "oval", "octagonal"]
    b_Gt: float
    d_Gt: float
    A_Gt: float
    Q_min: float
    groove_angle: float
    kappas: list[float]


def joint_figures(sheet: Sheet, case: FlangeCase) -> Joint:
    figures, gasket = figures_for(case), case.gasket
    bolts = bolt_figures(sheet, case)
    sides = sides_of(sheet, case, bolts)
    states = states_of(sheet, case, bolts, sides, figures)

    sheet.section(Text("Gasket"))
    b_Gt = sheet.calc(gasket_width, gasket.outer_diameter, gasket.inner_diameter, key="gasket.width")
    d_Gt = sheet.calc(gasket_diameter, gasket.outer_diameter, gasket.inner_diameter)
    A_Gt = sheet.calc(gasket_area, d_Gt, b_Gt)
    Q_min = figures.seating_stress(sheet)
    section = (gasket.section or "oval") if gasket.stuff.form == "ring" else "flat"
    angle = sheet.constant(_GROOVE_ANGLE, 23.0, EN.at("4"), Text("the usual groove")) if section == "oval" else 0.0
    kappas = [_kappa(sheet, side, states[0]) for side in sides]
    return Joint(case, bolts, sides, figures, states, section, b_Gt, d_Gt, A_Gt, Q_min, angle, kappas)


def _kappa(sheet: Sheet, side: Side, cold: State) -> float:
    if not side.ring:
        return 0.0
    E_F, E_L = cold.steels[side.steel.key].E, cold.steels[side.ring.steel.key].E
    return sheet.calc(flexibility_ratio, side.ring.Z_L, E_F, side.Z_F, E_L, index=side.number)
