"""What a lever is, the ways to step through sizes, and the levers of any fasteners."""

from collections.abc import Iterable, Iterator, Mapping
from math import floor
from typing import NamedTuple

from calculations.case.paths import value_at
from calculations.case.schema import specs
from calculations.common.properties import inline
from calculations.design.fasteners import fastener_steels
from calculations.design.proposal import Changes, Proposer
from calculations.design.variation import PROPOSED
from calculations.engine.text import Text
from calculations.kinds import method_of

MATERIALS_SHOWN = 3


class Lever(NamedTuple):
    """`steps` go from the least change to the greatest; the first `shown` that pass are proposed.

    `grows` says that each step only makes some sizes greater, so that a search may skip steps.
    """

    title: Text
    steps: Iterable[Changes]
    shown: int = 1
    grows: bool = False


def levers_of(proposer: Proposer) -> Iterator[Lever]:
    """Yield the changes that "What would pass?" tries: those of the object, then those of its code."""
    yield from proposer.searches.levers(proposer)
    yield from method_of(proposer.outcome.resolved).levers(proposer)


def sizes_above(present: float, greatest: float) -> range:
    """Return the whole millimetres above the present size."""
    return range(floor(present) + 1, floor(greatest) + 1)


def growing(title: Text, sizes: Mapping[str, range]) -> Lever:
    """Return a lever that grows these fields together."""
    return Lever(title, merged([[{path: size} for size in values] for path, values in sizes.items()]), grows=True)


def merged(walks: list[list[Changes]]) -> Iterator[Changes]:
    """Take several walks at once. One that ends stays at its last step."""
    for index in range(max(map(len, walks), default=0)):
        yield {path: value for walk in walks if walk for path, value in walk[min(index, len(walk) - 1)].items()}


def by_distance(values: Iterable[float], present: float) -> list[float]:
    return sorted((value for value in values if value != present), key=lambda value: (abs(value - present), -value))


def steel_lever(proposer: Proposer, part: str, *, of_flanges: bool) -> Lever:
    present = inline(getattr(proposer.outcome.resolved, part).material)
    steels = fastener_steels(proposer.library, of_flanges=of_flanges)
    names = sorted(steels, key=lambda name: steels[name].steel_class != present.steel_class)
    steps = ({f"{part}.material": name} for name in names if name != present.name)
    return Lever(Text("Another bolt steel"), steps, MATERIALS_SHOWN)


def control_lever(proposer: Proposer, part: str) -> Lever:
    fasteners = getattr(proposer.outcome.resolved, part)
    label = specs(fasteners.__class__)["tightening"].label
    ways = list(label.choices if label else ())
    better = ways[ways.index(fasteners.tightening) + 1 :]
    return Lever(Text("Better control of tightening"), ({f"{part}.tightening": way} for way in better))


def stud_levers(proposer: Proposer, part: str, step: int) -> Iterator[Lever]:
    """Yield the levers of fasteners that have no circle to fit. `step` is what their number is a multiple of."""

    def present(name: str) -> float:
        return value_at(proposer.data, f"{part}.{name}") or proposer.outcome.result.values[f"{PROPOSED}{part}.{name}"]

    count = int(present("count"))
    counts = range(count // step * step + step, 2 * count + 1, step)
    yield growing(Text("Number of bolts"), {f"{part}.count": counts})
    threads = [thread for thread in proposer.library.threads() if thread[0] > present("diameter")]
    thicker = ({f"{part}.diameter": d, f"{part}.pitch": pitch} for d, pitch in threads)
    yield Lever(Text("Bolt diameter"), thicker, grows=True)
    yield steel_lever(proposer, part, of_flanges=False)
