"""The studs in the hydraulic and the shop proof test, for which GOST 26303-84 sets no limit."""

import math
from collections.abc import Mapping

from calculations.common import sizing
from calculations.common.fitness import FITNESS, STUD_TEST_STRESS
from calculations.common.properties import ROOM_TEMPERATURE, inline, look_up
from calculations.engine.display import display_unit
from calculations.engine.maths import pi
from calculations.engine.quantity import NEWTON
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Newton, Ratio
from calculations.seal.gost_26303_84 import formulas as gost
from calculations.seal.gost_26303_84 import quantities as q
from calculations.seal.gost_26303_84 import readings
from calculations.seal.gost_26303_84.selection import Demand
from calculations.seal.gost_26303_84.studs import FIELD, Factors, StudSizes
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import Closure, has_figure
from calculations.seal.rd_26_01_168_88.loads import OPERATING, Loads

# A test is usually at 1.25 times the design pressure, and a shop proof test at 1.5.
GREATEST_TEST_RATIO = 2
# These are tightened for the pressure that they will hold, and so more for a test than for operation.
TIGHTENED_FOR_THE_TEST = ("octagonal", "flat")


@FITNESS.formula(STUD_TEST_STRESS.condition.clause, q.MEAN_STRESS)
def mean_stress(F_s: Newton, z: Ratio, d_1: Mm, d_0: Mm) -> float:
    return 4 * F_s / (pi * z * (d_1**2 - d_0**2))


def check_tests(sheet: Sheet, case: SealCase, closure: Closure, factors: Factors, loads: Mapping[str, Loads]) -> Demand:
    """Check the studs in each test, and return the section that operation and the tests ask of them."""
    sheet.section(Text("Studs in the tests"))
    sheet.use(readings.STUD_TEST_STRESS)
    studs, (K_1, K_2, allowable), Q = closure.studs, factors, loads[OPERATING].studs
    strength = look_up(sheet, case.studs.material, "yield_strength", ROOM_TEMPERATURE, q.COLD_STUD_YIELD, FIELD)
    n_t = sheet.constant(q.SAFETY_FACTOR, 1.1, sizing.RULES.at("Z.11"), Text("usual for a hydraulic test"))
    advised_stress = sheet.calc(gost.allowable_stress, strength, n_t, quantity=q.ADVISED_STRESS)

    required = advised = K_1 * K_2 * Q / allowable
    for key, test in loads.items():
        if key == OPERATING:
            continue
        load = max(test.studs, test.preload)
        _check_stress(sheet, key, test.title, load, studs, factors, strength, advised_stress)
        # Studs sized for a mistyped pressure would hide the mistake.
        if _is_plausible(sheet, case, f"{key}_pressure", test.title):
            required, advised = max(required, load / strength), max(advised, K_1 * K_2 * load / advised_stress)
    if case.seal.type in TIGHTENED_FOR_THE_TEST:
        _check_one_tightening(sheet, studs, factors, loads)
        advised = max(advised, K_1 * K_2 * loads["test"].preload / allowable)
    return Demand(Q, required, advised, closure.outer_diameter)


def _check_stress(
    sheet: Sheet,
    key: str,
    title: Text,
    load: float,
    studs: StudSizes,
    factors: Factors,
    strength: float,
    advised: float,
) -> None:
    mean = sheet.calc(mean_stress, load, studs.number, studs.shank, studs.bore)
    yielding = Text(
        "{test}: the studs would yield. Their mean stress is {stress} MPa, and their yield strength {limit} MPa.",
        test=title,
        stress=round(mean),
        limit=round(strength),
    )
    sheet.rule(STUD_TEST_STRESS, key, mean, strength, yielding, place="studs", part=title)
    stress = sheet.calc(gost.shank_stress, factors.K_1, factors.K_2, load, studs.number, studs.shank, studs.bore)
    remark = Text("For reference: the standard sets no limit for a test.")
    condition = gost.TEST_STRESS_IS_MODERATE
    sheet.check(
        condition,
        f"{key}.stud_stress",
        stress,
        advised,
        place="studs",
        part=title,
        required=False,
        remark=remark,
        stage="test",
    )
    if stress > advised and mean <= strength:
        message = Text(
            "{test}: with uneven tightening, a stud's stress reaches {stress} MPa. That is over the advised "
            "{limit} MPa, so the studs must be checked for permanent stretch after the test.",
            test=title,
            stress=math.ceil(stress),
            limit=math.floor(advised),
        )
        sheet.reserve(STUD_TEST_STRESS.key, message, f"{key}_pressure")


def _is_plausible(sheet: Sheet, case: SealCase, field: str, title: Text) -> bool:
    """Return whether a test's pressure is in proportion to the design pressure, and give a reservation if not."""
    steel, greatest = inline(case.flange.material), GREATEST_TEST_RATIO * case.pressure
    if has_figure(steel, "yield_strength", max(case.temperature, ROOM_TEMPERATURE)):
        cold, hot = (steel.at("yield_strength", t).value for t in (ROOM_TEMPERATURE, case.temperature))
        greatest *= max(cold / hot, 1)
    if getattr(case, field) <= greatest:
        return True
    message = Text(
        "{test}: the pressure is more than twice the design pressure, and must be confirmed. The cover is not "
        "checked for it, and no studs are sized for it.",
        test=title,
    )
    sheet.reserve("implausible_value", message, field)
    return False


def _check_one_tightening(sheet: Sheet, studs: StudSizes, factors: Factors, loads: Mapping[str, Loads]) -> None:
    """Give a reservation if the studs cannot stay in service as they were tightened for the hydraulic test."""
    (K_1, K_2, allowable), operation, test = factors, loads[OPERATING], loads["test"]
    if test.preload <= operation.studs:
        return
    least = sheet.calc(gost.least_shank, K_1, K_2, test.preload, studs.number, allowable, studs.bore)
    remark = Text("For reference: whether one tightening serves both the test and operation.")
    condition = gost.SHANK_CARRIES_TEST_PRELOAD
    sheet.check(condition, "studs.shank_after_test", least, studs.shank, place="studs", required=False, remark=remark)
    if gost.least_shank(K_1, K_2, operation.studs, studs.number, allowable, studs.bore) <= studs.shank < least:
        message = Text(
            "After the hydraulic test the studs must be slackened from {test} kN and tightened again to {service} kN. "
            "Under the test's load they fail (10) of GOST 26303-84 in operation.",
            test=float(round(display_unit(NEWTON).of(test.preload))),
            service=float(round(display_unit(NEWTON).of(operation.preload))),
        )
        sheet.reserve("retighten_after_test", message, "studs.diameter")
