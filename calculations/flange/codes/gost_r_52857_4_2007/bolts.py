"""The bolts' area, length and compliance: formulas (10) and (К.2)."""

from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, cited, inline, look_up
from calculations.engine.quantity import MM, MM2, MM_PER_NEWTON, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MPa, Ratio
from calculations.flange import quantities as q
from calculations.flange.case import FlangeCase
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.grip import clamped_thicknesses

SECTION_AREA = Quantity("f_{б}", MM2, Text("Least section of one bolt"))
MODULUS_20 = Quantity("E_{б}^{20}", MPA, Text("Modulus of the bolts at 20 °C"))
NOMINAL_ALLOWABLE_20 = Quantity("[σ]_{н20}^{б}", MPA, Text("Nominal allowable stress of the bolts at 20 °C"))
LENGTH = Quantity("L_{б}", MM, Text("Effective length of a bolt"))


@GOST.formula("(10)", Quantity("A_{б}", MM2, Text("Total section of the bolts")))
def total_area(n: Ratio, f_b: Mm2) -> float:
    return n * f_b


@GOST.formula("К.1", q.GRIP_LENGTH)
def grip_length(thicknesses: list[Mm]) -> float:
    return sum(thicknesses)


@GOST.formula("(К.2)", LENGTH)
def bolt_length(L_b0: Mm, d: Mm) -> float:
    return L_b0 + 0.28 * d


@GOST.formula("(К.2)", LENGTH)
def stud_length(L_b0: Mm, d: Mm) -> float:
    return L_b0 + 0.56 * d


@GOST.formula("(К.2)", Quantity("y_{б}", MM_PER_NEWTON, Text("Compliance of the bolts")))
def compliance(L_b: Mm, E_b20: MPa, f_b: Mm2, n: Ratio) -> float:
    return L_b / (E_b20 * f_b * n)


class BoltFigures(NamedTuple):
    A: float
    y: float
    E_20: float
    nominal_allowable_20: float


def bolt_figures(sheet: Sheet, case: FlangeCase) -> BoltFigures:
    bolts = case.bolts
    sheet.section(Text("Bolts or studs"))
    provenance = inline(bolts.material).provenance
    if any(provenance[name].status == "doubtful" for name in ("elastic_modulus", "expansion") if name in provenance):
        sheet.use(readings.BORROWED_BOLT_PROPERTIES)
    E_20 = look_up(sheet, bolts.material, "elastic_modulus", ROOM_TEMPERATURE, MODULUS_20, "bolts.material")
    allowable = look_up(
        sheet, bolts.material, "bolt_allowable_stress", ROOM_TEMPERATURE, NOMINAL_ALLOWABLE_20, "bolts.material"
    )
    if bolts.area is None:
        assert bolts.own_tabulated_area, "the case was changed after it was resolved"
        f_b = cited(sheet, bolts.own_tabulated_area, SECTION_AREA, "bolts.diameter")
    else:
        f_b = bolts.area
    A = sheet.calc(total_area, bolts.count, f_b, key="bolts.area")
    clamped = clamped_thicknesses(sheet, case)
    if bolts.grip_length and bolts.grip_length < round(sum(clamped), 9):
        message = Text("The given grip is less than the {total} mm of the clamped parts.", total=float(sum(clamped)))
        sheet.warn("bolts.grip_length", message)
    L_b0 = bolts.grip_length or sheet.calc(grip_length, clamped)
    L_b = sheet.calc(stud_length if bolts.type == "stud" else bolt_length, L_b0, bolts.diameter, key="bolts.length")
    return BoltFigures(A, sheet.calc(compliance, L_b, E_20, f_b, bolts.count, key="bolts.compliance"), E_20, allowable)
