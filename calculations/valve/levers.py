"""The levers of a valve's bolting."""

from collections.abc import Iterator

from calculations.design.levers import Lever, stud_levers
from calculations.design.proposal import Bench


def valve_levers(bench: Bench) -> Iterator[Lever]:
    return stud_levers(bench, "bolts", 2)
