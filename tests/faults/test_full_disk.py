"""A command that cannot write says so in a line and ends with status 2, since 1 means that a joint fails."""

import subprocess
import sys

import pytest

from projects.batch.lists import EXAMPLE
from tests import database
from tests.support import CASES, environment

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /dev/full and a limit on the size of files")
CASE = CASES / "flange_coursework_99.json"
# Enough for SQLite's index of its log, but for none of these files.
ROOM = 40_000


def run(folder, *arguments, room=None, **streams):
    import resource

    database.provide(folder / "data")
    return subprocess.run(
        [sys.executable, "-B", "-m", "config", *arguments],
        env=environment(folder / "data", PYTHONUNBUFFERED=""),
        cwd=folder,
        preexec_fn=room and (lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))),
        encoding="utf-8",
        **{"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE} | streams,
    )


@pytest.mark.parametrize(
    "arguments",
    [
        ("batch", "data/list.csv", "-o", "list.xlsx"),
        ("materials", "export", "steels", "steels.csv"),
        ("report", CASE, "-o", "report.docx"),
        ("backup", "backup.zip"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_file_cannot_be_written(tmp_path, arguments):
    database.provide(tmp_path / "data")
    header, *rows = EXAMPLE.read_text(encoding="utf-8").splitlines()
    tagged = (f"{number}-{row}" for number, row in enumerate(rows * 6))
    (tmp_path / "data" / "list.csv").write_text("\n".join([header, *tagged]), encoding="utf-8")
    finished = run(tmp_path, *arguments, room=ROOM)
    # For `report`, 1 is no verdict either: it means that the report itself was not written.
    assert finished.returncode in ((1, 2) if arguments[0] == "report" else (2,))
    assert "File too large" in finished.stderr
    assert finished.stderr.count("\n") == 1, finished.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


def test_the_output_cannot_be_written(tmp_path):
    with open("/dev/full", "w") as full:
        finished = run(tmp_path, "calc", CASE, stdout=full)
        assert (finished.returncode, finished.stderr) == (2, "zatvor: No space left on device\n")
        assert run(tmp_path, "calc", CASE, stdout=full, stderr=full).returncode == 2
