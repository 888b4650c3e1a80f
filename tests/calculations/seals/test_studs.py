import pytest

from tests.calculations.seals.support import checks, result_of, said

CASE = "seal_double_cone_cold"


def with_tensile(stud, flange):
    return {"studs.material.tensile_strength": {"400": stud}, "flange.material.tensile_strength": {"400": flange}}


@pytest.mark.parametrize(("stud", "length"), [(750, 175), (900, 196), (1000, 210)])
def test_the_engagement_grows_with_the_ratio_of_strengths(stud, length):
    assert checks(result_of(CASE, with_tensile(stud, 500)))["studs.engagement"].value == pytest.approx(length)


@pytest.mark.parametrize(
    ("changes", "clause"),
    [(with_tensile(1001, 500), "3.2.2"), ({"studs.pitch": 4}, "3.2.1"), ({"studs.pitch": 8}, "3.2.1")],
)
def test_an_engagement_outside_the_standard_is_never_passed(changes, clause):
    result = result_of(CASE, changes)
    assert "studs.engagement" not in checks(result)
    assert clause in said(item for item in result.reservations if item.key == "thread_engagement")
    assert any(clause in str(item) for item in result.not_checked)
    short = result_of(CASE, {**changes, "studs.engagement_length": 100})
    assert "studs.engagement_floor" in [check.key for check in short.failures]


def test_torque_counts_for_a_flat_gasket_only():
    def least(name, by_torque):
        return checks(result_of(name, {"studs.by_torque": by_torque, "studs.bore": 0}))["studs.shank"].value

    assert least("seal_flat_cold", True) / least("seal_flat_cold", False) == pytest.approx(1.1**0.5)
    assert least(CASE, True) == least(CASE, False)


def test_a_shank_too_thick_for_its_thread_fails_but_does_not_govern():
    result = result_of(CASE, {"studs.shank_diameter": 135})
    assert [check.key for check in result.failures] == ["studs.shank_fits_thread"]
    assert result.governing.key == "studs.shank"


def test_the_stress_in_a_test_counts_uneven_tightening():
    # 1.5 · 24 166 880 N on twelve rings of 132 and 12 mm.
    advice = checks(result_of(CASE))["test.stud_stress"]
    assert (advice.value, advice.limit) == pytest.approx((222.5858, 536.3636), rel=1e-5)
