"""Today's program beside the last release, which is taken from the repository's history."""

import json
import os
import subprocess
import sys
from functools import partial
from statistics import median

from calculations.case.paths import changed
from tests.benchmark.figures import Figure, compared, medians, span
from tests.support import ROOT, case

RELEASE, VERSION = "5377209", "1.1.0"
JOINTS = 2000
# It uses only what both trees have.
LIVE_UPDATE = """
from config.installation import prepare
prepare()
from django.contrib.auth.models import User
from django.urls import reverse
from tests.benchmark import figures, pages
user, _ = User.objects.get_or_create(username="engineer")
url = reverse("calculations:live", args=["flange_joint"])
print(*figures.medians(60, pages.typing(pages.client_of(user), url, 'id="derive"')))
"""


def zatvor(tree, data_dir, *arguments):
    variables = {**os.environ, "ZATVOR_DATA_DIR": str(data_dir), "PYTHONPATH": str(tree), "DATABASE_URL": ""}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    finished = subprocess.run(
        [sys.executable, "-m", "config", *arguments], cwd=tree, env=variables, capture_output=True
    )
    # 1 is a joint that fails a check.
    assert finished.returncode in (0, 1) and not finished.stderr, finished.stderr  # noqa: PT018
    return finished.stdout


def both_programs(folder):
    """Return today's `zatvor` and that of the last release, each with its own data folder."""
    (folder / "release").mkdir()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "--extract", "--directory", folder / "release"], input=archive, check=True)
    return [partial(zatvor, ROOT, folder / "today"), partial(zatvor, folder / "release", folder / "then")]


def no_slower(folder):
    programs = both_programs(folder)
    joint, files = case("flange_coursework_99"), [folder / f"{n}.json" for n in range(JOINTS + 1)]
    for n, file in enumerate(files):
        file.write_text(
            json.dumps(changed(joint, {"regimes.0.pressure": 1 + n / JOINTS, "regimes.0.temperature": 100 + n / 10}))
        )
    times = medians(5, *(partial(run, "calc", "--json", *some) for run in programs for some in (files, files[:1])))
    joints = [(times[0] - times[1]) / JOINTS, (times[2] - times[3]) / JOINTS]

    shell = ("manage", "shell", "--verbosity", "0", "--command", LIVE_UPDATE)
    updates = map(median, zip(*([float(run(*shell)) for run in programs] for _ in range(3)), strict=True))
    works = {"One more joint": joints, "`zatvor calc` on one file": times[1::2], "A live update": updates}
    return [
        Figure(work, compared(now, then), f"release {VERSION}: {span(then)}", "1×", now <= then)
        for work, (now, then) in works.items()
    ]
