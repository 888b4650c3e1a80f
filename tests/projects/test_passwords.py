"""No password reaches the database or the log, and a lock ends when it should."""

import datetime
import json
import logging

import pytest
from axes.models import AccessAttempt
from django.apps import apps
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import F
from django.test import Client
from django.urls import reverse

from projects.accounts.setup import first_run_path
from projects.api import tokens
from tests.projects.support import client_of
from tests.support import PASSWORD

pytestmark = pytest.mark.django_db
TYPED = "typed-in-secret-77"
PASSWORD_FIELDS = ("password", "old_password", "new_password1", "new_password2", "password1", "password2")


def everything_kept(caplog):
    models = apps.get_models(include_auto_created=True)
    return caplog.text + str(
        [list(model._base_manager.values_list()) for model in models if "materials" not in str(model)]
    )


def log_in(password, **options):
    return Client(**options).post(reverse("login"), {"username": "engineer", "password": password})


@pytest.mark.parametrize("own_password", [TYPED, PASSWORD], ids=["wrong", "right"])
def test_no_form_leaves_a_password_behind(engineer, revision, renders, caplog, own_password):
    caplog.set_level(logging.DEBUG, "config")
    engineer.is_staff = engineer.is_superuser = True
    engineer.save()
    fields = dict.fromkeys(PASSWORD_FIELDS, TYPED) | {"password": own_password, "old_password": own_password}
    signing = {"step": "developed", "password": own_password}
    api = f"/api/v1/calculations/{revision.calculation_id}/revisions/1/sign"
    bearer = {"Authorization": f"Bearer {tokens.issue(engineer, 'test')}"}
    answers = [
        Client().post(reverse("login"), {"username": "engineer", **fields}),
        Client().post(reverse("admin:login"), {"username": "engineer", **fields}),
        Client().post(api, json.dumps(signing), "application/json", headers=bearer),
        client_of(engineer).post(f"{revision.get_absolute_url()}sign/", signing),
    ]
    for address in (
        reverse("password_change"),
        reverse("admin:password_change"),
        reverse("admin:auth_user_add"),
        reverse("admin:auth_user_password_change", args=[engineer.pk]),
        reverse("admin:reports_signingkey_add"),
    ):
        engineer.refresh_from_db()
        more = {"username": "new", "file": SimpleUploadedFile("key.p12", b"not a key")}
        answers.append(client_of(engineer).post(address, fields | more))
        # A later login would clear the record of a failed one.
        assert TYPED not in everything_kept(caplog), address
    assert {answer.status_code for answer in answers} <= {200, 302, 403, 422}
    assert [answer.request["PATH_INFO"] for answer in answers if TYPED in answer.text] == []
    assert PASSWORD not in everything_kept(caplog)


def test_a_failed_attempt_is_counted_without_its_form(signed_in):
    for page in ("password_change", "admin:password_change"):
        signed_in.post(reverse(page) + "?note=1", dict.fromkeys(PASSWORD_FIELDS, TYPED))
    assert list(AccessAttempt.objects.values_list("failures_since_start", "get_data", "post_data")) == [(2, "", "")]


def test_the_first_account_leaves_no_password_behind(client, caplog):
    assert (
        client.post(first_run_path(), {"username": "chief", "password1": TYPED, "password2": TYPED}).status_code == 302
    )
    assert TYPED not in everything_kept(caplog)


def test_the_log_names_the_user_and_the_address_on_one_line(engineer, caplog):
    log_in(TYPED, REMOTE_ADDR="192.0.2.7")
    Client().post(reverse("login"), {"username": "two\nlines", "password": TYPED})
    first, second = (record.message for record in caplog.records if record.levelno >= logging.WARNING)
    assert first == "Wrong password: user='engineer' address=192.0.2.7 path=/accounts/login/"
    assert "user='two\\nlines'" in second


def test_tries_during_a_lock_do_not_prolong_it(engineer):
    def wait(minutes):
        AccessAttempt.objects.update(attempt_time=F("attempt_time") - datetime.timedelta(minutes=minutes))

    for _ in range(settings.AXES_FAILURE_LIMIT):
        log_in(TYPED)
    wait(11)
    for password, browser in ((PASSWORD, "one"), (TYPED, "another")):
        page = log_in(password, HTTP_USER_AGENT=browser)
        assert (page.status_code, "через 4 мин" in page.text) == (429, True)
    wait(4)
    assert log_in(PASSWORD).status_code == 302
