"""The limits and groups that stored records were first given, by the release that added those fields.

They are model-written from common practice, and no standard at hand states them. Migrations and the digests of stored
revisions rest on these figures, so correct a shipped limit in its data file, never here.
"""

from typing import Any

Limits = dict[str, Any]

_COLDEST_BY_CLASS = {"carbon": -40, "low_alloy": -70, "cr_mo_v": -70, "high_chromium": -70}
_COLDEST_BY_GRADE = {"08Х22Н6Т": -40, "08Х21Н6М2Т": -40, "08Х18Г8Н2Т": -40, "07Х16Н6": None}
# Gaskets go by the key of the shipped record.
_COLDEST_GASKETS = {"rubber-soft": -30, "rubber-hard": -30, "paronite": -50, "paronite-penetrating": -50}
_HOTTEST_GASKETS = {
    **dict.fromkeys(("rubber-soft", "rubber-hard"), 80),
    **dict.fromkeys(("ptfe", "aluminium", "jacketed-aluminium"), 200),
    **dict.fromkeys(("brass", "jacketed-copper"), 250),
    **dict.fromkeys(("paronite", "paronite-penetrating", "graphite", "graphite-eyelet", "asbestos-board"), 450),
    **dict.fromkeys(("steel-05kp", "jacketed-05kp", "spiral-carbon", "ring-05kp"), 450),
}


def steel_limits(key: str, content: dict[str, Any]) -> Limits:
    """Return the limit for cold that a steel's grade or class gives it, in °C."""
    # A shipped record's key holds its grade, even after the office has renamed it.
    grades = [grade for grade in _COLDEST_BY_GRADE if grade in key or grade == content["name"]]
    coldest = _COLDEST_BY_GRADE[grades[0]] if grades else _COLDEST_BY_CLASS.get(content["steel_class"])
    return {"min_temperature": coldest}


def gasket_limits(key: str, content: dict[str, Any]) -> Limits:
    """Return the limits of a shipped gasket, in °C. An office's own gasket has none."""
    return {"min_temperature": _COLDEST_GASKETS.get(key), "max_temperature": _HOTTEST_GASKETS.get(key)}


def pressure_limits(key: str, content: dict[str, Any]) -> Limits:
    """Return the limits of pressure, in MPa, that a gasket's kind gives it."""
    if content["form"] != "soft":
        return {}
    if content["shape_dependent_modulus"] or "rubber" in key or "vegetable" in key:
        return {"elastomer": True, "max_pressure_smooth": 2.5, "max_pressure_confined": 6.3}
    return {"max_pressure_smooth": 6.3}


def rating_groups(key: str) -> Limits:
    """Return the group of ASME B16.5 that a shipped GOST steel borrows."""
    return {"asme_group": "1.1", "borrowed_group": True} if key.startswith(("vessel:20:", "vessel:09Г2С:")) else {}
