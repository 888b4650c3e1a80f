"""Read a result of format 1, which releases 1.0.0 and 1.1.0 stored. Its checks say what they are only by their keys."""

import re
from collections.abc import Mapping
from typing import Any

from calculations.engine.result import RULE_PREFIX, Stage

_REGIME = re.compile(r"\bregime(\d+)\b")
_SIZE = re.compile(r"\.(cover\.(rim_)?thickness)$")


def upgraded(stored: Mapping[str, Any]) -> dict[str, Any]:
    """Return the same result in format 2."""
    checks = [check | _typed(check["key"]) for check in stored["checks"]]
    regimes = {check["context"]["t"]: check["regime"] for check in checks if check.get("context")}
    sections = [
        section | {"regime": regimes.get(section["context"]["t"], 0)} if section.get("context") else section
        for section in stored["sections"]
    ]
    added = {"reservations": [], "basis": "calculation", "grounds": [], "exhibits": "{}"}
    return {**added, **stored, "format": 2, "checks": checks, "sections": sections}


def _typed(key: str) -> dict[str, Any]:
    regime, size = _REGIME.search(key), _SIZE.search(key)
    return {
        "regime": int(regime[1]) if regime else 0,
        "stage": _stage(key, bool(regime)),
        "is_thermal": ".thermal" in key and bool(regime),
        "rule": key.split(".")[1] if key.startswith(RULE_PREFIX) else "",
        "size": size[1] if size else "",
    }


def _stage(key: str, has_regime: bool) -> Stage:
    if key.startswith(("test.", "proof.")):
        return "test"
    if key.startswith("assembly.") or key.endswith(("_assembly", ".preload")):
        return "assembly"
    return "service" if has_regime else ""
