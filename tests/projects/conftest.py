import pytest

from calculations.services import calculate
from projects.reports import rendering, signing
from projects.services import projects, revisions
from tests.projects.support import joint


@pytest.fixture
def project(engineer):
    return projects.create_project(engineer, name="Теплообменник", number="Т-101", customer="Химмаш")


@pytest.fixture
def revision(engineer, project):
    """The first of a calculation that passes."""
    return revisions.create_calculation(engineer, project, calculate(joint()))


@pytest.fixture
def renders(monkeypatch):
    """Replaces the slow layout and signing, for tests of the workflow. Lists what was asked for."""
    asked = []

    def render(parts, heading, **options):
        asked.append({"parts": parts, "heading": heading, **options})
        return b"%PDF report"

    monkeypatch.setattr(rendering, "render_pdf", render)
    monkeypatch.setattr(rendering, "render_docx", render)
    monkeypatch.setattr(signing, "sign", lambda pdf, *, user, step, cautions: pdf + f" {step}:{user}".encode())
    return asked
