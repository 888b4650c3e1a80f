"""What has changed since a revision was stored, in the reference data or in the program, and what follows from it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.utils import translation

import config
from calculations.case.base import Case
from calculations.engine.numbers import format_utilisation
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Reservation, Result
from calculations.engine.text import LANGUAGES, FixedText, Joined, Text
from calculations.engine.verdict import judgement
from calculations.services import calculate, parse, resolve, run
from materials import lookup
from materials.inline import Provenance
from materials.lookup import Library
from projects import refusals
from projects.models import Revision
from projects.rechecks.finding import REFUSED, Finding
from projects.services.snapshot import check_title, tabulated_parts

# Mathematical libraries differ in the last digits from one platform to another.
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Drift:
    """What this version of the program makes of a revision's inputs and frozen reference values."""

    differs: bool = False
    turns_verdict: bool = False
    refusal: str = ""


@dataclass(frozen=True)
class NewerData:
    """The records of a revision that today's tables have changed, withdrawn or replaced, and what follows."""

    names: tuple[str, ...] = ()
    undo_pass: bool = False
    refusal: str = ""
    # False if only a name, a source or an addition that changes no result is new.
    alter_figures: bool = False


def recheck(revision: Revision, library: Library | None = None) -> Finding:
    """Calculate the revision's inputs with today's program and tables, and say whether that overturns it."""
    library = library or lookup.current()
    try:
        today = calculate(revision.content.entered, record=False, library=library).result
    except RefusalError:
        return Finding(REFUSED, True, (*_causes(revision, library), *_refusals(revision, library)))
    standing = judgement(today).standing
    added = _added_reservations(revision, today) if today.passed else []
    if today.verdict == revision.verdict and not added:
        return Finding(standing)
    messages = (reservation.message for reservation in added)
    return Finding(standing, True, tuple(dict.fromkeys([*_failures(today), *messages, *_causes(revision, library)])))


def reproduces(stored: Result, today: Result) -> bool:
    """Return whether a new run has the stored verdict and figures.

    The program's own rules count only through the verdict, and a value that only one of the two names is ignored.
    """
    old, new = ({check.key: check for check in result.checks if not check.rule} for result in (stored, today))
    if stored.verdict != today.verdict or _required(old) != _required(new):
        return False
    pairs = [(value, today.values.get(name, value)) for name, value in stored.values.items()]
    for key, check in old.items():
        pairs += [(check.value, new[key].value), (check.limit, new[key].limit)]
    return all(math.isclose(before, after, rel_tol=TOLERANCE, abs_tol=1e-15) for before, after in pairs)


def reproduced(resolved: Mapping[str, Any], stored: Result) -> Case | None:
    """Return the case if this program still gives its stored result, or else None. It needs no database."""
    with suppress(RefusalError):
        case = parse(resolved)
        if reproduces(stored, run(case)):
            return case
    return None


def drift(revision: Revision) -> Drift:
    try:
        today = run(resolve(parse(revision.content.resolved)))
    except RefusalError as error:
        return Drift(differs=True, turns_verdict=True, refusal=refusals.in_words(error, revision.content.entered))
    turns_verdict = today.verdict != revision.verdict
    return Drift(differs=turns_verdict or not reproduces(revision.content.result, today), turns_verdict=turns_verdict)


def is_outdated(revision: Revision, library: Library) -> bool:
    """Return whether a record that it used has changed. This reads only what a list can prefetch."""
    return any(library.is_outdated(use.table, use.key, use.digest) for use in revision.record_uses.all())


def newer_data(revision: Revision, library: Library) -> NewerData:
    used = list(tabulated_parts(revision.content.resolved))
    try:
        today = resolve(parse(revision.content.entered), library)
        # A name can pass to another record while the first one stays as it was.
        found = [part["record"] for part in tabulated_parts(today.as_data())]
        names = _names(part for part in used if part["record"] not in found or library.is_outdated(**part["record"]))
        if not names:
            return NewerData()
        result = run(today)
        altered = _changes_a_figure(revision, today) or not _gives_the_same(revision, result)
        return NewerData(names, undo_pass=revision.passed and not result.passed, alter_figures=altered)
    except RefusalError as error:
        names = _names(part for part in used if library.is_outdated(**part["record"]))
        reasons = dict.fromkeys(str(notice.message) for notice in error.errors)
        return NewerData(names, refusal=" ".join(reasons), alter_figures=True) if names else NewerData()


def _changes_a_figure(revision: Revision, today: Case) -> bool:
    """A figure that no check reads may still enter the tightening or the greatest pressure."""
    now = dict(_numbers(today.as_data()))
    return any(now.get(path) != number for path, number in _numbers(revision.content.resolved))


def _numbers(data: Any, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], float]]:
    if isinstance(data, int | float):
        yield path, data
    elif isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _numbers(item, (*path, key))


def _gives_the_same(revision: Revision, with_todays_data: Result) -> bool:
    """Both results are by today's program, so that only the data count."""
    with suppress(RefusalError):
        return reproduces(run(resolve(parse(revision.content.resolved))), with_todays_data)
    return False


def _required(checks: Mapping[str, Check]) -> dict[str, bool]:
    return {key: check.required for key, check in checks.items()}


def _added_reservations(revision: Revision, today: Result) -> list[Reservation]:
    """Compared by key, since a later version may word the same reservation otherwise."""
    stored = Counter(reservation["key"] for reservation in revision.reservations)
    added = Counter(reservation.key for reservation in today.reservations) - stored
    return [reservation for reservation in today.reservations if reservation.key in added]


def _failures(result: Result) -> Iterator[Text]:
    """Word the governing check if it fails, and each failed check that has no meaningful utilisation."""
    for check in result.failures:
        name = Joined(". ", check_title(check), check.context) if check.context else check_title(check)
        if check.rule or check.geometric:
            failure = Text("Does not hold: {check}.", check=name)
            yield Joined(" ", failure, check.remark) if check.remark else failure
        elif check == result.governing:
            yield Text("Does not hold: {check}. Utilisation {figure}.", check=name, figure=_utilisation(check))


def _utilisation(check: Check) -> Text:
    wording = {}
    for language in LANGUAGES:
        with translation.override(language):
            wording[language] = format_utilisation(check.utilisation) if math.isfinite(check.utilisation) else "∞"
    return FixedText(wording)


def _causes(revision: Revision, library: Library) -> Iterator[Text]:
    if names := newer_data(revision, library).names:
        yield Text("Reference data that have changed: {names}.", names=", ".join(names))
    if revision.program_version != config.__version__:
        yield Text(
            "It was calculated by Zatvor {then}; this is version {now}.",
            then=revision.program_version,
            now=config.__version__,
        )


def _refusals(revision: Revision, library: Library) -> list[Text]:
    """The tables word a refusal only in the active language, so it is asked for in each."""
    wordings = defaultdict[int, dict[str, str]](dict)
    for language in LANGUAGES:
        with translation.override(language):
            try:
                calculate(revision.content.entered, record=False, library=library)
            except RefusalError as error:
                for index, notice in enumerate(error.errors):
                    wordings[index][language] = str(notice.message)
    return list(dict.fromkeys(map(FixedText, wordings.values())))


def _names(parts: Iterable[dict[str, Any]]) -> tuple[str, ...]:
    """A figure that has no name, such as a bolt's area, goes by its source."""
    names = (part.get("name") or part.get("designation") or str(Provenance(**part["provenance"])) for part in parts)
    return tuple(dict.fromkeys(names))
