"""The workbook of a calculated list."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import ROUND_CEILING, Decimal
from functools import cache
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

import config
from calculations.design.tightening.tooling import Tooling
from calculations.engine.text import Text
from config.lib import tabular
from config.lib.numbers import bare_number
from config.lib.tabular.writing import HEADING, WRAPPED, Book
from projects.batch.column import Column
from projects.batch.columns import BASIS, FLANGE, SIMULATE, TITLE
from projects.batch.joints import Answers, Joint, cached_wording, calculate_list
from projects.batch.lists import ADDED_COLUMNS, LineList, is_workbook_of_results
from projects.batch.models import Verdict, verdict_label
from projects.batch.result_headings import (
    COPIED_HEADING,
    JOINTS_SHEET,
    NOT_CHECKED_HEADING,
    RESULT_HEADINGS,
    SUMMARY_SHEET,
)
from projects.tightening import table as torques

_RESULT_WIDTHS = {
    "line": 9,
    "verdict": 23,
    "utilisation": 16,
    "governing": 60,
    "faults": 40,
    "warnings": 40,
}
_UTILISATION_AT = 1 + list(_RESULT_WIDTHS).index("utilisation")
_RED, _AMBER = "#FBE3E1", "#FFF3CD"


def calculate_into_workbook(
    line_list: LineList, progress: Callable[[int, int], None], tooling: Tooling | None = None
) -> tuple[Answers, bytes]:
    """Calculate the list. Each joint is written as it arrives, while the workers go on with the next ones."""
    book = Book()
    answers = calculate_list(line_list, progress, tooling, each=_JointsSheet(book, line_list, tooling).write)
    add_text_sheet(book, SUMMARY_SHEET, _summary(answers), widths=(34, 110))
    return answers, book.as_bytes()


def start_table(book: Book, headings: Sequence[tuple[str, int]]) -> Any:
    """Return the sheet of joints with its row of headings, which are given with their widths."""
    sheet = book.add_sheet(str(JOINTS_SHEET), [width for _heading, width in headings])
    sheet.freeze_panes(1, 1)
    sheet.set_row(0, 48)
    book.write_row(sheet, 0, [heading for heading, _width in headings], **HEADING)
    return sheet


def add_text_sheet(book: Book, title: Text, rows: Iterable[Sequence[object]], widths: Sequence[int]) -> None:
    sheet = book.add_sheet(str(title), widths)
    for number, row in enumerate(rows):
        label, *cells = (value if isinstance(value, int | float) else str(value) for value in row)
        book.write_row(sheet, number, [label], **HEADING)
        book.write_row(sheet, number, cells, 1, **WRAPPED, align="left")


def width_of(column: Column) -> int:
    return {FLANGE: 44, TITLE: 18}.get(column, 16)


class _JointsSheet:
    """A row for each row of the list, in its order. The rows of one joint all have that joint's answer."""

    def __init__(self, book: Book, line_list: LineList, tooling: Tooling | None) -> None:
        self.book, self.filled, inputs = book, line_list.filled, line_list.headings
        self.first = next(column for column in (TITLE, FLANGE, *inputs) if column in inputs)
        self.others = [column for column in inputs if column is not self.first]
        # Programs find the columns of earlier releases by position, so later ones come last.
        self.later = {"defaults": 80, "reservations": 60, "sheet": 20, "grounds": 40, "tight_from": 14}
        if not line_list.has_several_sheets:
            del self.later["sheet"]
        if SIMULATE not in inputs:
            del self.later["tight_from"]
        copied = _copied_columns(line_list)
        self.own_cells = list(_copied_cells(line_list, copied))
        headings = [
            (inputs[self.first].text, width_of(self.first)),
            *((str(RESULT_HEADINGS[key]), width) for key, width in _RESULT_WIDTHS.items()),
            *((inputs[column].text, width_of(column)) for column in self.others),
            *((str(RESULT_HEADINGS[key]), width) for key, width in self.later.items()),
            *((str(heading), 14) for heading in (torques.HEADINGS.values() if tooling else ())),
            *((text, 16) for text, _repeat in copied),
        ]
        self.sheet, last = start_table(book, headings), len(self.own_cells)
        self.sheet.autofilter(0, 0, last, len(headings) - 1)
        for test, colour in ((f'="{verdict_label(Verdict.PASS, True)}"', _AMBER), (f'<>"{Verdict.PASS.label}"', _RED)):
            rule = {"type": "formula", "criteria": f"=$C2{test}", "format": book.style(bg_color=colour)}
            self.sheet.conditional_format(1, 0, last, len(_RESULT_WIDTHS), rule | {"stop_if_true": True})
        self.word, self.label, self.typed = cached_wording(str), cache(verdict_label), cache(_typed)
        self.defaults = cache(lambda columns: " · ".join(str(column.stated_default) for column in columns))
        self.bases = {basis: str(wording) for basis, (wording, _others) in BASIS.choices.items()}

    def write(self, joint: Joint) -> None:
        answer, tightening = self._worded(joint), torques.cells_of(joint.tightening) if joint.tightening else ()
        filled = {one: text for one, text in self.filled.items() if not any(row.cells[one] for row in joint.rows)}
        for row in joint.rows:
            result, cells = answer | {"line": row.line, "sheet": row.sheet}, row.cells | filled
            values: list[Any] = [
                cells[self.first],
                *map(result.get, _RESULT_WIDTHS),
                *(self.typed(column, cells[column]) for column in self.others),
                *map(result.get, self.later),
                *tightening,
                *self.own_cells[row.position],
            ]
            self.book.write_row(self.sheet, row.position + 1, values)
            self.book.write_row(
                self.sheet, row.position + 1, [_utilisation(joint)], _UTILISATION_AT, num_format="0.000"
            )

    def _worded(self, joint: Joint) -> dict[str, Any]:
        word = self.word
        return {
            "verdict": self.label(joint.verdict, bool(joint.reservations)),
            "governing": ". ".join(word(text) for text in (joint.governing, joint.context) if text),
            "faults": "; ".join(map(word, joint.faults)),
            # Repeated among the warnings for programs that know no other column.
            "warnings": " ".join(map(word, joint.reservations + joint.warnings)),
            "defaults": self.defaults(tuple(joint.defaults)),
            "reservations": " ".join(map(word, joint.reservations)),
            "tight_from": joint.tight_from and math.ceil(joint.tight_from / 100) / 10,
            "grounds": ". ".join(filter(None, (self.bases.get(joint.basis), " ".join(map(word, joint.grounds))))),
        }


