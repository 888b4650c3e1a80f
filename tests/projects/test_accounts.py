import re

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from projects.accounts.people import name_of, position_of
from projects.accounts.setup import create_first_administrator, first_run_path
from tests.projects.support import client_of, person
from tests.support import PASSWORD

pytestmark = pytest.mark.django_db
NEW = "another-long-password-4"


def log_in(name, password, **options):
    return Client(**options).post(reverse("login"), {"username": name, "password": password})


def test_the_one_time_link_makes_an_administrator_once(client):
    link = first_run_path()
    names = {"username": "chief", "last_name": "Сидоров", "first_name": "Иван", "patronymic": "Петрович"}
    response = client.post(link, {**names, "password1": PASSWORD, "password2": PASSWORD}, follow=True)
    assert name_of(response.context["user"]) == "Иван Петрович Сидоров"
    assert response.context["user"].is_superuser
    assert first_run_path() is None
    assert Client().post(link, {"username": "late", "password1": NEW, "password2": NEW}).status_code == 404
    assert not create_first_administrator(User(username="later"))
    assert [user.username for user in User.objects.all()] == ["chief"]


@pytest.mark.parametrize("token", ["0" * 32, "ключ"])
def test_a_guessed_link_makes_nobody(client, token):
    data = {"username": "chief", "password1": PASSWORD, "password2": PASSWORD}
    assert client.post(reverse("first_run", args=[token]), data).status_code == 404
    assert not User.objects.exists()


def test_the_link_depends_on_the_installation_and_is_shown_on_no_page(client, settings):
    link = first_run_path()
    assert link.split("/")[-2] not in client.get("/", follow=True).text
    settings.SECRET_KEY = "another installation"
    assert first_run_path() != link


def test_a_weak_first_password_is_refused_and_the_link_stays_open(client):
    response = client.post(first_run_path(), {"username": "chief", "password1": "12345", "password2": "12345"})
    assert response.context["form"].errors["password2"]
    assert first_run_path()


def test_guessing_locks_one_account_on_one_computer(engineer):
    person("checker")
    statuses = [log_in("engineer", "guess").status_code for _ in range(settings.AXES_FAILURE_LIMIT)]
    assert statuses == [200] * (settings.AXES_FAILURE_LIMIT - 1) + [429]
    locked = log_in("engineer", PASSWORD)
    assert locked.status_code == 429
    assert "15 мин" in locked.text
    assert log_in("checker", PASSWORD).status_code == 302
    assert log_in("engineer", PASSWORD, REMOTE_ADDR="192.0.2.7").status_code == 302


def test_changing_the_password_needs_the_old_one_and_ends_other_sessions(signed_in, engineer):
    elsewhere, url = client_of(engineer), reverse("password_change")
    new = {"new_password1": NEW, "new_password2": NEW}
    assert signed_in.post(url, {"old_password": "guess", **new}).context["form"].errors["old_password"]
    assert signed_in.post(url, {"old_password": PASSWORD, **new}).status_code == 302
    assert (signed_in.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)
    assert (log_in("engineer", PASSWORD).status_code, log_in("engineer", NEW).status_code) == (200, 302)


def test_an_administrator_resets_a_password_and_so_lifts_the_lock(engineer):
    for _ in range(settings.AXES_FAILURE_LIMIT):
        log_in("engineer", "guess")
    chief = client_of(person("chief", is_staff=True, is_superuser=True))
    url = reverse("admin:auth_user_password_change", args=[engineer.pk])
    assert chief.post(url, {"password1": NEW, "password2": NEW, "usable_password": "true"}).status_code == 302
    assert log_in("engineer", NEW).status_code == 302


def test_rights_are_named_in_the_administrators_language(engineer):
    chief = client_of(person("chief", is_staff=True, is_superuser=True))
    reset = chief.get(reverse("admin:auth_user_password_change", args=[engineer.pk]))
    assert "neither log in nor sign" in reset.text
    chief.cookies["django_language"] = "ru"
    account = chief.get(reverse("admin:auth_user_change", args=[engineer.pk])).text
    assert ">редактор справочника<" in account
    for page in (account, chief.get(reverse("admin:auth_group_add")).text):
        assert ">Сталь: изменение<" in page
        assert not re.findall(r"<option[^>]*>[^<]*[a-z]{4}", page)


def test_an_administrator_creates_an_account():
    chief = client_of(person("chief", is_staff=True, is_superuser=True))
    data = {"username": "checker", "last_name": "Проверяющий", "password1": NEW, "password2": NEW}
    assert chief.post(reverse("admin:auth_user_add"), data, follow=True).status_code == 200
    assert log_in("checker", NEW).status_code == 302


@pytest.mark.parametrize(("is_administrator", "name"), [(True, "Петрович Инженер"), (False, "engineer")])
def test_a_user_sets_the_job_title_but_only_an_administrator_the_name(signed_in, engineer, is_administrator, name):
    engineer.is_superuser = is_administrator
    engineer.save()
    signed_in.post(reverse("account"), {"last_name": "Инженер", "patronymic": "Петрович", "position": "Конструктор"})
    engineer.refresh_from_db()
    assert (name_of(engineer), position_of(engineer)) == (name, "Конструктор")
