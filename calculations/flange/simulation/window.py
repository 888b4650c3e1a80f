"""A window of tightening, narrowed by the simulation."""

from decimal import ROUND_CEILING

from calculations.design import formulas as f
from calculations.design.search import round_to
from calculations.engine.numbers import DIGITS
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Window


def kept_tight(sheet: Sheet, window: Window, tight_from: float | None) -> Window:
    """Return the window from the simulation's least load, if that is higher. A target below it moves to the middle."""
    if not tight_from or tight_from <= window.least:
        return window
    source = Text("by the finite-element simulation; the code asks for {load} kN", load=window.least / 1000)
    least = sheet.constant(f.LEAST_LOAD, round_to(tight_from, ROUND_CEILING, DIGITS), f.MECHANICS.at(""), source)
    if window.target >= least:
        return window._replace(least=least)
    target = sheet.calc(f.middle_load, least, window.most) if least <= window.most else window.most
    return window._replace(least=least, target=target)
