"""Calculate the rows of a line list."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from django.utils.translation import gettext as _

from calculations import services
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Result
from calculations.engine.text import Joined, Text
from calculations.engine.verdict import judgement
from calculations.flange.parts import COVER
from calculations.kinds import method_of
from config.lib import tabular
from materials import lookup
from projects.batch.cases import CaseBuilder, Entry, at_columns
from projects.batch.columns import PIPE, RESERVED_COUNT, Column
from projects.batch.lists import LineList
from projects.batch.models import Verdict, basis_of, verdict_label
from projects.services.snapshot import check_title

T = TypeVar("T")

_IDLE_PIPE = Text("The pipe is used only for flanges of type 01 and of ASME. Others have their own bore and wall.")
_RATED_OTHERWISE = Text(
    "A standard pipe flange can fail this method even at its nominal pressure, since its own standard rates it in "
    "another way. Open the row to see which gasket, studs or rating passes."
)


@dataclass(slots=True)
class Joint(Entry):
    """One row with its answer. If it fails, `faults` are the checks that do not hold."""

    verdict: Verdict = Verdict.INVALID
    governing: Text | None = None
    # The regime and load case of the governing check.
    context: Text | None = None
    utilisation: float | None = None
    # `failed` of `total` required checks do not hold.
    failed: int = 0
    total: int = 0
    reservations: list[Text] = field(default_factory=list)

    @property
    def is_reserved(self) -> bool:
        return self.verdict == Verdict.PASS and bool(self.reservations)

    @property
    def verdict_label(self) -> str:
        return verdict_label(self.verdict, bool(self.reservations))


@dataclass(frozen=True)
class Answers:
    """A calculated list. `standards`, `not_checked` and `readings` gather those of all its results."""

    line_list: LineList
    joints: list[Joint]
    standards: list[Text]
    not_checked: list[Text]
    readings: list[Text]
    basis: str

    @property
    def reserved(self) -> int:
        return sum(joint.is_reserved for joint in self.joints)

    @property
    def counts(self) -> dict[Verdict, int]:
        counted = Counter(joint.verdict for joint in self.joints)
        return {verdict: counted[verdict] for verdict in Verdict}

    def stated_counts(self) -> list[tuple[str, int]]:
        """The number of rows of each verdict, in the active language."""
        passing, *others = ((str(verdict.label), count) for verdict, count in self.counts.items())
        return [passing, (str(RESERVED_COUNT), self.reserved), *others]

    @property
    def defaults(self) -> Counter[Column]:
        return Counter(default for joint in self.joints for default in joint.defaults)

    def stated_defaults(self) -> list[str]:
        """Each with the number of rows that took it, in the active language."""
        rows = _("rows: %(count)s")
        return [f"{column.stated_default} ({rows % {'count': count}})" for column, count in self.defaults.items()]


def calculate_list(line_list: LineList, progress: Callable[[int, int], None]) -> Answers:
    calculator, joints = _Calculator(line_list), []
    for row in line_list.rows:
        joints.append(calculator.answer(row))
        progress(len(joints), len(line_list.rows))
    basis = basis_of(calculator.library.version)
    return Answers(
        line_list,
        joints,
        list(calculator.standards),
        list(calculator.not_checked),
        list(calculator.readings.values()),
        basis,
    )


class _Calculator:
    def __init__(self, line_list: LineList) -> None:
        self.library = lookup.current()
        self.standards: dict[Text, None] = {}
        self.not_checked: dict[Text, None] = {}
        self.readings: dict[str, Text] = {}
        self._builder = CaseBuilder(line_list.headings, self.library)

    def answer(self, row: tabular.Row) -> Joint:
        joint = Joint(row)
        self._builder.build(joint)
        if joint.cells.get(PIPE) and joint.flange and not joint.flange.needs_pipe:
            self.not_checked[_IDLE_PIPE] = None
        if not joint.faults:
            try:
                self._take(services.calculate(joint.case, record=False, library=self.library).result, joint)
            except RefusalError as error:
                joint.faults = at_columns(error.errors)
        if joint.verdict == Verdict.INVALID:
            joint.defaults.clear()
        return joint

    def _take(self, result: Result, joint: Joint) -> None:
        joint.verdict = Verdict(result.verdict)
        if check := result.governing:
            joint.governing = Joined(", ", check_title(check), check.clause)
            joint.context, joint.utilisation = check.context, None if check.rule else check.utilisation
        joint.faults = list({(check.part, check.name): _failure(check) for check in result.failures}.values())
        judged = judgement(result)
        joint.failed, joint.total = judged.failed, judged.total
        joint.reservations = list(dict.fromkeys(reservation.message for reservation in judged.reservations))
        joint.warnings += at_columns(
            one for one in result.warnings if one.message not in joint.reservations + joint.warnings
        )
        if (
            joint.is_standard
            and joint.flange
            and joint.flange.is_pipe_flange
            and any(not check.rule and check.part != COVER for check in result.failures)
        ):
            joint.warnings.append(_RATED_OTHERWISE)
        self.standards[method_of(result).title] = None
        self.not_checked |= dict.fromkeys(result.not_checked)
        for reading in result.readings:
            self.readings.setdefault(reading.key, Joined(": ", reading.place, reading.text))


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
