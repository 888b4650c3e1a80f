"""Make `.venv`, and keep it in step with the pinned versions."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from config.launcher import say


class Environment:
    """The virtual environment of the clone at `root`."""

    def __init__(self, root: Path) -> None:
        self.root, self.folder = root, root / ".venv"
        self.python = self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")

    def is_made(self) -> bool:
        return self._runs("import pip")

    def make(self) -> None:
        """One whose Python is gone is emptied first. Raises CalledProcessError."""
        clear = [] if self._runs("") else ["--clear"]
        self._run(sys.executable, "-m", "venv", *clear, str(self.folder))

    def install(self, requirements: str) -> None:
        """Install the program and the pins of that file, unless nothing has changed. Raises CalledProcessError."""
        # The clone's place counts too, because the `zatvor` command stops working when the folder is moved.
        sources = [bytes(self.root), *((self.root / name).read_bytes() for name in (requirements, "pyproject.toml"))]
        digest = hashlib.sha256(b"\0".join(sources)).hexdigest()
        record = (self.folder / requirements).with_suffix(".installed")
        if record.exists() and record.read_text() == digest:
            return
        say(
            "Устанавливаются библиотеки. Это займёт несколько минут.",
            "Installing the libraries. It takes a few minutes.",
        )
        options = ["--quiet", "--disable-pip-version-check", "--requirement", requirements, "--editable", "."]
        self._run(str(self.python), "-m", "pip", "install", *options)
        self.link_relatively()
        record.write_text(digest)

    def link_relatively(self) -> None:
        """Replace the clone's path in the `.pth` file with one in ASCII.

        pip writes that file in UTF-8, but Python before 3.13 reads it in the locale's encoding. In cp1251, a Cyrillic
        path is then another path, and one with «И» stops Python itself.
        """
        for pattern in ("Lib/site-packages/*zatvor*.pth", "lib/*/site-packages/*zatvor*.pth"):
            for link in self.folder.glob(pattern):
                link.write_text(os.path.relpath(self.root, link.parent) + "\n", encoding="ascii")

    def _run(self, *command: str) -> None:
        # venv and pip cannot write down a path that the locale's encoding does not spell.
        subprocess.run(command, cwd=self.root, env=os.environ | {"PYTHONUTF8": "1"}, check=True)

    def _runs(self, code: str) -> bool:
        try:
            return subprocess.run([self.python, "-c", code], capture_output=True).returncode == 0
        except OSError:
            return False
