"""Show how a file is understood: which column is which, in what unit, and its first rows as they are calculated."""

import re
from contextlib import suppress
from typing import Any

from django.utils.translation import get_language

from calculations.engine.text import FixedText, Joined, Text
from config.lib import units
from config.lib.tabular import SAMPLE_ROWS, UNIT, Heading, Placements, Reading, Row, Table
from projects.batch import uploads
from projects.batch.cells import cell_text, cell_values
from projects.batch.column import Column
from projects.batch.columns import BY_KEY
from projects.batch.lists import similar_column, suggested_column

MAX_TABLES = 50


def tables_of(reading: Reading, *, to_choose: bool = False) -> list[dict[str, Any]]:
    """Return the data of batch/_table.html for each set of headings. `to_choose` adds what its form needs."""
    shown: dict[str, Table] = {}
    for table in reading.tables:
        if table.signature not in shown or _is_unsettled(table):
            shown[table.signature] = table
    omitted = {table.signature: table for table in reading.omitted if to_choose and table.signature not in shown}
    return [
        {
            "sheet": table.sheet,
            "line": table.line,
            "lines": table.sample_lines,
            "is_omitted": table.signature in omitted,
            "missing": _still_missing(table),
            "columns": [_column(table, one) | (_form(table, one) if to_choose else {}) for one in table.headings],
        }
        for table in [*shown.values(), *omitted.values()][: None if to_choose else MAX_TABLES]
    ]


def _still_missing(table: Table) -> list[Any]:
    suggested = {column.key for one in table.headings if (column := suggested_column(table, one))}
    return [field.title for field in table.missing if field.key not in suggested]


def sheets_of(reading: Reading, placements: Placements) -> list[dict[str, Any]]:
    """Return each sheet's first rows, and which of them hold its headings."""
    return [
        {
            "name": outline.name,
            "rows": [
                (line, outline.rows.get(line, "")) for line in sorted({*outline.rows, *outline.heading_rows} - {0})
            ],
            "first": uploads.SKIP if placements.get(outline.name) == [] else outline.heading_rows[0],
            "last": outline.heading_rows[1],
        }
        for outline in reading.outlines[: uploads.MAX_SHEETS]
    ]


def _is_unsettled(table: Table) -> bool:
    """Tables with the same headings are settled together, so the one with a question left is the one to show."""
    return any(uploads.doubt_about(table, heading) for heading in table.headings if not heading.is_unknown)


def _column(table: Table, heading: Heading) -> dict[str, Any]:
    key = uploads.meaning_of(heading)
    column = BY_KEY.get(key)
    samples = [{"text": text} for text in heading.samples]
    if column and table.columns.get(key) is heading and table.rows:
        samples = [_sample(row, column, heading.unit) for row in table.rows[:SAMPLE_ROWS]]
    return {
        "letter": heading.letter,
        "heading": heading.text,
        "key": key,
        "meaning": column.title if column else Text("Unit of another column") if key == UNIT else Text("Not used"),
        "unit": heading.unit if column else "",
        "samples": samples,
    }


def _sample(row: Row, column: Column, unit: str) -> dict[str, Any]:
    try:
        text = cell_text(row, column, unit)
        values = cell_values(column, text, unit) if text else []
    except ValueError as error:
        return {"text": FixedText(row.problem or str(error)), "is_bad": True}
    if not text:
        return {"text": Joined("", "(", column.empty_means, ")") if column.empty_means else ""}
    return {"text": Joined(" / ", *map(column.shown, values))}


def _form(table: Table, heading: Heading) -> dict[str, Any]:
    key, unit = uploads.meaning_of(heading), "" if heading.fault else heading.unit
    if suggested := suggested_column(table, heading):
        key, unit = (
            suggested.key,
            next(filter(suggested.units.scale, heading.named_units), "") if suggested.units else "",
        )
    elif heading.is_unknown and (similar_column(heading) or _may_bear_on_strength(heading)):
        # A mere click on the button must not skip it.
        key = ""
    column = BY_KEY.get(key)
    scales = column and (column.units or column.text_unit)
    listed = scales.listed(get_language()) if scales else []
    if scales and unit:
        # The file's own spelling stands in the place of the listed one.
        listed = [unit if scales.scale(one) == scales.scale(unit) else one for one in listed]
    doubt = uploads.doubt_about(table, heading)
    return {"name": uploads.field_name(table, heading), "key": key, "doubt": doubt, "units": listed, "unit": unit}


def _may_bear_on_strength(heading: Heading) -> bool:
    """Whether the column holds forces, moments or lengths."""
    named = [*heading.named_units]
    for text in heading.samples:
        with suppress(ValueError):
            named.append(units.split_unit(text)[1])
    is_numeric = not any(heading.samples) or any(re.match(r"[-+−]?[0-9]", text) for text in heading.samples)
    return is_numeric and any(kind.scale(unit) for kind in (units.FORCE, units.MOMENT, units.LENGTH) for unit in named)
