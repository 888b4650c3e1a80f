"""Section 2.2: the triangular ring."""

from calculations.common import sizing
from calculations.engine.maths import ceil, pi
from calculations.engine.quantity import MM, NEWTON_PER_MM, NUMBER, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm, MPa, NewtonPerMm, Ratio
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.gost_26303_84 import rings
from calculations.seal.gost_26303_84.quantities import SEAT_ANGLE
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import loads, ring, thermal
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase, TriangularRing
from calculations.seal.rd_26_01_168_88.closure import (
    MATERIAL,
    Closure,
    Plan,
    assemble,
    cold_yield,
    has_figure,
    refuse_inside_bore,
)
from calculations.seal.rd_26_01_168_88.formulas import RD, formula
from calculations.seal.rd_26_01_168_88.loads import OPERATING, LoadFormulas, Loads, load_cases
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from calculations.seal.rd_26_01_168_88.travel import RingTerms, ring_travel

CONE_ANGLE = Quantity("γ_{к}", q.CONE_ANGLE.unit, q.CONE_ANGLE.name)
CONTACT_ALLOWANCE = Quantity("ΔD", MM, Text("Excess of the standard ring's contact diameter over the vessel's"))
DIAMETER_RATIO = Quantity("β", NUMBER, Text("Ratio of the ring's outer and inner diameters"))
LINE_LOAD = Quantity("q_{з}", NEWTON_PER_MM, Text("Sealing load on a unit of the contact line"))

GREATEST_THICKNESS_RATIO = 2

TOO_LARGE = Text("Annex 2 to GOST 26303-84 has triangular rings up to 1200 mm only.")
UNCOMPARED = Text("The sizes of this ring must be confirmed by a separate calculation.")
TOO_SOFT = Text("The triangular rings of annex 2 to GOST 26303-84 are for steels with a yield strength from 200 MPa.")

TRAVEL = RingTerms.numbered("(24)")
LOADS = LoadFormulas(
    f.pressure_force.variant("(22)", q.PRESSURE_FORCE), f.stud_load, {"test": "2.2.11", "proof": "2.2.12"}
)

ring_force = formula("(23)", q.RING_FORCE)(gost.triangular_reaction.function)
test_preload = formula("(27)", q.TEST_PRELOAD)(f.same_load)


@formula("(25)", q.COVER_HEIGHT)
def cover_height(H_kr: Mm, h_0: Mm, gap: Mm) -> float:
    return H_kr - (h_0 - gap) / 2


@formula("(26)", q.SEAL_COMPLIANCE)
def compliance(beta: Ratio, E: MPa, h_0: Mm) -> float:
    return 0.85 * beta / (E * h_0 * (beta**2 - 1))


@formula("2.2.9", q.OUTER_DIAMETER)
def outer_diameter(D_k: Mm, h_0: Mm) -> float:
    return D_k + 0.5 * h_0


@formula("2.2.9", DIAMETER_RATIO)
def diameter_ratio(D_k: Mm, h_0: Mm, D_0: Mm) -> float:
    return (D_k + 0.5 * h_0) / D_0


@formula("(27)", q.PRELOAD)
def preload(D_k: Mm, q_z: NewtonPerMm) -> float:
    return pi * D_k * q_z


@sizing.rule("Z.6", q.CONTACT_DIAMETER)
def contact_diameter(D: Mm, allowance: Mm) -> float:
    return D + allowance


@sizing.rule("Z.6", q.RING_INNER_DIAMETER)
def inner_diameter(D_k: Mm, h_0: Mm) -> float:
    return D_k - 1.5 * h_0


@sizing.rule("Z.6", q.RING_THICKNESS)
def thickness(D_n: Mm, D_0: Mm) -> float:
    return ceil(10 * (D_n - D_0) / 2) / 10


def derive(
    sheet: Sheet, case: SealCase, part: TriangularRing, t: Temperatures, plan: Plan
) -> tuple[Closure, dict[str, Loads]]:
    ring.refuse_non_ferrous(case)
    gamma = sheet.constant(CONE_ANGLE, 45.0, RD.at("2.2.4"))
    D_k, h_0 = _contact_diameter_and_height(sheet, case, part)
    refuse_inside_bore(case, "seal.contact_diameter", D_k)
    D_0 = part.inner_diameter or sizing.propose(sheet, "seal.inner_diameter", inner_diameter, D_k, h_0)
    if not 1 <= D_0 < D_k:
        message = Text("The ring's inner diameter must be positive and less than its contact diameter.")
        raise refusal("seal.inner_diameter", message)
    D_n = sheet.calc(outer_diameter, D_k, h_0)
    _compare_with_standard_ring(sheet, case, part, D_n)
    force, angle = ring_force, gamma
    if case.by_gost:
        force = gost.triangular_reaction
        angle = sheet.constant(SEAT_ANGLE, rings.TRIANGULAR_SEAT_ANGLE, gost.GOST.at("2.5.1"), Text("annex 2, table 2"))
    contact = ring.Contact(D_k, h_0, gamma)
    closure = assemble(sheet, case, plan.layout, D_k, D_n, ring.find_gap(sheet, case, contact))

    stack = thermal.heated_stack(sheet, case, closure, t)
    Q_t = _thermal_load(sheet, case, D_0, contact, closure, stack) if stack else thermal.no_load(sheet, case)

    found: dict[str, Loads] = {}
    for load in load_cases(case):
        Q_d = loads.pressure_force(sheet, case, load, LOADS, D_k)
        Q_v = sheet.calc(force, D_k, h_0, load.pressure, angle)
        Q = loads.stud_load(sheet, case, load, LOADS, Q_d, Q_v, Q_t)
        if load.is_test:
            Q_z = sheet.calc(test_preload, found[OPERATING].preload, key=load.preload_key, quantity=load.preload)
        else:
            Q_z = sheet.calc(preload, D_k, sheet.constant(LINE_LOAD, 600.0, RD.at("2.2.13")), key=load.preload_key)
            if stack:
                by_rd = sheet.calc(ring_force, D_k, h_0, load.pressure, gamma) if case.by_gost else Q_v
                thermal.check(sheet, case, Q_t, by_rd)
        found[load.key] = Loads(load.title, Q_d, Q, Q_z)
    return closure, found


