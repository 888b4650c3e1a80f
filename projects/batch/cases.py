"""From a row of a line list to a case."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from calculations.case.paths import changed
from calculations.case.validation import REQUIRED
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange import catalogue
from calculations.flange.catalogue_remarks import edition_remark
from calculations.kinds import get_kind
from config.lib import tabular
from materials import lookup
from materials.inline import CatalogueFlange
from projects.batch.cells import UNREADABLE, cell_text, cell_value
from projects.batch.columns import (
    COLUMNS,
    COVER,
    COVER_DETAILS,
    FLANGE,
    GASKET,
    KIND,
    PIPE,
    RING_WIDTH,
    STEEL,
    TEST_DETAILS,
    TEST_PRESSURE,
    TITLE,
    Column,
)
from projects.batch.lists import Heading

_COLUMN_AT = {
    **{path: column for column in COLUMNS for path in column.paths},
    **{"flanges.0.designation": FLANGE, "pipe": PIPE, "ring_width": RING_WIDTH},
}
# What the catalogue needs to know before it can give the sizes.
_FILLED_FROM = (FLANGE, PIPE, RING_WIDTH, GASKET, STEEL, COVER, *COVER_DETAILS)


@dataclass(slots=True)
class Entry:
    """One row as a case. `faults` say why it cannot be calculated."""

    row: tabular.Row
    # As they would be typed under the list's headings.
    cells: dict[Column, str] = field(default_factory=dict)
    case: dict[str, Any] = field(default_factory=dict)
    flange: CatalogueFlange | None = None
    faults: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    # The columns that were empty.
    defaults: list[Column] = field(default_factory=list)
    # False if the row's other cells have changed what its designation names.
    is_standard: bool = True

    @property
    def line(self) -> int:
        return self.row.line

    @property
    def title(self) -> str:
        return self.cells.get(TITLE, "")

    @property
    def designation(self) -> str:
        if self.is_standard:
            return self.cells[FLANGE]
        return str(Text("Non-standard flange, based on {designation}", designation=self.cells[FLANGE]))


class CaseBuilder:
    def __init__(self, headings: Mapping[Column, Heading], library: lookup.Library) -> None:
        self._headings, self._library = headings, library
        # Most cells and flanges of a list repeat.
        self._value, self._filled = cache(cell_value), cache(self._fill)

    def build(self, entry: Entry) -> None:
        """Fill in the entry from its row. Even a faulty row gets a case, so that it can be opened and mended."""
        self._read_cells(entry)
        values = self._values(entry)
        start, entry.flange, errors = self._filled(*(values.get(column) for column in _FILLED_FROM))
        entry.faults += errors
        changes = {path: value for column, value in values.items() for path in column.paths}
        if "cover" in start:
            changes = {path: value for path, value in changes.items() if not path.startswith("flanges.1.")}
            entry.defaults += [column for column in COVER_DETAILS if column not in values]
        regimes = [{"kind": "operating"}, {}] if TEST_PRESSURE in values else [{"kind": "operating"}]
        entry.case = changed({**start, "regimes": regimes}, changes)
        if entry.flange:
            self._compare(entry, entry.flange, values)
        entry.case.setdefault("title", entry.designation[:300])
        if entry.row.problem:
            # Its cells may be under the wrong headings, so their own faults would only mislead.
            entry.faults = [FixedText(entry.row.problem)]

    def _read_cells(self, entry: Entry) -> None:
        for column, heading in self._headings.items():
            try:
                entry.cells[column] = cell_text(entry.row, column, heading.unit)
            except tabular.CellError as error:
                entry.faults.append(_in_cell(entry.row, column, error))
                entry.cells[column] = UNREADABLE

    def _values(self, entry: Entry) -> dict[Column, Any]:
        values, has_test = {}, bool(entry.cells.get(TEST_PRESSURE))
        for column in COLUMNS:
            if column in TEST_DETAILS and not has_test:
                continue
            if text := entry.cells.get(column):
                values[column] = self._read(entry, column, text)
            elif column.required:
                entry.faults.append(_about(column, REQUIRED))
            elif column.empty_means and column not in COVER_DETAILS:
                entry.defaults.append(column)
                if column.default is not None and not column.implied:
                    values[column] = column.default
        return values

    def _read(self, entry: Entry, column: Column, text: str) -> Any:
        """What cannot be read stays as typed, so that the opened calculation shows it and does not pass without it."""
        try:
            return self._value(column, text, self._headings[column].unit)
        except ValueError as error:
            if text != UNREADABLE or entry.row.cells.get(column.key) == UNREADABLE:
                entry.faults.append(_in_cell(entry.row, column, error))
            return text

    def _fill(
        self,
        designation: str | None,
        pipe: str | None,
        ring_width: Any,
        gasket: str | None,
        steel: str | None,
        cover: Any,
        thickness: Any,
        cover_steel: str | None,
    ) -> tuple[Mapping[str, Any], CatalogueFlange | None, list[Text]]:
        """Return a case with the catalogue's sizes, its flange if it was found, and the faults."""
        case: dict[str, Any] = {"format": 1, "kind": KIND, "gasket": {"material": gasket}}
        has_cover, errors = cover or thickness is not None or cover_steel, []
        if has_cover:
            case["cover"] = {"type": "flat", "thickness": thickness, "material": cover_steel or steel}
        if has_cover and cover is False:
            errors.append(_about(COVER, Text("The row has no cover, yet gives its thickness or steel.")))
        blank = dict(get_kind(KIND).blank)
        if designation is None or designation == UNREADABLE:
            return _with_cover(blank, case), None, errors
        try:
            width = ring_width if isinstance(ring_width, float) else None
            filled = catalogue.fill(case, designation, self._library, pipe=pipe or "", ring_width=width)
        except RefusalError as error:
            return _with_cover(blank, case), None, errors + at_columns(error.errors)
        if "cover" in filled:
            # A blind flange's designation brings its own cover, and the row's cells go before it.
            own = {"cover.material": cover_steel or steel, "cover.rim_thickness": thickness}
            filled = changed(filled, {path: value for path, value in own.items() if value is not None})
        return filled, self._library.flange(designation), errors

    def _compare(self, entry: Entry, flange: CatalogueFlange, values: Mapping[Column, Any]) -> None:
        """Say what the row lacks of its catalogue flange, and where it differs from it."""
        entry.faults += at_columns(catalogue.gaps(entry.case, self._library))
        if remark := edition_remark(flange):
            entry.warnings.append(remark)
        typed, named = values.get(STEEL), flange.steel
        if not typed and not named:
            entry.faults.append(_about(STEEL, Text("Name the steel here or in the designation.")))
        elif typed and named and (self._library.known_name(typed, "vessel") or typed) != named:
            message = Text("Calculated for {typed}, though the designation names {named}.", typed=typed, named=named)
            entry.warnings.append(_about(STEEL, message))
        entry.is_standard = bool(entry.faults) or catalogue.is_standard(entry.case, 0, self._library)


def _with_cover(blank: dict[str, Any], case: Mapping[str, Any]) -> dict[str, Any]:
    if "cover" not in case:
        return blank
    return {**blank, "flanges": blank["flanges"][:1], "cover": {"type": "flat"}}


def _in_cell(row: tabular.Row, column: Column, error: ValueError) -> Text:
    cell = f"{row.table.columns[column.key].letter}{row.line}"
    place = Text("Cell {cell}.", cell=cell)
    if row.table.sheet:
        place = Text("Sheet “{sheet}”, cell {cell}.", sheet=row.table.sheet, cell=cell)
    return _about(column, Joined(" ", str(error), place))


def _about(column: Column, message: Text) -> Text:
    return Joined(": ", column.title, message)


def at_columns(notices: Iterable[Notice]) -> list[Text]:
    """Return each message once, after the title of its column: both flanges of a joint usually have the same fault."""
    columns: dict[Text, Column | None] = {}
    for notice in notices:
        columns.setdefault(notice.message, _COLUMN_AT.get(notice.field))
    return [_about(column, message) if column else message for message, column in columns.items()]
