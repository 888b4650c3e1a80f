"""A stored verdict that today's program and tables overturn is shown as overturned, and never as a plain pass."""

import io
import json
import re
import threading

import pytest
from django.core.management import call_command
from django.urls import reverse

from calculations.kinds import get_kind
from calculations.services import calculate
from materials import lookup, usage
from materials.models import Steel
from projects import usage as project_usage
from projects.errors import ProjectError
from projects.models import Recheck, Revision, RevisionContent, Step
from projects.rechecks import backlog, basis, changes, finding
from projects.services import projects, review, revisions
from projects.services.snapshot import Snapshot
from tests.projects.api.conftest import api_of
from tests.projects.support import HIGH, client_of, joint, person, save, weaken_steel
from tests.servers import wait_for

GREEN = 'data-standing="pass"'
OTHER_STEEL = {"title": "Из стали 20", "flanges.0.material": "20", "flanges.1.material": "20"}
# One flange has an allowance and the other none, which is a reservation.
RESERVED = {"title": "С оговоркой", "flanges.0.corrosion_allowance": 1}


@pytest.fixture
def no_background(monkeypatch):
    monkeypatch.setattr(backlog, "_sweep", lambda: None)


def add(engineer, project, *arguments, **changes):
    return revisions.create_calculation(engineer, project, calculate(joint(*arguments, **changes)))


def lists_of(revision):
    calculation = revision.calculation
    return [
        calculation.project.get_absolute_url(),
        "/?q=фланец",
        *(reverse(f"projects:{name}", args=[calculation.pk]) for name in ("history", "compare")),
    ]


def shown(client, project, show):
    return {row.title for row in client.get(project.get_absolute_url(), {"show": show}).context["page"].rows}


def command(*arguments):
    """Return the exit status and the output of `zatvor recheck`."""
    output = io.StringIO()
    try:
        call_command("recheck", "--lang", "en", *arguments, stdout=output)
    except SystemExit as ending:
        return ending.code, output.getvalue()
    return 0, output.getvalue()


def as_saved_before_reservations(revision):
    Revision.objects.filter(pk=revision.pk).update(reservations=[])
    Recheck.objects.filter(pk=revision.pk).update(basis="", standing="pass")
    return Revision.objects.get(pk=revision.pk)


def test_a_fresh_revision_needs_no_recheck(signed_in, revision, no_background):
    assert not backlog.pending().exists()
    assert all(GREEN in signed_in.get(url).text for url in lists_of(revision))
    assert command() == (0, "Revisions rechecked: 1. Their result has changed: 0.\n")


def test_a_weakened_steel_turns_every_list_red_and_changes_nothing_stored(signed_in, engineer, project, revision):
    add(engineer, project, **OTHER_STEEL)
    stored = [list(model.objects.order_by("pk").values()) for model in (Revision, RevisionContent)]
    weaken_steel(factor=0.2)
    for url in lists_of(revision):
        page = signed_in.get(url).text
        assert 'data-today="fail"' in page, url
        assert "Reference data that have changed: 09Г2С." in page, url
        assert re.search(r"Does not hold: Flange \d.*Utilisation \d", page), url
    assert shown(signed_in, project, "failing") == shown(signed_in, project, "overturned") == {revision.title}
    assert signed_in.get(project.get_absolute_url()).text.count(GREEN) == 1
    assert [list(model.objects.order_by("pk").values()) for model in (Revision, RevisionContent)] == stored

    weaken_steel(factor=5)
    assert shown(signed_in, project, "failing") == set()


@pytest.mark.parametrize("change", ["tables", "program"])
def test_what_is_not_yet_rechecked_is_not_green(signed_in, engineer, revision, no_background, monkeypatch, change):
    if change == "tables":
        weaken_steel(factor=0.2)
    else:
        monkeypatch.setattr(basis, "_program_digest", lambda: "a later one")
    for url in lists_of(revision):
        page = signed_in.get(url).text
        assert (GREEN in page, "Not yet rechecked" in page) == (False, True), url
    project = revision.calculation.project
    assert "rechecked: 0 of 1" in signed_in.get(project.get_absolute_url(), {"show": "failing"}).text
    [row] = api_of(engineer).get(f"/projects/{project.pk}/calculations").json()["items"]
    assert row["latest"]["recheck"] == {"pending": True, "overturned": None, "standing": None, "reasons": []}

    polled = signed_in.get(project.get_absolute_url(), headers={"HX-Request": "true"}).text
    assert ("Not yet rechecked" in polled, GREEN in polled) == (False, change == "program")


