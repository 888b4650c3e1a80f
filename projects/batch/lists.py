"""Read the file of a line list."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from calculations.case.validation import printable
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import FixedText, Joined, Text
from calculations.kinds import starting_standard
from config.lib import tabular
from config.lib.names import fold
from config.lib.numbers import parse_number
from config.lib.tabular.reading import lacking
from materials import lookup
from materials.designation import parse_designation
from projects.batch import pipe_loads
from projects.batch.column import Column, names_of
from projects.batch.columns import AXIS, BASIS, BY_KEY, COLUMNS, FLANGE, KIND, SIMULATE, STANDARD, TIGHTENING
from projects.batch.pneumatic import take_kind_from_headings
from projects.batch.result_headings import COPIED_HEADING, GUIDE_SHEET, RESULT_HEADINGS, SUMMARY_SHEET
from projects.tightening import table as torques

MAX_ROWS = 20_000
MAX_LISTED = 20
EXAMPLE = Path(__file__).with_name("example.csv")
# The field of a refusal that skipping unknown columns would lift.
UNKNOWN_COLUMNS = "skip_unknown"

# A column's key -> the value for all the joints that have none of their own, as it would be typed.
Settings = Mapping[str, str]

# What the workbook of results adds to a list.
ADDED_COLUMNS = RESULT_HEADINGS | torques.HEADINGS
_NOTES = tabular.Notes(
    hidden_sheet=_("The hidden sheet “{name}” was not calculated."),
    struck_rows=_("Struck-out rows were not calculated: {rows}."),
    hidden_rows=_("Hidden rows were calculated like the others: {rows}."),
)


class Heading(NamedTuple):
    """A heading that can be read again from the workbook of results. `unit` is that of the bare numbers under it."""

    text: str
    unit: str


@dataclass(frozen=True)
class LineList:
    """`notes` say what in the file was skipped or assumed. `filled` has the texts that empty cells take."""

    name: str
    headings: dict[Column, Heading]
    rows: list[tabular.Row]
    notes: list[Text]
    reading: tabular.Reading
    filled: dict[Column, str]

    @property
    def has_several_sheets(self) -> bool:
        return len({table.sheet for table in self.reading.tables}) > 1


@cache
def schema() -> tabular.Schema:
    # Our own workbook's columns are known, so that it can be corrected and sent again.
    results = [tabular.Field(key, title, names_of(title), is_idle=True) for key, title in ADDED_COLUMNS.items()]
    fields = [*results, *(field for column in COLUMNS for field in column.fields())]
    return tabular.Schema(fields, _NOTES, names_of(GUIDE_SHEET) + names_of(SUMMARY_SHEET), names_of(COPIED_HEADING))


def survey(
    content: bytes, choices: tabular.Choices | None = None, placements: tabular.Placements | None = None
) -> tabular.Reading:
    """Return the file's tables as they are understood, with any faults. Raises RefusalError if it has none."""
    try:
        reading = tabular.read_tables(content, schema(), max_rows=MAX_ROWS, choices=choices, placements=placements)
    except tabular.TableError as error:
        raise refusal("", FixedText(str(error))) from None
    for table in reading.tables:
        take_kind_from_headings(table, schema())
        for heading in () if is_workbook_of_results(table) else table.headings:
            # An office's own «Резьба» may contradict the catalogue, so it must not be passed over unsaid.
            if heading.field and heading.field.key in torques.HEADINGS:
                heading.field = None
    return reading


def is_workbook_of_results(table: tabular.Table) -> bool:
    return sum(bool(heading.field and heading.field.key in RESULT_HEADINGS) for heading in table.headings) > 2


def settings_of(
    *, simulate: bool, tensioner: bool, basis: str = "", axis: str = "", standard: str = ""
) -> dict[str, str]:
    return {
        STANDARD.key: standard,
        BASIS.key: basis,
        SIMULATE.key: "true" if simulate else "",
        TIGHTENING.key: "tensioner" if tensioner else "",
        AXIS.key: axis,
    }


def read_list(content: bytes, name: str, *, skip_unknown: bool = False, settings: Settings | None = None) -> LineList:
    """Raises RefusalError for a fault of the whole file. The faults of single rows come with their answers."""
    return accept(survey(content), name, skip_unknown=skip_unknown, settings=settings)


def accept(
    reading: tabular.Reading, name: str, *, skip_unknown: bool = False, settings: Settings | None = None
) -> LineList:
    """Return the list, or raise RefusalError for what stands against calculating it."""
    incomplete, reading = reading.incomplete, reading.without_incomplete()
    if faults := reading.faults():
        raise RefusalError(*(Notice("", FixedText(fault)) for fault in faults[:MAX_LISTED]))
    if incomplete and not skip_unknown:
        hint = Text("If this table is no list of joints, skipping unknown columns leaves it out.")
        notices = [Notice(UNKNOWN_COLUMNS, Joined(" ", FixedText(lacking(table)), hint)) for table in incomplete]
        raise RefusalError(*notices[:MAX_LISTED])
    if (unknown := reading.unknown()) and not skip_unknown:
        # A misspelt «Прибавка на коррозию» would otherwise be calculated as none.
        messages = (Joined(": ", table.place(table.line, one), describe_unknown(table, one)) for table, one in unknown)
        raise RefusalError(*[Notice(UNKNOWN_COLUMNS, message) for message in messages][:MAX_LISTED])
    if not (rows := reading.rows):
        raise refusal("", Joined(" ", Text("The file has headings but no joints."), *reading.notes))
    code = starting_standard(KIND, lookup.current())
    settings = dict(settings or {})
    settings[STANDARD.key] = settings.get(STANDARD.key) or ("" if code == STANDARD.default else code)
    given = ((BY_KEY[key], text) for key, text in settings.items() if text)
    filled = {column: str(_shown(column, text)) for column, text in given}
    if not any(map(has_pipe_loads, reading.tables)):
        filled.pop(AXIS, None)
    if lacks_axis(reading) and AXIS not in filled:
        raise refusal(AXIS.key, Text("The list has loads FX to MZ. Name the axis along which the pipe runs."))
    headings: dict[Column, Heading] = {}
    for table in reading.tables:
        for key, heading in table.columns.items():
            headings.setdefault(BY_KEY[key], Heading(tabular.plain_heading(schema(), heading), heading.unit))
    notes = notes_on(reading)
    if filled:
        taken = Joined("; ", *(Joined(" — ", column.title, _shown(column, text)) for column, text in filled.items()))
        notes.append(Text("Taken for all joints that have no value of their own: {values}.", values=taken))
    headings |= {column: Heading(column.heading, "") for column in filled if column not in headings}
    return LineList(printable(name, 200), headings, rows, notes, reading, filled)


