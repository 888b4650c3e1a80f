"""The window of a flange joint under a code that gives bolt loads but checks no given tightening load.

It runs from the greatest load that seats or seals the gasket to the load for which the flanges are designed.
"""

from calculations.design import formulas as f
from calculations.design.tightening.card import BoltFormulas, Bolting, Card, general_notes, measure, refuse_failing
from calculations.design.variation import varied
from calculations.engine.quantity import Quantity
from calculations.engine.result import Step
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.card.preload import ALL, ONCE, entered, joint_facts
from calculations.flange.case import FlangeCase
from calculations.kinds import method_of
from calculations.services import run

_FORMULAS = BoltFormulas(f.bolt_stress, f.dry_torque, f.lubricated_torque)


def stages(case: FlangeCase) -> dict[str, Text]:
    return {ALL: ONCE}


def card(case: FlangeCase, stage: str) -> Card:
    method, result = method_of(case), run(case, record=True)
    refuse_failing(result)
    steps = {step.key: step for step in result.steps if step.key}
    sheet = Sheet(f.MECHANICS, record=True)

    def found(step: Step) -> float:
        quantity, clause = Quantity(step.symbol, step.unit, step.name), method.standards[0].at(step.clause)
        return sheet.constant(quantity, step.value, clause, Text("from the calculation"))

    sheet.section(Text("The window of tightening"))
    n, d, k = (entered(sheet, case, name) for name in ("count", "diameter", "nut_factor"))
    bolting = Bolting(n, d, k, found(steps["bolts.area"]), None)
    sealing = [step for key, step in steps.items() if key.endswith(method.offers.sealing_loads)]
    needed, designed = max(sealing, key=lambda step: step.value), steps[method.offers.bolt_load]
    P_min, P_max = found(needed), found(designed)
    least, most = measure(sheet, bolting, P_min, _FORMULAS), measure(sheet, bolting, P_max, _FORMULAS)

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
        *general_notes(result),
    ]
    in_service = varied(case, {"regimes": [regime for regime in case.regimes if not regime.is_test]})
    derivation = sheet.finish(case.kind, case.title)
    all_at_once = case.bolts.tightening == "tensioner"
    return Card(case.bolts.count, joint_facts(in_service, ONCE), least, most, most, notes, derivation, all_at_once)
