"""`python -m tests.benchmark [ROW...]` prints the speed table in Markdown. It needs Linux or macOS."""

import argparse
import compileall
import os
import platform
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmark.figures import Figure
from tests.benchmark.lists import against_last_release
from tests.benchmark.load import fifty_engineers
from tests.benchmark.release import no_slower
from tests.benchmark.stall import behind_one_users_work
from tests.installations import new_installation
from tests.support import ROOT

# Each runs in a process and an installation of its own.
INSIDE = {
    "calc": ("commands", "calc"),
    "codes": ("commands", "each_code"),
    "leak": ("leak_class", "against_gost"),
    "simulation": ("simulation", "simulation"),
    "live": ("pages", "live_update"),
    "design": ("pages", "selection_and_envelope"),
    "report": ("reports", "signed_report"),
    "batch": ("commands", "line_list"),
    "memory": ("reports", "document_memory"),
    "verify": ("verification", "three_signatures"),
    "save": ("long_save", "wait_behind_a_long_save"),
    "tables": ("tables", "workbook_list"),
    "history": ("history", "project_pages"),
}
OUTSIDE = {
    "release": no_slower,
    "lists": against_last_release,
    "load": fifty_engineers,
    "stall": behind_one_users_work,
}
ROWS = [*INSIDE, *OUTSIDE]


def measure(row, folder):
    if row in OUTSIDE:
        return OUTSIDE[row](folder)
    module, function = INSIDE[row]
    with new_installation(folder) as installation:
        return [Figure(*line) for line in installation.call(f"tests.benchmark.{module}", function)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(ROWS)}; all by default")
    rows = parser.parse_args().rows or ROWS
    if unknown := set(rows) - set(ROWS):
        parser.error(f"unknown row: {', '.join(unknown)}")
    # As pip leaves an installed package, even where the environment forbids writing bytecode.
    for package in ("config", "calculations", "materials", "projects"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, ", end="")
    print(f"load average {os.getloadavg()[0]:.1f}\n")
    print("| Work | Measured | Baseline | Target | Met |\n|---|---|---|---|---|", flush=True)
    for row in rows:
        with TemporaryDirectory() as folder:
            for *cells, met in measure(row, Path(folder)):
                print("|", " | ".join([*cells, "yes" if met else "NO"]), "|", flush=True)


main()
