"""Calculations that other people's programs printed. Each file in tests/published credits its source."""

import json

import pytest

from calculations.services import calculate
from tests.support import ROOT

FILES = sorted((ROOT / "tests" / "published").glob("*.json"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_printout_is_reproduced(library, path):
    printout = json.loads(path.read_bytes())
    result = calculate(printout["case"]).result
    figures = {**result.values, **{check.key: check.value for check in result.checks}}
    found = {key: figures[key] for key in printout["printed"]}
    assert found == pytest.approx(printout["printed"], rel=printout["tolerance"], abs=0), printout["source"]
    limits = {check.key: check.limit for check in result.checks if check.key in printout.get("limits", ())}
    assert limits == pytest.approx(printout.get("limits", {}), rel=printout["tolerance"])
