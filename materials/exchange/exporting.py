"""A table's active records as a file."""

from collections.abc import Iterator
from typing import Any

from django.utils.text import capfirst

from config.lib.tabular import write_csv, write_xlsx
from materials.exchange.columns import columns_of
from materials.models import Rating, Record, Steel
from materials.properties import PROPERTIES, sources_of

CONTENT_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}


def export(model: type[Record], extension: str) -> bytes:
    columns = columns_of(model).values()
    rows: list[list[Any]] = [[capfirst(str(column.title)) for column in columns]]
    for record in model.objects.filter(archived=False).defer("shipped"):
        rows += [[column.write(values.get(column.name)) for column in columns] for values in _rows(record)]
    return write_xlsx(rows, model.table) if extension == "xlsx" else write_csv(rows)


def _rows(record: Record) -> Iterator[dict[str, Any]]:
    content = record.content()
    if isinstance(record, Rating):
        yield from (content | {"temperature": temperature, "value": value} for temperature, value in record.points)
        return
    if not isinstance(record, Steel):
        yield content | {f"mass_{execution}": mass for execution, mass in enumerate(content.get("masses", ()), 1)}
        return
    for name, kind in PROPERTIES.items():
        table = record.tables.get(name, {"points": ()})
        sources = sources_of(table)
        # Superscripts would not survive saving the file in Windows-1251.
        unit = str(kind.unit).replace("⁻⁶", "^-6")
        for temperature, value, status in table["points"]:
            point = {"temperature": temperature, "value": kind.shown(value), "unit": unit, "status": status}
            yield {**content, **point, "property": name} | dict(
                zip(("source", "source_en"), sources[temperature], strict=True)
            )
