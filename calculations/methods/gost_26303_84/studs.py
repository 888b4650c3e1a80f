"""Section 3: the shank and the thread of the studs."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.methods import sizing
from calculations.methods.gost_26303_84 import formulas as f
from calculations.methods.gost_26303_84 import quantities as q
from calculations.methods.gost_26303_84 import readings
from calculations.methods.gost_26303_84.case import Studs
from calculations.methods.gost_26303_84.selection import WIDEST_CIRCLE, Demand, Layout, crowding, thread_is_covered
from calculations.methods.properties import ROOM_TEMPERATURE, look_up
from calculations.methods.threads import check_pitch, warn_outside_blank_range
from materials.inline import Material

UNEVENNESS = {
    "uncontrolled": (1.5, Text("tightening without control")),
    "controlled": (1.3, Text("tightening by a proven procedure, with the force controlled")),
    "uniform": (1.1, Text("even tightening, with every stud measured")),
}
GREATEST_STRENGTH_RATIO = 2.0
FIELD = "studs.material"


class StudSizes(NamedTuple):
    number: float
    diameter: float
    pitch: float
    shank: float
    greatest_shank: float


def size(sheet: Sheet, studs: Studs, layout: Layout, seal_outer_diameter: float) -> StudSizes:
    """The given sizes, completed from the layout that the search chose."""
    d = studs.diameter or sizing.choose(
        sheet,
        "studs.diameter",
        q.DIAMETER,
        layout.thread.diameter,
        "Z.9",
        Text("the smallest thread that passes and fits"),
    )
    t = studs.pitch or sizing.choose(
        sheet, "studs.pitch", q.PITCH, layout.thread.pitch, "Z.9", Text("coarse up to M68, then 6 mm")
    )
    z = studs.count or sizing.choose(
        sheet, "studs.count", q.COUNT, layout.number, "Z.9", Text("the least multiple of four that passes")
    )
    check_pitch("studs.pitch", d, t)
    d_2, d_3 = sheet.calc(f.pitch_diameter, d, t), sheet.calc(f.root_diameter, d, t)
    greatest = sheet.calc(f.greatest_shank, d_2, d_3)
    d_1 = studs.shank_diameter or sizing.propose(
        sheet, "studs.shank_diameter", sizing.down_to_tenth, greatest, quantity=q.SHANK
    )
    if studs.bore >= min(d_1, d_3):
        raise refusal("studs.bore", Text("The bore must be narrower than the shank and the root of the thread."))
    warn_outside_blank_range(sheet, studs.material, d, "studs.diameter")

    circle = sheet.calc(sizing.stud_circle, seal_outer_diameter, d, z, key="studs.circle")
    if crowding(seal_outer_diameter, d, z) > (WIDEST_CIRCLE if studs.count and studs.diameter else 1):
        message = Text(
            "The studs do not fit next to the seal: they need a circle of {circle} mm.", circle=round(circle)
        )
        sheet.warn("studs.count", message)
    return StudSizes(z, d, t, d_1, greatest)


def check_shank(
    sheet: Sheet,
    studs: Studs,
    sizes: StudSizes,
    load: float,
    temperature: float,
    *,
    flat_gasket: bool,
    seal_outer_diameter: float,
) -> Demand:
    sheet.section(Text("Strength of the studs"))
    twisted = flat_gasket and studs.by_torque
    reason = Text("a flat gasket tightened by torque") if twisted else Text("no flat gasket tightened by torque")
    K_1 = sheet.constant(q.TORSION_FACTOR, 1.1 if twisted else 1.0, f.GOST.at("3.1.2"), reason)
    factor, reason = UNEVENNESS[studs.tightening]
    K_2 = sheet.constant(q.UNEVENNESS_FACTOR, factor, f.GOST.at("3.1.3"), reason)
    strength = look_up(sheet, studs.material, "yield_strength", temperature, q.STUD_YIELD, FIELD)
    n_t = sheet.constant(q.SAFETY_FACTOR, 1.5, f.GOST.at("3.1.4"))
    allowable = sheet.calc(f.allowable_stress, strength, n_t, key="studs.allowable_stress")
    least = sheet.calc(f.least_shank, K_1, K_2, load, sizes.number, allowable, studs.bore)
    sheet.check(f.SHANK_IS_STRONG, "studs.shank", least, sizes.shank, place="studs")
    sheet.check(f.SHANK_FITS_THREAD, "studs.shank_fits_thread", sizes.shank, sizes.greatest_shank, place="studs")
    return Demand(K_1, K_2, load, allowable, seal_outer_diameter)


def check_engagement(
    sheet: Sheet,
    studs: Studs,
    sizes: StudSizes,
    temperature: float,
    flange_material: str | Material,
    flange_temperature: float,
) -> None:
    sheet.section(Text("Thread engagement"))
    fineness = sheet.calc(f.thread_fineness, sizes.diameter, sizes.pitch)
    stud = look_up(sheet, studs.material, "tensile_strength", temperature, q.STUD_TENSILE, FIELD)
    socket = look_up(
        sheet, flange_material, "tensile_strength", flange_temperature, q.FLANGE_TENSILE, "flange.material"
    )
    ratio = sheet.calc(f.strength_ratio, stud, socket)
    gaps = []
    if not thread_is_covered(sizes.diameter, sizes.pitch):
        gaps.append(
            Text(
                "The length of thread engagement is not covered by clause 3.2.1 of GOST 26303-84: the pitch is "
                "{pitch} mm and d/t = {fineness}, but it takes d/t ≤ 20 for pitches from 3 mm, and d/t ≤ 33 for 6 mm.",
                pitch=float(sizes.pitch),
                fineness=round(fineness, 2),
            )
        )
    if ratio > GREATEST_STRENGTH_RATIO:
        gaps.append(
            Text(
                "The length of thread engagement is not covered by clause 3.2.2 of GOST 26303-84: the studs are "
                "{ratio} times as strong as the flange, and its limit is 2.",
                ratio=round(ratio, 3),
            )
        )
        ratio = sheet.constant(
            q.STRENGTH_RATIO, GREATEST_STRENGTH_RATIO, f.GOST.at("3.2.2"), Text("the greatest that (13) covers")
        )
    quantity = q.ENGAGEMENT_FLOOR if gaps else None
    if ratio <= 1.5:
        least = sheet.calc(f.engagement_in_strong_socket, sizes.diameter, quantity=quantity)
    else:
        least = sheet.calc(f.engagement_in_weak_socket, sizes.diameter, ratio, quantity=quantity)
    length = studs.engagement_length or sizing.propose(
        sheet, "studs.engagement_length", sizing.up_to_whole, least, quantity=q.ENGAGEMENT
    )
    for gap in gaps:
        sheet.warn("studs.engagement_length", gap)
        sheet.not_checked(gap)
    if not gaps:
        sheet.check(f.THREAD_IS_ENGAGED, "studs.engagement", least, length, place="studs.thread")
    elif length < least:
        # Outside 3.2 no length can be passed, but one too short even for a covered thread can be failed.
        remark = Text("Shorter than even a thread within clause 3.2 would need.")
        sheet.check(f.THREAD_IS_ENGAGED, "studs.engagement_floor", least, length, place="studs.thread", remark=remark)


def advise_on_tests(
    sheet: Sheet, studs: Studs, sizes: StudSizes, demand: Demand, loads: Mapping[str, tuple[Text, float]]
) -> None:
    """`loads` holds the name and the stud load of each test, by its key."""
    sheet.section(Text("Studs in the tests: advice"))
    sheet.use(readings.STUD_TEST_STRESS)
    strength = look_up(sheet, studs.material, "yield_strength", ROOM_TEMPERATURE, q.COLD_STUD_YIELD, FIELD)
    factor = sheet.constant(q.SAFETY_FACTOR, 1.1, sizing.RULES.at("Z.11"), Text("usual for a hydraulic test"))
    limit = sheet.calc(f.allowable_stress, strength, factor, quantity=q.ADVISED_STRESS)
    remark = Text("Advice only: the standard sets no limit for a test.")
    for key, (name, load) in loads.items():
        stress = sheet.calc(f.shank_stress, demand.K_1, demand.K_2, load, sizes.number, sizes.shank, studs.bore)
        sheet.check(
            f.TEST_STRESS_IS_MODERATE,
            f"{key}.stud_stress",
            stress,
            limit,
            place="studs",
            part=name,
            required=False,
            remark=remark,
        )
        if stress > limit:
            message = Text("{test}: the stud stress exceeds the advised limit, the yield strength over 1.1.", test=name)
            sheet.warn(f"{key}_pressure", message)
