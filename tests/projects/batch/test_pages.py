from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.migrations.loader import MigrationLoader
from django.db.models import F

from calculations.engine.verdict import judgement
from materials.models import ReferenceState
from projects.batch import runs, table
from projects.batch.models import Row, Run
from projects.models import Calculation, Project, Role
from projects.services import staging
from projects.services.projects import create_project, set_member
from tests.projects.batch.support import csv_of, sheet_rows

MIXED = ({"Tag": "B", "Flange steel": "16ГС"}, {"Tag": "C", "Pressure, MPa": "?"}, {"Tag": "A", "Pressure, MPa": "6"})


def upload(client, content, name="unit 5.csv", **fields):
    return client.post("/line-lists/", {"file": SimpleUploadedFile(name, content), **fields}, follow=True)


@pytest.fixture
def run(signed_in):
    return upload(signed_in, csv_of(*MIXED)).context["run"]


def titles(client, run, **query):
    return [row.title for row in client.get(run.get_absolute_url(), query).context["table"].page]


def save(client, run, **fields):
    return client.post(run.get_absolute_url(), fields, follow=True)


def test_the_table_states_errors_warnings_and_defaults_in_the_readers_language(signed_in, run):
    page = signed_in.get(run.get_absolute_url()).text
    for words in ("“?” is not a number", "though the designation", "Corrosion allowance: 0 mm", "Checks that fail"):
        assert words in page
    signed_in.cookies["django_language"] = "ru"
    assert "Прибавка на коррозию: 0 мм" in signed_in.get(run.get_absolute_url()).text


@pytest.mark.parametrize(
    ("query", "order"),
    [
        ({}, "BCA"),
        ({"sort": "title"}, "ABC"),
        ({"sort": "-utilisation"}, "ABC"),
        ({"sort": "utilisation"}, "BAC"),
        ({"sort": "-pressure"}, "ABC"),
        ({"sort": "verdict"}, "ACB"),
        ({"sort": "governing", "show": "invalid"}, "C"),
        ({"sort": "case_json", "show": "nonsense", "page": "x"}, "BCA"),
    ],
)
def test_the_table_is_sorted_and_filtered(signed_in, run, query, order):
    assert "".join(titles(signed_in, run, **query)) == order


def test_a_joint_of_several_rows_shows_the_duty_that_governs(signed_in):
    content = csv_of({"Pressure, MPa": "0.5"}, {"Tag": "E-1", "Temperature, °C": "200"})
    row = upload(signed_in, content).context["run"].rows.get()
    assert (row.place, row.pressure, row.temperature) == ("2, 3", 1.9, 200)


def test_sorting_runs_over_all_pages(signed_in, run, monkeypatch):
    monkeypatch.setattr(table, "PAGE_SIZE", 2)
    assert titles(signed_in, run, sort="-title", page=2) == ["A"]
    warned = titles(signed_in, run, show="warned")
    assert "B" in warned
    assert "C" not in warned


def test_a_refused_file_is_explained_at_its_field(signed_in):
    assert "damaged" in str(upload(signed_in, b"PK\x03\x04 and no more").context["form"].errors["file"])
    assert not Run.objects.exists()
    assert "count for nothing: Fluid" in upload(signed_in, csv_of({"Fluid": "steam"}), skip_unknown="on").text


def test_a_reservation_stands_inside_the_verdict(signed_in):
    page = upload(
        signed_in,
        csv_of({"Tag": "sound", "Pressure, MPa": "1"}, {"Tag": "slip", "Pressure, MPa": "1", "Axial force, N": "12"}),
    )
    run = page.context["run"]
    assert [row.verdict_label for row in run.rows.order_by("line")] == ["passes", "passes with reservations"]
    assert (titles(signed_in, run, show="reserved"), titles(signed_in, run, show="pass")) == (
        ["slip"],
        ["sound", "slip"],
    )
    assert "Of them with reservations: 1" in page.text
    assert "Passes with reservations: 1" in signed_in.get("/line-lists/").text


def test_a_row_counts_its_failed_checks_as_its_calculation_does(signed_in, run):
    result = signed_in.get(run.rows.get(title="A").get_absolute_url()).context["result"]
    assert str(judgement(result).headline) in signed_in.get(run.get_absolute_url()).text


def test_a_list_says_when_the_reference_data_have_changed_since(signed_in, run):
    assert 'id="outdated"' not in signed_in.get(run.get_absolute_url()).text
    ReferenceState.touch()
    assert 'id="outdated"' in signed_in.get(run.get_absolute_url()).text


