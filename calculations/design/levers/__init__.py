"""The changes that "What would pass?" tries. A method names the groups that apply to it."""

from collections.abc import Callable, Iterator

from calculations.common.offers import LeverSet
from calculations.design.levers import studs
from calculations.design.levers.steps import Lever
from calculations.design.proposal import Bench
from calculations.design.variation import offers_of
from calculations.flange.design import levers as joint

_SETS: dict[LeverSet, Callable[[Bench], Iterator[Lever]]] = {
    "joint": joint.joint_levers,
    "tightening": joint.tightening_levers,
    "studs": studs.stud_levers,
    "seal": studs.seal_levers,
}


def levers_of(bench: Bench) -> Iterator[Lever]:
    for name in offers_of(bench.outcome.resolved).levers:
        yield from _SETS[name](bench)
