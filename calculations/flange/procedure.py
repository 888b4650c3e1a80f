"""The judgement of a flange joint: its rating or the checks of its code, and what holds under every code."""

from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from calculations.case.inputs import FieldUse, state_unused, trace
from calculations.common.properties import title_of
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Bolting
from calculations.flange.case import FlangeCase
from calculations.flange.cautions import doubt_entered_values, state_cautions
from calculations.flange.geometry import refuse_impossible
from calculations.flange.parts import SteelPart, steel_parts, temperature_of
from calculations.flange.pressure_tests import doubt_uncalculated, doubt_untested
from calculations.flange.rating.checks import check_ratings, doubt_vessel_flanges
from calculations.flange.rating.parts import RatedPart, rated_parts
from calculations.flange.rating.verdict import rate_or_calculate
from calculations.flange.rules.bolting import check_bolting, check_test_load
from calculations.flange.rules.faces import check_gasket_place
from calculations.flange.rules.room import check_room
from calculations.flange.rules.temperatures import check_temperatures
from calculations.flange.rules.wall import check_walls
from calculations.flange.standard_flanges import describe_flanges, designated_flanges
from calculations.flange.window import Window, tightening_window

if TYPE_CHECKING:
    from calculations.flange.code import FlangeCode

# The rules and the window read these, also where the code does not.
_ALWAYS_READ = frozenset(("regimes.part_temperatures.*", "gasket.partition_length", "gasket.partition_width"))
_FITNESS = Text("Fitness for assembly and service")


def judge(code: "FlangeCode", sheet: Sheet, case: FlangeCase) -> None:
    code.refuse(case)
    _refuse_gasket(code, case)
    refuse_impossible(case)
    traced = trace(sheet, case, _traced_fields(code.fields))
    designated = designated_flanges(traced)
    # Of a variant, only the checks that fail are read.
    if sheet.keeps_passes:
        describe_flanges(sheet, traced, designated)
        state_cautions(sheet, case)
        state_unused(sheet, case, code.fields)
    if parts := rated_parts(traced, designated):
        rate_or_calculate(sheet, traced, designated, parts, partial(code.check, sheet, traced, case))
    else:
        sheet.details = code.check(sheet, traced, case)
    if sheet.details is None:
        _refuse_beyond_tables(code, sheet.scratch(), case)
    doubt_vessel_flanges(sheet, traced, designated)
    allowable, window = partial(_allowable, code, traced, sheet.details), None
    if code.uses_window or sheet.basis == "rating":
        window = tightening_window(sheet, traced)
        check_bolting(sheet, traced, window, allowable)
    check_walls(sheet, traced, allowable)
    sheet.section(_FITNESS)
    check_room(sheet, traced)
    check_temperatures(sheet, traced)
    check_gasket_place(sheet, traced, designated)
    sheet.later(partial(doubt_entered_values, sheet, case, partial(judge, code)))
    if any(regime.is_test for regime in case.regimes):
        if not code.offers.checks_tests and sheet.basis == "calculation":
            sheet.later(partial(doubt_uncalculated, sheet, case, code.check))
    elif window or not code.tries_usual_test:
        try_test = partial(_try_test, code, parts if sheet.basis == "rating" else [], window)
        sheet.later(partial(doubt_untested, sheet, traced, code.allowable, allowable, try_test))


def _refuse_gasket(code: "FlangeCode", case: FlangeCase) -> None:
    if case.gasket.stuff.en_1591_only and not code.fields.uses("leak_class"):
        message = Text(
            "The gasket “{name}” has figures only for EN 1591-1. Choose that code or another gasket.",
            name=title_of(case.gasket.stuff),
        )
        raise refusal("gasket.material", message)


def _refuse_beyond_tables(code: "FlangeCode", scratch: Sheet, case: FlangeCase) -> None:
    """A code that has refused the shape never came to the allowable stresses."""
    for regime in case.regimes:
        for steel in () if regime.is_test else steel_parts(case):
            if steel.key != "washers":
                code.allowable(scratch, case, steel, temperature_of(regime, steel.key))


@cache
def _traced_fields(fields: FieldUse) -> FieldUse:
    return replace(fields, reads=fields.reads and fields.reads | _ALWAYS_READ)


def _allowable(
    code: "FlangeCode", case: FlangeCase, bolting: object, sheet: Sheet, steel: SteelPart, number: int
) -> float:
    """A wall is no cooler than its regime. Only where the steel's table ends does the code's own temperature serve."""
    regime = case.regimes[number - 1]
    t = temperature_of(regime, steel.key)
    try:
        return code.allowable(sheet, case, steel, t if steel.key == "bolts" else max(t, regime.temperature))
    except RefusalError:
        state = bolting.regimes.get(number) if isinstance(bolting, Bolting) else None
        if not state or steel.key not in state.temperatures:
            raise
        return code.allowable(sheet, case, steel, state.temperatures[steel.key])


def _try_test(
    code: "FlangeCode", rated: list[RatedPart], window: Window | None, scratch: Sheet, tested: FlangeCase
) -> None:
    """Judge a case whose only regime is a test, by the joint's own rated parts and window, or else by the code."""
    if rated:
        # A test is rated by its pressure alone, so the gasket's diameter is not read.
        check_ratings(scratch, tested, rated, 0.0)
    if window:
        check_test_load(scratch, window, tested.regimes[0])
    else:
        code.check(scratch, tested, tested)
    check_walls(scratch, tested, partial(_allowable, code, tested, None))
