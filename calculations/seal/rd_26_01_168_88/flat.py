"""Section 2.4: the flat metal gasket."""

from calculations.common import sizing
from calculations.common.gaskets import doubt_gasket_width, doubt_metal_height
from calculations.common.properties import ROOM_TEMPERATURE, look_up, title_of
from calculations.engine.quantity import Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm, MPa
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.rd_26_01_168_88 import flat_formulas as g
from calculations.seal.rd_26_01_168_88 import loads, readings, thermal
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import METAL_RECORDS, METALS, FlatGasket, SealCase
from calculations.seal.rd_26_01_168_88.closure import (
    MATERIAL,
    Closure,
    Plan,
    assemble,
    cold_yield,
    has_figure,
    refuse_inside_bore,
    seal_material,
)
from calculations.seal.rd_26_01_168_88.formulas import RD
from calculations.seal.rd_26_01_168_88.loads import OPERATING, Loads, load_cases
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from calculations.seal.rd_26_01_168_88.travel import gasket_travel

SEALING_STRESS = {"aluminium": 70.0, "copper": 100.0, "steel": 180.0}
GREATEST_STEEL_YIELD = 230
USUAL_HEIGHT = 4.0
# Multiples of the gasket's width, and of its height with the spigot.
GREATEST_SLENDERNESS, WIDEST_GAP = 2, 2
SOFT_STEEL_ONLY = Text("Clause 2.4.10 covers steel gaskets with a yield strength up to 230 MPa only.")


def derive(
    sheet: Sheet, case: SealCase, part: FlatGasket, t: Temperatures, plan: Plan
) -> tuple[Closure, dict[str, Loads]]:
    _check_metal(sheet, case, part.metal)
    D_1 = part.inner_diameter or sizing.propose(sheet, "seal.inner_diameter", g.inner_diameter, case.vessel_diameter)
    refuse_inside_bore(case, "seal.inner_diameter", D_1)
    stress = sheet.constant(q.SEALING_STRESS, SEALING_STRESS[part.metal], RD.at("2.4.10"), METALS[part.metal])
    test_stress = sheet.calc(g.test_sealing_stress, stress)
    allowable = _allowable(sheet, case, case.temperature, q.COVER_YIELD, q.FLANGE_YIELD, g.ALLOWABLE)
    cold = _allowable(sheet, case, ROOM_TEMPERATURE, q.COLD_COVER_YIELD, q.COLD_FLANGE_YIELD, g.COLD_ALLOWABLE)
    assert case.test_pressure
    for_operation = _least_width(sheet, case, g.operating_width, case.pressure, D_1, allowable, stress)
    for_test = _least_width(sheet, case, g.test_width, case.test_pressure, D_1, cold, test_stress)
    b = _width(sheet, case, part, sheet.calc(g.least_width, for_operation, for_test), plan.growth)
    D_sr, D_2 = sheet.calc(g.mean_diameter, D_1, b), sheet.calc(g.outer_diameter, D_1, b)
    h_p = part.height or sizing.choose(
        sheet, "seal.height", q.GASKET_HEIGHT, USUAL_HEIGHT, "Z.4", Text("a usual value")
    )
    gap = sizing.choose(sheet, "gap", q.GAP, h_p, "Z.4", Text("the gasket's height")) if case.gap is None else case.gap
    _doubt_heights(sheet, part, b, h_p, gap)
    doubt_gasket_width(sheet, "metal", b, D_sr, "seal.width")
    closure = assemble(sheet, case, plan.layout, D_sr, D_2, gap)

    stack = thermal.heated_stack(sheet, case, closure, t)
    Q_t = _thermal_load(sheet, case, part, h_p, closure, stack) if stack else thermal.no_load(sheet, case)

    found = {}
    for load in load_cases(case):
        Q_d = loads.pressure_force(sheet, case, load, g.LOADS, D_sr)
        formula = gost.gasket_reaction if case.by_gost else g.reaction
        R_p = sheet.calc(formula, D_sr, b, test_stress if load.is_test else stress)
        Q = loads.stud_load(sheet, case, load, g.LOADS, Q_d, R_p, Q_t)
        found[load.key] = Loads(load.title, Q_d, Q, sheet.calc(g.PRELOADS[load.key], Q, key=load.preload_key))
        if stack and not load.is_test:
            by_rd = sheet.calc(g.reaction, D_sr, b, stress) if case.by_gost else R_p
            thermal.check(sheet, case, Q_t, by_rd, g.THERMAL_LOAD_IS_MODERATE, g.thermal_limit)

    sheet.section(Text("Contact stress and a single tightening"))
    contact_stress = sheet.calc(g.contact_stress, found[OPERATING].studs, D_sr, b)
    remark = Text("A wider gasket is needed (clause 2.4.5).") if contact_stress > allowable else None
    sheet.check(g.FACES_ARE_NOT_CRUSHED, "seal.contact_stress", contact_stress, allowable, place="seal", remark=remark)
    sheet.calc(g.single_preload, found[OPERATING].studs, found["test"].studs, key="test.preload_for_operation")
    return closure, found


