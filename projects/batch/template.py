"""The line list to fill in: every heading and two sample joints."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from config.lib.tabular import write_csv
from projects.batch.columns import COLUMNS, GUIDE_SHEET
from projects.batch.lists import MAX_ROWS
from projects.batch.workbook import add_text_sheet, as_bytes, start_table, width_of

_SAMPLES: tuple[dict[str, str | float | bool], ...] = (
    {
        "title": "Т-101/1",
        "flange": "Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90",
        "pressure": 1.9,
        "temperature": 300,
        "bolt_material": "35Х",
        "gasket_material": "паронит",
        "gasket_thickness": 2,
        "insulated": True,
        "corrosion_allowance": 0,
    },
    {
        "title": "Е-102/1",
        "flange": "3-600-1,6 ГОСТ 28759.3",
        "flange_material": "09Г2С",
        "pressure": 1,
        "temperature": 150,
        "bolt_material": "35Х",
        "gasket_material": "паронит",
        "gasket_thickness": 2,
        "insulated": False,
        "corrosion_allowance": 1,
        "bolt_type": "stud",
        "tightening": "torque",
        "axial_force": 10,
        "bending_moment": 5,
        "test_pressure": 1.45,
        "test_kind": "hydraulic_test",
        "test_temperature": 20,
    },
)


def as_csv() -> bytes:
    return write_csv([[column.heading for column in COLUMNS], *_sample_rows()])


def as_xlsx() -> bytes:
    book = Workbook(write_only=True)
    sheet = start_table(book, [(column.heading, width_of(column)) for column in COLUMNS])
    for number, column in enumerate(COLUMNS, 1):
        if column.choices:
            letter, listed = get_column_letter(number), column.allowed.replace("; ", ",")
            cells = f"{letter}2:{letter}{MAX_ROWS + 1}"
            sheet.data_validations.append(
                DataValidation(type="list", allow_blank=True, formula1=f'"{listed}"', sqref=cells)
            )
    for row in _sample_rows():
        sheet.append(row)
    add_text_sheet(book, GUIDE_SHEET, _guide(), widths=(42, 50, 60))
    return as_bytes(book)


def _sample_rows() -> Iterator[list[str | float | None]]:
    for sample in _SAMPLES:
        values = ((column, sample.get(column.key)) for column in COLUMNS)
        yield [str(column.choices[value][0]) if value in column.choices else value for column, value in values]


def _guide() -> Iterator[tuple[object, ...]]:
    yield _("Heading of the column"), _("If the cell is empty"), _("Permitted values")
    for column in COLUMNS:
        yield column.heading, _("must be filled in") if column.required else column.empty_means or "", column.allowed
