"""Derive a steel's missing allowable stress from its strengths."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import write_number
from materials.inline import interpolate
from materials.models import Steel
from materials.properties import values_of
from materials.validation import Problem

# The table that a flange joint by GOST needs of each role.
ALLOWABLE_OF = {"vessel": "allowable_stress", "bolt": "bolt_allowable_stress"}
# No steel creeps up to here, so its short-term strengths alone set the allowable stress.
CREEP_FREE = 350.0
ROOM = 20.0


class Rule(NamedTuple):
    """The allowable stress is the least of these strengths, each over its margin."""

    margins: dict[str, float]
    source: str
    source_en: str


_VESSEL = Rule(
    {"yield_strength": 1.5, "tensile_strength": 2.4},
    "min(Re/1,5; Rm/2,4) по прочностным характеристикам этой записи",
    "min(Re/1.5, Rm/2.4) from the strengths of this record",
)


def derived_table(steel: Steel) -> dict[str, Any] | None:
    """Return the allowable stresses, rounded down to 0.5 MPa, as far as the strengths reach, or None."""
    names = ("yield_strength", "tensile_strength")
    if (
        steel.role not in ALLOWABLE_OF
        or steel.steel_class in ("", "non_ferrous")
        or not steel.tables.keys() >= set(names)
    ):
        return None
    strengths = {name: values_of(steel.tables[name]) for name in names}
    rule = _VESSEL if steel.role == "vessel" else _bolt_rule(steel, strengths)
    hottest = min(CREEP_FREE, *(max(strengths[name]) for name in rule.margins))
    points = []
    for t in sorted({hottest, *(t for name in rule.margins for t in strengths[name] if t < hottest)}):
        # A colder steel is stronger, but its allowable stress stays that of room temperature.
        at = min(max(t, ROOM), hottest)
        least = min(interpolate(strengths[name], at)[0] / margin for name, margin in rule.margins.items())
        points.append([t, math.floor(round(least * 2, 9)) / 2, "derived"])
    return {"source": rule.source, "source_en": rule.source_en, "points": points}


def _bolt_rule(steel: Steel, strengths: dict[str, dict[float, float]]) -> Rule:
    """Formula (Г.1) of GOST R 52857.4, with the greater end of its range of margins."""
    R_e, R_m = (interpolate(values, min(ROOM, max(values)))[0] for values in strengths.values())
    margin = 1.9 if steel.steel_class == "austenitic" else 2.8 if R_e >= 0.7 * R_m else 2.3
    source = f"Re/{margin} по формуле (Г.1) ГОСТ Р 52857.4-2007".replace(".", ",", 1)
    return Rule({"yield_strength": margin}, source, f"Re/{margin} by formula (Г.1) of GOST R 52857.4-2007")


def is_derivable(role: str, tables: dict[str, Any]) -> bool:
    """Whether deriving would replace no figure that somebody entered."""
    points = tables.get(ALLOWABLE_OF.get(role, ""), {}).get("points", ())
    return all(status == "derived" for _t, _value, status in points)


def outdated(steel: Steel) -> Iterator[Problem]:
    """Yield the derived figures that the steel's strengths no longer bear out."""
    name, fresh = ALLOWABLE_OF.get(steel.role, ""), derived_table(steel)
    values = values_of(fresh) if fresh else {}
    yield from _unsupported(steel, name, values)
    # The shipped allowable stresses of EN steels are derived too.
    strengths = values_of(steel.tables.get("yield_strength", {"points": ()}))
    margin = 3 if steel.role == "bolt" else 1.5
    yield from _unsupported(steel, "en_allowable_stress", {t: value / margin for t, value in strengths.items()})


def _unsupported(steel: Steel, name: str, values: dict[float, float]) -> Iterator[Problem]:
    for t, value, status in steel.tables.get(name, {}).get("points", ()):
        if status == "derived" and (t > max(values, default=-math.inf) or value > interpolate(values, t)[0] + 0.5):
            message = _(
                "The allowable stress at %(t)s °C is marked as derived, but the strengths do not give it. "
                "Derive it again, or enter it as your own figure."
            )
            yield Problem("value", message % {"t": write_number(t)}, name, t)
