"""The smallest single changes that make a failing case pass, or that rid a passing one of reservations.

A verdict is not monotonic in any size, so each lever is walked step by step from the present value.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from calculations.case.paths import value_at
from calculations.design.levers import MATERIALS_SHOWN, Lever, levers_of, sizes_above
from calculations.design.proposal import Bench, Changes, Proposal
from calculations.engine.result import Reservation
from calculations.engine.text import Text
from calculations.services import Outcome
from materials.lookup import Library

__all__ = ["MATERIALS_SHOWN", "MAX_STEPS", "Lever", "proposals_of", "suggestions"]

MAX_STEPS = 150


def suggestions(outcome: Outcome, library: Library) -> list[Proposal]:
    """Return the changes found, those with the fewest reservations first. A clean pass needs none."""
    if outcome.result.passed and not outcome.result.reservations:
        return []
    bench = Bench(outcome, library)
    return proposals_of(bench, levers_of(bench))


def proposals_of(bench: Bench, levers: Iterable[Lever]) -> list[Proposal]:
    distinct: dict[str, Proposal] = {}
    for lever in levers:
        for proposal in _walk(bench, lever):
            distinct.setdefault(proposal.as_button_value, proposal)
    return sorted(distinct.values(), key=lambda proposal: len(_keys(proposal.result.reservations)))


def _walk(bench: Bench, lever: Lever) -> Iterator[Proposal]:
    """Yield the first steps that pass, and then the first with the fewest reservations if that is a later one."""
    steps, title = islice(lever.steps, MAX_STEPS), lever.title
    if bench.outcome.result.passed:
        known = _keys(bench.outcome.result.reservations)
    else:
        passing = (step for step in steps if bench.attempt(step).passed)
        first = list(islice(filter(None, (bench.propose(title, _trimmed(bench, s)) for s in passing)), lever.shown))
        yield from first
        known = min((_keys(proposal.result.reservations) for proposal in first), key=len, default=set())
        title = Text("{change}, with a margin", change=title) if lever.grows else title
    rest, best = list(steps) if known else [], None
    while known and (found := _first_cure(bench, lever._replace(title=title), rest, known)):
        index, best = found
        rest, known = rest[index + 1 :], _keys(best.result.reservations)
    if best:
        yield best


def _first_cure(bench: Bench, lever: Lever, steps: list[Changes], known: set[str]) -> tuple[int, Proposal] | None:
    """Return the first step that passes with only some of the `known` reservations, and its index."""

    @cache
    def cure(index: int) -> Proposal | None:
        # Finding every reservation takes several runs, and one is often enough to rule a step out.
        trial = bench.attempt(steps[index])
        if not (trial.passed and _keys(trial.reservations) < known):
            return None
        proposal = bench.propose(lever.title, steps[index])
        return proposal if proposal and _keys(proposal.result.reservations) < known else None

    tried = [n for n in range(len(steps)) if not lever.grows or n & (n + 1) == 0 or n == len(steps) - 1]
    for before, index in zip([-1, *tried], tried, strict=False):
        if cure(index):
            index = bisect_left(range(index), True, lo=before + 1, key=lambda n: bool(cure(n)))
            return (index, proposal) if (proposal := cure(index)) else None
    return None


def _keys(reservations: Iterable[Reservation]) -> set[str]:
    return {reservation.key for reservation in reservations}


def _trimmed(bench: Bench, changes: Changes) -> Changes:
    """Unlike flanges grow in step while searching; afterwards each keeps only what it needs."""
    one_size_of_each = sorted(path.split(".")[:2] for path in changes) == [["flanges", "0"], ["flanges", "1"]]
    are_sizes = all(isinstance(value, int) for value in changes.values())
    if not (one_size_of_each and are_sizes) or bench.data["flanges"][0] == bench.data["flanges"][1]:
        return changes
    for path, value in changes.items():
        present = value_at(bench.data, path)
        lesser = ({**changes, path: size} for size in (present, *sizes_above(present, value)))
        changes = next((step for step in lesser if bench.attempt(step).passed), changes)
    return changes
