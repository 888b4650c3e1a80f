"""Joints for the simulation's tests.

Those in `joints/` and their values come from a separate finite-element script, written by a language model.
"""

import json
from pathlib import Path

from calculations.case.paths import changed
from calculations.services import calculate
from tests import support

JOINTS = Path(__file__).parent / "joints"
EXPECTED = json.loads((JOINTS / "expected.json").read_text(encoding="utf-8"))


def joint(name, changes=None):
    """One of `joints/`, or else of the cases that all tests share, with its simulation on."""
    data = json.loads((JOINTS / f"{name}.json").read_text(encoding="utf-8")) if name in EXPECTED else support.case(name)
    return changed(data | {"simulate": True}, changes or {})


def simulated(name, changes=None, *, record=False):
    return calculate(joint(name, changes), record=record).result


def reserved(result):
    return {one.key: one for one in result.reservations if one.key.startswith("simulated_")}


def many_regimes(count):
    return [{"kind": "operating", "pressure": 1 + n / 20, "temperature": 40 + 2 * n} for n in range(count)]
