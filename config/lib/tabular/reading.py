"""Find a table's header in a file and hand out its rows."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.names import fold
from config.lib.numbers import parse_number
from config.lib.tabular import delimited, workbook
from config.lib.tabular.cells import (
    HEADER_ROWS,
    MAX_COLUMNS,
    Candidate,
    Cell,
    CellError,
    TableError,
    Unreadable,
    column_letter,
    too_many_rows,
)

MAX_BYTES, MAX_ROWS = 20 * 2**20, 200_000
_SHEET_ROWS = 2**20
# 1,250 is 1.25 in Russia and 1250 in England.
_GROUPED = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMAL = re.compile(r"[-+−]?[0-9 ]*([.,])[0-9]+(?:[eE][-+]?[0-9]+)?")

Identify = Callable[[str], str | None]


@dataclass
class Table:
    """`headers` and `letters` are by column id. `unknown` are the headers that mean nothing to the caller."""

    headers: dict[str, str]
    letters: dict[str, str]
    unknown: list[str]
    sheet: str
    skipped_sheets: list[str]
    rows: list["Row"] = field(default_factory=list)
    # The marks that cannot be taken for decimal ones before exactly three digits.
    unsure_marks: str = ""


class Row(NamedTuple):
    """`line` is the row's number in a spreadsheet. With a `problem`, its cells may be under the wrong headers."""

    table: Table
    line: int
    cells: dict[str, Cell]
    problem: str

    def text(self, column: str) -> str:
        """Empty for no value or no such column. Raises CellError."""
        cell = self.cells.get(column, "")
        if isinstance(cell, Unreadable):
            raise CellError(cell.reason)
        if isinstance(cell, float):
            return f"{cell:.15g}"
        if "\ufffd" in cell:
            raise CellError(_("Letters were lost when the file was saved in another encoding."))
        if (grouped := _GROUPED.fullmatch(cell)) and grouped[1] in self.table.unsure_marks:
            fraction = cell.rstrip("0").rstrip(".,") if cell.endswith("0") else cell + "0"
            raise CellError(
                _("“%(text)s” may be a fraction or thousands. Write either %(whole)s or %(fraction)s.")
                % {"text": cell, "whole": cell.replace(grouped[1], ""), "fraction": fraction}
            )
        return cell

    def number(self, column: str) -> float | None:
        """Raises CellError."""
        text = self.text(column)
        try:
            return parse_number(text) if text else None
        except ValueError as error:
            raise CellError(str(error)) from None

    def place(self, column: str = "") -> str:
        """The row and the column, for the start of a message."""
        if column not in self.table.headers:
            return _("Row %(row)s") % {"row": self.line}
        names = {"row": self.line, "letter": self.table.letters[column], "header": self.table.headers[column]}
        return _("Row %(row)s, column %(letter)s “%(header)s”") % names


def by_names(columns: Mapping[str, Iterable[str]]) -> Identify:
    """Knows a column by its id or any of its names, in any case and with any punctuation."""
    known = {fold(name): column for column, names in columns.items() for name in (column, *names)}
    return lambda header: known.get(fold(header))


def read_table(content: bytes, identify: Identify, *, required: Mapping[str, str], max_rows: int = MAX_ROWS) -> Table:
    """The format is told from the content. Raises TableError.

    `identify` gives a header's column id, or None. `required` has the titles of the columns that must be there.
    """
    candidates = _candidates(content, max_rows)
    candidate, line, header = _find_header(candidates, identify, required)
    if candidate.size() > line + max_rows:
        raise too_many_rows(max_rows)
    positions: dict[str, int] = {}
    for index, title in enumerate(header):
        if (column := title and identify(title)) and positions.setdefault(column, index) != index:
            raise TableError(
                _("Columns %(first)s and %(second)s are both “%(header)s”. Remove one.")
                % {"first": column_letter(positions[column]), "second": column_letter(index), "header": title[:80]}
            )
    table = Table(
        headers={column: header[index][:80] for column, index in positions.items()},
        letters={column: column_letter(index) for column, index in positions.items()},
        unknown=[title[:80] for title in header if title and not identify(title)],
        sheet=candidate.sheet,
        skipped_sheets=[other.sheet for other in candidates if other.sheet != candidate.sheet],
    )
    _read_rows(table, candidate, line, header, positions, max_rows)
    table.unsure_marks = _unsure_marks(table.rows, candidate.delimiter)
    return table


