"""Section 2.3: the octagonal ring."""

from typing import NamedTuple

from calculations.common import sizing
from calculations.common.fitness import RING_SIZE
from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.maths import tg
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.seal.rd_26_01_168_88 import loads, readings, ring, thermal
from calculations.seal.rd_26_01_168_88 import octagonal_formulas as o
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import OctagonalRing, SealCase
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
)
from calculations.seal.rd_26_01_168_88.formulas import RD
from calculations.seal.rd_26_01_168_88.loads import LoadCase, Loads, load_cases
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from calculations.seal.rd_26_01_168_88.travel import ring_travel

# From this yield strength clause 1.5 takes the ring from OST 26-01-86-88.
STANDARD_RING_YIELD = 230
CYLINDER_DIAMETERS = (400, 1200)


class Section(NamedTuple):
    """The sizes of the ring, its angles, and its yield strength at 20 °C."""

    D_sr: float
    b: float
    h_0: float
    h_1: float
    gamma: float
    rho: float
    strength: float


def derive(
    sheet: Sheet, case: SealCase, part: OctagonalRing, t: Temperatures, plan: Plan
) -> tuple[Closure, dict[str, Loads]]:
    ring.refuse_non_ferrous(case)
    section = _size_section(sheet, case, part, plan.growth)
    D_sr, b, h_0, h_1, gamma, rho, strength = section
    D_n = sheet.calc(o.outer_diameter, D_sr, b)
    contact = ring.Contact(D_sr, sheet.calc(o.mean_height, h_0, h_1), gamma)
    l_r = sheet.calc(o.face_width, h_0, h_1, gamma)
    if strength < STANDARD_RING_YIELD or _is_proposed(part) or part.groove_offset is not None:
        _size_groove(sheet, case, part, section)
    closure = assemble(sheet, case, plan.layout, D_sr, D_n, ring.find_gap(sheet, case, contact))

    stack = thermal.heated_stack(sheet, case, closure, t)
    Q_t = _thermal_load(sheet, case, section, contact, closure, stack) if stack else thermal.no_load(sheet, case)

    found = {}
    for load in load_cases(case):
        Q_d = loads.pressure_force(sheet, case, load, o.LOADS, D_sr)
        stress = sheet.calc(o.test_sealing_stress if load.is_test else o.sealing_stress, strength)
        R_v = sheet.calc(o.reaction, D_sr, stress, l_r, gamma, rho)
        Q = loads.stud_load(sheet, case, load, o.LOADS, Q_d, R_v, Q_t)
        found[load.key] = Loads(load.title, Q_d, Q, _preload(sheet, case, load, section, Q, Q_t))
        if stack and not load.is_test:
            thermal.check(sheet, case, Q_t, R_v, o.THERMAL_LOAD_IS_MODERATE, o.thermal_limit)
    return closure, found


def _is_proposed(part: OctagonalRing) -> bool:
    return not (part.mean_diameter and part.thickness and part.height)


