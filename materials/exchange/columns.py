"""The columns of each table's file. Export words them in the active language; import knows every language."""

import json
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import translation
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.numbers import tidy
from config.lib.tabular import UNIT, CellError, Field, Row, Schema
from config.lib.units import IN_TABLES, PRESSURE, Scale, Units
from materials.changes import mass_title
from materials.designation import MAX_EXECUTION
from materials.models import Flange, Rating, Record, Steel
from materials.models.base import STATUS_CHOICES
from materials.properties import PROPERTIES

_ANSWERS = {"true": _("yes"), "false": _("no")}
_OTHER_ANSWERS = {"1": "true", "0": "false", fold("истина"): "true", fold("ложь"): "false"}
_OTHER_NAMES = {
    "name": ("grade", "steel grade", "material", "марка", "марка стали", "марка материала", "материал", "наименование"),
    "role": ("purpose", "назначение", "применение"),
    "property": ("характеристика", "показатель"),
    "temperature": ("t",),
}
# How offices head a column of one property.
_SYMBOLS = {
    "allowable_stress": ("σ доп", "σдоп"),
    "yield_strength": ("σт", "σ0,2", "Rp0,2", "Rp0.2", "ReH", "Sy"),
    "tensile_strength": ("σв", "Su", "предел прочности"),
    "elastic_modulus": ("модуль упругости",),
    "expansion": ("коэффициент линейного расширения",),
}
# Either millionths or not: `Property.stored` tells them apart by their size.
EXPANSION = Units({"1/°C 1/K 1e-6/°C 10⁻⁶/°C 10^-6/K ×10^-6/°C мкм/(м·°C)": 1})
_STEEL_VALUES = Units(PRESSURE.scales | EXPANSION.scales, gauge=True)


def wordings(text: Any) -> list[str]:
    """A lazy text in every language."""
    found = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found.append(str(text))
    return found


class Column:
    """Text, unless a subclass says otherwise."""

    units: Units | None = None

    def __init__(self, name: str, title: Any) -> None:
        self.name, self.title = name, title

    def names(self) -> tuple[str, ...]:
        """Return the headings that mean this column, without a unit."""
        titles = [title.rpartition(", ")[0] or title if self.units else title for title in wordings(self.title)]
        return (self.name, *titles, *_OTHER_NAMES.get(self.name, ()))

    def read(self, row: Row) -> Any:
        return row.text(self.name)

    def write(self, value: Any) -> Any:
        return value


class NumberColumn(Column):
    """Takes any unit that converts to the one that ends its title."""

    def __init__(self, name: str, title: Any, units: Units | None = None) -> None:
        super().__init__(name, title)
        self.units = units or _units_of([wording.partition(", ")[2].rpartition(", ")[2] for wording in wordings(title)])

    def read(self, row: Row) -> float | None:
        number = row.number(self.name, str(self.title).rpartition(", ")[2] if self.units else "")
        return number and tidy(number)


class CountColumn(Column):
    def read(self, row: Row) -> int | None:
        number = row.number(self.name)
        if number is not None and not number.is_integer():
            raise CellError(_("Must be a whole number."))
        return None if number is None else int(number)


class ChoiceColumn(Column):
    def __init__(self, name: str, title: Any, choices: Mapping[str, Any]) -> None:
        super().__init__(name, title)
        self.choices = choices

    @cached_property
    def known(self) -> dict[str, str]:
        return {fold(text): value for value, title in self.choices.items() for text in (value, *wordings(title))}

    def read(self, row: Row) -> Any:
        text = row.text(self.name)
        if text and fold(text) not in self.known:
            known = "; ".join(map(str, self.choices.values()))
            raise CellError(_("“%(text)s” is not one of: %(known)s.") % {"text": text[:60], "known": known})
        return text and self.known[fold(text)]

    def write(self, value: Any) -> str:
        return str(self.choices.get(value, ""))


class AnswerColumn(ChoiceColumn):
    def __init__(self, name: str, title: Any) -> None:
        super().__init__(name, title, _ANSWERS)

    def read(self, row: Row) -> bool:
        return (_OTHER_ANSWERS.get(fold(row.text(self.name))) or super().read(row)) == "true"

    def write(self, value: Any) -> str:
        return super().write("true" if value else "false")


