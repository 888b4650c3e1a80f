"""The program is killed after each write of an operation in turn. The operation is then whole, or absent."""

import csv
import subprocess
import sys
from contextlib import suppress
from http.client import HTTPException

from calculations.workbench import form_data
from tests.support import PASSWORD, case, environment
from tests.visitor import Visitor

MOST_WRITES = 30


def mortal(prefix, fatal):
    return [sys.executable, "-m", "tests.faults.mortal", prefix, str(fatal)]


def stored(office, prefix):
    return {table: rows for table, rows in office.rows(prefix).items() if not table.startswith("projects_job")}


def kill_at_each_write(office, prefix, attempt):
    """`attempt(command)` tells whether the program survived. Until it does, nothing may change.

    A long save may leave a stage, which no page shows. Deleting that, as a later save does, must leave no trace.
    """
    before = stored(office, prefix)
    for fatal in range(1, MOST_WRITES):
        if attempt(mortal(prefix, fatal)):
            assert fatal > 2, "the operation was not caught between two writes"
            return
        if office.query("SELECT id FROM projects_project WHERE staging"):
            office.call("tests.office", "discard_stages")
        assert stored(office, prefix) == before, f"a trace was left by write {fatal}"
        # An interrupted job counts against its owner's limit until it goes stale.
        office.query("DELETE FROM projects_job")
    raise AssertionError("the operation never finished")


def kill_the_server_during(office, path, fields, files=None):
    """The server that at last completes the request is killed too, as soon as it has answered."""
    with office.serve("--workers", "1") as server:
        engineer = Visitor(server.url).log_in("engineer")

    def attempt(command):
        with office.serve("--workers", "1", command=command) as server:
            engineer.url = server.url
            with suppress(OSError, HTTPException):
                page = engineer.follow_job(engineer.post(path, fields, files))
                assert (page.status, "/jobs/" in page.url) == (200, False), page.text
                return True
            assert server.process.wait(60) != 0
            return False

    kill_at_each_write(office, "projects_", attempt)


def test_a_save(office):
    saving = {**form_data(case("flange_flat")), "save-action": "save", "save-version": 2}
    kill_the_server_during(office, "/calculations/1/edit/", saving)
    assert office.query("SELECT version FROM projects_calculation WHERE id = 1") == [(3,)]
    assert "/calculations/1/revisions/3/" in office.call("tests.office", "stored_results")


def test_a_signing(office):
    signing = {"step": "developed", "password": PASSWORD, "accept": "superseded"}
    kill_the_server_during(office, "/calculations/1/revisions/1/sign/", signing)
    assert office.query("SELECT status FROM projects_revision WHERE id = 1") == [("developed",)]
    assert office.query("SELECT step FROM projects_signature WHERE revision_id = 1") == [("developed",)]
    assert [valid for _digest, valid in office.call("tests.office", "issued_reports")] == [True, True]


def test_the_import_of_a_project(office, tmp_path):
    file, revisions = tmp_path / "project.zip", office.count("projects_revision")
    office.call("tests.office", "export", str(file))
    kill_the_server_during(office, "/projects/import/", {}, {"file": (file.name, file.read_bytes())})
    assert office.count("projects_project") == 2
    assert len(office.call("tests.office", "stored_results")) == 2 * revisions


def test_the_import_of_a_reference_table(office, tmp_path):
    file, gaskets = tmp_path / "gaskets.csv", office.count("materials_gasket")
    office.output_of("materials", "export", "gaskets", file)
    header, row, *_others = csv.reader(file.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    # The last two columns hold the record's other names.
    copies = [[name, *row[1:-2], "", ""] for name in ("Первая", "Вторая")]
    with file.open("w", encoding="utf-8", newline="") as table:
        csv.writer(table, delimiter=";").writerows([header, *copies])

    def attempt(command):
        variables = environment(office.data_dir, DATABASE_URL=office.database_url)
        finished = subprocess.run(
            [*command, "materials", "import", "gaskets", file], env=variables, stderr=subprocess.PIPE
        )
        assert not finished.stderr, finished.stderr.decode()
        return finished.returncode == 0

    kill_at_each_write(office, "materials_", attempt)
    assert office.count("materials_gasket") == gaskets + 2
