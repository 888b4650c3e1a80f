"""Read the file of a line list, and match its headings to the columns."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.case.validation import printable
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import FixedText, Joined, Text
from config.lib import tabular
from config.lib.names import fold
from projects.batch.columns import COLUMNS, FLANGE, GUIDE_SHEET, RESULT_HEADINGS, SUMMARY_SHEET, Column, spellings

MAX_ROWS = 20_000
MAX_LISTED = 20
EXAMPLE = Path(__file__).with_name("example.csv")
# The field of a refusal that skipping unknown columns would lift.
UNKNOWN_COLUMNS = "skip_unknown"

_UNIT_START = re.compile(r"[,(\[]|\s(?=\S+$)")


class Heading(NamedTuple):
    """As the file has it. `unit` is that of the bare numbers under it."""

    text: str
    unit: str


@dataclass(frozen=True)
class LineList:
    """`notes` say what in the file was skipped or assumed."""

    name: str
    headings: dict[Column, Heading]
    rows: list[tabular.Row]
    notes: list[Text]


def read_list(content: bytes, name: str, *, skip_unknown: bool = False) -> LineList:
    """Raises RefusalError for a fault of the whole file. The faults of single rows come with their answers."""
    required = {column.key: column.heading for column in COLUMNS if column.required}
    try:
        table = tabular.read_table(content, _identify, required=required, max_rows=MAX_ROWS)
    except tabular.TableError as error:
        raise refusal("", FixedText(str(error))) from None
    if table.unknown and not skip_unknown:
        # A misspelt «Прибавка на коррозию» would otherwise be calculated as none.
        raise RefusalError(*(Notice(UNKNOWN_COLUMNS, _describe_unknown(text)) for text in table.unknown[:MAX_LISTED]))
    headings = {}
    for text in table.headers.values():
        column, unit = _recognise(text)
        if column:
            headings[column] = Heading(text, unit)
    rows = table.rows
    if rows and (units := _units_in(rows[0], headings)):
        headings |= {column: _with_unit(column, headings[column], unit) for column, unit in units.items()}
        rows = rows[1:]
    if not rows:
        raise refusal("", Text("The file has headings but no joints."))
    return LineList(printable(name, 200), headings, rows, _notes(table, headings))


def _units_in(row: tabular.Row, headings: dict[Column, Heading]) -> dict[Column, str]:
    """Many tables have the units in a row of their own under the headings. Empty if this is not such a row."""
    cells = {column: str(row.cells.get(column.key, "")).strip("()[]") for column in headings}
    units = {column: text for column, text in cells.items() if text and column.unit is not None}
    is_units = not cells[FLANGE] and any(_converts(column, text) for column, text in units.items())
    return units if is_units else {}


def _with_unit(column: Column, heading: Heading, unit: str) -> Heading:
    if not _converts(column, unit) or (heading.unit and column.read(f"1 {unit}") != column.read(f"1 {heading.unit}")):
        message = Text("The unit “{unit}” does not fit the column “{name}”.", unit=printable(unit), name=heading.text)
        raise refusal("", message)
    return heading if heading.unit else Heading(f"{heading.text}, {unit}", unit)


def _identify(text: str) -> str | None:
    column, _unit = _recognise(text)
    return column.key if column else _idle().get(fold(text))


def _recognise(text: str) -> tuple[Column | None, str]:
    """The column, and the unit that follows its name: «Давление, кгс/см2», "Pressure (bar)"."""
    # The reader keeps no more of a heading, and a unit must not be cut off.
    if len(text) > 80:
        return None, ""
    if column := _known().get(fold(text)):
        return column, ""
    for start in _UNIT_START.finditer(text):
        column = _known().get(fold(text[: start.start()]))
        unit = text[start.end() :].strip(" ()[]*:")
        if column and _converts(column, unit):
            return column, unit
    return None, ""


@cache
def _known() -> dict[str, Column]:
    return {
        spelling: column for column in COLUMNS for spelling in spellings(column.title, f"{column.key},{column.aliases}")
    }


@cache
def _idle() -> dict[str, str]:
    """Columns that hold no input: a serial number, and those of our own workbook, so that it can be sent again."""
    results = {spelling: key for key, heading in RESULT_HEADINGS.items() for spelling in spellings(heading)}
    return results | dict.fromkeys(map(fold, ("№", "№ п/п")), "serial")


def _converts(column: Column, unit: str) -> bool:
    # Anything like a digit would join the number before it.
    if column.unit is None or not (unit[:1].isalpha() or unit[:1] in ("°", "℃")):
        return False
    try:
        column.read(f"1 {unit}")
    except ValueError:
        return False
    return True


def _describe_unknown(text: str) -> Text:
    close = get_close_matches(fold(re.split(r"[,(\[]", text)[0]), _known(), 1, 0.7)
    if not close:
        return Text("Unknown column “{name}”.", name=text)
    similar = _known()[close[0]].heading
    return Text("Unknown column or unit: “{name}”. Did you mean “{similar}”?", name=text, similar=similar)


def _notes(table: tabular.Table, headings: dict[Column, Heading]) -> list[Text]:
    notes = []
    if table.unknown:
        notes.append(Text("These columns were skipped and count for nothing: {names}.", names="; ".join(table.unknown)))
    ours = spellings(GUIDE_SHEET) | spellings(SUMMARY_SHEET)
    if others := [sheet for sheet in table.skipped_sheets if fold(sheet) not in ours]:
        notes.append(
            Text("Only the sheet “{sheet}” was read, not: {others}.", sheet=table.sheet, others="; ".join(others))
        )
    assumed = [
        Joined(" — ", heading.text, column.unit)
        for column, heading in headings.items()
        if column.unit and str(column.unit) and not heading.unit
    ]
    if assumed:
        notes.append(Text("These headings name no unit, so it was assumed: {units}.", units=Joined("; ", *assumed)))
    return notes
