"""What the searches and the card ask of a code of this family."""

from calculations.case.inputs import trace
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.flange.bolting import Window
from calculations.flange.case import FlangeCase
from calculations.flange.window import tightening_window
from materials.inline import Material


def rules_out_steel(check: Check, tried: Material, steel: Material, temperature: float, margin: float) -> bool:
    """In service the flanges are loaded by the pressure alone, so no other bolt steel relieves them."""
    return check.part_key != "bolts" and check.stage == "service"


def window(sheet: Sheet, case: FlangeCase, result: Result) -> Window:
    """The design load is about half of what sites use, and ignores the test, so the window is that of PCC-1."""
    found = tightening_window(sheet, trace(sheet, case))
    return Window(min(found.least, found.greatest), found.target, found.greatest)
