"""From a cell of a line list to its value in a case."""

import re
from typing import Any

from calculations.engine.text import Text
from config.lib import tabular
from config.lib.numbers import bare_number
from projects.batch.columns import LIFE, Column

# Stands for a cell that cannot be read, so that the workbook, sent again, cannot take a default for it.
UNREADABLE = "???"
# No joint is built for so few hours, and many are for so many years.
MOST_YEARS = 100


def cell_text(row: tabular.Row, column: Column, unit: str) -> str:
    """Return the cell as it would be typed under a heading that names `unit`. Raises CellError."""
    if column.unit is None:
        return row.text(column.key)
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


def cell_value(column: Column, text: str, unit: str) -> Any:
    """Raises ValueError with a message."""
    return column.read(f"{text} {_after_a_number(unit)}" if unit and bare_number(text) is not None else text)
