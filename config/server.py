"""Waitress in several processes on one socket: the threads of one Python process share one core."""

import errno
import gc
import logging
import multiprocessing
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

import django
from django.conf import settings
from django.db import connections
from waitress.server import create_server
from waitress.task import ThreadedTaskDispatcher

from config.background import CORES, sharing
from config.background.callers import WAITING
from config.limits import MAX_SPOOLED_BYTES

THREADS = 8
# A short request gives the interpreter up at each query, and waits this long for it behind a long one.
SWITCH_SECONDS = 0.001
MAX_DEFAULT_WORKERS = 8
# One for each thread, two for the heartbeat of jobs and for presence, and the rest for jobs at work.
CONNECTIONS_OF_A_WORKER = THREADS + 8
# PostgreSQL allows 100 by default. It keeps three for its administrator, and commands need some.
CONNECTIONS = 90
RESTART_PAUSE_SECONDS = 1
STOP_SECONDS = 10

logger = logging.getLogger(__name__)


def default_workers() -> int:
    if sys.platform == "win32":
        # Processes that accept on one socket block each other there.
        return 1
    is_embedded = connections["default"].vendor == "sqlite"
    return min(2 * CORES, MAX_DEFAULT_WORKERS if is_embedded else CONNECTIONS // CONNECTIONS_OF_A_WORKER)


def listen(host: str, port: int) -> list[socket.socket]:
    """The sockets to serve on. `::` means every address, so it gets a socket for IPv4 as well."""
    if host == "::":
        first = listen("0.0.0.0", port)
        try:
            return [*first, _socket(host, first[0].getsockname()[1])]
        except OSError as error:
            if error.errno not in (errno.EAFNOSUPPORT, errno.EADDRNOTAVAIL):
                raise
            logger.warning("This machine has no IPv6, so only IPv4 is served")
            return first
    return [_socket(host, port)]


def _socket(host: str, port: int) -> socket.socket:
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET, backlog=1024)


def run(listeners: list[socket.socket], workers: int) -> None:
    """Serve until interrupted or terminated, replacing any worker that dies."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    connections.close_all()
    # What is loaded by now stays for good. Collecting among it would stall every thread for a tenth of a second.
    gc.freeze()
    if workers == 1:
        _serve(listeners)
        return
    queues = sharing.listen()
    tasks = [partial(sharing.keep, queues), *[partial(_serve, listeners, queues.getsockname())] * workers]
    pool = [_start_worker(task) for task in tasks]
    try:
        while True:
            wait([worker.sentinel for worker in pool])
            time.sleep(RESTART_PAUSE_SECONDS)
            for index, worker in enumerate(pool):
                if not worker.is_alive():
                    logger.error("Worker %s ended with status %s; starting another", worker.pid, worker.exitcode)
                    pool[index] = _start_worker(tasks[index])
    except KeyboardInterrupt:
        _stop(pool)


def _start_worker(task: Callable[[], None]) -> BaseProcess:
    # Forked workers share the libraries already loaded, but only Linux forks safely after loading them.
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    worker: BaseProcess = context.Process(target=_work, args=(task,), daemon=True)
    worker.start()
    return worker


def _stop(pool: list[BaseProcess]) -> None:
    for worker in pool:
        worker.terminate()
    for worker in pool:
        worker.join(STOP_SECONDS)
        worker.kill()


def _work(task: Callable[[], None]) -> None:
    # Ctrl+C reaches the whole process group; the parent passes it on as one SIGTERM.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # A spawned worker imports this module before Django is set up.
    django.setup()
    with suppress(KeyboardInterrupt):
        task()


def _end_with_parent() -> None:
    """An orphan would hold the port against the next start."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class _Threads(ThreadedTaskDispatcher):
    """THREADS that answer, and one more for each request that only waits for a pool."""

    def __init__(self) -> None:
        super().__init__()
        self._count, self._counting = 0, threading.Lock()
        self._add(THREADS)

    @contextmanager
    def one_more(self) -> Iterator[None]:
        self._add(1)
        try:
            yield
        finally:
            self._add(-1)

    def handler_thread(self, thread_no: int) -> None:
        super().handler_thread(thread_no)
        connections.close_all()

    def _add(self, count: int) -> None:
        with self._counting:
            self._count += count
            self.set_thread_count(self._count)


def _serve(listeners: list[socket.socket], keeper_address: str | bytes | None = None) -> None:
    from config import presence
    from config.wsgi import application

    if keeper_address:
        sharing.join(keeper_address)
    presence.show_to_other_machines()
    sys.setswitchinterval(SWITCH_SECONDS)
    threads = _Threads()
    options: dict[str, Any] = {"_dispatcher": threads}
    if settings.TRUSTED_PROXY:
        options |= {
            "trusted_proxy": settings.TRUSTED_PROXY,
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
    create_server(
        lambda environ, start_response: application(environ | {WAITING: threads.one_more}, start_response),
        sockets=listeners,
        ident="Zatvor",
        connection_limit=300,
        # Waitress notices that a client has hung up only if it goes on reading.
        channel_request_lookahead=1,
        asyncore_use_poll=sys.platform == "linux",
        max_request_body_size=MAX_SPOOLED_BYTES,
        **options,
    ).run()
