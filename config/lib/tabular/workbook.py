"""XLSX, checked for its size before anything is parsed."""

import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import repeat
from typing import Any

from django.utils.translation import gettext as _

from config.lib.tabular.cells import (
    HEADER_ROWS,
    Candidate,
    Cell,
    Line,
    TableError,
    Unreadable,
    clean_text,
    too_many_rows,
)

MEGABYTE = 2**20
MAX_UNPACKED, MAX_PARTS = 200 * MEGABYTE, 2000
# Sheets are streamed; every other part is held in memory whole.
MAX_STRINGS, MAX_OTHER_PART = 40 * MEGABYTE, 10 * MEGABYTE


def candidates(content: bytes, max_rows: int) -> list[Candidate]:
    """The visible sheets, the one that was open first."""
    with _guarded():
        size, has_formulas = _inspect(content, max_rows)
        book = _open(content, values=True)
        # Only the formulas tell an empty cell from one that was never calculated.
        formulas = _open(content, values=False) if has_formulas else None
        sheets = sorted(book.worksheets, key=lambda sheet: sheet is not book.active)
        return [
            Candidate(partial(_lines, sheet, formulas and formulas[sheet.title]), lambda: size, sheet=sheet.title)
            for sheet in sheets
            if sheet.sheet_state == "visible"
        ]


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        yield
    except TableError:
        raise
    except Exception as error:  # a damaged workbook raises almost anything in zipfile, the XML parser or openpyxl
        raise TableError(_("The workbook is damaged or is not XLSX. Open it and save it again as XLSX.")) from error


def _open(content: bytes, *, values: bool) -> Any:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)


def _inspect(content: bytes, max_rows: int) -> tuple[int, bool]:
    """The rows of the longest sheet, and whether any has a formula."""
    swollen = TableError(_("The workbook unpacks to more than any table needs. Copy the table to a new workbook."))
    size, has_formulas = 0, False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED:
            raise swollen
        for part in parts:
            if not part.filename.startswith("xl/worksheets/"):
                if part.file_size > (MAX_STRINGS if "sharedStrings" in part.filename else MAX_OTHER_PART):
                    raise swollen
                continue
            filled_rows, tail = 0, b""
            with archive.open(part) as stream:
                while chunk := stream.read(MEGABYTE):
                    if len(chunk) == MEGABYTE and b"row" not in chunk:
                        raise swollen
                    has_formulas = has_formulas or any(end in tail + chunk for end in (b"</f>", b":f>"))
                    # Misses rows that end in an empty cell; those are counted as they are read.
                    filled_rows, tail = filled_rows + chunk.count(b"</c></row>"), chunk[-4:]
                    if filled_rows > max_rows + HEADER_ROWS:
                        raise too_many_rows(max_rows)
            size = max(size, filled_rows)
    return size, has_formulas


def _lines(sheet: Any, formulas: Any, width: int) -> Iterator[Line]:
    with _guarded():
        sources = repeat([None] * width) if formulas is None else _rows(formulas, width)
        for number, (cells, typed) in enumerate(zip(_rows(sheet, width), sources, strict=False), 1):
            yield number, [_cell(*pair) for pair in zip(cells, typed, strict=False)]


def _rows(sheet: Any, width: int) -> Any:
    # Some programs declare a smaller range than they fill.
    sheet.reset_dimensions()
    return sheet.iter_rows(max_col=width)


def _cell(cell: Any, typed: Any) -> Cell:
    value = cell.value
    if value is None:
        if typed is not None and typed.data_type == "f" and cell.data_type == "n":
            return Unreadable(_("The formula has no saved value. Open the workbook in a spreadsheet and save it."))
        return ""
    if cell.data_type == "e":
        return Unreadable(_("The cell holds the error %(error)s.") % {"error": clean_text(str(value))[:20]})
    if isinstance(value, str | bool):
        return clean_text(str(value))
    if not isinstance(value, int | float):
        return Unreadable(_("The spreadsheet has turned this cell into a date. Format it as a number and retype it."))
    if "%" in cell.number_format:
        return Unreadable(_("The cell is formatted as a percentage. Format it as a number and retype it."))
    number = float(f"{value:.15g}")
    return number if math.isfinite(number) else str(value)
