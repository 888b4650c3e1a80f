import pytest
from django.urls import reverse

from calculations.services import calculate
from projects.comparison import compare
from tests.projects.support import HIGH, address, joint, save

pytestmark = pytest.mark.usefixtures("library")


def difference(old, new):
    return compare(calculate(old).result, calculate(new).result)


def pairs(changes):
    return {(change.old, change.new) for change in changes}


def test_equal_results_differ_in_nothing():
    same = difference(joint(), joint())
    assert (same.inputs, same.reference, same.moved) == ([], [], [])
    assert same.unmoved


def test_numbers_names_and_the_title_are_compared():
    found = difference(joint(title="А"), joint(title="Б", **{"flanges.1.thickness": 60, "bolts.material": "40Х"}))
    assert pairs(found.inputs) == {("А", "Б"), ("54", "60"), ("35KH (35Х)", "40KH (40Х)")}


def test_a_tiny_change_is_not_shown_as_none():
    assert pairs(difference(joint(1.0), joint(1.00000001)).inputs) == {("1", "1.00000001")}


def test_an_added_regime_brings_inputs_and_checks_of_its_own():
    regimes = joint()["regimes"]
    found = difference(joint(), joint(regimes=[*regimes, {**regimes[0], "pressure": 0.7}]))
    assert ("", "0.7") in pairs(found.inputs)
    assert {(move.check.key.split(".")[0], move.old) for move in found.moved if not move.check.rule} == {
        ("regime2", None)
    }


def test_the_page_compares_any_two_revisions_with_turned_checks_first(signed_in, engineer, revision):
    for pressure in (1.1, HIGH):
        save(engineer, revision.calculation, joint(pressure))
    url = reverse("projects:compare", args=[revision.calculation_id])
    found = signed_in.get(url, {"old": 1, "new": 3}).context["comparison"]
    assert pairs(found.inputs) == {("1", "6")}
    assert (found.moved[0].old.failed, found.moved[0].new.failed, found.moved[0].shift > 0) == (False, True, True)
    assert pairs(signed_in.get(url).context["comparison"].inputs) == {("1.1", "6")}
    assert signed_in.get(url, {"old": 4}).status_code == 404


def test_the_checks_of_different_codes_are_never_paired(signed_in, engineer, project, revision):
    save(engineer, revision.calculation, joint(standard="asme_viii_1"))
    page = signed_in.get(reverse("projects:compare", args=[revision.calculation_id]))
    found = page.context["comparison"]
    assert "follow different codes: GOST R 52857.4-2007 and ASME" in page.text
    assert not any(move.old and move.new for move in (*found.moved, *found.unmoved) if not move.check.rule)
    assert any(move.check.rule for move in found.unmoved)
    assert "ASME" in signed_in.get(project.get_absolute_url()).text


def test_a_waiver_and_its_rule_are_compared(signed_in, engineer, revision):
    cold = {"regimes.0.temperature": -75}
    save(engineer, revision.calculation, joint(**cold))
    save(engineer, revision.calculation, joint(**cold, waivers={"steel_cold": "Испытана при −80 °C"}))
    page = signed_in.get(reverse("projects:compare", args=[revision.calculation_id]))
    [change] = page.context["comparison"].inputs
    assert (change.old, change.new.endswith("Испытана при −80 °C")) == ("", True)
    assert {(move.check.rule, move.shift) for move in page.context["comparison"].moved} == {("steel_cold", None)}
    assert ("does not hold" in page.text, "⚠ waived" in page.text) == (True, True)


def test_a_joint_moves_to_the_edition_in_force_and_its_checks_are_paired(signed_in, revision):
    successor = revision.successor
    assert f'value="{successor.key}" selected' in signed_in.get(revision.get_absolute_url()).text
    page = signed_in.post(address(revision, "change_code"), {"standard": successor.key, "version": 1}, follow=True)
    moved, found = page.context["new"], page.context["comparison"]
    assert (page.context["old"], moved.method, moved.origin, moved.successor) == (
        revision,
        successor,
        "converted",
        None,
    )
    assert moved.content.entered == revision.content.entered | {"standard": successor.key}
    assert len([move for move in found.moved + found.unmoved if move.old and move.new]) > 20


@pytest.mark.parametrize("standard", ["", "no_such_code", "same"])
def test_only_another_code_of_its_kind_can_be_chosen(signed_in, revision, standard):
    data = {"standard": revision.method.key if standard == "same" else standard, "version": 1}
    assert "Choose another of the codes" in signed_in.post(address(revision, "change_code"), data, follow=True).text
    assert revision.calculation.revisions.count() == 1
