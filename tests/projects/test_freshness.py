"""Nothing stored changes when the tables or the program do; the pages say that they have."""

from dataclasses import replace

import pytest
from django.urls import reverse

from calculations.engine.refusal import refusal
from calculations.engine.text import FixedText
from calculations.kinds import all_kinds
from calculations.services import calculate
from materials import usage
from materials.models import Steel
from projects.errors import ProjectError
from projects.models import Revision, Step
from projects.rechecks import changes
from projects.services import review, revisions
from tests.projects.support import address, joint, person, save, weaken_steel


@pytest.mark.parametrize("data", [kind.example(name) for kind in all_kinds() for name in kind.examples])
def test_a_fresh_revision_has_no_notice(signed_in, engineer, project, data):
    revision = revisions.create_calculation(engineer, project, calculate(data))
    assert 'id="outdated"' not in signed_in.get(revision.get_absolute_url()).text


def test_a_fresh_simulated_revision_has_no_notice(signed_in, engineer, project):
    revision = revisions.create_calculation(engineer, project, calculate(joint(simulate=True)))
    assert 'id="outdated"' not in signed_in.get(revision.get_absolute_url()).text


def test_newer_data_leave_the_revision_alone_and_a_recalculation_shows_the_difference(signed_in, project, revision):
    before = revision.content.result
    weaken_steel()
    page = signed_in.get(revision.get_absolute_url())
    assert (page.context["newer"].names, page.context["drift"].differs) == (("09Г2С",), False)
    assert page.context["revision"].content.result == before
    assert "newer data exist" in signed_in.get(project.get_absolute_url()).text

    found = signed_in.post(address(revision, "recalculate"), {"version": 1}, follow=True).context["comparison"]
    assert found.inputs == []
    assert all(float(change.new) == pytest.approx(0.8 * float(change.old), abs=0.06) for change in found.reference)
    assert found.reference
    assert any(move.shift > 0 for move in found.moved)
    assert "newer data exist" not in signed_in.get(project.get_absolute_url()).text


@pytest.mark.parametrize(("factor", "is_lost"), [(0.99, False), (0.2, True)])
def test_a_pass_that_the_newer_data_would_undo_is_flagged(signed_in, revision, factor, is_lost):
    weaken_steel(factor=factor)
    assert ("no longer passes" in signed_in.get(revision.get_absolute_url()).text) == is_lost
    assert "This form uses them" in signed_in.get(reverse("projects:edit", args=[revision.calculation_id])).text


def test_a_recalculation_that_gives_no_result_says_why_and_saves_nothing(signed_in, revision):
    for steel in Steel.objects.filter(name="09Г2С"):
        steel.archived = True
        steel.save()
    response = signed_in.post(address(revision, "recalculate"), {"version": 1}, follow=True)
    assert "Nothing was saved. Flange" in response.text
    assert "flanges.0.material:" not in response.text
    assert Revision.objects.count() == 1
    assert "<li>“09Г2С” has been moved to the archive" in response.text
    assert "Recalculate into" not in response.text


@pytest.mark.parametrize("withdrawal", [{"archived": True}, {"name": "Прежняя"}])
def test_a_record_that_a_weaker_clone_has_replaced_is_announced(signed_in, revision, withdrawal):
    for steel in Steel.objects.filter(name="09Г2С", role="vessel"):
        content = steel.content()
        steel.take(withdrawal)
        steel.save()
        Steel.objects.create(**content)
    replaced = list(Steel.objects.filter(**withdrawal))
    weaken_steel(factor=0.2)
    for steel in replaced:
        steel.save()
    assert "no longer passes" in signed_in.get(revision.get_absolute_url()).text


def test_the_tables_learn_which_calculations_used_old_values(engineer, revision):
    record = revision.content.resolved["flanges"][0]["material"]["record"]
    table, key = record["table"], record["key"]
    assert usage.calculations(table, key, record["digest"], engineer)[1:3] == (1, 0)
    [own], total, outdated, *_rest = usage.calculations(table, key, "new digest", engineer)
    assert (own.url, own.outdated, total, outdated) == (revision.calculation.get_absolute_url(), True, 1, 1)
    [hidden] = usage.calculations(table, key, "new digest", person("editor")).listed
    assert (hidden.url, "Теплообменник" in hidden.title) == ("", False)
    assert engineer.username in hidden.title
    [shown] = usage.calculations(table, key, "new digest", person("administrator", is_superuser=True)).listed
    assert (shown.url, "Теплообменник" in shown.title, revision.title in shown.title) == ("", True, False)

    save(engineer, revision.calculation, joint(**{f"flanges.{n}.material": "20" for n in (0, 1)}))
    assert usage.calculations(table, key, "new digest", engineer).total == 0
    assert (usage.is_used(table, key), usage.is_used(table, "unused")) == (True, False)


def later_program(monkeypatch, factor):
    run = changes.run

    def changed_run(case):
        result = run(case)
        return replace(result, checks=tuple(check._replace(value=check.value * factor) for check in result.checks))

    monkeypatch.setattr(changes, "run", changed_run)


@pytest.mark.parametrize(("factor", "notice"), [(0.999, "computes other figures"), (100, "gives another verdict")])
def test_a_later_program_that_computes_differently_is_announced(signed_in, revision, monkeypatch, factor, notice):
    later_program(monkeypatch, factor)
    page = signed_in.get(revision.get_absolute_url()).text
    assert notice in page
    assert 'data-verdict="pass"' in page


def test_a_later_program_that_refuses_the_inputs_still_shows_the_revision(signed_in, revision, monkeypatch):
    def refuse(case):
        raise refusal("", FixedText("No longer allowed"))

    monkeypatch.setattr(changes, "run", refuse)
    page = signed_in.get(revision.get_absolute_url()).text
    assert "No longer allowed" in page
    assert 'data-verdict="pass"' in page


def test_a_pass_that_the_program_no_longer_gives_is_not_issued(engineer, revision, renders, monkeypatch):
    later_program(monkeypatch, 100)
    with pytest.raises(ProjectError, match="another verdict"):
        review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
