"""Install the system's packages that are missing: after asking, or at once as root."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import invalidate_caches
from importlib.util import find_spec
from typing import NamedTuple

from config import pango
from config.launcher import say

Command = list[str]
# Enter alone means yes.
YES = ("", "y", "yes", "д", "да")


class Need(NamedTuple):
    """`packages` are by package manager, and so are the `optional` ones, which a system may not offer."""

    name: str
    is_met: Callable[[], bool]
    packages: Mapping[str, Sequence[str]]
    optional: Mapping[str, Sequence[str]] = {}


def _has_venv() -> bool:
    invalidate_caches()
    return find_spec("ensurepip") is not None


VENV = Need("python3-venv", _has_venv, {"apt": [f"python3.{sys.version_info.minor}-venv"]})
PANGO = Need("Pango", pango.locate, pango.PACKAGES, pango.OPTIONAL_PACKAGES)
POPPLER = Need(
    "Poppler",
    lambda: bool(shutil.which("pdftotext")),
    {"apt": ["poppler-utils"], "dnf": ["poppler-utils"], "brew": ["poppler"]},
)


def provide(needs: Sequence[Need]) -> list[Need]:
    """Install what is missing if that is allowed, or else say how. Return the needs that are still not met."""
    missing = [need for need in needs if not need.is_met()]
    manager = package_manager()
    if offered := [need for need in missing if manager in need.packages]:
        names = ", ".join(need.name for need in offered)
        commands = installation(manager, [package for need in offered for package in need.packages[manager]])
        # Each by itself, because one unknown name fails a whole command.
        commands += [installation(manager, [name])[-1] for need in offered for name in need.optional.get(manager, ())]
        line = " && ".join(map(subprocess.list2cmdline, commands))
        say(f"Не хватает: {names}. Команда для установки:", f"Missing: {names}. This command installs it:", line)
        if not shutil.which(commands[0][0]):
            _explain_absence(commands[0][0])
        elif (_is_root() and manager != "brew") or _agrees():
            _run(commands)
    return [need for need in missing if not need.is_met()]


def package_manager() -> str:
    if sys.platform == "win32":
        return "pacman"
    # ALT Linux has apt-get too, but over RPM and with other names of packages.
    programs = {"apt": ("apt-get", "dpkg"), "dnf": ("dnf",), "brew": ("brew",)}
    return next((manager for manager, names in programs.items() if all(map(shutil.which, names))), "")


def installation(manager: str, packages: Sequence[str]) -> list[Command]:
    """Return the commands that install the packages."""
    sudo = [] if _is_root() else ["sudo"]
    match manager:
        case "apt":
            install = [*sudo, "apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
            return [[*sudo, "apt-get", "update", "-qq"], install]
        case "dnf":
            return [[*sudo, "dnf", "install", "-y", *packages]]
        case "brew":
            return [["brew", "install", *packages]]
    shells = [root / "usr" / "bin" / "bash.exe" for root in pango.msys2_roots()]
    shell = next(filter(os.path.isfile, shells), None)
    # A login shell, because the first one sets up the keys that pacman checks packages with.
    install = [str(shell or shells[0]), "-lc", f"pacman -S --needed --noconfirm {' '.join(packages)}"]
    return [install] if shell else [["winget", "install", "--exact", "--id", "MSYS2.MSYS2"], install]


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _at_terminal() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty() and sys.stdout.isatty()


def _agrees() -> bool:
    try:
        return _at_terminal() and input("Выполнить сейчас? Run it now? [Y/n] ").strip().lower() in YES
    except EOFError:
        return False


def _explain_absence(program: str) -> None:
    if program == "winget":
        say(
            "Здесь нет winget. Установите MSYS2 с https://www.msys2.org и запустите этот файл снова.",
            "There is no winget here. Install MSYS2 from https://www.msys2.org and start this file again.",
        )
    else:
        say(f"Здесь нет {program}. Обратитесь к администратору.", f"There is no {program} here. Ask the administrator.")


def _run(commands: Sequence[Command]) -> None:
    """A failure does not stop the next command: one dead repository fails `apt-get update`, but not the installing."""
    for command in commands:
        try:
            subprocess.run(command, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
        except OSError as error:
            print(f"{command[0]}: {error.strerror}", file=sys.stderr)