def _size_section(sheet: Sheet, case: SealCase, part: OctagonalRing, growth: int) -> Section:
    """Return the entered sizes, and the rest by (37) to (41)."""
    gamma = sheet.constant(q.CONE_ANGLE, 23.0, RD.at("2.3.4"))
    rho = sheet.constant(q.FRICTION_ANGLE, 11 + 20 / 60, RD.at("2.3.4"), Text("11°20′"))
    strength = cold_yield(sheet, case)
    h_1 = part.cylinder_height or _propose_cylinder_height(sheet, case.vessel_diameter)
    is_soft = strength < STANDARD_RING_YIELD
    if _is_proposed(part) and not is_soft:
        message = Text(
            "From a yield strength of 230 MPa, clause 1.5 takes the ring from OST 26-01-86-88. That document was not "
            "used: the ring is sized by (37) to (45), and must be compared with it."
        )
        sheet.reserve("outside_scope", message, MATERIAL)
    D_sr = _mean_diameter(sheet, case, part, strength)

    least = sheet.calc(o.least_height, h_1, sheet.calc(o.least_face_width, D_sr, case.pressure, strength), gamma)
    if h_0 := part.height:
        sized = sheet.calc(sizing.up_to_whole, least, quantity=q.SIZED_HEIGHT)
        ring.check_size(sheet, "height", q.RING_HEIGHT.name, sized, h_0)
    else:
        addition = sheet.constant(q.GROWTH, growth, sizing.RULES.at("Z.7"))
        h_0 = sizing.propose(sheet, "seal.height", o.adopted_height, least, addition)
    ring.refuse_without_cones(h_0, h_1)

    least = sheet.calc(o.least_thickness, D_sr, case.pressure, strength)
    if b := part.thickness:
        if is_soft:
            advise(sheet, o.THICK_ENOUGH, "seal.thickness", least, b)
        sized = sheet.calc(o.adopted_thickness, least, h_0, h_1, gamma, quantity=q.SIZED_THICKNESS)
        ring.check_size(sheet, "thickness", q.RING_THICKNESS.name, sized, b)
    else:
        b = sizing.propose(sheet, "seal.thickness", o.adopted_thickness, least, h_0, h_1, gamma)
    ring.refuse_thinner_than_cones(b, (h_0 - h_1) * tg(gamma))
    if b >= D_sr:
        raise refusal("seal.thickness", Text("The ring is so thick that it has no bore."))
    if part.mean_diameter or part.thickness:
        overhang = Text("The ring overhangs the bore of the vessel, so its groove has no inner wall.")
        D_0 = sheet.calc(o.inner_diameter, D_sr, b)
        sheet.rule(
            RING_SIZE, "seat", case.vessel_diameter, D_0, overhang, place="seal", part=q.RING_INNER_DIAMETER.name
        )
    return Section(D_sr, b, h_0, h_1, gamma, rho, strength)


def _mean_diameter(sheet: Sheet, case: SealCase, part: OctagonalRing, strength: float) -> float:
    D_sr, field = part.mean_diameter, "seal.mean_diameter"
    if D_sr is None:
        least_diameters = [_least_mean_diameter(sheet, case, strength), _room_for_ligament(sheet, case, strength)]
        return sizing.propose(sheet, field, o.adopted_diameter, least_diameters)
    if strength < STANDARD_RING_YIELD:
        least = _least_mean_diameter(sheet, case, strength)
        advise(sheet, o.WIDE_ENOUGH, field, least, D_sr)
        if D_sr < least:
            message = Text("The mean diameter of the ring is less than the {least} mm of (37).", least=round(least, 1))
            sheet.reserve(RING_SIZE.key, Joined(" ", message, OWN_CALCULATION), field)
    refuse_inside_bore(case, field, D_sr)
    return D_sr


def _propose_cylinder_height(sheet: Sheet, D: float) -> float:
    """Return h₁ by clause 2.3.19, or the nearest of that clause's values for a diameter that it does not cover."""
    field = "seal.cylinder_height"
    h_1 = 6.0 if D < 400 else 8.0 if D <= 1000 else 10.0 if D <= 1200 else 12.0
    if CYLINDER_DIAMETERS[0] <= D <= CYLINDER_DIAMETERS[1]:
        return sheet.constant(q.OCTAGONAL_CYLINDER, h_1, RD.at("2.3.19"), key=sizing.PROPOSED + field)
    sheet.note(Text("Clause 2.3.19 gives h₁ for diameters from 400 to 1200 mm only. Its nearest value is taken."))
    return sizing.choose(sheet, field, q.OCTAGONAL_CYLINDER, h_1, "Z.7", Text("the nearest value of clause 2.3.19"))


def _least_mean_diameter(sheet: Sheet, case: SealCase, strength: float) -> float:
    if strength <= 1.16 * case.pressure:
        message = Text("The ring's steel is too soft for this pressure: the denominator of (37) is not positive.")
        raise refusal(MATERIAL, message)
    return sheet.calc(o.least_mean_diameter, case.vessel_diameter, case.pressure, strength)


def _room_for_ligament(sheet: Sheet, case: SealCase, strength: float) -> float:
    """Return the mean diameter that leaves the ligament of (38). In a soft flange it exceeds that of (37)."""
    P, flange = case.pressure, _flange_yield(sheet, case)
    if 1.03 * P / flange + 0.13 * P / strength >= 1:
        raise refusal("flange.material", Text("The flange's steel is too soft to leave the ligament of (38)."))
    return sheet.calc(o.diameter_with_ligament, case.vessel_diameter, P, flange, strength)