def _check_metal(sheet: Sheet, case: SealCase, metal: str) -> None:
    material = seal_material(case)
    mismatch = Text(
        "The gasket is of {metal}, but its material is {name}.", metal=METALS[metal], name=title_of(material)
    )
    if material.steel_class and (material.steel_class == "non_ferrous") == (metal == "steel"):
        raise refusal(MATERIAL, mismatch)
    if material.name in METAL_RECORDS.values() and material.name != METAL_RECORDS.get(metal):
        sheet.reserve("implausible_value", mismatch, MATERIAL)
    if metal != "steel":
        return
    if not has_figure(material, "yield_strength"):
        unknown = Text("The yield strength of this gasket is not known.")
        sheet.reserve("outside_scope", Joined(" ", SOFT_STEEL_ONLY, unknown), MATERIAL)
    elif cold_yield(sheet, case) > GREATEST_STEEL_YIELD:
        raise refusal(MATERIAL, SOFT_STEEL_ONLY)


def _allowable(
    sheet: Sheet, case: SealCase, temperature: float, cover: Quantity, flange: Quantity, quantity: Quantity
) -> float:
    return sheet.calc(
        gost.allowable_contact_stress if case.by_gost else g.allowable_contact_stress,
        look_up(sheet, case.cover.material, "yield_strength", temperature, cover, "cover.material"),
        look_up(sheet, case.flange.material, "yield_strength", temperature, flange, "flange.material"),
        quantity=quantity,
    )


def _least_width(
    sheet: Sheet,
    case: SealCase,
    by_rd: Formula[MPa, Mm, MPa, MPa],
    P: float,
    D_1: float,
    allowable: float,
    stress: float,
) -> float:
    formula = gost.gasket_width if case.by_gost else by_rd
    if allowable - stress - 0.25 * P <= 0:
        message = Text(
            "No width of this gasket can work at {pressure} MPa: the denominator of {clause} of {standard} is "
            "not positive. Take a softer gasket, a stronger cover and flange, or another seal.",
            pressure=float(P),
            clause=formula.clause,
            standard=formula.standard.name,
        )
        raise refusal("seal.metal", message)
    return sheet.calc(formula, P, D_1, allowable, stress, quantity=by_rd.quantity)


def _width(sheet: Sheet, case: SealCase, part: FlatGasket, least: float, growth: int) -> float:
    """Return the width, entered or proposed, and check it against the least."""
    b = part.width
    if b is None:
        addition = sheet.constant(q.GROWTH, growth, sizing.RULES.at("Z.8"))
        b = sizing.propose(sheet, "seal.width", g.adopted_width, least, addition)
    sheet.check(gost.GASKET_IS_WIDE_ENOUGH if case.by_gost else g.WIDE_ENOUGH, "seal.width", least, b, place="seal")
    return b


def _doubt_heights(sheet: Sheet, part: FlatGasket, b: float, h_p: float, gap: float) -> None:
    doubt_metal_height(sheet, h_p, "seal.height")
    if h_p > GREATEST_SLENDERNESS * max(b, USUAL_HEIGHT):
        message = Text("The gasket is more than twice as high as it is wide, so it cannot be taken for a flat one.")
        sheet.reserve("implausible_value", message, "seal.height")
    if gap > WIDEST_GAP * (h_p + part.spigot_height):
        message = Text("Across so wide a gap the cover reaches the gasket only if the flange has a raised seat.")
        sheet.reserve("implausible_value", Joined(" ", message, Text("The sizes must be confirmed.")), "gap")


def _thermal_load(
    sheet: Sheet, case: SealCase, part: FlatGasket, h_p: float, closure: Closure, stack: thermal.Stack
) -> float:
    H_k = sheet.calc(g.cover_height, closure.cover_thickness, part.spigot_height)
    travel = gasket_travel(sheet, g.TRAVEL, closure, stack, h_p, H_k)
    E, of_studs, of_washers = thermal.elasticity(sheet, case, closure, stack)
    sheet.use(readings.RING_COMPLIANCE)
    if case.flange.compliance:
        sheet.note(Text("Formula (61) has no compliance of the flange, so it is not used."))
    of_gasket = sheet.calc(g.compliance, h_p, E, closure.diameter)
    compliance = sheet.calc(g.total_compliance, of_gasket, case.cover.compliance, of_washers, of_studs)
    return thermal.load(sheet, travel, compliance)
