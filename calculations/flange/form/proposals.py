"""Values that the form of a flange joint proposes: for a test, the second side and the gasket."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, Context
from typing import Any

from calculations import services
from calculations.case.paths import value_at
from calculations.engine.refusal import RefusalError
from calculations.services import Outcome

TESTS = ("hydraulic_test", "pneumatic_test")
TEST_TEMPERATURE = 20
_THREE_DIGITS_UP = Context(prec=3, rounding=ROUND_CEILING)


def propose(data: Mapping[str, Any], outcome: Outcome | None) -> dict[str, Any]:
    """Return the proposals by path. `outcome` is that of `data`, if it is known."""
    return _for_second_side(data) | _for_tests(data, outcome) | (_for_gasket(outcome.resolved) if outcome else {})


def cover_from_flange(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the steel and the sizes that a cover of the chosen type takes from flange 1, by path."""
    flange = data["flanges"][0]
    bolted = flange.get("ring") or flange
    taken = {
        "material": flange.get("material"),
        "outer_diameter": bolted.get("outer_diameter"),
        "thickness": bolted.get("thickness"),
    }
    if data["cover"].get("type") == "spherical":
        taken |= {name: flange.get(name) for name in ("inner_diameter", "shell_thickness")}
    else:
        taken["rim_thickness"] = taken["thickness"]
    # A size that is still text could not be read.
    usable = {name: value for name, value in taken.items() if name == "material" or not isinstance(value, str)}
    return {f"cover.{name}": value for name, value in usable.items() if value is not None}


def _for_second_side(data: Mapping[str, Any]) -> dict[str, Any]:
    taken = cover_from_flange(data) if "cover" in data else {"flanges.1.material": value_at(data, "flanges.0.material")}
    return {path: value for path, value in taken.items() if value and value_at(data, path) is None}


def _for_gasket(case: Any) -> dict[str, Any]:
    """Propose the catalogue's sizes for this gasket if it still has those of another kind of gasket."""
    row, gasket = case.flanges[0].catalogue, case.gasket
    own = row and row.gasket_sizes(gasket.material.form)
    if own and (gasket.outer_diameter, gasket.inner_diameter) in map(row.gasket_sizes, ("soft", "metal")):
        return {"gasket.outer_diameter": own[0], "gasket.inner_diameter": own[1]}
    return {}


def _for_tests(data: Mapping[str, Any], outcome: Outcome | None) -> dict[str, Any]:
    """Propose the usual pressure for each test that has none, or a lower one."""
    tests = {f"regimes.{n}": regime for n, regime in enumerate(data["regimes"]) if regime.get("kind") in TESTS}
    found: dict[str, Any] = {
        f"{path}.temperature": TEST_TEMPERATURE for path, test in tests.items() if "temperature" not in test
    }
    if not outcome and any("pressure" not in test for test in tests.values()):
        outcome = _in_service_only(data)
    values = outcome.result.values if outcome else {}
    if usual := max((value for key, value in values.items() if key.endswith(".proposed_test_pressure")), default=0):
        pressure = float(_THREE_DIGITS_UP.create_decimal(f"{usual:.9g}"))
        for path, test in tests.items():
            entered = test.get("pressure", 0)
            # The margin lets a pressure that was rounded down stand without a remark.
            if not isinstance(entered, str) and entered < 0.99 * usual:
                found[f"{path}.pressure"] = pressure
    return found


def _in_service_only(data: Mapping[str, Any]) -> Outcome | None:
    """Calculate the joint without its tests and its fatigue, which may be unfinished."""
    regimes = [regime for regime in data["regimes"] if regime.get("kind") == "operating"]
    try:
        entered = services.parse({**data, "regimes": regimes, "fatigue": None})
        resolved = services.resolve(entered)
        return Outcome(entered, resolved, services.run(resolved))
    except RefusalError:
        return None
