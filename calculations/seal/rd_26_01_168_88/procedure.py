"""A high-pressure seal with its studs: sized where the case leaves sizes out, then checked."""

from calculations.case.inputs import trace
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.seal.gost_26303_84.formulas import GOST
from calculations.seal.rd_26_01_168_88 import scope
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.derivation import derive
from calculations.seal.rd_26_01_168_88.search import find_plan


def calculate(sheet: Sheet, case: SealCase) -> None:
    scope.refuse_outside(case)
    plan = find_plan(case)
    sheet.cite(GOST)
    scope.state_limits(sheet, case)
    derive(sheet, trace(sheet, case), plan)
    if case.by_gost:
        sheet.note(Text("The stud loads are by GOST 26303-84; the thermal and tightening loads by RD 26-01-168-88."))
