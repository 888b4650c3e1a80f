"""A long save is written in short transactions, and still appears whole or not at all."""

import os
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.utils import timezone

from calculations.services import calculate
from projects.errors import ProjectError
from projects.models import Calculation, Project, Recheck, RecordUse, Revision, RevisionContent
from projects.rechecks import backlog
from projects.services import projects, revisions, staging, storing
from projects.services.snapshot import Snapshot
from tests.installations import new_installation
from tests.projects.support import joint, weaken_steel

TABLES = (Calculation, Revision, RevisionContent, Recheck, RecordUse)


@pytest.fixture
def snapshot(library, monkeypatch):
    monkeypatch.setattr(storing, "BATCH", 3)
    return Snapshot.of(calculate(joint(title="Из ведомости")))


def counts():
    return [Project.with_staging.count(), *(model.objects.count() for model in TABLES)]


@pytest.mark.django_db(transaction=True)
def test_others_save_meanwhile_and_see_nothing_until_the_end(signed_in, engineer, project, snapshot):
    def rows():
        for row in range(10):
            assert not connection.in_atomic_block
            if row == 7:
                assert Revision.objects.count() == 6
                assert list(Project.objects.all()) == [project]
                assert "Из ведомости" not in signed_in.get(project.get_absolute_url()).text
                assert not signed_in.get("/", {"q": "ведомости"}).context["found"].rows
                assert signed_in.get(Revision.objects.earliest("pk").get_absolute_url()).status_code == 404
                revisions.create_calculation(engineer, project, calculate(joint(title="Между делом")))
            yield snapshot

    saved = revisions.create_calculations(engineer, project, rows(), comment="Ведомость")
    assert [calculation.number for calculation in saved] == list(range(2, 12))
    assert {calculation.latest.comment for calculation in saved} == {"Ведомость"}
    assert (project.calculations.get(number=1).title, Project.with_staging.count()) == ("Между делом", 1)


def test_what_is_staged_is_not_listed_as_overturned(engineer, snapshot):
    with staging.staged_calculations(engineer, [snapshot] * 3):
        weaken_steel(factor=0.2)
        backlog.catch_up()
        assert (Recheck.objects.filter(overturned=True).count(), backlog.overturned().count()) == (3, 0)


@pytest.mark.parametrize("obstacle", ["archived", "abandoned", "bad row"])
def test_a_save_that_cannot_end_leaves_nothing(engineer, project, snapshot, obstacle):
    def rows():
        yield from [snapshot] * 6
        if obstacle == "archived":
            projects.set_project_archived(engineer, project, True)
        elif obstacle == "abandoned":
            Project.with_staging.update(updated_at=timezone.now() - timedelta(hours=1))
            staging.discard_abandoned()
        else:
            raise ProjectError("bad row")

    before = counts()
    with pytest.raises(ProjectError):
        revisions.create_calculations(engineer, project, rows())
    assert counts() == before


def save_and_die():
    def rows():
        yield from [Snapshot.of(calculate(joint()))] * (storing.BATCH + 1)
        # The answer that `Installation.call` expects, and then an end without any cleaning up.
        print("null", flush=True)
        os._exit(0)

    engineer = User.objects.create_user("engineer")
    revisions.create_calculations(engineer, projects.create_project(engineer, name="Завод"), rows())


def what_is_left():
    seen = [project.calculations.count() for project in Project.objects.all()]
    staged = Revision.objects.count()
    Project.with_staging.update(updated_at=timezone.now() - staging.ABANDONED_AFTER)
    staging.discard_abandoned()
    return seen, staged, counts()


def test_a_killed_save_shows_nothing_and_is_cleared_away_later(tmp_path):
    with new_installation(tmp_path) as installation:
        installation.call(__name__, "save_and_die")
        assert installation.call(__name__, "what_is_left") == [[0], storing.BATCH, [1, 0, 0, 0, 0, 0]]
