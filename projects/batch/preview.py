"""Show how a file is understood: which column is which, in what unit, and its first rows as they are calculated."""

from typing import Any

from django.utils.translation import get_language

from calculations.engine.text import FixedText, Joined, Text
from config.lib.tabular import SAMPLE_ROWS, UNIT, Heading, Reading, Row, Table
from projects.batch import uploads
from projects.batch.cells import cell_text, cell_value
from projects.batch.columns import Column
from projects.batch.lists import BY_KEY, similar_column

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
            "missing": [field.title for field in table.missing],
            "columns": [_column(table, one) | (_form(table, one) if to_choose else {}) for one in table.headings],
        }
        for table in [*shown.values(), *omitted.values()][: None if to_choose else MAX_TABLES]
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
        value = text and cell_value(column, text, unit)
    except ValueError as error:
        return {"text": FixedText(row.problem or str(error)), "is_bad": True}
    if not text:
        return {"text": Joined("", "(", column.empty_means, ")") if column.empty_means else ""}
    return {"text": column.shown(value)}


def _form(table: Table, heading: Heading) -> dict[str, Any]:
    key, doubt = uploads.meaning_of(heading), uploads.doubt_about(table, heading)
    scales = BY_KEY[key].units if key in BY_KEY else None
    units = scales.listed(get_language()) if scales else []
    if scales and heading.unit:
        # The file's own spelling stands in the place of the listed one.
        units = [heading.unit if scales.scale(one) == scales.scale(heading.unit) else one for one in units]
    return {
        "name": uploads.field_name(table, heading),
        # What may be a misspelt heading must not be skipped by a mere click on the button.
        "key": "" if heading.is_unknown and similar_column(heading) else key,
        "doubt": doubt,
        "units": units,
        "unit": "" if heading.fault else heading.unit,
    }
