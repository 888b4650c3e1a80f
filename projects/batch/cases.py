"""From the rows of one joint to its case."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import Any

from calculations.case.paths import changed, value_at
from calculations.case.validation import REQUIRED
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange import catalogue
from calculations.flange.catalogue_remarks import edition_remark
from calculations.kinds import get_kind
from materials import lookup
from materials.inline import CatalogueFlange
from projects.batch import pipe_loads
from projects.batch.cells import UNREADABLE, cell_values
from projects.batch.column import Column
from projects.batch.columns import (
    AXIS,
    COLUMNS,
    COVER,
    COVER_DETAILS,
    FLANGE,
    GASKET,
    KIND,
    PARTS,
    PIPE,
    PRESSURE,
    RING_WIDTH,
    STANDARD,
    STEEL,
    TEMPERATURE,
    TEST_DETAILS,
    TEST_PRESSURE,
    TITLE,
)
from projects.batch.designations import designation_of, pipe_of
from projects.batch.rows import JointRows, ListRow

_COLUMN_AT = {
    **{path: column for column in COLUMNS for path in column.paths},
    **{"flanges.0.designation": FLANGE, "pipe": PIPE, "ring_width": RING_WIDTH},
}
# What the catalogue needs to know before it can give the sizes.
_FILLED_FROM = (STANDARD, FLANGE, PIPE, RING_WIDTH, GASKET, STEEL, COVER, *COVER_DETAILS)
_OF_TEST = (TEST_PRESSURE, *TEST_DETAILS)
_REGIME_FIELD = re.compile(r"regimes\.([0-9]+)\.")
_IDLE_PIPE = Text(
    "The pipe is used only for flanges of type 01, of ASME and of EN. Others have their own bore and wall."
)


@dataclass(slots=True)
class ListedCase:
    """The case that a joint's rows spell. `faults` say why it cannot be calculated."""

    case: dict[str, Any] = field(default_factory=dict)
    designation: str = ""
    faults: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    not_checked: list[Text] = field(default_factory=list)
    # The columns that were empty.
    defaults: list[Column] = field(default_factory=list)


