import io
import zipfile

import pytest
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects import listings
from projects.errors import ProjectError
from projects.models import Attachment, IssuedReport, Project, Revision, Role, Signature, Step
from projects.reports import rendering, signing
from projects.reports.errors import RenderError, SigningError
from projects.services import documents, review, revisions
from tests.projects.support import HIGH, address, client_of, content_of, job_of, joint, person, save, weaken_steel
from tests.support import PASSWORD

pytestmark = pytest.mark.usefixtures("renders")


def sign(user, revision, step, password=PASSWORD, **fields):
    return client_of(user).post(address(revision, "sign"), {"step": step, "password": password, **fields})


def status(revision):
    return Revision.objects.get(pk=revision.pk).status


@pytest.fixture
def checker(project):
    return person("checker", project)


def test_three_people_add_their_signatures_to_one_stored_file(signed_in, engineer, checker, project, revision, renders):
    for user, step in zip((engineer, checker, person("approver", project)), Step, strict=True):
        assert not job_of(sign(user, revision, step, language="ru")).error
        assert status(revision) == step
    pdf = content_of(signed_in.get(address(revision, "issued_pdf")))
    assert pdf == b"%PDF report developed:engineer checked:checker approved:approver"
    [render] = renders
    assert (render["language"], render["heading"].draft, render["heading"].document_number) == (
        "ru",
        False,
        "Т-101.001 РР",
    )


@pytest.mark.parametrize("step", ["checked", "approved"])
def test_no_step_is_skipped(engineer, revision, step):
    assert "moved on" in job_of(sign(engineer, revision, step)).error
    assert status(revision) == "draft"


def test_a_repeated_click_does_not_sign_the_next_step(engineer, project, revision):
    Project.objects.update(allow_several_roles=True)
    errors = [bool(job_of(sign(engineer, revision, "developed")).error) for _ in range(2)]
    assert (errors, status(revision)) == ([False, True], "developed")


def test_one_person_holds_several_roles_only_if_the_project_allows_it(engineer, revision):
    sign(engineer, revision, "developed")
    assert "different person" in job_of(sign(engineer, revision, "checked")).error
    Project.objects.update(allow_several_roles=True)
    sign(engineer, revision, "checked")
    sign(engineer, revision, "approved")
    assert status(revision) == "approved"


def test_a_superseded_revision_is_signed_only_knowingly(signed_in, engineer, revision):
    assert 'name="accept"' not in signed_in.get(revision.get_absolute_url()).text
    save(engineer, revision.calculation, joint(1.1))
    assert "revision 2 is the latest" in job_of(sign(engineer, revision, "developed")).error
    assert 'name="accept" value="superseded"' in signed_in.get(revision.get_absolute_url()).text
    sign(engineer, revision, "developed", accept="superseded")
    assert status(revision) == "developed"


def test_a_checker_is_told_of_a_pass_that_the_tables_have_undone_since(engineer, checker, revision):
    sign(engineer, revision, "developed")
    weaken_steel(factor=0.2)
    assert "FAILS" in job_of(sign(checker, revision, "checked", accept="superseded")).error
    assert status(revision) == "developed"
    sign(checker, revision, "checked", accept="fails_with_newer_data")
    assert status(revision) == "checked"


def test_a_viewer_cannot_sign(project, revision):
    with pytest.raises(PermissionDenied):
        review.sign_revision(person("viewer", project, Role.VIEWER), revision, Step.DEVELOPED, language="ru")


def test_signing_asks_for_the_password_and_guesses_are_throttled(engineer, revision):
    assert sign(engineer, revision, "developed", "").status_code == 422
    statuses = [sign(engineer, revision, "developed", "guess").status_code for _ in range(settings.AXES_FAILURE_LIMIT)]
    assert statuses == [422] * (settings.AXES_FAILURE_LIMIT - 1) + [429]
    assert sign(engineer, revision, "developed").status_code == 429
    assert status(revision) == "draft"


def test_a_failing_calculation_can_be_issued(engineer, revision):
    failing = save(engineer, revision.calculation, joint(HIGH))
    sign(engineer, failing, "developed")
    assert (failing.verdict, status(failing)) == ("fail", "developed")


@pytest.mark.parametrize(
    ("module", "name", "error"),
    [(rendering, "render_pdf", RenderError("Too slow")), (signing, "sign", SigningError("Too slow"))],
)
def test_a_failure_leaves_no_half_issued_revision(signed_in, engineer, revision, monkeypatch, module, name, error):
    def fail(*arguments, **options):
        raise error

    with monkeypatch.context() as patch:
        patch.setattr(module, name, fail)
        assert "Too slow" in signed_in.get(sign(engineer, revision, "developed").url).text
    assert (status(revision), IssuedReport.objects.count(), Signature.objects.count()) == ("draft", 0, 0)
    assert signed_in.get(address(revision, "issued_pdf")).status_code == 404
    assert not job_of(sign(engineer, revision, "developed")).error


