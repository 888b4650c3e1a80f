"""The window of tightening under a code that checks any given tightening load."""

from decimal import ROUND_CEILING
from functools import cache

from calculations.design import formulas as f
from calculations.design.search import reach, round_to
from calculations.design.variation import Trial, attempt, varied
from calculations.engine.numbers import DIGITS
from calculations.engine.refusal import refusal
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Clause
from calculations.engine.text import FixedText, Text
from calculations.flange.bolting import Window, bolt_load
from calculations.flange.card import GREATEST_LOAD, entered
from calculations.flange.case import FlangeCase


def searched_window(
    sheet: Sheet, case: FlangeCase, result: Result, clause: Clause, least_source: Text, tight_from: float | None = None
) -> Window:
    """Return every load with which the joint passes. `clause` and `least_source` say where the least comes from.

    `tight_from` is the simulation's least load. It raises the window's, and above the greatest it leaves no window.
    """

    @cache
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

    if tight_from and tight_from > least:
        least_source = Text("by the finite-element simulation; the code asks for {load} kN", load=least / 1000)
        least, cited = round_to(tight_from, ROUND_CEILING, DIGITS), f.MECHANICS.at("")
    else:
        cited = clause
    P_min = sheet.constant(f.LEAST_LOAD, least, cited, least_source)
    source = Text("found by recalculation. Beyond it: {limit}", limit=limit)
    P_max = sheet.constant(f.MOST_LOAD, max(most, specified or 0), clause.standard.at(""), source)
    if specified:
        P = entered(sheet, case, "preload")
    else:
        P = sheet.calc(f.middle_load, P_min, P_max) if P_min <= P_max else P_max
    note = Text("Below the window the joint may leak. Above it this check fails: {limit}.", limit=limit)
    return Window(P_min, P, P_max, [note])
