"""Slow work in the background, so that it holds no server thread and the user sees its progress.

    def work(progress: Progress) -> Done:
        progress(done=3, total=10, stage=_("Reading the rows"))
        return Done(file_name="list.xlsx", content=workbook)   # or Done(next_url=...)

    return redirect(jobs.start(request.user, title, work, back_url=...))

A ProjectError or RefusalError from the work is shown to the user; anything else is logged. Once the user
cancels the job, `progress` and the pools raise Abandoned.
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
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.engine.refusal import RefusalError
from config.background import Abandoned, Caller, WorkError, in_thread, on_behalf_of
from config.errors import describe_outage
from projects.errors import ProjectError
from projects.models.job import Job, JobFile
from projects.short_transactions import short_transaction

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
    is_cancelled: bool = False

    def __call__(self, done: int = 0, total: int = 0, stage: str = "") -> None:
        if self.is_cancelled:
            raise Abandoned
        self.done, self.total, self.stage = done, total, stage or self.stage

    def tell_place(self, place: int) -> None:
        self.place = place


Work = Callable[[Progress], Done]


def start(owner: User, title: str, work: Work, *, back_url: str) -> Job:
    """Start the work and return its job. If the owner has too many running, the job has failed already."""
    with transaction.atomic():
        running = sum(job.state == "running" for job in Job.objects.filter(owner=owner, finished_at=None))
        job = Job.objects.create(owner=owner, title=title, back_url=back_url)
    if running >= MAX_RUNNING_PER_USER:
        _finish(job, Done(), _("You have several tasks running already. Try again when one has finished."))
    else:
        in_thread(f"job-{job.pk}", lambda: _run(job, work))
    return Job.objects.get(pk=job.pk)


def cancel(job: Job) -> None:
    """Ask the job to stop. If it is past the point where it can, it finishes as usual."""
    Job.objects.filter(pk=job.pk, finished_at=None).update(error=_cancelled())


def _cancelled() -> str:
    return _("The task was cancelled.")


class Heartbeat:
    """One thread, and so one connection, reports on all the running jobs of this process."""

    def __init__(self) -> None:
        self._running: dict[UUID, Progress] = {}
        self._lock = threading.Lock()
        self._stop = threading.Event()

    @contextmanager
    def beating_for(self, job: Job) -> Iterator[Progress]:
        if connection.in_atomic_block:
            # No other connection sees the job.
            yield Progress()
            return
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
                running = dict(self._running)
            alike = defaultdict(list)
            for job_id, progress in running.items():
                alike[progress.done, progress.total, progress.stage, progress.place].append(job_id)
            # A missed beat is harmless, and the database may be back for the next.
            with suppress(Error):
                connection.close_if_unusable_or_obsolete()
                for job_id in Job.objects.filter(pk__in=running).exclude(error="").values_list("pk", flat=True):
                    running[job_id].is_cancelled = True
                for (done, total, stage, place), ids in alike.items():
                    jobs = Job.objects.filter(pk__in=ids)
                    jobs.update(alive_at=timezone.now(), done=done, total=total, stage=stage, place=place)
        connection.close()


_HEARTBEAT = Heartbeat()


def _run(job: Job, work: Work) -> None:
    with _HEARTBEAT.beating_for(job) as progress:
        try:
            _remove_expired()
            with on_behalf_of(Caller(lambda: job.owner_id, lambda: progress.is_cancelled, progress.tell_place)):
                _finish(job, work(progress))
        except Abandoned:
            _finish(job, Done(), _cancelled())
        except (ProjectError, RefusalError, WorkError) as error:
            _finish(job, Done(), str(error))
        except (PermissionDenied, Http404):
            _finish(job, Done(), _("Your role in this project does not allow this."))
        except Exception as error:
            logger.exception("Job %s failed", job.pk)
            fault = _("The task failed through a fault of the server. The details are in its log.")
            _finish(job, Done(), describe_outage(error) or fault)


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