def test_a_list_with_only_what_release_1_0_0_stored_opens(signed_in, engineer, run):
    first = MigrationLoader(None).project_state(("batch", "0001_initial")).apps

    def as_then(stored, **changes):
        names = [field.attname for field in first.get_model(stored._meta.label)._meta.fields if not field.primary_key]
        return type(stored).objects.create(
            **{name: getattr(stored, name) for name in names if name != "saved_to_id"} | changes
        )

    old = as_then(run)
    for row in run.rows.all():
        as_then(row, run_id=old.pk)
    assert titles(signed_in, old) == ["B", "C", "A"]
    assert 'id="outdated"' in signed_in.get(old.get_absolute_url()).text


def test_markup_stays_text_in_the_pages_and_the_file_name(signed_in):
    markup = '<img src=x>"'
    cells = dict.fromkeys(("Tag", "Flange", "Pressure, MPa", markup), markup)
    response = upload(signed_in, csv_of(cells, {"Tag": markup}), name=f"={markup}.csv", skip_unknown="on")
    run = response.context["run"]
    for page in (
        response,
        signed_in.get("/line-lists/"),
        *(signed_in.get(r.get_absolute_url()) for r in run.rows.all()),
    ):
        assert "&lt;img src=x&gt;" in page.text
        assert "<img src=x" not in page.text
    workbook = signed_in.get(f"{run.get_absolute_url()}results.xlsx")
    assert workbook["Content-Disposition"] == 'attachment; filename="img_src_x_results.xlsx"'
    assert sheet_rows(workbook.getvalue())[0]["Tag"] == markup


def test_a_row_opens_as_the_same_calculation(signed_in, run):
    row = run.rows.get(title="A")
    assert signed_in.get(row.get_absolute_url()).context["result"].governing.utilisation == row.utilisation


@pytest.mark.parametrize(
    "cells",
    [{"Corrosion": "much"}, {"Insulated": "partly"}, {"Tightening": "hard"}, {"Flange": "big"}, {"Bolt steel": ""}],
)
def test_a_bad_row_opens_without_a_verdict(signed_in, cells):
    upload(signed_in, csv_of(cells))
    page = signed_in.get(Row.objects.get().get_absolute_url())
    assert (page.status_code, page.context["outcome"]) == (200, None)


def test_joints_are_saved_into_a_project_once(signed_in, run):
    save(signed_in, run, name="Unit 5", only_passing="on")
    project = Project.objects.get(name="Unit 5")
    assert [calculation.title for calculation in project.calculations.all()] == ["B"]
    save(signed_in, run, project=project.pk)
    assert "in this project already" in save(signed_in, run, project=project.pk).text
    saved = {item.title: (item.latest.verdict, item.latest.utilisation) for item in project.calculations.all()}
    assert saved == {row.title: (row.verdict, row.utilisation) for row in run.rows.exclude(verdict="invalid")}


def test_a_save_that_breaks_halfway_leaves_nothing(signed_in, run, monkeypatch):
    monkeypatch.setattr(staging.Staged, "publish", None)
    assert save(signed_in, run, name="Unit 5").context["job"].state == "failed"
    assert [rows.count() for rows in (Project.with_staging, Calculation.objects)] == [0, 0]


def test_a_verdict_that_has_changed_since_is_not_saved(signed_in, run):
    run.rows.filter(title="A").update(verdict="pass")
    assert "Row 4 has another verdict" in save(signed_in, run, name="Unit 5").text
    assert not Project.objects.exists()


def test_a_viewer_cannot_save_into_a_project(signed_in, engineer, run, django_user_model):
    owner = django_user_model.objects.create_user("owner")
    project = create_project(owner, name="Theirs")
    set_member(owner, project, engineer, Role.VIEWER)
    assert "project" in save(signed_in, run, project=project.pk).context["form"].errors
    assert not Calculation.objects.exists()


def test_a_list_is_its_owners_alone(client, engineer, run, django_user_model):
    client.force_login(django_user_model.objects.create_superuser("other"), "django.contrib.auth.backends.ModelBackend")
    url = run.get_absolute_url()
    responses = [client.get(url + end) for end in ("", "results.xlsx", "rows/2/")]
    responses += [client.post(url + end, {"name": "Mine"}) for end in ("", "delete/")]
    assert {response.status_code for response in responses} == {404}
    assert run.name not in client.get("/line-lists/").text


def test_old_lists_make_room_and_any_can_be_deleted(signed_in, run, monkeypatch):
    Run.objects.update(created_at=F("created_at") - timedelta(31))
    monkeypatch.setattr(runs, "KEPT_PER_USER", 2)
    names = []
    for name in "abc":
        last = upload(signed_in, csv_of({}), name).context["run"]
        names.append("".join(Run.objects.order_by("name").values_list("name", flat=True)))
    assert names == ["a", "ab", "bc"]
    signed_in.post(f"{last.get_absolute_url()}delete/")
    assert (Run.objects.count(), Row.objects.count()) == (1, 1)