class JsonColumn(Column):
    def read(self, row: Row) -> Any:
        try:
            return json.loads(row.text(self.name) or "null")
        except (ValueError, RecursionError):
            raise CellError(_("The cell is not as an export wrote it. Use the gasket's sheet.")) from None

    def write(self, value: Any) -> str:
        return json.dumps(value, ensure_ascii=False) if value else ""


def _units_of(spellings: list[str]) -> Units:
    """Return the units that convert to this one, which is given in every language."""
    for units in IN_TABLES:
        if scale := units.scale(spellings[0]):
            # A rating in kgf/cm² is a name as much as a pressure: PN 16 is called 1.6 MPa, which is 16.3 kgf/cm².
            return units if scale == Scale(1) else Units({" ".join(spellings): 1})
    return Units({})


def _field_column(field: Any) -> Column:
    if field.choices:
        return ChoiceColumn(field.name, field.verbose_name, dict(field.choices))
    kinds = {
        models.FloatField: NumberColumn,
        models.IntegerField: CountColumn,
        models.BooleanField: AnswerColumn,
        models.JSONField: JsonColumn,
    }
    return kinds.get(type(field), Column)(field.name, field.verbose_name)


def columns_of(model: type[Record]) -> dict[str, Column]:
    """A steel or a rating takes a row for each point; any other record takes one row."""
    last = ("status", "source", "source_en", "name_en", "aliases")
    columns = [_field_column(field) for field in model._meta.fields if field.editable and not field.primary_key]
    if model is Steel:
        columns += [
            ChoiceColumn("property", _("property"), {name: kind.title for name, kind in PROPERTIES.items()}),
            NumberColumn("temperature", _("temperature, °C")),
            NumberColumn("value", _("value"), _STEEL_VALUES),
            Column(UNIT, _("unit")),
            ChoiceColumn("status", _("status"), dict(STATUS_CHOICES)),
            Column("source", _("source")),
            Column("source_en", _("source in English")),
        ]
    if model is Rating:
        columns += [NumberColumn("temperature", _("temperature, °C")), NumberColumn("value", _("value"), PRESSURE)]
    if model is Flange:
        columns += [NumberColumn(f"mass_{n}", lazy(mass_title, str)(n)) for n in range(1, MAX_EXECUTION + 1)]
    columns.sort(key=lambda column: last.index(column.name) if column.name in last else -1)
    return {column.name: column for column in columns}


class PropertyColumn(NumberColumn):
    """One property of a steel, in a table that has a row for each temperature."""

    def __init__(self, name: str) -> None:
        super().__init__(name, PROPERTIES[name].title, EXPANSION if name == "expansion" else PRESSURE)

    def names(self) -> tuple[str, ...]:
        symbols = wordings(PROPERTIES[self.name].symbol)
        return (self.name, *wordings(self.title), *symbols, *_SYMBOLS.get(self.name, ()))


def steel_by_columns() -> dict[str, Column]:
    """Return the columns of a steel's table that has one for each property."""
    columns = {name: column for name, column in columns_of(Steel).items() if name not in ("property", "value", UNIT)}
    return columns | {name: PropertyColumn(name) for name in PROPERTIES}


@cache
def schema_by_columns() -> Schema:
    return _schema(steel_by_columns(), ("name", "temperature"))


@cache
def schema_of(model: type[Record]) -> Schema:
    """Return what the table reader looks for. A heading is a column's id or its title, with any unit."""
    return _schema(columns_of(model), required_columns(model))


def _schema(columns: dict[str, Column], required: tuple[str, ...]) -> Schema:
    return Schema(
        Field(name, column.title, column.names(), column.units, required=name in required)
        for name, column in columns.items()
        if name != UNIT
    )


def required_columns(model: type[Record]) -> tuple[str, ...]:
    if model is Rating:
        return "standard", "group", "temperature", "value"
    return ("name", "role", "property", "temperature", "value") if model is Steel else model.key_fields
