"""The window of a flange joint whose code checks a given tightening load: every load with which it passes."""

from decimal import ROUND_CEILING, ROUND_HALF_EVEN

from calculations.case.inputs import DEFAULT
from calculations.case.schema import specs
from calculations.design import formulas as f
from calculations.design.search import reach, round_to
from calculations.design.tightening.card import (
    Bolting,
    Card,
    Load,
    duty_in_words,
    fasteners_fact,
    general_notes,
    measure,
    refuse_failing,
)
from calculations.design.variation import Trial, attempt, reservations_of, varied
from calculations.engine.numbers import DIGITS
from calculations.engine.quantity import Quantity
from calculations.engine.refusal import refusal
from calculations.engine.result import Reservation, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange.case import (
    BOLT_TYPES,
    REGIME_KINDS,
    TIGHTENINGS,
    Bolts,
    FlangeCase,
    Regime,
)
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, bolts
from calculations.kinds import method_of
from calculations.services import run

ALL, ONCE = "all", Text("Once for all regimes")
GREATEST_LOAD = 1e11
# How far the force in a bolt commonly strays from that meant, as a share.
SCATTER = {"uncontrolled": 0.25, "torque": 0.25, "tensioner": 0.1}


def stages(case: FlangeCase) -> dict[str, Text]:
    found = {ALL: ONCE}
    if len({regime.is_test for regime in case.regimes}) == 2:
        found |= {"test": Text("For the test only"), "operating": Text("For operation only")}
    return found


def card(case: FlangeCase, stage: str) -> Card:
    """Raises RefusalError where no one load suits all regimes of the stage."""
    result, occasion = run(case), stages(case)[stage]
    refuse_failing(result)
    if stage != ALL:
        case = varied(case, {"regimes": [regime for regime in case.regimes if regime.is_test == (stage == "test")]})
    needs = run(case)

    def tightened(load: float) -> Trial:
        return attempt(varied(case, {"bolts.preload": load}))

    specified = case.bolts.preload
    least = min(round_to(needs.values["bolts.needed_preload"], ROUND_CEILING, DIGITS), specified or GREATEST_LOAD)
    if not (start := tightened(least)).passed:
        message = Text(
            "No one tightening load suits all these regimes: the {load} kN that one of them needs is too much for "
            "another. {check}. Tighten anew for each regime, or strengthen the joint.",
            load=least / 1000,
            check=start.obstacle,
        )
        raise refusal("", message)
    most, beyond = reach(tightened, least, 2 * least, GREATEST_LOAD)
    most = max(most, specified or 0)
    limit = (tightened(beyond).obstacle if beyond else None) or FixedText("")

    sheet = Sheet(f.MECHANICS, record=True)
    loads = _derive(sheet, case, needs, least, most, limit)
    notes = [*_notes(case.bolts, *loads, limit), *general_notes(result)]
    derivation, all_at_once = sheet.finish(case.kind, case.title), case.bolts.tightening == "tensioner"
    facts, added = joint_facts(case, occasion), _added_reservations(case, float(loads[1].total))
    return Card(case.bolts.count, facts, *loads, notes, derivation, all_at_once, added)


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


def _derive(
    sheet: Sheet, case: FlangeCase, result: Result, least: float, most: float, limit: Text
) -> tuple[Load, Load, Load]:
    def found(quantity: Quantity, value: float, clause: str, source: Text | None = None) -> float:
        return sheet.constant(quantity, value, GOST.at(clause), source or Text("from the calculation"))

    sheet.section(Text("The window of tightening"))
    n, d, k = (entered(sheet, case, name) for name in ("count", "diameter", "nut_factor"))
    A = found(bolts.total_area.quantity, result.values["bolts.area"], bolts.total_area.clause)
    y = found(bolts.compliance.quantity, result.values["bolts.compliance"], bolts.compliance.clause)
    P_min = found(f.LEAST_LOAD, least, "(17)", Text("the greatest of all load cases"))
    P_max = found(f.MOST_LOAD, most, "", Text("found by recalculation. Beyond it: {limit}", limit=limit))
    P = entered(sheet, case, "preload") if case.bolts.preload else sheet.calc(f.middle_load, P_min, P_max)

    bolting = Bolting(n, d, k, A, y)
    return measure(sheet, bolting, P_min), measure(sheet, bolting, P), measure(sheet, bolting, P_max)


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


def _notes(part: Bolts, least: Load, target: Load, most: Load, limit: Text) -> list[Text]:
    notes = [Text("Below the window the joint may leak. Above it this check fails: {limit}.", limit=limit)]
    margin = min(target.total - least.total, most.total - target.total) / target.total
    if margin < SCATTER[part.tightening]:
        message = Text(
            "The margin is only ±{margin} %, less than this way of tightening usually scatters. "
            "Measure the elongation of the bolts.",
            margin=round_to(100 * margin, ROUND_HALF_EVEN, 2),
        )
        notes.append(message)
    if part.tightening == "tensioner":
        notes.append(Text("The window holds only if all studs are tensioned at once. The torques are for reference."))
    notes.append(
        Text(
            "Torque is by formula (Л.1) with a nut factor of {factor}. It depends on friction, and from 120 MPa in "
            "the bolt it is only an estimate. Elongation is that of the clamped length at 20 °C.",
            factor=float(part.nut_factor),
        )
    )
    return notes
