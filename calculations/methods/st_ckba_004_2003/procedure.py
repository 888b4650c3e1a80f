"""The choice of basic dimensions of a valve's bolting: clauses 3.3, 3.4 and 4.3."""

from calculations.case.inputs import trace
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.methods.properties import inline
from calculations.methods.st_ckba_004_2003 import formulas as f
from calculations.methods.st_ckba_004_2003 import quantities as q
from calculations.methods.st_ckba_004_2003 import readings
from calculations.methods.st_ckba_004_2003.allowable import Basis, allowable_stress
from calculations.methods.st_ckba_004_2003.case import ValveCase
from calculations.methods.threads import check_blank_range, check_pitch

NOT_CHECKED = (
    Text(
        "The verification stage (clause 3.1.2 of ST CKBA 004-2003), whose text is not at hand. "
        "Only the choice of basic dimensions was done."
    ),
    Text("The flanges, the gasket, the nuts and the shear of the thread; external and thermal loads."),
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
    narrowest = sheet.calc(f.root_diameter, bolts.diameter, bolts.pitch)
    if bolts.shank_diameter:
        narrowest = sheet.calc(f.narrowest, bolts.shank_diameter, narrowest)
    sheet.check(formulas.shank_is_strong, "bolts.shank", least, narrowest, place="bolts")
    sheet.calc(f.allowable_load, sheet.calc(f.section, narrowest), allowable, key="bolts.allowable_load")


def _examine(sheet: Sheet, case: ValveCase) -> None:
    check_pitch("bolts.pitch", case.bolts.diameter, case.bolts.pitch)
    if case.gasket.width >= case.gasket.mean_diameter:
        raise refusal("gasket.width", Text("The gasket's width must be less than its mean diameter."))
    if case.test_pressure < case.pressure:
        sheet.warn("test_pressure", Text("The pressure of a test is below the design pressure."))
    if case.gasket.relaxation_factor < 1:
        message = Text("A relaxation factor below 1 lowers the load that keeps the gasket tight. Check it.")
        sheet.warn("gasket.relaxation_factor", message)
    check_blank_range(sheet, case.bolts.material, case.bolts.diameter, "bolts.diameter")
    for item in NOT_CHECKED:
        sheet.not_checked(item)


def _design_load(sheet: Sheet, case: ValveCase) -> float:
    calc, formulas, gasket = sheet.calc, f.SERVICES[case.service], case.gasket
    D_m, b, m = gasket.mean_diameter, gasket.width, gasket.m
    sheet.section(Text("Loads on the bolting"))
    sheet.use(readings.RELAXATION_FACTOR)
    F_d = calc(formulas.seating_force, D_m, b, gasket.seating_stress, key="gasket.seating_force")
    F_2 = calc(formulas.gasket_force, D_m, b, m, case.pressure, gasket.relaxation_factor)
    F_p = calc(formulas.pressure_force, D_m, case.pressure)
    F_w = calc(formulas.bolt_load, F_2, F_p, key="operating.bolt_load")
    F_2h = calc(formulas.test_gasket_force, D_m, b, m, case.test_pressure)
    F_ph = calc(formulas.test_pressure_force, D_m, case.test_pressure)
    F_h = calc(formulas.bolt_load, F_2h, F_ph, key="test.bolt_load", quantity=q.TEST_LOAD)
    return calc(formulas.design_load, F_d, F_w, F_h, key="bolts.design_load")
