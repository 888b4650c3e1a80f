"""XLS of Excel 97 to 2003, through xlrd."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped]
from django.utils.translation import gettext as _

from config.lib.tabular.cells import (
    Cell,
    Run,
    TableError,
    clean_text,
    date_cell,
    error_cell,
    rich_cell,
    struck_if,
    uncalculated_cell,
)
from config.lib.tabular.containers.number_formats import formatted_cell
from config.lib.tabular.sheets import Budget, Sheet

# The codes of a sheet's records.
_START, _END, _FORMULA, _ROW, _SEVERAL_NUMBERS = 0x809, 0xA, 0x6, 0x208, 0xBD
_BLANKS, _VALUES = (0x201, 0xBE), (_FORMULA, _SEVERAL_NUMBERS, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E)
_HIDDEN_ROW = 0x20
_EMPTY_RESULTS = (b"\3\0\0\0\0\0\xff\xff", bytes(8))
_POSITIONS = {1: "super", 2: "sub"}


def sheets(content: bytes, budget: Budget) -> Iterator[Sheet]:
    book = _open(content)
    stream = book.mem
    if book.biff_version < 80 and book.codepage is None:
        # As Russian accounting programs write Excel 95 files.
        book.encoding = "cp1251"
    # xlrd has no public way to look at a sheet before it has loaded the whole of it.
    for index, (name, hidden) in enumerate(zip(book.sheet_names(), book._sheet_visibility, strict=True)):
        sheet = Sheet(budget, clean_text(name), bool(hidden))
        if not hidden:
            book.mem, uncalculated = _sifted(stream, book._sh_abs_posn[index], budget)
            book._sh_abs_posn[index] = 0
            _fill(sheet, book.sheet_by_index(index), uncalculated)
            book.unload_sheet(index)
        yield sheet


def _open(content: bytes) -> Any:
    if "EncryptedPackage".encode("utf-16-le") not in content:
        try:
            return xlrd.open_workbook(
                file_contents=content,
                logfile=io.StringIO(),
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                ignore_workbook_corruption=True,
            )
        except xlrd.XLRDError as error:
            if "encrypted" not in str(error):
                raise
    raise TableError(_("The workbook has a password. Save it without one."))


def _sifted(stream: bytes, position: int, budget: Budget) -> tuple[bytes, set[tuple[int, int]]]:
    """Return a sheet's records without those that hold only formatting, and its formulas if none was calculated."""
    kept, depth = bytearray(), 0
    widths: dict[int, int] = {}
    formulas: dict[tuple[int, int], bool] = {}
    while depth or not kept:
        code, length = struct.unpack_from("<HH", stream, position)
        start, position = position, position + 4 + length
        if code in _BLANKS or (code == _ROW and not stream[start + 16] & _HIDDEN_ROW):
            continue
        depth += (code == _START) - (code == _END)
        budget.spend("tags", 2)
        kept += stream[start:position]
        if code in _VALUES and depth == 1:
            row, column = struct.unpack_from("<HH", stream, start + 4)
            widths[row] = max(widths.get(row, 0), column + (length // 6 if code == _SEVERAL_NUMBERS else 1))
            budget.check_rows(len(widths))
            if code == _FORMULA:
                formulas[row, column] = stream[start + 10 : start + 18] not in _EMPTY_RESULTS
    budget.spend("tags", 2 * sum(widths.values()) + max(widths, default=0))
    return bytes(kept), set() if any(formulas.values()) else set(formulas)


def _fill(sheet: Sheet, source: Any, uncalculated: set[tuple[int, int]]) -> None:
    for row in range(source.nrows):
        cells = [
            uncalculated_cell() if (row, column) in uncalculated else _cell(source, row, column) if kind else ""
            for column, kind in enumerate(source.row_types(row))
        ]
        sheet.add(row + 1, cells, hidden=row in source.rowinfo_map)
    for top, below, left, after in source.merged_cells:
        sheet.merge(top + 1, left, below - top, after - left)
    sheet.hidden_columns = {column for column, info in source.colinfo_map.items() if info.hidden}


def _cell(source: Any, row: int, column: int) -> Cell:
    book, kind, value = source.book, source.cell_type(row, column), source.cell_value(row, column)
    style = book.xf_list[source.cell_xf_index(row, column)]
    struck = bool(book.font_list[style.font_index].struck_out)
    if kind == xlrd.XL_CELL_TEXT:
        changes = [*source.rich_text_runlist_map.get((row, column), ()), (len(value), 0)]
        runs = [Run(value[: changes[0][0]])]
        for (start, number), (end, _next) in pairwise(changes):
            font = book.font_list[number]
            runs.append(Run(value[start:end], bool(font.struck_out), _POSITIONS.get(font.escapement, "")))
        return rich_cell(runs, struck)
    code = getattr(book.format_map.get(style.format_key), "format_str", None)
    if kind == xlrd.XL_CELL_ERROR:
        cell: Cell = error_cell(xlrd.error_text_from_code.get(value, ""))
    elif kind == xlrd.XL_CELL_BOOLEAN:
        cell = str(bool(value))
    elif kind == xlrd.XL_CELL_DATE and not code:
        cell = date_cell()
    else:
        cell = formatted_cell(value, code or "General")
    return struck_if(struck, cell)
