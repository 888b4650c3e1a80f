"""A pass partition's ribs and a cover's groove, under both editions of GOST."""

from math import pi

import pytest

from calculations.drawings import draw
from calculations.services import calculate
from tests.calculations.flanges.branches import checks_of, joint, result_of

pytestmark = [pytest.mark.usefixtures("library"), pytest.mark.parametrize("code", ["gost_r_52857_4", "gost_34233_4"])]
RIBS = {"gasket__partition_length": 900, "gasket__partition_width": 12}
GROOVE = {"cover__groove_width": 14, "cover__groove_depth": 6}


def test_ribs_add_to_the_seated_area_but_not_to_the_compliance(code):
    plain, ribbed = result_of(standard=code).values, result_of(standard=code, **RIBS).values
    ring = pi * plain["gasket.diameter"] * plain["gasket.effective_width"]
    assert ribbed["gasket.seating_force"] == pytest.approx(plain["gasket.seating_force"] * (ring + 900 * 12) / ring)
    # Paronite has m = 2.5, and the pressure is 1.9 MPa.
    sealing = "regime1.mechanical.bolt_load_sealing"
    assert ribbed[sealing] - plain[sealing] == pytest.approx(900 * 12 * 2.5 * 1.9)
    assert ribbed["gasket.compliance"] == plain["gasket.compliance"]


def test_a_groove_weakens_the_cover_and_its_depth_stands_for_the_allowance(code):
    data = joint("flat_cover", standard=code, **GROOVE)
    result = calculate(data).result
    D_sp, p, h = result.values["gasket.diameter"], data["regimes"][0]["pressure"], data["cover"]["thickness"]
    r = data["bolts"]["circle_diameter"] / D_sp
    psi = result.values["regime1.mechanical.bolt_load_operating"] / (0.785 * D_sp**2 * p)
    K_6 = 0.41 * ((1 + 3 * psi * (r - 1) + 9.6 * r * 14 / D_sp) / r) ** 0.5
    K_p = min(1, 2.2 / (1 + (1 + (6 * (h - 6) / D_sp) ** 2) ** 0.5))
    sigma = next(step.value for step in result.steps if step.symbol == "[σ]_{кр}")
    needed = K_6 * D_sp * (p / (sigma * K_p)) ** 0.5 + 6
    assert checks_of(result)["regime1.mechanical.cover.thickness"].value == pytest.approx(needed)


def test_the_drawing_shows_ribs_groove_and_washers(code):
    svg = draw(joint("flat_cover", standard=code, washers={"material": "20", "thickness": 4}, **RIBS, **GROOVE))
    for field in ("gasket.partition_length", "cover.groove_width", "cover.groove_depth", "washers.thickness"):
        assert field in svg
