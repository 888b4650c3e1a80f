"""The amplitude of a part in a regime: the greatest difference between any two of the regime's states."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.codes.gost_r_52857_4_2007 import amplitudes
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState

_SIDES = (Text("side in tension"), Text("side in compression"))


class Gauge(NamedTuple):
    """A place whose stresses are followed through a cycle."""

    key: str
    title: Text
    # What `changes` returns.
    quantities: list[Quantity]
    # How the stresses of a state differ from those of its own tightening, on one side of the external moment.
    changes: Callable[[Sheet, LoadState, int], list[float]]
    amplitude: Callable[[Sheet, list[float]], float]
    feels_the_side: bool = False


class Cycle(NamedTuple):
    """`states` has one item if the cycle starts from the tightened and unloaded joint."""

    amplitude: float
    states: tuple[LoadState, ...]
    side: int


def worst_cycle(scratch: Sheet, gauge: Gauge, states: list[LoadState]) -> Cycle:
    return max(_cycles(scratch, gauge, states), key=lambda cycle: cycle.amplitude)


def _cycles(scratch: Sheet, gauge: Gauge, states: list[LoadState]) -> Iterator[Cycle]:
    for side in range(2 if any(_has_sides(gauge, state) for state in states) else 1):
        changes = [(state, gauge.changes(scratch, state, side * _has_sides(gauge, state))) for state in states]
        for state, change in changes:
            yield Cycle(gauge.amplitude(scratch, change), (state,), side)
        for (first, from_first), (second, from_second) in combinations(changes, 2):
            between = [amplitudes.stress_range(a, b) for a, b in zip(from_first, from_second, strict=True)]
            yield Cycle(gauge.amplitude(scratch, between), (first, second), side)


def write_cycle(sheet: Sheet, gauge: Gauge, cycle: Cycle) -> float:
    """Derive one cycle on the sheet, and return its amplitude."""
    if not sheet.record:
        return cycle.amplitude
    changes = []
    for state in cycle.states:
        has_sides, context = _has_sides(gauge, state), state.load_case.title
        context = Joined(", ", context, _SIDES[cycle.side]) if has_sides else context
        sheet.section(Text("{part}: stress ranges", part=gauge.title), context=context, series=f"fatigue.{gauge.key}")
        changes.append(gauge.changes(sheet, state, cycle.side * has_sides))
    regime = cycle.states[0].load_case.regime
    title = Text("{part}: the cycle with the greatest amplitude", part=gauge.title)
    sheet.section(title, context=regime.title, series=f"fatigue.{gauge.key}.cycle")
    if len(changes) == 1:
        return gauge.amplitude(sheet, changes[0])
    ranges = []
    for quantity, first, second in zip(gauge.quantities, changes[0], changes[1], strict=True):
        first, second = sheet.alias(first, quantity.indexed(1).symbol), sheet.alias(second, quantity.indexed(2).symbol)
        ranges.append(sheet.calc(amplitudes.stress_range, first, second, quantity=quantity))
    return gauge.amplitude(sheet, ranges)


def _has_sides(gauge: Gauge, state: LoadState) -> bool:
    return gauge.feels_the_side and state.load_case.external is not None
