"""The cases in tests/cases, through the command as a user runs it."""

import json

import pytest

from calculations.output import json_line
from tests.support import CASES, case_names, expected, zatvor


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    names = case_names()
    run = zatvor(tmp_path_factory.mktemp("data"), "calc", "--json", *(CASES / f"{name}.json" for name in names))
    assert not run.stderr
    return dict(zip(names, map(json.loads, run.stdout.splitlines()), strict=True))


@pytest.mark.parametrize("name", case_names())
def test_a_case_gives_its_expected_results(printed, name):
    got, want = printed[name], expected(name)
    # An expected verdict leaves out the program's own rules.
    of_standard = {key: c for key, c in got["checks"].items() if c.get("required", True) and "fitness." not in key}
    assert all(check["value"] <= check["limit"] for check in of_standard.values()) == (want["verdict"] == "pass")
    assert got["verdict"] == want["verdict"] or len(of_standard) < len(got["checks"])
    assert {key: got["values"].get(key) for key in want["values"]} == pytest.approx(want["values"], rel=1e-4, abs=0)
    required = {key: check for key, check in got["checks"].items() if check.get("required", True)}
    for key, check in want["checks"].items():
        assert required[key] == pytest.approx(check, rel=1e-4), key
    if not name.startswith(("seal", "valve")):
        assert {key for key in required if not key.startswith("fitness.")} == want["checks"].keys()


def test_the_line_is_spaced_as_json_dumps_does_it():
    output = {
        "verdict": "pass",
        "values": {"a.b": 1.5, "c": 2.0},
        "checks": {"d": {"value": 1.0}},
        "notes": ["я, я: я"],
    }
    assert json_line(output) == json.dumps(output, ensure_ascii=False)
