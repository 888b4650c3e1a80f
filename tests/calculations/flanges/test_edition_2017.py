"""GOST 34233.4-2017. The figures of another program are in tests/published."""

import json
from math import pi

import pytest
from django.contrib.auth.models import Permission

from calculations.case.paths import changed
from calculations.flange.codes.gost_34233_4.differences import width_factor
from calculations.flange.codes.gost_34233_4.points import POINTS
from calculations.kinds import starting_standard
from calculations.services import calculate
from materials import lookup
from materials.models import Confirmation
from tests.calculations.flanges.branches import FATIGUE, checks_of, joint, result_of
from tests.support import ROOT

pytestmark = pytest.mark.usefixtures("library")
PAGE = "/admin/materials/confirmation/"
CODE, WASHERS = "gost_34233_4", {"material": "20", "thickness": 6}


def unread(result):
    return [str(one.message) for one in result.reservations if one.key == "edition_unread"]


@pytest.fixture
def administrator(signed_in, engineer):
    engineer.first_name, engineer.last_name = "Anna", "Orlova"
    engineer.is_staff = True
    engineer.save()
    engineer.user_permissions.add(Permission.objects.get(codename="change_confirmation"))
    return signed_in


def answers(standard=CODE, **own):
    posted = {f"{CODE}-{point.key}-answer": own.get(point.key, "right") for point in POINTS}
    return {"flange_joint": standard, **posted}


@pytest.mark.parametrize(("D_n", "K_s"), [(120, 1), (140, 1), (170, 1.1), (200, 1.2), (400, 1.2)])
def test_the_factor_on_the_hub_s_limit(D_n, K_s):
    assert width_factor(D_n, 100) == pytest.approx(K_s)


def test_bare_bolts_of_integral_flanges_are_at_95_percent():
    def bolts(name, **changes):
        return result_of(name, standard=CODE, regimes__0__temperature=200, **changes).values[
            "regime1.temperature.bolts"
        ]

    assert [bolts("weld_neck", insulated=False), bolts("weld_neck", insulated=True)] == pytest.approx([190, 194])
    assert bolts("loose", insulated=False) == pytest.approx(162)


def test_the_membrane_stress_takes_the_force_on_the_wall():
    data = joint("external_loads", standard=CODE, regimes__0__bending_moment=2e9)
    flange, regime = data["flanges"][0], data["regimes"][0]
    D, S, c = flange["inner_diameter"], flange["shell_thickness"], flange.get("corrosion_allowance", 0)
    force = 0.785 * D**2 * regime["pressure"] + regime["axial_force"] + 4 * 2e9 / (D + S)
    check = checks_of(calculate(data).result)["regime1.mechanical.flange1.shell_membrane"]
    assert check.value == pytest.approx(force / (pi * (D + S) * (S - c)))


def test_a_pass_that_needs_the_width_factor_says_so():
    printout = json.loads((ROOT / "tests" / "published" / "gost_2017_weld_neck_washers.json").read_bytes())

    def reservations(load):
        result = calculate(changed(printout["case"], {"bolts.preload": load})).result
        assert result.passed
        return {one.key for one in result.reservations}

    # At 663 kN the hub in service has 182 MPa. Its limit is 246 MPa with the factor, and 223.5 without.
    assert "reading" not in reservations(7e5)
    assert "reading" in reservations(8.8e5)


def test_a_slackening_joint_must_hold_without_its_washers_too():
    hot = {"standard": CODE, "bolts__material": "12Х18Н10Т", "regimes__0__temperature": 300}
    plain, washed = result_of(**hot).values, result_of(washers=WASHERS, **hot).values
    assert plain["regime1.thermal_load"] < washed["regime1.thermal_load"] < 0
    assert washed["regime1.thermal_without_washers.bolt_load_needed"] == plain["regime1.thermal.bolt_load_needed"]
    assert washed["bolts.needed_preload"] == plain["bolts.needed_preload"]


def test_washers_may_be_of_a_bolt_steel():
    resolved = calculate(joint(standard=CODE, washers={"material": "35", "thickness": 6})).resolved
    assert resolved.washers.material.name == "35"
    assert not [one for one in calculate(resolved.as_data()).result.warnings if "35" in str(one.message)]


def test_the_edition_of_2007_says_that_it_does_not_use_washers():
    result = result_of(washers=WASHERS)
    assert result.values == result_of().values
    assert any("not used" in str(note) and "Washers" in str(note) for note in result.notes)


def test_it_has_fatigue_and_prints_every_clause_under_its_own_name():
    result = result_of(standard=CODE, fatigue=FATIGUE)
    assert "fatigue.bolts.damage" in checks_of(result)
    assert "GOST R 52857.4-2007" not in {str(item.standard) for item in (*result.steps, *result.checks)}
    assert sum("numbers of 2007" in str(note) for note in result.notes) == 1


def test_only_a_confirmation_of_every_point_lifts_the_reservation(administrator):
    assert f"{len(POINTS)} of {len(POINTS)}" in unread(result_of(standard=CODE))[0]
    administrator.post(PAGE, answers(fatigue="open"))
    assert f"1 of {len(POINTS)}" in unread(result_of(standard=CODE))[0]
    version = lookup.current().version
    administrator.post(PAGE, answers())
    result = result_of(standard=CODE)
    assert not unread(result)
    assert "Anna Orlova" in str(result.grounds[-1])
    assert lookup.current().version != version


def test_a_point_marked_wrong_keeps_the_reservation_with_the_administrator_s_words(administrator):
    wrong = answers(bare_bolts="wrong")
    assert "Say what the standard has instead" in administrator.post(PAGE, wrong).text
    assert not Confirmation.objects.exists()
    administrator.post(PAGE, wrong | {f"{CODE}-bare_bolts-remark": "It is <b>0.9</b>"})
    assert "It is <b>0.9</b>" in unread(result_of(standard=CODE))[0]
    assert "<b>0.9" not in administrator.get(PAGE).text


def test_a_case_file_cannot_confirm_the_edition(administrator):
    administrator.post(PAGE, answers())
    confirmed = calculate(joint(standard=CODE)).resolved.as_data()
    administrator.post(PAGE, answers(fatigue="open"))
    assert unread(calculate(confirmed).result)


def test_the_office_s_code_starts_new_work_but_not_a_case_file(administrator):
    administrator.post(PAGE, answers())
    assert starting_standard("flange_joint", lookup.current()) == CODE
    assert next(iter(result_of().standards)) == "gost_r_52857_4_2007"


def test_a_page_opened_earlier_does_not_put_the_old_code_back(administrator):
    old = starting_standard("flange_joint", lookup.current())
    assert f'name="initial-flange_joint" value="{old}"' in administrator.get(PAGE).text
    administrator.post(PAGE, answers())
    administrator.post(PAGE, answers(old) | {"initial-flange_joint": old})
    assert starting_standard("flange_joint", lookup.current()) == CODE


def test_a_new_answer_outdates_the_answers_that_a_result_used(administrator):
    used = lookup.current().confirmations(CODE).record.model_dump()
    assert not lookup.current().is_outdated(**used)
    administrator.post(PAGE, answers())
    assert lookup.current().is_outdated(**used)


def test_it_takes_the_right_to_confirm(signed_in, engineer):
    engineer.is_staff = True
    engineer.save()
    assert signed_in.get(PAGE).status_code == 403
