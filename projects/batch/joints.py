"""Calculate the joints of a line list, on every core."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import Any, TypeVar

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from pydantic_core import to_json

from calculations import services, workers
from calculations.design.tightening.tooling import Tooling
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Result
from calculations.engine.text import Joined, Text
from calculations.engine.verdict import judgement
from calculations.kinds import method_of
from materials import lookup
from projects.batch.cases import CaseBuilder, at_columns
from projects.batch.column import Column
from projects.batch.columns import SIMULATE, TITLE
from projects.batch.lists import LineList
from projects.batch.models import Verdict, verdict_label
from projects.batch.result_headings import RESERVED_COUNT
from projects.batch.rows import JointRows, ListRow, rows_by_joint
from projects.rechecks.basis import basis_of
from projects.services.snapshot import check_title
from projects.tightening.cards import NOT_CALCULATED, JointCards, cards_for

T = TypeVar("T")
Piece = TypeVar("Piece")

# The rows that a worker takes at a time, and how many of them a row counts for with a simulation or a card.
PIECE, SIMULATED, CARDED = 50, 4, 10
LEAST_PIECES = 5


@dataclass(slots=True)
class Joint:
    """One joint with its answer. If it fails, `faults` are the checks that do not hold."""

    title: str
    designation: str
    # As text, which takes a tenth of the memory.
    case_json: str
    faults: list[Text]
    warnings: list[Text]
    # The columns that were empty.
    defaults: list[Column]
    rows: Sequence[ListRow] = ()
    verdict: Verdict = Verdict.INVALID
    # What the verdict rests on, as in a result.
    basis: str = ""
    grounds: tuple[Text, ...] = ()
    governing: Text | None = None
    # The regime and load case of the governing check.
    context: Text | None = None
    # The number of that regime, from 1; 0 if the check has none.
    regime: int = 0
    utilisation: float | None = None
    # The least tightening load at which the simulated joint stays tight.
    tight_from: float | None = None
    # `failed` of `total` required checks do not hold.
    failed: int = 0
    total: int = 0
    reservations: list[Text] = field(default_factory=list)
    # Only if the torque table was asked for.
    tightening: JointCards | None = None

    @property
    def case(self) -> dict[str, Any]:
        return dict(json.loads(self.case_json))

    @property
    def line(self) -> int:
        return self.rows[0].line

    @property
    def is_reserved(self) -> bool:
        return self.verdict == Verdict.PASS and bool(self.reservations)

    @property
    def verdict_label(self) -> str:
        return verdict_label(self.verdict, bool(self.reservations))


@dataclass
class Findings:
    """Joints with their answers. The other fields gather those of all their results, each once."""

    joints: list[Joint] = field(default_factory=list)
    standards: dict[Text, None] = field(default_factory=dict)
    not_checked: dict[Text, None] = field(default_factory=dict)
    readings: dict[str, Text] = field(default_factory=dict)


@dataclass(kw_only=True)
class Answers(Findings):
    """A calculated list. `basis` names the program and the tables that it was calculated with."""

    line_list: LineList
    # Only if the torque table was asked for.
    tooling: Tooling | None = None
    basis: str = ""

    @property
    def reserved(self) -> int:
        return sum(joint.is_reserved for joint in self.joints)

    @property
    def counts(self) -> dict[Verdict, int]:
        counted = Counter(joint.verdict for joint in self.joints)
        return {verdict: counted[verdict] for verdict in Verdict}

    def stated_counts(self) -> list[tuple[str, int]]:
        """The number of joints of each verdict, in the active language."""
        passing, *others = ((str(verdict.label), count) for verdict, count in self.counts.items())
        return [passing, (str(RESERVED_COUNT), self.reserved), *others]

    @cached_property
    def defaults(self) -> Counter[Column]:
        return Counter(default for joint in self.joints for default in joint.defaults)

    def stated_defaults(self) -> list[str]:
        """Each with the number of rows that took it, in the active language."""
        rows = _("rows: %(count)s")
        return [f"{column.stated_default} ({rows % {'count': count}})" for column, count in self.defaults.items()]


def calculate_list(
    line_list: LineList,
    progress: Callable[[int, int], None],
    tooling: Tooling | None = None,
    each: Callable[[Joint], None] = lambda joint: None,
) -> Answers:
    """`each` is given the joints in their order, as soon as they are calculated."""
    library, listed = lookup.current(), rows_by_joint(line_list)
    units = tuple((column, heading.unit) for column, heading in line_list.headings.items())
    answers, pieces = Answers(line_list=line_list, tooling=tooling), list(_pieces(listed, CARDED if tooling else 1))
    for piece, findings in zip(pieces, spread(partial(_calculate, units, tooling), pieces, library), strict=True):
        for source, joint in zip(piece, findings.joints, strict=True):
            joint.rows = source.rows
            each(joint)
        answers.joints += findings.joints
        answers.standards |= findings.standards
        answers.not_checked |= findings.not_checked
        answers.readings |= findings.readings | answers.readings
        progress(len(answers.joints), len(listed))
    answers.basis = basis_of(library)
    return answers


def spread(
    function: Callable[[Piece], T], pieces: Sequence[Piece], library: lookup.Library | None = None
) -> Iterator[T]:
    """Yield the result of each piece in order. A few pieces are done here, sooner than a worker would start."""
    return map(function, pieces) if len(pieces) < LEAST_PIECES else workers.spread(function, pieces, library)


def _pieces(listed: list[JointRows], least_weight: int) -> Iterator[list[JointRows]]:
    piece, weight = [], 0
    for joint in listed:
        piece.append(joint)
        weight += len(joint.rows) * max(SIMULATED * (SIMULATE in joint.cells), least_weight)
        if weight >= PIECE or joint is listed[-1]:
            yield piece
            piece, weight = [], 0


def _calculate(units: tuple[tuple[Column, str], ...], tooling: Tooling | None, piece: list[JointRows]) -> Findings:
    library, findings = lookup.current(), Findings()
    builder = _builder(units, library, get_language())
    for source in piece:
        listed = builder.build(source)
        case_json = to_json(listed.case).decode()
        title = source.cells.get(TITLE, "")
        joint = Joint(title, listed.designation, case_json, listed.faults, listed.warnings, [])
        findings.joints.append(joint)
        findings.not_checked |= dict.fromkeys(listed.not_checked)
        cards = JointCards(listed.case["title"], obstacle=NOT_CALCULATED)
        if not joint.faults:
            try:
                outcome = services.calculate(listed.case, record=False, library=library, with_notes=False)
            except RefusalError as error:
                joint.faults = at_columns(error.errors, listed.case)
            else:
                joint.defaults = listed.defaults
                _take(outcome.result, listed.case, joint, findings)
                cards = cards_for(outcome, tooling) if tooling else cards
        if tooling:
            joint.tightening = replace(cards, designation=joint.designation)
    return findings


@lru_cache(maxsize=1)
def _builder(units: tuple[tuple[Column, str], ...], library: lookup.Library, _language: str) -> CaseBuilder:
    """A worker keeps the flanges that it has filled from one piece of a list to the next."""
    return CaseBuilder(dict(units), library)


def _take(result: Result, case: Mapping[str, Any], joint: Joint, findings: Findings) -> None:
    joint.verdict, joint.basis, joint.grounds = Verdict(result.verdict), result.basis, result.grounds
    if check := result.governing:
        joint.governing = Joined(", ", check_title(check), check.clause)
        joint.regime = check.regime
        joint.context, joint.utilisation = check.context, None if check.rule else check.utilisation
    joint.faults = list({(check.part, check.name): _failure(check) for check in result.failures}.values())
    joint.tight_from = result.values.get("simulation.least_load")
    judged = judgement(result)
    joint.failed, joint.total = judged.failed, judged.total
    joint.reservations = list(dict.fromkeys(reservation.message for reservation in judged.reservations))
    said = joint.reservations + joint.warnings
    joint.warnings += at_columns((one for one in result.warnings if one.message not in said), case)
    findings.standards[method_of(result).title] = None
    findings.not_checked |= dict.fromkeys(result.not_checked)
    for reading in result.readings:
        if reading.key not in findings.readings:
            findings.readings[reading.key] = Joined(": ", reading.place, reading.text)


def cached_wording(word: Callable[[Text], T]) -> Callable[[Text], T]:
    """Return `word` with a cache, since texts repeat from row to row. A text's own hash ignores its parameters."""
    worded: dict[str, T] = {}

    def cached(text: Text) -> T:
        if (key := repr(text)) not in worded:
            worded[key] = word(text)
        return worded[key]

    return cached


def _failure(check: Check) -> Text:
    """A broken rule has no utilisation to show, so it says what is wrong."""
    return Joined(". ", check_title(check), check.remark) if check.rule and check.remark else check_title(check)
