"""Read every table of one kind from a file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.lib.tabular.body import Body, Omissions
from config.lib.tabular.cells import Cell, TableError, column_letter, text_of
from config.lib.tabular.columns import Choices, choose_columns, side_by_side, signature_of
from config.lib.tabular.containers import open_sheets
from config.lib.tabular.fields import Schema
from config.lib.tabular.headings import Choice, Heading
from config.lib.tabular.layout import SEARCHED_ROWS, Block, Grid
from config.lib.tabular.prose import doubt_zero, take_units_from
from config.lib.tabular.rows import Row, Table
from config.lib.tabular.sheets import MAX_COLUMNS, Sheet, too_many_rows

MAX_ROWS = 200_000
SAMPLE_ROWS, MAX_QUOTED, OUTLINE_ROWS = 3, 20, 30

# A sheet's name -> the first and the last row of its headings as a user gave them, or nothing if it is to be left out.
Placements = Mapping[str, Sequence[int]]


class Outline(NamedTuple):
    """A sheet for a user to find its table on: its first filled rows by their numbers, and the rows of its headings."""

    name: str
    rows: dict[int, str]
    heading_rows: tuple[int, int]


@dataclass
class Reading:
    """What a file holds. `notes` say what was skipped, as lazy texts that are worded when they are shown."""

    # With those that lack a required column and must be settled; these have no rows.
    tables: list[Table] = field(default_factory=list)
    # Tables of some other kind, as far as can be told.
    omitted: list[Table] = field(default_factory=list)
    notes: list[Any] = field(default_factory=list)
    # The sheets that have cells but no table.
    other_sheets: list[str] = field(default_factory=list)
    outlines: list[Outline] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return [row for table in self.tables for row in table.rows]

    @property
    def incomplete(self) -> list[Table]:
        """The tables whose headings lack a required column, in a file that has whole ones too."""
        has_whole = any(table.rows for table in self.tables)
        return [table for table in self.tables if has_whole and table.missing and table.line]

    def without_incomplete(self) -> "Reading":
        """Return the reading with its incomplete tables omitted, and a note on each."""
        skipped = self.incomplete
        return replace(
            self,
            tables=[table for table in self.tables if not any(table is one for one in skipped)],
            omitted=self.omitted + skipped,
            notes=self.notes + [_not_read(table) for table in skipped],
        )

    def faults(self) -> list[str]:
        """Return the reasons why the file cannot be read until it is corrected or a user has named its columns."""
        faults = []
        for table in self.tables:
            if table.missing and not table.line and self.rows:
                message = _("These rows have no headings. Copy the headings above them, or hide the sheet.")
                faults.append(f"{table.place(table.sample_lines[0])}: {message}")
            elif table.missing:
                faults.append(lacking(table))
            faults += [f"{table.place(table.line, one)}: {one.fault}" for one in table.headings if one.fault]
        return faults

    def unknown(self) -> list[tuple[Table, Heading]]:
        """Return each column that has no meaning, once."""
        found = {
            (one.text or one.index): (table, one)
            for table in self.tables[::-1]
            for one in table.headings
            if one.is_unknown
        }
        return sorted(found.values(), key=lambda pair: pair[1].index)


def read_tables(
    content: bytes,
    schema: Schema,
    *,
    max_rows: int = MAX_ROWS,
    choices: Choices | None = None,
    placements: Placements | None = None,
) -> Reading:
    """Return the tables of all visible sheets, in their order. Raises TableError if there is nothing like one."""
    sheets, placements = open_sheets(content, max_rows, partial(_score, schema)), placements or {}
    own_rows = [cells for sheet in sheets if sheet.name in schema.own_sheets for cells in sheet.rows.values()]
    copied = [text_of(cells[1]) for cells in own_rows if len(cells) > 1 and cells[0] in schema.copied_labels]
    reading = Reading()
    found: list[_SheetTables] = []
    for grid in (Grid(sheet, schema) for sheet in sheets if sheet.rows and sheet.name not in schema.own_sheets):
        name, is_continuation = grid.sheet.name, any(one.tables and not one.is_guessed for one in found)
        blocks, is_guessed = _blocks(grid, placements.get(name), is_continuation)
        rows = {number: grid.text(number)[:150] for number in grid.numbers[:OUTLINE_ROWS]}
        reading.outlines.append(Outline(name, rows, (blocks[0].line, blocks[0].last_line) if blocks else (0, 0)))
        if name in placements and not placements[name]:
            reading.notes.append(format_lazy(gettext_lazy("The sheet “{name}” was left out, as you chose."), name=name))
            continue
        is_likely = name in placements or any(map(grid.has_designations, blocks))
        found.append(_SheetTables(grid, list(_tables(grid, blocks, choices or {}, copied)), is_guessed, is_likely))
    everything = [(table, one) for one in found for table, _body in one.tables]
    hidden = [format_lazy(schema.notes.hidden_sheet, name=sheet.name) for sheet in sheets if sheet.hidden]
    if not everything and not placements:
        raise TableError(" ".join(map(str, (_no_header(schema.required), *hidden))))
    nearest, _sheet = min(everything, key=lambda pair: _distance(*pair), default=(None, None))
    for one in found:
        _read_sheet(reading, one, nearest)
    reading.notes += hidden
    if len(reading.rows) > max_rows:
        raise too_many_rows(max_rows)
    return reading


class _SheetTables(NamedTuple):
    """`is_guessed`: no heading showed where the table is. `is_likely`: it holds designations, or a user placed it."""

    grid: Grid
    tables: list[tuple[Table, Body]]
    is_guessed: bool
    is_likely: bool


def _distance(table: Table, sheet: _SheetTables) -> tuple[int, ...]:
    """Rate a table, lower being nearer to what is looked for."""
    return bool(table.missing), not sheet.is_likely, len(table.missing), -len(table.columns)


def _blocks(grid: Grid, placement: Sequence[int] | None, is_continuation: bool) -> tuple[list[Block], bool]:
    """Return the places of a sheet's tables, and whether they are guessed."""
    if placement:
        return [grid.placed_block(*placement)], False
    blocks = grid.blocks()
    known = [{heading.field.supplies for heading in block.headings if heading.field} for block in blocks]
    is_whole = any(keys >= {one.key for one in grid.schema.required} for keys in known)
    guessed = None if is_whole else grid.guessed_block()
    # A title block may have known words too, such as «Обозначение» and «Наименование».
    if guessed and guessed.line and (not blocks or (grid.has_designations(guessed) and max(map(len, known)) < 4)):
        return [guessed], not blocks
    if is_continuation and (continued := grid.continued_block(blocks)):
        return [continued, *blocks], False
    return ([guessed], True) if guessed and not blocks else (blocks, False)


