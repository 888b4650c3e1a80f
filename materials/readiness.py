"""What a steel or a gasket can be used for, up to what temperature, and what it still lacks."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from config.lib.numbers import write_number
from materials import lookup
from materials.continuation import continued_tables
from materials.derivation import CREEP_FREE
from materials.models import Gasket, Record, Steel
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
        Use(gettext_lazy("Flanges by EN 1591-1"), ("en_allowable_stress", "yield_strength", *_ELASTIC), _STRENGTHS),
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
# The fields that each code reads beyond m and the seating stress. GOST reads its own only of a soft gasket.
_GASKET_USES: tuple[tuple[Any, tuple[str, ...]], ...] = (
    (gettext_lazy("GOST R 52857.4 and GOST 34233.4"), ("allowable_pressure", "compression_factor", "modulus")),
    (gettext_lazy("ASME VIII-1 and EN 13445-3"), ()),
    (gettext_lazy("EN 1591-1, without a leak class"), ("annex_g",)),
    (gettext_lazy("EN 1591-1, with a leak class"), ("en_13555",)),
)


class Readiness(NamedTuple):
    title: Any
    is_usable: bool
    # The temperatures and what ends them, or all that is missing.
    text: str


def readiness(record: Record) -> Iterator[Readiness]:
    """Yield a line for each use of a steel or a gasket, the main one first. Other records have none."""
    if isinstance(record, Steel):
        yield from _of_steel(record)
    elif isinstance(record, Gasket) and record.form:
        yield from _of_gasket(record)


def _of_gasket(gasket: Gasket) -> Iterator[Readiness]:
    for title, needed in _GASKET_USES:
        is_en_1591 = needed in (("annex_g",), ("en_13555",))
        missing = [name for name in needed if not getattr(gasket, name) and (is_en_1591 or gasket.form == "soft")]
        if gasket.en_1591_only and not is_en_1591:
            yield Readiness(title, False, _("not possible: the record is only for EN 1591-1"))
        elif missing:
            names = "; ".join(str(Gasket.title_of(name)) for name in missing)
            yield Readiness(title, False, _("not possible without: %(names)s") % {"names": names})
        elif is_en_1591:
            yield Readiness(title, True, _reach(getattr(gasket, needed[0])))
        else:
            yield Readiness(title, True, _("ready"))


def _reach(figures: dict[str, Any]) -> str:
    """Return up to what temperature a gasket's figures for EN 1591-1 go, and from whom they are borrowed."""
    tables = [table for name, table in figures.items() if isinstance(table, dict) and name != "provenance"]
    text = _("up to %(high)s °C") % {"high": write_number(min(max(map(float, table)) for table in tables))}
    lender = figures.get("kind") if get_language() == "ru" else figures.get("kind_en")
    return f"{text}; {_('the figures are borrowed from “%(name)s”') % {'name': lender}}" if lender else text


def _of_steel(steel: Steel) -> Iterator[Readiness]:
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
    ends = {name: table["points"][-1][0] for name, table in (steel.tables | continued_tables(steel)).items()}
    # A bolt steel borrows its strengths from a stud record of its grade.
    if steel.role == "bolt" and (stored := lookup.current().namesake(steel.name, "bolt")):
        return {name: max(table) for name in _STRENGTHS if (table := getattr(stored, name))} | ends
    return ends


def _titles(names: list[str]) -> str:
    return "; ".join(str(PROPERTIES[name].title) for name in names)


def summary(record: Record) -> str:
    """Return all the lines as one paragraph, or "" for a record that has none."""
    lines = [f"{line.title}: {line.text}." for line in readiness(record)]
    return " ".join([f"{record}.", *lines]) if lines else ""
