"""Tables whose text stays text when a spreadsheet opens them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from typing import Any

from django.utils.translation import get_language

from config.lib.numbers import write_number
from config.lib.tabular.cells import FORMULA

Value = str | float | None
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MAX_TEXT, _MAX_WIDTH = 32_767, 45
WRAPPED: dict[str, Any] = {"text_wrap": True, "valign": "top"}
HEADING = {**WRAPPED, "bold": True}


def write_csv(rows: Iterable[Sequence[Value]]) -> bytes:
    """As Excel in the active language expects it: UTF-8 with a mark; in Russian, semicolons and decimal commas."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if get_language() == "ru" else ",")
    writer.writerows([_csv_cell(value) for value in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def write_xlsx(rows: Sequence[Sequence[Value]], title: str) -> bytes:
    """One sheet; the first row is the header."""
    book = Book()
    longest = (max((len(str(row[index] or "")) for row in rows[1:]), default=0) for index in range(len(rows[0])))
    sheet = book.add_sheet(title, [min(max(length, 13) + 2, _MAX_WIDTH) for length in longest])
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    for number, row in enumerate(rows):
        book.write_row(sheet, number, row, **({} if number else HEADING))
    return book.as_bytes()


class Book:
    """A workbook that is built in memory. Its sheets are those of XlsxWriter, and styles are its format properties."""

    def __init__(self) -> None:
        from xlsxwriter import Workbook  # type: ignore[import-untyped]

        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True})
        self.style = cache(lambda **properties: self._book.add_format(properties) if properties else None)

    def add_sheet(self, title: str, widths: Iterable[int]) -> Any:
        sheet = self._book.add_worksheet(title[:31])
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        return sheet

    def write_row(self, sheet: Any, row: int, values: Iterable[Value | datetime], first: int = 0, **style: Any) -> None:
        """Write cells from column `first` on. Text is never a formula or an error, even after a user edits it."""
        plain = self.style(**style)
        for column, value in enumerate(values, first):
            if isinstance(value, str):
                if text := _NOT_XML.sub("", value)[:_MAX_TEXT]:
                    own = self.style(**style, quote_prefix=True) if FORMULA.match(text) else plain
                    sheet.write_string(row, column, text, own)
            elif isinstance(value, datetime):
                code = "yyyy-mm-dd hh:mm" if value.hour or value.minute else "yyyy-mm-dd"
                sheet.write_datetime(row, column, value, self.style(**style | {"num_format": code}))
            elif value is not None:
                sheet.write_number(row, column, value, plain)

    def as_bytes(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()


def _csv_cell(value: Value) -> str:
    if not isinstance(value, str):
        return write_number(value).replace(" ", "")
    text = _NOT_XML.sub("", value)
    return f"'{text}" if FORMULA.match(text) else text
