"""What the searches and the card ask of a code of this family."""

from calculations.design import formulas as f
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Window, bolting_of
from calculations.flange.case import FlangeCase
from materials.inline import Material


def rules_out_steel(check: Check, tried: Material, steel: Material, temperature: float, margin: float) -> bool:
    """In service the flanges are loaded by the pressure alone, so no other bolt steel relieves them."""
    return check.part_key != "bolts" and check.stage == "service"


def window(sheet: Sheet, case: FlangeCase, result: Result) -> Window:
    """Return the loads from the greatest that seats or seals the gasket to the flanges' design load."""
    bolting = bolting_of(result)
    assert bolting
    needed = [value for key, value in result.values.items() if key.endswith(("seating_load", "bolt_load_operating"))]
    P_min = sheet.constant(f.LEAST_LOAD, max(needed), f.MECHANICS.at(""), Text("from the calculation"))
    P_max = sheet.carried(bolting.load, result)
    notes = [
        Text(
            "The code prescribes no tightening load. The least one seats the gasket and keeps it tight in service; the "
            "greatest is the load for which the flanges are checked at assembly."
        ),
        Text("A pressure test and the relaxation of the gasket are not counted, and may need a greater load."),
        Text(
            "The torque is an estimate with a nut factor of {factor}, and is not the code's. It depends on friction.",
            factor=float(case.bolts.nut_factor),
        ),
    ]
    return Window(P_min, P_max, P_max, notes)
