"""The tightening card of a flange joint. Its code gives the window."""

from decimal import ROUND_HALF_EVEN

from calculations.case.inputs import DEFAULT
from calculations.case.schema import specs
from calculations.design import formulas as f
from calculations.design.search import round_to
from calculations.design.tightening.card import (
    ALL,
    Bolting,
    Card,
    duty_in_words,
    fasteners_fact,
    general_notes,
    measure,
    refuse_failing,
)
from calculations.design.variation import reservations_of, varied
from calculations.engine.quantity import Quantity
from calculations.engine.result import Reservation
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.bolting import Window, bolting_of
from calculations.flange.case import (
    BOLT_TYPES,
    REGIME_KINDS,
    TIGHTENINGS,
    Bolts,
    FlangeCase,
    Regime,
)
from calculations.flange.code import code_of
from calculations.kinds import method_of
from calculations.services import run

ONCE = Text("Once for all regimes")
GREATEST_LOAD = 1e11
# How far the force in a bolt commonly strays from that meant, as a share.
SCATTER = {"uncontrolled": 0.25, "torque": 0.25, "tensioner": 0.1}


def stages(case: FlangeCase) -> dict[str, Text]:
    """Return the occasions of tightening by key. A code that could tighten once for all can also tighten apart."""
    found = {ALL: ONCE}
    if len({regime.is_test for regime in case.regimes}) == 2 and method_of(case).uses("common_preload"):
        found |= {"test": Text("For the test only"), "operating": Text("For operation only")}
    return found


def card(case: FlangeCase, stage: str) -> Card:
    """Return the card of one occasion. Raises RefusalError where no one load suits all its regimes."""
    code, result, occasion = code_of(case), run(case), stages(case)[stage]
    refuse_failing(result)
    if stage != ALL:
        case = varied(case, {"regimes": [regime for regime in case.regimes if regime.is_test == (stage == "test")]})
    recorded, sheet = run(case, record=True), Sheet(f.MECHANICS, record=True)
    bolting = bolting_of(recorded)
    assert bolting

    sheet.section(Text("The window of tightening"))
    n, d = entered(sheet, case, "count"), entered(sheet, case, "diameter")
    A, y = sheet.carried(bolting.area, recorded), bolting.compliance and sheet.carried(bolting.compliance, recorded)
    window = code.window(sheet, case, recorded)
    k = window.nut_factor or entered(sheet, case, "nut_factor")
    least, target, most = (measure(sheet, Bolting(n, d, k, A, y), load, code.bolt_formulas) for load in window[:3])

    notes = [*window.notes, *_notes(case.bolts, window), *general_notes(result)]
    derivation, all_at_once = sheet.finish(case.kind, case.title), case.bolts.tightening == "tensioner"
    facts = joint_facts(case, occasion)
    added = _added_reservations(case, float(target.total)) if code.uses("bolts.preload") else ()
    return Card(case.bolts.count, facts, least, target, most, notes, derivation, all_at_once, added)


def _added_reservations(case: FlangeCase, load: float) -> tuple[Reservation, ...]:
    known = {reservation.key for reservation in reservations_of(case)}
    return tuple(one for one in reservations_of(varied(case, {"bolts.preload": load})) if one.key not in known)


def entered(sheet: Sheet, case: FlangeCase, name: str) -> float:
    """Write one of the bolts' inputs on the sheet, under the symbol of the case's code."""
    quantity, path = specs(Bolts)[name].quantity, f"bolts.{name}"
    assert quantity
    quantity = Quantity(method_of(case).symbol(path, quantity.symbol), quantity.unit, quantity.name)
    return sheet.given(
        quantity, getattr(case.bolts, name), path, None if name in case.bolts.model_fields_set else DEFAULT
    )


def joint_facts(case: FlangeCase, occasion: Text) -> list[tuple[Text, Text]]:
    part, gasket = case.bolts, case.gasket
    seal = Text(
        "{name}, {outer} × {inner} × {thickness} mm",
        name=getattr(gasket.material, "name", ""),
        outer=float(gasket.outer_diameter),
        inner=float(gasket.inner_diameter),
        thickness=float(gasket.thickness),
    )
    return [
        fasteners_fact(part.count, part.diameter, BOLT_TYPES[part.type], part.material),
        (Text("Gasket"), seal),
        (Text("Tightening"), Joined(", ", occasion, TIGHTENINGS[part.tightening])),
        (Text("Regimes"), Joined("; ", *map(_regime, case.regimes))),
        (Text("Calculated by"), method_of(case).title),
    ]


def _regime(regime: Regime) -> Text:
    return duty_in_words(regime.name or REGIME_KINDS[regime.kind], regime.pressure, regime.temperature)


def _notes(part: Bolts, window: Window) -> list[Text]:
    notes = []
    margin = min(window.target - window.least, window.most - window.target) / window.target
    if margin < SCATTER[part.tightening] and not window.allows_for_scatter:
        message = Text(
            "The margin is only ±{margin} %, less than this way of tightening usually scatters. "
            "Measure the elongation of the bolts.",
            margin=round_to(100 * margin, ROUND_HALF_EVEN, 2),
        )
        notes.append(message)
    if part.tightening == "tensioner":
        notes.append(Text("The window holds only if all studs are tensioned at once. The torques are for reference."))
    return notes