@pytest.mark.django_db(transaction=True)
def test_a_list_starts_the_recheck_in_the_background(signed_in, project, revision, monkeypatch):
    threads, examine = [], changes.recheck
    monkeypatch.setattr(
        changes, "recheck", lambda *given: threads.append(threading.current_thread()) or examine(*given)
    )
    weaken_steel(factor=0.2)
    assert GREEN not in signed_in.get(project.get_absolute_url()).text
    wait_for(lambda: threads)
    threads[0].join()
    assert threads[0] is not threading.current_thread()
    assert 'data-today="fail"' in signed_in.get(project.get_absolute_url()).text


def test_an_outcome_saved_after_its_steel_was_edited_is_rechecked(signed_in, engineer, project):
    outcome = calculate(joint())
    weaken_steel(factor=0.2)
    late = revisions.create_calculation(engineer, project, outcome)
    assert shown(signed_in, project, "failing") == {late.title}


def test_copies_of_an_overturned_revision_are_overturned(signed_in, engineer, project, revision):
    weaken_steel(factor=0.2)
    revisions.restore_revision(engineer, revision, version=1)
    revisions.copy_calculation(engineer, revision, project)
    copy = projects.duplicate_project(engineer, project)
    assert GREEN not in signed_in.get(copy.get_absolute_url()).text
    assert backlog.overturned().count() == Revision.objects.count() == 5


def test_a_reservation_stands_inside_the_verdict_everywhere(signed_in, engineer, project, renders):
    revision = add(engineer, project, **RESERVED | {"title": "Фланец с оговоркой"})
    [reservation] = revision.content.result.reservations
    for url in [*lists_of(revision), revision.get_absolute_url()]:
        page = signed_in.get(url).text
        assert (GREEN in page, 'data-standing="reserved"' in page) == (False, True), url
        assert reservation.message.into("en") in page, url
    assert reservation.message.into("en") in page.partition('id="signed-reservations"')[2]
    assert shown(signed_in, project, "reserved") == {revision.title}
    expected = [{"key": "corrosion_differs", "message": reservation.message.into("en")}]
    api, path = api_of(engineer), revision.get_absolute_url().rstrip("/")
    answer = api.get(path).json()
    assert answer["reservations"] == answer["result"]["reservations"] == expected
    assert api.get(f"{path}/review").json()["reservations"] == expected
    assert review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")


def test_a_new_reservation_overturns_but_does_not_stop_a_signature(signed_in, engineer, project, renders):
    revision = as_saved_before_reservations(add(engineer, project, **RESERVED))
    found = changes.recheck(revision)
    assert (found.overturned, found.standing) == (True, "reserved")
    assert "corrosion allowance" in found.reasons[0].into("en")
    for part in signed_in.get(revision.get_absolute_url()).text.split('id="signed-reservations"'):
        assert "passes with new reservations" in part
        assert found.reasons[0].into("en") in part
    assert (shown(signed_in, project, "reserved"), shown(signed_in, project, "failing")) == ({revision.title}, set())
    assert review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")


def test_a_failure_is_overturned_only_by_a_pass(engineer, project):
    failing = add(engineer, project, 1.6, **{"flanges.0.thickness": 30, "flanges.1.thickness": 30})
    hopeless = add(engineer, project, 10 * HIGH)
    for steel in Steel.objects.filter(name="09Г2С", role="vessel"):
        for name in ("allowable_stress", "elastic_modulus"):
            for point in steel.tables[name]["points"]:
                point[1] *= 2.4
        steel.save()
    assert changes.recheck(hopeless) == finding.Finding("fail")
    found = changes.recheck(failing)
    assert (found.overturned, found.fails) == (True, False)


def test_a_refusal_is_kept_in_both_languages(signed_in, project, revision):
    for steel in Steel.objects.filter(name="09Г2С"):
        steel.archived = True
        steel.save()
    assert shown(signed_in, project, "failing") == {revision.title}
    reason = Recheck.objects.get().reasons[-1]
    assert ("moved to the archive" in reason["en"], "архив" in reason["ru"]) == (True, True)


