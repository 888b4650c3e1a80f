"""Section 2.1: the double-cone ring."""

from typing import NamedTuple

from calculations.engine.maths import tg
from calculations.engine.quantity import Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.methods import sizing
from calculations.methods.gost_26303_84 import formulas as gost
from calculations.methods.gost_26303_84 import rings
from calculations.methods.properties import look_up
from calculations.methods.rd_26_01_168_88 import double_cone_formulas as d
from calculations.methods.rd_26_01_168_88 import formulas as f
from calculations.methods.rd_26_01_168_88 import loads, readings, ring, thermal
from calculations.methods.rd_26_01_168_88 import quantities as q
from calculations.methods.rd_26_01_168_88.case import LINERS, DoubleConeRing, SealCase
from calculations.methods.rd_26_01_168_88.closure import (
    MATERIAL,
    Closure,
    Plan,
    advise,
    assemble,
    cold_yield,
    has_figure,
    refuse_inside_bore,
    seal_material,
)
from calculations.methods.rd_26_01_168_88.formulas import RD
from calculations.methods.rd_26_01_168_88.loads import OPERATING, LoadCase, Loads, load_cases
from calculations.methods.rd_26_01_168_88.temperatures import Temperatures

# From this yield strength clause 1.5 takes the standard ring.
STANDARD_RING_YIELD = 350
LINER_STRESS = {"aluminium": 70.0, "copper": 100.0}
# Table 1: c for diameters up to and including each.
CONE_ALLOWANCES = ((300, 2.0), (600, 3.0), (1200, 4.0), (1800, 5.0), (2400, 6.0), (2800, 7.0), (3200, 8.0))
# D′ exceeds D by 1 % at most, so a greater difference from (4) of GOST 26303-84 means another ring.
GOST_DIAMETER_TOLERANCE = 1.02


class Section(NamedTuple):
    """The sizes of the ring, and the crushing stress of its liner."""

    D_0: float
    b: float
    h_1: float
    h_2: float
    gamma: float
    liner_stress: float


def derive(
    sheet: Sheet, case: SealCase, part: DoubleConeRing, t: Temperatures, plan: Plan
) -> tuple[Closure, dict[str, Loads]]:
    ring.refuse_non_ferrous(case)
    section = _size_section(sheet, case, part)
    D_0, b, h_1, h_2, gamma, _ = section
    D_sr = sheet.calc(d.mean_diameter, D_0, b, h_1, h_2, gamma)
    refuse_inside_bore(case, "seal.inner_diameter", D_sr)
    D_n = sheet.calc(d.outer_diameter, D_0, b)
    contact = ring.Contact(D_sr, sheet.calc(d.mean_height, h_1, h_2), gamma)
    loaded = _contact_by_gost(sheet, case, section, D_sr) if case.by_gost else contact
    _size_stop(sheet, case, D_0, t.ring)
    closure = assemble(sheet, case, plan.layout, loaded.diameter, D_n, ring.find_gap(sheet, case, contact))

    stack = thermal.heated_stack(sheet, case, closure, t)
    Q_t = _thermal_load(sheet, case, part, section, contact, closure, stack) if stack else thermal.no_load(sheet, case)

    found: dict[str, Loads] = {}
    for load in load_cases(case):
        Q_d = loads.pressure_force(sheet, case, load, d.LOADS, loaded.diameter)
        Q_v = _reaction(sheet, load, loaded, by_gost=case.by_gost)
        Q = loads.stud_load(sheet, case, load, d.LOADS, Q_d, Q_v, Q_t)
        if load.is_test:
            Q_z = sheet.calc(d.test_preload, found[OPERATING].preload, quantity=load.preload)
        else:
            Q_z = _preload(sheet, section, D_sr)
            if stack:
                thermal.check(sheet, case, Q_t, _reaction(sheet, load, contact, by_gost=False) if case.by_gost else Q_v)
        found[load.key] = Loads(load.title, Q_d, Q, Q_z)
    return closure, found


def _size_section(sheet: Sheet, case: SealCase, part: DoubleConeRing) -> Section:
    """Return the entered sizes, and the rest by clause 1.5 and (14) to (17)."""
    D = case.vessel_diameter
    row = rings.double_cone_row(D)

    def from_table(quantity: Quantity, value: float, key: str = "") -> float:
        return sheet.tabulated(quantity, value, rings.source(row), "from_standard", key=key and sizing.PROPOSED + key)

    gamma = sheet.constant(q.CONE_ANGLE, 30.0, RD.at("2.1.4"))
    liner_stress = sheet.constant(q.SEALING_STRESS, LINER_STRESS[part.liner], RD.at("2.1.19"), LINERS[part.liner])
    h_1 = part.height or from_table(q.DOUBLE_CONE_HEIGHT, row.height, "seal.height")
    h_2 = part.cylinder_height or from_table(q.DOUBLE_CONE_CYLINDER, row.cylinder_height, "seal.cylinder_height")
    ring.refuse_without_cones(h_1, h_2)
    c = next(c for limit, c in CONE_ALLOWANCES if limit >= D)
    allowance = sheet.tabulated(d.CONE_ALLOWANCE, c, Text("RD 26-01-168-88, table 1"), "from_standard")
    D_prime = sheet.calc(d.cone_diameter, D, allowance)

    def calculated_thickness() -> float | None:
        """Return (14), or None for a ring of the standard heights in a steel that clause 1.5 excuses."""
        strength = cold_yield(sheet, case)
        if strength >= STANDARD_RING_YIELD and (h_1, h_2) == (row.height, row.cylinder_height):
            return None
        D_sr = sheet.calc(d.least_mean_diameter, D_prime, h_1, h_2, gamma)
        formula = d.printed_thickness if sheet.as_printed(readings.DOUBLE_CONE_THICKNESS) else d.thickness
        return sheet.calc(formula, D_sr, h_1, h_2, liner_stress, strength, key="seal.least_thickness")

    b = part.thickness
    if b is None:
        least = [from_table(d.TABLE_THICKNESS, row.thickness)]
        if calculated := calculated_thickness():
            least.append(calculated)
        if part.inner_diameter:
            least.append(sheet.calc(d.reaching_thickness, D_prime, h_1, h_2, gamma, part.inner_diameter))
        b = sizing.propose(sheet, "seal.thickness", d.adopted_thickness, least)
    elif not has_figure(part.material, "yield_strength"):
        sheet.not_checked(Text("The ring's sizes against clause 1.5: its steel has no yield strength."))
    elif calculated := calculated_thickness():
        advise(sheet, d.THICK_ENOUGH, "seal.thickness", calculated, b)
    else:
        advise(sheet, d.AS_THICK_AS_STANDARD, "seal.thickness", from_table(d.TABLE_THICKNESS, row.thickness), b)

    D_0 = _inner_diameter(sheet, part, sheet.calc(d.inner_diameter, D_prime, h_1, h_2, gamma, b))
    ring.refuse_thinner_than_cones(b, (h_1 - h_2) / 2 * tg(gamma))
    return Section(D_0, b, h_1, h_2, gamma, liner_stress)