def _flange_yield(sheet: Sheet, case: SealCase) -> float:
    steel = case.flange.material
    return look_up(sheet, steel, "yield_strength", ROOM_TEMPERATURE, q.COLD_FLANGE_YIELD, "flange.material")


def _size_groove(sheet: Sheet, case: SealCase, part: OctagonalRing, section: Section) -> None:
    D, D_sr, b, gamma = case.vessel_diameter, section.D_sr, section.b, section.gamma
    sheet.section(Text("The groove"))
    sheet.use(readings.GROOVE_DEPTH)
    h_2 = sheet.calc(o.groove_cone_depth, section.h_0, section.h_1, D, key="groove.cone_depth")
    sheet.calc(o.groove_depth, h_2, sheet.calc(o.groove_relief, D), key="groove.depth")
    offset = part.groove_offset
    if offset is None:
        offset = sheet.calc(o.groove_offset, D)
    inner = sheet.calc(o.groove_inner_diameter, D_sr, b, h_2, offset, gamma, key="groove.inner_diameter")
    outer = sheet.calc(o.groove_outer_diameter, D_sr, b, h_2, offset, gamma, key="groove.outer_diameter")
    if offset >= h_2 or inner >= outer:
        raise refusal("seal.groove_offset", Text("With this h₁′, (44) and (45) give a groove that cannot be cut."))
    if has_figure(case.flange.material, "yield_strength"):
        least = sheet.calc(o.ligament, D_sr, case.pressure, _flange_yield(sheet, case), key="groove.ligament")
        if (inner - D) / 2 < least:
            message = Text(
                "The ring leaves less than the {least} mm that (38) asks between the groove and the bore.",
                least=round(least, 1),
            )
            sheet.reserve(RING_SIZE.key, Joined(" ", message, OWN_CALCULATION), "seal.mean_diameter")


def _thermal_load(
    sheet: Sheet, case: SealCase, section: Section, contact: ring.Contact, closure: Closure, stack: thermal.Stack
) -> float:
    D_sr, b, h_0, h_1, gamma, rho, _ = section
    H_k = sheet.calc(o.cover_height, closure.cover_thickness, h_0, h_1, closure.gap)
    travel = ring_travel(sheet, o.TRAVEL, closure, stack, contact, H_k)
    E, of_studs, of_washers = thermal.elasticity(sheet, case, closure, stack)
    sheet.use(readings.RING_COMPLIANCE)
    K_4 = sheet.calc(o.shape_factor, b, h_0, h_1, gamma)
    of_ring = sheet.calc(o.compliance, D_sr, E, h_1, b, K_4, gamma, rho)
    of_flange, of_cover = case.flange.compliance, case.cover.compliance
    compliance = sheet.calc(o.total_compliance, of_ring, of_flange, of_cover, of_studs, of_washers)
    return thermal.load(sheet, travel, compliance)


def _preload(sheet: Sheet, case: SealCase, load: LoadCase, section: Section, Q: float, Q_t: float) -> float:
    """Return the tightening load for a load case whose stud load is `Q`. `Q_t` is that of operation."""
    D_sr, P, gamma, rho = section.D_sr, case.pressure, section.gamma, section.rho
    if load.key == "proof":
        return sheet.calc(o.proof_preload, D_sr, load.pressure, P, gamma, rho, key=load.preload_key)
    if load.key == "test":
        if Q_t > 0:
            sheet.use(readings.COLD_TEST_PRELOAD)
        Q_z = sheet.calc(o.test_preload, D_sr, load.pressure, P, gamma, rho, Q_t, key=load.preload_key)
    else:
        Q_z = sheet.calc(o.preload, D_sr, P, gamma, rho, Q_t, key=load.preload_key)
        if Q_z < 0:
            negative = Text("The tightening load of (48) is negative: heat alone would overload the ring.")
            cold = sheet.calc(o.cold_preload, Q_z, Q_t)
            sheet.check(
                o.PRELOAD_IS_POSITIVE, "operating.preload_is_positive", Q_t, cold, place="seal", remark=negative
            )
    remark = Text("A higher ring is needed, or another thermal regime.") if Q_z > Q else None
    sheet.check(
        o.PRELOAD_IS_WITHIN_LOAD,
        load.preload_key,
        Q_z,
        Q,
        place="seal",
        remark=remark,
        stage="test" if load.is_test else "",
    )
    return Q_z
