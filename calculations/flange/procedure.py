"""The judgement of a flange joint: its rating or the checks of its code, and what holds under every code."""

from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from calculations.case.inputs import FieldUse, state_unused, trace
from calculations.engine.refusal import RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Bolting
from calculations.flange.case import FlangeCase
from calculations.flange.cautions import doubt_entered_values, state_cautions
from calculations.flange.geometry import refuse_impossible
from calculations.flange.parts import SteelPart, temperature_of
from calculations.flange.rules.bolting import check_bolting
from calculations.flange.rules.room import check_room
from calculations.flange.rules.temperatures import check_temperatures
from calculations.flange.rules.wall import check_walls
from calculations.flange.standard_flanges import describe_flanges, designated_flanges
from calculations.flange.usual_test import doubt_untested
from calculations.flange.window import tightening_window

if TYPE_CHECKING:
    from calculations.flange.code import FlangeCode

# The rules and the window read these, also where the code does not.
_ALWAYS_READ = frozenset(("regimes.part_temperatures.*", "gasket.partition_length", "gasket.partition_width"))
_FITNESS = Text("Fitness for assembly and service")


def judge(code: "FlangeCode", sheet: Sheet, case: FlangeCase) -> None:
    code.refuse(case)
    refuse_impossible(case)
    traced = trace(sheet, case, _traced_fields(code.fields))
    designated = designated_flanges(traced)
    describe_flanges(sheet, traced, designated)
    state_cautions(sheet, case)
    state_unused(sheet, case, code.fields)
    sheet.details = code.check(sheet, traced, case)
    has_window = code.uses_window or sheet.basis == "rating"
    _check_strength(code, sheet, traced, has_window)
    sheet.section(_FITNESS)
    check_room(sheet, traced)
    check_temperatures(sheet, traced)
    sheet.later(partial(doubt_entered_values, sheet, case, partial(judge, code)))
    if (has_window or not code.tries_usual_test) and not any(regime.is_test for regime in case.regimes):
        allowable = partial(_allowable, code, traced, sheet.details)
        sheet.later(
            partial(doubt_untested, sheet, traced, code.allowable, allowable, partial(_try_test, code, has_window))
        )


@cache
def _traced_fields(fields: FieldUse) -> FieldUse:
    return replace(fields, reads=fields.reads and fields.reads | _ALWAYS_READ)


def _check_strength(code: "FlangeCode", sheet: Sheet, case: FlangeCase, has_window: bool) -> None:
    """Apply the rules that depend on the loads."""
    allowable = partial(_allowable, code, case, sheet.details)
    if has_window:
        check_bolting(sheet, case, tightening_window(sheet, case), allowable)
    check_walls(sheet, case, allowable)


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


def _try_test(code: "FlangeCode", has_window: bool, scratch: Sheet, tested: FlangeCase) -> None:
    """Judge a case whose only regime is a test."""
    if not has_window:
        scratch.details = code.check(scratch, tested, tested)
    _check_strength(code, scratch, tested, has_window)