def test_a_revision_that_crashes_the_program_stops_no_other(engineer, project, revision):
    add(engineer, project, **OTHER_STEEL)
    RevisionContent.objects.filter(pk=revision.pk).update(entered_json="{")
    status, output = command()
    assert (status, "The program failed" in output) == (1, True)
    assert output.endswith("Revisions rechecked: 2. Their result has changed: 1.\n")


def test_a_limit_from_the_tables_needs_the_signers_consent(engineer, project, renders):
    revision = add(engineer, project, **{"regimes.0.temperature": -15})
    review.sign_revision(engineer, revision, Step.DEVELOPED, language="ru")
    for steel in Steel.objects.filter(name="09Г2С", role="vessel"):
        steel.min_temperature = -10
        steel.save()
    with pytest.raises(ProjectError, match="Nothing was signed"):
        review.sign_revision(person("checker", project), revision, Step.CHECKED, language="ru")


def test_the_command_and_the_admin_list_them_all_with_the_signed_first(engineer, project, renders):
    for title in ("В", "Б", "А"):
        last = add(engineer, project, title=f"Люк {title}")
    signed = add(engineer, project, title="Люк Я\x9b")
    review.sign_revision(engineer, signed, Step.DEVELOPED, language="ru")
    save(engineer, last.calculation, joint(**OTHER_STEEL))
    weaken_steel(factor=0.2)
    page = client_of(person("administrator", is_staff=True, is_superuser=True)).get("/admin/projects/recheck/")
    assert re.findall("Люк (.)", page.text) == list("ЯАБВ")
    status, output = command()
    assert (status, re.findall("Люк (.)", output), "\x9b" in output) == (1, list("ЯАБВ"), False)
    first = json.loads(command("--json")[1].partition("\n")[0])
    assert (first["status"], first["verdict"], first["today"]) == ("developed", "pass", "fail")
    assert client_of(person("editor", is_staff=True)).get("/admin/projects/recheck/").status_code == 403


def test_the_api_keeps_the_verdict_and_says_that_it_is_overturned(engineer, project, revision):
    add(engineer, project, **OTHER_STEEL)
    weaken_steel(factor=0.2)
    api = api_of(engineer)
    alone = api.get(revision.get_absolute_url().rstrip("/")).json()
    [listed] = api.get(f"/projects/{project.pk}/calculations", show="failing").json()["items"]
    for answer in (alone, listed["latest"]):
        assert (answer["verdict"], answer["recheck"]["overturned"], answer["recheck"]["standing"]) == (
            "pass",
            True,
            "fail",
        )
        assert "no longer passes" in answer["recheck"]["reasons"][0]


def test_the_usage_of_a_steel_lists_every_calculation_and_those_that_fail_first(engineer, project, monkeypatch):
    monkeypatch.setattr(project_usage, "PAGE_SIZE", 2)
    heavy = add(engineer, project, 1.9, title="Нагруженный")
    revisions.create_calculations(engineer, project, [Snapshot.of(calculate(joint(0.3, title="Лёгкий")))] * 2)
    weaken_steel(factor=0.6)
    key = heavy.content.resolved["flanges"][0]["material"]["record"]["key"]
    steel = next(steel for steel in lookup.current().records(Steel) if steel.key == key)
    first, second = (usage.calculations(steel.table, key, steel.digest(), engineer, page) for page in (1, 2))
    assert (first.total, first.overturned, first.has_next, len(second.listed), second.has_next) == (
        3,
        1,
        True,
        1,
        False,
    )
    assert [use.overturned for use in first.listed] == [True, False]
    administrator = client_of(person("administrator", is_staff=True, is_superuser=True))
    page = administrator.get("/admin/materials/steel/usage/", {"id": steel.pk}).text
    assert all(words in page for words in ("Their result has changed: 1.", "Now fails", "page=2"))


def test_a_list_says_that_a_verdict_rests_on_the_rating(signed_in, engineer, project, revision):
    assert 'data-basis="rating"' not in signed_in.get(project.get_absolute_url()).text
    rated = revisions.create_calculation(engineer, project, calculate(get_kind("flange_joint").example("flange_pipe")))
    assert revisions.restore_revision(engineer, rated, version=1).verdict_basis == "rating"
    assert 'data-basis="rating"' in signed_in.get(project.get_absolute_url()).text
