"""Find steels and gaskets by their names, however those are written."""

from collections import defaultdict
from difflib import get_close_matches
from typing import Any, NamedTuple

from django.utils import translation
from django.utils.translation import gettext as _

from config.lib.names import fold, rank, readings_of, split_thickness, without_standard
from materials.inline import Role
from materials.lookup.store import NotFoundError, Store, cached
from materials.models import (
    Gasket,
    Steel,
)
from materials.models.named import ROLES

MAX_CANDIDATES = 12


class Option(NamedTuple):
    """A picker's entry. `note` is in the active language; a search compares `names.fold(typed)` with `keys`."""

    name: str
    note: str
    keys: tuple[str, ...]


class Names(Store):
    """A role is that of a steel, or "gasket"."""

    def names(self, role: Role | str) -> list[str]:
        """Return the names that a picker offers for a role."""
        return list(self._named(role))

    def gasket_names(self, *, asme: bool = False) -> list[str]:
        """Return the gaskets of ASME's table 2-5.1, or else those of table И.1 and the office's own."""
        gaskets = (records[0] for records in self._named("gasket").values())
        return [gasket.name for gasket in gaskets if gasket.is_from_asme == asme and not gasket.en_1591_only]

    def en_1591_gasket_names(self, form: str) -> list[str]:
        """Return the gaskets of one form that have figures for EN 1591-1 alone."""
        return [name for name, (one, *_) in self._named("gasket").items() if one.en_1591_only and one.form == form]

    def fitting_names(self, name: str, role: Role | str) -> list[str]:
        """Return the names of all the records that a spelling may mean."""
        return list(self._matches(name, role))

    def known_name(self, name: str, role: Role | str) -> str | None:
        """Return the name of the record that a spelling means. A grade does not mean one of its strength classes."""
        matches = self._matches(name, role)
        if len(matches) != 1 or ("КП" in matches[0] and "КП" not in fold(name) and "KP" not in name.upper()):
            return None
        return matches[0]

    def options(self, role: Role | str) -> list[Option]:
        """Return the names with what a picker shows beside each and searches by."""
        return list(self._options(role, translation.get_language()))

    def _fit(self, role: str) -> list[Any]:
        return self._table(Gasket) if role == "gasket" else [s for s in self._table(Steel) if s.role == role]

    @cached
    def _named(self, role: str) -> dict[str, list[Any]]:
        """Return the records of each name: one gasket, or a steel's bands."""
        fit = [record for record in self._fit(role) if not record.archived]
        named = defaultdict(list)
        for record in fit if role == "gasket" else sorted(fit, key=lambda record: record.name):
            named[fold(record.name)].append(record)
        return {records[0].name: records for records in named.values()}

    @cached
    def _options(self, role: str, language: str | None) -> list[Option]:
        options = []
        for name, records in self._named(role).items():
            first = records[0]
            kind = first.get_form_display() if role == "gasket" else first.get_steel_class_display()
            keys = dict.fromkeys(key for record in records for key in record.search_keys())
            options.append(Option(name, kind if first.title() == name else first.title(), tuple(keys)))
        return options

    @cached
    def _index(self, role: str) -> dict[str, list[str]]:
        """Return the names by folded spelling. A record's own spelling outranks a transliteration or a bare grade."""
        own, loose = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for name, records in self._named(role).items():
            for key in {key for record in records for key in record.spellings()}:
                own[key].append(name)
            for key in records[0].search_keys():
                loose[key].append(name)
        return {**loose, **own}

    @cached
    def _matches(self, name: str, role: str) -> list[str]:
        found = self._whole_matches(name, role)
        return found if found or role != "gasket" else self._whole_matches(split_thickness(name)[0], role)

    @cached
    def _whole_matches(self, name: str, role: str) -> list[str]:
        index = self._index(role)
        found = next((index[reading] for reading in readings_of(name) if reading in index), [])
        # Two names of one record may stand together: «Фторопласт Ф-4».
        first, _space, rest = without_standard(name).partition(" ")
        return found or [match for match in index.get(fold(first), []) if match in index.get(fold(rest), [])]

    def _find(self, name: str, role: str) -> list[Any]:
        matches = self._matches(name, role)
        if len(matches) == 1:
            return self._named(role)[matches[0]]
        shown = {"name": "".join(filter(str.isprintable, name))[:100]}
        if matches:
            message = _("“%(name)s” fits several records: %(known)s.")
            raise NotFoundError(
                message % {**shown, "known": "; ".join(self._named(role)[one][0].title() for one in matches)}
            )
        if any(fold(name) in record.spellings() for record in self._fit(role) if record.archived):
            message = _("“%(name)s” has been moved to the archive. Choose another record.") % shown
        elif role == "gasket":
            message = _("There is no gasket “%(name)s”.") % shown
        else:
            message = _("There is no “%(name)s” among the materials for %(role)s.") % {**shown, "role": ROLES[role]}
        if similar := self._similar(shown["name"], role):
            message += " " + _("Similar names: %(known)s.") % {"known": "; ".join(similar[:MAX_CANDIDATES])}
        raise NotFoundError(message)

    def _similar(self, name: str, role: str) -> list[str]:
        index = self._index(role)
        containing = [option.name for option in self.options(role) if rank(name, option.keys) is not None]
        close = [found for key in get_close_matches(fold(name), index, 5) for found in index[key]]
        return list(dict.fromkeys(containing or close))
