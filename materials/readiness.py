"""What a steel can be used for, up to what temperature, and what it still lacks."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.lib.numbers import write_number
from materials import lookup
from materials.derivation import CREEP_FREE
from materials.models import Steel
from materials.properties import CREEP_FREE_TEMPERATURE, LONG_LIFE_TABLE, PROPERTIES

_ELASTIC = ("elastic_modulus", "expansion")
_STRENGTHS = ("yield_strength", "tensile_strength")


class Use(NamedTuple):
    """A calculation that reads these `tables`, or else, short of creep, the `substitutes` in place of the first."""

    title: Any
    tables: tuple[str, ...]
    substitutes: tuple[str, ...] = ()
    substituted_up_to: float = CREEP_FREE


USES = {
    "vessel": (
        Use(gettext_lazy("Flanges and covers by GOST R 52857.4"), ("allowable_stress", *_ELASTIC)),
        Use(gettext_lazy("Their hydraulic and pneumatic tests"), ("yield_strength", *_ELASTIC)),
        Use(
            gettext_lazy("A design life over 100,000 hours"),
            (LONG_LIFE_TABLE, "allowable_stress", *_ELASTIC),
            ("allowable_stress",),
            CREEP_FREE_TEMPERATURE,
        ),
        Use(
            gettext_lazy("Flanges and covers by ASME VIII-1"), ("asme_allowable_stress", "elastic_modulus"), _STRENGTHS
        ),
        Use(gettext_lazy("Flanges by EN 13445-3"), ("en_allowable_stress",), _STRENGTHS),
    ),
    "bolt": (
        Use(gettext_lazy("Bolts and studs by GOST R 52857.4"), ("bolt_allowable_stress", *_ELASTIC)),
        Use(gettext_lazy("Bolts and studs by ASME VIII-1"), ("asme_allowable_stress",), _STRENGTHS),
        Use(gettext_lazy("Bolts and studs by EN 13445-3"), ("en_allowable_stress",), _STRENGTHS),
    ),
    "stud": (
        Use(gettext_lazy("Studs of high-pressure seals"), (*_STRENGTHS, *_ELASTIC)),
        Use(gettext_lazy("Studs of valves"), ("yield_strength",)),
        Use(gettext_lazy("Studs of valves in creep"), ("yield_strength", "rupture_strength")),
    ),
    "seal_ring": (Use(gettext_lazy("Rings and gaskets of high-pressure seals"), ("yield_strength", *_ELASTIC)),),
    "seal_body": (Use(gettext_lazy("Covers and bodies of high-pressure seals"), (*_STRENGTHS, *_ELASTIC)),),
}


class Readiness(NamedTuple):
    title: Any
    is_usable: bool
    # The temperatures and what ends them, or all that is missing.
    text: str


def readiness(steel: Steel) -> Iterator[Readiness]:
    """Yield a line for each use of the steel's role, the main one first."""
    ends = _last_temperatures(steel)
    for use in USES.get(steel.role, ()):
        own, first = dict(ends), use.tables[0]
        if first not in ends and use.substitutes and ends.keys() >= set(use.substitutes):
            own[first] = min(use.substituted_up_to, *(ends[name] for name in use.substitutes))
        if missing := [name for name in use.tables if name not in own]:
            yield Readiness(use.title, False, _("not possible without: %(names)s") % {"names": _titles(missing)})
            continue
        hottest = min(own[name] for name in use.tables)
        shortest = _titles([name for name in use.tables if own[name] == hottest])
        names = {"low": write_number(steel.min_temperature), "high": write_number(hottest), "name": shortest}
        span = _("up to %(high)s °C") if steel.min_temperature is None else _("from %(low)s to %(high)s °C")
        yield Readiness(use.title, True, f"{span}; {_('to go higher, add: %(name)s')}" % names)


def _last_temperatures(steel: Steel) -> dict[str, float]:
    ends = {name: table["points"][-1][0] for name, table in steel.tables.items()}
    # A bolt steel borrows its strengths from a stud record of its grade.
    if steel.role == "bolt" and (stored := lookup.current().namesake(steel.name, "bolt")):
        return {name: max(table) for name in _STRENGTHS if (table := getattr(stored, name))} | ends
    return ends


def _titles(names: list[str]) -> str:
    return "; ".join(str(PROPERTIES[name].title) for name in names)


def summary(steel: Steel) -> str:
    """Return all the lines as one paragraph."""
    return " ".join([f"{steel}.", *(f"{line.title}: {line.text}." for line in readiness(steel))])
