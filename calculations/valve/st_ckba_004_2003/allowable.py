"""Clauses 3.2 and 4.2: the nominal allowable stress."""

from typing import NamedTuple

from calculations.common.properties import look_up, title_of
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.valve.st_ckba_004_2003 import formulas as f
from calculations.valve.st_ckba_004_2003 import quantities as q
from calculations.valve.st_ckba_004_2003 import readings
from materials.inline import Material

FIELD = "bolts.material"
CREEP_ABOVE, HEAT_RESISTANT_CREEP_ABOVE = 350.0, 450.0
HEAT_RESISTANT = ("austenitic", "cr_mo_v", "iron_nickel")
NUCLEAR_YIELD_FACTOR = 2.0
LEAST_USUAL_YIELD_FACTOR = 1.5


class Basis(NamedTuple):
    """What the allowable stress depends on, beside the temperature."""

    material: Material
    service: str
    yield_safety_factor: float | None
    creep_limited: bool


def allowable_stress(sheet: Sheet, basis: Basis, temperature: float) -> float:
    sheet.use(readings.VALVE_ALLOWABLE)
    steel, by_yield = basis.material, f.SERVICES[basis.service].by_yield
    factor = _yield_factor(sheet, basis)
    strength = look_up(sheet, steel, "yield_strength", temperature, q.YIELD, FIELD)
    T_t = _creep_temperature(sheet, steel)
    if temperature <= T_t:
        return sheet.calc(by_yield, strength, factor, quantity=q.ALLOWABLE)
    if not steel.rupture_strength:
        message = Text(
            "Above {limit} °C clause 3.2.5 of ST CKBA 004-2003 also takes the creep rupture strength R_mt, "
            "which the record of {material} lacks.",
            limit=float(T_t),
            material=title_of(steel),
        )
        raise refusal(FIELD, message)
    allowables = [sheet.calc(by_yield, strength, factor)]
    rupture = look_up(sheet, steel, "rupture_strength", temperature, q.RUPTURE, FIELD)
    allowables.append(sheet.calc(f.by_rupture, rupture, sheet.constant(q.RUPTURE_FACTOR, 3.0, f.CKBA.at("3.2.5"))))
    if basis.creep_limited:
        creep = look_up(sheet, steel, "creep_strength", temperature, q.CREEP, FIELD)
        allowables.append(sheet.calc(f.by_creep, creep, sheet.constant(q.CREEP_FACTOR, 1.0, f.CKBA.at("3.2.5"))))
    return sheet.calc(f.least_allowable, allowables)


def _yield_factor(sheet: Sheet, basis: Basis) -> float:
    if basis.service == "nuclear":
        if basis.yield_safety_factor is not None:
            sheet.note(Text("Nuclear service takes a factor of 2; the entered one is not used."))
        return sheet.constant(q.YIELD_FACTOR, NUCLEAR_YIELD_FACTOR, f.CKBA.at("3.1.1"), Text("by PNAE G-7-002-86"))
    if basis.yield_safety_factor is None:
        message = Text("Required for general service: take it from clause 4.2 of the printed ST CKBA 004-2003.")
        raise refusal("yield_safety_factor", message)
    if basis.yield_safety_factor < LEAST_USUAL_YIELD_FACTOR:
        message = Text("A safety factor under 1.5 on the yield strength is unusual for bolts, and must be confirmed.")
        sheet.reserve("implausible_value", message, "yield_safety_factor")
    return basis.yield_safety_factor


def _creep_temperature(sheet: Sheet, steel: Material) -> float:
    if steel.steel_class in HEAT_RESISTANT:
        reason = Text("an austenitic, Cr-Mo-V or Fe-Ni grade")
        return sheet.constant(q.CREEP_TEMPERATURE, HEAT_RESISTANT_CREEP_ABOVE, f.CKBA.at("3.2.3"), reason)
    reason = Text("for grades other than austenitic, Cr-Mo-V and Fe-Ni ones")
    return sheet.constant(q.CREEP_TEMPERATURE, CREEP_ABOVE, f.CKBA.at("3.2.3"), reason)
