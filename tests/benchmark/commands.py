"""Whole processes of `zatvor`."""

import csv
import json
import os
import subprocess
import sys
from functools import partial

from django.conf import settings

from calculations.case.paths import changed
from calculations.kinds import get_kind
from calculations.services import calculate, run
from projects.batch.lists import EXAMPLE
from tests.benchmark.figures import Figure, compared, medians, seconds, span
from tests.support import case

JOINTS = 2000


def megabytes(usage):
    return usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))


def zatvor(*arguments):
    """Its peak memory in MB."""
    process = subprocess.Popen([sys.executable, "-m", "config", *map(str, arguments)], stdout=subprocess.DEVNULL)
    _pid, status, usage = os.wait4(process.pid, 0)
    # 1 is a joint that fails a check.
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return megabytes(usage)


def calc():
    joint = case("flange_coursework_99")
    files = [settings.DATA_DIR / f"{n}.json" for n in range(JOINTS + 1)]
    for n, file in enumerate(files):
        duty = {"regimes.0.pressure": 1 + n / JOINTS, "regimes.0.temperature": 100 + n / 10}
        file.write_text(json.dumps(changed(joint, duty)))
    check, one, many = medians(
        7,
        partial(zatvor, "manage", "check"),
        partial(zatvor, "calc", "--json", files[0]),
        partial(zatvor, "calc", "--json", *files),
    )
    each = (many - one) / JOINTS
    [bare] = medians(500, partial(run, calculate(joint).resolved))
    return [
        Figure(
            "One more joint through `zatvor calc --json`",
            compared(each, bare),
            f"the method alone: {span(bare)}",
            "3 ms; aim 1 ms",
            each <= 0.003,
        ),
        Figure(
            "`zatvor calc` on one file",
            compared(one, check),
            f"`zatvor manage check`: {span(check)}",
            "1.5×",
            one <= 1.5 * check,
        ),
    ]


def write_list(count):
    """The example list over and over, each row with a tag and a pressure of its own."""
    header, *rows = csv.reader(EXAMPLE.read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    path = settings.DATA_DIR / f"{count}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(header)
        for n in range(count):
            _tag, flange, pressure, *rest = rows[n % len(rows)]
            writer.writerow([n, flange, f"{float(pressure.replace(',', '.')) - n / 1e5:.5f}".replace(".", ","), *rest])
    return path


def each_code():
    # This joint's gasket has no figures for a leak rate. The row `leak` has joints that do.
    methods = [method for method in get_kind("flange_joint").methods if not method.uses("leak_class")]
    joint = case("flange_coursework_99")
    times = medians(300, *(partial(calculate, joint | {"standard": m.key}, record=False) for m in methods))
    return [
        Figure(
            f"A joint by {method.standards[0].name.into('en')}, with all its reservations",
            compared(time, times[0]),
            f"by GOST: {span(times[0])}",
            "3 ms",
            time <= 0.003,
        )
        for method, time in list(zip(methods, times, strict=True))[1:]
    ]


def line_list():
    def batch(path):
        peaks.append(zatvor("batch", path, "-o", path.with_suffix(".xlsx")))
        assert path.with_suffix(".xlsx").exists()

    peaks = []
    start, short = medians(3, partial(batch, write_list(1)), partial(batch, write_list(1000)))
    long = seconds(partial(batch, write_list(10_000)))
    return [
        Figure("Line list of 1,000 rows", span(short), f"one row: {span(start)}", "3 s", short <= 3),
        Figure(
            "Line list of 10,000 rows",
            f"{compared(long, short)}, {peaks[-1]:.0f} MB",
            f"1,000 rows: {span(short)}, {peaks[-2]:.0f} MB",
            "11×, 500 MB",
            long <= 11 * short and peaks[-1] < 500,
        ),
    ]
