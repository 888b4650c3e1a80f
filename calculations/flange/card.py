"""The tightening card of a flange joint. Its code gives the window."""

from dataclasses import replace
from decimal import ROUND_HALF_EVEN

from calculations.case.inputs import DEFAULT, trace
from calculations.case.schema import specs
from calculations.common.properties import title_of
from calculations.design import formulas as f
from calculations.design.search import round_to
from calculations.design.tightening.card import (
    ALL,
    PLAIN_FORMULAS,
    TORQUE_NOTE,
    Bolting,
    Card,
    duty_in_words,
    fasteners_fact,
    general_notes,
    measure,
    refuse_failing,
    torques_of,
)
from calculations.design.tightening.tooling import BOLT_YIELD, USUAL, Pull, Stud, Tooling, Torque, tensioning
from calculations.design.variation import reservations_of, varied
from calculations.engine.customary import amount
from calculations.engine.quantity import MM, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.result import Reservation, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange import simulation
from calculations.flange.bolting import Window, bolting_of
from calculations.flange.case import (
    BOLT_TYPES,
    REGIME_KINDS,
    TIGHTENINGS,
    Bolts,
    FlangeCase,
    Regime,
)
from calculations.flange.code import JOINT_FIELDS, code_of
from calculations.flange.grip import clamped_thicknesses
from calculations.flange.parts import BOLTS, FLANGES, SteelPart
from calculations.flange.simulation.window import kept_tight
from calculations.flange.window import tightening_window
from calculations.flange.window.limits import room_yield
from calculations.kinds import method_of
from calculations.services import run

ONCE = Text("Once for all regimes")
GREATEST_LOAD = 1e11
# How far the force in a bolt commonly strays from that meant, as a share.
SCATTER = {"uncontrolled": 0.25, "torque": 0.25, "tensioner": 0.1}

_READS = JOINT_FIELDS | {"flanges.treat_as", "gasket.partition_length", "gasket.partition_width", "bolts.grip_length"}
_LIMITING = {"bolts": BOLTS, "gasket": Text("Gasket"), "flange1": FLANGES[0], "flange2": FLANGES[1]}
_OWN_FRICTION = Text("at the friction that the calculation takes")
_NO_WINDOW = Text(
    "The least load is above the greatest. Do not exceed the greatest: measure the elongation of the bolts, and watch "
    "the joint for leaks when it is first heated."
)


def stages(case: FlangeCase) -> dict[str, Text]:
    """Return the occasions of tightening by key. A code that could tighten once for all can also tighten apart."""
    found = {ALL: ONCE}
    is_mixed = len({regime.is_test for regime in case.regimes}) == 2
    if is_mixed and method_of(case).uses("common_preload") and run(case).basis != "rating":
        found |= {"test": Text("For the test only"), "operating": Text("For operation only")}
    return found


def card(case: FlangeCase, stage: str, tooling: Tooling = USUAL) -> Card:
    """Return the card of one occasion. Raises RefusalError where no one load suits all its regimes."""
    code, result = code_of(case), run(case, record=True)
    refuse_failing(result)
    occasion, recorded = ONCE, result
    if stage != ALL:
        occasion, regimes = stages(case)[stage], [one for one in case.regimes if one.is_test == (stage == "test")]
        # Without its other regimes a joint might be within its rating, and take another window.
        case = varied(case, {"regimes": regimes, "basis": "calculation"})
        recorded = run(case, record=True)
    is_rated, sheet = result.basis == "rating", Sheet(f.MECHANICS, record=True)
    traced = trace(sheet, case, replace(code.fields, reads=_READS))

    sheet.section(Text("The window of tightening"))
    if code.window and not is_rated:
        window = code.window(sheet, case, recorded)
    else:
        tight_from = simulation.least_load(case, recorded) if case.simulate else None
        window = kept_tight(sheet, _practice_window(sheet, traced), tight_from)
    bolts, own = traced.bolts, None if is_rated else bolting_of(recorded)
    A = sheet.carried(own.area, recorded) if own else window.area
    y = own and own.compliance and sheet.carried(own.compliance, recorded)
    assert A
    is_stretched, k = bolts.tightening == "tensioner", window.nut_factor
    if k is None and (code.uses("bolts.nut_factor") or not is_stretched):
        k = entered(sheet, case, "nut_factor")
    bolting, formulas = Bolting(bolts.count, bolts.diameter, k, A, y or None), code.bolt_formulas
    loads = [measure(sheet, bolting, load, PLAIN_FORMULAS if is_rated else formulas) for load in window[:3]]

    notes = [*_margin_notes(case.bolts, window), *window.notes]
    if is_stretched:
        torques: list[Torque] = []
        pulls, of_tool = _tensioning(sheet, traced, tooling, window, A, loads[1].force)
        notes += of_tool
    elif window.nut_factor:
        torques, pulls = [Torque(_OWN_FRICTION, *(load.dry_torque or 0.0 for load in loads))], []
    else:
        torques, pulls = torques_of(sheet, tooling, bolting, loads), []
        notes.append(TORQUE_NOTE)
    is_checked = code.uses("bolts.preload") and not is_rated
    return Card(
        case.bolts.count,
        joint_facts(case, occasion, result, us_units=tooling.us_units),
        loads[0],
        loads[1],
        loads[2],
        [*notes, *general_notes(result)],
        sheet.finish(case.kind, case.title),
        all_at_once=is_stretched,
        reservations=_added_reservations(case, float(window.target)) if is_checked else (),
        torques=torques,
        pulls=pulls,
        us_units=tooling.us_units,
        diameter=case.bolts.diameter,
    )


