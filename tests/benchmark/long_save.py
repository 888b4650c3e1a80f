"""How long an ordinary save waits while another process keeps a long line list and saves it into a project."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from django.conf import settings
from django.contrib.auth.models import User

from calculations.services import calculate
from projects.batch import runs, saving
from projects.batch.joints import calculate_list
from projects.batch.lists import read_list
from projects.jobs import Progress
from projects.models import Project
from projects.services import projects, revisions
from tests.benchmark.commands import write_list
from tests.benchmark.figures import Figure, medians, seconds, span
from tests.installations import Installation
from tests.support import case

ROWS = 20_000
PAUSE_SECONDS = 0.2


def save_list(rows):
    """Return how many calculations the project gained."""
    engineer, project = User.objects.get(), Project.objects.get()
    answers = calculate_list(read_list(write_list(rows).read_bytes(), "list.csv"), Progress())
    saving.save_joints(engineer, runs.store(engineer, answers, b""), project, only_passing=False, progress=Progress())
    return project.calculations.count() - 1


def wait_behind_a_long_save(rows=ROWS):
    engineer, outcome = User.objects.create_user("engineer"), calculate(case("flange_coursework_99"))
    project = projects.create_project(engineer, name="Завод")
    calculation = revisions.create_calculation(engineer, project, outcome).calculation

    def save():
        revisions.save_revision(engineer, calculation, outcome, version=calculation.version)

    [alone], times = medians(20, save), []
    installation = Installation(settings.DATA_DIR, os.environ.get("DATABASE_URL", ""))
    with ThreadPoolExecutor() as pool:
        long_save = pool.submit(partial(installation.call, __name__, "save_list", rows))
        while not long_save.done():
            times.append(seconds(save))
            time.sleep(PAUSE_SECONDS)
    return [
        Figure(
            f"The slowest of {len(times):,} saves while a list of {long_save.result():,} joints is saved",
            span(max(times)),
            f"a save alone: {span(alone)}",
            "1 s",
            max(times) <= 1,
        )
    ]
