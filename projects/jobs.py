"""Slow work in the background, so that it holds no server thread and the user sees its progress.

    def work(progress: Progress) -> Done:
        progress(done=3, total=10, stage=_("Reading the rows"))
        return Done(file_name="list.xlsx", content=workbook)   # or Done(next_url=...)

    return redirect(jobs.start(request.user, title, work, back_url=...))

A ProjectError or RefusalError from the work is shown to the user; anything else is logged.
"""

import io
import logging
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import IO
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import Error, connection, transaction
from django.http import Http404
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculations.engine.refusal import RefusalError
from config.errors import describe_outage
from projects.errors import ProjectError
from projects.models.job import STALE_AFTER, Job, JobFile
from projects.reports.workers import queue_watcher
from projects.turns import short_transaction

MAX_RUNNING_PER_USER = 4
KEPT_FOR = timedelta(days=1)
HEARTBEAT_SECONDS = 1.0
PIECE_BYTES = 4 << 20

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Done:
    """The user is taken to `next_url` if there is one, and otherwise offered the file."""

    next_url: str = ""
    file_name: str = ""
    # An open file is read from its start, and closed.
    content: bytes | IO[bytes] = b""

    def open(self) -> IO[bytes]:
        if isinstance(self.content, bytes):
            return io.BytesIO(self.content)
        self.content.seek(0)
        return self.content


@dataclass
class Progress:
    """How far a job has got. It is cheap to call for every row, because only the heartbeat writes it down."""

    done: int = 0
    total: int = 0
    stage: str = ""
    place: int = 0

    def __call__(self, done: int = 0, total: int = 0, stage: str = "") -> None:
        self.done, self.total, self.stage = done, total, stage or self.stage

    def queue(self, place: int) -> None:
        self.place = place


Work = Callable[[Progress], Done]


def start(owner: User, title: str, work: Work, *, back_url: str) -> Job:
    """Start the work and return its job. If the owner has too many running, the job has failed already."""
    now = timezone.now()
    with transaction.atomic():
        running = Job.objects.filter(owner=owner, finished_at=None, alive_at__gt=now - STALE_AFTER).count()
        job = Job.objects.create(owner=owner, title=title, back_url=back_url)
    if running >= MAX_RUNNING_PER_USER:
        _finish(job, Done(), _("You have several tasks running already. Try again when one has finished."))
    elif connection.in_atomic_block:
        # Another thread could not see what the caller has yet to commit.
        _run(job, work, Progress())
    else:
        arguments = (job, work, translation.get_language())
        threading.Thread(target=_run_in_thread, args=arguments, name=f"job-{job.pk}", daemon=True).start()
    return Job.objects.get(pk=job.pk)


class Heartbeat:
    """One thread, and so one connection, reports on all the running jobs of this process."""

    def __init__(self) -> None:
        self._running: dict[UUID, Progress] = {}
        self._lock = threading.Lock()
        self._stop = threading.Event()

    @contextmanager
    def beating_for(self, job: Job) -> Iterator[Progress]:
        with self._lock:
            if not self._running:
                self._stop = threading.Event()
                threading.Thread(target=self._beat, args=(self._stop,), name="job-heart", daemon=True).start()
            progress = self._running[job.pk] = Progress()
        try:
            yield progress
        finally:
            with self._lock:
                del self._running[job.pk]
                if not self._running:
                    self._stop.set()

    def _beat(self, stop: threading.Event) -> None:
        while not stop.wait(HEARTBEAT_SECONDS):
            with self._lock:
                alike = defaultdict(list)
                for job_id, progress in self._running.items():
                    alike[tuple(vars(progress).items())].append(job_id)
            # A missed beat is harmless, and the database may be back for the next.
            with suppress(Error):
                connection.close_if_unusable_or_obsolete()
                for state, ids in alike.items():
                    Job.objects.filter(pk__in=ids).update(alive_at=timezone.now(), **dict(state))
        connection.close()


_HEARTBEAT = Heartbeat()


def _run_in_thread(job: Job, work: Work, language: str) -> None:
    try:
        with _HEARTBEAT.beating_for(job) as progress, translation.override(language):
            _run(job, work, progress)
    except Error:
        logger.exception("The end of job %s could not be recorded", job.pk)
    finally:
        connection.close()


def _run(job: Job, work: Work, progress: Progress) -> None:
    watching = queue_watcher.set(progress.queue)
    try:
        _remove_expired()
        _finish(job, work(progress))
    except (ProjectError, RefusalError) as error:
        _finish(job, Done(), str(error))
    except (PermissionDenied, Http404):
        _finish(job, Done(), _("Your role in this project does not allow this."))
    except Exception as error:
        logger.exception("Job %s failed", job.pk)
        fault = _("The task failed through a fault of the server. The details are in its log.")
        _finish(job, Done(), describe_outage(error) or fault)
    finally:
        queue_watcher.reset(watching)


def read_file(job: Job) -> Iterator[bytes]:
    for piece in job.pieces.order_by("pk").values_list("pk", flat=True):
        yield bytes(JobFile.objects.get(pk=piece).content)


def _remove_expired() -> None:
    expired = Job.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    for piece in JobFile.objects.filter(job__in=expired).values_list("pk", flat=True):
        with short_transaction():
            JobFile.objects.filter(pk=piece).delete()
    if expired.exists():
        expired.delete()


def _finish(job: Job, done: Done, error: str = "") -> None:
    """The file is offered only once the job has its name, so nobody gets a part of it."""
    with done.open() as file:
        while piece := file.read(PIECE_BYTES):
            with short_transaction():
                JobFile.objects.create(job=job, content=piece)
    Job.objects.filter(pk=job.pk).update(
        finished_at=timezone.now(), error=error, next_url=done.next_url, file_name=done.file_name
    )
