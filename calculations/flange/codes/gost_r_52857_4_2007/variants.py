"""The doubts about a passing joint that another calculation can settle."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from calculations.case.paths import varied
from calculations.common.properties import ROOM_TEMPERATURE, inline
from calculations.engine.doubts import doubt, try_variant, what_fails
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import FlangeCase, Regime, WeldNeckFlange
from calculations.flange.codes.gost_r_52857_4_2007.fatigue import check_service
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint, joint_figures
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState, check_load_cases, check_regimes
from config.lib.names import fold

# Forgings of these steels are weaker than plate. The factor is remembered from GOST 14249-89, not confirmed.
FORGED_STEELS = frozenset(map(fold, ("12Х18Н10Т", "10Х17Н13М2Т", "10Х17Н13М3Т")))
FORGING_FACTOR = 0.83
# As far below 20 °C as the 100 °C of clause 4.7 is above it.
DEEP_COLD = -60
# Of the usual test pressure. A pneumatic test at 1.15 of the design pressure is above it.
LOW_TEST = 0.9

_TEST = Regime(kind="hydraulic_test", pressure=0.0, temperature=ROOM_TEMPERATURE)


def try_variants(sheet: Sheet, case: FlangeCase, joint: Joint, states: list[LoadState]) -> None:
    """`case` is as resolved, while the joint's own is traced."""
    tests = [max(regime.pressures) for regime in case.regimes if regime.is_test]
    if not tests:
        _proposed_test(sheet, joint, states)
    else:
        _tighten_once(sheet, joint, states)
        if max(tests) < LOW_TEST * sheet.values.get("proposed_test_pressure", 0):
            _usual_test(sheet, joint, "test_below_usual", _low_test)
    _one_side_pressure(sheet, joint, case)
    _forging_factor(sheet, joint, case)
    _entered_values(sheet, joint, case)
    _cold_thermal_load(sheet, joint, states)


def _check_anew(joint: Joint, scratch: Sheet, case: FlangeCase) -> None:
    check_service(scratch, joint_figures(scratch, case, joint.assumptions))


def _doubt(sheet: Sheet, joint: Joint, key: str, subject: Text, case: FlangeCase, changes: Mapping[str, Any]) -> bool:
    attempt = partial(_check_anew, joint, case=varied(case, changes))
    return doubt(sheet, key, subject, attempt, next(iter(changes)), changes)


def _tightened_once(states: list[LoadState]) -> list[tuple[LoadCase, float, float]]:
    """Return the load cases whose load one tightening for all would raise, each with that load."""
    greatest = max(state.bolts.P_m for state in states)
    return [(state.load_case, greatest, state.needed) for state in states if state.bolts.P_m < greatest]


def _both_loads(states: list[LoadState]) -> Text:
    def kilonewtons(is_test: bool) -> float:
        loads = (state.bolts.P_m for state in states if state.load_case.regime.part.is_test == is_test)
        return float(math.ceil(max(loads) / 1000))

    return Text(
        "The joint must be tightened separately for the test and for service, to the loads of its tightening cards. "
        "The formulas alone need {test} and {service} kN. Suppose that it is tightened once for both.",
        test=kilonewtons(True),
        service=kilonewtons(False),
    )


def _tighten_once(sheet: Sheet, joint: Joint, states: list[LoadState]) -> None:
    case = joint.case
    if all(regime.is_test for regime in case.regimes) or len({state.bolts.P_m for state in states}) == 1:
        return
    changes = {"common_preload": True}

    def attempt(scratch: Sheet) -> None:
        if case.fatigue:
            check_service(scratch, joint._replace(case=varied(case, changes)))
        else:
            check_load_cases(scratch, joint, _tightened_once(states))

    doubt(sheet, "retighten_after_test", _both_loads(states), attempt, "common_preload", changes)


def _no_test(pressure: float) -> Text:
    return Text("No test is entered. The usual hydraulic test would be at {pressure} MPa.", pressure=pressure)


def _low_test(pressure: float) -> Text:
    return Text("The entered test is lower than usual. The usual one would be at {pressure} MPa.", pressure=pressure)


def _usual_test(sheet: Sheet, joint: Joint, key: str, subject: Callable[[float], Text]) -> list[LoadState]:
    """Try the usual hydraulic test at its own tightening. Return its load cases if the joint passes it."""
    if not (pressures := _test_pressures(sheet, joint.case)):
        return []
    own_tightening = {"bolts.preload": None} if joint.case.bolts.preload else {}
    case = varied(joint.case, {"regimes": [_TEST.model_copy(update=pressures)], **own_tightening})
    tested: list[LoadState] = []

    def attempt(scratch: Sheet) -> None:
        tested.extend(check_regimes(scratch, joint._replace(case=case)))

    shown = {name: _rounded_up(value) for name, value in pressures.items()}
    regime = {"kind": _TEST.kind, "temperature": _TEST.temperature, **shown}
    changes = {f"regimes.{len(joint.case.regimes)}": regime, "common_preload": None, **own_tightening}
    return tested if doubt(sheet, key, subject(max(shown.values())), attempt, "regimes", changes) else []


