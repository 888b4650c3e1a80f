"""The bolts, their holes, and the scatter and torque of tightening."""

from typing import NamedTuple

from calculations.common.properties import cited
from calculations.engine.maths import pi, sqrt
from calculations.engine.quantity import MM, MM2, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, Ratio
from calculations.flange.case import Bolts, FlangeCase, FlatCover, LooseFlange
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.units import PER_MM

_DIAMETER = Quantity("d_{Be}", MM, Text("Effective diameter of a bolt"))
_AREA = Quantity("a_{B}", MM2, Text("Least section of one bolt"))
_PITCH = Quantity("p_{t}", MM, Text("Pitch of the thread"))
_CLEARANCE = Quantity("Δd", MM, Text("Clearance of a bolt in its hole"))
_ONE_BELOW = Quantity("ε_{1−}", NUMBER, Text("Scatter of one bolt's force, below the nominal"))
_ONE_ABOVE = Quantity("ε_{1+}", NUMBER, Text("Scatter of one bolt's force, above the nominal"))
_ONE = Quantity("ε_{1}", NUMBER, Text("Scatter of one bolt's force"))
BELOW = Quantity("ε_{−}", NUMBER, Text("Scatter of the total force, below the nominal"))
ABOVE = Quantity("ε_{+}", NUMBER, Text("Scatter of the total force, above the nominal"))


@EN.formula("4", Quantity("d_{5}", MM, Text("Diameter of the bolt holes")))
def usual_hole(d: Mm, clearance: Mm) -> float:
    return d + clearance


@EN.formula("4", Quantity("p_{B}", MM, Text("Pitch between the bolts")))
def spacing(d_3: Mm, n: Ratio) -> float:
    return pi * d_3 / n


@EN.formula("4", Quantity("d_{5e}", MM, Text("Effective diameter of the bolt holes")))
def effective_hole(d_5: Mm, p_B: Mm) -> float:
    return d_5 * sqrt(d_5 / p_B)


@EN.formula("4", Quantity("d_{3e}", MM, Text("Effective diameter of the bolt circle")))
def effective_circle(d_3: Mm, n: Ratio) -> float:
    return d_3 * (1 - 2 / n**2)


@EN.formula("4", _DIAMETER)
def thread_diameter(d: Mm, p_t: Mm) -> float:
    return d - 0.9382 * p_t


@EN.formula("4", _DIAMETER)
def section_diameter(a: Mm2) -> float:
    return sqrt(4 * a / pi)


@EN.formula("4", Quantity("A_{B}", MM2, Text("Total section of the bolts")))
def total_area(n: Ratio, d_B: Mm) -> float:
    return n * pi * d_B**2 / 4


@EN.formula("4", Quantity("l_{c}", MM, Text("Thickness of the clamped parts")))
def clamped_thickness(thicknesses: list[Mm]) -> float:
    return sum(thicknesses)


@EN.formula("4", Quantity("X_{B}", PER_MM, Text("Axial flexibility of the bolts")))
def flexibility(l_B: Mm, d_B: Mm, d: Mm, n: Ratio) -> float:
    return 4 * (l_B / d_B**2 + 0.8 / d) / (pi * n)


@EN.formula("C", _ONE)
def wrench_scatter(mu: Ratio) -> float:
    return 0.3 + 0.5 * mu


@EN.formula("C", _ONE)
def torque_scatter(mu: Ratio) -> float:
    return 0.1 + 0.5 * mu


@EN.formula("5", BELOW)
def total_scatter(epsilon_1: Ratio, n: Ratio) -> float:
    return epsilon_1 * (1 + 3 / sqrt(n)) / 4


@EN.formula("D", Quantity("k_{t}", MM, Text("Arm of the torque in the thread")))
def thread_arm(p_t: Mm, mu: Ratio, d: Mm) -> float:
    return 0.159 * p_t + 0.577 * mu * (d - 0.649519 * p_t)