def _shown(column: Column, text: str) -> Text:
    return column.shown(column.read(text))


def has_pipe_loads(table: tabular.Table) -> bool:
    return any(column.key in table.columns for column in pipe_loads.COMPONENTS)


def lacks_axis(reading: tabular.Reading) -> bool:
    """Whether a table has loads FX to MZ, but no column that names the pipe's axis."""
    return any(has_pipe_loads(table) and AXIS.key not in table.columns for table in reading.tables)


def suggested_column(table: tabular.Table, heading: tabular.Heading) -> Column | None:
    """Return what a column probably is that the table still lacks, by its heading's symbol or by its cells."""
    if heading.is_chosen or (heading.field and not heading.field.not_beside):
        return None
    if any(field.key == FLANGE.key for field in table.missing) and any(map(_is_designation, heading.samples)):
        return FLANGE
    name = fold(re.split(r"[,(\[]", heading.text.rpartition(" / ")[2])[0])
    fitting = (column for column in COLUMNS if name and name in map(fold, column.suggested_for.split(",")))
    return next((column for column in fitting if column.key not in table.columns and _takes(column, heading)), None)


def _takes(column: Column, heading: tabular.Heading) -> bool:
    return all(column.units and column.units.scale(unit) for unit in heading.named_units[-1:])


def _is_designation(text: str) -> bool:
    try:
        return bool(parse_designation(text))
    except ValueError:
        return False


def name_on_sheets(name: str) -> str:
    return str(Text("Line list {name}", name=name))


def similar_column(heading: tabular.Heading) -> Column | None:
    fields = ((column, field) for column in COLUMNS for field in column.fields() if not field.not_beside)
    known = {fold(name): column for column, field in fields for name in field.names if column.in_template}
    close = get_close_matches(fold(re.split(r"[,(\[]", heading.text)[0]), known, 1, 0.75)
    return known[close[0]] if close else None


def describe_unknown(table: tabular.Table, heading: tabular.Heading) -> Text:
    if not heading.text:
        return Text("The column has values but no heading.")
    if similar := suggested_column(table, heading) or similar_column(heading):
        return Text(
            "Unknown column or unit: “{name}”. Did you mean “{similar}”?", name=heading.text, similar=similar.heading
        )
    return Text("Unknown column “{name}”.", name=heading.text)


def lacks_unit(table: tabular.Table, key: str) -> bool:
    """Whether the column has a number for which the file names no unit anywhere."""
    if table.columns[key].units or not BY_KEY[key].units or BY_KEY[key].text_unit:
        return False
    return any(_is_bare(row, key) for row in table.rows)


def _is_bare(row: tabular.Row, key: str) -> bool:
    try:
        text, unit = row.measure(key)
        return bool(text and not unit and parse_number(text))
    except ValueError:
        return False


def notes_on(reading: tabular.Reading) -> list[Text]:
    notes = [*_column_notes(reading), *(Joined("", note) for note in reading.notes)]
    if others := reading.other_sheets:
        notes.append(Text("These sheets have no table of joints and were not read: {names}.", names="; ".join(others)))
    return notes


def _column_notes(reading: tabular.Reading) -> Iterator[Text]:
    everything = [heading for table in reading.tables for heading in table.headings]
    read = [(table, key, heading) for table in reading.tables for key, heading in table.columns.items()]
    if remarks := _listed([one for one in everything if one.field and not (one.text or one.is_chosen)]):
        yield Text("The words in these columns, which have no heading, were taken for notes: {names}.", names=remarks)
    if skipped := _listed([one for one in everything if one.field is None]):
        yield Text("These columns are only copied into the workbook, and count for nothing: {names}.", names=skipped)
    if outranked := _listed([one for one in everything if one.is_outranked]):
        yield Text("These columns were not used, since others give the same more exactly: {names}.", names=outranked)
    if working := _listed([one for _table, key, one in read if BY_KEY[key].is_working(one)]):
        yield Text(
            "The file has no design values, so these working values were taken for them: {names}.", names=working
        )
    if chosen := {_name(one): BY_KEY[key].titled(one.unit) for _table, key, one in read if one.is_chosen}:
        yield Text("These columns were read as you chose: {columns}.", columns=_pairs(chosen))
    if assumed := {_name(one): BY_KEY[key].unit or "" for table, key, one in read if lacks_unit(table, key)}:
        yield Text("These headings name no unit, so it was assumed: {units}.", units=_pairs(assumed))


def _name(heading: tabular.Heading) -> str:
    return heading.text or heading.letter


def _listed(headings: list[tabular.Heading]) -> str:
    return "; ".join(dict.fromkeys(map(_name, headings)))


def _pairs(meanings: Mapping[str, Text | str]) -> Text:
    return Joined("; ", *(Joined(" — ", name, meaning) for name, meaning in meanings.items()))
