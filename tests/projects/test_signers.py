"""What signers are told beforehand, and what pages say of a signature afterwards."""

import pytest
from django.urls import reverse

from projects.accounts import people
from projects.errors import ProjectError
from projects.models import IssuedReport, Step
from projects.reports import verification
from projects.reports.models import Organisation, SigningKey
from projects.reports.signatures import keys
from projects.revocation import signed_with
from projects.services import advice, review, revisions
from tests.projects.api.conftest import api_of
from tests.projects.support import address, client_of, joint, person, save
from tests.support import PASSWORD


def sign(user, revision, step):
    return review.sign_revision(user, revision, step, language="ru")


def test_a_revoked_key_is_shown_on_all_that_it_signed_and_stops_the_review(signed_in, engineer, project, revision):
    checker = person("checker", project)
    sign(engineer, revision, Step.DEVELOPED)
    pdf, own = bytes(revision.report.pdf), SigningKey.objects.get(user=engineer)
    assert revision.signatures.get().key_fingerprint == verification.verify(pdf, in_process=True).signers[0].fingerprint
    assert list(signed_with([own])) == list(signed_with([own.issuer])) == [revision]
    pages = [
        revision.get_absolute_url(),
        project.get_absolute_url(),
        "/",
        "/?q=фланец",
        reverse("projects:history", args=[revision.calculation_id]),
    ]
    keys.revoke([keys.key_for(checker)])
    keys.retire([own])
    assert not any("key revoked" in client_of(checker).get(url).text for url in pages)

    keys.revoke([own])
    assert all("key revoked" in client_of(checker).get(url).text for url in pages)
    assert 'id="sign"' not in client_of(checker).get(revision.get_absolute_url()).text
    with pytest.raises(ProjectError, match="has been revoked"):
        sign(checker, revision, Step.CHECKED)
    answer = api_of(checker).get(revision.get_absolute_url() + "review").json()
    assert (answer["status"], answer["key_revoked"], answer["signatures"][0]["key_revoked"]) == (
        "developed",
        True,
        True,
    )
    assert bytes(IssuedReport.objects.get().pdf) == pdf


@pytest.mark.parametrize("author_checks", [True, False])
def test_the_approver_is_told_if_the_author_checked_their_own_revision(
    engineer, project, revision, renders, author_checks
):
    sign(person("developer", project), revision, Step.DEVELOPED)
    sign(engineer if author_checks else person("checker", project), revision, Step.CHECKED)
    approver = person("approver", project)
    assert ("is also its author" in client_of(approver).get(revision.get_absolute_url()).text) == author_checks
    told = api_of(approver).get(revision.get_absolute_url() + "review").json()["advice"]
    assert list(told) == (["checked_by_author"] if author_checks else [])
    assert sign(approver, revision, Step.APPROVED)


def test_the_first_signer_is_told_what_will_be_frozen(signed_in, engineer, revision):
    odd = save(engineer, revision.calculation, joint(title="Люк ⌀500 \U00013000"))
    told = advice.before_signing(engineer, odd, "http://127.0.0.1:8000/")
    assert list(told) == ["placeholder_number", "no_organisation", "local_address", "missing_characters"]
    assert ("Т-101.001 РР" in told["placeholder_number"], told["missing_characters"][-3:]) == (True, ": \U00013000")
    assert told["placeholder_number"] in signed_in.get(odd.get_absolute_url()).text

    revisions.set_document_number(engineer, revision.calculation, "АБВГ.001 РР")
    Organisation(name="НИИ").save()
    assert advice.before_signing(engineer, revision, "https://zatvor.example.org/") == {}


def test_no_page_shows_another_number_than_the_pdf_without_saying_so(signed_in, engineer, project, revision, renders):
    sign(engineer, revision, Step.DEVELOPED)
    of_calculation = [reverse(f"projects:{name}", args=[revision.calculation_id]) for name in ("history", "compare")]
    pages = [revision.get_absolute_url(), project.get_absolute_url(), "/?q=фланец", *of_calculation]
    assert not any("has the number" in signed_in.get(url).text for url in pages)
    revisions.set_document_number(engineer, revision.calculation, "АБВГ.001 РР")
    assert all("has the number Т-101.001 РР" in signed_in.get(url).text for url in pages)
    answer = api_of(engineer).get(f"/calculations/{revision.calculation_id}").json()
    assert (answer["designation"], answer["latest"]["issued_number"]) == ("АБВГ.001 РР", "Т-101.001 РР")


def test_the_form_of_the_report_is_chosen_at_the_first_signature(signed_in, revision, renders):
    signed_in.post(address(revision, "sign"), {"step": "developed", "password": PASSWORD, "full": "on"})
    signed_in.post(address(revision, "document"), {"document": "docx"})
    assert [asked["full"] for asked in renders] == [True, False]


def test_a_calculation_may_name_another_vessel_than_its_project(signed_in, project, revision):
    settings = {"name": project.name, "vessel": "Колонна К-1", "medium": "Азот", "letter": "И"}
    signed_in.post(reverse("projects:settings", args=[project.pk]), settings)
    signed_in.post(reverse("projects:document_number", args=[revision.calculation_id]), {"medium": "Пар"})
    signed_in.post(reverse("projects:document_number", args=[revision.calculation_id]), {"document_number": "А.1"})
    calculation = project.calculations.select_related("project").get()
    calculation.project.refresh_from_db()
    assert (calculation.stated_vessel, calculation.stated_medium, calculation.designation) == (
        "Колонна К-1",
        "Пар",
        "А.1",
    )


def test_an_administrator_enters_a_patronymic_and_signatures_have_it(project, revision, renders, django_user_model):
    names = {"username": "sidorov", "last_name": "Сидоров", "first_name": "Иван", "patronymic": "Петрович"}
    administrator = client_of(person("administrator", is_staff=True, is_superuser=True))
    administrator.post("/admin/auth/user/add/", {**names, "password1": PASSWORD, "password2": PASSWORD})
    user = django_user_model.objects.get(username="sidorov")
    project.memberships.create(user=user, role="editor")
    assert sign(user, revision, Step.DEVELOPED).name == "Иван Петрович Сидоров"
    assert people.short_name_of(user) == "Сидоров И. П."
