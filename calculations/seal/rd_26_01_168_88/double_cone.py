"""Section 2.1: the double-cone ring."""

from typing import NamedTuple

from calculations.common import sizing
from calculations.common.fitness import RING_SIZE
from calculations.common.properties import look_up
from calculations.engine.maths import tg
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.gost_26303_84 import rings
from calculations.seal.rd_26_01_168_88 import double_cone_formulas as d
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import loads, readings, ring, thermal
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import LINERS, DoubleConeRing, SealCase
from calculations.seal.rd_26_01_168_88.closure import (
    MATERIAL,
    OWN_CALCULATION,
    Closure,
    Plan,
    advise,
    assemble,
    cold_yield,
    has_figure,
    refuse_inside_bore,
    seal_material,
)
from calculations.seal.rd_26_01_168_88.formulas import RD
from calculations.seal.rd_26_01_168_88.loads import OPERATING, LoadCase, Loads, load_cases
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from calculations.seal.rd_26_01_168_88.travel import ring_travel

# From this yield strength clause 1.5 takes the standard ring.
STANDARD_RING_YIELD = 350
LINER_STRESS = {"aluminium": 70.0, "copper": 100.0}
# Table 1: c for diameters up to and including each.
CONE_ALLOWANCES = ((300, 2.0), (600, 3.0), (1200, 4.0), (1800, 5.0), (2400, 6.0), (2800, 7.0), (3200, 8.0))
# D′ exceeds D by 1 % at most, so a greater difference from (4) of GOST 26303-84 means another ring.
GOST_DIAMETER_TOLERANCE = 1.02
LEAST_SHARE_OF_CONES = 0.8


class Cones(NamedTuple):
    """The least diameter of the cones, the ring's heights, the cones' angle, and the crushing stress of their liner."""

    D_prime: float
    h_1: float
    h_2: float
    gamma: float
    liner_stress: float


class Section(NamedTuple):
    D_0: float
    b: float
    cones: Cones


def derive(
    sheet: Sheet, case: SealCase, part: DoubleConeRing, t: Temperatures, plan: Plan
) -> tuple[Closure, dict[str, Loads]]:
    ring.refuse_non_ferrous(case)
    section = _size_section(sheet, case, part)
    D_0, b, cones = section
    h_1, h_2, gamma = cones.h_1, cones.h_2, cones.gamma
    D_sr = sheet.calc(d.mean_diameter, D_0, b, h_1, h_2, gamma)
    refuse_inside_bore(case, "seal.inner_diameter", D_sr)
    D_n = sheet.calc(d.outer_diameter, D_0, b)
    contact = ring.Contact(D_sr, sheet.calc(d.mean_height, h_1, h_2), gamma)
    loaded = _contact_by_gost(sheet, case, cones, D_sr) if case.by_gost else contact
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
            Q_z = sheet.calc(d.test_preload, found[OPERATING].preload, key=load.preload_key, quantity=load.preload)
        else:
            Q_z = _preload(sheet, load, cones, D_sr)
            if stack:
                thermal.check(sheet, case, Q_t, _reaction(sheet, load, contact, by_gost=False) if case.by_gost else Q_v)
        found[load.key] = Loads(load.title, Q_d, Q, Q_z)
    return closure, found


def _size_section(sheet: Sheet, case: SealCase, part: DoubleConeRing) -> Section:
    """Return the entered sizes, and the rest by clause 1.5 and (14) to (17)."""
    D = case.vessel_diameter
    gamma = sheet.constant(q.CONE_ANGLE, 30.0, RD.at("2.1.4"))
    liner_stress = sheet.constant(q.SEALING_STRESS, LINER_STRESS[part.liner], RD.at("2.1.19"), LINERS[part.liner])
    h_1, h_2 = _heights(sheet, part, rings.double_cone_row(D))
    c = next(c for limit, c in CONE_ALLOWANCES if limit >= D)
    allowance = sheet.tabulated(d.CONE_ALLOWANCE, c, Text("RD 26-01-168-88, table 1"), "from_standard")
    cones = Cones(sheet.calc(d.cone_diameter, D, allowance), h_1, h_2, gamma, liner_stress)
    b = _thickness(sheet, case, part, cones)
    D_0 = _inner_diameter(sheet, part, sheet.calc(d.inner_diameter, cones.D_prime, h_1, h_2, gamma, b))
    ring.refuse_thinner_than_cones(b, (h_1 - h_2) / 2 * tg(gamma))
    return Section(D_0, b, cones)


