"""From a row of a line list to a case, and from the case to its answer."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from calculations import services
from calculations.case.paths import changed
from calculations.case.validation import REQUIRED
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.result import Check, Result
from calculations.engine.text import FixedText, Joined, Text
from calculations.engine.verdict import judgement
from calculations.kinds import catalogue, get_kind
from config.lib import tabular
from config.lib.names import readings_of
from config.lib.numbers import parse_number
from materials import lookup
from projects.batch.columns import COLUMNS, FLANGE, RESERVED_COUNT, STEEL, TEST_DETAILS, TEST_PRESSURE, TITLE, Column
from projects.batch.lists import LineList
from projects.batch.models import Verdict, basis_of, verdict_label
from projects.services.snapshot import check_title

T = TypeVar("T")

KIND = "flange_joint"
UNREADABLE = "???"

_COLUMN_AT = {path: column for column in COLUMNS for path in column.paths}


@dataclass(slots=True)
class Joint:
    """One row with its answer. `faults` say why it is invalid, or which checks fail."""

    line: int
    # As typed.
    cells: dict[Column, str] = field(default_factory=dict)
    case: dict[str, Any] = field(default_factory=dict)
    verdict: Verdict = Verdict.INVALID
    governing: Text | None = None
    # The regime and load case of the governing check.
    context: Text | None = None
    utilisation: float | None = None
    faults: list[Text] = field(default_factory=list)
    # `failed` of `total` required checks do not hold.
    failed: int = 0
    total: int = 0
    reservations: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    # The columns that were empty.
    defaults: list[Column] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.cells.get(TITLE, "")

    @property
    def designation(self) -> str:
        return self.cells[FLANGE]

    @property
    def is_reserved(self) -> bool:
        return self.verdict == Verdict.PASS and bool(self.reservations)

    @property
    def verdict_label(self) -> str:
        return verdict_label(self.verdict, bool(self.reservations))


@dataclass(frozen=True)
class Answers:
    """A calculated list. `not_checked` and `readings` gather those of all its results."""

    line_list: LineList
    joints: list[Joint]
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
    return Answers(line_list, joints, list(calculator.not_checked), list(calculator.readings.values()), basis)


class _Calculator:
    def __init__(self, line_list: LineList) -> None:
        self.library = lookup.current()
        self.not_checked: dict[Text, None] = {}
        self.readings: dict[str, Text] = {}
        self._headings = line_list.headings
        self._catalogue_cases: dict[str, dict[str, Any]] = {}
        # Most cells of a list repeat.
        self._value = cache(_value)

    def answer(self, row: tabular.Row) -> Joint:
        joint = self._joint(row)
        joint.case = self._with_cells(self._catalogue_case(joint), joint)
        if row.problem:
            # Its cells may be under the wrong headings, so their own faults would only mislead.
            joint.faults = [FixedText(row.problem)]
        if not joint.faults:
            try:
                self._take(services.calculate(joint.case, record=False, library=self.library).result, joint)
            except RefusalError as error:
                joint.faults = _at_columns(error.errors)
        if joint.verdict == Verdict.INVALID:
            joint.defaults.clear()
        return joint

    def _joint(self, row: tabular.Row) -> Joint:
        joint = Joint(row.line)
        for column in self._headings:
            try:
                joint.cells[column] = row.text(column.key)
            except tabular.CellError as error:
                if column.paths or column is FLANGE:
                    joint.faults.append(_about(column, FixedText(str(error))))
                # Not left empty: the workbook, sent again, would then take a default.
                joint.cells[column] = UNREADABLE
        return joint

    def _catalogue_case(self, joint: Joint) -> Mapping[str, Any]:
        blank = get_kind(KIND).blank
        if joint.designation in ("", UNREADABLE):
            return blank
        if joint.designation not in self._catalogue_cases:
            try:
                self._catalogue_cases[joint.designation] = catalogue.fill(
                    {"format": 1, "kind": KIND}, joint.designation, self.library
                )
            except RefusalError as error:
                joint.faults += [_about(FLANGE, notice.message) for notice in error.errors]
                return blank
        return self._catalogue_cases[joint.designation]

    def _with_cells(self, start: Mapping[str, Any], joint: Joint) -> dict[str, Any]:
        cells = joint.cells
        has_test = bool(cells.get(TEST_PRESSURE))
        changes: dict[str, Any] = {"title": joint.designation}
        for column in COLUMNS:
            if column in TEST_DETAILS and not has_test:
                continue
            value = None if column.implied else column.default
            if text := cells.get(column):
                value = self._read(column, text, joint)
            elif column.required:
                joint.faults.append(_about(column, REQUIRED))
            elif column.empty_means:
                joint.defaults.append(column)
            if value is not None:
                changes |= dict.fromkeys(column.paths, value)
        if joint.designation in self._catalogue_cases:
            self._compare_steels(cells.get(STEEL, ""), joint)
        regimes = [{"kind": "operating"}, {}] if has_test else [{"kind": "operating"}]
        return changed({**start, "regimes": regimes}, changes)

    def _read(self, column: Column, text: str, joint: Joint) -> Any:
        """What cannot be read stays as typed, so that the opened calculation shows it and does not pass without it."""
        try:
            return self._value(column, text, self._headings[column].unit)
        except ValueError as error:
            if text != UNREADABLE:
                joint.faults.append(_about(column, FixedText(str(error))))
            return text

    def _compare_steels(self, typed: str, joint: Joint) -> None:
        named = self.library.flange(joint.designation).steel
        if not typed and not named:
            joint.faults.append(_about(STEEL, Text("Name the steel here or in the designation.")))
        elif typed and named and typed != named and not set(readings_of(typed)) & set(readings_of(named)):
            message = Text("Calculated for {typed}, though the designation names {named}.", typed=typed, named=named)
            joint.warnings.append(_about(STEEL, message))

    def _take(self, result: Result, joint: Joint) -> None:
        joint.verdict = Verdict(result.verdict)
        if check := result.governing:
            joint.governing = Joined(", ", check_title(check), check.clause)
            joint.context, joint.utilisation = check.context, None if check.rule else check.utilisation
        joint.faults = list({(check.part, check.name): _failure(check) for check in result.failures}.values())
        judged = judgement(result)
        joint.failed, joint.total = judged.failed, judged.total
        joint.reservations = list(dict.fromkeys(reservation.message for reservation in judged.reservations))
        joint.warnings += _at_columns(tuple(one for one in result.warnings if one.message not in joint.reservations))
        self.not_checked |= dict.fromkeys(result.not_checked)
        for reading in result.readings:
            self.readings.setdefault(reading.key, Joined(": ", reading.place, reading.text))


def once_each(word: Callable[[Text], T]) -> Callable[[Text], T]:
    """Remembers the wording of texts, which repeat from row to row. A text's own hash ignores its parameters."""
    worded: dict[str, T] = {}

    def remembering(text: Text) -> T:
        if (key := repr(text)) not in worded:
            worded[key] = word(text)
        return worded[key]

    return remembering


def _value(column: Column, text: str, unit: str) -> Any:
    return column.read(f"{text} {unit}" if unit and bare_number(text) is not None else text)


def bare_number(text: str) -> float | None:
    try:
        return parse_number(text)
    except ValueError:
        return None


def _failure(check: Check) -> Text:
    """A broken rule has no utilisation to show, so it says what is wrong."""
    return Joined(". ", check_title(check), check.remark) if check.rule and check.remark else check_title(check)


def _about(column: Column, message: Text) -> Text:
    return Joined(": ", column.title, message)


def _at_columns(notices: tuple[Notice, ...]) -> list[Text]:
    """Each message once: both flanges of a joint usually have the same fault."""
    columns: dict[Text, Column | None] = {}
    for notice in notices:
        columns.setdefault(notice.message, _COLUMN_AT.get(notice.field))
    return [_about(column, message) if column else message for message, column in columns.items()]
