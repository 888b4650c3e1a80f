"""XLS of Excel 97 to 2003, through xlrd."""

import io
import struct
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped]
from django.utils.translation import gettext as _
from xlrd.compdoc import CompDoc  # type: ignore[import-untyped]

from config.lib.tabular.cells import (
    Cell,
    Run,
    TableError,
    clean_text,
    error_cell,
    rich_cell,
    struck_if,
    uncalculated_cell,
)
from config.lib.tabular.containers.number_formats import EPOCH_1900, EPOCH_1904, formatted_cell
from config.lib.tabular.sheets import Budget, Sheet

# The codes of records. xlrd gets only those that bear on a value, since it fails on faults in the others.
_START, _END, _CONTINUED, _PASSWORD, _CODE_PAGE, _CALCULATED_BY = 0x809, 0xA, 0x3C, 0x2F, 0x42, 0x1C1
_FORMULA, _ROW, _SEVERAL_NUMBERS = 0x6, 0x208, 0xBD
_VALUES = {_FORMULA, _SEVERAL_NUMBERS, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E}
# With the mode of dates, fonts, sheets, styles, strings and number formats.
_OF_BOOK = {_START, _END, _PASSWORD, _CODE_PAGE, _CALCULATED_BY, 0x22, 0x31, 0x85, 0xE0, 0xFC, 0x41E}
# With columns, merged cells and the texts of formulas.
_OF_SHEET = {_START, _END, _ROW, *_VALUES, 0x7D, 0xE5, 0x207}
_HIDDEN_ROW, _CALCULATE_ON_LOAD = 0x20, 0x2
_EMPTY_RESULTS = (b"\3\0\0\0\0\0\xff\xff", bytes(8))
_POSITIONS = {1: "super", 2: "sub"}


def sheets(content: bytes, budget: Budget) -> Iterator[Sheet]:
    stream = _stream(content)
    records = list(_records(stream, 0, _OF_BOOK))
    codes = {code for code, _record in records}
    if _PASSWORD in codes:
        raise _locked()
    book = xlrd.open_workbook(
        file_contents=b"".join(record for _code, record in records),
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        # As Russian accounting programs write Excel 95 files.
        encoding_override=None if _CODE_PAGE in codes else "cp1251",
    )
    # xlrd has no public way to look at a sheet before it has loaded the whole of it, nor to bear a missing style.
    book._xf_index_to_xl_type_map = defaultdict(lambda: xlrd.XL_CELL_NUMBER, book._xf_index_to_xl_type_map)
    for index, (name, hidden) in enumerate(zip(book.sheet_names(), book._sheet_visibility, strict=True)):
        sheet = Sheet(budget, clean_text(name), bool(hidden))
        if not hidden:
            book.mem, uncalculated = _sifted(stream, book._sh_abs_posn[index], budget, _CALCULATED_BY in codes)
            book._sh_abs_posn[index] = 0
            _fill(sheet, book.sheet_by_index(index), uncalculated)
            book.unload_sheet(index)
        yield sheet


def _locked() -> TableError:
    return TableError(_("The workbook has a password. Save it without one."))


class _Wrapper(CompDoc):
    def _get_stream(
        self, mem: Any, base: int, sat: Any, sec_size: int, start_sid: int, *rest: Any, **named: Any
    ) -> Any:
        """xlrd follows a chain of sectors that runs in a circle until memory ends."""
        sector, seen = start_sid, set()
        while 0 <= sector < len(sat):
            if sector in seen:
                raise ValueError("the sectors run in a circle")
            seen.add(sector)
            sector = sat[sector]
        return super()._get_stream(mem, base, sat, sec_size, start_sid, *rest, **named)


def _stream(content: bytes) -> bytes:
    """Return the records of the workbook from the file that wraps them."""
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise _locked()
    wrapper = _Wrapper(content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    found = (wrapper.locate_named_stream(name) for name in ("Workbook", "Book"))
    memory, start, _length = next(one for one in found if one[0])
    return bytes(memory[start:])


def _records(stream: bytes, position: int, wanted: set[int]) -> Iterator[tuple[int, bytes]]:
    """Yield the wanted records of the part that starts here, with their codes, but none of a chart inside it."""
    depth, is_wanted = 0, False
    while True:
        code, length = struct.unpack_from("<HH", stream, position)
        start, position = position, position + 4 + length
        depth += code == _START
        if is_wanted := is_wanted if code == _CONTINUED else depth == 1 and code in wanted:
            yield code, stream[start:position]
        depth -= code == _END
        if depth <= 0:
            return


def _sifted(stream: bytes, position: int, budget: Budget, is_calculated: bool) -> tuple[bytes, set[tuple[int, int]]]:
    """Return the records of a sheet that are needed, and the places of the formulas that were never calculated."""
    kept = bytearray()
    widths: dict[int, int] = {}
    uncalculated, has_results = set(), False
    for code, record in _records(stream, position, _OF_SHEET):
        if code == _ROW and not record[16] & _HIDDEN_ROW:
            continue
        budget.spend("tags", 2)
        kept += record
        if code in _VALUES:
            row, column = struct.unpack_from("<HH", record, 4)
            widths[row] = max(widths.get(row, 0), column + (len(record) // 6 if code == _SEVERAL_NUMBERS else 1))
            budget.check_rows(len(widths))
            if code == _FORMULA and record[10:18] not in _EMPTY_RESULTS:
                has_results = True
            elif code == _FORMULA and (not is_calculated or record[18] & _CALCULATE_ON_LOAD):
                uncalculated.add((row, column))
    budget.spend("tags", 2 * sum(widths.values()) + max(widths, default=0))
    return bytes(kept), set() if has_results else uncalculated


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
    style = _item(book.xf_list, source.cell_xf_index(row, column))
    font = style and _item(book.font_list, style.font_index)
    struck = bool(font and font.struck_out)
    if kind == xlrd.XL_CELL_TEXT and isinstance(value, str):
        changes = [*source.rich_text_runlist_map.get((row, column), ()), (len(value), 0)]
        runs = [Run(value[: changes[0][0]])]
        for (start, number), (end, _next) in pairwise(changes):
            run, font = Run(value[start:end]), _item(book.font_list, number)
            runs.append(Run(run.text, bool(font.struck_out), _POSITIONS.get(font.escapement, "")) if font else run)
        return rich_cell(runs, struck)
    if kind == xlrd.XL_CELL_ERROR:
        cell: Cell = error_cell(xlrd.error_text_from_code.get(value, ""))
    elif kind == xlrd.XL_CELL_BOOLEAN:
        cell = str(bool(value))
    else:
        code = getattr(style and book.format_map.get(style.format_key), "format_str", None)
        usual = "d" if kind == xlrd.XL_CELL_DATE else "General"
        cell = formatted_cell(value, code or usual, EPOCH_1904 if book.datemode else EPOCH_1900)
    return struck_if(struck, cell)


def _item(items: list[Any], index: int) -> Any:
    """Return None for a font or a style that the workbook lacks. Spreadsheets show such a cell plainly."""
    return items[index] if index < len(items) else None
