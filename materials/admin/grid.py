"""A steel's tables as one grid: a row for each temperature, a column for each property."""

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from config.lib.numbers import parse_number, tidy, write_number
from config.lib.tabular import clean_text
from materials.properties import PROPERTIES, by_temperature
from materials.validation import Problem

# A sign after a number gives it a status.
MARKS = {"doubtful": "?", "derived": "*"}
SPARE_ROWS = 3
COLUMNS = ("temperature", *PROPERTIES)
SOURCES = ("source", "source_en")


@dataclass
class Entry:
    name: str
    text: str = ""
    errors: list[str] = field(default_factory=list)

    def label(self) -> Any:
        return PROPERTIES[self.name].title if self.name in PROPERTIES else _("temperature, °C")


class Grid:
    """Holds what was typed, so that a refused form comes back as it was."""

    def __init__(self, rows: list[dict[str, str]], sources: dict[str, list[str]]) -> None:
        filled = [row for row in rows if any(row.values())]
        self.rows = [{name: Entry(name, row.get(name, "")) for name in COLUMNS} for row in filled + [{}] * SPARE_ROWS]
        self.sources = {
            name: [Entry(f"{column}-{name}", text) for column, text in zip(SOURCES, sources[name], strict=True)]
            for name in PROPERTIES
        }
        self._by_temperature: dict[float | None, dict[str, Entry]] = {}

    @classmethod
    def of(cls, tables: dict[str, Any]) -> "Grid":
        rows = [
            {name: write_number(value) + MARKS.get(status, "") for name, (value, status) in cells.items()}
            | {"temperature": write_number(temperature)}
            for temperature, cells in by_temperature(tables).items()
        ]
        return cls(rows, {name: [tables.get(name, {}).get(column, "") for column in SOURCES] for name in PROPERTIES})

    @classmethod
    def posted(cls, data: QueryDict) -> "Grid":
        typed = zip_longest(*(data.getlist(f"grid-{name}") for name in COLUMNS), fillvalue="")
        sources = {name: [clean_text(data.get(f"{column}-{name}", "")) for column in SOURCES] for name in PROPERTIES}
        return cls([dict(zip(COLUMNS, map(clean_text, row), strict=True)) for row in typed], sources)

    def tables(self) -> dict[str, Any]:
        """Of the cells that can be read; the others get their errors."""
        points: dict[str, list[list[Any]]] = {}
        for row in self.rows:
            if (temperature := self._temperature(row)) is None:
                continue
            for name, kind in PROPERTIES.items():
                text = row[name].text
                status = next((status for status, mark in MARKS.items() if text.endswith(mark)), "edited")
                if text and (value := _number(row[name], text.removesuffix(MARKS.get(status, "")))) is not None:
                    points.setdefault(name, []).append([temperature, kind.stored(value), status])
        return {
            name: {
                "source": self.sources[name][0].text,
                "source_en": self.sources[name][1].text,
                "points": sorted(rows),
            }
            for name, rows in points.items()
        }

    def mark(self, problem: Problem) -> None:
        if problem.field == "source":
            entry = self.sources[problem.table][0]
        else:
            row = self._by_temperature.get(problem.temperature, self.rows[0])
            entry = row[problem.table if problem.field == "value" and problem.table else "temperature"]
        entry.errors.append(problem.message)

    def has_errors(self) -> bool:
        rows = [*(row.values() for row in self.rows), *self.sources.values()]
        return any(entry.errors for row in rows for entry in row)

    def lines(self) -> list[tuple[list[Entry], list[str]]]:
        """For the template: each row's entries, and its messages."""
        return [
            (list(row.values()), list(dict.fromkeys(error for entry in row.values() for error in entry.errors)))
            for row in self.rows
        ]

    def source_lines(self) -> list[tuple[Any, list[Entry]]]:
        return [(kind, self.sources[name]) for name, kind in PROPERTIES.items()]

    def _temperature(self, row: dict[str, Entry]) -> float | None:
        entry = row["temperature"]
        if not entry.text:
            if any(cell.text for cell in row.values()):
                entry.errors.append(_("Enter the temperature of this row."))
            return None
        temperature = _number(entry, entry.text)
        if temperature is not None and self._by_temperature.setdefault(temperature, row) is not row:
            entry.errors.append(_("A temperature is repeated in the table."))
            return None
        return temperature


def _number(entry: Entry, text: str) -> float | None:
    try:
        return tidy(parse_number(text))
    except ValueError as error:
        entry.errors.append(str(error))
        return None