def _contact_diameter_and_height(sheet: Sheet, case: SealCase, part: TriangularRing) -> tuple[float, float]:
    """Return D_к and h₀ as entered, or from the table of GOST 26303-84."""
    D, D_k = case.vessel_diameter, part.contact_diameter
    row = rings.triangular_row(D)
    if D_k and part.height:
        return D_k, part.height
    if row is None:
        message = Text(
            "Annex 2 to GOST 26303-84 has triangular rings up to 1200 mm only, and the RD has no rule "
            "to size one. Enter the ring's sizes or take another seal."
        )
        raise refusal("seal.height" if D_k else "seal.contact_diameter", message)
    if cold_yield(sheet, case) < rings.TRIANGULAR_LEAST_YIELD:
        raise refusal(MATERIAL, TOO_SOFT)
    if D_k is None:
        allowance = rings.figure(sheet, row, CONTACT_ALLOWANCE, row.contact_diameter - row.vessel_diameter)
        D_k = sizing.propose(sheet, "seal.contact_diameter", contact_diameter, D, allowance)
    return D_k, part.height or rings.figure(sheet, row, q.RING_HEIGHT, row.height, "seal.height")


def _compare_with_standard_ring(sheet: Sheet, case: SealCase, part: TriangularRing, D_n: float) -> None:
    """Check the entered sizes. The RD has no formula for them, so where the table ends nothing can be compared."""
    row = rings.triangular_row(case.vessel_diameter)
    if row is None:
        sheet.reserve("outside_scope", Joined(" ", TOO_LARGE, UNCOMPARED), "vessel_diameter")
    elif not has_figure(part.material, "yield_strength"):
        sheet.not_checked(Text("The ring's sizes against clause 1.5: its steel has no yield strength."))
    elif part.height or part.inner_diameter:
        if cold_yield(sheet, case) < rings.TRIANGULAR_LEAST_YIELD:
            sheet.reserve("outside_scope", Joined(" ", TOO_SOFT, UNCOMPARED), MATERIAL)
            return
        # By rule Z.6 the standard ring is as thick as it is high.
        sized = rings.figure(sheet, row, q.SIZED_HEIGHT, row.height)
        if part.height:
            ring.check_size(sheet, "height", q.RING_HEIGHT.name, sized, part.height)
            if part.height > 2 * sized:
                message = Text("The ring is over twice as high as the standard one, and must be confirmed.")
                sheet.reserve("implausible_value", message, "seal.height")
        if part.inner_diameter:
            b = sheet.calc(thickness, D_n, part.inner_diameter)
            ring.check_size(sheet, "inner_diameter", q.RING_THICKNESS.name, sized, b)
            if b > GREATEST_THICKNESS_RATIO * (part.height or sized):
                message = Text("The ring is over twice as thick as it is high, and may be too stiff to seal itself.")
                sheet.reserve("implausible_value", Joined(" ", message, UNCOMPARED), "seal.inner_diameter")


def _thermal_load(
    sheet: Sheet, case: SealCase, D_0: float, contact: ring.Contact, closure: Closure, stack: thermal.Stack
) -> float:
    D_k, h_0, _ = contact
    H_k = sheet.calc(cover_height, closure.cover_thickness, h_0, closure.gap)
    travel = ring_travel(sheet, TRAVEL, closure, stack, contact, H_k, printed_diameter=D_0)
    E, of_studs, of_washers = thermal.elasticity(sheet, case, closure, stack)
    of_ring = sheet.calc(compliance, sheet.calc(diameter_ratio, D_k, h_0, D_0), E, h_0)
    of_flange, of_cover = case.flange.compliance, case.cover.compliance
    total = sheet.calc(ring.total_compliance, of_ring, of_flange, of_cover, of_studs, of_washers)
    return thermal.load(sheet, travel, total)
