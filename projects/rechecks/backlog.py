"""Keep every revision's recheck up to date in the background, so that lists need only read it.

After an upgrade or any edit of the tables, no stored recheck has today's basis. The first page that lists verdicts
starts a thread that works through them. Until a revision's turn comes, lists show it as not yet rechecked.
"""

import logging
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from django.conf import settings
from django.core.signals import request_finished, request_started
from django.db import Error, OperationalError, connection
from django.db.models import Case, Q, QuerySet, When
from django.dispatch import receiver
from filelock import FileLock, Timeout

from calculations.engine.text import Text
from materials import lookup
from projects.models import Recheck, Revision, Status
from projects.rechecks import changes
from projects.rechecks.basis import basis_of
from projects.rechecks.finding import REFUSED, Finding
from projects.turns import short_transaction

BATCH = 50
# How long the thread waits for its process to finish answering requests, before each revision.
YIELD_SECONDS = 0.1

logger = logging.getLogger(__name__)

_running = threading.Lock()
# The threads of this process that are answering a request.
_answering: set[int] = set()


class RecheckProgress(NamedTuple):
    done: int
    total: int


def pending() -> QuerySet[Recheck]:
    """Return the rechecks that were made with another program or other tables."""
    basis = basis_of(lookup.current())
    # Two ranges use the index, which "not equal" does not.
    return Recheck.objects.filter(Q(basis__lt=basis) | Q(basis__gt=basis))


def catch_up() -> RecheckProgress | None:
    """Start rechecking if anything is pending, and return how far it has got. Return None if nothing is."""
    waiting = pending()
    if not waiting.exists():
        return None
    _start()
    left, total = waiting.count(), Recheck.objects.count()
    return RecheckProgress(total - left, total) if left else None


def overturned() -> QuerySet[Recheck]:
    """Return the overturned revisions of all projects: the signed ones first, and then by title."""
    rows = Recheck.objects.filter(overturned=True, revision__calculation__project__staging=False)
    rows = rows.select_related("revision__calculation__project")
    return rows.order_by(_drafts_last(), "revision__title", "revision__calculation", "-revision__number")


def recheck_now(revision: Revision, library: lookup.Library) -> Finding:
    """Recheck one revision that a user is looking at, and keep the finding for the lists."""
    finding = _examine(revision, library)
    fresh = Recheck.of(revision, basis_of(library), finding)
    kept = Recheck.objects.filter(
        pk=revision.pk, basis=fresh.basis, standing=fresh.standing, overturned=fresh.overturned
    )
    if not kept.exists():
        # The page must open even while the database takes no writes.
        with suppress(OperationalError):
            _keep([fresh])
    return finding


def recheck_each(revision_ids: Sequence[int]) -> Iterator[int]:
    """Recheck these revisions as the caller iterates, yielding how many are done. They are kept a batch at a time."""
    revisions = Revision.objects.select_related("content").defer("content__packed_result")
    for start in range(0, len(revision_ids), BATCH):
        library, made = lookup.current(), []
        for revision in revisions.filter(pk__in=revision_ids[start : start + BATCH]):
            finding = _examine(revision, library)
            made.append(Recheck.of(revision, basis_of(library), finding))
            yield start + len(made)
        _keep(made)


def by_urgency(rechecks: QuerySet[Recheck]) -> list[int]:
    """Return the ids of their revisions: the signed, then the latest of each calculation, then the newest."""
    superseded_last = Case(When(revision__latest_of=None, then=1), default=0)
    return list(rechecks.order_by(_drafts_last(), superseded_last, "-pk").values_list("pk", flat=True))


def _drafts_last() -> Case:
    return Case(When(revision__status=Status.DRAFT, then=1), default=0)


def _examine(revision: Revision, library: lookup.Library) -> Finding:
    try:
        return changes.recheck(revision, library)
    except Error:
        raise
    except Exception:
        # One revision must not stop the rest, nor keep its pass unchecked.
        logger.exception("Revision %s could not be rechecked", revision.pk)
        return Finding(REFUSED, True, (Text("The program failed on these inputs. The details are in its log."),))


def _keep(rechecks: list[Recheck]) -> None:
    with short_transaction():
        Recheck.objects.bulk_update(rechecks, ["basis", "standing", "overturned", "reasons"])


def _start() -> None:
    if connection.in_atomic_block:
        # Another thread could not see what the caller has yet to commit.
        list(recheck_each(by_urgency(pending())))
    elif _running.acquire(blocking=False):
        threading.Thread(target=_sweep, name="recheck", daemon=True).start()


def _sweep() -> None:
    try:
        # One process of the server does the work. The lock ends with the process, and the next page starts again.
        with FileLock(settings.DATA_DIR / "recheck.lock", timeout=0):
            while revision_ids := by_urgency(pending()):
                for _done in recheck_each(revision_ids):
                    _yield_to_requests()
    except Timeout:
        pass
    except (Error, OSError):
        logger.exception("The recheck was interrupted")
    finally:
        connection.close()
        _running.release()


def _yield_to_requests() -> None:
    """Threads share one core, so calculating beside a request would slow its answer."""
    deadline = time.monotonic() + YIELD_SECONDS
    while _answering and time.monotonic() < deadline:
        time.sleep(0.005)


@receiver(request_started)
def _note_request(**details: Any) -> None:
    _answering.add(threading.get_ident())


@receiver(request_finished)
def _note_answer(**details: Any) -> None:
    _answering.discard(threading.get_ident())
