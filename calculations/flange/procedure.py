"""The judgement of a flange joint: the checks of its code, and what holds under every code."""

from typing import TYPE_CHECKING

from calculations.case.inputs import state_unused, trace
from calculations.engine.sheet import Sheet
from calculations.flange.case import FlangeCase
from calculations.flange.cautions import state_cautions
from calculations.flange.geometry import refuse_impossible
from calculations.flange.rules import check_rules
from calculations.flange.standard_flanges import describe_flanges

if TYPE_CHECKING:
    from calculations.flange.code import FlangeCode


def judge(code: "FlangeCode", sheet: Sheet, case: FlangeCase) -> None:
    code.refuse(case)
    refuse_impossible(case)
    traced = trace(sheet, case, code.fields)
    describe_flanges(sheet, traced)
    state_cautions(sheet, case)
    state_unused(sheet, case, code.fields)
    sheet.details = code.check(sheet, traced, case)
    check_rules(sheet, traced)