def test_of_two_people_signing_one_step_the_slower_changes_nothing(engineer, checker, revision, monkeypatch):
    add_signature = signing.sign

    def overtaken(pdf, *, user, step, cautions):
        if user == engineer:
            review.sign_revision(checker, Revision.objects.get(), Step.DEVELOPED, language="ru")
        return add_signature(pdf, user=user, step=step, cautions=cautions)

    monkeypatch.setattr(signing, "sign", overtaken)
    with pytest.raises(ProjectError, match="moved on"):
        review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    assert bytes(IssuedReport.objects.get().pdf) == b"%PDF report developed:checker"


def test_a_remark_ends_the_review_and_the_next_revision_starts_afresh(signed_in, engineer, checker, revision):
    sign(engineer, revision, "developed")
    assert (list(listings.awaiting(checker)), list(listings.awaiting(engineer))) == ([revision], [])
    assert client_of(checker).post(address(revision, "return"), {"text": " "}).status_code == 422
    client_of(checker).post(address(revision, "return"), {"text": "Учтите коррозию"})
    assert "Учтите коррозию" in signed_in.get(revision.get_absolute_url()).text
    assert (list(listings.awaiting(checker)), list(listings.awaiting(engineer))) == ([], [revision])
    assert job_of(sign(checker, revision, "checked")).error
    assert (status(save(engineer, revision.calculation, joint(1.1))), status(revision)) == ("draft", "returned")
    assert not listings.awaiting(engineer)


def test_a_remark_that_cannot_be_stored_is_not_lost(checker, revision):
    response = client_of(checker).post(address(revision, "return"), {"text": "Длинное замечание"})
    assert "Only a revision under review" in response.text
    assert "Длинное замечание" in response.text


def test_signatures_pass_to_no_restored_or_copied_revision(engineer, project, revision):
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    copies = [revisions.restore_revision(engineer, revision, version=1)]
    copies.append(revisions.copy_calculation(engineer, revision, project).revisions.get())
    assert [(copy.status, copy.signatures.count()) for copy in copies] == [("draft", 0)] * 2


def test_a_detached_signature_is_downloaded_with_the_very_bytes_it_signs(signed_in, engineer, checker, revision):
    def attach(step, content):
        data = {"step": step, "file": SimpleUploadedFile("отчёт.pdf.sig", content)}
        return signed_in.post(address(revision, "attach"), data, follow=True).text

    sign(engineer, revision, "developed")
    assert "not signed yet" in attach("checked", b"CMS")
    assert "at most 1 MB" in attach("developed", bytes(review.MAX_DETACHED_BYTES + 1))
    assert "отчёт.pdf.sig" in attach("developed", b"CMS")
    sign(checker, revision, "checked")
    with zipfile.ZipFile(io.BytesIO(content_of(signed_in.get(address(revision, "bundle"))))) as bundle:
        assert {name: bundle.read(name) for name in bundle.namelist()} == {
            "Т-101.001_РР_r1.pdf": b"%PDF report developed:engineer checked:checker",
            "developed/Т-101.001_РР_r1.pdf": b"%PDF report developed:engineer",
            "developed/signature-1-отчёт.pdf.sig": b"CMS",
        }
    assert content_of(signed_in.get(f"{address(revision, 'attach')}{Attachment.objects.get().pk}/")) == b"CMS"


@pytest.mark.parametrize(
    ("document", "issued", "draft", "name"),
    [
        ("pdf", False, True, "Т-101.001_РР_r1_draft.pdf"),
        ("pdf", True, True, "Т-101.001_РР_r1_draft.pdf"),
        ("summary.pdf", False, True, "Т-101.001_РР_r1_summary_draft.pdf"),
        ("summary.docx", True, False, "Т-101.001_РР_r1_summary.docx"),
        ("docx", True, False, "Т-101.001_РР_r1.docx"),
    ],
)
def test_what_is_not_issued_is_marked_as_a_draft(signed_in, engineer, revision, renders, document, issued, draft, name):
    if issued:
        sign(engineer, revision, "developed")
    job = job_of(signed_in.post(address(revision, "document"), {"document": document}))
    assert (job.file_name, renders[-1]["heading"].draft, renders[-1]["summary"]) == (name, draft, "summary" in document)
    assert content_of(signed_in.get(reverse("projects:job_file", args=[job.pk]))) == b"%PDF report"


def test_a_whole_project_holds_the_latest_revisions(signed_in, engineer, project, revision, renders, monkeypatch):
    revisions.copy_calculation(engineer, revision, project)
    revisions.set_calculation_archived(engineer, revisions.copy_calculation(engineer, revision, project), True)
    save(engineer, revision.calculation, joint(HIGH))
    url = reverse("projects:project_document", args=[project.pk])
    signed_in.post(url, {"document": "pdf"})
    assert [(part.revision, part.result.verdict) for part in renders[0]["parts"]] == [(2, "fail"), (1, "pass")]
    assert renders[0]["heading"].draft
    monkeypatch.setattr(documents, "MAX_PARTS", 1)
    assert "The project has 2" in job_of(signed_in.post(url, {"document": "pdf"})).error


def test_a_report_can_be_asked_for_in_us_units(signed_in, engineer, revision, renders):
    for fields in ({}, {"us_units": "on"}):
        signed_in.post(address(revision, "document"), {"document": "pdf", **fields})
    sign(engineer, revision, "developed", us_units="on")
    assert [render["us_units"] for render in renders] == [False, True, True]
