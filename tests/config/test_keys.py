"""The signing keys outlast a lost passphrase, an upgrade, and a backup or a restore that is killed."""

import gzip
import json
import subprocess
import sys
import zipfile

import pytest
from django.contrib.auth.models import User

from config.backup import drafts
from projects.models import IssuedReport, Signature
from projects.reports.embedded import read_cases
from projects.reports.signing import sign
from projects.reports.verification import verify
from tests.config.test_backup import altered
from tests.installations import POSTGRESQL_URL, Installation, new_installation
from tests.servers import wait_for
from tests.support import PASSWORD, ROOT, environment
from tests.visitor import Visitor

RELEASE = ROOT / "tests" / "fixtures" / "1.0.0"
FILES = json.loads((RELEASE / "facts.json").read_text(encoding="utf-8"))["keys"]
PASSPHRASE = FILES["signing.key"]


@pytest.fixture(scope="module")
def restored(tmp_path_factory):
    with new_installation(tmp_path_factory.mktemp("restored")) as installation:
        installation.output_of("restore", RELEASE / "backup.zip")
        yield installation


@pytest.fixture
def works(restored, tmp_path):
    """The office of release 1.0.0, upgraded."""
    with new_installation(tmp_path / "works", copy_of=restored) as installation:
        yield installation


def manifest_of(backup):
    return json.loads(zipfile.Path(backup, "manifest.json").read_text(encoding="utf-8"))


def with_manifest(target, **changes):
    def change(content):
        return json.dumps(json.loads(content) | changes)

    return altered(RELEASE / "backup.zip", target, "manifest.json", change)


def killed_at(installation, function, *arguments):
    """Run the command, and kill it when it calls the function."""
    code = (
        "import django, os, sys; from unittest.mock import patch; from config.cli import main; django.setup(); "
        f"patch({function!r}, lambda *_, **__: os._exit(9)).start(); main(sys.argv[1:])"
    )
    variables = {"DATABASE_URL": installation.database_url, "DJANGO_SETTINGS_MODULE": "config.settings"}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    assert subprocess.run(command, env=environment(installation.data_dir, **variables)).returncode == 9


def approve_again():
    """Runs inside an installation. Takes the report back to its first signature, and has the others sign it."""
    first = Signature.objects.get(step="developed")
    pdf = bytes(IssuedReport.objects.get().pdf)[: first.pdf_size]
    for name, step in (("checker", "checked"), ("approver", "approved")):
        pdf = sign(pdf, user=User.objects.get(username=name), step=step)
    outcome = verify(pdf, in_process=True)
    return [outcome.valid, outcome.missing_roles, read_cases(pdf) == [first.revision.content.resolved]]


def test_a_half_signed_report_of_1_0_0_is_completed_and_gives_back_its_case(works):
    assert works.call("tests.config.test_keys", "approve_again") == [True, [], True]


def test_a_lost_passphrase_is_not_replaced_and_everyone_says_so(works, tmp_path):
    nightly, key_file = tmp_path / "nightly.zip", works.data_dir / "signing.key"
    works.output_of("backup", nightly)
    good = nightly.read_bytes()
    key_file.unlink()
    for given, cause in {"": "missing", f'"{PASSPHRASE}"': "quotes", "another": "is not their"}.items():
        finished = works.run("backup", nightly, ZATVOR_KEY_PASSPHRASE=given)
        assert (finished.returncode, cause in finished.stderr, nightly.read_bytes() == good) == (2, True, True)
    with works.serve("--workers", "1") as server:
        assert "4 of 4 signing keys cannot be opened" in server.output
        administrator = Visitor(server.url).log_in("administrator")
        assert "key cannot be decrypted" in administrator.get("/admin/").text
        assert administrator.get("/admin/reports/signingkey/").text.count("Cannot be decrypted.") == 4
    assert not key_file.exists()

    data_only = tmp_path / "nightly.keys-not-opened.zip"
    assert "cannot be opened" in works.run("restore", "--force", data_only).stderr
    assert not key_file.exists()
    finished = works.run("restore", "--force", data_only, ZATVOR_KEY_PASSPHRASE=PASSPHRASE)
    assert (finished.returncode, finished.stderr) == (0, "")


@pytest.mark.parametrize(("stated", "given"), [("made anew", PASSPHRASE), (f"'{PASSPHRASE}'", "")])
def test_a_backup_of_1_0_0_with_a_wrong_passphrase_restores(tmp_path, stated, given):
    with new_installation(tmp_path / "new") as new:
        finished = new.run(
            "restore", with_manifest(tmp_path / "a.zip", key_passphrase=stated), ZATVOR_KEY_PASSPHRASE=given
        )
        assert (finished.returncode, finished.stderr) == (0, "")
        assert (new.data_dir / "signing.key").read_text() == PASSPHRASE


def test_an_installation_that_ran_with_dollars_keeps_its_keys_and_sessions(works, tmp_path):
    dollars = {"ZATVOR_KEY_PASSPHRASE": "$ecret words", "ZATVOR_SECRET_KEY": "$igning"}
    dollars |= {} if works.database_url else {"DATABASE_URL": "$omewhere"}
    fingerprints = works.query("SELECT fingerprint FROM reports_signingkey ORDER BY id")
    assert works.run("restore", "--force", RELEASE / "backup.zip", **dollars).returncode == 0
    with works.serve("--workers", "1") as server:
        engineer = Visitor(server.url).log_in("engineer")
    assert works.run("backup", tmp_path / "before.zip", **dollars).returncode == 0
    with works.serve("--workers", "1", **dollars) as server:
        engineer.url = server.url
        assert "Теплообменник" in engineer.get("/").text
        assert "cannot be opened" not in server.output
    (works.data_dir / "signing.key").unlink()
    assert works.run("backup", tmp_path / "after.zip", **dollars).returncode == 0
    passphrases = [manifest_of(tmp_path / name)["key_passphrase"] for name in ("before.zip", "after.zip")]
    assert passphrases == [PASSPHRASE, "$ecret words"]
    assert works.query("SELECT fingerprint FROM reports_signingkey ORDER BY id") == fingerprints


