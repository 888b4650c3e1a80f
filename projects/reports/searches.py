"""The searches whose answers a report prints: the greatest pressure and loads, the cures, the cards, the codes."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from calculations.case.base import Case
from calculations.design.comparison import CodeColumn, compare_codes
from calculations.design.cures import cures_in_words
from calculations.design.duty import duties, service_duties
from calculations.design.envelope import Envelope, envelopes
from calculations.design.loads import LoadLimits, load_limits
from calculations.design.pressure import GreatestPressure, greatest_of
from calculations.design.tightening import cards_of
from calculations.design.tightening.card import Card
from calculations.engine.result import Basis, Check, Result
from calculations.engine.text import Text
from calculations.engine.verdict import judgement
from calculations.services import Outcome, parse
from materials import lookup
from projects.reports.document import Part


class Capacity(NamedTuple):
    """What a joint can bear, and how to tighten it. Each card comes with its occasion."""

    greatest: list[GreatestPressure]
    envelopes: list[Envelope]
    loads: list[LoadLimits]
    cards: list[tuple[Text, Card]]
    cures: Text | None


class Compared(NamedTuple):
    """What one code says of a joint. One that refuses it has no `verdict`, and its reasons in `remarks`."""

    code: Text
    remarks: list[Text]
    verdict: Text | None = None
    basis: Basis = "calculation"
    skips_tests: bool = False
    governing: Check | None = None
    bolt_load: float | None = None
    greatest: tuple[float | None, ...] = ()


def capacity_of(case: Case, part: Part, *, full: bool) -> Capacity:
    """The short form has no tests' pressures and no envelopes, and the greatest loads only if some are entered."""
    return Capacity(
        greatest_of((duties if full else service_duties)(case)),
        envelopes(case) if full else [],
        load_limits(case) if full or _has_external_loads(part.result) else [],
        cards_of(case) if part.result.passed else [],
        cures_in_words(Outcome(parse(part.entered), case, part.result), lookup.current())
        if part.entered and not part.result.passed
        else None,
    )


def comparison_of(data: Mapping[str, Any]) -> list[Compared]:
    """Return nothing if only one code judges such a case."""
    return list(map(_compared, compare_codes(data)))


def _has_external_loads(result: Result) -> bool:
    return any(step.value for step in result.steps if step.field.endswith((".axial_force", ".bending_moment")))


def _compared(column: CodeColumn) -> Compared:
    if not (result := column.result):
        return Compared(column.method.title, column.refusals)
    return Compared(
        column.method.title,
        [reservation.message for reservation in result.reservations],
        judgement(result).title,
        result.basis,
        column.skips_tests,
        column.governing,
        column.bolt_load,
        tuple(one.pressure for one in column.greatest),
    )
