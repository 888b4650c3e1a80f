"""Every route of the site, as each sort of visitor."""

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse

from materials.models import Steel
from projects import jobs
from projects.api import tokens
from projects.api.models import Token
from projects.batch import runs, uploads
from projects.models import Role, Step
from projects.services import review
from tests.projects.batch.support import answers_to, csv_of
from tests.projects.routes import EVERYONE, OWN_PARAMETERS, QUERIES, ROUTES
from tests.projects.support import client_of, person

ADMIN, API = "admin:", "api:v1:"
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


def all_routes(patterns=None, prefix="", inherited=()):
    """The name of each route, with the names of its parameters."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        parameters = (*inherited, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            inner = f"{prefix}{pattern.namespace}:" if pattern.namespace else prefix
            yield from all_routes(pattern.url_patterns, inner, parameters)
        else:
            yield f"{prefix}{pattern.name}", parameters


PARAMETERS = dict(all_routes())


@pytest.fixture
def clients(engineer, project):
    people = {
        "owner": engineer,
        "editor": person("editor", project, Role.EDITOR),
        "viewer": person("viewer", project, Role.VIEWER),
        "outsider": person("outsider"),
        "anonymous": None,
    }
    return {role: client_of(user) for role, user in people.items()}


@pytest.fixture
def world(engineer, project, revision, renders):
    """A value for each parameter that a route takes."""
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    tokens.issue(engineer, "script")
    run = runs.store(engineer, answers_to(csv_of({})), b"workbook")
    return {
        "project_id": project.pk,
        "calculation_id": revision.calculation_id,
        "number": revision.number,
        "attachment_id": review.attach_signature(engineer, revision, Step.DEVELOPED, "a.sig", b"1").pk,
        "job_id": jobs.start(engineer, "Work", lambda progress: jobs.Done(file_name="a.pdf"), back_url="/").pk,
        "kind": "flange_joint",
        "question": "pressure",
        "token": "used",
        "token_id": Token.objects.get().pk,
        "upload_id": uploads.keep(engineer, "a.csv", csv_of({})).pk,
        "run_id": run.pk,
        "line": run.rows.get().line,
        "table": "steels",
        "pk": Steel.objects.first().pk,
    }


def visit(client, method, url):
    """Leaves no trace, so that each visitor meets the same world."""
    with transaction.atomic():
        response = client.generic(method, url)
        transaction.set_rollback(True)
    return response


def is_refusal(response):
    to_login = response.status_code == 302 and "login/?next=" in response.url
    return to_login or response.status_code in (401, 403, 404)


def test_every_route_is_in_the_table():
    # The one route without a name gives the admin's address for changing a password to the site's own page.
    names = [name for name, _parameters in all_routes() if not name.startswith((ADMIN, API))]
    assert sorted(names) == sorted([*ROUTES, "None"])


@pytest.mark.parametrize("name", ROUTES)
def test_a_route_serves_only_those_it_is_for(name, world, clients):
    world |= OWN_PARAMETERS.get(name, {})
    url = reverse(name, kwargs={parameter: world[parameter] for parameter in PARAMETERS[name]}, query=QUERIES.get(name))
    for role in EVERYONE:
        answers = [visit(clients[role], method, url) for method in ("GET", "POST")]
        answers = [answer for answer in answers if answer.status_code != 405]
        assert answers
        for answer in answers:
            assert answer.status_code < 500
            assert is_refusal(answer) == (role not in ROUTES[name]), (role, answer)
            if role == "outsider" and is_refusal(answer):
                assert answer.status_code != 403, "an outsider must not learn that the thing exists"


def test_the_admin_is_for_staff_alone(clients):
    for_all = {"admin:login", "admin:logout", "admin:password_change", "admin:None"}
    names = {name for name in PARAMETERS if name.startswith(ADMIN)} - for_all
    assert len(names) > 20
    for name in sorted(names):
        url = reverse(name, kwargs={key: "auth" if key == "app_label" else 1 for key in PARAMETERS[name]})
        for role in EVERYONE:
            assert is_refusal(visit(clients[role], "GET", url)), (name, role)
            assert is_refusal(visit(clients[role], "POST", url)), (name, role)


def test_a_login_alone_opens_no_operation_of_the_api(clients):
    """What each role may do with a token is walked in api/test_permissions.py."""
    for name in sorted(name for name in PARAMETERS if name.startswith(API)):
        url = reverse(name, kwargs=dict.fromkeys(PARAMETERS[name], 1))
        for role in EVERYONE:
            statuses = {visit(clients[role], method, url).status_code for method in METHODS} - {405}
            assert statuses == ({404} if name == "api:v1:unknown" else {401}), (name, role)