def test_a_passphrase_that_named_another_variable_still_opens_the_keys(works, tmp_path):
    (works.data_dir / "signing.key").unlink()
    finished = works.run("backup", tmp_path / "a.zip", ZATVOR_KEY_PASSPHRASE="$WORDS", WORDS=PASSPHRASE)
    assert (finished.returncode, "read literally" in finished.stderr) == (0, True)


def test_the_upgrade_erases_stored_passwords_from_the_file_and_from_backups(tmp_path):
    database, old = tmp_path / "zatvor.sqlite3", Installation(tmp_path)
    database.write_bytes(gzip.decompress((RELEASE / "zatvor.sqlite3.gz").read_bytes()))
    (tmp_path / "signing.key").write_text(PASSPHRASE)
    for name in ("kept", "deleted"):
        old.query(
            "INSERT INTO axes_accessattempt (username, user_agent, http_accept, path_info, attempt_time, get_data, "
            f"post_data, failures_since_start) VALUES ('{name}', '', '', '', '2026-01-01', '', 'old={PASSWORD}', 1)"
        )
    old.query("DELETE FROM axes_accessattempt WHERE username = 'deleted'")
    old.output_of("backup", tmp_path / "backup.zip")
    rows = zipfile.Path(tmp_path / "backup.zip", "tables/axes_accessattempt.jsonl").read_text(encoding="utf-8")
    assert ("kept" in rows, PASSWORD in rows) == (True, False)
    old.output_of("manage", "migrate")
    assert not any(PASSWORD.encode() in file.read_bytes() for file in tmp_path.glob("zatvor.sqlite3*"))
    assert old.query("SELECT username, post_data FROM axes_accessattempt") == [("kept", "")]


@pytest.mark.parametrize(
    ("moment", "is_restored"),
    [("config.backup.restoring.prepare", True), ("django.db.backends.base.base.BaseDatabaseWrapper.commit", False)],
)
def test_a_killed_restore_leaves_data_and_keys_that_belong_together(office, tmp_path, moment, is_restored):
    def files():
        return {name: (office.data_dir / name).read_text() for name in FILES}

    before = files()
    killed_at(office, moment, "restore", "--force", RELEASE / "backup.zip")
    assert (office.data_dir / "restore.pending").exists()
    office.output_of("backup", tmp_path / "next.zip")
    assert files() == (FILES if is_restored else before)
    assert manifest_of(tmp_path / "next.zip")["secret_key"] == files()["secret.key"]


def test_a_restore_refuses_a_running_server(works, tmp_path):
    def is_refused(installation):
        finished = installation.run("restore", "--force", RELEASE / "backup.zip")
        return finished.returncode == 2 and "server is running" in finished.stderr

    with works.serve("--workers", "2"):
        assert is_refused(works)
        if POSTGRESQL_URL:
            assert is_refused(Installation(tmp_path / "another machine", works.database_url))
    wait_for(lambda: not is_refused(works))


def test_a_killed_backup_leaves_no_secret(works, tmp_path):
    folder = tmp_path / "backups"
    folder.mkdir()
    killed_at(works, "config.backup.writing.Manifest", "backup", folder / "a.zip")
    assert all(b"manifest.json" not in file.read_bytes() for file in folder.iterdir())
    assert sys.platform != "linux" or not list(folder.iterdir())


@pytest.mark.parametrize("nameless", [True, False])
def test_a_backup_removes_abandoned_drafts_and_nothing_else(tmp_path, monkeypatch, nameless):
    if not nameless:
        monkeypatch.setattr(drafts, "_nameless", lambda folder: None)
    whole = (RELEASE / "backup.zip").read_bytes()
    others = {".notes.20261221": b"text", ".backup.20261221": whole}
    for name, content in (others | {".old.zip.k3_x9abc": whole[:5000], ".zatvor-0123abcd.partial": b""}).items():
        (tmp_path / name).write_bytes(content)
    with drafts.draft_in(tmp_path) as draft:
        draft.file.write(b"new")
        draft.keep_as(tmp_path / "new.zip")
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == others | {"new.zip": b"new"}


def test_a_backup_made_with_a_newer_django_axes_restores(tmp_path):
    manifest = manifest_of(RELEASE / "backup.zip")
    manifest["tables"]["axes_accesslog"].append("country")
    newer = with_manifest(
        tmp_path / "newer.zip",
        migrations=[*manifest["migrations"], ["axes", "0099_newer"]],
        tables=manifest["tables"] | {"axes_newer": ["id"]},
    )
    with new_installation(tmp_path / "new") as new:
        new.output_of("restore", newer)
        assert new.count("projects_issuedreport") == 1
        new.query("INSERT INTO django_migrations (app, name, applied) VALUES ('axes', '0099_newer', '2040-01-01')")
        new.output_of("backup", tmp_path / "again.zip")
