"""What the searches and the card ask of this code."""

from collections.abc import Iterator
from decimal import ROUND_CEILING
from typing import cast

from calculations.design import formulas as f
from calculations.design.fasteners import cold_strength, hot_strength
from calculations.design.levers import Lever, control_lever
from calculations.design.proposal import Bench
from calculations.design.search import reach, round_to
from calculations.design.variation import Trial, attempt, varied
from calculations.engine.numbers import DIGITS
from calculations.engine.refusal import refusal
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Text
from calculations.flange.bolting import Window, bolt_load
from calculations.flange.card import GREATEST_LOAD, entered
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from materials.inline import Material


def shares_tightening(case: FlangeCase, regime: Regime, other: Regime) -> bool:
    return case.common_preload or not (regime.is_test or other.is_test)


def levers(bench: Bench) -> Iterator[Lever]:
    case = cast(FlangeCase, bench.outcome.resolved)
    yield control_lever(bench, "bolts")
    if case.bolts.preload is not None:
        yield Lever(Text("Tightening load by the standard"), [{"bolts.preload": None}])
    elif case.common_preload:
        yield Lever(Text("Tightening anew after the test"), [{"common_preload": False}])


def rules_out_steel(check: Check, tried: Material, steel: Material, temperature: float, margin: float) -> bool:
    excess = check.utilisation / margin
    if excess <= 1 or (check.is_thermal and (margin > 1 or steel.steel_class != tried.steel_class)):
        return False
    cold = cold_strength(steel) / cold_strength(tried)
    if check.part_key != "bolts":
        # A stronger steel is tightened no less, so it cannot relieve an overloaded flange or gasket.
        return cold >= 1
    if check.stage == "assembly":
        return cold < excess
    hot = hot_strength(steel, temperature) / hot_strength(tried, temperature)
    return margin == 1 and max(cold, hot) < excess


def window(sheet: Sheet, case: FlangeCase, result: Result) -> Window:
    """Return every load with which the joint passes. The standard checks any given load, so the ends are searched."""

    def tightened(load: float) -> Trial:
        return attempt(varied(case, {"bolts.preload": load}))

    specified = case.bolts.preload
    least = min(round_to(bolt_load(result) or 0, ROUND_CEILING, DIGITS), specified or GREATEST_LOAD)
    if not (start := tightened(least)).passed:
        message = Text(
            "No one tightening load suits all these regimes: the {load} kN that one of them needs is too much for "
            "another. {check}. Tighten anew for each regime, or strengthen the joint.",
            load=least / 1000,
            check=start.obstacle,
        )
        raise refusal("", message)
    most, beyond = reach(tightened, least, 2 * least, GREATEST_LOAD)
    limit = (tightened(beyond).obstacle if beyond else None) or FixedText("")

    P_min = sheet.constant(f.LEAST_LOAD, least, GOST.at("(17)"), Text("the greatest of all load cases"))
    source = Text("found by recalculation. Beyond it: {limit}", limit=limit)
    P_max = sheet.constant(f.MOST_LOAD, max(most, specified or 0), GOST.at(""), source)
    P = entered(sheet, case, "preload") if specified else sheet.calc(f.middle_load, P_min, P_max)
    notes = [
        Text("Below the window the joint may leak. Above it this check fails: {limit}.", limit=limit),
        Text(
            "Torque is by formula (Л.1) with a nut factor of {factor}. It depends on friction, and from 120 MPa in "
            "the bolt it is only an estimate. Elongation is that of the clamped length at 20 °C.",
            factor=float(case.bolts.nut_factor),
        ),
    ]
    return Window(P_min, P, P_max, notes)
