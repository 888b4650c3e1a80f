"""A tag is a joint's identity in its project."""

import json

import pytest

from calculations.case.paths import changed
from calculations.services import calculate
from config.background import Abandoned
from projects.batch import matching, saving
from projects.jobs import Progress
from projects.models import Calculation, Project, Recheck
from projects.services import revisions, staging, storing
from projects.services.projects import create_project
from tests.projects.batch.support import csv_of
from tests.projects.batch.test_pages import save, upload

HIGH = {"Pressure, MPa": "6"}


@pytest.fixture
def listed(signed_in):
    return lambda *rows: upload(signed_in, csv_of(*rows)).context["run"]


@pytest.fixture
def project(signed_in, listed):
    save(signed_in, listed({}, {}, {}), name="Plant")
    return Project.objects.get()


def state(project):
    found = project.calculations.filter(archived=False).order_by("number")
    return [(one.title, one.version, one.latest.number, one.latest.verdict) for one in found]


def previewed(client, run, project, **fields):
    page = save(client, run, project=project.pk, preview="", **fields)
    return page, {group.change: group for group in page.context["groups"] if group.size}


def titles(groups):
    return {change: [line.title for line in group.lines] for change, group in groups.items()}


def edit(engineer, project, number, changes):
    calculation = project.calculations.get(number=number)
    outcome = calculate(changed(calculation.latest.content.entered, changes))
    revisions.save_revision(engineer, calculation, outcome, version=calculation.version)


@pytest.mark.parametrize("batch", [1, 50])
def test_a_changed_row_is_a_revision_and_a_new_one_a_calculation(signed_in, listed, project, monkeypatch, batch):
    monkeypatch.setattr(storing, "BATCH", batch)
    run, before = listed({}, HIGH, {"Tag": "E-4"}, {"Tag": "E-5", "Pressure, MPa": "?"}), state(project)
    page, groups = previewed(signed_in, run, project)
    assert titles(groups) == {
        "unchanged": ["E-1"],
        "changed": ["E-2"],
        "new": ["E-4"],
        "unlisted": ["E-3"],
        "left_out": ["E-5"],
    }
    assert ("Design pressure: 1.9 MPa → 6 MPa" in page.text, state(project)) == (True, before)
    save(signed_in, run, project=project.pk)
    assert state(project) == [
        ("E-1", 1, 1, "pass"),
        ("E-2", 2, 2, "fail"),
        ("E-3", 1, 1, "pass"),
        ("E-4", 1, 1, "pass"),
    ]
    assert (Calculation.objects.count(), Project.with_staging.count(), Recheck.objects.count()) == (4, 1, 5)


def test_saving_to_one_project_then_another_then_the_first_makes_no_copies(signed_in, listed, project):
    run = listed({}, {}, {}, {"Tag": ""}, {"Tag": ""}, {"Tag": "E-1", "Bolt steel": "40Х"})
    for target in ({"project": project.pk}, {"name": "Other"}, {"project": project.pk}):
        page = save(signed_in, run, **target)
    assert "in this project already" in page.text
    assert [[one.version for one in each.calculations.all()] for each in Project.objects.all()] == [[1] * 6] * 2


def test_an_edit_is_overwritten_and_a_joint_archived_or_restored_only_on_request(signed_in, engineer, listed, project):
    edit(engineer, project, 1, {"flanges.0.thickness": 90, "title": "Inlet"})
    edit(engineer, project, 3, {"flanges.0.thickness": 90})
    run, before = listed(HIGH, {}), state(project)
    _page, groups = previewed(signed_in, run, project)
    assert titles(groups) == {"edited": ["E-1"], "unchanged": ["E-2"], "unlisted": ["E-3"]}
    save(signed_in, run, project=project.pk)
    assert state(project) == before
    save(signed_in, run, project=project.pk, ticked=[groups["edited"].lines[0].match.token, groups["unlisted"].token])
    assert state(project) == [("E-1", 3, 3, "fail"), ("E-2", 1, 1, "pass")]
    run = listed(HIGH, {}, {})
    _page, groups = previewed(signed_in, run, project)
    save(signed_in, run, project=project.pk, ticked=groups["archived"].token)
    assert state(project)[2] == ("E-3", 3, 3, "pass")


