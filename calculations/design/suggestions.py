"""The smallest single changes that make a failing case pass, or that rid a passing one of reservations.

A verdict is not monotonic in any size, so each lever is walked step by step from the present value.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from calculations.design.levers import MATERIALS_SHOWN, Lever, levers_of
from calculations.design.proposal import Changes, Proposal, Proposer
from calculations.engine.result import Reservation
from calculations.engine.text import Text
from calculations.kinds import get_kind
from calculations.services import Outcome
from materials.lookup import Library

__all__ = ["MATERIALS_SHOWN", "MAX_STEPS", "Lever", "proposals_of", "suggestions"]

MAX_STEPS = 150


def suggestions(outcome: Outcome, library: Library) -> list[Proposal]:
    """Return the changes found, those with the fewest reservations first. A clean pass needs none."""
    if outcome.result.passed and not outcome.result.reservations:
        return []
    proposer = Proposer(outcome, library)
    return proposals_of(proposer, levers_of(proposer))


def proposals_of(proposer: Proposer, levers: Iterable[Lever]) -> list[Proposal]:
    distinct: dict[str, Proposal] = {}
    for lever in levers:
        for proposal in _walk(proposer, lever):
            distinct.setdefault(proposal.as_button_value, proposal)
    return sorted(distinct.values(), key=lambda proposal: len(_keys(proposal.result.reservations)))


def _walk(proposer: Proposer, lever: Lever) -> Iterator[Proposal]:
    """Yield the first steps that pass, and then the first with the fewest reservations if that is a later one."""
    steps, title = islice(lever.steps, MAX_STEPS), lever.title
    if proposer.outcome.result.passed:
        known = _keys(proposer.outcome.result.reservations)
    else:
        passing = (step for step in steps if proposer.attempt(step).passed)
        first = list(
            islice(
                filter(None, (proposer.propose(title, proposer.searches.trimmed(proposer, s)) for s in passing)),
                lever.shown,
            )
        )
        yield from first
        known = min((_keys(proposal.result.reservations) for proposal in first), key=len, default=set())
        title = Text("{change}, with a margin", change=title) if lever.grows else title
    rest, best = list(steps) if known else [], None
    while known and (found := _first_cure(proposer, lever._replace(title=title), rest, known)):
        index, best = found
        rest, known = rest[index + 1 :], _keys(best.result.reservations)
    if best and (concluded := proposer.propose(best.title, dict(best.changes))):
        yield concluded


def _first_cure(proposer: Proposer, lever: Lever, steps: list[Changes], known: set[str]) -> tuple[int, Proposal] | None:
    """Return the first step that passes with only some of the `known` reservations, and its index."""
    conclude = not known.isdisjoint(get_kind(proposer.outcome.resolved.kind).conclusions)

    @cache
    def cure(index: int) -> Proposal | None:
        # Finding every reservation takes several runs, and one is often enough to rule a step out.
        trial = proposer.attempt(steps[index])
        if not (trial.passed and _keys(trial.reservations) < known):
            return None
        proposal = proposer.propose(lever.title, steps[index], conclude=conclude)
        return proposal if proposal and _keys(proposal.result.reservations) < known else None

    tried = [n for n in range(len(steps)) if not lever.grows or n & (n + 1) == 0 or n == len(steps) - 1]
    for before, index in zip([-1, *tried], tried, strict=False):
        if cure(index):
            index = bisect_left(range(index), True, lo=before + 1, key=lambda n: bool(cure(n)))
            return (index, proposal) if (proposal := cure(index)) else None
    return None


def _keys(reservations: Iterable[Reservation]) -> set[str]:
    return {reservation.key for reservation in reservations}
