"""Vary a case without validating it again, and see what stops it from passing."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from calculations.case.base import Case
from calculations.case.paths import varied as varied
from calculations.common.offers import Offers
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.result import Check, Reservation
from calculations.engine.text import Joined, Text
from calculations.kinds import method_of
from calculations.services import assess, run

C = TypeVar("C", bound=Case)

PROPOSED = "proposed."


class Trial(NamedTuple):
    """One run of a search. A refused case has no checks. `reservations` are only those that need no further run."""

    checks: tuple[Check, ...]
    refusal: Text | None = None
    warnings: tuple[Notice, ...] = ()
    reservations: tuple[Reservation, ...] = ()
    refused_field: str = ""

    @classmethod
    def refused(cls, error: RefusalError) -> "Trial":
        return cls((), error.errors[0].message, refused_field=error.errors[-1].field)

    @property
    def passed(self) -> bool:
        return bool(self.checks) and not any(check.failed for check in self.checks)

    @property
    def governing(self) -> Check:
        return max(self.checks, key=_weight)

    @property
    def worst_failure(self) -> Check | None:
        return max((check for check in self.checks if check.failed), key=_weight, default=None)

    def limit_beyond(self, passing: "Trial") -> Check | None:
        """Return the check that ends a passing range at this trial, the first beyond it.

        That is the one that was required and has just ceased to hold. Others may only have become required through it,
        as a code's checks do beyond a rating.
        """
        held = {check.key for check in passing.checks if check.required and check.holds}
        crossed = [check for check in self.checks if not check.holds and check.key in held]
        return max(crossed, key=_weight, default=None) or self.worst_failure

    @property
    def obstacle(self) -> Text | None:
        """The worst failed check or the refusal, in words."""
        check = self.worst_failure
        return describe(check) if check else self.refusal


def _weight(check: Check) -> tuple[bool, bool, bool, float]:
    """Order checks so that the one that explains the verdict best is the greatest."""
    return check.failed, check.required, not check.geometric, 0.0 if check.rule else check.utilisation


def offers_of(case: Case | Mapping[str, Any]) -> Offers:
    return method_of(case).offers


def reservations_of(resolved: Case, *, conclude: bool = False) -> tuple[Reservation, ...]:
    """Return the reservations of a case that a search has found. See `assess` on `conclude`."""
    try:
        return assess(resolved, conclude=conclude).reservations
    except RefusalError:
        return ()


def reservations_as_json(reservations: Iterable[Reservation]) -> list[dict[str, str]]:
    return [{"key": one.key, "message": str(one.message)} for one in reservations]


def summarised(places: Sequence[tuple[Text, Iterable[Reservation]]]) -> list[Text]:
    """Word the reservations of many points: each kind once, with the points that have it.

    Their figures differ from point to point, so the message is that of the first point.
    """
    kinds: dict[tuple[str, str], tuple[Text, list[Text]]] = {}
    for place, reservations in places:
        for one in {(each.key, each.field): each for each in reservations}.values():
            kinds.setdefault((one.key, one.field), (one.message, []))[1].append(place)
    sentences = []
    for message, found in kinds.values():
        if len(found) == len(places) > 1:
            sentences.append(Text("Reservation for every point: {message}", message=message))
            continue
        first, *others = dict.fromkeys(found)
        sentence = Text("Reservation for {place}: {message}", place=first, message=message)
        likewise = Text("Likewise for: {places}.", places=Joined("; ", *others))
        sentences.append(Joined(" ", sentence, likewise) if others else sentence)
    return list(dict.fromkeys(sentences))


def new_warnings(before: Iterable[Notice], after: Iterable[Notice]) -> tuple[Text, ...]:
    known = {warning.message for warning in before}
    return tuple(dict.fromkeys(warning.message for warning in after if warning.message not in known))


def describe(check: Check) -> Text:
    """Name a check. One of the program's own rules says so, since its number belongs to no standard."""
    return Text("The program's own rule “{name}”", name=check.name) if check.rule else check.title


def attempt(resolved: Case, counts: Callable[[Check], bool] | None = None) -> Trial:
    """`counts` picks the checks that the search is about."""
    try:
        result = run(resolved)
    except RefusalError as error:
        return Trial.refused(error)
    checks = tuple(filter(counts, result.checks)) if counts else result.checks
    return Trial(checks, None, result.warnings, result.reservations)
