"""Long writes in short transactions. SQLite has one writer at a time, so other saves must get a turn in between."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

# A waiting writer of SQLite tries again every 0.1 s, so it cannot miss a longer gap.
GAP_SECONDS = 0.12
# How long a thread may hold the lock, over several transactions, before it leaves such a gap.
TURN_SECONDS = 0.1


class _Turn(threading.local):
    held = 0.0
    ended = 0.0


_turn = _Turn()


@contextmanager
def short_transaction() -> Iterator[None]:
    """Run one piece of a long write as a transaction, after letting waiting writers in if their turn has come."""
    idle = time.monotonic() - _turn.ended
    if idle >= GAP_SECONDS:
        _turn.held = 0
    elif _turn.held >= TURN_SECONDS and connection.vendor == "sqlite" and not connection.in_atomic_block:
        time.sleep(GAP_SECONDS - idle)
        _turn.held = 0
    started = time.monotonic()
    try:
        with transaction.atomic():
            yield
    finally:
        _turn.ended = time.monotonic()
        _turn.held += _turn.ended - started
