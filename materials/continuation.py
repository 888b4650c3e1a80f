"""Continue a shipped steel's modulus and expansion as far as its allowable stresses go."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from config.lib.numbers import tidy
from materials.inline import interpolate
from materials.models import Steel
from materials.properties import ALLOWABLES

DATA = Path(__file__).parent / "data"

_ASME_TABLES = {"elastic_modulus": "TM-1", "expansion": "TE-1"}


def continued_tables(steel: Steel) -> dict[str, Any]:
    """Return the tables that end too soon, each continued from its last value in proportion to the steel's group."""
    ends = [steel.tables[name]["points"][-1][0] for name in ALLOWABLES if name in steel.tables]
    # Only shipped records have such keys. What an office's own steel is like, the office must say.
    if not ends or not steel.key.startswith(f"{steel.role}:") or steel.steel_class in ("", "non_ferrous"):
        return {}
    continued = {}
    for name in _ASME_TABLES.keys() & steel.tables.keys():
        table, group = steel.tables[name], _groups()[name][_group_of(steel, name)]
        last, value, status = table["points"][-1]
        end = min(max(ends), max(group))
        if end <= last:
            continue
        share = value / interpolate(group, last)[0]
        temperatures = [*(t for t in group if last < t < end), end]
        added = [[t, tidy(float(f"{share * interpolate(group, t)[0]:.4g}")), "continued"] for t in temperatures]
        if status == "doubtful":
            added = [[t, figure, status] for t, figure, _continued in added]
        source = f"продолжено от {last:g} °C пропорционально ASME II-D, таблица {_ASME_TABLES[name]}"
        source_en = f"continued from {last:g} °C in proportion to ASME II-D, table {_ASME_TABLES[name]}"
        credits = [*table.get("credits", ()), *([t, source, source_en] for t in temperatures)]
        continued[name] = table | {"points": table["points"] + added, "credits": credits}
    return continued


def _group_of(steel: Steel, name: str) -> str:
    if steel.steel_class in ("austenitic", "iron_nickel"):
        return "austenitic"
    if name == "expansion":
        return "ferritic"
    # The key holds the grade, in which Х is chromium and the figure after it is its percentage.
    return "cr_mo_2" if re.search("Х[2-9]", steel.key) else "cr_mo_low" if "Х" in steel.key else "carbon"


@cache
def _groups() -> dict[str, dict[str, dict[float, float]]]:
    tables = json.loads((DATA / "steel_groups.json").read_bytes())
    return {
        name: {group: {float(t): value for t, value in table.items()} for group, table in groups.items()}
        for name, groups in tables.items()
    }
