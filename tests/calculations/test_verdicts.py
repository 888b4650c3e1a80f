"""Joints that release 1.0.0 judged wrongly, and two sound ones, with the outcomes that they must have."""

import json

import pytest

from calculations.output import result_json
from calculations.services import calculate
from tests.support import ROOT

FOLDER = ROOT / "tests" / "verdicts"
EXPECTED = json.loads((FOLDER / "expected.json").read_bytes())


@pytest.mark.parametrize("name", EXPECTED)
def test_a_joint_gets_its_outcome(library, name):
    got = result_json(calculate(json.loads((FOLDER / f"{name}.json").read_bytes())).result)
    want = EXPECTED[name]
    assert got["verdict"] == want["verdict"]
    if "check" in want:
        failed = [key for key, c in got["checks"].items() if c.get("required", True) and c["value"] > c["limit"]]
        assert any(want["check"] in key for key in failed), failed
    keys = {reservation["key"] for reservation in got["reservations"]}
    assert keys >= set(want.get("reservations", ()))
    if want.get("reservations") == []:
        assert (got["reservations"], got["warnings"]) == ([], [])
    assert all(reservation["message"] in got["warnings"] for reservation in got["reservations"])
