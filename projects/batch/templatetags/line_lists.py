from django import template

from calculations.engine.numbers import format_number
from calculations.engine.text import FixedText, Text
from projects.batch.models import Row
from projects.batch.table import Table

register = template.Library()


@register.filter
def worded(wording: dict[str, str] | Text | str) -> str:
    """Return a stored text, or a live one, in the active language."""
    return str(FixedText(wording) if wording and isinstance(wording, dict) else wording or "")


@register.filter
def figure(value: float | None) -> str:
    return "" if value is None else format_number(value)


@register.filter
def defaults_of(table: Table, row: Row) -> list[str]:
    """Those that not every calculated row took; the others are stated once, above the table."""
    taken = (table.run.defaults[position] for position in row.defaults)
    return [worded(text) for text, count in taken if count < table.calculated]