def _heights(sheet: Sheet, part: DoubleConeRing, row: rings.DoubleConeRow) -> tuple[float, float]:
    """Return h₁ and h₂ as entered, or those of the standard ring."""
    if h_1 := part.height:
        ring.check_size(sheet, "height", q.RING_HEIGHT.name, rings.figure(sheet, row, q.SIZED_HEIGHT, row.height), h_1)
    else:
        h_1 = rings.figure(sheet, row, q.DOUBLE_CONE_HEIGHT, row.height, "seal.height")
    h_2 = part.cylinder_height or rings.figure(
        sheet, row, q.DOUBLE_CONE_CYLINDER, row.cylinder_height, "seal.cylinder_height"
    )
    ring.refuse_without_cones(h_1, h_2)
    standard = row.height - row.cylinder_height
    if h_1 - h_2 < LEAST_SHARE_OF_CONES * standard:
        message = Text(
            "The sealing cones are narrow: h₁ − h₂ is {actual} mm, against {standard} mm of the standard ring.",
            actual=float(h_1 - h_2),
            standard=standard,
        )
        sheet.reserve(RING_SIZE.key, Joined(" ", message, OWN_CALCULATION), "seal.cylinder_height")
    return h_1, h_2


def _thickness(sheet: Sheet, case: SealCase, part: DoubleConeRing, cones: Cones) -> float:
    """Return the entered thickness once it is checked, or propose one."""
    D_prime, h_1, h_2, gamma, liner_stress = cones
    if part.thickness and not has_figure(part.material, "yield_strength"):
        sheet.not_checked(Text("The ring's sizes against clause 1.5: its steel has no yield strength."))
        return part.thickness
    row, strength = rings.double_cone_row(case.vessel_diameter), cold_yield(sheet, case)
    standard = rings.figure(sheet, row, d.TABLE_THICKNESS, row.thickness)
    least, condition = [standard], d.AS_THICK_AS_STANDARD
    as_printed = False
    if strength < STANDARD_RING_YIELD or (h_1, h_2) != (row.height, row.cylinder_height):
        D_sr = sheet.calc(d.least_mean_diameter, D_prime, h_1, h_2, gamma)
        as_printed = sheet.as_printed(readings.DOUBLE_CONE_THICKNESS)
        formula = d.printed_thickness if as_printed else d.thickness
        least.append(sheet.calc(formula, D_sr, h_1, h_2, liner_stress, strength, key="seal.least_thickness"))
        condition = d.THICK_ENOUGH
    if part.thickness is None:
        if part.inner_diameter:
            least.append(sheet.calc(d.reaching_thickness, D_prime, h_1, h_2, gamma, part.inner_diameter))
        return sizing.propose(sheet, "seal.thickness", d.adopted_thickness, least)

    advise(sheet, condition, "seal.thickness", least[-1], part.thickness)
    if as_printed:
        if part.thickness < least[-1]:
            message = Text("The ring is thinner than the {least} mm of (14) as printed.", least=round(least[-1], 1))
            sheet.reserve(RING_SIZE.key, message, "seal.thickness")
        # The rule never rests on the printed constants: the standard's own rings would break it.
        least = [standard, sheet.calc(d.thickness, D_sr, h_1, h_2, liner_stress, strength)]
    sized = sheet.calc(d.adopted_thickness, least, quantity=q.SIZED_THICKNESS)
    ring.check_size(sheet, "thickness", q.RING_THICKNESS.name, sized, part.thickness)
    return part.thickness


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
        sheet.reserve(RING_SIZE.key, message, "seal.inner_diameter")
    return part.inner_diameter


def _contact_by_gost(sheet: Sheet, case: SealCase, cones: Cones, D_sr: float) -> ring.Contact:
    """Return the contact that GOST 26303-84 takes, whose diameter follows from the vessel's."""
    D_R = sheet.calc(gost.double_cone_diameter, case.vessel_diameter, cones.h_1, cones.h_2, cones.gamma)
    h_R = sheet.calc(gost.mean_height, cones.h_1, cones.h_2)
    if D_sr > GOST_DIAMETER_TOLERANCE * D_R:
        message = Text(
            "Formula (4) of GOST 26303-84 puts the seal at {assumed} mm, but this ring bears at {actual} mm, "
            "so the loads would be understated. Take them by RD 26-01-168-88.",
            assumed=round(D_R, 1),
            actual=round(D_sr, 1),
        )
        raise refusal("method", message)
    return ring.Contact(D_R, h_R, cones.gamma)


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
        sheet.note(
            Text("In (9) the ring is taken to sit midway between cover and flange; OST 26-01-86-88 was not used.")
        )
    elif depth > contact.height - closure.gap:
        message = Text("With its contact line so deep in the cover, the ring does not reach into the flange.")
        sheet.reserve("implausible_value", message, "seal.contact_depth")
    H_k = sheet.calc(d.cover_height, closure.cover_thickness, depth)
    travel = ring_travel(sheet, d.TRAVEL, closure, stack, contact, H_k)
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


def _preload(sheet: Sheet, load: LoadCase, cones: Cones, D_sr: float) -> float:
    l_r = sheet.calc(f.face_width, cones.h_1, cones.h_2, cones.gamma)
    rho = sheet.constant(q.FRICTION_ANGLE, 15.0, RD.at("2.1.26"))
    return sheet.calc(d.preload, cones.liner_stress, D_sr, l_r, cones.gamma, rho, key=load.preload_key)
