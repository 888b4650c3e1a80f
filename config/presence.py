"""A running server shows that it is there, so that a restore can refuse to replace the data under it.

The signs are locks, which end with the process that holds them: a file in the data folder for this machine, and on
PostgreSQL an advisory lock for all machines.
"""

import secrets
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, connection
from filelock import FileLock, Timeout

from config.installation import ADVISORY_LOCK, exclusively

SERVING_LOCK = ADVISORY_LOCK + 1
RENEWAL_SECONDS = 5


@contextmanager
def serving() -> Iterator[None]:
    """Hold the lock of this machine. Waits for a restore that is under way."""
    lock = FileLock(settings.DATA_DIR / f"server-{secrets.token_hex(4)}.lock")
    with exclusively():
        _sweep()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def show_to_other_machines() -> None:
    """Hold the advisory lock for as long as this process lives."""
    if connection.vendor == "postgresql":
        threading.Thread(target=_hold_advisory_lock, daemon=True).start()


def is_served() -> bool:
    """The caller holds the installation's lock."""
    if _sweep():
        return True
    if connection.vendor != "postgresql":
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [SERVING_LOCK])
        return not cursor.fetchone()[0]


def _sweep() -> int:
    """Remove the files of servers that have ended, and count the rest."""
    running = 0
    for path in settings.DATA_DIR.glob("server-*.lock"):
        try:
            with FileLock(path, blocking=False):
                pass
        except Timeout:
            running += 1
        else:
            path.unlink(missing_ok=True)
    return running


def _hold_advisory_lock() -> None:
    # A restart of the database drops the lock with the connection.
    while True:
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock_shared(%s)", [SERVING_LOCK])
            while connection.is_usable():
                time.sleep(RENEWAL_SECONDS)
        connection.close()
        time.sleep(RENEWAL_SECONDS)
