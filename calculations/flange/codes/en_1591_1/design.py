"""What the searches and the card ask of this code."""

from collections.abc import Iterator
from typing import cast

from calculations.design.levers import Lever, control_lever
from calculations.design.proposal import Bench
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1.leakage import classes_of
from calculations.flange.codes.gost_r_52857_4_2007.design import window as window

# The coefficient of friction of a lubricated thread.
LUBRICATED = 0.12


def levers(bench: Bench) -> Iterator[Lever]:
    case = cast(FlangeCase, bench.outcome.resolved)
    yield control_lever(bench, "bolts")
    if case.bolts.tightening != "tensioner" and case.bolts.friction > LUBRICATED:
        yield Lever(Text("Lubricated threads and nuts"), [{"bolts.friction": LUBRICATED}])
    if case.bolts.preload is not None:
        yield Lever(Text("Tightening load by the standard"), [{"bolts.preload": None}])
    if case.leak_class is not None:
        looser = [leak_class for leak_class in reversed(classes_of(case)) if leak_class > case.leak_class]
        yield Lever(Text("A looser leak class, if the customer accepts it"), ({"leak_class": one} for one in looser))
