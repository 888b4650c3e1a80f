"""Make `.venv`, and keep it in step with the pinned versions."""

import hashlib
import subprocess
import sys
from pathlib import Path

from launcher import say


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
        subprocess.run([sys.executable, "-m", "venv", *clear, self.folder], check=True)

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
        subprocess.run([str(self.python), "-m", "pip", "install", *options], cwd=self.root, check=True)
        record.write_text(digest)

    def _runs(self, code: str) -> bool:
        try:
            return subprocess.run([self.python, "-c", code], capture_output=True).returncode == 0
        except OSError:
            return False
