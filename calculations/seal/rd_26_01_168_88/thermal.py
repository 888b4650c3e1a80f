"""Clause 1.6 and formulas (6), (8), (12), (13): the thermal load on the studs."""

from typing import NamedTuple

from calculations.common.properties import look_up
from calculations.engine.maths import pi
from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Condition, Formula
from calculations.engine.text import Text
from calculations.engine.units import Mm, Mm2, MmPerNewton, MPa, Newton, PerCelsius, Ratio
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88 import readings
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import MATERIAL, Closure, seal_material
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from materials.inline import Material

KEY, CHECK_KEY = "operating.thermal_load", "seal.thermal_load"
COLD_UP_TO = 100
ALWAYS_ABOVE, ALWAYS_ABOVE_IF_FLAT = 300, 200
GREATEST_EXPANSION_DIFFERENCE = 2.5e-6


CHECK = Text("Thermal load against a tenth of the seal's reaction")
IS_MODERATE = RD.condition("2.1.7", CHECK)
REMEDY = Text("Steels of closer expansion are needed, or other sizes, or insulation that evens out the temperatures.")


class Heated(NamedTuple):
    """A part's expansion coefficient and temperature."""

    alpha: float
    t: float


class Stack(NamedTuple):
    """The parts whose thermal growth loads the studs."""

    seal: Heated
    cover: Heated
    flange: Heated
    washers: Heated
    studs: Heated
    stud_length: float


class Elasticity(NamedTuple):
    """The modulus of the seal, and the compliances of the studs and the washers."""

    seal_modulus: float
    studs: float
    washers: float


@formula("1.6", q.EXPANSION_DIFFERENCE)
def expansion_difference(seal: PerCelsius, cover: PerCelsius, flange: PerCelsius, studs: PerCelsius) -> float:
    return max(abs(seal - studs), abs(cover - studs), abs(flange - studs))


@formula("(6)", q.THERMAL_LOAD)
def thermal_load(travel: Mm, compliance: MmPerNewton) -> float:
    return travel / compliance


@formula("2.1.7", q.THERMAL_MAGNITUDE)
def magnitude(Q_t: Newton) -> float:
    return abs(Q_t)


@formula("2.1.7", q.THERMAL_LIMIT)
def limit(reaction: Newton) -> float:
    return 0.1 * reaction


@formula("(8)", q.STUD_LENGTH)
def stud_length(gap: Mm, H_kr: Mm, h_shb: Mm) -> float:
    return gap + H_kr + h_shb


@formula("(12)", q.STUD_COMPLIANCE)
def stud_compliance(l: Mm, d: Mm, z: Ratio, E: MPa) -> float:
    return 4 * (l + d) / (pi * z * E * d**2)


@formula("(13)", q.WASHER_COMPLIANCE)
def washer_compliance(h: Mm, z: Ratio, E: MPa, F: Mm2) -> float:
    return h / (z * E * F)


def heated_stack(sheet: Sheet, case: SealCase, closure: Closure, t: Temperatures) -> Stack | None:
    """Start the section of the thermal load. Return the heated parts, or None where clause 1.6 leaves the load out."""
    sheet.section(q.THERMAL_LOAD.name)
    is_slow = not case.is_heated_fast
    if is_slow and case.temperature <= COLD_UP_TO:
        return None

    def heated(material: str | Material, temperature: float, quantity: Quantity, field: str) -> Heated:
        return Heated(look_up(sheet, material, "expansion", temperature, quantity, field), temperature)

    seal = heated(seal_material(case), t.ring, q.SEAL_EXPANSION, MATERIAL)
    cover = heated(case.cover.material, t.cover, q.COVER_EXPANSION, "cover.material")
    flange = heated(case.flange.material, t.flange, q.FLANGE_EXPANSION, "flange.material")
    studs = heated(case.studs.material, t.studs, q.STUD_EXPANSION, "studs.material")
    if is_slow and case.temperature <= _always_counted_above(case):
        difference = sheet.calc(expansion_difference, seal.alpha, cover.alpha, flange.alpha, studs.alpha)
        if difference <= GREATEST_EXPANSION_DIFFERENCE:
            return None
    washers = heated(closure.washers.material, t.studs, q.WASHER_EXPANSION, closure.washers.field)
    length = sheet.calc(stud_length, closure.gap, closure.cover_thickness, closure.washers.thickness)
    return Stack(seal, cover, flange, washers, studs, length)


def _always_counted_above(case: SealCase) -> int:
    return ALWAYS_ABOVE_IF_FLAT if case.seal.type == "flat" else ALWAYS_ABOVE


def no_load(sheet: Sheet, case: SealCase) -> float:
    """Return the Q_t of zero that clause 1.6 allows, with the reason."""
    if case.temperature <= COLD_UP_TO:
        reason = Text("not counted up to 100 °C")
    else:
        reason = Text("not counted up to {limit} °C while Δα ≤ 2.5·10⁻⁶ 1/°C", limit=_always_counted_above(case))
    return sheet.constant(q.THERMAL_LOAD, 0.0, RD.at("1.6"), reason, key=KEY)


def elasticity(sheet: Sheet, case: SealCase, closure: Closure, stack: Stack) -> Elasticity:
    studs, washers, t_studs = closure.studs, closure.washers, stack.studs.t
    E_seal = look_up(sheet, seal_material(case), "elastic_modulus", stack.seal.t, q.SEAL_MODULUS, MATERIAL)
    E_studs = look_up(sheet, case.studs.material, "elastic_modulus", t_studs, q.STUD_MODULUS, "studs.material")
    E_washers = look_up(sheet, washers.material, "elastic_modulus", t_studs, q.WASHER_MODULUS, washers.field)
    return Elasticity(
        E_seal,
        sheet.calc(stud_compliance, stack.stud_length, studs.diameter, studs.number, E_studs),
        sheet.calc(washer_compliance, washers.thickness, studs.number, E_washers, washers.area),
    )


def load(sheet: Sheet, travel: float, compliance: float) -> float:
    """Return Q_t, which is positive where heat stretches the studs."""
    sheet.values.update({"thermal.travel": travel, "thermal.compliance": compliance})
    return sheet.calc(thermal_load, travel, compliance, key=KEY)


def check(
    sheet: Sheet,
    case: SealCase,
    Q_t: float,
    reaction: float,
    condition: Condition = IS_MODERATE,
    limit_formula: Formula[Newton] = limit,
) -> None:
    """Check Q_t against a tenth of `reaction`, which is the seal's in operation by the RD."""
    if condition is IS_MODERATE:
        sheet.use(readings.THERMAL_LOAD_LIMIT)
    value, permitted = sheet.calc(magnitude, Q_t), sheet.calc(limit_formula, reaction)
    remark = REMEDY if value > permitted else None
    sheet.check(condition, CHECK_KEY, value, permitted, place="seal", remark=remark)
    if remark:
        sheet.warn(MATERIAL, Text("The thermal load is too great. {remedy}", remedy=remark))
