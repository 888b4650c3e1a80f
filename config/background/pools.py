"""Call functions in worker processes, so that a slow or crashed call costs the server nothing but that call."""

import os
import pickle
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from django.db import connection
from django.utils import translation
from django.utils.translation import gettext as _

from config.background import callers, sharing, worker
from config.background.callers import Abandoned, Caller
from config.background.queues import Fault, Terms, queue_of

T = TypeVar("T")
Piece = TypeVar("Piece")

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
# For each worker, so many pieces are read ahead of the result that `spread` yields next.
PIECES_AHEAD = 6

_keeps_connection = ContextVar("keeps_connection", default=False)


@contextmanager
def connection_kept() -> Iterator[None]:
    """Stop `Pool.run` from closing the connection to the database, while a lock or a cursor lives in it."""
    token = _keeps_connection.set(True)
    try:
        yield
    finally:
        _keeps_connection.reset(token)


class WorkError(Exception):
    """A worker gave no result. The message is for the user."""


@dataclass
class Pool:
    """Functions, arguments and results are pickled. A function runs in the caller's language, without a database."""

    terms: Terms
    # The errors that reach the caller as they were raised. Any other is logged, and becomes a `failure`.
    expected: tuple[type[Exception], ...] = ()
    failure: type[Exception] = WorkError
    # For tests, whose patches a worker would not see.
    in_process: bool = False

    def run(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Return `function(*arguments)`, which may take so many seconds. It closes the connection to the database."""
        caller, call = callers.current.get(), self._pickled(function, *arguments)
        owner = caller.owner()
        # A long queue must not use up the database's connections. The next query opens another.
        if not connection.in_atomic_block and not _keeps_connection.get():
            connection.close()
        with caller.waiting():
            return self._result(self._perform(caller, owner, call, seconds), seconds)

    def spread(self, seconds: float, function: Callable[[Piece], T], pieces: Iterable[Piece]) -> Iterator[T]:
        """Yield `function(piece)` for each piece in order, from all the workers. Each piece may take so long."""
        caller, left = callers.current.get(), threading.Event()
        owner = caller.owner()
        each = replace(caller, is_gone=lambda: left.is_set() or caller.is_gone(), tell_place=lambda place: None)
        # A command has no pages to answer, so its own process is one of the workers, and needs no time to start.
        own_share = threading.Semaphore(1 if caller is callers.COMMAND else 0)

        def perform(call: bytes) -> bytes | Fault:
            if not own_share.acquire(blocking=False):
                return self._perform(each, owner, call, seconds)
            try:
                return worker.answer(call)
            finally:
                own_share.release()

        def next_result() -> T:
            with caller.waiting():
                return self._result(ahead.popleft().result(), seconds)

        ahead: deque[Future[bytes | Fault]] = deque()
        threads = ThreadPoolExecutor(1 if self.in_process else self.terms.size)
        try:
            for piece in pieces:
                ahead.append(threads.submit(perform, self._pickled(function, piece)))
                while ahead and (ahead[0].done() or len(ahead) > PIECES_AHEAD * self.terms.size):
                    yield next_result()
            while ahead:
                yield next_result()
        finally:
            left.set()
            threads.shutdown(cancel_futures=True)

    def start(self) -> None:
        """Start the workers that a command's `spread` will need, so that they load while it reads its input."""
        if callers.current.get() is callers.COMMAND and not self.in_process:
            queue_of(self.terms).start(self.terms.size - 1)

    def _pickled(self, function: Callable[..., Any], *arguments: Any) -> bytes:
        return pickle.dumps((translation.get_language(), function, arguments, self.expected))

    def _perform(self, caller: Caller, owner: object, call: bytes, seconds: float) -> bytes | Fault:
        def watch(place: int) -> None:
            if caller.is_gone():
                raise Abandoned
            caller.tell_place(place)

        if self.in_process:
            watch(0)
            return worker.answer(call)
        return sharing.perform(self.terms, owner, call, seconds, watch)

    def _result(self, answer: bytes | Fault, seconds: float) -> Any:
        if answer is Fault.BUSY:
            raise self.failure(_("The server is busy. Try again in a minute."))
        if answer is Fault.TIMED_OUT:
            raise self.failure(_("The work was stopped after %(seconds)d s.") % {"seconds": seconds})
        returned, result = (False, None) if isinstance(answer, Fault) else pickle.loads(answer)
        if returned:
            return result
        raise result or self.failure(_("The work failed. Try again; if it fails again, the log has the reason."))
