"""What is signed stays true: cautions, changes during signing, and reports that no longer stand."""

import hashlib
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from materials import lookup
from materials.models import Steel
from projects import listings
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import IssuedReport, Recheck, Revision, Signature, Step
from projects.rechecks import changes, issued
from projects.reports import signing
from projects.services import projects, review
from projects.transfer.exporting import export_project
from projects.transfer.importing import import_project
from tests.projects.reports.support import pages
from tests.projects.support import address, client_of, job_of, joint, person, save, weaken_steel
from tests.support import PASSWORD

WITHDRAWN = "Issued reports that no longer stand"


@pytest.fixture
def signers(engineer, project):
    return [engineer, person("checker", project), person("approver", project)]


def sign_all(signers, revision, count=3):
    for user, step in list(zip(signers, Step, strict=True))[:count]:
        review.sign_revision(user, revision, step, language="en")


def verified(client, revision):
    pdf = SimpleUploadedFile("r.pdf", bytes(IssuedReport.objects.get(pk=revision.pk).pdf))
    return client.post(reverse("reports:verify"), {"file": pdf})


def test_superseded_data_are_signed_only_with_a_caution_that_the_pdf_prints(signed_in, signers, revision):
    weaken_steel(factor=0.95)
    assert 'name="accept" value="newer_data"' in signed_in.get(revision.get_absolute_url()).text
    data = {"step": "developed", "password": PASSWORD, "language": "en"}
    assert "superseded reference data: 09Г2С" in job_of(signed_in.post(address(revision, "sign"), data)).error
    assert not job_of(signed_in.post(address(revision, "sign"), data | {"accept": "newer_data"})).error
    title, *rest = (" ".join(page.split()) for page in pages(bytes(IssuedReport.objects.get().pdf)))
    assert "Signed despite a caution. This revision rests on superseded reference data: 09Г2С." in title
    assert "the tightening are not given" in " ".join(rest)

    # What a later signer accepts is printed in their own stamp.
    weaken_steel(factor=0.2)
    review.sign_revision(
        signers[1], Revision.objects.get(), Step.CHECKED, language="en", accepted=["fails_with_newer_data"]
    )
    assert "this calculation FAILS" in " ".join(pages(bytes(IssuedReport.objects.get().pdf))[0].split())
    assert signed_in.get(revision.get_absolute_url()).text.count("data-accepted") == 2

    page = verified(client_of(None), revision)
    assert (page.context["outcome"].valid, list(page.context["outcome"].withdrawn)) == (True, ["overturned"])
    assert "It no longer stands." in page.text
    assert not any(words in page.text for words in ("alert-success", "Теплообменник", revision.title, "09Г2С"))


def test_an_edit_that_changes_no_figure_needs_no_caution(revision, monkeypatch):
    # As when an upgrade adds a property that this calculation does not read.
    monkeypatch.setattr(lookup.Library, "is_outdated", lambda *given, **record: True)
    assert changes.newer_data(revision, lookup.current()).names
    assert review.current_cautions(revision) == {}


def test_an_unsigned_document_prints_the_cautions_too(signed_in, revision, renders):
    weaken_steel(factor=0.95)
    signed_in.post(address(revision, "document"), {"document": "docx"})
    [part] = renders[0]["parts"]
    assert (part.is_current, "superseded reference data" in str(part.cautions[0])) == (False, True)


@pytest.mark.parametrize("step", [Step.DEVELOPED, Step.CHECKED])
@pytest.mark.parametrize("change", ["fails", "lowered", "saved", "unrelated"])
def test_a_change_while_signing_stops_the_signature(signers, revision, renders, monkeypatch, step, change):
    done = list(Step).index(step)
    sign_all(signers, revision, done)
    slow = signing.sign

    def meanwhile(*arguments, **options):
        if change == "saved":
            save(signers[0], Revision.objects.get().calculation, joint(1.1))
        else:
            weaken_steel("20" if change == "unrelated" else "09Г2С", 0.2 if change == "fails" else 0.95)
        return slow(*arguments, **options)

    monkeypatch.setattr(signing, "sign", meanwhile)
    if change == "unrelated":
        review.sign_revision(signers[done], revision, step, language="en")
    else:
        with pytest.raises(ProjectError, match="changed meanwhile"):
            review.sign_revision(signers[done], revision, step, language="en")
    assert Signature.objects.count() == done + (change == "unrelated")


