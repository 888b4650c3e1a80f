"""The line list to fill in: every heading and two sample joints."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from config.lib.tabular import Book, write_csv
from projects.batch.columns import IN_TEMPLATE
from projects.batch.lists import MAX_ROWS
from projects.batch.result_headings import GUIDE_SHEET
from projects.batch.workbook import add_text_sheet, start_table, width_of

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
    return write_csv([[column.heading for column in IN_TEMPLATE], *_sample_rows()])


def as_xlsx() -> bytes:
    book = Book()
    sheet = start_table(book, [(column.heading, width_of(column)) for column in IN_TEMPLATE])
    for index, column in enumerate(IN_TEMPLATE):
        # Excel takes a list of at most 255 characters, with commas between its items.
        if column.choices and len(column.allowed) < 255 and "," not in column.allowed:
            sheet.data_validation(
                1,
                index,
                MAX_ROWS,
                index,
                {"validate": "list", "source": column.allowed.split("; "), "show_error": False},
            )
    for number, row in enumerate(_sample_rows(), 1):
        book.write_row(sheet, number, row)
    add_text_sheet(book, GUIDE_SHEET, _guide(), widths=(42, 50, 60))
    return book.as_bytes()


def _sample_rows() -> Iterator[list[str | float | None]]:
    for sample in _SAMPLES:
        values = ((column, sample.get(column.key)) for column in IN_TEMPLATE)
        yield [str(column.choices[value][0]) if value in column.choices else value for column, value in values]


def _guide() -> Iterator[tuple[object, ...]]:
    yield _("Heading of the column"), _("If the cell is empty"), _("Permitted values")
    for column in IN_TEMPLATE:
        yield column.heading, _("must be filled in") if column.required else column.empty_means or "", column.allowed