# The text of a heading, and how many equal ones stand before it in its table.
_Copied = tuple[str, int]


def _own_columns(table: tabular.Table) -> dict[_Copied, int]:
    """Return the office's own columns, which give no input, with their places among the table's unread cells."""
    places: dict[_Copied, int] = {}
    repeats: Counter[str] = Counter()
    for place, heading in enumerate(table.unread):
        if not (heading.field and heading.field.key in ADDED_COLUMNS and is_workbook_of_results(table)):
            text = heading.text or _("Column %(letter)s") % {"letter": heading.letter}
            places[text, repeats[text]] = place
            repeats[text] += 1
    return places


def _copied_columns(line_list: LineList) -> list[_Copied]:
    return list(dict.fromkeys(column for table in line_list.reading.tables for column in _own_columns(table)))


def _copied_cells(line_list: LineList, columns: list[_Copied]) -> Iterator[list[Any]]:
    for table in line_list.reading.tables:
        places = _own_columns(table)
        for row in table.rows:
            yield [tabular.content_of(row.unread[places[one]]) if one in places else "" for one in columns]


def _utilisation(joint: Joint) -> float | str | None:
    """Rounded up, so that 1.0004 never shows as 1.000."""
    if joint.utilisation is None:
        return None
    if not joint.utilisation < 1e9:
        return joint.utilisation if math.isfinite(joint.utilisation) else "∞"
    return float(Decimal(repr(joint.utilisation)).quantize(Decimal("0.001"), ROUND_CEILING))


def _typed(column: Column, text: str) -> float | str:
    number = bare_number(text) if text and column.unit is not None else None
    return text if number is None else number


def _summary(answers: Answers) -> Iterator[tuple[object, object]]:
    yield _("Line list"), answers.line_list.name
    yield _("Calculated on"), f"{timezone.localtime():%Y-%m-%d %H:%M}, Zatvor {config.__version__}"
    yield _("Method of calculation"), "; ".join(map(str, answers.standards))
    yield from ((str(verdict.label).capitalize(), count) for verdict, count in answers.counts.items())
    for title, texts in (
        (_("On reading the file"), answers.line_list.notes),
        (RESULT_HEADINGS["defaults"], answers.stated_defaults()),
        (NOT_CHECKED_HEADING, list(answers.not_checked)),
        (_("Readings of the standard"), list(answers.readings.values())),
    ):
        yield from ((title if not index else "", text) for index, text in enumerate(texts))
    # Last, so that the rows of release 1.0.0 keep their places.
    yield verdict_label(Verdict.PASS, True).capitalize(), answers.reserved
    if answers.tooling and answers.tooling.piston_area:
        yield _("Area of the tensioner's piston, mm²"), answers.tooling.piston_area
    yield from ((COPIED_HEADING, text) for text, _repeat in _copied_columns(answers.line_list))
