"""When a joint is judged by its rating, and against which pressure."""

from dataclasses import replace
from math import pi

import pytest

from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.sheet import Sheet
from calculations.engine.storage import dump_result, load_result
from calculations.flange.code import code_of
from calculations.kinds import get_kind
from calculations.services import calculate
from tests.calculations.verdicts.joints import (
    ASME,
    SPIRAL,
    TUBESHEET,
    UNCONFIRMED,
    UNKNOWN,
    b16,
    broken,
    covered,
    edited,
    hydrotest,
    reserved,
    result_of,
    standard,
)

pytestmark = pytest.mark.usefixtures("library")
CODES = [method.key for method in get_kind("flange_joint").methods]


def rating(data, number=1):
    return next(check for check in result_of(data).checks if check.key == f"regime{number}.rating")


def pn_16(p=1, t=100, code=CODES[0], **more):
    return standard("50-16-11-1-B", p, t, code, **more)


@pytest.mark.parametrize("code", CODES)
def test_a_standard_flange_is_judged_by_its_rating_under_every_code(code):
    result = load_result(dump_result(result_of(pn_16(1.2, 20, code), record=True)))
    assert (result.passed, result.basis, reserved(result) - UNCONFIRMED) == (True, "rating", set())
    assert (result.governing.key, result.governing.utilisation) == ("regime1.rating", pytest.approx(1.2 / 1.608))
    assert "50-16-11-1-B" in str(result.grounds[0])
    of_code = [check for check in result.checks if not check.rule and check is not result.governing]
    assert of_code
    assert all(not check.required and result.sections[check.section].is_aside for check in of_code)
    assert {check.rule for check in result.checks} & {"bolting", "gasket_load", "slack_bolts"} == {"bolting"}


@pytest.mark.parametrize(
    ("joint", "rated"),
    [
        (lambda: b16(4, 300, 1, 38), 5.1),
        (lambda: b16(4, 150, 1, 225), (1.38 + 1.21) / 2),
        (lambda: b16(4, 150, 1, -20), 1.96),
        (lambda: b16(4, 150, 1, face="BL RF", cover__material="SA-182 F304L"), 1.58),
        (lambda: pn_16(1, 275), 1.6 * 0.8),
        (lambda: pn_16(1, 100, regimes__0__part_temperatures={"flange2": 300}), 1.6 * 0.75),
    ],
)
def test_the_limit_is_the_lesser_part_s_at_the_hottest_temperature(joint, rated):
    assert rating(joint()).limit == pytest.approx(1.005 * rated)


@pytest.mark.parametrize(("joint", "limit"), [(lambda **test: b16(4, 300, 1, 300, **test), 7.7), (pn_16, 2.4)])
def test_a_test_may_reach_one_and_a_half_times_the_cold_rating(joint, limit):
    assert rating(joint(regimes__1=hydrotest(limit)), 2).limit == limit
    assert result_of(joint(regimes__1=hydrotest(limit))).passed
    assert "rating" in broken(result_of(joint(regimes__1=hydrotest(limit + 0.01))))


@pytest.mark.parametrize(
    ("pressure_class", "t", "more", "F_M"),
    [
        (150, 38, {}, 1.2),
        (600, 230, {}, 0.5),
        (900, 38, {}, 0.3),
        (300, 231, {}, 0.25),
        (300, 38, {"studs": "SA-193 B8 cl.1"}, 0),
        (300, 38, {"bolts__type": "bolt"}, 0),
    ],
)
def test_b16_5_flanges_on_strong_studs_get_an_allowance_for_external_loads(pressure_class, t, more, F_M):
    data = b16(4, pressure_class, 0.5, t, F=1e4, M=1e6, **more)
    G = result_of(data).values["gasket.diameter"]
    assert rating(data).value == pytest.approx((0.5 + 4e4 / (pi * G**2) + 16e6 / (pi * G**3)) / (1 + F_M))


def test_the_allowance_for_external_loads_is_not_for_pressure():
    assert rating(b16(4, 150, 1.9, M=1e4)).value == 1.9


def test_compression_relieves_nothing():
    assert rating(pn_16(F=-5000)).value == 1


