"""Documents made from stored revisions."""

import pytest

from calculations.services import calculate
from projects.jobs import Progress
from projects.services import documents, projects, revisions
from tests.projects.reports.support import pages
from tests.projects.support import weaken_steel
from tests.support import case

pytestmark = pytest.mark.usefixtures("library")

SUMMARY = documents.Layout("pdf", True, "en")


@pytest.fixture
def revision(people):
    project = projects.create_project(people[0], name="Reactor ⌀500 反", number="R-1")
    return revisions.create_calculation(people[0], project, calculate(case("flange_coursework_99")))


def test_a_new_summary_says_that_a_weakened_steel_overturns_the_pass(people, revision):
    project = revision.calculation.project
    revisions.create_calculation(people[0], project, calculate(case("valve_general")))
    assert "PASSES" in pages(documents.revision_document(revision, SUMMARY, Progress()).content)[0]
    weaken_steel(factor=0.5)
    for done in (
        documents.revision_document(revision, SUMMARY, Progress()),
        documents.project_document(people[0], project, SUMMARY, Progress()),
    ):
        [page] = pages(done.content)
        assert "no longer passes" in page
        assert "09Г2С" in page.partition("no longer passes")[2]
        assert "PASSES" not in page


def test_only_a_character_that_no_font_has_is_named(people, revision):
    assert documents.missing_characters(people[0], revision) == "反"
