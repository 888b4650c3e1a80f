"""The workbook of a calculated list. Every text goes through `xlsx_cell`, so none can become a formula."""

import io
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import ROUND_CEILING, Decimal
from functools import cache
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

import config
from calculations.engine.text import Text
from config.lib.numbers import bare_number
from config.lib.tabular import xlsx_cell
from projects.batch.columns import (
    FLANGE,
    JOINTS_SHEET,
    NOT_CHECKED_HEADING,
    RESULT_HEADINGS,
    SUMMARY_SHEET,
    TITLE,
    Column,
)
from projects.batch.joints import Answers, Joint, cached_wording
from projects.batch.models import Verdict, verdict_label

_RESULT_WIDTHS = {
    "line": 9,
    "verdict": 23,
    "utilisation": 16,
    "governing": 60,
    "faults": 40,
    "warnings": 40,
}
_RED, _AMBER = PatternFill(bgColor="FBE3E1"), PatternFill(bgColor="FFF3CD")
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def write_workbook(answers: Answers, progress: Callable[[int, int], None]) -> bytes:
    book = Workbook(write_only=True)
    _write_joints(book, answers, progress)
    add_text_sheet(book, SUMMARY_SHEET, _summary(answers), widths=(34, 110))
    return as_bytes(book)


def as_bytes(book: Workbook) -> bytes:
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def start_table(book: Workbook, headings: Sequence[tuple[str, int]]) -> Any:
    """The sheet of joints with its row of headings, given with their widths."""
    sheet = book.create_sheet(str(JOINTS_SHEET))
    sheet.freeze_panes = "B2"
    sheet.row_dimensions[1].height = 48
    cells = []
    for number, (heading, width) in enumerate(headings, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
        cells.append(xlsx_cell(sheet, heading))
        cells[-1].font, cells[-1].alignment = Font(bold=True), _WRAPPED
    sheet.append(cells)
    return sheet


def add_text_sheet(book: Workbook, title: Text, rows: Iterable[Sequence[object]], widths: Sequence[int]) -> None:
    sheet = book.create_sheet(str(title))
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    for row in rows:
        cells = [xlsx_cell(sheet, value if isinstance(value, int) else str(value)) for value in row]
        for cell in cells:
            cell.alignment = Alignment(wrap_text=True, vertical="top", horizontal="left")
        cells[0].font = Font(bold=True)
        sheet.append(cells)


def width_of(column: Column) -> int:
    return {FLANGE: 44, TITLE: 18}.get(column, 16)


def _write_joints(book: Workbook, answers: Answers, progress: Callable[[int, int], None]) -> None:
    inputs = answers.line_list.headings
    first = TITLE if TITLE in inputs else FLANGE
    others = [column for column in inputs if column is not first]
    headings = [
        (inputs[first].text, width_of(first)),
        *((str(RESULT_HEADINGS[key]), width) for key, width in _RESULT_WIDTHS.items()),
        *((inputs[column].text, width_of(column)) for column in others),
        (str(RESULT_HEADINGS["defaults"]), 80),
        # Programs find the columns of release 1.0.0 by position, so later ones come last.
        (str(RESULT_HEADINGS["reservations"]), 60),
    ]
    if has_sheets := answers.line_list.has_several_sheets:
        headings.append((str(RESULT_HEADINGS["sheet"]), 20))
    sheet = start_table(book, headings)
    last_row = len(answers.joints) + 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{last_row}"
    reserved = FormulaRule(formula=[f'$C2="{verdict_label(Verdict.PASS, True)}"'], fill=_AMBER, stopIfTrue=True)
    for rule in (reserved, FormulaRule(formula=[f'$C2<>"{Verdict.PASS.label}"'], fill=_RED)):
        sheet.conditional_formatting.add(f"A2:G{last_row}", rule)
    word, typed = cached_wording(str), cache(_typed)
    defaults = {column: str(column.stated_default) for column in answers.defaults}
    label = cache(verdict_label)
    for done, joint in enumerate(answers.joints, 1):
        utilisation = xlsx_cell(sheet, _utilisation(joint))
        utilisation.number_format = "0.000"
        values = [
            joint.cells[first],
            joint.line,
            label(joint.verdict, bool(joint.reservations)),
            utilisation,
            ". ".join(word(text) for text in (joint.governing, joint.context) if text),
            "; ".join(map(word, joint.faults)),
            # Repeated among the warnings for programs that know no other column.
            " ".join(map(word, joint.reservations + joint.warnings)),
            *(typed(column, joint.cells[column]) for column in others),
            " · ".join(defaults[column] for column in joint.defaults),
            " ".join(map(word, joint.reservations)),
            joint.row.table.sheet if has_sheets else "",
        ]
        sheet.append(
            [(xlsx_cell(sheet, value) if value else None) if isinstance(value, str) else value for value in values]
        )
        progress(done, len(answers.joints))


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
        (NOT_CHECKED_HEADING, answers.not_checked),
        (_("Readings of the standard"), answers.readings),
    ):
        yield from ((title if not index else "", text) for index, text in enumerate(texts))
    # Last, so that the rows of release 1.0.0 keep their places.
    yield verdict_label(Verdict.PASS, True).capitalize(), answers.reserved
