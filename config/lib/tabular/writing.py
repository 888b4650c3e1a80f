"""Tables whose text stays text when a spreadsheet opens them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import get_language

from config.lib.numbers import write_number
from config.lib.tabular.cells import FORMULA, column_letter

Value = str | float | None
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MAX_TEXT, _MAX_WIDTH = 32_767, 45


def write_csv(rows: Iterable[Sequence[Value]]) -> bytes:
    """As Excel in the active language expects it: UTF-8 with a mark; in Russian, semicolons and decimal commas."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if get_language() == "ru" else ",")
    writer.writerows([_csv_cell(value) for value in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def write_xlsx(rows: Sequence[Sequence[Value]], title: str) -> bytes:
    """One sheet; the first row is the header."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book, stream = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{column_letter(len(rows[0]) - 1)}{len(rows)}"
    header = [xlsx_cell(sheet, value) for value in rows[0]]
    for index, cell in enumerate(header):
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        longest = max((len(str(row[index] or "")) for row in rows[1:]), default=0)
        sheet.column_dimensions[column_letter(index)].width = min(max(longest, 13) + 2, _MAX_WIDTH)
    sheet.append(header)
    for row in rows[1:]:
        sheet.append([xlsx_cell(sheet, value) for value in row])
    book.save(stream)
    return stream.getvalue()


def xlsx_cell(sheet: Any, value: Value) -> Any:
    """A cell of a write-only openpyxl sheet. Text is never a formula or an error, even after the user edits it."""
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    text = _NOT_XML.sub("", value)[:_MAX_TEXT]
    cell: Any = WriteOnlyCell(sheet, text or None)
    if text:
        cell.data_type = "s"
        if FORMULA.match(text):
            cell.quotePrefix = True
    return cell


def _csv_cell(value: Value) -> str:
    if not isinstance(value, str):
        return write_number(value).replace(" ", "")
    text = _NOT_XML.sub("", value)
    return f"'{text}" if FORMULA.match(text) else text
