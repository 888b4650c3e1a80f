"""Cases and commands shared by the tests."""

import json
import os
import subprocess
import sys
from pathlib import Path

from tests import database

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
PASSWORD = "flange-and-gasket-9"


def case_names(prefix=""):
    return sorted(path.name.removesuffix(".expected.json") for path in CASES.glob(f"{prefix}*.expected.json"))


def case(name):
    return json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))


def expected(name):
    return case(f"{name}.expected")


def environment(data_dir, **variables):
    """That of a separate installation on SQLite, unless `DATABASE_URL` is among the variables."""
    inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    return {**inherited, "ZATVOR_DATA_DIR": str(data_dir), "PYTHONPATH": str(ROOT), **variables}


def zatvor(data_dir, *arguments, **variables):
    """Run the command in a process of its own."""
    if arguments[0] in ("calc", "batch", "report", "verify") and not variables.get("DATABASE_URL"):
        database.provide(data_dir)
    return subprocess.run(
        [sys.executable, "-m", "config", *map(str, arguments)],
        env=environment(data_dir, **variables),
        capture_output=True,
        encoding="utf-8",
        timeout=1800,
    )
