"""The downloaded deck, solved by CalculiX."""

import json
import re
import subprocess

import pytest
from django.urls import reverse

from calculations.services import calculate
from tests import support
from tests.calculations.simulation.support import joint
from tests.projects.reports.support import require

# CalculiX reports the forces on a wedge of 2°.
WEDGES = 180


def download(client, data):
    return client.post(reverse("calculations:calculix_deck"), {"case": json.dumps(data)})


def solve(deck, folder):
    """The bolt load and the rotations of each step, by the names of the simulation's values."""
    (folder / "joint.inp").write_text(deck, encoding="ascii")
    subprocess.run(["ccx", "-i", "joint"], cwd=folder, check=True, capture_output=True, timeout=600)
    steps = []
    for name, row in re.findall(r"for set (\w+) and time.*\s+(.*)", (folder / "joint.dat").read_text()):
        along_axis = float(row.split()[-2])
        if name == "BOLT_FOOT":
            steps.append({"bolt_load": -WEDGES * along_axis})
        else:
            steps[-1][name.lower().replace("_", ".", 1)] = along_axis
    return dict(zip(re.findall(r"^\*\* (.*)\n\*STEP", deck, re.MULTILINE), steps, strict=True))


@pytest.mark.parametrize("name", ["weld_neck", "flat_cover", "loose", "flange_tubesheet"])
def test_calculix_agrees_on_bolt_loads_and_rotations(signed_in, tmp_path, name):
    require("ccx")
    values = calculate(joint(name), record=False).result.values
    steps = solve(download(signed_in, joint(name)).text, tmp_path)
    found = {
        f"simulation.{state}.{key}": one for state in steps if "," not in state for key, one in steps[state].items()
    }
    own = {key: value for key, value in values.items() if re.fullmatch(r"simulation\..*(bolt_load|rotation)", key)}
    assert found == pytest.approx(own, rel=0.01)


def test_the_deck_is_an_attachment_without_the_users_text(signed_in):
    response = download(signed_in, joint("loose", {"title": "*INCLUDE", "regimes.0.name": "*INCLUDE"}))
    assert response["Content-Disposition"] == 'attachment; filename="joint.inp"'
    assert response.text.count("*END STEP") == 3
    assert "INCLUDE" not in response.text


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (support.case("flange_spherical_cover"), "no spherical cover"),
        (support.case("valve_general"), "Only a flange joint"),
        ({"kind": "flange_joint"}, "required"),
    ],
)
def test_a_case_without_a_deck_is_told_why(signed_in, data, reason):
    response = download(signed_in, data)
    assert response.status_code == 400
    assert reason in response.text
