"""The window of tightening, against figures worked by hand."""

from math import pi

import pytest

from tests.calculations.verdicts.joints import (
    ASME,
    EN,
    RUBBER,
    SOFT,
    UNKNOWN,
    b16,
    broken,
    hydrotest,
    own,
    reserved,
    result_of,
    standard,
)

pytestmark = pytest.mark.usefixtures("library")

# NPS 3, class 300: a winding of 101.6 by 120.7 mm, and eight studs of 3/4 inch.
G, b, AREA, STUDS = 111.15, 4.775, pi * 111.15 * 9.55, 8 * 194.78


def window(data):
    values = result_of(data).values
    return {key.removeprefix("window."): value for key, value in values.items() if key.startswith("window.")}


def nps_3(p=5, **more):
    return window(b16(3, 300, p, wall=5.49, **more))


def sealing_load(p):
    return pi * G**2 * p / 4 + 2 * pi * b * G * 3 * p


def test_the_target_is_near_that_of_the_appendix_s_example():
    """The inputs that are quoted for that example give 434 MPa."""
    found = nps_3()
    assert found["target_load"] / STUDS == pytest.approx(443, abs=0.5)
    assert found["greatest_load"] == pytest.approx(0.7 * 724 * STUDS, rel=1e-3)
    assert found["gasket_limit"] == pytest.approx(5 * 69 * AREA)


def test_the_least_load_seats_the_gasket_and_allows_for_relaxation_in_service_only():
    assert nps_3(1)["least_load"] == pytest.approx(pi * b * G * 69)
    assert nps_3(5)["least_load"] == pytest.approx(sealing_load(5) / 0.7)
    assert nps_3(1, regimes__1=hydrotest(7.7))["least_load"] == pytest.approx(sealing_load(7.7))


def test_external_loads_raise_the_least_load_and_lower_the_gasket_s_limit():
    found = nps_3(3, F=-2e4, M=1e6)
    assert found["least_load"] == pytest.approx(sealing_load(3 + 16e6 / (pi * G**3)) / 0.7)
    assert found["gasket_limit"] == pytest.approx(5 * 69 * AREA - 2e4 - 4e6 / G)


def test_a_flange_s_limit_is_where_the_stresses_of_asme_reach_their_multiples_of_yield():
    result = result_of(own(code=ASME, bolt_spacing_correction=False))
    stress = {check.key.rpartition(".")[2]: check.value for check in result.checks if "assembly.flange1" in check.key}
    share = min(2 / stress["hub"], 2 / stress["radial"], 1.5 / stress["tangential"]) * 248
    assert result.values["window.flange1.limit"] == pytest.approx(share * result.values["bolts.design_load"])


def test_the_window_is_of_new_flanges_and_the_same_under_every_code():
    joint = {"steel": "20", "studs": "35Х", "p": 2}
    windows = [window(standard("100-40-11-1-B", code=code, **joint)) for code in ("gost_r_52857_4", ASME, EN)]
    windows.append(window(standard("100-40-11-1-B", both__corrosion_allowance=3, **joint)))
    assert windows[1:] == [windows[0]] * 3


@pytest.mark.parametrize(("studs", "R_e"), [("35Х", 2.3 * 230), ("12Х18Н10Т", 1.9 * 110), ("SA-193 B7", 724)])
def test_bolts_never_borrow_the_yield_strength_of_a_stud_record(studs, R_e):
    found = window(standard("100-40-11-1-B", 1, 20, ASME, studs=studs))
    assert found["bolt_limit"] == pytest.approx(0.7 * R_e * 8 * 225)


@pytest.mark.parametrize(("name", "R_e"), [("SA-193 B7", 724), ("Steel X", 2.3 * 138)])
def test_entered_bolts_take_their_namesake_s_yield_strength(name, R_e):
    assert nps_3(studs=UNKNOWN | {"name": name})["bolt_limit"] == pytest.approx(0.7 * R_e * STUDS, rel=1e-3)


@pytest.mark.parametrize(
    ("gasket", "limit", "wanted"),
    [
        (RUBBER, 18, 7.2),
        ("растительное волокно (ASME)", 18, 7.2),
        (SOFT, 100, 40),
        (SOFT | {"greatest_stress": 90, "target_stress": 55}, 90, 55),
    ],
)
def test_a_soft_gasket_takes_its_own_stresses_or_the_usual_ones(gasket, limit, wanted):
    found, area = window(own(0.2, 20, ASME, gasket=gasket)), pi * 647 * 17
    assert (found["gasket_limit"], found["wanted_load"]) == pytest.approx((limit * area, wanted * area))


def test_a_ring_has_no_limit_and_is_tightened_to_half_the_studs_yield():
    found = window(standard("100-63-11-1-J", 4, ring=11, gasket__thickness=16, studs="35Х"))
    assert "gasket_limit" not in found
    assert found["wanted_load"] == pytest.approx(0.5 * 2.3 * 230 * 8 * 324)


@pytest.mark.parametrize(("p", "fault"), [(20, None), (28, "narrow_window"), (38, "bolting")])
def test_as_the_pressure_rises_the_window_narrows_and_then_closes(p, fault):
    result = result_of(b16(8, 2500, p, wall=45, studs="SA-193 B8 cl.1", steel="SA-182 F316"))
    found = (broken(result) | reserved(result)) & {"narrow_window", "bolting"}
    least, target, greatest = (result.values[f"window.{name}_load"] for name in ("least", "target", "greatest"))
    assert found == ({fault} if fault else set())
    assert target == greatest if fault else least <= target <= greatest