class CaseBuilder:
    """`units` are those of the list's headings."""

    def __init__(self, units: Mapping[Column, str], library: lookup.Library) -> None:
        self._units, self._library = units, library
        used = [column for column in COLUMNS if column in units or column.required or column.empty_means]
        self._of_joint = [column for column in used if not column.is_of_regime]
        self._of_operation = [column for column in used if column.is_of_regime and column not in _OF_TEST]
        # Most cells and flanges of a list repeat.
        self._cell_values, self._filled = cache(cell_values), cache(self._fill)
        self._made: dict[tuple[Any, ...], ListedCase] = {}

    def build(self, joint: JointRows) -> ListedCase:
        """Even faulty rows get a case, so that it can be opened and mended."""
        duty = ListedCase()
        regimes = self._regimes(duty, joint)
        cells = {column: text for column, text in joint.cells.items() if column is not TITLE}
        # The catalogue proposes a gasket that suits the temperatures.
        temperatures = () if GASKET in cells else tuple(regime.get("temperature") for regime in regimes)
        if not (made := self._made.get(key := (temperatures, *cells.items()))):
            made = self._make(joint.rows, cells, temperatures)
            # A fault names its row.
            if not made.faults and not any(row.faults for row in joint.rows):
                self._made[key] = made
        faults = [*(fault for row in joint.rows for fault in row.faults.values()), *made.faults, *duty.faults]
        # The cells of such a row may be under the wrong headings, so their own faults would only mislead.
        problems = [_in_row(joint, row, FixedText(row.problem)) for row in joint.rows if row.problem]
        return ListedCase(
            made.case | {"regimes": regimes, "title": joint.cells.get(TITLE, made.designation[:300])},
            made.designation,
            problems or faults,
            joint.warnings + made.warnings,
            made.not_checked + duty.not_checked,
            list(dict.fromkeys(made.defaults + duty.defaults)),
        )

    def _make(self, rows: list[ListRow], cells: dict[Column, str], temperatures: tuple[Any, ...]) -> ListedCase:
        """Return the joint itself, without its tag and its regimes."""
        listed, is_unreadable = ListedCase(), any(cells.get(column) == UNREADABLE for column in PARTS)
        listed.designation = UNREADABLE if is_unreadable else designation_of(cells, self._units)
        cells = cells | {FLANGE: listed.designation, PIPE: pipe_of(cells)}
        values = {column: value for column, [value] in self._values(listed, rows, cells, self._of_joint)}
        if cells[PIPE]:
            values[PIPE] = cells[PIPE]
        start, flange, errors = self._filled(temperatures, *(values.get(column) for column in _FILLED_FROM))
        changes = _by_path(values)
        if "cover" in start:
            changes = {path: value for path, value in changes.items() if not path.startswith("flanges.1.")}
            listed.defaults += [column for column in COVER_DETAILS if column not in values]
        listed.case = changed(start, changes)
        listed.faults += errors
        if flange:
            self._compare(listed, flange, values)
        return listed

    def _values(
        self, listed: ListedCase, rows: list[ListRow], cells: Mapping[Column, str], columns: Iterable[Column]
    ) -> Iterator[tuple[Column, list[Any]]]:
        """Yield the values of these columns. What cannot be read stays as typed, so that the opened case shows it."""
        for column in columns:
            if text := cells.get(column):
                try:
                    yield column, self._cell_values(column, text, self._units.get(column, ""))
                except ValueError as error:
                    row = next((row for row in rows if row.cells.get(column) == text), rows[0])
                    if column not in row.faults:
                        listed.faults.append(row.at_cell(column, FixedText(str(error))))
                    yield column, [text]
            elif column.required:
                listed.faults.append(rows[0].at_cell(column, REQUIRED))
            elif column.empty_means and column not in COVER_DETAILS:
                if column.states_default:
                    listed.defaults.append(column)
                if column.default is not None and not column.implied:
                    yield column, [column.default]

    def _regimes(self, listed: ListedCase, joint: JointRows) -> list[dict[str, Any]]:
        """Return each different operating regime of the rows, and then each different test."""
        operating, tests = [], []
        has_duty = [any(row.cells.get(one) for one in (PRESSURE, TEMPERATURE)) for row in joint.rows]
        for row, is_operating in zip(joint.rows, has_duty, strict=True):
            cells = joint.cells | {column: text for column, text in row.cells.items() if text}
            is_loaded = any(column.unit and column in cells for column in self._of_operation)
            if is_operating or is_loaded or TEST_PRESSURE not in cells or not any(has_duty):
                found = dict(self._values(listed, [row], cells, self._of_operation))
                values = {column: several[0] for column, several in found.items()}
                values |= self._pipe_loads(listed, row, values)
                for duty in product(found.get(PRESSURE, [None]), found.get(TEMPERATURE, [None])):
                    changes = _by_path(values | dict(zip((PRESSURE, TEMPERATURE), duty, strict=True)))
                    operating.append(changed({"regimes": [{"kind": "operating"}]}, changes)["regimes"][0])
            if TEST_PRESSURE in cells:
                values = {column: value for column, [value] in self._values(listed, [row], cells, _OF_TEST)}
                tests.append(changed({"regimes": [{}, {}]}, _by_path(values))["regimes"][1])
        if not tests:
            listed.defaults.append(TEST_PRESSURE)
        return list({tuple(regime.items()): regime for regime in operating + tests}.values())

    def _pipe_loads(self, listed: ListedCase, row: ListRow, values: Mapping[Column, Any]) -> dict[Column, Any]:
        components = {column: values[column] for column in pipe_loads.COMPONENTS if column in values}
        if not components:
            return {}
        try:
            sign, axis = pipe_loads.read_axis(values.get(AXIS, ""))
        except ValueError as error:
            listed.faults.append(row.at_cell(AXIS, FixedText(str(error))))
            return pipe_loads.UNKNOWN
        if not all(isinstance(value, float) for value in components.values()):
            return pipe_loads.UNKNOWN
        loads = pipe_loads.resolved(components, sign, axis)
        for column in loads:
            if values.get(column):
                listed.faults.append(row.at_cell(column, Text("The row gives this load twice: also in FX to MZ.")))
        listed.defaults = [column for column in listed.defaults if column not in loads]
        listed.not_checked += [pipe_loads.NOT_CHECKED, *([] if sign else [pipe_loads.TAKEN_AS_TENSION])]
        return dict(loads)

    def _fill(
        self,
        temperatures: tuple[Any, ...],
        standard: str | None,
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
        case |= {
            "regimes": [{"temperature": one} for one in temperatures],
            **({"standard": standard} if standard else {}),
        }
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

    def _compare(self, listed: ListedCase, flange: CatalogueFlange, values: Mapping[Column, Any]) -> None:
        """Say what the rows lack of their catalogue flange, and where they differ from it."""
        listed.faults += at_columns(catalogue.gaps(listed.case, self._library))
        if remark := edition_remark(flange):
            listed.warnings.append(remark)
        if PIPE in values and not flange.needs_pipe:
            listed.not_checked.append(_IDLE_PIPE)
        typed, named = values.get(STEEL), flange.steel
        if not typed and not named:
            listed.faults.append(_about(STEEL, Text("Name the steel here or in the designation.")))
        elif typed and named and (self._library.known_name(typed, "vessel") or typed) != named:
            message = Text("Calculated for {typed}, though the designation names {named}.", typed=typed, named=named)
            listed.warnings.append(_about(STEEL, message))
        if not listed.faults and not catalogue.is_standard(listed.case, 0, self._library):
            listed.designation = str(
                Text("Non-standard flange, based on {designation}", designation=listed.designation)
            )


def _by_path(values: Mapping[Column, Any]) -> dict[str, Any]:
    return {path: value for column, value in values.items() for path in column.paths}


def _with_cover(blank: dict[str, Any], case: Mapping[str, Any]) -> dict[str, Any]:
    if "cover" not in case:
        return blank
    return {**blank, "flanges": blank["flanges"][:1], "cover": {"type": "flat"}}


def _in_row(joint: JointRows, row: ListRow, message: Text) -> Text:
    return Joined(": ", row.place, message) if len(joint.rows) > 1 else message


def _about(column: Column, message: Text) -> Text:
    return Joined(": ", column.title, message)


def column_at(path: str, case: Mapping[str, Any] | None = None) -> Column | None:
    """Return the column that gives this field of a case."""
    if regime := _REGIME_FIELD.match(path):
        is_test = value_at(case, f"regimes.{regime[1]}.kind") not in (None, "operating")
        path = f"regimes.{int(is_test)}.{path[regime.end() :]}"
    return _COLUMN_AT.get(path)


def at_columns(notices: Iterable[Notice], case: Mapping[str, Any] | None = None) -> list[Text]:
    """Return each message once, after the title of its column: both flanges of a joint usually have the same fault."""
    columns: dict[Text, Column | None] = {}
    for notice in notices:
        columns.setdefault(notice.message, column_at(notice.field, case))
    return [_about(column, message) if column else message for message, column in columns.items()]
