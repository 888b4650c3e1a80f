"""Pools of reusable worker processes, so that a slow or crashed job costs the server nothing but that job.

A worker is a fresh interpreter that reads pickled calls from its standard input and ends when that closes.
multiprocessing would import the parent's main module again, and its pools cannot stop one job.
"""

import atexit
import contextlib
import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar

from django.db import connection
from django.utils import translation
from django.utils.translation import gettext as _

from config.memory import collect_seldom
from projects.reports.errors import RenderError

T = TypeVar("T")
logger = logging.getLogger(__name__)

# A worker is replaced after this many jobs, which returns whatever its C libraries have kept.
JOBS_IN_A_LIFE = 50
NICENESS = 10
MEMORY_BYTES = 1536 << 20

# Whether the job succeeded, and its result or its message.
Answer = tuple[bool, Any]
# Is told a waiting job's place in the queue whenever that changes: 1 for the next, and 0 once it has a worker.
Watcher = Callable[[int], None]
queue_watcher: ContextVar[Watcher | None] = ContextVar("queue_watcher", default=None)


class Worker:
    def __init__(self) -> None:
        search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self.jobs = 0
        self.timed_out = False
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "DJANGO_SETTINGS_MODULE": "config.settings", "PYTHONPATH": os.pathsep.join(search_path)},
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )

    def call(self, job: bytes, seconds: float) -> Answer:
        assert self.process.stdin
        assert self.process.stdout
        self.jobs += 1
        timer = threading.Timer(seconds, self._time_out)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.stop()
            logger.error("A report worker %s", "timed out" if self.timed_out else "ended unexpectedly")
            if self.timed_out:
                return False, _("The work on the report was stopped after %(seconds)d s.") % {"seconds": seconds}
            return False, failure_message()
        except BaseException:
            # Its answer would reach the next caller.
            self.stop()
            raise
        finally:
            timer.cancel()

    @property
    def usable(self) -> bool:
        return self.process.poll() is None and self.jobs < JOBS_IN_A_LIFE and not self.timed_out

    def stop(self) -> None:
        # An idle worker ends by itself when its input closes, and removes its temporary files.
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        try:
            self.process.wait(2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def _time_out(self) -> None:
        self.timed_out = True
        self.process.kill()


class Pool:
    """At most `size` workers, started when first needed. Jobs wait in turn, each for up to `timeout` seconds."""

    def __init__(self, size: int, timeout: float) -> None:
        self._size, self.timeout = size, timeout
        # Does the jobs in place of this pool's own workers, if it is set. See shared_queue.py.
        self.deputy: Callable[[bytes, float, Watcher], Answer] | None = None
        # A ticket for each job, in the order of arrival. The first `size` of them are running.
        self._tickets: list[object] = []
        self._idle: list[Worker] = []
        self._lock = threading.Condition()
        atexit.register(self.close)

    def run(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Call a module-level function in the active language. Raises RenderError."""
        job = pickle.dumps((translation.get_language(), function, arguments))
        succeeded, answer = (self.deputy or self.perform)(job, seconds, _tell_place)
        if not succeeded:
            raise RenderError(answer)
        return answer

    def perform(self, job: bytes, seconds: float, tell: Watcher) -> Answer:
        """Wait for a worker, telling the place in the queue, and give it a pickled call."""
        ticket = object()
        with self._lock:
            self._tickets.append(ticket)
        try:
            self._wait_for_turn(ticket, tell)
            worker = self._take()
            answer = worker.call(job, seconds)
            with self._lock:
                self._idle.append(worker)
            return answer
        except RenderError as error:
            return False, str(error)
        finally:
            with self._lock:
                self._tickets.remove(ticket)
                self._lock.notify_all()

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().stop()

    def _place(self, ticket: object) -> int:
        with self._lock:
            return max(self._tickets.index(ticket) - self._size + 1, 0)

    def _wait_for_turn(self, ticket: object, tell: Watcher) -> None:
        deadline = time.monotonic() + self.timeout
        while place := self._place(ticket):
            tell(place)
            with self._lock:
                if not self._lock.wait_for(lambda: self._place(ticket) != place, deadline - time.monotonic()):
                    raise RenderError(_("The server is busy with other reports. Try again in a minute."))
        tell(0)

    def _take(self) -> Worker:
        with self._lock:
            while self._idle:
                worker = self._idle.pop()
                if worker.usable:
                    return worker
                worker.stop()
        try:
            return Worker()
        except OSError as error:
            logger.exception("A report worker could not be started")
            raise RenderError(failure_message()) from error


# For files that users upload. It is apart from the pool that renders, so that visitors cannot hold up reports.
READERS = Pool(size=1, timeout=20)
READING_SECONDS = 30


def _tell_place(place: int) -> None:
    # A long queue must not use up the database's connections. The next query opens another.
    if place and not connection.in_atomic_block:
        connection.close()
    if watcher := queue_watcher.get():
        watcher(place)


def failure_message() -> str:
    return _("The work on the report failed. Try again; if it fails again, the server's log has the reason.")


def _serve() -> None:
    import signal

    import django

    # Ctrl+C in the console is the parent's business, and a library's stray print must not spoil an answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    jobs: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
    busy = threading.Event()
    threading.Thread(target=_listen, args=(jobs, busy), daemon=True).start()
    _restrain()
    collect_seldom()
    django.setup()
    while job := jobs.get():
        busy.set()
        answer = _answer(job)
        busy.clear()
        pickle.dump(answer, answers)
        answers.flush()


def _listen(jobs: "queue.SimpleQueue[bytes | None]", busy: threading.Event) -> None:
    # A copy of the descriptor: on Windows, a read that waits on standard input can stall the loading of a library.
    with os.fdopen(os.dup(0), "rb") as source, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        while True:
            jobs.put(pickle.load(source))
    if busy.is_set() or not jobs.empty():
        os._exit(1)
    jobs.put(None)


def _restrain() -> None:
    if sys.platform != "win32":
        import resource

        os.nice(NICENESS)
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))


def _answer(job: bytes) -> Answer:
    language, function, arguments = pickle.loads(job)
    with translation.override(language):
        try:
            return True, function(*arguments)
        except RenderError as error:
            return False, str(error)
        except Exception:
            logger.exception("%s failed", function.__name__)
            return False, failure_message()


if __name__ == "__main__":
    _serve()
