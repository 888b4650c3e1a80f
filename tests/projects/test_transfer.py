import io
import json
import tracemalloc
import zipfile
from tempfile import TemporaryFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models.functions import Length
from django.urls import reverse

from calculations.case.paths import changed
from calculations.kinds import all_kinds
from calculations.services import calculate
from config import limits
from config.limits import MEGABYTE
from materials import lookup
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Attachment, Project, Revision, Signature, Step
from projects.services import projects, review, revisions, storing
from projects.services.foreign import adopt
from projects.transfer import importing
from projects.transfer.exporting import export_project, write_project
from tests.projects.support import HIGH, address, client_of, content_of, job_of, joint, person, save, weaken_steel
from tests.support import PASSWORD, case, case_names


def edited(archive, member, changes):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, json.dumps(changed(json.loads(content), changes)) if name == member else content)
    return buffer.getvalue()


def reimported(user, project, changes):
    archive = edited(export_project(project, Progress()), "001/1.json", changes)
    return importing.import_project(user, archive, Progress()).calculations.get().latest


def test_a_project_travels_with_its_history_but_without_its_approvals(signed_in, engineer, project, revision, renders):
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    review.return_revision(engineer, revision, "Мало давление")
    second = save(engineer, revision.calculation, joint(HIGH), comment="Выше")
    revisions.set_document_number(engineer, revision.calculation, "АБВГ.001 РР")
    job = job_of(signed_in.post(reverse("projects:export", args=[project.pk])))
    upload = SimpleUploadedFile(job.file_name, content_of(signed_in.get(reverse("projects:job_file", args=[job.pk]))))

    receiver = person("receiver")
    client = client_of(receiver)
    copy = client.post(reverse("projects:import"), {"file": upload}, follow=True).context["project"]
    assert (copy.number, copy.name, copy.customer) == ("Т-101", "Теплообменник", "Химмаш")
    assert copy.memberships.get().user == receiver
    calculation = copy.calculations.get()
    assert (calculation.document_number, calculation.latest.number) == ("АБВГ.001 РР", 2)
    for old, new in zip((revision, second), calculation.revisions.order_by("number"), strict=True):
        assert (new.author_name, new.created_at, new.comment) == ("engineer", old.created_at, old.comment)
        assert (new.content.entered, new.content.result) == (old.content.entered, old.content.result)
        assert (new.status, new.author) == ("draft", receiver)
    first = calculation.revisions.get(number=1)
    assert bytes(first.attachments.get().content) == b"%PDF report developed:engineer"
    assert "Мало давление" in client.get(first.get_absolute_url()).text
    assert client.get(address(first, "issued_pdf")).status_code == 404
    again = importing.import_project(receiver, export_project(copy, Progress()), Progress())
    assert again.calculations.get().revisions.get(number=1).content.import_note == first.content.import_note


@pytest.fixture
def failing(engineer, project):
    """Fails only because its flanges are of a weak steel."""
    thin = joint(**{f"flanges.{n}.thickness": 30 for n in (0, 1)}, **{"regimes.0.pressure": 1.6})
    revision = revisions.create_calculation(engineer, project, calculate(thin))
    assert revision.verdict == "fail"
    return revision


def test_a_claimed_pass_and_approval_count_for_nothing(signed_in, engineer, project, failing):
    approval = {"step": "approved", "name": "approver", "at": "2026-01-01T00:00:00Z"}
    forged = {"verdict": "pass", "status": "approved", "review": [approval], "entered.regimes.0.pressure": 0.1}
    arrived = reimported(engineer, project, forged)
    assert (arrived.verdict, arrived.status, Signature.objects.count()) == ("fail", "draft", 0)
    assert arrived.content.entered == failing.content.entered
    assert "claimed the opposite verdict" in signed_in.get(arrived.get_absolute_url()).text


@pytest.mark.parametrize("hidden", [{}, {"provenance": None, "record": None}])
def test_forged_material_values_make_no_pass(engineer, project, failing, hidden):
    strong = {"allowable_stress": {"20": 2000, "400": 2000}, "elastic_modulus": {"20": 5e5, "400": 5e5}, **hidden}
    changes = {f"resolved.flanges.{n}.material.{name}": value for n in (0, 1) for name, value in strong.items()}
    assert calculate(changed({"resolved": failing.content.resolved}, changes)["resolved"]).result.passed
    arrived = reimported(engineer, project, changes)
    assert arrived.verdict == "fail"
    assert "tables were used instead" in str(arrived.content.result.warnings[0].message)


