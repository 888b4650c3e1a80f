import re
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from config.cli import COMMANDS
from tests.installations import new_installation
from tests.servers import free_port, serving
from tests.support import CASES, ROOT, zatvor

CASE = CASES / "flange_weld_neck.json"


def test_help_names_every_command_and_makes_no_database(tmp_path):
    listing = zatvor(tmp_path, "--help").stdout
    assert all(name in listing for name in COMMANDS)
    assert "--port" in zatvor(tmp_path, "serve", "--help").stdout
    assert not list(tmp_path.glob("*.sqlite3"))


def test_an_unknown_command_is_refused(tmp_path):
    finished = zatvor(tmp_path, "calculate")
    assert (finished.returncode, "unknown command" in finished.stderr) == (2, True)


def test_the_deployment_check_is_clean_behind_tls(tmp_path):
    arguments = ("manage", "check", "--deploy", "--fail-level", "WARNING")
    finished = zatvor(tmp_path, *arguments, ZATVOR_PUBLIC_URL="https://zatvor.test")
    assert "no issues (0 silenced)" in finished.stdout, finished.stderr


def test_models_and_migrations_agree(tmp_path):
    finished = zatvor(tmp_path, "manage", "makemigrations", "--check", "--dry-run")
    assert finished.returncode == 0, finished.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")
def test_keys_are_generated_once_and_private(tmp_path):
    folder = tmp_path / "data"
    with serving(folder, "--workers", "1"):
        keys = {path: path.read_text() for path in folder.glob("*.key")}
    zatvor(folder, "manage", "check")
    assert len(set(keys.values())) == 2
    assert all(path.read_text() == key and path.stat().st_mode & 0o077 == 0 for path, key in keys.items())


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"DATABASE_URL": "postgres://zatvor:hidden-word@127.0.0.1:{port}/zatvor"}, "the database failed"),
        ({"DATABASE_URL": "mysql://zatvor:hidden-word@127.0.0.1:{port}/zatvor"}, "DATABASE_URL must look like"),
        ({"ZATVOR_PUBLIC_URL": "zatvor.test"}, "ZATVOR_PUBLIC_URL must look like"),
        ({"ZATVOR_DATA_DIR": str(CASE)}, CASE.name),
    ],
)
def test_a_wrong_setting_gets_a_message(tmp_path, variables, message):
    variables = {name: value.format(port=free_port()) for name, value in variables.items()}
    finished = zatvor(tmp_path, "serve", "--port", "0", **variables)
    assert finished.returncode == 2
    assert message in finished.stderr
    assert not re.search("Traceback|hidden-word", finished.stderr)


def test_a_database_of_a_later_version_is_left_alone(tmp_path):
    with new_installation(tmp_path) as installation:
        installation.output_of("manage", "migrate")
        installation.query(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('projects', '9999_later', '2040-01-01')"
        )
        finished = installation.run("calc", CASE)
    assert (finished.returncode, "a later version of Zatvor" in finished.stderr) == (2, True)


@pytest.mark.parametrize(("file", "with_dev"), [("requirements.txt", False), ("requirements-dev.txt", True)])
def test_every_dependency_is_pinned_within_its_range(file, with_dev):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / file).read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines]
    for line in project["dependencies"] + (project["optional-dependencies"]["dev"] if with_dev else []):
        wanted = Requirement(line)
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == canonicalize_name(wanted.name)]
        assert any(version in wanted.specifier for version in versions), line
