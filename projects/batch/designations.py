"""A flange's designation and its pipe, from the columns that give them in parts."""

import re
from collections.abc import Mapping

from config.lib import units
from config.lib.numbers import bare_number
from projects.batch.column import Column
from projects.batch.columns import CATALOGUE, CLASS, DN, FACE, FLANGE, NPS, PARTS, PIPE, PN, SCHEDULE, TYPE

# These standards write the face first and give no type.
_FACE_FIRST = re.compile(r"28759|1282[01]")
_FIGURE = re.compile(r"[-0-9.,/ ½¼¾]+")
_LABEL = re.compile(r"^(?:DN|Ду|Dy|PN|Ру|Py|тип|type|исполнение|исп)\.? ?", re.IGNORECASE)


def designation_of(cells: Mapping[Column, str], heading_units: Mapping[Column, str]) -> str:
    """Return the cell of designations with the parts that stand in other columns."""
    whole = cells.get(FLANGE, "")
    parts = {column: _LABEL.sub("", cells[column]) for column in PARTS if column in cells}
    standard = parts.get(CATALOGUE, "")
    if PN in parts:
        parts[PN] = _nominal_pressure(parts[PN], heading_units[PN], in_megapascals="28759" in standard + whole)
    if _FACE_FIRST.search(standard + whole) and DN in parts:
        figures = "-".join(parts[column] for column in (FACE, DN, PN) if column in parts)
        # A type's number only repeats what the standard says, but its name may contradict it.
        return " ".join(filter(None, (parts.get(TYPE, "").strip("0123456789"), whole, figures, standard)))
    labels = {DN: "DN", NPS: "DN" if PN in parts else "NPS", PN: "PN", CLASS: "Class"}
    for column in parts.keys() & labels.keys():
        if column in (DN, NPS) and heading_units[column]:
            labels[column] = "DN" if units.LENGTH.scale(heading_units[column]) == units.Scale(1) else "NPS"
        is_bare = _FIGURE.fullmatch(parts[column] if column is PN else cells[column])
        parts[column] = f"{labels[column]} {parts[column]}" if is_bare else cells[column]
    return " ".join(filter(None, (whole, *parts.values())))


def _nominal_pressure(text: str, unit: str, *, in_megapascals: bool) -> str:
    """Return the figure that the standard writes. PN 16 is 1.6 MPa, or 16 bar or kgf/cm²."""
    try:
        value, typed = units.split_unit(text)
    except ValueError:
        return text
    scale = units.PRESSURE.scale(typed or unit)
    if not scale:
        return text
    tenths = value * round(10 * scale.factor, 0 if scale.factor > 0.05 else 6)
    return f"{tenths / 10 if in_megapascals else tenths:.6g}"


def pipe_of(cells: Mapping[Column, str]) -> str:
    """Return the pipe with its schedule, which the catalogue compares with its wall."""
    schedule = cells.get(SCHEDULE, "")
    if bare_number(schedule.rstrip("Ss")) is not None:
        schedule = f"SCH {schedule}"
    return f"{cells.get(PIPE, '')} {schedule}".strip()