def _score(schema: Schema, sheet: Sheet) -> tuple[int, int]:
    """Rate a way to split a text file: by the most columns that are known, and then by the most cells."""
    blocks = Grid(sheet, schema).blocks()
    known = max((len({heading.field for heading in block.headings} - {None}) for block in blocks), default=0)
    widths = sorted(map(len, sheet.rows.values()))
    return known, widths[len(widths) // 2] if widths else 0


def _tables(grid: Grid, blocks: list[Block], choices: Choices, copied: list[str]) -> Iterator[tuple[Table, Body]]:
    for block in blocks:
        while any(heading.text for heading in block.headings) and not block.headings[-1].text:
            block.headings.pop()
        for text in copied:
            if heading := next((one for one in block.headings[::-1] if one.text == text and not one.is_chosen), None):
                heading.follow(Choice(""), grid.schema)
        groups = side_by_side(block.headings, grid.schema)
        edges = pairwise([0, *(group[0].index for group in groups[1:]), MAX_COLUMNS])
        for headings, (left, right) in zip(groups, edges, strict=True):
            body = Body(grid, headings, block.lines, left, right)
            signature = signature_of(headings)
            body.take_remarks()
            chosen = choices.get(signature, {})
            for heading in headings:
                _read_surroundings(heading, block, body)
            shown = [heading for heading in headings if heading.text or body.has_values(heading)]
            table = Table(grid.sheet.name, block.line, shown, signature)
            for heading in shown:
                if choice := chosen.get(heading.letter):
                    heading.follow(choice, grid.schema)
            choose_columns(table, grid.schema)
            # The sheet's own title is not worth a note, but rows that look like data are.
            body.captions += [number for number in block.titles if block is not blocks[0] or grid.is_full(number)]
            yield table, body


def _read_surroundings(heading: Heading, block: Block, body: Body) -> None:
    """Give a numeric column the unit that titles, sections and footnotes state, or a fault if they leave a doubt."""
    if heading.scales is None:
        return
    grid = body.grid
    texts = {number: grid.text(number) for number in (*block.titles, *body.captions)}
    captions = {
        line: text for line, text in texts.items() if line not in block.titles or len(grid.own_cells(line)) <= 2
    }
    take_units_from(captions, heading, grid.schema, needs_unit=bool(captions) and body.needs_unit(heading))
    if not heading.fault and (word := body.word_under(heading)):
        heading.fault = _("The unit “%(unit)s” does not fit the column.") % {"unit": word[:40]}
    if heading.scales.takes_absolute:
        doubt_zero(texts | {block.line: heading.text}, heading, grid.schema, has_negatives=body.has_negatives(heading))
    if multiplier := body.multiplier_of(heading, block.titles):
        heading.refuse_multiplier(multiplier)


def _read_sheet(reading: Reading, found: _SheetTables, nearest: Table | None) -> None:
    grid, is_settled = found.grid, bool(nearest and not nearest.missing)
    sheet, omissions, notes = grid.sheet, Omissions(), len(reading.notes)
    above: dict[str, dict[int, Cell]] = {}
    read: list[Table] = []
    for table, body in found.tables:
        known = len(grid.schema.required) - len(table.missing)
        # A table that nearly is one of ours must be settled: a note would be too easy to overlook.
        is_partly_known = known >= 2 and (len(table.missing) == 1 or read)
        is_near = body.lines and (is_partly_known or (found.is_likely and not is_settled and table.line))
        is_continuation = not table.line and body.lines and is_settled and found.is_likely
        if not table.missing:
            body.read(table, above.setdefault(table.signature, {}), omissions)
            reading.notes += [_on(sheet.name, note) for note in _units_from_prose(table)]
        if not table.missing or table is nearest or is_near or is_continuation:
            read.append(table)
        elif body.lines:
            reading.omitted.append(table)
            reading.notes += [] if found.is_guessed else [_not_read(table)]
        table.sample_lines = [row.line for row in table.rows[:SAMPLE_ROWS]] or body.lines[:SAMPLE_ROWS]
        for heading in table.headings:
            heading.samples = [text_of(grid.cell(line, heading.index))[:80] for line in table.sample_lines]
    reading.tables += read
    if not read and len(reading.notes) == notes:
        reading.other_sheets.append(sheet.name)
    indexes = {heading.index for table in read for heading in table.columns.values()}
    reading.notes += [_on(sheet.name, note) for note in _notes(grid, omissions, indexes)]


def _not_read(table: Table) -> Any:
    message = gettext_lazy("The table under row {row} was not read: it lacks the columns {columns}.")
    columns = format_lazy("; ".join("{}" for _one in table.missing), *(one.title for one in table.missing))
    return _on(table.sheet, format_lazy(message, row=table.line, columns=columns))


def _units_from_prose(table: Table) -> Iterator[Any]:
    message = gettext_lazy("The unit of “{heading}”, {unit}, was taken from row {row}.")
    for heading in table.columns.values():
        if heading.unit_line and heading.unit and not heading.is_chosen:
            yield format_lazy(message, heading=heading.text, unit=heading.unit, row=heading.unit_line)


def _notes(grid: Grid, omissions: Omissions, columns: set[int]) -> Iterator[Any]:
    if omissions.struck:
        yield format_lazy(grid.schema.notes.struck_rows, rows=_quoted(grid, omissions.struck))
    if omissions.hidden:
        yield format_lazy(grid.schema.notes.hidden_rows, rows=_quoted(grid, omissions.hidden))
    if letters := ", ".join(map(column_letter, sorted(columns & grid.sheet.hidden_columns))):
        yield format_lazy(gettext_lazy("Hidden columns were read like the others: {columns}."), columns=letters)
    if rows := _quoted(grid, omissions.captions):
        yield format_lazy(gettext_lazy("These rows were skipped as sections, totals or remarks: {rows}."), rows=rows)


def _on(sheet: str, note: Any) -> Any:
    return format_lazy(gettext_lazy("Sheet “{name}”. {note}"), name=sheet, note=note) if sheet else note


def _quoted(grid: Grid, numbers: Sequence[int]) -> str:
    """Return the first rows with their first cells, and the others as ranges: "3 (Е-1), 7–12"."""
    numbers = sorted(set(numbers))
    first = [f"{number} ({grid.label(number)})" for number in numbers[:MAX_QUOTED]]
    runs = (list(run) for _gap, run in groupby(enumerate(numbers[MAX_QUOTED:]), lambda pair: pair[1] - pair[0]))
    return ", ".join([*first, *(f"{run[0][1]}–{run[-1][1]}" if len(run) > 1 else str(run[0][1]) for run in runs)])


def _titles(fields: Sequence[Any]) -> str:
    return "; ".join(_("“%(title)s”") % {"title": one.title} for one in fields)


def _no_header(required: Sequence[Any]) -> str:
    message = _("No header was found in the first %(rows)s rows. It needs the columns %(columns)s.")
    return message % {"rows": SEARCHED_ROWS, "columns": _titles(required)}


def lacking(table: Table) -> str:
    """Return the message that a table lacks required columns."""
    if not table.columns:
        return _no_header(table.missing)
    message = _("The header in row %(row)s lacks the columns %(columns)s.")
    message %= {"row": table.line, "columns": _titles(table.missing)}
    return str(_on(table.sheet, message))