def test_values_of_another_installation_are_kept_but_lose_their_status(signed_in, engineer, project, revision):
    weaken_steel(factor=0.99)
    arrived = reimported(engineer, project, {})
    assert arrived.content.result.values == revision.content.result.values
    resolved = arrived.content.resolved
    assert {origin["status"] for origin in resolved["flanges"][0]["material"]["provenance"].values()} == {"entered"}
    assert resolved["bolts"] == revision.content.resolved["bolts"]
    assert "09Г2С came from an imported file" in str(arrived.content.result.warnings[0].message)
    assert signed_in.get(arrived.get_absolute_url()).context["newer"].names == ("09Г2С",)


def test_an_unknown_steel_stays_inline_as_entered(engineer, project, revision):
    names = {"entered.bolts.material": "Чужая", "resolved.bolts.material.name": "Чужая"}
    steel = reimported(engineer, project, names).content.entered["bolts"]["material"]
    assert "record" not in steel
    assert {origin["status"] for origin in steel["provenance"].values()} == {"entered"}


def test_every_example_and_case_is_adopted_unchanged(library):
    examples = [kind.example(name) for kind in all_kinds() for name in kind.examples]
    for data in [*examples, *map(case, case_names())]:
        outcome = calculate(data)
        adopted = adopt(outcome.resolved.as_data(), {}, lookup.current())
        assert adopted.result == outcome.result, data["title"]


@pytest.mark.parametrize(
    ("member", "changes", "message"),
    [
        ("project.json", {"format": 2}, "later version"),
        ("project.json", {"name": "\0"}, "project.json: name"),
        ("project.json", {"calculations.0.revisions": 3}, "001/3.json"),
        ("project.json", {"calculations.0.revisions": 10**9}, "at most 100000"),
        ("project.json", {"calculations": [{"number": 1, "revisions": 1}] * 2}, "project.json"),
        ("001/2.json", {"resolved.bolts.count": 0}, "revision 2 gives no result: .*Number of bolts"),
        ("001/2.json", {"resolved.kind": []}, "gives no result: Must be one of"),
        ("001/2.json", {"created_at": "0001-01-01T00:00:00+14:00"}, "created_at"),
        ("001/2.json", {"files": ["../../secret"]}, "missing or damaged"),
        ("001/2.json", {"padding": " " * (4 << 20)}, "too large when unpacked"),
    ],
)
def test_a_faulty_file_is_refused_whole(engineer, project, revision, member, changes, message):
    save(engineer, revision.calculation, joint(1.1))
    with pytest.raises(ProjectError, match=message):
        importing.import_project(engineer, edited(export_project(project, Progress()), member, changes), Progress())
    assert (Project.with_staging.count(), Revision.objects.count()) == (1, 2)


def test_a_file_of_another_sort_gets_a_clear_message(signed_in, project):
    for url, message in [
        (reverse("projects:import"), "not a project file"),
        (reverse("projects:import_report", args=[project.pk]), "not a PDF"),
    ]:
        assert message in signed_in.post(url, {"file": SimpleUploadedFile("x", b"PK text")}, follow=True).text
        assert signed_in.post(url).context["form"].errors["file"]


def test_uploading_an_issued_report_restores_its_calculation_as_a_draft(signed_in, project, revision):
    assert not job_of(signed_in.post(address(revision, "sign"), {"step": "developed", "password": PASSWORD})).error
    pdf = SimpleUploadedFile("report.pdf", content_of(signed_in.get(address(revision, "issued_pdf"))))
    page = signed_in.post(reverse("projects:import_report", args=[project.pk]), {"file": pdf}, follow=True)
    restored = page.context["revision"]
    assert (restored.calculation.number, restored.status, restored.origin) == (2, "draft", "report")
    assert restored.content.entered["flanges"] == revision.content.entered["flanges"]
    assert restored.content.result == revision.content.result


def test_a_steel_made_stronger_in_the_file_is_flagged(signed_in, engineer, project, revision):
    tabulated = revision.content.resolved["flanges"][0]["material"]["allowable_stress"]
    stronger = {temperature: 1.2 * stress for temperature, stress in tabulated.items()}
    arrived = reimported(engineer, project, {"resolved.flanges.0.material.allowable_stress": stronger})
    restored = adopt(arrived.content.resolved, {}, lookup.current()).result
    copied = revisions.copy_calculation(engineer, arrived, project).latest
    for reservations in (arrived.judgement.reservations, restored.reservations, copied.judgement.reservations):
        assert [reservation.key for reservation in reservations] == ["entered_material"]
    assert "did not list all of these reservations" in signed_in.get(arrived.get_absolute_url()).text