@pytest.mark.parametrize(
    ("reason", "joint"),
    [
        ("chosen the calculation", lambda: pn_16(basis="calculation")),
        ("only one of the two", lambda: covered(pn_16())),
        ("differ from the catalogue", lambda: pn_16(both__thickness=12)),
        ("differ from the catalogue", lambda: pn_16(bolts__count=8)),
        ("tubesheet", lambda: pn_16(insert=TUBESHEET)),
        ("second pressure", lambda: pn_16(regimes__0__pressure_flange2=0.5)),
        ("opening", lambda: b16(8, 150, 1, face="BL RF", cover__opening_diameter=30)),
        ("groove", lambda: b16(8, 150, 1, face="BL RF", cover__groove_width=10, cover__groove_depth=4)),
        ("over 3.2 mm", lambda: b16(8, 150, 1, both__corrosion_allowance=3.3)),
        ("over 3.2 mm", lambda: b16(8, 150, 1, face="BL RF", cover__corrosion_allowance=4)),
        ("a factor", lambda: pn_16(flanges__1__allowable_stress_factor=0.9)),
        ("fatigue", lambda: pn_16(code=ASME, fatigue={"assemblies": 10, "cycles": 1000})),
        ("leak class", lambda: pn_16(leak_class=0.01)),
        ("tightening load", lambda: pn_16(bolts__preload=60_000)),
        ("external pressure", lambda: pn_16(-0.11)),
        ("hotter than 100", lambda: pn_16(regimes__1=hydrotest(2, 150))),
        ("not in the reference", lambda: b16(4, 150, 1, studs=UNKNOWN)),
        ("weaker", lambda: b16(4, 150, 1, steel=UNKNOWN | {"name": "SA-105", "asme_allowable_stress": {"50": 90}})),
        ("go slack", lambda: pn_16(1, 101, studs="12Х18Н10Т")),
        ("go slack", lambda: pn_16(1, 101, studs="ХН35ВТ")),
        ("go slack", lambda: pn_16(1, 20, regimes__0__part_temperatures={"bolts": 71})),
        ("no rating", lambda: b16(4, 150, 1, steel="15ХМ")),
        ("no rating", lambda: pn_16(0.2, 460, steel="15ХМ", studs="25Х1МФ", gasket=SPIRAL)),
        ("with the external loads", lambda: pn_16(1.5, M=2e5)),
        ("the pressure is above", lambda: pn_16(1.61)),
    ],
)
def test_the_calculation_decides_and_says_why(reason, joint):
    result = result_of(joint(), record=True)
    assert result.basis == "calculation"
    assert reason in str(result.grounds[0])
    assert not any(check.required for check in result.checks if check.key.endswith(".rating"))
    assert any(check.required and not check.rule for check in result.checks)


def test_a_waived_excess_is_left_to_the_calculation():
    waived = {"waivers": {"rating": "rerated by the maker"}}
    result = result_of(standard("25-6-11-1-B", 1, **waived))
    assert (result.passed, result.basis, reserved(result)) == (True, "calculation", {"rating"})
    assert "code" in broken(result_of(standard("25-6-11-1-B", 10, **waived)))


def test_a_steel_without_a_rating_is_listed_as_not_checked():
    assert any("no group" in str(item) for item in result_of(b16(4, 150, 1, steel="15ХМ")).not_checked)


@pytest.mark.parametrize(("p", "t", "doubted"), [(1.28, 100, False), (1.29, 100, True), (1.6, 50, False)])
def test_the_unconfirmed_line_is_doubted_only_when_warm_and_nearly_used_up(p, t, doubted):
    assert ("rating_unconfirmed" in reserved(result_of(pn_16(p, t)))) == doubted


def test_what_both_flanges_earn_is_said_once():
    reservations = result_of(standard("100-16-11-1-B", 1, basis="calculation")).reservations
    assert [str(one.message).partition(".")[0] for one in reservations] == ["Both flanges"]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "wear",
    [{"both__thickness": 16}, {"both__shell_thickness": 4, "both__inner_diameter": 102, "both__hub_thickness": 14}],
)
def test_a_worn_catalogue_flange_is_calculated(code, wear):
    assert result_of(standard("100-16-11-1-B", 0.5, code=code, **wear), record=True).basis == "calculation"


@pytest.mark.parametrize("code", CODES)
def test_a_b16_5_flange_with_a_corroded_bore_is_calculated(code):
    new = b16(2, 300, 1, code=code, wall=3.91, studs=None if code == ASME else "35Х")
    flange = new["flanges"][0]
    worn = {f"both__{name}": flange[name] - 1 for name in ("shell_thickness", "hub_thickness")}
    worn["both__inner_diameter"] = flange["inner_diameter"] + 2
    assert result_of(edited(new, **worn), record=True).basis == "calculation"


def by_a_code_that_refuses_the_shape(data):
    def check(sheet, traced, case):
        sheet.note(case.regimes[0].title(1))
        sheet.reserve("outside_scope", case.regimes[0].title(1))
        raise refusal("flanges.0.thickness", case.regimes[0].title(1))

    case = calculate(data | {"regimes": [data["regimes"][0] | {"temperature": 20}]}, record=False).resolved
    case = case.model_copy(update={"regimes": [case.regimes[0].model_copy(update=data["regimes"][0])]})
    code = replace(code_of(case), check=check)
    code.procedure(sheet := Sheet(code.standards[0], record=True), case)
    return sheet.finish(case.kind, "")


def test_the_rating_answers_alone_for_a_shape_that_the_code_refuses():
    result = by_a_code_that_refuses_the_shape(pn_16(0.5, M=5e4))
    assert (result.passed, result.basis, result.reservations, result.details) == (True, "rating", (), None)
    assert any("does not cover this shape" in str(item) for item in result.not_checked)
    assert not by_a_code_that_refuses_the_shape(pn_16(M=1e6)).passed


@pytest.mark.parametrize("joint", [lambda: pn_16(basis="calculation"), lambda: pn_16(0.5, 300, studs="Д16")])
def test_a_refusal_stands_if_the_calculation_decides_or_a_table_has_ended(joint):
    with pytest.raises(RefusalError):
        by_a_code_that_refuses_the_shape(joint())
