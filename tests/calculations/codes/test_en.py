"""What is particular to EN 13445-3."""

import pytest

from calculations.flange.codes.en_13445_3.formulas import stress_factor
from calculations.services import calculate
from tests.calculations.codes.test_asme import BOLT_STEEL, STEEL
from tests.calculations.flanges.branches import checks_of, result_of
from tests.calculations.flanges.test_reservations import keys, verdict_case

pytestmark = pytest.mark.usefixtures("library")


def test_allowable_stresses_are_derived_with_the_code_s_margins():
    result = result_of(standard="en_13445_3", flanges__0__material=STEEL, bolts__material=BOLT_STEEL)
    checks = checks_of(result)
    assert [checks[f"{case}.flange1.radial"].limit for case in ("assembly", "regime1")] == [300 / 1.5, 210 / 1.5]
    assert checks["assembly.bolts"].value == pytest.approx(result.values["bolts.seating_load"] / (800 / 4))
    assert checks["regime1.bolts"].value == pytest.approx(result.values["regime1.bolt_load_operating"] / (500 / 3))


@pytest.mark.parametrize(("bore", "k"), [(400, 1), (1000, 1), (1600, 1.2), (2000, 4 / 3), (3000, 4 / 3)])
def test_the_stress_factor_grows_from_1000_to_2000_mm(bore, k):
    assert stress_factor(bore) == pytest.approx(k)


def test_a_cover_is_checked_but_not_rigidity():
    data = verdict_case("sound_manhole", standard="en_13445_3", cover__corrosion_allowance=1, cover__material=STEEL)
    result = calculate(data).result
    checks, G, W = checks_of(result), result.values["gasket.diameter"], result.values["regime1.bolt_load_operating"]
    f, h_G = (
        next(
            step.value
            for step in reversed(result.steps)
            if step.symbol == "f" and step.section <= checks["regime1.cover.thickness"].section
        ),
        (data["bolts"]["circle_diameter"] - G) / 2,
    )
    needed = G * ((0.309 * data["regimes"][0]["pressure"] + 1.91 * W * h_G / G**3) / f) ** 0.5 + 1
    assert checks["regime1.cover.thickness"].value == pytest.approx(needed)
    assert checks["regime1.cover.rim_thickness"].value == pytest.approx((1.91 * W * h_G / (G * f)) ** 0.5 + 1)
    assert "cover_unchecked" not in keys(result)
    assert not [key for key in checks if key.endswith("rigidity")]