def _inner_diameter(sheet: Sheet, part: DoubleConeRing, least: float) -> float:
    if least < 1:
        raise refusal("seal.thickness", Text("The ring is so thick that (17) leaves it no bore."))
    if part.inner_diameter is None:
        return sizing.propose(sheet, "seal.inner_diameter", sizing.up_to_tenth, least, quantity=q.RING_INNER_DIAMETER)
    # Half a millimetre is the rounding of a drawing.
    if least - 0.5 > part.inner_diameter:
        message = Text(
            "The cones begin too near the bore: by (16) and (17) the ring's inner diameter is at least {least} mm.",
            least=round(least, 1),
        )
        sheet.warn("seal.inner_diameter", message)
    return part.inner_diameter


def _contact_by_gost(sheet: Sheet, case: SealCase, section: Section, D_sr: float) -> ring.Contact:
    """Return the contact that GOST 26303-84 takes, whose diameter follows from the vessel's."""
    D_R = sheet.calc(gost.double_cone_diameter, case.vessel_diameter, section.h_1, section.h_2, section.gamma)
    h_R = sheet.calc(gost.mean_height, section.h_1, section.h_2)
    if D_sr > GOST_DIAMETER_TOLERANCE * D_R:
        message = Text(
            "Formula (4) of GOST 26303-84 puts the seal at {assumed} mm, but this ring bears at {actual} mm, "
            "so the loads would be understated. Take them by RD 26-01-168-88.",
            assumed=round(D_R, 1),
            actual=round(D_sr, 1),
        )
        raise refusal("method", message)
    return ring.Contact(D_R, h_R, section.gamma)


def _size_stop(sheet: Sheet, case: SealCase, D_0: float, t: float) -> None:
    steel = seal_material(case)
    if has_figure(steel, "yield_strength", t) and has_figure(steel, "elastic_modulus", t):
        strength = look_up(sheet, steel, "yield_strength", t, d.HOT_YIELD, MATERIAL)
        modulus = look_up(sheet, steel, "elastic_modulus", t, q.SEAL_MODULUS, MATERIAL)
        clearance = sheet.calc(d.stop_clearance, D_0, strength, modulus, key="stop.clearance")
        sheet.calc(d.stop_diameter, D_0, clearance, key="stop.diameter")


def _thermal_load(
    sheet: Sheet,
    case: SealCase,
    part: DoubleConeRing,
    section: Section,
    contact: ring.Contact,
    closure: Closure,
    stack: thermal.Stack,
) -> float:
    depth = part.contact_depth
    if depth is None:
        depth = sheet.calc(d.contact_depth, contact.height, closure.gap)
        sheet.note(Text("OST 26-01-86-88 is not at hand, so in (9) the ring sits midway between cover and flange."))
    H_k = sheet.calc(d.cover_height, closure.cover_thickness, depth)
    travel = ring.travel(sheet, d.TRAVEL, closure, stack, contact, H_k)
    E, of_studs, of_washers = thermal.elasticity(sheet, case, closure, stack)
    sheet.use(readings.RING_COMPLIANCE)
    of_ring = sheet.calc(d.compliance, section.D_0, section.b, contact.height, E)
    of_flange, of_cover = case.flange.compliance, case.cover.compliance
    compliance = sheet.calc(ring.total_compliance, of_ring, of_flange, of_cover, of_studs, of_washers)
    return thermal.load(sheet, travel, compliance)


def _reaction(sheet: Sheet, load: LoadCase, contact: ring.Contact, *, by_gost: bool) -> float:
    K_2 = sheet.calc(gost.ring_pressure if by_gost else d.ring_pressure, load.pressure)
    formula = gost.double_cone_reaction if by_gost else d.ring_force
    return sheet.calc(formula, K_2, contact.diameter, contact.height, contact.gamma)


def _preload(sheet: Sheet, section: Section, D_sr: float) -> float:
    l_r = sheet.calc(f.face_width, section.h_1, section.h_2, section.gamma)
    rho = sheet.constant(q.FRICTION_ANGLE, 15.0, RD.at("2.1.26"))
    return sheet.calc(d.preload, section.liner_stress, D_sr, l_r, section.gamma, rho)
