"""Records in the making: a file's rows laid over what is stored. What the file does not mention stays."""

from copy import deepcopy
from typing import Any

from django.utils.translation import gettext as _

from config.lib.tabular import Row
from config.lib.units import PRESSURE, split_unit
from materials.changes import set_mass
from materials.exchange.columns import EXPANSION
from materials.models import Steel
from materials.properties import PROPERTIES, sources_of, with_sources
from materials.validation import Problem

# The columns that describe a steel, and not one of its points.
_OF_STEEL = ("steel_class", "name_en", "aliases", "min_temperature", *Steel.later_fields)


class RowError(Exception):
    def __init__(self, column: str, message: str) -> None:
        super().__init__(message)
        self.column = column


class Draft:
    """One row gives the record."""

    def __init__(self, record: Any, row: Row) -> None:
        self.record, self.first_row = record, row
        self.stored = deepcopy(record.content()) if record.pk else None
        self.stamp = record.stamp() if record.pk else ""

    def add(self, row: Row, values: dict[str, Any]) -> None:
        if row is not self.first_row:
            raise RowError(self.record.key_fields[0], _repeated(self.first_row))
        for name, value in values.items():
            if name.startswith("mass_"):
                self.record.masses = set_mass(self.record.masses, int(name.removeprefix("mass_")), value)
            elif name not in self.record.key_fields and (value or name != "status"):
                setattr(self.record, name, _reworded(getattr(self.record, name), value))

    def finish(self) -> None:
        """After the last row."""

    def row_of(self, problem: Problem) -> Row | None:
        """None where the problem lies in something stored that the file does not mention."""
        return self.first_row


class PointsDraft(Draft):
    """Each row gives one point; one without a value removes the point. Any other empty cell changes nothing."""

    def __init__(self, record: Any, row: Row) -> None:
        super().__init__(record, row)
        self.rows: dict[tuple[str, float], Row] = {}
        self.given: dict[tuple[str, str], tuple[Any, Row]] = {}

    def row_of(self, problem: Problem) -> Row | None:
        if problem.temperature is not None:
            return self.rows.get((problem.table, problem.temperature))
        return next((row for (name, _temperature), row in self.rows.items() if name == problem.table), self.first_row)

    def _note_row(self, table: str, temperature: float, row: Row) -> None:
        if (earlier := self.rows.setdefault((table, temperature), row)) is not row:
            raise RowError("temperature", _repeated(earlier))

    def _set(self, target: dict[str, Any], table: str, column: str, value: Any, row: Row) -> None:
        if value in (None, ""):
            return
        first, first_row = self.given.setdefault((table, column), (value, row))
        if _reworded(first, value) != first:
            raise RowError(
                column, _("Row %(row)s gives the same record another value here.") % {"row": _row_name(first_row)}
            )
        target[column] = _reworded(target[column], value)


class RatingDraft(PointsDraft):
    def add(self, row: Row, values: dict[str, Any]) -> None:
        temperature, value = values["temperature"], values["value"]
        self._note_row("", temperature, row)
        for column in ("status", "source", "source_en"):
            self._set(vars(self.record), "", column, values.get(column), row)
        others = [point for point in self.record.points if point[0] != temperature]
        self.record.points = sorted(others if value is None else [*others, [temperature, value]])


class SteelDraft(PointsDraft):
    """A source belongs to the point of its row. The table takes the one that most of its points have."""

    def __init__(self, record: Any, row: Row) -> None:
        super().__init__(record, row)
        self.points = {name: {point[0]: point for point in table["points"]} for name, table in record.tables.items()}
        self.sources = {name: sources_of(table) for name, table in record.tables.items()}

    def add(self, row: Row, values: dict[str, Any]) -> None:
        name, temperature, value = values["property"], values["temperature"], values["value"]
        self._note_row(name, temperature, row)
        _check_unit(name, row)
        for column in _OF_STEEL:
            self._set(vars(self.record), "", column, values.get(column), row)
        points, sources = self.points.setdefault(name, {}), self.sources.setdefault(name, {})
        old, old_source = points.pop(temperature, None), sources.pop(temperature, None)
        if value is None:
            return
        source = _source(values, old_source)
        status = values.get("status") or (old[2] if old else "edited")
        points[temperature] = [temperature, PROPERTIES[name].stored(value), status]
        if source:
            sources[temperature] = source

    def finish(self) -> None:
        tables = {}
        for name, points in self.points.items():
            sources = self.sources[name]
            # A new point without a source is of the same document as the file's other rows, or else the table's.
            of_file = [sources[t] for table, t in self.rows if table == name and t in sources]
            usual = next(iter(of_file or sources.values()), ("", ""))
            if points:
                tables[name] = with_sources(sorted(points.values()), {t: sources.get(t, usual) for t in sorted(points)})
        self.record.tables = tables
        if not self.stored and "min_temperature" not in self.first_row.table.columns:
            self.record.take(self.record.first_limits())


def _source(values: dict[str, Any], old: tuple[str, str] | None) -> tuple[str, str] | None:
    """Return a row's source in both languages. A new source does not keep the English wording of the old one."""
    source, source_en = values.get("source"), values.get("source_en") or ""
    if not old:
        return (source, source_en) if source else None
    if not source or _reworded(old[0], source) == old[0]:
        return old[0], _reworded(old[1], source_en or old[1])
    return source, "" if source_en == old[1] else source_en


def _check_unit(name: str, row: Row) -> None:
    """The column of values takes the units of all properties, so each row's own is checked here."""
    text, unit = row.measure("value")
    unit = text and (split_unit(text)[1] or unit)
    if unit and not (EXPANSION if name == "expansion" else PRESSURE).scale(unit):
        names = {"typed": unit, "unit": PROPERTIES[name].unit}
        raise RowError("value", _("“%(typed)s” cannot be converted to %(unit)s.") % names)


def _row_name(row: Row) -> str:
    return f"{row.line} ({row.table.sheet})" if row.table.sheet else str(row.line)


def _repeated(earlier: Row) -> str:
    return _("This repeats row %(row)s.") % {"row": _row_name(earlier)}


def _reworded(old: Any, new: Any) -> Any:
    """Another letter case is no change."""
    return old if isinstance(old, str) and old.casefold() == new.casefold() else new
