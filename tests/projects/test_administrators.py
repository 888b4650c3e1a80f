"""An administrator always remains, signers are deactivated, and whoever leaves a project loses its files."""

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from projects.models import Step
from projects.services import projects, review
from tests.projects.support import address, client_of, job_of, person

LAST = "No administrator who can log in would be left"
PEOPLE = "/admin/auth/user/"


@pytest.fixture
def chief(library):
    return person("chief", is_staff=True, is_superuser=True)


def change(client, user, without):
    flags = {name: "on" for name in ("is_active", "is_staff", "is_superuser") if name != without}
    dates = {
        "date_joined_0": "2025-01-01",
        "date_joined_1": "00:00",
        "profile-TOTAL_FORMS": 0,
        "profile-INITIAL_FORMS": 0,
    }
    return client.post(f"{PEOPLE}{user.pk}/change/", {"username": user.username, **flags, **dates}, follow=True)


WAYS_OUT = {
    **{
        name: lambda client, user, name=name: change(client, user, name)
        for name in ("is_active", "is_staff", "is_superuser")
    },
    "password": lambda client, user: client.post(
        f"{PEOPLE}{user.pk}/password/", {"usable_password": "false", "unset-password": "1"}, follow=True
    ),
    "delete": lambda client, user: client.post(f"{PEOPLE}{user.pk}/delete/", {"post": "yes"}, follow=True),
    **{
        action: lambda client, user, action=action: client.post(
            PEOPLE, {"action": action, "_selected_action": user.pk, "post": "yes"}, follow=True
        )
        for action in ("delete_selected", "deactivate")
    },
}


@pytest.mark.parametrize("way", WAYS_OUT)
def test_the_only_administrator_stays_one_until_there_is_another(chief, way):
    def is_administrator():
        found = User.objects.filter(pk=chief.pk, is_active=True, is_staff=True, is_superuser=True).first()
        return bool(found and found.has_usable_password())

    person("retired", is_staff=True, is_superuser=True, is_active=False)
    assert LAST in WAYS_OUT[way](client_of(chief), chief).text
    assert is_administrator()
    successor = person("successor", is_staff=True, is_superuser=True)
    WAYS_OUT[way](client_of(successor), chief)
    assert not is_administrator()


def test_deleting_a_reviewer_offers_to_deactivate_and_shows_nothing_of_the_project(
    chief, engineer, project, revision, renders
):
    checker, client = person("checker", project), client_of(chief)
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    review.return_revision(checker, revision, "Тайное замечание")
    one = client.get(f"{PEOPLE}{checker.pk}/delete/")
    several = client.post(PEOPLE, {"action": "delete_selected", "_selected_action": [checker.pk, engineer.pk]})
    for page in (one, several):
        assert f'name="_selected_action" value="{checker.pk}"' in page.text
        assert 'name="action" value="deactivate"' in page.text
        assert not any(words in page.text for words in ("Тайное", revision.title, project.name))
    client.post(PEOPLE, {"action": "deactivate", "_selected_action": checker.pk})
    assert list(User.objects.filter(is_active=False)) == [checker]
    assert "Yes, I’m sure" in client.get(f"{PEOPLE}{person('idle').pk}/delete/").text


def test_a_removed_member_cannot_fetch_the_files_made_earlier(engineer, project, revision, renders):
    member = person("member", project)
    client = client_of(member)
    asked = [reverse("projects:export", args=[project.pk]), address(revision, "document")]
    jobs = [job_of(client.post(url, {"document": "pdf"})) for url in asked]
    pages = [reverse(f"projects:{name}", args=[job.pk]) for job in jobs for name in ("job", "job_file")]
    assert {client.get(page).status_code for page in pages} == {200}
    projects.set_member(engineer, project, member, None)
    assert {client.get(page).status_code for page in pages} == {404}
