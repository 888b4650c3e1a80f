"""No test here runs a package manager: `.ci/without-pango` tries the real one."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from config import pango
from config.launcher import __main__ as launcher
from config.launcher import system
from config.launcher.environment import Environment
from tests.support import ROOT

APT = [
    "apt-get update -qq",
    "apt-get install -y -qq --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0",
    "apt-get install -y -qq --no-install-recommends libharfbuzz-subset0",
]
SUDO_APT = [f"sudo {command}" for command in APT]


@pytest.fixture
def provide(monkeypatch):
    """Asks for Pango on an imagined machine, and gives the commands that were run. No `answer` means no terminal."""

    def on_machine(programs, *, root=False, answer=None, platform="linux"):
        commands = []
        monkeypatch.setattr(sys, "platform", platform)
        monkeypatch.setattr(shutil, "which", lambda name: name in programs.split() or os.path.isfile(name))
        monkeypatch.setattr(subprocess, "run", lambda command, **_: commands.append(" ".join(command)))
        monkeypatch.setattr(system, "_is_root", lambda: root)
        monkeypatch.setattr(system, "_at_terminal", lambda: answer is not None)
        monkeypatch.setattr("builtins.input", lambda _: answer)
        need = system.PANGO._replace(is_met=lambda: bool(commands))
        assert system.provide([need]) == ([] if commands else [need])
        return commands

    return on_machine


@pytest.mark.parametrize(
    ("programs", "machine", "commands"),
    [
        ("dpkg apt-get", {"root": True}, APT),
        ("dpkg apt-get sudo", {"answer": ""}, SUDO_APT),
        ("dpkg apt-get sudo", {"answer": "Да"}, SUDO_APT),
        ("dpkg apt-get sudo", {"answer": "n"}, []),
        ("dpkg apt-get", {"answer": "y"}, []),
        ("dnf", {"root": True}, ["dnf install -y pango"]),
        ("dnf dpkg sudo", {"answer": "y"}, ["sudo dnf install -y pango"]),
        ("brew", {"answer": "y", "platform": "darwin"}, ["brew install pango"]),
        ("brew", {"root": True, "platform": "darwin"}, []),
        ("apt-get", {"root": True}, []),
    ],
)
def test_it_installs_after_asking_or_at_once_as_root(provide, programs, machine, commands):
    assert provide(programs, **machine) == commands


def test_with_no_terminal_and_no_root_it_only_says_the_command(provide, capsys):
    assert provide("dpkg apt-get sudo") == []
    assert " && ".join(SUDO_APT) in capsys.readouterr().out


def test_on_windows_it_installs_msys2_only_if_there_is_none(provide, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(pango, "msys2_roots", lambda: [tmp_path])
    shell = tmp_path / "usr" / "bin" / "bash.exe"
    pacman = f"{shell} -lc pacman -S --needed --noconfirm mingw-w64-ucrt-x86_64-pango"
    assert provide("winget", answer="y", platform="win32") == ["winget install --exact --id MSYS2.MSYS2", pacman]
    assert provide("", answer="y", platform="win32") == []
    assert "https://www.msys2.org" in capsys.readouterr().out
    shell.parent.mkdir(parents=True)
    shell.touch()
    assert provide("", answer="y", platform="win32") == [pacman]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """An environment whose pip only counts its calls, and fails while `offline` is set."""
    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).write_text("")
    environment = Environment(tmp_path)
    environment.folder.mkdir()
    environment.calls, environment.offline = 0, False

    def run(command, **options):
        environment.calls += "install" in command
        if environment.offline and "install" in command:
            raise subprocess.CalledProcessError(1, command)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(launcher, "provide", lambda needs: needs)
    return environment


def test_it_goes_on_without_pango_and_installs_again_only_after_a_change(clone, capsys):
    assert launcher.prepare("run", clone)
    assert "everything works except PDF" in capsys.readouterr().out
    assert (launcher.prepare("run", clone), clone.calls) == (True, 1)
    (clone.root / "requirements.txt").write_text("django")
    assert (launcher.prepare("run", clone), clone.calls) == (True, 2)


def test_a_failed_installation_is_tried_again(clone):
    clone.offline = True
    assert not launcher.prepare("run", clone)
    clone.offline = False
    assert (launcher.prepare("run", clone), clone.calls) == (True, 2)


def test_it_needs_no_installed_package():
    subprocess.run([sys.executable, "-S", "-E", "-c", "import config.launcher.__main__"], cwd=ROOT, check=True)


def test_a_clone_in_a_cyrillic_folder_starts_under_cp1251(tmp_path, monkeypatch):
    locale = ["localedef", "--inputfile=ru_RU", "--charmap=CP1251", tmp_path / "ru_RU.CP1251"]
    if not shutil.which("localedef") or subprocess.run(locale, capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs localedef and the package `locales`")
    environment = Environment(tmp_path / "Иванов")
    venv.create(environment.folder, symlinks=True)
    for name in ("requirements.txt", "pyproject.toml", "program.py"):
        (environment.root / name).touch()
    (packages,) = environment.folder.glob("lib/*/site-packages")

    def pip(*command, **options):
        (packages / "_editable_impl_zatvor.pth").write_bytes(bytes(environment.root))

    with monkeypatch.context() as patch:
        patch.setattr(subprocess, "run", pip)
        environment.install("requirements.txt")
    code = "import locale, program; assert locale.getencoding() == 'CP1251'"
    variables = {"LOCPATH": str(tmp_path), "LC_ALL": "ru_RU.CP1251"}
    subprocess.run([environment.python, "-c", code], cwd=tmp_path, env=variables, check=True)
