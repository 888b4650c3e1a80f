"""The columns of each table's file. Export words them in the active language; import knows every language."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import translation
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from config.lib.names import fold
from config.lib.numbers import tidy
from config.lib.tabular import CellError, Row, by_names
from materials.changes import mass_title
from materials.designation import MAX_EXECUTION
from materials.models import Flange, Gasket, Record, Steel
from materials.models.base import STATUS_CHOICES
from materials.properties import PROPERTIES

_ANSWERS = {"true": _("yes"), "false": _("no")}
_OTHER_ANSWERS = {"1": "true", "0": "false", fold("истина"): "true", fold("ложь"): "false"}


def wordings(text: Any) -> list[str]:
    """A lazy text in every language."""
    found = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found.append(str(text))
    return found


class Column:
    """Text, unless a subclass says otherwise."""

    def __init__(self, name: str, title: Any) -> None:
        self.name, self.title = name, title

    def read(self, row: Row) -> Any:
        return row.text(self.name)

    def write(self, value: Any) -> Any:
        return value


class NumberColumn(Column):
    def read(self, row: Row) -> float | None:
        number = row.number(self.name)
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


def _field_column(field: Any) -> Column:
    if field.choices:
        return ChoiceColumn(field.name, field.verbose_name, dict(field.choices))
    kinds = {models.FloatField: NumberColumn, models.IntegerField: CountColumn, models.BooleanField: AnswerColumn}
    return kinds.get(type(field), Column)(field.name, field.verbose_name)


def columns_of(model: type[Record]) -> dict[str, Column]:
    """A steel takes a row for each point of each property; any other record takes one row."""
    last = ("status", "source", "source_en", "name_en", "aliases")
    columns = [_field_column(field) for field in model._meta.fields if field.editable and not field.primary_key]
    if model is Steel:
        columns += [
            ChoiceColumn("property", _("property"), {name: kind.title for name, kind in PROPERTIES.items()}),
            NumberColumn("temperature", _("temperature, °C")),
            NumberColumn("value", _("value")),
            Column("unit", _("unit")),
            ChoiceColumn("status", _("status"), dict(STATUS_CHOICES)),
            Column("source", _("source")),
            Column("source_en", _("source in English")),
        ]
    if model is Flange:
        columns += [NumberColumn(f"mass_{n}", lazy(mass_title, str)(n)) for n in range(1, MAX_EXECUTION + 1)]
    columns.sort(key=lambda column: last.index(column.name) if column.name in last else -1)
    return {column.name: column for column in columns}


def key_columns(model: type[Record]) -> tuple[str, ...]:
    """Those that say which record a row is about."""
    keys: dict[type[Record], tuple[str, ...]] = {
        Steel: ("name", "role", "size_over", "size_up_to"),
        Gasket: ("name",),
        Flange: ("standard", "diameter", "nominal_pressure"),
    }
    return keys.get(model, ("diameter",))


def header_reader(columns: Mapping[str, Column]) -> Callable[[str], str | None]:
    """A header is the column's id or its title, with or without the unit."""
    names = {name: wordings(column.title) for name, column in columns.items()}
    for titles in names.values():
        titles += [title.rpartition(", ")[0] for title in titles if ", " in title]
        # Windows-1251 has no "²", so a spreadsheet saves «мм?».
        titles += [title.encode("cp1251", "replace").decode("cp1251") for title in titles]
    if "name" in names:
        names["name"] += ["grade", "марка", "марка стали"]
    return by_names(names)