def test_reservations_and_the_title_page_travel(signed_in, engineer, project):
    texts = {"vessel": "Колонна", "medium": "Азот", "city": "Пенза", "letter": "И", "standards_checker": "Орлова"}
    projects.update_project(engineer, project, name="К-1", number="", customer="", allow_several_roles=False, **texts)
    saved = revisions.create_calculation(engineer, project, calculate(joint(**{"flanges.0.corrosion_allowance": 1})))
    revisions.describe_calculation(engineer, saved.calculation, medium="Пар")
    with zipfile.ZipFile(io.BytesIO(export_project(project, Progress()))) as archive:
        assert json.loads(archive.read("001/1.json"))["reservations"][0]["key"] == "corrosion_differs"
    arrived = reimported(engineer, project, {})
    assert arrived.reservations == saved.reservations
    assert "did not list" not in signed_in.get(arrived.get_absolute_url()).text
    for copy in (arrived.calculation.project, projects.duplicate_project(engineer, project)):
        assert ({name: getattr(copy, name) for name in texts}, copy.calculations.get().medium) == (texts, "Пар")


def test_a_revision_that_is_refused_here_arrives_without_a_result(signed_in, engineer, project, revision):
    arrived = reimported(engineer, project, {"resolved.regimes.0.temperature": 690})
    assert (arrived.verdict, arrived.content.entered["regimes"][0]["temperature"]) == ("fail", 690)
    page = signed_in.get(arrived.get_absolute_url()).text
    assert ("gives no result" in page, 'id="sign"' in page) == (True, False)
    copy = arrived.calculation.project
    mended = save(engineer, arrived.calculation, joint())
    assert signed_in.get(reverse("projects:compare", args=[mended.calculation_id])).status_code == 200
    assert "no result" in job_of(signed_in.post(address(arrived, "document"), {"document": "docx"})).error
    assert (
        importing.import_project(engineer, export_project(copy, Progress()), Progress()).calculations.get().version == 2
    )


def test_a_history_longer_than_a_batch_arrives_in_order(engineer, project, revision, monkeypatch):
    monkeypatch.setattr(storing, "BATCH", 2)
    for pressure in (1.1, 1.2):
        save(engineer, revision.calculation, joint(pressure, title=f"При {pressure}"))
    for _copy in range(2):
        revisions.copy_calculation(engineer, revision, project)
    copy = importing.import_project(engineer, export_project(project, Progress()), Progress())
    latest = copy.calculations.order_by("number").values_list("title", "latest__title", "latest__number")
    assert list(latest) == [("При 1.2", "При 1.2", 3), *[(revision.title, revision.title, 1)] * 2]


def test_attachments_pass_through_memory_one_at_a_time(engineer, project, revision, monkeypatch):
    size, count = 3 * MEGABYTE, 12
    # Exported attachments never use the spare allowance, however well they would compress.
    monkeypatch.setattr(importing, "SPARE_BYTES", 0)
    for index in range(count):
        Attachment.objects.create(revision=revision, user=engineer, name=f"{index}.pdf", content=bytes(size))
    with TemporaryFile() as file:
        tracemalloc.start()
        try:
            write_project(project, file, Progress())
            copy = importing.import_project(engineer, file, Progress())
            _now, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert peak < size * count * 0.75
    arrived = Attachment.objects.filter(revision__calculation__project=copy)
    assert list(arrived.values_list(Length("content"), flat=True)) == [size] * count


def test_a_small_file_that_unpacks_to_a_flood_is_refused_whole(engineer, project, revision, monkeypatch):
    monkeypatch.setattr(importing, "SPARE_BYTES", MEGABYTE)
    for index in range(2):
        Attachment.objects.create(revision=revision, user=engineer, name=f"{index}.pdf", content=bytes(MEGABYTE))
    with pytest.raises(ProjectError, match="too large when unpacked"):
        reimported(engineer, project, {})
    assert (Project.with_staging.count(), Attachment.objects.count()) == (1, 2)


def test_what_could_not_be_imported_is_not_exported(signed_in, project, revision, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PROJECT_FILE_BYTES", 1000)
    assert "too large for a project file" in job_of(signed_in.post(reverse("projects:export", args=[project.pk]))).error
    assert reverse("projects:import") == limits.PROJECT_IMPORT_PATH
