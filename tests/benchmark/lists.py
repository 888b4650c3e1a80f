"""Line lists, calculated and saved, beside release 1.1.0, which is taken from the repository's history."""

from functools import partial
from statistics import median

from tests.benchmark.figures import Figure, compared, medians, span
from tests.benchmark.release import both_programs

LONG, SHORT, SAVED = 5000, 1000, 2000
WRITE_LISTS = f"""
from tests.benchmark.commands import write_list
write_list({LONG}), write_list({SHORT}), write_list({SAVED})
"""
# It runs in both trees. It saves as a server's job does, and prints the seconds and the bytes that the database grew.
SAVE = f"""
import time
from django.conf import settings
from django.contrib.auth.models import User
from django.db import connection
from projects import jobs
from projects.batch import joints, lists, runs
try:
    from projects.batch.saving import save_joints
except ImportError:
    from projects.batch.runs import save_joints

def size():
    with connection.cursor() as cursor:
        names = ("page_count", "freelist_count", "page_size")
        used, free, page = (cursor.execute("PRAGMA " + name).fetchone()[0] for name in names)
    return (used - free) * page

def save(progress):
    save_joints(user, run, "Plant", only_passing=False, progress=progress)
    return jobs.Done(next_url="/")

user, _ = User.objects.get_or_create(username="engineer")
line_list = lists.read_list((settings.DATA_DIR / "{SAVED}.csv").read_bytes(), "list.csv")
run = runs.store(user, joints.calculate_list(line_list, jobs.Progress()), b"")
before, started = size(), time.perf_counter()
job = jobs.start(user, "Saving", save, back_url="/")
while not job.finished_at:
    time.sleep(0.05)
    job.refresh_from_db()
assert not job.error, job.error
print(time.perf_counter() - started, size() - before)
"""


def against_last_release(folder):
    programs = both_programs(folder)

    def shell(run, code):
        code = f"from config.installation import prepare\nprepare()\n{code}"
        return run("manage", "shell", "--verbosity", "0", "--command", f"exec({code!r}, {{}})")

    def batch(rows):
        arguments = ("batch", folder / "today" / f"{rows}.csv", "-o", folder / "results.xlsx")
        return medians(3, *(partial(run, *arguments) for run in programs))

    for run in programs:
        shell(run, WRITE_LISTS)
    (long, long_then), (short, short_then) = batch(LONG), batch(SHORT)
    saves = [[float(figure) for run in programs for figure in shell(run, SAVE).split()] for _ in range(2)]
    save, size, save_then, size_then = map(median, zip(*saves, strict=True))
    kilobytes, kilobytes_then = size / SAVED / 1000, size_then / SAVED / 1000
    return [
        Figure(
            f"Line list of {LONG:,} rows",
            compared(long, long_then),
            f"release 1.1.0: {span(long_then)}",
            "0.5×",
            long <= 0.5 * long_then,
        ),
        Figure(
            f"Line list of {SHORT:,} rows",
            compared(short, short_then),
            f"release 1.1.0: {span(short_then)}",
            "3 s",
            short <= 3,
        ),
        Figure(
            f"Saving {SAVED:,} rows",
            compared(save, save_then),
            f"release 1.1.0: {span(save_then)}",
            "0.4×",
            save <= 0.4 * save_then,
        ),
        Figure(
            "A saved revision, in SQLite's file",
            f"{kilobytes:.1f} KB",
            f"release 1.1.0: {kilobytes_then:.1f} KB",
            "22 KB",
            kilobytes <= 22,
        ),
    ]
