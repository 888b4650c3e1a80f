"""What a lever is, the ways to step through sizes, and the levers of any fasteners."""

from collections.abc import Iterable, Iterator, Mapping
from math import floor
from typing import NamedTuple

from calculations.case.schema import specs
from calculations.common.properties import inline
from calculations.design.proposal import Bench, Changes
from calculations.engine.text import Text
from calculations.flange.design import practice

MATERIALS_SHOWN = 3


class Lever(NamedTuple):
    """`steps` go from the least change to the greatest; the first `shown` that pass are proposed.

    `grows` says that each step only makes some sizes greater, so that a search may skip steps.
    """

    title: Text
    steps: Iterable[Changes]
    shown: int = 1
    grows: bool = False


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


def steel_lever(bench: Bench, part: str, *, of_flanges: bool) -> Lever:
    present = inline(getattr(bench.outcome.resolved, part).material)
    steels = practice.fastener_steels(bench.library, of_flanges=of_flanges)
    names = sorted(steels, key=lambda name: steels[name].steel_class != present.steel_class)
    steps = ({f"{part}.material": name} for name in names if name != present.name)
    return Lever(Text("Another bolt steel"), steps, MATERIALS_SHOWN)


def control_lever(bench: Bench, part: str) -> Lever:
    fasteners = getattr(bench.outcome.resolved, part)
    label = specs(fasteners.__class__)["tightening"].label
    ways = list(label.choices if label else ())
    better = ways[ways.index(fasteners.tightening) + 1 :]
    return Lever(Text("Better control of tightening"), ({f"{part}.tightening": way} for way in better))