def test_a_calculation_made_in_the_workbench_is_neither_doubled_nor_offered_for_the_archive(
    signed_in, engineer, listed
):
    project, run = create_project(engineer, name="Plant"), listed({})
    case = changed(json.loads(run.rows.get().case_json), {"flanges.0.thickness": 90})
    for title in ("E-1", "Manhole"):
        revisions.create_calculation(engineer, project, calculate(case | {"title": title}))
    assert titles(previewed(signed_in, run, project)[1]) == {"edited": ["E-1"]}


def test_a_tick_does_not_cover_an_edit_made_after_the_preview(signed_in, engineer, listed, project):
    edit(engineer, project, 1, {"flanges.0.thickness": 90})
    run = listed(HIGH, HIGH, {})
    _page, groups = previewed(signed_in, run, project)
    edit(engineer, project, 1, {"flanges.0.thickness": 95})
    before = state(project)
    assert "changed in the meantime" in save(signed_in, run, project=project.pk, ticked=groups["edited"].token).text
    assert state(project) == before


@pytest.mark.parametrize("rival", ["edit", "same list"])
def test_nothing_is_saved_if_the_project_changes_during_the_save(engineer, listed, project, monkeypatch, rival):
    run = listed(HIGH if rival == "edit" else {}, {}, {}, {})

    def overtaken(*arguments, **options):
        matches = matching.match(*arguments, **options)
        monkeypatch.undo()
        if rival == "edit":
            edit(engineer, project, 1, {"flanges.0.thickness": 90})
        else:
            saving.save_joints(engineer, run, project, only_passing=False, progress=Progress())
        return matches

    monkeypatch.setattr(saving, "match", overtaken)
    with pytest.raises(staging.OvertakenError):
        saving.save_joints(engineer, run, project, only_passing=False, progress=Progress())
    assert Calculation.objects.count() == (3 if rival == "edit" else 4)


def test_a_failure_that_is_left_out_is_shown_beside_the_pass_that_stays(signed_in, listed, project):
    _page, groups = previewed(signed_in, listed({}, HIGH, {}), project, only_passing="on")
    assert [(line.title, line.verdicts) for line in groups["left_out"].lines] == [("E-2", ("pass", "fail"))]


def test_copies_made_by_an_earlier_release_are_found_though_its_catalogue_filled_fewer_fields(
    signed_in, engineer, listed
):
    project, run = create_project(engineer, name="Plant"), listed({}, HIGH)
    cases = [changed(json.loads(row.case_json), {"flanges.0.face": None}) for row in run.rows.order_by("line")]
    for case in (cases[0], changed(cases[1], {"regimes.0.pressure": 1}), *cases):
        revisions.create_calculation(engineer, project, calculate(case), comment="Из ведомости list.csv")
    _page, groups = previewed(signed_in, run, project)
    numbers = {change: [line.match.stored.number for line in group.lines] for change, group in groups.items()}
    assert numbers == {"unchanged": [3, 4], "unlisted": [1, 2]}


def test_a_cancelled_save_leaves_nothing(engineer, listed, project, monkeypatch):
    def progress(done, total):
        if done == total:
            raise Abandoned

    monkeypatch.setattr(storing, "BATCH", 1)
    monkeypatch.setattr(saving, "PIECE", 1)
    run, before = listed(HIGH, HIGH, {}, {}, {}), state(project)
    with pytest.raises(Abandoned):
        saving.save_joints(engineer, run, project, only_passing=False, progress=progress)
    assert (state(project), Calculation.objects.count(), Project.with_staging.count()) == (before, 3, 1)
