"""The load to which the simulation tightens a joint, and the loads that its checks allow."""

from collections.abc import Collection
from typing import Literal, NamedTuple

from calculations.design.formulas import MECHANICS
from calculations.design.variation import attempt, varied
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Window, bolt_load
from calculations.flange.case import FlangeCase
from calculations.flange.code import code_of
from calculations.flange.simulation.tightness import Tightness
from calculations.flange.simulation.window import kept_tight
from calculations.services import run

Source = Literal["specified", "target", "needed"]


class Tightening(NamedTuple):
    """`window` has the least and the greatest load of the card, if one load suits all regimes of a passing joint."""

    load: float
    source: Source
    window: tuple[float, float] | None


def tightening_of(case: FlangeCase, result: Result, tightness: Tightness) -> Tightening:
    """Return the specified load, or else the card's target, or else the load that the code needs."""
    card = _card_loads(case, result, tightness.least_load)
    window = (card[0], card[2]) if card else None
    if case.bolts.preload:
        return Tightening(float(case.bolts.preload), "specified", window)
    return Tightening(card[1], "target", window) if card else Tightening(float(tightness.bolting.load), "needed", None)


def obstacle_to(case: FlangeCase, numbers: Collection[int], load: float) -> Text | None:
    """Return the check that fails if some regimes of a passing joint are tightened to at least `load`."""
    some = varied(case, {"regimes": [case.regimes[number - 1] for number in numbers]})
    if load <= (bolt_load(run(some)) or 0):
        return None
    return attempt(varied(some, {"bolts.preload": load})).obstacle


def is_by_window(result: Result) -> bool:
    """Return whether the window after ASME PCC-1 sets the load, in place of the code."""
    return "window.target_load" in result.values


def _card_loads(case: FlangeCase, result: Result, tight_from: float) -> list[float] | None:
    if not result.passed:
        return None
    if is_by_window(result):
        least, target, most = (result.values[f"window.{name}_load"] for name in ("least", "target", "greatest"))
        return [float(load) for load in kept_tight(Sheet(MECHANICS), Window(least, target, most), tight_from)[:3]]
    window = code_of(case).window
    assert window
    try:
        return [float(load) for load in window(Sheet(MECHANICS), case, result)[:3]]
    except RefusalError:
        return None
