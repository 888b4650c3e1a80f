"""Every operation, for every kind of caller."""

import re

import pytest
from django.db import transaction

from projects.api import openapi
from projects.jobs import Done
from projects.models import Role
from projects.services import documents
from projects.services.projects import set_member
from tests.projects.api.conftest import Api, api_of
from tests.support import case

# The least role that the same action needs on the pages. The other operations concern no project.
NEEDED = {
    Role.VIEWER: "get_project list_members list_calculations get_calculation list_revisions get_revision "
    "render_revision render_project get_review get_report",
    Role.EDITOR: "create_calculation change_calculation save_revision restore_revision recalculate_revision "
    "change_code "
    "sign_revision return_revision",
    Role.OWNER: "change_project set_member remove_member",
}


@pytest.fixture
def operations(api, project, monkeypatch):
    """Operation -> its method and an address in the project."""
    for render in ("revision_document", "project_document"):
        monkeypatch.setattr(documents, render, lambda *arguments: Done(file_name="report.pdf"))
    saved = api.post(f"/projects/{project.pk}/calculations", {"case": case("valve_general")}).json()
    values = {"project_id": project.pk, "calculation_id": saved["calculation_id"], "number": 1, "username": "engineer"}
    return {
        operation["operationId"]: (method, re.sub(r"\{(\w+)}", lambda name: str(values.get(name[1], "x")), path[7:]))
        for path, methods in openapi.document()["paths"].items()
        for method, operation in methods.items()
    }


def answer(api, method, path):
    with transaction.atomic():
        response = api.get(path) if method == "get" else api.send(method, path, {})
        transaction.set_rollback(True)
    return response


def test_no_operation_works_without_a_token(operations):
    assert {answer(Api("ztv_unknown"), *operation).status_code for operation in operations.values()} == {401}


def test_every_operation_on_a_project_has_its_role_listed(operations):
    on_a_project = {name for name, (_method, path) in operations.items() if re.search(r"/\d+", path)}
    assert on_a_project == set(" ".join(NEEDED.values()).split())


def test_to_an_outsider_a_project_does_not_exist(operations, django_user_model):
    outsider = api_of(django_user_model.objects.create_superuser("administrator"))
    assert outsider.get("/projects").json() == {"items": [], "count": 0}
    nothing = outsider.get("/projects/999999")
    for name in " ".join(NEEDED.values()).split():
        response = answer(outsider, *operations[name])
        assert (response.status_code, response.json()) == (404, nothing.json()), name


@pytest.mark.parametrize("role", Role)
def test_a_member_is_forbidden_exactly_what_is_above_their_role(operations, engineer, project, role, django_user_model):
    member = django_user_model.objects.create_user("member")
    set_member(engineer, project, member, role)
    api = api_of(member)
    for needed, names in NEEDED.items():
        for name in names.split():
            status = answer(api, *operations[name]).status_code
            allowed = {404} if name == "get_report" else {200, 204, 422}
            assert status in (allowed if role.covers(needed) else {403}), name


def test_a_read_only_token_of_the_owner_changes_nothing(operations, engineer):
    api = api_of(engineer, read_only=True)
    forbidden = {name for name, operation in operations.items() if answer(api, *operation).status_code == 403}
    assert forbidden == {"create_project", *NEEDED[Role.EDITOR].split(), *NEEDED[Role.OWNER].split()}
