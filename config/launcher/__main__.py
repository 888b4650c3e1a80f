"""`python -m config.launcher run|test|lint` installs what that work needs."""

import io
import subprocess
import sys
from pathlib import Path

from config.launcher import say
from config.launcher.environment import Environment
from config.launcher.system import PANGO, POPPLER, VENV, provide

# The file of pins and the system's packages for each kind of work.
PURPOSES = {
    "run": ("requirements.txt", [PANGO]),
    "test": ("requirements-dev.txt", [PANGO, POPPLER]),
    "lint": ("requirements-dev.txt", []),
}


def prepare(purpose: str, environment: Environment) -> bool:
    """Return whether the work can go on. It can without Pango and Poppler."""
    requirements, needs = PURPOSES[purpose]
    is_made = environment.is_made()
    lacking = provide(needs if is_made else [VENV, *needs])
    if VENV in lacking:
        say("Без модуля venv продолжить нельзя.", "Nothing can be done without Python's venv module.")
        return False
    if PANGO in lacking and purpose == "test":
        say("Без Pango тесты отчётов PDF не пройдут.", "Without Pango, the tests of PDF reports will fail.")
    elif PANGO in lacking:
        say("Без Pango работает всё, кроме отчётов PDF.", "Without Pango, everything works except PDF reports.")
    try:
        if not is_made:
            environment.make()
        environment.install(requirements)
    except subprocess.CalledProcessError:
        say(
            "Библиотеки не установлены; причина указана выше. Для первого запуска нужен доступ в интернет.",
            "The libraries were not installed; the reason is above. The first start needs the internet.",
        )
        return False
    return True


if __name__ == "__main__":
    # A redirected stream may have an encoding without Cyrillic.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        sys.exit(not prepare(sys.argv[1], Environment(Path(__file__).absolute().parents[2])))
    except KeyboardInterrupt:
        sys.exit(130)
