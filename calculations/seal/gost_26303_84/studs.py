"""Section 3: the shank and the thread of the studs."""

from typing import NamedTuple

from calculations.common import sizing
from calculations.common.properties import look_up
from calculations.common.stud_circle import check_circle
from calculations.common.threads import COARSE, check_blank_range, is_too_coarse
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.seal.gost_26303_84 import formulas as f
from calculations.seal.gost_26303_84 import quantities as q
from calculations.seal.gost_26303_84.case import Studs
from calculations.seal.gost_26303_84.selection import Layout, thread_is_covered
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
    bore: float
    circle: float


class Factors(NamedTuple):
    """What (10) takes beside the load and the sizes."""

    K_1: float
    K_2: float
    allowable: float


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
    t = studs.pitch or sizing.choose(sheet, "studs.pitch", q.PITCH, layout.thread.pitch, "Z.12", COARSE)
    z = studs.count or sizing.choose(
        sheet, "studs.count", q.COUNT, layout.number, "Z.9", Text("the least multiple of four that passes")
    )
    if is_too_coarse(d, t):
        raise refusal("studs.pitch", Text("The pitch is too coarse for this thread."))
    d_2, d_3 = sheet.calc(f.pitch_diameter, d, t), sheet.calc(f.root_diameter, d, t)
    greatest = sheet.calc(f.greatest_shank, d_2, d_3)
    d_1 = studs.shank_diameter or sizing.propose(
        sheet, "studs.shank_diameter", sizing.down_to_tenth, greatest, quantity=q.SHANK
    )
    if studs.bore >= min(d_1, d_3):
        raise refusal("studs.bore", Text("The bore must be narrower than the shank and the root of the thread."))
    check_blank_range(sheet, studs.material, d, "studs.diameter")
    return StudSizes(z, d, t, d_1, greatest, studs.bore, check_circle(sheet, seal_outer_diameter, d, z, "studs"))


def check_shank(
    sheet: Sheet, studs: Studs, sizes: StudSizes, load: float, temperature: float, *, flat_gasket: bool
) -> Factors:
    sheet.section(Text("Strength of the studs"))
    twisted = flat_gasket and studs.by_torque
    reason = (
        Text("a flat gasket tightened by torque")
        if twisted
        else Text("torsion counts only for a flat gasket tightened by torque")
    )
    K_1 = sheet.constant(q.TORSION_FACTOR, 1.1 if twisted else 1.0, f.GOST.at("3.1.2"), reason)
    factor, reason = UNEVENNESS[studs.tightening]
    K_2 = sheet.constant(q.UNEVENNESS_FACTOR, factor, f.GOST.at("3.1.3"), reason)
    strength = look_up(sheet, studs.material, "yield_strength", temperature, q.STUD_YIELD, FIELD)
    n_t = sheet.constant(q.SAFETY_FACTOR, 1.5, f.GOST.at("3.1.4"))
    allowable = sheet.calc(f.allowable_stress, strength, n_t, key="studs.allowable_stress")
    least = sheet.calc(f.least_shank, K_1, K_2, load, sizes.number, allowable, studs.bore)
    sheet.check(f.SHANK_IS_STRONG, "studs.shank", least, sizes.shank, place="studs")
    sheet.check(f.SHANK_FITS_THREAD, "studs.shank_fits_thread", sizes.shank, sizes.greatest_shank, place="studs")
    return Factors(K_1, K_2, allowable)


def check_engagement(
    sheet: Sheet,
    studs: Studs,
    sizes: StudSizes,
    temperature: float,
    flange_material: str | Material,
    flange_temperature: float,
) -> float:
    """Check the length of thread in the flange, entered or proposed, and return it."""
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
        confirm = Text("The strength of the thread must be confirmed by a separate calculation.")
        sheet.reserve("thread_engagement", Joined(" ", gap, confirm), "studs.engagement_length")
    if not gaps:
        sheet.check(f.THREAD_IS_ENGAGED, "studs.engagement", least, length, place="studs.thread")
        return length
    sheet.not_checked(Text("The length of thread engagement, which clauses 3.2.1 and 3.2.2 do not cover."))
    if length < least:
        # Outside 3.2 no length can be passed, but one too short even for a covered thread can be failed.
        remark = Text("Shorter than even a thread within clause 3.2 would need.")
        sheet.check(f.THREAD_IS_ENGAGED, "studs.engagement_floor", least, length, place="studs.thread", remark=remark)
    return length