class BoltFigures(NamedTuple):
    """`l_c` is the thickness of the clamped parts. Bolts under a tensioner are not twisted, and have no `k_t`."""

    p_B: float
    d_5e: float
    d_3e: float
    d_B: float
    A_B: float
    l_c: float
    l_B: float
    X_B: float
    below: float
    above: float
    k_t: float | None


def bolt_figures(sheet: Sheet, case: FlangeCase) -> BoltFigures:
    bolts = case.bolts
    d, n, d_3 = bolts.diameter, bolts.count, bolts.circle_diameter
    sheet.section(Text("Bolts or studs"))
    p_B = sheet.calc(spacing, d_3, n)
    d_5e = sheet.calc(effective_hole, bolts.hole_diameter or _usual_hole(sheet, d), p_B)
    d_3e = sheet.calc(effective_circle, d_3, n)

    area = bolts.area
    if not area and bolts.necked and bolts.own_tabulated_area:
        area = cited(sheet, bolts.own_tabulated_area, _AREA, "bolts.diameter")
    is_twisted = bolts.tightening != "tensioner"
    p_t = _pitch(sheet, bolts) if is_twisted or not area else 0.0
    d_B = sheet.calc(section_diameter, area) if area else sheet.calc(thread_diameter, d, p_t)
    A_B = sheet.calc(total_area, n, d_B, key="bolts.area")

    l_c = sheet.calc(clamped_thickness, _clamped(sheet, case))
    if bolts.grip_length and bolts.grip_length < round(l_c, 9):
        message = Text("The given grip is less than the {total} mm of the clamped parts.", total=float(l_c))
        sheet.warn("bolts.grip_length", message)
    l_B = bolts.grip_length or l_c
    X_B = sheet.calc(flexibility, l_B, d_B, d, n)
    k_t = sheet.calc(thread_arm, p_t, bolts.friction, d) if is_twisted else None
    return BoltFigures(p_B, d_5e, d_3e, d_B, A_B, l_c, l_B, X_B, *_scatter(sheet, bolts), k_t)


def _usual_hole(sheet: Sheet, d: float) -> float:
    source = Text("3 mm up to M30, 4 mm up to M48, then 6 mm")
    clearance = sheet.constant(_CLEARANCE, 3.0 if d <= 30 else 4.0 if d <= 48 else 6.0, EN.at("4"), source)
    return sheet.calc(usual_hole, d, clearance)


def _pitch(sheet: Sheet, bolts: Bolts) -> float:
    if bolts.pitch:
        return bolts.pitch
    if not bolts.own_tabulated_pitch:
        raise refusal("bolts.pitch", Text("The table of threads has no such diameter. Enter the pitch."))
    return cited(sheet, bolts.own_tabulated_pitch, _PITCH, "bolts.diameter")


def _clamped(sheet: Sheet, case: FlangeCase) -> list[float]:
    layers = [case.gasket.thickness]
    for number, flange in enumerate(case.flanges, 1):
        layers.append(sheet.alias(flange.thickness, f"e_{{F.{number}}}"))
        if isinstance(flange, LooseFlange):
            layers.append(sheet.alias(flange.ring.thickness, f"e_{{L.{number}}}"))
    return [*layers, case.cover.rim_thickness] if isinstance(case.cover, FlatCover) else layers


def _scatter(sheet: Sheet, bolts: Bolts) -> tuple[float, float]:
    if bolts.tightening == "tensioner":
        below = sheet.constant(_ONE_BELOW, 0.2, EN.at("C"), Text("for a hydraulic tensioner"))
        above = sheet.constant(_ONE_ABOVE, 0.4, EN.at("C"), Text("for a hydraulic tensioner"))
    else:
        below = above = sheet.calc(torque_scatter if bolts.tightening == "torque" else wrench_scatter, bolts.friction)
    return (
        sheet.calc(total_scatter, below, bolts.count, key="bolts.scatter_below"),
        sheet.calc(total_scatter, above, bolts.count, quantity=ABOVE, key="bolts.scatter_above"),
    )
