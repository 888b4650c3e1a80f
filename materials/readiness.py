"""What a steel can be used for, up to what temperature, and what it still lacks."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.lib.numbers import write_number
from materials.derivation import CREEP_FREE
from materials.models import Steel
from materials.properties import LONG_LIFE_TABLE, PROPERTIES

_ELASTIC = ("elastic_modulus", "expansion")
_STRENGTHS = ("yield_strength", "tensile_strength")


class Use(NamedTuple):
    """A calculation that reads these `tables`, or else, short of creep, the `substitutes` in place of the first."""

    title: Any
    tables: tuple[str, ...]
    substitutes: tuple[str, ...] = ()


USES = {
    "vessel": (
        Use(gettext_lazy("Flanges and covers by GOST R 52857.4"), ("allowable_stress", *_ELASTIC)),
        Use(gettext_lazy("Their hydraulic and pneumatic tests"), ("yield_strength", *_ELASTIC)),
        Use(gettext_lazy("A design life over 100,000 hours"), (LONG_LIFE_TABLE, *_ELASTIC), ("allowable_stress",)),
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
    for use in USES.get(steel.role, ()):
        tables, is_substituted = use.tables, False
        if tables[0] not in steel.tables and use.substitutes and steel.tables.keys() >= set(use.substitutes):
            tables, is_substituted = (*use.substitutes, *tables[1:]), True
        if missing := [str(PROPERTIES[name].title) for name in tables if name not in steel.tables]:
            yield Readiness(use.title, False, _("not possible without: %(names)s") % {"names": "; ".join(missing)})
            continue
        hottest, shortest = min((steel.tables[name]["points"][-1][0], name) for name in tables)
        names = {
            "low": write_number(steel.min_temperature),
            "high": write_number(hottest),
            "name": PROPERTIES[shortest].title,
        }
        if is_substituted and hottest > CREEP_FREE:
            names |= {"high": write_number(CREEP_FREE), "name": PROPERTIES[use.tables[0]].title}
        span = _("up to %(high)s °C") if steel.min_temperature is None else _("from %(low)s to %(high)s °C")
        yield Readiness(use.title, True, f"{span}; {_('to go higher, add: %(name)s')}" % names)


def summary(steel: Steel) -> str:
    """Return all the lines as one paragraph."""
    return " ".join([f"{steel}.", *(f"{line.title}: {line.text}." for line in readiness(steel))])
