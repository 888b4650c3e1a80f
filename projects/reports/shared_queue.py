"""One queue of reports for all the processes of a server.

With a pool in each process, reports would overtake one another, and each pool's workers would load the libraries and
fonts anew. So one process keeps the pool. Another process sends it a new connection for each job, through a pair of
sockets that only the server's own processes have.
"""

import os
import socket
import threading
from contextlib import suppress
from functools import partial
from multiprocessing import Pipe
from multiprocessing.connection import Connection

from django.utils import translation

from projects.reports.rendering import RENDERERS
from projects.reports.workers import Answer, Pool, Watcher, failure_message

MAX_RENDERERS = 8


def keep(inbox: socket.socket) -> None:
    """Do the jobs that arrive at the socket, until interrupted."""
    # One more than there are cores, so that a few long documents do not hold up all the short ones.
    pool = Pool(size=min((os.cpu_count() or 1) + 1, MAX_RENDERERS), timeout=RENDERERS.timeout)
    while True:
        for descriptor in socket.recv_fds(inbox, 1, 1)[1]:
            threading.Thread(target=_attend, args=(pool, Connection(descriptor)), daemon=True).start()


def join(outbox: socket.socket) -> None:
    """Send this process's reports to the one that keeps the queue."""
    RENDERERS.deputy = partial(_send, outbox)


def _attend(pool: Pool, caller: Connection) -> None:
    # If the caller's process has ended, nobody waits for the answer.
    with caller, suppress(OSError, EOFError):
        language, job, seconds = caller.recv()
        with translation.override(language):
            caller.send(pool.perform(job, seconds, caller.send))


def _send(outbox: socket.socket, job: bytes, seconds: float, tell: Watcher) -> Answer:
    try:
        keeper, far_end = Pipe()
        with keeper:
            with far_end:
                socket.send_fds(outbox, [b"."], [far_end.fileno()])
            keeper.send((translation.get_language(), job, seconds))
            while isinstance(message := keeper.recv(), int):
                tell(message)
            return message
    except (OSError, EOFError):
        return False, failure_message()
