"""Slow work, kept off the threads that answer pages.

Processes calculate (`Pool`). Threads only wait for them and use the database (`in_thread`, `once`). A `Caller` says
whose work it is and whether it is still wanted.
"""

from config.background.callers import Abandoned, Caller, on_behalf_of
from config.background.pools import CORES, Pool, WorkError, connection_kept
from config.background.queues import Terms
from config.background.threads import in_thread, once

__all__ = [
    "CORES",
    "Abandoned",
    "Caller",
    "Pool",
    "Terms",
    "WorkError",
    "connection_kept",
    "in_thread",
    "on_behalf_of",
    "once",
]
