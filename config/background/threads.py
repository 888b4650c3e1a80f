"""Threads for work that outlives its request. They leave calculating to a pool."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.db import Error, connection
from django.utils import translation
from filelock import FileLock, Timeout

from config.background.callers import Caller, on_behalf_of

logger = logging.getLogger(__name__)


def in_thread(name: str, work: Callable[[], object]) -> None:
    """Start the work in the active language. Inside a transaction, which another thread could not see, do it now."""
    if connection.in_atomic_block:
        work()
    else:
        threading.Thread(target=_run, args=(name, work, translation.get_language()), name=name, daemon=True).start()


def once(name: str, work: Callable[[], object]) -> None:
    """Start the work, unless a process of this machine is at it. The lock ends with the process that holds it."""

    def alone() -> None:
        with (
            suppress(Timeout),
            FileLock(settings.DATA_DIR / f"{name}.lock", blocking=False),
            on_behalf_of(Caller(owner=lambda: name)),
        ):
            work()

    in_thread(name, alone)


def _run(name: str, work: Callable[[], object], language: str) -> None:
    try:
        with translation.override(language):
            work()
    except (Error, OSError) as error:
        logger.error("The background work %s was interrupted: %s", name, error)
    except Exception:
        logger.exception("The background work %s failed", name)
    finally:
        connection.close()
