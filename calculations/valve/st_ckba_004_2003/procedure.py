"""The choice of basic dimensions of a valve's bolting: clauses 3.3, 3.4 and 4.3."""

from calculations.case.inputs import trace
from calculations.common import sizing
from calculations.common.cold import check_cold
from calculations.common.fitness import BOLT_COUNT, FITNESS
from calculations.common.pressure_tests import doubt_test_pressures, doubt_test_unit
from calculations.common.properties import inline
from calculations.common.steels import doubt_steel
from calculations.common.stud_circle import check_circle
from calculations.common.threads import COARSE, check_blank_range, coarse_pitch
from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.valve.st_ckba_004_2003 import formulas as f
from calculations.valve.st_ckba_004_2003 import quantities as q
from calculations.valve.st_ckba_004_2003 import readings
from calculations.valve.st_ckba_004_2003.allowable import Basis, allowable_stress
from calculations.valve.st_ckba_004_2003.case import ValveBolts, ValveCase
from calculations.valve.st_ckba_004_2003.gasket import check_gasket, doubt_gasket, factor, outer_diameter

LEAST_GASKET_FACTOR = 0.5
# The greatest usual ratio of diameter to pitch, that of M200×6.
FINEST_THREAD = 34
# Smaller bolts, in mm, are overtightened by hand.
SMALLEST_ADVISED = 8
LEAST_COUNT = Quantity("[z]", NUMBER, Text("Least number of bolts"))

_TOO_FEW = Text("Fewer than four bolts do not press the gasket evenly.")
_THICK_SHANK = Text("The shank is thicker than the thread.")

NOT_CHECKED = (
    Text("The verification stage (clause 3.1.2 of ST CKBA 004-2003). Only the choice of basic dimensions was done."),
    Text("The flanges, the nuts and the shear of the thread; external and thermal loads."),
)


def calculate(sheet: Sheet, case: ValveCase) -> None:
    _examine(sheet, case)
    case = trace(sheet, case)
    bolts, formulas = case.bolts, f.SERVICES[case.service]
    F_0 = _design_load(sheet, case)

    sheet.section(Text("Allowable stress of the bolting"))
    basis = Basis(inline(bolts.material), case.service, case.yield_safety_factor, case.creep_limited)
    allowable = sheet.values["bolts.allowable_stress"] = allowable_stress(sheet, basis, case.temperature)

    sheet.section(Text("Shank diameter and allowable load"))
    sheet.use(readings.LEAST_SHANK)
    least = sheet.calc(formulas.least_shank, F_0, bolts.count, allowable)
    narrowest = sheet.calc(f.root_diameter, bolts.diameter, bolts.pitch or _coarse_pitch(sheet, bolts.diameter))
    if bolts.shank_diameter:
        narrowest = sheet.calc(f.narrowest, bolts.shank_diameter, narrowest)
    sheet.check(formulas.shank_is_strong, "bolts.shank", least, narrowest, place="bolts")
    sheet.calc(f.allowable_load, sheet.calc(f.section, narrowest), allowable, key="bolts.allowable_load")

    sheet.section(Text("Fitness for assembly and service"))
    _check_bolts(sheet, bolts)
    check_gasket(sheet, case, F_0)
    D_n = sheet.calc(outer_diameter, case.gasket.mean_diameter, case.gasket.width)
    check_circle(sheet, D_n, bolts.diameter, bolts.count, "bolts")
    check_cold(sheet, bolts.material, case.temperature, "bolts", Text("Bolts or studs"), "bolts.material")


def _check_bolts(sheet: Sheet, bolts: ValveBolts) -> None:
    least = sheet.constant(LEAST_COUNT, 4.0, FITNESS.at(BOLT_COUNT.condition.clause))
    sheet.rule(BOLT_COUNT, "", least, bolts.count, _TOO_FEW, place="bolts")
    if bolts.shank_diameter:
        sheet.rule(BOLT_COUNT, "shank", bolts.shank_diameter, bolts.diameter, _THICK_SHANK, place="bolts")


def _coarse_pitch(sheet: Sheet, diameter: float) -> float:
    pitch = coarse_pitch(diameter)
    assert pitch
    sheet.note(Text("The pitch is taken as {pitch} mm: coarse up to M68, then 6 mm.", pitch=pitch))
    return sizing.choose(sheet, "bolts.pitch", q.PITCH, pitch, "Z.12", COARSE)


def _examine(sheet: Sheet, case: ValveCase) -> None:
    doubt_test_pressures(sheet, {"test_pressure": case.test_pressure}, case.pressure)
    doubt_test_unit(sheet, case.test_pressure, case.pressure, "test_pressure")
    doubt_steel(sheet, case.bolts.material, "stud", case.pressure, "bolts.material")
    doubt_gasket(sheet, case.gasket)
    if case.bolts.diameter < SMALLEST_ADVISED:
        message = Text("Bolts under M8 are not advised for a valve: they are easily overtightened.")
        sheet.reserve("against_advice", message, "bolts.diameter")
    if case.gasket.relaxation_factor < 1:
        message = Text(
            "A relaxation factor below 1 lowers the load that keeps the gasket tight, and must be confirmed."
        )
        sheet.reserve("implausible_value", message, "gasket.relaxation_factor")
    if case.gasket.m and case.gasket.m < LEAST_GASKET_FACTOR:
        message = Text("A gasket factor under 0.5 is lower than that of soft rubber, and must be confirmed.")
        sheet.reserve("implausible_value", message, "gasket.m")
    if case.bolts.pitch and case.bolts.diameter > FINEST_THREAD * case.bolts.pitch:
        message = Text("So fine a thread may strip before the bolt breaks. Its strength must be calculated separately.")
        sheet.reserve("thread_engagement", message, "bolts.pitch")
    check_blank_range(sheet, case.bolts.material, case.bolts.diameter, "bolts.diameter")
    for item in NOT_CHECKED:
        sheet.not_checked(item)


def _design_load(sheet: Sheet, case: ValveCase) -> float:
    calc, formulas, gasket = sheet.calc, f.SERVICES[case.service], case.gasket
    D_m, b = gasket.mean_diameter, gasket.width
    sheet.section(Text("Loads on the bolting"))
    m, q_0 = factor(sheet, gasket, "m", q.GASKET_FACTOR), factor(sheet, gasket, "seating_stress", q.SEATING_STRESS)
    sheet.use(readings.RELAXATION_FACTOR)
    F_d = calc(formulas.seating_force, D_m, b, q_0, key="gasket.seating_force")
    F_2 = calc(formulas.gasket_force, D_m, b, m, case.pressure, gasket.relaxation_factor)
    F_p = calc(formulas.pressure_force, D_m, case.pressure)
    F_w = calc(formulas.bolt_load, F_2, F_p, key="operating.bolt_load")
    F_2h = calc(formulas.test_gasket_force, D_m, b, m, case.test_pressure)
    F_ph = calc(formulas.test_pressure_force, D_m, case.test_pressure)
    F_h = calc(formulas.bolt_load, F_2h, F_ph, key="test.bolt_load", quantity=q.TEST_LOAD)
    return calc(formulas.design_load, F_d, F_w, F_h, key="bolts.design_load")
