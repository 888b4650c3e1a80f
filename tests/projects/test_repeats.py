"""A write that is sent twice is done once, and both sends get its answer."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import F
from django.test import Client
from django.urls import reverse

from projects.api import tokens
from projects.api.models import Token
from projects.models import Attachment, Calculation, Job, Project, Revision, Signature, WriteAnswer
from projects.repeats import KEY_FIELD
from projects.services import projects
from tests.projects.support import address, client_of, job_of, joint, person, saving
from tests.support import PASSWORD
from tests.visitor import Visitor

KEY = {KEY_FIELD: "one page's key"}
NEW = "/projects/new/"


def twice(client, url, data):
    first, second = (client.post(url, data | KEY) for _send in range(2))
    assert (first.status_code, second.status_code, second["Location"]) == (302, 302, first["Location"])
    return second


def keys_in(page):
    return re.findall(f'name="{KEY_FIELD}" value="([0-9a-f]+)"', page.text)


def test_every_form_that_posts_has_a_key_of_its_own(admin_client, signed_in, revision):
    for page in (signed_in.get(revision.get_absolute_url()), admin_client.get("/admin/auth/user/add/")):
        assert len(set(keys_in(page))) == page.text.count('method="post"') > 1
    for template in (Path(__file__).parents[2] / "templates").rglob("*.html"):
        text = template.read_text(encoding="utf-8")
        assert text.count('method="post"') <= text.count("{% csrf_token %}") or template.name == "error.html", template


def test_a_project_and_a_calculation_are_made_once(signed_in, library):
    twice(signed_in, NEW, {"name": "Один"})
    twice(signed_in, reverse("projects:save", args=["flange_joint"]), saving(joint(), project_name="Другой"))
    assert (Project.objects.count(), Calculation.objects.count()) == (2, 1)


def test_a_repeated_save_is_no_conflict_and_still_clears_the_draft(signed_in, revision):
    second = twice(signed_in, reverse("projects:edit", args=[revision.calculation_id]), saving(joint(1.1), version=1))
    assert (Revision.objects.count(), "saved_draft" in second.cookies) == (2, True)
    assert signed_in.get(second["Location"]).text.count("Saved as revision 2") == 1


def test_a_signature_and_its_file_are_stored_once(signed_in, revision, renders):
    twice(signed_in, address(revision, "sign"), {"step": "developed", "password": PASSWORD})
    assert (Job.objects.get().error, Signature.objects.count()) == ("", 1)
    for content in (b"one", b"one", b"two"):
        data = {"step": "developed", "file": SimpleUploadedFile("a.sig", content), **KEY}
        signed_in.post(address(revision, "attach"), data)
    assert [bytes(file.content) for file in Attachment.objects.all()] == [b"one", b"two"]


def test_the_admin_adds_a_person_once(admin_client):
    twice(admin_client, "/admin/auth/user/add/", {"username": "new", "password1": PASSWORD, "password2": PASSWORD})


def test_a_token_is_issued_once_and_its_secret_is_not_stored(signed_in):
    pages = [signed_in.post(reverse("api:tokens"), {"name": "CI", "days": 30, **KEY}) for _send in range(2)]
    [secret] = {re.search("ztv_[0-9a-f]{48}", page.text)[0] for page in pages}
    assert tokens.recognise(secret) == Token.objects.get()
    assert secret.encode() not in bytes(WriteAnswer.objects.get().content)


def test_other_content_another_sender_or_no_key_is_another_write(signed_in):
    for client, data in [
        (signed_in, {"name": "А", **KEY}),
        (signed_in, {"name": "Б", **KEY}),
        (client_of(person("other")), {"name": "А", **KEY}),
        (signed_in, {"name": "А"}),
        (signed_in, {"name": "А"}),
    ]:
        client.post(NEW, data)
    assert Project.objects.count() == 5
    assert "/login/" in Client().post(NEW, {"name": "Б", **KEY})["Location"]


def test_a_refused_form_may_be_sent_again(signed_in, engineer, project, revision, renders):
    sends = [
        (address(revision, "restore"), {"version": 1, **KEY}),
        (address(revision, "sign"), {"step": "developed", "password": PASSWORD, "accept": "superseded", **KEY}),
    ]
    for archived in (True, False):
        projects.set_project_archived(engineer, project, archived)
        for url, data in sends:
            signed_in.post(url, data)
        assert (Revision.objects.count(), Signature.objects.count()) == ((1, 0) if archived else (2, 1))


def test_a_finished_export_is_made_anew(signed_in, project):
    first, second = (job_of(signed_in.post(reverse("projects:export", args=[project.pk]), KEY)) for _send in range(2))
    assert first != second


def test_a_late_repeat_is_told_and_old_answers_are_dropped(signed_in):
    signed_in.get(NEW)
    signed_in.post(NEW, {"name": "А", **KEY}, follow=True)
    WriteAnswer.objects.update(created_at=F("created_at") - timedelta(days=2))
    assert "sent already" in signed_in.post(NEW, {"name": "А", **KEY}, follow=True).text
    signed_in.post(NEW, {"name": "Б", **KEY})
    assert (Project.objects.count(), WriteAnswer.objects.count()) == (2, 1)


def test_a_browser_that_dropped_the_first_answer_gets_its_new_session(signed_in):
    before = signed_in.cookies["sessionid"].value
    data = {"old_password": PASSWORD, "new_password1": "другой пароль 7", "new_password2": "другой пароль 7", **KEY}
    signed_in.post(reverse("password_change"), data)
    signed_in.cookies["sessionid"] = before
    assert "password is changed" in signed_in.post(reverse("password_change"), data, follow=True).text
    assert User.objects.get().check_password("другой пароль 7")


@pytest.mark.parametrize(("keys", "made"), [(("k", "k"), 1), (("k", "l"), 2), (("", ""), 2)])
def test_the_api_takes_an_idempotency_key(client, engineer, keys, made):
    bearer = {"Authorization": f"Bearer {tokens.issue(engineer, 'CI')}"}
    answers = [
        client.post("/api/v1/projects", {"name": "А"}, "application/json", headers=bearer | {"Idempotency-Key": key})
        for key in keys
    ]
    assert [answer.status_code for answer in answers] == [201, 201]
    assert len({answer.json()["id"] for answer in answers}) == Project.objects.count() == made


def test_simultaneous_sends_to_several_processes_are_done_once(office):
    with office.serve("--workers", "2") as server, ThreadPoolExecutor(6) as pool:
        engineer = Visitor(server.url).log_in("engineer")
        for path, data in [(NEW, {"name": "Один"}), ("/calculations/1/edit/", saving(joint(1.1), version=2))]:
            data[KEY_FIELD] = keys_in(engineer.get(path))[-1]
            pages = list(pool.map(engineer.post, [path] * 6, [data] * 6))
            assert {(page.status, page.url) for page in pages} == {(200, pages[0].url)}
    assert office.query("SELECT count(*) FROM projects_project") == [(2,)]
    assert office.query("SELECT max(version) FROM projects_calculation") == [(3,)]