def _practice_window(sheet: Sheet, case: FlangeCase) -> Window:
    found = tightening_window(sheet, case)
    if found.unrelaxed > found.greatest:
        raise refusal("", Text("No tightening load seals this joint without overloading it, so it has no card."))
    note = Text(
        "The least load seats the gasket and keeps it tight in every test, and in service after relaxation. "
        "The greatest is limited by: {part}.",
        part=_LIMITING[found.limited_by],
    )
    return Window(found.least, found.target, found.greatest, [note], allows_for_scatter=True, area=found.bolt_area)


def _tensioning(
    sheet: Sheet, case: FlangeCase, tooling: Tooling, window: Window, A: float, force: float
) -> tuple[list[Pull], list[Text]]:
    bolts = case.bolts
    L = bolts.grip_length or sheet.calc(f.grip, clamped_thicknesses(sheet, case))
    R_e = room_yield(sheet, SteelPart("bolts", BOLTS, "bolts.material", bolts.material), BOLT_YIELD)
    stud = Stud(bolts.count, bolts.diameter, A, L, R_e)
    pulls, notes = tensioning(sheet, tooling, stud, force, in_halves=not window.needs_all_at_once)
    return pulls, [
        *notes,
        *[Text("The window holds only if all studs are tensioned at once.")] * window.needs_all_at_once,
    ]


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


def joint_facts(case: FlangeCase, occasion: Text, result: Result, *, us_units: bool) -> list[tuple[Text, Text]]:
    part, gasket = case.bolts, case.gasket
    sizes = amount(MM, gasket.outer_diameter, gasket.inner_diameter, gasket.thickness, us_units=us_units)
    duties = (_regime(regime, us_units) for regime in case.regimes)
    basis = (Text("Calculated by"), method_of(case).title)
    return [
        fasteners_fact(part.count, part.diameter, BOLT_TYPES[part.type], part.material),
        (Text("Gasket"), Joined(", ", title_of(gasket.stuff), sizes)),
        (Text("Tightening"), Joined(", ", occasion, TIGHTENINGS[part.tightening])),
        (Text("Regimes"), Joined("; ", *duties)),
        (Text("Judged by"), Joined(" ", *result.grounds)) if result.basis == "rating" else basis,
    ]


def _regime(regime: Regime, us_units: bool) -> Text:
    name, second = regime.name or REGIME_KINDS[regime.kind], regime.pressure_flange2
    others = [] if second is None else [second]
    return duty_in_words(name, regime.pressure, regime.temperature, *others, us_units=us_units)


def _margin_notes(part: Bolts, window: Window) -> list[Text]:
    if window.least > window.most:
        return [_NO_WINDOW]
    if window.target < window.least:
        return [Text("The specified load is below the least one, so the joint may leak in service.")]
    margin = min(window.target - window.least, window.most - window.target) / window.target
    if margin >= SCATTER[part.tightening] or window.allows_for_scatter:
        return []
    message = Text(
        "The margin is only ±{margin} %, less than this way of tightening usually scatters. "
        "Measure the elongation of the bolts.",
        margin=round_to(100 * margin, ROUND_HALF_EVEN, 2),
    )
    return [message]
