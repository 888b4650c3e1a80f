"""From a cell of a line list to its value in a case."""

import re
from functools import lru_cache
from typing import Any

from calculations.engine.text import Text
from config.lib import tabular
from config.lib.numbers import bare_number
from config.lib.units import ATMOSPHERE, split_unit
from projects.batch.column import Column
from projects.batch.columns import BY_KEY, DN, LIFE, NPS, PN, PRESSURE, TEMPERATURE

# Stands for a cell that cannot be read, so that the workbook, sent again, cannot take a default for it.
UNREADABLE = "???"
# No joint is built for so few hours, and many are for so many years.
MOST_YEARS = 100

_FULL_VACUUM = re.compile(r"F\.? ?V\.?|full vac(uum|\.)?|полный вакуум", re.IGNORECASE)
_BETWEEN_VALUES = re.compile(r"\s*(?:/|…|\.{2,3}|÷|&|\s(?:до|to|и|and)\s)\s*", re.IGNORECASE)
# A class such as L0.01.
_LEAK_MARK = re.compile(r"^L ?(?=[0-9])")


def cell_text(row: tabular.Row, column: Column, unit: str) -> str:
    """Return the cell as it would be typed under a heading that names `unit`. Raises CellError."""
    if column.unit is None:
        text = row.text(column.key)
        own_unit = row.table.columns[column.key].unit if text and column in (DN, NPS, PN) else unit
        return text if own_unit == unit or bare_number(text) is None else f"{text} {own_unit or UNREADABLE}"
    cell = row.cells.get(column.key)
    if isinstance(cell, str) and len(parts := _parts(column, cell)) > 1:
        return " / ".join(cell_text(row._replace(cells={column.key: part}), column, unit) for part in parts)
    text, own_unit = row.measure(column.key)
    number = bare_number(text) if text else None
    if number is not None:
        if (
            column is LIFE
            and not own_unit
            and 0 < number <= MOST_YEARS
            and row.table.columns[LIFE.key].text != LIFE.key
        ):
            raise tabular.CellError(str(Text("“{text}” may be hours or years. Name the unit.", text=text)))
        if row.problem:
            return f"{text} {UNREADABLE}"
        if own_unit == unit:
            return text
        text = f"{text} {_after_a_number(own_unit) or column.unit}"
    return tabular.unmistakable(text)


def _after_a_number(unit: str) -> str:
    """A heading may say 0С for °С, and that zero would join the number."""
    return re.sub("^0", "°", unit)


def cell_values(column: Column, text: str, unit: str) -> list[Any]:
    """Return the cell's value, or the two of a cell such as «1.6/FV». Raises ValueError with a message."""
    return [_value(column, part, unit) for part in _parts(column, text)]


def _value(column: Column, text: str, unit: str) -> Any:
    if column.unit is None:
        return column.read(text)
    if column is PRESSURE and _FULL_VACUUM.fullmatch(text):
        return -ATMOSPHERE
    if column is BY_KEY["leak_class"]:
        text = _LEAK_MARK.sub("", text)
    value = column.read(f"{text} {_after_a_number(unit)}" if unit and bare_number(text) is not None else text)
    return int(value) if column is BY_KEY["reassemblies"] and value.is_integer() else value


@lru_cache(maxsize=4096)
def _parts(column: Column, text: str) -> tuple[str, ...]:
    """Return the two design pressures or temperatures of a cell, each with its unit, or else the cell's text."""
    if column not in (PRESSURE, TEMPERATURE) or len(text) > 100:
        return (text,)
    pair = re.sub(r"^(?:от|from)\s", "", text, flags=re.IGNORECASE)
    for mark in _BETWEEN_VALUES.finditer(pair):
        first, second = pair[: mark.start()], pair[mark.end() :]
        units = [_unit_of(column, part) for part in (first, second)]
        if None not in units:
            # In «-20/400 °F», the unit is that of both.
            return tuple(
                f"{part} {units[1] or units[0]}".strip() if bare_number(part) is not None else part
                for part in (first, second)
            )
    return (text,)


def _unit_of(column: Column, text: str) -> str | None:
    """Return the unit of a value, "" if it names none, and None if the text is no value of the column."""
    if column is PRESSURE and _FULL_VACUUM.fullmatch(text):
        return ""
    try:
        unit = split_unit(text)[1]
    except ValueError:
        return None
    return unit if not unit or (column.units and column.units.scale(unit)) else None
