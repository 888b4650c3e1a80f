"""How two versions of a record differ, and what a change does to its statuses."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from config.lib.numbers import write_number
from materials.gasket_sheet.tables import described
from materials.inline import STATUS_NAMES
from materials.models import Gasket, Record, Steel
from materials.models.base import figures
from materials.properties import PROPERTIES

Content = dict[str, Any]


class Difference(NamedTuple):
    title: str
    before: str
    after: str


def mass_title(execution: int) -> str:
    return _("mass of execution %(number)s, kg") % {"number": execution}


def set_mass(masses: list[float | None], execution: int, mass: float | None) -> list[float | None]:
    padded = masses + [None] * (execution - len(masses))
    padded[execution - 1] = mass
    while padded and padded[-1] is None:
        padded.pop()
    return padded


def show(model: type[Record], name: str, value: Any) -> str:
    """A plain field's value in the active language."""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    if choices := model._meta.get_field(name).choices:  # type: ignore[union-attr]
        return str(dict(choices).get(value, value))
    return value if isinstance(value, str) else write_number(value)


def describe(model: type[Record], content: Content) -> dict[str, str]:
    """Every value that is set, by its title."""
    lines = {}
    for name in (*model.content_fields(), "archived"):
        if name not in ("tables", "masses", "points", "annex_g", "en_13555") and name in content:
            lines[str(model.title_of(name))] = show(model, name, content[name])
    lines |= described(content)
    for execution, mass in enumerate(content.get("masses", ()), 1):
        lines[mass_title(execution)] = write_number(mass)
    for temperature, value in content.get("points", ()):
        lines[f"{write_number(temperature)} °C"] = write_number(value)
    for name, kind in PROPERTIES.items():
        if table := content.get("tables", {}).get(name):
            lines[f"{kind.title}: {_('source')}"] = table["source"]
            lines[f"{kind.title}: {_('source in English')}"] = table["source_en"]
            for temperature, *source in table.get("credits", ()):
                lines[f"{kind.title}, {write_number(temperature)} °C: {_('source')}"] = " / ".join(filter(None, source))
            for temperature, value, status in table["points"]:
                title = f"{kind.title}, {write_number(temperature)} °C"
                lines[title] = f"{write_number(kind.shown(value))} {kind.unit} ({_(STATUS_NAMES[status])})"
    return {capfirst(title): text for title, text in lines.items() if text}


def differences(model: type[Record], before: Content, after: Content) -> list[Difference]:
    old, new = describe(model, before), describe(model, after)
    return [
        Difference(title, old.get(title, ""), new.get(title, ""))
        for title in new | old
        if old.get(title) != new.get(title)
    ]


def settle_statuses(record: Any, stored: Content | None) -> None:
    """An editor can call a figure doubtful, but not trusted: it is `edited` unless it is the stored or shipped one."""
    known = [content for content in (stored, record.shipped) if content]
    if isinstance(record, Steel):
        for name, table in record.tables.items():
            earlier = [point for content in known for point in content["tables"].get(name, {}).get("points", ())]
            for point in table["points"]:
                point[2] = _settled(record, point[2], (old[2] for old in earlier if old[:2] == point[:2]))
        return
    if isinstance(record, Gasket):
        for name in ("annex_g", "en_13555"):
            if (new := getattr(record, name)) and all(new != content.get(name) for content in known):
                setattr(record, name, _as_edited(new, record))
    own = figures(record.content()) | {"status": ""}
    same = (content["status"] for content in known if figures(content) | {"status": ""} == own)
    record.status = _settled(record, record.status, same)


def _as_edited(changed: Content, gasket: Gasket) -> Content:
    """Return a gasket's changed figures for EN 1591-1, which are no longer trusted."""
    origin = changed.get("provenance") or {"source": gasket.source, "source_en": gasket.source_en}
    return changed | {"provenance": origin | {"status": _settled(gasket, origin.get("status", ""), ())}}


def _settled(record: Record, wanted: str, earlier: Iterable[str]) -> str:
    if wanted in record.claimable:
        return wanted
    return next((status for status in earlier if status not in ("doubtful", "confirmed")), "edited")