def _candidates(content: bytes, max_rows: int) -> list[Candidate]:
    if len(content) > MAX_BYTES:
        raise TableError(_("The file is larger than %(limit)s MB.") % {"limit": MAX_BYTES // 2**20})
    if not content.strip():
        raise TableError(_("The file is empty."))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError(_("This is an old XLS workbook or has a password. Save it as XLSX without one."))
    return (
        workbook.candidates(content, max_rows) if content.startswith(b"PK\x03\x04") else delimited.candidates(content)
    )


def _find_header(
    candidates: list[Candidate], identify: Identify, required: Mapping[str, str]
) -> tuple[Candidate, int, list[str]]:
    """The row that names the most columns, on the first sheet that has all the required ones."""
    best: tuple[Candidate, int, list[str]] | None = None
    found: set[str] = set()
    failures = []
    for candidate in candidates:
        try:
            for line, cells in islice(candidate.lines(MAX_COLUMNS), HEADER_ROWS):
                titles = [cell if isinstance(cell, str) else "" for cell in cells[:MAX_COLUMNS]]
                columns = {column for title in titles if title and (column := identify(title))}
                if (columns >= set(required), len(columns)) > (found >= set(required), len(found)):
                    best, found = (candidate, line, titles), columns
        except TableError as failure:
            # Quotes only look broken when the text is split at the wrong delimiter.
            failures.append(failure)
        if best and candidate.sheet and found >= set(required):
            break
    quoted = _("“%(title)s”")
    missing = "; ".join(quoted % {"title": title} for column, title in required.items() if column not in found)
    if best is None:
        message = _("No header was found in the first %(rows)s rows. It needs the columns %(columns)s.")
        raise failures[0] if failures else TableError(message % {"rows": HEADER_ROWS, "columns": missing})
    if missing:
        raise TableError(
            _("The header in row %(row)s lacks the columns %(columns)s.") % {"row": best[1], "columns": missing}
        )
    return best


def _read_rows(
    table: Table, candidate: Candidate, header_line: int, header: list[str], positions: dict[str, int], max_rows: int
) -> None:
    width = max(index for index, title in enumerate(header) if title) + 1
    lines, untitled = [], {index for index in range(width) if not header[index]}
    for line, cells in islice(candidate.lines(width + 3), header_line, None):
        if any(cell != "" for cell in cells) and cells[:width] != header[:width]:
            for index in [index for index in sorted(untitled) if index < len(cells) and cells[index] != ""]:
                untitled.remove(index)
                table.unknown.append(_("column %(letter)s, which has no header") % {"letter": column_letter(index)})
            surplus = any(cell != "" for cell in cells[width:])
            known = {column: cells[index] for column, index in positions.items() if index < len(cells)}
            lines.append((line, known, len(cells), surplus))
        if len(lines) > max_rows or line > _SHEET_ROWS:
            raise too_many_rows(max_rows)
    # A decimal comma outside quotes shifts the cells, and may push only empty ones off the end.
    usual = max(len(header), min((length for _line, _known, length, _surplus in lines), default=0))
    for line, known, length, surplus in lines:
        problem = ""
        if candidate.delimiter == "," and (surplus or length > usual):
            problem = _("The row has more cells than the header. Put decimal commas in quotes, or separate with “;”.")
        elif surplus:
            problem = _("The row has a value to the right of the last header.")
        table.rows.append(Row(table, line, known, problem))


def _unsure_marks(rows: list[Row], delimiter: str) -> str:
    """The file's other numbers show which mark is the decimal one; failing that, its delimiter hints."""
    decimal = {
        number[1]
        for row in rows
        for cell in row.cells.values()
        if isinstance(cell, str) and (number := _DECIMAL.fullmatch(cell)) and not _GROUPED.fullmatch(cell)
    }
    if decimal:
        return "".join({",": ".", ".": ","}[mark] for mark in decimal)
    return {",": ",", ";": "."}.get(delimiter, ",.")