def test_an_overturned_report_shows_under_a_green_draft_until_it_is_replaced(signers, project, revision, renders):
    sign_all(signers, revision)
    clients, bystander = list(map(client_of, signers)), client_of(person("bystander", project))
    assert WITHDRAWN not in clients[0].get("/").text
    weaken_steel(factor=0.2)
    draft = save(signers[0], revision.calculation, joint(**{f"flanges.{n}.material": "20" for n in (0, 1)}))
    assert draft.passed

    for page in [client.get("/") for client in clients] + [
        bystander.get(x.get_absolute_url()) for x in (project, draft)
    ]:
        assert WITHDRAWN in page.text
        assert 'data-today="fail"' in page.text
    assert WITHDRAWN not in bystander.get("/").text
    for show in ("overturned", "failing"):
        assert list(listings.calculations(project, "", show)) == [revision.calculation]

    sign_all(signers, draft, 2)
    assert list(issued.withdrawn()) == [revision]
    projects.set_member(signers[0], project, signers[1], None)
    assert WITHDRAWN not in clients[1].get("/").text
    review.sign_revision(signers[2], draft, Step.APPROVED, language="en")
    assert not issued.withdrawn()
    assert not listings.calculations(project, "", "overturned")


def test_every_state_of_a_returned_or_superseded_report_is_told_apart(signers, revision, renders):
    def reasons():
        found = [list(issued.withdrawal_of(made.pdf_sha256)) for made in revision.signatures.all()]
        assert found[0] == found[1]
        return found[0]

    sign_all(signers, revision, 2)
    assert reasons() == []
    review.return_revision(signers[2], revision, "Учтите коррозию")
    assert reasons() == ["returned"]
    # The developer has it among what awaits them.
    assert [bool(listings.withdrawn_reports_of(user)) for user in signers] == [False, True, False]
    save(signers[0], revision.calculation, joint(1.1))
    assert reasons() == ["returned", "superseded"]
    assert issued.withdrawal_of(hashlib.sha256(b"another file").hexdigest()) == {}


def test_a_corrected_revision_shows_the_remark_that_it_answers(signed_in, signers, revision, renders):
    sign_all(signers, revision, 1)
    review.return_revision(signers[1], revision, "Учтите коррозию")
    drafts = [save(signers[0], revision.calculation, joint(pressure)) for pressure in (1.1, 1.2)]
    sign_all(signers, drafts[1], 1)
    later = save(signers[0], revision.calculation, joint(1.3))
    shown = ["Учтите коррозию" in signed_in.get(each.get_absolute_url()).text for each in (*drafts, later)]
    assert shown == [True, True, False]


@pytest.mark.parametrize(("factor", "is_overturned"), [(0.2, True), (0.95, False)])
def test_an_import_brings_the_verdict_and_the_data_of_its_source(
    signed_in, engineer, project, revision, factor, is_overturned
):
    originals = list(Steel.objects.filter(name="09Г2С", role="vessel"))
    weaken_steel(factor=factor)
    content = export_project(project, Progress())
    for steel in originals:
        steel.save()
    received = import_project(engineer, content, Progress())
    page = signed_in.get(received.calculations.get().get_absolute_url()).text
    assert "The reference data there differ from this revision&#x27;s: 09Г2С" in page
    listed = signed_in.get(received.get_absolute_url()).text
    assert ("FAILS where the project file came from" in listed, 'data-standing="pass"' not in listed) == (
        is_overturned,
    ) * 2

    passed_on = import_project(engineer, export_project(received, Progress()), Progress())
    assert bool(passed_on.calculations.get().latest.reservations) == is_overturned
    assert not Recheck.objects.filter(overturned=True)


def test_whoever_saved_a_revision_is_its_author_and_is_warned_before_approving_it(signers, revision, renders):
    author, developer, checker = signers
    assert 'data-advice="other_author"' in client_of(developer).get(revision.get_absolute_url()).text
    sign_all([developer, checker, author], revision, 2)
    assert renders[0]["heading"].author == "engineer"
    assert 'data-advice="own_revision"' in client_of(author).get(revision.get_absolute_url()).text


def test_recalculating_an_old_revision_says_what_it_replaces_and_compares_with_that(signed_in, engineer, revision):
    latest = save(engineer, revision.calculation, joint(1.2))
    weaken_steel(factor=0.95)
    old_page, latest_page = (signed_in.get(each.get_absolute_url()).text for each in (revision, latest))
    assert ("in place of those of revision 2" in old_page, "Recalculate into" in old_page) == (True, False)
    assert "in place of those" not in latest_page
    page = signed_in.post(address(revision, "recalculate"), {"version": 2}, follow=True)
    assert (page.context["old"].number, page.context["new"].number) == (2, 3)
    assert "inputs of revision 1, which replace those of revision 2" in page.text
    assert ("1.2", "1") in [(change.old, change.new) for change in page.context["comparison"].inputs]


def test_the_figures_of_an_issued_report_are_stored_and_printed_again_while_they_stand(
    signed_in, signers, revision, renders
):
    def copied():
        signed_in.post(address(revision, "document"), {"document": "docx"})
        return renders[-1]["parts"][0].figures

    sign_all(signers, revision, 1)
    stored = json.loads(IssuedReport.objects.get().figures_json)
    assert stored == json.loads(json.dumps(renders[0]["parts"][0].figures)) != {}
    IssuedReport.objects.update(figures_json=json.dumps(stored | {"capacity": "as issued"}))
    assert copied()["capacity"] == "as issued"
    weaken_steel(factor=0.95)
    assert copied() == {}
