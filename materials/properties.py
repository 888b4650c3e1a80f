"""The temperature tables of a steel, as editors and readers see them."""

from collections import Counter
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from config.lib.numbers import tidy
from materials.inline import PROPERTY_NAMES, interpolate

LONG_LIFE_TABLE = "allowable_stress_200000h"
# Up to here the allowables of GOST 34233.1 are the same for both lives in every grade that has the two.
CREEP_FREE_TEMPERATURE = 375
_MPA = _("MPa")


class Property(NamedTuple):
    """`unit`, `low` and `high` are for the value times `scale`."""

    title: Any
    symbol: Any
    unit: Any
    low: float
    high: float
    scale: float = 1

    def shown(self, value: float) -> float:
        return tidy(value * self.scale)

    def stored(self, shown: float) -> float:
        """An expansion coefficient may be typed as 11.6 or as 11.6e-6: the two ranges are far apart."""
        return tidy(shown if 0 < shown * self.scale <= self.high else shown / self.scale)


def _stress(name: str, symbol: Any, high: float) -> Property:
    return Property(_(PROPERTY_NAMES[name]), symbol, _MPA, 1, high)


PROPERTIES = {
    "allowable_stress": _stress("allowable_stress", "[σ]", 1000),
    LONG_LIFE_TABLE: Property(_("allowable stress for 200,000 hours"), _("[σ] 2·10⁵ h"), _MPA, 1, 1000),
    "bolt_allowable_stress": _stress("bolt_allowable_stress", _("[σ] bolts"), 1000),
    "yield_strength": _stress("yield_strength", "Re", 3000),
    "tensile_strength": _stress("tensile_strength", "Rm", 3000),
    "elastic_modulus": Property(_(PROPERTY_NAMES["elastic_modulus"]), "E", _MPA, 30_000, 500_000),
    # In millionths: Excel rounds 0.00001368 to 1.37E-05 when it saves a CSV file.
    "expansion": Property(_(PROPERTY_NAMES["expansion"]), "α", "10⁻⁶/°C", 0.5, 50, 1e6),
    "rupture_strength": _stress("rupture_strength", "Rmt", 3000),
    "creep_strength": _stress("creep_strength", "Rct", 3000),
    "asme_allowable_stress": _stress("asme_allowable_stress", "S (ASME)", 1000),
    "en_allowable_stress": _stress("en_allowable_stress", "f (EN)", 1000),
}
ALLOWABLES = tuple(name for name in PROPERTIES if "allowable_stress" in name)


def values_of(table: dict[str, Any]) -> dict[float, float]:
    return {temperature: value for temperature, value, _status in table["points"]}


def sources_of(table: dict[str, Any]) -> dict[float, tuple[str, str]]:
    """Return each point's source, in Russian and in English."""
    credits = {temperature: (source, source_en) for temperature, source, source_en in table.get("credits", ())}
    return {point[0]: credits.get(point[0], (table["source"], table["source_en"])) for point in table["points"]}


def with_sources(points: list[list[Any]], sources: dict[float, tuple[str, str]]) -> dict[str, Any]:
    """Return a table whose source is that of most of its points. The others are credited one by one."""
    usual = Counter(sources.values()).most_common(1)[0][0]
    credits = [[temperature, *source] for temperature, source in sources.items() if source != usual]
    return {"source": usual[0], "source_en": usual[1], "points": points} | ({"credits": credits} if credits else {})


def keep_credits(table: dict[str, Any], before: dict[str, Any]) -> None:
    """Give the points that an edit has left as they were the sources of their own that they had."""
    old, new = values_of(before) if before else {}, values_of(table)
    if credits := [credit for credit in before.get("credits", ()) if new.get(credit[0]) == old[credit[0]]]:
        table["credits"] = credits


def long_life_allowables(usual: dict[str, Any], long: dict[str, Any] | None) -> dict[str, Any]:
    """Never above the usual ones, so that an editor who lowers one table cannot leave the other too high."""
    if long is None:
        return {**usual, "points": [point for point in usual["points"] if point[0] <= CREEP_FREE_TEMPERATURE]}
    points = {point[0]: point for point in long["points"]}
    usual_values, long_values = values_of(usual), values_of(long)
    for temperature in usual_values.keys() | long_values.keys():
        if temperature <= min(max(usual_values), max(long_values)):
            value, used = interpolate(usual_values, temperature)
            if value < interpolate(long_values, temperature)[0]:
                doubtful = any(status == "doubtful" for at, _value, status in usual["points"] if at in used)
                points[temperature] = [temperature, value, "doubtful" if doubtful else "edited"]
    return {**long, "points": sorted(points.values())}


def by_temperature(tables: dict[str, Any]) -> dict[float, dict[str, tuple[float, str]]]:
    """temperature -> property -> (value as shown, status), ascending."""
    rows: dict[float, dict[str, tuple[float, str]]] = {}
    for name, table in tables.items():
        for temperature, value, status in table["points"]:
            rows.setdefault(temperature, {})[name] = PROPERTIES[name].shown(value), status
    return dict(sorted(rows.items()))
