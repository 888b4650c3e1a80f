"""What the browser's pages say about records."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from config.lib.names import fold
from config.lib.numbers import parse_number, write_number
from materials.changes import show
from materials.continuation import continued_tables
from materials.flange_search import face_title
from materials.inline import COLDEST, STATUS_NAMES, BeyondTableError, Source, in_order, interpolate
from materials.lookup import Library
from materials.models import (
    AsmeFlange,
    AsmeGasket,
    AsmeRing,
    EnFlange,
    Flange,
    FlangeRecord,
    Gasket,
    InchStud,
    Lubricant,
    PipeFlange,
    Rating,
    Record,
    Steel,
    Thread,
    Washer,
)
from materials.plots import plot
from materials.properties import ALLOWABLES, PROPERTIES, by_temperature, values_of

_LISTED: dict[type[Record], tuple[str, ...]] = {
    Gasket: ("form", "m", "seating_stress", "allowable_pressure"),
    Flange: ("D1", "D2", "b", "bolt_diameter", "bolt_count"),
    PipeFlange: ("D", "D1", "b", "bolt_diameter", "bolt_count"),
    AsmeFlange: ("outer_diameter", "circle_diameter", "thickness", "stud_size", "bolt_count"),
    AsmeGasket: ("inner_diameter", "outer_diameter", "centring_ring"),
    AsmeRing: ("number", "pitch_diameter", "width"),
    EnFlange: ("D", "K", "C2", "bolt_diameter", "bolt_count"),
    InchStud: ("size", "threads_per_inch"),
    Thread: ("pitch", "area", "necked_area"),
    Lubricant: ("nut_factor",),
    Rating: ("group", "pressure_class"),
    Washer: ("inner_diameter", "outer_diameter", "thickness"),
}
_GROUPS = ("asme_group", "en_group", "gost_group")


def badge(status: str) -> dict[str, str]:
    return {"status": status, "title": _(STATUS_NAMES[status])}


def listing(model: type[Record], records: Sequence[Any]) -> dict[str, Any]:
    if model is Steel:
        headers = [_("fit for"), _("thickness or diameter"), _("class"), _("up to, °C")]
        rows = [(steel.title(), _steel_cells(steel)) for steel in records]
    else:
        headers = [model.title_of(name) for name in _LISTED[model]]
        rows = [(str(one), [show(model, name, getattr(one, name)) for name in _LISTED[model]]) for one in records]
    return {
        "headers": headers,
        "rows": [
            {"record": record, "title": title, "cells": cells, "badges": _badges(record.statuses())}
            for record, (title, cells) in zip(records, rows, strict=True)
        ],
    }


def facts(record: Any) -> dict[str, Any]:
    names = [
        name
        for name in record.content_fields()
        if name
        not in ("standard", "masses", "points", "annex_g", "en_13555", "expansion", "status", "source", "source_en")
    ]
    shown = {record.title_of(name): show(type(record), name, getattr(record, name)) for name in names}
    rows = [(title, text) for title, text in shown.items() if text]
    if isinstance(record, InchStud):
        rows.append((_("root area, mm²"), write_number(round(record.area, 1))))
    return {"rows": rows, "source": str(record.provenance()), "badge": badge(record.status)}


def executions(flange: FlangeRecord, library: Library) -> list[dict[str, Any]]:
    rows = (library.row(flange, name) for name in flange.offered())
    return [
        {
            "designation": row.designation,
            "face": face_title(row),
            "thickness": write_number(row.thickness),
            "gasket": " × ".join(map(write_number, row.gasket_sizes("metal" if row.pressure_class else "soft") or ())),
            "mass": write_number(row.mass),
        }
        for row in rows
    ]


def rating_sheet(line: Rating, library: Library) -> dict[str, Any]:
    return {
        "unit": _("MPa") if line.pressure_class else _("share of PN"),
        "points": [tuple(map(write_number, point)) for point in line.points],
        "plot": plot([(at, value, line.status) for at, value in line.points], None),
        "steels": "; ".join(library.steels_of(line)),
    }


def steel_sheet(steel: Steel, typed: str, library: Library) -> dict[str, Any]:
    """`typed` is the temperature that the reader asks about."""
    temperature, error = None, ""
    try:
        temperature = parse_number(typed.removesuffix("°C").removesuffix("°С")) if typed.strip() else None
    except ValueError as refusal:
        error = str(refusal)
    if temperature is not None and temperature < COLDEST:
        temperature, error = None, _("That is below absolute zero.")
    tables = steel.tables | continued_tables(steel)
    names = [name for name in PROPERTIES if name in tables]
    grade = fold(steel.grade())
    return {
        "typed": typed,
        "coldest": write_number(steel.min_temperature),
        "groups": [(Steel.title_of(name), group) for name in _GROUPS if (group := getattr(steel, name))],
        "error": error,
        "cards": [_card(name, tables[name], temperature) for name in names],
        "grid": [
            (
                write_number(at),
                [(write_number(row[name][0]), badge(row[name][1])) if name in row else ("", {}) for name in names],
            )
            for at, row in by_temperature(tables).items()
        ],
        "relatives": [one for one in library.records(Steel) if fold(one.grade()) == grade and one.pk != steel.pk],
    }


def _steel_cells(steel: Steel) -> list[str]:
    # The first table in this order is the one that a calculation of the role runs out of.
    leading = next(steel.tables[name] for name in (*ALLOWABLES, *PROPERTIES) if name in steel.tables)
    return [
        steel.get_role_display(),
        steel.band(),
        steel.get_steel_class_display(),
        write_number(leading["points"][-1][0]),
    ]


def _badges(statuses: set[str]) -> list[dict[str, str]]:
    return [badge(status) for status in in_order(statuses)]


def _sources(table: dict[str, Any]) -> str:
    """Return the table's source, and then each other source with the temperatures that it is for."""
    others = defaultdict(list)
    for temperature, source, source_en in table.get("credits", ()):
        others[str(Source(source=source, source_en=source_en))].append(write_number(temperature))
    own = str(Source(source=table["source"], source_en=table["source_en"]))
    return ". ".join([own, *(f"{'; '.join(at)} °C: {source}" for source, at in others.items())])


def _card(name: str, table: dict[str, Any], temperature: float | None) -> dict[str, Any]:
    kind = PROPERTIES[name]
    statuses = {at: status for at, _value, status in table["points"]}
    card: dict[str, Any] = {
        "kind": kind,
        "source": _sources(table),
        "badges": _badges(set(statuses.values())),
    }
    chosen = None
    if temperature is not None:
        try:
            value, used = interpolate(values_of(table), temperature)
        except BeyondTableError as beyond:
            card["note"] = _("No value: the table ends at %(limit)s °C.") % {"limit": write_number(beyond.limit)}
        else:
            chosen = temperature, kind.shown(value)
            card["value"] = write_number(float(f"{chosen[1]:.6g}"))
            card["value_badge"] = _badges({statuses[at] for at in used})[-1]
            if temperature < used[0]:
                card["note"] = _("The table's first value, at %(first)s °C.") % {"first": write_number(used[0])}
    card["plot"] = plot([(at, kind.shown(value), status) for at, value, status in table["points"]], chosen)
    return card
