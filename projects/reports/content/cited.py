"""The values that reservations cite, where the calculation itself does not read them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from calculations.case.inputs import trace
from calculations.common.fitness import FITNESS
from calculations.engine.numbers import format_number
from calculations.engine.quantity import CELSIUS, MM, MPA
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Choice, Result, Step
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText
from calculations.services import parse
from projects.reports.content import digits
from projects.reports.content.blocks import Column, Line, Table
from projects.reports.content.units import Units, in_units
from projects.reports.content.wording import joined
from projects.reports.document import Part

# The limits in a material's record.
_LIMITS = {
    "min_temperature": (gettext_lazy("lowest temperature of service"), CELSIUS),
    "max_temperature": (gettext_lazy("highest temperature of service"), CELSIUS),
    "max_pressure_smooth": (gettext_lazy("greatest pressure on a smooth face"), MPA),
    "max_pressure_confined": (gettext_lazy("greatest pressure in a recess or groove"), MPA),
    "thickness_from": (gettext_lazy("least thickness that its figures cover"), MM),
    "thickness_up_to": (gettext_lazy("greatest thickness that its figures cover"), MM),
    "diameter_over": (gettext_lazy("diameter above which its figures hold"), MM),
    "diameter_up_to": (gettext_lazy("greatest diameter that its figures cover"), MM),
}


def table(part: Part, units: Units) -> Iterator[Table]:
    if part.result.reservations and (rows := [*_unread(part, units), *_limits(part, units), *_waivers(part)]):
        columns = [Column(pgettext("report", "Quantity"), 100), Column(pgettext("report", "Value"), 75)]
        mention = _("Table %(number)d gives the further input data that the reservations cite.")
        yield Table(_("Input data that the reservations cite"), columns, list(map(Line, dict.fromkeys(rows))), mention)


def _unread(part: Part, units: Units) -> Iterator[tuple[str, str]]:
    """Yield what was entered in the fields that the reservations name, and is in no other table."""
    sheet = Sheet(FITNESS, record=True)
    # A stored case may be one that today's program refuses.
    with suppress(RefusalError):
        trace(sheet, parse(part.case))
    whole = in_units(sheet.finish("", ""), units)
    named = tuple(f"{path}." for one in part.result.reservations for path in (one.field, *one.variant))
    printed = {item.field for item in _inputs(part.result)}
    for item in _inputs(whole):
        if f"{item.field}.".startswith(named) and item.field not in printed and _at(part.case, item.field) is not None:
            name = joined([whole.sections[item.section].title, item.name], ". ")
            yield (
                (name, str(item.value))
                if isinstance(item, Choice)
                else (joined([name, item.unit]), digits.figure(item.value))
            )


def _inputs(result: Result) -> list[Step | Choice]:
    return [*result.choices, *(step for step in result.steps if step.kind == "input")]


def _limits(part: Part, units: Units) -> Iterator[tuple[str, str]]:
    """Yield each limit of a material whose figure a reservation about that material's part states."""
    for reservation in part.result.reservations:
        record = _at(part.case, reservation.field)
        if not isinstance(record, Mapping) or "name" not in record:
            record = _at(part.case, f"{reservation.field.rpartition('.')[0]}.material")
        for key, (name, unit) in _LIMITS.items() if isinstance(record, Mapping) else ():
            limit = record.get(key)
            if limit is not None and f" {format_number(limit, 6)} {unit}" in str(reservation.message):
                title = FixedText({"ru": record["name"], "en": record.get("name_en") or record["name"]})
                shown = units.of(unit)
                yield (
                    joined([_("Material “%(name)s”") % {"name": title}, joined([name, shown.name])], ": "),
                    digits.figure(shown.of(limit)),
                )


def _waivers(part: Part) -> Iterator[tuple[str, str]]:
    for check in part.result.checks:
        if not check.holds and not check.required and (reason := part.case.get("waivers", {}).get(check.rule)):
            yield (
                _("Reason for departing from rule %(number)s “%(name)s”")
                % {"number": check.clause, "name": check.name},
                reason,
            )


def _at(data: Any, path: str) -> Any:
    """Return what a case holds at a dotted path, or None."""
    with suppress(LookupError, TypeError, ValueError):
        for key in path.split("."):
            data = data[int(key) if isinstance(data, list) else key]
        return data
    return None
