"""Simulated engineers at `zatvor serve` on PostgreSQL, over loopback."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from http.client import HTTPException
from math import inf
from statistics import median, quantiles

from tests.benchmark.figures import Figure, seconds, span
from tests.installations import POSTGRESQL_URL, new_installation
from tests.postgresql import find_initdb, temporary_cluster
from tests.visitor import Visitor

ENGINEERS = 50
SECONDS = 60
PAUSE_SECONDS = (1, 3)
EDITS_FOR_A_SAVE = 8
WORK = f"{ENGINEERS} engineers for a minute on PostgreSQL"
UPDATE_SECONDS = 0.3
WAIT_SECONDS = 15
TARGET = f"no errors, no lost saves, 95 % under {span(UPDATE_SECONDS)}, median wait under {WAIT_SECONDS} s"


class Engineer:
    """Changes a value every two seconds or so, saves now and then, and prints one full report."""

    def __init__(self, url, name, calculation, fields):
        self.browser = Visitor(url).log_in(name)
        self.name, self.address, self.fields = name, f"/calculations/{calculation}/", dict(fields)
        self.chance = random.Random(name)
        self.updates, self.prints, self.saves, self.errors = [], [], [], []

    def work(self):
        start = time.monotonic()
        printing = start + self.chance.uniform(0, SECONDS - PAUSE_SECONDS[1])
        while time.monotonic() < start + SECONDS:
            time.sleep(self.chance.uniform(*PAUSE_SECONDS))
            try:
                self.updates.append(seconds(self.edit))
                if self.chance.randrange(EDITS_FOR_A_SAVE) == 0:
                    self.save()
                if time.monotonic() > printing and not self.prints:
                    self.prints.append(seconds(self.print))
            except (AssertionError, OSError, HTTPException) as error:
                self.errors.append(error)

    def edit(self):
        self.fields["regimes.0.pressure"] = f"{self.chance.uniform(1, 2):.3f}"
        page = self.browser.post("/calc/flange_joint/live/", self.fields, headers={"HX-Request": "true"})
        assert (page.status, 'id="derive"' in page.text) == (200, True)

    def save(self):
        version = len(self.saves) + 1
        saving = {"save-action": "save", "save-version": version, "save-comment": f"{self.name} {version}"}
        page = self.browser.post(f"{self.address}edit/", self.fields | saving)
        assert (page.status, page.url.endswith(f"/revisions/{version + 1}/")) == (200, True)
        self.saves.append(saving["save-comment"])
        assert self.browser.get(f"{self.address}edit/").status == 200

    def print(self):
        job = self.browser.post(f"{self.address}revisions/{len(self.saves) + 1}/document/", {"document": "pdf"})
        assert self.browser.get(f"{self.browser.follow_job(job).url}file/").content.startswith(b"%PDF")


def fifty_engineers(folder):
    if not (POSTGRESQL_URL or find_initdb()):
        return [Figure(WORK, "not measured: install PostgreSQL or set DATABASE_URL", "", TARGET, False)]
    cluster = nullcontext(POSTGRESQL_URL) if POSTGRESQL_URL else temporary_cluster()
    with cluster as url, new_installation(folder, server_url=url) as office:
        fields, calculations = office.call("tests.benchmark.office", "hire", ENGINEERS)
        with office.serve() as server, ThreadPoolExecutor(ENGINEERS) as pool:
            team = list(pool.map(lambda desk: Engineer(server.url, *desk, fields), calculations.items()))
            alone = median(seconds(team[0].edit) for _ in range(50))
            list(pool.map(Engineer.work, team))
        stored = {comment for (comment,) in office.query("SELECT comment FROM projects_revision")}
    return [summary(team, alone, stored)]


def summary(team, alone, stored):
    updates, prints, saves, errors = (
        [item for engineer in team for item in getattr(engineer, kind)]
        for kind in ("updates", "prints", "saves", "errors")
    )
    slow, lost = quantiles(updates, n=20)[-1], len(set(saves) - stored)
    wait = median(prints or [inf])
    measured = (
        f"{len(updates):,} live updates: median {span(median(updates))}, 95 % under {span(slow)}; "
        f"{len(saves)} saves, {lost} lost; {len(prints)} reports, median wait {span(wait)}; "
        f"{len(errors)} errors"
    )
    met = slow < UPDATE_SECONDS and wait < WAIT_SECONDS and not errors and not lost
    return Figure(WORK, measured, f"one engineer's update: {span(alone)}", TARGET, met)