def _rounded_up(pressure: float) -> float:
    return math.ceil(pressure * 1000) / 1000


def _proposed_test(sheet: Sheet, joint: Joint, states: list[LoadState]) -> None:
    if not (tested := _usual_test(sheet, joint, "test_not_entered", _no_test)):
        return
    if joint.cover and not tested[0].load_case.regime.cover_strength:
        sheet.not_checked(Text("The cover in the usual test: its steel has no yield strength."))
    if not sheet.needs_notes:
        return
    both = [*states, *tested]
    once = try_variant(sheet.scratch(), partial(check_load_cases, joint=joint, tightened=_tightened_once(both)))
    retighten = [_both_loads(both), what_fails(once.failure)] if once.failure else []
    subject = _no_test(_rounded_up(sheet.values["proposed_test_pressure"]))
    sheet.note(Joined(" ", subject, Text("The joint passes it."), *retighten))


def _test_pressures(sheet: Sheet, case: FlangeCase) -> dict[str, float]:
    """Return the proposed test's pressure fields. Each side of a tubesheet is tested in proportion to its own duty."""
    sides = {"pressure": 0.0, "pressure_flange2": 0.0}
    for number, regime in enumerate(case.regimes, 1):
        if proposed := sheet.values.get(f"regime{number}.proposed_test_pressure"):
            design = max(regime.pressures)
            for name, p in zip(sides, regime.pressures, strict=True):
                sides[name] = max(sides[name], float(proposed) * (p / design))
    if sides["pressure"] == sides["pressure_flange2"]:
        del sides["pressure_flange2"]
    return sides if any(sides.values()) else {}


def _one_side_pressure(sheet: Sheet, joint: Joint, case: FlangeCase) -> None:
    regimes = [index for index, regime in enumerate(case.regimes) if regime.pressure_flange2 is not None]
    for side, name in enumerate(("pressure", "pressure_flange2"), 1) if regimes else ():
        subject = Text(
            "Both sides of the tubesheet must be pressurised together. Suppose that side {n} loses its pressure.",
            n=side,
        )
        if not _doubt(sheet, joint, "one_side_pressure", subject, case, {f"regimes.{n}.{name}": 0.0 for n in regimes}):
            return


def _forging_factor(sheet: Sheet, joint: Joint, case: FlangeCase) -> None:
    changes = {
        f"flanges.{index}.allowable_stress_factor": FORGING_FACTOR
        for index, flange in enumerate(case.flanges)
        if isinstance(flange, WeldNeckFlange)
        and "allowable_stress_factor" not in flange.model_fields_set
        and fold(inline(flange.material).name) in FORGED_STEELS
    }
    if changes:
        subject = Text(
            "The allowable stresses are those of plate. A forging of this steel takes 0.83 of them; that figure is "
            "remembered from GOST 14249-89, and not confirmed. Suppose that the flange is forged."
        )
        _doubt(sheet, joint, "forging_factor", subject, case, changes)


def _entered_values(sheet: Sheet, joint: Joint, case: FlangeCase) -> None:
    """Try the program's own figures in place of entered ones that could flatter the joint."""
    if case.bolts.grip_length:
        subject = Text("The entered grip must be confirmed. Suppose that it is the sum of the clamped parts.")
        _doubt(sheet, joint, "entered_value", subject, case, {"bolts.grip_length": None})
    if entered := [index for index, regime in enumerate(case.regimes) if _overrides_table(case, regime)]:
        subject = Text("The entered temperatures of the parts must be confirmed. Suppose that they follow table В.1.")
        _doubt(
            sheet,
            joint,
            "entered_value",
            subject,
            case,
            {f"regimes.{index}.part_temperatures": None for index in entered},
        )


def _overrides_table(case: FlangeCase, regime: Regime) -> bool:
    """A tubesheet needs entered temperatures, so there they are doubted only if no flange is even half as hot."""
    if not (parts := regime.part_temperatures):
        return False
    flanges = [regime.temperature if t is None else t for t in (parts.flange1, parts.flange2)]
    return not case.insert or ROOM_TEMPERATURE < regime.temperature / 2 > max(flanges)


def _cold_thermal_load(sheet: Sheet, joint: Joint, states: list[LoadState]) -> None:
    regimes = (state.load_case.regime for state in states)
    if any(r.Q_t is None and r.part.temperature < DEEP_COLD and sheet.values[f"{r.key}.thermal_load"] for r in regimes):
        subject = Text(
            "Clause 4.7 excuses the thermal load below 100 °C, but the parts are very cold. Suppose that it is counted."
        )
        counted = joint._replace(assumptions=joint.assumptions._replace(excuses_cool_joints=False))
        doubt(sheet, "cold_thermal_load", subject, partial(check_service, joint=counted))
